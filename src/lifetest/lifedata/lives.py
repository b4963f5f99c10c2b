"""What each row says of its units' lives: when they were last seen working, and when failed."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import InputError
from lifetest.files.cells import text_of
from lifetest.files.columns import RawColumn, parse_numbers
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import field_role, side_of
from lifetest.lifedata.roles import Roles
from lifetest.lifedata.status import State, has_few_values, parse_status

_LARGEST_TIME = 1e150  # its square is still a finite number
_STANDS_FOR_INFINITY = 1e30
_BEFORE = re.compile(r"(?:<=?|≤)\s*(.+)")
_BETWEEN = (
    re.compile(r"[(\[]\s*([^,;]+?)\s*[,;]\s*([^,;]+?)\s*[)\]]"),
    re.compile(r"(\d[\d.,]*)\s*(?:-|\u2013|to|\.\.)\s*(\d[\d.,]*)"),
)


class Lives(NamedTuple):
    """For each row: `Sample.start`, `time` and `failed`. A row without a time has NaN."""

    start: Floats
    time: Floats
    failed: Flags

    def first(self, rows: int) -> "Lives":
        """Return so many rows from the top."""
        return Lives(self.start[:rows], self.time[:rows], self.failed[:rows])


def split_ranges(roles: Roles) -> None:
    """Turn a time column with cells such as <5 or 100-200 into a start and an end."""
    column = roles.taken["time"].column
    if "start" in roles.taken or column.is_numeric or roles.taken["time"].is_calendar:
        return
    joined = "\n".join(cell for cell in column.cells if isinstance(cell, str))
    if not any(sign in joined for sign in ("<", "≤", "(", "[", "-", "\u2013", "to", "..")):
        return
    ends = [_ends_of(cell) if isinstance(cell, str) else None for cell in column.cells]
    if any(ends):
        for side, role in enumerate(("start", "time")):
            cells = [pair[side] if pair else c for pair, c in zip(ends, column.cells, strict=True)]
            roles.taken[role] = Glance(replace(column, cells=cells))


def _ends_of(cell: str) -> tuple[str, str] | None:
    text = text_of(cell)
    if before := _BEFORE.fullmatch(text):
        return "", before[1]
    found = next(filter(None, (pattern.fullmatch(text) for pattern in _BETWEEN)), None)
    return (found[1], found[2]) if found else None


def parse_times(column: Glance, mark: str, *, gaps: bool = False) -> tuple[Floats, Flags]:
    """Return a column's times, and which are marked 500+. With `gaps`, a blank gives NaN."""
    cells = column.column
    if getattr(cells.cells, "dtype", None) == np.bool_:
        raise cells.error(0, "is not a number")
    if gaps:
        cells = without_blanks(column)
    times, exceeded = parse_numbers(cells, mark)
    if np.abs(times).max() > _LARGEST_TIME and not gaps:
        raise cells.error(np.abs(times).argmax(), "is too large to be a time")
    if gaps:
        times[column.blank | (np.abs(times) >= _STANDS_FOR_INFINITY)] = np.nan
    return times, exceeded


def without_blanks(column: Glance) -> RawColumn:
    """Return the column with 0 in each blank cell."""
    cells = column.column
    if cells.is_numeric:
        return replace(cells, cells=np.where(column.blank, 0.0, column.values))
    pairs = zip(cells.cells, column.blank.tolist(), strict=True)
    return replace(cells, cells=["0" if blank else cell for cell, blank in pairs])


def read_lives(roles: Roles, mark: str) -> Lives:
    """Read the times and the status. A column of starts may turn out to hold ages of entry."""
    if "start" in roles.taken:
        start, _ = parse_times(roles.taken["start"], mark, gaps=True)
        end, exceeded = parse_times(roles.taken["time"], mark, gaps=True)
        if not (start < 0).any():
            end[(end == -1) & (start > 0)] = np.nan  # how WeibullR marks a running unit
        if _repeats_the_intervals(roles, start, end):
            roles.passed.append(roles.taken.pop("status"))
        states = _states(roles, exceeded)
        if not _starts_are_entries(roles, start, end, states):
            return _between(roles, start, end, states)
        roles.taken["entry"] = roles.taken.pop("start")
    time, exceeded = parse_times(roles.taken["time"], mark, gaps="suspensions" in roles.taken)
    states = _states(roles, exceeded)
    if (between := states == State.INTERVAL).any() and roles.options.inspected != "periodically":
        raise roles.taken["status"].column.error(
            between.argmax(),
            "needs the start of the interval; name its column with --start-column, or if every "
            "unit was inspected at every time in the file, pass --inspected periodically",
        )
    return Lives(np.where(states >= State.LEFT, -np.inf, time), time, states != State.RUNNING)


def _end_named(column: Glance) -> str | None:
    side = side_of(column.column.name)
    return side.end if side else None


def _states(roles: Roles, exceeded: Flags) -> Integers:
    options = roles.options
    if "status" not in roles.taken:
        if options.failed or options.running:
            raise InputError(
                f"--{'failed' if options.failed else 'running'} needs a status column; "
                f"name that of {roles.source} with --status-column"
            )
        return np.where(exceeded, State.RUNNING, State.FAILED)
    states, notes = parse_status(roles.taken["status"], options, roles.dialect)
    roles.notes += notes
    if (both := (states != State.RUNNING) & exceeded).any():
        cause = "marks a running unit, but its status is failed"
        raise roles.taken["time"].column.error(both.argmax(), cause)
    return states


def _repeats_the_intervals(roles: Roles, start: Floats, end: Floats) -> bool:
    # Programs number the kinds of censoring in many ways. None is needed if the ends tell all.
    status, options = roles.taken.get("status"), roles.options
    if status is None or options.failed or options.running or not has_few_values(status):
        return False
    if not (status.is_numbers or set(status.codes) <= {"true", "false"}):
        return False
    is_open = np.isnan(end)
    of_open = np.unique(status.places[is_open])
    if len(of_open) == 1 and not (status.places[~is_open] == of_open[0]).any():
        return True
    # In lifelines, "event" says only whether the failure was timed.
    is_event = (
        status.words & {"event", "observed", "e"} and _end_named(roles.taken["start"]) == "lower"
    )
    is_timed = status.holds({"1", "true"})
    is_binary = set(status.codes) <= {"0", "1", "true", "false"}
    return bool(is_event and is_binary and (is_timed == (start == end)).all())


def _starts_are_entries(roles: Roles, start: Floats, end: Floats, states: Integers) -> bool:
    first, last = roles.taken["start"], roles.taken["time"]
    is_plain = "start" in roles.options.columns or field_role(first.column.name) == "start"
    if is_plain or first.name == last.name or (states >= State.LEFT).any():
        return False
    has_status = "status" in roles.taken
    if has_status and "stop" in last.key and roles.is_open("entry") and (start < end).all():
        return True  # the form of lifelines and of R's survival package
    if (spans := (states == State.RUNNING) & (start < end) & has_status).any():
        row, finding = spans.argmax(), "starts the span of a unit that did not fail"
    elif _may_be_readings(roles, start, end):
        row, finding = start.argmax(), "starts a span that no other row's inspections meet"
    else:
        return False
    raise first.column.error(
        row,
        f"{finding}. If {first.name} is the age at which the "
        f"watch began, pass --entry-column {first.name} --time-column {last.name}. If it is the "
        f"last inspection before {last.name}, pass --start-column {first.name} --end-column "
        f"{last.name}. If both are dates or meter readings, give their difference as the time",
    )


def _may_be_readings(roles: Roles, start: Floats, end: Floats) -> bool:
    # "Start km" and "End km", with no open end and no time in common, are rather a meter's.
    first = roles.taken["start"]
    if first.key == "start" or _end_named(first) != "start":
        return False
    times = np.concatenate([start[start > 0], end])
    is_scattered = len(np.unique(times)) == len(times) > len(end) + 1
    return is_scattered and bool((start < end).all()) and "count" not in roles.taken


def _between(roles: Roles, start: Floats, end: Floats, states: Integers) -> Lives:
    first, last = roles.taken["start"], roles.taken["time"]
    no_start, no_end = np.isnan(start), np.isnan(end)
    failed = states != State.RUNNING
    if "status" not in roles.taken:
        failed &= ~no_end
    # Where the status has a word for untimed failures, a plain failure with one time is timed.
    timed = (states == State.EXACT) | (states == State.FAILED) & (states >= State.LEFT).any()
    timed &= no_start | no_end | (start == 0) & (states == State.EXACT)
    left = (states == State.LEFT) & (no_end | (start == end))
    is_named = {"start", "end"} & set(roles.options.columns)
    swapped = "" if is_named else "; if these are no intervals, pass --start-column none"
    for wrong, column, cause in (
        (no_start & no_end, last, f"and an empty {first.name} give no time; remove the row"),
        (no_start & ~failed & (first.name == last.name), last, "is an upper limit, yet not failed"),
        (end < start, last, f"lies before the start in {first.name}{swapped}"),
        (failed & no_end & ~timed & ~left, last, "gives no time for a unit that failed"),
        ((states == State.EXACT) & ~timed & (start < end), last, "is not the start, yet exact"),
    ):
        if wrong.any():
            raise column.column.error(wrong.argmax(), cause)
    # Beside the word Interval, Right means beyond the lower end, whatever fills the upper.
    beyond_start = (
        ~failed & (start > 0) & (states >= State.LEFT).any() & (_end_named(first) == "lower")
    )
    time = np.where(no_end | beyond_start, start, end)
    from_new = no_start | left | (start == 0) & (time > 0) & ~(start < 0).any()
    start = np.where(~failed | timed, time, np.where(from_new, -np.inf, start))
    if (start < time).any() and first.name != last.name:
        roles.notes.append(f"Failures lie between the columns {first.name} and {last.name}.")
    return Lives(start, time, failed)
