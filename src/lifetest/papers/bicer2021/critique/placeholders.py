"""The values that fill the placeholders of resources/bicer2021/findings.yaml.

Users keep their own copies of that file. So a placeholder that it stops using is not deleted, but
moves to `lifetest._compat.bicer2021`.
"""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.papers.bicer2021.critique.example_evidence import FIT_CRITERIA, score_at_exponential
from lifetest.papers.bicer2021.critique.printed_designs import (
    PrintedDesign,
    chi_squares,
    read_printed_designs,
)
from lifetest.papers.bicer2021.critique.simulation_evidence import (
    ML_MSE,
    ML_MSE_OF_BETA,
    MSP_BIAS_GAP,
    bias_selectors,
)
from lifetest.papers.bicer2021.data import PAPER_MODELS, fitted, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import (
    AS_RUN,
    OWN_TIMES,
    STOPPED_WEIBULL,
    UNBIASED_SD,
    estimator_as_run,
)
from lifetest.papers.bicer2021.moments import selector

_OUTLYING_CHI_SQUARE = 20  # on two degrees of freedom, chance exceeds this once in 22,000


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {
        **_replication_count(job),
        **_mislabelled_n_and_beta(job),
        **_estimators_as_run(job),
        **_printed_biases(job),
        **_table08_fits(job),
        **_table08_at_printed_estimates(job),
        **_exponential_fits(job),
        **_misprinted_equation(job),
        **_tests_and_intervals(job),
    }


def table_values(job: Inputs, table: str, **where: Any) -> list[float]:
    """Return the matching values of one of our tables, with NaN for an empty cell."""
    cells = job.cells(table, **where)
    return [math.nan if cell.value is None else float(cell.value) for cell in cells]


def table_value(job: Inputs, table: str, quantity: str, **where: Any) -> float:
    """Return the first matching value of one of our tables, or NaN if there is none."""
    values = table_values(job, table, quantity=quantity, **where)
    return values[0] if values else math.nan


def simulated_cells(job: Inputs) -> list[Compared]:
    """Return all printed cells of Tables 1 to 6, beside our values as run."""
    return [cell for table in job.settings["tables"] for cell in job.compared(table, AS_RUN)]


def count_estimate(job: Inputs, cell_set: str, quantity: str) -> float:
    """Return the paper's replication count as estimated from a set of cells, or a limit for it."""
    return table_value(job, "replication_count", quantity, **{"cells used": cell_set})


def pooled_ratio(job: Inputs, measure: str, group: str, quantity: str = "labelled") -> Floats:
    """Return a ratio of the table `pooled_ratios`, and its standard error."""
    ratio = table_value(job, "pooled_ratios", quantity, measure=measure, group=group)
    se = table_value(job, "pooled_ratios", f"{quantity}_se", measure=measure, group=group)
    return np.array([ratio, se])


def msp_is_outlying(designs: Sequence[PrintedDesign], paper_count: int) -> Flags:
    """Return, for each design, whether MSP's printed biases are far from ours, given the others."""
    with_msp = chi_squares(designs, bias_selectors("ML", "LS", "MSP"), paper_count)
    without_msp = chi_squares(designs, bias_selectors("ML", "LS"), paper_count)
    return with_msp - without_msp > _OUTLYING_CHI_SQUARE


def censored_muth_estimates(job: Inputs, quantity: str) -> list[float]:
    """Return our Type II estimates of a scaled Muth parameter, for Table 8's censored rows."""
    cells = job.compared("table08", model="smd", quantity=quantity)
    return [cell.value for cell in cells if cell.keys["censored"] != "0"]


def lognormal_with_both_divisors(job: Inputs, table: str, quantity: str) -> str:
    """Return a value of the complete lognormal fit with the divisor n - 1 in σ, and with n."""
    unbiased = job.compared(table, UNBIASED_SD, model="lognormal", quantity=quantity)[0]
    stated = job.compared(table, STATED, model="lognormal", quantity=quantity)[0]
    return f"{unbiased.value:.5f} against {stated.value:.5f}"


def _replication_count(job: Inputs) -> dict[str, Any]:
    """Give the paper's replication count as we estimate it, and its noise (finding 1)."""
    mse_cells = [cell for cell in simulated_cells(job) if "mse" in cell.quantity]
    return {
        "count_estimate": count_estimate(job, "ML, all four quantities", "estimate"),
        "count_lower": count_estimate(job, "ML, all four quantities", "lower"),
        "count_upper": count_estimate(job, "ML, all four quantities", "upper"),
        "bias_count_lower": count_estimate(job, "ML biases", "lower"),
        "bias_count_upper": count_estimate(job, "ML biases", "upper"),
        "count_in_use": job.settings["paper_replications"],
        "mse_noise": float(np.median([cell.se_paper / cell.value for cell in mse_cells])),
    }


def _mislabelled_n_and_beta(job: Inputs) -> dict[str, Any]:
    """Give the evidence on the rows for n = 200, and on Table 4's β = 2 (findings 2 and 3)."""
    # The gap between the biases of MSP and ML is in proportion to β / n.
    gap_ratio, gap_ratio_se = pooled_ratio(job, MSP_BIAS_GAP, "n = 200")
    with np.errstate(all="ignore"):
        implied_n = 200 / gap_ratio
        implied_n_se = implied_n * (gap_ratio_se / gap_ratio)
    return {
        "n200_labelled": _plus_minus(pooled_ratio(job, ML_MSE, "n = 200")),
        "n200_run": _plus_minus(pooled_ratio(job, ML_MSE, "n = 200", "run")),
        "implied_n": f"{implied_n:.0f} ± {implied_n_se:.0f}",
        "table4_labelled": _plus_minus(pooled_ratio(job, ML_MSE_OF_BETA, "Table 4")),
        "table4_run": _plus_minus(pooled_ratio(job, ML_MSE_OF_BETA, "Table 4", "run")),
        "implied_beta": _plus_minus(2 * pooled_ratio(job, MSP_BIAS_GAP, "Table 4")),
    }


def _plus_minus(estimate_and_se: Floats) -> str:
    estimate, se = estimate_and_se
    return f"{estimate:.2f} ± {se:.2f}"


def _estimators_as_run(job: Inputs) -> dict[str, Any]:
    """Count the differences in bias that agree with each form of MSP and LS (findings 4 and 5)."""

    def count(method: str, estimator: str, quantity: str) -> float:
        return table_value(job, "paired_differences", quantity, method=method, estimator=estimator)

    return {
        "msp_stated_pairs": count("MSP", "stated", "pairs"),
        "msp_stated_agree": count("MSP", "stated", "agree"),
        "msp_as_run_agree": count("MSP", "as run", "agree"),
        "ls_stated_pairs": count("LS", "stated", "pairs"),
        "ls_stated_agree": count("LS", "stated", "agree"),
        "ls_as_run_agree": count("LS", "as run", "agree"),
    }


def _printed_biases(job: Inputs) -> dict[str, Any]:
    """Summarise the printed biases of Tables 1 to 6 (findings 4, 10 and 15)."""
    designs = read_printed_designs(job)
    ml, ls = selector("ML", "bias_alpha"), selector(estimator_as_run("LS"), "bias_alpha")
    ls_is_smaller = [abs(ls @ design.printed) < abs(ml @ design.printed) for design in designs]
    # The bound α ≥ 0 matters most at the smallest α and n.
    z_scores = []
    for table, n in itertools.product(("table01", "table02"), (30, 60)):
        cells = job.compared(table, method="ML", n=n, quantity="bias_alpha")
        z_scores += [cell.z for cell in cells]
    return {
        "designs": len(designs),
        "far_off": int(msp_is_outlying(designs, job.settings["paper_replications"]).sum()),
        "ls_lower_printed": sum(ls_is_smaller),
        "bounded_z": sum(z_scores) / len(z_scores),
    }


def _table08_fits(job: Inputs) -> dict[str, Any]:
    """Give our fits for the rows of Table 8 (findings 6, 8, 14 and 16)."""
    (alpha,) = job.compared("table08", OWN_TIMES, censored=2, model="smd", quantity="alpha_hat")
    weibull_cells = job.compared("table08", STOPPED_WEIBULL)
    return {
        "type_two_means": span(censored_muth_estimates(job, "beta_hat"), ".0f"),
        "sigmas": lognormal_with_both_divisors(job, "table08", "sigma_hat"),
        "own_alpha": alpha.value,
        "rise_from_zero": score_at_exponential(read_hours(job), censored=2),
        "weibull_cells": len(weibull_cells),
        "weibull_agree": sum(cell.agrees for cell in weibull_cells),
    }


def _table08_at_printed_estimates(job: Inputs) -> dict[str, Any]:
    """Summarise the table `at_printed` (findings 7 and 9)."""
    within_rounding = []
    for criterion in FIT_CRITERIA:
        misses = table_values(job, "at_printed", quantity=f"{criterion}_miss")
        tolerances = table_values(job, "at_printed", quantity=f"{criterion}_rounding")
        for miss, tolerance in zip(misses, tolerances, strict=True):
            within_rounding.append(abs(miss) <= tolerance)
    # The findings treat these two rows apart, since neither is close to a maximum.
    exceptions = {("2", "smd"), ("0", "lognormal")}
    shortfalls = [
        math.nan if cell.value is None else cell.value
        for cell in job.cells("at_printed", quantity="shortfall")
        if (cell.keys["censored"], cell.keys["model"]) not in exceptions
    ]
    return {
        "criteria": len(within_rounding),
        "criteria_agree": sum(within_rounding),
        "largest_shortfall": float(np.max(shortfalls)),
    }


def _exponential_fits(job: Inputs) -> dict[str, Any]:
    """Give the largest gaps in the table `exponential_fits` (finding 16)."""

    def gaps(measure: str) -> Floats:
        return np.abs(
            table_values(job, "exponential_fits", quantity="printed − fit", measure=measure)
        )

    betas = table_values(job, "exponential_fits", quantity="exponential fit", measure="beta_hat")
    return {
        "exponential_alpha_gap": float(np.max(gaps("alpha_hat"))),
        "exponential_beta_gap": float(np.max(gaps("beta_hat") / betas)),
        "exponential_criteria_gap": float(np.max([gaps(name) for name in FIT_CRITERIA])),
    }


def _misprinted_equation(job: Inputs) -> dict[str, Any]:
    """Evaluate equation 7 at the complete data's maximum, where it should be 0 (finding 12)."""
    hours = read_hours(job)
    alpha, beta = fitted("smd", type_two_sample(hours, censored=0)).estimates
    # With t = x/β, equation 7 has Σ (t exp(α t) - 1) where the correct score has Σ t.
    t = hours / beta
    return {"equation7": np.sum(t * np.exp(alpha * t) - 1 - t)}


def _tests_and_intervals(job: Inputs) -> dict[str, Any]:
    """Give the sizes of the tests, the exponential's AIC and the intervals (findings 11 and 13)."""

    def coverage_range(interval: str) -> str:
        percentages = table_values(job, "interval_coverage", interval=interval)
        return span((percentage / 100 for percentage in percentages), ".0%")

    sizes = [table_value(job, "bootstrap_test", "paper_size", model=name) for name in PAPER_MODELS]
    muth_aic = table_values(job, "rivals", quantity="smd")
    exponential_aic = table_values(job, "rivals", quantity="exponential")
    return {
        "paper_size": float(np.max(sizes)),
        "bootstrap_size": table_value(job, "bootstrap_test", "bootstrap_size", model="smd"),
        "exponential_lead": span(np.subtract(muth_aic, exponential_aic), ".1f"),
        "alpha_lower": table_value(job, "rivals", "lower", censored=0),
        "alpha_upper": table_value(job, "rivals", "upper", censored=0),
        "profile_cover": coverage_range("profile"),
        "wald_cover": coverage_range("wald"),
    }
