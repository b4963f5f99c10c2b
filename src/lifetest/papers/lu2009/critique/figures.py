"""The plots that support our findings."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, MARKERS, ORANGE, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.lu2009.critique.simulations import INTERVALS, PUBLISHED_INTERVALS
from lifetest.papers.lu2009.critique.tables import (
    GAP_IGNORED_DESIGN,
    INTERVAL_LABELS,
    design_tuple,
    without_mislabelled,
)
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED


def coverage_plot(job: Inputs) -> Figure:
    """Plot the coverage of each interval, with a point for each design and true (μ, σ)."""
    section = job.settings["coverage"]
    names = list(INTERVALS)
    offsets = np.linspace(-0.3, 0.3, len(section["truths"]))
    figure, axes = new_figure(size=(8, 5.2))
    for index, truth in enumerate(section["truths"]):
        cells = [
            cell
            for cell in job.cells("interval_coverage")
            if all(float(cell.keys[name]) == value for name, value in truth.items())
        ]
        axes.plot(
            [cell.value for cell in cells],
            [names.index(cell.keys["interval"]) + offsets[index] for cell in cells],
            MARKERS[index % len(MARKERS)],
            markersize=3.5,
            label=f"μ = {truth['mu']:.3g}, σ = {truth['sigma']:g}",
        )
    axes.axvline(100 * section["level"], color="black", linewidth=0.8)
    axes.axhline(len(PUBLISHED_INTERVALS) - 0.5, color=GREY, linewidth=0.8, linestyle=":")
    axes.set_yticks(range(len(names)), [INTERVAL_LABELS.get(name, name) for name in names])
    axes.invert_yaxis()
    axes.set_xlabel(f"coverage (%) of the {section['level']:.0%} interval for the next failure")
    axes.legend(title="truth", loc="lower left")
    return figure


def weights_plot(job: Inputs) -> Figure:
    """Plot how far Tables A2 and A4 lie from ours, by the equations and by Appendix 3's weights."""
    figure, panels = new_figure(1, 2, size=(8, 6), sharey=True)
    for panel, artifact, method in zip(panels, ("tableA2", "tableA4"), ("U2", "U4"), strict=True):
        series = {
            "by the equations": without_mislabelled(job.compared(artifact, STATED)),
            "with Appendix 3's weights": without_mislabelled(job.compared(artifact, AS_RUN)),
        }
        _plot_differences(panel, series)
        panel.set_title(f"Table {artifact[-2:]}, {method}")
    _add_label_and_legend(figure)
    return figure


def gap_plot(job: Inputs) -> Figure:
    """Plot how far Table A5's rows with a gap lie from ours, for two forms of Wa."""

    def with_gap(variant: str) -> list[Compared]:
        return [cell for cell in job.compared("tableA5", variant) if cell.keys["l"] != "0"]

    fitting = [cell for cell in with_gap(AS_RUN) if design_tuple(cell.keys) != GAP_IGNORED_DESIGN]
    fitting += [
        cell for cell in with_gap(GAP_IGNORED) if design_tuple(cell.keys) == GAP_IGNORED_DESIGN
    ]
    series = {"with our derivation of Wa": with_gap(STATED), "with the form that fits": fitting}
    figure, axes = new_figure(size=(7, 3.8))
    _plot_differences(axes, series)
    _add_label_and_legend(figure)
    return figure


def _plot_differences(axes: Axes, series: Mapping[str, list[Compared]]) -> None:
    """Plot by how many per cent each printed value exceeds ours, with a row for each design."""
    all_cells = [cell for cells in series.values() for cell in cells]
    designs = list(dict.fromkeys(design_tuple(cell.keys) for cell in all_cells))
    styles = ((ORANGE, "o", -0.15), (BLUE, "s", 0.15))
    for (label, cells), (colour, marker, offset) in zip(series.items(), styles, strict=True):
        positions = [designs.index(design_tuple(cell.keys)) + offset for cell in cells]
        differences = [100 * (cell.printed / cell.value - 1) for cell in cells]
        axes.plot(differences, positions, marker, color=colour, markersize=3, label=label)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set_yticks(range(len(designs)), [str(design) for design in designs], fontsize="small")
    axes.set(xlabel="printed percentile, % above ours", ylim=(len(designs) - 0.4, -0.6))


def _add_label_and_legend(figure: Figure) -> None:
    first = figure.axes[0]
    first.set_ylabel("design (n, r, k, l, m, s)")
    figure.legend(*first.get_legend_handles_labels(), loc="outside upper center", ncols=2)
