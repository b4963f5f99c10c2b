"""From a table's columns to a sample: each cell is understood or refused."""

import re
from typing import Any

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import InputError
from lifetest.files import limits
from lifetest.files.cells import quote_all
from lifetest.files.columns import RawColumn, decimal_mark, parse_numbers
from lifetest.lifedata.assignment import assign_roles
from lifetest.lifedata.groups import read_groups
from lifetest.lifedata.headings import counted_units, heading_of, side_of
from lifetest.lifedata.inspections import as_inspected
from lifetest.lifedata.layout import Table
from lifetest.lifedata.lives import Lives, parse_times, read_lives, split_ranges, without_blanks
from lifetest.lifedata.options import ReadOptions
from lifetest.lifedata.roles import Roles
from lifetest.lifedata.sample import Sample
from lifetest.lifedata.screening import screen
from lifetest.lifedata.unmarked import note_crowded_end, refuse_leading_plus

_Rows = dict[str, Any]  # the arrays of a Sample, by name
_SIDE_WORD = re.compile(
    r"\(?(?<![a-z])(end|stop|to|upper|right|bound|ub|xr|[ur])(?![a-z])\)?|_", re.I
)


def interpret(table: Table, options: ReadOptions) -> Sample:
    """Turn a table's text into lives, counts, ranks, groups and stresses."""
    roles = assign_roles(table.columns, options)
    split_ranges(roles)
    taken = roles.taken
    numeric = [one.column for role, one in taken.items() if role not in ("status", "group")]
    mark = options.decimal or decimal_mark(numeric, table.separator)
    _refuse_different_units(roles)
    lives = read_lives(roles, mark)
    refuse_leading_plus(roles, lives)
    screen(roles, lives, mark)
    count = _counts(roles, mark, lives)
    note_crowded_end(roles, lives, count)
    extra = _running_units(roles, mark, lives, count)
    group = None
    labels: tuple[str, ...] = ()
    if "group" in taken:
        in_use = count > 0 if extra is None else (count > 0) | (extra["count"] > 0)
        group, labels, notes = read_groups(taken["group"], in_use)
        roles.notes += notes
    lives = as_inspected(roles, lives, count, group)
    rows: _Rows = lives._asdict() | {"count": count, "rows": taken["time"].column.rows}
    rows |= {"group": group, **_other_numbers(roles, mark, lives, count)}
    if "entry" in taken:
        rows |= _entries(roles, mark, lives, count)
    if (lives.start < lives.time).any() and not count.all():
        rows["last_look"] = _last_looks(lives.time, group)
    rows = _joined({name: v for name, v in rows.items() if v is not None}, extra)
    return _sample(roles, rows, labels, table.notes)


def _refuse_different_units(roles: Roles) -> None:
    time = roles.taken["time"]
    for role in ("start", "entry", "suspensions"):
        other = roles.taken.get(role)
        if other and other.unit and time.unit and other.unit != time.unit:
            raise other.refusal(
                f"is in {other.unit}, but {time.name} in {time.unit}", "convert them to one unit"
            )


def _counts(roles: Roles, mark: str, lives: Lives) -> Integers:
    has_time = np.isfinite(lives.time)
    if (column := roles.taken.get("count")) is None:
        return has_time.astype(np.int64)
    # In a table of failures and removals, an empty cell is none of them.
    has_gaps = {"removed", "suspensions"} & set(roles.taken) and "status" not in roles.taken
    return has_time * _whole(without_blanks(column) if has_gaps else column.column, mark, 0)


def _running_units(roles: Roles, mark: str, lives: Lives, count: Integers) -> _Rows | None:
    # What a column of suspensions or removals adds, row by row.
    removals, suspensions = roles.taken.get("removed"), roles.taken.get("suspensions")
    units = None if removals is None else _whole(without_blanks(removals), mark, 0)
    if suspensions is not None:
        time, _ = parse_times(suspensions, mark, gaps=True)
        is_apart = not (np.isfinite(time) & np.isfinite(lives.time)).any()
        # Of two lists side by side, the shorter one ends early, but has no gaps.
        has_more = np.cumsum(np.isfinite(lives.time)[::-1])[::-1] > 0
        if (lost := np.isnan(lives.time) & (np.isnan(time) | has_more & (not is_apart))).any():
            raise roles.taken["time"].column.error(lost.argmax(), "gives no time; correct it")
        if units is None:
            units = _shared_counts(roles, mark, is_apart=is_apart)
        roles.notes.append(f"Column {suspensions.name} lists the times of running units.")
        return {"start": time, "time": time, "count": units * np.isfinite(time)}
    if removals is None or units is None:
        return None
    if "removed" not in roles.options.columns and units.any():
        has_status = "status" in roles.taken
        if has_status and np.array_equal(units, count * ~lives.failed):
            roles.passed.append(roles.taken.pop("removed"))  # it repeats the status
            return None
        is_time = (units == lives.time)[units > 0].all() and (units > 0).sum() > 1
        if is_time or (has_status and np.array_equal(units, count * lives.failed)):
            raise removals.refusal(
                "may count further units, or speak of the row's own",
                f"pass --removed-column {removals.name} if so many working units were withdrawn",
            )
    if units.any():
        roles.notes.append(
            f"Column {removals.name} counts working units that were withdrawn at each row's time."
        )
    return {"start": lives.time, "time": lives.time, "count": units, "removed": units > 0}


def _shared_counts(roles: Roles, mark: str, *, is_apart: bool) -> Any:
    # A count belongs to the running units only where their rows hold no failures.
    column = roles.taken.get("count")
    if column is None or counted_units(column.column.name) == "failed":
        return 1
    if not is_apart:
        raise column.refusal(
            "may count the failures, the running units or both",
            "put all times in one column, beside a status",
        )
    return _whole(column.column, mark, 0)


def _other_numbers(roles: Roles, mark: str, lives: Lives, count: Integers) -> _Rows:
    columns = {role: one.column for role, one in roles.taken.items()}
    failed = lives.failed & (count > 0)
    return {
        "rank": _ranks(columns["rank"], mark, failed) if "rank" in columns else None,
        "stress": _plain(columns["stress"], mark) if "stress" in columns else None,
        "n": _whole(columns["n"], mark, 1) if "n" in columns else None,
    }


def _entries(roles: Roles, mark: str, lives: Lives, count: Integers) -> _Rows:
    column = roles.taken["entry"]
    entry = _plain(without_blanks(column), mark)
    advice = (
        "give the unit's age when the watch began, on the scale of its time; if the column is "
        f"something else, pass --ignore-column {column.name}"
    )
    for wrong, cause in (
        (entry < 0, "is below zero"),
        ((entry > 0) & (entry > lives.time), "is later than the row's time"),
        ((entry > 0) & (entry == lives.time) & lives.failed, "is the very age of the failure"),
    ):
        if (wrong & (count > 0)).any():
            raise column.column.error((wrong & (count > 0)).argmax(), f"{cause}; {advice}")
    if not entry.any():
        return {}
    roles.notes.append(f"Column {column.name} gives the age at which each unit came under watch.")
    if (first := entry[count > 0].min(initial=np.inf)) > 0:
        roles.notes.append(
            f"No unit was seen before {first:g}, so earlier ages rest on the model alone."
        )
    return {"entry": entry, "start": np.where(entry > 0, np.fmax(lives.start, entry), lives.start)}


def _last_looks(time: Floats, group: Integers | None) -> Floats:
    group = np.zeros(len(time), dtype=np.int64) if group is None else group
    last = np.full(group.max() + 2, -np.inf)  # the spare place is for rows of no group
    np.fmax.at(last, group, time)
    return last[group]


def _joined(rows: _Rows, extra: _Rows | None) -> _Rows:
    if extra is None:
        return rows
    none = np.zeros(len(rows["time"]), dtype=bool)
    rows = rows | ({"removed": none} if "removed" in extra else {})
    extra = rows | {"failed": none, "rank": none.astype(np.int64)} | extra
    return {name: np.column_stack([rows[name], extra[name]]).ravel() for name in rows}


def _sample(roles: Roles, rows: _Rows, labels: tuple[str, ...], notes: tuple[str, ...]) -> Sample:
    if not (kept := rows["count"] > 0).all():
        rows = {name: values[kept] for name, values in rows.items()}
    if not 0 < (units := rows["count"].sum()) <= limits.UNITS:
        raise InputError(
            f"{roles.source}: the counts add up to {units:,} units; "
            f"from 1 to {limits.UNITS:,} can be analysed"
        )
    if (
        late := rows.get("entry", -np.inf) > np.where(rows["time"] > 0, rows["time"], np.inf)
    ).any():
        raise InputError(
            f"{roles.source}, row {rows['rows'][late.argmax()]}: the entry is too late"
        )
    if (rows["start"] == rows["time"]).all():
        del rows["start"]
    time = roles.taken["time"]
    name, is_interval = time.column.name, "start" in roles.taken
    unused = [
        one
        for one in (*roles.free, *roles.passed)
        if not one.key.isdigit() or one.head.texts != [""]
    ]
    if unused:
        names = quote_all([one.column.name for one in unused])
        lead = "Not used" if is_interval else f"Times are from column {time.name}; not used"
        roles.notes.append(f"{lead}: {names}.")
    elif heading_of(name).role != "time" and not name.isdigit() and not is_interval:
        roles.notes.append(f"Times are from column {time.name}.")
    if is_interval and side_of(name) and side_of(roles.taken["start"].column.name):
        name = " ".join(_SIDE_WORD.sub(" ", name).split()) or "time"
    return Sample(
        **rows,
        labels=labels,
        source=roles.source,
        time_name="time" if name.isdigit() else name,
        notes=(*notes, *roles.notes),
    )


def _plain(column: RawColumn, mark: str, blank: float | None = None) -> Floats:
    values, exceeded = parse_numbers(column, mark, blank=blank)
    if exceeded.any():
        raise column.error(exceeded.argmax(), "is not a number")
    return values


def _whole(column: RawColumn, mark: str, least: int, blank: float | None = None) -> Integers:
    values = _plain(column, mark, blank)
    if (wrong := (values != np.rint(values)) | (values < least) | (values > limits.UNITS)).any():
        raise column.error(
            wrong.argmax(), f"is not a whole number from {least} to {limits.UNITS:,}"
        )
    return values.astype(np.int64)


def _ranks(column: RawColumn, mark: str, failed: Flags) -> Integers:
    ranks = _whole(column, mark, 0, blank=0)
    if (missing := failed & (ranks == 0)).any():
        raise column.error(missing.argmax(), "is no rank; each failure needs one, counted from 1")
    return ranks
