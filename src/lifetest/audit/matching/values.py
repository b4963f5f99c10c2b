"""Making sure that what is compared as a number is one, in both files."""

import itertools
import re
from collections.abc import Sequence

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.computed import COUNT, Ours
from lifetest.audit.matching.pairs import Pair
from lifetest.audit.matching.scales import agrees
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all, text_of
from lifetest.files.columns import decimal_mark_of_records
from lifetest.files.grids import TextGrid
from lifetest.files.notation import is_no_value, is_printed_number, split_printed
from lifetest.files.numbers import DECIMAL_MARKS, parse_number, plain_number
from lifetest.files.records import Record

_NUMBER_COLUMNS = ("value", "se", "se_paper", "se_paper_claimed", "rounding")
# Brackets, a trailing minus, a unit, a macro or a formula: the fault would not be the paper's.
_TWO_WAYS = re.compile(
    r"\(.*\)|[\d.,]+-|([$€£~≈] ?|[a-z]+\.? )?[-−]?[\d.,]+ ?[^\W\d_]*|.*\\.*|[#=].*"
)

_BRACKETED_POWER = re.compile(r"\d ?\([-−–]\d\d?\)$")


def make_plain(ours: Ours, told: str | None) -> None:
    """Respell the computed numbers with a decimal point and no grouping."""
    records = [record for record in ours.records if record.get("is_label") != "1"]
    mark = told or decimal_mark_of_records(
        ours.sheet, records, _NUMBER_COLUMNS, "--computed-decimal"
    )
    for record, name in itertools.product(records, _NUMBER_COLUMNS):
        if (text := record.get(name)) and not (parts := split_printed(text)).side:
            _refuse_other_mark(record, name, mark)
            if (plain := plain_number(parts.digits, mark)) and parts.is_percent:
                raise InputError(f"{record.place}: {name} is {quote(text)}; leave out the % sign")
            record[name] = plain or text
    for record in records:
        if COUNT in record and COUNT not in ours.keys:
            record[COUNT] = plain_number(text_of(record[COUNT]), mark) or record[COUNT]


def refuse_computed_words(pairs: Sequence[Pair]) -> None:
    """Refuse a computed value that is no number, unless the print is a label too."""
    for pair in pairs:
        printed = pair.cell.record["printed"]
        for row in pair.rows:
            text = row["value"]
            is_missing = text.lower() == "nan" or text.startswith("#")
            is_label = row.get("is_label") == "1" or not (is_printed_number(printed) or is_missing)
            if text and not is_label and parse_number(text) is None:
                raise InputError(
                    f"{row.place}: the computed value {quote(text)} is not a number, but the print "
                    f"{quote(printed)} is; write the number alone, or mark a label with is_label 1"
                )


def is_absent(printed: str, rows: Sequence[Record]) -> bool:
    """Tell whether a cell has a dash or the like, which is not a computed label."""
    return is_no_value(printed) and all(row["value"] != printed or printed == "NA" for row in rows)


def printed_mark(
    sheet: TextGrid, records: Sequence[Record], cells: Sequence[PrintedCell], told: str | None
) -> str:
    """Return the decimal mark of the published file."""
    # A label such as the subset 1,2 says nothing of it.
    numeric = [
        record
        for record, cell in zip(records, cells, strict=True)
        if cell.printed and isinstance(cell.computed[STATED].value, float)
    ]
    mark = told or decimal_mark_of_records(sheet, numeric, ["printed"], "--decimal")
    for record in numeric:
        _refuse_other_mark(record, "printed", mark)
    return mark


def unread_prints(cells: Sequence[PrintedCell]) -> list[str]:
    """Name the prints that are no number; refuse those that we, not the paper, may have garbled."""
    numeric = [c for c in cells if c.printed and isinstance(c.computed[STATED].value, float)]
    for cell in numeric:
        if _BRACKETED_POWER.search(cell.printed) and not agrees(cell):
            raise InputError(
                f"{cell.place}: the brackets of {quote(cell.printed)} may hold a power of ten; "
                "if so, write it as in 1.2e-3, and if not, leave them out"
            )
    unread = [cell for cell in numeric if not cell.number]
    for cell in unread:
        text = cell.printed
        is_most = len(unread) > max(1, len(numeric) / 2)
        if is_most or (_TWO_WAYS.fullmatch(text) and text.split()[-1].count(".") < 2):
            raise InputError(
                f"{cell.place}: the print {quote(text)} cannot be read as a number; "
                "write it with a minus sign in front if it is negative, and without words or a unit"
            )
    texts = [cell.printed for cell in unread]
    return [f"Not numbers, so they differ ({len(texts)} in all): {quote_all(texts)}."] * bool(texts)


def _refuse_other_mark(record: Record, column: str, mark: str) -> None:
    text = split_printed(record[column]).digits
    if not plain_number(text, mark) and any(plain_number(text, other) for other in DECIMAL_MARKS):
        raise InputError(f"{record.place}: {column} {quote(text)} has no decimal {mark}")
