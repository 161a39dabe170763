"""Indexes a finished tree, for the questions that must not wait for the engine."""
from __future__ import annotations

import math
from collections.abc import Sequence

Edge = tuple[int, int, float]


class PathMinima:
    """Finds the lightest edge of a path in logarithmic time.

    Sets are united from the heaviest edge down, the smaller under the larger. The weights then fall toward the
    root, and two nodes are first in one set at the lightest edge between them.
    """

    def __init__(self, count: int, edges: Sequence[Edge], heaviest_first: Sequence[int]) -> None:
        self.edges, self.heaviest_first = edges, heaviest_first
        self.parent = list(range(count))
        self.step = [count] * count  # at which a node came under its parent
        self.merges: list[tuple[int, int, float, int]] = []  # two roots, the weight, and their joint size
        size = [1] * count
        for step, (u, v, weight) in enumerate(map(edges.__getitem__, heaviest_first)):
            under, over = sorted((self._root(u), self._root(v)), key=size.__getitem__)
            self.parent[under] = over
            self.step[under] = step
            size[over] += size[under]
            self.merges.append((under, over, weight, size[over]))

    def _root(self, v: int) -> int:
        while self.parent[v] != v:
            v = self.parent[v]
        return v

    def lightest(self, u: int, v: int) -> Edge:
        """Returns the last of the lightest edges between two different nodes."""
        step = 0
        while u != v:
            if self.step[u] > self.step[v]:
                u, v = v, u
            if self.parent[u] == u:
                raise ValueError("the tree has no value for an element that is not a terminal")
            step = self.step[u]
            u = self.parent[u]
        return self.edges[self.heaviest_first[step]]

    def between(self, u: int, v: int) -> float:
        return math.inf if u == v else self.lightest(u, v)[2]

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


class Layout:
    """Lists the elements in depth-first order, so that one side of each edge is a range of the list."""

    def __init__(self, ends: Sequence[tuple[int, int]], owner: Sequence[int]) -> None:
        neighbours: list[list[int]] = [[] for _ in owner]
        owned: list[list[int]] = [[] for _ in owner]
        for u, v in ends:
            neighbours[u].append(v)
            neighbours[v].append(u)
        for element, node in enumerate(owner):
            owned[node].append(element)
        self.order: list[int] = []
        self.start, self.end = [0] * len(owner), [0] * len(owner)  # of each node's subtree
        stack = [(node, node) for node in owner[:1]]  # a node and its parent, or -1 once its subtree is done
        while stack:
            node, parent = stack.pop()
            if parent < 0:
                self.end[node] = len(self.order)
                continue
            self.start[node] = len(self.order)
            self.order += owned[node]
            stack.append((node, -1))
            stack.extend((child, node) for child in neighbours[node] if child != parent)

    def side(self, u: int, v: int, node: int) -> list[int]:
        """Returns the elements on one node's side of the edge between u and v."""
        lower = max(u, v, key=self.start.__getitem__)
        start, end = self.start[lower], self.end[lower]
        if start <= self.start[node] < end:
            return self.order[start:end]
        return self.order[:start] + self.order[end:]
