"""The comparisons behind the claims, and the third candidate model."""

import numpy as np
import pytest
from scipy import integrate, stats

from lifetest.methods.distributions.location_scale import LOGISTIC
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.chiang2018 import simulations
from lifetest.papers.chiang2018.critique import candidates
from lifetest.papers.chiang2018.critique.claims import taylor_advice
from lifetest.papers.chiang2018.critique.comparisons import ASSUMED_MODEL_RULES, RML_RULE, decreases
from lifetest.papers.chiang2018.critique.logistic import logistic_fit, logistic_points
from lifetest.papers.chiang2018.designs import MODELS
from lifetest.papers.chiang2018.variants import draw_samples, ml_fits

DESIGN, SCHEME = {"n": 12, "r": 8, "s": [11]}, Scheme.first(8, 12)


def test_the_logistic_family_is_scipys():
    z, reference = np.linspace(-8, 8, 9), stats.logistic
    np.testing.assert_allclose(LOGISTIC.log_density(z), reference.logpdf(z))
    np.testing.assert_allclose(LOGISTIC.quantile(reference.cdf(z)), z, atol=1e-9)
    np.testing.assert_allclose(LOGISTIC.cdf(z), reference.cdf(z))
    for derivative, function in (
        (LOGISTIC.score, reference.logpdf),
        (LOGISTIC.score_slope, LOGISTIC.score),
    ):
        np.testing.assert_allclose(
            abs(derivative(z)), abs(function(z + 1e-5) - function(z - 1e-5)) / 2e-5, atol=1e-8
        )


def test_the_logistic_fit_and_prediction_match_scipy(rng):
    samples = 5 + 3 * draw_samples(LOGISTIC, DESIGN, 3, rng)[0]
    fit = logistic_fit(samples, SCHEME, ml_fits(samples, SCHEME)[0])
    for x, location, scale in zip(samples, fit.location, fit.scale, strict=True):
        scipy_fit = stats.logistic.fit(stats.CensoredData(uncensored=x, right=[x[-1]] * 4))
        assert (location, scale) == pytest.approx(scipy_fit, abs=1e-3)
    mean_score, _ = integrate.quad(
        lambda u: LOGISTIC.score(stats.logistic.ppf(u)) * stats.beta.pdf(u, 11, 2), 0, 1
    )
    expected, _ = logistic_points(fit, np.full(3, -np.inf), SCHEME, 11)
    np.testing.assert_allclose(LOGISTIC.score((expected - fit.location) / fit.scale), mean_score)


def test_two_candidates_give_the_rates_of_the_main_study(rng):
    with_candidates = candidates.simulate(DESIGN, 3000, rng, None)
    study = simulations.study(DESIGN, 3000, rng, None)
    assert {tally.failed for tally in with_candidates.values()} == {0}
    for name, rule in (("rml", "stated rml"), ("d_sp", "stated d_sp"), ("d", "d_unrooted d")):
        rate = np.mean([study[f"{truth} {rule} correct"].mean for truth in MODELS])
        assert with_candidates[f"{name} 2 correct_rate"].mean == pytest.approx(rate, abs=0.03)
        assert with_candidates[f"{name} 3 correct_rate"].mean < rate


def test_paired_tallies_have_the_same_mean_and_a_smaller_error(rng):
    study = simulations.study(DESIGN, 1000, rng, None)
    wrong, right = (study[f"normal stated {model} mse"] for model in ("sev", "normal"))
    harm = study["normal wrong_model harm"]
    np.testing.assert_allclose(harm.mean, wrong.mean - right.mean)
    assert (harm.se < np.hypot(wrong.se, right.se) / 2).all()


@pytest.mark.parametrize(("growing", "decrease"), [("n", 1.0), ("r", -2.0)])
def test_a_trend_compares_matching_rows_in_order(growing, decrease):
    def outcome(n, r, s, bias):
        tally = Tally.of(np.full((2, 2, 1), bias) + np.array([-0.1, 0.1])[:, None, None])
        names = (f"{truth} {rule} bias" for truth in MODELS for rule in ASSUMED_MODEL_RULES)
        return Outcome({"n": n, "r": r, "s": [s]}, 2, dict.fromkeys(names, tally))

    outcomes = [
        outcome(20, 10, 18, -2.0),
        outcome(10, 8, 9, -5.0),
        outcome(10, 5, 9, -3.0),
        outcome(30, 9, 12, 9.0),
    ]
    assert [margin for margin, _ in decreases(outcomes, growing, "bias")] == pytest.approx(
        [decrease] * 8
    )


@pytest.mark.parametrize(
    ("excesses", "verdict"), [((-1, -1), "holds"), ((1, -1), "undecided"), ((1, 1), "fails")]
)
def test_advice_that_is_right_under_one_truth_alone_is_undecided(excesses, verdict):
    tallies = {
        f"{truth} {RML_RULE} taylor_excess": Tally.of([[excess - 0.01], [excess + 0.01]])
        for truth, excess in zip(MODELS, excesses, strict=True)
    }
    claim = taylor_advice([Outcome({"n": 40}, 2, tallies)])
    assert claim.verdict == verdict
    assert claim.why_undecided == ("mixed" if verdict == "undecided" else "")
