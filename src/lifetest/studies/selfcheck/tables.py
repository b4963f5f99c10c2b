"""The tables of the audit's false alarm rate and power, for single cells and for whole tables."""

import math
from collections.abc import Iterator

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck.designs import PLANTED_ERRORS, QUANTITIES
from lifetest.studies.selfcheck.whole_tables import PLANTED_PER_GROUP, TOTALS

_ROWS = ("cell", "paper_replications")
_LABELS = {"paper_replications": "paper's replications", "mse": "MSE"}
_FALSE_ALARMS = Layout(
    rows=_ROWS,
    columns=["quantity"],
    title="False alarms: correct cells that the audit says differ",
    note="Expected is by the normal law, which the audit uses where it cannot draw whole tables.",
    formats={
        "cells": ",.0f",
        "alarms": ",.0f",
        "rate": ".3%",
        "expected": ".2f",
        "z_mean": "z.2f",
        "z_sd": ".2f",
    },
    labels=_LABELS | {"z_mean": "mean of z", "z_sd": "sd of z"},
)
_JOINT_TEST = Layout(
    rows=["table", "paper_replications"],
    columns=["quantity"],
    title="Whole tables: honest ones that are rejected, and wrong ones that are caught",
    note="The planted error makes every MSE, or every percentile, too large by that share. "
    "Misses are the honest tables' cells that differ, beside what the audit expects.",
    formats={
        "tables": ",.0f",
        "rejected": ",.0f",
        "misses": ",.0f",
        "too_large": ".1%",
        "caught": ".0%",
        "expected": ".1f",
    },
    labels={"paper_replications": "paper's replications", "too_large": "planted error"},
)


def false_alarms(job: Inputs) -> Table:
    """Return how many correct cells get the verdict `differs`, and how many the audit expects."""
    cells = []
    for keys, outcome, position in _single_cell_rows(job):
        tally = outcome["correct"][position]
        judged, alarms, expected, z_sum, z_square_sum = tally.mean * tally.count
        rate, rate_se = _share_of_cells(tally)
        z_mean = z_sum / judged
        z_mean_se = tally.se[3] / tally.mean[0]  # of the sum of z, over the number of cells
        cells += [
            Cell(keys, "cells", round(judged)),
            Cell(keys, "alarms", round(alarms)),
            Cell(keys, "expected", expected),
            Cell(keys, "rate", rate, se=rate_se),
            Cell(keys, "z_mean", z_mean, se=z_mean_se),
            Cell(keys, "z_sd", math.sqrt(z_square_sum / judged - z_mean**2)),
        ]
    return Table(_FALSE_ALARMS, cells)


def power(job: Inputs) -> Table:
    """Return the share of the cells with each planted error that get the verdict `differs`."""
    inflation = job.settings["tables"]["bias"]
    layout = Layout(
        rows=_ROWS,
        columns=["quantity"],
        title="Power: cells with a planted error that the audit says differ",
        formats=".0%",
        labels=_LABELS | PLANTED_ERRORS | {"inflated": f"{inflation:.0%} too large"},
    )
    cells = []
    for keys, outcome, position in _single_cell_rows(job):
        for error in PLANTED_ERRORS:
            share, se = _share_of_cells(outcome[error][position])
            cells.append(Cell(keys, error, share, se=se))
    return Table(layout, cells)


def joint_test(job: Inputs) -> Table:
    """Return how many correct tables are rejected, and how many wrong ones are caught."""
    cells = []
    for outcome in job.simulation("whole_tables"):
        design, tally = outcome.design, outcome["totals"]
        keys = {"table": design["name"], "paper_replications": f"{design['paper_replications']:,}"}
        totals = dict(zip(TOTALS, tally.mean * tally.count, strict=True))
        caught_se = tally.se[TOTALS.index("caught")] / PLANTED_PER_GROUP
        cells += [
            Cell(keys, "tables", round(totals["tables"])),
            Cell(keys, "rejected", round(totals["rejected"])),
            Cell(keys, "too_large", design["too_large"]),
            Cell(keys, "caught", totals["caught"] / totals["planted"], se=caught_se),
            Cell(keys, "misses", round(totals["misses"])),
            Cell(keys, "expected", totals["expected"]),
        ]
    return Table(_JOINT_TEST, cells)


def _single_cell_rows(job: Inputs) -> Iterator[tuple[dict[str, str], Outcome, int]]:
    """Yield each row's keys, its design's outcome, and its quantity's position in the tallies."""
    for outcome in job.simulation("tables"):
        runs = f"{outcome.design['paper_replications']:,}"
        for position, quantity in enumerate(QUANTITIES[outcome.design["kind"]]):
            yield {"cell": quantity, "paper_replications": runs}, outcome, position


def _share_of_cells(tally: Tally) -> tuple[float, float]:
    """Return the share that differs and its se, from a tally of the cells and those that differ."""
    # A group's number of cells hardly varies, so the error is that of the numerator alone.
    cells = tally.mean[0]
    return tally.mean[1] / cells, tally.se[1] / cells
