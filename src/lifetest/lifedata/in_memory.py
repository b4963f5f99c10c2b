"""Tables that Python already holds: sequences, mappings, data frames and scipy's CensoredData."""

import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from lifetest.errors import InputError
from lifetest.lifedata.cells import Cell, Column, shown
from lifetest.lifedata.headings import counted_units, field_role, heading_of, side_of
from lifetest.lifedata.layout import Table

SOURCE = "the data"


def table_of(data: Any) -> Table:
    """Return the columns of an object; rows are counted from 1."""
    if hasattr(data, "num_censored"):
        named = _censored_data(data)
    elif isinstance(data, Mapping) or (hasattr(data, "columns") and hasattr(data, "items")):
        named = [*_index_columns(data), *data.items()]
    elif names := getattr(getattr(data, "dtype", None), "names", None):
        named = [(name, data[name]) for name in names]
    elif (name := str(getattr(data, "name", ""))) and heading_of(name).role == "count":
        named = [*_index_columns(data), (name, data)]  # what value_counts returns
    else:
        named = [("time", data), *_index_columns(data, but="time")]
    names = [str(name) for name, _ in named]
    cells = [_cells(str(name), values) for name, values in named]
    size = max(map(len, cells), default=0)
    if sorted(map(str, map(counted_units, names))) == ["failed", "suspended"] and all(
        len(heading_of(name).key.split()) == 1 or "right" in name for name in names
    ):  # two lists of times, as the reliability package takes them
        cells = [
            one if len(one) == size else [*map(_cell, one), *[""] * (size - len(one))]
            for one in cells
        ]
    if not size:
        raise InputError(f"{SOURCE} hold no times")
    for name, column in zip(names, cells, strict=True):
        if len(column) != size:
            raise InputError(f"column {shown(name)} has {len(column)} values for {size} rows")
    rows = np.arange(1, size + 1)
    return Table([Column(SOURCE, *column, rows) for column in zip(names, cells, strict=True)], ",")


def _index_columns(data: Any, but: str | None = None) -> list[tuple[str, Any]]:
    # set_index and groupby move a column into the index, where it still counts.
    index = getattr(data, "index", None)
    columns = [str(name) for name in getattr(data, "columns", ())]
    taken = {None, but, *(heading_of(name).role for name in columns)}
    return [
        (name, index.get_level_values(level))  # type: ignore[union-attr]
        for level, name in enumerate(map(str, getattr(index, "names", ())))
        if heading_of(name).role not in taken
        or (name not in columns and (side_of(name) or field_role(name) or counted_units(name)))
    ]


def _censored_data(data: Any) -> list[tuple[str, Any]]:
    # scipy offers no public way to the values.
    if len(data._left) or len(data._interval):
        starts = data._uncensored, data._right, data._left - np.inf, data._interval[:, 0]
        ends = data._uncensored, data._right + np.inf, data._left, data._interval[:, 1]
        return [("start", np.concatenate(starts)), ("end", np.concatenate(ends))]
    times = np.concatenate([data._uncensored, data._right])
    return [("time", times), ("status", np.arange(len(times)) < len(data._uncensored))]


def _cells(name: str, values: Any) -> Sequence[Cell] | np.ndarray:
    if isinstance(values, np.ma.MaskedArray):
        values = values.tolist()
    try:
        array = np.asarray(values)
    except ValueError:
        array = np.empty((0, 0))
    if array.ndim != 1:
        raise InputError(
            f"{shown(name)} must be one sequence of values; for several columns pass a "
            "data frame or a mapping such as {'time': ..., 'status': ...}"
        )
    if array.dtype.kind in "fiub":
        return array
    if array.dtype.kind in "mM":
        return [str(value) for value in array]
    return [_cell(value) for value in values]


def _cell(value: Any) -> Cell:
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return float(value) if value == value else ""
    return "" if value is None or str(value) == "<NA>" else str(value)
