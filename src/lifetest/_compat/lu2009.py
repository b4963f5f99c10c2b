"""The values that only earlier releases of lu2009's findings.yaml quote.

A placeholder is a `{name}` in the text of a finding. Users' copies of that file fix the names
here, so they cannot be improved. The values that today's file quotes are in
`lifetest.papers.lu2009.critique.placeholders`.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.lu2009.critique.example_tables import EXAMPLE2_DESIGN, pseudo_code_scales
from lifetest.papers.lu2009.critique.placeholders import (
    coverage_range,
    well_explained_percentiles,
    z_scores_as_claimed,
)
from lifetest.papers.lu2009.critique.tables import (
    LOST_DIGIT_CELL,
    MISLABELLED_DESIGN,
    RELABELLED,
    design_tuple,
    implied_percentiles,
    matches_replay,
)
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN
from lifetest.papers.lu2009.estimators import SIMPLIFIED_UNBIASED
from lifetest.papers.lu2009.variants import estimate_scale

_MOST_LISTED = 12


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {**_appendix(job), **_table01(job), **_table02(job), **_examples(job)}


def _appendix(job: Inputs) -> dict[str, Any]:
    mislabelled: dict[str, Any] = {**MISLABELLED_DESIGN, "j": 8, "level": 0.95}
    (lost_digit,) = job.compared("tableA3", **LOST_DIGIT_CELL)
    cells = well_explained_percentiles(job)
    z_scores = np.array([cell.z for cell in cells])
    return {
        "labelled_value": job.compared("tableA1", **mislabelled)[0].value,
        "relabelled_value": job.compared("tableA1", RELABELLED, **mislabelled)[0].value,
        "lost_digit_value": lost_digit.value,
        "lost_digit_se": lost_digit.se,
        "z_cells": len(cells),
        "z_sd": float(z_scores.std()),
        "z_largest": float(abs(z_scores).max()),
        "z_beyond_claimed": int((abs(z_scores_as_claimed(job, cells)) > 4).sum()),
    }


def _table01(job: Inputs) -> dict[str, Any]:
    def cell(n: int, quantity: str, variant: str = STATED) -> Compared:
        return job.compared("table01", variant, n=n, quantity=quantity)[0]

    return {
        "sd_45": cell(45, "sigma_sd", SIMPLIFIED_UNBIASED).value,
        "mu_sd_13": cell(13, "mu_sd").value,
        "sigma_sd_13": cell(13, "sigma_sd").value,
        "mu_sd_40_z": abs(cell(40, "mu_sd").z),
        "mu_mean_60_z": min(
            abs(cell(60, "mu_mean", variant).z) for variant in (STATED, SIMPLIFIED_UNBIASED)
        ),
    }


def _table02(job: Inputs) -> dict[str, Any]:
    misprints = [
        f"{cell.keys['method']} of {design_tuple(cell.keys)}, {implied:.5f} for {tabulated:.6f}"
        for cell, implied, tabulated in implied_percentiles(job)
        if not matches_replay(tabulated, implied)
    ]
    return {"miskeyed": "; ".join(misprints[:_MOST_LISTED]) or "none"}


def _examples(job: Inputs) -> dict[str, Any]:
    logs, scheme = read_example(job, "example2")

    def list_scales(methods: Iterable[str], variant: str) -> str:
        scales = [estimate_scale(logs, scheme, method, variant) for method in methods]
        return ", ".join(f"{scale:.3f}" for scale in scales)

    def list_conditional_limits(variant: str) -> str:
        cells = job.compared("table03", variant, method="CMd_MLE", quantity="upper")
        return " and ".join(f"{cell.value:.4f}" for cell in cells)

    literal_scales = pseudo_code_scales(logs, EXAMPLE2_DESIGN).values()
    return {
        "w24_stated": list_scales(["U2", "U4"], STATED),
        "w24_as_run": list_scales(["U2", "U4"], AS_RUN),
        "wa_stated": list_scales(["Ua"], STATED),
        "wa_as_run": list_scales(["Ua"], AS_RUN),
        "w_as_run": list_scales(["U1", "U2", "U3", "U4"], AS_RUN),
        "w_literal": ", ".join(f"{scale:.3f}" for scale in literal_scales),
        "ua_limit": job.compared("table04", method="Ua", quantity="upper")[0].value,
        "u2_limit": job.compared("table04", method="U2", quantity="upper")[0].value,
        "table04_u1": job.compared("table04", quantity="percentile")[0].value,
        "as_run_cover_example": coverage_range(job, "Ua as run", **EXAMPLE2_DESIGN, sigma=1),
        "conditional": list_conditional_limits(STATED),
        "conditional_times": list_conditional_limits("time_scale_95"),
    }
