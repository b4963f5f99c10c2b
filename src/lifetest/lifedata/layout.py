"""Where the table lies among a file's rows: below a title, perhaps without a header."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.errors import InputError
from lifetest.files import limits
from lifetest.files.cells import NumberedRow, RawCell, is_empty, quote, text_of
from lifetest.files.columns import RawColumn
from lifetest.files.numbers import is_number
from lifetest.lifedata.glance import HEAD, Glance
from lifetest.lifedata.headings import (
    are_partners,
    counted_units,
    field_role,
    find_column,
    heading_of,
    side_of,
)
from lifetest.lifedata.options import ReadOptions
from lifetest.lifedata.vocabulary import ENDING_WORDS, TIME_UNITS

_TAIL_ROWS = 10  # a row of totals is looked for in this many last rows
_FEW_VALUES = 50
_VALUE_GONE_WRONG = re.compile(
    r"\W*\d.*|\W*(n/?a|nan|null|none|inf|infinity|missing|unknown)?\W*|#\S+|\w+\W*\d[\d.,]*\W*",
    re.IGNORECASE,
)
_SUMMARY = re.compile(r"(grand |sub)?total|sum|mean|average|avg|median|std ?dev|mttf|mtbf")


@dataclass(frozen=True)
class Layout:
    """A table's header and the place of its first row of data.

    Attributes
    ----------
    names
        The header's cells; all empty if there is no header.
    start
        The number of the first row that may hold data.
    above
        The rows above the header.
    known
        How many of the names have a known role.
    width
        How many columns to read, if that is more than have a name.
    """

    names: tuple[str, ...]
    start: int
    above: tuple[NumberedRow, ...] = ()
    known: int = 0
    width: int = 0

    @property
    def all_names(self) -> tuple[str, ...]:
        """The names, and an empty one for each further column."""
        return self.names + ("",) * (self.width - len(self.names))


@dataclass(frozen=True)
class Table:
    """The columns, and the separator that lay between them."""

    columns: list[RawColumn]
    separator: str | None = None
    notes: tuple[str, ...] = ()


def find_layout(head: Sequence[NumberedRow], options: ReadOptions) -> Layout | None:
    """Find the header among a file's first rows that are not empty; None if no number follows."""
    numeric = [any(map(is_number, cells)) for _, cells in head]
    if not any(numeric):
        return None
    last_numeric = len(head) - 1 - numeric[::-1].index(True)
    best, most = None, 0
    for place in range(last_numeric):
        known = 0 if numeric[place] else _known_names(_names(head[place]), options)
        # Of two equals the later wins, as a header below a title; but never below the data.
        if known > most or (known == most > 0 and not any(numeric[best:place])):
            best, most = place, known
    if best is None:
        first = numeric.index(True)
        if first == 0:
            used = {place for row in head for place, text in enumerate(_names(row)) if text}
            last = "time" if len(used) == 1 and max(used) else ""  # a lone column off the margin
            return Layout(("",) * max(used) + (last,), head[0][0])
        best = first - 1
        names, set_off = _names(head[best]), head[first][0] > head[best][0] + 1
        if set_off and len(head[first][1]) == len(names) == 1 and names[0][0].isalpha():
            return Layout(("",), head[first][0], tuple(head[:first]))  # a title, and no header
    units = _is_units_row(head[best + 1]) and not numeric[best + 1]
    return Layout(_names(head[best]), head[best + units][0] + 1, tuple(head[:best]), most)


def no_times(source: str, head: Sequence[NumberedRow]) -> InputError:
    """Return the error for a file without a number in its first rows."""
    if len(head) < 2:
        return InputError(f"{source} holds no times: {'no number' if head else 'it is empty'}")
    number, cells = head[-1]
    return InputError(
        f"{source} holds no times: row {number} has {quote(' '.join(map(text_of, cells)).strip())}"
        ", and no row above it a number. Give the time on test as a plain number, without a "
        "unit, and not as a date or a clock time"
    )


def collect(
    source: str,
    rows: Iterable[NumberedRow],
    layout: Layout,
    options: ReadOptions,
    separator: str | None,
) -> Table:
    """Gather the rows below the header into columns.

    Cells beyond the header are refused where a separator may have split a value.
    """
    names = layout.all_names
    width, time_place = len(names), _likely_time(names, options)
    _refuse_unclear_header(source, layout, options, time_place)
    cells: list[list[RawCell]] = [[] for _ in range(width)]
    numbers: list[int] = []
    kept: list[tuple[int, Callable[[RawCell], None]]] = [(p, cells[p].append) for p in range(width)]
    tail: deque[NumberedRow] = deque(maxlen=_TAIL_ROWS)
    for number, row in rows:
        if number < layout.start:
            continue
        if len(row) != width:
            if separator is not None and not is_empty(row[width:]) and not _is_comment(row):
                raise InputError(
                    f"{source}, row {number}: {len(row)} cells under a header of {width}; "
                    f"name every column, and quote a value that holds a {separator!r}"
                )
            row = [*row, *[""] * width][:width]
        if _is_comment(row) and not is_number(row[time_place]):
            continue
        for place, append in kept:
            append(row[place])
        numbers.append(number)
        tail.append((number, row))
        if len(numbers) == HEAD:
            kept = _kept_beyond_head(names, cells, options)
        elif len(numbers) > limits.ROWS:
            raise InputError(f"{source}: more than {limits.ROWS:,} rows; use a count column")
    if not numbers:
        raise InputError(f"{source}: no rows of data")
    _refuse_summary(source, tail, names, options)
    row_numbers = np.array(numbers, dtype=np.int64)
    columns = [
        RawColumn(source, name or str(place + 1), cells[place], row_numbers)
        for place, name in enumerate(names)
    ]
    return Table(columns, separator, _title_notes(layout))


def _kept_beyond_head(
    names: Sequence[str], cells: list[list[RawCell]], options: ReadOptions
) -> list[tuple[int, Callable[[RawCell], None]]]:
    # The head of a column of varied words or serial numbers tells what it is, and the rest of it
    # only costs memory. A column of few values may change further down, and shares its cells.
    told = {find_column(names, wanted) for wanted in options.columns.values()}
    kept: list[tuple[int, Callable[[RawCell], None]]] = []
    for place, (name, head) in enumerate(zip(names, cells, strict=True)):
        column = Glance(RawColumn("", name, head, np.arange(len(head))))
        has_role = place in told or heading_of(name).role or column.words & ENDING_WORDS
        may_get_one = column.is_quantities and not (column.is_described and _has_time(names))
        if not has_role and len(column.texts) <= _FEW_VALUES:
            kept.append((place, _sharing(head)))
        elif has_role or may_get_one or side_of(name) or field_role(name) or counted_units(name):
            kept.append((place, head.append))
    return kept


def _sharing(cells: list[RawCell]) -> Callable[[RawCell], None]:
    seen: dict[RawCell, RawCell] = {}
    return lambda cell: cells.append(seen.setdefault(cell, cell))


def _has_time(names: Sequence[str]) -> bool:
    return any(heading_of(name).role == "time" for name in names)


def _title_notes(layout: Layout) -> tuple[str, ...]:
    titles = [number for number, row in layout.above if not _is_comment(row)]
    if not titles:
        return ()
    which = f"Rows {titles[0]} to {titles[-1]} were" if titles[1:] else f"Row {titles[0]} was"
    return (f"{which} taken for a title, and not used.",)


def _names(row: NumberedRow) -> tuple[str, ...]:
    names = [text_of(cell) for cell in row[1]]
    while names and not names[-1]:
        names.pop()
    return tuple(names)


def _known_names(names: Sequence[str], options: ReadOptions) -> int:
    roles = {heading_of(name).role for name in names} - {None}
    for role, wanted in options.columns.items():
        if not wanted.isdigit() and find_column(names, wanted) is not None:
            roles.add("time" if role == "end" else role)
    sides = [side for side in map(side_of, names[: limits.COLUMNS]) if side]
    if any(are_partners(start, end) for start in sides for end in sides):
        roles |= {"start", "time"}
    return len(roles) if "time" in roles else 0


def _is_units_row(row: NumberedRow) -> bool:
    return any(name.strip("()[]").casefold() in TIME_UNITS - {"s"} for name in _names(row)) or all(
        re.fullmatch(r"\(\D*\)|\[\D*\]|-?", name) and len(row[1]) > 1 for name in _names(row)
    )


def _is_comment(cells: Sequence[RawCell]) -> bool:
    return isinstance(cells[0], str) and cells[0].startswith("# ")


def _likely_time(names: Sequence[str], options: ReadOptions) -> int:
    # Enough to tell a row of data from a comment; the cells have their say later.
    told = options.columns.get("time", options.columns.get("end"))
    if told is not None and (place := find_column(names, told)) is not None:
        return place
    headings = [heading_of(name) for name in names]
    merits = [(one.role == "time", one.role is None, one.sure, bool(one.key)) for one in headings]
    return max(reversed(range(len(names))), key=merits.__getitem__)


def _refuse_unclear_header(source: str, layout: Layout, options: ReadOptions, time: int) -> None:
    names = layout.names
    if len(names) > limits.COLUMNS:
        raise InputError(f"{source}: more than {limits.COLUMNS:,} columns; put one unit in a row")
    if not options.names_the_time and len(names) > 1 and not any(names):
        raise InputError(
            f"{source}, row {layout.start}: {len(names)} columns and no header; add one, or pass "
            "--time-column 1 --status-column 2 and the like. If each row is a single number such "
            "as 12,5 or 1,234, pass --decimal comma or --decimal point"
        )
    unnamed = not options.names_the_time and len(names) == 1 and not layout.known
    if unnamed and names[0] and _VALUE_GONE_WRONG.fullmatch(names[0]):
        raise InputError(
            f"{source}, row {layout.start - 1}: {quote(names[0])} is not a number; "
            "if it is the header, pass --time-column 1"
        )
    for number, cells in layout.above:
        if len(cells) > time and is_number(cells[time]) and is_number(cells[0]):
            raise InputError(f"{source}, row {number}: data above the header; move or remove them")


def _refuse_summary(
    source: str, tail: Iterable[NumberedRow], names: Sequence[str], options: ReadOptions
) -> None:
    groups = {place for place, name in enumerate(names) if heading_of(name).role == "group"}
    if "group" in options.columns:
        groups = {find_column(names, options.columns["group"])}  # type: ignore[arg-type]
    for number, cells in tail:
        for place, text in enumerate(map(text_of, cells)):
            if place not in groups and _SUMMARY.fullmatch(heading_of(text).key):
                raise InputError(
                    f"{source}, row {number}: {quote(text)} marks a summary, not a unit; "
                    "remove the row"
                )
