"""Signs that a column without a role counts units which the rows would otherwise leave out."""

import re

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import ANY_TIME_WORDS, counted_units, words_of
from lifetest.lifedata.lives import Lives
from lifetest.lifedata.roles import Roles

_FEW = 5  # some row of counts stands for no more units than this
_SHORT = 30  # rows; a longer table of exact times has mostly single units
_NONE = "--count-column none"
_NO_UNITS = known.words("repairs starts stops restarts visits overhauls services claims layers")
_THINGS = re.compile(r"\w+[^isu ]s|total|f")  # as "Vehicles", but not "Hardness"
_MASSES = known.words("g kg mg lb lbs oz")
_ONE_OR_MANY = known.words("no nr number unit item specimen sample")
_TESTED = known.words("tested inspected total n units size samples trials exposed population")


def refuse_running_units(roles: Roles, column: Glance, lives: Lives) -> None:
    """Refuse a column that may hold the times, or the number, of units that did not fail."""
    counted = counted_units(column.column.name)
    has_left = column.words & (known.SUSPENDED_WORDS | known.REMOVED_WORDS | {"censoring"})
    is_named = has_left or column.words & known.SURVIVOR_WORDS
    if not (is_named or _is_second_list(roles, column, lives)) or not column.is_numbers:
        return
    if (
        column.is_binary
        or column.words & known.STATE_WORDS - {"censored", "censoring", "suspended"}
        or {"removed", "suspensions"} & set(roles.options.columns)
    ):
        return
    if not lives.failed.all() or "removed" in roles.taken:
        # The running units are listed, and this may say no more.
        is_echo = (column.values == lives.time)[~column.blank].all()
        if is_echo or counted not in ("removed", "suspended"):
            return
    if counted is None and (column.is_described or not (has_left or column.blank.any())):
        return  # "Running hours", "Suspension load"
    if counted == "survivors" and column.is_numbering:
        return  # the units at risk, in a list of all the units
    raise column.refusal(
        "may hold units that did not fail",
        f"pass --suspensions-column {column.name} if it lists their times, or --removed-column "
        f"{column.name} if it counts those that left the test at each row's time. If it counts "
        "those that stay on test, ignore it and give the units on test with --n",
    )


def _is_second_list(roles: Roles, column: Glance, lives: Lives) -> bool:
    # Numbers like the times, from the top down, that end before the failures do.
    if not roles.is_open("status") or not lives.failed.all() or column.is_described:
        return False
    if not column.blank[-1] or not column.is_numbers or column.blank[: len(column.filled)].any():
        return False
    return bool(lives.time.min() <= np.median(column.filled) <= _FEW * lives.time.max())


def refuse_counts(roles: Roles, column: Glance, lives: Lives) -> None:
    """Refuse a column of numbers that may say how many units a row stands for."""
    if not column.is_numbers or column.is_row_number:
        return
    if column.words & (_NO_UNITS | ANY_TIME_WORDS) or known.MEASUREMENTS.intersection(
        words_of(column.column.name)
    ):
        return
    if not roles.is_open("count") or set(column.filled) == {1}:
        return
    if not (_is_named_count(column) or _could_be_counts(roles, column, lives)):
        return
    advice = "give the units that each row adds in a column 'count'"
    rises = bool((np.diff(column.filled) >= 0).all())
    if rises and column.words & {"cumulative", "cum"}:
        raise column.refusal("may hold a running total of units", advice, _NONE)
    which = ", running ones too" if "status" in roles.taken else " that failed"
    if lives.failed.all() and (column.blank.any() or 0 in column.filled):
        which += f", or --removed-column {column.name} if so many working units were withdrawn then"
    raise column.refusal(
        "may hold counts",
        f"pass --count-column {column.name} if each row stands for so many units{which}"
        + (f"; if it is a running total, {advice}" if rises else ""),
        _NONE,
    )


def refuse_second_count(roles: Roles, column: Glance, lives: Lives) -> None:
    """Refuse two counts of which one may give the units tested, and the other the failures."""
    if (count := roles.taken.get("count")) is None or not lives.failed.all():
        return
    if {"removed", "suspensions"} & set(roles.taken) or not column.is_whole:
        return
    counts = count.values[: len(lives.time)]
    is_more = counted_units(count.column.name) == "failed" and bool((column.values >= counts).all())
    is_more = is_more and bool(column.words & _TESTED or not column.is_described)
    is_part = counted_units(column.column.name) == "failed"
    if (is_more or is_part) and not np.array_equal(column.values, counts):
        raise column.refusal(
            f"and column {count.name} may give the units tested and those that failed",
            "give the failures as 'count', and as 'removed' the units that had not failed and "
            "were seen no later",
        )


def _is_named_count(column: Glance) -> bool:
    first = column.key.split()[:1]
    if "weight" in first and _MASSES.intersection(words_of(column.column.name)):
        return False
    return bool(
        known.MAYBE_COUNTS.intersection(first)
        or column.words & {"count", "qty", "freq", "tally", "nobs"}
        or column.key.startswith(("no of", "nr of", "how many", "group size"))
        or (column.column.name.startswith("#") and column.key)
        or (column.words & {"quantity", "failures", "failed"} and not column.is_described)
    )


def _could_be_counts(roles: Roles, column: Glance, lives: Lives) -> bool:
    if column.words & (known.CALENDAR_WORDS | known.LAST_TIME_WORDS) or not column.is_whole:
        return False
    if (
        (column.blank.any() and "status" in roles.taken)
        or column.is_binary
        or column.is_numbering
        or len(column.texts) < 2
    ):
        return False
    counts = np.where(column.blank, 0, column.values)
    if outnumber(counts, ~lives.failed) and (not column.is_described or "size" in column.words):
        return True
    if _lists_single_units(roles):
        return False
    if column.is_described:
        is_likely = _belies_its_name(roles, column, counts, ~lives.failed)
    elif column.key in ("", "1", "unnamed 0") and len(column.texts) == len(counts):
        is_likely = False  # a data frame's index
    else:
        # Many units share a time only if the times are round.
        is_round = any(not (lives.time % step).any() for step in (5, 12))
        is_things = column.key in known.UNIT_NOUNS or (is_round and _THINGS.fullmatch(column.key))
        is_likely = counts.min() <= _FEW or (len(counts) <= _SHORT and bool(is_things))
    # A table with counts has no need to repeat a row.
    return is_likely and len(np.unique(np.column_stack(lives), axis=0)) == len(counts) > 2


def _belies_its_name(roles: Roles, column: Glance, counts: Floats, running: Flags) -> bool:
    # Under "Sample" or "Part", numbers may count the units in place of naming them.
    values, repeats = np.unique(counts, return_counts=True)
    if len(values) == len(counts) or counts.min() > _FEW:
        return False
    failures = counts[~running]
    if running.any() and len(failures) > 2 and np.median(counts[running]) > 3 * failures.max():
        return True
    if not column.words <= _ONE_OR_MANY or "group" in roles.taken:
        return False
    steps = np.diff(counts)
    starts_again = counts[0] == 1 and (steps[counts[1:] != 1] == 1).all()
    is_pattern = starts_again or np.ptp(repeats) == 0 or (steps >= 0).all()
    return not is_pattern and (len(counts) <= _SHORT or 2 * (counts == 1).sum() > len(counts))


def _lists_single_units(roles: Roles) -> bool:
    names = known.IDENTIFIERS - {"i", "index", "order"} | {"sn"}
    return any(
        one.words & names and len(one.head.texts) == len(one.head.places) for one in roles.free
    )


def outnumber(counts: Floats, running: Flags) -> bool:
    """Tell whether numbers are small for failures and large for running units, as counts are."""
    return bool(
        running.any()
        and not running.all()
        and counts[running].max()
        > (3 if counts[~running].min() <= _FEW else 10) * counts[~running].max()
    )
