"""A column without a role is passed over only if it cannot change what the rows mean."""

import re
from collections.abc import Callable

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import ANY_TIME_WORDS, TIME_OR_PLAIN, counted_units, words_of
from lifetest.lifedata.lives import Lives
from lifetest.lifedata.roles import Roles
from lifetest.lifedata.status import has_few_values
from lifetest.lifedata.uncounted import refuse_counts, refuse_running_units, refuse_second_count
from lifetest.lifedata.unmarked import refuse_signs_of_status, refuse_status_as_group

_BY_CHANCE = 0.01  # below this, one column does not precede another by accident
_LEAST_SHARE = 0.1  # of the time; an age of entry that matters is seldom less
_LEAST_AGES = 4  # fewer different values may be the levels of a factor


def screen(roles: Roles, lives: Lives, mark: str) -> None:
    """Refuse the first free column that may hold a status, counts, other times or units."""
    checks: tuple[Callable[[Roles, Glance, Lives], None], ...] = (
        _refuse_mixed_units,
        _refuse_truncation,
        _refuse_marks_of_untimed,
        _refuse_other_times,
        refuse_running_units,
        refuse_second_count,
        refuse_signs_of_status,
        refuse_counts,
        _refuse_repeated_units,
    )
    columns = [Glance(one.column, mark) if mark != one.mark else one for one in roles.free]
    columns = [one for one in columns if not _is_empty(one)]
    refuse_status_as_group(roles, lives)
    for check in checks:
        for column in columns:
            # Of a long column that is plainly harmless, only the head was kept.
            check(roles, column, lives.first(len(column.column.cells)))


def _is_empty(column: Glance) -> bool:
    # Among empty cells, a star is a mark.
    return bool(column.head.blank.all() and column.blank.all()) and set(column.texts) != {"", "*"}


def _refuse_mixed_units(roles: Roles, column: Glance, lives: Lives) -> None:
    if column.words & {"multiplier", "scale", "factor"} and {"1", "1000"} <= set(column.codes):
        raise column.refusal("may scale the times", "convert them to one unit")
    if column.column.is_numeric or not has_few_values(column):
        return
    codes = {code.strip("()[].") for code in column.codes} - known.MISSING_CODES
    units = {known.UNIT_OF.get(code, code) for code in codes}
    spelled = {known.UNIT_OF[code] for code in codes if code in known.TIME_UNITS and code != "s"}
    spelled |= {
        known.UNIT_OF[code] for code in codes if code in known.UNIT_OF and len(code.encode()) > 2
    }
    if column.words & {"unit", "units", "uom", "einheit", "unité", "unidad"}:
        is_mixed = len(units) > 1 and bool(spelled) and max(map(len, codes)) > 1
        is_mixed |= len(units) > 1 and codes <= set(known.UNIT_OF)
    else:
        is_mixed = len(spelled) > 1 or (
            len(units) > 1 and bool(spelled) and codes <= set(known.UNIT_OF)
        )
        is_mixed = is_mixed and not (column.is_described and max(map(len, codes)) == 1)
    if is_mixed:
        raise column.refusal("names several units of time", "convert the times to one")


def _refuse_truncation(roles: Roles, column: Glance, lives: Lives) -> None:
    if column.key != "tr" and not any(word.startswith("trun") for word in column.words):
        return
    if column.key == "tr" or "right" in column.words or {"right", "interval"} & set(column.codes):
        raise column.refusal(
            "tells of right truncation, where units are known only if they failed in time",
            "that cannot be analysed, so list the units that still run too",
        )
    if "entry" not in {*roles.taken, *roles.options.columns} and set(column.codes) - {"0", "no"}:
        raise column.refusal(
            "tells of truncation",
            "give the age at which each unit came under watch in a column 'entry'",
        )


def _refuse_marks_of_untimed(roles: Roles, column: Glance, lives: Lives) -> None:
    is_named = column.words & {"left", "interval"} and any("cens" in word for word in column.words)
    if not (is_named or column.key in ("exact", "is exact")) or "start" in roles.taken:
        return
    differ = len(np.unique(column.places[lives.failed])) > 1
    if differ and (lives.start == lives.time).all():
        raise column.refusal(
            "may mark failures that were not timed",
            "write Left as the status of a unit that failed at some time before, or give each "
            "failure a 'start' and an 'end'",
        )


def _refuse_other_times(roles: Roles, column: Glance, lives: Lives) -> None:
    if column.words & (known.MEASUREMENTS | {"date", "year", "month", "week"}):
        return
    if counted_units(column.column.name) or column.words & known.SUSPENDED_WORDS:
        return
    if not column.is_numbers or column.is_row_number or not column.filled.any():
        return
    name = re.sub(r"(?<=[a-z])(?=\d)", " ", column.column.name.casefold())
    words, time = set(words_of(name)) | column.words, roles.taken["time"]
    is_time = bool(words & (ANY_TIME_WORDS | known.LAST_TIME_WORDS | {"t", "use"}) or column.unit)
    if (column.is_described or column.is_binary) and not is_time:
        return
    if column.unit and time.unit and column.unit != time.unit and not words & known.ENTRY_WORDS:
        return
    rows = ~column.blank & np.isfinite(lives.time)
    values, times = column.values[rows], lives.time[rows]
    if (values == times).all():
        return
    hints = words & known.EARLIER_WORDS and (
        is_time or words <= known.EARLIER_WORDS | TIME_OR_PLAIN
    )
    told = {"start", "entry"} & set(roles.options.columns)
    is_open = roles.is_open("entry") and not told
    if is_open and (values <= times).all() and (hints or _precedes(column, values, times)):
        raise column.refusal(
            "holds times that precede the units' own",
            f"pass --entry-column {column.name} if it is the age at which a unit came under "
            f"watch, or --start-column {column.name} if it is when a unit was last seen working",
        )
    is_later = words & known.LATER_WORDS and (is_time or words <= known.LATER_WORDS | TIME_OR_PLAIN)
    is_later = is_later or _are_neighbours(times, values)
    if is_later and "start" not in {*roles.taken, *told} and (values >= times).all():
        raise column.refusal(
            "holds times that follow the units' own",
            f"if a failure lies between the two, pass --start-column {time.name} "
            f"--end-column {column.name}",
        )


def _precedes(column: Glance, values: Floats, times: Floats) -> bool:
    # Any small number precedes a large one. What tells is that it would not in another row order.
    if column.words & known.COVARIATE_WORDS - {"age"} or len(values) < 3:
        return False
    if _are_neighbours(values, times):
        return True
    ratios = values / np.where(times == 0, 1, times)
    if np.ptp(ratios) <= 0.01 * abs(ratios).max() and column.unit:
        return False  # the same time in another unit
    if np.median(ratios[values > 0] if (values > 0).any() else 0) < _LEAST_SHARE:
        return False
    if 0 in values and len(np.unique(values)) > _LEAST_AGES and not column.is_described:
        return True  # some units were new, and the others were not
    room = np.searchsorted(np.sort(values), np.sort(times), side="right") - np.arange(len(times))
    return bool(np.log(room / np.arange(len(times), 0, -1)).sum() < np.log(_BY_CHANCE))


def _are_neighbours(earlier: Floats, later: Floats) -> bool:
    # As in a schedule of inspections, where one row's end is the next one's start.
    rows = earlier < later
    starts, ends = np.unique(earlier[rows]), np.unique(later[rows])
    if len(starts) < 3 or 2 * rows.sum() < len(rows):
        return False
    return len(starts) == len(ends) and bool((starts[1:] == ends[:-1]).all())


def _refuse_repeated_units(roles: Roles, column: Glance, lives: Lives) -> None:
    # In a log of inspections, all of a unit's rows but the last say that it still runs.
    if not column.words or not column.words <= known.IDENTIFIERS | {"sn"} or lives.failed.all():
        return
    if "count" in roles.taken or len(column.head.texts) == len(column.head.places):
        return
    order = np.lexsort((lives.time, column.places))
    units, times = column.places[order], lives.time[order]
    goes_on = units[1:] == units[:-1]
    is_log = not lives.failed[order][:-1][goes_on].any() and (np.diff(times)[goes_on] > 0).all()
    if is_log and len(np.unique(units[1:][goes_on])) > 1:
        raise InputError(
            f"{roles.source}, column {column.name} lists the same units at several times, as a log "
            "does; keep one row for each unit, with the times between which it failed as 'start' "
            f"and 'end'. If each row is another unit, pass --ignore-column {column.name}"
        )
