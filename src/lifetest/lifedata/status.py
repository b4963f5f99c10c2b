"""Which units failed, from the many ways in which people code it."""

import re
from difflib import get_close_matches
from enum import IntEnum

import numpy as np

from lifetest.arrays import Integers
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance, code_of
from lifetest.lifedata.options import ReadOptions


class State(IntEnum):
    """What a status says. FAILED leaves it to the other columns whether the failure was timed."""

    RUNNING = 0
    FAILED = 1
    EXACT = 2
    LEFT = 3
    INTERVAL = 4


WORDS = {
    **dict.fromkeys(known.RUNNING_CODES, State.RUNNING),
    **dict.fromkeys(known.FAILED_CODES, State.FAILED),
    **dict.fromkeys(known.EXACT_CODES, State.EXACT),
    **dict.fromkeys(known.LEFT_CODES, State.LEFT),
    **dict.fromkeys(known.INTERVAL_CODES, State.INTERVAL),
}
RUNNING_REMARK = re.compile(
    r"\b(suspen(ded|sion)|censored|running|surviv\w+|unfailed|run ?out|^in service$"
    r"|still (in|on|ok|good|going|working|operating|alive)|^(in use|dnf|eot)$"
    r"|(no|not|non|did not|without|never) (fail|break|broke|fault|defect)\w*"
    r"|(ok|good|intact|working) (at|after)|(operating|working) (normally|fine)|(taken|pulled) off"
    r"|end of test|(test|time) (end|stop|terminat)\w*|withdrawn)\b"
)

_FILLERS = known.words("code type kind of test unit final failure f s c or")
_LETTERS = {"r": State.RUNNING, "e": State.EXACT, "l": State.LEFT, "i": State.INTERVAL}
_SURPYVAL = {"1": State.RUNNING, "0": State.EXACT, "-1": State.LEFT, "2": State.INTERVAL}
_PLAIN_LEGEND = re.compile(r"\b(1\s*[=:]\s*(yes|true)|0\s*[=:]\s*(no|false))\b")
_CODED_LEGEND = re.compile(r"[01]\s*[=:]|[=:]\s*[01]")
_LEGEND = re.compile(r"(\w+)\s*(?:=|:|\bif\b|\bfor\b)\s*(\w+)")
_CENSORING_HINTS = (
    (known.RUNNING_CODES - {"s", "operating", "right"})
    | known.UNCLEAR_NAMES
    | known.REMOVED_WORDS
    | known.SUSPENDED_WORDS
    | {"not", "non", "cnsr", "censure", "active", "good"}
)


def has_few_values(column: Glance, most: int = 12) -> bool:
    """Tell whether a column holds at most so many different values."""
    return len(column.head.texts) <= most and len(column.texts) <= most


def _meanings(column: Glance) -> dict[str, State]:
    return WORDS | (_LETTERS if any(word.startswith("cens") for word in column.words) else {})


def is_plain_status(column: Glance) -> bool:
    """Tell whether the words in a column leave no doubt that it is the status."""
    meanings = _meanings(column)
    if not has_few_values(column) or not set(column.codes) <= set(meanings):
        return False
    codes = set(column.codes)
    states = {meanings[code] for code in codes}
    is_state = column.words & known.STATE_WORDS and column.words <= known.STATE_WORDS | _FILLERS
    if is_state or column.key in ("category", "type", "code"):
        return len(states) > 1 and (codes != {"left", "right"} or column.key != "type")
    has_failure = any(len(code) > 1 and meanings[code] for code in codes - {"left"})
    return has_failure and bool(codes & (known.SURELY_RUNNING_CODES | {"right"}))


def marks_running_modes(column: Glance) -> bool:
    """Tell whether a column gives each failure a mode or a date, and plainly marks the others."""
    of_failure = bool(column.words & known.FAILURE_WORDS)
    if of_failure and column.is_calendar:
        return bool(_running_marks(column))
    is_mode = column.words & known.MODE_WORDS and (of_failure or len(column.words) == 1)
    if not is_mode and not (of_failure and column.words & {"type", "code", "location"}):
        return False
    codes = set(column.codes)
    marks = codes & known.SURELY_RUNNING_CODES
    doubtful = known.MISSING_CODES | known.RUNNING_CODES
    others_plain = not any(c in doubtful or RUNNING_REMARK.search(c) for c in codes - marks)
    others_plain &= not any(get_close_matches(mark, codes - marks, cutoff=0.8) for mark in marks)
    return bool(marks if of_failure else marks - {"running"}) and others_plain


def _running_marks(column: Glance) -> set[str]:
    return set(column.codes) & (known.SURELY_RUNNING_CODES | known.MISSING_CODES)


def parse_status(
    column: Glance, options: ReadOptions, dialect: str = ""
) -> tuple[Integers, list[str]]:
    """Return the `State` of each row, and notes on how that was decided.

    Words carry their own meaning. 1, true and yes mean failed, unless the column's name says that
    it marks the censored units. The options override both.
    """
    codes, notes = column.codes, []
    if options.failed or options.running:
        states = _as_told(column, options)
    elif dialect == "surpyval" and set(codes) <= set(_SURPYVAL):
        states = [_SURPYVAL[code] for code in codes]
        notes = [f"Column {column.name} was read as in SurPyval: 0 is a failure, 1 still running."]
        return np.array(states)[column.places], notes
    elif marks_running_modes(column):
        marks = _running_marks(column)
        states = [State.RUNNING if code in marks else State.FAILED for code in codes]
    else:
        return np.array(_by_meaning(column))[column.places], notes
    if running := [text for text, state in zip(column.texts, states, strict=True) if not state]:
        notes = [f"Status {quote_all(sorted(running))} was read as still running."]
    return np.array(states)[column.places], notes


def _refuse_empty(column: Glance) -> None:
    if "" in column.codes:
        raise column.column.error(
            column.holds({""}).argmax(),
            "does not say if the unit failed; fill it in. If only failures are marked, name each "
            "mark with --failed VALUE; if only running units are, with --running VALUE",
        )


def _by_meaning(column: Glance) -> list[State]:
    _refuse_empty(column)
    codes = column.codes
    if set(codes) == {"f", "t"} and {"status", "state"} & column.words:
        raise InputError(
            f"{column.column.source}, column {column.name}: F and T may be failed and terminated, "
            "or false and true; pass --failed F or --failed T"
        )
    meanings = _meanings(column)
    # F is false only beside T; on its own, or beside S or C, it is a failure.
    no = known.NO_CODES | {"f"} if "t" in codes else known.NO_CODES
    unknown = set(codes) - set(meanings) - known.YES_CODES - no
    if unknown:
        untimed = (
            ". Where a code means that the unit failed at some time before, write Left or Interval"
        )
        advice = untimed if len(codes) > 2 or unknown & {"l", "-1"} else ""
        if column.is_whole and column.key in ("failed", "events", "censored", "suspended"):
            role = "count" if column.key in ("failed", "events") else "removed"
            advice = f". But if it counts units, pass --{role}-column {column.name}"
        raise column.column.error(
            column.holds(unknown).argmax(),
            f"is no known status (the column holds {quote_all(sorted(column.texts))}); write 1 for "
            "failed and 0 for still running, or name each value that means failed with "
            f"--failed VALUE{advice}",
        )
    if any(code in known.YES_CODES | no for code in codes):
        yes = State(_yes_is_failure(column))
        meanings |= dict.fromkeys(known.YES_CODES, yes) | dict.fromkeys(no, State(not yes))
    return [meanings[code] for code in codes]


def _told_codes(column: Glance, options: ReadOptions) -> dict[str, str]:
    told: dict[str, str] = {}
    for flag, values in (("failed", options.failed), ("running", options.running)):
        for value in values:
            if code_of(value) not in column.codes or told.get(code_of(value), flag) != flag:
                raise InputError(
                    f"--{flag} {quote(value)}: column {column.name} of {column.column.source} "
                    f"holds only {quote_all(sorted(column.texts))}, each with one meaning"
                )
            told[code_of(value)] = flag
    return told


def _as_told(column: Glance, options: ReadOptions) -> list[State]:
    told = _told_codes(column, options)
    untold = set(column.codes) - set(told)
    # Beside another code for a running unit, an empty cell is rather a gap in the record.
    if "" in untold and (len(untold) > 1 or (options.running and options.failed)):
        _refuse_empty(column)
    if options.failed and options.running and (untold := untold - set(WORDS)):
        raise column.column.error(
            column.holds(untold).argmax(), "is named by neither --failed nor --running"
        )
    if not options.running and ({"-1", "1"} <= untold or {"l", "r"} <= untold):
        raise column.column.error(
            column.holds({"-1", "l"}).argmax(),
            "may mean that the unit failed at some time before; if so write Left in its place, "
            "and if it still runs, name all such values with --running VALUE",
        )

    def state(code: str) -> State:
        meant = WORDS.get(code)
        if told.get(code) == "running":
            return State.RUNNING
        if meant in (State.LEFT, State.INTERVAL):
            return meant
        if code in told or not options.failed:
            return State.FAILED
        return meant if options.running and meant is not None else State.RUNNING

    return [state(code) for code in column.codes]


def _yes_is_failure(column: Glance) -> bool:
    senses, full_name = set(), column.column.name.casefold()
    for pair in _LEGEND.findall(full_name):
        for code, word in (pair, pair[::-1]):
            if code in known.YES_CODES | known.NO_CODES and WORDS.get(word, 2) <= State.FAILED:
                senses.add((code in known.YES_CODES) == bool(WORDS[word]))
    if len(senses) == 1:
        return senses.pop()
    name = _PLAIN_LEGEND.sub("", full_name)
    words, explained = set(re.findall(r"[a-z]+", name)), senses or _CODED_LEGEND.search(name)
    if column.key in known.CENSORED_NAMES and not words & known.FAILED_CODES and not explained:
        return False
    if explained or words & _CENSORING_HINTS:
        raise InputError(
            f"{column.column.source}, column {column.name}: the name leaves open whether 1 marks "
            "a failure or a unit still running. Pass --failed 1 if it is a failure, as in R and "
            "Minitab; --failed 0 if it still runs, as in JMP, SurPyval and reliability; or "
            "--status-column none if it is no status"
        )
    return True
