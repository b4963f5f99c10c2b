"""The location-scale posterior, against closed forms, single integrals and brute force."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from lifetest.methods.distributions.base import LogLocationScale
from lifetest.methods.distributions.lifetimes import LOGNORMAL, MODELS, NORMAL, RAYLEIGH, WEIBULL
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.location_scale_posterior.binning import condense_sample
from lifetest.methods.location_scale_posterior.confidence_limits import (
    life_limits,
    reliability_limits,
)
from lifetest.methods.location_scale_posterior.failure_counts import count_cdf, count_quantiles
from lifetest.methods.location_scale_posterior.failure_times import failure_time_quantiles
from lifetest.methods.location_scale_posterior.grid import grid_posterior
from lifetest.methods.prediction.conditional import conditional_limit
from lifetest.methods.samples.scheme import Scheme

TAILS = np.array([0.025, 0.975])
TIMES = np.array([0.22, 0.50, 0.88, 1.00, 1.32, 1.33, 1.54, 1.76, 2.50, 3.00])


def posterior_of(model, times, n, **options):
    return grid_posterior(fit_model(model, Observations.type_two(times, n)), **options)


@pytest.mark.parametrize("n", [2, 3, 10, 3000])
def test_a_complete_lognormal_sample_gives_the_t_and_chi_square_limits(n, rng):
    logs = np.sort(rng.normal(5, 0.1, n))
    posterior = posterior_of(LOGNORMAL, np.exp(logs), n)
    mean, sd = logs.mean(), logs.std(ddof=1)
    factors = stats.nct(n - 1, stats.norm.ppf(0.1) * n**0.5).ppf(TAILS) / n**0.5
    actual = (np.log(life_limits(posterior, 0.1)) - mean) / sd
    np.testing.assert_allclose(actual, factors, rtol=1e-3)
    actual = (life_limits(posterior, "mu") - mean) / sd * n**0.5
    np.testing.assert_allclose(actual, stats.t(n - 1).ppf(TAILS), rtol=1e-3)
    expected = sd * np.sqrt((n - 1) / stats.chi2(n - 1).ppf(TAILS[::-1]))
    np.testing.assert_allclose(life_limits(posterior, "sigma"), expected, rtol=3e-4)


@pytest.mark.parametrize(
    ("times", "removed"),
    [
        ([1.0, 3.0], [0, 18]),
        ([100.0, 103.0], [0, 3]),  # the fitted shape is 68
        (TIMES[:5], [0, 0, 0, 0, 10**9]),
        (TIMES, [3, 0, 0, 5, 0, 0, 1, 0, 0, 4]),
    ],
)
def test_weibull_limits_have_their_tail_probability_by_a_single_integral(times, removed):
    # Given the shape, scale^-shape has a gamma distribution.
    units, logs, r = 1 + np.array(removed), np.log(times) - np.log(times[-1]), len(times)
    posterior = grid_posterior(
        fit_model(WEIBULL, Observations(np.array(times), np.ones(r), units - 1.0))
    )
    shapes = np.exp(np.linspace(-22, 8, 60_001))
    log_totals = special.logsumexp(shapes[:, None] * logs, b=units, axis=1)
    density = special.softmax((r - 1) * np.log(shapes) + shapes * logs.sum() - r * log_totals)

    def failed_by(time, probability):
        log_hazard = (
            log_totals + np.log(-np.log1p(-probability)) - shapes * np.log(time / times[-1])
        )
        return density @ special.gammaincc(r, np.exp(np.minimum(log_hazard, 600)))

    below = integrate.cumulative_trapezoid(density, initial=0)
    np.testing.assert_allclose(
        np.interp(life_limits(posterior, "shape"), shapes, below), TAILS, 1e-3
    )
    for probability in (0.01, 0.1, 0.5):
        actual = [failed_by(limit, probability) for limit in life_limits(posterior, probability)]
        np.testing.assert_allclose(actual, TAILS, atol=1e-4)
    actual = [failed_by(times[1], 1 - limit) for limit in reliability_limits(posterior, times[1])]
    np.testing.assert_allclose(actual, TAILS, atol=1e-4)


@pytest.mark.parametrize("r", [1, 10])
def test_a_fixed_shape_gives_the_chi_square_limits(r):
    posterior = posterior_of(RAYLEIGH, TIMES[:r], 20)
    total = np.square(TIMES[:r]).sum() + (20 - r) * TIMES[r - 1] ** 2
    expected = np.sqrt(total / stats.chi2(2 * r).ppf(TAILS[::-1]))
    np.testing.assert_allclose(life_limits(posterior, "scale"), expected, rtol=1e-5)
    np.testing.assert_allclose(life_limits(posterior, "mean"), RAYLEIGH.mean(expected), rtol=1e-5)


def test_a_huge_limit_of_the_mean_is_reported_as_infinite():
    assert life_limits(posterior_of(LOGNORMAL, [1.0, 3.0], 20), "mean")[1] == np.inf


@pytest.mark.parametrize(("r", "n"), [(2, 5), (10, 13), (5, 2000), (200, 1000)])
def test_future_failures_have_the_conditional_limits(r, n, rng):
    times = np.sort(rng.weibull(6, n))[:r]
    actual = failure_time_quantiles(
        posterior_of(WEIBULL, times, n), n - r, range(1, n - r + 1), TAILS
    )
    for ahead in (1, 2, (n - r) // 7 + 1, n - r - 1, n - r):
        options = {"scheme": Scheme.first(r, n), "rank": r + ahead}
        expected = [conditional_limit(np.log(times), **options, level=p) for p in TAILS]
        np.testing.assert_allclose(
            np.log(actual[ahead - 1] / times[-1]), expected - np.log(times[-1]), rtol=1e-3
        )


@pytest.mark.parametrize(("r", "n"), [(3, 8), (12, 500)])
def test_future_normal_failures_agree_with_draws_from_the_nodes(r, n, rng):
    times = np.sort(rng.normal(0, 1, n))[:r]
    posterior = posterior_of(NORMAL, times, n)
    z_end, scales, mass = posterior.nodes(coarse=False)
    drawn = rng.choice(len(mass), 100_000, p=mass)
    ranks = [1, (n - r) // 2, n - r]
    for ahead, limits in zip(
        ranks, failure_time_quantiles(posterior, n - r, ranks, TAILS), strict=True
    ):
        left = stats.norm.sf(z_end[drawn]) * rng.beta(n - r - ahead + 1, ahead, len(drawn))
        later = times[-1] + scales[drawn] * (stats.norm.isf(left) - z_end[drawn])
        np.testing.assert_allclose((later[:, None] < limits).mean(axis=0), TAILS, atol=0.002)


@pytest.mark.parametrize("running", [20, 500, 10**9])
def test_counts_at_a_fixed_shape_and_one_age_agree_with_one_integral(running):
    data = Observations.right_censored([1.0, 2, 4, 5], [1, 1, 1, 0], counts=[1, 1, 1, running])
    posterior = grid_posterior(fit_model(MODELS["exponential"], data), adjusted=True)
    rates = stats.gamma(3.5, scale=1 / (7 + 5 * running)).ppf((np.arange(20_000) + 0.5) / 20_000)
    cdf = count_cdf(posterior, np.array([5.0]), np.array([running]), 10.0)
    for k in (0, 3, 15):
        expected = stats.binom.cdf(k, running, -np.expm1(-10 * rates)).mean()
        assert cdf(k) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("ages", "counts", "horizon"),
    [
        ([0.0, 1.0, 2.9], [5, 20, 7], 1.0),
        ([0.01, 3.0], [1000, 2], 0.05),
        ([0.001, 3.0], [100, 3], 2.0),
        (np.linspace(0.01, 3, 150), [1] * 150, 0.3),
    ],
)
def test_counts_of_several_ages_agree_with_a_plain_convolution(ages, counts, horizon):
    posterior, ages, counts = posterior_of(WEIBULL, TIMES, 13), np.array(ages), np.array(counts)
    z_end, scales, mass = posterior.nodes(coarse=True)
    roots_of_unity = np.exp(-2j * np.pi * np.fft.rfftfreq(256))[:, None]
    transform = np.ones((len(roots_of_unity), len(mass)), dtype=complex)
    for age, count in zip(ages, counts, strict=True):
        now, then = (np.exp(z_end) * (t / 3) ** (1 / scales) for t in (age, age + horizon))
        transform *= (1 + np.expm1(now - then) * (1 - roots_of_unity)) ** count
    expected = np.fft.irfft(transform @ mass).cumsum()[: min(200, counts.sum())]
    cdf = count_cdf(posterior, ages, counts, horizon)
    np.testing.assert_allclose([cdf(k) for k in range(len(expected))], expected, atol=0.003)
    actual = count_quantiles(posterior, ages, counts, horizon, TAILS)
    assert actual == np.searchsorted(expected, TAILS).tolist()


def test_a_condensed_sample_has_the_same_likelihood_ratios(rng):
    values = np.log(rng.standard_exponential((4, 5000)))
    data = Observations.right_censored(values[0], rng.random(5000) < 0.7)
    starts = np.where(rng.random(5000) < 0.1, -np.inf, values[1] - rng.random(5000))
    data = data.with_intervals(starts, values[1], np.ones(5000)).with_entries(values[2] - 2, 1)
    fit = fit_model(MODELS["sev"], data)
    mu, sigma = np.array(fit.estimates)[:, None] + [[0, 0.03, 0], [0, 0, 0.03]]
    condensed = condense_sample(data, 0.25)
    exact, actual = (log_likelihood(SEV, one, mu, sigma) for one in (data, condensed))
    assert len(condensed.values) < len(data.values) / 10
    np.testing.assert_allclose(actual - actual[0], exact - exact[0], atol=0.03)


@given(
    gaps=st.lists(st.floats(1e-3, 10), min_size=2, max_size=6),
    running=st.sampled_from([0, 1, 50, 10**9]),
    unit=st.sampled_from([1e-9, 1e9]),
    name=st.sampled_from(["weibull", "lognormal", "normal", "sev"]),
)
def test_limits_follow_the_unit_and_reliability_limits_agree_with_life_limits(
    gaps, running, unit, name
):
    data = Observations.type_two(np.cumsum(gaps), len(gaps) + running)
    posterior, scaled = (
        grid_posterior(fit_model(MODELS[name], replace(data, values=data.values * u)))
        for u in (1, unit)
    )
    lower, _ = limits = life_limits(posterior, 0.1, level=0.8)
    np.testing.assert_allclose(life_limits(scaled, 0.1, level=0.8), limits * unit, rtol=1e-3)
    if lower < np.inf:
        assert reliability_limits(posterior, lower, level=0.8)[0] == pytest.approx(0.9, abs=1e-4)


LOG_MODELS = [model for model in MODELS.values() if isinstance(model, LogLocationScale)]
SCIPY_FAMILIES = {"normal": stats.norm, "sev": stats.gumbel_l, "logistic": stats.logistic}
STANDARD_MEAN_LIFE = {  # E exp(σ Z)
    "normal": lambda sigma: np.exp(sigma**2 / 2),
    "sev": lambda sigma: special.gamma(1 + sigma),
    "logistic": lambda sigma: np.where(sigma < 1, 1 / np.sinc(sigma), np.inf),
}


@pytest.mark.parametrize("model", LOG_MODELS, ids=lambda model: model.name)
@pytest.mark.parametrize(("r", "n"), [(4, 30), (10, 13)])
def test_every_model_of_log_times_agrees_with_a_plain_grid(model, r, n):
    name, x = model.of_logs.family.name, np.log(TIMES[:r])
    standard = SCIPY_FAMILIES[name]
    sigma, z_end = np.meshgrid(np.geomspace(0.08, 25, 500), np.linspace(-12, 5, 501))
    mu = x[-1] - sigma * z_end
    with np.errstate(over="ignore"):
        failures = standard.logpdf(z_end[..., None] + (x - x[-1]) / sigma[..., None]).sum(axis=-1)
    mass = special.softmax(failures + (n - r) * standard.logsf(z_end) - (r - 1) * np.log(sigma))
    posterior = posterior_of(model, TIMES[:r], n)

    lives = {0.1: np.exp(mu + sigma * standard.ppf(0.1))}
    lives["mean"] = np.exp(mu) * STANDARD_MEAN_LIFE[name](sigma)
    for quantity, life in lives.items():
        for limit, tail in zip(life_limits(posterior, quantity), TAILS, strict=True):
            if np.isfinite(limit):
                assert mass[life <= limit].sum() == pytest.approx(tail, abs=0.004)
            else:
                assert mass[life < 1e100].sum() < tail

    for ahead in (1, n - r):
        (limits,) = failure_time_quantiles(posterior, n - r, [ahead], TAILS)
        for limit, tail in zip(limits, TAILS, strict=True):
            with np.errstate(over="ignore"):
                log_survival = standard.logsf((np.log(limit) - mu) / sigma) - standard.logsf(z_end)
            failed = stats.binom.sf(ahead - 1, n - r, -np.expm1(log_survival))
            assert (mass * failed).sum() == pytest.approx(tail, abs=0.001)
