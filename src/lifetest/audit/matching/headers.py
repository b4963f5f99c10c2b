"""What stands above the body of a table: its caption and its header."""

import itertools
import re
from collections.abc import Sequence

from lifetest.audit.matching.names import column_name
from lifetest.errors import InputError
from lifetest.files.cells import text_of
from lifetest.files.grids import Line, TextGrid
from lifetest.files.notation import is_no_value, is_printed_number
from lifetest.files.records import Record

_TITLE = re.compile(r"#\s*\S|tab(le|leau|elle|la|\.)\s*[A-Z.]{0,2}[\dIVX]+\b", re.IGNORECASE)
_GUARD = re.compile(r"^'(?=[-+=@])")  # keeps a spreadsheet from taking text for a formula
_REMARK = re.compile(r"(notes?|sources?|continued)\b|[#*†‡^]", re.IGNORECASE)


def is_caption(line: Line, lines: Sequence[Line]) -> bool:
    """Tell whether the first of these lines is a caption or a comment, and not the header."""
    width = max(sum(map(bool, other.cells)) for other in lines[1:20])
    filled = [text for text in line.cells if text]
    if _TITLE.match(filled[0]):  # a caption's commas may have split it
        return len(filled) < width or not any(map(is_printed_number, lines[1].cells))
    margin = min(_indent(other) for other in lines[:20])
    return width > 1 and (bool(line.lone_text) or (len(filled) == 1 and _indent(line) == margin))


def spread(line: Line) -> list[str]:
    """Return a row of a header, with each heading repeated over the empty cells after it."""
    if line.has_spans:
        return list(line.cells)
    cells: list[str] = []
    for text in line.cells:
        cells.append(text or (cells[-1] if cells else ""))
    return cells


def records_under(sheet: TextGrid, header: Line, body: Sequence[Line]) -> list[Record]:
    """Return the rows beneath a header of one line, without the remarks among them."""
    headings = [column_name(text_of(text).removeprefix("# ")) for text in header.cells]
    width = max(place for place, name in enumerate(headings) if name) + 1
    del headings[width:]
    if repeated := [name for name in headings if name and headings.count(name) > 1]:
        raise InputError(f"{sheet.source}: the column {repeated[0]!r} appears twice in the header")
    if len(body) > 1 and _is_units(body[0], headings):
        body = body[1:]
    body = [line for line in body if line.cells != header.cells and not _is_remark(line, width)]
    if not body:
        raise InputError(f"{sheet.source}: there is a header but no row")
    for line in body:
        # A filled cell beyond the last name is half of a number that a decimal comma has split.
        fields = len(line.cells[:width]) + sum(map(bool, line.cells[width:]))
        if fields > width or (fields < width and not sheet.name):
            raise InputError(f"{sheet.place(line)}: {fields} fields for {width} columns")
    rows = ([_GUARD.sub("", text) for text in line.cells[:width]] for line in body)
    columns = list(itertools.zip_longest(*rows, fillvalue=""))
    columns += [("",) * len(body)] * (width - len(columns))
    named = {
        name or f"column {place}": cells
        for place, (name, cells) in enumerate(zip(headings, columns, strict=True), start=1)
        if name or not _is_index(cells)
    }
    records = [
        Record(zip(named, cells, strict=True)) for cells in zip(*named.values(), strict=True)
    ]
    for record, line in zip(records, body, strict=True):
        record.place = sheet.place(line)
    return records


def _indent(line: Line) -> int:
    return next(place for place, text in enumerate(line.cells) if text)


def _is_remark(line: Line, width: int) -> bool:
    if width == 1:
        return False
    opens_as_one = _REMARK.match(line.cells[0]) and not any(map(is_printed_number, line.cells))
    is_short = len(line.cells) != width or line.lone_text
    return bool((opens_as_one and is_short) or (line.has_spans and line.lone_text))


def _is_units(line: Line, headings: Sequence[str]) -> bool:
    filled = [text for text in line.cells if text]
    units = all(is_no_value(text) or re.fullmatch(r"%|[(\[]\D*[)\]]", text) for text in filled)
    return units and not line.cells[0] and len(headings) > 1


def _is_index(cells: Sequence[str]) -> bool:
    # The row numbers of a data frame have no name, and are no key.
    numbers = sorted(int(text) for text in cells if text.isascii() and text.isdigit())
    counts = len(numbers) == len(cells) and numbers[0] <= 1 and numbers[-1] <= len(cells)
    return counts or not any(cells)
