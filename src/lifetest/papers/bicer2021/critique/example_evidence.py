"""Checks of Table 8 that start from its printed estimates. They support findings, not verdicts."""

import itertools

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.objectives import log_likelihood
from lifetest.methods.estimation.observations import Observations
from lifetest.papers.bicer2021.data import PAPER_MODELS, fitted, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import MODEL_LABELS, OWN_TIMES, STOPPED_WEIBULL
from lifetest.papers.bicer2021.examples import ESTIMATE_NAMES
from lifetest.papers.bicer2021.variants import censored_at_own_times, criteria_as_run

FIT_CRITERIA = ("aic", "neg_loglik")  # Table 8's two measures of fit
_LAST_DECIMAL = 1e-5  # of Table 8's values


@np.errstate(all="ignore")  # a mistyped estimate may lie outside the parameter space
def at_printed(job: Inputs) -> Table:
    """Recompute each row of Table 8 at its printed estimates (findings bicer2021-7 and -9).

    For each criterion, `miss` is the printed value minus the recomputed one, and `rounding` is the
    largest miss that rounding can explain. The `shortfall` is how far the log-likelihood at the
    printed estimates lies below its maximum, with units censored at their own times.
    """
    hours = read_hours(job)
    rows: dict[tuple[int, str], dict[str, float]] = {}
    for cell in job.compared("table08"):
        row = rows.setdefault((int(cell.keys["censored"]), cell.keys["model"]), {})
        row[cell.quantity] = cell.printed

    cells = []
    for (censored, name), printed in rows.items():
        keys, model = {"censored": censored, "model": name}, PAPER_MODELS[name]
        quantities = [ESTIMATE_NAMES[name][parameter] for parameter in model.parameters]
        estimates = np.array([printed.get(quantity, np.nan) for quantity in quantities])
        data = type_two_sample(hours, censored)
        for criterion in FIT_CRITERIA:
            value, tolerance = _value_and_tolerance(criterion, model, estimates, data)
            miss = printed.get(criterion, np.nan) - value
            cells.append(Cell(keys, f"{criterion}_miss", miss / _LAST_DECIMAL))
            cells.append(Cell(keys, f"{criterion}_rounding", tolerance / _LAST_DECIMAL))
        shortfall = _shortfall(name, estimates, censored_at_own_times(hours, censored))
        cells.append(Cell(keys, "shortfall", shortfall))
    labels = {
        "aic_miss": "AIC, printed − recomputed",
        "neg_loglik_miss": "−log L, printed − recomputed",
        "aic_rounding": "rounding allows",
        "neg_loglik_rounding": "rounding allows",
    }
    layout = Layout(
        rows=["censored", "model"],
        columns=["quantity"],
        title="Table 8 at its printed estimates",
        note="Differences are in units of the fifth decimal, with the sign of bicer2021-7. The "
        "shortfall is from the largest log-likelihood with units censored at their own times.",
        formats=dict.fromkeys(labels, ".1f") | {"shortfall": ".1e"},
        labels=MODEL_LABELS | labels,
    )
    return Table(layout, cells)


def _value_and_tolerance(
    criterion: str, model: Model, estimates: Floats, data: Observations
) -> tuple[float, float]:
    """Return a criterion at rounded estimates, and how far rounding them and it can move it."""
    value = criteria_as_run(model, tuple(estimates), data)[criterion]
    # The tiny Muth shapes are printed in E notation, so their rounding errors are negligible.
    rounding_errors = np.where(abs(estimates) < _LAST_DECIMAL, 0, _LAST_DECIMAL / 2)
    changes = []
    for signs in itertools.product((-1, 1), repeat=2):
        corner = estimates + rounding_errors * np.array(signs)
        changes.append(abs(criteria_as_run(model, tuple(corner), data)[criterion] - value))
    return value, _LAST_DECIMAL / 2 + np.max(changes)


def _shortfall(name: str, estimates: Floats, data: Observations) -> float:
    at_estimates = log_likelihood(PAPER_MODELS[name], data.as_batch())([0], *estimates[:, None])
    return float(fitted(name, data).log_likelihood - at_estimates[0])


def weibull_scales(job: Inputs) -> Table:
    """Return the printed Weibull scales, those of `stopped_weibull_fit`, and the exact ones."""
    hours = read_hours(job)
    cells = []
    for cell in job.compared("table08", STOPPED_WEIBULL, quantity="theta_hat"):
        censored = int(cell.keys["censored"])
        exact_fit = fitted("weibull", censored_at_own_times(hours, censored))
        keys = {"censored": censored}
        cells.append(Cell(keys, "printed", cell.printed))
        cells.append(Cell(keys, "stopped search", cell.value))
        cells.append(Cell(keys, "exact maximum", float(exact_fit.parameters["scale"])))
    layout = Layout(
        rows=["censored"],
        columns=["quantity"],
        title="The Weibull scale θ of Table 8",
        note="Both fits censor each of the largest times where it stands.",
        formats=".5f",
    )
    return Table(layout, cells)


def exponential_fits(job: Inputs) -> Table:
    """Set Table 8's censored Muth rows beside the exponential fit (finding bicer2021-16)."""
    hours = read_hours(job)
    cells = []
    for cell in job.compared("table08", OWN_TIMES, model="smd"):
        censored = int(cell.keys["censored"])
        value = exponential_row(hours, censored)[cell.quantity]
        keys = {"censored": censored, "measure": cell.quantity}
        cells.append(Cell(keys, "printed", cell.printed))
        cells.append(Cell(keys, "exponential fit", value))
        cells.append(Cell(keys, "printed − fit", cell.printed - value))
    layout = Layout(
        rows=["censored", "measure"],
        columns=["quantity"],
        title="The censored scaled Muth rows of Table 8, beside the exponential fit",
        note="The exponential fit has α = 0, and its β is the sum of all the times over the number "
        "of failures. AIC counts two parameters, and −log L has the sign of bicer2021-7.",
        formats={"printed": ".8g", "exponential fit": ".8g", "printed − fit": ".1e"},
        labels={"aic": "AIC", "neg_loglik": "−log L", "alpha_hat": "α", "beta_hat": "β"},
    )
    return Table(layout, cells)


def exponential_row(hours: Floats, censored: int) -> dict[str, float]:
    """Return a Muth row of Table 8 at α = 0, with units censored at their own times."""
    alpha, beta = np.array([0, hours.sum() / (len(hours) - censored)])
    criteria = criteria_as_run(PAPER_MODELS["smd"], (alpha, beta), type_two_sample(hours, censored))
    return criteria | {"alpha_hat": float(alpha), "beta_hat": float(beta)}


def score_at_exponential(hours: Floats, censored: int) -> float:
    """Return the derivative in α of the Muth log-likelihood, at α = 0 and the exponential fit's β.

    If it is positive, α = 0 is no local maximum. Units are censored at their own times. With
    t = x/β, each failure adds t - 1 to the derivative, and every unit adds t - t²/2.
    """
    data = censored_at_own_times(hours, censored)
    t = hours / fitted("exponential", data).parameters["scale"]
    return float(data.failures @ (t - 1) + np.sum(t - t**2 / 2))
