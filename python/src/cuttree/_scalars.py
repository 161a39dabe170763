"""Checks the arguments that are single values. A number may also come as its text."""
from __future__ import annotations

import math
import operator
import os
from decimal import Decimal
from typing import Any, SupportsFloat, SupportsIndex, SupportsInt

from ._errors import OptionTypeError, OptionValueError

_MOST_NOISE = 1e-3  # of a weight, beside 1 and beside the largest


def spelled(value: object) -> str:
    """Returns a function's value or a weight as text."""
    if type(value) in (int, float):
        return repr(value)
    if isinstance(value, SupportsIndex):
        try:
            return str(int(operator.index(value)))  # before Python 3.10, a bool stays one
        except TypeError:  # an array of one real number
            pass
    if isinstance(value, SupportsFloat):
        return repr(float(value))
    raise TypeError(f"a value must be a number, not {value!r}")


def threshold(value: object) -> str:
    return str(value) if isinstance(value, (str, Decimal)) else spelled(value)


def is_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # NumPy's too


def is_missing(value: Any) -> bool:
    """Holds for what is not equal to itself: NaN, NaT, and the NA of pandas."""
    try:
        return bool(value != value)
    except TypeError:
        return True


def whole(name: str, value: Any, least: int, most: int = 2**63 - 1) -> int:
    wanted = f"{name} must be a whole number from {least} to {most}, not {value!r}"
    if is_bool(value) or not isinstance(value, (str, SupportsInt, SupportsIndex)):
        raise OptionTypeError(wanted)
    try:
        count = int(value)
    except (ValueError, OverflowError):
        raise OptionValueError(wanted) from None
    if not least <= count <= most or count != value and not isinstance(value, str):
        raise OptionValueError(wanted)
    return count


def amount(name: str, value: Any) -> float:
    wanted = f"{name} must be a finite number that is not negative, not {value!r}"
    if is_bool(value) or not isinstance(value, (str, SupportsFloat)):
        raise OptionTypeError(wanted)
    try:
        real = float(value)
    except ValueError:
        raise OptionValueError(wanted) from None
    if not 0 <= real < math.inf:
        raise OptionValueError(wanted)
    return abs(real)  # not -0


def share_or_auto(name: str, value: Any) -> str:
    if isinstance(value, str) and value.lower() == "auto":
        return "auto"
    wanted = f'{name} must be "auto" or a number from 0 to 1, not {value!r}'
    if is_bool(value) or not isinstance(value, (str, SupportsFloat)):
        raise OptionTypeError(wanted)
    try:
        share = amount(name, value)
    except OptionValueError:
        raise OptionValueError(wanted) from None
    if share > 1:
        raise OptionValueError(wanted)
    return repr(share)


def switch(name: str, value: Any) -> bool:
    text = str(value).lower()
    if text not in ("true", "false", "1", "0"):
        raise OptionTypeError(f"{name} must be True or False, not {value!r}")
    return text in ("true", "1")


def word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise OptionTypeError(f"{name} must be a string, not {value!r}")
    return value.lower()


def absolute(path: str | os.PathLike[str]) -> str:
    return os.path.abspath(os.fsdecode(path))


def first_bad_weight(texts: list[str]) -> int | None:
    """Finds NaN, or a weight that is clearly negative. The tolerance of a call judges one that may be noise."""
    suspects = [i for i, text in enumerate(texts) if text[0] in "-n"]
    if not suspects:
        return None
    largest = max((weight for weight in map(float, texts) if 0 < weight < math.inf), default=1.0)
    return next((i for i in suspects if not -float(texts[i]) < _MOST_NOISE * min(largest, 1.0)), None)
