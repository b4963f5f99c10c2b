"""The plots that support our findings."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREEN, MARKERS, ORANGE, new_figure
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.designs import METHODS, PopulationDesign

# The label, colour and marker of each target.
_TARGET_STYLES = {
    "both": ("both extremes", BLUE, "o"),
    "best": ("the best alone", ORANGE, "s"),
    "worst": ("the worst alone", GREEN, "^"),
}


def coverage_plot(job: Inputs) -> Figure:
    """Plot joint coverage and correct selection as the locations move apart, for each design."""
    section = job.settings["coverage"]
    order = np.argsort(section["steps"])
    titles = {"covers": "All intervals cover", "selects": "The subsets hold the extremes"}
    figure, panels = new_figure(1, 2, size=(8.5, 3.8), sharey=True)
    legend_lines = {}  # one for each target
    for panel, (event, title) in zip(panels, titles.items(), strict=True):
        for outcome in job.simulation("coverage"):
            label, colour, marker = _TARGET_STYLES[outcome.design["target"]]
            percent = 100 * outcome[event].mean[order]
            (line,) = panel.plot(percent, marker=marker, color=colour, markersize=3, linewidth=0.8)
            legend_lines[label] = line
        panel.axhline(100 * section["level"], color="black", linewidth=0.8)
        panel.set_xticks(range(len(order)), [f"{section['steps'][i]:g}" for i in order])
        panel.set(title=title, xlabel="step between neighbouring locations, in scales")
    panels[0].set_ylabel("share of simulated tests (%)")
    panels[1].legend(
        legend_lines.values(), legend_lines.keys(), title="one line a design", loc="center right"
    )
    return figure


def trimming_plot(job: Inputs) -> Figure:
    """Plot the coverage on trimmed records, for each choice of the true worst and best plane."""
    outcomes = job.simulation("trimming")
    names = list(outcomes[0].tallies)  # "whole", then "<worst> <best>"
    offsets = np.linspace(-0.25, 0.25, len(outcomes))
    figure, axes = new_figure(size=(7.5, 4.8))
    for index, outcome in enumerate(outcomes):
        design = PopulationDesign.of(outcome.design)
        axes.errorbar(
            [100 * outcome[name].mean for name in names],
            np.arange(len(names)) + offsets[index],
            xerr=[200 * outcome[name].se for name in names],
            fmt=MARKERS[index % len(MARKERS)],
            markersize=4,
            linewidth=0.8,
            label=str((design.r, design.u, design.l, design.s)),
        )
    axes.axvline(100 * job.settings["trimming"]["level"], color="black", linewidth=0.8)

    labels = ["not trimmed"]
    for name in names[1:]:
        worst, best = name.split()
        labels.append(f"trimmed: worst {worst}, best {best}")
    axes.set_yticks(range(len(names)), labels)
    axes.invert_yaxis()
    axes.set_xlabel("joint coverage (%), with two standard errors")
    figure.legend(title="(r, u, l, s)", loc="outside right upper")
    return figure


def length_plot(job: Inputs) -> Figure:
    """Plot each estimator's excess over the shortest length, for each row of Tables 3 and 4."""
    excess = 100 * CriticalValueGrid.read(job).excess_lengths()
    positions = np.arange(len(METHODS)) + np.linspace(-0.25, 0.25, len(excess))[:, None]
    figure, axes = new_figure(size=(7, 4.4))
    axes.plot(excess.ravel(), positions.ravel(), "o", color=BLUE, markersize=2.5, alpha=0.5)
    axes.set_yticks(range(len(METHODS)), METHODS)
    axes.invert_yaxis()
    axes.set_xlabel("expected length, % above the shortest of the 14")
    return figure
