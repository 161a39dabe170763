"""The command's failures, as exceptions in the user's terms."""
from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from ._tree import Tree


class Error(Exception):
    """A run failed. Its `stats` are the counts so far, if it had begun."""

    stats: Mapping[str, object] = {}


class BudgetError(Error):
    """The next round of queries would have passed the budget.

    After `build`, `tree` is the unfinished tree so far, or None if not every element had been asked alone.
    """

    tree: Tree | None = None


class LawError(Error):
    """The function breaks a law, as its `values` on some `sets` show.

    `law` is "finite", with one set; "symmetric", with a set and its complement; or "submodular",
    with two sets, their union and their intersection.
    """

    law = ""
    sets: Sequence[frozenset[Hashable]] = ()
    values: Sequence[float] = ()


class Failure(TypedDict, total=False):
    """What the command prints under --json-errors."""

    kind: str
    cause: str
    remedies: list[dict[str, str]]
    law: str
    sets: list[list[int]]
    values: list[str]


ARGUMENTS = {"--seed": "seed", "--tolerance": "tolerance", "--max-queries": "budget", "--journal": "journal",
             "--workers": "workers"}


def number(text: str) -> float:
    """Keeps a whole number exact."""
    return int(text) if text.lstrip("-").isdigit() else float(text)


def _worded(remedy: Mapping[str, str]) -> str:
    name, value = ARGUMENTS.get(remedy["flag"], remedy["flag"][2:].replace("-", "_")), remedy.get("value")
    if value and remedy["flag"] not in ARGUMENTS:  # a keyword of `read`
        value = {"true": "True", "false": "False"}.get(value, repr(value))
    action = f"pass {name}={'PATH' if value == 'FILE' else value}" if value else f"see {name}"
    return f"{remedy['case']}, {action}" if "case" in remedy else action


def _witness(failure: Failure, elements: Sequence[Hashable], remedies: list[str]) -> LawError:
    sets = [[elements[place] for place in places] for places in failure["sets"]]
    terms = [f"f({{{', '.join(map(repr, members))}}}) = {text}" for members, text in zip(sets, failure["values"])]
    breach = "the function's value is not a finite number" if failure["law"] == "finite" else \
        f"the function is not {failure['law']}"
    rule = ["the first two must add up to at least their union plus their intersection"]
    noise = [f"it may be noise; {remedy}" for remedy in remedies]
    error = LawError("; ".join([f"{breach}: {', '.join(terms)}", *rule * (len(sets) == 4), *noise]))
    error.law, error.values = failure["law"], [number(text) for text in failure["values"]]
    error.sets = [frozenset(members) for members in sets]
    return error


def error_of(failure: Failure, elements: Sequence[Hashable]) -> Error:
    remedies = [_worded(remedy) for remedy in failure.get("remedies", [])]
    if failure["kind"] == "law" and elements:
        return _witness(failure, elements, remedies)
    return (BudgetError if failure["kind"] == "budget" else Error)("; ".join([failure["cause"], *remedies]))
