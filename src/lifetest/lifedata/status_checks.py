"""Detecting censoring that is recorded somewhere other than in a recognised status column.

Without a status every unit counts as a failure, so overlooking one would understate the lifetimes.
Most of these checks are applied by `lifetest.lifedata.unused_columns` to each column without a
role.
"""

import re

import numpy as np

from lifetest.arrays import Flags, Integers
from lifetest.errors import InputError
from lifetest.files.cells import quote_all
from lifetest.lifedata import keywords
from lifetest.lifedata.censored_times import CensoredTimes
from lifetest.lifedata.column_profile import ColumnProfile
from lifetest.lifedata.roles import ColumnRoles
from lifetest.lifedata.status import RUNNING_REMARK, STATUS_OF_WORD

_MIN_ROWS_FOR_PATTERN = 4
_NO_STATUS_FLAG = "--status-column none"
_IF_ALL_FAILED = f"If all have failed, pass {_NO_STATUS_FLAG}"
_STATUS_CODES = (
    (set(STATUS_OF_WORD) - {"left", "right"})
    | keywords.YES_CODES
    | keywords.NO_CODES
    | {"", "x", "*"}
)
_REMARK_WORDS = keywords.word_set("note notes comment comments remark remarks description")
_CATEGORY_WORDS = keywords.word_set("type kind category condition")
_ARBITRARY_LABEL = re.compile(r".*\d.*|[ab]|i{1,3}")  # "Rig 2", "B" or "II"
# Parts of words that may describe what happened to a unit.
_POSSIBLE_OUTCOME = re.compile(
    r"fail|cens|susp|surv|run|worn|broke|crack|leak|defe|dama|dead|bad|good|fine|sound|intact|live"
    r"|activ|use|serv|remov|repl|retur|scrap|lost|compl|event|obs|exact|^(no|un|ok)|^.$"
)
# Words that do, and cannot be the name of a make, a place or a person.
_DEFINITE_OUTCOME = re.compile(
    r"\b(un)?(fail(ed|ure)?|broken?|crack(ed)?|leak(ed|ing)|burst|ruptured|worn|dead|damaged"
    r"|defective|survived|intact|ongoing|in progress)\b"
)
_NOTHING_FOUND = re.compile(r"(nothing|none|no (damage|crack|wear|leak)|not applicable)\b.*")
_FAILED_EARLIER_REMARK = re.compile(
    r"^(<=?|≤|before|earlier|at most|less than)$|\balready (failed|dead|broken)"
    r"|\bfailed (before|between|prior to) .{0,20}(insp|check|readout)"
    r"|\b(found|detected|discovered) (failed |dead )?(at|during|on) .{0,20}(insp|check|readout)"
)


def refuse_possible_status(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a column that may mark running units, or left- or interval-censored failures."""
    if roles.has("status"):
        _refuse_second_status(roles, column, lifetimes)
    _refuse_remarks_on_earlier_failure(roles, column, lifetimes)
    all_failed = lifetimes.failed.all()
    if not roles.is_vacant("status") or (roles.has("start") and not all_failed):
        return
    if _has_status_heading_or_codes(column):
        raise _possible_status_error(column)
    if not all_failed or roles.has("removed", "suspensions"):
        return

    # Every unit would be taken for a failure, so weaker signs count too.
    _refuse_remarks_on_running_units(column)
    if len(lifetimes.time) >= _MIN_ROWS_FOR_PATTERN and (
        _may_be_outcome_categories(roles, column) or _singles_out_longest_time(column, lifetimes)
    ):
        raise _possible_status_error(column)
    if _is_censoring_time(column, lifetimes):
        raise column.error(
            "holds a limit that some times reach and none passes",
            "if those units still ran, add a status column (1 failed, 0 still running)",
            _NO_STATUS_FLAG,
        )


def refuse_status_as_group(roles: ColumnRoles, lifetimes: CensoredTimes) -> None:
    """Refuse a group column whose groups have names such as "failed" and "survived"."""
    if not roles.has("group") or not roles.is_vacant("status") or not lifetimes.failed.all():
        return
    group = roles.assigned["group"]
    if not roles.is_specified("group") and group.has_few_levels(3):
        codes = set(group.codes)
        if codes == {"f", "s"} or (len(codes) > 1 and codes & keywords.DEFINITE_RUNNING_CODES):
            raise _possible_status_error(group)


def refuse_leading_plus(roles: ColumnRoles, lifetimes: CensoredTimes) -> None:
    """Refuse +500 among unsigned times, where it may be meant as 500+."""
    column = roles.assigned["time"].column
    if not roles.is_vacant("status") or not lifetimes.failed.all() or column.is_numeric:
        return
    signed = np.array([isinstance(cell, str) and cell.startswith("+") for cell in column.cells])
    if signed.any() and not signed.all() and lifetimes.time.min() > 0:
        cause = f"has its plus in front; write a running unit as 500+. {_IF_ALL_FAILED}"
        raise column.error(signed.argmax(), cause)


def note_ties_at_longest_time(
    roles: ColumnRoles, lifetimes: CensoredTimes, count: Integers
) -> None:
    """Add a note if all units count as failures, yet unusually many share the longest time."""
    if not roles.is_vacant("status") or roles.has("start", "removed", "suspensions"):
        return
    is_longest = lifetimes.time == lifetimes.time.max(initial=0)
    if not lifetimes.failed.all() or count[is_longest].sum() <= 2:
        return
    times, time_index = np.unique(lifetimes.time, return_inverse=True)
    *earlier, last = np.bincount(time_index, weights=count)
    if earlier and last > 2 * max(*earlier, 1):
        roles.notes.append(
            f"The {last:,.0f} units with the longest time, {times[-1]:g}, were read as failures. "
            "If they were still running, add a status column (1 failed, 0 still running)."
        )


def _possible_status_error(column: ColumnProfile) -> InputError:
    return column.error(
        f"looks like a status, as it holds {quote_all(sorted(column.levels), 4)}",
        f"if it tells which units failed, pass --status-column {column.quoted}, and --failed VALUE "
        "for each value that means failed (or --running VALUE for each that does not)",
        _NO_STATUS_FLAG,
    )


def _refuse_second_status(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse "Left" or "Interval" in the row of a failure that would be taken as exact."""
    if column.column.is_numeric or not column.has_few_levels():
        return
    if roles.has("entry") and any(word.startswith("trun") for word in column.words):
        return  # "Left" is the kind of truncation
    codes = keywords.INTERVAL_CODES | keywords.LEFT_CODES
    if not column.words & keywords.LIKELY_STATUS_WORDS and "exact" not in column.codes:
        codes -= {"left"}  # it may be the side of a vehicle
    if (column.isin(codes) & lifetimes.exact_failures).any():
        raise column.error(
            "tells of failures that were not timed",
            f"pass --status-column {column.quoted} if it also tells which units still run; or else "
            "write Left or Interval in the status",
        )


def _refuse_remarks_on_earlier_failure(
    roles: ColumnRoles, column: ColumnProfile, lifetimes: CensoredTimes
) -> None:
    """Refuse a remark such as "found at inspection" on a failure that would be taken as exact."""
    if column.head.all_numbers or column.is_descriptor or roles.options.inspected:
        return
    remarks = {code for code in column.codes if _FAILED_EARLIER_REMARK.search(code)}
    if {"before", "after"} <= set(column.codes):
        remarks -= {"before"}  # before and after a change of design, for example
    if not remarks:
        return
    rows = column.isin(remarks) & lifetimes.exact_failures
    if rows.any():
        raise column.column.error(
            rows.argmax(),
            "suggests a failure that was not timed; give each failure a 'start' and an 'end', or "
            "write <500 for one that came at some time before 500. If the times are exact, pass "
            f"--ignore-column {column.quoted}",
        )


def _has_status_heading_or_codes(column: ColumnProfile) -> bool:
    if column.words & keywords.STATUS_WORDS:
        return not (column.mostly_dates or column.words & keywords.MEASUREMENTS)
    if not column.has_few_levels():
        return False
    codes = set(column.codes)
    if len(codes) < 2:
        return False
    if column.is_descriptor:
        # Single letters prove little here: "Size" may be S or M, and "Shift" N.
        are_letters = all(len(code) == 1 and code.isalpha() for code in codes)
        return codes <= _STATUS_CODES and (not are_letters or codes == {"f", "s"})
    if column.words & (keywords.LIKELY_STATUS_WORDS - {"condition"}) and len(codes) <= 3:
        return True
    return codes <= _STATUS_CODES


def _refuse_remarks_on_running_units(column: ColumnProfile) -> None:
    rows = _rows_suggesting_no_failure(column)
    if not rows.any():
        return
    row = rows.argmax()
    value = column.levels[column.level_index[row]]
    raise column.column.error(
        row,
        "suggests a unit that has not failed; add a status column (1 failed, 0 still running), "
        f"or pass --status-column {column.quoted} with --running {value[:40]!r} and likewise every "
        f"other value that marks a running unit. {_IF_ALL_FAILED}",
    )


def _rows_suggesting_no_failure(column: ColumnProfile) -> Flags:
    """Find an empty "Failure mode", an "Error code" of 0, or a remark such as "ok at end"."""
    is_about_failure = column.words & (keywords.END_OF_LIFE_WORDS | keywords.MODE_WORDS)
    may_be_left_empty = column.words & (_REMARK_WORDS | keywords.MEASUREMENTS)
    if is_about_failure and not may_be_left_empty and column.blank.any():
        return column.blank
    if column.head.all_numbers:
        is_failure_code = column.words & keywords.MODE_WORDS or (
            column.words & {"code", "type"} and (is_about_failure or "error" in column.words)
        )
        if is_failure_code:
            return column.values == 0
        return np.zeros(len(column.column.cells), dtype=bool)
    codes = set(column.codes)
    remarks = {code for code in codes if RUNNING_REMARK.search(code)}
    if is_about_failure:
        # NFF is "no fault found".
        remarks |= codes & ((keywords.RUNNING_CODES - {"right", "c"}) | {"nff"})
    if is_about_failure or column.words & {"observation", "observations"}:
        remarks |= {code for code in codes if _NOTHING_FOUND.fullmatch(code)}
    if column.is_descriptor and not is_about_failure:
        remarks = {code for code in remarks if "suspension" not in code}  # a part of a vehicle
    return column.isin(remarks)


def _may_be_outcome_categories(roles: ColumnRoles, column: ColumnProfile) -> bool:
    """Detect a few categories, typically two, that may mean failed and running in unknown words."""
    if not column.has_few_levels(5) or column.mostly_dates:
        return False
    codes = set(column.codes)
    is_failure_mode = column.words & (keywords.MODE_WORDS | keywords.FAILURE_WORDS)
    if column.is_descriptor:
        return len(codes) == 2 and any(map(_DEFINITE_OUTCOME.search, codes)) and not is_failure_mode
    time_words = keywords.CALENDAR_WORDS | keywords.AMBIGUOUS_TIME_WORDS | keywords.ANY_TIME_WORDS
    if column.words & (_REMARK_WORDS | time_words):
        return False
    if column.all_numbers:
        return codes in ({"1", "2"}, {"-1", "1"}, {"-1", "0", "1"}, {"-1", "0"})
    if len(codes) > 1 and any(len(code) > 1 and code in STATUS_OF_WORD for code in codes):
        return True
    if is_failure_mode:
        return False  # two ways to fail
    if column.words & _CATEGORY_WORDS and not any(map(_POSSIBLE_OUTCOME.search, codes)):
        return False  # "Type" with "ball" and "roller"
    if roles.find(_gives_every_row_a_failure):
        return False
    return len(codes) == 2 and not all(map(_ARBITRARY_LABEL.fullmatch, codes))


def _gives_every_row_a_failure(column: ColumnProfile) -> bool:
    """Detect a "Failure mode" or "Failure date" without blanks, which shows that all failed."""
    if not column.words & keywords.FAILURE_WORDS:
        return False
    return bool(column.words & (keywords.MODE_WORDS | {"date"})) and not column.blank.any()


def _singles_out_longest_time(column: ColumnProfile, lifetimes: CensoredTimes) -> bool:
    """Tell whether the rows with the longest time, and no others, share a value or lack one."""
    longest = lifetimes.time == lifetimes.time.max()
    min_rows = 3 if column.words & keywords.ATTRIBUTES else 2
    if longest.sum() < min_rows or longest.all() or column.words & keywords.CALENDAR_WORDS:
        return False
    if np.array_equal(column.blank, longest) or np.array_equal(column.blank, ~longest):
        return True
    if column.head.all_numbers and (column.is_descriptor or not column.has_few_levels(3)):
        return False
    if not column.has_few_levels():
        return False
    level_at_longest = column.level_index[longest][0]
    return np.array_equal(column.level_index == level_at_longest, longest)


def _is_censoring_time(column: ColumnProfile, lifetimes: CensoredTimes) -> bool:
    """Detect a column such as "Test end" that several of the times equal, and none exceeds."""
    if not column.words & (keywords.ANY_TIME_WORDS | keywords.END_WORDS | {"censoring", "cutoff"}):
        return False
    if not column.all_numbers or column.blank.any():
        return False
    reached = column.values == lifetimes.time
    return bool((column.values >= lifetimes.time).all() and reached.sum() > 1 and not reached.all())
