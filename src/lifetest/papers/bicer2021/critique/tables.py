"""What the paper leaves out: the exponential model, a test that allows for the fit, intervals."""

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.estimation.profile import profile_interval
from lifetest.papers.bicer2021.data import RIVALS, fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import MODEL_LABELS


def rivals(job: Inputs) -> Table:
    """Return the AIC of the Type II fits, the exponential among them, and the interval for α."""
    hours, section = read_hours(job), job.settings["example"]
    cells = []
    for censored in section["censored"]:
        keys = {"censored": censored}
        fits = {name: fitted(name, type_two(hours, censored)) for name in RIVALS}
        lowest = min(float(fit.aic) for fit in fits.values())
        cells += [
            Cell(keys, name, fit.aic, marked=bool(fit.aic == lowest)) for name, fit in fits.items()
        ]
        lower, upper = profile_interval(fits["smd"], "alpha", level=section["level"])
        shape = {"alpha": fits["smd"].parameters["alpha"], "lower": lower, "upper": upper}
        cells += [Cell(keys, name, float(value)) for name, value in shape.items()]
    layout = Layout(
        rows=["censored"],
        columns=["quantity"],
        title="AIC of the Type II fits to the air-conditioning data, and the scaled Muth shape",
        note=f"ᵃ Lowest. The limits are the {section['level']:.0%} profile-likelihood interval for "
        "α; at α = 0 the model is the exponential.",
        formats=dict.fromkeys(RIVALS, ".2f") | dict.fromkeys(["alpha", "lower", "upper"], ".3f"),
        labels=MODEL_LABELS | {"alpha": "α"},
    )
    return Table(layout, cells)


def bootstrap_test(job: Inputs) -> Table:
    """Return the p-values that allow for the fit, and the real size of each test."""
    cells = [
        Cell({"model": outcome.design["model"]}, quantity, tally.mean, se=tally.se)
        for outcome in job.simulation("goodness")
        for quantity, tally in outcome.tallies.items()
    ]
    layout = Layout(
        rows=["model"],
        columns=["quantity"],
        title="The Kolmogorov-Smirnov test, allowing for the fitted parameters",
        note="A size is how often the test rejects a true model; it should be "
        f"{job.settings['goodness']['size']:g}.",
        formats={"p_value": ".2f"},
        labels=MODEL_LABELS
        | {
            "p_value": "bootstrap p-value",
            "paper_size": "size of Table 7's test",
            "bootstrap_size": "size of the bootstrap test",
        },
    )
    return Table(layout, cells)


def coverage(job: Inputs) -> Table:
    """Return how often the profile-likelihood and the Wald interval hold α."""
    cells = [
        Cell(
            {key: outcome.design[key] for key in ("alpha", "n", "p")} | {"interval": interval},
            "coverage_percent",
            100 * tally.mean,
            se=100 * tally.se,
        )
        for outcome in job.simulation("coverage")
        for interval, tally in outcome.tallies.items()
    ]
    layout = Layout(
        rows=["alpha", "n", "p"],
        columns=["interval"],
        title=f"Coverage (%) of {job.settings['coverage']['level']:.0%} intervals for α",
        formats=".1f",
        labels={"alpha": "α", "wald": "Wald"},
    )
    return Table(layout, cells)
