"""Recognising and parsing the status column, which says whether each unit failed.

Programs disagree on the coding: 1 marks a failure in R and Minitab, but a censored unit in JMP and
SurPyval. A coding that could mean either is refused.

Each column comes as a `ColumnProfile`. Its `words` and its `key` are its heading, split up and
joined. Its `levels` are the distinct texts of its cells, and its `codes` are their plain forms.
"""

import re
from difflib import get_close_matches
from enum import IntEnum

import numpy as np

from lifetest.arrays import Integers
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.lifedata import keywords
from lifetest.lifedata.column_profile import ColumnProfile, code_of
from lifetest.lifedata.options import ReadOptions


class UnitStatus(IntEnum):
    """The meaning of a status code."""

    RUNNING = 0  # right-censored
    FAILED = 1  # the time columns tell whether the time of failure is exact
    EXACT = 2  # failed, at a time that the status itself calls exact
    LEFT = 3  # left-censored
    INTERVAL = 4  # interval-censored


STATUS_OF_WORD = {
    **dict.fromkeys(keywords.RUNNING_CODES, UnitStatus.RUNNING),
    **dict.fromkeys(keywords.FAILED_CODES, UnitStatus.FAILED),
    **dict.fromkeys(keywords.EXACT_CODES, UnitStatus.EXACT),
    **dict.fromkeys(keywords.LEFT_CODES, UnitStatus.LEFT),
    **dict.fromkeys(keywords.INTERVAL_CODES, UnitStatus.INTERVAL),
}
# Free text which says that a unit has not failed. DNF is "did not fail", and EOT "end of test".
RUNNING_REMARK = re.compile(
    r"\b(suspen(ded|sion)|censored|running|surviv\w+|unfailed|run ?out|^in service$"
    r"|still (in|on|ok|good|going|working|operating|alive)|^(in use|dnf|eot)$"
    r"|(no|not|non|did not|without|never) (fail|break|broke|fault|defect)\w*"
    r"|(ok|good|intact|working) (at|after)|(operating|working) (normally|fine)|(taken|pulled) off"
    r"|end of test|(test|time) (end|stop|terminat)\w*|withdrawn)\b"
)

_STATUS_OF_LETTER = {
    "r": UnitStatus.RUNNING,
    "e": UnitStatus.EXACT,
    "l": UnitStatus.LEFT,
    "i": UnitStatus.INTERVAL,
}
_STATUS_IN_SURPYVAL = {
    "1": UnitStatus.RUNNING,
    "0": UnitStatus.EXACT,
    "-1": UnitStatus.LEFT,
    "2": UnitStatus.INTERVAL,
}
# Words that add nothing to a heading such as "Failure type (F or S)".
_HEADING_FILLERS = keywords.word_set("code type kind of test unit final failure f s c or")
# A legend is the part of a heading that explains the codes, as in "Status (1 = failed)".
_LEGEND_ENTRY = re.compile(r"(\w+)\s*(?:=|:|\bif\b|\bfor\b)\s*(\w+)")
_YES_NO_LEGEND = re.compile(r"\b(1\s*[=:]\s*(yes|true)|0\s*[=:]\s*(no|false))\b")
_ZERO_ONE_LEGEND = re.compile(r"[01]\s*[=:]|[=:]\s*[01]")
# Under a heading with one of these words, 1 may well mark a running unit.
_CENSORING_HINTS = (
    (keywords.RUNNING_CODES - {"s", "operating", "right"})
    | keywords.AMBIGUOUS_STATUS_NAMES
    | keywords.REMOVED_WORDS
    | keywords.SUSPENDED_WORDS
    | {"not", "non", "cnsr", "censure", "active", "good"}
)


def _known_codes(column: ColumnProfile) -> dict[str, UnitStatus]:
    """Return the codes of known meaning; R, E, L and I count only under a heading "cens..."."""
    if any(word.startswith("cens") for word in column.words):
        return STATUS_OF_WORD | _STATUS_OF_LETTER
    return dict(STATUS_OF_WORD)


def has_status_words(column: ColumnProfile) -> bool:
    """Tell whether the cells, such as "failed" and "suspended", show a column to be the status."""
    status_of = _known_codes(column)
    if not column.has_few_levels() or not set(column.codes) <= set(status_of):
        return False
    codes = set(column.codes)
    status_words = column.words & keywords.LIKELY_STATUS_WORDS
    heading_suggests_status = status_words and column.words - status_words <= _HEADING_FILLERS
    if heading_suggests_status or column.key in ("category", "type", "code"):
        is_left_or_right_hand_part = column.key == "type" and codes == {"left", "right"}
        return len({status_of[code] for code in codes}) > 1 and not is_left_or_right_hand_part
    # Under any other heading, both outcomes must be spelled out.
    has_failure = any(
        len(code) > 1 and status_of[code] != UnitStatus.RUNNING for code in codes - {"left"}
    )
    return has_failure and bool(codes & (keywords.DEFINITE_RUNNING_CODES | {"right"}))


def is_failure_mode_status(column: ColumnProfile) -> bool:
    """Tell whether a column gives each failure a mode or a date, and clearly marks the others.

    An example is "Failure mode" with the cells "Seal", "Shaft" and "Censored".
    """
    says_failure = bool(column.words & keywords.FAILURE_WORDS)
    if says_failure and column.mostly_dates:
        return bool(_running_or_missing_codes(column))
    if says_failure:
        is_mode = bool(column.words & (keywords.MODE_WORDS | {"type", "code", "location"}))
    else:
        is_mode = len(column.words) == 1 and column.words <= keywords.MODE_WORDS
    if not is_mode:
        return False
    running = set(column.codes) & keywords.DEFINITE_RUNNING_CODES
    modes = set(column.codes) - running
    doubtful = keywords.MISSING_CODES | keywords.RUNNING_CODES
    if any(code in doubtful or RUNNING_REMARK.search(code) for code in modes):
        return False
    if any(get_close_matches(code, modes, cutoff=0.8) for code in running):
        return False  # a misspelt "Suspension" would be counted as a mode of failure
    if not says_failure:
        running -= {"running"}  # under a bare "Mode", it may be a mode of operation
    return bool(running)


def _running_or_missing_codes(column: ColumnProfile) -> set[str]:
    return set(column.codes) & (keywords.DEFINITE_RUNNING_CODES | keywords.MISSING_CODES)


def parse_status(
    column: ColumnProfile, options: ReadOptions, *, is_surpyval: bool = False
) -> tuple[Integers, list[str]]:
    """Return the `UnitStatus` of each row, and notes on how the codes were read.

    Words have their usual meaning. 1, true and yes mean failed, unless the heading says that they
    mark the censored units. The options --failed and --running override both rules.
    """
    if options.failed or options.running:
        statuses = _statuses_from_options(column, options)
        notes = _note_running_levels(column, statuses)
    elif is_surpyval and set(column.codes) <= set(_STATUS_IN_SURPYVAL):
        statuses = [_STATUS_IN_SURPYVAL[code] for code in column.codes]
        notes = [
            f"Column {column.quoted} was read as in SurPyval: 0 is a failure, 1 still running."
        ]
    elif is_failure_mode_status(column):
        running = _running_or_missing_codes(column)
        statuses = [
            UnitStatus.RUNNING if code in running else UnitStatus.FAILED for code in column.codes
        ]
        notes = _note_running_levels(column, statuses)
    else:
        statuses = _statuses_from_usual_codes(column)
        notes = []
    return np.array(statuses)[column.level_index], notes


def _note_running_levels(column: ColumnProfile, statuses: list[UnitStatus]) -> list[str]:
    running = [
        text
        for text, status in zip(column.levels, statuses, strict=True)
        if status == UnitStatus.RUNNING
    ]
    if not running:
        return []
    return [f"Status {quote_all(sorted(running))} was read as still running."]


def _refuse_empty_cells(column: ColumnProfile) -> None:
    if "" in column.codes:
        raise column.column.error(
            column.isin({""}).argmax(),
            "does not say if the unit failed; fill it in. If only failures are marked, name each "
            "mark with --failed VALUE; if only running units are, with --running VALUE",
        )


def _statuses_from_usual_codes(column: ColumnProfile) -> list[UnitStatus]:
    """Return the status that each of the column's levels stands for."""
    _refuse_empty_cells(column)
    codes = set(column.codes)
    if codes == {"f", "t"} and {"status", "state"} & column.words:
        raise InputError(
            f"{column.column.source}, column {column.quoted}: F and T may be failed and "
            "terminated, or false and true; pass --failed F or --failed T"
        )
    status_of = _known_codes(column)
    yes_codes, no_codes = keywords.YES_CODES, keywords.NO_CODES
    if "t" in codes:  # F is false only beside T; otherwise it is a failure
        no_codes = no_codes | {"f"}
    if unknown := codes - set(status_of) - yes_codes - no_codes:
        raise _unknown_codes_error(column, unknown)
    if codes & (yes_codes | no_codes):
        failed, running = yes_codes, no_codes
        if not _yes_means_failed(column):
            failed, running = running, failed
        status_of |= dict.fromkeys(failed, UnitStatus.FAILED)
        status_of |= dict.fromkeys(running, UnitStatus.RUNNING)
    return [status_of[code] for code in column.codes]


def _unknown_codes_error(column: ColumnProfile, unknown: set[str]) -> InputError:
    if column.all_whole_numbers and column.key in ("failed", "events", "censored", "suspended"):
        role = "count" if column.key in ("failed", "events") else "removed"
        advice = f". But if it counts units, pass --{role}-column {column.quoted}"
    elif len(column.codes) > 2 or unknown & {"l", "-1"}:
        advice = (
            ". Where a code means that the unit failed at some time before, write Left or Interval"
        )
    else:
        advice = ""
    return column.column.error(
        column.isin(unknown).argmax(),
        f"is no known status (the column holds {quote_all(sorted(column.levels))}); write 1 for "
        "failed and 0 for still running, or name each value that means failed with "
        f"--failed VALUE{advice}",
    )


def _yes_means_failed(column: ColumnProfile) -> bool:
    """Tell from the heading whether 1, true and yes mark a failure; refuse if it is ambiguous."""
    heading = column.heading.casefold()
    answers = _answers_in_legend(heading)
    if len(answers) == 1:
        return answers.pop()
    heading = _YES_NO_LEGEND.sub("", heading)
    words = set(re.findall(r"[a-z]+", heading))
    has_unclear_legend = answers or _ZERO_ONE_LEGEND.search(heading)
    says_censored = column.key in keywords.CENSORED_NAMES and not words & keywords.FAILED_CODES
    if says_censored and not has_unclear_legend:
        return False
    if has_unclear_legend or words & _CENSORING_HINTS:
        raise InputError(
            f"{column.column.source}, column {column.quoted}: the name leaves open whether 1 marks "
            "a failure or a unit still running. Pass --failed 1 if it is a failure, as in R and "
            "Minitab; --failed 0 if it still runs, as in JMP, SurPyval and reliability; or "
            "--status-column none if it is no status"
        )
    return True


def _answers_in_legend(heading: str) -> set[bool]:
    """Return, for each entry such as "0 = censored", whether it implies that 1 is a failure."""
    answers = set()
    for left, right in _LEGEND_ENTRY.findall(heading):
        for code, word in ((left, right), (right, left)):
            status = STATUS_OF_WORD.get(word)
            if status not in (UnitStatus.RUNNING, UnitStatus.FAILED):
                continue
            if code in keywords.YES_CODES:
                answers.add(status == UnitStatus.FAILED)
            elif code in keywords.NO_CODES:
                answers.add(status == UnitStatus.RUNNING)
    return answers


def _statuses_from_options(column: ColumnProfile, options: ReadOptions) -> list[UnitStatus]:
    """Return the status of each of the column's levels under --failed and --running.

    If only one of the two is given, every other code has the opposite meaning. The words for left
    and interval censoring keep their meaning unless --running names them.
    """
    flag_of = _flag_of_each_code(column, options)
    _refuse_unclear_remaining_codes(column, options, set(column.codes) - set(flag_of))

    def status(code: str) -> UnitStatus:
        usual = STATUS_OF_WORD.get(code)
        if flag_of.get(code) == "running":
            return UnitStatus.RUNNING
        if usual in (UnitStatus.LEFT, UnitStatus.INTERVAL):
            return usual
        if code in flag_of or not options.failed:
            return UnitStatus.FAILED
        if options.running and usual is not None:
            return usual
        return UnitStatus.RUNNING

    return [status(code) for code in column.codes]


def _flag_of_each_code(column: ColumnProfile, options: ReadOptions) -> dict[str, str]:
    """Return "failed" or "running" for each code that the options name."""
    flag_of: dict[str, str] = {}
    for flag, values in (("failed", options.failed), ("running", options.running)):
        for value in values:
            code = code_of(value)
            if code not in column.codes or flag_of.get(code, flag) != flag:
                raise InputError(
                    f"--{flag} {quote(value)}: column {column.quoted} of {column.column.source} "
                    f"holds only {quote_all(sorted(column.levels))}, each with one meaning"
                )
            flag_of[code] = flag
    return flag_of


def _refuse_unclear_remaining_codes(
    column: ColumnProfile, options: ReadOptions, remaining: set[str]
) -> None:
    has_both_flags = options.failed and options.running
    # An empty cell is a code only if it is the sole remaining one; otherwise it is a missing value.
    if "" in remaining and (len(remaining) > 1 or has_both_flags):
        _refuse_empty_cells(column)
    if has_both_flags and (unknown := remaining - set(STATUS_OF_WORD)):
        raise column.column.error(
            column.isin(unknown).argmax(), "is named by neither --failed nor --running"
        )
    if not options.running and ({"-1", "1"} <= remaining or {"l", "r"} <= remaining):
        raise column.column.error(
            column.isin({"-1", "l"}).argmax(),
            "may mean that the unit failed at some time before; if so write Left in its place, "
            "and if it still runs, name all such values with --running VALUE",
        )
