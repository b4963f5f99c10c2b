"""Numbers as any journal prints them: per cent, a decimal comma, stars, an error in brackets."""

import functools
import math
import re
from dataclasses import dataclass

from lifetest.files.printed_numbers import Bound, Number, parse_number
from lifetest.lifedata.cells import text_of
from lifetest.lifedata.numbers import plain_number

MARKS = ("point", "comma")

_TO_PLAIN = str.maketrans("−–‐‑‒⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "------+0123456789")
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_RAISED = "⁰¹²³⁴-⁹"
# Without a caret or raised digits, 2 × 103 might be 2000 or 206.
_POWER_OF_TEN = re.compile(
    rf"(?<=\d) ?[×x·⋅*] ?10(?:\^[{{(]?([-−–+]?\d+)[}})]?|([⁻⁺]?[{_RAISED}]+|[-−–]\d+))"
)
_BARE_POWER = re.compile(rf"^([<>≤≥]? ?)(?=10(\^\{{?[-−–]?\d|[⁻{_RAISED}]))")
_RAISED_POINT = re.compile(r"(?<=\d)·(?=\d)")
_FORTRAN_POWER = re.compile(r"(?<=\d)D(?=[-−–+]\d)")
_FOOTNOTE = re.compile(
    rf"\^(?:\{{[^}}]*\}}|\(\w\)|[\w*∗†‡§,+]+\^?)|[*∗⁎⋆★†‡§¶#ªº\u02b0-\u02e3\u1d2c-\u1dbf{_RAISED}]"
    r"|\[[a-z]\]|(?<=\d[.,]\d)[a-d]\b|(?<=[.,]\d\d)[a-d]\b|(?<=[.,]\d{3})[a-d]\b|^_+|_+$"
)
_PARTS = re.compile(
    r"(?:[pP] ?(?=[<>≤≥]))?(?P<side>[<>≤≥⩽⩾]?)=? ?(?P<number>.+?)"
    r"(?: ?(?:±|\+/-|\+-) ?(?P<spread>.+?))?(?P<brackets>(?: ?[(\[][^()\[\]]*[)\]])*)"
)
_NO_VALUE = re.compile(r"[-−–—‒―‐·.…/×x_ ]+|n\.?/?a\.?|n\.?[rd]\.?", re.IGNORECASE)


@dataclass(frozen=True)
class Parts:
    """What a printed cell holds, with plain signs and without marks.

    `error` is the number in brackets or after ±, and `side` is "<" or ">" for a bound.
    """

    digits: str
    is_percent: bool = False
    error: str = ""
    side: str = ""


@dataclass(frozen=True)
class Notation:
    """How a quantity is printed.

    Attributes
    ----------
    mark
        The decimal mark, one of `MARKS`.
    percent
        "fraction" if 95% is our 0.95, or "points" if it is our 95.
    scale
        A print without a per cent sign is so many times our value.
    """

    mark: str
    percent: str = "points"
    scale: float = 1.0

    def read(self, text: str) -> Number | None:
        """Read a printed number with the precision that its digits show, or None for a label.

        Examples
        --------
        >>> Notation("comma", "fraction").read("95,0 %")
        Number(value=0.95, unit=0.001)
        >>> Notation("point").read("−2.8 × 10⁻⁷** (0.4)")
        Number(value=-2.8e-07, unit=1e-08)
        >>> Notation("point").read("<0.001")
        Bound(value=0.001, unit=0.001, is_upper=True)
        """
        parts = split_print(text)
        plain = plain_number(parts.digits, self.mark)
        number = parse_number(plain or parts.digits)
        if not number or not (plain or math.isinf(number.value)):
            return None
        value, unit = number.value / self.factor(text), number.unit / self.factor(text)
        return Bound(value, unit, parts.side == "<") if parts.side else Number(value, unit)

    def factor(self, text: str) -> float:
        """Return how many times our value this print is."""
        if split_print(text).is_percent:
            return 100 if self.percent == "fraction" else 1
        return self.scale


@functools.lru_cache(maxsize=100_000)
def split_print(text: str) -> Parts:
    """Take a printed cell apart.

    Examples
    --------
    >>> split_print("−0.042** (0.017)"), split_print("94.1 ± 0.7%")
    (Parts(digits='-0.042', is_percent=False, error='0.017', side=''),
     Parts(digits='94.1', is_percent=True, error='0.7', side=''))
    """
    text = _BARE_POWER.sub(r"\g<1>1×", text_of(text).translate(_NARROW))
    text = _POWER_OF_TEN.sub(lambda power: f"e{power[1] or power[2]}".translate(_TO_PLAIN), text)
    text = _FORTRAN_POWER.sub("e", _RAISED_POINT.sub(".", text))
    found = _PARTS.fullmatch(_FOOTNOTE.sub("", text).translate(_TO_PLAIN).strip())
    if not found:
        return Parts("")
    spread, brackets = found["spread"] or "", found["brackets"]
    first = re.match(r" ?[(\[] ?±? ?([^)\]]*)", brackets)
    error = spread or (first[1] if first else "")
    is_concise = brackets[:1] == "(" and error.isdigit()  # 1.23(4) counts in the last digit
    return Parts(
        digits=re.sub(r"^([-+]) ", r"\1", found["number"].rstrip("% ")),
        is_percent=found["number"].endswith("%") or spread.endswith("%"),
        error="" if is_concise or not _has_digits(error.rstrip("% ")) else error.rstrip("% "),
        side={"≤": "<", "⩽": "<", "≥": ">", "⩾": ">"}.get(found["side"], found["side"]),
    )


def is_print(text: str) -> bool:
    """Tell whether a cell is a printed number, under either decimal mark."""
    digits = split_print(text).digits
    return _has_digits(digits) or parse_number(digits) is not None


def is_no_value(text: str) -> bool:
    """Tell whether a cell says that there is no value, as a dash or "NA" does."""
    return bool(_NO_VALUE.fullmatch(_FOOTNOTE.sub("", text).strip() or text))


def in_brackets(text: str) -> str:
    """Return the number of a cell that holds only one in brackets, as an error does; or ""."""
    return split_print(f"0 {text}").error if text[:1] in ("(", "[", "±", "（") else ""


def _has_digits(text: str) -> bool:
    return any(plain_number(text, mark) for mark in MARKS)
