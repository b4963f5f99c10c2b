"""The rules behind the claims and findings, on cases whose answer is known."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import decide, excess_size
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.objectives import log_likelihood
from lifetest.papers.bicer2021 import simulations
from lifetest.papers.bicer2021.critique.claims import hazard_is_increasing
from lifetest.papers.bicer2021.critique.example_evidence import score_at_exponential
from lifetest.papers.bicer2021.variants import censored_at_own_times, stopped_weibull_fit

HOURS = np.array([2.0, 5, 9, 9, 14, 20, 30, 47])


@pytest.mark.parametrize(
    ("a", "b", "verdict"),
    [
        (0.10, 0.09, "holds"),
        (-0.10, -0.09, "holds"),
        (0.09, 0.10, "fails"),
        (0.10, -0.20, "fails"),
        (0.015, 0.005, "undecided"),  # the gap is sure, but both biases might be negative
        (0.10, 0.10, "undecided"),
    ],
)
def test_a_bias_is_larger_only_if_its_sign_is_sure_too(a, b, verdict):
    assert decide([excess_size((a - b, 0.0005), (a + b, 0.02))]) == verdict


@settings(derandomize=True, max_examples=50)
@given(st.integers(-50, 50), st.integers(-50, 50), st.floats(0, 9), st.floats(0, 9))
def test_the_margin_has_the_sign_of_the_difference_in_size(a, b, gap_se, total_se):
    margin, _ = excess_size((a - b, gap_se), (a + b, total_se))
    assert np.sign(margin) == np.sign(abs(a) - abs(b))


def test_steps_in_censoring_are_paired_whatever_the_order_of_the_shares(rng):
    job = Inputs("bicer2021", {"estimators": {"proportions": [0.2, 0.1]}}, {})
    tallies = simulations.estimators({"alpha": 0.5, "n": 20}, 300, rng, job)
    more, less, step = tallies["errors 0.2"], tallies["errors 0.1"], tallies["step 0.2"]
    np.testing.assert_allclose(step.mean[0], (more.mean - less.mean).ravel(), atol=1e-12)
    assert (step.se[0] < np.hypot(more.se, less.se).ravel()).all()


@pytest.mark.parametrize(("shape", "verdict"), [(2, "holds"), (1, "undecided"), (0.5, "fails")])
def test_the_claim_of_a_rising_hazard_can_go_either_way(shape, verdict):
    hours = stats.weibull_min.ppf(np.arange(1, 28) / 28, shape)
    assert hazard_is_increasing(hours, 0.05).verdict == verdict


def test_a_constant_hazard_is_called_increasing_at_the_nominal_rate(rng):
    verdicts = [
        hazard_is_increasing(np.sort(x), 0.2).verdict for x in rng.exponential(size=(400, 12))
    ]
    assert verdicts.count("holds") / 400 == pytest.approx(0.2, abs=0.06)


@pytest.mark.parametrize("censored", [0, 3, 6])
def test_the_stopped_weibull_search_ends_next_to_the_maximum(censored):
    failures = len(HOURS) - censored
    data = stats.CensoredData(uncensored=HOURS[:failures], right=HOURS[failures:])
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert stopped_weibull_fit(censored_at_own_times(HOURS, censored)) == pytest.approx(
        (shape, scale), rel=1e-4
    )


def test_the_score_at_the_exponential_equals_a_difference_quotient():
    muth_log_likelihood = log_likelihood(MUTH, censored_at_own_times(HOURS, 2).as_batch())
    start, end = (
        muth_log_likelihood([0], np.array([a]), np.array([HOURS.sum() / 6]))[0] for a in (0, 1e-7)
    )
    assert score_at_exponential(HOURS, 2) == pytest.approx((end - start) / 1e-7, rel=1e-4)
