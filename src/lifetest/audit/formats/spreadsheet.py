"""Tables in XLSX workbooks, with each number as the sheet displays it."""

import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from lifetest.audit.formats.sheet import Line, Sheet
from lifetest.lifedata.cells import shown, text_of
from lifetest.lifedata.workbook import open_workbook, sheet_rows, unpacking

_PRINTED_BYTES = 20_000_000  # merged cells are only known once a sheet is all in memory
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_DIGITS = re.compile(r"[#0?,]*[#0?](?:\.([#0?]*))?(E[+-]0+)?|\.([#0?]+)", re.IGNORECASE)
_GENERAL_DIGITS = 10
_EXCEL_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def read_stored_sheets(source: str, data: bytes) -> list[Sheet]:
    """Read every sheet, with all the digits that it stores."""
    with unpacking(source, data):
        book = open_workbook(data)
        return [
            _sheet(source, title, [Line(n, list(map(_stored, cells))) for n, cells in rows])
            for title in (sheet.title for sheet in book.worksheets)
            for rows in [sheet_rows(data, book, title)]
        ]


def read_displayed_sheets(source: str, data: bytes) -> list[Sheet]:
    """Read every sheet as it looks: rounded by its number formats, with merged cells spread."""
    with unpacking(source, data, _PRINTED_BYTES):
        values = open_workbook(data, read_only=False, data_only=True, rich_text=True)
        formulas = open_workbook(data, read_only=False)
        return [
            _sheet(
                source,
                sheet.title,
                _displayed_lines(sheet, formulas[sheet.title]),
                _lost_zeros(sheet),
            )
            for sheet in values.worksheets
        ]


def displayed(value: float, number_format: str) -> str:
    """Return the digits that a spreadsheet shows for a number.

    Examples
    --------
    >>> displayed(0.95, "0.000"), displayed(0.94651, "0.0%"), displayed(2.84e-7, "0.0E+00")
    ('0.950', '94.7%', '2.8e-7')
    >>> displayed(0.005, '"("0.000")"'), displayed(-1.5, "0.00;[Red]-0.00")
    ('(0.005)', '-1.50')
    """
    section = number_format.partition(";")[0]
    masked = _LITERAL.sub(lambda literal: "\0" * len(literal[0]), section)
    if "/" in masked or not (digits := _DIGITS.search(masked)):
        return f"{value:.0f}" if value % 1 == 0 and abs(value) < 1e11 else _general(value)
    exact = Decimal(f"{value:.15g}").scaleb(2 * masked.count("%"))
    exact = exact.scaleb(
        -3 * (len(masked[digits.end() :]) - len(masked[digits.end() :].lstrip(",")))
    )
    places = digits[1] or digits[3] or ""
    power = exact.adjusted() if digits[2] and exact else 0
    rounded = exact.scaleb(-power).quantize(
        Decimal(1).scaleb(-len(places)), context=_EXCEL_ROUNDING
    )
    text = f"{rounded:f}"
    for _ in range(len(places) - len(places.rstrip("#?"))):  # these show no last zero
        text = text.removesuffix("0")
    before, after = (
        _LITERAL.sub(lambda literal: literal[1] or literal[2] or "", part)
        for part in (section[: digits.start()], section[digits.end() :].lstrip(","))
    )
    return f"{before}{text.rstrip('.')}{f'e{power}' * bool(digits[2])}{after}".strip()


def _general(value: float) -> str:
    whole_digits = len(f"{abs(value):.0f}")
    if 1e-4 <= abs(value) < 1e11:
        return f"{value:.{max(1, _GENERAL_DIGITS - whole_digits)}f}".rstrip("0").rstrip(".")
    return f"{value:.6g}"


def _sheet(source: str, title: str, lines: list[Line], notes: Sequence[str] = ()) -> Sheet:
    return Sheet(f"{source}, sheet {shown(title)}", lines, name=title, notes=notes)


def _lost_zeros(sheet: Any) -> list[str]:
    cells = (cell for row in sheet.iter_rows() for cell in row if type(cell.value) is float)
    loose = next((cell.coordinate for cell in cells if cell.number_format == "General"), None)
    note = (
        f"Cell {loose} has no number format, so the workbook shows it without last zeros. Where "
        "the paper prints any, set the decimals, or the tolerance is too wide."
    )
    return [note] * bool(loose)


def _stored(cell: str | float) -> str:
    return text_of(cell) if isinstance(cell, float) else cell.strip()


def _displayed_lines(sheet: Any, formulas: Any) -> list[Line]:
    grid = [
        [_text(cell) or _text(formula) for cell, formula in zip(*rows, strict=False)]
        for rows in zip(sheet.iter_rows(), formulas.iter_rows(), strict=False)
    ]
    spanned = set()
    for merged in sheet.merged_cells.ranges:
        for row, column in merged.cells:
            grid[row - 1][column - 1] = grid[merged.min_row - 1][merged.min_col - 1]
            spanned |= {row} if merged.max_col > merged.min_col else set()
    return [Line(n, cells, n in spanned) for n, cells in enumerate(grid, start=1) if any(cells)]


def _text(cell: Any) -> str:
    value = cell.value
    if type(value) in (int, float):
        return displayed(value, cell.number_format)
    if isinstance(value, list):  # a raised footnote mark must not join the digits
        raised = [getattr(getattr(run, "font", None), "vertAlign", None) for run in value]
        runs = zip(raised, value, strict=True)
        return "".join("^" * (place == "superscript") + str(run) for place, run in runs).strip()
    return "" if value is None else str(value).strip()
