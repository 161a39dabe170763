"""The mutual information of a table's columns."""
from __future__ import annotations

import base64
import math
from array import array
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from ._elements import Places, in_order, is_unordered, listed, positional
from ._scalars import is_missing, share_or_auto
from ._subjects import Function

_SHAPE = "the data must have a row for each observation, and a column for each variable"


class _Table(NamedTuple):
    names: list[Hashable]
    rows: list[list[Any]]


def gaussian_mi(data: Any = None, *, covariance: Any = None, shrinkage: float | str | None = None,
                groups: Any = None) -> Function:
    """Returns the mutual information, in nats, between some columns and the others, if they are jointly normal.

    `data` is a DataFrame, an array, a list of rows or of dictionaries, or a dictionary of columns. In its
    place, `covariance` may also hold correlations.

    `shrinkage` moves each correlation towards 0 by a share from 0 to 1, or by "auto" for that of Ledoit and Wolf.
    `groups` makes one element of several columns. It is a dictionary of names and their columns, or a function
    that gives the name of a column's group. A column in no group stays an element.
    """
    if (data is None) == (covariance is None):
        raise TypeError("give either data or covariance")
    if hasattr(covariance, "columns") and set(covariance.index) == set(covariance.columns):
        covariance = covariance.loc[list(covariance.columns)]
    names, rows = _table_of(covariance if data is None else data, rows_may_be_text=False)
    share = "" if shrinkage is None else share_or_auto("shrinkage", shrinkage)
    if data is not None and len(rows) <= len(names) and share in ("", "0.0"):
        raise ValueError('the data needs more rows than columns, or shrinkage="auto"; '
                         "if it is a covariance matrix, pass it as covariance=")
    if data is None and len(rows) != len(names):
        raise ValueError(f"a covariance matrix is square, but this has {len(rows)} rows and {len(names)} columns")

    def cell(value: Any, row: int, column: int) -> float:
        try:
            if math.isfinite(real := float(value)):
                return real
        except (TypeError, ValueError):
            pass
        raise ValueError(f"column {names[column]!r} has {value!r} in row {row}, which is not a finite number")

    cells = (cell(value, i, j) for i, row in enumerate(rows) for j, value in enumerate(row))
    return _information("gaussian-mi", names, cells, groups, covariance=data is None, shrinkage=share)


def discrete_mi(data: Any, *, groups: Any = None) -> Function:
    """Returns the mutual information, in nats, between some columns and the others. NaN is one more category.

    `data` and `groups` are as for `gaussian_mi`. A row may also be a string, with a character in each column.
    """
    names, rows = _table_of(data, rows_may_be_text=True)
    codes: list[dict[Hashable, int]] = [{} for _ in names]

    def cell(known: dict[Hashable, int], value: Any) -> int:
        return known.setdefault(None if is_missing(value) else value, len(known))

    return _information("discrete-mi", names, (code for row in rows for code in map(cell, codes, row)), groups)


def _information(kind: str, names: list[Hashable], cells: Iterable[float], groups: Any, *,
                 covariance: bool = False, shrinkage: str = "") -> Function:
    grouped = None if groups is None else _columns_by_group(names, groups)
    elements = names if grouped is None else list(grouped)
    return Function(kind, elements, {"table": {
        "names": list(map(str, names)),
        "cells": base64.b64encode(array("d", cells).tobytes()).decode(),
        "discrete": kind == "discrete-mi",
        "covariance": covariance,
        "shrinkage": shrinkage,
        "groups": None if grouped is None else list(grouped.values()),
        "group_names": list(map(str, elements)),
    }})


def _columns_by_group(names: list[Hashable], groups: Any) -> dict[Hashable, list[int]]:
    """Lists the groups in the order of their first columns."""
    if not isinstance(groups, Mapping) and not callable(groups):
        raise TypeError("groups must be a dictionary of names and their columns, or a function of a column's name, "
                        f"not a {type(groups).__name__}")
    grouped: dict[Hashable, list[int]] = {}
    for place, group in enumerate(_listed_groups(names, groups) if isinstance(groups, Mapping) else map(groups, names)):
        if group is None:
            raise ValueError(f"groups gives None for the column {names[place]!r}; give its own name to leave it alone")
        grouped.setdefault(group, []).append(place)
    return grouped


def _listed_groups(names: list[Hashable], groups: Mapping[Hashable, Any]) -> list[Hashable]:
    places = Places(names)
    group_of: dict[int, Hashable] = {}
    for group, columns in groups.items():
        if isinstance(columns, str) or not isinstance(columns, Iterable):
            raise TypeError(f"groups takes a list of columns for each name, but {group!r} has {columns!r}")
        if not (chosen := places.chosen(f"the group {group!r}", columns)):
            raise ValueError(f"the group {group!r} has no columns")
        for place in chosen:
            if group_of.setdefault(place, group) is not group:
                raise ValueError(f"the column {names[place]!r} is in two groups")
    for place, name in enumerate(names):
        if place not in group_of and name in groups:
            raise ValueError(f"{name!r} names both a group and a column outside it")
    return [group_of.get(place, name) for place, name in enumerate(names)]


def _table_of(data: Any, *, rows_may_be_text: bool) -> _Table:
    if isinstance(data, (str, bytes)):
        raise TypeError("text is no table; cuttree.read takes a file")
    if isinstance(data, Mapping):
        table = _of_columns(data)
    elif hasattr(data, "itertuples"):  # so each column keeps its type
        table = _Table(listed(data.columns), list(map(list, data.itertuples(index=False, name=None))))
    else:
        table = _of_rows(data, rows_may_be_text)
    if not table.names or {len(row) for row in table.rows} != {len(table.names)}:
        raise ValueError("the data must have rows, all of one length")
    return table


def _of_columns(data: Mapping[Hashable, Any]) -> _Table:
    columns = [positional(f"the column {name!r}", column) for name, column in data.items()]
    if len(set(map(len, columns))) > 1:
        raise ValueError("the columns must all have one length")
    return _Table(listed(data), list(map(list, zip(*columns))))


def _of_rows(data: Any, rows_may_be_text: bool) -> _Table:
    names = getattr(data, "columns", None)
    if hasattr(data, "toarray"):
        data = data.toarray()
    if hasattr(data, "to_numpy"):
        data = data.to_numpy()
    if not isinstance(data, Iterable):
        raise ValueError(_SHAPE)
    rows: list[Any] = data.tolist() if hasattr(data, "tolist") else in_order(data)
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = listed(dict.fromkeys(key for row in rows for key in row))
        return _Table(keys, [[row.get(key) for key in keys] for row in rows])
    for row in rows:
        if not isinstance(row, Iterable):
            raise ValueError(_SHAPE)
        if isinstance(row, Mapping) or is_unordered(row) or isinstance(row, (str, bytes)) and not rows_may_be_text:
            raise TypeError(f"a row must be a list of its cells, not a {type(row).__name__}")
    rows = list(map(list, rows))
    return _Table(listed(len(rows[0]) if names is None and rows else () if names is None else names), rows)
