"""Telling a table's caption from its header, and reading the rows under a one-line header."""

import re
from collections.abc import Sequence

from lifetest.audit.matching.column_names import standard_heading
from lifetest.errors import InputError
from lifetest.files.cells import text_of
from lifetest.files.grids import Line, TextGrid
from lifetest.files.notation import is_no_value, is_printed_number
from lifetest.files.records import Record

_LINES_EXAMINED = 20
_COMMENT_OR_TITLE = re.compile(
    r"#\s*\S|tab(le|leau|elle|la|\.)\s*[A-Z.]{0,2}[\dIVX]+\b", re.IGNORECASE
)
_FOOTNOTE = re.compile(r"(notes?|sources?|continued)\b|[#*†‡^]", re.IGNORECASE)
_FORMULA_ESCAPE = re.compile(r"^'(?=[-+=@])")  # keeps a spreadsheet from evaluating the text


def starts_with_caption(lines: Sequence[Line]) -> bool:
    """Tell whether the first of several lines is a caption or a comment, and not the header."""
    if len(lines) < 2:
        return False
    first = lines[0]
    width = max(len(filled_cells(line)) for line in lines[1:_LINES_EXAMINED])
    filled = filled_cells(first)
    if _COMMENT_OR_TITLE.match(filled[0]):  # its commas may have split it into several cells
        return len(filled) < width or not has_numbers(lines[1])
    margin = min(_indent(line) for line in lines[:_LINES_EXAMINED])
    is_single_text = bool(first.lone_text) or (len(filled) == 1 and _indent(first) == margin)
    return is_single_text and width > 1


def filled_cells(line: Line) -> list[str]:
    """Return the cells that are not empty."""
    return [text for text in line.cells if text]


def has_numbers(line: Line) -> bool:
    """Tell whether any cell is a printed number."""
    return any(map(is_printed_number, line.cells))


def caption_text(line: Line) -> str:
    """Rejoin a caption that was split at its commas, or repeated over merged cells."""
    return ", ".join(dict.fromkeys(filled_cells(line)))


def fill_spans(line: Line) -> list[str]:
    """Return a header line's cells, with each heading repeated over the empty cells after it."""
    if line.has_spans:
        return list(line.cells)
    cells, current = [], ""
    for text in line.cells:
        current = text or current
        cells.append(current)
    return cells


def read_records_below(sheet: TextGrid, header: Line, body: Sequence[Line]) -> list[Record]:
    """Return a record for each line of `body`, by the headings in `header`.

    A line of units, repetitions of the header, footnotes and a data frame's index are left out.
    """
    headings = [standard_heading(text_of(text).removeprefix("# ")) for text in header.cells]
    width = max(index for index, name in enumerate(headings) if name) + 1
    headings = headings[:width]
    if repeated := [name for name in headings if name and headings.count(name) > 1]:
        raise InputError(f"{sheet.source}: the column {repeated[0]!r} appears twice in the header")
    if len(body) > 1 and width > 1 and _is_line_of_units(body[0]):
        body = body[1:]
    body = [line for line in body if line.cells != header.cells and not _is_remark(line, width)]
    if not body:
        raise InputError(f"{sheet.source}: there is a header but no row")
    rows = [_cells_to_width(sheet, line, width) for line in body]
    column_index = {
        name or f"column {index + 1}": index
        for index, name in enumerate(headings)
        if name or not _is_index_or_empty([row[index] for row in rows])
    }
    records = []
    for line, row in zip(body, rows, strict=True):
        record = Record({name: row[index] for name, index in column_index.items()})
        record.place = sheet.place(line)
        records.append(record)
    return records


def _cells_to_width(sheet: TextGrid, line: Line, width: int) -> list[str]:
    """Return one cell for each heading. Only a workbook's rows may be short of cells."""
    cells = [_FORMULA_ESCAPE.sub("", text) for text in line.cells[:width]]
    # A filled cell beyond the header may be half of a number that a decimal comma has split.
    fields = len(cells) + sum(1 for text in line.cells[width:] if text)
    if fields > width or (fields < width and not sheet.name):
        raise InputError(f"{sheet.place(line)}: {fields} fields for {width} columns")
    return cells + [""] * (width - len(cells))


def _indent(line: Line) -> int:
    return next(index for index, text in enumerate(line.cells) if text)


def _is_remark(line: Line, width: int) -> bool:
    if width == 1:
        return False
    if line.has_spans and line.lone_text:
        return True
    is_footnote = _FOOTNOTE.match(line.cells[0]) and not has_numbers(line)
    return bool(is_footnote and (len(line.cells) != width or line.lone_text))


def _is_line_of_units(line: Line) -> bool:
    """Detect a line of dashes, % signs and texts in brackets, with an empty first cell."""
    return not line.cells[0] and all(
        is_no_value(text) or re.fullmatch(r"%|[(\[]\D*[)\]]", text) for text in filled_cells(line)
    )


def _is_index_or_empty(cells: Sequence[str]) -> bool:
    """Detect the row numbers that R and pandas write without a heading."""
    if not any(cells):
        return True
    numbers = [int(text) for text in cells if text.isascii() and text.isdigit()]
    return len(numbers) == len(cells) and min(numbers) <= 1 and max(numbers) <= len(cells)
