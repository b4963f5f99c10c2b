"""How well each replication's estimates and predictions did, under the names of their tallies."""

from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_law import exact_law
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.ranked_sets.predictive import Law, Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.designs import CUT, DIVERGENT, FINITE, OWN_LAW, POINTS, combined
from lifetest.papers.hashem2023.replications import Values
from lifetest.papers.hashem2023.variants import PAPERS_LAWS


def error_scores(name: str, found: Values, actual: Floats) -> Values:
    """Score one predictor against the actual failure."""
    error = found[name] - actual
    return {f"{name}/mean": found[name], f"{name}/bias": error, f"{name}/mspe": error**2}


def point_scores(law: str, found: Values, actual: Floats) -> Values:
    """Score each predictor against the actual failure, and against the plug-in law (own_law)."""
    scores = {f"{law}/{DIVERGENT}/infinite": np.isinf(found[f"{law}/{DIVERGENT}"]).astype(float)}
    for predictor in (*POINTS, "ge_0.5"):
        cut = CUT if predictor == DIVERGENT else STATED
        name = f"{combined(law, cut)}/{predictor}"
        own = f"{combined(law, OWN_LAW, cut)}/{predictor}"
        offset = found[name] - found[f"{law}/bup"]
        scores |= error_scores(name, found, actual)
        scores |= {f"{own}/bias": offset, f"{own}/mspe": offset**2 + found[f"{law}/variance"]}
        for rival in ("bup", "sel"):  # paired, since the predictors differ far less than they err
            rivals_error = found[f"{law}/{rival}"] - actual
            scores[f"{name}/mspe over {rival}"] = scores[f"{name}/mspe"] - rivals_error**2
        scores[f"{name}/bias over sel"] = found[name] - found[f"{law}/sel"]
    return scores


def interval_scores(variant: str, found: Values, actual: Floats) -> Values:
    """Return the limits and the length of an interval, and whether it held the failure."""
    lower, upper = found[f"{variant}/lower"], found[f"{variant}/upper"]
    held = ((lower <= actual) & (actual <= upper)).astype(float)
    scores = {"lower": lower, "upper": upper, "length": upper - lower, "coverage": held}
    return {f"{variant}/cpi/{quantity}": value for quantity, value in scores.items()}


def trend_scores(found: Values, experiment: Experiment, truth: RampStress, groups: int) -> Values:
    """Return how far each stated score exceeds that of the s before, and of the group before.

    The differences are taken within a replication, and are 0 for the first s or group. A failure's
    own scatter would drown them, so each error is averaged over the true law of that failure.
    """
    known = Posterior.at(_repeated(truth, len(found["theta"])))
    futures = [Predictive.of(exact_law, known, sample, nodes=24) for sample in experiment.samples]
    mean = np.stack([future.mean() for future in futures], axis=1)
    variance = np.stack([future.variance() for future in futures], axis=1)
    scores = {f"{STATED}/cpi/length": found[f"{STATED}/upper"] - found[f"{STATED}/lower"]}
    for name in (f"{STATED}/{predictor}" for predictor in FINITE):
        error = found[name] - mean
        scores |= {f"{name}/bias": error, f"{name}/mspe": error**2 + variance}
    steps = {}
    for name, score in scores.items():
        by_group = score.reshape(len(score), -1, groups, score.shape[-1])
        for key, axis in (("p", 2), ("s", 3)):
            step = np.diff(by_group, axis=axis, prepend=by_group.take([0], axis=axis))
            steps[f"{name} over previous {key}"] = step.reshape(score.shape)
    return steps


def _repeated(truth: RampStress, size: int) -> RampStress:
    ones = np.ones(size)
    return RampStress(truth.theta * ones, truth.log_lambda * ones, truth.ramp_power)


def estimation_scores(found: Values, truth: RampStress) -> Values:
    """Score the posterior means of θ and λ."""
    return {
        "squared error/theta": (found["theta"] - truth.theta) ** 2,
        "squared error/lambda": (np.exp(found["log_lambda"]) - truth.lambda_) ** 2,
        "own_grid": found["own_grid"],
    }


def covered(
    law: Law, posterior: Posterior, samples: Sequence[RankedSample], actual: Floats, level: float
) -> Floats:
    """Tell whether each interval holds its failure: that takes one probability, and no root."""
    chances = [
        Predictive.of(law, posterior, sample, nodes=1).cdf(actual[:, place])
        for place, sample in enumerate(samples)
    ]
    return (np.abs(np.stack(chances, axis=1) - 0.5) <= level / 2).astype(float)


def plug_in_coverage(
    experiment: Experiment, fitted: RampStress, truth: RampStress, actual: Floats, level: float
) -> Values:
    """Tell whether each law's intervals hold, at the estimates and at the true parameters."""
    known = _repeated(truth, len(actual))
    return {
        f"covered/{name} law, {parameters}": covered(
            law, Posterior.at(model), experiment.samples, actual, level
        )
        for name, law in (PAPERS_LAWS | {"exact": exact_law}).items()
        for parameters, model in (("plug-in", fitted), ("true parameters", known))
    }
