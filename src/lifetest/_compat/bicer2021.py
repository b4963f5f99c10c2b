"""The values that only earlier releases of bicer2021's findings.yaml quote.

A placeholder is a `{name}` in the text of a finding. Users' copies of that file fix the names
here, so they cannot be improved. The values that today's file quotes are in
`lifetest.papers.bicer2021.critique.placeholders`.
"""

from collections.abc import Iterable
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.placeholders import span
from lifetest.papers.bicer2021.critique.claims import muth_aic_leads
from lifetest.papers.bicer2021.critique.example_evidence import FIT_CRITERIA
from lifetest.papers.bicer2021.critique.placeholders import (
    censored_muth_estimates,
    count_estimate,
    lognormal_with_both_divisors,
    msp_is_outlying,
    pooled_ratio,
    simulated_cells,
    table_value,
)
from lifetest.papers.bicer2021.critique.printed_designs import read_printed_designs
from lifetest.papers.bicer2021.critique.simulation_evidence import ML_MSE, ML_MSE_OF_BETA
from lifetest.papers.bicer2021.data import PAPER_MODELS, read_hours
from lifetest.papers.bicer2021.designs import AS_RUN, ESTIMATORS, OWN_TIMES, estimator_as_run
from lifetest.papers.bicer2021.moments import outcomes_as_labelled, selector


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {
        **_pooled_cells(job),
        **_paired_differences(job),
        **_biases(job),
        **_estimates_on_bounds(job),
        **_table08(job),
        **_choice_of_model(job),
    }


def _comma_separated(values: Iterable[float], specification: str) -> str:
    return ", ".join(format(value, specification) for value in values)


def _pooled_cells(job: Inputs) -> dict[str, Any]:
    cells = simulated_cells(job)
    by_size = [pooled_ratio(job, ML_MSE, f"n = {n}")[0] for n in (30, 60, 100)]
    by_table = [pooled_ratio(job, ML_MSE_OF_BETA, f"Table {k}")[0] for k in (1, 2, 3, 5, 6)]
    return {
        "simulated_cells": len(cells),
        "as_run_agree": sum(cell.agrees for cell in cells),
        "bias_count_estimate": count_estimate(job, "ML biases", "estimate"),
        "other_sizes": span(by_size, ".2f"),
        "other_tables": span(by_table, ".2f"),
    }


def _paired_differences(job: Inputs) -> dict[str, Any]:
    def value(method: str, estimator: str, quantity: str) -> float:
        return table_value(job, "paired_differences", quantity, method=method, estimator=estimator)

    where: dict[str, Any] = {"p": 0, "n": 30, "quantity": "bias_alpha"}
    (ml,) = job.compared("table03", method="ML", **where)
    (msp,) = job.compared("table03", method="MSP", **where)
    (msp_as_run,) = job.compared("table03", AS_RUN, method="MSP", **where)
    return {
        "msp_as_run_pairs": value("MSP", "as run", "pairs"),
        "msp_as_run_rms_z": value("MSP", "as run", "rms_z"),
        "msp_stated_rms_z": value("MSP", "stated", "rms_z"),
        "ls_as_run_pairs": value("LS", "as run", "pairs"),
        "ls_as_run_rms_z": value("LS", "as run", "rms_z"),
        "ls_stated_rms_z": value("LS", "stated", "rms_z"),
        "shift_printed": msp.printed - ml.printed,
        "shift_stated": msp.value - ml.value,
        "shift_run": msp_as_run.value - ml.value,
    }


def _biases(job: Inputs) -> dict[str, Any]:
    designs = read_printed_designs(job)
    table4 = [design for design in designs if design.table == "table04"]
    ml, ls = selector("ML", "bias_alpha"), selector(estimator_as_run("LS"), "bias_alpha")
    ls_is_smaller = [
        abs(design.as_run.value(ls)) < abs(design.as_run.value(ml)) for design in designs
    ]
    return {
        "far_off_table4": int(msp_is_outlying(table4, job.settings["paper_replications"]).sum()),
        "ls_lower_ours": sum(ls_is_smaller),
    }


def _estimates_on_bounds(job: Inputs) -> dict[str, Any]:
    outcomes = outcomes_as_labelled(job.simulation("estimators"))
    at_small_alpha = outcomes[0.25, 30]["bounds 0.3"].mean
    at_large_alpha = outcomes[0.75, 30]["bounds 0.3"].mean
    return {
        "ml_at_zero": at_small_alpha[ESTIMATORS.index("ML"), 0],
        "msp_at_zero": at_small_alpha[ESTIMATORS.index("MSP"), 0],
        "ml_at_one": at_large_alpha[ESTIMATORS.index("ML"), 1],
    }


def _table08(job: Inputs) -> dict[str, Any]:
    hours = read_hours(job)
    hours_per_failure = [hours.sum() / (len(hours) - censored) for censored in (2, 4, 8, 10)]
    (beta,) = job.compared("table08", OWN_TIMES, censored=2, model="smd", quantity="beta_hat")
    differing = [
        row["quantity"]
        for row in job.verdicts()
        if (row["artifact"], row["verdict"]) == ("table08", "differs")
    ]
    criteria_differing = sum(quantity in FIT_CRITERIA for quantity in differing)
    return {
        "type_two_alphas": _comma_separated(censored_muth_estimates(job, "alpha_hat"), ".3f"),
        "type_two_betas": _comma_separated(censored_muth_estimates(job, "beta_hat"), ".1f"),
        "total_hours": hours.sum(),
        "total_over_failures": _comma_separated(hours_per_failure, ".2f"),
        "own_beta": beta.value,
        "smd_shortfall": table_value(job, "at_printed", "shortfall", censored=2, model="smd"),
        "criteria_differing": criteria_differing,
        "estimates_differing": len(differing) - criteria_differing,
    }


def _choice_of_model(job: Inputs) -> dict[str, Any]:
    p_values = [table_value(job, "bootstrap_test", "p_value", model=name) for name in PAPER_MODELS]
    return {
        "bootstrap_p_values": _comma_separated(p_values, ".2f"),
        "lognormal_p_values": lognormal_with_both_divisors(job, "table07", "p_value"),
        "smd_lead": span(muth_aic_leads(job).min(axis=0), ".1f"),
    }
