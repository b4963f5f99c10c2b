"""The figures that findings.yaml quotes."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.audit.placeholders import span
from lifetest.methods.ranked_sets.grids import levels_for
from lifetest.methods.ranked_sets.posterior import Grid, Posterior
from lifetest.papers.hashem2023.critique.coverage import ONE_RANK_INTERVAL, STATED_INTERVAL
from lifetest.papers.hashem2023.data import experiment_of
from lifetest.papers.hashem2023.designs import (
    CUT,
    DIVERGENT,
    EXACT_BAYES,
    OWN_LAW,
    POINTS,
    SAME_RANK,
    THETA_LIMIT,
    combined,
)
from lifetest.papers.hashem2023.tables import Row, scored

Figures = dict[str, Any]

_BAYES_TABLES = ("table05", "table06", "table08", "table09")
_PLUG_IN_TABLES = ("table07", "table10")
_FIRST_ROW = {"q": 1, "m": 2, "p": 1, "s": 1}
_AS_SCORED = combined(SAME_RANK, OWN_LAW)


def placeholders(job: Inputs) -> Figures:
    """Return every figure, by the name of its placeholder."""
    groups = (_coverages, _laws, _scoring, _truncation, _plug_in, _diagnoses, _leftovers, _fit)
    return {name: value for group in groups for name, value in group(job).items()}


def _value(cells: Iterable[Cell | Compared]) -> float:
    return next((math.nan if cell.value is None else cell.value for cell in cells), math.nan)


def _values(cells: Iterable[Cell]) -> list[float]:
    return [cell.value for cell in cells if cell.value is not None]


def _coverages(job: Inputs) -> Figures:
    def covers(interval: str, theta: float = 0.21, lambda_: float = 1.67) -> str:
        where: dict[str, Any] = {"interval": interval, "theta": theta, "lambda": lambda_}
        return span(_values(job.cells("interval_coverage", **where)), ".1%")

    exact, stated = (scored(job, f"{name}/cpi/length") for name in (EXACT_BAYES, STATED))
    return {
        "printed_cover": covers(ONE_RANK_INTERVAL),
        "stated_cover": covers(STATED_INTERVAL),
        "stated_known_cover": covers("stated law, true parameters"),
        "exact_known_cover": covers("exact law, true parameters"),
        "exact_cover": covers(EXACT_BAYES),
        "exact_tail_cover": covers(EXACT_BAYES, 1.5, 2.0),
        "exact_longer": span((float(exact[row].mean / stated[row].mean) for row in exact), ".1f"),
    }


def _laws(job: Inputs) -> Figures:
    def bup(variant: str, s: int) -> float:
        where = _FIRST_ROW | {"s": s, "predictor": "bup", "quantity": "mean"}
        return _value(job.compared("table07", variant, **where))

    biases = scored(job, "stated/bup/bias")
    return {
        "bup_bias": span((float(t.mean) for row, t in biases.items() if row.cycles == 1), ".3f"),
        **{f"bup_{law}_{s}": bup(law, s) for law in (STATED, SAME_RANK) for s in (1, 3)},
    }


def _scoring(job: Inputs) -> Figures:
    printed = {
        (table in ("table08", "table09", "table10"), *cell.keys.values(), cell.quantity): (
            cell.printed
        )
        for table in (*_BAYES_TABLES, *_PLUG_IN_TABLES)
        for cell in job.compared(table)
    }
    gaps = [
        bias - printed.get((*row, name, "mean"), math.nan) + printed.get((*row, "bup", "mean"), 0)
        for (*row, name, quantity), bias in printed.items()
        if quantity == "bias"
    ]
    rivals = [
        scored(job, f"{combined(SAME_RANK, CUT) if name == DIVERGENT else SAME_RANK}/{name}/mspe")
        for name in POINTS
    ]
    best = [POINTS[np.argmin([rival[row].mean for rival in rivals])] for row in rivals[0]]
    first = Row(1, **_FIRST_ROW)
    real = (scored(job, f"{SAME_RANK}/bup/{name}").get(first) for name in ("bias", "mspe"))
    bias, mspe = (float(tally.mean) if tally else math.nan for tally in real)

    def agreeing(variant: str) -> int:
        cells = job.compared("table09", variant, predictor="ge_0.5", quantity="bias")
        return sum(cell.agrees for cell in cells)

    return {
        "bias_cells": len(gaps),
        "bias_identities": sum(abs(gap) < 1.5e-5 for gap in gaps),
        "real_bias": bias,
        "real_mspe": mspe,
        "bup_best": best.count("bup"),
        "rows": len(best),
        "xi_as_headed": agreeing(_AS_SCORED),
        "xi_as_elsewhere": agreeing(combined(_AS_SCORED, "xi0.8")),
    }


def _truncation(job: Inputs) -> Figures:
    def linex(example: str, limit: int) -> float:
        return _value(job.cells("linex_divergence", example=example, limit=limit))

    tried = job.cells("cutoffs_tried", posterior="θ < 1", quantity="agreeing")
    unrestricted = job.cells("cutoffs_tried", posterior="any θ", quantity="agreeing")
    return {
        "cutoffs": ", ".join(str(cell.keys["limit"]) for cell in tried),
        "cutoff_matches": ", ".join(f"{cell.value:.0f}" for cell in tried),
        "unrestricted_matches": span(_values(unrestricted), ".0f"),
        "mass_dropped": span(
            (_mass_dropped(job, m) for m in job.settings["examples"]["seen"]), ".0%"
        ),
        "sel_excess": span(
            (cell.printed - cell.value for cell in job.compared("table04", predictor="sel")), ".2f"
        ),
        **{f"linex_simulated_{at}": linex("simulated", at) for at in (10, 50, 150, 200)},
        **{f"linex_capacitors_{at}": linex("capacitors", at) for at in (30, 50, 100)},
    }


def _mass_dropped(job: Inputs, seen: int) -> float:
    """Return P(θ > 1) for the capacitors, by the midpoint rule on cells that end at the limit."""
    experiment, theta = experiment_of(job, "capacitors", seen), (np.arange(300) + 0.5) / 100
    grid = Grid(theta, np.ones(len(theta)), levels_for(experiment, theta, 41))
    posterior = Posterior.on_grid(experiment, grid)
    return float(posterior.weights[posterior.model.theta > THETA_LIMIT].sum())


def _plug_in(job: Inputs) -> Figures:
    cells = [c for name in ("bup", "cmp", "cpi") for c in job.compared("table04", predictor=name)]
    thetas = np.array(_values(job.cells("inversion", quantity="theta")))
    usual = float(np.median(thetas)) if thetas.size else math.nan
    odd = thetas[np.abs(thetas - usual) > 0.005]
    estimates = job.cells("estimates_tried", quantity="theta")
    means = [c for c in estimates if c.keys["estimate"].startswith("posterior means, ")]
    return {
        "plug_in_gap": span((cell.printed - cell.value for cell in cells), "+.2f"),
        "theta_means": span(_values(means), ".3f"),
        "implied_theta": usual,
        "implied_rows": len(thetas) - len(odd),
        "odd_thetas": " and ".join(f"{theta:.3f}" for theta in odd) or "none",
        "implied_product": span(_values(job.cells("inversion", quantity="product")), ".3f"),
        "implied_miss": max(_values(job.cells("inversion", quantity="miss")), default=math.nan),
        "estimates": len(estimates),
        "estimates_best": int(max(_values(job.cells("estimates_tried", quantity="agreeing")))),
    }


def _diagnoses(job: Inputs) -> Figures:
    def total(table: str, quantity: str) -> int:
        return int(sum(_values(job.cells(table, quantity=quantity))))

    shares = job.cells("lost_mass", quantity="share")
    missing = job.cells("lost_mass", quantity="missing")
    solved = [cell for cell, share in zip(missing, shares, strict=True) if share.value is not None]
    upper = job.compared("table10", SAME_RANK, q=1, m=2, p=2, s=3, quantity="upper")
    return {
        "tied_thetas": len(set(_values(job.cells("tied_parameters", quantity="theta")))),
        "tied_held_out": total("tied_parameters", "held_out"),
        "tied_agreeing": total("tied_parameters", "agreeing"),
        "loss_other_rows": len(missing) - len(solved),
        "loss_missing": int(sum(_values(solved))),
        "loss_mended": total("lost_mass", "mended"),
        "upper_se": next((cell.se_paper for cell in upper), math.nan),
    }


def _leftovers(job: Inputs) -> Figures:
    def differing(*tables: str) -> int:
        return sum(r["artifact"] in tables and r["verdict"] == "differs" for r in job.verdicts())

    def shift(predictor: str, variant: str) -> float:
        where = _FIRST_ROW | {"p": 2, "predictor": predictor, "quantity": "bias"}
        return sum(cell.printed - cell.value for cell in job.compared("table05", variant, **where))

    lengths = [
        cell
        for table in _PLUG_IN_TABLES
        for cell in job.compared(table, SAME_RANK, quantity="length")
        if not cell.agrees
    ]
    table02 = [
        cell
        for cell in job.compared("table02") + job.compared("table02", CUT, predictor=DIVERGENT)
        if math.isfinite(cell.value) and len(cell.text.partition(".")[2]) == 5
    ]
    units = [abs(cell.printed - cell.value) / 1e-5 for cell in table02]
    linex = job.compared("table04", "cut30+theta1", m=4, predictor="linex_0.5")
    return {
        "bayes_differing": differing(*_BAYES_TABLES),
        "shift_down": shift(DIVERGENT, combined(_AS_SCORED, CUT)),
        "shift_up": shift("linex_0.5", _AS_SCORED),
        "limits_differing": differing(*_PLUG_IN_TABLES),
        "short_rows": len(lengths),
        "shortfall": span((cell.value - cell.printed for cell in lengths), ".3f"),
        "table02_beyond_unit": sum(miss > 1 for miss in units),
        "table02_most_units": max(units, default=math.nan),
        "table02_differing": differing("table02"),
        "linex_units": span(((cell.printed - cell.value) / 1e-4 for cell in linex), ".0f"),
    }


def _fit(job: Inputs) -> Figures:
    refits = job.simulation("bootstrap")[0]
    return {
        "ks_group1": _value(job.compared("example1", p=1, quantity="ks_statistic")),
        "p_group1": _value(job.compared("example1", p=1, quantity="ks_pvalue")),
        "refits": refits.replications - refits.failed,
        "bootstrap_each": " and ".join(f"{p_value:.3f}" for p_value in refits["each"].mean),
        "bootstrap_se": float(refits["each"].se.max()),
        "bootstrap_largest": float(refits["largest"].mean),
    }
