"""Joining the rows of a published file with the rows that were computed for them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.files.cells import text_of
from lifetest.files.numbers import Number, canonical, parse_number
from lifetest.files.records import Record

# The columns of a published or a computed file that do not identify a cell.
NOT_KEYS = {
    *("printed", "reading", "note"),
    *("value", "variant", "se", "se_paper", "se_paper_claimed", "rounding", "is_label", "marked"),
}
_MOST_LISTED = 8  # rows in an error message
_LARGEST_ERROR = 1e300  # beyond it a tolerance overflows


@dataclass(frozen=True)
class ComputedCell:
    """Our value for a cell under one variant.

    The fields are those of `lifetest.artifacts.tables.cells.Cell`. `place` is the file and line.
    """

    variant: str
    value: float | str | None
    se: float
    se_paper: float
    se_paper_claimed: float | None
    rounding: float
    terms: Any = field(default=None, compare=False, repr=False)
    place: str = field(default="", compare=False)


class PrintedCell(NamedTuple):
    """A cell of a published table, with our values for it.

    Attributes
    ----------
    artifact
        The name of its table.
    keys, quantity
        What identifies it in that table.
    printed
        Its text, which is empty if it is illegible.
    number
        That text as a number, or None.
    note, reading
        The published file's remark on the cell, and its word for how legible the cell was.
    place
        The file and line, for messages.
    computed
        Our values, by variant.
    read
        The function that turned `printed` into `number`. It also parses a corrected misprint.
    measure_key
        The key that names the quantity, where a table has no column `quantity`.
    row_values
        Our values of every quantity with the same keys, printed or not. A margin may rest on them.
    """

    artifact: str
    keys: Mapping[str, str]
    quantity: str
    printed: str
    number: Number | None
    note: str
    place: str
    computed: Mapping[str, ComputedCell]
    read: Callable[[str], Number | None] = parse_number
    reading: str = ""
    measure_key: str = ""
    row_values: Mapping[str, float] = {}

    @property
    def measure(self) -> str:
        """The name of what the cell measures, or "" if the files do not say."""
        return self.quantity or self.keys.get(self.measure_key, "")

    @property
    def key_text(self) -> str:
        """The keys as `name=value;name=value`."""
        return ";".join(f"{name}={value}" for name, value in self.keys.items())

    @property
    def name(self) -> str:
        """The cell as a message names it."""
        return " ".join(part for part in (self.artifact, self.key_text, self.quantity) if part)


def join(
    artifact: str,
    published: Sequence[Record],
    computed: Sequence[Record],
    terms: Sequence[Any] = (),
) -> list[PrintedCell]:
    """Pair each published row with its computed rows, on the key columns that both files have.

    `terms` holds the replications behind each computed row, if they were kept.
    """
    terms_by_row = dict(zip(map(id, computed), terms, strict=False))
    columns = _join_columns(artifact, published, computed)
    published_rows = _rows_by_key(published, columns, has_variants=False)
    computed_rows = _rows_by_key(computed, columns, has_variants=True)
    unmatched = [
        _describe_row(rows[STATED], columns)
        for key, rows in published_rows.items()
        if STATED not in computed_rows.get(key, {})
    ]
    if unmatched:
        problem = f"no {STATED!r} value was computed for {len(unmatched)} of the published rows:"
        raise InputError(_message_with_list(problem, unmatched))

    key_columns = [name for name in columns if name != "quantity"]
    row_values = values_by_row(computed, key_columns, "quantity")
    cells = []
    for key, rows in published_rows.items():
        record = rows[STATED]
        printed = "" if record.get("reading") == "illegible" else record["printed"]
        variants = {
            variant: _computed_cell(variant, row, terms_by_row.get(id(row)))
            for variant, row in computed_rows[key].items()
        }
        cells.append(
            PrintedCell(
                artifact=artifact,
                keys={name: record[name] for name in key_columns},
                quantity=record.get("quantity", ""),
                printed=printed,
                number=parse_number(printed),
                note=record.get("note", ""),
                place=record.place,
                computed=variants,
                reading=record.get("reading", ""),
                row_values=row_values.get(row_of(record, key_columns), {}),
            )
        )
    return cells


def row_of(record: Record, key_columns: Sequence[str]) -> tuple[str, ...]:
    """Return what a record has in common with those of the other quantities in its row."""
    return tuple(canonical(record[name]) for name in key_columns)


def values_by_row(
    computed: Sequence[Record], key_columns: Sequence[str], measure_column: str
) -> dict[tuple[str, ...], dict[str, float]]:
    """Return the stated method's numbers, by `row_of` and then by quantity."""
    rows: dict[tuple[str, ...], dict[str, float]] = {}
    for record in computed:
        if (record.get("variant") or STATED) == STATED and (
            number := parse_number(record["value"])
        ):
            row = rows.setdefault(row_of(record, key_columns), {})
            row[record.get(measure_column, "")] = number.value
    return rows


def _join_columns(
    artifact: str, published: Sequence[Record], computed: Sequence[Record]
) -> list[str]:
    for records, column in ((published, "printed"), (computed, "value")):
        if not records:
            raise InputError(f"{artifact}: the file that should hold {column!r} has no rows")
        if column not in records[0]:
            raise InputError(f"{records[0].place}: there is no column {column!r}")
    return [name for name in published[0] if name in computed[0] and name not in NOT_KEYS]


def _rows_by_key(
    records: Sequence[Record], columns: Sequence[str], has_variants: bool
) -> dict[tuple[str, ...], dict[str, Record]]:
    """Index the rows by their keys and then by their variant, and refuse duplicates."""
    rows: dict[tuple[str, ...], dict[str, Record]] = {}
    duplicates = []
    for record in records:
        key = tuple(canonical(record[name]) for name in columns)
        variant = record["variant"] if has_variants and record.get("variant") else STATED
        first = rows.setdefault(key, {}).setdefault(variant, record)
        if first is not record:
            duplicates.append(f"{_describe_row(record, columns)} (first at {first.place})")
    if duplicates:
        names = ", ".join(columns) or "none"
        problem = f"keys are repeated in {len(duplicates)} of the rows (shared columns: {names}):"
        raise InputError(_message_with_list(problem, duplicates))
    return rows


def _message_with_list(heading: str, items: Sequence[str]) -> str:
    lines = [heading, *map(text_of, items[:_MOST_LISTED])]
    if len(items) > _MOST_LISTED:
        lines.append(f"and {len(items) - _MOST_LISTED} more")
    return "\n  ".join(lines)


def _describe_row(record: Record, columns: Sequence[str]) -> str:
    keys = ";".join(f"{name}={record[name]}" for name in columns)
    return f"{record.place}: {keys or 'a row without shared keys'}"


def _computed_cell(variant: str, record: Record, terms: Any) -> ComputedCell:
    text = record["value"]
    number = None if record.get("is_label") == "1" else parse_number(text)
    value = number.value if number else (text or None)
    if not isinstance(value, float) or math.isinf(value):  # it has no error
        return ComputedCell(variant, value, 0.0, 0.0, None, 0.0, terms, record.place)
    se = _read_error(record, "se") or 0.0
    se_paper = _read_error(record, "se_paper")
    return ComputedCell(
        variant=variant,
        value=value,
        se=se,
        se_paper=se if se_paper is None else se_paper,
        se_paper_claimed=_read_error(record, "se_paper_claimed"),
        rounding=_read_error(record, "rounding") or 0.0,
        terms=terms,
        place=record.place,
    )


def _read_error(record: Record, column: str) -> float | None:
    if not record.get(column):
        return None
    error = record.number(column)
    if error < 0:
        raise InputError(f"{record.place}: {column} is negative")
    if error > _LARGEST_ERROR:
        raise InputError(f"{record.place}: {column} is so large that anything would agree")
    return error
