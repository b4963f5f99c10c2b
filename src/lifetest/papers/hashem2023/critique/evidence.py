"""Checks that start from the printed Table 4. They support findings, and change no verdict."""

from collections.abc import Iterator, Mapping

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.papers.hashem2023.data import SET_SIZE, experiment_of
from lifetest.papers.hashem2023.examples import (
    Results,
    bayes_results,
    plug_in_results,
    restricted_posterior,
)

Printed = dict[tuple[int, int, int, str, str], float]  # by m, p, s, predictor and quantity

LAST_DIGIT = 1.000001e-4


def printed_table04(job: Inputs) -> Printed:
    """Return the numbers that Table 4 prints."""
    printed = {}
    for cell in job.compared("table04"):
        m, p, s = (int(cell.keys[name]) for name in ("m", "p", "s"))
        printed[m, p, s, cell.keys["predictor"], cell.quantity] = cell.printed
    return printed


def _misses(printed: Printed, seen: int, results: Results) -> list[float]:
    return [
        abs(printed.get((seen, group, ahead, predictor, quantity), np.nan) - value)
        for (_, group, predictor, quantity), values in results.items()
        for ahead, value in enumerate(values, start=1)
    ]


def _agreement(keys: Mapping[str, object], misses: list[float]) -> list[Cell]:
    agreeing = sum(miss <= LAST_DIGIT for miss in misses)
    return [Cell(keys, "cells", len(misses)), Cell(keys, "agreeing", agreeing)]


def cutoffs_tried(job: Inputs) -> Table:
    """Count the Bayes cells of Table 4 that each limit of time gives, with and without θ < 1."""
    printed = printed_table04(job)
    misses: dict[tuple[float, str], list[float]] = {}
    for seen in job.settings["examples"]["seen"]:
        experiment = experiment_of(job, "capacitors", seen)
        posteriors = {
            "θ < 1": restricted_posterior(experiment),
            "any θ": find_posterior(experiment),
        }
        for limit in job.settings["cutoffs"]["tried"]:
            for name, posterior in posteriors.items():
                results = bayes_results(experiment, posterior, "", limit)
                misses.setdefault((limit, name), []).extend(_misses(printed, seen, results))
    cells = [
        cell
        for (limit, name), own in misses.items()
        for cell in _agreement({"limit": limit, "posterior": name}, own)
    ]
    title = "Bayes cells of Table 4 that agree to the last digit, by the limit of time"
    return Table(Layout(("limit",), ("posterior", "quantity"), title, formats=".0f"), cells)


def estimates_tried(job: Inputs) -> Table:
    """Count the plug-in cells of Table 4 that each estimate of θ and λ gives."""
    printed, level, cells = printed_table04(job), job.settings["examples"]["level"], []
    seen = job.settings["examples"]["seen"]
    experiments = {m: experiment_of(job, "capacitors", m) for m in seen}
    for name, model in _estimates(job):
        keys, misses = {"estimate": name}, []
        for m, experiment in experiments.items():
            misses += _misses(printed, m, plug_in_results(experiment, Posterior.at(model), level))
        cells += [
            Cell(keys, "theta", np.ravel(model.theta)[0]),
            Cell(keys, "lambda", np.ravel(model.lambda_)[0]),
            *_agreement(keys, misses),
        ]
    layout = Layout(
        rows=("estimate",),
        columns=("quantity",),
        title="Plug-in cells of Table 4 that agree to the last digit, by the estimate plugged in",
        formats={"theta": ".5f", "lambda": ".4e", "cells": ".0f", "agreeing": ".0f"},
        labels={"theta": "θ", "lambda": "λ"},
    )
    return Table(layout, cells)


def _estimates(job: Inputs) -> Iterator[tuple[str, RampStress]]:
    c = job.settings["examples"]["capacitors"]["ramp_power"]
    for seen in range(2, SET_SIZE + 1):
        experiment = experiment_of(job, "capacitors", seen)
        prior, means = experiment.prior, find_posterior(experiment).mean()
        yield f"posterior means, m = {seen}", means
        yield f"posterior means given θ < 1, m = {seen}", restricted_posterior(experiment).mean()
        yield f"posterior mode, m = {seen}", _peak(experiment, means, with_prior=True)
        yield f"maximum likelihood, m = {seen}", _peak(experiment, means, with_prior=False)
        tied = 1 / (means.lambda_ * (prior.e3 - 1))
        yield f"equation 56 at the mean of λ, m = {seen}", RampStress(tied, means.log_lambda, c)
    theta, lambda_ = (cell.value for cell in job.cells("example1", p="all"))
    yield "maximum likelihood, all 60 capacitors", RampStress(theta, np.log(lambda_), c)
    lambda_ = 1 / (prior.e2 * (prior.e1 - 1))
    yield "equation 56", RampStress(1 / (lambda_ * (prior.e3 - 1)), np.log(lambda_), c)


def _peak(experiment: Experiment, start: RampStress, with_prior: bool) -> RampStress:
    def model_at(point: Floats) -> RampStress:
        return experiment.model_at(np.exp(point[:1]), point[1:])

    def loss(point: Floats) -> float:
        model = model_at(point)
        likelihood = sum(log_likelihood(model, sample).item() for sample in experiment.samples)
        return -likelihood - with_prior * experiment.prior.log_density(model).item()

    return model_at(
        scipy.optimize.minimize(loss, [np.log(start.theta).item(), 0.0], method="BFGS").x
    )
