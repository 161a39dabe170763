"""Functions that a file defines."""
from __future__ import annotations

import csv
import io
import os
from collections.abc import Callable, Mapping
from typing import Any

from ._elements import positional
from ._engine import ask
from ._errors import Error, OptionTypeError, OptionValueError, checked
from ._messages import Description
from ._scalars import absolute, amount, share_or_auto, switch, whole, word
from ._subjects import Function


def _column(name: str, value: object) -> str:
    """Takes a name, or a number from 1."""
    return value if isinstance(value, str) else str(whole(name, value, 0))


def _columns(name: str, value: object) -> list[str]:
    if isinstance(value, int):
        return [_column(name, value)]
    items = next(csv.reader([value]), []) if isinstance(value, str) else positional(name, value)
    return [_column(name, item) for item in items]


def _ends(name: str, value: object) -> list[str]:
    columns = [column.strip() for column in _columns(name, value)]
    if len(columns) != 2 or "" in columns:
        raise OptionValueError(f"{name} must be two columns, not {value!r}")
    return columns


def _text(name: str, value: object) -> str:
    word(name, value)
    return str(value)


def _groups(name: str, value: object) -> list[str]:
    """Takes a dictionary of names and their columns, or what the flag takes, once or in a list."""
    if not isinstance(value, Mapping):
        return [_text(name, item) for item in ([value] if isinstance(value, str) else positional(name, value))]
    groups = []
    for group, columns in value.items():
        if "=" in str(group):
            raise OptionValueError(f"the name of a group cannot hold '=', as {group!r} does")
        row = io.StringIO()
        csv.writer(row).writerow(_columns(name, columns))
        groups.append(f"{group}={row.getvalue().rstrip()}")
    return groups


_KEYWORDS: dict[str, Callable[[str, Any], object]] = {
    "function": word,
    "split": _text,
    "size": lambda name, value: whole(name, value, 0, 2**27),
    "format": word,
    "ends": _ends,
    "weight": _column,
    "tolerance": amount,
    "label": _column,
    "bipartite": switch,
    "exact_labels": switch,
    "mirrored": word,
    "graph": lambda name, value: whole(name, value, 1),
    "encoding": _text,
    "skip_lines": lambda name, value: whole(name, value, 0),
    "separator": _text,
    "decimal": word,
    "header": switch,
    "no_comments": switch,
    "columns": _columns,
    "covariance": switch,
    "drop_incomplete": switch,
    "shrinkage": share_or_auto,
    "group": _groups,
    "group_by": _text,
}


class _File(Function):
    def __init__(self, path: str, options: dict[str, object]) -> None:
        self._path = path
        self._state = self._present_state()
        file: dict[str, object] = {"path": path, **options}
        labels = checked(ask({"job": "labels", "function": {"file": file}})).get("labels", [])
        super().__init__(os.path.basename(path), labels, {"file": file, "quiet": True})

    def _present_state(self) -> tuple[int, int]:
        status = os.stat(self._path)
        return status.st_size, status.st_mtime_ns

    def _description(self) -> Description:
        if self._present_state() != self._state:
            raise Error(f"{self._path} has changed since it was read; read it again")
        return super()._description()


def read(path: str | os.PathLike[str], **flags: object) -> Function:
    """Returns the function of a graph, a hypergraph or a table in a file. Its elements are the labels, as text.

    The keywords are the command's flags for reading, such as `function="cut-rank"` or `ends=("from", "to")`.
    """
    given = {name.replace("-", "_"): value for name, value in flags.items() if value is not None}
    if unknown := given.keys() - _KEYWORDS.keys():
        raise OptionTypeError(f"unexpected keyword argument {min(unknown)!r}; choose from {', '.join(_KEYWORDS)}")
    return _File(absolute(path), {name: _KEYWORDS[name](name, value) for name, value in given.items()})
