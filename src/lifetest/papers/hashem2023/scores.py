"""Scoring the simulated predictions and estimates.

A score is a number for each replication, such as a squared error, whose mean a table reports. The
functions take `predictions` named `variant/predictor`, and return scores named
`variant/predictor/quantity`. These, and the `actual` later failures, have the shape
(replications, samples, s), where the samples run over the cycles and, within each, the groups.
"""

from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.ranked_sets.predictive import FutureDistribution, Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.designs import (
    FINITE_PREDICTORS,
    FITTED_ERRORS,
    INFINITE_PREDICTOR,
    POINT_PREDICTORS,
    TABLE_9_PREDICTOR,
    TIME_CUTOFF,
    combine_variants,
)
from lifetest.papers.hashem2023.posteriors import NamedArrays
from lifetest.papers.hashem2023.variants import PAPER_DISTRIBUTIONS

_TREND_NODES = 24


def error_scores(name: str, predictions: NamedArrays, actual: Floats) -> NamedArrays:
    """Return one predictor's value, error and squared error (equation 57)."""
    error = predictions[name] - actual
    return {f"{name}/mean": predictions[name], f"{name}/bias": error, f"{name}/mspe": error**2}


def point_scores(variant: str, predictions: NamedArrays, actual: Floats) -> NamedArrays:
    """Score all point predictors under one of the paper's two distributions.

    Each is scored against the actual failure, against the fitted distribution (the variant
    `own_law`), and against two other predictors. The last are paired differences, because the
    predictors differ from each other far less than from the failure.
    """
    is_infinite = np.isinf(predictions[f"{variant}/{INFINITE_PREDICTOR}"])
    scores = {f"{variant}/{INFINITE_PREDICTOR}/infinite": is_infinite.astype(float)}
    fitted_mean, fitted_variance = predictions[f"{variant}/bup"], predictions[f"{variant}/variance"]
    for predictor in (*POINT_PREDICTORS, TABLE_9_PREDICTOR):
        cutoff = TIME_CUTOFF if predictor == INFINITE_PREDICTOR else STATED
        name = f"{combine_variants(variant, cutoff)}/{predictor}"
        scores |= error_scores(name, predictions, actual)

        fitted_name = f"{combine_variants(variant, FITTED_ERRORS, cutoff)}/{predictor}"
        offset = predictions[name] - fitted_mean
        scores[f"{fitted_name}/bias"] = offset
        scores[f"{fitted_name}/mspe"] = offset**2 + fitted_variance

        for other in ("bup", "sel"):
            other_error = predictions[f"{variant}/{other}"] - actual
            scores[f"{name}/mspe over {other}"] = scores[f"{name}/mspe"] - other_error**2
        scores[f"{name}/bias over sel"] = predictions[name] - predictions[f"{variant}/sel"]
    return scores


def interval_scores(variant: str, predictions: NamedArrays, actual: Floats) -> NamedArrays:
    """Return an interval's limits and length, and whether it covers the failure (equation 58)."""
    lower, upper = predictions[f"{variant}/lower"], predictions[f"{variant}/upper"]
    return {
        f"{variant}/cpi/lower": lower,
        f"{variant}/cpi/upper": upper,
        f"{variant}/cpi/length": upper - lower,
        f"{variant}/cpi/coverage": ((lower <= actual) & (actual <= upper)).astype(float),
    }


def trend_scores(
    predictions: NamedArrays, experiment: Experiment, truth: RampStress, groups: int
) -> NamedArrays:
    """Return how far each score of the stated method exceeds that of the previous s, and group.

    The differences are taken within a replication, and are 0 for the first s or group. The variance
    of the actual failure would hide them, so each error is averaged over its true distribution.
    """
    known = point_posterior(truth, len(predictions["theta"]))
    true_distributions = [
        Predictive.of(exact_distribution, known, sample, nodes=_TREND_NODES)
        for sample in experiment.samples
    ]
    true_mean = np.stack([each.mean() for each in true_distributions], axis=1)
    true_variance = np.stack([each.variance() for each in true_distributions], axis=1)

    length = predictions[f"{STATED}/upper"] - predictions[f"{STATED}/lower"]
    scores = {f"{STATED}/cpi/length": length}
    for predictor in FINITE_PREDICTORS:
        name = f"{STATED}/{predictor}"
        error = predictions[name] - true_mean
        scores[f"{name}/bias"] = error
        scores[f"{name}/mspe"] = error**2 + true_variance

    differences = {}
    for name, score in scores.items():
        by_group = score.reshape(len(score), -1, groups, score.shape[-1])  # replication, q, p, s
        for index, axis in (("p", 2), ("s", 3)):
            difference = np.diff(by_group, axis=axis, prepend=by_group.take([0], axis=axis))
            differences[f"{name} over previous {index}"] = difference.reshape(score.shape)
    return differences


def estimation_scores(estimates: NamedArrays, truth: RampStress) -> NamedArrays:
    """Return the squared errors of the posterior means of θ and λ that `map_posteriors` gives."""
    return {
        "squared error/theta": (estimates["theta"] - truth.theta) ** 2,
        "squared error/lambda": (np.exp(estimates["log_lambda"]) - truth.lambda_) ** 2,
        "own_grid": estimates["own_grid"],
    }


def plug_in_coverage(
    experiment: Experiment, estimates: RampStress, truth: RampStress, actual: Floats, level: float
) -> NamedArrays:
    """Score the coverage of each distribution's interval, at the estimates and at the truth."""
    distributions = PAPER_DISTRIBUTIONS | {"exact": exact_distribution}
    posteriors = {
        "plug-in": Posterior.at(estimates),
        "true parameters": point_posterior(truth, len(actual)),
    }
    scores = {}
    for name, distribution in distributions.items():
        for parameters, posterior in posteriors.items():
            covers = interval_covers(distribution, posterior, experiment.samples, actual, level)
            scores[f"covered/{name} law, {parameters}"] = covers
    return scores


def interval_covers(
    distribution: FutureDistribution,
    posterior: Posterior,
    samples: Sequence[RankedSample],
    actual: Floats,
    level: float,
) -> Floats:
    """Return 1 where the equal-tailed prediction interval covers the actual failure, and else 0.

    The distribution function at the failure decides this, so the limits need not be solved for.
    """
    cdf_at_failure = [
        Predictive.of(distribution, posterior, sample, nodes=1).cdf(actual[:, index])
        for index, sample in enumerate(samples)
    ]
    return (np.abs(np.stack(cdf_at_failure, axis=1) - 0.5) <= level / 2).astype(float)


def point_posterior(model: RampStress, replications: int) -> Posterior:
    """Return, for each replication, a posterior with all its mass at the model's θ and λ."""
    ones = np.ones(replications)
    return Posterior.at(RampStress(model.theta * ones, model.log_lambda * ones, model.ramp_power))
