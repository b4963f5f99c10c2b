"""Detecting an unused column that counts units, or lists running ones.

Ignoring such a column would leave units out of the sample. These are among the checks that
`lifetest.lifedata.unused_columns` applies to each column without a role.
"""

import re

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.lifedata import keywords
from lifetest.lifedata.censored_times import CensoredTimes
from lifetest.lifedata.column_profile import ColumnProfile
from lifetest.lifedata.headings import heading_words
from lifetest.lifedata.roles import ColumnRoles

_SMALL_COUNT = 5  # a column of counts usually has some value no larger than this
_SHORT_TABLE = 30  # rows; in a longer table of exact times, most counts are 1
_MAX_SUSPENSION_RATIO = 5  # of the median suspension time to the longest failure time
_NO_COUNT_FLAG = "--count-column none"
_PLURAL_OR_TOTAL = re.compile(r"\w+[^isu ]s|total|f")  # "Vehicles", but not "Hardness"
# Things that are counted for each unit, so that their count is not one of units.
_PER_UNIT_NOUNS = keywords.word_set(
    "repairs starts stops restarts visits overhauls services claims layers"
)
_MASS_UNITS = keywords.word_set("g kg mg lb lbs oz")
_IDENTIFIER_OR_COUNT_WORDS = keywords.word_set("no nr number unit item specimen sample")
_TESTED_WORDS = keywords.word_set(
    "tested inspected total n units size samples trials exposed population"
)


def refuse_possible_running_units(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a column that may hold the times, or the number, of units that did not fail."""
    says_withdrawn = column.words & (
        keywords.SUSPENDED_WORDS | keywords.REMOVED_WORDS | {"censoring"}
    )
    says_running = says_withdrawn or column.words & keywords.SURVIVOR_WORDS
    if not (says_running or _is_second_list_of_times(roles, column, lifetimes)):
        return
    if not column.all_numbers or column.is_binary or roles.is_specified("removed", "suspensions"):
        return
    if column.words & (keywords.LIKELY_STATUS_WORDS - {"censored", "censoring", "suspended"}):
        return
    kind = column.counted_units
    if not lifetimes.failed.all() or roles.has("removed"):
        # The sample has running units already, so only a further count of withdrawals matters.
        repeats_time = (column.values == lifetimes.time)[~column.blank].all()
        if repeats_time or kind not in ("removed", "suspended"):
            return
    if kind is None and (column.is_descriptor or not (says_withdrawn or column.blank.any())):
        return  # "Suspension load", "Running hours"
    if kind == "survivors" and column.is_numbering:
        return  # the number at risk, in a complete sample
    raise column.error(
        "may hold units that did not fail",
        f"pass --suspensions-column {column.quoted} if it lists their times, or --removed-column "
        f"{column.quoted} if it counts those that left the test at each row's time. If it counts "
        "those that stay on test, ignore it and give the units on test with --n",
    )


def _is_second_list_of_times(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> bool:
    """Detect a shorter list of numbers, similar in size to the failure times beside it."""
    if not roles.is_vacant("status") or not lifetimes.failed.all() or column.is_descriptor:
        return False
    if not column.blank[-1] or not column.all_numbers:
        return False
    if column.blank[: len(column.filled_values)].any():
        return False  # a list has no gaps
    median = np.median(column.filled_values)
    return bool(lifetimes.time.min() <= median <= _MAX_SUSPENSION_RATIO * lifetimes.time.max())


def refuse_tested_and_failed_counts(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse two counts of which one may give the units tested, and the other the failures."""
    if not roles.has("count") or not lifetimes.failed.all():
        return
    if roles.has("removed", "suspensions") or not column.all_whole_numbers:
        return
    count_column = roles.assigned["count"]
    counts = count_column.values[: len(lifetimes.time)]
    may_be_tested = (
        count_column.counted_units == "failed"
        and (column.values >= counts).all()
        and (column.words & _TESTED_WORDS or not column.is_descriptor)
    )
    may_be_failed = column.counted_units == "failed"
    if (may_be_tested or may_be_failed) and not np.array_equal(column.values, counts):
        raise column.error(
            f"and column {count_column.quoted} may give the units tested and those that failed",
            "give the failures as 'count', and as 'removed' the units that had not failed and "
            "were seen no later",
        )


def refuse_possible_counts(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a column of numbers that may say how many units each row stands for."""
    if not column.all_numbers or column.is_row_number:
        return
    if column.words & (_PER_UNIT_NOUNS | keywords.ANY_TIME_WORDS):
        return
    if keywords.MEASUREMENTS.intersection(heading_words(column.heading)):
        return
    if not roles.is_vacant("count") or set(column.filled_values) == {1}:
        return
    if not (_heading_suggests_counts(column) or _values_suggest_counts(roles, column, lifetimes)):
        return
    if_cumulative = "give the units that each row adds in a column 'count'"
    never_decreases = (np.diff(column.filled_values) >= 0).all()
    if never_decreases and column.words & {"cumulative", "cum"}:
        raise column.error("may hold a running total of units", if_cumulative, _NO_COUNT_FLAG)
    advice = f"pass --count-column {column.quoted} if each row stands for so many units"
    advice += ", running ones too" if roles.has("status") else " that failed"
    if lifetimes.failed.all() and (column.blank.any() or 0 in column.filled_values):
        advice += (
            f", or --removed-column {column.quoted} if so many working units were withdrawn then"
        )
    if never_decreases:
        advice += f"; if it is a running total, {if_cumulative}"
    raise column.error("may hold counts", advice, _NO_COUNT_FLAG)


def _heading_suggests_counts(column: ColumnProfile) -> bool:
    first_word = column.key.partition(" ")[0]
    if first_word == "weight" and _MASS_UNITS.intersection(heading_words(column.heading)):
        return False
    return bool(
        first_word in keywords.POSSIBLE_COUNT_WORDS
        or column.words & {"count", "qty", "freq", "tally", "nobs"}
        or column.key.startswith(("no of", "nr of", "how many", "group size"))
        or (column.heading.startswith("#") and column.key)
        or (column.words & {"quantity", "failures", "failed"} and not column.is_descriptor)
    )


def _values_suggest_counts(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> bool:
    if column.words & (keywords.CALENDAR_WORDS | keywords.AMBIGUOUS_TIME_WORDS):
        return False
    if not column.all_whole_numbers or (column.blank.any() and roles.has("status")):
        return False
    if column.is_binary or column.is_numbering or len(column.levels) < 2:
        return False
    counts = np.where(column.blank, 0, column.values)
    running = ~lifetimes.failed
    heading_allows_counts = not column.is_descriptor or "size" in column.words
    if is_much_larger_for_running(counts, running) and heading_allows_counts:
        return True
    if _has_serial_numbers(roles):
        return False  # each row is a single unit
    if column.is_descriptor:
        is_likely = _descriptor_may_be_count(roles, column, counts, running)
    elif column.key in ("", "1", "unnamed 0") and len(column.levels) == len(counts):
        is_likely = False  # a data frame's index
    else:
        is_likely = counts.min() <= _SMALL_COUNT or (
            len(counts) <= _SHORT_TABLE and _heading_names_units(column, lifetimes.time)
        )
    # A table with counts has no need to repeat a lifetime.
    return is_likely and len(np.unique(np.column_stack(lifetimes), axis=0)) == len(counts) > 2


def is_much_larger_for_running(counts: Floats, running: Flags) -> bool:
    """Detect the usual pattern of counts: a few failures in each row, and many survivors in one."""
    if not running.any() or running.all():
        return False
    failure_counts = counts[~running]
    factor = 3 if failure_counts.min() <= _SMALL_COUNT else 10
    return bool(counts[running].max() > factor * failure_counts.max())


def _has_serial_numbers(roles: ColumnRoles) -> bool:
    words = (keywords.IDENTIFIERS - {"i", "index", "order"}) | {"sn"}
    return any(column.words & words and not column.head.has_repeats for column in roles.unassigned)


def _heading_names_units(column: ColumnProfile, times: Floats) -> bool:
    """Detect "Items", or any plural such as "Pumps" if the times are round enough to be shared."""
    times_are_round = any(not (times % step).any() for step in (5, 12))
    is_plural = bool(_PLURAL_OR_TOTAL.fullmatch(column.key))
    return column.key in keywords.UNIT_NOUNS or (times_are_round and is_plural)


def _descriptor_may_be_count(
    roles: ColumnRoles, column: ColumnProfile, counts: Floats, running: Flags
) -> bool:
    """Tell whether the numbers under "Sample" or "Part" count the units rather than name them."""
    values, frequencies = np.unique(counts, return_counts=True)
    if len(values) == len(counts) or counts.min() > _SMALL_COUNT:
        return False
    of_failures, of_running = counts[~running], counts[running]
    if running.any() and len(of_failures) > 2 and np.median(of_running) > 3 * of_failures.max():
        return True
    if not column.words <= _IDENTIFIER_OR_COUNT_WORDS or roles.has("group"):
        return False
    # Identifiers follow a pattern: 1, 2, 3, 1, 2; each equally often; or in ascending order.
    steps = np.diff(counts)
    counts_up_from_one = counts[0] == 1 and (steps[counts[1:] != 1] == 1).all()
    if counts_up_from_one or np.ptp(frequencies) == 0 or (steps >= 0).all():
        return False
    return bool(len(counts) <= _SHORT_TABLE or 2 * (counts == 1).sum() > len(counts))
