"""A first look at a column: what its cells seem to be, before any is parsed in earnest."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import InputError
from lifetest.files.cells import quote
from lifetest.files.columns import RawColumn, plain_numbers
from lifetest.files.numbers import plain_number
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.headings import heading_of, words_of

HEAD = 2000  # cells, which tell what sort of thing a column holds

_OPEN_END = re.compile(r"[-+]?(inf|infinity|∞)")
_CALENDAR = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}([ t].*)?|\d+:\d\d.*|(19|20)\d\d[-/](w|q)?\d\d?"
    r"|\d\d?/\d{2,4}|(\d\d?\W*)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d.*"
)
_QUANTITY = re.compile(r"[<>≤(\[]?=?\s*[-+\u2212]?[.,]?\d")


def code_of(text: str) -> str:
    """Return a cell's text without its case, joining marks or idle decimals."""
    text = re.sub(r"(?<=[a-z])[.!]$", "", unicodedata.normalize("NFKC", text).casefold().strip())
    code = " ".join(re.split(r"[-_ ]+(?=[a-z])", text))
    return re.sub(r"^(-?\d+)(?:[.,]0*(?:e\+?0+)?|e\+?0+)$", r"\1", code)


@dataclass(frozen=True, eq=False)
class Glance:
    """A column's heading and content. Nothing here refuses a cell."""

    column: RawColumn
    mark: str = "point"

    @property
    def name(self) -> str:
        """The heading, quoted for a message."""
        return quote(self.column.name)

    @property
    def key(self) -> str:
        """The heading in lower-case words, without what stands in brackets."""
        return heading_of(self.column.name).key

    @cached_property
    def words(self) -> frozenset[str]:
        """The words of the key."""
        return frozenset(self.key.split())

    @cached_property
    def unit(self) -> str | None:
        """The unit of time that the heading names, if it names one."""
        found = (word for word in words_of(self.column.name) if len(word) > 1 or word in "hd")
        units = {known.UNIT_OF[word] for word in found if word in known.UNIT_OF}
        return units.pop() if len(units) == 1 else None

    @cached_property
    def _distinct(self) -> tuple[list[str], Integers]:
        return self.column.distinct()

    @property
    def texts(self) -> list[str]:
        """The distinct cells."""
        return self._distinct[0]

    @property
    def places(self) -> Integers:
        """For each cell, its place among `texts`."""
        return self._distinct[1]

    @cached_property
    def codes(self) -> list[str]:
        """The `code_of` each of `texts`."""
        return [code_of(text) for text in self.texts]

    def holds(self, codes: frozenset[str] | set[str]) -> Flags:
        """Tell for each cell whether it is one of these codes."""
        return np.array([code in codes for code in self.codes])[self.places]

    @cached_property
    def blank(self) -> Flags:
        """Which cells are empty, hold a sign for a missing value such as *, or are infinite."""
        if self._plain is not None:
            return ~np.isfinite(self._plain)
        return np.array([_is_blank(text.casefold()) for text in self.texts])[self.places]

    @cached_property
    def values(self) -> Floats:
        """Each cell's number, or NaN."""
        if self._plain is not None:
            return self._plain
        return np.array([self._number(text) for text in self.texts])[self.places]

    @cached_property
    def _plain(self) -> Floats | None:
        if self.column.is_numeric:
            return np.asarray(self.column.cells, dtype=float)
        return plain_numbers(self.column) if self.mark == "point" else None

    def _number(self, text: str) -> float:
        for mark in (self.mark, "comma", "point"):
            if plain := plain_number(text.strip("+> "), mark):
                return float(plain)
        return np.nan

    @cached_property
    def filled(self) -> Floats:
        """The numbers of the cells that are not blank."""
        return self.values[~self.blank]

    @cached_property
    def head(self) -> "Glance":
        """The first cells alone."""
        column = self.column
        if len(column.cells) <= HEAD:
            return self
        return Glance(RawColumn(column.source, column.name, column.cells[:HEAD], column.rows))

    @cached_property
    def is_numbers(self) -> bool:
        """Whether some cells are filled, and all of these with numbers."""
        if self.head is not self and np.isnan(self.head.filled).any():
            return False
        return len(self.filled) > 0 and bool(np.isfinite(self.filled).all())

    @cached_property
    def is_whole(self) -> bool:
        """Whether the filled cells are whole numbers from zero up."""
        return self.is_numbers and bool(((self.filled % 1 == 0) & (self.filled >= 0)).all())

    @property
    def is_binary(self) -> bool:
        """Whether the filled cells are 0 or 1."""
        return self.is_whole and self.filled.max() <= 1

    @cached_property
    def is_numbering(self) -> bool:
        """Whether the cells number the rows, in any order."""
        if len(self.column.cells) <= 3 or not self.is_whole:
            return False
        ordered = np.sort(self.values)
        return bool(ordered[0] <= 1 and (np.diff(ordered) == 1).all())

    @property
    def is_row_number(self) -> bool:
        """Whether they number the rows from the top down."""
        return self.is_numbering and bool((np.diff(self.values) == 1).all())

    @cached_property
    def is_calendar(self) -> bool:
        """Whether most filled cells are dates or clock times."""
        return not self.column.is_numeric and self._most(_CALENDAR.fullmatch)

    @cached_property
    def is_quantities(self) -> bool:
        """Whether most filled cells start as numbers do, so that the others are slips."""
        if self.column.is_numeric and np.asarray(self.column.cells).dtype != bool:
            return not self.blank.all()
        return self._most(_QUANTITY.match) and not self.is_calendar

    def _most(self, matches: Callable[[str], object]) -> bool:
        seen = self if self.head.blank.all() else self.head
        texts = [text.casefold() for text in seen.texts if not _is_blank(text.casefold())]
        return 2 * sum(bool(matches(text)) for text in texts) >= len(texts) > 0

    @property
    def is_described(self) -> bool:
        """Whether the heading names an identifier, an attribute or a measurement of the unit."""
        return bool(self.words & (known.ATTRIBUTES | known.MEASUREMENTS | known.IDENTIFIERS))

    def refusal(self, finding: str, advice: str, otherwise: str | None = None) -> InputError:
        """Return the error that names the column, the flag that reads it and one that does not."""
        otherwise = otherwise or f"--ignore-column {self.name}"
        return InputError(
            f"{self.column.source}, column {self.name} {finding}; {advice}. "
            f"If it has no bearing on the lives, pass {otherwise}"
        )


def _is_blank(text: str) -> bool:
    return text in known.MISSING_CODES or bool(_OPEN_END.fullmatch(text))
