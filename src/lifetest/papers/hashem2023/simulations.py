"""The simulation of Tables 5 to 10.

The tally `m/variant/predictor/quantity` has one value for each sample (cycle, then group) and s.
"""

import dataclasses
import functools
from collections.abc import Callable, Iterable

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.levels import median_and_ends
from lifetest.methods.ranked_sets.exact_law import exact_law
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.designs import (
    BAYES,
    CUT,
    DIVERGENT,
    EXACT_BAYES,
    TIME_LIMIT,
    Settings,
    combined,
)
from lifetest.papers.hashem2023.predictors import bayes_point, plug_in
from lifetest.papers.hashem2023.replications import (
    Values,
    draw_times,
    experiment_of,
    heavier_nodes,
    over_posteriors,
    true_model,
)
from lifetest.papers.hashem2023.scores import (
    error_scores,
    estimation_scores,
    interval_scores,
    plug_in_coverage,
    point_scores,
    trend_scores,
)
from lifetest.papers.hashem2023.variants import PAPERS_LAWS, both_laws

Tallies = dict[str, Tally]

# The last part of the names of the tallies that Tables 5 to 10 print.
_PRINTED = {"actual", "mean", "bias", "mspe", "lower", "upper", "length", "coverage"}
_BAYES = (*BAYES, "ge_0.5")  # the last as Table 9 is headed
_DROPPED_FOR_EXACT = 2e-5  # of the posterior; only the paper's LINEX predictors feel its far tail
_LAST_STEP = 0.05  # to a percentile, and taken too; all but one in a thousand are below 0.01


def study(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> Tallies:
    """Predict the censored failures by every law and predictor, and score the predictions."""
    model, accuracy = job.settings["model"], job.settings["study"]["accuracy"]
    truth, level = true_model(design, model), model["level"]

    def values(experiment: Experiment, actual: Floats) -> Values:
        def predict(posterior: Posterior, rows: Integers) -> Values:
            return _by_sample(
                bayes_predictions(posterior, sample[rows], level, accuracy["times"])
                for sample in experiment.samples
            )

        found = over_posteriors(experiment, predict, accuracy)
        fitted = RampStress(found["theta"], found["log_lambda"], truth.ramp_power)
        scores = {"actual": actual} | estimation_scores(found, truth)
        for name, law in PAPERS_LAWS.items():
            own = _by_sample(plug_in(law, fitted, sample, level) for sample in experiment.samples)
            found |= {f"{name}/{key}": value for key, value in own.items()}
            scores |= point_scores(name, found, actual) | interval_scores(name, found, actual)
        scores |= interval_scores(EXACT_BAYES, found, actual)
        scores |= error_scores(f"{EXACT_BAYES}/sel", found, actual)
        scores |= trend_scores(found, experiment, truth, len(model["stress"]))
        scores[f"covered/{EXACT_BAYES}"] = scores[f"{EXACT_BAYES}/cpi/coverage"]
        return scores | plug_in_coverage(experiment, fitted, truth, actual, level)

    return for_each_m(draw_times(design, model, size, rng), model, values)


def bayes_predictions(
    posterior: Posterior, sample: RankedSample, level: float, nodes: int
) -> Values:
    """Return `variant/predictor` for the Bayes predictors, and the exact mean and limits."""
    tabulate = functools.partial(Predictive.of, nodes=nodes, negligible=1e-9)
    future = tabulate(both_laws, posterior, sample)
    if (future.last + future.waits).max() <= TIME_LIMIT:  # the same table then serves
        stopped = dataclasses.replace(future, stopped=True)
    else:
        stopped = tabulate(both_laws, posterior, sample, limit=TIME_LIMIT)
    found = {}
    for cut, table, predictors in ((STATED, future, _BAYES), (CUT, stopped, [DIVERGENT])):
        for predictor in predictors:
            halves = bayes_point(table, predictor).reshape(-1, 2, sample.running).swapaxes(0, 1)
            for law, values in zip(PAPERS_LAWS, halves, strict=True):
                found[f"{combined(law, cut)}/{predictor}"] = values
    future = tabulate(exact_law, heavier_nodes(posterior, _DROPPED_FOR_EXACT), sample)
    lower, upper = future.percentiles(median_and_ends(level)[1:], tolerance=_LAST_STEP)
    exact = {"sel": future.mean(), "lower": lower, "upper": upper}
    return found | {f"{EXACT_BAYES}/{name}": values for name, values in exact.items()}


def for_each_m(
    times: Floats, model: Settings, values: Callable[[Experiment, Floats], Values]
) -> Tallies:
    """Censor the same samples at each m, as the paper does, and tally what is found."""
    tallies: Tallies = {}
    for seen in model["seen"]:
        experiment = experiment_of(times, seen, model)
        actual = times[..., seen:].reshape(len(times), len(experiment.samples), -1)
        for name, scores in values(experiment, actual).items():
            tallies[f"{seen}/{name}"] = Tally.of(scores, keep=name.split("/")[-1] in _PRINTED)
    return tallies


def _by_sample(each: Iterable[Values]) -> Values:
    each = list(each)
    return {name: np.stack([values[name] for values in each], axis=1) for name in each[0]}
