"""Our own simulations, which test what the paper concludes."""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.kolmogorov import ks_statistic
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.hashem2023.data import TimesByStress, fit_capacitors, fit_complete_groups
from lifetest.papers.hashem2023.designs import EXACT_BAYES
from lifetest.papers.hashem2023.posteriors import NamedArrays, map_posteriors
from lifetest.papers.hashem2023.scores import estimation_scores, interval_covers, plug_in_coverage
from lifetest.papers.hashem2023.simulations import (
    draw_times,
    posterior_means,
    tally_each_m,
    true_model,
)


def other_truths(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Measure each interval's coverage at other true values of θ and λ, under the same prior."""
    settings, accuracy = job.settings["model"], job.settings["other_truths"]["accuracy"]
    truth, level = true_model(design, settings), settings["level"]

    def score(experiment: Experiment, actual: Floats) -> NamedArrays:
        def exact_coverage(posterior: Posterior, rows: Integers) -> NamedArrays:
            samples = experiment[rows].samples
            covers = interval_covers(exact_distribution, posterior, samples, actual[rows], level)
            return {f"covered/{EXACT_BAYES}": covers}

        results = map_posteriors(experiment, exact_coverage, accuracy)
        estimates = posterior_means(results, experiment)
        scores = {name: results[name] for name in (f"covered/{EXACT_BAYES}", "own_grid")}
        return scores | plug_in_coverage(experiment, estimates, truth, actual, level)

    return tally_each_m(draw_times(design, settings, size, rng), settings, score)


def ordinary_samples(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Estimate θ and λ under the same prior, from simple random samples of the same size."""
    settings, accuracy = job.settings["model"], job.settings["ordinary_samples"]["accuracy"]

    def score(ranked: Experiment, actual: Floats) -> NamedArrays:
        experiment = OrdinaryExperiment(ranked.samples, ranked.prior, ranked.ramp_power)
        estimates = map_posteriors(experiment, lambda posterior, rows: {}, accuracy)
        return estimation_scores(estimates, true_model(design, settings))

    return tally_each_m(draw_times(design, settings, size, rng, ranked=False), settings, score)


class OrdinaryExperiment(Experiment):
    """An experiment whose samples are the first failures of n units that were not ranked."""

    def log_density(self, model: RampStress) -> Floats:
        """Return the log posterior density, up to a constant, from the Type II likelihood."""
        density = self.prior.log_density(model) + model.log_lambda  # λ is the grid's Jacobian
        for sample in self.samples:
            density += model.log_density(sample.times.T[:, :, None], sample.stress).sum(axis=0)
            density -= sample.running * model.cumulative_hazard(sample.last, sample.stress)
        return density


def bootstrap(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Bootstrap the capacitors' Kolmogorov-Smirnov tests, refitting the model to every sample.

    The mean of the tally `each` is the p-value of each group, and that of `largest` is the p-value
    of the largest of the groups' statistics.
    """
    groups, model = fit_capacitors(job)
    resampled = {}
    for stress, times in groups.items():
        hazards = draw_hazards(Scheme.complete(len(times)), size, rng=rng)
        resampled[stress] = model.from_hazard(hazards, stress)
    refit = fit_complete_groups(resampled, model.ramp_power).model
    refit_columns = RampStress(np.c_[refit.theta], np.c_[refit.log_lambda], model.ramp_power)
    simulated = _ks_statistics(resampled, refit_columns)
    observed = _ks_statistics(groups, model)
    largest = simulated.max(axis=1)
    return {
        "each": Tally.of(unless_failed(simulated >= observed, simulated)),
        "largest": Tally.of(unless_failed(largest >= observed.max(), largest)),
    }


def _ks_statistics(groups: TimesByStress, model: RampStress) -> Floats:
    """Return the statistics with the groups along the last axis."""
    return np.array([ks_statistic(model.cdf(times, stress)) for stress, times in groups.items()]).T
