"""Tables that support the findings: coverage, the divergence of LINEX, and printed excerpts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.posterior import Experiment
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.papers.hashem2023.data import EXAMPLE_FILES, example_experiment
from lifetest.papers.hashem2023.designs import (
    EXACT_BAYES,
    FITTED_ERRORS,
    OTHER_XI,
    SAME_RANK,
    combine_variants,
)
from lifetest.papers.hashem2023.examples import GRID_DEPTH
from lifetest.papers.hashem2023.tables import table_rows
from lifetest.papers.hashem2023.variants import stated_distribution

# The variant that the printed biases and mean squared errors are consistent with.
PRINTED_ERRORS = combine_variants(SAME_RANK, FITTED_ERRORS)

SAME_RANK_INTERVAL = "same_rank law, plug-in"
STATED_INTERVAL = "stated law, plug-in"
_INTERVALS = (
    SAME_RANK_INTERVAL,
    STATED_INTERVAL,
    "stated law, true parameters",
    "exact law, plug-in",
    "exact law, true parameters",
    EXACT_BAYES,
)
_EXCERPT_LABELS = {
    "mean": "mean prediction",
    "mspe": "mean squared error",
    "lower": "mean lower limit",
    "upper": "mean upper limit",
    "ks_statistic": "distance",
    "ks_pvalue": "p-value",
}


def interval_coverage(job: Inputs) -> Table:
    """Return the coverage of each interval, in the study's designs and at other true values."""
    settings = job.settings["model"]
    cells: dict[tuple[object, ...], Cell] = {}
    for outcome in (*job.simulation("study"), *job.simulation("other_truths")):
        design = {key: outcome.design[key] for key in ("theta", "lambda", "cycles")}
        for row, index in table_rows(outcome.design, settings):
            for interval in _INTERVALS:
                keys = design | row | {"interval": interval}
                tally = outcome[f"{row['m']}/covered/{interval}"][index]
                cell = Cell(keys, "coverage", tally.mean, se=tally.se)
                cells.setdefault(tuple(keys.values()), cell)  # both may list the same design
    layout = Layout(
        rows=("theta", "lambda", "cycles", "q", "m", "p", "s"),
        columns=("interval",),
        title=f"Coverage of the {settings['level']:.0%} intervals",
        note="Tables 7 and 10 are consistent with the same_rank law at plug-in estimates.",
        formats=".3f",
        labels={"theta": "θ", "lambda": "λ"},
    )
    return Table(layout, list(cells.values()))


def linex_divergence(job: Inputs) -> Table:
    """Show that the LINEX predictor with ξ = -0.5 grows with the upper limit of its integral."""
    m = min(job.settings["examples"]["seen"])
    limits = job.settings["cutoffs"]["divergence"]
    cells = []
    for example in EXAMPLE_FILES:
        for limit, value in _truncated_linex(example_experiment(job, example, m), limits):
            cells.append(Cell({"limit": limit, "example": example}, "prediction", value))
    layout = Layout(
        rows=("limit",),
        columns=("example",),
        title="The LINEX predictor with ξ = -0.5 grows with the upper limit of its integral",
        note=f"The last failure of group 1, from m = {m} failures.",
        formats=".5f",
    )
    return Table(layout, cells)


def _truncated_linex(
    experiment: Experiment, limits: Sequence[float]
) -> Iterator[tuple[float, float]]:
    """Yield each limit well above the data, with the prediction of group 1's last failure."""
    depth = GRID_DEPTH + max(limits) / 2  # the weight exp(t/2) offsets a density that much lower
    posterior = find_posterior(experiment, depth=depth)
    sample = experiment.samples[0]
    for limit in limits:
        if limit > 2 * sample.last.item():
            predictive = Predictive.of(
                stated_distribution,
                posterior,
                sample,
                nodes=128,
                limit=limit,
                negligible=np.exp(-depth),
            )
            yield limit, predictive.linex(-0.5)[0, -1]


def distributions_compared(job: Inputs) -> Table:
    """Set printed predictions and coverages beside those of both distributions."""
    return _excerpt(
        job,
        "table07",
        title="Table 7, group 1: the mean best unbiased predictor, and the coverage, "
        "under each law",
        rows=("m", "s"),
        filters=[
            {"p": 1, "predictor": "bup", "quantity": "mean"},
            {"p": 1, "quantity": "coverage"},
        ],
        headings={SAME_RANK: "one rank for all", STATED: "as stated"},
        formats=".3f",
    )


def errors_compared(job: Inputs) -> Table:
    """Set printed biases and mean squared errors beside both ways to measure them."""
    return _excerpt(
        job,
        "table07",
        title="Table 7, group 1: errors of the best unbiased predictor, "
        "with one rank for all units",
        rows=("m", "s"),
        filters=[
            {"p": 1, "predictor": "bup", "quantity": "bias"},
            {"p": 1, "predictor": "bup", "quantity": "mspe"},
        ],
        headings={PRINTED_ERRORS: "under the fitted law", SAME_RANK: "against the failures"},
        formats=".4f",
    )


def headings_compared(job: Inputs) -> Table:
    """Set the printed biases that are headed ξ = 0.5 beside ours for that ξ and for 0.8."""
    return _excerpt(
        job,
        "table09",
        title="Table 9, first cycle, group 1: the biases in the block headed ξ = 0.5",
        rows=("m", "s"),
        filters=[{"q": 1, "p": 1, "predictor": "ge_0.5", "quantity": "bias"}],
        headings={
            combine_variants(PRINTED_ERRORS, OTHER_XI): "with ξ = 0.8",
            PRINTED_ERRORS: "with ξ = 0.5",
        },
        formats=".4f",
    )


def tests_compared(job: Inputs) -> Table:
    """Set the printed Kolmogorov-Smirnov tests beside three ways to compute them."""
    return _excerpt(
        job,
        "example1",
        title="The Kolmogorov-Smirnov test of each group of capacitors",
        rows=("p",),
        filters=[{"quantity": "ks_statistic"}, {"quantity": "ks_pvalue"}],
        headings={"ks_top": "top of each step", STATED: "usual test", "bootstrap": "bootstrap"},
        formats=".5f",
    )


def limits_compared(job: Inputs) -> Table:
    """Set the printed prediction limits of the two cycles, which should agree, beside ours."""
    return _excerpt(
        job,
        "table10",
        title="Table 10, two failures seen in group 2: the mean limits in each cycle",
        rows=("s", "q"),
        filters=[{"m": 2, "p": 2, "quantity": "lower"}, {"m": 2, "p": 2, "quantity": "upper"}],
        headings={SAME_RANK: "one rank for all"},
        formats=".3f",
    )


def _excerpt(
    job: Inputs,
    artifact: str,
    *,
    title: str,
    rows: Sequence[str],
    filters: Sequence[Mapping[str, Any]],
    headings: Mapping[str, str],
    formats: str,
) -> Table:
    """Return the printed values that match each filter, beside ours for each headed variant."""
    cells = []

    def add(keys: Mapping[str, str], quantity: str, source: str, value: float, se: float) -> None:
        if not math.isnan(value):
            row_keys = {key: keys[key] for key in rows}
            cells.append(Cell(row_keys | {"source": source}, quantity, value, se=se))

    for where in filters:
        for cell in job.compared(artifact, STATED, **where):
            add(cell.keys, cell.quantity, "printed", cell.printed, 0.0)
        for variant, heading in headings.items():
            for cell in job.compared(artifact, variant, **where):
                add(cell.keys, cell.quantity, heading, cell.value, cell.se)
    cells.sort(key=lambda cell: [cell.keys[key] for key in rows])
    layout = Layout(rows, ("quantity", "source"), title, formats=formats, labels=_EXCERPT_LABELS)
    return Table(layout, cells)
