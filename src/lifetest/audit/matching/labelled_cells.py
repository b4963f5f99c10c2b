"""A published table as a list of cells with their labels, whether it was long or wide.

A *long* table has one value in each row, and a column for each key. A *wide* table is laid out as
in a journal, with labels down its side and headers across its top.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.files.cells import quote
from lifetest.files.records import Record

_DITTO_MARKS = ("", '"', "''", "”", "″", "〃", "ditto")


@dataclass(frozen=True)
class Label:
    """A row label, a column heading or the heading of a section.

    Attributes
    ----------
    text
        The label as it is printed.
    group
        The column, or the line of the header, that holds it, in the words of a message.
    key
        The computed key that this column or line is named after, if any.
    value
        The value of that key which the label names, if any.
    in_row
        Whether it labels a row. There a number may merely describe the row, as a true value does.
    """

    text: str
    group: str
    key: str | None = None
    value: str | None = None
    in_row: bool = False


@dataclass(frozen=True)
class LabelledCell:
    """A cell of the published table.

    Attributes
    ----------
    record
        The cell's text under "printed", with any standard error and its place in the file.
    labels
        All the labels that apply to it.
    position
        In a wide table, its row and column in `WideTableLayout.body`.
    """

    record: Record
    labels: Sequence[Label]
    position: tuple[int, int] | None = None


@dataclass(frozen=True)
class WideTableLayout:
    """A wide table as it was laid out, with blank labels filled in, for showing it in a report.

    Attributes
    ----------
    stubs
        The headings of the columns that hold row labels.
    rows, columns
        The labels of each row, and the headings of each column of values.
    body
        The printed values, row by row.
    """

    stubs: Sequence[str]
    rows: Sequence[Sequence[str]]
    columns: Sequence[Sequence[str]]
    body: Sequence[Sequence[str]]


@dataclass(frozen=True)
class LabelledTable:
    """All the cells of a published table.

    Attributes
    ----------
    cells, caption
        The cells that hold values, and the table's caption.
    context
        The caption and remarks as one text, which may state the units or the kind of error.
    page
        The layout of a wide table.
    headings
        For a long table, its heading for each computed key, in the order of its columns.
    unaudited
        The columns of numbers that were taken to describe the rows.
    """

    cells: Sequence[LabelledCell]
    caption: str
    context: str
    page: WideTableLayout | None = None
    headings: Mapping[str, str] = field(default_factory=dict)
    unaudited: Sequence[str] = ()


def row_labels(
    heading: str, key: str | None, texts: Sequence[str], vocabulary: Vocabulary
) -> list[Label]:
    """Return the labels in a column, which is named after the computed key `key`, if any.

    A blank or a ditto mark repeats the label above, unless it is itself a value of the key.
    """
    filled, current = [], ""
    for text in texts:
        if text.lower() not in _DITTO_MARKS or (key, text) in vocabulary.spelling:
            current = text
        filled.append(current)
    values = vocabulary.values_in_column(key, filled) if key else {}
    names_no_quantity = key == vocabulary.computed.measure and set(values.values()) == {None}
    if names_no_quantity and all(map(vocabulary.recognises, values)):
        key = None  # a printed "bias" is only a part of the computed quantity "bias_ML"
    group = f"column {quote(heading)}"
    return [Label(text, group, key, values.get(text), in_row=True) for text in filled]
