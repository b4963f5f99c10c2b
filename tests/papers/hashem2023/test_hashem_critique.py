from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.critique import claims
from lifetest.papers.hashem2023.critique.lost_mass import MassLoss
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
    claim = claims._trend(job, item=6, quantity="length", along="p", increases=False)
    assert claim.verdict == verdict
    assert claim.evidence.startswith("Of 1 comparisons")


@pytest.mark.parametrize(
    ("known", "refitted", "verdict"),
    [(0.3, 0.1, "holds"), (0.1, 0.03, "undecided"), (0.04, 0.01, "fails")],
)
def test_the_fit_is_not_failed_on_our_bootstrap_alone(known, refitted, verdict):
    def cells(table, variant, **_):
        p_values = (0.5, known if variant == "stated" else refitted)
        return [SimpleNamespace(value=p_value) for p_value in p_values]

    assert claims._model_fits_capacitors(SimpleNamespace(cells=cells)).verdict == verdict
