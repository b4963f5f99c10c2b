import copy
import dataclasses
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy import optimize, stats

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.lifetimes import EXPONENTIAL, MUTH
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021 import simulations
from lifetest.papers.bicer2021.critique import evidence
from lifetest.papers.bicer2021.critique.printed_rows import PrintedRows
from lifetest.papers.bicer2021.data import fitted, type_two
from lifetest.papers.bicer2021.designs import check
from lifetest.papers.bicer2021.moments import Moments, pick
from lifetest.papers.bicer2021.variants import (
    all_fits,
    at_own_times,
    criteria_as_run,
    with_unbiased_sd,
)

CONFIG = Path(__file__).parents[3] / "config" / "bicer2021.yaml"
SETTINGS = yaml.safe_load(CONFIG.read_text(encoding="utf-8"))
HOURS = np.array([2.0, 5, 9, 14, 20, 30])


def as_run_loss(estimator, x, n):
    def loss(parameters):
        with np.errstate(all="ignore"):
            cdf = MUTH.cdf(x, *parameters)
            padded = np.concatenate([[0], cdf, [1]])
            spacings = padded[2:] - padded[:-2]
            density = np.exp(MUTH.log_density(x, *parameters))
            value = -np.log(np.where(spacings > 0, spacings, density)).sum()
            value += (n - len(x)) * MUTH.cumulative_hazard(x[-1], *parameters)
        if estimator == "LS as run":
            value = np.sum((cdf - np.arange(1, len(x) + 1) / n) ** 2)
        return value if np.isfinite(value) else 1e10

    return loss


@pytest.mark.parametrize("estimator", ["LS as run", "MSP as run"])
@pytest.mark.parametrize("failures", [12, 9])
def test_as_run_optimum_is_no_worse_than_multi_start_scipy(estimator, failures, rng):
    scheme = Scheme.first(failures, 12)
    samples = MUTH.from_hazard(draw_hazards(scheme, 6, rng=rng), 0.5, 1)
    samples[1, 3:6] = samples[1, 3]
    samples[0] **= 3  # these two press against the bounds
    samples[-1] **= 0.3
    fit = all_fits(samples, scheme)[estimator]
    assert fit.parameters["alpha"][[0, -1]].tolist() == [0, 1]
    for x, ours in zip(samples, np.transpose(fit.estimates), strict=True):
        loss = as_run_loss(estimator, x, 12)
        theirs = min(
            optimize.minimize(loss, (alpha, x[-1]), bounds=[(0, 1), (0.05, 50)]).fun
            for alpha in (0.05, 0.5, 0.95)
        )
        assert loss(ours) <= theirs + 1e-9


def test_own_times_keep_all_the_running_time():
    assert fitted("exponential", at_own_times(HOURS, 2)).estimates == pytest.approx((80 / 4,))
    assert fitted("exponential", type_two(HOURS, 2)).estimates == pytest.approx((58 / 4,))


def test_criteria_as_run_differ_in_the_sign_of_the_censored_term():
    criteria = criteria_as_run(EXPONENTIAL, (1.0,), type_two(HOURS, 2))
    assert criteria == pytest.approx({"aic": 2 * (30 + 28) + 2, "neg_loglik": 30 - 28})


def test_unbiased_sd_has_the_divisor_n_minus_one():
    _, sigma = with_unbiased_sd(fitted("lognormal", type_two(HOURS, 0)))
    assert sigma == pytest.approx(np.log(HOURS).std(ddof=1))


def test_censoring_nearly_everything_is_refused():
    with pytest.raises(InputError, match="5 of 6"):
        type_two(HOURS, 5)


def simulated(size, rng, beta=2.0):
    job = Inputs("bicer2021", {"estimators": {"proportions": [0.2]}}, {})
    design = {"alpha": 0.5, "n": 15}
    outcome = Outcome(design, size, simulations.estimators(design, size, rng, job))
    assert outcome.failed == 0
    return Moments.of(outcome, 0.2, beta)


@pytest.fixture(scope="module")
def studies():
    """Sixty studies of 100 replications, set up as printed rows beside one precise study."""
    rng = np.random.default_rng(0)
    precise = simulated(8000, rng)
    return [
        PrintedRows(
            "table01", 0.5, 0.2, 15, simulated(100, rng).mean.round(4), precise, precise, False
        )
        for _ in range(60)
    ]


def test_standard_errors_match_repeated_studies(studies):
    for weights in (pick("ML", "mse_beta"), pick("MSP", "bias_alpha") - pick("ML", "bias_alpha")):
        spread = np.std([weights @ row.cells for row in studies], ddof=1)
        assert spread == pytest.approx(studies[0].run.se(weights, 100), rel=0.3)


def test_the_scatter_gives_back_a_known_replication_count(studies):
    curve, points = evidence.scatter(studies, evidence.CELL_SETS["ML, all four quantities"])
    assert np.interp(points[1], curve, evidence.COUNTS) == pytest.approx(100, rel=0.3)


def test_paired_differences_tell_the_two_spacing_estimators_apart(studies):
    # A print holds one MSP row, here the stated estimator's, under both names.
    cells = [row.cells.reshape(5, 4)[[0, 1, 2, 1, 2]].ravel() for row in studies]
    rows = [dataclasses.replace(row, cells=own) for row, own in zip(studies, cells, strict=True)]
    right, wrong = (
        evidence.differences(rows, "MSP", name, 100)[2] for name in ("MSP", "MSP as run")
    )
    assert stats.kstest(right, "norm").pvalue > 1e-3
    assert np.sqrt(np.mean(wrong**2)) > 4


def test_the_shipped_designs_pass_and_ours_are_twice_as_precise():
    check(SETTINGS)
    assert SETTINGS["estimators"]["replications"] >= 4 * SETTINGS["paper_replications"]


@pytest.mark.parametrize(
    ("section", "design", "message"),
    [
        ("estimators", {"alpha": 0.5, "n": 3}, "item 16: n = 3 with p = 0.3"),
        ("estimators", {"alpha": 0.5, "n": 30}, "exactly one design"),
        ("estimators", {"alpha": 0.5, "n": 40, "printed_as": 50}, "n = 50"),
        ("coverage", {"alpha": 0.5, "n": 10, "p": 0.9}, "coverage.*fewer than 3"),
        ("goodness", {"model": "gamma"}, "gamma is listed twice"),
    ],
)
def test_an_impossible_design_is_named(section, design, message):
    settings = copy.deepcopy(SETTINGS)
    settings[section]["designs"].append(design)
    with pytest.raises(InputError, match=message):
        check(settings)
