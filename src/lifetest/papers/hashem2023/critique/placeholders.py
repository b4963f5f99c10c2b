"""The values that fill the placeholders of resources/hashem2023/findings.yaml."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import Cell
from lifetest.audit.placeholders import span
from lifetest.methods.ranked_sets.grids import log_hazard_nodes
from lifetest.methods.ranked_sets.posterior import Posterior, PosteriorGrid
from lifetest.papers.hashem2023.critique.tables import (
    PRINTED_ERRORS,
    SAME_RANK_INTERVAL,
    STATED_INTERVAL,
)
from lifetest.papers.hashem2023.critique.trends import TABLES_BY_CYCLES
from lifetest.papers.hashem2023.data import example_experiment
from lifetest.papers.hashem2023.designs import (
    EXACT_BAYES,
    INFINITE_PREDICTOR,
    OTHER_XI,
    POINT_PREDICTORS,
    SAME_RANK,
    TABLE_9_PREDICTOR,
    THETA_CUTOFF,
    THETA_LIMIT,
    TIME_CUTOFF,
    combine_variants,
)
from lifetest.papers.hashem2023.tables import tallies_by_row

PLUG_IN_TABLES = ("table07", "table10")

_BAYES_TABLES = ("table05", "table06", "table08", "table09")
_THREE_ROUNDING_ERRORS = 1.5e-5  # of values that are printed to five decimals
_SAME_THETA = 0.005  # implied values of θ this close to their median count as equal to it


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return each value by the name of its placeholder."""
    return {
        **_coverages(job),
        **_errors_under_fitted_distribution(job),
        **_table04_bayes_predictions(job),
        **_table04_plug_in_predictions(job),
        **_table09_heading(job),
        **_lost_mass(job),
        **_short_intervals(job),
        **_last_digits(job),
        **_bootstrap_tests(job),
        **_capacitors_prior(job),
    }


def cell_values(job: Inputs, table: str, **where: Any) -> list[float]:
    """Return the values of a table's matching cells, without those that have none."""
    return _values(job.cells(table, **where))


def _values(cells: Iterable[Cell]) -> list[float]:
    return [cell.value for cell in cells if cell.value is not None]


def first_value(cells: Iterable[Cell | Compared]) -> float:
    """Return the value of the first cell, or NaN if the settings gave no such cell or value."""
    cell = next(iter(cells), None)
    if cell is None or cell.value is None:
        return math.nan
    return cell.value


def count_differing(job: Inputs, *tables: str) -> int:
    """Count the cells of these tables whose verdict is "differs"."""
    return sum(row["artifact"] in tables and row["verdict"] == "differs" for row in job.verdicts())


def coverage_range(job: Inputs, interval: str, theta: float = 0.21, lambda_: float = 1.67) -> str:
    """Return the range of an interval's coverage, by default at the paper's θ and λ."""
    where = {"interval": interval, "theta": theta, "lambda": lambda_}
    return span(cell_values(job, "interval_coverage", **where), ".1%")


def _coverages(job: Inputs) -> dict[str, Any]:
    return {
        "printed_cover": coverage_range(job, SAME_RANK_INTERVAL),
        "stated_cover": coverage_range(job, STATED_INTERVAL),
        "stated_known_cover": coverage_range(job, "stated law, true parameters"),
        "exact_cover": coverage_range(job, EXACT_BAYES),
        "exact_tail_cover": coverage_range(job, EXACT_BAYES, theta=1.5, lambda_=2.0),
    }


def _errors_under_fitted_distribution(job: Inputs) -> dict[str, Any]:
    residuals = []
    for tables in TABLES_BY_CYCLES.values():
        residuals += _bias_residuals(job, tables)
    best_predictors = _best_predictors(job)
    return {
        "bias_cells": len(residuals),
        "bias_identities": sum(abs(residual) < _THREE_ROUNDING_ERRORS for residual in residuals),
        "bup_best": best_predictors.count("bup"),
        "rows": len(best_predictors),
    }


def _bias_residuals(job: Inputs, tables: Iterable[str]) -> list[float]:
    """Return how far each printed bias is from its predictor's printed mean minus that of `bup`."""
    printed = {}
    for table in tables:
        for cell in job.compared(table):
            row = tuple(cell.keys[key] for key in ("q", "m", "p", "s"))
            printed[row, cell.keys["predictor"], cell.quantity] = cell.printed
    residuals = []
    for (row, predictor, quantity), bias in printed.items():
        if quantity == "bias":
            mean = printed.get((row, predictor, "mean"), math.nan)
            bup_mean = printed.get((row, "bup", "mean"), 0)
            residuals.append(bias - mean + bup_mean)
    return residuals


def _best_predictors(job: Inputs) -> list[str]:
    """Return, for each row, the predictor with the least error against the actual failures."""
    errors = []
    for predictor in POINT_PREDICTORS:
        variant = SAME_RANK
        if predictor == INFINITE_PREDICTOR:
            variant = combine_variants(SAME_RANK, TIME_CUTOFF)
        tallies = tallies_by_row(job, f"{variant}/{predictor}/mspe")
        errors.append([tally.mean for tally in tallies.values()])
    return [POINT_PREDICTORS[index] for index in np.argmin(errors, axis=0)]


def _table04_bayes_predictions(job: Inputs) -> dict[str, Any]:
    cutoffs = job.cells("cutoffs_tried", posterior="θ < 1", quantity="agreeing")
    masses = [_mass_above_theta_limit(job, m) for m in job.settings["examples"]["seen"]]
    excesses = [cell.printed - cell.value for cell in job.compared("table04", predictor="sel")]
    return {
        "cutoffs": ", ".join(str(cell.keys["limit"]) for cell in cutoffs),
        "mass_dropped": span(masses, ".0%"),
        "sel_excess": span(excesses, ".2f"),
    }


def _mass_above_theta_limit(job: Inputs, m: int) -> float:
    """Return P(θ > 1) for the capacitors, by a midpoint rule with a boundary at θ = 1."""
    experiment = example_experiment(job, "capacitors", m)
    theta = (np.arange(300) + 0.5) / 100
    grid = PosteriorGrid(theta, np.ones(len(theta)), log_hazard_nodes(experiment, theta, 41))
    posterior = Posterior.on_grid(experiment, grid)
    return float(posterior.weights[posterior.model.theta > THETA_LIMIT].sum())


def implied_thetas(job: Inputs) -> tuple[list[float], float, list[float]]:
    """Return the θ that each row of Table 4 implies, their median, and those far from it."""
    thetas = cell_values(job, "inversion", quantity="theta")
    median = float(np.median(thetas)) if thetas else math.nan
    return thetas, median, [theta for theta in thetas if abs(theta - median) > _SAME_THETA]


def _table04_plug_in_predictions(job: Inputs) -> dict[str, Any]:
    differences = []
    for predictor in ("bup", "cmp", "cpi"):
        for cell in job.compared("table04", predictor=predictor):
            differences.append(cell.printed - cell.value)
    thetas, _, outliers = implied_thetas(job)
    return {
        "plug_in_gap": span(differences, "+.2f"),
        "implied_rows": len(thetas) - len(outliers),
        "estimates_best": int(max(cell_values(job, "estimates_tried", quantity="agreeing"))),
        "tied_thetas": len(set(cell_values(job, "tied_parameters", quantity="theta"))),
        "tied_held_out": int(sum(cell_values(job, "tied_parameters", quantity="held_out"))),
        "tied_agreeing": int(sum(cell_values(job, "tied_parameters", quantity="agreeing"))),
    }


def _table09_heading(job: Inputs) -> dict[str, Any]:
    def agreeing_biases(variant: str) -> int:
        cells = job.compared("table09", variant, predictor=TABLE_9_PREDICTOR, quantity="bias")
        return sum(cell.agrees for cell in cells)

    return {
        "xi_as_headed": agreeing_biases(PRINTED_ERRORS),
        "xi_as_elsewhere": agreeing_biases(combine_variants(PRINTED_ERRORS, OTHER_XI)),
    }


def _lost_mass(job: Inputs) -> dict[str, Any]:
    shares = job.cells("lost_mass", quantity="share")
    counts = job.cells("lost_mass", quantity="missing")
    solved = [count for count, share in zip(counts, shares, strict=True) if share.value is not None]
    return {
        "bayes_differing": count_differing(job, *_BAYES_TABLES),
        "loss_other_rows": len(counts) - len(solved),
        "loss_missing": int(sum(_values(solved))),
        "loss_mended": int(sum(cell_values(job, "lost_mass", quantity="mended"))),
    }


def _short_intervals(job: Inputs) -> dict[str, Any]:
    shortfalls = []
    for table in PLUG_IN_TABLES:
        for cell in job.compared(table, SAME_RANK, quantity="length"):
            if not cell.agrees:
                shortfalls.append(cell.value - cell.printed)
    upper_limits = job.compared("table10", SAME_RANK, q=1, m=2, p=2, s=3, quantity="upper")
    return {
        "short_rows": len(shortfalls),
        "shortfall": span(shortfalls, ".3f"),
        "upper_se": upper_limits[0].se_paper if upper_limits else math.nan,
    }


def table02_errors(job: Inputs) -> list[float]:
    """Return the errors of Table 2's five-decimal cells, in units of the last digit."""
    truncated = job.compared("table02", TIME_CUTOFF, predictor=INFINITE_PREDICTOR)
    errors = []
    for cell in job.compared("table02") + truncated:
        decimals = len(cell.text.partition(".")[2])
        if math.isfinite(cell.value) and decimals == 5:
            errors.append(abs(cell.printed - cell.value) / 1e-5)
    return errors


def _last_digits(job: Inputs) -> dict[str, Any]:
    both_cutoffs = combine_variants(TIME_CUTOFF, THETA_CUTOFF)
    linex = job.compared("table04", both_cutoffs, m=4, predictor="linex_0.5")
    return {
        "table02_most_units": max(table02_errors(job), default=math.nan),
        "table02_differing": count_differing(job, "table02"),
        "linex_units": span(((cell.printed - cell.value) / 1e-4 for cell in linex), ".0f"),
    }


def _capacitors_prior(job: Inputs) -> dict[str, Any]:
    """Return the λ and θ that equation 56 gives for the prior, or NaN if its means are infinite."""
    e1, e2, e3 = job.settings["examples"]["capacitors"]["prior"]
    if min(e1, e3) <= 1:
        return {"prior_lambda": math.nan, "prior_theta": math.nan}
    lambda_ = 1 / (e2 * (e1 - 1))
    return {"prior_lambda": lambda_, "prior_theta": 1 / (lambda_ * (e3 - 1))}


def _bootstrap_tests(job: Inputs) -> dict[str, Any]:
    bootstrap = job.simulation("bootstrap")[0]
    return {
        "p_group1": first_value(job.compared("example1", p=1, quantity="ks_pvalue")),
        "refits": bootstrap.replications - bootstrap.failed,
        "bootstrap_each": " and ".join(f"{p_value:.3f}" for p_value in bootstrap["each"].mean),
        "bootstrap_se": float(bootstrap["each"].se.max()),
        "bootstrap_largest": float(bootstrap["largest"].mean),
    }
