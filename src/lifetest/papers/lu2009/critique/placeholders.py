"""The figures that findings.yaml quotes.

Some are quoted only by the copies of that file which users keep from the first release.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.audit.placeholders import span
from lifetest.papers.lu2009.critique.evidence import (
    APPENDIX,
    EXAMPLE2,
    LOST_DIGIT,
    MISLABELLED,
    WITHOUT_SHIFT,
    implied_percentiles,
    is_replayed,
    numbers_of,
    replayed_percentiles,
    well_labelled,
)
from lifetest.papers.lu2009.critique.pseudo_code import literal_scales
from lifetest.papers.lu2009.critique.simulations import FACTORS
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, METHODS, scheme_of
from lifetest.papers.lu2009.variants import scale

Figures = dict[str, Any]


def placeholders(job: Inputs) -> Figures:
    """Return every figure, by the name of its placeholder."""
    groups = (_appendix, _sample_size, _coverages, _estimators, _examples, _table04, _table02)
    return {name: value for group in groups for name, value in group(job).items()}


def _appendix(job: Inputs) -> Figures:
    gaps = [cell for cell in job.compared("tableA5") if cell.keys["l"] != "0"]
    gapless = well_labelled(job.compared("tableA5", l=0))
    labelled = [c for artifact in APPENDIX.values() for c in job.compared(artifact, **MISLABELLED)]
    point: dict[str, Any] = {**MISLABELLED, "j": 8, "level": 0.95}
    (lost,) = job.compared("tableA3", **LOST_DIGIT)
    return {
        "a2_ratios": _ratios(well_labelled(job.compared("tableA2"))),
        "a4_ratios": _ratios(well_labelled(job.compared("tableA4"))),
        "gapless_agreeing": _agreeing(gapless),
        "gap_ignored_agreeing": _agreeing(job.compared("tableA5", GAP_IGNORED)),
        "labelled_agreeing": _agreeing(labelled),
        "gap_cells": len(gaps),
        "gap_misses": sum(not cell.agrees for cell in gaps),
        "gap_ratios": _ratios(gaps),
        "labelled_value": job.compared("tableA1", **point)[0].value,
        "relabelled_value": job.compared("tableA1", "as_run_r2_k5", **point)[0].value,
        "mislabelled_cover": span(
            (
                _covers(job, method, cell)
                for method, artifact in APPENDIX.items()
                for cell in job.compared(artifact, **MISLABELLED, level=0.95)
            ),
            ".0%",
        ),
        "lost_digit_value": lost.value,
        "lost_digit_se": lost.se,
        "lost_digit_cover": _covers(job, "U3", lost),
        "lost_digit_replayed": next(
            v for c, v in replayed_percentiles(job, "U3") if c.keys == lost.keys
        ),
    }


def _sample_size(job: Inputs) -> Figures:
    cells = [
        cell
        for method, artifact in APPENDIX.items()
        for cell in well_labelled(
            job.compared(artifact, "stated" if method in ("U1", "U3") else AS_RUN)
        )
        if (method, numbers_of(cell.keys)) != ("Ua", WITHOUT_SHIFT)
    ]
    (lost,) = job.compared("tableA3", **LOST_DIGIT)
    cells = [cell for cell in cells if (cell.keys, cell.value) != (lost.keys, lost.value)]
    paper = job.settings["paper_percentiles"]
    shrink = math.sqrt(paper["replications"] / paper["claimed_replications"])
    established = np.array([cell.z for cell in cells])
    claimed = np.array(
        [(c.printed - c.value) / math.hypot(c.se, c.se_paper * shrink) for c in cells]
    )
    replayed = job.cells("replay_agreement", quantity="same digits")
    return {
        "z_cells": len(cells),
        "z_sd": float(established.std()),
        "z_largest": float(abs(established).max()),
        "z_sd_claimed": float(claimed.std()),
        "z_beyond_claimed": int((abs(claimed) > 4).sum()),
        "replayed": sum(int(c.value) for c in replayed if c.keys["table"] in APPENDIX.values()),
    }


def _coverages(job: Inputs) -> Figures:
    cells = job.cells("interval_coverage")

    def covers(*intervals: str, **where: float) -> str:
        chosen = (cell for cell in cells if cell.keys["interval"] in intervals)
        values = (c.value for c in chosen if all(float(c.keys[k]) == where[k] for k in where))
        return span((value / 100 for value in values), ".1%")

    return {
        "equation6_cover": covers("equation 6 with Table A2", n=13, r=4, mu=0, sigma=1),
        "equation8_cover": covers("equation 8 with its own percentile", **MISLABELLED),
        "as_run_cover": covers("Ua as run", sigma=1),
        "as_run_cover_example": covers("Ua as run", **EXAMPLE2, sigma=1),
        "correct_wa_cover": covers("correct Wa with Table A5"),
        "sound_ua_cover": covers("sound Ua"),
    }


def _estimators(job: Inputs) -> Figures:
    def one(n: int, quantity: str, variant: str = "stated") -> Compared:
        return job.compared("table01", variant, n=n, quantity=quantity)[0]

    large = [c for c in job.compared("table01", "simplified_unbiased") if c.keys["n"] != "13"]
    mu_sds = [cell for cell in large if cell.quantity == "mu_sd"]
    return {
        "sd_45": one(45, "sigma_sd", "simplified_unbiased").value,
        "blie_mean_25": one(25, "sigma_mean").value,
        "sigma_cells_agreeing": sum(c.agrees for c in large if c.quantity.startswith("sigma")),
        "mu_means_agreeing": sum(c.agrees for c in large if c.quantity == "mu_mean"),
        "mu_sd_13": one(13, "mu_sd").value,
        "sigma_sd_13": one(13, "sigma_sd").value,
        "mu_mean_60_z": min(
            abs(one(60, "mu_mean", v).z) for v in ("stated", "simplified_unbiased")
        ),
        "mu_sd_40_z": abs(one(40, "mu_sd").z),
        "mu_sd_shortfall": span((1 - cell.printed / cell.value for cell in mu_sds), ".1%"),
    }


def _examples(job: Inputs) -> Figures:
    logs, scheme = read_example(job, "example2")

    def scales(methods: Iterable[str], variant: str) -> str:
        return ", ".join(f"{scale(logs, scheme, method, variant):.3f}" for method in methods)

    def upper(artifact: str, method: str, variant: str = "stated") -> list[float]:
        return [c.value for c in job.compared(artifact, variant, method=method, quantity="upper")]

    printed, rounded = (
        np.array([cell.value for cell in job.cells("rounded_inputs", quantity=quantity)], float)
        for quantity in ("printed", "as_run_rounded_inputs")
    )
    percentiles = job.compared("table04", quantity="percentile")
    return {
        "w24_stated": scales(("U2", "U4"), "stated"),
        "w24_as_run": scales(("U2", "U4"), AS_RUN),
        "wa_stated": scales(["Ua"], "stated"),
        "wa_as_run": scales(["Ua"], AS_RUN),
        "w_as_run": scales(METHODS[:4], AS_RUN),
        "w_literal": ", ".join(f"{w:.3f}" for w in literal_scales(logs, EXAMPLE2)),
        "ua_limit": upper("table04", "Ua")[0],
        "u2_limit": upper("table04", "U2")[0],
        "table04_u1": percentiles[0].value,
        "table04_cover": span(
            (_covers(job, c.keys["method"], c, EXAMPLE2) for c in percentiles), ".0%"
        ),
        "conditional": " and ".join(f"{limit:.4f}" for limit in upper("table03", "CMd_MLE")),
        "conditional_times": " and ".join(
            f"{limit:.4f}" for limit in upper("table03", "CMd_MLE", "time_scale_95")
        ),
        "first_log": job.compared("example1", i=1)[0].value,
        "rounded_agreeing": int((abs(printed - rounded) <= 1e-4).sum()),
    }


def _table04(job: Inputs) -> Figures:
    least = {
        c.keys["j"]: c.value for c in job.cells("table04_percentiles", quantity="least possible")
    }
    printed = job.compared("table04", quantity="percentile")
    gapless = job.compared("tableA5", n=20, r=0, k=10, level=0.95)
    return {
        "impossible": sum(
            c.printed < least[c.keys["j"]] for c in printed if c.keys["method"] != "Ua"
        ),
        "table04_ua": " and ".join(cell.text for cell in printed if cell.keys["method"] == "Ua"),
        "gapless_ua": " and ".join(f"{cell.printed:.4f}" for cell in gapless),
    }


def _table02(job: Inputs) -> Figures:
    miskeyed = [
        f"{cell.keys['method']} of {numbers_of(cell.keys)}, {used:.5f} for {tabulated:.6f}"
        for cell, used, tabulated in implied_percentiles(job)
        if not is_replayed(tabulated, used)
    ]
    lengths = {
        method: job.compared("table02", method=method, quantity="average_length")
        for method in METHODS
    }
    ours = np.array([[cell.value for cell in lengths[method]] for method in METHODS])
    spread = np.array([c.value for c in job.cells("length_gaps", quantity="printed")], float) / 100
    return {
        "miskeyed": "; ".join(miskeyed[:12]) or "none",
        "slips": len(miskeyed),
        "rows_beyond_3": int((spread > 0.03).sum()),
        "largest_spread": float(spread.max()),
        "ua_shortest": f"{(ours.argmin(axis=0) == METHODS.index('Ua')).sum()} of {ours.shape[1]}",
    }


def _agreeing(cells: list[Compared]) -> str:
    return f"{sum(cell.agrees for cell in cells)} of the {len(cells)}"


def _ratios(cells: list[Compared]) -> str:
    return span((cell.printed / cell.value for cell in cells), ".2f")


def _covers(job: Inputs, method: str, cell: Compared, design: Any = None) -> float:
    """Return what the printed percentile covers, or NaN if its design has no curve."""
    for outcome in job.simulation("curves"):
        if scheme_of(outcome.design) == scheme_of(design or cell.keys) and cell.printed > 0:
            curve = outcome[f"{method} {cell.keys['j']}"].mean
            return float(np.interp(np.log(cell.printed), np.log(FACTORS), curve))
    return math.nan
