"""The figures that findings.yaml quotes. A name stays once released, for users' own copies."""

import math
import statistics
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.chiang2018.critique.comparisons import DISTANCES, RML, over_truths
from lifetest.papers.chiang2018.critique.evidence import printed_rate
from lifetest.papers.chiang2018.critique.example_checks import (
    AT_PRINTED,
    BLOM,
    EXACT,
    HAZEN,
    TWO_DECIMALS,
)
from lifetest.papers.chiang2018.data import read_example
from lifetest.papers.chiang2018.designs import (
    AS_RUN,
    INTERVALS,
    LARGE_SAMPLE,
    LAST_POINT,
    MODELS,
    PI_OVERWRITTEN,
    SELECTION_TABLES,
    STALLED,
    UNROOTED,
    label,
)
from lifetest.papers.chiang2018.variants import ml_fits, predictions

Figures = dict[str, Any]

_ASSUMED = {"normal": "table01", "sev": "table02"}
_OTHER_SEVENTH_BEARING = 48.48


def placeholders(job: Inputs) -> Figures:
    """Return every figure, by the name of its placeholder."""
    rows = job.simulation("study")
    found = _stalling(rows) | _criteria(rows) | _predictors(rows)
    for group in (_agreement, _probes, _single_cells, _intervals, _examples, _example2):
        found |= group(job)
    return found


def _stalling(rows: Sequence[Outcome]) -> Figures:
    def searches(what: str, chosen: Sequence[Outcome]) -> list[Any]:
        return [row[f"{t} {STALLED} {m} {what}"] for row in chosen for t in MODELS for m in MODELS]

    cut_off = searches("cut_off", rows)
    return {
        f"unmoved_{n}": span(
            (tally.mean for tally in searches("unmoved", [r for r in rows if r.design["n"] == n])),
            ".0%",
        )
        for n in (10, 20, 30, 40)
    } | {
        "searches": sum(int(tally.count) for tally in cut_off),
        "cut_off": round(sum(float(tally.count * tally.mean) for tally in cut_off)),
        "failed_fits": sum(
            row[f"{t} {STATED} {m} bias"].failed for row in rows for t in MODELS for m in MODELS
        ),
    }


def _criteria(rows: Sequence[Outcome]) -> Figures:
    def averaged(rule: str) -> str:
        return span((rate for rate, _ in over_truths(rows, f"{rule} correct")), ".0%")

    leads = zip(*(over_truths(rows, f"{rule} rml_lead") for rule in DISTANCES), strict=True)
    return {
        f"rooted_{truth}": span(
            (float(row[f"{truth} {STATED} d correct"].mean) for row in rows), ".0%"
        )
        for truth in MODELS
    } | {
        "rooted_rates": averaged(f"{STATED} d"),
        "unrooted_rates": averaged(f"{UNROOTED} d"),
        "d_sp_rates": averaged(f"{STATED} d_sp"),
        "rml_rates": averaged(RML),
        "rml_wins": _share([all(lead > 0 for lead, _ in pair) for pair in leads]),
    }


def _predictors(rows: Sequence[Outcome]) -> Figures:
    large = [row for row in rows if row.design["n"] >= LARGE_SAMPLE]

    def ratios(truth: str, rule: str) -> list[float]:
        errors = (row[f"{truth} {rule} mse"].mean for row in large)
        return [ratio for expected, taylor in errors for ratio in taylor / expected]

    right = [ratio < 1 for truth in MODELS for ratio in ratios(truth, f"{STATED} {truth}")]
    next_failure = [row for row in rows if row.design["s"][0] == row.design["r"] + 1]
    ties = [row[f"{t} {STATED} taylor is_last"].mean[:, 0] for row in next_failure for t in MODELS]
    found: Figures = {"taylor_wins": _share(right), "taylor_ties": span(np.ravel(ties), ".0%")}
    for truth in MODELS:
        own = ratios(truth, RML)
        found[f"taylor_wins_{truth}"] = _share([ratio < 1 for ratio in own])
        found[f"taylor_ratio_{truth}"] = statistics.median(own or [math.nan])
    return found


def _agreement(job: Inputs) -> Figures:
    def agreeing(tables: Sequence[str], variant: str) -> str:
        return _share([c.agrees for name in tables for c in job.compared(name, variant) if c.text])

    by_variant: dict[str, list[str]] = {STALLED: list(_ASSUMED.values()), LAST_POINT: []}
    for tables in SELECTION_TABLES.values():
        for criterion, name in tables.items():
            by_variant[AS_RUN[criterion]].append(name)
    wins = []
    for truth, name in _ASSUMED.items():
        errors = job.compared(name, assumed=truth, quantity="mse")
        wins += [
            taylor.printed < expected.printed
            for expected, taylor in zip(errors[::2], errors[1::2], strict=False)
            if int(taylor.keys["n"]) >= LARGE_SAMPLE and expected.text and taylor.text
        ]
    return {
        "stalled_agree": agreeing(by_variant[STALLED], STALLED),
        "stalled_stated_agree": agreeing(by_variant[STALLED], STATED),
        "last_point_agree": agreeing(by_variant[LAST_POINT], LAST_POINT),
        "last_point_stated_agree": agreeing(by_variant[LAST_POINT], STATED),
        "printed_taylor_wins": _share(wins),
    }


def _probes(job: Inputs) -> Figures:
    probes = {(o.design["n"], o.design["r"]): o for o in job.simulation("probes")}
    locations = job.settings["probes"]["locations"]

    def averaged(reading: str) -> float:
        return over_truths([probes[40, 20]], reading)[0][0] if (40, 20) in probes else math.nan

    moved = math.nan
    if (60, 30) in probes and -0.5 in locations:
        moved = float(probes[60, 30]["normal moved"].mean[locations.index(-0.5)])
    return {
        "invariant_rate": averaged("rml: best invariant rule"),
        "listed_start_rate": averaged("rml: search from the listed start"),
        "ml_rate": averaged("rml: maximum likelihood"),
        "printed_rate": statistics.fmean(printed_rate(job, t, "rml", 40, 20) for t in MODELS),
        "moved_rate": moved,
    }


def _single_cells(job: Inputs) -> Figures:
    def cell(table: str, variant: str, row: tuple[int, int, int], **where: str) -> Compared:
        return job.compared(table, variant, n=row[0], r=row[1], s=row[2], **where)[0]

    rate = {"quantity": "correct_rate"}
    found = {}
    for name, variant in (("stated", STATED), ("stalled", STALLED)):
        found[f"table3_{name}"] = cell("table03", variant, (60, 30, 36), **rate).value
        where = {"assumed": "normal", "predictor": "expected", "quantity": "mse"}
        found[f"table1_{name}"] = cell("table01", variant, (60, 30, 54), **where).value
    for name, variant in (("stated", STATED), ("last", LAST_POINT)):
        for number in (4, 7):
            found[f"table{number}_{name}"] = cell(
                f"table0{number}", variant, (10, 5, 6), **rate
            ).value
    for predictor in ("expected", "taylor"):
        where = {"assumed": "normal", "predictor": predictor, "quantity": "bias"}
        found[f"swapped_{predictor}"] = cell("table01", STALLED, (10, 6, 8), **where).value
    digit = cell(
        "table02", STALLED, (30, 21, 27), assumed="sev", predictor="taylor", quantity="bias"
    )
    copied = cell("table07", LAST_POINT, (60, 30, 54), predictor="expected", quantity="mse")
    lone = job.compared("table01", STALLED, n=40, r=24, s=36, assumed="normal")
    after_rml = cell("table03", STALLED, (40, 24, 36), predictor="taylor", quantity="bias")
    return found | {
        "digit_value": digit.value,
        "digit_z": abs(digit.z),
        "copied_value": copied.value,
        "lone_bias": lone[0].value,
        "lone_mse": lone[1].value,
        "sign_gap": after_rml.value - lone[2].value,
    }


def _intervals(job: Inputs) -> Figures:
    cells = job.cells("interval_coverage")

    def values(quantity: str, interval: str) -> list[float]:
        return [c.value for c in cells if (c.quantity, c.keys["interval"]) == (quantity, interval)]

    widening = np.divide(values("width", "envelope"), values("width", "selected model"))
    return {
        f"cover_{interval.split()[0]}": span(values("coverage", interval), ".0%")
        for interval in INTERVALS
    } | {"widening": span(widening, ".1f"), "level": job.settings["coverage"]["level"]}


def _examples(job: Inputs) -> Figures:
    def both(example: str, quantity: str, variant: str) -> str:
        cells = job.cells(example, variant, quantity=quantity)
        return " and ".join(f"{cell.value:.4f}" for cell in cells)

    chosen = job.cells("table10", quantity="selected_model")
    runs = {model: [c.keys["run"] for c in chosen if c.value == model] for model in MODELS}
    return {
        "d_sp_stated": both("example1", "d_sp", STATED),
        "d_sp_overwritten": both("example1", "d_sp", PI_OVERWRITTEN),
        "d_stated": both("example2", "d", STATED),
        "d_unrooted": both("example2", "d", UNROOTED),
        "d_overwritten": both("example2", "d", PI_OVERWRITTEN),
        "table10_models": " and ".join(
            f"the {label(model)} model for runs {', '.join(own)}"
            for model, own in runs.items()
            if own
        ),
    }


def _example2(job: Inputs) -> Figures:
    logs, scheme = read_example(job, "example2")
    ranks = np.arange(scheme.n - 2, scheme.n + 1)
    other = logs.copy()
    other[6:7] = np.log(_OTHER_SEVENTH_BEARING)
    fits, other_fits = ml_fits(logs, scheme), ml_fits(other, scheme)
    points, other_points = (
        predictions(f, logs[-1], scheme, list(ranks)) for f in (fits, other_fits)
    )
    exact = expected_order_statistics(NORMAL, scheme.n)[-3:]
    readings = {
        "exact": EXACT,
        "rounded": AT_PRINTED,
        "blom": BLOM,
        "hazen": HAZEN,
        "two_decimal": TWO_DECIMALS,
    }
    return {
        f"{name}_points": ", ".join(
            f"{math.nan if cell.value is None else cell.value:.4f}"
            for cell in job.cells("normal_scores", reading=reading)
        )
        for name, reading in readings.items()
    } | {
        "exact_step_ratio": float((exact[2] - exact[1]) / (exact[1] - exact[0])),
        "bearing_effect": float(np.abs(other_points - points).max()),
    }


def _share(flags: Sequence[Any]) -> str:
    return f"{sum(flags):,} of {len(flags):,}"
