"""Figure 1: the procedure as a flow chart."""

import itertools

from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, new_figure

_STAGES = (
    ("Type II sample:\nthe first r failures of n units",),
    ("Fit the normal model\nby maximum likelihood", "Fit the SEV model\nby maximum likelihood"),
    ("Select one model, by any of",),
    ("RML:\nthe larger likelihood", "D_SP:\nthe smaller arcsine gap", "D:\nthe smaller plain gap"),
    ("Predict under that model, by either of",),
    ("Expected-value predictor", "Taylor-series predictor"),
    ("Predicted failures of ranks r + 1 to n,\nnever below the last one seen",),
)


def figure01(job: Inputs) -> Figure:
    """Draw each stage as a row of boxes, with arrows from every box to the next row."""
    figure, axes = new_figure(size=(7, 6.2))
    box = {"boxstyle": "round,pad=0.5", "facecolor": "#eaf3f9", "edgecolor": BLUE}
    rows = [
        [
            axes.text(
                place - (len(texts) - 1) / 2, -depth, text, ha="center", va="center", bbox=box
            )
            for place, text in enumerate(texts)
        ]
        for depth, texts in enumerate(_STAGES)
    ]
    arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0}
    for above, below in itertools.pairwise(rows):
        for start, end in itertools.product(above, below):
            frames = end.get_bbox_patch(), start.get_bbox_patch()
            axes.annotate("", (0.5, 1), (0.5, 0), *frames, arrowprops=arrow)
    axes.set(xlim=(-1.5, 1.5), ylim=(0.55 - len(_STAGES), 0.45))
    axes.set_axis_off()
    return figure
