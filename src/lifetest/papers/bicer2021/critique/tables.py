"""Tables of our own checks on what the paper leaves out. They use no printed value."""

import itertools

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.estimation.profile import profile_interval
from lifetest.papers.bicer2021.data import RIVALS, fitted, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import ESTIMATORS, METHODS, MODEL_LABELS
from lifetest.papers.bicer2021.moments import outcomes_as_labelled


def rivals(job: Inputs) -> Table:
    """Return the AIC of the paper's models and of the exponential, and the interval for α."""
    hours, level = read_hours(job), job.settings["example"]["level"]
    cells = []
    for censored in job.settings["example"]["censored"]:
        keys = {"censored": censored}
        fits = {name: fitted(name, type_two_sample(hours, censored)) for name in RIVALS}
        lowest_aic = min(float(fit.aic) for fit in fits.values())
        for name, fit in fits.items():
            cells.append(Cell(keys, name, fit.aic, marked=bool(fit.aic == lowest_aic)))
        lower, upper = profile_interval(fits["smd"], "alpha", level=level)
        cells.append(Cell(keys, "alpha", float(fits["smd"].parameters["alpha"])))
        cells.append(Cell(keys, "lower", float(lower)))
        cells.append(Cell(keys, "upper", float(upper)))
    layout = Layout(
        rows=["censored"],
        columns=["quantity"],
        title="AIC of the Type II fits to the air-conditioning data, and the scaled Muth shape",
        note=f"ᵃ Lowest. The limits are the {level:.0%} profile-likelihood interval for α; at "
        "α = 0 the model is the exponential.",
        formats=dict.fromkeys(RIVALS, ".2f") | dict.fromkeys(["alpha", "lower", "upper"], ".3f"),
        labels=MODEL_LABELS | {"alpha": "α"},
    )
    return Table(layout, cells)


def bootstrap_test(job: Inputs) -> Table:
    """Return the p-values that allow for the fit, and how often each test rejects a true model."""
    cells = []
    for outcome in job.simulation("goodness"):
        keys = {"model": outcome.design["model"]}
        for quantity, tally in outcome.tallies.items():
            cells.append(Cell(keys, quantity, tally.mean, se=tally.se))
    labels = {
        "p_value": "bootstrap p-value",
        "paper_size": "size of Table 7's test",
        "bootstrap_size": "size of the bootstrap test",
    }
    layout = Layout(
        rows=["model"],
        columns=["quantity"],
        title="The Kolmogorov-Smirnov test, allowing for the fitted parameters",
        note="A size is how often the test rejects a true model; it should be "
        f"{job.settings['goodness']['size']:g}.",
        formats={"p_value": ".2f"},
        labels=MODEL_LABELS | labels,
    )
    return Table(layout, cells)


def interval_coverage(job: Inputs) -> Table:
    """Return how often the profile-likelihood interval, and the Wald interval, cover α."""
    cells = []
    for outcome in job.simulation("coverage"):
        design_keys = {key: outcome.design[key] for key in ("alpha", "n", "p")}
        for interval, tally in outcome.tallies.items():
            keys = design_keys | {"interval": interval}
            cells.append(Cell(keys, "coverage_percent", 100 * tally.mean, se=100 * tally.se))
    layout = Layout(
        rows=["alpha", "n", "p"],
        columns=["interval"],
        title=f"Coverage (%) of {job.settings['coverage']['level']:.0%} intervals for α",
        formats=".1f",
        labels={"alpha": "α", "wald": "Wald"},
    )
    return Table(layout, cells)


def on_bounds(job: Inputs) -> Table:
    """Return how often each method's estimate of α is 0 or 1, at the smallest n and largest p."""
    outcomes = outcomes_as_labelled(job.simulation("estimators"))
    smallest_n = min(n for _, n in outcomes)
    p = max(job.settings["estimators"]["proportions"])
    cells = []
    for (alpha, n), outcome in outcomes.items():
        if n != smallest_n:
            continue
        for bound, method in itertools.product((0, 1), METHODS):
            tally = outcome[f"bounds {p:g}"][ESTIMATORS.index(method), bound]
            keys = {"alpha": alpha, "method": method}
            cells.append(Cell(keys, f"estimate is {bound}", tally.mean, se=tally.se))
    layout = Layout(
        rows=["alpha"],
        columns=["quantity", "method"],
        title=f"How often the estimate of α ends on a bound, with n = {smallest_n} and p = {p:g}",
        formats=".0%",
        labels={"alpha": "true α"},
    )
    return Table(layout, cells)
