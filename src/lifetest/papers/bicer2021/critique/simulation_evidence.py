"""Printed values of Tables 1 to 6 beside ours. These tables support findings, not verdicts.

A single printed value is too noisy to show much. So these checks, which are ours, pool values over
many designs, or take differences between methods that share their samples.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.bicer2021.critique.printed_designs import (
    ROUNDING_VARIANCE,
    PrintedDesign,
    chi_squares,
    read_printed_designs,
    residuals_and_covariances,
)
from lifetest.papers.bicer2021.designs import QUANTITIES, estimator_as_run
from lifetest.papers.bicer2021.moments import selector


def bias_selectors(*methods: str) -> Floats:
    """Return a row of weights for each method's bias in α, and one for its bias in β, as run."""
    pairs = itertools.product(methods, ("bias_alpha", "bias_beta"))
    return np.array([selector(estimator_as_run(method), quantity) for method, quantity in pairs])


# The numbers of replications that we try, and the sets of printed values that we try them on.
TRIAL_COUNTS = np.geomspace(10, 10_000, 61)
CELL_SETS = {
    "ML, all four quantities": np.array([selector("ML", quantity) for quantity in QUANTITIES]),
    "ML and LS biases": bias_selectors("ML", "LS"),
    "ML biases": bias_selectors("ML"),
}

# The measures that `pooled_ratios` averages.
ML_MSE = "ML MSE"
ML_MSE_OF_BETA = "ML MSE of β"
MSP_BIAS_GAP = "MSP − ML bias of β"


class _PooledValues(NamedTuple):
    """What one design adds to an average: a value for each of these vectors of weights."""

    design: PrintedDesign
    selectors: list[Floats]


def reduced_chi_squares(designs: Sequence[PrintedDesign], weights: Floats) -> tuple[Floats, Floats]:
    """Measure the scatter of the printed values around ours, for each assumed replication count.

    Returns
    -------
    curve
        The total chi-square per degree of freedom, at each of `TRIAL_COUNTS`.
    quantiles
        Its 2.5%, 50% and 97.5% points if the assumed count is the paper's.
    """
    degrees_of_freedom = len(designs) * len(weights) if designs else math.nan
    totals = [chi_squares(designs, weights, count).sum() for count in TRIAL_COUNTS]
    quantiles = scipy.special.chdtri(degrees_of_freedom, [0.975, 0.5, 0.025])  # by upper tail
    return np.divide(totals, degrees_of_freedom), quantiles / degrees_of_freedom


def replication_count(job: Inputs) -> Table:
    """Estimate the paper's number of replications from the scatter of its values (bicer2021-1)."""
    designs = read_printed_designs(job)
    cells = []
    for name, weights in CELL_SETS.items():
        curve, quantiles = reduced_chi_squares(designs, weights)
        log_counts = np.interp(quantiles, curve, np.log(TRIAL_COUNTS), left=np.nan, right=np.nan)
        lower, estimate, upper = np.exp(log_counts)
        keys = {"cells used": name}
        cells.append(Cell(keys, "cells", len(designs) * len(weights)))
        cells.append(Cell(keys, "estimate", estimate))
        cells.append(Cell(keys, "lower", lower))
        cells.append(Cell(keys, "upper", upper))
    layout = Layout(
        rows=["cells used"],
        columns=["quantity"],
        title="Replications that would give the scatter of the printed cells",
        note="With a 95% range, which takes the cells as normal and the designs as independent.",
        formats=".0f",
    )
    return Table(layout, cells)


def pooled_ratios(job: Inputs) -> Table:
    """Average the printed values over ours, by sample size and by table (bicer2021-2 and -3)."""
    designs, paper_count = read_printed_designs(job), job.settings["paper_replications"]
    tables = job.settings["tables"]
    beta_in_doubt = {name for name in tables if "beta_as_run" in tables[name]}

    cells = []
    if not designs:
        cells.append(Cell({"measure": ML_MSE, "group": "no legible design"}, "cells", 0))
    for groups in (_groups_by_n(designs, beta_in_doubt), _groups_by_table(designs)):
        for measure, group in sorted(groups, key=lambda key: key[0]):
            members, keys = groups[measure, group], {"measure": measure, "group": group}
            cells.append(Cell(keys, "cells", sum(len(member.selectors) for member in members)))
            for quantity, as_run in (("labelled", False), ("run", True)):
                ratio, se = _mean_ratio(members, paper_count, as_run=as_run)
                cells += [Cell(keys, quantity, ratio, se=se), Cell(keys, f"{quantity}_se", se)]
    labels = {
        "labelled": "n and β as labelled",
        "run": "as inferred",
        "labelled_se": "se",
        "run_se": "se",
    }
    layout = Layout(
        rows=["measure", "group"],
        columns=["quantity"],
        title="Printed over recomputed, averaged over groups of cells",
        note="MSP has two-step spacings throughout, and its shift from ML is taken for p > 0.",
        formats={"cells": ".0f"} | dict.fromkeys(labels, ".3f"),
        labels=labels,
    )
    return Table(layout, cells)


def _groups_by_n(
    designs: Sequence[PrintedDesign], beta_in_doubt: set[str]
) -> dict[tuple[str, str], list[_PooledValues]]:
    """Group the values by measure and n, without those that depend on a β that is in doubt."""
    groups = defaultdict(list)
    for design in designs:
        group = f"n = {design.n}"
        mse_selectors = [selector("ML", "mse_alpha")]
        if design.table not in beta_in_doubt:
            mse_selectors.append(selector("ML", "mse_beta"))
            if design.p > 0:
                groups[MSP_BIAS_GAP, group].append(_msp_bias_gap(design))
        groups[ML_MSE, group].append(_PooledValues(design, mse_selectors))
    return groups


def _groups_by_table(
    designs: Sequence[PrintedDesign],
) -> dict[tuple[str, str], list[_PooledValues]]:
    """Group the values by measure and table, without the designs whose n is in doubt."""
    groups = defaultdict(list)
    for design in designs:
        if design.n_is_in_doubt:
            continue
        group = f"Table {int(design.table[-2:])}"
        groups[ML_MSE_OF_BETA, group].append(_PooledValues(design, [selector("ML", "mse_beta")]))
        if design.p > 0:
            groups[MSP_BIAS_GAP, group].append(_msp_bias_gap(design))
    return groups


def _msp_bias_gap(design: PrintedDesign) -> _PooledValues:
    gap = selector(estimator_as_run("MSP"), "bias_beta") - selector("ML", "bias_beta")
    return _PooledValues(design, [gap])


def _mean_ratio(
    members: Sequence[_PooledValues], paper_count: int, *, as_run: bool
) -> tuple[float, float]:
    """Return the mean ratio of the printed values to ours, and its standard error."""
    count = sum(len(member.selectors) for member in members)
    ratio, relative_variance, rounding_variance = 0.0, 0.0, 0.0
    # Our designs of one α and n share their samples, so their standard errors add up at worst.
    our_errors: dict[tuple[float, int], float] = defaultdict(float)
    for design, selectors in members:
        moments = design.as_run if as_run else design.as_labelled
        weights = np.sum([vector / moments.value(vector) for vector in selectors], axis=0) / count
        ratio += weights @ design.printed
        relative_variance += moments.se(weights, paper_count) ** 2
        rounding_variance += ROUNDING_VARIANCE * (weights @ weights)
        our_errors[design.alpha, design.n] += moments.se(weights)
    relative_variance += sum(se**2 for se in our_errors.values())
    return ratio, math.sqrt(ratio**2 * relative_variance + rounding_variance)


def bias_differences(
    designs: Sequence[PrintedDesign], method: str, estimator: str, paper_count: int
) -> tuple[Floats, Floats, Floats]:
    """Compare a method's printed biases minus ML's with the same differences for an estimator.

    Designs whose n is in doubt are left out. So are censored designs for LS, since its two
    estimators differ in complete samples only.

    Returns
    -------
    printed, ours, z
        The printed difference, ours, and their gap in standard errors, for α and β in each design.
    """
    printed, ours, z = [], [], []
    for design in designs:
        if design.n_is_in_doubt or (method == "LS" and design.p > 0):
            continue
        for quantity in ("bias_alpha", "bias_beta"):
            weights = selector(estimator, quantity) - selector("ML", quantity)
            residual, variance = residuals_and_covariances([design], weights[None], paper_count)
            printed.append(weights @ design.printed)
            ours.append(design.as_run.value(weights))
            z.append(residual.item() / math.sqrt(variance.item()))
    return np.array(printed), np.array(ours), np.array(z)


def paired_differences(job: Inputs) -> Table:
    """Count the `bias_differences` that agree with each estimator (bicer2021-4 and -5)."""
    designs, paper_count = read_printed_designs(job), job.settings["paper_replications"]
    cells = []
    for method in ("MSP", "LS"):
        for name, estimator in (("stated", method), ("as run", estimator_as_run(method))):
            _, _, z = bias_differences(designs, method, estimator, paper_count)
            keys = {"method": method, "estimator": name}
            cells.append(Cell(keys, "pairs", len(z)))
            cells.append(Cell(keys, "agree", int(np.sum(abs(z) <= STANDARD_ERRORS))))
            cells.append(Cell(keys, "rms_z", math.sqrt(np.mean(z**2)) if len(z) else math.nan))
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
    """Count the designs in which ML, or MSP, has a smaller bias than LS (bicer2021-15)."""
    designs = read_printed_designs(job)
    means_by_source = {
        "printed": [design.printed for design in designs],
        "ours": [design.as_labelled.mean for design in designs],
    }
    cells = []
    for method in ("ML", "MSP"):
        for quantity, symbol in (("bias_alpha", "α"), ("bias_beta", "β")):
            method_bias, ls_bias = selector(method, quantity), selector("LS", quantity)
            for source, means in means_by_source.items():
                is_smaller = [abs(method_bias @ mean) < abs(ls_bias @ mean) for mean in means]
                keys = {"method": method, "bias of": symbol}
                cells.append(Cell(keys, source, int(sum(is_smaller))))
    layout = Layout(
        rows=["method", "bias of"],
        columns=["quantity"],
        title=f"In how many of the {len(designs)} settings a method has a smaller bias than LS",
        note="Ours are for the estimators as the paper defines them. Many of the gaps are within "
        "simulation error.",
        formats=".0f",
    )
    return Table(layout, cells)
