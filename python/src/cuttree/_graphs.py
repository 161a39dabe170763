"""Graphs from networkx, igraph, NumPy, SciPy, pandas and plain lists. None of those libraries is imported."""
from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

from ._elements import Elements, Numbering, Places, in_order, is_unordered, listed, names_in_order
from ._errors import warn
from ._scalars import first_bad_weight, spelled
from ._subjects import Function

Edge = tuple[int, int, Any]
_SYMMETRY = 1e-9  # how far a matrix may differ from its transpose, beside the entry


def graph(
    x: Any, *, weight: Hashable = "weight", elements: Elements | None = None, source: Hashable = "source",
    target: Hashable = "target"
) -> Function:
    """Returns the cut function of an undirected graph.

    `x` is a graph of networkx or igraph, whose edge attribute `weight` counts 1 where it is missing; a symmetric
    matrix of NumPy, SciPy or pandas; a list of edges (u, v) or (u, v, weight); or a DataFrame or a list of
    dictionaries, with the columns `source`, `target` and perhaps `weight`. With `weight=None`, every edge
    counts 1. `elements` names the rows of a matrix, or lists all vertices of some edges.
    """
    return of_edges(*_edges(x, weight, elements, (source, target)))


def cut_rank(
    x: Any, *, elements: Elements | None = None, source: Hashable = "source", target: Hashable = "target"
) -> Function:
    """Returns the rank over GF(2) of the edges between a set and the others. `x` is as for `graph`."""
    vertices, edges = _edges(x, None, elements, (source, target))
    pairs = sorted({(min(u, v), max(u, v), 1) for u, v, _ in edges})
    return of_edges(vertices, pairs, is_cut_rank=True)


def of_edges(vertices: list[Hashable], edges: list[Edge], *, is_cut_rank: bool = False) -> Function:
    if not vertices:
        raise ValueError("the graph has no vertices")
    edges = [edge for edge in edges if edge[0] != edge[1] and edge[2] != 0]
    weights = [spelled(w) for _, _, w in edges]
    if (bad := first_bad_weight(weights)) is not None:
        u, v, w = edges[bad]
        raise ValueError(f"the edge between {vertices[u]!r} and {vertices[v]!r} has the weight {w!r}")
    return Function("cut-rank" if is_cut_rank else "graph", vertices, {"graph": {
        "size": len(vertices),
        "u": [u for u, _, _ in edges],
        "v": [v for _, v, _ in edges],
        "weights": weights,
        "cut_rank": is_cut_rank,
    }})


def _edges(
    x: Any, weight: Hashable, elements: Elements | None, ends: tuple[Hashable, Hashable]
) -> tuple[list[Hashable], list[Edge]]:
    if hasattr(x, "is_directed"):
        if x.is_directed():
            raise ValueError("the graph is directed, and has no Gomory-Hu tree; make it undirected first")
        if elements is not None:
            raise TypeError("a graph of networkx or igraph has its own elements")
        return _of_igraph(x, weight) if hasattr(x, "get_edgelist") else _of_networkx(x, weight)
    if hasattr(x, "columns") and list(x.index) != list(x.columns):
        vertices, edges = _of_triples(_of_columns(x, weight, ends), elements)
    elif hasattr(x, "shape"):
        vertices, edges = _of_matrix(x, elements)
    else:
        vertices, edges = _of_list(x, weight, elements, ends)
    return vertices, [(u, v, 1) for u, v, w in edges if w != 0] if weight is None else edges


def _check_attribute(weight: Hashable, is_known: bool) -> None:
    if not is_known and weight not in (None, "weight"):
        raise ValueError(f"no edge has the attribute {weight!r}")


def _of_networkx(x: Any, weight: Hashable) -> tuple[list[Hashable], list[Edge]]:
    place, edges = Places(listed(x)), list(x.edges(data=True))
    _check_attribute(weight, not edges or any(weight in data for _, _, data in edges))
    return list(place), [(place[u], place[v], data.get(weight, 1)) for u, v, data in edges]


def _of_igraph(x: Any, weight: Hashable) -> tuple[list[Hashable], list[Edge]]:
    is_known = weight in x.es.attributes()
    _check_attribute(weight, is_known or x.ecount() == 0)
    weights = x.es[weight] if is_known else [1] * x.ecount()
    vertices = listed(x.vs["name"] if "name" in x.vs.attributes() else x.vcount())
    return vertices, [(u, v, 1 if w is None else w) for (u, v), w in zip(x.get_edgelist(), weights)]


def _of_matrix(x: Any, elements: Elements | None) -> tuple[list[Hashable], list[Edge]]:
    if len(x.shape) != 2 or x.shape[0] != x.shape[1]:
        raise ValueError(f"an adjacency matrix is square, and this has the shape {x.shape}; give edges as a list")
    if hasattr(x, "columns"):
        elements, x = list(x.columns) if elements is None else elements, x.to_numpy()
    vertices = names_in_order("the rows", x.shape[0] if elements is None else elements)
    if len(vertices) != x.shape[0]:
        raise ValueError(f"the matrix has {x.shape[0]} rows, but there are {len(vertices)} elements")
    if hasattr(x, "tocoo"):
        (x := x.tocoo(copy=True)).sum_duplicates()
        rows, columns, values = x.row, x.col, x.data
    else:
        rows, columns = x.nonzero()
        values = x.__array__()[rows, columns]
    entries = {(u, v): +w for u, v, w in zip(rows.tolist(), columns.tolist(), values.tolist()) if u != v}
    for (u, v), w in entries.items():
        other = entries.get((v, u), 0)
        if w == w and w != other and (isinstance(w, int) or not math.isclose(w, other, rel_tol=_SYMMETRY)):
            raise ValueError(f"the matrix is not symmetric: it has {w!r} from {vertices[u]!r} to {vertices[v]!r}, "
                             f"and {other!r} back; add its transpose if each edge is there once")
    return vertices, [(u, v, w) for (u, v), w in entries.items() if u < v or w != w]


def _of_triples(triples: Iterable[Any], elements: Elements | None) -> tuple[list[Hashable], list[Edge]]:
    number = Numbering(elements)
    edges = [(number(u), number(v), w) for u, v, w in triples]
    return list(number.places), edges


def _check_ends(ends: tuple[Hashable, Hashable], columns: Any) -> None:
    if absent := [name for name in ends if name not in columns]:
        raise ValueError(f"the edges have no column {absent[0]!r}; name those of their ends by source= and target=; "
                         "a matrix must have the same labels on its rows and its columns, in the same order")


def _of_columns(frame: Any, weight: Hashable, ends: tuple[Hashable, Hashable]) -> Iterable[Any]:
    _check_ends(ends, frame.columns)
    _check_attribute(weight, weight in frame.columns)
    for name in ends:
        if frame[name].isna().any():
            raise ValueError(f"the column {name!r} has a missing value, which cannot be a vertex")
    weights = frame[weight].tolist() if weight is not None and weight in frame.columns else [1] * len(frame)
    return zip(frame[ends[0]].tolist(), frame[ends[1]].tolist(), weights)


def _of_list(
    x: Iterable[Any], weight: Hashable, elements: Elements | None, ends: tuple[Hashable, Hashable]
) -> tuple[list[Hashable], list[Edge]]:
    if isinstance(x, (str, bytes)):
        raise TypeError(f"a {type(x).__name__} is no graph; cuttree.read takes a file")
    if isinstance(x, Mapping):
        hint = "pass the graph itself" if isinstance(x, Set) else "pass a list of edges, or networkx.Graph(x)"
        raise TypeError(f"a {type(x).__name__} is no graph; {hint}")
    rows = in_order(x)
    if rows and all(not isinstance(row, (tuple, str, Mapping, Set)) and len(row) == len(rows) for row in rows):
        raise ValueError("a square list of lists may be edges or a matrix; give edges as tuples, or else an array")
    triples = [_triple(row, ends) for row in rows]
    attributes = [w for _, _, w in triples if isinstance(w, Mapping)]
    if attributes:
        _check_attribute(weight, any(weight in named for named in attributes))
        triples = [(u, v, w.get(weight, 1) if isinstance(w, Mapping) else w) for u, v, w in triples]
    vertices, edges = _of_triples(triples, elements)
    if not attributes and _are_keys(edges):
        if weight is None:
            return vertices, [(u, v, 1) for u, v, _ in edges]
        warn("the third item of each edge looks like the key of a multigraph, but is taken for its weight; "
             "pass the multigraph itself, or weight=None")
    return vertices, edges


def _triple(edge: Any, ends: tuple[Hashable, Hashable]) -> tuple[Any, ...]:
    if type(edge) is not tuple:
        if isinstance(edge, Mapping):
            _check_ends(ends, edge)
            return edge[ends[0]], edge[ends[1]], edge
        if is_unordered(edge) and len(edge) > 2:
            raise TypeError(f"{edge!r} is no edge, since a set has no order; for groups, see cuttree.hypergraph")
    if isinstance(edge, (str, bytes)) or len(edge) not in (2, 3):
        raise ValueError(f"an edge is (u, v) or (u, v, weight), not {edge!r}")
    return (*edge, 1)[:3]


def _are_keys(edges: list[Edge]) -> bool:
    """networkx numbers the edges between two vertices from 0."""
    seen: Counter[tuple[int, int]] = Counter()
    for u, v, w in edges:
        pair = min(u, v), max(u, v)
        if type(w) is not int or w != seen[pair]:
            return False
        seen[pair] += 1
    return bool(edges)
