"""Fits to inspected and late-entering units, against scipy, closed forms and brute force."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from lifetest.errors import FitError
from lifetest.methods.distributions.lifetimes import MODELS, WEIBULL
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.nonparametric import turnbull
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.profile import profile_interval

INF = np.inf
# Last seen working, first seen failed, units, age at entry.
ROWS = [
    *((-INF, 2, 3, 0), (2, 4, 6, 0), (3, 7, 9, 1), (5, 5, 1, 0), (6.5, 6.5, 2, 4)),
    *((7, 9, 5, 0), (6, INF, 4, 2.5), (9, INF, 7, 0)),
]


def observed(rows):
    start, end, count, entry = np.array([(*row, 0)[:4] for row in rows], dtype=float).T
    plain = (start == end) | (end == INF)
    data = Observations(start[plain], (count * (end < INF))[plain], (count * (end == INF))[plain])
    if not plain.all():
        data = data.with_intervals(start[~plain], end[~plain], count[~plain])
    return data.with_entries(entry[entry > 0], count[entry > 0]) if entry.any() else data


def muth_survival(t, alpha, beta):
    x = np.maximum(t, 0) / beta
    return np.exp(alpha * x - np.expm1(alpha * x) / alpha) if t < INF else 0


SURVIVAL = {
    "weibull": lambda t, shape, scale: stats.weibull_min.sf(t, shape, scale=scale),
    "gamma": lambda t, shape, scale: stats.gamma.sf(t, shape, scale=scale),
    "lognormal": lambda t, mu, sigma: stats.lognorm.sf(t, sigma, scale=np.exp(mu)),
    "normal": stats.norm.sf,
    "sev": stats.gumbel_l.sf,
    "exponential": lambda t, scale: stats.expon.sf(t, scale=scale),
    "rayleigh": lambda t, scale: stats.rayleigh.sf(t, scale=scale),
    "muth": muth_survival,
    "loglogistic": lambda t, shape, scale: stats.fisk.sf(t, shape, scale=scale),
}


def log_likelihood(name, parameters):
    def survival(t):
        return SURVIVAL[name](t, *parameters)

    total = 0
    for start, end, count, entry in ROWS:
        half = 1e-5 * (start == end)
        probability = (survival(start - half) - survival(end + half)) / (2 * half or 1)
        total += count * np.log(probability / (survival(entry) if entry else 1))
    return total


@pytest.mark.parametrize("name", SURVIVAL)
def test_the_fit_maximises_a_likelihood_built_from_scipy(name):
    fit = fit_model(MODELS[name], observed(ROWS))
    best = np.array(fit.estimates)
    assert fit.log_likelihood == pytest.approx(log_likelihood(name, best), abs=1e-6)
    for step in 1e-4 * best * np.eye(len(best)):
        rise = log_likelihood(name, best + step) - log_likelihood(name, best - step)
        assert abs(rise) < 1e-7


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_fit_and_interval_follow_the_unit_of_time(name, unit):
    data = observed(ROWS)
    scaled = replace(data, values=data.values * unit)
    found = [profile_interval(fit_model(MODELS[name], one), 0.5) for one in (data, scaled)]
    assert np.array(found[1]) / unit == pytest.approx(found[0], rel=1e-5)


def test_the_limits_of_the_shape_are_where_the_likelihood_has_fallen_far_enough():
    fit = fit_model(WEIBULL, observed(ROWS))
    for shape in profile_interval(fit, "shape"):
        found = optimize.minimize_scalar(
            lambda scale, shape=shape: -log_likelihood("weibull", (shape, scale)), bounds=(4, 12)
        )
        assert 2 * (fit.log_likelihood + found.fun) == pytest.approx(3.8415, abs=1e-3)


def test_the_exponential_scale_is_the_time_at_risk_for_each_failure():
    fit = fit_model(MODELS["exponential"], observed([(10, 10, 2, 7), (30, INF, 3, 20)]))
    assert fit.parameters["scale"] == pytest.approx((2 * 3 + 3 * 10) / 2)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([(5, INF, 4, 1)], "no unit has failed"),
        ([(-INF, 5, 2), (-INF, 8, 1)], "no unit was ever seen working"),
        ([(2, 5, 2, 2), (3, 8, 1, 3)], "no unit was ever seen working"),
        ([(-INF, 5, 2), (5, INF, 9)], "inspected at one age"),
        ([(-INF, 5, 2), (5, 9, 3)], "one and the same age"),
        ([(4, 8, 3), (5, 9, 1), (6, INF, 2)], "one and the same age"),
        ([(-INF, 5, 4), (5, INF, 6), (-INF, 9, 2), (9, INF, 8)], "no older than the others"),
        ([(10.1, 10.1, 3, 10), (11, 11, 1, 10), (90, INF, 9, 10)], "entered late"),
    ],
)
@pytest.mark.parametrize("name", ["weibull", "lognormal", "gamma", "sev", "loglogistic"])
def test_a_likelihood_without_a_maximum_says_why(name, rows, reason):
    fit = fit_model(MODELS[name], observed(rows))
    assert not fit.has_maximum
    with pytest.raises(FitError, match=reason):
        fit.require_converged()


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_under_late_entry_a_weibull_maximum_is_found_just_when_there_is_one(seed):
    # As the shape falls to 0 the hazard tends to c/t; the slope of the likelihood there decides.
    rng = np.random.default_rng(seed)
    entry = rng.uniform(1, 3, 12)
    life = entry * np.exp(rng.exponential(size=12))
    time, failed = np.minimum(life, 9), life < 9
    rate = failed.sum() / np.log(time / entry).sum()
    slope = np.log(time[failed]).sum() - rate * (np.log(time) ** 2 - np.log(entry) ** 2).sum() / 2
    data = Observations.right_censored(time, failed).with_entries(entry, np.ones(12))
    assert fit_model(WEIBULL, data).converged == (slope > 0) or 0 < slope < 0.1


@pytest.mark.parametrize("name", ["weibull", "lognormal", "gamma", "loglogistic"])
def test_a_limit_along_a_ridge_is_open(name):
    once = observed([(-INF, 5, 3), (5, INF, 7), (-INF, 9, 4), (9, INF, 6)])
    assert profile_interval(fit_model(MODELS[name], once), 0.1)[0] == 0


def test_other_methods_are_refused():
    with pytest.raises(FitError, match="--method ml"):
        fit_model(WEIBULL, observed(ROWS), method="ls")


@given(st.lists(st.tuples(st.integers(1, 9), st.integers(1, 9)), min_size=1, max_size=6))
@settings(max_examples=10)
def test_turnbull_is_the_isotonic_regression_of_units_inspected_once(tallies):
    rows = [(-INF, age, failed) for age, (failed, _) in enumerate(tallies, 1)]
    rows += [(age, INF, running) for age, (_, running) in enumerate(tallies, 1)]
    failed, units = np.array(tallies)[:, 0], np.sum(tallies, axis=1)
    expected = optimize.isotonic_regression(failed / units, weights=units).x
    assert turnbull(observed(rows)).cdf == pytest.approx(expected, abs=5e-3)


def test_turnbull_is_the_product_limit_under_late_entry():
    table = turnbull(observed([(2, 2, 1), (4, 4, 1, 1), (5, INF, 1), (6, 6, 1, 3), (7, INF, 2, 4)]))
    assert table.at_risk == pytest.approx([3, 3, 3])
    assert table.cdf == pytest.approx(1 - (2 / 3) ** np.arange(1, 4))


def test_turnbull_puts_its_weight_where_intervals_overlap():
    table = turnbull(observed([(0.5, 3, 1), (2, 6, 2), (5, 8, 3)]))
    assert table.ends.tolist() == [3, 6]
    assert table.cdf == pytest.approx([1 / 4, 1], abs=1e-6)
