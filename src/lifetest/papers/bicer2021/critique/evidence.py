"""Tables 1 to 6 pooled and paired, which shows what the noise of single cells hides.

These checks start from printed numbers. They support findings, and change no verdict.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.bicer2021.critique.printed_rows import (
    ROUNDING_VARIANCE,
    PrintedRows,
    chi_squares,
    misfit,
    printed_rows,
)
from lifetest.papers.bicer2021.designs import ESTIMATORS, METHODS, QUANTITIES, as_run
from lifetest.papers.bicer2021.moments import labelled, pick

BIASES = ("bias_alpha", "bias_beta")
COUNTS = np.geomspace(10, 10_000, 61)
CELL_SETS = {
    "ML, all four quantities": np.array([pick("ML", quantity) for quantity in QUANTITIES]),
    "ML and LS biases": np.array([pick(as_run(m), q) for m in ("ML", "LS") for q in BIASES]),
    "ML biases": np.array([pick("ML", quantity) for quantity in BIASES]),
}
MSE, MSE_BETA, SHIFT = "ML MSE", "ML MSE of β", "MSP − ML bias of β"
# The designs in which a method is set against ML.
PAIRINGS: dict[str, Callable[[PrintedRows], bool]] = {
    "MSP": lambda row: not row.is_relabelled,
    "LS": lambda row: not row.is_relabelled and row.p == 0,
}


def scatter(rows: Sequence[PrintedRows], weights: Floats) -> tuple[Floats, Floats]:
    """Return the printed cells' chi-square per degree of freedom at each of `COUNTS`.

    The second array holds its 2.5%, 50% and 97.5% points if the count is right.
    """
    freedom = len(rows) * len(weights) or math.nan
    totals = [chi_squares(rows, weights, count).sum() for count in COUNTS]
    return np.divide(totals, freedom), scipy.special.chdtri(freedom, [0.975, 0.5, 0.025]) / freedom


def replication_count(job: Inputs) -> Table:
    """Estimate the paper's number of replications from the scatter of its cells."""
    rows, cells = printed_rows(job), []
    for name, weights in CELL_SETS.items():
        curve, points = scatter(rows, weights)
        counts = np.exp(np.interp(points, curve, np.log(COUNTS), left=np.nan, right=np.nan))
        values = {"cells": len(rows) * len(weights), "estimate": counts[1]}
        values |= {"lower": counts[0], "upper": counts[2]}
        cells += [Cell({"cells used": name}, key, value) for key, value in values.items()]
    title = "Replications that would give the scatter of the printed cells"
    note = "With a 95% range, which takes the cells as normal and the designs as independent."
    return Table(Layout(["cells used"], ["quantity"], title, note, formats=".0f"), cells)


def pooled_ratios(job: Inputs) -> Table:
    """Average printed over recomputed, by sample size and by table."""
    rows, runs = printed_rows(job), job.settings["paper_replications"]
    rescaled = [name for name, entry in job.settings["tables"].items() if "beta_as_run" in entry]
    mse_alpha, mse_beta = pick("ML", "mse_alpha"), pick("ML", "mse_beta")
    shift = pick(as_run("MSP"), "bias_beta") - pick("ML", "bias_beta")
    # A group by n leaves out the cells whose β is in doubt, and one by table those whose n is.
    groups: dict[tuple[str, str], list[tuple[PrintedRows, list[Floats]]]] = defaultdict(list)
    for row in rows:
        size, table = f"n = {row.n}", f"Table {int(row.table[-2:])}"
        groups[MSE, size].append((row, [mse_alpha] + [mse_beta] * (row.table not in rescaled)))
        if row.p and row.table not in rescaled:
            groups[SHIFT, size].append((row, [shift]))
        if not row.is_relabelled:
            groups[MSE_BETA, table].append((row, [mse_beta]))
            if row.p:
                groups[SHIFT, table].append((row, [shift]))
    cells = [] if rows else [Cell({"measure": MSE, "group": "no legible design"}, "cells", 0)]
    for measure, group in sorted(groups, key=lambda key: (key[1][0] == "T", key[0])):
        members, keys = groups[measure, group], {"measure": measure, "group": group}
        cells.append(Cell(keys, "cells", sum(len(sums) for _, sums in members)))
        for design in ("labelled", "run"):
            ratio, se = _mean_ratio(members, design, runs)
            cells += [Cell(keys, design, ratio, se=se), Cell(keys, f"{design}_se", se)]
    layout = Layout(
        rows=["measure", "group"],
        columns=["quantity"],
        title="Printed over recomputed, averaged over groups of cells",
        note="MSP has two-step spacings throughout, and its shift from ML is taken for p > 0.",
        formats={"cells": ".0f"}
        | dict.fromkeys(["labelled", "run", "labelled_se", "run_se"], ".3f"),
        labels={
            "labelled": "n and β as labelled",
            "run": "as inferred",
            "labelled_se": "se",
            "run_se": "se",
        },
    )
    return Table(layout, cells)


def _mean_ratio(
    members: Sequence[tuple[PrintedRows, list[Floats]]], design: str, runs: int
) -> tuple[float, float]:
    count = sum(len(sums) for _, sums in members)
    ratio, noise, rounding = 0.0, 0.0, 0.0
    # Our designs of one α and n share their samples, so their errors are added, to be safe.
    ours: dict[tuple[float, int], float] = defaultdict(float)
    for row, sums in members:
        moments = getattr(row, design)
        weights = np.sum([one / moments.value(one) for one in sums], axis=0) / count
        ratio += weights @ row.cells
        noise += moments.se(weights, runs) ** 2
        rounding += ROUNDING_VARIANCE * (weights @ weights)
        ours[row.alpha, row.n] += moments.se(weights)
    noise += sum(se**2 for se in ours.values())
    return ratio, math.sqrt(ratio**2 * noise + rounding)


def differences(rows: Sequence[PrintedRows], method: str, estimator: str, runs: int) -> Floats:
    """Return a method's printed bias minus ML's, what an estimator gives for that, and z."""
    found = []
    for row in filter(PAIRINGS[method], rows):
        for quantity in BIASES:
            weights = pick(estimator, quantity) - pick("ML", quantity)
            residual, covariance = misfit([row], weights[None], runs)
            z = residual.item() / math.sqrt(covariance.item())
            found.append((weights @ row.cells, row.run.value(weights), z))
    return np.array(found).reshape(-1, 3).T


def paired_differences(job: Inputs) -> Table:
    """Count the printed differences in bias from ML that agree with each estimator."""
    rows, cells = printed_rows(job), []
    for method in PAIRINGS:
        for name, estimator in (("stated", method), ("as run", as_run(method))):
            z = differences(rows, method, estimator, job.settings["paper_replications"])[2]
            values = {
                "pairs": len(z),
                "agree": int(np.sum(abs(z) <= STANDARD_ERRORS)),
                "rms_z": math.sqrt(np.mean(z**2)) if len(z) else math.nan,
            }
            keys = {"method": method, "estimator": name}
            cells += [Cell(keys, quantity, value) for quantity, value in values.items()]
    layout = Layout(
        rows=["method", "estimator"],
        columns=["quantity"],
        title="Printed bias minus that of ML in the same design, against the recomputed difference",
        note="Rows whose n is in doubt are left out, and LS is taken at p = 0. β is as inferred.",
        formats={"pairs": ".0f", "agree": ".0f", "rms_z": ".2f"},
        labels={"as run": "as inferred", "agree": "within 4 se", "rms_z": "root mean square z"},
    )
    return Table(layout, cells)


def smaller_biases(job: Inputs) -> Table:
    """Count the settings in which ML, or MSP, has a smaller bias than LS."""
    rows, cells = printed_rows(job), []
    for method, (quantity, symbol) in itertools.product(
        ("ML", "MSP"), zip(BIASES, "αβ", strict=True)
    ):
        own, ls = pick(method, quantity), pick("LS", quantity)
        for source, means in (
            ("printed", [row.cells for row in rows]),
            ("ours", [row.labelled.mean for row in rows]),
        ):
            wins = sum(int(abs(own @ mean) < abs(ls @ mean)) for mean in means)
            cells.append(Cell({"method": method, "bias of": symbol}, source, wins))
    layout = Layout(
        rows=["method", "bias of"],
        columns=["quantity"],
        title=f"In how many of the {len(rows)} settings a method has a smaller bias than LS",
        note="Ours are for the estimators as the paper defines them. Many of the gaps are within "
        "simulation error.",
        formats=".0f",
    )
    return Table(layout, cells)


def on_bounds(job: Inputs) -> Table:
    """Return how often each method's estimate of α is 0 or 1, in the hardest simulated setting."""
    outcomes, p = (
        labelled(job.simulation("estimators")),
        max(job.settings["estimators"]["proportions"]),
    )
    smallest, cells = min(n for _, n in outcomes), []
    for (alpha, n), outcome in outcomes.items():
        for bound, method in itertools.product((0, 1), METHODS if n == smallest else ()):
            tally = outcome[f"bounds {p:g}"][ESTIMATORS.index(method), bound]
            keys = {"alpha": alpha, "method": method}
            cells.append(Cell(keys, f"estimate is {bound}", tally.mean, se=tally.se))
    title = f"How often the estimate of α ends on a bound, with n = {smallest} and p = {p:g}"
    layout = Layout(["alpha"], ["quantity", "method"], title, "", ".0%", {"alpha": "true α"})
    return Table(layout, cells)
