"""The audit's false alarms and its power."""

import math
from collections.abc import Iterator

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck.designs import ERRORS, QUANTITIES

_ROWS = ("cell", "paper_replications")
_LABELS = {"paper_replications": "paper's replications", "mse": "MSE"}
_FALSE_ALARMS = Layout(
    rows=_ROWS,
    columns=["quantity"],
    title="False alarms: correct cells that the audit says differ",
    note="Expected is by the normal law, which the audit uses where it cannot draw whole tables.",
    formats={"cells": ",.0f", "alarms": ",.0f", "rate": ".3%"}
    | {"expected": ".2f", "z_mean": "z.2f", "z_sd": ".2f"},
    labels=_LABELS | {"z_mean": "mean of z", "z_sd": "sd of z"},
)


def false_alarms(job: Inputs) -> Table:
    """Return how many correct cells differ, against how many the audit expects."""
    cells = []
    for keys, outcome, quantity in _rows(job):
        tally = outcome["correct"][quantity]
        judged, alarms, expected, z_sum, z_squares = tally.mean * tally.count
        rate, error = _share(tally)
        z_mean = z_sum / judged
        values = {"cells": round(judged), "alarms": round(alarms), "expected": expected}
        values |= {"rate": rate, "z_mean": z_mean}
        values["z_sd"] = math.sqrt(z_squares / judged - z_mean**2)
        errors = {"rate": error, "z_mean": tally.se[3] / tally.mean[0]}
        cells += [Cell(keys, name, value, se=errors.get(name, 0)) for name, value in values.items()]
    return Table(_FALSE_ALARMS, cells)


def power(job: Inputs) -> Table:
    """Return the share of cells with each planted error that differ."""
    layout = Layout(
        rows=_ROWS,
        columns=["quantity"],
        title="Power: cells with a planted error that the audit says differ",
        formats=".0%",
        labels=_LABELS | ERRORS | {"inflated": f"{job.settings['tables']['bias']:.0%} too large"},
    )
    cells = []
    for keys, outcome, quantity in _rows(job):
        for name in ERRORS:
            share, error = _share(outcome[name][quantity])
            cells.append(Cell(keys, name, share, se=error))
    return Table(layout, cells)


def _rows(job: Inputs) -> Iterator[tuple[dict[str, str], Outcome, int]]:
    for outcome in job.simulation("tables"):
        runs = f"{outcome.design['paper_replications']:,}"
        for position, name in enumerate(QUANTITIES[outcome.design["kind"]]):
            yield {"cell": name, "paper_replications": runs}, outcome, position


def _share(tally: Tally) -> tuple[float, float]:
    # A group's number of cells hardly varies, so the error is that of the count alone.
    return tally.mean[1] / tally.mean[0], tally.se[1] / tally.mean[0]
