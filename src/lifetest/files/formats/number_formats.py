"""How a spreadsheet displays a number under a number format such as 0.000 or 0.0%.

A format has up to four sections between semicolons, of which only the first, for positive numbers,
is used here. In it, 0 stands for a digit, and # or ? for a digit that is dropped if it is a last
zero. Text in quotes or after a backslash is displayed as it stands.
"""

import functools
import re
from decimal import ROUND_HALF_UP, Context, Decimal

_LITERAL = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)'
    r"|\[[^\]]*\]|[_*]."  # colours, conditions and padding, which display no text
)
_DIGITS = re.compile(
    r"[#0?,]*[#0?](?:\.(?P<decimals>[#0?]*))?(?P<exponent>E[+-]0+)?|\.(?P<only_decimals>[#0?]+)",
    re.IGNORECASE,
)
_CENSORED_FORMAT = re.compile(r'[0#l][\\" ]*\+[" ]*$|^[\\"]>')  # l ends the format "General"
_GENERAL_DIGITS = 10
_EXCEL_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def displayed_text(value: float, number_format: str) -> str:
    """Return what a spreadsheet displays for a number, but with no grouping of thousands.

    Examples
    --------
    >>> displayed_text(0.95, "0.000"), displayed_text(0.94651, "0.0%")
    ('0.950', '94.7%')
    >>> displayed_text(2.84e-7, "0.0E+00"), displayed_text(-1.5, "0.00;[Red]-0.00")
    ('2.8e-7', '-1.50')
    >>> displayed_text(0.005, '"("0.000")"')
    '(0.005)'
    """
    section = number_format.partition(";")[0]
    # Literal text is blanked out and keeps its length, so that positions hold for both strings.
    codes = _LITERAL.sub(lambda literal: "\0" * len(literal[0]), section)
    digits = _DIGITS.search(codes)
    if not digits or "/" in codes:  # a slash makes a fraction or a date
        return _general_format(value)

    # A per cent sign multiplies by 100, and each comma right after the digits divides by 1000.
    after_digits = codes[digits.end() :]
    commas = len(after_digits) - len(after_digits.lstrip(","))
    scaled = Decimal(f"{value:.15g}").scaleb(2 * codes.count("%") - 3 * commas)

    decimals = digits["decimals"] or digits["only_decimals"] or ""
    if digits["exponent"]:
        power = scaled.adjusted() if scaled else 0
        numeral = f"{_round_to(scaled.scaleb(-power), decimals)}e{power}"
    else:
        numeral = _round_to(scaled, decimals)
    prefix = _literal_text(section[: digits.start()])
    suffix = _literal_text(section[digits.end() :].lstrip(","))
    return f"{prefix}{numeral}{suffix}".strip()


@functools.lru_cache(maxsize=256)
def displays_as_censored(number_format: str) -> bool:
    """Tell whether a format displays 500 as 500+ or >500."""
    return bool(_CENSORED_FORMAT.search(number_format.partition(";")[0]))


def _round_to(value: Decimal, decimals: str) -> str:
    """Round as the codes after a format's decimal point say, such as 00#."""
    rounded = value.quantize(Decimal(1).scaleb(-len(decimals)), context=_EXCEL_ROUNDING)
    text = f"{rounded:f}"
    optional_digits = len(decimals) - len(decimals.rstrip("#?"))
    for _ in range(optional_digits):
        text = text.removesuffix("0")
    return text.rstrip(".")


def _literal_text(codes: str) -> str:
    return _LITERAL.sub(lambda literal: literal["quoted"] or literal["escaped"] or "", codes)


def _general_format(value: float) -> str:
    """Display a number as a cell without a number format does."""
    if value % 1 == 0 and abs(value) < 1e11:
        return f"{value:.0f}"
    if 1e-4 <= abs(value) < 1e11:
        whole_digits = len(f"{abs(value):.0f}")
        decimals = max(1, _GENERAL_DIGITS - whole_digits)
        return f"{value:.{decimals}f}".rstrip("0").rstrip(".")
    return f"{value:.6g}"
