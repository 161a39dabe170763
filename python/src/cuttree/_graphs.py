"""Graphs from networkx, igraph, NumPy, SciPy, pandas and plain lists. None of those libraries is imported."""
from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._evaluation import spelled
from ._subjects import Elements, Function, Numbering, from_text, in_order, listed

Edge = tuple[int, int, Any]
_READING = ["--format=edgelist", "--separator=space", "--header=false", "--ends=1,2", "--weight=3", "--decimal=point"]
# Real weights are rounded to about 18 digits of their sum. Within this ratio, the least keeps nine.
HARMLESS_RANGE = 1e9
_SYMMETRY = 1e-9  # how far a matrix may differ from its transpose, beside the entry


def graph(x: Any, *, weight: Hashable = "weight", elements: Elements | None = None) -> Function:
    """Returns the cut function of an undirected graph.

    `x` is a graph of networkx or igraph, whose edge attribute `weight` counts 1 where it is missing; a symmetric
    matrix of NumPy, SciPy or pandas; or a list of edges (u, v) or (u, v, weight). With `weight=None`, every edge
    counts 1. `elements` names the rows of a matrix, or lists all vertices of a list of edges.
    """
    return of_edges("graph", *_edges(x, weight, elements))


def cut_rank(x: Any, *, elements: Elements | None = None) -> Function:
    """Returns the rank over GF(2) of the edges between a set and the others. `x` is as for `graph`."""
    vertices, edges = _edges(x, None, elements)
    pairs = sorted({(min(u, v), max(u, v), 1) for u, v, _ in edges})
    return of_edges("cut-rank", vertices, pairs, "--function=cut-rank")


def of_edges(kind: str, vertices: list[Hashable], edges: list[Edge], *flags: str) -> Function:
    edges = [edge for edge in edges if edge[0] != edge[1] and edge[2] != 0]
    weights = [w for _, _, w in edges]
    whole = set(map(type, weights)) <= {int}
    if not whole or min(weights, default=0) < 0:
        for u, v, w in edges:
            if not float(spelled(w)) >= 0:
                raise ValueError(f"the edge between {vertices[u]!r} and {vertices[v]!r} has the weight {w!r}")
    # The engine takes an edge that is listed both ways for one, so each is listed one way.
    lines = [f"{min(u, v)} {max(u, v)} {spelled(w)}\n" for u, v, w in edges]
    finite = [] if whole else [float(w) for w in weights if w != math.inf]
    rounds_much = math.fsum(finite) > HARMLESS_RANGE * min(finite, default=1)
    reading = [f"--size={len(vertices)}", *_READING, *flags]
    if not vertices:
        raise ValueError("the graph has no vertices")
    return from_text(kind, vertices, "".join(lines) or "0 0 0\n", reading, warn=rounds_much)


def _edges(x: Any, weight: Hashable, elements: Elements | None) -> tuple[list[Hashable], list[Edge]]:
    if hasattr(x, "is_directed"):
        if x.is_directed():
            raise ValueError("the graph is directed, and has no Gomory-Hu tree; make it undirected first")
        if elements is not None:
            raise TypeError("a graph of networkx or igraph has its own elements")
        return _of_igraph(x, weight) if hasattr(x, "get_edgelist") else _of_networkx(x, weight)
    if hasattr(x, "shape"):
        vertices, edges = _of_matrix(x, elements)
    else:
        vertices, edges = _of_list(x, elements)
    return vertices, [(u, v, 1) for u, v, w in edges if w != 0] if weight is None else edges


def _check_attribute(weight: Hashable, is_known: bool) -> None:
    if not is_known and weight not in (None, "weight"):
        raise ValueError(f"no edge has the attribute {weight!r}")


def _of_networkx(x: Any, weight: Hashable) -> tuple[list[Hashable], list[Edge]]:
    place, edges = {node: i for i, node in enumerate(x)}, list(x.edges(data=True))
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
        if list(x.index) != list(x.columns):
            raise ValueError("the matrix must have the same labels on its rows and its columns, in the same order")
        elements, x = list(x.columns) if elements is None else elements, x.to_numpy()
    vertices = listed(x.shape[0] if elements is None else elements)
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


def _of_list(x: Iterable[Any], elements: Elements | None) -> tuple[list[Hashable], list[Edge]]:
    if isinstance(x, (str, bytes, Mapping)):
        raise TypeError(f"a {type(x).__name__} is no graph; cuttree.read takes a file")
    number, edges = Numbering(elements), []
    rows = in_order(x)
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise ValueError("a square list of lists may be edges or a matrix; give edges as tuples, or else an array")
    for edge in rows:
        if isinstance(edge, (str, bytes)) or len(edge) not in (2, 3):
            raise ValueError(f"an edge is (u, v) or (u, v, weight), not {edge!r}")
        u, v, weight = (*edge, 1)[:3]
        edges.append((number(u), number(v), weight))
    return list(number.places), edges
