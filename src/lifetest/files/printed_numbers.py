"""Printed numbers, with the precision that their digits show."""

import functools
import math
import re
from dataclasses import dataclass
from decimal import Decimal

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", flags=re.ASCII)
_PLAIN = re.compile(r"-?\d+\.(\d+)", flags=re.ASCII)
_INFINITE = re.compile(r"[+-]?(inf|infinity|∞)")
_DASHES = str.maketrans(dict.fromkeys("−–‐‑‒", "-"))


@dataclass(frozen=True)
class Number:
    """A printed value and one unit of its last digit."""

    value: float
    unit: float


@dataclass(frozen=True)
class Bound(Number):
    """A print such as <0.001, which only says on which side of `value` the number lies."""

    is_upper: bool


def parse_number(text: str) -> Number | None:
    """Read a printed number, or return None for a label.

    Examples
    --------
    >>> parse_number("0.950"), parse_number("−2.8E-7"), parse_number("sev")
    (Number(value=0.95, unit=0.001), Number(value=-2.8e-07, unit=1e-08), None)
    """
    if plain := _PLAIN.fullmatch(text):
        return Number(float(text), _unit(-len(plain[1])))
    text = text.strip().lower().translate(_DASHES)
    if _INFINITE.fullmatch(text):
        return Number(-math.inf if text.startswith("-") else math.inf, 0.0)
    if not _NUMBER.fullmatch(text):
        return None
    return Number(float(text), _unit(Decimal(text).as_tuple().exponent))


@functools.cache
def _unit(exponent: int) -> float:
    return float(f"1e{exponent}")


@functools.cache
def canonical(key: object) -> str:
    """Spell a key so that equal numbers, such as 0.90 and 0.9, are equal text."""
    text = str(key).strip()
    plain = text.lower().translate(_DASHES)
    return str((Decimal(plain) + 0).normalize()) if _NUMBER.fullmatch(plain) else text
