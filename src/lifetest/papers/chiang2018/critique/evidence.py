"""Small tables that support the findings on Tables 1 to 8. They change no verdict."""

import math
import statistics

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.chiang2018.critique.comparisons import DISTANCES, RML, over_truths
from lifetest.papers.chiang2018.designs import (
    LABELS,
    LAST_POINT,
    MODELS,
    PREDICTORS,
    SELECTION_TABLES,
    STALLED,
)

_CRITERIA = dict(
    zip(
        ("RML", "D_SP", "D without the root", "D with the root"),
        (RML, *DISTANCES, f"{STATED} d"),
        strict=True,
    )
)
_OURS = "Our values are those of the search from (0, 1), with which the neighbouring cells agree."


def printed_rate(job: Inputs, truth: str, criterion: str, n: int, r: int) -> float:
    """Return a printed selection rate, or NaN if our copy has none."""
    cells = job.compared(SELECTION_TABLES[truth][criterion], n=n, r=r, quantity="correct_rate")
    return cells[0].printed if cells else math.nan


def other_readings(job: Inputs) -> Table:
    """Return the printed selection rates beside those of each way to read the paper."""
    cells = []
    for outcome in job.simulation("probes"):
        n, r = outcome.design["n"], outcome.design["r"]
        for truth in MODELS:
            for criterion in SELECTION_TABLES[truth]:
                prefix = f"{truth} {criterion}: "
                printed = printed_rate(job, truth, criterion, n, r)
                rates = {"printed": (printed if math.isfinite(printed) else None, 0.0)} | {
                    name.removeprefix(prefix): (float(tally.mean), float(tally.se))
                    for name, tally in outcome.tallies.items()
                    if name.startswith(prefix)
                }
                for reading, (rate, se) in rates.items():
                    keys = {"criterion": criterion, "reading": reading, "n": n, "r": r}
                    cells.append(Cell(keys | {"truth": truth}, "correct_rate", rate, se=se))
    layout = Layout(
        ["criterion", "reading"],
        ["n", "r", "truth"],
        "How often the true model is chosen, under each reading of the paper",
        "The row below each printed one is the variant that the audit uses. The distances are all "
        "taken at the fits of the search from (0, 1).",
        ".3f",
        LABELS,
    )
    return Table(layout, cells)


def criteria_rates(job: Inputs) -> Table:
    """Return how often each criterion is right with maximum likelihood fits, by sample size."""
    rows, cells = job.simulation("study"), []
    for n in sorted({row.design["n"] for row in rows}):
        for criterion, rule in _CRITERIA.items():
            own = over_truths([row for row in rows if row.design["n"] == n], f"{rule} correct")
            rates, errors = zip(*own, strict=True)
            keys, se = {"n": n, "criterion": criterion}, math.hypot(*errors) / len(errors)
            cells.append(Cell(keys, "correct_rate", statistics.fmean(rates), se=se))
    title = "How often each criterion finds the true model, with maximum likelihood fits"
    note = "Each share is a mean over the two truths and the values of r. A coin would give 0.50."
    return Table(Layout(["n"], ["criterion"], title, note, ".2f"), cells)


def swapped_row(job: Inputs) -> Table:
    """Return the printed biases of the row (10, 6, 8), beside ours."""
    places = {
        "Table 1, normal model": ("table01", STALLED, {"assumed": "normal"}),
        "Table 1, SEV model": ("table01", STALLED, {"assumed": "sev"}),
        "Table 3": ("table03", STALLED, {}),
        "Table 4": ("table04", LAST_POINT, {}),
        "Table 5": ("table05", LAST_POINT, {}),
    }
    cells = [
        cell
        for place, (table, variant, where) in places.items()
        for predictor in PREDICTORS
        for found in job.compared(
            table, variant, n=10, r=6, s=8, predictor=predictor, quantity="bias", **where
        )
        for cell in _side_by_side({"place": place, "predictor": predictor}, found)
    ]
    cells.sort(key=lambda cell: cell.quantity != "printed")
    title = "The two predictors' biases at n = 10, r = 6 and s = 8"
    return Table(Layout(["place"], ["quantity", "predictor"], title, _OURS, labels=LABELS), cells)


def stray_cells(job: Inputs) -> Table:
    """Return three printed cells that are out of line, beside ours."""
    places = {
        "Table 2, Taylor bias under the SEV model": (
            ("table02", STALLED, 30, 21, 27),
            {"assumed": "sev", "predictor": "taylor", "quantity": "bias"},
        ),
        "Table 5, Taylor MSE": (
            ("table05", LAST_POINT, 10, 8, 9),
            {"predictor": "taylor", "quantity": "mse"},
        ),
        "Table 7, expected-value MSE": (
            ("table07", LAST_POINT, 60, 30, 54),
            {"predictor": "expected", "quantity": "mse"},
        ),
    }
    cells = [
        cell
        for place, ((table, variant, n, r, s), where) in places.items()
        for found in job.compared(table, variant, n=n, r=r, s=s, **where)
        for cell in _side_by_side({"place": place, "n": n, "r": r, "s": s}, found)
    ]
    title = "Three cells that are out of line"
    return Table(Layout(["place", "n", "r", "s"], ["quantity"], title, _OURS), cells)


def _side_by_side(keys: dict[str, object], cell: Compared) -> list[Cell]:
    return [Cell(keys, "printed", cell.printed), Cell(keys, "ours", cell.value, se=cell.se)]
