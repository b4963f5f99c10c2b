"""Opening a table that someone else's program or hand wrote, in any format."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from lifetest.audit.formats.delimited import delimited_rows, read_delimited_sheet, separator_of
from lifetest.audit.formats.markdown import is_markdown, read_markdown_sheets
from lifetest.audit.formats.sheet import Sheet
from lifetest.audit.notation import is_print, split_print
from lifetest.errors import InputError
from lifetest.files.records import Record
from lifetest.lifedata import limits
from lifetest.lifedata.cells import Column, Row, listed, shown
from lifetest.lifedata.delimited import encoding_of
from lifetest.lifedata.numbers import decimal_mark

_ZIP = b"PK\x03\x04"
_UNREADABLE = (b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b", b"PAR1", b"\x89PNG", b"RDX")


def read_sheet(
    path: Path,
    *,
    as_displayed: bool = False,
    table: str | None = None,
    flag: str = "--table",
    encoding: str | None = None,
) -> Sheet:
    """Read the table in a CSV, TSV, XLSX, Markdown or LaTeX file.

    Parameters
    ----------
    as_displayed
        Whether a workbook's numbers are rounded as it shows them.
    table, flag
        The name or number of the table, if the file has several; and the flag that gives it.
    """
    source, data = str(path), _read_bytes(path)
    notes: list[str] = []
    if data.startswith(_ZIP):
        from lifetest.audit.formats.spreadsheet import read_displayed_sheets, read_stored_sheets

        sheets = (read_displayed_sheets if as_displayed else read_stored_sheets)(source, data)
    else:
        text, notes = _decoded(source, data, encoding)
        sheets = _sheets_in(source, text)
    sheet = _chosen(source, sheets, table, flag)
    if not sheet.lines:
        raise InputError(f"{sheet.source}: the file is empty")
    return replace(sheet, notes=[*notes, *sheet.notes])


def stream_rows(
    path: Path, *, table: str | None = None, encoding: str | None = None
) -> tuple[Sheet, Iterator[Row]]:
    """Open a table that may be long: return a sheet without lines, and its rows one at a time."""
    source, data = str(path), _read_bytes(path)
    if not data.startswith(_ZIP) and table is None:
        text, notes = _decoded(source, data, encoding)
        if not is_markdown(text[:10_000]):
            separator = separator_of(source, text)
            sheet = Sheet(source, (), separator=separator, notes=notes)
            return sheet, delimited_rows(source, text, separator)
    sheet = read_sheet(path, table=table, flag="--sheet", encoding=encoding)
    return replace(sheet, lines=()), ((line.number, line.cells) for line in sheet.lines)


def decimal_mark_of(
    sheet: Sheet, records: Sequence[Record], columns: Sequence[str], flag: str
) -> str:
    """Work out the decimal mark of these cells, or refuse and name the flag that settles it."""
    lines = np.array([int(record.place.rpartition(" ")[2]) for record in records])
    numbers = [
        Column(sheet.source, name, [split_print(r.get(name, "")).digits for r in records], lines)
        for name in columns
    ]
    try:
        return decimal_mark(numbers, sheet.separator)
    except InputError as error:
        raise InputError(str(error).replace("--decimal", flag)) from None


def _read_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read(limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"{path} is larger than {limits.FILE_BYTES // 10**6} MB")
    if data.startswith(_UNREADABLE):
        raise InputError(f"{path} is neither text nor an XLSX workbook; save the table as CSV")
    return data


def _decoded(source: str, data: bytes, told: str | None) -> tuple[str, list[str]]:
    encoding, guessed = encoding_of(source, data, told)
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeError:
        raise InputError(f"{source} is not {encoding} text; pass --encoding NAME") from None
    note = f"{source} is not UTF-8 and was read as {encoding}; if that is wrong, pass --encoding."
    return text, [note] * guessed


def _sheets_in(source: str, text: str) -> list[Sheet]:
    if is_markdown(text) and (sheets := read_markdown_sheets(source, text)):
        return sheets
    if "\\" in text:
        from lifetest.audit.formats.latex import is_latex, read_latex_sheets

        if is_latex(text) and (sheets := read_latex_sheets(source, text)):
            return sheets
    return [read_delimited_sheet(source, text)]


def _chosen(source: str, sheets: Sequence[Sheet], told: str | None, flag: str) -> Sheet:
    names = [sheet.name or str(number) for number, sheet in enumerate(sheets, start=1)]
    if told is not None:
        if told in names:
            return sheets[names.index(told)]
        if told.isdecimal() and 1 <= int(told) <= len(sheets):
            return sheets[int(told) - 1]
        raise InputError(f"{flag} {shown(told)}: {source} has only {listed(names)}")
    with_numbers = [
        (name, sheet)
        for name, sheet in zip(names, sheets, strict=True)
        if len(sheets) == 1 or any(is_print(text) for line in sheet.lines for text in line.cells)
    ]
    if len(with_numbers) > 1:
        titles = [f"{name}: {s.caption}" if s.caption else name for name, s in with_numbers]
        raise InputError(f"{source} holds several tables ({listed(titles)}); choose with {flag}")
    if not with_numbers:
        raise InputError(f"{source} holds no table of numbers")
    return with_numbers[0][1]
