"""Cells and columns as they come out of a file or a data frame, before they mean anything."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lifetest.arrays import Integers
from lifetest.errors import InputError

Cell = str | float  # a float where the source says that it is a number, as a workbook does
Row = tuple[int, Sequence[Cell]]  # with the number that an editor shows beside it

_SHOWN_LENGTH = 40


@dataclass(frozen=True)
class Column:
    """One column's cells, with what an error message needs to point at one of them."""

    source: str
    name: str
    cells: Sequence[Cell] | np.ndarray
    rows: Integers

    @property
    def is_numeric(self) -> bool:
        """Whether the cells are an array of numbers, so that there is no text to parse."""
        return isinstance(self.cells, np.ndarray) and self.cells.dtype.kind in "fiub"

    def error(self, index: Any, cause: str) -> InputError:
        """Return the error that names this cell's row, column and content, then the cause."""
        cell = text_of(self.cells[index])
        content = shown(cell) if cell else "an empty cell"
        place = f"{self.source}, row {self.rows[index]}, column {shown(self.name)}"
        return InputError(f"{place}: {content} {cause}")

    def distinct(self) -> tuple[list[str], Integers]:
        """Return the distinct texts, and for each cell the place of its text among them."""
        if self.is_numeric:
            values, places = np.unique(self.cells, return_inverse=True)
            return [text_of(value) for value in values.tolist()], places
        texts: dict[str, int] = {}
        place = {
            cell: texts.setdefault(text_of(cell), len(texts)) for cell in dict.fromkeys(self.cells)
        }
        return list(texts), np.array([place[cell] for cell in self.cells], dtype=np.int64)


def text_of(cell: Any) -> str:
    """Return a cell as one line of text, without control characters or space around it."""
    if isinstance(cell, float):
        return "" if np.isnan(cell) else f"{cell:.15g}"
    text = unicodedata.normalize("NFC", str(cell))
    if not text.isprintable():
        text = "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in text)
    return " ".join(text.split()).strip("\ufeff\u200b\u200e\u200f")


def shown(text: str) -> str:
    """Quote a user's text for a message, cut short if it is long."""
    return repr(text if len(text) <= _SHOWN_LENGTH else text[: _SHOWN_LENGTH - 3] + "...")


def listed(texts: Sequence[str], most: int = 8) -> str:
    """Quote the first few of a user's texts."""
    return ", ".join(map(shown, texts[:most])) + (", ..." if len(texts) > most else "")
