"""Printed values of Tables 1 to 8 beside ours. These tables support findings, not verdicts."""

import itertools
import math
from collections.abc import Mapping
from typing import Any

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.chiang2018.designs import (
    CRITERIA,
    LABELS,
    LAST_POINT,
    MODELS,
    PREDICTORS,
    SELECTION_TABLES,
    STALLED,
)

_OUR_VALUES_NOTE = (
    "Our values are those of the search from (0, 1), with which the neighbouring cells agree."
)


def printed_rate(job: Inputs, truth: str, criterion: str, n: int, r: int) -> float:
    """Return a printed rate of right choices, or NaN if our copy of the paper has none."""
    cells = job.compared(SELECTION_TABLES[truth][criterion], n=n, r=r, quantity="correct_rate")
    return cells[0].printed if cells else math.nan


def other_readings(job: Inputs) -> Table:
    """Return the printed rates of right choices, beside those of each reading in `probes`."""
    cells = []
    for outcome, truth, criterion in itertools.product(job.simulation("probes"), MODELS, CRITERIA):
        n, r = outcome.design["n"], outcome.design["r"]
        printed = printed_rate(job, truth, criterion, n, r)
        rates = {"printed": (printed if math.isfinite(printed) else None, 0.0)}
        prefix = f"{truth} {criterion}: "
        for name, tally in outcome.tallies.items():
            if name.startswith(prefix):
                rates[name.removeprefix(prefix)] = float(tally.mean), float(tally.se)
        for reading, (rate, se) in rates.items():
            keys = {"criterion": criterion, "reading": reading, "n": n, "r": r, "truth": truth}
            cells.append(Cell(keys, "correct_rate", rate, se=se))
    layout = Layout(
        rows=["criterion", "reading"],
        columns=["n", "r", "truth"],
        title="How often the true model is chosen, under each reading of the paper",
        note="The row below each printed one is the variant that the audit uses. The distances are "
        "all taken at the fits of the search from (0, 1).",
        formats=".3f",
        labels=LABELS,
    )
    return Table(layout, cells)


def swapped_row(job: Inputs) -> Table:
    """Return the biases of the row in which the predictors changed places (chiang2018-5)."""
    # For each place in the paper: its table, our variant, and any further key of its cells.
    places = {
        "Table 1, normal model": ("table01", STALLED, {"assumed": "normal"}),
        "Table 1, SEV model": ("table01", STALLED, {"assumed": "sev"}),
        "Table 3": ("table03", STALLED, {}),
        "Table 4": ("table04", LAST_POINT, {}),
        "Table 5": ("table05", LAST_POINT, {}),
    }
    cells = []
    for place, (table, variant, further_keys) in places.items():
        for predictor in PREDICTORS:
            where = {"n": 10, "r": 6, "s": 8, "predictor": predictor, **further_keys}
            for cell in job.compared(table, variant, quantity="bias", **where):
                cells += _printed_and_ours({"place": place, "predictor": predictor}, cell)
    cells.sort(key=lambda cell: cell.quantity != "printed")  # the printed columns come first
    layout = Layout(
        rows=["place"],
        columns=["quantity", "predictor"],
        title="The two predictors' biases at n = 10, r = 6 and s = 8",
        note=_OUR_VALUES_NOTE,
        labels=LABELS,
    )
    return Table(layout, cells)


def stray_cells(job: Inputs) -> Table:
    """Return three single cells that look misprinted (chiang2018-6)."""
    # For each place in the paper: its table, our variant, its row and its column.
    places = {
        "Table 2, Taylor bias under the SEV model": (
            "table02",
            STALLED,
            {"n": 30, "r": 21, "s": 27},
            {"assumed": "sev", "predictor": "taylor", "quantity": "bias"},
        ),
        "Table 5, Taylor MSE": (
            "table05",
            LAST_POINT,
            {"n": 10, "r": 8, "s": 9},
            {"predictor": "taylor", "quantity": "mse"},
        ),
        "Table 7, expected-value MSE": (
            "table07",
            LAST_POINT,
            {"n": 60, "r": 30, "s": 54},
            {"predictor": "expected", "quantity": "mse"},
        ),
    }
    cells = []
    for place, (table, variant, row, column) in places.items():
        for cell in job.compared(table, variant, **row, **column):
            cells += _printed_and_ours({"place": place, **row}, cell)
    layout = Layout(
        rows=["place", "n", "r", "s"],
        columns=["quantity"],
        title="Three cells that are out of line",
        note=_OUR_VALUES_NOTE,
    )
    return Table(layout, cells)


def _printed_and_ours(keys: Mapping[str, Any], cell: Compared) -> list[Cell]:
    return [Cell(keys, "printed", cell.printed), Cell(keys, "ours", cell.value, se=cell.se)]
