"""Calls the user's function, here or on an executor's workers."""
from __future__ import annotations

import itertools
import math
import pickle
import uuid
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Optional

from ._elements import members, positional
from ._messages import Chain
from ._scalars import spelled

Answers = Optional[list[str]]  # None from a worker that lacks the function
_CHAIN_TOLERANCE = 1e-3


def _sets(chains: Iterable[Chain]) -> Iterator[list[int]]:
    return itertools.chain.from_iterable(map(itertools.accumulate, chains))


@dataclass
class Evaluator:
    call: Callable[..., object]
    elements: Sequence[Hashable]
    vectorized: bool
    chain: Callable[..., Iterable[object]] | None

    def answers(self, chains: list[Chain]) -> Iterator[str]:
        if self.chain is None:
            return self._values(_sets(chains))
        return self._along(chains, self.chain)

    def _named(self, places: list[int]) -> frozenset[Hashable]:
        return members(places, self.elements)

    def _along(self, chains: list[Chain], chain: Callable[..., Iterable[object]]) -> Iterator[str]:
        for (start, *steps), first in zip(chains, self._values(steps[0] for steps in chains)):
            yield first
            if steps:
                values = positional("what chain returns", chain(self._named(start), list(map(self._named, steps))))
                if len(values) != len(steps):
                    raise ValueError(f"chain must return one value for each of {len(steps)} steps, not {len(values)}")
                yield from map(spelled, values)

    def check_chain(self) -> None:
        """Holds one short chain against the function."""
        if self.chain is None or len(self.elements) < 3:
            return
        steps = [[0], [1], list(range(2, max(len(self.elements) // 2, 3)))]
        answers = list(zip(_sets([steps]), self.answers([steps]), self._values(_sets([steps]))))
        scale = max(abs(float(alone)) for _, _, alone in answers)
        for places, chained, alone in answers:
            if abs(float(chained) - float(alone)) > _CHAIN_TOLERANCE * scale + 1e-9:
                raise ValueError(f"chain gives {chained} for {set(self._named(places))}, where f gives {alone}")

    def _values(self, sets: Iterable[list[int]]) -> Iterator[str]:
        if not self.vectorized:
            return (spelled(self.call(self._named(s))) for s in sets)
        import numpy
        rows = list(sets)
        matrix = numpy.zeros((len(rows), len(self.elements)), dtype=bool)
        for row, places in zip(matrix, rows):
            row[places] = True
        values = self.call(matrix)
        if getattr(values, "shape", None) == (len(rows), 1):
            values = numpy.asarray(values)[:, 0]
        is_list = isinstance(values, Iterable) and len(getattr(values, "shape", [0])) == 1
        answers = list(map(spelled, positional("what a vectorized function returns", values))) if is_list else []
        if len(answers) != len(rows):
            raise ValueError(f"a vectorized function must return one value for each of {len(rows)} rows")
        return iter(answers)


_KEPT_FUNCTIONS = 4
_received: dict[str, Evaluator] = {}  # on a worker, by token


def _answer(token: str, parcel: Evaluator | bytes | None, chains: list[Chain]) -> Answers:
    function = parcel if isinstance(parcel, Evaluator) else _received.get(token)
    if function is None and isinstance(parcel, bytes):
        for old in list(_received)[:-_KEPT_FUNCTIONS]:
            _received.pop(old, None)
        function = _received[token] = pickle.loads(parcel)
    return None if function is None else list(function.answers(chains))


def _packed(function: Evaluator) -> Evaluator | bytes:
    try:
        from cloudpickle import dumps  # which takes closures too
    except ImportError:
        from pickle import dumps
    try:
        return bytes(dumps(function))
    except (pickle.PicklingError, AttributeError, TypeError):
        return function  # the executor may not need to pickle it, and otherwise says why it cannot


def _equals_its_copy(element: Hashable) -> bool:
    try:
        return bool(pickle.loads(pickle.dumps(element)) == element)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False


def _shares(chains: list[Chain], count: int) -> list[list[Chain]]:
    """Gives each share as many sets. A chain that is cut goes on from a first step of all that came before."""
    shares: list[list[Chain]] = [[] for _ in range(count)]
    total, done = sum(map(len, chains)), 0
    for chain in chains:
        before: list[int] = []
        for i, step in enumerate(chain):
            before += step
            if (share := shares[done * count // total]) and i > 0:
                share[-1].append(step)
            else:
                share.append([list(before)])
            done += 1
    return shares


class Spreader:
    """Shares each round among workers. A large function is sent only after a worker has lacked it."""

    _SMALL = 1 << 12
    _COMPARED = 4

    def __init__(self, function: Evaluator, executor: Executor, chunks: int) -> None:
        self.executor, self.chunks, self.token = executor, chunks, uuid.uuid4().hex
        self.parcel = function if isinstance(executor, ThreadPoolExecutor) else _packed(function)
        self.usual = None if isinstance(self.parcel, bytes) and len(self.parcel) > self._SMALL else self.parcel
        if isinstance(self.parcel, bytes):
            self._check_copies(function)

    def _check_copies(self, function: Evaluator) -> None:
        """Refuses a function that does not know the workers' copies of its elements, and would ignore them."""
        unlike = [i for i, element in enumerate(function.elements) if not _equals_its_copy(element)]
        if not unlike:
            return
        empty = next(function.answers([[[]]]))
        alone = ((i, next(function.answers([[[i]]]))) for i in unlike)
        telling = list(itertools.islice(((i, value) for i, value in alone if value != empty), self._COMPARED))
        for (i, here), there in zip(telling, list(self.answers([[[i]] for i, _ in telling]))):
            if here != there and (there == empty or not math.isclose(float(here), float(there), rel_tol=1e-3)):
                raise ValueError(
                    f"the function gives {here} for {function.elements[i]!r} alone here, and {there} on a worker, "
                    "whose copy of the element is not equal to it: give the elements __eq__ and __hash__, "
                    "or use numbers or names for them")

    def answers(self, chains: list[Chain]) -> Iterator[str]:
        count = min(self.chunks, sum(map(len, chains)))
        parts = _shares(chains, count)
        futures: list[Future[Answers]] = []
        try:
            futures.extend(self.executor.submit(_answer, self.token, self.usual, part) for part in parts)
            resent: set[int] = set()
            for i in range(count):
                while (answers := futures[i].result()) is None:
                    self._resend(futures, parts, resent)
                yield from answers
        finally:
            for future in futures:
                if not future.done():
                    future.cancel()

    def _resend(self, futures: list[Future[Answers]], parts: list[list[Chain]], resent: set[int]) -> None:
        for i, future in enumerate(futures):
            if i not in resent and future.result() is None:
                futures[i] = self.executor.submit(_answer, self.token, self.parcel, parts[i])
                resent.add(i)
