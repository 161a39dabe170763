"""Trees as they are stored: the labels of their elements, and earlier pickles."""
from __future__ import annotations

import ast
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ._messages import TreeData

_ELEMENTS = "python elements"


def labels_of(elements: Sequence[Hashable]) -> list[str]:
    """Returns distinct names that are not empty."""
    labels = [str(element) for element in elements]
    if len(set(labels) - {""}) < len(labels):
        return [f"{element!r}#{place}" for place, element in enumerate(elements)]
    return labels


def labelled(data: TreeData, elements: list[Hashable], *, keep_elements: bool) -> TreeData:
    """With `keep_elements`, its settings say what the labels stand for, if that can be spelled."""
    data = data.copy()
    settings = {key: value for key, value in (data["settings"] or {}).items() if key != _ELEMENTS}
    data["labels"] = labels_of(elements)
    data["settings"] = settings
    if keep_elements and data["labels"] != elements:
        spelling = repr([_plain(element) for element in elements])
        if _literal(spelling):
            settings[_ELEMENTS] = spelling
    return data


def kept_elements(data: TreeData) -> list[Hashable]:
    return _literal((data["settings"] or {}).get(_ELEMENTS, "[]"))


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


def of_document(document: Mapping[str, Any]) -> TreeData:
    """Earlier releases pickled a tree as its JSON."""
    edges, error_bound = document["edges"], document.get("error_bound", 0)
    return TreeData(
        size=len(document["labels"]),
        labels=None,
        owner=document.get("owner"),
        u=[e["u"] for e in edges],
        v=[e["v"] for e in edges],
        weights=[str(e["weight"]) for e in edges],
        settings=document.get("settings"),
        costs=document.get("costs"),
        error_bound=error_bound,
        edge_error_bounds=[e.get("error_bound", error_bound) for e in edges] if error_bound else None,
        epsilon=document.get("epsilon", 0),
        below=str(document.get("below", "")),
        unproved=[not e.get("proved") for e in edges] if document.get("unfinished") else None,
    )
