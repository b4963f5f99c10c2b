"""Pictures for the findings; the paper itself has none."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREEN, MARKERS, ORANGE, new_figure
from lifetest.papers.wu2011.designs import METHODS, TARGETS, Design
from lifetest.papers.wu2011.values import Values

_TARGETS = {
    "both": ("both extremes", BLUE, "o"),
    "best": ("the best alone", ORANGE, "s"),
    "worst": ("the worst alone", GREEN, "^"),
}


def coverage_plot(job: Inputs) -> Figure:
    """Draw joint coverage and correct selection against the step, with a line for each design."""
    section, outcomes = job.settings["coverage"], job.simulation("coverage")
    order = np.argsort(section["steps"])
    titles = {"covers": "All intervals cover", "selects": "The subsets hold the extremes"}
    figure, panels = new_figure(1, 2, size=(8.5, 3.8), sharey=True)
    lines = {}
    for panel, (name, title) in zip(panels, titles.items(), strict=True):
        for outcome in outcomes:
            label, colour, marker = _TARGETS[outcome.design["target"]]
            shares = 100 * outcome[name].mean[order]
            (lines[label],) = panel.plot(shares, marker=marker, color=colour, markersize=3, lw=0.8)
        panel.axhline(100 * section["level"], color="black", linewidth=0.8)
        panel.set_xticks(range(len(order)), [f"{section['steps'][at]:g}" for at in order])
        panel.set(title=title, xlabel="step between neighbouring locations, in scales")
    panels[0].set_ylabel("share of simulated tests (%)")
    panels[1].legend(lines.values(), lines, title="one line a design", loc="center right")
    return figure


def trimming_plot(job: Inputs) -> Figure:
    """Draw the coverage of trimmed records for each choice of the true worst and best plane."""
    outcomes = job.simulation("trimming")
    names = list(outcomes[0].tallies)
    offsets = np.linspace(-0.25, 0.25, len(outcomes))
    figure, axes = new_figure(size=(7.5, 4.8))
    for number, outcome in enumerate(outcomes):
        axes.errorbar(
            [100 * outcome[name].mean for name in names],
            np.arange(len(names)) + offsets[number],
            xerr=[200 * outcome[name].se for name in names],
            fmt=MARKERS[number % len(MARKERS)],
            markersize=4,
            linewidth=0.8,
            label=str(tuple(Design.of(outcome.design).scheme_keys.values())),
        )
    axes.axvline(100 * job.settings["trimming"]["level"], color="black", linewidth=0.8)
    trimmed = ["trimmed: worst {}, best {}".format(*name.split()) for name in names[1:]]
    axes.set_yticks(range(len(names)), ["not trimmed", *trimmed])
    axes.invert_yaxis()
    axes.set_xlabel("joint coverage (%), with two standard errors")
    figure.legend(title="(r, u, l, s)", loc="outside right upper")
    return figure


def length_plot(job: Inputs) -> Figure:
    """Draw each estimator's excess over the shortest length, for each row of Tables 3 and 4."""
    values = Values.read(job)
    rows = np.array([values.row(d, "length", t).value for d in values.arrays for t in TARGETS])
    excess = 100 * (rows / rows.min(axis=1, keepdims=True) - 1)
    places = np.arange(len(METHODS)) + np.linspace(-0.25, 0.25, len(rows))[:, None]
    figure, axes = new_figure(size=(7, 4.4))
    axes.plot(excess.ravel(), places.ravel(), "o", color=BLUE, markersize=2.5, alpha=0.5)
    axes.set_yticks(range(len(METHODS)), METHODS)
    axes.invert_yaxis()
    axes.set_xlabel("expected length, % above the shortest of the 14")
    return figure
