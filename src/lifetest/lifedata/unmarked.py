"""Signs that running units are marked in a column which has not been read as the status."""

import re

import numpy as np

from lifetest.arrays import Integers
from lifetest.files.cells import quote_all
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import ANY_TIME_WORDS
from lifetest.lifedata.lives import Lives
from lifetest.lifedata.roles import Roles
from lifetest.lifedata.status import RUNNING_REMARK, WORDS, has_few_values

_NONE = "--status-column none"
_ALL_FAILED = f"If all have failed, pass {_NONE}"
_CODES = set(WORDS) - {"left", "right"} | known.YES_CODES | known.NO_CODES | {"", "x", "*"}
_REMARKS = known.words("note notes comment comments remark remarks description")
_LABEL = re.compile(r".*\d.*|[ab]|i{1,3}")  # as in "Rig 2", "B" or "II"
_SORTS = known.words("type kind category condition")  # as of a bearing, or of a test
_FATE = re.compile(
    r"fail|cens|susp|surv|run|worn|broke|crack|leak|defe|dama|dead|bad|good|fine|sound|intact|live"
    r"|activ|use|serv|remov|repl|retur|scrap|lost|compl|event|obs|exact|^(no|un|ok)|^.$"
)
# Of the same words, those that name no make, place or person.
_PLAIN_FATE = re.compile(
    r"\b(un)?(fail(ed|ure)?|broken?|crack(ed)?|leak(ed|ing)|burst|ruptured|worn|dead|damaged"
    r"|defective|survived|intact|ongoing|in progress)\b"
)
_NOTHING_FOUND = re.compile(r"(nothing|none|no (damage|crack|wear|leak)|not applicable)\b.*")
_UNTIMED = re.compile(
    r"^(<=?|≤|before|earlier|at most|less than)$|\balready (failed|dead|broken)"
    r"|\bfailed (before|between|prior to) .{0,20}(insp|check|readout)"
    r"|\b(found|detected|discovered) (failed |dead )?(at|during|on) .{0,20}(insp|check|readout)"
)
_LEAST_ROWS = 4  # fewer show no pattern


def refuse_signs_of_status(roles: Roles, column: Glance, lives: Lives) -> None:
    """Refuse a column that may tell which units still run, or which failures were not timed."""
    if "status" in roles.taken:
        _refuse_second_status(roles, column, lives)
    _refuse_remarks_of_untimed(roles, column, lives)
    if not roles.is_open("status") or ("start" in roles.taken and not lives.failed.all()):
        return
    if _is_coded(column):
        raise _looks_like_status(column)
    if not lives.failed.all() or {"removed", "suspensions"} & set(roles.taken):
        return
    # Every unit is about to be taken for a failure.
    _refuse_remarks(column)
    if len(lives.time) >= _LEAST_ROWS and (
        _is_two_words(roles, column) or _marks_the_end(column, lives)
    ):
        raise _looks_like_status(column)
    if _is_end_of_test(column, lives):
        raise column.refusal(
            "holds a limit that some times reach and none passes",
            "if those units still ran, add a status column (1 failed, 0 still running)",
            _NONE,
        )


def refuse_status_as_group(roles: Roles, lives: Lives) -> None:
    """Refuse groups that are named for what became of their units."""
    group = roles.taken.get("group")
    if group is None or not roles.is_open("status") or not lives.failed.all():
        return
    if "group" not in roles.options.columns and has_few_values(group, 3):
        codes = set(group.codes)
        if codes == {"f", "s"} or (len(codes) > 1 and codes & known.SURELY_RUNNING_CODES):
            raise _looks_like_status(group)


def note_crowded_end(roles: Roles, lives: Lives, count: Integers) -> None:
    """Add a note if nothing marks a running unit, yet many units share the longest time."""
    if not roles.is_open("status") or {"start", "removed", "suspensions"} & set(roles.taken):
        return
    if not lives.failed.all() or count[lives.time == lives.time.max(initial=0)].sum() <= 2:
        return
    times, places = np.unique(lives.time, return_inverse=True)
    *earlier, last = np.bincount(places, count)
    if earlier and last > 2 * max(*earlier, 1):
        roles.notes.append(
            f"The {last:,.0f} units with the longest time, {times[-1]:g}, were read as failures. "
            "If they were still running, add a status column (1 failed, 0 still running)."
        )


def refuse_leading_plus(roles: Roles, lives: Lives) -> None:
    """Refuse +500 among plain times, where it may be meant as 500+."""
    column = roles.taken["time"].column
    if roles.is_open("status") and lives.failed.all() and not column.is_numeric:
        signed = np.array([isinstance(cell, str) and cell[:1] == "+" for cell in column.cells])
        if signed.any() and not signed.all() and lives.time.min() > 0:
            cause = f"has its plus in front; write a running unit as 500+. {_ALL_FAILED}"
            raise column.error(signed.argmax(), cause)


def _looks_like_status(column: Glance) -> Exception:
    return column.refusal(
        f"looks like a status, as it holds {quote_all(sorted(column.texts), 4)}",
        f"if it tells which units failed, pass --status-column {column.name}, and --failed VALUE "
        "for each value that means failed (or --running VALUE for each that does not)",
        _NONE,
    )


def _refuse_second_status(roles: Roles, column: Glance, lives: Lives) -> None:
    if column.column.is_numeric or not has_few_values(column):
        return
    untimed = known.INTERVAL_CODES | known.LEFT_CODES
    if not column.words & known.STATE_WORDS and "exact" not in column.codes:
        untimed -= {"left"}  # it may be the side of a vehicle
    if "entry" in roles.taken and any(word.startswith("trun") for word in column.words):
        return
    if (column.holds(untimed) & lives.failed & (lives.start == lives.time)).any():
        raise column.refusal(
            "tells of failures that were not timed",
            f"pass --status-column {column.name} if it also tells which units still run; or else "
            "write Left or Interval in the status",
        )


def _refuse_remarks_of_untimed(roles: Roles, column: Glance, lives: Lives) -> None:
    if column.head.is_numbers or column.is_described or roles.options.inspected:
        return
    marks = set(filter(_UNTIMED.search, column.codes))
    if {"before", "after"} <= set(column.codes):
        marks -= {"before"}  # as of a change in the design
    if marks and (rows := column.holds(marks) & lives.failed & (lives.start == lives.time)).any():
        raise column.column.error(
            rows.argmax(),
            "suggests a failure that was not timed; give each failure a 'start' and an 'end', or "
            "write <500 for one that came at some time before 500. If the times are exact, pass "
            f"--ignore-column {column.name}",
        )


def _is_coded(column: Glance) -> bool:
    if column.words & known.STATUS_WORDS:
        return not (column.is_calendar or column.words & known.MEASUREMENTS)
    if not has_few_values(column) or len(codes := set(column.codes)) < 2:
        return False
    if (
        column.words & known.STATE_WORDS - {"condition"}
        and len(codes) <= 3
        and not column.is_described
    ):
        return True
    if column.is_described:  # "Size" may be S or M, and "Shift" N
        are_letters = all(len(code) == 1 and code.isalpha() for code in codes)
        return codes <= _CODES and (not are_letters or codes == {"f", "s"})
    return codes <= _CODES


def _refuse_remarks(column: Glance) -> None:
    ends = column.words & (known.ENDING_WORDS | known.MODE_WORDS)
    if ends and column.blank.any() and not column.words & (_REMARKS | known.MEASUREMENTS):
        row = column.blank.argmax()
    elif column.head.is_numbers:
        is_code = column.words & {"code", "type"} and (ends or "error" in column.words)
        is_code = is_code or column.words & known.MODE_WORDS
        if not (is_code and 0 in column.filled):
            return
        row = (column.values == 0).argmax()
    else:
        doubtful = known.RUNNING_CODES - {"right", "c"} | {"nff"} if ends else set()
        marks = {code for code in column.codes if RUNNING_REMARK.search(code) or code in doubtful}
        if ends or column.words & {"observation", "observations"}:
            marks |= set(filter(_NOTHING_FOUND.fullmatch, column.codes))
        if column.is_described and not ends:  # a vehicle has a suspension
            marks = {code for code in marks if "suspension" not in code}
        if not marks:
            return
        row = column.holds(marks).argmax()
    value = column.texts[column.places[row]]
    raise column.column.error(
        row,
        "suggests a unit that has not failed; add a status column (1 failed, 0 still running), "
        f"or pass --status-column {column.name} with --running {value[:40]!r} and likewise every "
        f"other value that marks a running unit. {_ALL_FAILED}",
    )


def _is_two_words(roles: Roles, column: Glance) -> bool:
    if not has_few_values(column, 5) or column.is_calendar:
        return False
    codes = set(column.codes)
    if column.is_described:
        is_mode = column.words & (known.MODE_WORDS | known.FAILURE_WORDS)
        return len(codes) == 2 and any(map(_PLAIN_FATE.search, codes)) and not is_mode
    if column.words & (_REMARKS | known.CALENDAR_WORDS | known.LAST_TIME_WORDS | ANY_TIME_WORDS):
        return False
    if column.is_numbers:
        return codes in ({"1", "2"}, {"-1", "1"}, {"-1", "0", "1"}, {"-1", "0"})
    if len(codes) > 1 and any(len(code) > 1 and code in WORDS for code in codes):
        return True
    if column.words & (known.MODE_WORDS | known.FAILURE_WORDS):
        return False  # two ways to fail
    is_sort = column.words & _SORTS and not any(map(_FATE.search, codes))
    if is_sort or roles.find(_describes_every_failure):
        return False
    return len(codes) == 2 and not all(map(_LABEL.fullmatch, codes))


def _describes_every_failure(column: Glance) -> bool:
    is_named = column.words & known.FAILURE_WORDS and column.words & (known.MODE_WORDS | {"date"})
    return bool(is_named) and not column.blank.any()


def _marks_the_end(column: Glance, lives: Lives) -> bool:
    # The units that share the longest time, and no others, share a value or lack one.
    last = lives.time == lives.time.max()
    least = 3 if column.words & known.ATTRIBUTES else 2
    if last.sum() < least or last.all() or column.words & known.CALENDAR_WORDS:
        return False
    if np.array_equal(column.blank, last) or np.array_equal(column.blank, ~last):
        return True
    if column.head.is_numbers and (column.is_described or not has_few_values(column, 3)):
        return False
    return has_few_values(column) and np.array_equal(column.places == column.places[last][0], last)


def _is_end_of_test(column: Glance, lives: Lives) -> bool:
    if not column.words & (ANY_TIME_WORDS | known.END_WORDS | {"censoring", "cutoff"}):
        return False
    if not column.is_numbers or column.blank.any():
        return False
    reached = column.values == lives.time
    return bool((column.values >= lives.time).all() and reached.sum() > 1 and not reached.all())
