"""A few printed cells beside ours, for each finding that is best seen that way."""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.hashem2023.designs import OWN_LAW, SAME_RANK, combined

_AS_SCORED = combined(SAME_RANK, OWN_LAW)
_LABELS = {
    "mean": "mean prediction",
    "mspe": "mean squared error",
    "lower": "mean lower limit",
    "upper": "mean upper limit",
    "ks_statistic": "distance",
    "ks_pvalue": "p-value",
}


@dataclass(frozen=True)
class _Excerpt:
    title: str
    artifact: str
    rows: Sequence[str]
    selections: Sequence[Mapping[str, Any]]
    variants: Mapping[str, str]  # their headings
    formats: str


EXCERPTS = {
    "laws_compared": _Excerpt(
        "Table 7, group 1: the mean best unbiased predictor, and the coverage, under each law",
        "table07",
        ("m", "s"),
        [{"p": 1, "predictor": "bup", "quantity": "mean"}, {"p": 1, "quantity": "coverage"}],
        {SAME_RANK: "one rank for all", STATED: "as stated"},
        ".3f",
    ),
    "errors_compared": _Excerpt(
        "Table 7, group 1: errors of the best unbiased predictor, with one rank for all units",
        "table07",
        ("m", "s"),
        [{"p": 1, "predictor": "bup", "quantity": quantity} for quantity in ("bias", "mspe")],
        {_AS_SCORED: "under the fitted law", SAME_RANK: "against the failures"},
        ".4f",
    ),
    "headings_compared": _Excerpt(
        "Table 9, first cycle, group 1: the biases in the block headed ξ = 0.5",
        "table09",
        ("m", "s"),
        [{"q": 1, "p": 1, "predictor": "ge_0.5", "quantity": "bias"}],
        {combined(_AS_SCORED, "xi0.8"): "with ξ = 0.8", _AS_SCORED: "with ξ = 0.5"},
        ".4f",
    ),
    "tests_compared": _Excerpt(
        "The Kolmogorov-Smirnov test of each group of capacitors",
        "example1",
        ("p",),
        [{"quantity": "ks_statistic"}, {"quantity": "ks_pvalue"}],
        {"ks_top": "top of each step", STATED: "usual test", "bootstrap": "bootstrap"},
        ".5f",
    ),
    "limits_compared": _Excerpt(
        "Table 10, two failures seen in group 2: the mean limits in each cycle",
        "table10",
        ("s", "q"),
        [{"m": 2, "p": 2, "quantity": quantity} for quantity in ("lower", "upper")],
        {SAME_RANK: "one rank for all"},
        ".3f",
    ),
}


def excerpt(job: Inputs, name: str) -> Table:
    """Return the excerpt of that name: for each quantity the print, and then our values."""
    chosen, cells = EXCERPTS[name], []
    for where in chosen.selections:
        for source, variant in [("printed", STATED), *((v, k) for k, v in chosen.variants.items())]:
            for cell in job.compared(chosen.artifact, variant, **where):
                keys = {key: cell.keys[key] for key in chosen.rows} | {"source": source}
                value, se = (cell.printed, 0.0) if source == "printed" else (cell.value, cell.se)
                if not math.isnan(value):
                    cells.append(Cell(keys, cell.quantity, value, se=se))
    cells.sort(key=lambda cell: [cell.keys[key] for key in chosen.rows])
    columns = ("quantity", "source")
    return Table(Layout(chosen.rows, columns, chosen.title, "", chosen.formats, _LABELS), cells)


laws_compared = functools.partial(excerpt, name="laws_compared")
errors_compared = functools.partial(excerpt, name="errors_compared")
headings_compared = functools.partial(excerpt, name="headings_compared")
tests_compared = functools.partial(excerpt, name="tests_compared")
limits_compared = functools.partial(excerpt, name="limits_compared")
