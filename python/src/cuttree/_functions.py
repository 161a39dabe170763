"""What can be asked of a function.

Each call takes `f, elements` for a Python function, or a ready-made `Function` in place of the two.
"""
from __future__ import annotations

import logging
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any

from ._call import ABSENT, AnyFunction, Call, Options, is_ready_made
from ._elements import Elements, in_order
from ._errors import Error, OptionValueError, number
from ._learned import Learned
from ._messages import BuildRequest, CutRequest
from ._scalars import amount, switch, threshold, whole, word
from ._subjects import Function
from ._tree import Cut, Tree, cuts_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _choose_strategies(call: Call, minimizer: str, checks: bool, learning: bool) -> None:
    call.settings["minimizer"] = word("minimizer", minimizer)
    call.settings["skip_checks"] = not switch("checks", checks)
    call.settings["skip_learning"] = not switch("learning", learning)


def build(
    f: AnyFunction, elements: Elements = ABSENT, *, method: str = "sweep", epsilon: float = 0,
    terminals: Iterable[Hashable] | None = None, below: float | None = None, minimizer: str = "auto",
    checks: bool = True, learning: bool = True, **options: Unpack[Options]
) -> Tree:
    """Returns the Gomory-Hu tree of a symmetric submodular function.

    `f` takes a frozenset of the elements and returns a number. `elements` are distinct hashable
    objects, or a count n for 0 to n-1. `method` is "sweep", "ordered", "gkyy" or "gusfield", and `minimizer` is
    "auto", "wolfe", "brute", or for a graph "local-flow", "max-flow" or "sparsifier". With
    `epsilon`, each cut may be up to 1+epsilon times its minimum. With `terminals`, only those become nodes.
    With `below`, only the lighter cuts are found. Without `checks`, no query tests the laws or the tree's sides.
    Without `learning`, a sparse function's cuts come from minimizations too. The rest is listed in `Options`.
    """
    call = Call(options, f, elements)
    if epsilon and below is not None:
        raise ValueError("epsilon and below do not go together")
    _choose_strategies(call, minimizer, checks, learning)
    call.settings["method"] = word("method", method)
    call.settings["epsilon"] = amount("epsilon", epsilon)
    request = BuildRequest(keep_unfinished=below is None and "budget" in call.settings)
    if below is not None:
        request["below"] = threshold(below)
    if terminals is not None:
        request["terminals"] = call.places.chosen("terminals", terminals)
        if not request["terminals"]:
            raise OptionValueError("terminals lists nothing; leave it None to take all elements")
    reply = call.run({"job": "build", "build": request})
    if "star" in reply:
        _point_to_balanced_cuts(reply["star"])
    return call.tree_of(reply)


@cache
def _point_to_balanced_cuts(note: str) -> None:
    """Speaks once in a process. It is no warning, since a program may turn those into errors."""
    logging.getLogger("cuttree").warning("%s; for balanced cuts, see cuttree.balanced_cut and cuttree.cluster", note)


def _cuts(call: Call, request: CutRequest, epsilon: float = 0) -> list[Cut]:
    call.settings["epsilon"] = amount("epsilon", epsilon)
    return cuts_of(call.run({"job": "cut", "cut": request}), call.elements)


def _between_pair(call: Call) -> CutRequest:
    source, sink = call.places.pair(*call.rest)
    return {"from": [source], "to": [sink]}


def min_cut(
    f: AnyFunction, elements: Any = ABSENT, s: Hashable = ABSENT, t: Hashable = ABSENT, *, epsilon: float = 0,
    **options: Unpack[Options]
) -> Cut:
    """Returns the value of a minimum cut between s and t, and the side of s, without a whole tree."""
    call = Call(options, f, elements, s=s, t=t)
    return _cuts(call, _between_pair(call), epsilon)[0]


def global_min_cut(
    f: AnyFunction, elements: Elements = ABSENT, *, epsilon: float = 0, method: str = "sweep",
    **options: Unpack[Options]
) -> Cut:
    """Returns the value of the least cut of all, and its smaller side, by the `method` "sweep" or "queyranne"."""
    if (name := word("method", method)) not in ("sweep", "queyranne"):
        raise OptionValueError(f"unknown method {method!r}; choose from sweep, queyranne")
    return _cuts(Call(options, f, elements), {"queyranne": name == "queyranne"}, epsilon)[0]


def min_cut_between(
    f: AnyFunction, elements: Any = ABSENT, sources: Iterable[Hashable] = ABSENT,
    sinks: Iterable[Hashable] = ABSENT, *, side: str | None = None, **options: Unpack[Options]
) -> Cut:
    """Returns the least cut whose side holds the sources and no sink. `side` may be "smallest" or "largest"."""
    call = Call(options, f, elements, sources=sources, sinks=sinks)
    inside, outside = map(call.places.chosen, ("sources", "sinks"), call.rest)
    if not inside or not outside:
        raise ValueError("a cut needs a source and a sink")
    if shared := set(inside) & set(outside):
        raise ValueError(f"{call.elements[min(shared)]!r} is both a source and a sink")
    return _cuts(call, {"from": inside, "to": outside, "side": word("side", side or "")})[0]


def all_min_cuts(
    f: AnyFunction, elements: Any = ABSENT, s: Hashable = ABSENT, t: Hashable = ABSENT, *,
    limit: int | None = None, **options: Unpack[Options]
) -> list[Cut]:
    """Returns every minimum cut between s and t, or without those every global one.

    There can be exponentially many, so `limit` may end the list.
    """
    is_global = s is ABSENT and t is ABSENT
    call = Call(options, f, elements) if is_global else Call(options, f, elements, s=s, t=t)
    request: CutRequest = {} if is_global else _between_pair(call)
    request["all"] = True
    if limit is not None:
        request["limit"] = whole("limit", limit, 1)
    return _cuts(call, request)


def minimize(f: Callable[..., object], elements: Elements, **options: Unpack[Options]) -> Cut:
    """Returns the least value of a submodular function, which need not be symmetric, and the smallest set with it."""
    if isinstance(f, Function):
        raise TypeError("a ready-made function is least at the empty set; see global_min_cut")
    call = Call(options, f, elements)
    return cuts_of(call.run({"job": "minimize"}), call.elements)[0]


def learn(f: Callable[..., object], elements: Elements = ABSENT, **options: Unpack[Options]) -> Learned:
    """Returns a sparse function as a ready-made one, so that f is never asked again. Raises `Error` if it is dense."""
    if is_ready_made(f):
        raise TypeError("a ready-made function is known already")
    call = Call(options, f, elements)
    reply = call.run({"job": "learn"})
    return Learned(reply["text"], call.elements, reply["costs"])


def verify(f: AnyFunction, tree: Tree, **options: Unpack[Options]) -> None:
    """Raises `Error` unless the tree is a Gomory-Hu tree of f."""
    if not isinstance(tree, Tree):
        raise TypeError(f"a {type(tree).__name__} is no Tree; cuttree.load reads one from a file")
    call = Call(options, f, ABSENT if isinstance(f, Function) else tree.elements)
    if set(call.elements) != set(tree.elements):
        raise Error("the tree and the function have different elements")
    call.run({"job": "verify", "tree": tree._renumbered(call.places)})


def check(f: AnyFunction, elements: Elements = ABSENT, *, samples: int = 2000, **options: Unpack[Options]) -> None:
    """Raises `LawError` if f is seen to break a law. It tries every set of up to 16 elements, and else samples."""
    Call(options, f, elements).run({"job": "check", "check": {"samples": whole("samples", samples, 1, 2**30)}})


def compare(
    f: AnyFunction, elements: Elements = ABSENT, *, methods: Iterable[str] = ("sweep", "gkyy", "gusfield"),
    minimizer: str = "auto", epsilon: float = 0, checks: bool = True, learning: bool = True, **options: Unpack[Options]
) -> list[dict[str, object]]:
    """Builds the tree by each method, checks that they agree, and returns a row of costs for each."""
    call = Call(options, f, elements)
    _choose_strategies(call, minimizer, checks, learning)
    call.settings["epsilon"] = amount("epsilon", epsilon)
    names = [word("a method", name) for name in (methods.split(",") if isinstance(methods, str) else in_order(methods))]
    if not names:
        raise OptionValueError("methods lists nothing")
    header, *rows = call.run({"job": "compare", "compare": {"methods": names}})["rows"]
    return [dict(zip(header, map(_cell, row))) for row in rows]


def _cell(text: str) -> object:
    with suppress(ValueError):
        return number(text)
    return text or None
