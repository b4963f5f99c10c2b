import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from lifetest.errors import InputError
from lifetest.methods.distributions import gamma, muth
from lifetest.methods.distributions.base import LogLocationScale, Model
from lifetest.methods.distributions.lifetimes import MODELS, model_named
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.distributions.muth_scipy import muth as scipy_muth
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.observations import Observations

ALPHAS = [0.0, 1e-300, 1e-12, 1e-4, 0.03, 0.5, 0.999, 1 - 1e-12, 1.0]
TIMES = [1e-100, 1e-12, 1e-5, 0.0299, 0.0301, 0.7, 5.0, 300.0]


class MuthFromItsFormulas(stats.rv_continuous):
    """SciPy has no Muth distribution, so it derives one from the published density and cdf."""

    def _argcheck(self, alpha):
        return (alpha > 0) & (alpha <= 1)

    def _cdf(self, x, alpha):
        return -np.expm1(alpha * x - np.expm1(np.minimum(alpha * x, 700)) / alpha)

    def _pdf(self, x, alpha):
        return (np.exp(np.minimum(alpha * x, 700)) - alpha) * (1 - self._cdf(x, alpha))

    def _ppf(self, p, alpha):
        def solve(p, alpha):
            return optimize.brentq(lambda x: self._cdf(x, alpha) - p, 0, 50, xtol=1e-300)

        return np.vectorize(solve)(p, alpha)


# For each model: values of its parameters, SciPy's distribution, and SciPy's arguments (any shape,
# then loc and scale) as a function of the model's parameters.
SCIPY_COUNTERPARTS = {
    "weibull": ((1.7, 30.0), stats.weibull_min, lambda shape, scale: (shape, 0, scale)),
    "gamma": ((2.5, 30.0), stats.gamma, lambda shape, scale: (shape, 0, scale)),
    "lognormal": ((3.0, 0.8), stats.lognorm, lambda mu, sigma: (sigma, 0, np.exp(mu))),
    "normal": ((30.0, 8.0), stats.norm, lambda mu, sigma: (mu, sigma)),
    "sev": ((30.0, 8.0), stats.gumbel_l, lambda mu, sigma: (mu, sigma)),
    "exponential": ((30.0,), stats.expon, lambda scale: (0, scale)),
    "rayleigh": ((30.0,), stats.rayleigh, lambda scale: (0, scale)),
    "muth": ((0.5, 30.0), MuthFromItsFormulas(a=0), lambda alpha, beta: (alpha, 0, beta)),
    "loglogistic": ((1.8, 30.0), stats.fisk, lambda shape, scale: (shape, 0, scale)),
}


def tight_simplex(function, start, args=(), disp=0):
    return optimize.fmin(function, start, args, xtol=1e-9, ftol=1e-13, disp=disp)


@pytest.mark.parametrize("name", MODELS)
def test_every_registered_model_agrees_with_scipy(name):
    assert name in SCIPY_COUNTERPARTS, f"list {name} in SCIPY_COUNTERPARTS"
    model, (parameters, distribution, to_scipy) = MODELS[name], SCIPY_COUNTERPARTS[name]
    frozen = distribution(*to_scipy(*parameters))
    p = np.array([1e-9, 0.1, 0.5, 0.999])
    x = frozen.ppf(p)
    assert model.log_density(x, *parameters) == pytest.approx(frozen.logpdf(x))
    assert model.cdf(x, *parameters) == pytest.approx(p, rel=1e-9, abs=0)
    assert model.quantile(p, *parameters) == pytest.approx(x, rel=1e-9, abs=0)
    assert model.mean(*parameters) == pytest.approx(frozen.mean())
    assert model.parameters_at(*model.coordinates_of(*parameters)) == pytest.approx(parameters)
    assert pickle.loads(pickle.dumps(model)) is model

    times = frozen.ppf(np.linspace(0.03, 0.9, 20))
    censored = np.arange(20) % 4 == 3
    fit = fit_model(model, Observations.right_censored(times, ~censored))
    *shapes, loc, scale = to_scipy(*parameters)
    start = {"floc": 0, "scale": scale} if model.positive else {"loc": loc, "scale": scale}
    data = stats.CensoredData.right_censored(times, censored)
    theirs = distribution.fit(data, *shapes, optimizer=tight_simplex, **start)
    assert to_scipy(*fit.estimates) == pytest.approx(theirs, rel=1e-5)
    fitted = distribution(*theirs)
    expected = fitted.logpdf(times[~censored]).sum() + fitted.logsf(times[censored]).sum()
    assert fit.log_likelihood == pytest.approx(expected)


def test_a_model_or_a_family_that_lacks_a_piece_cannot_be_made():
    class WithoutFamily(LogLocationScale):
        name = "incomplete"

    for incomplete, piece in ((WithoutFamily, "family"), (Model, "mean"), (Family, "log_mgf")):
        with pytest.raises(TypeError, match=piece):
            incomplete()


@pytest.mark.parametrize("alpha", ALPHAS)
@pytest.mark.parametrize("t", TIMES)
def test_muth_formulas_match_mpmath_in_both_tails(alpha, t):
    with mpmath.workdps(500):
        a, x = mpmath.mpf(alpha), mpmath.mpf(t)
        cumulative = mpmath.expm1(a * x) / a - a * x if alpha else x
        hazard = mpmath.exp(a * x) - a
        log_density = mpmath.log(hazard) - cumulative
    assert muth.cumulative_hazard(t, alpha) == pytest.approx(float(cumulative), rel=1e-13, abs=0)
    assert muth.hazard(t, alpha) == pytest.approx(float(hazard), rel=1e-13, abs=0)
    assert muth.log_density(t, alpha) == pytest.approx(float(log_density), rel=1e-13, abs=1e-15)
    assert muth.from_hazard(float(cumulative), alpha) == pytest.approx(t, rel=1e-13, abs=0)


@pytest.mark.parametrize("alpha", [0.0, 0.5, 1.0])
def test_muth_at_the_ends_of_its_support(alpha):
    assert muth.cumulative_hazard([0, np.inf], alpha).tolist() == [0, np.inf]
    assert muth.from_hazard([0, np.inf], alpha).tolist() == [0, np.inf]
    assert muth.log_density(np.inf, alpha) == -np.inf


@given(st.floats(0, 1), st.floats(-200, 200))
def test_muth_inverse_undoes_the_cumulative_hazard(alpha, log_hazard):
    t = muth.from_hazard(np.exp(log_hazard), alpha)
    assert np.log(muth.cumulative_hazard(t, alpha)) == pytest.approx(log_hazard, abs=1e-12)


@pytest.mark.parametrize("alpha", [0.0, 0.4, 1.0])
def test_scipy_distribution_is_consistent(alpha, rng):
    life = scipy_muth(alpha, scale=3)
    assert life.expect(lambda x: x, ub=150) == pytest.approx(life.mean())
    assert life.expect(lambda x: 1, ub=2) == pytest.approx(life.cdf(2))
    assert life.sf(life.isf(1e-200)) == pytest.approx(1e-200, rel=1e-10, abs=0)
    assert life.cdf(life.ppf(1e-200)) == pytest.approx(1e-200, rel=1e-10, abs=0)
    assert stats.kstest(life.rvs(2000, random_state=rng), life.cdf).pvalue > 1e-3
    assert np.isnan(scipy_muth.pdf(1, [-0.1, 1.1])).all()


def test_scipy_can_fit_it(rng):
    times = scipy_muth.rvs(0.6, scale=50, size=400, random_state=rng)
    data = stats.CensoredData.right_censored(np.minimum(times, 80), times > 80)
    assert scipy_muth.fit(data, floc=0) == pytest.approx((0.6, 0, 50), rel=0.2)


@pytest.mark.parametrize(
    ("shape", "t"),
    [(0.01, 1e-30), (0.01, 1.0), (0.3, 2e3), (29, 20), (31, 40), (1e3, 5e3), (1e4, 1.01e4)],
)
def test_gamma_matches_mpmath(shape, t):
    with mpmath.workdps(60):
        k = mpmath.mpf(shape)
        log_density = (k - 1) * mpmath.log(t) - t - mpmath.loggamma(k)
        cumulative = -mpmath.log(mpmath.gammainc(k, t, regularized=True))
    assert gamma.log_density(t, shape) == pytest.approx(float(log_density), rel=1e-12)
    assert gamma.cumulative_hazard(t, shape) == pytest.approx(float(cumulative), rel=1e-11)


def test_the_muth_model_at_zero_is_the_exponential():
    muth_model, exponential = MODELS["muth"], stats.expon(scale=30)
    p = np.array([1e-9, 0.1, 0.5, 0.999])
    x = exponential.ppf(p)
    assert muth_model.log_density(x, 0.0, 30.0) == pytest.approx(exponential.logpdf(x))
    assert muth_model.cdf(x, 0.0, 30.0) == pytest.approx(p, rel=1e-9, abs=0)
    assert muth_model.quantile(p, 0.0, 30.0) == pytest.approx(x, rel=1e-9, abs=0)
    assert muth_model.mean(0.0, 30.0) == pytest.approx(exponential.mean())


def test_an_unknown_model_lists_the_known_ones():
    with pytest.raises(InputError, match=r"'weibul'.*weibull, gamma"):
        model_named("weibul")
