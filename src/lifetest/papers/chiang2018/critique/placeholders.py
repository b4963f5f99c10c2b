"""The values that fill the placeholders of resources/chiang2018/findings.yaml.

Users keep their own copies of that file. So a placeholder that it stops using is not deleted, but
moves to `lifetest._compat.chiang2018`.
"""

import itertools
import math
import statistics
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.chiang2018.critique.comparisons import (
    DISTANCE_RULES,
    RML_RULE,
    mean_over_truths,
    taylor_mse_ratios,
)
from lifetest.papers.chiang2018.critique.simulation_evidence import printed_rate
from lifetest.papers.chiang2018.data import read_example
from lifetest.papers.chiang2018.designs import LAST_POINT, MODELS, STALLED, UNROOTED
from lifetest.papers.chiang2018.variants import ml_fits, predictions

_OTHER_SEVENTH_BEARING = 48.48  # its life in some other listings of the data; the paper has 48.40


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    outcomes = job.simulation("study")
    return {
        **_agreeing_cells(job),
        **_attainable_rate(job),
        **_fitting_failures(outcomes),
        **_effect_of_the_root(outcomes),
        **_advice(outcomes),
        **_interval_coverage(job),
        **_example2(job),
    }


def count_of_total(flags: Sequence[Any]) -> str:
    """Return how many flags are true, as in "1,192 of 1,198"."""
    return f"{sum(flags):,} of {len(flags):,}"


def rate_range(outcomes: Sequence[Outcome], rule: str) -> str:
    """Return the range over the designs of a rule's rate of right choices."""
    return span((rate for rate, _ in mean_over_truths(outcomes, f"{rule} correct")), ".0%")


def rate_at_20_of_40(job: Inputs, reading: str) -> float:
    """Return a reading's rate of right choices at n = 40 and r = 20, or NaN if it was not run."""
    for outcome in job.simulation("probes"):
        if (outcome.design["n"], outcome.design["r"]) == (40, 20):
            rate, _ = mean_over_truths([outcome], reading)[0]
            return rate
    return math.nan


def coverage_range(job: Inputs, interval: str) -> str:
    """Return the range of a prediction interval's coverage over all designs and both truths."""
    cells = job.cells("interval_coverage", quantity="coverage", interval=interval)
    return span((cell.value for cell in cells), ".0%")


def _agreeing_cells(job: Inputs) -> dict[str, Any]:
    """Count the legible printed cells that agree with each variant (findings 1 and 2)."""

    def agreement(tables: Sequence[str], variant: str) -> str:
        cells = [cell for table in tables for cell in job.compared(table, variant)]
        return count_of_total([cell.agrees for cell in cells if cell.text])

    without_distances = ("table01", "table02", "table03", "table06")
    with_distances = ("table04", "table05", "table07", "table08")
    return {
        "stalled_agree": agreement(without_distances, STALLED),
        "stalled_stated_agree": agreement(without_distances, STATED),
        "last_point_agree": agreement(with_distances, LAST_POINT),
        "last_point_stated_agree": agreement(with_distances, STATED),
    }


def _attainable_rate(job: Inputs) -> dict[str, Any]:
    """Compare a printed rate of right choices with the best that is possible (finding 1)."""
    printed = [printed_rate(job, truth, "rml", n=40, r=20) for truth in MODELS]
    return {
        "printed_rate": statistics.fmean(printed),
        "invariant_rate": rate_at_20_of_40(job, "rml: best invariant rule"),
    }


def _fitting_failures(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Count the failed ML fits, and the simplex searches that were cut off (finding 1)."""
    failed_fits, cut_off = 0, 0.0
    for outcome, truth, model in itertools.product(outcomes, MODELS, MODELS):
        failed_fits += outcome[f"{truth} {STATED} {model} bias"].failed
        tally = outcome[f"{truth} {STALLED} {model} cut_off"]
        cut_off += float(tally.count * tally.mean)
    return {"failed_fits": failed_fits, "cut_off": round(cut_off)}


def _effect_of_the_root(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Give D's rates of right choices with its square root and without (finding 3)."""
    return {
        "rooted_rates": rate_range(outcomes, f"{STATED} d"),
        "unrooted_rates": rate_range(outcomes, f"{UNROOTED} d"),
    }


def _advice(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Count where RML beats both distances, and where the Taylor predictor wins (finding 8)."""
    rml_wins = []
    for outcome in outcomes:
        leads = [mean_over_truths([outcome], f"{rule} rml_lead")[0] for rule in DISTANCE_RULES]
        rml_wins.append(all(lead > 0 for lead, _ in leads))
    values = {"rml_wins": count_of_total(rml_wins)}
    for truth, other in itertools.permutations(MODELS):
        rules = {"": RML_RULE, "_right": f"{STATED} {truth}", "_wrong": f"{STATED} {other}"}
        for suffix, rule in rules.items():
            ratios = taylor_mse_ratios(outcomes, truth, rule)
            values[f"taylor_wins_{truth}{suffix}"] = count_of_total([x < 1 for x in ratios])
    return values


def _interval_coverage(job: Inputs) -> dict[str, Any]:
    """Give the coverage of the interval that we recommend, and of the chosen model's."""
    return {
        "level": job.settings["coverage"]["level"],
        "cover_envelope": coverage_range(job, "envelope"),
        "cover_selected": coverage_range(job, "selected model"),
    }


def _example2(job: Inputs) -> dict[str, Any]:
    """Give the spacing of the last normal scores, and the effect of one datum (findings 10, 12)."""
    logs, scheme = read_example(job, "example2")
    third_last, second_last, last = expected_order_statistics(NORMAL, scheme.n)[-3:]

    other_logs = logs.copy()
    other_logs[6:7] = np.log(_OTHER_SEVENTH_BEARING)  # a slice, since r may be set below 7
    ranks = range(scheme.n - 2, scheme.n + 1)
    predicted = predictions(ml_fits(logs, scheme), logs[-1], scheme, ranks)
    other_predicted = predictions(ml_fits(other_logs, scheme), logs[-1], scheme, ranks)
    return {
        "exact_step_ratio": float((last - second_last) / (second_last - third_last)),
        "bearing_effect": float(np.abs(other_predicted - predicted).max()),
    }
