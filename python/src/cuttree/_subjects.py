"""Functions that carry their own elements."""
from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any

from ._elements import Elements, Places, listed, members
from ._engine import ask
from ._errors import checked, number
from ._messages import Description


class Function:
    """A function that takes the place of `f, elements`, and whose `elements` lists its own.

    Call it with some of them for the value of that set.
    """

    def __init__(self, kind: str, elements: Iterable[Hashable], description: Description) -> None:
        self.elements = list(elements)
        self._kind = kind
        self._described = description
        self._key = object()

    def __repr__(self) -> str:
        return f"<cuttree.Function {self._kind} of {len(self.elements)} elements>"

    def __call__(self, side: Iterable[Hashable]) -> float:
        places = self._places.chosen("a side", side)
        reply = ask({"job": "evaluate", "function": self._description(), "elements": places}, key=self._key)
        return number(checked(reply, self.elements)["value"])

    @cached_property
    def _places(self) -> Places:
        return Places(self.elements)

    def _description(self) -> Description:
        return self._described


class Connectivity(Function):
    """Unlike the others, it has no description, since Python evaluates its `g`."""

    def __init__(self, g: Callable[..., Any], elements: list[Hashable]) -> None:
        super().__init__("connectivity", elements, {})
        self.g = g

    def __call__(self, side: Iterable[Hashable]) -> float:
        inside = members(self._places.chosen("a side", side), self.elements)
        everything = frozenset(self.elements)
        value: float = self.g(inside) + self.g(everything - inside) - self.g(everything)
        return value


def connectivity(g: Callable[..., object], elements: Elements) -> Function:
    """Returns g(S) + g(V - S) - g(V), which is symmetric and submodular if g is submodular.

    It takes the options of a Python function, and each call of `g` is one query.
    """
    if not callable(g):
        raise TypeError(f"a {type(g).__name__} is no function")
    return Connectivity(g, listed(elements))
