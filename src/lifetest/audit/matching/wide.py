"""A published table as it is printed, with labels down its side and headers across its top."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from lifetest.audit.matching import names
from lifetest.audit.matching.columns import Column, assign_roles
from lifetest.audit.matching.headers import is_caption, spread
from lifetest.audit.matching.long import row_labels
from lifetest.audit.matching.prints import Label, Page, Print, Prints
from lifetest.audit.matching.splits import with_cells_split
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.errors import InputError
from lifetest.files.grids import Line, TextGrid
from lifetest.files.notation import bracketed_number, is_no_value, is_printed_number
from lifetest.files.records import Record

_SPELLED = {"?": "", "NaN": "NA", "nan": "NA"}  # an illegible cell, and those without a value
_NUMERIC_HEADER_LINES = 3
_SECTION = "the headings of the sections"


@dataclass
class _Row:
    line: Line
    sections: Sequence[Line]
    errors: Line | None = None


def readings_of_wide(
    sheet: TextGrid, vocabulary: Vocabulary, skipped: Collection[str]
) -> Iterator[Prints | InputError]:
    """Yield the table's cells under each depth that its header may have, the least first.

    A header may hold numbers, so only the match with the computed file shows where it ends.
    """
    captions, lines = [sheet.caption] * bool(sheet.caption), _trimmed(sheet.lines)
    opening = []
    while len(lines) > 1 and is_caption(lines[0], lines):
        text = ", ".join(dict.fromkeys(filter(None, lines[0].cells)))
        captions.append(text)
        opening += [lines[0]] * (bool(lines[0].lone_text) and not text.lower().startswith("tab"))
        del lines[0]
    if len(lines) < 2:
        raise InputError(f"{sheet.source}: there is a header but no row")
    starts = [n for n, line in enumerate(lines) if n and _holds_values(line)] or [1]
    for tried, depth in enumerate(starts[: _NUMERIC_HEADER_LINES + 1]):
        if tried and not _may_be_header(lines[starts[tried - 1]], lines[0], vocabulary):
            break
        while depth > 1 and (text := lines[depth - 1].lone_text) and not vocabulary.key_named(text):
            depth -= 1  # the heading of the first section
        try:
            body = [*opening, *lines[depth:]]
            yield _read(sheet, captions, lines[:depth], body, vocabulary, skipped)
        except InputError as error:
            yield error


def _trimmed(lines: Sequence[Line]) -> list[Line]:
    used = sorted({place for line in lines for place, text in enumerate(line.cells) if text})
    return [
        replace(line, cells=[line.cells[n] if n < len(line.cells) else "" for n in used])
        for line in lines
    ]


def _holds_values(line: Line) -> bool:
    has_label = bool(line.cells[0]) and not is_no_value(line.cells[0])
    has_dash = has_label and any(map(is_no_value, line.cells[1:]))
    return not line.lone_text and (has_dash or any(map(is_printed_number, line.cells)))


def _may_be_header(line: Line, top: Line, vocabulary: Vocabulary) -> bool:
    numbers = [text for text in line.cells if is_printed_number(text)]
    key = vocabulary.key_named(top.cells[0])
    if numbers == [line.cells[0]] or (key and vocabulary.value(key, line.cells[0]) is not None):
        return False  # a row of the body, although it cannot be read
    return 2 * sum(map(vocabulary.speaks, numbers)) >= len(numbers)


def _read(
    sheet: TextGrid,
    captions: Sequence[str],
    head: Sequence[Line],
    body: Sequence[Line],
    vocabulary: Vocabulary,
    skipped: Collection[str],
) -> Prints:
    head, body = with_cells_split(_spread_header(head), body, vocabulary)
    data = [line for line in body if _holds_values(line)]
    columns = [
        Column(place, [line.cells[place] for line in head], [line.cells[place] for line in data])
        for place in range(len(head[0].cells))
    ]
    overflow = next((line for line in data if is_printed_number(line.cells[-1])), None)
    if overflow and not any(columns[-1].headings):
        raise InputError(f"{sheet.place(overflow)}: more cells than the header has")
    unaudited = assign_roles(sheet.source, columns, vocabulary, skipped)
    values = [column for column in columns if column.role == "value"]
    stubs = [column for column in columns if column.role == "label"]
    rows, remarks = _rows(body, head, stubs, values, vocabulary)
    _refuse_short_rows(sheet, head, [row.line for row in rows], values[-1].place)
    labels = {
        c.place: row_labels(c.name, c.key, [row.line.cells[c.place] for row in rows], vocabulary)
        for c in stubs
    }
    across = {column.place: _column_labels(column, stubs, vocabulary) for column in values}
    cells = []
    for down, row in enumerate(rows):
        for right, column in enumerate(values):
            # Where panels stand side by side, a cell takes the nearest labels on its left.
            order = sorted(labels, key=lambda place: (place < column.place, place))
            own = [labels[place][down] for place in order]
            own = _with_sections(across[column.place], row, column.place, own, vocabulary)
            if text := row.line.cells[column.place]:
                cells.append(Print(_record(sheet, row, column, columns, text), own, (down, right)))
    words = " ".join([*captions, *remarks, *(column.name for column in stubs)])
    caption = next((text for text in captions if not text.startswith("#")), "")
    page = _page(rows, stubs, labels, values, head)
    return Prints(cells, caption, words, page, unaudited=unaudited)


def _refuse_short_rows(
    sheet: TextGrid, head: Sequence[Line], rows: Sequence[Line], last: int
) -> None:
    fields = {line.number: len(line.cells) for line in sheet.lines}
    width = max(fields[line.number] for line in head)
    for line in rows if sheet.is_delimited else ():
        if fields[line.number] < width and not line.cells[last] and _holds_values(line):
            raise InputError(
                f"{sheet.place(line)}: {fields[line.number]} fields for {width} columns; "
                "write a dash where a cell has no value"
            )


def _spread_header(head: Sequence[Line]) -> list[Line]:
    # The last line that names the columns one by one has no spans to guess.
    filled = [sum(map(bool, line.cells)) for line in head]
    fullest = max(place for place, count in enumerate(filled) if count == max(filled))
    return [
        replace(line, cells=spread(line)) if place < fullest else line
        for place, line in enumerate(head)
    ]


def _rows(
    body: Sequence[Line],
    head: Sequence[Line],
    stubs: Sequence[Column],
    values: Sequence[Column],
    vocabulary: Vocabulary,
) -> tuple[list[_Row], list[str]]:
    rows: list[_Row] = []
    sections: list[Line] = []
    remarks = []
    for line in body:
        texts = [text for column in values if (text := line.cells[column.place])]
        labels = [text for column in stubs if (text := line.cells[column.place])]
        is_header = any(spread(line) == spread(other) for other in head)
        if texts and all(map(bracketed_number, texts)) and rows and not is_header:
            above = rows[-1].line.cells
            if not rows[-1].errors and all(t in above or names.is_error(t) for t in labels):
                rows[-1].errors = line
                continue
        is_text = not any(is_printed_number(text) or is_no_value(text) for text in texts)
        is_heading = is_text and (
            all(map(vocabulary.speaks, texts)) or not any(map(vocabulary.speaks, labels))
        )
        if (
            line.lone_text
            or is_header
            or (texts and is_heading and not _has_digit(texts[0], labels))
        ):
            sections = _opened(sections, line, values[0].place, vocabulary)
            remarks.append(" ".join(dict.fromkeys(line.cells)))
        if not texts or not (sections and sections[-1] is line):
            rows.append(_Row(line, sections))
    return rows, remarks


def _has_digit(text: str, labels: Sequence[str]) -> bool:
    # A row of garbled numbers must not pass for a remark.
    return bool(re.match(r"[-−(]?\d*[.,]\d", text)) and bool(labels)


def _heading_over(line: Line, place: int) -> str:
    return line.lone_text or spread(line)[place]


def _opened(sections: Sequence[Line], line: Line, place: int, vocabulary: Vocabulary) -> list[Line]:
    # A heading ends the section of the same key, and one that names nothing ends the latest.
    keys = vocabulary.keys_in(_heading_over(line, place))
    if not keys:
        return [*sections[:-1], line]
    others = [(s, vocabulary.keys_in(_heading_over(s, place))) for s in sections]
    return [*(section for section, own in others if own and own != keys), line]


def _column_labels(column: Column, stubs: Sequence[Column], vocabulary: Vocabulary) -> list[Label]:
    labels = []
    for line, text in enumerate(column.headings):
        # The key of a bare 10 may be named above it, or at the start of its line.
        beside = [s.headings[line] for s in stubs if not (s.key and s.lowest == s.headings[line])]
        near = [*column.headings[:line][-1:], *(t.rpartition("\\")[2].strip() for t in beside)]
        key = next(filter(None, map(vocabulary.key_named, filter(None, near))), None)
        key = key if is_printed_number(text) else None
        if (text and not re.fullmatch(r"\(\d+\)", text)) or vocabulary.speaks(text):
            value = vocabulary.value(key, text) if key else None
            labels.append(Label(text, f"line {line + 1} of the header", key, value))
    return list({label.text: label for label in labels}.values()) if _is_merged(column) else labels


def _is_merged(column: Column) -> bool:
    return not any(map(is_printed_number, column.headings))


def _with_sections(
    across: Sequence[Label], row: _Row, place: int, own: Sequence[Label], vocabulary: Vocabulary
) -> list[Label]:
    # A section's heading replaces a header that names the same key, and a row's label either.
    labels = list(across)
    for section in row.sections:
        text = _heading_over(section, place)
        keys = vocabulary.keys_in(text)
        if not any(
            keys and vocabulary.keys_in(label.text) == keys for label in own if not label.key
        ):
            labels = [old for old in labels if not keys or vocabulary.keys_in(old.text) != keys]
            labels.append(Label(text, _SECTION))
    nearest = {label.key or label.group: label for label in own}
    return [*nearest.values(), *labels]


def _record(
    sheet: TextGrid, row: _Row, column: Column, columns: Sequence[Column], text: str
) -> Record:
    record = Record(printed=_SPELLED.get(text, text), heading=column.name)
    record.place = sheet.place(row.line)
    if row.errors:
        record["error"] = row.errors.cells[column.place]
    elif column.errors is not None:
        heading = columns[column.errors].lowest
        record.update(error=row.line.cells[column.errors], error_heading=heading)
    return record


def _page(
    rows: Sequence[_Row],
    stubs: Sequence[Column],
    labels: dict[int, list[Label]],
    values: Sequence[Column],
    head: Sequence[Line],
) -> Page:
    def sections(row: _Row) -> str:
        lines = [line for line in row.sections if all(line.cells != own.cells for own in head)]
        texts = (_heading_over(line, column.place) for line in lines for column in values)
        return ", ".join(dict.fromkeys(filter(None, texts)))

    has_sections = any(map(sections, rows)) or not stubs
    return Page(
        stubs=[*[""] * has_sections, *(column.lowest for column in stubs)],
        rows=[
            [*[sections(row)] * has_sections, *(own[n].text for own in labels.values())]
            for n, row in enumerate(rows)
        ],
        columns=[column.headings for column in values],
        body=[[row.line.cells[column.place] for column in values] for row in rows],
    )
