"""The two worked examples: Tables 1 to 4."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.numerics.quadrature import gauss_legendre
from lifetest.methods.ranked_sets.exact_bayes import exact_bayes
from lifetest.methods.ranked_sets.grids import find_posterior, levels_for
from lifetest.methods.ranked_sets.posterior import Experiment, Grid, Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.papers.hashem2023.data import experiment_of, measured
from lifetest.papers.hashem2023.designs import (
    BAYES,
    CUT,
    EXACT_BAYES,
    THETA_CUT,
    THETA_LIMIT,
    TIME_LIMIT,
    combined,
    labels,
)
from lifetest.papers.hashem2023.predictors import bayes_point, plug_in
from lifetest.papers.hashem2023.variants import stated_law

# A value for each (variant, group, predictor, quantity), along s.
Results = dict[tuple[str, int, str, str], Floats]


DEPTH, _NEGLIGIBLE = 40.0, 1e-20  # deep enough for exp(t/2) up to the time limit
_INPUT_ROUNDING = 5e-6  # Table 1 prints simulated times to five decimals


def samples(job: Inputs, number: int, example: str) -> Table:
    """Return Table 1 or 3: the ranked set sample, and the same in order."""
    times = measured(job, example)
    cells = [
        Cell({"p": group + 1, "i": place + 1}, quantity, time)
        for quantity, values in (("rss", times), ("orss", np.sort(times)))
        for (group, place), time in np.ndenumerate(values)
    ]
    layout = Layout(
        rows=("i",),
        columns=("quantity", "p"),
        title=f"Table {number}. Ranked set sample, as drawn and in order ({example})",
        formats=".5f" if example == "simulated" else ".2f",
        labels={"rss": "RSS", "orss": "ORSS"},
        copied=("rss", "orss"),
    )
    return Table(layout, cells)


def restricted_posterior(experiment: Experiment) -> Posterior:
    """Return the posterior given θ < 1 (theta1). At a sharp edge it takes Gauss-Legendre."""
    x, weights = gauss_legendre(64)
    theta = THETA_LIMIT * x
    levels = levels_for(experiment, theta, 81, depth=DEPTH)
    return Posterior.on_grid(experiment, Grid(theta, weights, levels))


def bayes_results(
    experiment: Experiment, posterior: Posterior, variant: str, limit: float = np.inf
) -> Results:
    """Return the Bayes predictors under the stated law, with integrals stopped at a limit."""
    results: Results = {}
    for group, sample in enumerate(experiment.samples, start=1):
        future = Predictive.of(stated_law, posterior, sample, limit=limit, negligible=_NEGLIGIBLE)
        results |= {(variant, group, p, "prediction"): bayes_point(future, p)[0] for p in BAYES}
    return results


def plug_in_results(experiment: Experiment, posterior: Posterior, level: float) -> Results:
    """Return the stated law's mean, median and limits at the posterior means."""
    columns = {"bup": "prediction", "cmp": "prediction", "lower": "lower", "upper": "upper"}
    results = {}
    for group, sample in enumerate(experiment.samples, start=1):
        found = plug_in(stated_law, posterior.mean(), sample, level)
        for name, quantity in columns.items():
            results[STATED, group, "cpi" if name == quantity else name, quantity] = found[name][0]
    return results


def predictions(job: Inputs, number: int, example: str) -> Table:
    """Return Table 2 or 4."""
    level, cells = job.settings["examples"]["level"], []
    for seen in job.settings["examples"]["seen"]:
        experiment = experiment_of(job, example, seen)
        results, rounding = _as_stated_and_cut(experiment, level), {}
        if example == "simulated":
            rounding = _rounding(experiment, level, results)
        else:
            restricted = restricted_posterior(experiment)
            results |= bayes_results(experiment, restricted, THETA_CUT)
            results |= bayes_results(experiment, restricted, combined(CUT, THETA_CUT), TIME_LIMIT)
        results |= _exact_results(experiment, level)
        for key, values in results.items():
            variant, group, predictor, quantity = key
            moved = rounding.get(key, np.zeros_like(values))
            for ahead, value in enumerate(values):
                keys = {"m": seen, "p": group, "s": ahead + 1, "predictor": predictor}
                cells.append(Cell(keys, quantity, value, variant, rounding=moved[ahead]))
    cells.sort(key=lambda cell: [cell.keys[name] for name in "mps"])
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("predictor", "quantity"),
        title=f"Table {number}. Predictions of the s-th later failure ({example})",
        note="m is the number of failures seen, and p the group.",
        formats=".5f" if example == "simulated" else ".4f",
        labels=labels(level),
    )
    return Table(layout, cells)


def _as_stated_and_cut(experiment: Experiment, level: float) -> Results:
    posterior = find_posterior(experiment, depth=DEPTH)
    return (
        bayes_results(experiment, posterior, STATED)
        | plug_in_results(experiment, posterior, level)
        | bayes_results(experiment, posterior, CUT, TIME_LIMIT)
    )


def _exact_results(experiment: Experiment, level: float) -> Results:
    results = {}
    for group, forecast in enumerate(exact_bayes(experiment, level=level).samples, start=1):
        results[EXACT_BAYES, group, "sel", "prediction"] = forecast.mean
        results[EXACT_BAYES, group, "cmp", "prediction"] = forecast.median
        results[EXACT_BAYES, group, "cpi", "lower"] = forecast.lower
        results[EXACT_BAYES, group, "cpi", "upper"] = forecast.upper
    return results


def _rounding(experiment: Experiment, level: float, results: Results) -> Results:
    """Return the most that the rounding of the printed times can move each finite result."""
    moved = [_as_stated_and_cut(nudged, level) for nudged in _nudged(experiment)]
    return {
        key: np.sum([np.abs(other[key] - values) for other in moved], axis=0)
        for key, values in results.items()
        if np.isfinite(values).all()
    }


def _nudged(experiment: Experiment) -> Iterator[Experiment]:
    for group, sample in enumerate(experiment.samples):
        for nudge in _INPUT_ROUNDING * np.eye(sample.seen):
            nudged = list(experiment.samples)
            nudged[group] = dataclasses.replace(sample, times=sample.times + nudge)
            yield dataclasses.replace(experiment, samples=nudged)
