"""Hypergraphs from lists and mappings."""
from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Number
from typing import Any

from ._elements import Elements, Numbering, in_order, is_unordered, positional
from ._scalars import first_bad_weight, spelled, word
from ._subjects import Function


def hypergraph(
    groups: Iterable[Any], weights: Iterable[Any] | None = None, *, split: str = "all", elements: Elements | None = None
) -> Function:
    """Returns the cut function of a hypergraph.

    `groups` holds collections of elements. It may map names to them, or map them to their weights, as a `Counter`
    does. `weights` lists one for each group, or maps the groups' names or places to them.

    A group of r elements with k on its smaller side costs its weight times 1 for the `split` "all",
    min(k, B) for "cap:B", k for "linear", k·(r-k) for "clique", or √k for "sqrt".
    """
    rows, values = _groups_and_weights(groups, weights)
    if len(values) != len(rows):
        raise ValueError(f"there are {len(rows)} groups, but {len(values)} weights")
    texts = list(map(spelled, values))
    bad = first_bad_weight(texts)
    bad = next((i for i, text in enumerate(texts) if float(text) == math.inf), bad)
    if bad is not None:
        raise ValueError(f"group {bad} has the weight {values[bad]!r}, which is not a finite number from 0")
    number = Numbering(elements)
    places = [list(dict.fromkeys(map(number, row))) for row in rows]
    kept = [i for i, group in enumerate(places) if len(group) > 1 and float(texts[i]) != 0]
    return Function("hypergraph", number.places, {"hypergraph": {
        "size": len(number.places),
        "groups": [places[i] for i in kept],
        "weights": [texts[i] for i in kept],
        "split": word("split", split),
    }})


def _groups_and_weights(groups: Any, weights: Any) -> tuple[list[list[Hashable]], list[Any]]:
    if hasattr(groups, "columns") or hasattr(groups, "tocoo"):
        raise TypeError(f"a {type(groups).__name__} is no list of groups; {_LIST_THEM}")
    names = None
    if hasattr(groups, "items"):  # a mapping or a Series
        names, groups = [name for name, _ in groups.items()], [group for _, group in groups.items()]
        if groups and all(isinstance(value, Number) for value in groups):
            if weights is not None:
                raise TypeError("groups maps each group to its weight, so pass no other weights")
            names, groups, weights = None, names, groups
    if is_unordered(groups) and weights is not None and not isinstance(weights, Mapping):
        raise TypeError("a set of groups has no order to match the weights; pass a mapping from groups to weights")
    groups = in_order(groups) if is_unordered(groups) else positional("groups", groups)
    rows = [_members(group) for group in groups]
    _check_shape(rows)
    return rows, [1] * len(rows) if weights is None else _weights(weights, names, groups)


_LIST_THEM = "pass the members of each group, such as [numpy.flatnonzero(row) for row in incidence]"


def _members(group: Any) -> list[Hashable]:
    if isinstance(group, (str, bytes)):
        raise TypeError(f"a group is a collection of elements, not the text {group!r}")
    if not isinstance(group, Iterable):
        raise TypeError(f"a group is a collection of elements, not {group!r}")
    if isinstance(group, Mapping) and any(value != 1 and isinstance(value, Number) for value in group.values()):
        raise TypeError("the members of a group have no weights of their own; pass the keys that you mean")
    return in_order(group)


def _check_shape(rows: list[list[Hashable]]) -> None:
    if len({len(row) for row in rows}) != 1:
        return
    if all(len(row) == 2 and isinstance(row[0], (tuple, list, set, frozenset)) and isinstance(row[1], Number)
           for row in rows):
        raise TypeError("these look like pairs of a group and its weight; pass the weights apart, or dict(groups)")
    are_bits = all(item in (0, 1) for row in rows for item in row)
    has_repeat = [row.count(0) > 1 or are_bits and row.count(1) > 1 for row in rows]
    if are_bits and any(has_repeat) or 2 * sum(has_repeat) > len(rows):
        raise TypeError(f"this looks like an incidence matrix; {_LIST_THEM}")


def _weights(weights: Any, names: Sequence[Hashable] | None, groups: list[Any]) -> list[Any]:
    is_by_name = names is not None and hasattr(weights, "items") and list(weights.keys()) != names
    if not is_by_name and not isinstance(weights, Mapping):
        return positional("weights", weights)
    by_key = dict(weights.items())
    candidates = [range(len(groups)), *([] if names is None else [names])]
    candidates.append([group if isinstance(group, Hashable) else tuple(group) for group in groups])
    for keys in candidates[names is not None:]:
        if all(key in by_key for key in keys):
            return [by_key[key] for key in keys]
    keyed_by = "its place, or the group itself" if names is None else "its name"
    raise ValueError(f"weights must have a key for each group: {keyed_by}")
