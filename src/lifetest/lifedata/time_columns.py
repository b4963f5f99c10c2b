"""Which column holds the times, or which two hold the ends of intervals."""

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import quote_all
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import (
    TIME_OR_PLAIN,
    are_partners,
    counted_units,
    field_role,
    heading_of,
    side_of,
)
from lifetest.lifedata.roles import Roles

_EXACT, _SECOND, _PARTLY, _LAST = 4, 3, 2, 1  # how plainly a heading names the time
_LEAST_ROWS = 5  # fewer show no pattern


def find_times(roles: Roles) -> None:
    """Give out the roles "time", "start" and "entry"."""
    for role in ("entry", "start"):
        roles.give_one(role, lambda one, role=role: _plainly(one, role))  # type: ignore[misc]
    if roles.is_open("start") and "end" not in roles.options.columns:
        _find_interval(roles)
    elif "end" in roles.options.columns and (end := roles.taken.get("time")):
        roles.give_one("start", lambda one: _are_pair(one, end))
    elif "end" not in roles.options.columns and (start := roles.taken.get("start")):
        roles.give_one("time", lambda one: _are_pair(start, one))
    if "time" not in roles.taken:
        roles.give("time", _named_time(roles) or _only_column_left(roles))


def _plainly(column: Glance, role: str) -> bool:
    if field_role(column.column.name) != role or not column.is_quantities:
        return False
    if column.key == "entry":  # it may be the entry's number in a log
        return not (column.is_row_number and column.values[0] == 1)
    return column.key != "truncated" or not column.is_binary


def _plainness(column: Glance) -> int:
    heading = heading_of(column.column.name)
    if heading.role != "time":
        is_last = column.words & known.LAST_TIME_WORDS and column.words <= (
            known.LAST_TIME_WORDS | TIME_OR_PLAIN
        )
        return _LAST if is_last or column.key == "x" else 0
    if not heading.sure or column.key == "cycle time":
        return _PARTLY
    return _EXACT if column.words & known.TIME_WORDS or len(column.key) == 1 else _SECOND


def _is_covariate(column: Glance) -> bool:
    if _plainness(column) == _PARTLY:
        return bool(column.words & known.COVARIATE_WORDS)
    return (column.key == "age" and column.unit is None) or "day" in column.words


def _are_pair(start: Glance, end: Glance) -> bool:
    if not are_partners(side_of(start.column.name), side_of(end.column.name)):
        return False
    return all(one.is_quantities or one.blank.all() for one in (start, end)) and (
        start.is_quantities or end.is_quantities
    )


def _is_timelike(column: Glance) -> bool:
    side = side_of(column.column.name)
    return side is not None and not side.stem


def _find_interval(roles: Roles) -> None:
    told = roles.taken.get("time")
    sided = [one for one in (*roles.free, told) if one and side_of(one.column.name)]
    pairs = [(start, end) for start in sided for end in sided if _are_pair(start, end)]
    pairs = [p for p in pairs if told in p] or [p for p in pairs if _is_timelike(p[0])] or pairs
    if not pairs:
        return
    start, end = pairs[0]
    if told not in (start, end):
        rivals = [told] if told else _candidates(roles, but=sum(pairs, ()))
        if rivals and not (_is_timelike(start) and _outranks(roles, start, end, rivals)):
            return
        is_closed = not (start.blank.any() or end.blank.any())
        others = [
            one for one in _unknown_numbers(roles) if one not in sided and not one.is_described
        ]
        if is_closed and others and not _is_timelike(start):
            return  # "Lower temperature" and "Upper temperature", beside the lives
    if len(pairs) > 1:
        raise InputError(
            f"{roles.source}: the columns {quote_all([one.column.name for one in sum(pairs, ())])} "
            "could be several intervals; choose one with --start-column and --end-column"
        )
    if told is not None:
        roles.free.append(roles.taken.pop("time"))
    roles.give("start", start)
    roles.give("time", end)


def _outranks(roles: Roles, start: Glance, end: Glance, rivals: list[Glance]) -> bool:
    # Beside a column of times, a start and an end may be meter readings or days of the calendar.
    for rival in rivals:
        lower, upper, time = _aligned(start, end, rival)
        closed = np.isfinite(lower + upper + time) & (time != 0)
        ratios = (upper - lower)[closed] / time[closed]
        is_span = len(ratios) and ratios.min() > 0 and np.ptp(ratios) <= 0.02 * ratios.max()
        if not ((time < lower) | (time > upper)).any() and not (
            is_span and abs(ratios[0] - 1) < 0.02
        ):
            if "time" not in roles.taken and ((time == upper) | ~closed).all():
                roles.set_aside(rival)
                return True
            raise start.refusal(
                f"and column {end.name} bracket the times in {rival.name}",
                f"if a failure is only known to lie between them, pass --start-column {start.name} "
                f"--end-column {end.name}",
                "--start-column none",
            )
        if is_span and "age" not in start.words:
            roles.set_aside(start, end)
            return False
    return "time" not in roles.taken and all(
        _is_covariate(rival) or _plainness(rival) == _LAST for rival in rivals
    )


def _aligned(*columns: Glance) -> list[np.ndarray]:
    size = min(len(column.head.values) for column in columns)
    return [np.where(one.head.blank, np.nan, one.head.values)[:size] for one in columns]


def _candidates(roles: Roles, but: tuple[Glance, ...] = ()) -> list[Glance]:
    return roles.find(lambda one: one not in but and _plainness(one) and one.is_quantities)


def _named_time(roles: Roles) -> Glance | None:
    # A column of dates or words is chosen only if there is no other, for the error to name a cell.
    found = _candidates(roles) or roles.find(lambda one: _plainness(one) > _LAST)
    if not found:
        return None
    if any(one.key in ("time", "t", "duration", "survival") for one in found):
        found = [one for one in found if not _is_covariate(one)]
    most = max(map(_plainness, found))
    best = [one for one in found if _plainness(one) == most]
    if len(best) > 1:
        raise _several_times(roles, best)
    if most <= _PARTLY or _is_covariate(best[0]):
        rivals = [one for one in _unknown_numbers(roles) if _is_rival(roles, one, best[0])]
        if rivals:
            raise _several_times(roles, [best[0], *rivals])
    return best[0]


def _times_something_else(column: Glance, other: Glance) -> bool:
    # "Cooling time" is how long the cooling took, whereas "Flight hours" is an age.
    rest = column.words - TIME_OR_PLAIN or column.words & {"cycle"}
    is_span = column.words & {"time", "duration"} or column.key.startswith("years of")
    if not (is_span and rest) or rest & (known.LIFE_WORDS | known.FAILURE_WORDS):
        return False
    if _plainness(other) or rest & known.STEP_WORDS or any(word.endswith("ing") for word in rest):
        return True
    # Lives scatter more than the length of a step does.
    times, values = _aligned(column, other)
    return bool(2 * times.std() * values.mean() < values.std() * times.mean())


def _unknown_numbers(roles: Roles) -> list[Glance]:
    return roles.find(
        lambda one: (
            one.key
            and not one.words & (known.ATTRIBUTES | known.IDENTIFIERS)
            and not one.words & known.CALENDAR_WORDS
            and not counted_units(one.column.name)
            and one.head.is_numbers
            and not one.head.is_numbering
            and len(one.head.texts) > 2
        )
    )


def _is_rival(roles: Roles, other: Glance, chosen: Glance) -> bool:
    if other is chosen or other.head.blank.any() or other.head.values.min() <= 0:
        return False
    if _plainness(chosen) == _LAST:
        return not (roles.dialect or other.is_described or other.key in ("n", "tr"))
    if _plainness(chosen) == _PARTLY and chosen.words & known.COVARIATE_WORDS - {"age"}:
        return True
    is_named = _plainness(chosen) == _PARTLY or _plainness(other)
    if _is_covariate(chosen) and is_named and not other.is_described:
        return True
    is_date = other.words & {"year", "month", "week"}
    if not (other.is_described or is_date) and _times_something_else(chosen, other):
        return True
    # Lives seldom tie, except that the running units share the longest.
    values, times = _aligned(other, chosen)
    if len(times) < _LEAST_ROWS or _plainness(other) == _LAST:
        return False
    if "status" in roles.taken:
        states = roles.taken["status"].head.places[: len(times)]
        if _ends_the_test(values, states) and not _ends_the_test(times, states):
            return True
    ties = 2 * len(np.unique(times)) < len(np.unique(values))
    return ties and not other.is_described


def _ends_the_test(times: np.ndarray, states: np.ndarray) -> bool:
    last = times == times.max()
    return bool(last.sum() > 1 and (last == (states == states[last][0])).all())


def _several_times(roles: Roles, columns: list[Glance]) -> InputError:
    error = roles.undecided("time", columns)
    first, second = _aligned(*columns[:2])
    if not (first > second).any() or not (second > first).any():
        return InputError(f"{error}. {_INTERVAL_ADVICE}")
    return InputError(f"{error}. {_SIDE_ADVICE}")


_INTERVAL_ADVICE = (
    "But if failures lie between two of them, pass --start-column and --end-column instead; and if "
    "one is the age at which the watch began, add --entry-column"
)
_SIDE_ADVICE = "If one lists the running units apart, add --suspensions-column NAME"


def _only_column_left(roles: Roles) -> Glance:
    if len(roles.names) == 1 and roles.free and roles.names[0] == "1":
        return roles.free[0]
    left = roles.find(
        lambda one: (
            heading_of(one.column.name).role is None
            and not one.key.isdigit()
            and one.key
            and not one.words & known.IDENTIFIERS
        )
    )
    if len(left) > 1 and not any(one.is_calendar for one in left):
        # Words cannot be the time. But beside them, a measurement is more likely a covariate.
        left = [one for one in left if one.is_quantities and set(one.head.codes) != {"0", "1"}]
        left = [one for one in left if counted_units(one.column.name) == "failed"] or left
        left = [] if any(one.is_described for one in left) else left
    if len(left) == 1 and not left[0].words & known.CALENDAR_WORDS:
        return left[0]
    dates = any(one.is_calendar for one in roles.free)
    raise InputError(
        f"{roles.source}: none of the columns {quote_all(roles.names)} is named as the time; "
        "call it 'time' or pass --time-column NAME. "
        + (
            "Dates cannot be read: give each unit's age instead"
            if dates
            else "If several columns hold times, put them in one, beside a group or status "
            f"column. {_INTERVAL_ADVICE}"
        )
    )
