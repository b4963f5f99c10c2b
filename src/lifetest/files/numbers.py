"""The grammar of numbers in text, which every reader of tables uses.

A *numeral* is a sign, digits, a fraction and an exponent, as in ``-1,234.5e3``. The grammar has
one option, the decimal mark:

- ``"point"`` reads 1,234.5 and ``"comma"`` reads 1.234,5. Under either, a space or an apostrophe
  may also group the thousands.
- ``None`` reads the *plain* spelling that programs write: a point, and no grouping.

What may stand around a numeral depends on the kind of table. In life data it is only the sign of
a right-censored time, 500+ or >500 (`split_censored`). A printed table also has per cent signs,
footnote marks and standard errors, which `lifetest.files.notation` takes off.
"""

import functools
import math
import re
from dataclasses import dataclass
from decimal import Decimal

from lifetest.files.cells import RawCell, text_of

DECIMAL_MARKS = ("point", "comma")


def _numeral_pattern(decimal_sign: str, grouping_signs: str = "") -> re.Pattern[str]:
    whole = r"\d+"
    if grouping_signs:
        whole += rf"|[1-9]\d{{0,2}}(?P<group>[{grouping_signs}])\d{{3}}(?:(?P=group)\d{{3}})*"
    mantissa = rf"(?:{whole})(?:[{decimal_sign}]\d*)?|[{decimal_sign}]\d+"
    exponent = r"[eE][-+]?0*\d{1,3}"  # a longer one is beyond the range of a float
    return re.compile(rf"[-+]?(?:{mantissa})(?:{exponent})?", re.ASCII)


_NUMERALS = {
    "point": _numeral_pattern(".", ", '’"),
    "comma": _numeral_pattern(",", ". '’"),
    None: _numeral_pattern("."),
}
_TO_PLAIN = {
    "point": str.maketrans("", "", ", '’"),
    "comma": str.maketrans(",", ".", ". '’"),
}
_INFINITY = re.compile(r"[+-]?(inf|infinity|∞)", re.IGNORECASE | re.ASCII)
# Unicode's NFKC normalisation would do more, but it turns 10³ into 103.
_FULL_WIDTH_TO_ASCII = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_DASHES_TO_MINUS = {ord(dash): ord("-") for dash in "−–‐‑‒"}
_TO_ASCII = _FULL_WIDTH_TO_ASCII | _DASHES_TO_MINUS


@dataclass(frozen=True)
class Number:
    """A printed value, and one unit of its last digit: 0.001 for 0.950."""

    value: float
    unit: float


@dataclass(frozen=True)
class Bound(Number):
    """A printed value such as <0.001, which only says on which side of `value` the number lies."""

    is_upper: bool


def to_ascii_signs(text: str) -> str:
    """Replace typographic minus signs, and full-width digits and signs, by those of ASCII."""
    return text if text.isascii() else text.translate(_TO_ASCII)


def plain_number(text: str, mark: str | None) -> str | None:
    """Respell a numeral with a point and no grouping, its digits kept; None if it is no numeral.

    Examples
    --------
    >>> plain_number("1.234,50", "comma"), plain_number("1,23", "point")
    ('1234.50', None)
    """
    if not _NUMERALS[mark].fullmatch(text):
        return None
    return text if mark is None else text.translate(_TO_PLAIN[mark])


def possible_marks(text: str) -> list[str]:
    """Return the decimal marks under which the text is a numeral.

    Examples
    --------
    >>> possible_marks("12,5"), possible_marks("1,234"), possible_marks("twelve")
    (['comma'], ['point', 'comma'], [])
    """
    return [mark for mark in DECIMAL_MARKS if _NUMERALS[mark].fullmatch(text)]


def parse_number(text: str, mark: str | None = None) -> Number | None:
    """Read a numeral or an infinity, with the precision that its digits show.

    Parameters
    ----------
    text
        The number, with nothing but space around it.
    mark
        "point" or "comma"; by default only the plain spelling is read.

    Returns
    -------
    Number or None
        None if the text is no number, but a label for instance.

    Examples
    --------
    >>> parse_number("0.950"), parse_number("−2.8E-7"), parse_number("sev")
    (Number(value=0.95, unit=0.001), Number(value=-2.8e-07, unit=1e-08), None)
    >>> parse_number("1.234,5", "comma")
    Number(value=1234.5, unit=0.1)
    """
    text = to_ascii_signs(text.strip())
    if plain := plain_number(text, mark):
        mantissa, _, exponent = plain.lower().partition("e")
        decimals = len(mantissa.partition(".")[2])
        return Number(float(plain), _last_digit_unit(exponent, decimals))
    if _INFINITY.fullmatch(text):
        return Number(-math.inf if text.startswith("-") else math.inf, 0.0)
    return None


@functools.cache
def _last_digit_unit(exponent: str, decimals: int) -> float:
    power = int(Decimal(exponent or 0)) - decimals
    return float(f"1e{power}")  # correctly rounded, which 10.0**power need not be


@functools.cache
def canonical(key: object) -> str:
    """Spell a table's key so that equal numbers are equal text.

    Examples
    --------
    >>> canonical("0.90"), canonical(0.9), canonical(" Weibull")
    ('0.9', '0.9', 'Weibull')
    """
    text = str(key).strip()
    if plain := plain_number(to_ascii_signs(text), None):
        return str((Decimal(plain) + 0).normalize())  # adding 0 turns -0 into 0
    return text


def split_censored(cell: RawCell) -> tuple[str, bool]:
    """Return a cell's text without the sign of right censoring, and whether it had that sign.

    Examples
    --------
    >>> split_censored("500+"), split_censored("> 500"), split_censored("500")
    (('500', True), ('500', True), ('500', False))
    """
    if isinstance(cell, str) and cell.isascii():  # the usual case, for which text_of is too slow
        text = cell.strip(" \t\r\n\0")
    else:
        text = to_ascii_signs(text_of(cell))
    if text.endswith("+"):
        return text[:-1].rstrip(), True
    if text.startswith(">"):
        return text[1:].lstrip(), True
    return text, False


def is_number(cell: RawCell) -> bool:
    """Tell whether a cell is a numeral under either decimal mark, right-censored or not."""
    text, _ = split_censored(cell)
    return bool(possible_marks(text))
