"""The values that fill the placeholders in `resources/lu2009/findings.yaml`."""

import math
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.critique.example_tables import EXAMPLE2_DESIGN
from lifetest.papers.lu2009.critique.simulations import CURVE_GRID
from lifetest.papers.lu2009.critique.tables import (
    APPENDIX_TABLES,
    GAP_IGNORED_DESIGN,
    LOST_DIGIT_CELL,
    MISLABELLED_DESIGN,
    design_tuple,
    implied_percentiles,
    matches_replay,
    replayed_percentiles,
    without_mislabelled,
)
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, METHODS, scheme_of
from lifetest.papers.lu2009.estimators import SIMPLIFIED_UNBIASED


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {
        **_weights(job),
        **_designs_with_a_gap(job),
        **_mislabelled_rows(job),
        **_lost_digit(job),
        **_number_of_replications(job),
        **_table01(job),
        **_examples(job),
        **_table02(job),
    }


def _weights(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 1 and 2, on the weights of W2 and W4."""
    return {
        "a2_ratios": _ratio_range(without_mislabelled(job.compared("tableA2"))),
        "a4_ratios": _ratio_range(without_mislabelled(job.compared("tableA4"))),
        "equation6_cover": coverage_range(
            job, "equation 6 with Table A2", n=13, r=4, mu=0, sigma=1
        ),
        "equation8_cover": coverage_range(
            job, "equation 8 with its own percentile", **MISLABELLED_DESIGN
        ),
    }


def _designs_with_a_gap(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 3 and 4, on Wa, and for our recommendation of it."""
    with_gap = [cell for cell in job.compared("tableA5") if cell.keys["l"] != "0"]
    without_gap = without_mislabelled(job.compared("tableA5", l=0))
    return {
        "gap_cells": len(with_gap),
        "gap_misses": sum(not cell.agrees for cell in with_gap),
        "gap_ratios": _ratio_range(with_gap),
        "gapless_agreeing": _count_agreeing(without_gap),
        "gap_ignored_agreeing": _count_agreeing(job.compared("tableA5", GAP_IGNORED)),
        "as_run_cover": coverage_range(job, "Ua as run", sigma=1),
        "correct_wa_cover": coverage_range(job, "correct Wa with Table A5"),
        "sound_ua_cover": coverage_range(job, "sound Ua"),
    }


def _mislabelled_rows(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 5."""
    cells, coverages = [], []
    for method, artifact in APPENDIX_TABLES.items():
        cells += job.compared(artifact, **MISLABELLED_DESIGN)
        for cell in job.compared(artifact, **MISLABELLED_DESIGN, level=0.95):
            coverages.append(_coverage_as_printed(job, cell, method, MISLABELLED_DESIGN))
    return {
        "labelled_agreeing": _count_agreeing(cells),
        "mislabelled_cover": span(coverages, ".0%"),
    }


def _lost_digit(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 6."""
    (misprint,) = job.compared("tableA3", **LOST_DIGIT_CELL)
    replayed = replayed_percentiles(job, "U3")
    replayed_value = next(value for cell, value in replayed if cell.keys == misprint.keys)
    return {
        "lost_digit_cover": _coverage_as_printed(job, misprint, "U3", misprint.keys),
        "lost_digit_replayed": replayed_value,
    }


def _number_of_replications(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 7."""
    counts = job.cells("replay_agreement", quantity="same digits")
    in_appendix = [cell for cell in counts if cell.keys["table"] in APPENDIX_TABLES.values()]
    z_scores = z_scores_as_claimed(job, well_explained_percentiles(job))
    return {
        "replayed": sum(int(cell.value) for cell in in_appendix),
        "z_sd_claimed": float(z_scores.std()),
    }


def _table01(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 10 and 11."""
    simplified = job.compared("table01", SIMPLIFIED_UNBIASED)
    from_n_25 = [cell for cell in simplified if cell.keys["n"] != "13"]
    sigma_cells = [cell for cell in from_n_25 if cell.quantity.startswith("sigma")]
    mu_means = [cell for cell in from_n_25 if cell.quantity == "mu_mean"]
    mu_sds = [cell for cell in from_n_25 if cell.quantity == "mu_sd"]
    return {
        "blie_mean_25": job.compared("table01", n=25, quantity="sigma_mean")[0].value,
        "sigma_cells_agreeing": sum(cell.agrees for cell in sigma_cells),
        "mu_means_agreeing": sum(cell.agrees for cell in mu_means),
        "mu_sd_shortfall": span((1 - cell.printed / cell.value for cell in mu_sds), ".1%"),
    }


def _examples(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 9, 12, 14 and 16."""
    percentiles = job.compared("table04", quantity="percentile")
    of_ua = [cell for cell in percentiles if cell.keys["method"] == "Ua"]
    of_others = [cell for cell in percentiles if cell.keys["method"] != "Ua"]
    coverages = [
        _coverage_as_printed(job, cell, cell.keys["method"], EXAMPLE2_DESIGN)
        for cell in percentiles
    ]
    lower_bounds = {
        cell.keys["j"]: cell.value
        for cell in job.cells("table04_percentiles", quantity="least possible")
    }
    ua_without_gap = job.compared("tableA5", n=20, r=0, k=10, level=0.95)
    printed_limits = _column(job, "rounded_inputs", "printed")
    recomputed_limits = _column(job, "rounded_inputs", "as_run_rounded_inputs")
    in_other_design = _column(job, "table04_other_design", "W from another design")
    misses = abs(_column(job, "table04_other_design", "Table 4") / in_other_design - 1)
    w2 = {cell.quantity: cell.value for cell in job.cells("pseudo_code", method="U2")}
    w2_ratio = float(w2["pseudo-code to the letter"]) / float(
        w2["equations with Appendix 3's weights"]
    )
    return {
        "pseudo_code_shortfall": 1 - w2_ratio,
        "other_design_miss": float(misses.max()),
        "first_log": job.compared("example1", i=1)[0].value,
        "table04_cover": span(coverages, ".0%"),
        "impossible": sum(cell.printed < lower_bounds[cell.keys["j"]] for cell in of_others),
        "table04_ua": " and ".join(cell.text for cell in of_ua),
        "gapless_ua": " and ".join(f"{cell.printed:.4f}" for cell in ua_without_gap),
        "rounded_agreeing": int((abs(printed_limits - recomputed_limits) <= 1e-4).sum()),
    }


def _table02(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 15 and 17, and how often Ua is the shortest."""
    spreads = _column(job, "length_gaps", "printed") / 100
    lengths = []
    for method in METHODS:
        cells = job.compared("table02", method=method, quantity="average_length")
        lengths.append([cell.value for cell in cells])
    shortest = np.argmin(lengths, axis=0)
    misprints = sum(
        not matches_replay(tabulated, implied) for _, implied, tabulated in implied_percentiles(job)
    )
    return {
        "rows_beyond_3": int((spreads > 0.03).sum()),
        "largest_spread": float(spreads.max()),
        "slips": misprints,
        "ua_shortest": f"{(shortest == METHODS.index('Ua')).sum()} of {len(shortest)}",
    }


def well_explained_percentiles(job: Inputs) -> list[Compared]:
    """Return the appendix's percentiles that should differ from ours only by Monte Carlo error.

    Each is paired with the variant that fits its table. Left out are the mislabelled rows, the
    percentile with a lost digit, and the design of Table A5 that fits another variant.
    """
    cells = []
    for method, artifact in APPENDIX_TABLES.items():
        variant = STATED if method in ("U1", "U3") else AS_RUN
        for cell in without_mislabelled(job.compared(artifact, variant)):
            if method != "Ua" or design_tuple(cell.keys) != GAP_IGNORED_DESIGN:
                cells.append(cell)
    (misprint,) = job.compared("tableA3", **LOST_DIGIT_CELL)
    return [cell for cell in cells if (cell.keys, cell.value) != (misprint.keys, misprint.value)]


def z_scores_as_claimed(job: Inputs, cells: list[Compared]) -> Floats:
    """Standardise printed less ours, as if the paper had used the replications that it states."""
    section = job.settings["paper_percentiles"]
    se_ratio = math.sqrt(section["replications"] / section["claimed_replications"])
    differences = np.array([cell.printed - cell.value for cell in cells])
    return differences / [math.hypot(cell.se, cell.se_paper * se_ratio) for cell in cells]


def coverage_range(job: Inputs, interval: str, **where: float) -> str:
    """Return the range of an interval's coverage, over the designs and parameters that match."""
    coverages = [
        cell.value / 100
        for cell in job.cells("interval_coverage", interval=interval)
        if all(float(cell.keys[name]) == value for name, value in where.items())
    ]
    return span(coverages, ".1%")


def _coverage_as_printed(job: Inputs, percentile: Compared, method: str, design: Design) -> float:
    """Return the coverage that a printed percentile gives, or NaN if its design has no curve."""
    for outcome in job.simulation("curves"):
        if scheme_of(outcome.design) == scheme_of(design) and percentile.printed > 0:
            curve = outcome[f"{method} {percentile.keys['j']}"].mean
            return float(np.interp(np.log(percentile.printed), np.log(CURVE_GRID), curve))
    return math.nan


def _column(job: Inputs, table: str, quantity: str) -> Floats:
    return np.array([cell.value for cell in job.cells(table, quantity=quantity)], float)


def _count_agreeing(cells: list[Compared]) -> str:
    return f"{sum(cell.agrees for cell in cells)} of the {len(cells)}"


def _ratio_range(cells: list[Compared]) -> str:
    return span((cell.printed / cell.value for cell in cells), ".2f")
