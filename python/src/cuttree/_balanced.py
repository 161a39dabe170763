"""Cuts with a low ratio, for functions whose trees are nearly stars."""
from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from ._call import ABSENT, AnyFunction, Call, Options
from ._elements import Elements, members
from ._errors import OptionValueError, number
from ._messages import BalancedRequest
from ._scalars import whole, word
from ._tree import Cut

if TYPE_CHECKING:
    from typing_extensions import Unpack


class BalancedCut(Cut):
    """A cut by its lighter side. No subset of that has a `ratio` that is lower by more than `ratio_error_bound`."""

    ratio = 0.0
    ratio_error_bound = 0.0


def _request(by: str) -> BalancedRequest:
    if (name := word("by", by)) not in ("size", "volume"):
        raise OptionValueError(f'by must be "size" or "volume", not {by!r}')
    return {"by_volume": name == "volume"}


def balanced_cut(
    f: AnyFunction, elements: Elements = ABSENT, *, by: str = "size", start: Iterable[Hashable] | None = None,
    **options: Unpack[Options]
) -> BalancedCut:
    """Returns a cut with a low ratio: its value above f(∅), over the size of its smaller side.

    With `by="volume"`, a side weighs the sum of its elements' own values. A `start` is a side to improve.
    """
    call, request = Call(options, f, elements), _request(by)
    if start is not None:
        request["start"] = call.places.chosen("start", start)
    reply = call.run({"job": "balance", "balanced": request})
    cut = BalancedCut(number(reply["value"]), members(reply["sets"][0], call.elements))
    cut.stats = reply["costs"]
    cut.ratio = float(str(cut.stats["ratio"]))
    cut.ratio_error_bound = float(str(cut.stats.get("ratio_error_bound", 0)))
    return cut


def cluster(
    f: AnyFunction, elements: Elements = ABSENT, *, parts: int, by: str = "size", **options: Unpack[Options]
) -> list[frozenset[Hashable]]:
    """Splits the elements into so many parts, by one cut of a low ratio after another."""
    call, request = Call(options, f, elements), _request(by)
    request["parts"] = whole("parts", parts, 1)
    return [members(part, call.elements) for part in call.run({"job": "balance", "balanced": request})["sets"]]
