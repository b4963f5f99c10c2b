"""The critique's figures: the rates of right choices, the simplex search, and interval coverage."""

import itertools

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, MARKERS, ORANGE, RED, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.chiang2018.designs import (
    CRITERIA,
    INFERRED_VARIANTS,
    INTERVALS,
    MODELS,
    SELECTION_TABLES,
    STALLED_BELOW,
    label,
)


def selection_plot(job: Inputs) -> Figure:
    """Draw the printed rates of right choices beside ours, for each truth and criterion."""
    figure, panels = new_figure(2, 3, size=(10, 5.8), sharex=True, sharey=True)
    cases = itertools.product(MODELS, CRITERIA)
    for axes, (truth, criterion) in zip(panels.flat, cases, strict=True):
        table = SELECTION_TABLES[truth][criterion]
        stated_cells = job.compared(table, STATED, quantity="correct_rate")
        inferred_cells = job.compared(table, INFERRED_VARIANTS[criterion], quantity="correct_rate")
        x = [_horizontal_position(cell) for cell in stated_cells]
        printed = [cell.printed for cell in stated_cells]
        inferred = [cell.value for cell in inferred_cells]
        stated = [cell.value for cell in stated_cells]
        axes.plot(x, printed, "o", color="black", markerfacecolor="none", label="printed")
        axes.plot(x, inferred, ".", color=RED, label="search that stalls at the truth")
        axes.plot(x, stated, "^", color=BLUE, markersize=4, label="method as stated")
        axes.axhline(0.5, color=GREY, linewidth=0.8)
        axes.set(title=f"{label(criterion)}, {label(truth)} data", ylim=(0, 1.04))
    figure.supxlabel("n (within each, r falls from left to right)", fontsize="medium")
    figure.supylabel("share of samples in which the true model is chosen", fontsize="medium")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def _horizontal_position(cell: Compared) -> float:
    """Spread the designs of one n around it, with the least censored on the left."""
    n, r = int(cell.keys["n"]), int(cell.keys["r"])
    return n + 20 * (0.65 - r / n)


def stall_plot(job: Inputs) -> Figure:
    """Draw the likelihood's size, and the share of searches that take no step, for each design."""
    figure, (left, right) = new_figure(1, 2, size=(9.5, 4), sharex=True)
    cases = itertools.product(MODELS, MODELS)
    offsets = (-1.5, -0.5, 0.5, 1.5)
    for (truth, model), marker, offset in zip(cases, MARKERS, offsets, strict=False):
        name = f"{label(model)} fit, {label(truth)} data"
        for axes, quantity in ((left, "log10_likelihood"), (right, "unmoved")):
            cells = job.cells("stalled_fits", truth=truth, model=model, quantity=quantity)
            x = [int(cell.keys["n"]) + offset for cell in cells]
            axes.plot(x, [cell.value for cell in cells], marker, markersize=4, label=name)
    threshold = left.axhline(np.log10(STALLED_BELOW), color="black", linewidth=0.9)
    left.legend([threshold], ["below this, the stopping rule is met at once"], loc="lower left")
    left.set(xlabel="n (a point for each r)", ylabel="mean of log₁₀ L at (0, 1)")
    left.set_title("The size of the likelihood")
    right.set(xlabel="n (a point for each r)", ylabel="share", title="Searches that take no step")
    right.legend(loc="lower right")
    return figure


def moved_truth_plot(job: Inputs) -> Figure:
    """Draw how often RML is right after the search from (0, 1), against the true μ."""
    outcomes, locations = job.simulation("probes"), job.settings["probes"]["locations"]
    order = np.argsort(locations)
    figure, panels = new_figure(1, len(outcomes), size=(10, 3.8), sharey=True, squeeze=False)
    for axes, outcome in zip(panels.flat, outcomes, strict=True):
        for truth, colour, marker in zip(MODELS, (BLUE, ORANGE), MARKERS, strict=False):
            name = f"{label(truth)} data"
            rates = outcome[f"{truth} moved"].mean[order]
            axes.plot(np.sort(locations), rates, marker=marker, label=f"stalled search, {name}")
            ml_rate = outcome[f"{truth} rml: maximum likelihood"].mean
            axes.axhline(ml_rate, color=colour, linestyle="--", label=f"ML, {name}")
        axes.set(title="n = {n}, r = {r}".format(**outcome.design), xlabel="true μ", ylim=(0, 1.04))
    panels[0, 0].set_ylabel("share of right choices by RML")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def coverage_plot(job: Inputs) -> Figure:
    """Draw each prediction interval's coverage against n."""
    level = job.settings["coverage"]["level"]
    styles = {"normal": (BLUE, "o", -1), "sev": (ORANGE, "^", 1)}
    figure, panels = new_figure(1, len(INTERVALS), size=(10, 3.8), sharey=True)
    for axes, interval in zip(panels, INTERVALS, strict=True):
        for truth, (colour, marker, offset) in styles.items():
            cells = job.cells(
                "interval_coverage", quantity="coverage", interval=interval, truth=truth
            )
            x = [int(cell.keys["n"]) + offset for cell in cells]
            y = [cell.value for cell in cells]
            axes.plot(x, y, marker, color=colour, markersize=3, label=f"{label(truth)} data")
        axes.axhline(level, color="black", linewidth=0.8)
        axes.set(title=interval, xlabel="n")
    panels[0].set_ylabel(f"coverage of the {level:.0%} interval")
    panels[0].legend(loc="lower left")
    return figure
