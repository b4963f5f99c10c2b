"""The simulated tables: 1, 2 and A1 to A5."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.lu2009.designs import (
    AS_RUN,
    GAP_IGNORED,
    KEYS,
    METHODS,
    keys_of,
    ranks_to_predict,
    scheme_of,
)
from lifetest.papers.lu2009.estimators import linear_estimators


def table01(job: Inputs) -> Table:
    """Return the exact moments, with the errors that the paper's simulation gives them."""
    runs = job.settings["estimators"]["paper_replications"]
    cells = []
    for outcome in job.simulation("estimators"):
        scheme = scheme_of(outcome.design)
        keys = keys_of(outcome.design) | {"j": scheme.last + 1}
        for variant, estimator in linear_estimators(scheme).items():
            sds = np.sqrt(estimator.covariance.diagonal())
            sd_errors = outcome[variant].se_at(runs) / (2 * sds)
            for name, mean, sd, error in zip(
                ("mu", "sigma"), estimator.mean, sds, sd_errors, strict=True
            ):
                mean = round(mean, 12)  # an unbiased estimator's 0 is not 1e-17
                cells.append(Cell(keys, f"{name}_mean", mean, variant, se_paper=sd / np.sqrt(runs)))
                cells.append(Cell(keys, f"{name}_sd", sd, variant, se_paper=error))
    layout = Layout(
        rows=[*KEYS, "j"],
        columns=["quantity"],
        title="Table 1. Mean and standard deviation of the estimates of μ = 0 and σ = 1",
        note="Exact values; stated is the best linear invariant estimator.",
        formats=".6f",
        labels={"mu_mean": "μ mean", "mu_sd": "μ sd", "sigma_mean": "σ mean", "sigma_sd": "σ sd"},
        samples=KEYS,
    )
    return Table(layout, cells)


def table02(job: Inputs) -> Table:
    """Return average length and coverage; the printed ones carry their percentile's error too."""
    level, runs = (job.settings["intervals"][name] for name in ("level", "paper_replications"))
    level_errors = _level_errors(job, level)
    coverage_errors = 100 * np.hypot(level_errors, np.sqrt(level * (1 - level) / runs))
    cells = []
    for outcome in job.simulation("intervals"):
        row = keys_of(outcome.design) | {"j": scheme_of(outcome.design).last + 1}
        for method in METHODS:
            for variant, name in _tally_names(outcome, method).items():
                keys = {**row, "method": method}
                length, covered, scale = (
                    outcome[f"{name} {quantity}"] for quantity in ("length", "coverage", "scale")
                )
                errors = np.hypot(
                    level_errors / outcome[f"{name} density"].mean * scale.mean,
                    outcome[f"{name} percentile"].mean * scale.se_at(runs),
                )
                percent, se = 100 * covered.mean, 100 * covered.se
                cells.append(Cell(keys, "average_length", length.mean, variant, length.se, *errors))
                cells.append(Cell(keys, "coverage_percent", percent, variant, se, *coverage_errors))
    layout = Layout(
        rows=[*KEYS, "j"],
        columns=["method", "quantity"],
        title=f"Table 2. Average length and coverage of the {level:.0%} interval at μ = 0, σ = 1",
        formats={"average_length": ".6f", "coverage_percent": ".2f"},
        labels={"average_length": "length", "coverage_percent": "%"},
        samples=KEYS,
    )
    return Table(layout, cells)


def appendix(job: Inputs, method: str) -> Table:
    """Return one of Tables A1 to A5."""
    outcomes = job.simulation("percentiles")
    by_scheme = {scheme_of(outcome.design): outcome for outcome in outcomes}
    cells: list[Cell] = []
    for outcome in outcomes:
        own = percentile_cells(job, outcome, method)
        cells += [cell for cell in own if method not in ("U1", "U3") or cell.variant == STATED]
        for entry in job.settings["mislabelled"]:
            if scheme_of(entry["label"]) == scheme_of(outcome.design):
                cells += [
                    dataclasses.replace(
                        cell,
                        keys={**cell.keys, **keys_of(outcome.design)},
                        variant=entry["variant"],
                    )
                    for cell in percentile_cells(job, by_scheme[scheme_of(entry["design"])], method)
                    if cell.variant == AS_RUN
                ]
    title = f"Table A{METHODS.index(method) + 1}. Percentiles of {method} for the failure of rank j"
    return Table(Layout([*KEYS, "j"], ["level"], title, formats=".6f", samples=KEYS), cells)


def percentile_cells(job: Inputs, outcome: Outcome, method: str) -> Iterator[Cell]:
    """Yield a design's percentiles of one pivot, for each variant, rank and level."""
    section = job.settings["percentiles"]
    for variant, name in _tally_names(outcome, method).items():
        for row, rank in enumerate(ranks_to_predict(scheme_of(outcome.design), section)):
            for column, level in enumerate(section["levels"]):
                percentile = outcome[f"{name} percentile"][row, column]
                errors = _level_errors(job, level) / outcome[f"{name} density"].mean[row, column]
                keys = keys_of(outcome.design) | {"j": rank, "level": level_text(level)}
                yield Cell(keys, "percentile", percentile.mean, variant, percentile.se, *errors)


def level_text(level: float) -> str:
    """Spell a level as the paper does: 0.90, 0.975."""
    return np.format_float_positional(level, min_digits=2)


def _tally_names(outcome: Outcome, method: str) -> dict[str, str]:
    # Where `as_run` changes nothing it was not simulated again, and equals `stated`.
    names = {STATED: f"{method} {STATED}", AS_RUN: f"{method} {STATED}"}
    for variant in (AS_RUN, GAP_IGNORED):
        if f"{method} {variant} percentile" in outcome.tallies:
            names[variant] = f"{method} {variant}"
    return names


def _level_errors(job: Inputs, level: float) -> np.ndarray:
    # How far the true level of a sorted sample's percentile strays, as established and as claimed.
    paper = job.settings["paper_percentiles"]
    counts = np.array([paper["replications"], paper["claimed_replications"]])
    return np.sqrt(level * (1 - level) / counts)
