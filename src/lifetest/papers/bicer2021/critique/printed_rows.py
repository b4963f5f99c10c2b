"""The printed cells of Tables 1 to 6, design by design, beside what they should scatter around."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.papers.bicer2021.designs import ESTIMATORS, QUANTITIES, as_run
from lifetest.papers.bicer2021.moments import Moments, evidently_run, labelled

ROUNDING_VARIANCE = 1e-8 / 12  # of a number printed to four decimals
_LARGEST_PRINT = 1e6  # keeps the squares of a nonsensical print finite


@dataclass(frozen=True)
class PrintedRows:
    """The twelve printed cells of one (α, β, p, n). Its three methods share their samples.

    Attributes
    ----------
    cells
        Laid out like `Moments.mean`, with a method's cells under both of its estimators.
    labelled, run
        Our moments at the n and β of the labels, and at those that the print is consistent with.
    is_relabelled
        Whether these two differ in n.
    """

    table: str
    alpha: float
    p: float
    n: int
    cells: Floats
    labelled: Moments
    run: Moments
    is_relabelled: bool


def printed_rows(job: Inputs) -> list[PrintedRows]:
    """Return every design whose printed cells are all numbers."""
    outcomes = job.simulation("estimators")
    stated, run = labelled(outcomes), evidently_run(outcomes)
    found = []
    for table, entry in job.settings["tables"].items():
        alpha, beta = entry["alpha"], entry["beta"]
        for (p, n), cells in _by_design(job, table).items():
            if (abs(cells) < _LARGEST_PRINT).all():
                moments = (
                    Moments.of(stated[alpha, n], p, beta),
                    Moments.of(run[alpha, n], p, entry.get("beta_as_run", beta)),
                )
                relabelled = run[alpha, n] is not stated[alpha, n]
                found.append(PrintedRows(table, alpha, p, n, cells.ravel(), *moments, relabelled))
    return found


def misfit(
    rows: Sequence[PrintedRows], weights: Floats, replications: float
) -> tuple[Floats, Floats]:
    """Return print minus inferred expectation, and its covariance, for each design.

    Each row of `weights` gives one weighted sum of cells. The covariance holds the noise of a
    study of so many replications, that of ours, and the rounding of the print.
    """
    size = len(weights)
    residuals, covariances = np.empty((len(rows), size)), np.empty((len(rows), size, size))
    for place, row in enumerate(rows):
        residuals[place] = weights @ (row.cells - row.run.mean)
        covariances[place] = weights @ row.run.covariance @ weights.T
        covariances[place] *= 1 / replications + 1 / row.run.count
    return residuals, covariances + ROUNDING_VARIANCE * weights @ weights.T


def chi_squares(rows: Sequence[PrintedRows], weights: Floats, replications: float) -> Floats:
    """Return each design's squared Mahalanobis distance from its inferred expectation."""
    residuals, covariances = misfit(rows, weights, replications)
    return np.vecdot(residuals, np.linalg.solve(covariances, residuals[..., None])[..., 0])


def _by_design(job: Inputs, table: str) -> dict[tuple[float, int], Floats]:
    designs: dict[tuple[float, int], Floats] = {}
    for cell in job.compared(table):
        blank = np.full((len(ESTIMATORS), len(QUANTITIES)), np.nan)
        cells = designs.setdefault((float(cell.keys["p"]), int(cell.keys["n"])), blank)
        for estimator in (cell.keys["method"], as_run(cell.keys["method"])):
            cells[ESTIMATORS.index(estimator), QUANTITIES.index(cell.quantity)] = cell.printed
    return designs
