import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize, minimize_scalar

from lifetest.errors import InputError
from lifetest.methods.estimation.exponential import (
    IMPUTED_FAILURES,
    METHODS,
    locations,
    moment_sums,
    scale_estimator,
)
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

ONE_GAP = Scheme.from_runs(2, 5, 2, 4, 3)
schemes = st.builds(
    lambda ranks, running: Scheme(max(ranks) + running, tuple(sorted(ranks))),
    st.sets(st.integers(1, 30), min_size=2),
    st.integers(0, 5),
)


def order_moments(scheme):
    steps = 1 / np.arange(scheme.n, 0, -1)
    variances = (steps**2).cumsum()[scheme.columns]
    return steps.cumsum()[scheme.columns], np.minimum.outer(variances, variances)


@given(schemes)
def test_blue_is_generalised_least_squares(scheme):
    means, covariances = order_moments(scheme)
    design = np.column_stack([np.ones(scheme.seen), means])
    weighted = np.linalg.solve(covariances, design)
    inverse = np.linalg.inv(design.T @ weighted)
    location, scale = inverse @ weighted.T
    blue, unit_samples = scale_estimator(scheme), np.eye(scheme.seen)
    assert blue(unit_samples) == pytest.approx(scale, abs=1e-8)
    assert locations(unit_samples, scheme, scale) == pytest.approx(location, abs=1e-8)
    assert (blue.mean, blue.variance) == pytest.approx((1, inverse[1, 1]))


@pytest.mark.parametrize("runs", [(0, 9), (0, 5, 0, 0, 4), (3, 6, 0, 0, 2)])
def test_amle_without_inner_gaps_is_the_time_on_test_for_each_failure(runs, rng):
    scheme = Scheme.from_runs(*runs)
    times = draw_hazards(scheme, 1, rng=rng)[0]
    on_test = (times - times[0]).sum() + scheme.running * (times[-1] - times[0])
    assert scale_estimator(scheme, "amle")(times) == pytest.approx(on_test / scheme.seen)


def test_amle_is_close_to_the_maximum_with_several_gaps(rng):
    scheme = Scheme.from_runs(0, 40, 30, 40, 50, 20, 10, 5, 20)
    times = draw_hazards(scheme, 1, rng=rng)[0]
    times -= times[0]

    def loss(scale):
        gaps = scheme.missed[1:] @ np.log(-np.diff(np.exp(-times / scale)))
        on_test = times.sum() + scheme.running * times[-1]
        return scheme.seen * np.log(scale) + on_test / scale - gaps

    best = minimize_scalar(loss, bounds=(0.3, 3), method="bounded").x
    assert scale_estimator(scheme, "amle")(times) == pytest.approx(best, rel=3e-3)


def test_amle_follows_the_formulas_for_alpha_and_beta(rng):
    y = draw_hazards(ONE_GAP, 1, rng=rng)[0]
    y -= y[0]
    qb, qc = 1 - 7 / 16, 1 - 10 / 16
    beta = qb / (qb - qc) - qb * qc * np.log(qb / qc) / (qb - qc) ** 2
    alpha = (qc * np.log(qc) - qb * np.log(qb)) / (qb - qc) + np.log(qb**beta * qc ** (1 - beta))
    expected = (y.sum() + 3 * y[-1] + 2 * (beta * y[4] + (1 - beta) * y[5])) / (9 - 2 * alpha)
    assert scale_estimator(ONE_GAP, "amle")(y) == pytest.approx(expected)


def test_amle_places_a_gap_that_ends_at_rank_n_at_its_start():
    amle = scale_estimator(Scheme(5, (1, 2, 5)), "amle")
    assert amle(np.array([0.0, 1.0, 7.0])) == pytest.approx((1 + 2 * 1 + 7) / 3)


def test_the_twelve_pairs_of_sums_are_the_papers(rng):
    y = draw_hazards(ONE_GAP, 1, rng=rng)[0]
    y -= y[0]
    r, l1, l2, s = 2 * y[1], 2 * y[4], 2 * y[5], 3 * y[-1]
    added = [
        *[(0, 0), (r + l1, s), (r, l2 + s), (l1, s), (0, l2 + s), (r + l1, 0)],
        *[(r, l2), (l1, 0), (0, l2), (r, s), (0, s), (r, 0)],
    ]
    for method, (first, second) in zip(IMPUTED_FAILURES, added, strict=True):
        sums = [part(y) for part in moment_sums(ONE_GAP, method)]
        assert sums == pytest.approx([y[:5].sum() + first, y[5:].sum() + second])


@pytest.mark.parametrize("method", IMPUTED_FAILURES)
def test_moment_weights_minimise_the_pooled_error(method):
    means, covariances = order_moments(ONE_GAP)
    unit_samples = np.eye(ONE_GAP.seen)
    parts = np.array([part(unit_samples) for part in moment_sums(ONE_GAP, method)])

    def error(weights):
        return weights @ covariances @ weights / 4 + (weights @ means - 1) ** 2

    least = minimize(lambda mix: error(mix @ parts), [0.1, 0.1], tol=1e-12).fun
    assert error(scale_estimator(ONE_GAP, method, groups=4)(unit_samples)) == pytest.approx(least)


def test_a_scheme_without_a_gap_is_split_in_the_middle():
    scheme = Scheme.first(7, 9)
    assert moment_sums(scheme, "wme1")[0].weights.tolist() == [3, 2, 1, 0, 0, 0]
    assert moment_sums(scheme, "wme1", split=2)[0].weights.tolist() == [1, 0, 0, 0, 0, 0]


@given(st.sampled_from(METHODS), st.floats(-1e3, 1e3), st.sampled_from([1e-9, 1, 1e9]))
def test_estimates_follow_the_origin_and_the_unit(method, shift, unit):
    times = np.arange(9.0) ** 2
    estimator = scale_estimator(ONE_GAP, method)
    assert estimator((times + shift) * unit) / unit == pytest.approx(estimator(times))


@pytest.mark.parametrize(
    ("scheme", "method", "split", "message"),
    [
        (ONE_GAP, "wme13", None, "method must be"),
        (Scheme.first(1, 5), "blue", None, "at least 2 timed"),
        (Scheme(9, (1, 2, 4, 5, 8)), "wme4", None, "one gap in the ranks, not 2"),
        (Scheme(9, (1, 4, 5)), "wme4", None, "not 1 and 2"),
        (Scheme.first(2, 5), "wme4", None, "not 1 and 1"),
        (ONE_GAP, "wme4", 3, "split must be 5"),
    ],
)
def test_impossible_requests_are_refused(scheme, method, split, message):
    with pytest.raises(InputError, match=message):
        scale_estimator(scheme, method, split=split)
