"""Errors that the paper prints: beside a value, beneath it, or in a column of their own."""

import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching import names
from lifetest.audit.matching.computed import COUNT
from lifetest.audit.matching.options import Options
from lifetest.audit.matching.pairs import Pair
from lifetest.audit.matching.scales import agrees
from lifetest.errors import InputError
from lifetest.files.cells import quote
from lifetest.files.notation import Notation, bracketed_number, is_no_value, split_printed
from lifetest.files.numbers import parse_number

_LIKE_OURS = 2.0
_FEWEST_REPLICATIONS = 20


@dataclass(frozen=True)
class _Printed:
    place: int
    error: float
    is_declared: bool
    count: float | None


def with_printed_errors(
    cells: Sequence[PrintedCell],
    pairs: Sequence[Pair],
    notations: Sequence[Notation],
    words: str,
    options: Options,
) -> tuple[list[PrintedCell], list[str]]:
    """Return the cells with the paper's Monte Carlo errors as `se_paper`, and what was assumed.

    A number in brackets may as well be a standard deviation, which would let anything agree. So
    it counts only if the paper or the user says what it is, or if its size shows it.
    """
    groups, told = defaultdict(list), options.printed_errors == "monte-carlo"
    for place, (cell, pair, notation) in enumerate(zip(cells, pairs, notations, strict=True)):
        record, row = pair.cell.record, pair.stated[0]
        error = _error_in(pair, notation) if cell.number else None
        if error is not None and not row.get("se_paper"):
            around = [words, record.get("heading", ""), record.get("error_heading", "")]
            is_declared = told or "se_paper" in record or any(map(names.says_monte_carlo, around))
            count = options.replications or getattr(parse_number(row.get(COUNT, "")), "value", None)
            groups[cell.quantity].append(_Printed(place, error, is_declared, count))
    cells, outcomes = list(cells), set()
    for group in groups.values():
        is_used = options.printed_errors != "none" and _is_monte_carlo(group, cells)
        outcomes.add(is_used)
        for printed in group if is_used else ():
            cells[printed.place] = _with_error(cells[printed.place], printed.error)
    used = "The printed errors are taken as the paper's Monte Carlo errors (--printed-errors)."
    unused = (
        "Printed errors are left out of the tolerance; if they are Monte Carlo errors, pass "
        "--printed-errors monte-carlo."
    )
    return cells, [used if is_used else unused for is_used in sorted(outcomes)]


def _error_in(pair: Pair, notation: Notation) -> float | None:
    record = pair.cell.record
    text = record.get("se_paper") or record.get("error") or split_printed(record["printed"]).error
    if not text or is_no_value(text):
        return None
    number = Notation(notation.mark).read(bracketed_number(text) or text)
    if number and 0 <= number.value < 1e300:
        return (number.value or number.unit / 2 * (number.unit < 1)) / notation.factor(
            record["printed"]
        )
    if "se_paper" in record:
        raise InputError(f"{record.place}: se_paper is {quote(text)}, which is no standard error")
    return None


def _is_monte_carlo(group: Sequence[_Printed], cells: Sequence[PrintedCell]) -> bool:
    if all(printed.is_declared for printed in group):
        return True
    errors = [(printed, cells[printed.place].computed[STATED].se) for printed in group]
    ratios = [(printed.error / ours, printed.count) for printed, ours in errors if ours]
    if not ratios:
        return False
    if statistics.median(ratio for ratio, _ in ratios) <= _LIKE_OURS:
        return True
    if counts := [count / ratio / ratio for ratio, count in ratios if count and ratio]:
        return statistics.median(counts) >= _FEWEST_REPLICATIONS  # a deviation would imply 1
    for printed in group:
        cell = cells[printed.place]
        if agrees(_with_error(cell, printed.error)) and not agrees(cell):
            raise InputError(
                f"{cell.place}: {quote(cell.printed)} agrees only if the error that is printed "
                "with it is a Monte Carlo error, and not a standard deviation or the error of an "
                "estimate from data. Say which with --printed-errors monte-carlo or none"
            )
    return False


def _with_error(cell: PrintedCell, error: float) -> PrintedCell:
    computed = {name: replace(ours, se_paper=error) for name, ours in cell.computed.items()}
    return cell._replace(computed=computed)
