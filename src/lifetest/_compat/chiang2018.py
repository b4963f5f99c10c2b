"""The values that only earlier releases of chiang2018's findings.yaml quote.

A placeholder is a `{name}` in the text of a finding. Users' copies of that file fix the names
here, so they cannot be improved. The values that today's file quotes are in
`lifetest.papers.chiang2018.critique.placeholders`.
"""

import itertools
import math
import statistics
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.chiang2018.critique.comparisons import (
    RML_RULE,
    taylor_mse_ratios,
    with_sample_size,
)
from lifetest.papers.chiang2018.critique.placeholders import (
    count_of_total,
    coverage_range,
    rate_at_20_of_40,
    rate_range,
)
from lifetest.papers.chiang2018.designs import (
    LARGE_SAMPLE,
    LAST_POINT,
    MODELS,
    PI_OVERWRITTEN,
    PREDICTORS,
    STALLED,
    UNROOTED,
    label,
)


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    outcomes = job.simulation("study")
    return {
        **_simplex_searches(outcomes),
        **_rates_of_right_choices(outcomes),
        **_rates_of_other_readings(job),
        **_taylor_predictor(outcomes),
        "printed_taylor_wins": _printed_taylor_wins(job),
        **_typical_cells(job),
        **_misprinted_cells(job),
        **_intervals(job),
        **_example_distances(job),
        **_example2_predictions(job),
        "table10_models": _table10_models(job),
    }


def _simplex_searches(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    def tallies(selected: Sequence[Outcome], quantity: str) -> list[Tally]:
        cases = itertools.product(selected, MODELS, MODELS)
        return [outcome[f"{truth} {STALLED} {model} {quantity}"] for outcome, truth, model in cases]

    values: dict[str, Any] = {}
    for n in (10, 20, 30, 40):
        unmoved = tallies(with_sample_size(outcomes, n, n), "unmoved")
        values[f"unmoved_{n}"] = span((float(tally.mean) for tally in unmoved), ".0%")
    values["searches"] = sum(int(tally.count) for tally in tallies(outcomes, "cut_off"))
    return values


def _rates_of_right_choices(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    values = {
        "rml_rates": rate_range(outcomes, RML_RULE),
        "d_sp_rates": rate_range(outcomes, f"{STATED} d_sp"),
    }
    for truth in MODELS:
        rates = [float(outcome[f"{truth} {STATED} d correct"].mean) for outcome in outcomes]
        values[f"rooted_{truth}"] = span(rates, ".0%")
    return values


def _rates_of_other_readings(job: Inputs) -> dict[str, Any]:
    locations = job.settings["probes"]["locations"]
    moved_rate = math.nan
    for outcome in job.simulation("probes"):
        if (outcome.design["n"], outcome.design["r"]) == (60, 30) and -0.5 in locations:
            moved_rate = float(outcome["normal moved"].mean[locations.index(-0.5)])
    return {
        "listed_start_rate": rate_at_20_of_40(job, "rml: search from the listed start"),
        "ml_rate": rate_at_20_of_40(job, "rml: maximum likelihood"),
        "moved_rate": moved_rate,
    }


def _taylor_predictor(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    right_model_ratios = []
    for truth in MODELS:
        right_model_ratios += taylor_mse_ratios(outcomes, truth, f"{STATED} {truth}")
        ratios = taylor_mse_ratios(outcomes, truth, RML_RULE)
        values[f"taylor_ratio_{truth}"] = statistics.median(ratios) if ratios else math.nan
    values["taylor_wins"] = count_of_total([ratio < 1 for ratio in right_model_ratios])

    # How often the prediction of the very next failure equals the last observed one.
    tie_rates = []
    for outcome, truth in itertools.product(outcomes, MODELS):
        if outcome.design["s"][0] == outcome.design["r"] + 1:
            tie_rates += list(outcome[f"{truth} {STATED} taylor is_last"].mean[:, 0])
    values["taylor_ties"] = span(tie_rates, ".0%")
    return values


def _printed_taylor_wins(job: Inputs) -> str:
    wins = []
    for truth, table in (("normal", "table01"), ("sev", "table02")):
        cells = job.compared(table, assumed=truth, quantity="mse")  # the predictors alternate
        for expected, taylor in zip(cells[::2], cells[1::2], strict=False):
            if int(taylor.keys["n"]) >= LARGE_SAMPLE and expected.text and taylor.text:
                wins.append(taylor.printed < expected.printed)
    return count_of_total(wins)


def _cell(
    job: Inputs, table: str, variant: str, row: tuple[int, int, int], **column: str
) -> Compared:
    n, r, s = row
    return job.compared(table, variant, n=n, r=r, s=s, **column)[0]


def _typical_cells(job: Inputs) -> dict[str, Any]:
    rate = {"quantity": "correct_rate"}
    mse = {"assumed": "normal", "predictor": "expected", "quantity": "mse"}
    values = {}
    for name, variant in (("stated", STATED), ("stalled", STALLED)):
        values[f"table1_{name}"] = _cell(job, "table01", variant, (60, 30, 54), **mse).value
        values[f"table3_{name}"] = _cell(job, "table03", variant, (60, 30, 36), **rate).value
    for name, variant in (("stated", STATED), ("last", LAST_POINT)):
        values[f"table4_{name}"] = _cell(job, "table04", variant, (10, 5, 6), **rate).value
        values[f"table7_{name}"] = _cell(job, "table07", variant, (10, 5, 6), **rate).value
    return values


def _misprinted_cells(job: Inputs) -> dict[str, Any]:
    values = {}
    for predictor in PREDICTORS:
        column = {"assumed": "normal", "predictor": predictor, "quantity": "bias"}
        values[f"swapped_{predictor}"] = _cell(job, "table01", STALLED, (10, 6, 8), **column).value

    taylor_bias = {"predictor": "taylor", "quantity": "bias"}
    wrong_digit = _cell(job, "table02", STALLED, (30, 21, 27), assumed="sev", **taylor_bias)
    copied = _cell(job, "table07", LAST_POINT, (60, 30, 54), predictor="expected", quantity="mse")
    # In this row our copy has one value for the first two cells, and the third may lack its sign.
    damaged_row = job.compared("table01", STALLED, n=40, r=24, s=36, assumed="normal")
    after_rml = _cell(job, "table03", STALLED, (40, 24, 36), **taylor_bias)
    return values | {
        "digit_value": wrong_digit.value,
        "digit_z": abs(wrong_digit.z),
        "copied_value": copied.value,
        "lone_bias": damaged_row[0].value,
        "lone_mse": damaged_row[1].value,
        "sign_gap": after_rml.value - damaged_row[2].value,
    }


def _intervals(job: Inputs) -> dict[str, Any]:
    def widths(interval: str) -> list[float]:
        cells = job.cells("interval_coverage", quantity="width", interval=interval)
        return [cell.value for cell in cells]

    return {
        "cover_right": coverage_range(job, "right model"),
        "cover_wrong": coverage_range(job, "wrong model"),
        "widening": span(np.divide(widths("envelope"), widths("selected model")), ".1f"),
    }


def _example_distances(job: Inputs) -> dict[str, Any]:
    def both_models(example: str, quantity: str, variant: str) -> str:
        cells = job.cells(example, variant, quantity=quantity)
        return " and ".join(f"{cell.value:.4f}" for cell in cells)

    return {
        "d_sp_stated": both_models("example1", "d_sp", STATED),
        "d_sp_overwritten": both_models("example1", "d_sp", PI_OVERWRITTEN),
        "d_stated": both_models("example2", "d", STATED),
        "d_unrooted": both_models("example2", "d", UNROOTED),
        "d_overwritten": both_models("example2", "d", PI_OVERWRITTEN),
    }


def _example2_predictions(job: Inputs) -> dict[str, Any]:
    readings = {
        "exact_points": "exact scores",
        "rounded_points": "exact scores, printed estimates",
        "blom_points": "Blom's scores",
        "hazen_points": "Hazen's scores",
        "two_decimal_points": "scores with two decimals",
    }
    values = {}
    for name, reading in readings.items():
        cells = job.cells("normal_scores", reading=reading)
        numbers = [math.nan if cell.value is None else cell.value for cell in cells]
        values[name] = ", ".join(f"{number:.4f}" for number in numbers)
    return values


def _table10_models(job: Inputs) -> str:
    cells = job.cells("table10", quantity="selected_model")
    phrases = []
    for model in MODELS:
        runs = [cell.keys["run"] for cell in cells if cell.value == model]
        if runs:
            phrases.append(f"the {label(model)} model for runs {', '.join(runs)}")
    return " and ".join(phrases)
