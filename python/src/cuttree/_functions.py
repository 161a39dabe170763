"""What can be asked of a function.

Each call takes `f, elements` for a Python function, or a ready-made `Function` in place of the two.
"""
from __future__ import annotations

import csv
import json
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypedDict, Union

from ._engine import MEMORY, Reply, Request, ask
from ._errors import ARGUMENTS, BudgetError, Error, number
from ._evaluation import Evaluator, Spreader, spelled
from ._learned import Learned
from ._serving import serve
from ._subjects import Elements, Function, listed
from ._tree import TREE, Cut, Places, Tree, cut_of, members

if TYPE_CHECKING:
    from typing_extensions import Unpack

AnyFunction = Union[Function, Callable[..., object]]
_ABSENT: Any = type("Absent", (), {"__repr__": lambda _: "..."})()  # None may be an element
_STATS, _UNFINISHED = MEMORY + "stats", MEMORY + "unfinished.json"


class Options(TypedDict, total=False):
    """The keyword arguments of every function here that takes `f`. The first four are for a Python function."""

    executor: Executor | None  # shares each round of queries
    chunks: int  # the most tasks that a round is split into; 32 by default
    vectorized: bool  # f takes a Boolean matrix with a row for each set, and returns their values
    chain: Callable[..., Iterable[object]] | None  # chain(start, steps) returns f after each step is added to start
    workers: int | None  # the threads of a ready-made function
    seed: int | None
    tolerance: float | None  # how far a real value may be off
    budget: float | None  # the most queries
    journal: str | os.PathLike[str] | None  # keeps the answers for later runs
    progress: bool | None  # by default, shown in a terminal or a notebook


class _Call:
    """A function with its options. `rest` holds the arguments that came after it."""

    def __init__(self, options: Options, f: AnyFunction, elements: Any, **rest: Any) -> None:
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        self.f, self.options, self.rest = f, options, [x for x in (elements, *rest.values()) if x is not _ABSENT]
        is_ready = isinstance(f, Function)
        if not is_ready and not callable(f):
            raise TypeError(f"a {type(f).__name__} is no function; for a graph, pass cuttree.graph(...)")
        if len(self.rest) != len(wanted := [*["elements"] * (not is_ready), *rest]):
            raise TypeError(f"{'a ready-made function' if is_ready else 'f'} is followed by "
                            f"{', '.join(wanted) or 'no other positional argument'}")
        misplaced = {"executor", "vectorized", "chain"} if is_ready else {"workers"}
        if unfit := [name for name, value in options.items() if value and name in misplaced]:
            raise TypeError(f"{unfit[0]} has no use with a {'ready-made' if is_ready else 'Python'} function")
        self.elements = f.elements if isinstance(f, Function) else listed(self.rest.pop(0))

    @property
    def places(self) -> Places:
        return Places(self.elements)

    def _flags(self) -> list[str]:
        given: dict[str, Any] = dict(self.options)
        if isinstance(budget := given.get("budget"), float) and budget.is_integer():
            given["budget"] = int(budget)
        if given.get("journal") is not None:
            given["journal"] = os.path.abspath(given["journal"])
        return [f"{flag}={given[name]}" for flag, name in ARGUMENTS.items() if given.get(name) is not None]

    def _send(self, command: str, arguments: list[str], files: Mapping[str, str]) -> Reply:
        if isinstance(self.f, Function):
            request = self.f._request().copy()
            request["arguments"] = [command, *request["arguments"], *arguments]
            request["files"], request["numbered"] = {**request.get("files", {}), **files}, True
            return ask(request)
        if (chunks := self.options.get("chunks", 32)) < 1:
            raise ValueError("chunks must be at least 1")
        evaluator = Evaluator(self.f, self.elements, self.options.get("vectorized", False), self.options.get("chain"))
        evaluator.check_chain()
        executor = self.options.get("executor")
        answer = evaluator.answers if executor is None else Spreader(evaluator, executor, chunks).answers
        oracle = Request(arguments=[command, *arguments], files=dict(files))
        return serve(oracle, len(self.elements), answer, self.options.get("progress"))

    def run(self, command: str, *arguments: str, files: Mapping[str, str] | None = None) -> Reply:
        reply = self._send(command, [*arguments, *self._flags()], files or {})
        try:
            return reply.checked(self.elements, not isinstance(self.f, Function) or self.f._warn)
        except Error as error:
            error.stats = _stats(reply)
            if isinstance(error, BudgetError) and _UNFINISHED in reply.written:
                error.tree = self.tree(reply, _UNFINISHED)
            raise

    def tree(self, reply: Reply, name: str) -> Tree:
        document = json.loads(reply.written[name])
        document["settings"] = {key: document["settings"][key] for key in ("function", "method", "minimizer", "seed")}
        return Tree(document, self.elements, _stats(reply))

    def cut(self, command: str, *arguments: str) -> Cut:
        reply = self.run(command, *arguments, f"--stats={_STATS}")
        return cut_of(reply.output, self.elements)._with_stats(_stats(reply))


def _stats(reply: Reply) -> dict[str, object]:
    return dict(json.loads(reply.written.get(_STATS, "{}")))


def build(
    f: AnyFunction, elements: Elements = _ABSENT, *, method: str = "sweep", epsilon: float = 0,
    terminals: Iterable[Hashable] | None = None, below: float | None = None, **options: Unpack[Options]
) -> Tree:
    """Returns the Gomory-Hu tree of a symmetric submodular function.

    `f` takes a frozenset of the elements and returns a number. `elements` are distinct hashable
    objects, or a count n for 0 to n-1. `method` is "sweep", "ordered", "gkyy" or "gusfield". With
    `epsilon`, each cut may be up to 1+epsilon times its minimum. With `terminals`, only those become nodes.
    With `below`, only the lighter cuts are found. The other arguments are listed in `Options`.
    """
    call = _Call(options, f, elements)
    arguments = [f"--method={method}", f"--output={TREE}", f"--stats={_STATS}"]
    if epsilon and below is not None:
        raise ValueError("epsilon and below do not go together")
    arguments += [f"--epsilon={epsilon}"] if below is None else [f"--below={spelled(below)}"]
    if below is None and options.get("budget") is not None:
        arguments.append(f"--unfinished={_UNFINISHED}")
    if terminals is not None:
        arguments.append(f"--terminals={call.places.listing(terminals)}")
    return call.tree(call.run("build", *arguments), TREE)


def min_cut(
    f: AnyFunction, elements: Any = _ABSENT, s: Hashable = _ABSENT, t: Hashable = _ABSENT, *, epsilon: float = 0,
    **options: Unpack[Options]
) -> Cut:
    """Returns the value of a minimum cut between s and t, and the side of s, without a whole tree."""
    call = _Call(options, f, elements, s=s, t=t)
    source, sink = call.places.pair(*call.rest)
    return call.cut("cut", f"--epsilon={epsilon}", f"--from={source}", f"--to={sink}")


def global_min_cut(
    f: AnyFunction, elements: Elements = _ABSENT, *, epsilon: float = 0, **options: Unpack[Options]
) -> Cut:
    """Returns the value of the least cut of all, and its smaller side, without a whole tree."""
    return _Call(options, f, elements).cut("cut", "--global", f"--epsilon={epsilon}")


def min_cut_between(
    f: AnyFunction, elements: Any = _ABSENT, sources: Iterable[Hashable] = _ABSENT,
    sinks: Iterable[Hashable] = _ABSENT, *, side: str | None = None, **options: Unpack[Options]
) -> Cut:
    """Returns the least cut whose side holds the sources and no sink. `side` may be "smallest" or "largest"."""
    call = _Call(options, f, elements, sources=sources, sinks=sinks)
    inside, outside, places = list(call.rest[0]), set(call.rest[1]), call.places
    if not inside or not outside:
        raise ValueError("a cut needs a source and a sink")
    if shared := [element for element in inside if element in outside]:
        raise ValueError(f"{shared[0]!r} is both a source and a sink")
    ends = [f"--from={places.listing(inside)}", f"--to={places.listing(outside)}"]
    return call.cut("cut", *ends, *([f"--side={side}"] if side else []))


def all_min_cuts(
    f: AnyFunction, elements: Any = _ABSENT, s: Hashable = _ABSENT, t: Hashable = _ABSENT, *,
    limit: int | None = None, **options: Unpack[Options]
) -> list[Cut]:
    """Returns every minimum cut between s and t, or without those every global one.

    There can be exponentially many, so `limit` may end the list.
    """
    if s is _ABSENT and t is _ABSENT:
        call, ends = _Call(options, f, elements), ["--global"]
    else:
        call = _Call(options, f, elements, s=s, t=t)
        ends = [f"--{flag}={end}" for flag, end in zip(("from", "to"), call.places.pair(*call.rest))]
    reply = call.run("cut", "--all", *ends, f"--stats={_STATS}", *([] if limit is None else [f"--limit={limit}"]))
    (value, *sides), stats = reply.output.splitlines(), _stats(reply)
    return [Cut(number(value), members(side, call.elements))._with_stats(stats) for side in sides]


def minimize(f: Callable[..., object], elements: Elements, **options: Unpack[Options]) -> Cut:
    """Returns the least value of a submodular function, which need not be symmetric, and the smallest set with it."""
    if isinstance(f, Function):
        raise TypeError("a ready-made function is least at the empty set; see global_min_cut")
    return _Call(options, f, elements).cut("minimize")


def learn(f: Callable[..., object], elements: Elements, **options: Unpack[Options]) -> Learned:
    """Returns a sparse function as a ready-made one, so that f is never asked again. Raises `Error` if it is dense."""
    if isinstance(f, Function):
        raise TypeError("a ready-made function is known already")
    call = _Call(options, f, elements)
    path = MEMORY + "learned.json"
    reply = call.run("learn", f"--output={path}", f"--stats={_STATS}")
    return Learned(reply.written[path], call.elements, _stats(reply))


def verify(f: AnyFunction, tree: Tree, **options: Unpack[Options]) -> None:
    """Raises `Error` unless the tree is a Gomory-Hu tree of f. Its message gives elements by their places."""
    call = _Call(options, f, _ABSENT if isinstance(f, Function) else tree.elements)
    if set(call.elements) != set(tree.elements):
        raise Error("the tree and the function have different elements")
    places = call.places
    labels = [str(places[element]) for element in tree.elements]
    call.run("verify", TREE, files={TREE: json.dumps(dict(tree._document, labels=labels))})


def check(f: AnyFunction, elements: Elements = _ABSENT, *, samples: int = 2000, **options: Unpack[Options]) -> None:
    """Raises `LawError` if f is seen to break a law. It tries every set of up to 16 elements, and else samples."""
    _Call(options, f, elements).run("check", f"--samples={samples}")


def compare(
    f: AnyFunction, elements: Elements = _ABSENT, *, methods: Iterable[str] = ("sweep", "gkyy", "gusfield"),
    minimizer: str = "auto", epsilon: float = 0, learning: bool = True, **options: Unpack[Options]
) -> list[dict[str, object]]:
    """Builds the tree by each method, checks that they agree, and returns a row of costs for each.

    Without `learning`, the sweep finds the cuts of a sparse function by minimizations too.
    """
    table, names = MEMORY + "costs.csv", [methods] if isinstance(methods, str) else methods
    flags = [f"--methods={','.join(names)}", f"--minimizer={minimizer}", f"--epsilon={epsilon}", f"--output={table}"]
    flags.append(f"--no-learning={not learning}")
    rows = csv.DictReader(_Call(options, f, elements).run("compare", *flags).written[table].splitlines())
    return [{key: _cell(text) for key, text in row.items()} for row in rows]


def _cell(text: str) -> object:
    with suppress(ValueError):
        return number(text)
    return text or None
