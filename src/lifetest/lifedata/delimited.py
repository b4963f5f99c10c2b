"""Tables in text files, whatever the encoding, the separator and the line end."""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Iterator

from lifetest.errors import InputError
from lifetest.lifedata.cells import Row
from lifetest.lifedata.headings import heading_of
from lifetest.lifedata.layout import (
    HEAD_ROWS,
    Layout,
    Table,
    collect,
    find_layout,
    is_empty,
    no_times,
)
from lifetest.lifedata.numbers import is_number
from lifetest.lifedata.options import ReadOptions
from lifetest.progress import progress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ONE_COLUMN = ""
_SEPARATORS = (_ONE_COLUMN, "\t", ";", "|", ",", " ")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp932", "gb18030", "cp949", "big5"]
_GUESSED_FROM = 200_000  # bytes
_LIST_ITEMS = 3  # a lone row of so many numbers is a list of times


def read_delimited(source: str, data: bytes, options: ReadOptions) -> Table:
    """Read the table in a text file."""
    encoding, guessed = encoding_of(source, data, options.encoding)

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), encoding=encoding, newline="")

    try:
        head = list(itertools.islice(filter(str.strip, lines()), 2))
        if any("\0\0" in line.rstrip("\0\r\n") and not line[0].isprintable() for line in head):
            raise InputError(f"{source} is not a text file; save the data as CSV or XLSX")
        if len(head) == 1 and (items := _list_items(head[0])):
            rows = ((1, [item]) for item in items)
            return collect(source, rows, Layout(("",), 1), options, _ONE_COLUMN)
        declared = re.fullmatch(r'"?sep=(.)"?', head[0].strip("\r\n")) if head else None
        layouts = {}
        for separator in (declared[1],) if declared else _SEPARATORS:
            first = list(itertools.islice(split_rows(source, lines(), separator, False), HEAD_ROWS))
            if (layout := find_layout(first, options)) and _fits(layout, first, separator):
                layouts[separator] = layout, first
        if not layouts:
            rows_seen = split_rows(source, lines(), _ONE_COLUMN, False)
            raise no_times(source, list(itertools.islice(rows_seen, HEAD_ROWS)))
        separator = _best_separator(layouts, options)
        rows_read = progress(split_rows(source, lines(), separator, True), "Reading rows")
        table = collect(source, rows_read, layouts[separator][0], options, separator)
    except UnicodeError:
        raise InputError(
            f"{source} is not {encoding} text; save it as UTF-8 or pass --encoding NAME"
        ) from None
    if not guessed:
        return table
    note = (
        f"The file is not UTF-8 and was read as {encoding}; if names look wrong, pass --encoding."
    )
    return Table(table.columns, separator, (*table.notes, note))


def encoding_of(source: str, data: bytes, told: str | None) -> tuple[str, bool]:
    """Return the encoding of a text file, and whether it is only a guess."""
    if told is not None:
        try:
            "".encode(told)
            io.TextIOWrapper(io.BytesIO(), encoding=told)
        except (LookupError, ValueError):
            raise InputError(f"--encoding {told!r} is no known text encoding") from None
        return ("utf-8-sig" if codecs.lookup(told).name == "utf-8" else told), False
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, False
    start = data[:2000]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding, False
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _code_page(source, data, error.start), True
    return "utf-8-sig", False


def _code_page(source: str, data: bytes, first_odd: int) -> str:
    from charset_normalizer import from_bytes

    start = data[: first_odd + _GUESSED_FROM].decode(errors="replace")
    if len(re.findall(r"[^\0-\x7f\ufffd]", start)) >= start.count("\ufffd"):
        row = data.count(b"\n", 0, first_odd) + 1
        raise InputError(
            f"{source}, row {row}: a byte that is not UTF-8, as the rest of the file is; "
            "retype the row, or pass --encoding NAME"
        )
    # Digits and separators are the same in all these, so a wrong guess only garbles a name.
    sample = data[data.rfind(b"\n", 0, first_odd) + 1 :][:_GUESSED_FROM]
    sample = sample.rpartition(b"\n")[0] or sample
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", sample):
        return "cp1252"
    match = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return match.encoding if match else "latin-1"


def split_rows(source: str, lines: Iterator[str], separator: str, strict: bool) -> Iterator[Row]:
    """Yield the rows that are not empty; if `strict`, refuse unbalanced quotes."""
    if separator == " ":
        lines = (line.strip() for line in lines)
    reader = csv.reader(lines, delimiter=separator or "\x1f", skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            if not is_empty(cells) and not (number == 1 and cells[0].startswith("sep=")):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{source}, row {number}: unbalanced quotes ({error})") from None


def _list_items(line: str) -> list[str]:
    for separator in (r"\s*[;\t]\s*", r",?\s+", ","):
        items = re.split(separator, line.strip())
        # 310 487 613 could be one number, but one number is no sample; 1 000 000 is no list.
        grouped = is_number(line) and any(item.startswith("0") for item in items)
        if len(items) >= _LIST_ITEMS and all(map(is_number, items)) and not grouped:
            return items
    return []


def _fits(layout: Layout, head: list[Row], separator: str) -> bool:
    if separator == _ONE_COLUMN:
        return True
    widths = [len(cells) for number, cells in head if number >= layout.start]
    if separator == " ":
        return len(layout.names) > 1 and set(widths) == {len(layout.names)}
    if len(layout.names) == 1:  # a single column with a separator after each value
        return all(is_empty(cells[1:]) for number, cells in head if number >= layout.start)
    return max(widths, default=0) > 1


def _best_separator(layouts: dict[str, tuple[Layout, list[Row]]], options: ReadOptions) -> str:
    single, head = layouts.get(_ONE_COLUMN, (None, []))
    if single and single.known and heading_of(single.names[0]).sure:
        # "Failure time" above "1 234" is one column.
        layouts = {separator: found for separator, found in layouts.items() if separator != " "}
    elif single and not any(single.names):
        # Without a header, 12,5 may be one number or two. No second column has 05, or has gaps.
        texts = [str(cells[0]) for _, cells in head]
        settled = any(re.search(r",0\d", text) or not re.search("[, ]", text) for text in texts)
        if (settled or options.decimal) and len(options.columns) < 2:
            return _ONE_COLUMN

    def merit(separator: str) -> tuple[int, bool, int]:
        layout, head = layouts[separator]
        numbers = sum(any(map(is_number, cells)) for row, cells in head if row >= layout.start)
        return layout.known, len(layout.names) > 1, numbers

    return max(layouts, key=merit)
