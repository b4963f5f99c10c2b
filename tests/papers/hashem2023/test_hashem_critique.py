import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from lifetest.audit.claims import Tendency
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.critique import claims
from lifetest.papers.hashem2023.critique.claims_in_print import claims_in_print
from lifetest.papers.hashem2023.critique.lost_mass import MassLoss
from lifetest.papers.hashem2023.critique.trends import Trend
from lifetest.papers.hashem2023.tables import PredictionRow


def test_a_planted_loss_of_probability_is_solved_for_and_gives_the_other_predictors():
    failure_time, share, mass = stats.norm(0.4, 0.001), 0.02, 0.7

    def shift(predictor):
        return predictor(mass) - predictor(1)

    linex = shift(
        lambda kept: (
            -np.log(kept * failure_time.expect(lambda t: np.exp(-t / 2), lb=0.3, ub=0.5)) / 0.5
        )
    )
    mean = shift(lambda kept: kept * failure_time.mean())
    entropy = shift(
        lambda kept: (kept * failure_time.expect(lambda t: t**-0.8, lb=0.3, ub=0.5)) ** -1.25
    )
    loss = MassLoss.solve(share * linex, share * linex**2, share * mean)
    assert loss == pytest.approx((share, mass, 0.4))
    assert loss.shift("ge_0.8", "bias") == pytest.approx(share * entropy, rel=1e-4)
    assert loss.shift("sel", "mspe") == pytest.approx(share * mean**2)
    assert loss.shift("linex_-0.5", "mean") == pytest.approx(-share * linex)
    assert MassLoss.solve(-0.003, 0.002, -0.001) is None


@pytest.mark.parametrize(("stress", "verdict"), [([2, 4], "holds"), ([4, 2], "fails")])
def test_a_trend_in_stress_follows_the_stress_and_not_the_group_s_number(
    stress, verdict, monkeypatch
):
    differences = {
        PredictionRow(1, 1, 2, 1, 1): Tally.of([0, 0]),
        PredictionRow(1, 1, 2, 2, 1): Tally.of([-1, -1.01]),
    }
    monkeypatch.setattr(claims, "tallies_by_row", lambda job, name: differences)
    job = SimpleNamespace(settings={"model": {"stress": stress}})
    claim = claims._trend(job, Trend(6, "length", "p", increases=False))
    assert claim.verdict == verdict
    assert claim.evidence.startswith("Of 1 comparisons")


@pytest.mark.parametrize(
    ("first", "second", "verdict", "why"),
    [(1, 2, "holds", ""), (2, 1, "fails", ""), (-2, -1, "undecided", "wording")],
)
def test_a_trend_in_bias_is_decided_only_if_sign_and_size_agree(
    first, second, verdict, why, monkeypatch
):
    def tallies(job, name):
        means = (0, second - first) if "over previous" in name else (first, second)
        return {
            PredictionRow(1, 1, 2, 1, s): Tally.of([mean - 0.01, mean + 0.01])
            for s, mean in enumerate(means, start=1)
        }

    monkeypatch.setattr(claims, "tallies_by_row", tallies)
    job = SimpleNamespace(settings={"model": {"stress": [2, 4]}})
    claim = claims._trend(job, Trend(3, "bias", "s", increases=True))
    assert (claim.verdict, claim.why_undecided) == (verdict, why)


def test_readings_that_point_opposite_ways_do_not_ask_for_more_replications():
    up, down = Tendency.of([(3.0, 1.0)] * 6), Tendency.of([(-3.0, 1.0)] * 6)
    assert claims._on_both_readings(up, down).why_undecided == "wording"
    assert claims._on_both_readings(up, up).why_undecided == "replications"


@pytest.mark.parametrize(("p_value", "verdict"), [(0.06, "holds"), (0.04, "fails")])
def test_the_fit_is_decided_by_the_authors_own_criterion(p_value, verdict):
    def cells(table, **_):
        return [SimpleNamespace(value=value) for value in (0.5, p_value)]

    assert claims._model_fits_capacitors(SimpleNamespace(cells=cells)).verdict == verdict


@pytest.mark.parametrize(("clear", "borderline"), [(3, True), (4, True), (5, False)])
def test_a_verdict_that_rests_on_one_heavy_tailed_comparison_is_borderline(clear, borderline):
    tendency = Tendency.of([(20.0, 1.0)] * clear + [(1.0, 1.0)] * (6 - clear))
    assert claims._on_heavy_tailed(tendency).borderline == borderline


def printed_lengths(lengths):
    """Return a job whose print holds only these lengths of Table 7, by group and s."""
    cells = [
        SimpleNamespace(
            keys={"q": "1", "m": "3", "p": str(p), "s": str(s), "predictor": "cpi"},
            quantity="length",
            printed=length,
        )
        for (p, s), length in lengths.items()
    ]
    return SimpleNamespace(compared=lambda table, **_: cells if table == "table07" else [])


def test_the_print_decides_a_claim_either_way_and_passes_over_lost_cells():
    found = claims_in_print(printed_lengths({(1, 1): 1, (1, 2): 2, (2, 1): 3, (2, 2): math.nan}))
    assert {name: in_print.is_true for name, in_print in found.items()} == {
        "length_with_s": True,
        "length_with_stress": False,
    }
    assert "1 of 1 printed" in found["length_with_s"].evidence


def test_a_print_of_ties_or_of_nothing_decides_no_claim():
    assert claims_in_print(printed_lengths({(1, 1): 7, (1, 2): 7})) == {}
    assert claims_in_print(printed_lengths({})) == {}
