"""Numbers as people write them: either decimal mark, grouped thousands, and 500+."""

import contextlib
import re
from collections.abc import Iterable, Iterator

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.lifedata.cells import Cell, Column, text_of


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?P<group>[{grouping} '’])\d{{3}}(?:(?P=group)\d{{3}})*)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("", "", ", '’"),
    "comma": str.maketrans(",", ".", ". '’"),
}
# Not NFKC, which would turn 10³ into 103.
_TO_ASCII = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0x2212: ord("-")}
_NOT_PLAIN = re.compile(r"[^0-9.eE+\- \n]")
_THOUSANDS_POINT = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
_FAR_LARGER = 10


def is_number(cell: Cell) -> bool:
    """Tell whether a cell is a number under either decimal mark, with or without a plus."""
    text = _split(cell)[0]
    return any(pattern.fullmatch(text) for pattern in _PATTERNS.values())


def plain_number(text: str, mark: str) -> str | None:
    """Respell a number with a point and no grouping, its digits kept; None if it is no number.

    Examples
    --------
    >>> plain_number("1.234,50", "comma"), plain_number("1,23", "point")
    ('1234.50', None)
    """
    return text.translate(_TO_PLAIN[mark]) if _PATTERNS[mark].fullmatch(text) else None


def decimal_mark(columns: Iterable[Column], separator: str | None) -> str:
    """Work out the decimal mark from all the number columns; refuse if they leave it open.

    Any number that only one mark explains settles it. A lone ``1,234`` is refused. So is a lone
    ``1.234`` where a point may group thousands: between semicolons, or among far larger numbers.
    """
    settled: dict[str, tuple[Column, int]] = {}
    undecided: dict[str, tuple[Column, int]] = {}
    for column in columns:
        for index, text, marks in _marked_numbers(column):
            if len(marks) == 1:
                settled.setdefault(marks[0], (column, index))
            else:
                undecided.setdefault("," if "," in text else ".", (column, index))
    if len(settled) == 2:
        (column, index), (other, other_index) = settled["comma"], settled["point"]
        cause = f"has a decimal comma, but row {other.rows[other_index]} has a decimal point"
        raise column.error(index, f"{cause}; write all numbers one way")
    if settled:
        return next(iter(settled))
    if "," in undecided:
        raise _ambiguous(*undecided[","], grouping="point", fraction="comma")
    if "." in undecided and _point_may_group(undecided["."][0], separator):
        raise _ambiguous(*undecided["."], grouping="comma", fraction="point")
    return "point"


def parse_numbers(column: Column, mark: str, *, blank: float | None = None) -> tuple[Floats, Flags]:
    """Return a column's numbers, and which are marked as exceeded: ``500+`` or ``>500``.

    An empty cell is refused, unless `blank` gives its value.
    """
    exceeded = np.zeros(len(column.cells), dtype=bool)
    if column.is_numeric:
        values = np.array(column.cells, dtype=float)
    elif mark != "point" or (values := plain_numbers(column)) is None:  # type: ignore[assignment]
        values = np.empty(len(column.cells))
        for index, cell in enumerate(column.cells):
            values[index], exceeded[index] = _parse(column, index, cell, mark)
    if blank is not None:
        values[np.isnan(values)] = blank
    if not (finite := np.isfinite(values)).all():
        raise column.error(finite.argmin(), "is not a finite number; correct or remove the row")
    return values, exceeded


def _marked_numbers(column: Column) -> Iterator[tuple[int, str, list[str]]]:
    # Yields the numbers with a point or a comma, and the decimal marks that would explain each.
    if column.is_numeric:
        return
    plain = plain_numbers(column) is not None
    for index, cell in enumerate(column.cells):
        text = "" if isinstance(cell, float) else _split(cell)[0]
        if "." in text or "," in text:
            marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
            if marks:
                yield index, text, marks
            if plain and len(marks) == 1:
                return


def _parse(column: Column, index: int, cell: Cell, mark: str) -> tuple[float, bool]:
    if isinstance(cell, float):
        return cell, False
    text, exceeded = _split(cell)
    if _PATTERNS[mark].fullmatch(text):
        return float(text.translate(_TO_PLAIN[mark])), exceeded
    if not text and not exceeded:
        return np.nan, False
    if is_number(cell):
        raise column.error(index, f"is not a number with a decimal {mark}")
    if text.startswith("="):
        advice = "the formula has no stored value, so open the file in a spreadsheet and save it"
    else:
        advice = "correct or remove the row"
    raise column.error(index, f"is not a number; {advice}")


def _split(cell: Cell) -> tuple[str, bool]:
    if isinstance(cell, str) and cell.isascii():
        text = cell.strip(" \t\r\n\0")
    else:
        text = text_of(cell).translate(_TO_ASCII)
    if text.endswith("+"):
        return text[:-1].rstrip(), True
    if text.startswith(">"):
        return text[1:].lstrip(), True
    return text, False


def plain_numbers(column: Column) -> Floats | None:
    """Return the numbers at once, if every cell is text such as 12.5; or else None."""
    # float() alone would also take "1_000", "nan" and "infinity".
    with contextlib.suppress(TypeError, ValueError):
        if not _NOT_PLAIN.search("\n".join(column.cells)):  # type: ignore[arg-type]
            return np.fromiter(map(float, column.cells), float, len(column.cells))
    return None


def _point_may_group(column: Column, separator: str | None) -> bool:
    if separator in (",", ";"):
        return separator == ";"
    texts = [_split(cell)[0] for cell in column.cells]
    dotted = [abs(float(text)) for text in texts if _THOUSANDS_POINT.fullmatch(text)]
    whole = [float(text) for text in texts if text.isascii() and text.isdigit()]
    return bool(dotted and whole) and max(whole) > _FAR_LARGER * max(dotted)


def _ambiguous(column: Column, index: int, *, grouping: str, fraction: str) -> Exception:
    text = _split(column.cells[index])[0]
    large, small = (text.translate(_TO_PLAIN[mark]) for mark in (grouping, fraction))
    return column.error(
        index,
        f"is ambiguous; pass --decimal {grouping} if it means {large}, "
        f"or --decimal {fraction} if it is the fraction {small}",
    )
