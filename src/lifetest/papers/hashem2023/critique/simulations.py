"""Two simulations that test what the paper concludes from its own."""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_law import exact_law
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.montecarlo.designs import Design
from lifetest.papers.hashem2023.designs import (
    EXACT_BAYES,
)
from lifetest.papers.hashem2023.replications import (
    Values,
    draw_times,
    over_posteriors,
    true_model,
)
from lifetest.papers.hashem2023.scores import (
    covered,
    estimation_scores,
    plug_in_coverage,
)
from lifetest.papers.hashem2023.simulations import Tallies, for_each_m


def other_truths(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> Tallies:
    """Measure what each interval covers at other parameters, under the same prior."""
    model = job.settings["model"]
    truth, level = true_model(design, model), model["level"]

    def values(experiment: Experiment, actual: Floats) -> Values:
        def cover(posterior: Posterior, rows: Integers) -> Values:
            held = covered(exact_law, posterior, experiment[rows].samples, actual[rows], level)
            return {f"covered/{EXACT_BAYES}": held}

        found = over_posteriors(experiment, cover, job.settings["other_truths"]["accuracy"])
        fitted = RampStress(found.pop("theta"), found.pop("log_lambda"), truth.ramp_power)
        return found | plug_in_coverage(experiment, fitted, truth, actual, level)

    return for_each_m(draw_times(design, model, size, rng), model, values)


def ordinary_samples(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> Tallies:
    """Estimate θ and λ under the same prior from ordinary Type II samples of the same size."""
    model = job.settings["model"]

    def values(ranked: Experiment, _: Floats) -> Values:
        experiment = OrdinaryExperiment(ranked.samples, ranked.prior, ranked.ramp_power)
        found = over_posteriors(
            experiment, lambda *_: {}, job.settings["ordinary_samples"]["accuracy"]
        )
        return estimation_scores(found, true_model(design, model))

    return for_each_m(draw_times(design, model, size, rng, ranked=False), model, values)


class OrdinaryExperiment(Experiment):
    """The same times, read as the first failures of n units that were not ranked."""

    def log_density(self, model: RampStress) -> Floats:
        """Return the log posterior density in θ and the level, up to a constant."""
        density = self.prior.log_density(model) + model.log_lambda
        for sample in self.samples:
            density += model.log_density(sample.times.T[:, :, None], sample.stress).sum(axis=0)
            density -= sample.running * model.cumulative_hazard(sample.last, sample.stress)
        return density
