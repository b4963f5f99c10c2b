"""Printed cells, joined to the values computed for them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.files.cells import text_of
from lifetest.files.numbers import Number, canonical, parse_number
from lifetest.files.records import Record

_MOST_NAMED = 8
_LARGEST_ERROR = 1e300  # beyond it a tolerance overflows
NOT_KEYS = {
    *("printed", "reading", "note"),
    *("value", "variant", "se", "se_paper", "se_paper_claimed", "rounding", "is_label", "marked"),
}


@dataclass(frozen=True)
class Computed:
    """One way to compute a cell; the fields are those of `lifetest.artifacts.tables.cells.Cell`."""

    variant: str
    value: float | str | None
    se: float
    se_paper: float
    se_paper_claimed: float | None
    rounding: float
    terms: Any = field(default=None, compare=False, repr=False)
    place: str = field(default="", compare=False)


class PrintedCell(NamedTuple):
    """A cell of a published table, with our values for it by variant.

    `read` is how the print became `number`; a misprint's reading is read in the same way.
    `reading` is the published file's word for how legible the cell was.
    """

    artifact: str
    keys: Mapping[str, str]
    quantity: str
    printed: str
    number: Number | None
    note: str
    place: str
    computed: Mapping[str, Computed]
    read: Callable[[str], Number | None] = parse_number
    reading: str = ""

    @property
    def key_text(self) -> str:
        """The keys as `col=val;col=val`."""
        return ";".join(f"{name}={value}" for name, value in self.keys.items())

    @property
    def name(self) -> str:
        """The cell as a message names it."""
        return " ".join(filter(None, [self.artifact, self.key_text, self.quantity]))


def join(
    artifact: str,
    published: Sequence[Record],
    computed: Sequence[Record],
    terms: Sequence[Any] = (),
) -> list[PrintedCell]:
    """Pair each published row with its computed rows, on the columns that the two share.

    `terms` holds the replications behind each computed row, where they were kept.
    """
    kept = dict(zip(map(id, computed), terms, strict=False))
    shared = shared_keys(artifact, published, computed)
    theirs, ours = _by_key(published, shared, variants=False), _by_key(computed, shared)
    if unmatched := [row[STATED] for key, row in theirs.items() if STATED not in ours.get(key, {})]:
        problem = f"no {STATED!r} value was computed for {len(unmatched)} of the published rows:"
        raise InputError(_listed(problem, [_placed(record, shared) for record in unmatched]))
    cells = []
    for key, variants in theirs.items():
        record = variants[STATED]
        printed = "" if record.get("reading") == "illegible" else record["printed"]
        cells.append(
            PrintedCell(
                artifact=artifact,
                keys={name: record[name] for name in shared if name != "quantity"},
                quantity=record.get("quantity", ""),
                printed=printed,
                number=parse_number(printed),
                note=record.get("note", ""),
                place=record.place,
                computed={
                    variant: _computed(variant, row, kept.get(id(row)))
                    for variant, row in ours[key].items()
                },
                reading=record.get("reading", ""),
            )
        )
    return cells


def shared_keys(
    artifact: str, published: Sequence[Record], computed: Sequence[Record]
) -> list[str]:
    """Return the columns to join on, once both files have rows and the column that each needs."""
    for records, column in ((published, "printed"), (computed, "value")):
        if not records:
            raise InputError(f"{artifact}: the file that should hold {column!r} has no rows")
        if column not in records[0]:
            raise InputError(f"{records[0].place}: there is no column {column!r}")
    return [name for name in published[0] if name in computed[0] and name not in NOT_KEYS]


def _by_key(
    records: Sequence[Record], shared: Sequence[str], variants: bool = True
) -> dict[tuple[str, ...], dict[str, Record]]:
    found: dict[tuple[str, ...], dict[str, Record]] = {}
    repeats = []
    for record in records:
        rows = found.setdefault(tuple(canonical(record[name]) for name in shared), {})
        first = rows.setdefault((variants and record.get("variant")) or STATED, record)
        if first is not record:
            repeats.append(f"{_placed(record, shared)} (first at {first.place})")
    if repeats:
        columns = ", ".join(shared) or "none"
        problem = f"keys are repeated in {len(repeats)} of the rows (shared columns: {columns}):"
        raise InputError(_listed(problem, repeats))
    return found


def _listed(heading: str, lines: Sequence[str]) -> str:
    rest = [f"and {len(lines) - _MOST_NAMED} more"] * (len(lines) > _MOST_NAMED)
    return "\n  ".join([heading, *map(text_of, lines[:_MOST_NAMED]), *rest])


def _placed(record: Record, shared: Sequence[str]) -> str:
    keys = ";".join(f"{name}={record[name]}" for name in shared)
    return f"{record.place}: {keys or 'a row without shared keys'}"


def _computed(variant: str, record: Record, terms: Any) -> Computed:
    text = record["value"]
    number = None if record.get("is_label") == "1" else parse_number(text)
    value = number.value if number else (text or None)
    exact = not isinstance(value, float) or math.isinf(value)
    se = 0.0 if exact else _error(record, "se") or 0.0
    se_paper = 0.0 if exact else _error(record, "se_paper")
    return Computed(
        variant=variant,
        value=value,
        se=se,
        se_paper=se if se_paper is None else se_paper,
        se_paper_claimed=None if exact else _error(record, "se_paper_claimed"),
        rounding=0.0 if exact else _error(record, "rounding") or 0.0,
        terms=terms,
        place=record.place,
    )


def _error(record: Record, column: str) -> float | None:
    if not record.get(column):
        return None
    if (error := record.number(column)) < 0:
        raise InputError(f"{record.place}: {column} is negative")
    if error > _LARGEST_ERROR:
        raise InputError(f"{record.place}: {column} is so large that anything would agree")
    return error
