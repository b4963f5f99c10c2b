"""The comparisons behind the claims, on the long run and on printed values."""

import csv
import itertools
import math
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy import stats

from lifetest.artifacts.inputs import Inputs
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.critique.claims import STATEMENTS
from lifetest.papers.bicer2021.critique.claims_in_print import claims_in_print, decide_on_values
from lifetest.papers.bicer2021.critique.comparisons import COMPARED, Entry, SimulatedStudy
from lifetest.papers.bicer2021.critique.example_evidence import exponential_row
from lifetest.papers.bicer2021.critique.long_run import long_run
from lifetest.papers.bicer2021.simulations import estimators

ROOT = Path(__file__).parents[3]
SETTINGS = yaml.safe_load((ROOT / "config" / "bicer2021.yaml").read_text(encoding="utf-8"))
SHARES = [0, 0.2]


def simulated_study(simulate):
    job = Inputs("bicer2021", {simulate.__name__: {"proportions": SHARES}}, {})
    rng = np.random.default_rng(0)
    designs = [{"alpha": 0.5, "n": n} for n in (15, 30)]
    return SimulatedStudy([Outcome(d, 100, simulate(d, 100, rng, job)) for d in designs], SHARES)


def test_on_the_same_samples_the_long_run_gives_the_margins_of_the_usual_run():
    usual, long = simulated_study(estimators), simulated_study(long_run)
    for name in STATEMENTS:
        np.testing.assert_allclose(long.tendency(name).margins, usual.tendency(name).margins)


def test_simulated_margins_have_the_signs_of_plain_differences_in_size():
    study = simulated_study(long_run)
    values = {entry: study.value(entry) for entry in study.entries}
    for name in COMPARED:
        margins = [margin for margin, _ in study.tendency(name).margins]
        supporting = sum(margin > 0 for margin in margins)
        _, evidence = decide_on_values(name, values)
        assert f"Of {len(margins)} " in evidence
        assert f"wins {supporting} " in evidence


def test_the_long_run_has_the_settings_of_the_tables():
    usual, long = SETTINGS["estimators"], SETTINGS["long_run"]
    assert long["proportions"] == usual["proportions"]
    assert long["designs"] == [design for design in usual["designs"] if "printed_as" not in design]


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("bias_grows_with_censoring", "holds"),
        ("bias_falls_with_n", "holds"),
        ("ml_bias_below_ls", "holds"),
        ("msp_bias_below_ls", "fails"),
    ],
)
def test_biases_are_compared_by_size_and_a_lost_one_is_passed_over(name, verdict):
    factors = {"ML": -1, "LS": -2, "MSP": 3}
    values = {
        Entry(0.5, 1, n, p, method, "bias", "alpha"): factors[method] * (1 + p) / n
        for n, p, method in itertools.product((100, 30, 60), (0.2, 0), factors)
    }
    values[next(iter(values))] = math.nan
    assert decide_on_values(name, values)[0].verdict == verdict


def printed_job(folder, printed):
    """Return an audit of Tables 7 and 8 that holds `printed(model, quantity, censored)`."""
    models = ("smd", "weibull", "gamma", "lognormal")
    rows = [("table07", f"model={m}", "p_value", printed(m, "p_value", 0)) for m in models]
    for m, quantity, k in itertools.product(models, ("aic", "neg_loglik"), (0, 2, 4, 8, 10)):
        rows.append(("table08", f"censored={k};model={m}", quantity, printed(m, quantity, k)))
    header = "artifact keys quantity printed variant value se se_paper z agrees"
    with (folder / "comparisons.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(), *([*row, "stated", *"00000"] for row in rows)])
    return Inputs("bicer2021", SETTINGS, {"audit": "cells.csv"}, folder)


@pytest.mark.parametrize(("beaten_at", "is_true"), [(2, True), (10, False)])
def test_only_the_excepted_case_may_favour_another_model(tmp_path, beaten_at, is_true):
    def printed(model, quantity, censored):
        if (model, quantity, censored) == ("gamma", "neg_loglik", beaten_at):
            return 0.1
        return 0.2 if model == "smd" else 0.3

    found = claims_in_print(printed_job(tmp_path, printed))
    assert found["muth_has_lowest_aic"].is_true == is_true
    assert found["all_models_suit"].is_true


def test_illegible_tables_decide_nothing(tmp_path):
    assert claims_in_print(printed_job(tmp_path, lambda *_: "?")) == {}


def test_the_exponential_row_agrees_with_scipy():
    hours = np.array([2.0, 5, 9, 14, 20, 30])
    _, mean = stats.expon.fit(stats.CensoredData(hours[:4], right=hours[4:]), floc=0)
    fit = stats.expon(scale=mean)
    log_likelihood = fit.logpdf(hours[:4]).sum() + 2 * fit.logsf(hours[3])
    row = exponential_row(hours, 2)
    assert (row["beta_hat"], row["aic"]) == pytest.approx((mean, 4 - 2 * log_likelihood), rel=1e-4)
