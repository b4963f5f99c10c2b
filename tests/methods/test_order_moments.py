import mpmath
import numpy as np
import pytest
from scipy import stats

from lifetest.methods.distributions.location_scale import NORMAL, SEV
from lifetest.methods.samples.moments import (
    expected_order_statistic,
    expected_order_statistics,
    order_covariances,
)
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

PEERS = [(SEV, stats.gumbel_l), (NORMAL, stats.norm)]


@pytest.mark.parametrize(("family", "scipy_family"), PEERS)
def test_the_families_match_scipy(family, scipy_family):
    z, step = np.linspace(-6, 2.5, 18), 1e-5
    np.testing.assert_allclose(family.log_density(z), scipy_family.logpdf(z))
    np.testing.assert_allclose(family.hazard(z), scipy_family.pdf(z) / scipy_family.sf(z))
    np.testing.assert_allclose(family.quantile(scipy_family.cdf(z)), z, atol=1e-9)
    slope = (scipy_family.logpdf(z + step) - scipy_family.logpdf(z - step)) / (2 * step)
    np.testing.assert_allclose(family.score(z), -slope, atol=1e-7)


def test_drawn_hazards_have_the_beta_distribution_of_their_rank(rng):
    scheme = Scheme(12, (2, 3, 7, 11))
    uniforms = -np.expm1(-draw_hazards(scheme, 5000, rng=rng))
    for rank, column in zip(scheme.ranks, uniforms.T, strict=True):
        assert stats.kstest(column, stats.beta(rank, 13 - rank).cdf).pvalue > 0.001


@pytest.mark.parametrize(("rank", "n"), [(1, 1), (1, 100), (2, 10), (37, 60), (100, 100)])
def test_extreme_value_means_match_the_alternating_sum(rank, n):
    with mpmath.workdps(80):
        terms = (
            (-1) ** i * mpmath.binomial(rank - 1, i) * (mpmath.euler + mpmath.log(m)) / m
            for i, m in enumerate(range(n - rank + 1, n + 1))
        )
        exact = -rank * mpmath.binomial(n, rank) * mpmath.fsum(terms)
    assert expected_order_statistic(SEV, rank, n) == pytest.approx(float(exact), abs=1e-11)


@pytest.mark.parametrize(("family", "scipy_family"), PEERS)
@pytest.mark.parametrize("n", [2, 15])
def test_moments_add_up_to_those_of_the_unsorted_sample(family, scipy_family, n):
    covariances = order_covariances(family, tuple(range(1, n + 1)), n)
    assert expected_order_statistics(family, n).mean() == pytest.approx(
        scipy_family.mean(), abs=1e-11
    )
    assert covariances.sum() / n == pytest.approx(scipy_family.var(), abs=1e-11)


def test_covariances_match_sorted_samples(rng):
    samples = np.sort(stats.gumbel_l.rvs(size=(200_000, 8), random_state=rng))[:, [0, 3, 4, 7]]
    np.testing.assert_allclose(
        order_covariances(SEV, (1, 4, 5, 8), 8), np.cov(samples.T), atol=0.02
    )
