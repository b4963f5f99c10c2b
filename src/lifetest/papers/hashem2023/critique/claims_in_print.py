"""Whether the paper's conclusions are true of its own tables, by the rules of `claims`.

A printed value is a fixed number here, so every difference but a tie is clear. A claim that the
rule leaves undecided on the print is left out.
"""

import math
from collections import defaultdict
from collections.abc import Iterable

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import InPrint, Tendency
from lifetest.papers.hashem2023.critique.trends import (
    ERROR_TRENDS,
    LENGTH_TRENDS,
    RIVALS_OF_BUP,
    RIVALS_OF_SEL,
    SIGNIFICANCE_LEVEL,
    TABLES_BY_CYCLES,
    Trend,
)
from lifetest.papers.hashem2023.designs import TABLE_9_PREDICTOR
from lifetest.papers.hashem2023.tables import PredictionRow

# The legible values of Tables 5 to 10, by predictor and quantity, and then by row.
PrintedColumns = defaultdict[tuple[str, str], dict[PredictionRow, float]]

_PRINTED_STRESS = (2, 4)  # the groups' d in section 6, whatever our own run was set to


def claims_in_print(job: Inputs) -> dict[str, InPrint]:
    """Return, by each claim's name, whether it is true of the printed values."""
    printed = _printed_columns(job)
    found = {
        "model_fits": _model_fits_capacitors(job),
        "bup_most_accurate": _bup_is_most_accurate(printed),
        "asymmetric_losses": _asymmetric_losses_do_better(printed),
    }
    for trend in (*ERROR_TRENDS, *LENGTH_TRENDS):
        found[trend.name] = _trend(printed, trend)
    return {name: in_print for name, in_print in found.items() if in_print is not None}


def _printed_columns(job: Inputs) -> PrintedColumns:
    printed: PrintedColumns = defaultdict(dict)
    for cycles, tables in TABLES_BY_CYCLES.items():
        for cell in (cell for table in tables for cell in job.compared(table)):
            predictor = cell.keys["predictor"]
            if predictor == TABLE_9_PREDICTOR:  # it stands where Table 6 has ξ = 0.8
                predictor = "ge_0.8"
            if math.isfinite(cell.printed):
                row = PredictionRow(cycles, *(int(cell.keys[key]) for key in "qmps"))
                printed[predictor, cell.quantity][row] = cell.printed
    return printed


def _tendency(differences: Iterable[float]) -> Tendency:
    return Tendency.of((difference, 0.0) for difference in differences)


def _counts(tendency: Tendency) -> str:
    ties = tendency.comparisons - tendency.supporting - tendency.opposing
    text = (
        f"{tendency.supporting} of {tendency.comparisons} printed comparisons go its way and "
        f"{tendency.opposing} against it"
    )
    return f"{text}, with {ties} tied" if ties else text


def _if_decided(evidence: str, *readings: Tendency) -> InPrint | None:
    verdicts = {reading.verdict for reading in readings}
    if verdicts not in ({"holds"}, {"fails"}):
        return None
    return InPrint(verdicts == {"holds"}, evidence)


def _model_fits_capacitors(job: Inputs) -> InPrint | None:
    cells = job.compared("example1", quantity="ks_pvalue")
    if not cells or not all(math.isfinite(cell.printed) for cell in cells):
        return None
    return InPrint(
        all(cell.printed > SIGNIFICANCE_LEVEL for cell in cells),
        f"The printed p-values are {' and '.join(cell.text for cell in cells)}.",
    )


def _bup_is_most_accurate(printed: PrintedColumns) -> InPrint | None:
    rivals = [printed[predictor, "mspe"] for predictor in RIVALS_OF_BUP]
    tendency = _tendency(
        min(rival[row] for rival in rivals) - mspe
        for row, mspe in printed["bup", "mspe"].items()
        if all(row in rival for rival in rivals)
    )
    return _if_decided(f"In Tables 5 to 10, {_counts(tendency)}.", tendency)


def _asymmetric_losses_do_better(printed: PrintedColumns) -> InPrint | None:
    differences = []
    for quantity in ("bias", "mspe"):
        sel = printed["sel", quantity]
        for predictor in RIVALS_OF_SEL:
            rival = printed[predictor, quantity]
            differences += [abs(sel[row]) - abs(rival[row]) for row in sel if row in rival]
    tendency = _tendency(differences)
    return _if_decided(f"In Tables 5, 6, 8 and 9, {_counts(tendency)}.", tendency)


def _trend(printed: PrintedColumns, trend: Trend) -> InPrint | None:
    differences, size_differences = [], []
    for predictor in trend.predictors:
        column = printed[predictor, trend.quantity]
        for row, previous, sign in trend.steps(column, _PRINTED_STRESS):
            differences.append(sign * (column[row] - column[previous]))
            size_differences.append(sign * (abs(column[row]) - abs(column[previous])))
    signed, by_size = _tendency(differences), _tendency(size_differences)
    if trend.quantity == "bias":
        evidence = f"With the bias's sign, {_counts(signed)}. By its size, {_counts(by_size)}."
        return _if_decided(evidence, signed, by_size)
    tables = "7 and 10" if trend.quantity == "length" else "5 to 10"
    return _if_decided(f"In Tables {tables}, {_counts(signed)}.", signed)
