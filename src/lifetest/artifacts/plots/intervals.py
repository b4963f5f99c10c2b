"""The chart of each group's distance from the best and from the worst."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lifetest.arrays import Flags, Floats
from lifetest.artifacts.plots.style import BLUE, GREY, new_figure
from lifetest.methods.comparison.intervals import LocationComparison

_IN_SUBSET: dict[str, Any] = {"color": BLUE, "marker": "o", "markerfacecolor": BLUE}
_RULED_OUT: dict[str, Any] = {"color": GREY, "marker": "s", "markerfacecolor": "white"}
_TALLEST = 24.0  # inches


def interval_chart(
    comparison: LocationComparison, labels: Sequence[str], *, unit: str = "", title: str = ""
) -> Figure:
    """Draw the intervals of one comparison, with a panel for each extreme that is a target.

    A bar is the interval, its marker the estimated distance, and the marker's shape says whether
    the group is in the selected subset. Labels, unit and title are shown as plain text.
    """
    locations = comparison.locations
    panels = {
        "best": (
            "below",
            locations.max() - locations,
            comparison.below_best,
            comparison.best_subset,
        ),
        "worst": (
            "above",
            locations - locations.min(),
            comparison.above_worst,
            comparison.worst_subset,
        ),
    }
    shown = [extreme for extreme in panels if comparison.target in ("both", extreme)]
    size = (7.6 if len(shown) == 2 else 6.4, min(1.6 + 0.3 * len(labels), _TALLEST))
    figure, axes = new_figure(1, len(shown), size=size, sharex=True, sharey=True, squeeze=False)
    for panel, extreme in zip(axes[0], shown, strict=True):
        side, estimates, bounds, subset = panels[extreme]
        _draw_bars(panel, estimates, bounds, subset)
        suffix = f" ({unit})" if unit else ""
        panel.set_xlabel(f"distance {side} the {extreme}{suffix}", parse_math=False)
    axes[0, 0].set_yticks(range(len(labels)), labels, parse_math=False)
    axes[0, 0].set_ylim(len(labels) - 0.5, -0.5)
    figure.legend(
        [Line2D([], [], **_IN_SUBSET), Line2D([], [], **_RULED_OUT)],
        [f"may be the {' / '.join(shown)}", "ruled out"],
        title="bar: simultaneous interval; marker: estimate",
        title_fontsize="small",
        loc="outside lower center",
        ncols=2,
        frameon=False,
    )
    if title:
        figure.suptitle(title, parse_math=False, fontsize="medium")
    return figure


def _draw_bars(panel: Axes, estimates: Floats, bounds: Floats, subset: Flags) -> None:
    rows = np.arange(len(bounds))
    for chosen, style in ((subset, _IN_SUBSET), (~subset, _RULED_OUT)):
        panel.hlines(rows[chosen], 0, bounds[chosen], color=style["color"], linewidth=2)
        panel.plot(bounds[chosen], rows[chosen], "|", color=style["color"], markersize=10)
        panel.plot(estimates[chosen], rows[chosen], linestyle="", markersize=8, **style)
    panel.grid(visible=False, axis="y")
