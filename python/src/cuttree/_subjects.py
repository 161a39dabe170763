"""Ready-made functions, which the engine evaluates by itself."""
from __future__ import annotations

import csv
import io
import json
import operator
import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, SupportsIndex, TypeVar, Union

from ._engine import MEMORY, Request, ask
from ._errors import Error
from ._evaluation import spelled
from ._tree import Places

Elements = Union[int, Iterable[Hashable]]
T = TypeVar("T")
INPUT = MEMORY + "input"
_LARGEST_TABLE = 16


def in_order(items: Iterable[T]) -> list[T]:
    """A set's order changes between runs, and a journal's must not."""
    return sorted(items, key=repr) if isinstance(items, (set, frozenset)) else list(items)


def listed(elements: Elements) -> list[Hashable]:
    if isinstance(elements, SupportsIndex) and not isinstance(elements, Iterable):
        if (count := operator.index(elements)) < 0:
            raise ValueError(f"a function cannot have {count} elements")
        return list(range(count))
    return list(Places(in_order(elements)))


class Function:
    """A function that runs in the engine. It takes the place of `f, elements`, and `elements` lists its own."""

    def __init__(self, kind: str, elements: Iterable[Hashable], request: Request, *, warn: bool = True) -> None:
        self.elements, self._kind, self._warn, self._stored = list(elements), kind, warn, request

    def __repr__(self) -> str:
        return f"<cuttree.Function {self._kind} of {len(self.elements)} elements>"

    def _request(self) -> Request:
        """Its arguments begin with the input's name."""
        return self._stored


def from_text(kind: str, elements: Iterable[Hashable], text: str, flags: list[str], *, warn: bool = True) -> Function:
    return Function(kind, elements, {"arguments": [INPUT, *flags], "files": {INPUT: text}}, warn=warn)


class Numbering:
    """Numbers the given elements, or else all that it meets."""

    def __init__(self, elements: Elements | None) -> None:
        self.places, self.is_open = Places(() if elements is None else listed(elements)), elements is None

    def __call__(self, element: Hashable) -> int:
        if self.is_open:
            return self.places.setdefault(element, len(self.places))
        if element not in self.places:
            raise ValueError(f"{element!r} is not among the elements")
        return self.places[element]

    def all(self, members: Iterable[Hashable]) -> list[int]:
        if isinstance(members, (str, bytes)):
            raise TypeError(f"a group is a collection of elements, not the text {members!r}")
        return [self(element) for element in dict.fromkeys(in_order(members))]


def hypergraph(
    groups: Iterable[Iterable[Hashable]], weights: Iterable[float] | None = None, *, split: str = "all",
    elements: Elements | None = None
) -> Function:
    """Returns the cut function of a hypergraph.

    A group of r elements with k on its smaller side costs its weight times 1 for the `split` "all",
    min(k, B) for "cap:B", k for "linear", k·(r-k) for "clique", or √k for "sqrt".
    """
    number = Numbering(elements)
    rows = [number.all(group) for group in groups]
    values = list([1] * len(rows) if weights is None else weights)
    if len(values) != len(rows):
        raise ValueError(f"there are {len(rows)} groups, but {len(values)} weights")
    for i, weight in enumerate(values):
        if not 0 <= weight < float("inf"):
            raise ValueError(f"group {i} has the weight {weight!r}, which is not a finite number from 0")
    lines = [" ".join([spelled(w), *(str(v + 1) for v in row)]) for w, row in zip(values, rows) if len(row) > 1]
    text = "\n".join([f"{len(lines)} {len(number.places)} 1", *lines, ""])
    return from_text("hypergraph", number.places, text, ["--format=hmetis", f"--split={split}"])


def sum_of(
    terms: Iterable[tuple[Iterable[Hashable], Callable[..., object] | Sequence[float]]], *,
    elements: Elements | None = None
) -> Function:
    """Returns a sum of symmetric submodular terms, each a pair of its members and its cost.

    The cost is a function of a frozenset of the members, which is asked here for every set, so it may have 16.
    Or it is a sequence, whose item k is the cost with k members on the smaller side.
    """
    number, described = Numbering(elements), []
    for i, (members, cost) in enumerate(terms):
        own = in_order(members)
        if len(places := number.all(own)) < len(own):
            raise ValueError(f"term {i} lists an element twice")
        if callable(cost) and len(own) > _LARGEST_TABLE:
            raise ValueError(f"term {i} has {len(own)} elements, and a function may have {_LARGEST_TABLE}; "
                             "list its cost for each size of the smaller side, or give the whole sum to build")
        values: Iterable[object] = map(cost, _subsets(own)) if callable(cost) else cost
        texts = [spelled(value) for value in values]
        if not_finite := [text for text in texts if "n" in text]:
            raise ValueError(f"term {i} has the value {not_finite[0]}")
        described.append({"elements": places, "values": texts, "by_size": not callable(cost)})
    size = len(number.places)
    return Function("sum", number.places, {"arguments": [INPUT], "sum": {"size": size, "terms": described}})


def _subsets(members: Sequence[Hashable]) -> list[frozenset[Hashable]]:
    """Bit i of a set's place says whether it holds member i."""
    sets: list[frozenset[Hashable]] = [frozenset()]
    for member in members:
        sets += [s | {member} for s in sets]
    return sets


def _columns(data: Any) -> tuple[list[Hashable], list[list[Any]]]:
    """Returns the names and the rows of a DataFrame, an array or a list of rows."""
    names = list(data.columns) if hasattr(data, "columns") else None
    if hasattr(data, "itertuples"):
        data = data.itertuples(index=False, name=None)  # each column keeps its type
    try:
        rows = [list(row) for row in (data.tolist() if hasattr(data, "tolist") else data)]
    except TypeError:
        raise ValueError("the data must have a row for each observation, and a column for each variable") from None
    if len({len(row) for row in rows}) != 1 or not rows[0]:
        raise ValueError("the data must have rows, all of one length")
    return listed(names or len(rows[0])), rows


def _table(kind: str, names: list[Hashable], rows: Iterable[Iterable[str]], *flags: str) -> Function:
    text = io.StringIO()
    # The engine's errors quote these.
    header = [" ".join(f"{place}={name}".split()) for place, name in enumerate(names)]
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    reading = ["--header", "--separator=comma", "--decimal=point", f"--columns=1:{len(names)}"]
    return from_text(kind, names, text.getvalue(), [f"--function={kind}", *reading, *flags])


def gaussian_mi(data: Any = None, *, covariance: Any = None) -> Function:
    """Returns the mutual information, in nats, between some columns and the others, if they are jointly normal.

    `data` is a DataFrame, an array or a list of rows. In its place, `covariance` may also hold correlations.
    """
    if (data is None) == (covariance is None):
        raise TypeError("give either data or covariance")
    names, rows = _columns(covariance if data is None else data)
    if data is not None and len(rows) <= len(names):
        raise ValueError("the data needs more rows than columns; if it is a covariance matrix, pass it as covariance=")
    if data is None and len(rows) != len(names):
        raise ValueError(f"a covariance matrix is square, but this has {len(rows)} rows and {len(names)} columns")

    def cell(value: Any, row: int, column: int) -> str:
        try:
            if "n" not in (text := repr(float(value))):
                return text
        except (TypeError, ValueError):
            pass
        raise ValueError(f"column {names[column]!r} has {value!r} in row {row}, which is not a finite number")

    cells = ([cell(value, i, j) for j, value in enumerate(row)] for i, row in enumerate(rows))
    return _table("gaussian-mi", names, cells, *["--covariance"] * (data is None))


def discrete_mi(data: Any) -> Function:
    """Returns the mutual information, in nats, between some columns and the others. NaN is one more category."""
    names, rows = _columns(data)
    codes: list[dict[Hashable, int]] = [{} for _ in names]

    def cell(known: dict[Hashable, int], value: Any) -> str:
        is_nan = isinstance(value, float) and value != value
        return f"v{known.setdefault(None if is_nan else value, len(known))}"

    return _table("discrete-mi", names, (map(cell, codes, row) for row in rows))


class _File(Function):
    def __init__(self, path: str, flags: list[str]) -> None:
        self._path = path
        self._state = self._present_state()
        labels = json.loads(ask({"arguments": ["labels", path, *flags]}).checked().output)
        super().__init__(os.path.basename(path), labels, {"arguments": [path, *flags]}, warn=False)

    def _present_state(self) -> tuple[int, int]:
        status = os.stat(self._path)
        return status.st_size, status.st_mtime_ns

    def _request(self) -> Request:
        if self._present_state() != self._state:
            raise Error(f"{self._path} has changed since it was read; read it again")
        return super()._request()


def read(path: str | os.PathLike[str], **flags: object) -> Function:
    """Returns the function of a graph, a hypergraph or a table in a file. Its elements are the labels, as text.

    The keywords are the command's flags for reading, such as `function="cut-rank"` or `ends=("from", "to")`.
    """
    def spelling(value: object) -> str:
        if not isinstance(value, (list, tuple)):
            return str(value)
        csv.writer(text := io.StringIO(), lineterminator="").writerow(value)
        return text.getvalue()

    given = [f"--{name.replace('_', '-')}={spelling(value)}" for name, value in flags.items() if value is not None]
    return _File(os.path.abspath(path), given)
