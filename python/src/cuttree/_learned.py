"""A function that was learned from its values."""
from __future__ import annotations

import json
import os
from collections.abc import Hashable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ._subjects import Function


class Term(NamedTuple):
    """Costs its weight times the number of its members on the smaller side, up to the cap."""

    members: tuple[Hashable, ...]
    weight: float | Fraction
    cap: int


class Learned(Function):
    """What `learn` returns. It takes the place of `f, elements`.

    Its values are `empty` plus the costs of its `terms`, to within `tolerance`. If no such terms express it,
    `terms` is None. `stats` says what learning it cost.
    """

    def __init__(self, text: str, elements: Sequence[Hashable], stats: dict[str, object]) -> None:
        super().__init__("learned", elements, {"learned": text})
        document = json.loads(text)
        self._text = text
        self.stats = stats
        self.empty: float = document["empty"]
        self.tolerance: float = document["tolerance"]
        self.terms: list[Term] | None = None
        if "tables" not in document:
            self.terms = [
                Term(tuple(elements[e] for e in t["elements"]), _divided(t["weight"], document["divisor"]), t["cap"])
                for t in document.get("terms", [])
            ]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file of `cuttree learn`, which `read` opens. It names the elements by their places."""
        Path(path).write_text(self._text, encoding="utf-8")


def _divided(weight: float, divisor: int) -> float | Fraction:
    if divisor == 1:
        return weight
    return Fraction(weight) / divisor if weight % divisor else weight // divisor
