"""Table 8 recomputed from its own printed estimates. This changes no verdict."""

import itertools

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.estimation.objectives import log_likelihood
from lifetest.papers.bicer2021.data import PAPER_MODELS, fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import MODEL_LABELS, STOPPED_WEIBULL
from lifetest.papers.bicer2021.examples import ESTIMATES
from lifetest.papers.bicer2021.variants import at_own_times, criteria_as_run

UNIT = 1e-5  # Table 8's last decimal
CRITERIA = ("aic", "neg_loglik")


@np.errstate(all="ignore")
def at_printed(job: Inputs) -> Table:
    """Return how far each printed criterion lies from its value at the printed estimates.

    Beside it stands the most that rounding can explain, and then how far the printed estimates
    fall short of the maximum of the `own_times` likelihood.
    """
    hours, cells = read_hours(job), []
    printed = {
        (int(cell.keys["censored"]), cell.keys["model"], cell.quantity): cell.printed
        for cell in job.compared("table08")
    }
    for censored, name in dict.fromkeys(key[:2] for key in printed):
        keys, model = {"censored": censored, "model": name}, PAPER_MODELS[name]
        estimates = np.array(
            [printed.get((censored, name, ESTIMATES[name][p]), np.nan) for p in model.parameters]
        )
        # The Muth shapes in E notation are all but exact.
        half_units = np.where(abs(estimates) < UNIT, 0, UNIT / 2)
        points = estimates + half_units * np.array([(0, 0), *itertools.product((-1, 1), repeat=2)])
        values = [
            criteria_as_run(model, tuple(point), type_two(hours, censored)) for point in points
        ]
        for criterion in CRITERIA:
            centre, *corners = (value[criterion] for value in values)
            miss = printed.get((censored, name, criterion), np.nan) - centre
            allowed = UNIT / 2 + np.max(np.abs(np.subtract(corners, centre)))
            cells.append(Cell(keys, f"{criterion}_miss", miss / UNIT))
            cells.append(Cell(keys, f"{criterion}_rounding", allowed / UNIT))
        cells.append(Cell(keys, "shortfall", _shortfall(name, estimates, hours, censored)))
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


def weibull_scales(job: Inputs) -> Table:
    """Return the printed Weibull scales, beside those of a stopped search and of the maximum."""
    hours, cells = read_hours(job), []
    for cell in job.compared("table08", STOPPED_WEIBULL, quantity="theta_hat"):
        censored = int(cell.keys["censored"])
        best = float(fitted("weibull", at_own_times(hours, censored)).parameters["scale"])
        values = {"printed": cell.printed, "stopped search": cell.value, "exact maximum": best}
        cells += [Cell({"censored": censored}, name, own) for name, own in values.items()]
    title = "The Weibull scale θ of Table 8"
    note = "Both fits censor each of the largest times where it stands."
    return Table(Layout(["censored"], ["quantity"], title, note, ".5f"), cells)


def rise_from_exponential(hours: Floats, censored: int) -> float:
    """Return the slope in α of the `own_times` log-likelihood, at the best exponential fit.

    At α = 0 and t = x/β, a failure adds t - 1 to it, and every unit t - t²/2.
    """
    data = at_own_times(hours, censored)
    t = hours / fitted("exponential", data).parameters["scale"]
    return float(data.failures @ (t - 1) + np.sum(t - t**2 / 2))


def _shortfall(name: str, estimates: Floats, hours: Floats, censored: int) -> float:
    data = at_own_times(hours, censored)
    reached = log_likelihood(PAPER_MODELS[name], data.as_batch())([0], *estimates[:, None])
    return float(fitted(name, data).log_likelihood - reached[0])
