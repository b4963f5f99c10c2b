"""Choosing the column of lifetimes, or the two columns that bound an interval of failure.

A file often has several columns with a unit of time, such as "Cure time" beside "Hours". The
headings are ranked by how clearly they name the lifetime. If the best one is still doubtful and
another column could hold the lifetimes, the file is refused.
"""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.files.cells import quote_all
from lifetest.lifedata import keywords
from lifetest.lifedata.column_profile import ColumnProfile
from lifetest.lifedata.headings import entry_or_start_role, form_interval, heading_of
from lifetest.lifedata.roles import ColumnRoles

_MIN_ROWS_FOR_PATTERN = 5
_RATIO_TOLERANCE = 0.02
_INTERVAL_ADVICE = (
    "But if failures lie between two of them, pass --start-column and --end-column instead; and if "
    "one is the age at which the watch began, add --entry-column"
)
_SUSPENSIONS_ADVICE = "If one lists the running units apart, add --suspensions-column NAME"


class _Clarity(IntEnum):
    """How clearly a heading names the lifetime."""

    NONE = 0
    AMBIGUOUS = 1  # "Year", "Distance"
    PARTIAL = 2  # "Lamp time"
    SECONDARY = 3  # "Kilometers"
    CLEAR = 4  # "Hours", "Time to failure"


def assign_time_columns(roles: ColumnRoles) -> None:
    """Assign the role "time", and "start" and "entry" if the table has them."""
    roles.assign_match("entry", lambda column: _is_named_as(column, "entry"))
    roles.assign_match("start", lambda column: _is_named_as(column, "start"))
    if roles.is_specified("end"):
        if end := roles.assigned.get("time"):
            roles.assign_match("start", lambda column: _are_interval(column, end))
    elif roles.is_vacant("start"):
        _assign_interval(roles)
    elif start := roles.assigned.get("start"):
        roles.assign_match("time", lambda column: _are_interval(start, column))
    if not roles.has("time"):
        roles.assign("time", _time_by_heading(roles) or _time_by_elimination(roles))


def _is_named_as(column: ColumnProfile, role: str) -> bool:
    if entry_or_start_role(column.heading) != role or not column.mostly_numbers:
        return False
    if column.key == "entry":  # it may number the entries of a log
        return not (column.is_row_number and column.values[0] == 1)
    is_indicator = column.key == "truncated" and column.is_binary
    return not is_indicator


def _clarity(column: ColumnProfile) -> _Clarity:
    heading = heading_of(column.heading)
    if heading.role != "time":
        ambiguous = column.words & keywords.AMBIGUOUS_TIME_WORDS
        other_words = column.words - ambiguous - keywords.TIME_OR_NEUTRAL_WORDS
        if (ambiguous and not other_words) or column.key == "x":
            return _Clarity.AMBIGUOUS
        return _Clarity.NONE
    if not heading.is_certain or column.key == "cycle time":
        return _Clarity.PARTIAL
    if column.words & keywords.TIME_WORDS or len(column.key) == 1:
        return _Clarity.CLEAR
    return _Clarity.SECONDARY


def _may_be_covariate(column: ColumnProfile) -> bool:
    """Detect a heading such as "Cure time", "Day" or a bare "Age"."""
    if _clarity(column) == _Clarity.PARTIAL:
        return bool(column.words & keywords.COVARIATE_WORDS)
    return (column.key == "age" and column.time_unit is None) or "day" in column.words


def _time_candidates(roles: ColumnRoles) -> list[ColumnProfile]:
    return roles.find(lambda column: _clarity(column) > _Clarity.NONE and column.mostly_numbers)


def _unrecognised_numbers(roles: ColumnRoles) -> list[ColumnProfile]:
    """Return the columns of varied numbers, other than attributes, serials, dates and counts."""
    excluded_words = keywords.ATTRIBUTES | keywords.IDENTIFIERS | keywords.CALENDAR_WORDS
    return roles.find(
        lambda column: (
            column.key
            and not column.words & excluded_words
            and not column.counted_units
            and column.head.all_numbers
            and not column.head.is_numbering
            and len(column.head.levels) > 2
        )
    )


def _head_values(*columns: ColumnProfile) -> list[Floats]:
    """Return the first values of each column as arrays of one length, with NaN for blanks."""
    heads = [column.head for column in columns]
    size = min(len(head.values) for head in heads)
    return [np.where(head.blank, np.nan, head.values)[:size] for head in heads]


# Two columns that bound an interval


def _are_interval(start: ColumnProfile, end: ColumnProfile) -> bool:
    """Tell whether two columns are named as an interval and hold numbers; one may be all blank."""
    if not form_interval(start.bound, end.bound):
        return False
    if not all(column.mostly_numbers or column.blank.all() for column in (start, end)):
        return False
    return start.mostly_numbers or end.mostly_numbers


def _is_bound_of_time(column: ColumnProfile) -> bool:
    """Tell "Start" or "Hours lower" from "Start temperature"."""
    return column.bound is not None and not column.bound.subject


def _assign_interval(roles: ColumnRoles) -> None:
    """Assign "start" and "time" to a pair such as "From" and "To", if it holds the lifetimes."""
    specified_time = roles.assigned.get("time")
    bounds = [column for column in (*roles.unassigned, specified_time) if column and column.bound]
    pairs = [(start, end) for start in bounds for end in bounds if _are_interval(start, end)]
    if not pairs:
        return
    pairs = (
        [pair for pair in pairs if specified_time in pair]
        or [pair for pair in pairs if _is_bound_of_time(pair[0])]
        or pairs
    )
    paired = [column for pair in pairs for column in pair]
    start, end = pairs[0]
    if specified_time not in (start, end):
        if specified_time:
            rivals = [specified_time]
        else:
            rivals = [column for column in _time_candidates(roles) if column not in paired]
        if rivals and not (
            _is_bound_of_time(start) and _prefer_interval(roles, start, end, rivals)
        ):
            return
        has_open_ends = start.blank.any() or end.blank.any()
        has_other_numbers = any(
            column not in bounds and not column.is_descriptor
            for column in _unrecognised_numbers(roles)
        )
        if has_other_numbers and not has_open_ends and not _is_bound_of_time(start):
            return  # "Lower temperature" and "Upper temperature", beside the lifetimes
    if len(pairs) > 1:
        raise InputError(
            f"{roles.source}: the columns {quote_all([column.heading for column in paired])} "
            "could be several intervals; choose one with --start-column and --end-column"
        )
    if specified_time is not None:
        roles.unassigned.append(roles.assigned.pop("time"))
    roles.assign("start", start)
    roles.assign("time", end)


def _prefer_interval(
    roles: ColumnRoles, start: ColumnProfile, end: ColumnProfile, rivals: list[ColumnProfile]
) -> bool:
    """Decide between an interval and other columns of times, and ignore what is redundant.

    If a rival is proportional to end minus start, the pair are meter readings or calendar days.
    If it equals the end, it adds nothing. If it lies elsewhere in the interval, it may be a
    midpoint or the exact time, which only the user can tell.
    """
    for rival in rivals:
        lower, upper, time = _head_values(start, end, rival)
        complete = np.isfinite(lower + upper + time) & (time != 0)
        ratios = (upper - lower)[complete] / time[complete]
        is_proportional = (
            len(ratios) > 0
            and ratios.min() > 0
            and np.ptp(ratios) <= _RATIO_TOLERANCE * ratios.max()
        )
        is_difference = is_proportional and abs(ratios[0] - 1) < _RATIO_TOLERANCE
        is_inside = not ((time < lower) | (time > upper)).any()
        if is_inside and not is_difference:
            if not roles.has("time") and ((time == upper) | ~complete).all():
                roles.ignore(rival)
                return True
            raise start.error(
                f"and column {end.quoted} bracket the times in {rival.quoted}",
                "if a failure is only known to lie between them, pass "
                f"--start-column {start.quoted} --end-column {end.quoted}",
                "--start-column none",
            )
        if is_proportional and "age" not in start.words:
            roles.ignore(start, end)
            return False
    return not roles.has("time") and all(
        _may_be_covariate(rival) or _clarity(rival) == _Clarity.AMBIGUOUS for rival in rivals
    )


# A single column of times


def _time_by_heading(roles: ColumnRoles) -> ColumnProfile | None:
    """Return the column whose heading names the time most clearly, if any names it."""
    candidates = _time_candidates(roles)
    if not candidates:
        # A column of dates or words will fail to parse, but with an error that points at a cell.
        candidates = roles.find(lambda column: _clarity(column) > _Clarity.AMBIGUOUS)
    if not candidates:
        return None
    if any(column.key in ("time", "t", "duration", "survival") for column in candidates):
        candidates = [column for column in candidates if not _may_be_covariate(column)]
    clarity = max(map(_clarity, candidates))
    clearest = [column for column in candidates if _clarity(column) == clarity]
    if len(clearest) > 1:
        raise _several_times_error(roles, clearest)
    chosen = clearest[0]
    if clarity <= _Clarity.PARTIAL or _may_be_covariate(chosen):
        others = _unrecognised_numbers(roles)
        if rivals := [other for other in others if _could_be_time_instead(roles, other, chosen)]:
            raise _several_times_error(roles, [chosen, *rivals])
    return chosen


def _could_be_time_instead(roles: ColumnRoles, other: ColumnProfile, chosen: ColumnProfile) -> bool:
    """Tell whether `other` may hold the lifetimes, given that the heading of `chosen` is vague."""
    if other is chosen or other.head.blank.any() or other.head.values.min() <= 0:
        return False
    if _clarity(chosen) == _Clarity.AMBIGUOUS:
        return not (roles.is_surpyval or other.is_descriptor or other.key in ("n", "tr"))
    is_partial = _clarity(chosen) == _Clarity.PARTIAL
    if is_partial and chosen.words & (keywords.COVARIATE_WORDS - {"age"}):
        return True
    if not other.is_descriptor:
        if _may_be_covariate(chosen) and (is_partial or _clarity(other) > _Clarity.NONE):
            return True
        is_date = other.words & {"year", "month", "week"}
        if not is_date and _is_duration_of_process(chosen, other):
            return True
    return _values_are_more_like_lifetimes(roles, other, chosen)


def _is_duration_of_process(column: ColumnProfile, other: ColumnProfile) -> bool:
    """Tell "Cooling time", which is how long a step took, from "Flight hours", which is an age."""
    subject = (column.words - keywords.TIME_OR_NEUTRAL_WORDS) or (column.words & {"cycle"})
    is_duration = column.words & {"time", "duration"} or column.key.startswith("years of")
    if not (is_duration and subject) or subject & (keywords.LIFE_WORDS | keywords.FAILURE_WORDS):
        return False
    if _clarity(other) > _Clarity.NONE or subject & keywords.PROCESS_STEP_WORDS:
        return True
    if any(word.endswith("ing") for word in subject):
        return True
    # Lifetimes scatter more than a step does: here, by over twice its coefficient of variation.
    durations, values = _head_values(column, other)
    return bool(2 * durations.std() * values.mean() < values.std() * durations.mean())


def _values_are_more_like_lifetimes(
    roles: ColumnRoles, other: ColumnProfile, chosen: ColumnProfile
) -> bool:
    """Compare the ties: lifetimes seldom tie, except that running units share the longest."""
    other_values, chosen_values = _head_values(other, chosen)
    if len(chosen_values) < _MIN_ROWS_FOR_PATTERN or _clarity(other) == _Clarity.AMBIGUOUS:
        return False
    if roles.has("status"):
        status = roles.assigned["status"].head.level_index[: len(chosen_values)]
        if _is_censored_at_maximum(other_values, status) and not _is_censored_at_maximum(
            chosen_values, status
        ):
            return True
    has_far_fewer_ties = len(np.unique(other_values)) > 2 * len(np.unique(chosen_values))
    return has_far_fewer_ties and not other.is_descriptor


def _is_censored_at_maximum(times: Floats, status: Integers) -> bool:
    """Tell whether several rows share the longest time, and a status that no other row has."""
    longest = times == times.max()
    return bool(longest.sum() > 1 and (longest == (status == status[longest][0])).all())


def _several_times_error(roles: ColumnRoles, columns: Sequence[ColumnProfile]) -> InputError:
    first, second = _head_values(*columns[:2])
    are_ordered = not (first > second).any() or not (second > first).any()
    advice = _INTERVAL_ADVICE if are_ordered else _SUSPENSIONS_ADVICE
    return InputError(f"{roles.ambiguity_error('time', columns)}. {advice}")


def _time_by_elimination(roles: ColumnRoles) -> ColumnProfile:
    """Return the only column that can hold the times, when no heading names them."""
    if roles.headings == ["1"] and roles.unassigned:
        return roles.unassigned[0]  # a single column without a header
    candidates = roles.find(
        lambda column: (
            column.named_role is None
            and column.key
            and not column.key.isdigit()
            and not column.words & keywords.IDENTIFIERS
        )
    )
    if len(candidates) > 1 and not any(column.mostly_dates for column in candidates):
        numeric = [
            column
            for column in candidates
            if column.mostly_numbers and set(column.head.codes) != {"0", "1"}
        ]
        candidates = [column for column in numeric if column.counted_units == "failed"] or numeric
        if any(column.is_descriptor for column in candidates):
            candidates = []  # beside other columns, a measurement is more likely a covariate
    if len(candidates) == 1 and not candidates[0].words & keywords.CALENDAR_WORDS:
        return candidates[0]
    if any(column.mostly_dates for column in roles.unassigned):
        advice = "Dates cannot be read: give each unit's age instead"
    else:
        advice = (
            "If several columns hold times, put them in one, beside a group or status column. "
            f"{_INTERVAL_ADVICE}"
        )
    raise InputError(
        f"{roles.source}: none of the columns {quote_all(roles.headings)} is named as the time; "
        f"call it 'time' or pass --time-column NAME. {advice}"
    )
