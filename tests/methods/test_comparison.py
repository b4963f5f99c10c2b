import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lifetest.errors import InputError
from lifetest.methods.comparison.equal_scales import equal_scale_test, gamma_ratio_test
from lifetest.methods.comparison.intervals import LocationComparison, compare_locations
from lifetest.methods.comparison.margins import TARGETS
from lifetest.methods.comparison.simulation import draw_groups
from lifetest.methods.samples.scheme import Scheme

TWO_GAPS = Scheme.from_runs(1, 2, 2, 2, 3, 1, 1)
TESTS = 40_000


def three_errors(level):
    return 3 * np.sqrt(level * (1 - level) / TESTS)


def test_bounds_and_subsets_of_a_worked_example():
    result = LocationComparison(
        np.array([1.0, 2.0, 9.0, 6.0]), np.array(1.0), 2.0, np.array(2.0), "both"
    )
    assert result.below_best.tolist() == [10, 9, 0, 5]
    assert result.above_worst.tolist() == [1, 3, 10, 7]
    assert result.best_subset.tolist() == [False, False, True, False]
    assert result.worst_subset.tolist() == [True, True, False, False]


def test_groups_tied_for_the_best_are_compared_with_each_other():
    result = LocationComparison(
        np.array([5.0, 5.0, 1.0]), np.array(1.0), 2.0, np.array(2.0), "best"
    )
    assert result.below_best.tolist() == [2, 2, 6]
    assert np.isinf(result.above_worst).all()
    assert result.worst_subset.all()


@pytest.mark.parametrize("target", TARGETS)
def test_the_level_is_reached_in_the_least_favourable_cases_and_passed_elsewhere(target, rng):
    # Sorted raw lifetimes, so that nothing is shared with the theory's use of spacings.
    noise = np.sort(rng.exponential(3.0, (TESTS, 4, TWO_GAPS.n)))[..., TWO_GAPS.columns]

    def rates(truth):
        result = compare_locations(noise + truth[:, None], TWO_GAPS, level=0.9, target=target)
        return result.covers(truth).mean(), result.selects(truth).mean()

    assert rates(np.arange(4) * 100.0) == pytest.approx((0.9, 1), abs=three_errors(0.9))
    assert rates(np.zeros(4)) == pytest.approx((1, 0.9), abs=three_errors(0.9))
    assert min(rates(np.array([0.9, 0.0, 0.3, 0.6]))) > 0.9


@given(st.permutations(range(4)), st.sampled_from([1e-9, 1, 1e9]), st.floats(-100, 100))
def test_order_unit_and_origin_change_nothing_else(order, unit, shift):
    samples = draw_groups(TWO_GAPS, 4, 1, rng=np.random.default_rng(0))[0] + np.arange(4)[:, None]
    plain = compare_locations(samples, TWO_GAPS)
    moved = compare_locations((samples[order] + shift) * unit, TWO_GAPS)
    assert moved.below_best / unit == pytest.approx(plain.below_best[order])
    assert moved.above_worst / unit == pytest.approx(plain.above_worst[order])
    assert moved.best_subset.tolist() == plain.best_subset[order].tolist()


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        ([[1, 2, 3]], "2 to 1000 groups"),
        ([1, 2, 3], "shape"),
        ([[1, 2, 3], [1, 2]], "one time for each"),
        ([[1, 2, 3], [1, 2, np.nan]], "finite"),
        ([[1, 2, 3], [3, 2, 1]], "increasing"),
        ([[1, 1, 1], [2, 2, 2]], "two different"),
    ],
)
def test_unusable_samples_are_refused(samples, message):
    with pytest.raises(InputError, match=message):
        compare_locations(samples, Scheme.first(3, 4))


def test_the_scale_test_is_bartletts_on_twice_the_shapes(rng):
    normal = [rng.normal(size=size) for size in (5, 9, 13)]
    variances = np.array([sample.var(ddof=1) for sample in normal])
    ours = gamma_ratio_test(variances, np.array([2.0, 4.0, 6.0]))
    assert (ours.statistic, ours.p_value) == pytest.approx(tuple(stats.bartlett(*normal)))


@pytest.mark.parametrize("scheme", [Scheme.first(4, 10), TWO_GAPS])
def test_the_scale_test_keeps_its_size_and_has_power(scheme, rng):
    samples = draw_groups(scheme, 4, TESTS, rng=rng)
    size = (equal_scale_test(samples, scheme).p_value < 0.05).mean()
    assert size == pytest.approx(0.05, abs=three_errors(0.05) + 0.005)  # the test is approximate
    samples[:, 0] *= 10
    assert (equal_scale_test(samples, scheme).p_value < 0.05).mean() > 0.7


def test_a_group_without_spread_rejects_equal_scales():
    assert equal_scale_test([[1, 1, 1], [1, 2, 3]], Scheme.first(3, 3)).p_value == 0
