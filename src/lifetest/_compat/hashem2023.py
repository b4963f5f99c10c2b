"""The values that only earlier releases of hashem2023's findings.yaml quote.

A placeholder is a `{name}` in the text of a finding. Users' copies of that file fix the names
here, so they cannot be improved. The values that today's file quotes are in
`lifetest.papers.hashem2023.critique.placeholders`.
"""

import math
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.papers.hashem2023.critique.placeholders import (
    PLUG_IN_TABLES,
    cell_values,
    count_differing,
    coverage_range,
    first_value,
    implied_thetas,
    table02_errors,
)
from lifetest.papers.hashem2023.critique.tables import PRINTED_ERRORS
from lifetest.papers.hashem2023.designs import (
    EXACT_BAYES,
    INFINITE_PREDICTOR,
    SAME_RANK,
    TIME_CUTOFF,
    combine_variants,
)
from lifetest.papers.hashem2023.tables import PredictionRow, tallies_by_row


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return each value by the name of its placeholder."""
    return {
        **_exact_intervals(job),
        **_best_unbiased_predictor(job),
        **_cutoffs(job),
        **_table04_plug_in_predictions(job),
        **_linex_shifts(job),
        "limits_differing": count_differing(job, *PLUG_IN_TABLES),
        "table02_beyond_unit": sum(error > 1 for error in table02_errors(job)),
        "ks_group1": first_value(job.compared("example1", p=1, quantity="ks_statistic")),
    }


def _exact_intervals(job: Inputs) -> dict[str, Any]:
    exact = tallies_by_row(job, f"{EXACT_BAYES}/cpi/length")
    stated = tallies_by_row(job, f"{STATED}/cpi/length")
    return {
        "exact_known_cover": coverage_range(job, "exact law, true parameters"),
        "exact_longer": span((float(exact[row].mean / stated[row].mean) for row in exact), ".1f"),
    }


def _best_unbiased_predictor(job: Inputs) -> dict[str, Any]:
    biases = tallies_by_row(job, "stated/bup/bias")
    one_cycle = [float(bias.mean) for row, bias in biases.items() if row.cycles == 1]
    values: dict[str, Any] = {"bup_bias": span(one_cycle, ".3f")}
    for variant in (STATED, SAME_RANK):
        for s in (1, 3):
            where = {"q": 1, "m": 2, "p": 1, "s": s, "predictor": "bup", "quantity": "mean"}
            values[f"bup_{variant}_{s}"] = first_value(job.compared("table07", variant, **where))
    first_row = PredictionRow(cycles=1, q=1, m=2, p=1, s=1)
    for quantity in ("bias", "mspe"):
        tally = tallies_by_row(job, f"{SAME_RANK}/bup/{quantity}").get(first_row)
        values[f"real_{quantity}"] = math.nan if tally is None else float(tally.mean)
    return values


def _cutoffs(job: Inputs) -> dict[str, Any]:
    restricted = cell_values(job, "cutoffs_tried", posterior="θ < 1", quantity="agreeing")
    unrestricted = cell_values(job, "cutoffs_tried", posterior="any θ", quantity="agreeing")
    values: dict[str, Any] = {
        "cutoff_matches": ", ".join(f"{count:.0f}" for count in restricted),
        "unrestricted_matches": span(unrestricted, ".0f"),
    }
    for example, limits in (("simulated", (10, 50, 150, 200)), ("capacitors", (30, 50, 100))):
        for limit in limits:
            cells = job.cells("linex_divergence", example=example, limit=limit)
            values[f"linex_{example}_{limit}"] = first_value(cells)
    return values


def _table04_plug_in_predictions(job: Inputs) -> dict[str, Any]:
    _, median, outliers = implied_thetas(job)
    estimates = job.cells("estimates_tried", quantity="theta")
    posterior_means = [
        cell.value
        for cell in estimates
        if cell.keys["estimate"].startswith("posterior means, ") and cell.value is not None
    ]
    return {
        "estimates": len(estimates),
        "theta_means": span(posterior_means, ".3f"),
        "implied_theta": median,
        "odd_thetas": " and ".join(f"{theta:.3f}" for theta in outliers) or "none",
        "implied_product": span(cell_values(job, "inversion", quantity="product"), ".3f"),
        "implied_miss": max(cell_values(job, "inversion", quantity="miss"), default=math.nan),
    }


def _linex_shifts(job: Inputs) -> dict[str, Any]:
    def bias_shift(predictor: str, variant: str) -> float:
        where = {"q": 1, "m": 2, "p": 2, "s": 1, "predictor": predictor, "quantity": "bias"}
        return sum(cell.printed - cell.value for cell in job.compared("table05", variant, **where))

    return {
        "shift_down": bias_shift(INFINITE_PREDICTOR, combine_variants(PRINTED_ERRORS, TIME_CUTOFF)),
        "shift_up": bias_shift("linex_0.5", PRINTED_ERRORS),
    }
