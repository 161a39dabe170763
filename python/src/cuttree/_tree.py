"""A finished tree. It answers the questions about a pair itself, and the engine the others."""
from __future__ import annotations

import html
import math
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ._elements import Elements, Places, members, names_in_order
from ._engine import ask
from ._errors import Error, checked, number, warn
from ._index import Layout, PathMinima
from ._messages import Reply, Request, TreeData
from ._scalars import absolute, threshold, whole
from ._stored import kept_elements, labelled, labels_of, of_document

if TYPE_CHECKING:
    import networkx


class _Cut(NamedTuple):
    value: float
    side: frozenset[Hashable]


class Cut(_Cut):
    """A value and a side. If it was not read off a tree, `stats` holds what finding it cost."""

    stats: Mapping[str, object] = {}


class RatioEdge(NamedTuple):
    """An edge whose end `u` lies on the smaller side, which has `size` elements."""

    u: Hashable
    v: Hashable
    weight: float
    size: int
    ratio: float


def cuts_of(reply: Reply, elements: Sequence[Hashable]) -> list[Cut]:
    if reply.get("at_least"):
        raise _unknown(reply["value"])
    cuts = [Cut(number(reply["value"]), members(side, elements)) for side in reply["sets"]]
    for cut in cuts:
        cut.stats = reply.get("costs", {})
    return cuts


def _unknown(below: object) -> ValueError:
    return ValueError(f"the tree knows only that this cut is at least {below}; build it with a higher below")


class Tree:
    """A Gomory-Hu tree, from `build` or `load`.

    `edges` lists (u, v, weight), and `stats` what the build cost. For real values, no cut is
    further than `error_bound` from the true minimum, and `edge_error_bounds` has each edge's own.
    If `epsilon` is positive, each cut is only within a factor of 1+epsilon of the minimum.
    If `below` is not None, a value that equals it stands for at least so much. If `unfinished` is true,
    each value is only an upper bound, and `proved` says which edges are minimum cuts.
    """

    def __init__(self, data: TreeData, elements: Sequence[Hashable], stats: Mapping[str, object]) -> None:
        self._data = data
        self._places = Places(elements)
        self.elements = list(elements)
        self.stats = stats
        self.edges = [(elements[u], elements[v], number(w)) for u, v, w in zip(data["u"], data["v"], data["weights"])]
        self.error_bound = data["error_bound"]
        self.edge_error_bounds = list(data["edge_error_bounds"] or [self.error_bound] * len(self.edges))
        self.epsilon = data["epsilon"]
        self.below = number(data["below"]) if data["below"] else None
        self.unfinished = data["unproved"] is not None
        self.proved = [not is_open for is_open in data["unproved"] or [False] * len(self.edges)]

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_document" in state:
            state.pop("_minima", None)
            state.update(vars(Tree(of_document(state.pop("_document")), state["elements"], state["stats"])))
        vars(self).update(state)

    def __repr__(self) -> str:
        kind = ", unfinished" if self.unfinished else "" if self.below is None else f", below {self.below}"
        return f"<cuttree.Tree of {len(self.elements)} elements{kind}>"

    @property
    def _owner(self) -> Sequence[int]:
        return self._data["owner"] or range(len(self.elements))

    @cached_property
    def _minima(self) -> PathMinima:
        texts = self._data["weights"]
        edges = list(zip(self._data["u"], self._data["v"], map(number, texts)))
        exact = list(map(Decimal, texts))  # a graph's weights may have more digits than a float
        return PathMinima(len(self.elements), edges, sorted(range(len(edges)), key=exact.__getitem__, reverse=True))

    @cached_property
    def _layout(self) -> Layout:
        return Layout(list(zip(self._data["u"], self._data["v"])), self._owner)

    def _terminals(self, places: Iterable[int]) -> list[int]:
        places = list(places)
        for place in places:
            if self._owner[place] != place:
                raise Error(f"{self.elements[place]!r} is not a terminal of the tree")
        return places

    def _ask(self, request: Request) -> Reply:
        request["tree"] = self._data
        return checked(ask(request))

    def _groups(self, request: Request) -> list[frozenset[Hashable]]:
        return [members(group, self.elements) for group in self._ask(request)["sets"]]

    def min_cut(self, s: Hashable, t: Hashable) -> Cut:
        """Returns the value of a minimum cut between s and t, and the side of s."""
        source, sink = self._terminals(self._places.pair(s, t))
        u, v, value = self._minima.lightest(source, sink)
        if value == self.below:
            raise _unknown(value)
        return Cut(value, members(self._layout.side(u, v, source), self.elements))

    def sides(self) -> Iterator[frozenset[Hashable]]:
        """Yields the side of u for each of `edges`."""
        return (members(self._layout.side(u, v, u), self.elements) for u, v in zip(self._data["u"], self._data["v"]))

    def value(self, s: Hashable, t: Hashable) -> float:
        """Returns the value of a minimum cut between s and t."""
        return self._minima.between(*self._places.pair(s, t))

    def matrix(self) -> list[list[float]]:
        """Returns the values of all pairs, in the order of `elements`. The diagonal is infinite."""
        places = range(len(self.elements))
        return [[self._minima.between(u, v) for v in places] for u in places]

    def linkage(self) -> list[list[float]]:
        """Returns the rows of a SciPy linkage matrix. A height is the heaviest finite weight less the cut's value."""
        return self._minima.linkage()

    def odd_cut(self, marked: Iterable[Hashable]) -> Cut:
        """Returns the least cut with an odd number of the marked elements on each side."""
        places = self._terminals(self._places.chosen("marked", marked))
        return cuts_of(self._ask({"job": "odd_cut", "elements": places}), self.elements)[0]

    def partition(self, parts: int) -> list[frozenset[Hashable]]:
        """Returns the greedy partition into so many parts."""
        return self._groups({"job": "partition", "parts": whole("parts", parts, 1)})

    def by_ratio(self, empty: float = 0) -> list[RatioEdge]:
        """Returns the edges by their weights above `empty`, which is f(∅), over their smaller sides. Least is first."""
        if not math.isfinite(empty):
            raise ValueError(f"empty must be a finite number, not {empty!r}")
        edges = self._ask({"job": "by_ratio", "empty": float(empty)}).get("ratios", []) if self.elements else []
        return [RatioEdge(self.elements[e["u"]], self.elements[e["v"]], number(e["weight"]), e["size"], e["ratio"])
                for e in edges]

    def pair_error_bound(self, s: Hashable, t: Hashable) -> float:
        """Returns how far `min_cut(s, t)` can be from the true minimum."""
        places = self._terminals(self._places.pair(s, t))
        return float(self._ask({"job": "pair_error_bound", "elements": places})["value"])

    def global_min_cut(self) -> Cut:
        """Returns the value of the least cut of all, and its smaller side."""
        return cuts_of(self._ask({"job": "global_min_cut"}), self.elements)[0]

    def classes(self, k: float) -> list[frozenset[Hashable]]:
        """Returns the groups within which every minimum cut is at least k."""
        return self._groups({"job": "classes", "number": threshold(k)}) if self.elements else []

    def to_networkx(self) -> networkx.Graph:
        """Returns the tree as a graph whose edges have a `weight`."""
        import networkx
        graph = networkx.Graph()
        graph.add_nodes_from(self.elements[place] for place in self._owner)
        graph.add_weighted_edges_from(self.edges)
        return graph

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the tree as .json, which keeps everything, or as .tsv, .csv, .dot, .graphml or .html."""
        path = absolute(path)
        tree = labelled(self._data, self.elements, keep_elements=path.lower().endswith(".json"))
        checked(ask({"job": "save", "tree": tree, "path": path}))

    def _repr_html_(self) -> str:
        tree = labelled(self._data, self.elements, keep_elements=False)
        page = html.escape(checked(ask({"job": "page", "tree": tree}))["text"])
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:640px;border:0"></iframe>'

    def _renumbered(self, places: Places) -> TreeData:
        """Returns the tree on the same elements in another order."""
        new = [places[element] for element in self.elements]
        data = self._data.copy()
        data["labels"] = labels_of(list(places))
        data["u"] = [new[u] for u in data["u"]]
        data["v"] = [new[v] for v in data["v"]]
        data["owner"] = [new[self._owner[self._places[element]]] for element in places]
        return data


def load(path: str | os.PathLike[str], elements: Elements | None = None) -> Tree:
    """Reads a .json, .tsv or .csv tree.

    Numbers, strings and tuples of them come back from .json as they were saved. Other elements
    come back as their labels, unless `elements` lists them in their order in the file, or maps the labels to them.
    """
    reply = checked(ask({"job": "load", "path": absolute(path)}))
    data, labels = reply["tree"], reply.get("labels", [])
    if data["below"] or data["unproved"] is not None:
        kind = "has only the cuts below a value" if data["unproved"] is None else "is unfinished"
        warn(f"the tree in {os.fspath(path)} {kind}, so its weights are bounds")
    if isinstance(elements, Mapping) and all(label in elements for label in labels):
        elements = [elements[label] for label in labels]
    named = kept_elements(data) or list(labels) if elements is None else names_in_order("the labels", elements)
    if len(named) != len(labels):
        raise ValueError(f"the tree has {len(labels)} elements, not {len(named)}")
    return Tree(data, named, data["costs"] or {})
