from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from lifetest.errors import InputError
from lifetest.methods.distributions.lifetimes import (
    LOGLOGISTIC,
    LOGNORMAL,
    MODELS,
    MUTH,
    NORMAL,
    WEIBULL,
)
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.profile import profile_interval, wald_interval
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

TIMES = np.array([9.0, 14, 21, 25, 31, 38, 40, 52, 58, 66])
DATA = Observations.type_two(TIMES, 13)
CUT = stats.chi2.ppf(0.95, 1)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_limits_are_the_extremes_over_the_likelihood_region(model):
    fit = fit_model(model, DATA)
    best = np.array(fit.estimates)

    def slack(ratios):
        parameters = ratios * best
        value = model.log_density(TIMES, *parameters).sum()
        value -= 3 * model.cumulative_hazard(TIMES[-1], *parameters)
        return value - fit.log_likelihood + CUT / 2

    quantities = {"mean": model.mean, 0.1: lambda *p: model.quantile(0.1, *p)}
    quantities |= {name: lambda *p, i=i: p[i] for i, name in enumerate(model.parameters)}
    bounds = [(0, 1 / best[0]), (0.3, 3)] if model is MUTH else [(0.1, 8)] * len(best)
    if model is LOGLOGISTIC:  # keep the optimiser away from shapes with an infinite mean
        bounds[0] = (1.01 / best[0], 8)
    for quantity, value in quantities.items():
        for sign, limit in zip((1, -1), profile_interval(fit, quantity), strict=True):
            with np.errstate(all="ignore"):
                extreme = optimize.minimize(
                    lambda ratios, f=value, s=sign: s * np.arcsinh(f(*ratios * best)) / 10,
                    np.ones(len(best)),
                    method="SLSQP",
                    bounds=bounds,
                    constraints={"type": "ineq", "fun": slack},
                    tol=1e-11,
                )
            assert limit == pytest.approx(value(*extreme.x * best), rel=1e-5, abs=1e-8), quantity


def test_normal_mean_has_its_closed_forms():
    fit = fit_model(NORMAL, Observations.type_two(TIMES, 10))
    for interval, square in ((profile_interval, np.expm1(CUT / 10)), (wald_interval, CUT / 10)):
        half = TIMES.std() * np.sqrt(square)
        assert interval(fit, "mu") == pytest.approx(TIMES.mean() + np.array([-half, half]), 1e-5)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_limits_follow_the_unit(model):
    expected = np.array(profile_interval(fit_model(model, DATA), 0.5))
    for unit in (1e-9, 1e9):
        fit = fit_model(model, replace(DATA, values=TIMES * unit))
        assert np.divide(profile_interval(fit, 0.5), unit) == pytest.approx(expected, rel=1e-6)


def test_alpha_is_covered_at_its_level_and_stays_in_range(rng):
    scheme = Scheme.first(24, 30)
    samples = MUTH.from_hazard(draw_hazards(scheme, 1000, rng=rng), 0.5, 1)
    lower, upper = profile_interval(fit_model(MUTH, Observations.ranked(samples, scheme)), "alpha")
    assert (lower.min(), upper.max()) == (0, 1)
    assert np.mean((lower <= 0.5) & (upper >= 0.5)) == pytest.approx(0.95, abs=0.025)


def test_an_open_side_is_infinite_and_a_sample_without_a_fit_is_nan():
    fit = fit_model(LOGNORMAL, Observations.type_two([[1, 1000], [7, 7]], 1000))
    lower, upper = profile_interval(fit, "mean")
    assert 0 < lower[0] < upper[0] == np.inf
    assert np.isnan([lower[1], upper[1]]).all()


@pytest.mark.parametrize(
    ("method", "quantity", "level", "message"),
    [
        ("ls", "shape", 0.95, "maximum likelihood"),
        ("ml", "sigma", 0.95, "shape, scale, mean"),
        ("ml", 10, 0.95, "probability"),
        ("ml", "shape", 95, "level"),
    ],
)
def test_bad_requests_are_refused(method, quantity, level, message):
    with pytest.raises(InputError, match=message):
        profile_interval(fit_model(WEIBULL, DATA, method=method), quantity, level=level)
