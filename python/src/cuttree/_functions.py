"""What can be asked of a Python function."""
from __future__ import annotations

import json
import operator
import os
import tempfile
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, SupportsIndex, TypedDict, Union

from ._errors import ARGUMENTS, Error, number
from ._evaluation import Function, Spreader
from ._serving import serve
from ._tree import Cut, Tree, cut_of, members, Places

if TYPE_CHECKING:
    from typing_extensions import Unpack

Elements = Union[int, Iterable[Hashable]]


class Options(TypedDict, total=False):
    """The keyword arguments of every function here that takes `f`."""

    executor: Executor | None  # shares each round of queries
    chunks: int  # the most tasks that a round is split into; 32 by default
    vectorized: bool  # f takes a Boolean matrix with a row for each set, and returns their values
    seed: int | None
    tolerance: float | None  # how far a real value may be off
    budget: float | None  # the most queries
    journal: str | os.PathLike[str] | None  # keeps the answers for later runs
    progress: bool | None  # by default, shown in a terminal or a notebook


def _listed(elements: Elements) -> list[Hashable]:
    if isinstance(elements, SupportsIndex) and not isinstance(elements, Iterable):
        if (count := operator.index(elements)) < 0:
            raise ValueError(f"a function cannot have {count} elements")
        return list(range(count))
    listed = list(elements)
    if isinstance(elements, (set, frozenset)):
        listed.sort(key=repr)  # a set's order changes between runs, and a journal must not
    Places(listed)
    return listed


def _ask(arguments: list[str], f: Callable[..., object], elements: list[Hashable], options: Options) -> str:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if (chunks := options.get("chunks", 32)) < 1:
        raise ValueError("chunks must be at least 1")
    function, executor = Function(f, elements, options.get("vectorized", False)), options.get("executor")
    given: dict[str, object] = dict(options)
    if isinstance(budget := given.get("budget"), float) and budget.is_integer():
        given["budget"] = int(budget)
    flags = [f"{flag}={given[name]}" for flag, name in ARGUMENTS.items() if given.get(name) is not None]
    answer = function.answers if executor is None else Spreader(function, executor, chunks).answers
    return serve(arguments + flags, elements, answer, options.get("progress"))


def _ask_with_stats(
    arguments: list[str], f: Callable[..., object], elements: list[Hashable], options: Options
) -> tuple[str, dict[str, object]]:
    with tempfile.TemporaryDirectory() as folder:
        stats = Path(folder, "stats.json")
        try:
            return _ask([*arguments, f"--stats={stats}"], f, elements, options), json.loads(stats.read_bytes())
        except Error as error:
            if stats.exists():
                error.stats = json.loads(stats.read_bytes())
            raise


def build(
    f: Callable[..., object], elements: Elements, *, method: str = "sweep", epsilon: float = 0,
    **options: Unpack[Options]
) -> Tree:
    """Returns the Gomory-Hu tree of a symmetric submodular function.

    `f` takes a frozenset of the elements and returns a number. `elements` are distinct hashable
    objects, or a count n for 0 to n-1. `method` is "sweep", "ordered", "gkyy" or "gusfield". With
    `epsilon`, each cut may be up to 1+epsilon times its minimum. The other arguments are listed in `Options`.
    """
    listed = _listed(elements)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tree.json")
        arguments = ["build", f"--method={method}", f"--epsilon={epsilon}", f"--output={path}"]
        _, stats = _ask_with_stats(arguments, f, listed, options)
        document = json.loads(path.read_bytes())
    document["settings"] = {key: document["settings"][key] for key in ("function", "method", "minimizer", "seed")}
    return Tree(document, listed, stats)


def min_cut(
    f: Callable[..., object], elements: Elements, s: Hashable, t: Hashable, *, epsilon: float = 0,
    **options: Unpack[Options]
) -> Cut:
    """Returns the value of a minimum cut between s and t, and the side of s, without a whole tree."""
    listed = _listed(elements)
    arguments = ["cut", f"--epsilon={epsilon}", *Places(listed).pair(s, t)]
    return cut_of(_ask_with_stats(arguments, f, listed, options)[0], listed)


def global_min_cut(
    f: Callable[..., object], elements: Elements, *, epsilon: float = 0, **options: Unpack[Options]
) -> Cut:
    """Returns the value of the least cut of all, and its smaller side, without a whole tree."""
    listed = _listed(elements)
    return cut_of(_ask_with_stats(["cut", "--global", f"--epsilon={epsilon}"], f, listed, options)[0], listed)


def min_cut_between(
    f: Callable[..., object], elements: Elements, sources: Iterable[Hashable], sinks: Iterable[Hashable], *,
    side: str | None = None, **options: Unpack[Options]
) -> Cut:
    """Returns the least cut whose side holds the sources and no sink. `side` may be "smallest" or "largest"."""
    listed, inside, outside = _listed(elements), list(sources), set(sinks)
    if not inside or not outside:
        raise ValueError("a cut needs a source and a sink")
    if shared := [element for element in inside if element in outside]:
        raise ValueError(f"{shared[0]!r} is both a source and a sink")
    places = Places(listed)
    arguments = ["cut", f"--from={places.listing(inside)}", f"--to={places.listing(outside)}"]
    return cut_of(_ask(arguments + ([f"--side={side}"] if side else []), f, listed, options), listed)


def all_min_cuts(
    f: Callable[..., object], elements: Elements, s: Hashable, t: Hashable, *, limit: int | None = None,
    **options: Unpack[Options]
) -> list[Cut]:
    """Returns every minimum cut between s and t, or at most `limit` of them: there can be exponentially many."""
    listed = _listed(elements)
    arguments = ["cut", "--all", *Places(listed).pair(s, t), *([] if limit is None else [f"--limit={limit}"])]
    value, *sides = _ask(arguments, f, listed, options).splitlines()
    return [Cut(number(value), members(side, listed)) for side in sides]


def minimize(f: Callable[..., object], elements: Elements, **options: Unpack[Options]) -> Cut:
    """Returns the least value of a submodular function, which need not be symmetric, and the smallest set with it."""
    listed = _listed(elements)
    return cut_of(_ask_with_stats(["minimize"], f, listed, options)[0], listed)


def verify(f: Callable[..., object], tree: Tree, **options: Unpack[Options]) -> None:
    """Raises `Error` unless the tree is a Gomory-Hu tree of f. Its message gives elements by their places."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "tree.json")).write_text(tree._numbered, encoding="utf-8")
        _ask(["verify", str(path)], f, tree.elements, options)


def check(f: Callable[..., object], elements: Elements, *, samples: int = 2000, **options: Unpack[Options]) -> None:
    """Raises `LawError` if f is seen to break a law. It tries every set of up to 16 elements, and else samples."""
    _ask(["check", f"--samples={samples}"], f, _listed(elements), options)
