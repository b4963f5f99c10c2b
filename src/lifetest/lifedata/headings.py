"""What a column's name says about its role."""

import functools
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.vocabulary import names

ROLE_NAMES = {
    "status": known.CENSORED_NAMES | known.UNCLEAR_NAMES | known.STATUS_NAMES,
    "count": names(
        "count, counts, qty, quantity, freq, frequency, number of units, no of units, n units, "
        "num units, unit count, number in state, number in group, pcs, pieces"
    ),
    "rank": names("rank, ranks, failure rank"),
    "group": names(
        "group, groups, grp, lot, batch, supplier, vendor, population, lot id, lot no, "
        "lot number, batch id, batch no, batch number, group id, group name"
    ),
    "stress": names("stress, stress level, stress constant"),
    "n": names("n on test, units on test, on test, sample size"),
}
ANY_TIME_WORDS = known.TIME_WORDS | known.SECOND_TIME_WORDS
TIME_OR_PLAIN = ANY_TIME_WORDS | known.PLAIN_WORDS | set(known.UNIT_OF)

_SIDES = (
    ("lower", known.LOWER_WORDS),
    ("upper", known.UPPER_WORDS),
    ("start", known.START_WORDS),
    ("end", known.END_WORDS),
)


@dataclass(frozen=True)
class Heading:
    """A column's name, reduced to lower-case words without what stands in brackets.

    `role` is None for an unknown name. `sure` is false where only part of the name is known.
    """

    key: str
    role: str | None
    sure: bool = True


class Side(NamedTuple):
    """Which end of an interval a name speaks of, and what else it says, apart from time words."""

    end: str
    stem: frozenset[str]


@functools.lru_cache(maxsize=1024)
def words_of(name: str) -> tuple[str, ...]:
    """Return all the words of a name in lower case, those in brackets too."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name[:200]))
    return tuple(re.findall(r"[^\W_]+", text.casefold()))


@functools.lru_cache(maxsize=1024)
def heading_of(name: str) -> Heading:
    """Return what a column's name means, as far as that does not depend on its cells.

    Examples
    --------
    >>> heading_of("TimeToFailure (h)")
    Heading(key='time to failure', role='time', sure=True)
    """
    words = words_of(re.sub(r"\(.*?\)|\[.*?\]", " ", unicodedata.normalize("NFKC", name[:200])))
    key = " ".join(words)
    if key in ROLE_NAMES["count"] and known.MEASUREMENTS.intersection(words_of(name)):
        return Heading(key, None)  # "Frequency (Hz)"
    for role, known_names in ROLE_NAMES.items():
        if key in known_names:
            return Heading(key, role)
    # "12 hours" is a value with its unit, which must not vanish as a header.
    if not words or words[0][0].isdigit() or known.CALENDAR_WORDS.intersection(words):
        return Heading(key, None)
    if key in ("t", "h") or ANY_TIME_WORDS.intersection(words):
        return Heading(key, "time", sure=set(words) <= ANY_TIME_WORDS | known.TIME_FILLERS)
    return Heading(key, None)


def side_of(name: str) -> Side | None:
    """Return the end of an interval that a name speaks of, if any.

    Examples
    --------
    >>> side_of("Hours Lower").end, side_of("Start temperature").stem, side_of("Time to failure")
    ('lower', frozenset({'temperature'}), None)
    """
    words = list(words_of(name))
    if len(words) == 1 and (joined := re.fullmatch(r"(\w{4,})(l|u|lower|upper)", words[0])):
        words = list(joined.groups()) if joined[1] in ANY_TIME_WORDS else words
    if "to" in words[1:-1] or known.SUSPENDED_WORDS.intersection(words):
        return None
    if words[1:] in (["in"], ["out"]) and words[0] in ANY_TIME_WORDS:
        return Side("start" if words[1] == "in" else "end", frozenset())
    for end, marks in _SIDES:
        if marks.intersection(words):
            return Side(end, frozenset(words) - marks - TIME_OR_PLAIN)
    return None


def are_partners(first: Side | None, second: Side | None) -> bool:
    """Tell whether two names are those of one interval's start and end."""
    if first is None or second is None or first.stem != second.stem:
        return False
    return first.end in ("lower", "start") and second.end in ("upper", "end")


def field_role(name: str) -> str | None:
    """Return "entry" or "start" for a name that plainly says so, and else None.

    Examples
    --------
    >>> field_role("Age at entry (h)"), field_role("Last seen OK"), field_role("Entry date")
    ('entry', 'start', None)
    """
    words = set(heading_of(name).key.split())
    rest = words - TIME_OR_PLAIN
    if "number" in words:
        return None
    if rest & known.ENTRY_WORDS and rest <= known.ENTRY_WORDS | {"left", "late", "delayed"}:
        return "entry"
    watch = words & {"observation", "monitoring", "watch"}
    if watch and words & known.TIME_WORDS and rest - watch == {"start"} and "age" in words:
        return "entry"
    seen = known.WORKING_WORDS | known.INSPECTION_WORDS
    if rest & known.LAST_WORDS and rest & seen:
        return "start" if rest <= known.LAST_WORDS | seen | {"seen", "known"} else None
    return None


def counted_units(name: str) -> str | None:
    """Return what a name counts: "units", "failed", "removed", "suspended" or "survivors".

    Examples
    --------
    >>> [counted_units(name) for name in ("No. of items", "Item no.", "# failed", "Suspensions")]
    ['units', None, 'failed', 'suspended']
    """
    key = heading_of(re.sub(r"^\s*#", "number ", name)).key
    words = key.split()
    rest = set(words) - known.COUNT_WORDS - known.UNIT_NOUNS - {"of", "right", "still", "in"}
    if words[-1:] in (["no"], ["nr"], ["number"]) and len(words) > 1:
        return None
    for counted, marks in (
        ("failed", {"failed", "failures", "fails", "deaths", "failing"}),
        ("removed", known.REMOVED_WORDS),
        ("suspended", known.SUSPENDED_WORDS),
        ("survivors", known.SURVIVOR_WORDS | {"at"} if "risk" in words else known.SURVIVOR_WORDS),
    ):
        if rest and rest <= marks:
            return counted
    has_both = known.COUNT_WORDS.intersection(words) and known.UNIT_NOUNS.intersection(words)
    is_count = key in known.OTHER_COUNT_NAMES or (has_both and rest <= {"group", "row"})
    return "units" if is_count else None


def find_column(headings: Sequence[str], wanted: str) -> int | None:
    """Return the place of the one column with this name, or else with this number from 1."""
    for simplify in (str.strip, lambda name: heading_of(name).key or name):
        places = [p for p, name in enumerate(headings) if simplify(name) == simplify(wanted)]
        if len(places) == 1:
            return places[0]
    numbers = [str(number) for number in range(1, len(headings) + 1)]
    return numbers.index(wanted) if wanted in numbers else None
