"""Checking that the columns without a role can safely be ignored.

An unrecognised status, count or age of entry would give a wrong fit without any warning. So each
unused column is searched for signs of one, and the file is refused with the flags that settle the
matter. This module has the checks for times; `status_checks` and `count_checks` have the others.
"""

import re

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.lifedata import keywords
from lifetest.lifedata.censored_times import CensoredTimes
from lifetest.lifedata.column_profile import ColumnProfile
from lifetest.lifedata.count_checks import (
    refuse_possible_counts,
    refuse_possible_running_units,
    refuse_tested_and_failed_counts,
)
from lifetest.lifedata.headings import heading_words
from lifetest.lifedata.roles import ColumnRoles
from lifetest.lifedata.status_checks import refuse_possible_status, refuse_status_as_group

_SIGNIFICANCE_LEVEL = 0.01  # of the permutation test in `_look_like_entry_ages`
_MIN_ENTRY_FRACTION = 0.1  # of the lifetime; an age of entry that matters is seldom less
_MAX_FACTOR_LEVELS = 4  # so few distinct values may be the levels of a factor


def check_unused_columns(roles: ColumnRoles, lifetimes: CensoredTimes, mark: str) -> None:
    """Refuse the first unassigned column that may hold a status, counts, times or their units."""
    checks = (
        _refuse_mixed_time_units,
        _refuse_truncation,
        _refuse_censoring_indicator,
        _refuse_earlier_or_later_times,
        refuse_possible_running_units,
        refuse_tested_and_failed_counts,
        refuse_possible_status,
        refuse_possible_counts,
        _refuse_inspection_log,
    )
    columns = [
        profile if profile.mark == mark else ColumnProfile(profile.column, mark)
        for profile in roles.unassigned
    ]
    columns = [column for column in columns if not _is_all_blank(column)]
    refuse_status_as_group(roles, lifetimes)
    for check in checks:
        for column in columns:
            # `layout.collect_columns` may have kept only the first cells of an irrelevant column.
            check(roles, column, lifetimes.first(len(column.column.cells)))


def _is_all_blank(column: ColumnProfile) -> bool:
    # A star usually stands for a missing value, but among empty cells it marks some of the rows.
    return bool(column.head.blank.all() and column.blank.all()) and set(column.levels) != {"", "*"}


def _refuse_mixed_time_units(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a column that gives the rows different units of time, or different multipliers."""
    if column.words & {"multiplier", "scale", "factor"} and {"1", "1000"} <= set(column.codes):
        raise column.error("may scale the times", "convert them to one unit")
    if not column.column.is_numeric and column.has_few_levels() and _has_several_units(column):
        raise column.error("names several units of time", "convert the times to one")


def _has_several_units(column: ColumnProfile) -> bool:
    unit_of = keywords.UNIT_OF
    codes = {code.strip("()[].") for code in column.codes} - keywords.MISSING_CODES
    if len({unit_of.get(code, code) for code in codes}) < 2:
        return False
    all_are_units = codes <= set(unit_of)
    all_are_letters = max(map(len, codes)) == 1
    # Abbreviations such as "s", "m" or "d" have other meanings too.
    definite_units = {
        unit_of[code]
        for code in codes & set(unit_of)
        if code in keywords.TIME_UNITS - {"s"} or len(code.encode()) > 2
    }
    if column.words & {"unit", "units", "uom", "einheit", "unité", "unidad"}:
        return all_are_units or (bool(definite_units) and not all_are_letters)
    if column.is_descriptor and all_are_letters:
        return False
    return len(definite_units) > 1 or (bool(definite_units) and all_are_units)


def _refuse_truncation(roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes) -> None:
    """Refuse right truncation (SurPyval's "tr"), and left truncation without ages of entry."""
    if column.key != "tr" and not any(word.startswith("trun") for word in column.words):
        return
    if column.key == "tr" or "right" in column.words or {"right", "interval"} & set(column.codes):
        raise column.error(
            "tells of right truncation, where units are known only if they failed in time",
            "that cannot be analysed, so list the units that still run too",
        )
    if roles.is_vacant("entry") and set(column.codes) - {"0", "no"}:
        raise column.error(
            "tells of truncation",
            "give the age at which each unit came under watch in a column 'entry'",
        )


def _refuse_censoring_indicator(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a column such as "left_censored" or "exact" that varies among the failures."""
    says_censored = any("cens" in word for word in column.words)
    names_censoring = says_censored and column.words & {"left", "interval"}
    if not (names_censoring or column.key in ("exact", "is exact")) or roles.has("start"):
        return
    varies = len(np.unique(column.level_index[lifetimes.failed])) > 1
    if varies and (lifetimes.start == lifetimes.time).all():
        raise column.error(
            "may mark failures that were not timed",
            "write Left as the status of a unit that failed at some time before, or give each "
            "failure a 'start' and an 'end'",
        )


def _refuse_earlier_or_later_times(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse numbers that may be ages of entry, or the other ends of intervals of failure."""
    time_column = roles.assigned["time"]
    if not _may_hold_times(column, time_column):
        return
    rows = ~column.blank & np.isfinite(lifetimes.time)
    values, times = column.values[rows], lifetimes.time[rows]
    if (values == times).all():
        return
    if (
        roles.is_vacant("entry")
        and not roles.is_specified("start")
        and (values <= times).all()
        and (
            _heading_suggests(column, keywords.EARLIER_WORDS)
            or _look_like_entry_ages(column, values, times)
        )
    ):
        raise column.error(
            "holds times that precede the units' own",
            f"pass --entry-column {column.quoted} if it is the age at which a unit came under "
            f"watch, or --start-column {column.quoted} if it is when a unit was last seen working",
        )
    if (
        roles.is_vacant("start")
        and (values >= times).all()
        and (_heading_suggests(column, keywords.LATER_WORDS) or _intervals_adjoin(times, values))
    ):
        raise column.error(
            "holds times that follow the units' own",
            f"if a failure lies between the two, pass --start-column {time_column.quoted} "
            f"--end-column {column.quoted}",
        )


def _may_hold_times(column: ColumnProfile, time_column: ColumnProfile) -> bool:
    """Tell whether a column could hold times on the same scale as the lifetimes."""
    if column.words & (keywords.MEASUREMENTS | {"date", "year", "month", "week"}):
        return False
    if column.counted_units or column.words & keywords.SUSPENDED_WORDS:
        return False
    if not column.all_numbers or column.is_row_number or not column.filled_values.any():
        return False
    if (column.is_descriptor or column.is_binary) and not _heading_mentions_time(column):
        return False
    if column.time_unit and time_column.time_unit and column.time_unit != time_column.time_unit:
        return bool(_all_words(column) & keywords.ENTRY_WORDS)
    return True


def _all_words(column: ColumnProfile) -> frozenset[str]:
    """Return the heading's words with those in brackets, and with "t0" also as "t" and "0"."""
    heading = re.sub(r"(?<=[a-z])(?=\d)", " ", column.heading.casefold())
    return column.words | set(heading_words(heading))


def _heading_mentions_time(column: ColumnProfile) -> bool:
    time_words = keywords.ANY_TIME_WORDS | keywords.AMBIGUOUS_TIME_WORDS | {"t", "use"}
    return bool(_all_words(column) & time_words or column.time_unit)


def _heading_suggests(column: ColumnProfile, hints: frozenset[str]) -> bool:
    """Tell whether the heading has one of these words, and applies it to a time."""
    words = _all_words(column)
    if not words & hints:
        return False
    return _heading_mentions_time(column) or words <= hints | keywords.TIME_OR_NEUTRAL_WORDS


def _look_like_entry_ages(column: ColumnProfile, values: Floats, times: Floats) -> bool:
    """Tell whether values that never exceed their row's time seem to be tied to that time.

    Any small numbers precede large ones. The last resort is therefore a permutation test: the
    p-value is the probability that every value would still precede its time if the values were
    shuffled among the rows.
    """
    if column.words & (keywords.COVARIATE_WORDS - {"age"}) or len(values) < 3:
        return False
    if _intervals_adjoin(values, times):
        return True
    ratios = values / np.where(times == 0, 1, times)
    if np.ptp(ratios) <= 0.01 * abs(ratios).max() and column.time_unit:
        return False  # the same time in another unit
    positive = values > 0
    if not positive.any() or np.median(ratios[positive]) < _MIN_ENTRY_FRACTION:
        return False
    if 0 in values and len(np.unique(values)) > _MAX_FACTOR_LEVELS and not column.is_descriptor:
        return True  # some units were new at entry, and the others were not
    # Deal the values to the times in ascending order, and count the valid choices at each step.
    valid = np.searchsorted(np.sort(values), np.sort(times), side="right") - np.arange(len(times))
    remaining = np.arange(len(times), 0, -1)
    log_p_value = np.log(valid / remaining).sum()
    return bool(log_p_value < np.log(_SIGNIFICANCE_LEVEL))


def _intervals_adjoin(earlier: Floats, later: Floats) -> bool:
    """Detect a schedule of inspections, in which each interval starts where another ends."""
    rows = earlier < later
    starts, ends = np.unique(earlier[rows]), np.unique(later[rows])
    if len(starts) < 3 or 2 * rows.sum() < len(rows):
        return False
    return len(starts) == len(ends) and bool((starts[1:] == ends[:-1]).all())


def _refuse_inspection_log(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse serial numbers that recur, with the unit running in every row but its last."""
    is_identifier = column.words and column.words <= keywords.IDENTIFIERS | {"sn"}
    if not is_identifier or lifetimes.failed.all():
        return
    if roles.has("count") or not column.head.has_repeats:
        return
    order = np.lexsort((lifetimes.time, column.level_index))
    units, times, failed = column.level_index[order], lifetimes.time[order], lifetimes.failed[order]
    has_later_row = units[1:] == units[:-1]
    is_log = not failed[:-1][has_later_row].any() and (np.diff(times)[has_later_row] > 0).all()
    recurring_units = np.unique(units[1:][has_later_row])
    if is_log and len(recurring_units) > 1:
        raise InputError(
            f"{roles.source}, column {column.quoted} lists the same units at several times, as a "
            "log does; keep one row for each unit, with the times between which it failed as "
            "'start' and 'end'. If each row is another unit, pass "
            f"--ignore-column {column.quoted}"
        )
