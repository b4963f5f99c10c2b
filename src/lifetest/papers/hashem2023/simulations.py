"""The simulation study of section 6, which gives Tables 5 to 10.

Its tallies are named `m/variant/predictor/quantity`. Each has a row for each sample (the cycles
and, within each, the groups) and a column for each s.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.arguments import median_and_ends
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior, Posterior
from lifetest.methods.ranked_sets.predictive import FutureDistribution, Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample, draw_ranked_hazards
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.designs import (
    BAYES_PREDICTORS,
    EXACT_BAYES,
    INFINITE_PREDICTOR,
    TABLE_9_PREDICTOR,
    TIME_CUTOFF,
    TIME_LIMIT,
    Settings,
    combine_variants,
)
from lifetest.papers.hashem2023.posteriors import NamedArrays, drop_light_nodes, map_posteriors
from lifetest.papers.hashem2023.scores import (
    error_scores,
    estimation_scores,
    interval_scores,
    plug_in_coverage,
    point_scores,
    trend_scores,
)
from lifetest.papers.hashem2023.variants import (
    PAPER_DISTRIBUTIONS,
    bayes_prediction,
    both_distributions,
    plug_in_predictions,
)

# Tables 5 to 10 print these quantities, so their tallies keep the replications' own values.
_PRINTED_QUANTITIES = {"actual", "mean", "bias", "mspe", "lower", "upper", "length", "coverage"}
# The exact method may drop more of the posterior: only the LINEX predictors need its far tail.
_EXACT_DROPPED_MASS = 2e-5
# The search for a percentile ends after a step below this. All but 0.1% of those are below 0.01.
_PERCENTILE_TOLERANCE = 0.05


def study(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Predict the censored failures by every distribution and predictor, and score the results."""
    settings, accuracy = job.settings["model"], job.settings["study"]["accuracy"]
    truth, level = true_model(design, settings), settings["level"]

    def score(experiment: Experiment, actual: Floats) -> NamedArrays:
        predictions = _all_predictions(experiment, level, accuracy)
        estimates = posterior_means(predictions, experiment)
        scores = {"actual": actual} | estimation_scores(predictions, truth)
        for variant in PAPER_DISTRIBUTIONS:
            scores |= point_scores(variant, predictions, actual)
            scores |= interval_scores(variant, predictions, actual)
        scores |= interval_scores(EXACT_BAYES, predictions, actual)
        scores |= error_scores(f"{EXACT_BAYES}/sel", predictions, actual)
        scores |= trend_scores(predictions, experiment, truth, len(settings["stress"]))
        scores[f"covered/{EXACT_BAYES}"] = scores[f"{EXACT_BAYES}/cpi/coverage"]
        return scores | plug_in_coverage(experiment, estimates, truth, actual, level)

    return tally_each_m(draw_times(design, settings, size, rng), settings, score)


def true_model(design: Design, settings: Settings) -> RampStress:
    """Return the model that a design draws from. `settings` is the config's section `model`."""
    return RampStress(design["theta"], np.log(design["lambda"]), settings["ramp_power"])


def draw_times(
    design: Design, settings: Settings, size: int, rng: np.random.Generator, *, ranked: bool = True
) -> Floats:
    """Draw sorted ranked set samples, or simple random ones, of shape (size, cycles, groups, n)."""
    n = settings["set_size"]
    shape = (size, design["cycles"], len(settings["stress"]))
    if ranked:
        hazards = draw_ranked_hazards(n, math.prod(shape), rng=rng)
    else:
        hazards = draw_hazards(Scheme.complete(n), math.prod(shape), rng=rng)
    stress = np.array(settings["stress"])[:, None]
    return true_model(design, settings).from_hazard(hazards.reshape(*shape, n), stress)


def censored_experiment(times: Floats, m: int, settings: Settings) -> Experiment:
    """Return the experiment that observes the first m of each sample from `draw_times`."""
    _, cycles, _, n = times.shape
    samples = []
    for cycle in range(cycles):
        for group, stress in enumerate(settings["stress"]):
            samples.append(RankedSample.of(times[:, cycle, group, :m], stress, n))
    return Experiment(samples, LomaxPrior(*settings["prior"]), settings["ramp_power"])


def tally_each_m(
    times: Floats, settings: Settings, score: Callable[[Experiment, Floats], NamedArrays]
) -> dict[str, Tally]:
    """Censor the same samples at each m, as the paper does, and tally their scores.

    `score` is called with the censored experiment and the actual times of its later failures.
    """
    tallies = {}
    for m in settings["seen"]:
        experiment = censored_experiment(times, m, settings)
        actual = times[..., m:].reshape(len(times), len(experiment.samples), -1)
        for name, values in score(experiment, actual).items():
            quantity = name.split("/")[-1]
            tallies[f"{m}/{name}"] = Tally.of(values, keep=quantity in _PRINTED_QUANTITIES)
    return tallies


def posterior_means(results: NamedArrays, experiment: Experiment) -> RampStress:
    """Return the model at each replication's estimates, from the results of `map_posteriors`."""
    return RampStress(results["theta"], results["log_lambda"], experiment.ramp_power)


def _all_predictions(experiment: Experiment, level: float, accuracy: Settings) -> NamedArrays:
    """Return the Bayes and the plug-in predictions, and the estimates that the latter use."""

    def predict_block(posterior: Posterior, rows: Integers) -> NamedArrays:
        by_sample = [
            bayes_predictions(posterior, sample[rows], level, accuracy["times"])
            for sample in experiment.samples
        ]
        return _stack_samples(by_sample)

    predictions = map_posteriors(experiment, predict_block, accuracy)
    estimates = posterior_means(predictions, experiment)
    for variant, distribution in PAPER_DISTRIBUTIONS.items():
        by_sample = [
            plug_in_predictions(distribution, estimates, sample, level)
            for sample in experiment.samples
        ]
        for name, values in _stack_samples(by_sample).items():
            predictions[f"{variant}/{name}"] = values
    return predictions


def bayes_predictions(
    posterior: Posterior, sample: RankedSample, level: float, nodes: int
) -> NamedArrays:
    """Return one sample's Bayes predictions, and the exact method's mean and prediction limits.

    They are named `variant/predictor`. The integrals over time use the given number of `nodes`.
    """

    def predictive(
        distribution: FutureDistribution, posterior: Posterior, limit: float = np.inf
    ) -> Predictive:
        return Predictive.of(
            distribution, posterior, sample, nodes=nodes, limit=limit, negligible=1e-9
        )

    def split_by_variant(stacked: Floats) -> dict[str, Floats]:
        halves = stacked.reshape(-1, 2, sample.running).swapaxes(0, 1)
        return dict(zip(PAPER_DISTRIBUTIONS, halves, strict=True))

    predictions = {}
    full = predictive(both_distributions, posterior)
    for predictor in (*BAYES_PREDICTORS, TABLE_9_PREDICTOR):
        for variant, values in split_by_variant(bayes_prediction(full, predictor)).items():
            predictions[f"{variant}/{predictor}"] = values

    if (full.last + full.waits).max() <= TIME_LIMIT:  # no node is beyond the limit, so reuse them
        truncated = replace(full, is_truncated=True)
    else:
        truncated = predictive(both_distributions, posterior, TIME_LIMIT)
    truncated_linex = bayes_prediction(truncated, INFINITE_PREDICTOR)
    for variant, values in split_by_variant(truncated_linex).items():
        predictions[f"{combine_variants(variant, TIME_CUTOFF)}/{INFINITE_PREDICTOR}"] = values

    exact = predictive(exact_distribution, drop_light_nodes(posterior, _EXACT_DROPPED_MASS))
    lower, upper = exact.percentiles(median_and_ends(level)[1:], tolerance=_PERCENTILE_TOLERANCE)
    predictions[f"{EXACT_BAYES}/sel"] = exact.mean()
    predictions[f"{EXACT_BAYES}/lower"] = lower
    predictions[f"{EXACT_BAYES}/upper"] = upper
    return predictions


def _stack_samples(by_sample: Sequence[NamedArrays]) -> NamedArrays:
    return {name: np.stack([arrays[name] for arrays in by_sample], axis=1) for name in by_sample[0]}
