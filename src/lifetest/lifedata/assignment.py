"""Give every column whose meaning is clear its role."""

from collections.abc import Sequence

import numpy as np

from lifetest.files.columns import RawColumn
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import (
    ANY_TIME_WORDS,
    ROLE_NAMES,
    TIME_OR_PLAIN,
    counted_units,
    heading_of,
)
from lifetest.lifedata.options import ReadOptions
from lifetest.lifedata.roles import Roles
from lifetest.lifedata.status import has_few_values, is_plain_status, marks_running_modes
from lifetest.lifedata.time_columns import find_times
from lifetest.lifedata.uncounted import outnumber

_FIRST_YEAR = 1900


def assign_roles(columns: Sequence[RawColumn], options: ReadOptions) -> Roles:
    """Sort out a table's columns, refusing to choose between two for one role."""
    roles = Roles.as_told(columns, options)
    _surpyval(roles)
    roles.give_one("suspensions", lambda one: _names_suspension_times(roles, one))
    tallies = _tallies(roles)
    for role in ROLE_NAMES:
        roles.give_one(
            role,
            lambda one, role=role: (  # type: ignore[misc]
                heading_of(one.column.name).role == role and one not in tallies
            ),
        )
    # Counts stay out of the choice of the time, unless they are all there is: a list of "failures".
    held = [one for one in roles.free if one in tallies or _counts(one, "units")]
    if not roles.find(lambda one: one not in held and one.is_quantities and not one.is_described):
        held = [
            one for one in held if one.key not in ("failures", "failed") or roles.taken.get("time")
        ]
    roles.free = [one for one in roles.free if one not in held]
    find_times(roles)
    roles.free += held
    _find_status(roles)
    _find_running_units(roles)
    _find_counts(roles)
    return roles


def _surpyval(roles: Roles) -> None:
    by_key = {one.key: one for one in roles.free}
    given = {one.key for one in roles.taken.values()} | set(by_key)
    if "x" not in given and not {"xl", "xr"} <= given:
        return
    if "c" in given and roles.names[0].islower() and roles.is_open("status"):
        roles.dialect = "surpyval"
    if given <= {"x", "xl", "xr", "c", "n", "tl", "tr", "1"} or roles.dialect:
        roles.give_one("count", lambda one: one.key == "n" and one.is_whole)


def _counts(column: Glance, *what: str) -> bool:
    return counted_units(column.column.name) in what and column.is_numbers


def _tallies(roles: Roles) -> list[Glance]:
    # Under "failed" or "censored", numbers other than 0, 1 and 2 are no status.
    found = roles.find(lambda one: _counts(one, "failed", "removed", "suspended", "survivors"))
    kinds = {counted_units(one.column.name) for one in found}
    has_count = roles.find(lambda one: heading_of(one.column.name).role == "count")
    count_alike = any(not one.is_binary for one in found) or (
        "suspended" in kinds and not has_count
    )
    if "failed" in kinds and len(kinds) > 1 and count_alike:
        return found
    return [
        one for one in found if heading_of(one.column.name).role != "status" or one.filled.max() > 2
    ]


def _names_suspension_times(roles: Roles, column: Glance) -> bool:
    if not (column.words & known.SUSPENDED_WORDS or column.words & {"running", "survivor"}):
        return False
    rest = column.words - known.SUSPENDED_WORDS - {"right", "running", "survivor"}
    if not (
        rest & (ANY_TIME_WORDS | {"at"})
        and rest <= TIME_OR_PLAIN - {"or", "failure", "f", "number"}
    ):
        return False
    # "Running hours" is the time itself, unless the failures have a column of their own.
    failures = roles.find(lambda one: one is not column and one.words & known.FAILURE_WORDS)
    failures += filter(None, [roles.taken.get("time")])
    failures = [one for one in failures if one.is_quantities and not one.is_binary]
    has_status = roles.find(lambda one: heading_of(one.column.name).role == "status")
    if "status" in roles.taken or has_status or not column.words & known.SUSPENDED_WORDS:
        return any(np.array_equal(one.blank, ~column.blank) for one in failures)
    return bool(failures) and column.is_quantities


def _find_status(roles: Roles) -> None:
    time = roles.taken["time"]
    for test in (
        lambda one: one.key == "e" and time.key == "t" and one.is_binary,
        lambda one: one.key == "death" and one.is_binary,
        is_plain_status,
        marks_running_modes,
    ):
        if roles.is_open("status") and len(found := roles.find(test)) == 1:
            roles.give("status", found[0])
            roles.notes.append(f"Column {found[0].name} tells which units failed.")


def _find_running_units(roles: Roles) -> None:
    time = roles.taken["time"]
    for column in roles.find(lambda one: _counts(one, "removed", "suspended", "survivors")):
        if roles.is_open("suspensions") and _holds_times(roles, column, time):
            roles.give("suspensions", column)
    if roles.give_one("removed", lambda one: _holds_removals(roles, one, time)) is None:
        roles.give_one(
            "removed",
            lambda one: one.key in ("r", "ri", "r i") and one.is_whole and 0 in one.filled,
        )


def _holds_times(roles: Roles, column: Glance, time: Glance) -> bool:
    if column.words & known.COUNT_WORDS or column.column.name.lstrip().startswith("#"):
        return False
    if "start" in roles.taken or 0 in column.filled:
        return False
    if np.array_equal(time.blank, ~column.blank):
        return True  # each row has the one or the other
    if "status" in roles.taken or counted_units(column.column.name) == "removed":
        return False
    if not column.is_whole or time.blank[-1]:
        return True
    # A list of times starts at the top, and stands beside a list of failures of its own size.
    is_list = not column.blank[: len(column.filled)].any() and time.words & known.FAILURE_WORDS
    return bool(is_list and np.median(column.filled) >= np.median(np.nan_to_num(time.values)) / 2)


def _holds_removals(roles: Roles, column: Glance, time: Glance) -> bool:
    if not _counts(column, "removed", "suspended", "survivors") or not column.is_whole:
        return False
    counted = counted_units(column.column.name)
    if counted == "survivors":  # unless they stand in the last row, they may be those that go on
        return "status" not in roles.taken and not np.nan_to_num(column.values[:-1]).any()
    if "suspensions" in roles.taken:
        return True
    some = column.filled[column.filled > 0]
    if len(some) > 2 and some.min() >= _FIRST_YEAR and not column.words & known.COUNT_WORDS:
        return False  # years, or a spreadsheet's numbers for dates
    if column.key == "removed" or "start" in roles.taken:
        return True
    if "status" in roles.taken and counted == "suspended":
        return False
    says_so = counted == "removed" or column.words & known.COUNT_WORDS or 0 in column.filled
    failures = roles.find(lambda one: _counts(one, "failed"))
    return bool(says_so or failures or not (time.values <= column.filled.max()).any())


def _may_be_running_total(column: Glance) -> bool:
    return len(column.filled) > 2 and bool((np.diff(column.filled) > 0).all())


def _find_counts(roles: Roles) -> None:
    roles.give_one("count", lambda one: _counts(one, "units"))
    if "status" not in roles.taken:
        has_running = "removed" in roles.taken or "suspensions" in roles.taken
        is_table = has_running or "start" in roles.taken
        roles.give_one(
            "count",
            lambda one: (
                _counts(one, "failed")
                and one.is_whole
                and (is_table or not one.is_binary)
                and (is_table or not _may_be_running_total(one))
            ),
        )
    elif has_few_values(status := roles.taken["status"]):
        running = status.holds(known.RUNNING_CODES | {"0"})
        roles.give_one(
            "count",
            lambda one: (
                one.key in known.MAYBE_COUNTS
                and one.is_whole
                and len(one.values) == len(running)
                and outnumber(one.values, running)
            ),
        )
    if "rank" in roles.taken:
        roles.give_one(
            "n", lambda one: one.key == "n" and len(one.texts) == 1 and one.texts[0] not in "1"
        )
