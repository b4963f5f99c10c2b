import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from lifetest.errors import InputError
from lifetest.methods.comparison.critical_values import StudentisedMargin, critical_value
from lifetest.methods.comparison.exponential_sums import ExponentialSum
from lifetest.methods.comparison.margins import TARGETS, margin_tail, margins
from lifetest.methods.comparison.simulation import SimulatedMargins
from lifetest.methods.estimation.exponential import METHODS, SpacingSum, scale_estimator
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally

ONE_GAP = Scheme.from_runs(2, 5, 2, 1, 2)


@pytest.mark.parametrize("level", [0.51, 0.95, 0.999, 0.99999])
@pytest.mark.parametrize(("failures", "n"), [(2, 2), (2, 500), (12, 12), (100_000, 100_000)])
def test_two_groups_match_the_closed_form(failures, n, level):
    shape = 2 * (failures - 1)
    exact = shape * np.expm1(-np.log(2 * (1 - level)) / shape)
    blue = scale_estimator(Scheme.first(failures, n))
    assert critical_value(blue, groups=2, level=level) == pytest.approx(exact, rel=1e-8)


@pytest.mark.parametrize("groups", [3, 50, 1000])
def test_one_extreme_matches_the_closed_forms_when_the_first_failure_is_observed(groups):
    t = np.linspace(0, 30, 61)
    worst = np.exp(-t) * (groups - 1) / groups
    with np.errstate(divide="ignore"):
        best = 1 + np.exp(t) * np.expm1(groups * np.log1p(-np.exp(-t))) / groups
    assert margin_tail(groups, 20, 1, "worst")(t) == pytest.approx(worst, abs=1e-10)
    assert margin_tail(groups, 20, 1, "best")(t) == pytest.approx(best, abs=1e-10)


def test_both_extremes_match_adaptive_integration_of_the_definition():
    # With n = rank = 2, X = 2 max(E, E'). Condition on the worst (x) and the best (y) group.
    def cdf(x):
        return np.expm1(-max(x, 0) / 2) ** 2

    def integrand(x, y):
        densities = np.expm1(-x / 2) * np.expm1(-y / 2) * np.exp(-(x + y) / 2)
        return densities * (cdf(y + 6) - cdf(x - 6)) ** 3

    within = sum(
        integrate.dblquad(integrand, 0, 70, low, high, epsabs=1e-11)[0]
        for low, high in [(0, 6), (6, lambda y: y + 6)]
    )
    assert margin_tail(5, 2, 2, "both")(np.array(6.0)) == pytest.approx(1 - within, abs=1e-9)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(
    ("groups", "runs", "method"),
    [
        (4, (2, 5, 2, 13, 2), "wme3"),
        (10, (0, 3, 6, 3), "amle"),
        (3, (10, 2), "blue"),
        (50, (0, 500), "blue"),
        (50, (100, 50, 200, 100, 50), "wme6"),
        (50, (498, 2), "amle"),
    ],
)
def test_finer_rules_change_nothing(groups, runs, method, target):
    estimator = scale_estimator(Scheme.from_runs(*runs), method, groups=groups)
    usual, finer = (
        StudentisedMargin.of(estimator, groups=groups, target=target, refinement=refinement)
        for refinement in (1, 2)
    )
    for level in (0.6, 0.95, 0.999):
        assert usual.quantile(level) == pytest.approx(finer.quantile(level), rel=1e-8)


def test_expectations_match_integration_over_a_sum_of_unequal_scales():
    tail = margin_tail(4, 12, 3, "both")
    expected = integrate.quad(
        lambda v: tail(np.array(v)) * (np.exp(-v / 5) - np.exp(-v / 2)) / 3, 0, 200, limit=200
    )[0]
    assert tail.expectation(np.array([5.0, 2.0]), np.ones(2))[0] == pytest.approx(expected)


@pytest.mark.parametrize("target", TARGETS)
def test_quadrature_and_simulation_agree(target, rng):
    estimators = [scale_estimator(ONE_GAP, method, groups=5) for method in METHODS]
    tests = SimulatedMargins.draw(estimators, 5, 100_000, rng=rng)
    simulated = tests.quantile(0.9, target)
    ratios = [StudentisedMargin.of(estimator, groups=5, target=target) for estimator in estimators]
    exact = np.array([ratio.quantile(0.9) for ratio in ratios])
    assert (abs(simulated.mean - exact) < 3 * simulated.se).all()
    densities = np.array([ratio.density(d) for ratio, d in zip(ratios, exact, strict=True)])
    assert simulated.se == pytest.approx(np.sqrt(0.09 / 100_000) / densities, rel=0.15)
    scale = tests.scales[:, -1]
    products = Tally.of((scale - 1) * ((margins(tests.errors, target) <= exact[-1] * scale) - 0.9))
    assert abs(products.mean - ratios[-1].covariance(exact[-1])) < 3 * products.se


def test_simulation_matches_the_closed_form_within_its_standard_error(rng):
    blue = scale_estimator(Scheme.first(3, 3))
    runs = [SimulatedMargins.draw([blue], 2, 5000, rng=rng) for _ in range(200)]
    quantiles = [run.quantile(0.95, "both") for run in runs]
    z = np.array([(d.mean[0] - 4 * (10**0.25 - 1)) / d.se[0] for d in quantiles])
    assert stats.kstest(z, "norm").pvalue > 0.001


@given(
    st.integers(3, 12),
    st.integers(0, 8),
    st.integers(2, 8),
    st.integers(0, 8),
    st.floats(0.6, 0.99),
)
def test_both_extremes_lie_between_one_and_bonferroni(groups, r, u, s, level):
    blue = scale_estimator(Scheme.from_runs(r, u, s))
    both, best, worst = (
        critical_value(blue, groups=groups, level=level, target=t) for t in TARGETS
    )
    bonferroni = max(
        critical_value(blue, groups=groups, level=(1 + level) / 2, target=t) for t in TARGETS[1:]
    )
    assert max(best, worst) < both < bonferroni


def test_a_tail_with_a_kink_is_refused():
    with pytest.raises(ArithmeticError, match="waves"):
        ExponentialSum.fit(lambda t: np.maximum(1 - t, 0), end=2.0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": 1}, "2 to 1000 groups"),
        ({"groups": 1001}, "2 to 1000 groups"),
        ({"groups": 3, "level": 0.5}, "level must"),
        ({"groups": 3, "level": 1}, "level must"),
        ({"groups": 3, "level": np.nan}, "level must"),
        ({"groups": 3, "target": "middle"}, "target must"),
    ],
)
def test_impossible_requests_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        critical_value(scale_estimator(ONE_GAP), **options)


def test_an_estimate_that_can_be_negative_is_refused():
    with pytest.raises(InputError, match="negative"):
        critical_value(SpacingSum(Scheme.first(3, 3), np.array([-1.0, 2.0])), groups=2)


def test_too_few_draws_are_refused(rng):
    tests = SimulatedMargins.draw([scale_estimator(ONE_GAP)], 3, 100, rng=rng)
    with pytest.raises(InputError, match="too few"):
        tests.quantile(0.99, "both")
