"""Calls the user's function, here or on an executor's workers."""
from __future__ import annotations

import itertools
import math
import operator
import pickle
import uuid
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Optional, SupportsFloat, SupportsIndex

Indices = list[int]
Answers = Optional[list[str]]  # None from a worker that lacks the function


@dataclass
class Function:
    call: Callable[..., object]
    elements: Sequence[Hashable]
    vectorized: bool

    def answers(self, sets: Iterable[Indices]) -> Iterator[str]:
        if not self.vectorized:
            return (_spelled(self.call(frozenset(map(self.elements.__getitem__, s)))) for s in sets)
        import numpy
        rows = list(sets)
        matrix = numpy.zeros((len(rows), len(self.elements)), dtype=bool)
        for row, members in zip(matrix, rows):
            row[members] = True
        values = self.call(matrix)
        if isinstance(values, numpy.ndarray) and values.shape == (len(rows), 1):
            values = numpy.asarray(values)[:, 0]
        answers = [_spelled(value) for value in values] if isinstance(values, Iterable) else []
        if len(answers) != len(rows):
            raise ValueError(f"a vectorized function must return one value for each of {len(rows)} rows")
        return iter(answers)


def _spelled(value: object) -> str:
    if type(value) in (int, float):
        return repr(value)
    if isinstance(value, SupportsIndex):
        try:
            return str(operator.index(value))
        except TypeError:  # an array of one real number
            pass
    if isinstance(value, SupportsFloat):
        return repr(float(value))
    raise TypeError(f"the function must return a number, not {value!r}")


_KEPT_FUNCTIONS = 4
_received: dict[str, Function] = {}  # on a worker, by token


def _answer(token: str, parcel: Function | bytes | None, sets: list[Indices]) -> Answers:
    function = parcel if isinstance(parcel, Function) else _received.get(token)
    if function is None and isinstance(parcel, bytes):
        for old in list(_received)[:-_KEPT_FUNCTIONS]:
            _received.pop(old, None)
        function = _received[token] = pickle.loads(parcel)
    return None if function is None else list(function.answers(sets))


def _packed(function: Function) -> Function | bytes:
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


class Spreader:
    """Shares each round among workers. A large function is sent only after a worker has lacked it."""

    _SMALL = 1 << 12
    _COMPARED = 4

    def __init__(self, function: Function, executor: Executor, chunks: int) -> None:
        self.executor, self.chunks, self.token = executor, chunks, uuid.uuid4().hex
        self.parcel = function if isinstance(executor, ThreadPoolExecutor) else _packed(function)
        self.usual = None if isinstance(self.parcel, bytes) and len(self.parcel) > self._SMALL else self.parcel
        if isinstance(self.parcel, bytes):
            self._check_copies(function)

    def _check_copies(self, function: Function) -> None:
        """Refuses a function that does not know the workers' copies of its elements, and would ignore them."""
        unlike = [i for i, element in enumerate(function.elements) if not _equals_its_copy(element)]
        if not unlike:
            return
        empty = next(function.answers([[]]))
        alone = ((i, next(function.answers([[i]]))) for i in unlike)
        telling = list(itertools.islice(((i, value) for i, value in alone if value != empty), self._COMPARED))
        for (i, here), there in zip(telling, list(self.answers([i] for i, _ in telling))):
            if here != there and (there == empty or not math.isclose(float(here), float(there), rel_tol=1e-3)):
                raise ValueError(
                    f"the function gives {here} for {function.elements[i]!r} alone here, and {there} on a worker, "
                    "whose copy of the element is not equal to it: give the elements __eq__ and __hash__, "
                    "or use numbers or names for them")

    def answers(self, sets: Iterable[Indices]) -> Iterator[str]:
        listed = list(sets)
        count = min(self.chunks, len(listed))
        parts = [listed[i * len(listed) // count:(i + 1) * len(listed) // count] for i in range(count)]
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

    def _resend(self, futures: list[Future[Answers]], parts: list[list[Indices]], resent: set[int]) -> None:
        for i, future in enumerate(futures):
            if i not in resent and future.result() is None:
                futures[i] = self.executor.submit(_answer, self.token, self.parcel, parts[i])
                resent.add(i)
