"""Tables in XLSX workbooks."""

import contextlib
import functools
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import openpyxl

from lifetest.errors import InputError
from lifetest.lifedata import limits
from lifetest.lifedata.cells import Cell, Row, listed, shown
from lifetest.lifedata.layout import (
    HEAD_ROWS,
    Layout,
    Table,
    collect,
    find_layout,
    is_empty,
    no_times,
)
from lifetest.lifedata.options import ReadOptions
from lifetest.progress import progress

# A number format that shows 500 as 500+ or >500.
_EXCEEDED_FORMAT = re.compile(r'[0#l][\\" ]*\+[" ]*$|^[\\"]>')


def read_workbook(source: str, data: bytes, options: ReadOptions) -> Table:
    """Read the table in a workbook: that of the named sheet, or of the only sheet with one."""
    with unpacking(source, data):
        book = open_workbook(data)
        sheet, layout, unused = _choose_sheet(source, data, book, options)
        rows = progress(sheet_rows(data, book, sheet), "Reading rows")
        table = collect(f"{source}, sheet {shown(sheet)}", rows, layout, options, None)
    if not unused:
        return table
    note = f"The data are from sheet {shown(sheet)}; not used: {listed(unused)}."
    return replace(table, notes=(note, *table.notes))


@contextlib.contextmanager
def unpacking(source: str, data: bytes, most: int | None = None) -> Iterator[None]:
    """Refuse a workbook that unpacks to more than `most` bytes, or that turns out damaged."""
    most = most or limits.UNPACKED_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > most:
            raise InputError(
                f"{source} unpacks to more than {most // 10**6} MB; save the sheet as CSV"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles that openpyxl drops
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged file surfaces as any of a dozen types
        raise InputError(
            f"{source} is not a readable XLSX workbook ({error}); save it again as XLSX or CSV"
        ) from None


def open_workbook(data: bytes, *, read_only: bool = True, **options: bool) -> Any:
    """Open a workbook, with openpyxl's options."""
    return openpyxl.load_workbook(io.BytesIO(data), read_only=read_only, **options)


def _choose_sheet(
    source: str, data: bytes, book: Any, options: ReadOptions
) -> tuple[str, Layout, list[str]]:
    # Also returns the other sheets that hold numbers.
    titles = [sheet.title for sheet in book.worksheets]
    if options.sheet is not None and options.sheet not in titles:
        raise InputError(f"--sheet {shown(options.sheet)}: {source} has only {listed(titles)}")
    layouts = {}
    longest: list[Row] = []
    for title in titles if options.sheet is None else [options.sheet]:
        head = list(itertools.islice(sheet_rows(data, book, title), HEAD_ROWS))
        longest = max(longest, head, key=len)
        if layout := find_layout(head, options):
            # A column without a name may still be the status.
            width = max((len(cells) for row, cells in head if row >= layout.start), default=0)
            layouts[title] = replace(layout, width=min(width, limits.COLUMNS))
    with_numbers = list(layouts)
    layouts = {title: layout for title, layout in layouts.items() if layout.known} or layouts
    if not layouts:
        raise no_times(source, longest)
    if len(layouts) > 1:
        raise InputError(
            f"{source}: the sheets {listed(list(layouts))} all hold data; "
            "choose one with --sheet NAME"
        )
    title, layout = layouts.popitem()
    return title, layout, [other for other in with_numbers if other != title]


def sheet_rows(data: bytes, book: Any, title: str) -> Iterator[Row]:
    """Yield the rows of a sheet that are not empty."""
    # A formula that was never calculated has no value, and would pass for an empty cell. So the
    # formulas are read, and the stored values beside them only once a formula has been met.
    calculated = None
    for number, values in enumerate(_values(book, title), start=1):
        if calculated is None and any(map(_is_formula, values)):
            stored = open_workbook(data, data_only=True)
            calculated = itertools.islice(_values(stored, title), number - 1, None)
        if calculated is not None:
            pairs = zip(values, next(calculated), strict=True)
            values = [written if value is None else value for written, value in pairs]
        cells = [_cell(value) for value in values]
        if not is_empty(cells):
            yield number, cells


def _values(book: Any, title: str) -> Iterator[Any]:
    book[title].reset_dimensions()  # some programs state too few rows
    return ([_as_shown(cell) for cell in row] for row in book[title].iter_rows())


def _as_shown(cell: Any) -> Any:
    value = cell.value
    if type(value) in (int, float) and _shows_as_exceeded(cell.number_format):
        # Spelled so that no point in it can be taken to group thousands.
        return f"{value:.0f}+" if value % 1 == 0 else f"{value:.16e}+"
    return value


@functools.lru_cache(maxsize=256)
def _shows_as_exceeded(number_format: str) -> bool:
    return bool(_EXCEEDED_FORMAT.search(number_format.partition(";")[0]))


def _is_formula(value: Any) -> bool:
    return value.startswith("=") if isinstance(value, str) else hasattr(value, "ref")


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)
