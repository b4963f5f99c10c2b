"""Forecasts and fixed-time bootstraps, against lives that are simulated in full and sorted."""

import numpy as np
import pytest
from scipy import stats

from lifetest.methods.distributions.lifetimes import EXPONENTIAL, WEIBULL
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.location_scale_ml import ml_scale
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.prediction import forecasts
from lifetest.methods.prediction.calibration import Calibration
from lifetest.methods.prediction.intervals import ml_pivot
from lifetest.methods.samples.fixed_time import draw_fixed_time
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.goodness_of_fit import fixed_time_ks_bootstrap


def test_pivot_forecasts_split_the_later_failures_as_stated(rng):
    scheme, ranks = Scheme(20, (2, 3, 6, 7)), [8, 20]
    lives = np.sort(rng.lognormal(3, 0.7, (20_000, 20)), axis=1)
    pivot, observed = ml_pivot(NORMAL, scheme, 20_000, rng=rng), lives[:, scheme.columns]
    found = forecasts.pivot_forecasts(
        pivot, ml_scale(NORMAL), observed, ranks, logged=True, level=0.9, rng=rng
    )
    for rank, forecast in zip(ranks, found, strict=True):
        ends = np.array([forecast.interval.lower, forecast.median, forecast.interval.upper])
        proportions = (lives[:, rank - 1] < ends).mean(axis=1)
        assert proportions == pytest.approx([0.05, 0.5, 0.95], abs=0.012)


def test_the_monte_carlo_error_matches_the_spread_of_reruns(rng, monkeypatch):
    monkeypatch.setattr(forecasts, "BOOTSTRAP_DRAWS", 4000)
    fit = fit_model(
        WEIBULL,
        Observations.right_censored(np.arange(1.0, 12), np.arange(11) < 10, counts=[1] * 10 + [10]),
    )
    scheme, found = Scheme.first(10, 20), []
    for _ in range(40):
        calibration = Calibration.simulate(fit, scheme, 11.0, 2000, rng=rng)
        (forecast,) = forecasts.calibrated_forecasts(calibration, scheme, 11.0, [15], rng=rng)
        found.append((forecast.interval.upper, forecast.interval.upper_se))
    limits, errors = np.transpose(found)
    assert errors.mean() == pytest.approx(limits.std(ddof=1), rel=0.35)


def test_fixed_time_tests_have_binomial_counts_and_truncated_times(rng):
    (tests,) = draw_fixed_time(EXPONENTIAL, [1.0], 4, 1.5, 5000, rng=rng)
    counts = tests.failures.sum(axis=1)
    assert counts.mean() == pytest.approx(4 * stats.expon.cdf(1.5), abs=0.05)
    assert stats.kstest(tests.values[tests.failures > 0], stats.truncexpon(1.5).cdf).pvalue > 0.001
    assert ((tests.values[:, -1] == 1.5) == (counts < 4)).all()


def test_the_fixed_time_distance_is_the_largest_gap_and_its_p_values_are_uniform(rng):
    p_values, grid = [], np.linspace(0, 0.8, 20_001)
    for lives in np.sort(rng.weibull(2, (100, 30)), axis=1):
        times = lives[lives < 0.8]
        test = fixed_time_ks_bootstrap(WEIBULL, times, 30, 0.8, draws=99, rng=rng)
        p_values.append(test.p_value)
    fit = fit_model(WEIBULL, Observations.right_censored(np.minimum(lives, 0.8), lives < 0.8))
    gaps = np.searchsorted(times, grid) / 30 - WEIBULL.cdf(grid, *fit.estimates)
    assert test.statistic == pytest.approx(abs(gaps).max(), abs=1e-4)
    assert stats.kstest(p_values, "uniform").pvalue > 0.001
