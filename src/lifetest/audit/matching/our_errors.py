"""The Monte Carlo errors of the computed values, and those that the two counts give the prints."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from lifetest.audit.matching import names
from lifetest.audit.matching.computed import COUNT, Ours
from lifetest.audit.matching.options import Options
from lifetest.audit.matching.pairs import Pair
from lifetest.audit.matching.words import RATES, folded, measure_in, words_of
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.numbers import parse_number
from lifetest.files.records import Record
from lifetest.montecarlo.performance import normal_theory_error, proportion_se

UNKNOWN = "error unknown"  # marks a simulated row without an error
_ERROR_WORDS = {"se", "sd", "std", "err", "error", "stderr", "mcse", "sem", "mc"}


def settle_errors(ours: Ours, pairs: Sequence[Pair], options: Options) -> list[str]:
    """Fill in `se` and `se_paper` of the paired rows; return a note on each assumption."""
    spare = [key for key in ours.keys if not any(key in pair.settings for pair in pairs)]
    if options.errors == "none":
        for record in ours.records:
            record.pop("se", None)
        return ["With --errors none, every computed value is taken to be exact."]
    if not options.errors:
        _ask_about_errors(ours, spare, options)
    suspect = next((key for key in spare if _ERROR_WORDS & {*words_of(key)}), None)
    simulation = _Simulation(ours, options.replications)
    derived, scaled = [], False
    numeric = [(pair, row) for pair in pairs for row in pair.rows if _is_finite(row)]
    for pair, row in numeric:
        theirs = options.paper_replications or count_in(pair.cell.record)
        count = simulation.count(row)
        if not simulation.lacks_error(row, count):
            row.update({UNKNOWN: suspect} if suspect and "se" not in row else {})
        elif count and (error := simulation.error(row, count)) is not None:
            row["se"] = repr(error)
            derived.append(ours.quantity(row) or "value")
        else:
            row.update({"se": "", UNKNOWN: "1"})
        if theirs and not row.get("se_paper"):
            scaled |= _scale_to_paper(row, count, theirs, simulation)
    notes = [
        f"The Monte Carlo errors of {quote_all([*dict.fromkeys(derived)])} are worked out from the "
        "number of replications: as binomial for a share, and for other measures as if the "
        "estimates were normal."
    ] * bool(derived)
    if options.paper_replications and not scaled:
        notes.append("--paper-replications has no effect, since no value has an error to scale.")
    return notes


def count_in(record: Record) -> float | None:
    """Return the number of replications that a row states."""
    if not record.get(COUNT):
        return None
    if (count := record.number(COUNT)) < 1:
        raise InputError(f"{record.place}: {COUNT} is {quote(record[COUNT])}, which is no count")
    return count


def _ask_about_errors(ours: Ours, spare: Sequence[str], options: Options) -> None:
    heading, first = ours.error_column, ours.records[0]
    is_told = options.replications or options.paper_replications or "se_paper" in first
    if not heading or names.says_monte_carlo(heading) or is_told:
        return
    asides = [key for key in ours.keys if key in ours.asides]
    signs = list(filter(names.is_test, asides))
    letters = (key for key in spare if folded(key) in ("p", "t", "z"))  # or settings, if constant
    signs += [k for k in letters if k in ours.asides or len({r[k] for r in ours.records}) > 1]
    if COUNT not in first:  # the summary of a simulation may have intervals and terms too
        signs += [k for k in asides if k in spare and k not in signs and names.is_inference(k)]
        signs += [key for key in first if folded(key) in ("term", "coef", "coefficient")]
    if ours.measure in ("quantity", "column") and not signs:  # they may have been columns of values
        measured = dict.fromkeys(record[ours.measure] for record in ours.records)
        signs = [name for name in measured if folded(name) in ("pvalue", "pval")]
    if signs:
        raise InputError(
            f"{ours.sheet.source} has {quote(heading)} beside {quote_all(signs)}, so it may be the "
            "standard error of an estimate from data, which allows for no difference. If so, pass "
            "--errors none; if it is the error of a simulation, pass --errors monte-carlo"
        )


def _scale_to_paper(row: Record, count: float | None, theirs: float, ours: "_Simulation") -> bool:
    if row.get("se") and row.number("se") > 0:
        if not count:
            raise InputError(
                f"{row.place}: the paper's number of replications is known but not ours; "
                "pass --replications N"
            )
        row["se_paper"] = repr(row.number("se") * math.sqrt(count / theirs))
    elif not count and (error := ours.error(row, theirs)) is not None:
        row["se_paper"] = repr(error)  # our value is exact, and only the paper simulated
    return bool(row.get("se_paper"))


class _Simulation:
    """What the rows of one design say about each other's errors."""

    def __init__(self, ours: Ours, told: int | None) -> None:
        self._ours, self._told = ours, told
        self._keys = [k for k in ours.keys if k != ours.measure and k not in ours.asides]
        self._measures: dict[tuple[str, ...], dict[str, float]] = defaultdict(dict)
        self._values: dict[str, list[float]] = defaultdict(list)
        self._tallied: dict[str, bool] = defaultdict(lambda: True)
        for row in ours.records:
            if (number := parse_number(row["value"])) and math.isfinite(number.value):
                self._design(row)[measure_in(ours.quantity(row))[0]] = number.value
                self._values[ours.quantity(row)].append(number.value)
                hits = number.value * (told or _number(row.get(COUNT)) or math.pi)
                self._tallied[ours.quantity(row)] &= abs(hits % 1 - 0.5) > 0.5 - 1e-3

    def count(self, row: Record) -> float | None:
        return self._told or count_in(row) or self._design(row).get("nsim")

    def lacks_error(self, row: Record, count: float | None) -> bool:
        if measure_in(self._ours.quantity(row))[0] == "nsim":
            row["se"] = ""
            return False
        if count and _number(row.get("se")) == 0:  # a share of 0 or 1 is not thereby exact
            whole = self._whole(row) if measure_in(self._ours.quantity(row))[0] in RATES else None
            return bool(whole) and row.number("value") in (0, whole)
        return row.get("se") == "NA" or ("se" not in row and bool(count))

    def error(self, row: Record, count: float) -> float | None:
        if whole := self._whole(row):
            share = row.number("value") / whole
            # Two more hits and two more misses, as Agresti and Coull add, keep it above zero.
            share = share if 0 < share < 1 else 2 / (count + 4)
            return whole * float(proportion_se(share, count))
        return normal_theory_error(
            measure_in(self._ours.quantity(row))[0], self._design(row), count
        )

    def _design(self, row: Record) -> dict[str, float]:
        rest = measure_in(self._ours.quantity(row))[1]
        return self._measures[*(row[key] for key in self._keys), row.get("variant", ""), rest]

    def _whole(self, row: Record) -> float | None:
        # 1 or 100 for a share of the replications, as a fraction or in per cent.
        quantity = self._ours.quantity(row)
        measure, values = measure_in(quantity)[0], self._values[quantity]
        if not values or min(values) < 0:
            return None
        if measure in RATES:
            return 1 if max(values) <= 1 else 100 if max(values) <= 100 else None
        return 1 if not measure and max(values) <= 1 and self._tallied[quantity] else None


def _is_finite(row: Record) -> bool:
    value = _number(row["value"])
    return value is not None and math.isfinite(value) and row.get("is_label") != "1"


def _number(text: str | None) -> float | None:
    number = parse_number(text or "")
    return number.value if number else None


def refuse_unknown_error(row: Mapping[str, str], place: str, quantity: str, source: str) -> None:
    """Refuse to call a cell wrong when the error of our value is not known."""
    cause = (
        f"is simulated, but {source} gives no Monte Carlo error for it; add a column se"
        if row[UNKNOWN] == "1"
        else f"may have its error in the column {quote(row[UNKNOWN])}; if so, name it se"
    )
    raise InputError(
        f"{place}: the print is not our value to its last digit. "
        f"Our {quantity or 'value'} {cause}. To compare the digits all the same, pass --errors none"
    )
