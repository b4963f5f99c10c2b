"""Pictures for the findings; the paper itself has none."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, MARKERS, ORANGE, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.lu2009.critique.evidence import WITHOUT_SHIFT, numbers_of, well_labelled
from lifetest.papers.lu2009.critique.simulations import (
    INTERVAL_LABELS,
    PUBLISHED_INTERVALS,
    SOUND_INTERVALS,
)
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED


def coverage_plot(job: Inputs) -> Figure:
    """Draw the coverage of each interval, with a point for each design and truth."""
    section = job.settings["coverage"]
    names = list(PUBLISHED_INTERVALS | SOUND_INTERVALS)
    offsets = np.linspace(-0.3, 0.3, len(section["truths"]))
    cells = job.cells("interval_coverage")
    figure, axes = new_figure(size=(8, 5.2))
    for number, truth in enumerate(section["truths"]):
        own = [cell for cell in cells if all(float(cell.keys[k]) == truth[k] for k in truth)]
        axes.plot(
            [cell.value for cell in own],
            [names.index(cell.keys["interval"]) + offsets[number] for cell in own],
            MARKERS[number % len(MARKERS)],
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
    """Draw how far Tables A2 and A4 lie from the equations, and from Appendix 3's weights."""
    figure, panels = new_figure(1, 2, size=(8, 6), sharey=True)
    for panel, artifact, method in zip(panels, ("tableA2", "tableA4"), ("U2", "U4"), strict=True):
        stated, other = (well_labelled(job.compared(artifact, v)) for v in (STATED, AS_RUN))
        _differences(panel, {"by the equations": stated, "with Appendix 3's weights": other})
        panel.set_title(f"Table {artifact[-2:]}, {method}")
    return _finished(figure)


def gap_plot(job: Inputs) -> Figure:
    """Draw how far Table A5's rows with a gap lie from our Wa, and from the form that fits."""
    stated, shifted, ignored = (
        [cell for cell in job.compared("tableA5", variant) if cell.keys["l"] != "0"]
        for variant in (STATED, AS_RUN, GAP_IGNORED)
    )
    fitting = [cell for cell in shifted if numbers_of(cell.keys) != WITHOUT_SHIFT]
    fitting += [cell for cell in ignored if numbers_of(cell.keys) == WITHOUT_SHIFT]
    figure, axes = new_figure(size=(7, 3.8))
    _differences(axes, {"with our derivation of Wa": stated, "with the form that fits": fitting})
    return _finished(figure)


def _differences(axes: Axes, series: Mapping[str, list[Compared]]) -> None:
    designs = list(dict.fromkeys(numbers_of(c.keys) for cells in series.values() for c in cells))
    looks = ((ORANGE, "o", -0.15), (BLUE, "s", 0.15))
    for (label, cells), (colour, marker, shift) in zip(series.items(), looks, strict=True):
        places = [designs.index(numbers_of(cell.keys)) + shift for cell in cells]
        differences = [100 * (cell.printed / cell.value - 1) for cell in cells]
        axes.plot(differences, places, marker, color=colour, markersize=3, label=label)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set_yticks(range(len(designs)), [str(design) for design in designs], fontsize="small")
    axes.set(xlabel="printed percentile, % above ours", ylim=(len(designs) - 0.4, -0.6))


def _finished(figure: Figure) -> Figure:
    first = figure.axes[0]
    first.set_ylabel("design (n, r, k, l, m, s)")
    figure.legend(*first.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure
