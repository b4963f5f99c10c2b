"""The plot of the prediction intervals' coverage."""

from collections import defaultdict
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import GREEN, MARKERS, ORANGE, RED, new_figure
from lifetest.artifacts.tables.cells import Cell
from lifetest.papers.hashem2023.critique.tables import SAME_RANK_INTERVAL, STATED_INTERVAL
from lifetest.papers.hashem2023.designs import EXACT_BAYES

# The label, colour and marker size of each interval. At m = 4 the first two coincide, so the first
# is drawn larger.
_STYLES = {
    SAME_RANK_INTERVAL: ("one rank for all units", RED, 7),
    STATED_INTERVAL: ("as the paper states", ORANGE, 4.5),
    EXACT_BAYES: ("true law, over the posterior", GREEN, 4.5),
}


def coverage_plot(job: Inputs) -> Figure:
    """Draw the coverage of three of the intervals in the first cycle, a panel for each design."""
    cells_by_design = defaultdict(list)
    for cell in job.cells("interval_coverage", q=1):
        title = "θ = {theta}, λ = {lambda}, cycles: {cycles}".format_map(cell.keys)
        cells_by_design[title].append(cell)
    rows = (len(cells_by_design) + 1) // 2
    figure, panels = new_figure(rows, 2, size=(9, 0.6 + 3 * rows), sharey="row", squeeze=False)
    for (title, cells), axes in zip(cells_by_design.items(), panels.flat, strict=False):
        _draw_coverage(axes, cells, job.settings["model"]["level"])
        axes.set_title(title, fontsize=10)
    for axes in panels.flat[len(cells_by_design) :]:
        axes.set_visible(False)
    for axes in panels[:, 0]:
        axes.set_ylabel("coverage ± 2 standard errors")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def _draw_coverage(axes: Axes, cells: Sequence[Cell], level: float) -> None:
    axes.axhline(level, color="black", linewidth=0.8, label=f"nominal {level:.0%}")
    for interval, marker in zip(_STYLES, MARKERS, strict=False):
        label, colour, size = _STYLES[interval]
        points = [cell for cell in cells if cell.keys["interval"] == interval]
        axes.errorbar(
            ["{m}\n{p}\n{s}".format_map(cell.keys) for cell in points],
            [cell.value for cell in points],
            [2 * cell.se for cell in points],
            fmt=marker,
            markersize=size,
            color=colour,
            label=label,
        )
    axes.annotate("m\np\ns", (0, 0), (-12, -7), "axes fraction", "offset points", va="top")
