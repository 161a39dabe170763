"""One job on a function, with its options."""
from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing
from typing import Any, TypedDict, Union

from ._elements import Places, listed
from ._engine import ask
from ._errors import Error, checked
from ._evaluation import Evaluator, Spreader
from ._messages import Reply, Request, Settings
from ._progress import Progress
from ._scalars import absolute, amount, switch, whole
from ._subjects import Connectivity, Function
from ._tree import Tree

AnyFunction = Union[Function, Callable[..., object]]
ABSENT: Any = type("Absent", (), {"__repr__": lambda _: "..."})()  # None may be an element


class BudgetError(Error):
    """The next round of queries would have passed the budget.

    After `build`, `tree` is the unfinished tree so far, or None if not every element had been asked alone.
    """

    tree: Tree | None = None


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


def _settings(options: Options) -> Settings:
    settings = Settings()
    if (workers := options.get("workers")) is not None:
        settings["workers"] = whole("workers", workers, 1, 1024)
    if (seed := options.get("seed")) is not None:
        settings["seed"] = whole("seed", seed, 0, 2**64 - 1)
    if (tolerance := options.get("tolerance")) is not None:
        settings["tolerance"] = amount("tolerance", tolerance)
    if (budget := options.get("budget")) is not None:
        settings["budget"] = whole("budget", budget, 1)
    if (journal := options.get("journal")) is not None:
        settings["journal"] = absolute(journal)
    return settings


class Call:
    """A function with its options. `rest` holds the arguments that came after it, and after its elements."""

    def __init__(self, options: Options, f: AnyFunction, elements: Any, **rest: Any) -> None:
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        if not callable(f):
            raise TypeError(f"a {type(f).__name__} is no function; for a graph, pass cuttree.graph(...)")
        self.f = f
        self.options = options
        self.rest = [x for x in (elements, *rest.values()) if x is not ABSENT]
        has_elements = isinstance(f, Function)
        if len(self.rest) != len(wanted := [*["elements"] * (not has_elements), *rest]):
            raise TypeError(f"{'a ready-made function' if has_elements else 'f'} is followed by "
                            f"{', '.join(wanted) or 'no other positional argument'}")
        is_ready = is_ready_made(f)
        misplaced = {"executor", "vectorized", "chain"} if is_ready else {"workers"}
        if unfit := [name for name, value in options.items() if value and name in misplaced]:
            raise TypeError(f"{unfit[0]} has no use with a {'ready-made' if is_ready else 'Python'} function")
        self.elements = f.elements if isinstance(f, Function) else listed(self.rest.pop(0))
        self.settings = _settings(options)

    @property
    def places(self) -> Places:
        return Places(self.elements)

    def run(self, request: Request) -> Reply:
        request["settings"] = self.settings
        if isinstance(self.f, Function) and is_ready_made(self.f):
            request["function"] = self.f._description()
            reply = ask(request)
        else:
            reply = self._serve(request)
        if "failure" in reply and reply["failure"]["kind"] == "budget":
            error = BudgetError(reply["failure"]["message"])
            error.stats = reply.get("costs", {})
            error.tree = self.tree_of(reply) if "tree" in reply else None
            raise error
        return checked(reply, self.elements)

    def _serve(self, request: Request) -> Reply:
        options = self.options
        if (chunks := options.get("chunks", 32)) < 1:
            raise ValueError("chunks must be at least 1")
        f = self.f.g if isinstance(self.f, Connectivity) else self.f
        vectorized = switch("vectorized", options.get("vectorized") or False)
        evaluator = Evaluator(f, self.elements, vectorized, options.get("chain"))
        evaluator.check_chain()
        executor = options.get("executor")
        answers = evaluator.answers if executor is None else Spreader(evaluator, executor, chunks).answers
        request["callable"] = {"size": len(self.elements), "connectivity": isinstance(self.f, Connectivity)}
        with closing(Progress(options.get("progress"))) as progress:
            return ask(request, lambda chains: progress.counting(answers(chains)))

    def tree_of(self, reply: Reply) -> Tree:
        return Tree(reply["tree"], self.elements, reply["costs"])


def is_ready_made(f: AnyFunction) -> bool:
    """Holds if the engine evaluates f by itself."""
    return isinstance(f, Function) and not isinstance(f, Connectivity)
