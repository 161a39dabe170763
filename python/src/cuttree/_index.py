"""Indexes a finished tree, for the questions that must not wait for the engine."""
from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

Edge = tuple[int, int, float]


class PathMinima:
    """Finds the lightest edge of a path in logarithmic time.

    Sets are united from the heaviest edge down, the smaller under the larger. The weights then fall toward the
    root, and two nodes are first in one set at the lightest edge between them.
    """

    def __init__(self, count: int, edges: Sequence[Edge]) -> None:
        self.parent, self.weight = list(range(count)), [-math.inf] * count
        self.step = [count] * count  # at which a node came under its parent
        self.merges: list[tuple[int, int, float, int]] = []  # two roots, the weight, and their joint size
        size = [1] * count
        for step, (u, v, weight) in enumerate(sorted(edges, key=lambda edge: edge[2], reverse=True)):
            under, over = sorted((self._root(u), self._root(v)), key=size.__getitem__)
            self.parent[under], self.weight[under], self.step[under] = over, weight, step
            size[over] += size[under]
            self.merges.append((under, over, weight, size[over]))

    def _root(self, v: int) -> int:
        while self.parent[v] != v:
            v = self.parent[v]
        return v

    def between(self, u: int, v: int) -> float:
        least = math.inf
        while u != v:
            if self.step[u] > self.step[v]:
                u, v = v, u
            if self.parent[u] == u:
                raise ValueError("the tree has no value for an element that is not a terminal")
            least, u = self.weight[u], self.parent[u]
        return least

    def linkage(self) -> list[list[float]]:
        count = len(self.parent)
        if len(self.merges) < count - 1:
            raise ValueError("a linkage needs every element to be a terminal")
        top = max((weight for _, _, weight, _ in self.merges if weight < math.inf), default=0)
        cluster, rows = list(range(count)), []
        for under, over, weight, size in self.merges:
            pair = sorted((cluster[under], cluster[over]))
            rows.append([float(x) for x in (*pair, max(top - weight, 0), size)])
            cluster[over] = count + len(rows) - 1
        return rows


def sides(edges: Sequence[tuple[int, int]], owner: Sequence[int]) -> Iterator[list[int]]:
    """Yields the elements on the side of each edge's first end. Each element lies with the node that owns it."""
    neighbours: list[list[int]] = [[] for _ in owner]
    owned: list[list[int]] = [[] for _ in owner]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    for element, node in enumerate(owner):
        owned[node].append(element)
    for edge in edges:
        steps = [edge]  # a node, and the one that it was reached from
        for node, before in steps:
            steps.extend((after, node) for after in neighbours[node] if after != before)
        yield [element for node, _ in steps for element in owned[node]]
