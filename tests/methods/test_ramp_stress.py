import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ramp_stress_ml import fit_ramp_stress
from lifetest.methods.prediction.ramp_stress import RampGroup, forecast_groups

MODEL = RampStress(1.3, np.log(0.4), 0.7)
TIMES = np.array([0.9, 1.1, 1.2, 1.3, 0.6, 0.8, 0.9, 1.0])
FAILED = np.array([1, 1, 1, 0, 1, 1, 1, 0])
COUNTS = np.array([1, 2, 1, 3, 1, 1, 2, 2])
STRESS = np.repeat([2.0, 5.0], 4)


def weibull(theta, log_lambda, stress, ramp_power=0.7):
    # Equations 9 and 10 of the paper.
    shape = 2 * (ramp_power * theta + 1)
    scale = (shape**2 / (4 * np.exp(log_lambda) * stress**theta)) ** (1 / shape)
    return stats.weibull_min(shape, scale=scale)


def fit(times=TIMES, failed=FAILED, stress=STRESS, counts=COUNTS):
    return fit_ramp_stress(Observations.right_censored(times, failed, counts=counts), stress, 0.7)


def test_the_hazard_is_the_square_of_the_accumulated_exposure():
    def rate(t):
        return np.sqrt(MODEL.lambda_) * MODEL.stress_at(t, 3.0) ** MODEL.theta

    exposure = integrate.quad(rate, 0, 1.7)[0]
    assert MODEL.cumulative_hazard(1.7, 3.0) == pytest.approx(exposure**2)


def test_the_model_is_a_weibull_distribution():
    distribution = weibull(MODEL.theta, MODEL.log_lambda, STRESS)
    assert MODEL.cdf(TIMES, STRESS) == pytest.approx(distribution.cdf(TIMES))
    assert MODEL.log_density(TIMES, STRESS) == pytest.approx(distribution.logpdf(TIMES))
    assert MODEL.from_hazard(-distribution.logsf(TIMES), STRESS) == pytest.approx(TIMES)


def test_the_fit_is_the_maximum_of_scipys_likelihood():
    def loss(parameters):
        distribution = weibull(*parameters, STRESS)
        return -COUNTS @ np.where(FAILED, distribution.logpdf(TIMES), distribution.logsf(TIMES))

    options = {"xatol": 1e-8, "fatol": 1e-12}
    best = optimize.minimize(loss, [1, 0], method="Nelder-Mead", options=options)
    ours = fit()
    assert [ours.model.theta, ours.model.log_lambda] == pytest.approx(best.x, abs=1e-6)
    assert ours.log_likelihood == pytest.approx(-best.fun)


@given(st.floats(-9, 9))
def test_the_unit_of_time_changes_only_lambda(decades):
    unit, plain = 10**decades, fit().model
    scaled = fit(TIMES * unit).model
    assert scaled.theta == pytest.approx(plain.theta, rel=1e-9)
    assert scaled.from_hazard(1.0, 2.0) == pytest.approx(unit * plain.from_hazard(1.0, 2.0))


def test_counts_are_repeated_rows():
    repeated = fit(*(np.repeat(x, COUNTS) for x in (TIMES, FAILED, STRESS)), counts=None)
    assert repeated.model.theta == pytest.approx(fit().model.theta)
    assert repeated.log_likelihood == pytest.approx(fit().log_likelihood)


def test_wide_scatter_puts_theta_on_its_bound():
    times = np.array([0.01, 1.0, 50.0])
    result = fit(times, [1, 1, 1], 2.0, None)
    assert result.at_bound
    assert result.model.lambda_ == pytest.approx(3 / (times @ times))


@pytest.mark.parametrize(
    ("times", "failed"), [([7, 7], [1, 1]), ([4, 9], [0, 1]), ([4, 9], [0, 0])]
)
def test_a_likelihood_without_a_maximum_is_refused(times, failed):
    with pytest.raises(FitError, match="no maximum"):
        fit(times, failed, 2.0, None).require_converged()


def test_a_sample_without_a_maximum_leaves_the_batch_alone():
    batch = fit([[7, 7], [4, 5]], [1, 1], 2.0, None)
    assert batch.converged.tolist() == [False, True]
    assert batch.model.theta[1] == pytest.approx(fit([4, 5], [1, 1], 2.0, None).model.theta)


def test_a_time_of_zero_is_refused():
    with pytest.raises(InputError, match="a time must be positive"):
        fit(TIMES * 0)


def test_with_many_failures_the_forecast_is_that_of_the_known_model(rng):
    groups = [RampGroup(2.0, 5, 3, 1.0), RampGroup(5.0, 400, 0, 2.0)]
    forecast = forecast_groups(MODEL, groups, level=0.8, draws=3000, rng=rng)[0][0]
    distribution = weibull(MODEL.theta, MODEL.log_lambda, 2.0)
    for level, times in ((0.1, forecast.lower), (0.5, forecast.median), (0.9, forecast.upper)):
        probabilities = stats.beta.cdf(
            1 - distribution.sf(times) / distribution.sf(1.0), [1, 2, 3], [3, 2, 1]
        )
        assert probabilities == pytest.approx([level] * 3, abs=0.035)


def test_intervals_from_few_failures_cover_at_about_their_level(rng):
    trials, stress, covered = 200, np.array([[2.0], [5.0]]), 0
    for _ in range(trials):
        times = MODEL.from_hazard(np.sort(rng.standard_exponential((2, 10))), stress)
        counts = np.tile([1, 1, 1, 1, 6], 2)
        seen = times[:, [0, 1, 2, 3, 3]].ravel()
        model = fit(seen, counts == 1, np.repeat(stress, 5), counts).model
        groups = [RampGroup(d, 4, 6, row[3]) for d, row in zip(stress[:, 0], times, strict=True)]
        forecast = forecast_groups(model, groups, level=0.9, draws=300, rng=rng)[0][0]
        covered += forecast.lower[-1] < times[0, -1] < forecast.upper[-1]
    assert abs(covered / trials - 0.9) < 3 * np.sqrt(0.09 / trials)
