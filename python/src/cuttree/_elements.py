"""Checks the arguments that are collections of elements, and numbers the elements for the engine."""
from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable, KeysView, Mapping, Sequence, Set
from typing import Any, SupportsIndex, TypeVar, Union

from ._scalars import is_bool, is_missing

Elements = Union[int, Iterable[Hashable]]
T = TypeVar("T")


def is_unordered(items: object) -> bool:
    return isinstance(items, Set) and not isinstance(items, (KeysView, Mapping, Sequence))


def in_order(items: Iterable[T]) -> list[T]:
    """A set's order changes between runs, and a journal's must not."""
    return sorted(items, key=repr) if isinstance(items, (set, frozenset)) else list(items)


def positional(what: str, items: Any) -> list[Any]:
    """Returns items whose meaning lies in their places."""
    if isinstance(items, (str, bytes, Mapping)) or is_unordered(items) or not isinstance(items, Iterable):
        raise TypeError(f"{what} must be a list or an array, not a {type(items).__name__}")
    return list(items)


def listed(elements: Elements) -> list[Hashable]:
    if is_bool(elements):
        raise TypeError(f"the elements must be a collection or a count, not {elements!r}")
    if isinstance(elements, SupportsIndex) and not isinstance(elements, Iterable):
        if (count := operator.index(elements)) < 0:
            raise ValueError(f"a function cannot have {count} elements")
        return list(range(count))
    return list(Places(map(_present, in_order(elements))))


def names_in_order(what: str, elements: Elements) -> list[Hashable]:
    """Is `listed` for elements that name rows."""
    if isinstance(elements, Mapping) and set(elements) == set(range(len(elements))):
        return listed([elements[place] for place in range(len(elements))])
    if is_unordered(elements) or isinstance(elements, Mapping) and list(elements.values()) != [*range(len(elements))]:
        raise TypeError(f"elements must list {what} in their order, and a {type(elements).__name__} does not say it")
    return listed(elements)


def _present(element: Hashable) -> Hashable:
    if is_missing(element):
        raise ValueError(f"{element!r} is a missing value, and cannot be an element")
    return element


def members(places: Iterable[int], elements: Sequence[Hashable]) -> frozenset[Hashable]:
    return frozenset(map(elements.__getitem__, places))


class Places(dict[Hashable, int]):
    """Numbers the elements, as the engine knows them."""

    def __init__(self, elements: Iterable[Hashable]) -> None:
        for place, element in enumerate(elements):
            if self.setdefault(element, place) != place:
                raise ValueError(f"the element {element!r} is listed twice")

    def pair(self, s: Hashable, t: Hashable) -> tuple[int, int]:
        if self[s] == self[t]:
            raise ValueError(f"no cut separates {s!r} from itself")
        return self[s], self[t]

    def chosen(self, name: str, choice: Any) -> list[int]:
        """Returns the places of some elements, in rising order. One element may stand alone."""
        if isinstance(choice, Mapping):
            raise TypeError(f"{name} must be a collection of elements, and not a mapping; pass the keys that you mean")
        alone: Hashable = choice
        items = list(choice) if isinstance(choice, Iterable) else [alone]
        if not all(map(self._has, items)) and (self._has(alone) or isinstance(choice, str)):
            return [self[alone]]
        if self._has(alone) and items not in ([], [alone]) and not isinstance(choice, frozenset):
            raise TypeError(f"{choice!r} is an element, and so is each of its parts; "
                            f"as {name}, pass [{choice!r}] or {items!r}")
        if items and all(map(is_bool, items)) and not any(map(is_bool, self)):
            raise TypeError(f"{name} must list elements, and not be a mask; pass the elements where it is true")
        return sorted({self[item] for item in items})

    def _has(self, candidate: Any) -> bool:
        try:
            return candidate in self
        except TypeError:  # it has no hash
            return False


class Numbering:
    """Numbers the given elements, or else all that it meets."""

    def __init__(self, elements: Elements | None) -> None:
        self.places = Places(() if elements is None else listed(elements))
        self.is_open = elements is None

    def __call__(self, element: Hashable) -> int:
        place = self.places.get(element)
        if place is not None:
            return place
        if not self.is_open:
            raise ValueError(f"{element!r} is not among the elements")
        return self.places.setdefault(_present(element), len(self.places))
