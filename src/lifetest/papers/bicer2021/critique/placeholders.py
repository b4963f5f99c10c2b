"""The figures that findings.yaml quotes. A name stays once released, for users' own copies."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.placeholders import span
from lifetest.papers.bicer2021.critique.evidence import BIASES, MSE, MSE_BETA, SHIFT
from lifetest.papers.bicer2021.critique.printed_fits import CRITERIA, rise_from_exponential
from lifetest.papers.bicer2021.critique.printed_rows import chi_squares, printed_rows
from lifetest.papers.bicer2021.data import PAPER_MODELS, fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import (
    AS_RUN,
    ESTIMATORS,
    METHODS,
    OWN_TIMES,
    STOPPED_WEIBULL,
    UNBIASED_SD,
    as_run,
)
from lifetest.papers.bicer2021.moments import labelled, pick

Figures = dict[str, Any]

_FAR_OFF = 20  # a chi-square of two degrees of freedom exceeds this once in 22,000


def placeholders(job: Inputs) -> Figures:
    """Return every figure, by the name of its placeholder."""
    groups = (_replications, _labels, _paired, _biases, _bounds, _table08, _early_stops, _advice)
    return {name: value for group in groups for name, value in group(job).items()}


def _value(job: Inputs, table: str, quantity: str, **where: Any) -> float:
    cells = job.cells(table, quantity=quantity, **where)
    return _number(cells[0].value) if cells else math.nan


def _number(value: Any) -> float:
    return math.nan if value is None else float(value)


def _values(job: Inputs, table: str, **where: Any) -> list[float]:
    return [_number(cell.value) for cell in job.cells(table, **where)]


def _listed(values: Iterable[float], specification: str) -> str:
    return ", ".join(format(value, specification) for value in values)


def _replications(job: Inputs) -> Figures:
    cells = [cell for table in job.settings["tables"] for cell in job.compared(table, AS_RUN)]
    found = {
        f"{name}_{quantity}": _value(job, "replication_count", quantity, **{"cells used": used})
        for name, used in (("count", "ML, all four quantities"), ("bias_count", "ML biases"))
        for quantity in ("estimate", "lower", "upper")
    }
    return found | {
        "count_in_use": job.settings["paper_replications"],
        "mse_noise": float(np.median([c.se_paper / c.value for c in cells if "mse" in c.quantity])),
        "simulated_cells": len(cells),
        "as_run_agree": sum(cell.agrees for cell in cells),
    }


def _labels(job: Inputs) -> Figures:
    def ratio(measure: str, group: str, design: str = "labelled") -> np.ndarray:
        where = {"measure": measure, "group": group}
        return np.array(
            [_value(job, "pooled_ratios", q, **where) for q in (design, f"{design}_se")]
        )

    def shown(measure: str, group: str, design: str = "labelled") -> str:
        return "{:.2f} ± {:.2f}".format(*ratio(measure, group, design))

    # The shift of MSP from ML is in proportion to β / n.
    shift, shift_se = ratio(SHIFT, "n = 200")
    with np.errstate(all="ignore"):
        implied_n = 200 / shift * np.array([1, shift_se / shift])
    return {
        "n200_labelled": shown(MSE, "n = 200"),
        "n200_run": shown(MSE, "n = 200", "run"),
        "other_sizes": span((ratio(MSE, f"n = {n}")[0] for n in (30, 60, 100)), ".2f"),
        "implied_n": "{:.0f} ± {:.0f}".format(*implied_n),
        "table4_labelled": shown(MSE_BETA, "Table 4"),
        "table4_run": shown(MSE_BETA, "Table 4", "run"),
        "other_tables": span((ratio(MSE_BETA, f"Table {k}")[0] for k in (1, 2, 3, 5, 6)), ".2f"),
        "implied_beta": "{:.2f} ± {:.2f}".format(*2 * ratio(SHIFT, "Table 4")),
    }


def _paired(job: Inputs) -> Figures:
    found: Figures = {}
    for cell in job.cells("paired_differences"):
        name = f"{cell.keys['method']} {cell.keys['estimator']} {cell.quantity}"
        found[name.lower().replace(" ", "_")] = _number(cell.value)
    design: dict[str, Any] = {"p": 0, "n": 30, "quantity": "bias_alpha"}
    (ml,), (stated,) = (job.compared("table03", method=m, **design) for m in ("ML", "MSP"))
    (run,) = job.compared("table03", AS_RUN, method="MSP", **design)
    return found | {
        "shift_printed": stated.printed - ml.printed,
        "shift_stated": stated.value - ml.value,
        "shift_run": run.value - ml.value,
    }


def _biases(job: Inputs) -> Figures:
    rows, runs = printed_rows(job), job.settings["paper_replications"]
    biases = np.array([pick(as_run(m), q) for m in METHODS for q in BIASES])
    # What MSP's biases add to the distance is their own, given those of ML and LS.
    far_off = chi_squares(rows, biases, runs) - chi_squares(rows, biases[:4], runs) > _FAR_OFF
    ml, ls = pick("ML", "bias_alpha"), pick(as_run("LS"), "bias_alpha")
    return {
        "designs": len(rows),
        "far_off": int(far_off.sum()),
        "far_off_table4": sum(
            far and r.table == "table04" for far, r in zip(far_off, rows, strict=True)
        ),
        "ls_lower_printed": sum(abs(ls @ row.cells) < abs(ml @ row.cells) for row in rows),
        "ls_lower_ours": sum(abs(r.run.value(ls)) < abs(r.run.value(ml)) for r in rows),
    }


def _bounds(job: Inputs) -> Figures:
    outcomes = labelled(job.simulation("estimators"))
    low, high = (outcomes[alpha, 30]["bounds 0.3"].mean for alpha in (0.25, 0.75))
    exposed = [
        cell.z
        for table in ("table01", "table02")
        for n in (30, 60)
        for cell in job.compared(table, method="ML", n=n, quantity="bias_alpha")
    ]
    return {
        "ml_at_zero": low[ESTIMATORS.index("ML"), 0],
        "msp_at_zero": low[ESTIMATORS.index("MSP"), 0],
        "ml_at_one": high[ESTIMATORS.index("ML"), 1],
        "bounded_z": sum(exposed) / len(exposed),
    }


def _table08(job: Inputs) -> Figures:
    def censored_fits(quantity: str) -> list[float]:
        cells = job.compared("table08", model="smd", quantity=quantity)
        return [cell.value for cell in cells if cell.keys["censored"] != "0"]

    def lognormal(table: str, quantity: str) -> str:
        variants = (
            job.compared(table, v, model="lognormal", quantity=quantity)
            for v in (UNBIASED_SD, "stated")
        )
        return " against ".join(f"{cells[0].value:.5f}" for cells in variants)

    hours = read_hours(job)
    alpha, beta = fitted("smd", type_two(hours, 0)).estimates
    # Equation 7 has Σ (t exp(α t) - 1) where the score, which is zero here, has Σ t.
    t = hours / beta
    return {
        "type_two_alphas": _listed(censored_fits("alpha_hat"), ".3f"),
        "type_two_betas": _listed(censored_fits("beta_hat"), ".1f"),
        "type_two_means": span(censored_fits("beta_hat"), ".0f"),
        "total_hours": hours.sum(),
        "total_over_failures": _listed(
            (hours.sum() / (len(hours) - c) for c in (2, 4, 8, 10)), ".2f"
        ),
        "sigmas": lognormal("table08", "sigma_hat"),
        "lognormal_p_values": lognormal("table07", "p_value"),
        "equation7": np.sum(t * np.exp(alpha * t) - 1 - t),
    }


def _early_stops(job: Inputs) -> Figures:
    agree = [
        abs(miss) <= allowed
        for criterion in CRITERIA
        for miss, allowed in zip(
            _values(job, "at_printed", quantity=f"{criterion}_miss"),
            _values(job, "at_printed", quantity=f"{criterion}_rounding"),
            strict=True,
        )
    ]
    shortfalls = {
        (cell.keys["censored"], cell.keys["model"]): _number(cell.value)
        for cell in job.cells("at_printed", quantity="shortfall")
    }
    stopped_short = shortfalls.pop(("2", "smd"))
    del shortfalls["0", "lognormal"]  # that one is no maximum by design
    own = {c.quantity: c.value for c in job.compared("table08", OWN_TIMES, censored=2, model="smd")}
    weibull = job.compared("table08", STOPPED_WEIBULL)
    differing = [
        row["quantity"] in CRITERIA
        for row in job.verdicts()
        if (row["artifact"], row["verdict"]) == ("table08", "differs")
    ]
    return {
        "estimates_differing": differing.count(False),
        "criteria_differing": differing.count(True),
        "criteria": len(agree),
        "criteria_agree": sum(agree),
        "largest_shortfall": float(np.max(list(shortfalls.values()))),
        "smd_shortfall": stopped_short,
        "own_alpha": own["alpha_hat"],
        "own_beta": own["beta_hat"],
        "rise_from_zero": rise_from_exponential(read_hours(job), 2),
        "weibull_cells": len(weibull),
        "weibull_agree": sum(cell.agrees for cell in weibull),
    }


def _advice(job: Inputs) -> Figures:
    def of_the_four(quantity: str) -> list[float]:
        return [_value(job, "bootstrap_test", quantity, model=model) for model in PAPER_MODELS]

    aic = {m: np.array(_values(job, "rivals", quantity=m)) for m in (*PAPER_MODELS, "exponential")}
    lead = np.min([aic[m] for m in PAPER_MODELS if m != "smd"], axis=0) - aic["smd"]
    return {
        "paper_size": float(np.max(of_the_four("paper_size"))),
        "bootstrap_p_values": _listed(of_the_four("p_value"), ".2f"),
        "bootstrap_size": _value(job, "bootstrap_test", "bootstrap_size", model="smd"),
        "smd_lead": span(lead, ".1f"),
        "exponential_lead": span(aic["smd"] - aic["exponential"], ".1f"),
        "alpha_lower": _value(job, "rivals", "lower", censored=0),
        "alpha_upper": _value(job, "rivals", "upper", censored=0),
        **{
            f"{name}_cover": span(
                (percent / 100 for percent in _values(job, "interval_coverage", interval=name)),
                ".0%",
            )
            for name in ("profile", "wald")
        },
    }
