import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from lifetest.errors import InputError
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.approximate_ml import LinearScore, approximate_ml_scale
from lifetest.methods.estimation.linear import OrderMoments
from lifetest.methods.estimation.pivot_scales import PIVOT_SCALES, density_weights
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

GAPS = Scheme(14, (3, 4, 7, 8, 11))
schemes = st.sets(st.integers(1, 15), min_size=2).map(lambda s: Scheme(16, tuple(sorted(s))))


def draw(scheme, size, rng):
    return np.log(draw_hazards(scheme, size, rng=rng))


def log_likelihood(z, scheme):
    cells = np.diff(stats.gumbel_l.cdf(z), prepend=0)
    censored = scheme.missed @ np.log(cells) + scheme.running * stats.gumbel_l.logsf(z[-1])
    return stats.gumbel_l.logpdf(z).sum() + censored


@pytest.mark.parametrize("name", PIVOT_SCALES)
@given(scheme=schemes, shift=st.floats(-50, 50), factor=st.floats(0.01, 100))
def test_scales_are_equivariant(name, scheme, shift, factor):
    samples, estimator = draw(scheme, 3, np.random.default_rng(0)), PIVOT_SCALES[name]
    moved = estimator(shift + factor * samples, scheme)
    np.testing.assert_allclose(moved, factor * estimator(samples, scheme), rtol=1e-7)


@pytest.mark.parametrize("name", PIVOT_SCALES)
def test_one_failure_gives_no_scale(name):
    with pytest.raises(InputError, match="two seen failures"):
        PIVOT_SCALES[name](np.ones((1, 1)), Scheme.first(1, 4))


def test_weighted_distances_match_a_distance_for_each_rank():
    a, b, c, d = 0.5, 1.25, 2.0, 3.5
    sample = 7 + np.array([0, a, b, c, d])
    distances = np.array([a, a, 1, a, *[(a + b) / 2] * 2, b, c, *[(c + d) / 2] * 2, d, d, d, d])
    all_ranks = density_weights(14) * ~np.isin(range(1, 15), (1, 3))
    observed = all_ranks * np.isin(range(1, 15), GAPS.ranks)
    expected = {
        "u1": np.average(distances, weights=observed),
        "u2": np.average(distances, weights=all_ranks),
        "u3": stats.gmean(distances, weights=observed),
        "u4": stats.gmean(distances, weights=all_ranks),
    }
    assert {name: PIVOT_SCALES[name](sample, GAPS) for name in expected} == pytest.approx(expected)


def test_the_linear_score_is_the_tangent_of_the_true_one():
    score, steps = LinearScore.of(GAPS), 1e-4 * np.eye(GAPS.seen)

    def gradient(z):
        return np.array([log_likelihood(z + h, GAPS) - log_likelihood(z - h, GAPS) for h in steps])

    at = score.quantiles
    np.testing.assert_allclose(score.value, gradient(at) / 2e-4, atol=1e-5)
    for step in steps:
        curvature = (gradient(at - step) - gradient(at + step)) / 4e-8
        np.testing.assert_allclose(score.matvec(step / 1e-4), curvature, atol=1e-4)


def test_the_approximate_mle_is_near_the_mle_in_a_large_sample(rng):
    scheme = Scheme.from_runs(20, 100, 30, 100, 10, 40, 100)
    sample = draw(scheme, 1, rng)[0]

    def loss(p):
        return scheme.seen * p[1] - log_likelihood((sample - p[0]) / np.exp(p[1]), scheme)

    exact = np.exp(optimize.minimize(loss, [0, 0], method="Nelder-Mead").x[1])
    assert approximate_ml_scale(sample, scheme) == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize("name", ["best_unbiased", "best_invariant", "simplified_unbiased"])
def test_linear_estimators_have_the_moments_they_state(name, rng):
    estimator = getattr(OrderMoments.of(SEV, GAPS), name)()
    estimates = estimator(draw(GAPS, 100_000, rng))
    np.testing.assert_allclose(estimates.mean(axis=0), estimator.mean, atol=0.006)
    np.testing.assert_allclose(np.cov(estimates.T), estimator.covariance, atol=0.005)
    np.testing.assert_allclose(estimator(np.ones(GAPS.seen)), [1, 0], atol=1e-12)


def test_the_blie_minimises_mean_squared_error_among_invariant_weights():
    moments = OrderMoments.of(SEV, GAPS)
    for row, weights in enumerate(moments.best_invariant().weights):
        found = optimize.minimize(
            lambda w, row=row: w @ moments.covariances @ w + (w @ moments.means - row) ** 2,
            np.zeros(GAPS.seen),
            constraints={"type": "eq", "fun": lambda w, row=row: w.sum() - (1 - row)},
            tol=1e-14,
        )
        np.testing.assert_allclose(weights, found.x, atol=1e-5)
