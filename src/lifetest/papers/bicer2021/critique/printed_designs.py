"""The printed values of Tables 1 to 6, grouped by design, and their residuals from our values.

Here a design is one α, β, p and n. It has twelve printed values: four quantities for each of three
methods. The methods share their samples, so these values are correlated. Different designs are
taken as independent.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.papers.bicer2021.designs import ESTIMATORS, QUANTITIES, estimator_as_run
from lifetest.papers.bicer2021.moments import ErrorMoments, outcomes_as_labelled, outcomes_as_run

ROUNDING_VARIANCE = 1e-8 / 12  # of a number that is printed to four decimals
_LARGEST_USABLE_VALUE = 1e6  # a larger printed value is mistyped, and its square might overflow


@dataclass(frozen=True)
class PrintedDesign:
    """The printed values of one design, with the moments that we simulated for it.

    Attributes
    ----------
    table, alpha, p, n
        Where the values are printed, and how the paper labels them.
    printed
        The values, in the order of `ErrorMoments.mean`. A method's values are entered both for its
        stated estimator and for its estimator as run.
    as_labelled
        Our moments at the n and β of the labels.
    as_run
        Our moments at the n and β that the printed values are consistent with.
    n_is_in_doubt
        Whether these two have a different n.
    """

    table: str
    alpha: float
    p: float
    n: int
    printed: Floats
    as_labelled: ErrorMoments
    as_run: ErrorMoments
    n_is_in_doubt: bool


def read_printed_designs(job: Inputs) -> list[PrintedDesign]:
    """Return every design whose twelve printed values are all usable numbers."""
    study = job.simulation("estimators")
    labelled_outcomes, run_outcomes = outcomes_as_labelled(study), outcomes_as_run(study)
    designs = []
    for table, parameters in job.settings["tables"].items():
        alpha, beta = parameters["alpha"], parameters["beta"]
        beta_as_run = parameters.get("beta_as_run", beta)
        for (p, n), printed in _printed_by_p_and_n(job, table).items():
            if not (abs(printed) < _LARGEST_USABLE_VALUE).all():  # a NaN fails this too
                continue
            labelled_outcome, run_outcome = labelled_outcomes[alpha, n], run_outcomes[alpha, n]
            design = PrintedDesign(
                table=table,
                alpha=alpha,
                p=p,
                n=n,
                printed=printed.ravel(),
                as_labelled=ErrorMoments.of(labelled_outcome, p, beta),
                as_run=ErrorMoments.of(run_outcome, p, beta_as_run),
                n_is_in_doubt=run_outcome is not labelled_outcome,
            )
            designs.append(design)
    return designs


def _printed_by_p_and_n(job: Inputs, table: str) -> dict[tuple[float, int], Floats]:
    """Return a table's printed values by `ESTIMATORS` and `QUANTITIES`, with NaN for a lost one."""
    values: dict[tuple[float, int], Floats] = {}
    for cell in job.compared(table):
        p, n, method = float(cell.keys["p"]), int(cell.keys["n"]), cell.keys["method"]
        if (p, n) not in values:
            values[p, n] = np.full((len(ESTIMATORS), len(QUANTITIES)), np.nan)
        column = QUANTITIES.index(cell.quantity)
        for estimator in (method, estimator_as_run(method)):
            values[p, n][ESTIMATORS.index(estimator), column] = cell.printed
    return values


def residuals_and_covariances(
    designs: Sequence[PrintedDesign], weights: Floats, replications: float
) -> tuple[Floats, Floats]:
    """Return weighted sums of the printed values minus ours as run, and their covariances.

    Parameters
    ----------
    designs
        The designs to compare.
    weights
        A matrix with a row for each of k weighted sums.
    replications
        The number of replications that the paper is assumed to have run.

    Returns
    -------
    residuals
        Shape (designs, k).
    covariances
        Shape (designs, k, k). They allow for the paper's simulation error, ours, and the rounding
        of the printed values.
    """
    k = len(weights)
    residuals, covariances = np.empty((len(designs), k)), np.empty((len(designs), k, k))
    for index, design in enumerate(designs):
        moments = design.as_run
        residuals[index] = weights @ (design.printed - moments.mean)
        covariances[index] = weights @ moments.covariance @ weights.T
        covariances[index] *= 1 / replications + 1 / moments.count
    return residuals, covariances + ROUNDING_VARIANCE * weights @ weights.T


def chi_squares(designs: Sequence[PrintedDesign], weights: Floats, replications: float) -> Floats:
    """Return each design's squared Mahalanobis distance, from `residuals_and_covariances`."""
    residuals, covariances = residuals_and_covariances(designs, weights, replications)
    return np.vecdot(residuals, np.linalg.solve(covariances, residuals[..., None])[..., 0])
