"""Printed cells with their labels, before they are matched with anything."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from lifetest.files.records import Record

DITTO = ("", '"', "''", "”", "″", "〃", "ditto")


@dataclass(frozen=True)
class Label:
    """A row label or a column header.

    Attributes
    ----------
    group
        The column or the line of the header that it stands in, as a message names it.
    key, value
        The computed key that its column is named after, if any, and its value there, if any.
    in_row
        Whether it labels a row, where a number may also just describe it.
    """

    text: str
    group: str
    key: str | None = None
    value: str | None = None
    in_row: bool = False


@dataclass(frozen=True)
class Print:
    """A printed cell: `record` has `printed` and any errors, and `at` is its row and column."""

    record: Record
    labels: Sequence[Label]
    at: tuple[int, int] | None = None


@dataclass(frozen=True)
class Page:
    """A wide table as it was laid out, with the blank labels filled in."""

    stubs: Sequence[str]
    rows: Sequence[Sequence[str]]
    columns: Sequence[Sequence[str]]
    body: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Prints:
    """All the cells of a published file.

    Attributes
    ----------
    words
        The caption and the remarks, which may tell the units or the kind of error.
    headings
        For a long file, its own name for each computed key, in its order.
    unaudited
        The columns of numbers that were taken to describe the rows.
    """

    cells: Sequence[Print]
    caption: str
    words: str
    page: Page | None = None
    headings: Mapping[str, str] = field(default_factory=dict)
    unaudited: Sequence[str] = ()
