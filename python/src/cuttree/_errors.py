"""The engine's failures and warnings, in the user's terms."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Hashable, Mapping, Sequence

from ._messages import Fault, Reply


class Error(Exception):
    """A run failed. Its `stats` are the counts so far, if it had begun."""

    stats: Mapping[str, object] = {}


class LawError(Error):
    """The function breaks a law, as its `values` on some `sets` show.

    `law` is "finite", with one set; "symmetric", with a set and its complement; or "submodular",
    with two sets, their union and their intersection.
    """

    law = ""
    sets: Sequence[frozenset[Hashable]] = ()
    values: Sequence[float] = ()


class OptionValueError(Error, ValueError):
    """An option is out of range. A program may catch either kind."""


class OptionTypeError(Error, TypeError):
    """An option is unknown, or of another type."""


def number(text: str) -> float:
    """Keeps a whole number exact."""
    return int(text) if text.lstrip("-").isdigit() else float(text)


def _witness(fault: Fault, elements: Sequence[Hashable]) -> LawError:
    sets = [[elements[place] for place in places] for places in fault["sets"]]
    shown = [f"f({{{', '.join(map(repr, members))}}}) = {text}" for members, text in zip(sets, fault["values"])]
    subject = "the function" if fault["term"] is None else f"term {fault['term']}"
    breach = f"{subject}'s value is not a finite number" if fault["law"] == "finite" else \
        f"{subject} is not {fault['law']}"
    clauses = [f"{breach}: {', '.join(shown)}"]
    if fault["law"] == "submodular":
        clauses.append("the first two must add up to at least their union plus their intersection")
    for remedy in fault["remedies"] or ():
        reason = "if it is submodular, take its connectivity function" if "connectivity" in remedy else \
            "it may be noise"
        clauses += [reason, remedy]
    error = LawError("; ".join(clauses))
    error.law = fault["law"]
    error.values = [number(text) for text in fault["values"]]
    error.sets = [frozenset(members) for members in sets]
    return error


def _error_of(fault: Fault, elements: Sequence[Hashable]) -> Error:
    most_named = 12
    if fault["kind"] == "law" and elements:
        return _witness(fault, elements)
    if fault["among"]:
        names = ", ".join(repr(elements[place]) for place in fault["among"][:most_named])
        return Error(f"{fault['message']}, among them {names}")
    return (OptionValueError if fault["kind"] == "usage" else Error)(fault["message"])


def checked(reply: Reply, elements: Sequence[Hashable] = ()) -> Reply:
    """Raises the reply's failure, or else issues its warnings."""
    if "failure" in reply:
        error = _error_of(reply["failure"], elements)
        error.stats = reply.get("costs", {})
        raise error
    for text in reply.get("warnings", ()):
        warn(text)
    return reply


def warn(text: str) -> None:
    """Points to the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(text, RuntimeWarning, stacklevel=level)
