"""Whether a table prints our values as they are, in per cent, or times a power of ten."""

import math
import re
import statistics
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.agreement import compare
from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.options import Options
from lifetest.audit.matching.words import RATES, folded, measure_in
from lifetest.errors import InputError, suggestion
from lifetest.files.cells import quote
from lifetest.files.notation import Notation, split_printed
from lifetest.files.numbers import Bound

PERCENT_UNITS = {"fraction": "95% is 0.95", "points": "95% is 95"}

_PER_CENT = re.compile(r"(?<!\d)(?<!\d )%|per ?cent", re.IGNORECASE)
_POWER = re.compile(
    r"(?:[×*·]|\bx|\btimes|\bby) ?(?:1(0(?:,?0)*)(?![\d^−-])|(?:10|1e)\^?\{?[−-]?(\d))"
    r"|\b(?:1(0+)|10\^?\{?[−-]?(\d)\}?) ?[×*·]"
)
_NEAR, _ROUGHLY_HUNDRED = 0.2, (1.3, 3.0)  # powers of ten


@dataclass(frozen=True)
class Subject:
    """A cell, with what it measures and the words around it that may tell its unit."""

    cell: PrintedCell
    quantity: str
    labels: str


def settle_units(
    subjects: Sequence[Subject], mark: str, words: str, options: Options
) -> tuple[list[Notation], list[str]]:
    """Return the notation of each cell, and a note on each unit that is not ours.

    The median cell of a quantity decides, so that one cell that is wrong by 100 still differs.
    """
    groups = _groups(subjects, mark)
    known = {folded(name): name for name in groups}
    told = {}
    for flag, given in (("--percent", options.percent), ("--scale", options.scale)):
        for name, setting in given.items():
            if name is not None and folded(name) not in known:
                raise InputError(
                    f"{flag}: no quantity {name!r} is printed; {suggestion(name, groups)}"
                )
            told[flag, name and known[folded(name)]] = setting
    notations: dict[int, Notation] = {}
    notes = []
    parts = [(name, *part) for name, own in groups.items() for part in _by_unit(own, mark).items()]
    for name, part, own in parts:
        where = f"In {quote(name) if name else 'this table'}" + f" of {quote(part)}" * bool(part)
        signed = [subject for subject in own if split_printed(subject.cell.printed).is_percent]
        plain = [subject for subject in own if not split_printed(subject.cell.printed).is_percent]
        unit = told.get(("--percent", name)) or told.get(("--percent", None))
        gaps = (_gap(signed, mark), _gap(signed, mark, with_bounds=True), 0)
        is_larger = next(gap for gap in gaps if gap is not None) > 1
        percent = str(unit or ("fraction" if is_larger else "points"))
        if signed:
            notes.append(f"{where}, a printed {PERCENT_UNITS[percent]} (--percent {percent}).")
        scale = told.get(("--scale", name)) or told.get(("--scale", None))
        if not scale and unit and not signed:
            applies = ("--percent", name) in told or (_gap(plain, mark) or 0) > 1
            scale = (100 if unit == "fraction" else 1) if applies else None
        scale = float(scale or _scale(name, plain, mark, words))
        if scale != 1:
            flag = f"--scale {f'{name}=' if name else ''}{scale:g}"
            notes.append(f"{where}, the prints are taken as {scale:g} times our values ({flag}).")
        notations |= {id(subject): Notation(mark, percent, scale) for subject in own}
    return [notations[id(subject)] for subject in subjects], notes


def _groups(subjects: Sequence[Subject], mark: str) -> dict[str, list[Subject]]:
    # Without a column of quantities, the key whose values part per cent from the rest stands in.
    if not any(subject.quantity for subject in subjects):
        return _by_unit(subjects, mark)
    groups = defaultdict(list)
    for subject in subjects:
        groups[subject.quantity].append(subject)
    return groups


def _by_unit(subjects: Sequence[Subject], mark: str) -> dict[str, list[Subject]]:
    # The cells by a key whose values each have one unit; or all under "", if they share one.
    units = [round((_gap([subject], mark) or 0) / 2) for subject in subjects]
    for key in subjects[0].cell.keys if len({*units}) > 1 else ():
        groups = defaultdict(list)
        for subject in subjects:
            groups[subject.cell.keys[key]].append(subject)
        pairs = {(own.cell.keys[key], unit) for own, unit in zip(subjects, units, strict=True)}
        if len(pairs) == len(groups) and min(map(len, groups.values())) > 1:
            return groups
    return {"": list(subjects)}


def _gap(subjects: Sequence[Subject], mark: str, with_bounds: bool = False) -> float | None:
    # How many powers of ten the median print is above our value.
    gaps = []
    for subject in subjects:
        number, ours = (
            Notation(mark).read(subject.cell.printed),
            subject.cell.computed[STATED].value,
        )
        if not number or not isinstance(ours, float):
            continue
        is_sized = all(0 < abs(own) < math.inf for own in (number.value, ours))
        if is_sized and (with_bounds or not isinstance(number, Bound)):
            gaps.append(math.log10(abs(number.value)) - math.log10(abs(ours)))
    return statistics.median(gaps) if gaps else None


def _powers_named(text: str) -> set[int]:
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda raised: f"^{raised[0]}", text)
    powers = {2} if _PER_CENT.search(text) else set()
    for found in _POWER.finditer(unicodedata.normalize("NFKC", text)):
        zeros, exponent = found[1] or found[3], found[2] or found[4]
        powers.add(zeros.count("0") if zeros else int(exponent))
    return powers


def _scale(name: str, subjects: Sequence[Subject], mark: str, words: str) -> float:
    if (gap := _gap(subjects, mark)) is None:
        return 1
    in_labels = _powers_named(" ".join({subject.labels for subject in subjects}))
    hinted = in_labels or _powers_named(words)
    for named in sorted(hinted, key=lambda own: abs(abs(gap) - own))[:1]:
        # Authors write ×10³ and ×10⁻³ for the same thing, so the values give the direction.
        scale = 10.0 ** math.copysign(named, gap)
        is_near = abs(abs(gap) - named) < (named / 2 if in_labels else min(0.7, named / 2))
        if is_near or (in_labels and abs(gap) > named and _mends(subjects, mark, scale)):
            return scale
    if not (power := _likely_power(subjects, mark, gap, 2 in hinted)):
        return 1
    values = [subject.cell.computed[STATED].value for subject in subjects]
    whole = 1 if power > 0 else 100
    are_shares = all(isinstance(value, float) and 0 <= value <= whole for value in values)
    measure = measure_in(name)[0]
    is_rate = measure in RATES or (not measure and len(subjects) > 1)
    if are_shares and is_rate and abs(power) == 2 and abs(gap - power) <= _NEAR:
        return 10.0**power
    prefix = f"{name}=" if name else ""
    or_percent = f" or --percent '{prefix}fraction'" * (power == 2)
    raise InputError(
        f"{subjects[0].cell.place}: the prints of {quote(name) if name else 'this table'} may "
        f"be {10.0**power:g} times the computed values. If the units differ, as per cent and "
        f"fractions do, pass --scale '{prefix}{10.0**power:g}'{or_percent}; if they are the same, "
        f"pass --scale '{prefix}1'"
    )


def _likely_power(subjects: Sequence[Subject], mark: str, gap: float, is_hinted: bool) -> int:
    # The power of ten that may be a unit, or 0. A factor of 10 is more often a mistake.
    if _most_agree(subjects, Notation(mark)):
        return 0
    hundred, is_lone = int(math.copysign(2, gap)), len(subjects) == 1
    if abs(gap - hundred) <= (_NEAR / 10 if is_lone else _NEAR):
        return hundred
    power = round(gap)
    is_unit = not is_lone and 2 < abs(power) <= 6 and abs(gap - power) <= _NEAR
    if is_unit and _mends(subjects, mark, 10.0**power):
        return power
    # Between values that are mostly noise, as small biases are, the ratio is a rough guide.
    least, most = _ROUGHLY_HUNDRED if len(subjects) > 2 else (2 - _NEAR, 2 + _NEAR)
    is_close = least <= abs(gap) and (abs(gap) <= most or is_hinted)
    return hundred if is_close and _mends(subjects, mark, 10.0**hundred) else 0


def _mends(subjects: Sequence[Subject], mark: str, scale: float) -> bool:
    scaled, plain = Notation(mark, scale=scale), Notation(mark)
    return _most_agree(subjects, scaled) and not _most_agree(subjects, plain)


def _most_agree(subjects: Sequence[Subject], notation: Notation) -> bool:
    return 2 * sum(agrees(in_notation(own.cell, notation)) for own in subjects) > len(subjects)


def agrees(cell: PrintedCell) -> bool:
    """Tell whether a print agrees with the value that is computed as the paper states."""
    return compare(cell.printed, cell.number, cell.computed[STATED]).agrees


def in_notation(cell: PrintedCell, notation: Notation) -> PrintedCell:
    """Return the cell with its print read in this notation."""
    return cell._replace(number=notation.read(cell.printed), read=notation.read)
