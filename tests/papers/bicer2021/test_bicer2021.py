"""The inferred estimators, the pooled checks on printed values, and the checks on designs."""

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
from lifetest.papers.bicer2021.critique import simulation_evidence
from lifetest.papers.bicer2021.critique.printed_designs import PrintedDesign
from lifetest.papers.bicer2021.data import fitted, type_two_sample
from lifetest.papers.bicer2021.designs import check
from lifetest.papers.bicer2021.moments import ErrorMoments, selector
from lifetest.papers.bicer2021.variants import (
    censored_at_own_times,
    criteria_as_run,
    fit_all_estimators,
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
    samples[0] **= 3  # the first and the last sample put α on its bounds
    samples[-1] **= 0.3
    fit = fit_all_estimators(samples, scheme)[estimator]
    assert fit.parameters["alpha"][[0, -1]].tolist() == [0, 1]
    for x, ours in zip(samples, np.transpose(fit.estimates), strict=True):
        loss = as_run_loss(estimator, x, 12)
        scipy_minimum = min(
            optimize.minimize(loss, (alpha, x[-1]), bounds=[(0, 1), (0.05, 50)]).fun
            for alpha in (0.05, 0.5, 0.95)
        )
        assert loss(ours) <= scipy_minimum + 1e-9


def test_censoring_at_own_times_keeps_all_the_running_time():
    assert fitted("exponential", censored_at_own_times(HOURS, 2)).estimates == pytest.approx(
        (80 / 4,)
    )
    assert fitted("exponential", type_two_sample(HOURS, 2)).estimates == pytest.approx((58 / 4,))


def test_criteria_as_run_differ_in_the_sign_of_the_censored_term():
    criteria = criteria_as_run(EXPONENTIAL, (1.0,), type_two_sample(HOURS, 2))
    assert criteria == pytest.approx({"aic": 2 * (30 + 28) + 2, "neg_loglik": 30 - 28})


def test_unbiased_sd_has_the_divisor_n_minus_one():
    _, sigma = with_unbiased_sd(fitted("lognormal", type_two_sample(HOURS, 0)))
    assert sigma == pytest.approx(np.log(HOURS).std(ddof=1))


def test_censoring_nearly_everything_is_refused():
    with pytest.raises(InputError, match="5 of 6"):
        type_two_sample(HOURS, 5)


def simulate_moments(size, rng, beta=2.0):
    job = Inputs("bicer2021", {"estimators": {"proportions": [0.2]}}, {})
    design = {"alpha": 0.5, "n": 15}
    outcome = Outcome(design, size, simulations.estimators(design, size, rng, job))
    assert outcome.failed == 0
    return ErrorMoments.of(outcome, 0.2, beta)


@pytest.fixture(scope="module")
def studies():
    """Sixty studies of 100 replications, set up as printed values beside one precise study."""
    rng = np.random.default_rng(0)
    precise = simulate_moments(8000, rng)
    return [
        PrintedDesign(
            "table01",
            0.5,
            0.2,
            15,
            simulate_moments(100, rng).mean.round(4),
            precise,
            precise,
            False,
        )
        for _ in range(60)
    ]


def test_standard_errors_match_repeated_studies(studies):
    for weights in (
        selector("ML", "mse_beta"),
        selector("MSP", "bias_alpha") - selector("ML", "bias_alpha"),
    ):
        spread = np.std([weights @ study.printed for study in studies], ddof=1)
        assert spread == pytest.approx(studies[0].as_run.se(weights, 100), rel=0.3)


def test_the_scatter_recovers_a_known_replication_count(studies):
    curve, quantiles = simulation_evidence.reduced_chi_squares(
        studies, simulation_evidence.CELL_SETS["ML, all four quantities"]
    )
    assert np.interp(quantiles[1], curve, simulation_evidence.TRIAL_COUNTS) == pytest.approx(
        100, rel=0.3
    )


def test_paired_differences_tell_the_two_spacing_estimators_apart(studies):
    # A printed table has one MSP row, here the stated estimator's, which serves for both.
    designs = []
    for study in studies:
        printed = study.printed.reshape(5, 4)[[0, 1, 2, 1, 2]].ravel()
        designs.append(dataclasses.replace(study, printed=printed))
    right, wrong = (
        simulation_evidence.bias_differences(designs, "MSP", name, 100)[2]
        for name in ("MSP", "MSP as run")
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
