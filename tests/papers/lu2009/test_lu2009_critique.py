import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.methods.estimation.pivot_scales import density_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.lu2009.critique.claims import power_of_sigma
from lifetest.papers.lu2009.critique.length_claims import length_claims
from lifetest.papers.lu2009.critique.seed_search import matching_windows
from lifetest.papers.lu2009.critique.simulations import example_limits
from lifetest.papers.lu2009.designs import EQUAL_WEIGHTS, METHODS
from lifetest.pipeline.locations import ROOT

JOB = Inputs(
    "lu2009",
    {"examples": {"example2": {"level": 0.95}}, "percentiles": {"ranks_ahead": [1, 2]}},
    {"example2.csv": str(ROOT / "resources/lu2009/data/example2.csv")},
)


def outcome(n, lengths, gap=0):
    """Fake a simulated design, given the mean lengths of the five methods and of equal weights."""
    by_method = dict(zip((*METHODS, EQUAL_WEIGHTS), lengths, strict=True))
    means = {f"{method} stated length": length for method, length in by_method.items()}
    means |= {f"{a} minus {b}": by_method[a] - by_method[b] for a in by_method for b in by_method}
    tallies = {name: Tally.of([mean - 1e-6, mean + 1e-6]) for name, mean in means.items()}
    return Outcome({"n": n, "l": gap}, 2, tallies)


def verdicts(*outcomes):
    return [claim.verdict for claim in length_claims(outcomes)]


def test_only_equation_8_goutcomes_more_slowly_than_sigma():
    weights, scheme = density_weights(20), Scheme.from_runs(2, 4, 2, 2, 10)
    powers = [power_of_sigma(method, scheme) for method in METHODS]
    assert powers == pytest.approx([1, 1, 1, 1 - weights[2] / weights.sum(), 1])


def test_the_claims_on_lengths_can_hold_or_fail():
    small, large = [2.04, 2.02, 2.6, 2.4, 2, 2.1], [1.02, 1.01, 1.1, 1.05, 1, 1.03]
    assert verdicts(outcome(10, small), outcome(40, large)) == [*["holds"] * 5, "undecided"]
    small, large = [1.1, 1.2, 1, 1, 1.2, 1.1], [2.2, 3, 2, 2, 3, 2.9]
    assert verdicts(outcome(10, small), outcome(40, large)) == [*["fails"] * 5, "undecided"]


def test_a_difference_a_little_over_the_stated_one_is_undecided():
    assert verdicts(outcome(10, [1.04, 1.01, 1.1, 1.1, 1, 1]))[1] == "undecided"


def test_a_verdict_that_rests_on_our_wa_is_undecided():
    gapless, with_gap = (
        outcome(10, [1, 1.1, 1, 1, 1.1, 1]),
        outcome(10, [1, 1.1, 1, 1, 0.9, 1], gap=1),
    )
    assert verdicts(gapless, with_gap, with_gap)[0] == "undecided"


def test_the_examples_paired_errors_match_repeated_runs(rng):
    runs = [example_limits({"example": "example2"}, 1000, rng, JOB) for _ in range(80)]
    u1_minus_u2 = [run["stated differences"][0, 0, 1] for run in runs]
    lower_bounds = [run["range"][0] for run in runs]
    for tallies in (u1_minus_u2, lower_bounds):
        reported_se = np.mean([tally.se for tally in tallies])
        assert np.std([tally.mean for tally in tallies]) == pytest.approx(reported_se, rel=0.25)


@pytest.mark.parametrize("size", [10, 50, 130])
def test_the_search_agrees_with_sorting_every_window(size, rng):
    values, starts = rng.permutation(100) + 1.0, np.arange(0, 100, 3)
    windows = np.sort(values.take(starts[:, None] + np.arange(size), mode="wrap"))
    percentiles = windows[:, round(0.9 * size) - 1]
    (matches,) = matching_windows(percentiles[5], 0.9, values, starts, [size])
    assert matches.tolist() == (percentiles == percentiles[5]).tolist()
