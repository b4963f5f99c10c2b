"""Attempts to find the computation behind Table 4, the predictions for the capacitors.

The table does not follow from the stated method. These functions try other limits of integration
and other estimates, and solve the printed values for the θ and λ that they imply. They start from
the printed values, so they support findings and change no verdict.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.data import SET_SIZE, example_experiment
from lifetest.papers.hashem2023.designs import BAYES_PREDICTORS
from lifetest.papers.hashem2023.examples import (
    ExampleResults,
    bayes_results,
    plug_in_results,
    restricted_posterior,
)
from lifetest.papers.hashem2023.variants import plug_in_predictions, stated_distribution

PrintedValues = dict[tuple[int, int, int, str, str], float]  # by m, p, s, predictor and quantity

_LAST_DIGIT = 1.000001e-4  # a unit of the fourth decimal, with room for floating-point error
_THETA_GRID = np.linspace(0, 10, 20_001)
_TIED_THETA_BRACKET = (0.5, 3.0)


def _read_printed(job: Inputs) -> PrintedValues:
    printed = {}
    for cell in job.compared("table04"):
        m, p, s = (int(cell.keys[name]) for name in ("m", "p", "s"))
        printed[m, p, s, cell.keys["predictor"], cell.quantity] = cell.printed
    return printed


def _absolute_errors(printed: PrintedValues, m: int, results: ExampleResults) -> list[float]:
    """Return each result's distance from its printed value, or NaN if that is missing."""
    errors = []
    for (_, p, predictor, quantity), values in results.items():
        for s, value in enumerate(values, start=1):
            errors.append(abs(printed.get((m, p, s, predictor, quantity), np.nan) - value))
    return errors


def _agreement_cells(keys: Mapping[str, object], errors: list[float]) -> list[Cell]:
    agreeing = sum(error <= _LAST_DIGIT for error in errors)
    return [Cell(keys, "cells", len(errors)), Cell(keys, "agreeing", agreeing)]


def cutoffs_tried(job: Inputs) -> Table:
    """Count the Bayes predictions that each time limit reproduces, with and without θ < 1."""
    printed = _read_printed(job)
    errors: dict[tuple[float, str], list[float]] = defaultdict(list)
    for m in job.settings["examples"]["seen"]:
        experiment = example_experiment(job, "capacitors", m)
        posteriors = {
            "θ < 1": restricted_posterior(experiment),
            "any θ": find_posterior(experiment),
        }
        for limit in job.settings["cutoffs"]["tried"]:
            for name, posterior in posteriors.items():
                results = bayes_results(experiment, posterior, variant="", limit=limit)
                errors[limit, name] += _absolute_errors(printed, m, results)
    cells = []
    for limit, name in errors:
        cells += _agreement_cells({"limit": limit, "posterior": name}, errors[limit, name])
    title = "Bayes cells of Table 4 that agree to the last digit, by the limit of time"
    return Table(Layout(("limit",), ("posterior", "quantity"), title, formats=".0f"), cells)


def estimates_tried(job: Inputs) -> Table:
    """Count the plug-in predictions and limits that each estimate of θ and λ reproduces."""
    printed, settings = _read_printed(job), job.settings["examples"]
    experiments = {m: example_experiment(job, "capacitors", m) for m in settings["seen"]}
    cells = []
    for name, model in _candidate_estimates(job):
        errors = []
        for m, experiment in experiments.items():
            results = plug_in_results(experiment, Posterior.at(model), settings["level"])
            errors += _absolute_errors(printed, m, results)
        keys = {"estimate": name}
        cells += [
            Cell(keys, "theta", np.ravel(model.theta)[0]),
            Cell(keys, "lambda", np.ravel(model.lambda_)[0]),
            *_agreement_cells(keys, errors),
        ]
    layout = Layout(
        rows=("estimate",),
        columns=("quantity",),
        title="Plug-in cells of Table 4 that agree to the last digit, by the estimate plugged in",
        formats={"theta": ".5f", "lambda": ".4e", "cells": ".0f", "agreeing": ".0f"},
        labels={"theta": "θ", "lambda": "λ"},
    )
    return Table(layout, cells)


def _candidate_estimates(job: Inputs) -> Iterator[tuple[str, RampStress]]:
    """Yield, by name, each estimate that the authors could have plugged in."""
    c = job.settings["examples"]["capacitors"]["ramp_power"]
    for m in range(2, SET_SIZE + 1):
        experiment = example_experiment(job, "capacitors", m)
        prior, means = experiment.prior, find_posterior(experiment).mean()
        yield f"posterior means, m = {m}", means
        yield f"posterior means given θ < 1, m = {m}", restricted_posterior(experiment).mean()
        yield f"posterior mode, m = {m}", _maximise(experiment, means, with_prior=True)
        yield f"maximum likelihood, m = {m}", _maximise(experiment, means, with_prior=False)
        tied_theta = 1 / (means.lambda_ * (prior.e3 - 1))
        yield f"equation 56 at the mean of λ, m = {m}", RampStress(tied_theta, means.log_lambda, c)
    theta, lambda_ = (cell.value for cell in job.cells("example1", p="all"))
    yield "maximum likelihood, all 60 capacitors", RampStress(theta, np.log(lambda_), c)
    lambda_ = 1 / (prior.e2 * (prior.e1 - 1))
    theta = 1 / (lambda_ * (prior.e3 - 1))
    yield "equation 56", RampStress(theta, np.log(lambda_), c)


def _maximise(experiment: Experiment, start: RampStress, with_prior: bool) -> RampStress:
    """Maximise the likelihood, or the posterior density, over ln θ and the grid's coordinate v."""

    def model_at(point: Floats) -> RampStress:
        return experiment.model_at(np.exp(point[:1]), point[1:])

    def objective(point: Floats) -> float:
        model = model_at(point)
        value = sum(log_likelihood(model, sample).item() for sample in experiment.samples)
        if with_prior:
            value += experiment.prior.log_density(model).item()
        return -value

    result = scipy.optimize.minimize(objective, [np.log(start.theta).item(), 0.0], method="BFGS")
    return model_at(result.x)


class PlugInRow(NamedTuple):
    """A row of Table 4: its data, and its printed `bup`, `cmp`, `lower` and `upper`."""

    experiment: Experiment
    p: int
    s: int
    level: float
    printed: dict[str, float]

    @property
    def sample(self) -> RankedSample:
        """The observed failures of the row's group."""
        return self.experiment.samples[self.p - 1]

    @property
    def keys(self) -> dict[str, int]:
        """The row's m, p and s."""
        return {"m": self.sample.seen, "p": self.p, "s": self.s}

    def predict(self, model: RampStress) -> dict[str, float]:
        """Return what the stated method would print in this row, at the model's θ and λ."""
        predictions = plug_in_predictions(stated_distribution, model, self.sample, self.level)
        return {name: values[0, self.s - 1] for name, values in predictions.items()}


def _plug_in_rows(job: Inputs) -> Iterator[PlugInRow]:
    printed_by_row: dict[tuple[int, int, int], dict[str, float]] = defaultdict(dict)
    for (m, p, s, predictor, quantity), value in _read_printed(job).items():
        if predictor not in BAYES_PREDICTORS:
            name = quantity if predictor == "cpi" else predictor
            printed_by_row[m, p, s][name] = value
    settings = job.settings["examples"]
    for m in settings["seen"]:
        experiment = example_experiment(job, "capacitors", m)
        for p, sample in enumerate(experiment.samples, start=1):
            for s in range(1, sample.running + 1):
                yield PlugInRow(experiment, p, s, settings["level"], printed_by_row[m, p, s])


def tied_parameters(job: Inputs) -> Table:
    """Find the fewest values of θ that reproduce all rows, with λ tied to θ by equation 56.

    A row first tries the values that earlier rows needed. If none reproduces it, θ is solved from
    its upper limit. Every printed value that was not solved for is a check of θ.
    """
    thetas: list[float] = []
    cells = []
    for row in _plug_in_rows(job):
        checks = list(row.printed)
        theta = next((theta for theta in thetas if _reproduces(row, theta)), None)
        if theta is None:
            theta = _theta_from_upper_limit(row)
            if theta is not None:
                thetas.append(theta)
                checks.remove("upper")
        agreeing = 0
        if theta is not None:
            errors = _tied_errors(row, theta)
            agreeing = sum(abs(errors[name]) <= 1 for name in checks)
        cells += [
            Cell(row.keys, "theta", theta),
            Cell(row.keys, "held_out", len(checks)),
            Cell(row.keys, "agreeing", agreeing),
        ]
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("quantity",),
        title="The values of θ that give the plug-in cells of Table 4, with λ = 1/(θ(e3 - 1))",
        note="Each value of θ is solved from the upper limit of the first row that needs it. "
        "All other cells check it, to one unit of the fourth decimal.",
        formats={"theta": ".6f", "held_out": ".0f", "agreeing": ".0f"},
        labels={"theta": "θ", "held_out": "cells that check it"},
    )
    return Table(layout, cells)


def _tied_errors(row: PlugInRow, theta: float) -> dict[str, float]:
    """Return our values minus the printed ones, in units of the last digit, with λ tied to θ."""
    log_lambda = -np.log(theta * (row.experiment.prior.e3 - 1))
    ours = row.predict(RampStress(theta, log_lambda, row.experiment.ramp_power))
    return {name: (ours[name] - printed) / _LAST_DIGIT for name, printed in row.printed.items()}


def _reproduces(row: PlugInRow, theta: float) -> bool:
    return max(abs(error) for error in _tied_errors(row, theta).values()) <= 1


def _theta_from_upper_limit(row: PlugInRow) -> float | None:
    def error(theta: float) -> float:
        return _tied_errors(row, theta).get("upper", np.nan)

    low, high = _TIED_THETA_BRACKET
    if error(low) * error(high) < 0:
        return float(scipy.optimize.brentq(error, low, high))
    return None


def inversion(job: Inputs) -> Table:
    """Solve each row for the θ and λ that give its printed median and upper limit."""
    cells = []
    for row in _plug_in_rows(job):
        cells += [Cell(row.keys, name, value) for name, value in implied_parameters(row).items()]
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("quantity",),
        title="The θ and λ that the plug-in cells of Table 4 imply",
        note="Solved from the median and the upper limit. The mean and the lower limit check them. "
        "Under equation 56 the product is 1.",
        formats={"theta": ".4f", "lambda": ".4e", "product": ".4f", "miss": ".5f"},
        labels={
            "theta": "θ",
            "lambda": "λ",
            "product": "θλ(e3 - 1)",
            "miss": "larger miss of mean and lower limit",
        },
    )
    return Table(layout, cells)


def implied_parameters(row: PlugInRow) -> dict[str, float | None]:
    """Return a row of `inversion`, with None for all values if there is no solution.

    Under the stated distribution, the hazard that accumulates between the last failure and a given
    percentile does not depend on θ and λ. The ratio of two such hazards, at the printed median and
    upper limit, is free of λ and so gives θ. Either hazard then gives λ.
    """
    last, stress, c = row.sample.last.item(), row.sample.stress, row.experiment.ramp_power

    def added_hazard(model: RampStress, time: float) -> Floats:
        return model.cumulative_hazard(time, stress) - model.cumulative_hazard(last, stress)

    no_solution = dict.fromkeys(("theta", "lambda", "product", "miss"))
    median, upper = row.printed.get("cmp", np.nan), row.printed.get("upper", np.nan)
    if not last < median < upper < 100 * last:
        return no_solution

    reference = find_posterior(row.experiment).mean()  # any θ and λ would do
    percentiles = row.predict(reference)
    hazard_to_median = added_hazard(reference, percentiles["cmp"]).item()
    hazard_to_upper = added_hazard(reference, percentiles["upper"]).item()
    target_ratio = hazard_to_upper / hazard_to_median
    grid = RampStress(_THETA_GRID, 0.0, c)
    ratios = added_hazard(grid, upper) / added_hazard(grid, median)
    if not ratios[0] < target_ratio < ratios[-1]:
        return no_solution
    theta = float(np.interp(target_ratio, ratios, _THETA_GRID))
    lambda_ = hazard_to_median / float(added_hazard(RampStress(theta, 0.0, c), median))

    implied = row.predict(RampStress(theta, np.log(lambda_), c))
    errors = [abs(implied[name] - row.printed.get(name, np.nan)) for name in ("bup", "lower")]
    largest_error = np.max(errors)
    return {
        "theta": theta,
        "lambda": lambda_,
        "product": theta * lambda_ * (row.experiment.prior.e3 - 1),
        "miss": None if np.isnan(largest_error) else largest_error,
    }
