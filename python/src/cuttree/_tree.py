"""A finished tree. The command answers most questions about it."""
from __future__ import annotations

import ast
import html
import json
import os
import tempfile
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypedDict

from ._command import run
from ._errors import number
from ._index import PathMinima

if TYPE_CHECKING:
    import networkx


class Cut(NamedTuple):
    value: float
    side: frozenset[Hashable]


class _Bounded(TypedDict, total=False):
    error_bound: float


class _Edge(_Bounded):
    u: int
    v: int
    weight: float | str


class Document(TypedDict, total=False):
    """The command's JSON tree."""

    settings: dict[str, str]
    costs: dict[str, float]
    error_bound: float
    epsilon: float
    labels: list[str]
    owner: list[int]
    edges: list[_Edge]


class Places(dict[Hashable, int]):
    """Numbers the elements, as the command knows them."""

    def __init__(self, elements: Iterable[Hashable]) -> None:
        for place, element in enumerate(elements):
            if self.setdefault(element, place) != place:
                raise ValueError(f"the element {element!r} is listed twice")

    def pair(self, s: Hashable, t: Hashable) -> list[str]:
        if self[s] == self[t]:
            raise ValueError(f"no cut separates {s!r} from itself")
        return [str(self[s]), str(self[t])]

    def listing(self, elements: Iterable[Hashable]) -> str:
        return ",".join(map(str, sorted({self[element] for element in elements})))


def members(line: str, elements: Sequence[Hashable]) -> frozenset[Hashable]:
    return frozenset(elements[int(word)] for word in line.split())


def cut_of(output: str, elements: Sequence[Hashable]) -> Cut:
    value, side = output.splitlines()
    return Cut(number(value), members(side, elements))


class Tree:
    """A Gomory-Hu tree, from `build` or `load`.

    `edges` lists (u, v, weight), and `stats` what the build cost. For real values, no cut is
    further than `error_bound` from the true minimum, and `edge_error_bounds` has each edge's own.
    If `epsilon` is positive, each cut is only within a factor of 1+epsilon of the minimum.
    """

    def __init__(self, document: Document, elements: Sequence[Hashable], stats: Mapping[str, object]) -> None:
        self.elements, self.stats, self.error_bound = list(elements), stats, document.get("error_bound", 0)
        self.epsilon = document.get("epsilon", 0)
        self.edges = [(elements[e["u"]], elements[e["v"]], number(str(e["weight"]))) for e in document["edges"]]
        self.edge_error_bounds = [e.get("error_bound", self.error_bound) for e in document["edges"]]
        self._document, self._places = document, Places(elements)
        self._numbered = json.dumps(dict(document, labels=[str(place) for place in range(len(elements))]))

    def __repr__(self) -> str:
        return f"<cuttree.Tree of {len(self.elements)} elements>"

    def min_cut(self, s: Hashable, t: Hashable) -> Cut:
        """Returns the value of a minimum cut between s and t, and the side of s."""
        return cut_of(run(["query", "-", *self._places.pair(s, t)], self._numbered), self.elements)

    @cached_property
    def _minima(self) -> PathMinima:
        return PathMinima(len(self.elements), [(self._places[u], self._places[v], w) for u, v, w in self.edges])

    def value(self, s: Hashable, t: Hashable) -> float:
        """Returns the value of a minimum cut between s and t, without starting the command."""
        u, v = self._places[s], self._places[t]
        if u == v:
            raise ValueError(f"no cut separates {s!r} from itself")
        return self._minima.between(u, v)

    def matrix(self) -> list[list[float]]:
        """Returns the values of all pairs, in the order of `elements`. The diagonal is infinite."""
        places = range(len(self.elements))
        return [[self._minima.between(u, v) for v in places] for u in places]

    def linkage(self) -> list[list[float]]:
        """Returns the rows of a SciPy linkage matrix. A height is the heaviest finite weight less the cut's value."""
        return self._minima.linkage()

    def odd_cut(self, marked: Iterable[Hashable]) -> Cut:
        """Returns the least cut with an odd number of the marked elements on each side."""
        return cut_of(run(["query", "-", f"--odd-cut={self._places.listing(marked)}"], self._numbered), self.elements)

    def partition(self, parts: int) -> list[frozenset[Hashable]]:
        """Returns the greedy partition into so many parts."""
        lines = run(["query", "-", f"--partition={parts}"], self._numbered).splitlines()
        return [members(line, self.elements) for line in lines]

    def pair_error_bound(self, s: Hashable, t: Hashable) -> float:
        """Returns how far `min_cut(s, t)` can be from the true minimum."""
        output = run(["query", "-", *self._places.pair(s, t), "--error-bound"], self._numbered, warn=False)
        return float(output.splitlines()[0].split("\t")[1])

    def global_min_cut(self) -> Cut:
        """Returns the value of the least cut of all, and its smaller side."""
        return cut_of(run(["query", "-", "--global"], self._numbered), self.elements)

    def classes(self, k: float) -> list[frozenset[Hashable]]:
        """Returns the groups within which every minimum cut is at least k."""
        lines = run(["query", "-", f"--classes={k}"], self._numbered).splitlines() if self.elements else []
        return [members(line, self.elements) for line in lines]

    def to_networkx(self) -> networkx.Graph:
        """Returns the tree as a graph whose edges have a `weight`."""
        import networkx
        graph = networkx.Graph()
        graph.add_nodes_from(self.elements[place] for place in self._document.get("owner", self._places.values()))
        graph.add_weighted_edges_from(self.edges)
        return graph

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the tree as .json, which keeps everything, or as .tsv, .csv, .dot, .graphml or .html."""
        labels = [str(element) for element in self.elements]
        if len(set(labels) - {""}) < len(labels):
            labels = [f"{element!r}#{place}" for element, place in self._places.items()]
        settings = {key: value for key, value in self._document.get("settings", {}).items() if key != _ELEMENTS}
        spelling = repr([_plain(element) for element in self.elements])
        if os.fspath(path).endswith(".json") and labels != self.elements and _literal(spelling):
            settings[_ELEMENTS] = spelling
        document = dict(self._document, labels=labels, settings=settings)
        run(["convert", "-", f"--output={os.fspath(path)}"], json.dumps(document))

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            self.save(path := Path(folder, "tree.html"))
            page = html.escape(path.read_text(encoding="utf-8"))
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:640px;border:0"></iframe>'


_ELEMENTS = "python elements"


def _plain(element: Hashable) -> Hashable:
    """Turns NumPy's scalars, which do not print as literals, into Python's."""
    if type(element) is tuple:
        return tuple(map(_plain, element))
    item = getattr(element, "item", None) if type(element).__module__ == "numpy" else None
    plain: Hashable = element if item is None else item()
    return plain if plain == element else element


def _literal(text: str) -> list[Hashable]:
    """Returns the list that a text spells without running any code, or an empty one."""
    with suppress(ValueError, SyntaxError, TypeError):
        return list(ast.literal_eval(text))
    return []


def load(path: str | os.PathLike[str], elements: Iterable[Hashable] | None = None) -> Tree:
    """Reads a .json, .tsv or .csv tree.

    Numbers, strings and tuples of them come back from .json as they were saved. Other elements
    come back as their labels, unless `elements` lists them in their order in the file.
    """
    with tempfile.TemporaryDirectory() as folder:
        run(["convert", f"--output={Path(folder, 'tree.json')}", os.path.abspath(path)])
        document: Document = json.loads(Path(folder, "tree.json").read_bytes())
    if "below" in document or "unfinished" in document:
        kind = "is unfinished" if "unfinished" in document else "has only the cuts below a value"
        raise ValueError(f"the tree in {os.fspath(path)} {kind}, so its weights are bounds; `cuttree query` reads it")
    saved = _literal(document.get("settings", {}).get(_ELEMENTS, "[]")) or list(document["labels"])
    listed = saved if elements is None else list(elements)
    if len(listed) != len(document["labels"]):
        raise ValueError(f"the tree has {len(document['labels'])} elements, not {len(listed)}")
    return Tree(document, listed, document.get("costs", {}))
