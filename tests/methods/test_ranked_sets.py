import dataclasses
import itertools
import math

import mpmath
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from lifetest.errors import InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_bayes import exact_bayes
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.grids import find_posterior, theta_rule
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior, Posterior, PosteriorGrid
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample, draw_ranked_hazards

MODEL = RampStress(0.8, 0.3, 0.5)
PRIOR = LomaxPrior(1.5, 1.2, 3.8)
SAMPLES = [RankedSample.of([0.3, 0.5], 2.0, 4), RankedSample.of([0.4, 0.6, 0.7], 4.0, 4)]
EXPERIMENT = Experiment(SAMPLES, PRIOR, 0.5)


def sum_over_permutations(model, times, n):
    # Equations 16, 17 and 21 of the paper, in arithmetic that cannot underflow.
    hazards = [mpmath.exp(float(model.log_cumulative_hazard(t, 2.0))) for t in times]
    failed, alive = [-mpmath.expm1(-h) for h in hazards], [mpmath.exp(-h) for h in hazards]
    rates = [float(model.shape) * h / t for h, t in zip(hazards, times, strict=True)]

    def entry(place, j):
        if place >= len(times):
            return sum(math.comb(n, i) * failed[-1] ** i * alive[-1] ** (n - i) for i in range(j))
        f, s = failed[place], alive[place]
        return j * math.comb(n, j) * f ** (j - 1) * s ** (n - j + 1) * rates[place]

    table = [[entry(place, j) for j in range(1, n + 1)] for place in range(n)]
    orders = itertools.permutations(range(n))
    total = sum(math.prod(row[j] for row, j in zip(table, order, strict=True)) for order in orders)
    return float(mpmath.log(total / math.factorial(n - len(times))))


@given(
    times=st.lists(st.floats(0.01, 3), min_size=1, max_size=5),
    n=st.integers(1, 5),
    theta=st.floats(0, 4),
    log_lambda=st.sampled_from([-900.0, -40.0, -2.0, 0.0, 3.0]),
)
def test_the_likelihood_is_the_sum_over_permutations(times, n, theta, log_lambda):
    model, times = RampStress(theta, log_lambda, 0.5), sorted(times[:n])
    ours = log_likelihood(model, RankedSample.of(times, 2.0, n)).item()
    assert ours == pytest.approx(sum_over_permutations(model, times, n), rel=1e-10, abs=1e-10)


def test_a_ranked_set_sample_is_the_population_in_strata(rng):
    hazards = draw_ranked_hazards(4, 20_000, rng=rng)
    assert stats.kstest(rng.permuted(hazards, axis=1)[:, 0], "expon").pvalue > 0.001
    # The mean of n ranked units varies less than that of n ordinary ones: by (Σ 1/i) / n.
    assert hazards.mean(axis=1).var() == pytest.approx((25 / 12) / 16, rel=0.05)


@pytest.mark.parametrize(("n", "failures"), [(2, 1), (5, 2), (5, 4), (10, 3)])
def test_the_exact_distribution_makes_simulated_failures_uniform(n, failures, rng):
    size = 3000
    # Plain simulation: sort n sets of n and measure the diagonal.
    sets = np.sort(MODEL.from_hazard(rng.standard_exponential((size, n, n)), 2.0))
    times = np.sort(sets[:, range(n), range(n)])
    known = Posterior.at(RampStress(np.full(size, 0.8), np.full(size, 0.3), 0.5))
    future = Predictive.of(
        exact_distribution, known, RankedSample.of(times[:, :failures], 2.0, n), nodes=20
    )
    late = times[:, failures - 1] > np.median(times[:, failures - 1])
    for probabilities in future.cdf(times[:, failures:]).T:
        assert stats.kstest(probabilities[late], "uniform").pvalue > 0.001
        assert stats.kstest(probabilities[~late], "uniform").pvalue > 0.001
    errors = future.mean() - times[:, failures:]
    assert np.all(np.abs(errors.mean(axis=0)) < 4 * errors.std(axis=0) / np.sqrt(size))


def test_the_density_of_the_next_failure_is_a_ratio_of_likelihoods():
    sample, known = SAMPLES[0], Posterior.at(MODEL)

    def density(t):
        longer = RankedSample.of([0.3, 0.5, t], 2.0, 4)
        return np.exp(log_likelihood(MODEL, longer) - log_likelihood(MODEL, sample)).item()

    def expect(function, limit=6.0):
        return integrate.quad(lambda t: function(t) * density(t), 0.5, limit)[0]

    future = Predictive.of(exact_distribution, known, sample)
    assert future.mean()[0, 0] == pytest.approx(expect(lambda t: t))
    assert future.variance()[0, 0] == pytest.approx(expect(np.square) - expect(lambda t: t) ** 2)
    assert future.linex(-2)[0, 0] == pytest.approx(np.log(expect(lambda t: np.exp(2 * t))) / 2)
    assert future.general_entropy(0.8)[0, 0] == pytest.approx(expect(lambda t: t**-0.8) ** -1.25)
    for level in (1e-6, 0.3, 0.999):
        assert expect(lambda t: 1, future.percentiles([level])[0, 0, 0]) == pytest.approx(level)
    truncated = Predictive.of(exact_distribution, known, sample, limit=0.8)
    assert truncated.mean()[0, 0] == pytest.approx(expect(lambda t: t, 0.8))


def test_the_posterior_means_are_those_of_adaptive_cubature():
    def integrand(points):
        theta, lam = points.T
        model = RampStress(theta[None], np.log(lam)[None], 0.5)
        prior = stats.lomax.pdf(lam, 1.5, scale=1 / 1.2) * stats.lomax.pdf(
            theta, 3.8, scale=1 / lam
        )
        density = prior * np.exp(sum(log_likelihood(model, sample) for sample in SAMPLES))[0]
        return density[:, None] * np.column_stack([np.ones_like(lam), theta, lam])

    total, *moments = integrate.cubature(integrand, [0, 0], [25, 300], rtol=1e-8).estimate
    ours = find_posterior(EXPERIMENT).mean()
    assert [ours.theta[0], ours.lambda_[0]] == pytest.approx(moments / total, rel=1e-6)


def test_single_precision_moves_no_weight_of_the_posterior_by_much():
    grid = PosteriorGrid(*theta_rule(0.2, 1e-8, 30.0, 41), np.linspace(-12, 4, 61))
    single = dataclasses.replace(EXPERIMENT, precision=np.float32)
    weights = [Posterior.on_grid(experiment, grid).weights for experiment in (single, EXPERIMENT)]
    np.testing.assert_allclose(*weights, rtol=1e-4, atol=1e-12)


def test_a_grid_that_misses_the_posterior_reports_a_large_error():
    rule = theta_rule(0.2, 1e-8, 10.0, 41)
    good = Posterior.on_grid(EXPERIMENT, PosteriorGrid(*rule, np.linspace(-5, 2.5, 61)))
    short = Posterior.on_grid(EXPERIMENT, PosteriorGrid(*rule, np.linspace(-5, 0, 61)))
    sparse = Posterior.on_grid(
        EXPERIMENT, PosteriorGrid(*theta_rule(0.2, 1e-8, 10.0, 7), np.linspace(-5, 2.5, 61))
    )
    assert good.errors.max() < 1e-6
    assert short.errors[0, 1] > 1e-2
    assert sparse.errors[0, 0] > 1e-3


@settings(max_examples=20)
@example(groups=[[1.0], [1.0]], decades=-6, prior=PRIOR)  # the far tail carries the mean
@given(
    groups=st.lists(st.lists(st.floats(0.2, 3), min_size=1, max_size=3), min_size=1, max_size=3),
    decades=st.integers(-9, 9),
    prior=st.sampled_from([PRIOR, LomaxPrior(350, 270, 82700), LomaxPrior(2.0, 1e-3, 1.1)]),
)
def test_any_data_in_any_unit_get_an_accurate_answer(groups, decades, prior):
    samples = [
        RankedSample.of(np.multiply(times, 10.0**decades), 2.0 + place, 4)
        for place, times in enumerate(groups)
    ]
    experiment = Experiment(samples, prior, 1.0)
    ours = exact_bayes(experiment).samples[0]
    deeper = find_posterior(experiment, depth=45)
    future = Predictive.of(exact_distribution, deeper, samples[0], nodes=150, negligible=1e-18)
    assert ours.mean == pytest.approx(future.mean()[0], rel=1e-4)
    assert future.cdf(ours.upper[None]) == pytest.approx(0.975, abs=1e-4)
    assert np.all((samples[0].last < ours.lower) & (ours.lower < ours.median))


def test_bayes_intervals_are_exact_on_average_over_the_prior(rng):
    prior, probabilities = LomaxPrior(3.0, 0.5, 4.0), []
    for _ in range(150):
        lam = stats.lomax.rvs(3.0, scale=2.0, random_state=rng)
        truth = RampStress(stats.lomax.rvs(4.0, scale=1 / lam, random_state=rng), np.log(lam), 0.5)
        times = truth.from_hazard(draw_ranked_hazards(3, 2, rng=rng), [[2.0], [4.0]])
        samples = [RankedSample.of(times[0, :1], 2.0, 3), RankedSample.of(times[1, :2], 4.0, 3)]
        posterior = find_posterior(Experiment(samples, prior, 0.5), tolerance=1e-4)
        probabilities.append(
            Predictive.of(exact_distribution, posterior, samples[0], nodes=2).cdf(times[:1, 1:])
        )
    for column in np.vstack(probabilities).T:
        assert stats.kstest(column, "uniform").pvalue > 0.001


def test_the_predictive_tail_is_the_stated_power_and_what_diverges_is_infinite():
    sample = RankedSample.of([1.0], 2.0, 2)
    posterior = find_posterior(Experiment([sample], PRIOR, 0.5), depth=90)
    future = Predictive.of(exact_distribution, posterior, sample)
    near, far = future.survival_after(np.array([[1e3, 1e4]]))[0, 0]
    assert np.log10(near / far) == pytest.approx(posterior.tail_power, abs=0.2)
    assert future.linex(-0.01) == future.general_entropy(-6) == np.inf
    assert np.isnan(future.general_entropy(-5.9))  # finite, but beyond the range of the quadrature
    assert np.isfinite(Predictive.of(exact_distribution, posterior, sample, limit=30).linex(-0.5))


def test_a_vague_prior_can_leave_lambda_without_a_mean():
    sample = RankedSample.of([0.010, 0.011], 2.0, 3)
    forecast = exact_bayes(Experiment([sample], LomaxPrior(0.1, 0.1, 0.1), 1.0))
    assert forecast.model.lambda_ == np.inf
    assert 0.011 < forecast.samples[0].mean < forecast.samples[0].upper < 0.1


def test_a_complete_sample_informs_the_others_and_has_no_forecast():
    complete = RankedSample.of([2.0, 2.5, 3.0, 4.0], 2.0, 4)
    forecast = exact_bayes(Experiment([*SAMPLES, complete], PRIOR, 0.5))
    assert [part.ranks.tolist() for part in forecast.samples] == [[3, 4], [4], []]
    assert np.all(forecast.samples[0].mean > exact_bayes(EXPERIMENT).samples[0].mean)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: RankedSample.of([1, 2, 3], 2, 2), "has 1 to 2 failures, not 3"),
        (lambda: RankedSample.of([], 2, 2), "not 0"),
        (lambda: RankedSample.of([1], 2, 11), "between 1 and 10"),
        (lambda: RankedSample.of([-1], 2, 3), "a time must be positive"),
        (lambda: LomaxPrior(1, 0, 1), "must be positive"),
        (lambda: exact_bayes(EXPERIMENT, level=95), "strictly between 0 and 1"),
    ],
)
def test_bad_input_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
