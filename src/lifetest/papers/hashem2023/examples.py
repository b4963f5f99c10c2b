"""The two examples of section 5: Tables 1 to 4, and the fit to the capacitors."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.numerics.quadrature import gauss_legendre
from lifetest.methods.ranked_sets.exact_bayes import exact_bayes
from lifetest.methods.ranked_sets.grids import find_posterior, log_hazard_nodes
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior, PosteriorGrid
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.selection.kolmogorov import known_model_p_value, ks_statistic
from lifetest.papers.hashem2023.data import (
    example_experiment,
    fit_capacitors,
    read_ranked_set_samples,
)
from lifetest.papers.hashem2023.designs import (
    BAYES_PREDICTORS,
    EXACT_BAYES,
    THETA_CUTOFF,
    THETA_LIMIT,
    TIME_CUTOFF,
    TIME_LIMIT,
    column_labels,
    combine_variants,
)
from lifetest.papers.hashem2023.variants import (
    bayes_prediction,
    plug_in_predictions,
    stated_distribution,
)

# The values for s = 1, 2, ..., by variant, group p, predictor and quantity.
ExampleResults = dict[tuple[str, int, str, str], Floats]

# LINEX loss weights the time t by exp(t/2), so up to the time limit very small probabilities count.
GRID_DEPTH = 40.0  # the grid reaches down to exp(-40) times the highest posterior density
_NEGLIGIBLE_PROBABILITY = 1e-20
_INPUT_ROUNDING = 5e-6  # Table 1 prints the simulated times to five decimals


def sample_table(job: Inputs, number: int, example: str) -> Table:
    """Return Table 1 or 3: the ranked set samples as drawn (RSS), and sorted (ORSS)."""
    times = read_ranked_set_samples(job, example)
    cells = []
    for quantity, values in (("rss", times), ("orss", np.sort(times))):
        for (group, unit), time in np.ndenumerate(values):
            cells.append(Cell({"p": group + 1, "i": unit + 1}, quantity, time))
    layout = Layout(
        rows=("i",),
        columns=("quantity", "p"),
        title=f"Table {number}. Ranked set sample, as drawn and in order ({example})",
        formats=".5f" if example == "simulated" else ".2f",
        labels={"rss": "RSS", "orss": "ORSS"},
        copied=("rss", "orss"),
    )
    return Table(layout, cells)


def prediction_table(job: Inputs, number: int, example: str) -> Table:
    """Return Table 2 or 4: the predictions for an example, as stated and under the variants."""
    level = job.settings["examples"]["level"]
    cells: list[Cell] = []
    for m in job.settings["examples"]["seen"]:
        experiment = example_experiment(job, example, m)
        results = _stated_and_truncated_results(experiment, level)
        if example == "simulated":
            rounding = _rounding_bounds(experiment, level, results)
        else:
            rounding = {}  # the capacitors' times are the data themselves
            restricted = restricted_posterior(experiment)
            both_cutoffs = combine_variants(TIME_CUTOFF, THETA_CUTOFF)
            results |= bayes_results(experiment, restricted, THETA_CUTOFF)
            results |= bayes_results(experiment, restricted, both_cutoffs, TIME_LIMIT)
        results |= _exact_results(experiment, level)
        cells += _result_cells(m, results, rounding)
    cells.sort(key=lambda cell: (cell.keys["m"], cell.keys["p"], cell.keys["s"]))
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("predictor", "quantity"),
        title=f"Table {number}. Predictions of the s-th later failure ({example})",
        note="m is the number of failures seen, and p the group.",
        formats=".5f" if example == "simulated" else ".4f",
        labels=column_labels(level),
    )
    return Table(layout, cells)


def _result_cells(m: int, results: ExampleResults, rounding: ExampleResults) -> Iterator[Cell]:
    for key, values in results.items():
        variant, p, predictor, quantity = key
        bounds = rounding.get(key, np.zeros_like(values))
        for s, (value, bound) in enumerate(zip(values, bounds, strict=True), start=1):
            keys = {"m": m, "p": p, "s": s, "predictor": predictor}
            yield Cell(keys, quantity, value, variant, rounding=bound)


def restricted_posterior(experiment: Experiment) -> Posterior:
    """Return the posterior given θ < 1, for the variant `theta1`.

    The density does not vanish at that limit, so θ is integrated by the Gauss-Legendre rule.
    """
    nodes, weights = gauss_legendre(64)
    theta = THETA_LIMIT * nodes
    levels = log_hazard_nodes(experiment, theta, 81, depth=GRID_DEPTH)
    return Posterior.on_grid(experiment, PosteriorGrid(theta, weights, levels))


def bayes_results(
    experiment: Experiment, posterior: Posterior, variant: str, limit: float = np.inf
) -> ExampleResults:
    """Return the paper's Bayes predictions, with the integrals over time stopped at `limit`."""
    results = {}
    for p, sample in enumerate(experiment.samples, start=1):
        predictive = Predictive.of(
            stated_distribution, posterior, sample, limit=limit, negligible=_NEGLIGIBLE_PROBABILITY
        )
        for predictor in BAYES_PREDICTORS:
            values = bayes_prediction(predictive, predictor)
            results[variant, p, predictor, "prediction"] = values[0]
    return results


def plug_in_results(experiment: Experiment, posterior: Posterior, level: float) -> ExampleResults:
    """Return the paper's plug-in predictions and intervals, at the posterior means."""
    results = {}
    for p, sample in enumerate(experiment.samples, start=1):
        values = plug_in_predictions(stated_distribution, posterior.mean(), sample, level)
        results[STATED, p, "bup", "prediction"] = values["bup"][0]
        results[STATED, p, "cmp", "prediction"] = values["cmp"][0]
        results[STATED, p, "cpi", "lower"] = values["lower"][0]
        results[STATED, p, "cpi", "upper"] = values["upper"][0]
    return results


def _stated_and_truncated_results(experiment: Experiment, level: float) -> ExampleResults:
    posterior = find_posterior(experiment, depth=GRID_DEPTH)
    return (
        bayes_results(experiment, posterior, STATED)
        | plug_in_results(experiment, posterior, level)
        | bayes_results(experiment, posterior, TIME_CUTOFF, TIME_LIMIT)
    )


def _exact_results(experiment: Experiment, level: float) -> ExampleResults:
    results = {}
    for p, forecast in enumerate(exact_bayes(experiment, level=level).samples, start=1):
        results[EXACT_BAYES, p, "sel", "prediction"] = forecast.mean
        results[EXACT_BAYES, p, "cmp", "prediction"] = forecast.median
        results[EXACT_BAYES, p, "cpi", "lower"] = forecast.lower
        results[EXACT_BAYES, p, "cpi", "upper"] = forecast.upper
    return results


def _rounding_bounds(
    experiment: Experiment, level: float, results: ExampleResults
) -> ExampleResults:
    """Return, to first order, the most that rounding the times can change each finite result."""
    perturbed_results = [
        _stated_and_truncated_results(perturbed, level) for perturbed in _perturbations(experiment)
    ]
    bounds = {}
    for key, values in results.items():
        if np.isfinite(values).all():
            changes = [np.abs(perturbed[key] - values) for perturbed in perturbed_results]
            bounds[key] = np.sum(changes, axis=0)
    return bounds


def _perturbations(experiment: Experiment) -> Iterator[Experiment]:
    """Yield the experiment with each time in turn raised by the largest rounding error."""
    for group, sample in enumerate(experiment.samples):
        for shift in _INPUT_ROUNDING * np.eye(sample.seen):
            samples = list(experiment.samples)
            samples[group] = replace(sample, times=sample.times + shift)
            yield replace(experiment, samples=samples)


def capacitor_fit_table(job: Inputs) -> Table:
    """Return the estimates and Kolmogorov-Smirnov tests of section 5.2, for all 60 capacitors."""
    groups, model = fit_capacitors(job)
    bootstrap = job.simulation("bootstrap")[0]["each"]
    cells = [Cell({"p": "all"}, "theta", model.theta), Cell({"p": "all"}, "lambda", model.lambda_)]
    for group, (stress, times) in enumerate(groups.items()):
        keys, n = {"p": group + 1}, len(times)
        cdf = model.cdf(times, stress)
        statistic = ks_statistic(cdf)
        # The printed values fit a distance to the top of each step of the empirical distribution
        # function only, rounded and then referred to Kolmogorov's limiting distribution.
        top_statistic = np.abs(np.arange(1, n + 1) / n - cdf).max()
        top_p_value = scipy.special.kolmogorov(np.sqrt(n) * round(top_statistic, 5))
        cells += [
            Cell(keys, "ks_statistic", statistic),
            Cell(keys, "ks_pvalue", known_model_p_value(statistic, n)),
            Cell(keys, "ks_statistic", top_statistic, "ks_top"),
            Cell(keys, "ks_pvalue", top_p_value, "ks_top"),
            Cell(keys, "ks_pvalue", bootstrap.mean[group], "bootstrap", bootstrap.se[group]),
        ]
    layout = Layout(
        rows=("p",),
        columns=("quantity",),
        title="Section 5.2. The fit to the capacitors, and its Kolmogorov-Smirnov tests",
        formats={"theta": ".5f", "lambda": ".4e", "ks_statistic": ".5f", "ks_pvalue": ".5f"},
        labels={"theta": "θ", "lambda": "λ", "ks_statistic": "K-S", "ks_pvalue": "p-value"},
    )
    return Table(layout, cells)
