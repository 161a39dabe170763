"""A finished tree. The engine answers most questions about it."""
from __future__ import annotations

import ast
import html
import json
import os
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypedDict

from ._engine import MEMORY, Reply, ask
from ._errors import number
from ._index import PathMinima, sides

if TYPE_CHECKING:
    import networkx

TREE = MEMORY + "tree.json"


class _Cut(NamedTuple):
    value: float
    side: frozenset[Hashable]


class Cut(_Cut):
    """A value and a side. If it was not read off a tree, `stats` holds what finding it cost."""

    stats: Mapping[str, object] = {}

    def _with_stats(self, stats: Mapping[str, object]) -> Cut:
        self.stats = stats
        return self


class _Bounded(TypedDict, total=False):
    error_bound: float
    proved: bool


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
    below: float
    unfinished: bool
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
    if output.startswith("at least"):
        raise ValueError(f"the tree knows only that this cut is {output.strip()}; build it with a higher below")
    value, side = output.splitlines()
    return Cut(number(value), members(side, elements))


class Tree:
    """A Gomory-Hu tree, from `build` or `load`.

    `edges` lists (u, v, weight), and `stats` what the build cost. For real values, no cut is
    further than `error_bound` from the true minimum, and `edge_error_bounds` has each edge's own.
    If `epsilon` is positive, each cut is only within a factor of 1+epsilon of the minimum.
    If `below` is not None, a value that equals it stands for at least so much. If `unfinished` is true,
    each value is only an upper bound, and `proved` says which edges are minimum cuts.
    """

    def __init__(self, document: Document, elements: Sequence[Hashable], stats: Mapping[str, object]) -> None:
        self.elements, self.stats, self.error_bound = list(elements), stats, document.get("error_bound", 0)
        self.epsilon, self.below = document.get("epsilon", 0), document.get("below")
        self.unfinished = document.get("unfinished", False)
        self.proved = [e.get("proved", not self.unfinished) for e in document["edges"]]
        self.edges = [(elements[e["u"]], elements[e["v"]], number(str(e["weight"]))) for e in document["edges"]]
        self.edge_error_bounds = [e.get("error_bound", self.error_bound) for e in document["edges"]]
        self._document, self._places = document, Places(elements)

    def __repr__(self) -> str:
        kind = ", unfinished" if self.unfinished else "" if self.below is None else f", below {self.below}"
        return f"<cuttree.Tree of {len(self.elements)} elements{kind}>"

    @cached_property
    def _numbered(self) -> str:
        return json.dumps(dict(self._document, labels=[str(place) for place in range(len(self.elements))]))

    def _query(self, *arguments: str) -> str:
        return _run(["query", TREE, *arguments], self._numbered).checked(warn=False).output

    def min_cut(self, s: Hashable, t: Hashable) -> Cut:
        """Returns the value of a minimum cut between s and t, and the side of s."""
        return cut_of(self._query(*self._places.pair(s, t)), self.elements)

    def sides(self) -> Iterator[frozenset[Hashable]]:
        """Yields the side of u for each of `edges`."""
        edges = [(e["u"], e["v"]) for e in self._document["edges"]]
        owner = self._document.get("owner", range(len(self.elements)))
        return (frozenset(map(self.elements.__getitem__, side)) for side in sides(edges, owner))

    @cached_property
    def _minima(self) -> PathMinima:
        return PathMinima(len(self.elements), [(self._places[u], self._places[v], w) for u, v, w in self.edges])

    def value(self, s: Hashable, t: Hashable) -> float:
        """Returns the value of a minimum cut between s and t."""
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
        return cut_of(self._query(f"--odd-cut={self._places.listing(marked)}"), self.elements)

    def partition(self, parts: int) -> list[frozenset[Hashable]]:
        """Returns the greedy partition into so many parts."""
        lines = self._query(f"--partition={parts}").splitlines()
        return [members(line, self.elements) for line in lines]

    def pair_error_bound(self, s: Hashable, t: Hashable) -> float:
        """Returns how far `min_cut(s, t)` can be from the true minimum."""
        output = self._query(*self._places.pair(s, t), "--error-bound")
        return float(output.splitlines()[0].split("\t")[1])

    def global_min_cut(self) -> Cut:
        """Returns the value of the least cut of all, and its smaller side."""
        return cut_of(self._query("--global"), self.elements)

    def classes(self, k: float) -> list[frozenset[Hashable]]:
        """Returns the groups within which every minimum cut is at least k."""
        lines = self._query(f"--classes={k}").splitlines() if self.elements else []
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
        self._convert(os.path.abspath(path))

    def _convert(self, path: str) -> Reply:
        labels = [str(element) for element in self.elements]
        if len(set(labels) - {""}) < len(labels):
            labels = [f"{element!r}#{place}" for element, place in self._places.items()]
        settings = {key: value for key, value in self._document.get("settings", {}).items() if key != _ELEMENTS}
        spelling = repr([_plain(element) for element in self.elements])
        if path.endswith(".json") and labels != self.elements and _literal(spelling):
            settings[_ELEMENTS] = spelling
        document = dict(self._document, labels=labels, settings=settings)
        return _run(["convert", TREE, f"--output={path}"], json.dumps(document)).checked()

    def _repr_html_(self) -> str:
        page = html.escape(self._convert(MEMORY + "tree.html").written[MEMORY + "tree.html"])
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:640px;border:0"></iframe>'


_ELEMENTS = "python elements"


def _run(arguments: list[str], tree: str = "") -> Reply:
    return ask({"arguments": arguments, "files": {TREE: tree}})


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
    reply = _run(["convert", f"--output={TREE}", os.path.abspath(path)]).checked()
    document: Document = json.loads(reply.written[TREE])
    if "below" in document or "unfinished" in document:
        kind = "is unfinished" if "unfinished" in document else "has only the cuts below a value"
        warnings.warn(f"the tree in {os.fspath(path)} {kind}, so its weights are bounds", RuntimeWarning, stacklevel=2)
    saved = _literal(document.get("settings", {}).get(_ELEMENTS, "[]")) or list(document["labels"])
    listed = saved if elements is None else list(elements)
    if len(listed) != len(document["labels"]):
        raise ValueError(f"the tree has {len(document['labels'])} elements, not {len(listed)}")
    return Tree(document, listed, document.get("costs", {}))
