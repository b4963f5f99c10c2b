"""Pictures of the stalled search and of the intervals' coverage."""

import itertools

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, MARKERS, ORANGE, new_figure
from lifetest.papers.chiang2018.designs import INTERVALS, MODELS, STALLED_BELOW, label


def stall_plot(job: Inputs) -> Figure:
    """Draw the likelihood's size, and the share of searches that take no step, for each design."""
    figure, (size, still) = new_figure(1, 2, size=(9.5, 4), sharex=True)
    pairs = list(itertools.product(MODELS, MODELS))
    for (truth, model), marker, shift in zip(pairs, MARKERS, (-1.5, -0.5, 0.5, 1.5), strict=False):
        name = f"{label(model)} fit, {label(truth)} data"
        for axes, quantity in ((size, "log10_likelihood"), (still, "unmoved")):
            cells = job.cells("stalled_fits", truth=truth, model=model, quantity=quantity)
            n = [int(cell.keys["n"]) + shift for cell in cells]
            axes.plot(n, [cell.value for cell in cells], marker, markersize=4, label=name)
    rule = size.axhline(np.log10(STALLED_BELOW), color="black", linewidth=0.9)
    size.legend([rule], ["below this, the stopping rule is met at once"], loc="lower left")
    size.set(xlabel="n (a point for each r)", ylabel="mean of log₁₀ L at (0, 1)")
    size.set_title("The size of the likelihood")
    still.set(xlabel="n (a point for each r)", ylabel="share", title="Searches that take no step")
    still.legend(loc="lower right")
    return figure


def moved_truth_plot(job: Inputs) -> Figure:
    """Draw the stalled search's selection rate as the true μ leaves the search's start."""
    outcomes, locations = job.simulation("probes"), job.settings["probes"]["locations"]
    order = np.argsort(locations)
    figure, panels = new_figure(1, len(outcomes), size=(10, 3.8), sharey=True, squeeze=False)
    for axes, outcome in zip(panels.flat, outcomes, strict=True):
        for truth, colour, marker in zip(MODELS, (BLUE, ORANGE), MARKERS, strict=False):
            rates, data = outcome[f"{truth} moved"].mean[order], f"{label(truth)} data"
            axes.plot(np.sort(locations), rates, marker=marker, label=f"stalled search, {data}")
            exact = outcome[f"{truth} rml: maximum likelihood"].mean
            axes.axhline(exact, color=colour, linestyle="--", label=f"ML, {data}")
        axes.set(title="n = {n}, r = {r}".format(**outcome.design), xlabel="true μ", ylim=(0, 1.04))
    panels[0, 0].set_ylabel("share of right choices by RML")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def coverage_plot(job: Inputs) -> Figure:
    """Draw each interval's coverage against n."""
    level = job.settings["coverage"]["level"]
    cells = job.cells("interval_coverage", quantity="coverage")
    figure, panels = new_figure(1, len(INTERVALS), size=(10, 3.8), sharey=True)
    for axes, interval in zip(panels, INTERVALS, strict=True):
        for truth, colour, marker, shift in zip(MODELS, (BLUE, ORANGE), "o^", (-1, 1), strict=True):
            own = [c for c in cells if (c.keys["interval"], c.keys["truth"]) == (interval, truth)]
            n, values = [int(c.keys["n"]) + shift for c in own], [c.value for c in own]
            axes.plot(n, values, marker, color=colour, markersize=3, label=f"{label(truth)} data")
        axes.axhline(level, color="black", linewidth=0.8)
        axes.set(title=interval, xlabel="n")
    panels[0].set_ylabel(f"coverage of the {level:.0%} interval")
    panels[0].legend(loc="lower left")
    return figure
