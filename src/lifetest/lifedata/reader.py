"""The one door through which a user's data come in."""

import numbers
import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lifetest.errors import InputError
from lifetest.lifedata import limits
from lifetest.lifedata.delimited import read_delimited
from lifetest.lifedata.examples import EXAMPLE_PREFIX, example
from lifetest.lifedata.in_memory import table_of
from lifetest.lifedata.layout import Table
from lifetest.lifedata.meaning import interpret
from lifetest.lifedata.options import ROLES, ReadOptions
from lifetest.lifedata.sample import Sample, row_error

_ZIP = b"PK\x03\x04"
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
    b"PAR1": "a Parquet file",
    b"\x89PNG": "a picture",
}


def read_sample(
    data: Any,
    *,
    n: int | None = None,
    time_column: str | int | None = None,
    status_column: str | int | None = None,
    count_column: str | int | None = None,
    rank_column: str | int | None = None,
    group_column: str | int | None = None,
    stress_column: str | int | None = None,
    start_column: str | int | None = None,
    end_column: str | int | None = None,
    entry_column: str | int | None = None,
    removed_column: str | int | None = None,
    suspensions_column: str | int | None = None,
    ignore_column: Any = None,
    failed: Any = None,
    running: Any = None,
    inspected: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Sample:
    """Read the record of a life test, and refuse whatever could be read in two ways.

    Parameters
    ----------
    data
        The path of a CSV, TSV or XLSX file, "-" for standard input, "example:NAME", an open file,
        a sequence of times, a data frame, a mapping of columns or a ``scipy.stats.CensoredData``.
    n
        Units on test (in each group), where the data list only the failures.
    time_column, status_column, count_column, rank_column, group_column, stress_column
        The column's name, or its number from 1, where the header does not make it plain.
        "none" says that there is no such column.
    start_column, end_column, entry_column, removed_column, suspensions_column
        Likewise: the times between which a unit failed, its age when the watch began, the working
        units withdrawn at the row's time, and a list of the running units' times.
    ignore_column
        The column, or columns, to pass over.
    failed, running
        The value, or values, of the status column that mean a failure, or a unit that still runs.
    inspected
        Where the times are those of inspections: "periodically" if every unit was inspected at
        every one, "once" if only at its own; or "no" if they are times of failure after all.
    decimal
        "point" or "comma", where the numbers do not make it plain.
    sheet, encoding
        The sheet of a workbook; the encoding of a text file.

    Raises
    ------
    InputError
        With the row, the column and the cause.

    Examples
    --------
    >>> read_sample([120, 340, "500+", "500+"])
    <Sample of the data: 2 failed, 2 listed as running>
    """
    told = (
        time_column,
        status_column,
        count_column,
        rank_column,
        group_column,
        stress_column,
        start_column,
        end_column,
        entry_column,
        removed_column,
        suspensions_column,
    )
    columns = {role: str(name) for role, name in zip(ROLES, told, strict=True) if name is not None}
    options = ReadOptions(
        columns,
        _texts(failed),
        decimal,
        sheet,
        encoding,
        _texts(running),
        _texts(ignore_column),
        inspected,
    )
    if isinstance(data, Sample):
        if options != ReadOptions():
            raise InputError("a Sample has been read already; only n can still be given")
        sample = data
    elif isinstance(data, str | os.PathLike) or hasattr(data, "read"):
        sample = interpret(_read_file(data, options), options)
    else:
        sample = interpret(table_of(data), options)
    return sample if n is None else _with_units(sample, n)


def _texts(values: Any) -> tuple[str, ...]:
    several = isinstance(values, Iterable) and not isinstance(values, str)
    return () if values is None else tuple(map(str, values if several else [values]))


def whole_number(flag: str, value: Any, least: int, most: int) -> int:
    """Return an argument as an int, if it is a whole number in this range."""
    if isinstance(value, numbers.Real) and least <= float(value) <= most and not float(value) % 1:
        return int(float(value))
    given = repr(value) if isinstance(value, str) else value
    raise InputError(f"{flag} must be a whole number from {least} to {most:,}, not {given}")


def _with_units(sample: Sample, n: int) -> Sample:
    n = whole_number("--n", n, 1, limits.UNITS)
    if sample.n is not None and (other := sample.n != n).any():
        raise row_error(
            sample, other.argmax(), f"{sample.n[other][0]} units on test, but --n is {n}"
        )
    return replace(sample, n=np.full(len(sample.time), n))


def _read_file(file: Any, options: ReadOptions) -> Table:
    source, data = _read_bytes(file)
    if isinstance(data, str):
        data, options = data.encode(errors="replace"), replace(options, encoding="utf-8")
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"{source} is larger than {limits.FILE_BYTES // 10**6} MB")
    if data.startswith(_ZIP):
        from lifetest.lifedata.workbook import read_workbook

        return read_workbook(source, data, options)
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"{source} is {kind}; save the data as CSV or XLSX")
    if options.sheet is not None:
        raise InputError(f"--sheet: {source} is not a workbook")
    return read_delimited(source, data, options)


def _read_bytes(file: Any) -> tuple[str, bytes | str]:
    most = limits.FILE_BYTES + 1
    if file == "-":
        return "standard input", sys.stdin.buffer.read(most)
    if isinstance(file, str) and file.startswith(EXAMPLE_PREFIX):
        return file, example(file.removeprefix(EXAMPLE_PREFIX)).read_bytes()
    is_open = hasattr(file, "read")
    source = str(getattr(file, "name", "the file")) if is_open else os.fspath(file)
    try:
        if is_open:
            return source, file.read(most)
        with Path(file).open("rb") as stream:
            return source, stream.read(most)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {source}: {getattr(error, 'strerror', error)}") from None
