"""Kolmogorov-Smirnov tests of the capacitors that allow for the fitting."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.kolmogorov import ks_statistic
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.hashem2023.capacitors import fit_groups, read_and_fit
from lifetest.papers.hashem2023.data import Groups


def _distances(groups: Groups, model: RampStress) -> Floats:
    return np.array([ks_statistic(model.cdf(times, d)) for d, times in groups.items()]).T


def bootstrap(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Count how often data drawn from the fit lie as far from their own fit as the real ones."""
    groups, model = read_and_fit(job)
    drawn = {
        d: model.from_hazard(draw_hazards(Scheme.complete(len(t)), size, rng=rng), d)
        for d, t in groups.items()
    }
    fit = fit_groups(drawn, model.ramp_power).model
    refitted = RampStress(np.c_[fit.theta], np.c_[fit.log_lambda], model.ramp_power)
    simulated, observed = _distances(drawn, refitted), _distances(groups, model)
    largest = simulated.max(axis=1)
    return {
        "each": Tally.of(unless_failed(simulated >= observed, simulated)),
        "largest": Tally.of(unless_failed(largest >= observed.max(), largest)),
    }
