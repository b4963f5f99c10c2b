"""Which columns of a wide table hold values, which their errors, and which labels."""

import itertools
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from lifetest.audit.matching import names
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.audit.matching.words import folded, measure_in, measure_named
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.notation import bracketed_number, is_no_value, is_printed_number, split_printed

_MOST_OFFERED = 12


@dataclass
class Column:
    """A column, with its heading in each line of the header.

    `role` is "label", "value", "error" or "skipped"; `key` is the computed key that it is named
    after, and `errors` the place of the column that holds its errors.
    """

    place: int
    headings: Sequence[str]
    texts: Sequence[str]
    role: str = "label"
    key: str | None = None
    errors: int | None = None
    numbers: list[str] = field(init=False)

    def __post_init__(self) -> None:
        given = [text for text in self.texts if text and not is_no_value(text)]
        numbers = [text for text in given if is_printed_number(text) or bracketed_number(text)]
        self.numbers = numbers if 2 * len(numbers) >= len(given) else []

    @property
    def name(self) -> str:
        """Its headings in one line."""
        return " ".join(dict.fromkeys(filter(None, self.headings))) or f"no. {self.place + 1}"

    @property
    def lowest(self) -> str:
        """The heading that is its own."""
        return next((text for text in reversed(self.headings) if _says_something(text)), "")

    @property
    def decimals(self) -> int:
        """The most decimals among its numbers."""
        found = (re.search(r"[.,](\d+)", split_printed(text).digits) for text in self.numbers)
        return max((len(digits[1]) for digits in found if digits), default=0)


def assign_roles(
    source: str, columns: Sequence[Column], vocabulary: Vocabulary, skipped: Collection[str]
) -> list[str]:
    """Give each column its role; return those with numbers that are taken to describe the rows."""
    for column in columns:
        column.key = _key_of(column, vocabulary)
        if {*map(folded, [column.name, *column.headings])} & {*skipped}:
            column.role, column.key = "skipped", None
        elif not column.key and _holds_errors(column, columns, vocabulary):
            column.role = "error"
    open_columns = [column for column in columns if column.role == "label" and not column.key]
    values = _value_columns(open_columns, vocabulary)
    if not values:
        raise InputError(
            f"{source}: there is no column 'printed' among {quote_all([c.name for c in columns])}, "
            "and no column of numbers has a heading that the computed file knows. "
            + offer(vocabulary)
        )
    for column in values:
        column.role = "value"
    for left, column in itertools.pairwise(columns):
        if column.role == "error" and left.role == "value":
            left.errors = column.place
    others = [column for column in open_columns if column.numbers and column.role == "label"]
    for column in others:
        if not _describes(column, values, vocabulary):
            raise InputError(
                f"{source}: nothing was computed for the column {quote(column.name)}. "
                f"{offer(vocabulary)}"
            )
    return [column.name for column in others]


def offer(vocabulary: Vocabulary) -> str:
    """Say what the computed file has, and how to mend a label that does not match it."""
    ours = vocabulary.ours
    values = {key: [*dict.fromkeys(record[key] for record in ours.records)] for key in ours.keys}
    lines = [
        f"\n  {key}: {quote_all(own, _MOST_OFFERED)}"
        for key, own in values.items()
        if key not in ours.asides
    ]
    return (
        "If a label is spelled otherwise there, pass --same 'PRINTED=COMPUTED'; to leave a row "
        "or a column out, pass --skip LABEL. "
        f"{ours.sheet.source} has:{''.join(lines) or ' no keys'}"
    )


def _says_something(heading: str) -> bool:
    return (
        bool(heading) and not is_no_value(heading) and not re.fullmatch(r"\(\d+\)|\(?%\)?", heading)
    )


def _holds_errors(column: Column, columns: Sequence[Column], vocabulary: Vocabulary) -> bool:
    shares_heading = column.place > 0 and column.name == columns[column.place - 1].name
    if not column.numbers or (vocabulary.speaks(column.lowest) and not shares_heading):
        return False
    is_bracketed = column.place > 0 and all(map(bracketed_number, column.numbers))
    return is_bracketed or names.is_error(column.lowest)


def _key_of(column: Column, vocabulary: Vocabulary) -> str | None:
    # In the corner, n may name the header's 10, 20 and 50 instead of the column beneath it.
    key = vocabulary.key_named(column.lowest) if column.lowest else None
    if key is None or any(vocabulary.value(key, text) is not None for text in column.texts if text):
        return key
    return None if any(map(vocabulary.speaks, column.texts)) and not column.numbers else key


def _value_columns(columns: Sequence[Column], vocabulary: Vocabulary) -> list[Column]:
    numeric = [column for column in columns if column.numbers]
    depth = range(len(columns[0].headings)) if columns else ()
    spoken = [line for line in depth if any(vocabulary.speaks(c.headings[line]) for c in numeric)]

    def is_known(column: Column) -> bool:
        own = [text for line in spoken if (text := column.headings[line])]
        return bool(own) and vocabulary.speaks(own[-1])

    def holds_labels(column: Column) -> bool:
        return not column.numbers and any(map(vocabulary.speaks, column.texts))

    known = [c for c in columns if is_known(c) and not (c.place == 0 and holds_labels(c))]
    if known:
        return known
    named = [column for column in numeric if folded(column.lowest) in names.PRINTED]
    rest = [column for column in numeric if not _is_settings(column, vocabulary)]
    return named[:1] or (rest if len(rest) == 1 else [])


def _is_settings(column: Column, vocabulary: Vocabulary) -> bool:
    distinct = set(column.numbers)
    return 2 * sum(map(vocabulary.speaks, distinct)) > len(distinct)


def _describes(column: Column, values: Sequence[Column], vocabulary: Vocabulary) -> bool:
    # A column of results that was left out by a slip of spelling would flatter the table.
    if _is_settings(column, vocabulary):
        return True
    is_before = column.place < values[0].place
    if measure_named(column.lowest) not in (None, "empse", "var", "pvalue"):
        return False
    if not is_before and measure_in(column.lowest)[0] in ("bias", "mse", "rmse", "cover"):
        return False
    if any(map(vocabulary.speaks, column.headings)) and column.decimals:
        return False
    is_coarser = column.decimals < min(value.decimals for value in values) or not column.decimals
    repeats = 2 * len(set(column.numbers)) <= len(column.numbers)
    is_truth = folded(column.lowest).startswith(("true", "truth", "nominal", "pval"))
    return (
        is_coarser or is_truth or (is_before and (repeats or not _is_short_of(values, vocabulary)))
    )


def _is_short_of(values: Sequence[Column], vocabulary: Vocabulary) -> bool:
    # Whether a key that runs across has values that no heading names.
    named = {
        setting
        for column in values
        for text in column.headings
        for _, settings in vocabulary.readings(text)[:1]
        for setting in settings
    }
    return any(
        key in dict(named) and (key, value) not in named for key, value in vocabulary.spelling
    )
