"""Sums of terms."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Number
from typing import Any

from ._elements import Elements, Numbering, in_order, positional
from ._messages import TermData
from ._scalars import spelled
from ._subjects import Connectivity, Function

_LARGEST_TABLE = 16


def sum_of(terms: Iterable[Any], *, elements: Elements | None = None) -> Function:
    """Returns a sum of symmetric submodular terms.

    A term is a ready-made function, a pair of a factor and one, or a pair of some members and their cost. A mapping
    stands for its pairs. The cost is a function of a frozenset of the members, which is asked here for every set, so it
    may have 16. Or it is a sequence or a mapping, whose item k is the cost with k members on the smaller side.
    """
    number = Numbering(elements)
    pairs = terms.items() if isinstance(terms, Mapping) else in_order(terms)
    described = [_described(f"term {i}", term, number) for i, term in enumerate(pairs)]
    return Function("sum", number.places, {"sum": {"size": len(number.places), "terms": described}})


def _described(name: str, term: Any, number: Numbering) -> TermData:
    parts = [1, term] if isinstance(term, Function) else positional(name, term)
    if len(parts) != 2:
        raise ValueError(f"{name} must be a ready-made function, or a pair of its members and its cost")
    first, cost = parts
    factor = first if isinstance(first, Number) else 1
    if isinstance(cost, Function):
        own = cost.elements
        if not isinstance(first, Number) and set(first) != set(own):
            raise ValueError(f"{name} has other members than the elements of its function")
    elif isinstance(first, (Number, Mapping)):
        raise TypeError(f"the members of {name} must be a list or a set, not a {type(first).__name__}")
    else:
        own = in_order(first)
    places = list(map(number, own))
    if len(set(places)) < len(own):
        raise ValueError(f"{name} lists an element twice")
    described = TermData(elements=places, factor=_finite(name, [factor])[0])
    if isinstance(cost, Function) and not isinstance(cost, Connectivity):
        described["function"] = cost._description()
    else:
        described["by_size"] = not callable(cost)
        described["values"] = _finite(name, _values(name, own, cost))
    return described


def _finite(name: str, values: Iterable[object]) -> list[str]:
    texts = list(map(spelled, values))
    if not_finite := [text for text in texts if "n" in text]:
        raise ValueError(f"{name} has the value {not_finite[0]}")
    return texts


def _values(name: str, own: list[Hashable], cost: Any) -> Iterable[object]:
    if callable(cost):
        if len(own) > _LARGEST_TABLE:
            raise ValueError(f"{name} has {len(own)} elements, and a function may have {_LARGEST_TABLE}; "
                             "list its cost for each size of the smaller side, or give the whole sum to build")
        return map(cost, _subsets(own))
    if not isinstance(cost, Mapping):
        return positional(f"the cost of {name}, unless it is a function,", cost)
    sizes = range(1, len(own) // 2 + 1)
    if any(size not in cost for size in sizes):
        raise TypeError(f"as the cost of {name}, a mapping needs each size from 1 to {len(sizes)} as a key; "
                        "for a table of sets, pass a function that looks them up")
    return [cost.get(0, 0), *(cost[size] for size in sizes)]


def _subsets(members: Sequence[Hashable]) -> list[frozenset[Hashable]]:
    """Bit i of a set's place says whether it holds member i."""
    sets: list[frozenset[Hashable]] = [frozenset()]
    for member in members:
        sets += [s | {member} for s in sets]
    return sets
