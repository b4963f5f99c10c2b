"""The printed values of Examples 1 and 2, beside each way of computing them that we tried.

Each way is called a reading, and is a row of a table. These tables support findings, not verdicts.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import special

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.samples.moments import expected_order_statistics, order_covariances
from lifetest.papers.chiang2018.critique.probes import approximate_estimates
from lifetest.papers.chiang2018.data import read_example
from lifetest.papers.chiang2018.designs import LABELS, PI_OVERWRITTEN, UNROOTED
from lifetest.papers.chiang2018.variants import ml_fits

_ROUNDING_VARIANCE = 0.001**2 / 12  # of a value that is printed with three decimals


def example_distances(job: Inputs) -> Table:
    """Return the four printed distances, and ours under each reading (chiang2018-3 and -4)."""
    readings = {
        STATED: "as defined",
        UNROOTED: "without the root",
        PI_OVERWRITTEN: "r/(n + 1) for π, no root",
    }
    cells = []
    for example, criterion in (("example1", "d_sp"), ("example2", "d")):
        for variant, reading in readings.items():
            for cell in job.compared(example, variant, quantity=criterion):
                keys = {"criterion": criterion, "model": cell.keys["model"]}
                if variant == STATED:
                    cells.append(Cell(keys | {"reading": "printed"}, "distance", cell.printed))
                cells.append(Cell(keys | {"reading": reading}, "distance", cell.value))
    layout = Layout(
        rows=["reading"],
        columns=["criterion", "model"],
        title="D_SP in Example 1 and D in Example 2, under each reading",
        labels=LABELS,
    )
    return Table(layout, cells)


def sev_taylor_coefficients(
    n: int, r: int, s: int, *, as_in_program: bool = False
) -> tuple[float, float]:
    """Return the coefficients of the SEV model's Taylor predictor, in the paper's own notation.

    The prediction of the s-th failure is μ + w (x(r) - μ) + c σ, but at least x(r). With
    k = s - r - 1 and the constants α, β, γ, ρ and ν of Appendix B,

        w = -k ν / B,   c = -(k γ + α - (n - s) + (n - s) α) / B,   B = k ρ + β + (n - s) β.

    Parameters
    ----------
    n, r, s
        The number of units, the number of observed failures, and the rank to be predicted.
    as_in_program
        Divide only the last term of γ by the squared gap, as our copy of the program in Appendix C
        does (finding chiang2018-9). Equation B.3 divides all terms.

    Returns
    -------
    weight, constant
        w and c.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equation 33 and Appendix B.

    Examples
    --------
    >>> np.round(sev_taylor_coefficients(n=13, r=10, s=13), 3)
    array([0.416, 0.894])
    """
    q_r, q_s = 1 - r / (n + 1), 1 - s / (n + 1)
    log_q_r, log_q_s = math.log(q_r), math.log(q_s)
    z_r, z_s = math.log(-log_q_r), math.log(-log_q_s)  # the SEV quantiles at 1 - q
    gap = q_r - q_s

    alpha = 1 + log_q_s - log_q_s * z_s
    beta = log_q_s
    first_terms = gap * (-1 + (1 + log_q_s) * z_s) + q_s * log_q_s * z_s
    if not as_in_program:
        first_terms /= gap**2
    gamma = q_s * log_q_s * (first_terms - q_r * log_q_r * z_r / gap**2)
    rho = -q_s * log_q_s * ((1 + log_q_s) * gap + q_s * log_q_s) / gap**2
    nu = q_s * log_q_s * q_r * log_q_r / gap**2

    k = s - r - 1
    denominator = k * rho + beta + (n - s) * beta
    numerator = k * gamma + alpha - (n - s) + (n - s) * alpha
    return -k * nu / denominator, -numerator / denominator


def listed_bracket(job: Inputs) -> Table:
    """Return Example 1's predictions, with γ bracketed as in Appendix B and as in the program."""
    logs, scheme = read_example(job, "example1")
    _, fit = ml_fits(logs, scheme)
    ranks = range(scheme.last + 1, scheme.n + 1)
    predicted = {"printed": _printed_predictions(job, "example1", "taylor", ranks)}
    for reading, as_in_program in (("equation B.3", False), ("the program's bracket", True)):
        coefficients = [
            sev_taylor_coefficients(scheme.n, scheme.last, rank, as_in_program=as_in_program)
            for rank in ranks
        ]
        weights, constants = np.transpose(coefficients)
        unbounded = fit.location + weights * (logs[-1] - fit.location) + constants * fit.scale
        predicted[reading] = np.maximum(unbounded, logs[-1])
    title = "Example 1's predictions, with the constant γ in its two printed forms"
    return _prediction_table(predicted, ranks, title, f"The last failure seen is {logs[-1]:.4f}.")


@np.errstate(all="ignore")  # a badly mistyped printed value may overflow
def normal_scores(job: Inputs) -> Table:
    """Return Example 2's last three predictions μ + σ e, for each choice of μ, σ and scores e.

    None of them gives all three printed values (finding chiang2018-10).
    """
    logs, scheme = read_example(job, "example2")
    n = scheme.n
    ranks = range(n - 2, n + 1)
    exact = expected_order_statistics(NORMAL, n)[-3:]
    scores_by_reading = {
        "exact scores": exact,
        "Blom's scores": NORMAL.quantile((np.array(ranks) - 0.375) / (n + 0.25)),
        "Hazen's scores": NORMAL.quantile((np.array(ranks) - 0.5) / n),
        "scores with two decimals": exact.round(2),
    }
    fit, _ = ml_fits(logs, scheme)
    predicted = {"printed": _printed_predictions(job, "example2", "expected", ranks)}
    for reading, scores in scores_by_reading.items():
        predicted[reading] = fit.location + fit.scale * scores

    printed_cells = job.compared("example2", model="normal", s="all")
    printed = {cell.quantity: cell.printed for cell in printed_cells}
    predicted["exact scores, printed estimates"] = printed["mu"] + printed["sigma"] * exact
    mu, sigma = approximate_estimates(NORMAL, logs, scheme)
    predicted["exact scores, approximate estimates"] = mu + sigma * exact

    title = "Example 2's predictions, computed in several ways"
    note = (
        "A score is the expected value of a standard normal order statistic. The approximate "
        "estimates are those from which the paper's program starts its search."
    )
    return _prediction_table(predicted, ranks, title, note)


def simulated_score_covariances(n: int, ranks: Sequence[int], runs: int) -> Floats:
    """Return the covariances of normal scores that are means over `runs` simulated samples of n.

    Examples
    --------
    >>> simulated_score_covariances(2, [1, 2], 100).round(6)  # (1 - 1/π)/100 and (1/π)/100
    array([[0.006817, 0.003183],
           [0.003183, 0.006817]])
    """
    return order_covariances(NORMAL, tuple(ranks), n) / runs


@np.errstate(all="ignore")  # a badly mistyped printed value may overflow
def simulated_scores(job: Inputs) -> Table:
    """Return Example 2's misses, beside the errors that simulated scores would cause.

    The paper cites a table of scores that stops at n = 20 (finding chiang2018-10).
    """
    logs, scheme = read_example(job, "example2")
    ranks = range(scheme.n - 2, scheme.n + 1)
    runs = job.settings["study"]["paper_replications"]
    fit, _ = ml_fits(logs, scheme)
    exact = fit.location + fit.scale * expected_order_statistics(NORMAL, scheme.n)[-3:]
    misses = _printed_predictions(job, "example2", "expected", ranks) - exact
    covariances = fit.scale**2 * simulated_score_covariances(scheme.n, ranks, runs)
    errors = np.sqrt(np.diag(covariances))
    with_rounding = covariances + _ROUNDING_VARIANCE * np.eye(len(ranks))
    p_value = special.chdtrc(len(ranks), misses @ np.linalg.inv(with_rounding) @ misses)

    rows = {
        "printed less ours": misses,
        "standard error with simulated scores": errors,
        "their ratio": misses / errors,
    }
    title = "Example 2's predictions, against the errors that simulated scores would cause"
    note = f"Each score is taken to be a mean over {runs:,} samples, as in the paper's simulations."
    if math.isfinite(p_value):
        note += (
            " With their correlations and the rounding allowed for, three misses as large as "
            f"these have the probability {p_value:.2f} (a chi-squared test)."
        )
    return _prediction_table(rows, ranks, title, note)


def _printed_predictions(job: Inputs, example: str, predictor: str, ranks: Sequence[int]) -> Floats:
    cells = job.compared(example, predictor=predictor)
    printed = {int(cell.keys["s"]): cell.printed for cell in cells}
    return np.array([printed.get(rank, math.nan) for rank in ranks])


def _prediction_table(
    predicted: Mapping[str, Floats], ranks: Sequence[int], title: str, note: str
) -> Table:
    """Return a table with a row for each reading and a column for each rank."""
    cells = []
    for reading, values in predicted.items():
        for rank, value in zip(ranks, values, strict=True):
            cells.append(Cell({"reading": reading, "s": rank}, "prediction", float(value)))
    return Table(Layout(rows=["reading"], columns=["s"], title=title, note=note), cells)
