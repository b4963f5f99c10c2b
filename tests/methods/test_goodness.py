import numpy as np
import pytest
from scipy import stats

from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.lifetimes import EXPONENTIAL, MODELS, WEIBULL
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.goodness_of_fit import ks_bootstrap
from lifetest.methods.selection.total_time import total_time_on_test


def test_bootstrap_agrees_with_scipys(rng):
    times = rng.weibull(1.3, 25)
    ours = ks_bootstrap(EXPONENTIAL, times, draws=4000, rng=rng)
    theirs = stats.goodness_of_fit(
        stats.expon, times, known_params={"loc": 0}, statistic="ks", n_mc_samples=2000, rng=rng
    )
    assert ours.statistic == pytest.approx(theirs.statistic)
    assert ours.p_value == pytest.approx(theirs.pvalue, abs=4 * np.sqrt(3) * ours.se)


def test_p_values_of_type_two_samples_are_uniform(rng):
    samples = np.sort(rng.weibull(2, (300, 20)))[:, :12]
    tests = [ks_bootstrap(WEIBULL, x, Scheme.first(12, 20), draws=99, rng=rng) for x in samples]
    assert stats.kstest([test.p_value for test in tests], "uniform").pvalue > 1e-3


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_two_clusters_fit_no_model(model, rng):
    times = np.concatenate([rng.uniform(10, 11, 20), rng.uniform(100, 110, 20)])
    test = ks_bootstrap(model, times, draws=99, rng=rng)
    assert (test.p_value, test.failed) == (0.01, 0)


def test_data_without_a_fit_are_refused(rng):
    with pytest.raises(FitError, match="no maximum"):
        ks_bootstrap(WEIBULL, [7, 7, 7], rng=rng)


def test_total_time_is_the_sum_of_truncated_times(rng):
    times, failed, counts = rng.exponential(size=30), rng.random(30) < 0.7, rng.integers(1, 4, 30)
    failures, total_time = total_time_on_test(
        Observations.right_censored(times, failed, counts=counts)
    )
    expected = np.minimum.outer(np.sort(times[failed]), times) @ counts
    assert total_time == pytest.approx(expected / expected[-1])
    assert failures[0] == counts[failed][times[failed].argmin()] / counts[failed].sum()


@pytest.mark.parametrize(
    "data", [Observations.ranked([1, 2], Scheme(5, (2, 3))), Observations.type_two([-1, 2], 5)]
)
def test_total_time_needs_every_failure_timed_from_zero(data):
    with pytest.raises(InputError, match="total time on test"):
        total_time_on_test(data)
