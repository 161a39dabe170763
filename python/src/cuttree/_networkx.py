"""A replacement for networkx's function."""
from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import TYPE_CHECKING, Any

from ._engine import ask
from ._errors import checked
from ._graphs import of_edges

if TYPE_CHECKING:
    import networkx

_LARGEST_SUM = 2**62
# Real weights are rounded to about 18 digits of their sum. Within this ratio, the least keeps nine.
_HARMLESS_RANGE = 1e9


def gomory_hu_tree(
    G: networkx.Graph, capacity: Hashable = "capacity", flow_func: object = None, *, backend: str | None = None
) -> networkx.Graph:
    """Returns the Gomory-Hu tree of an undirected graph, as `networkx.gomory_hu_tree` does.

    `capacity` is an edge attribute, or a function of an edge's two ends and its attributes. None as its value hides
    the edge. An edge without the attribute is infinite, so that no cut separates its ends and `NetworkXUnbounded`
    is raised. The weights have the capacities' type. `flow_func` and `backend` are ignored.
    """
    import networkx
    if G.is_directed():
        raise networkx.NetworkXNotImplemented("not implemented for directed type")
    if len(G) == 0:
        raise networkx.NetworkXError("an empty graph has no Gomory-Hu tree")
    if G.is_multigraph():
        raise networkx.NetworkXError("a multigraph is not supported; add up its parallel edges first")

    nodes = list(G)
    place = {node: i for i, node in enumerate(nodes)}

    def attribute(u: Hashable, v: Hashable, data: dict[Hashable, Any]) -> Any:
        return data.get(capacity, math.inf)

    of: Any = capacity if callable(capacity) else attribute
    edges = [(place[u], place[v], c) for u, v, data in G.edges(data=True)
             if u != v and (c := of(u, v, data)) is not None and c > 0]  # networkx leaves the others out too
    capacities = [c for _, _, c in edges]
    if math.inf in capacities:
        u, v, _ = edges[capacities.index(math.inf)]
        raise networkx.NetworkXUnbounded(
            f"the edge between {nodes[u]!r} and {nodes[v]!r} has no finite capacity, so their flow is unbounded")
    fitting, weight_of = _fit(capacities)
    if fitting is not capacities:
        edges = [(u, v, c) for (u, v, _), c in zip(edges, fitting)]
    description = of_edges(nodes, edges)._description()
    description["quiet"] = math.fsum(fitting) <= _HARMLESS_RANGE * min(fitting, default=1)
    found = checked(ask({"job": "build", "function": description}))["tree"]

    tree = networkx.Graph()
    tree.add_nodes_from(nodes)
    rows = zip(found["u"], found["v"], found["weights"])
    tree.add_edges_from((nodes[u], nodes[v], {"weight": weight_of(text)}) for u, v, text in rows)
    return tree


def _fit(capacities: list[Any]) -> tuple[list[Any], Callable[[str], Any]]:
    """Returns weights for the engine, and the function that turns its cuts back."""
    kinds = set(map(type, capacities))
    if kinds <= {int} and sum(capacities) < _LARGEST_SUM:
        return capacities, int
    if kinds in ({float}, {int, float}) and math.fsum(capacities) < _HARMLESS_RANGE * min(capacities):
        return capacities, float

    exact = [_fraction(c) for c in capacities]
    narrowed, widen = _close_gaps(sorted(exact))
    weights, unit = [narrowed[c] for c in exact], math.lcm(*{c.denominator for c in narrowed.values()})
    is_real = not all(issubclass(kind, (Rational, Decimal)) for kind in kinds)

    def back(weight: Fraction) -> Any:
        if is_real:
            return float(weight)
        if Decimal in kinds:
            return Decimal(weight.numerator) / weight.denominator
        return int(weight) if all(issubclass(kind, Integral) for kind in kinds) else weight

    if sum(weights) * unit < _LARGEST_SUM:
        return [int(w * unit) for w in weights], lambda text: back(widen(Fraction(int(text), unit)))
    if not is_real:
        raise OverflowError("over a common denominator, the capacities add up to more than 2**62; make them floats")
    return [float(w) for w in weights], lambda text: float(widen(Fraction(text)))


def _fraction(c: Any) -> Fraction:
    if isinstance(c, Integral):
        return Fraction(int(c))
    return Fraction(c) if isinstance(c, (Rational, Decimal)) else Fraction(repr(float(c)))


def _close_gaps(rising: list[Fraction]) -> tuple[dict[Fraction, Fraction], Callable[[Fraction], Fraction]]:
    """Shrinks stand-ins for infinity, such as 10**30, and keeps the order of all sums.

    If the large capacities are multiples of a unit above the sum of the small ones, any unit above that sum will do.
    """
    unit, small = 0, sum(rising, Fraction())
    for count in range(len(rising) - 1, -1, -1):
        unit, small = math.gcd(unit, rising[count].numerator), small - rising[count]
        if rising[count].denominator > 1 or unit == 1:
            break
        if unit > 4 * small:
            narrowed, widen_small = _close_gaps(rising[:count])
            step = 2 * math.ceil(sum(narrowed[c] for c in rising[:count])) or 1
            narrowed.update((c, c // unit * Fraction(step)) for c in rising[count:])

            def widen(weight: Fraction) -> Fraction:
                steps = math.floor(weight / step + Fraction(1, 4))  # the engine may have rounded
                return steps * unit + widen_small(max(weight - steps * step, Fraction()))

            return narrowed, widen
    return {c: c for c in rising}, lambda weight: weight
