"""What the prediction intervals cover, as a picture."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import GREEN, MARKERS, ORANGE, RED, new_figure
from lifetest.papers.hashem2023.critique.coverage import ONE_RANK_INTERVAL, STATED_INTERVAL
from lifetest.papers.hashem2023.designs import EXACT_BAYES

_SHOWN = {
    ONE_RANK_INTERVAL: ("one rank for all units", RED),
    STATED_INTERVAL: ("as the paper states", ORANGE),
    EXACT_BAYES: ("true law, over the posterior", GREEN),
}


def coverage_plot(job: Inputs) -> Figure:
    """Draw what three of the intervals cover, at each truth."""
    cells, level = job.cells("interval_coverage", q=1), job.settings["model"]["level"]
    truths = [(c.keys["theta"], c.keys["lambda"], c.keys["cycles"]) for c in cells]
    designs = list(dict.fromkeys(truths))
    rows = list(dict.fromkeys("{m}\n{p}\n{s}".format_map(cell.keys) for cell in cells))
    height = (len(designs) + 1) // 2
    figure, panels = new_figure(height, 2, size=(9, 0.6 + 3 * height), sharey="row", squeeze=False)
    for design, axes in zip(designs, panels.flat, strict=False):
        own = [cell for cell, truth in zip(cells, truths, strict=True) if truth == design]
        axes.axhline(level, color="black", linewidth=0.8, label=f"nominal {level:.0%}")
        for marker, (interval, (label, colour)) in zip(MARKERS, _SHOWN.items(), strict=False):
            values, errors = np.array(
                [(cell.value, 2 * cell.se) for cell in own if cell.keys["interval"] == interval]
            ).T
            size = 7 if interval == ONE_RANK_INTERVAL else 4.5  # at m = 4 it lies under the stated
            axes.errorbar(rows, values, errors, fmt=marker, ms=size, color=colour, label=label)
        axes.set_title("θ = {}, λ = {}, cycles: {}".format(*design), fontsize=10)
        axes.annotate("m\np\ns", (0, 0), (-12, -7), "axes fraction", "offset points", va="top")
    for axes in panels.flat[len(designs) :]:
        axes.set_visible(False)
    for axes in panels[:, 0]:
        axes.set_ylabel("coverage ± 2 standard errors")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure
