import numpy as np
import pytest
from scipy import stats

from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample, draw_ranked_hazards
from lifetest.papers.hashem2023.variants import (
    both_distributions,
    same_rank_distribution,
    stated_distribution,
)

KNOWN = Posterior.at(RampStress(0.21, np.log(1.67), 0.5))
ADDED_HAZARDS = np.array([0.05, 0.4, 1.5])


def survival(distribution, running):
    sample = RankedSample.of([0.3, 0.5], 2.0, 2 + running)
    return distribution(KNOWN, sample)(ADDED_HAZARDS[:, None, None])[:, :, 0]


@pytest.mark.parametrize("running", [1, 2, 3, 4])
def test_the_stated_distribution_is_that_of_a_fresh_ranked_set_sample(running, rng):
    fresh = draw_ranked_hazards(running, 40_000, rng=rng)
    simulated = (fresh[:, :, None] > ADDED_HAZARDS).mean(axis=0)
    assert survival(stated_distribution, running) == pytest.approx(simulated, abs=0.01)


@pytest.mark.parametrize("running", [1, 2, 3, 4])
def test_same_rank_is_one_incomplete_beta_function_within_another(running):
    s = np.arange(1, running + 1)[:, None]
    rank = stats.beta(s, running - s + 1)
    expected = rank.sf(rank.cdf(-np.expm1(-ADDED_HAZARDS)))
    assert survival(same_rank_distribution, running) == pytest.approx(expected, abs=1e-9)


def test_both_distributions_stacks_the_two():
    stacked = np.vstack([survival(stated_distribution, 3), survival(same_rank_distribution, 3)])
    assert survival(both_distributions, 3) == pytest.approx(stacked)


def test_the_stated_distribution_expects_the_last_unit_too_early():
    sample = RankedSample.of([0.3, 0.5, 0.6, 0.8], 2.0, 5)
    stated, exact = (
        Predictive.of(distribution, KNOWN, sample).mean()
        for distribution in (stated_distribution, exact_distribution)
    )
    assert stated < exact
