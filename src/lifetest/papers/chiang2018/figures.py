"""The paper's figures: a flow chart (Figure 1), and the fits to two examples (Figures 2 and 3)."""

import itertools

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, new_figure
from lifetest.papers.chiang2018.data import LIFETIME_FILES, read_example
from lifetest.papers.chiang2018.designs import label
from lifetest.papers.chiang2018.variants import CANDIDATES, ml_fits

# The flow chart's rows of boxes, from the top.
_STAGES = (
    ("Type II sample:\nthe first r failures of n units",),
    ("Fit the normal model\nby maximum likelihood", "Fit the SEV model\nby maximum likelihood"),
    ("Select one model, by any of",),
    ("RML:\nthe larger likelihood", "D_SP:\nthe smaller arcsine gap", "D:\nthe smaller plain gap"),
    ("Predict under that model, by either of",),
    ("Expected-value predictor", "Taylor-series predictor"),
    ("Predicted failures of ranks r + 1 to n,\nnever below the last one seen",),
)


def flow_chart(job: Inputs) -> Figure:
    """Draw each stage of the procedure as a row of boxes, with arrows to the next row."""
    figure, axes = new_figure(size=(7, 6.2))
    box_style = {"boxstyle": "round,pad=0.5", "facecolor": "#eaf3f9", "edgecolor": BLUE}
    rows = []
    for depth, texts in enumerate(_STAGES):
        boxes = []
        for column, text in enumerate(texts):
            x = column - (len(texts) - 1) / 2
            boxes.append(axes.text(x, -depth, text, ha="center", va="center", bbox=box_style))
        rows.append(boxes)

    arrow_style = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0}
    for upper_row, lower_row in itertools.pairwise(rows):
        for upper, lower in itertools.product(upper_row, lower_row):
            # From the middle of the upper box's bottom edge to that of the lower box's top edge.
            axes.annotate(
                "",
                xy=(0.5, 1),
                xycoords=lower.get_bbox_patch(),
                xytext=(0.5, 0),
                textcoords=upper.get_bbox_patch(),
                arrowprops=arrow_style,
            )
    axes.set(xlim=(-1.5, 1.5), ylim=(0.55 - len(_STAGES), 0.45))
    axes.set_axis_off()
    return figure


def fitted_densities(job: Inputs, example: str) -> Figure:
    """Draw a histogram of an example's observed log lifetimes, and both fitted densities."""
    logs, scheme = read_example(job, example)
    counts, edges = np.histogram(logs, "sturges")
    width = edges[1] - edges[0]
    # Dividing by all n units, the censored ones included, puts the bars on the densities' scale.
    heights = counts / (scheme.n * width)
    figure, axes = new_figure()
    axes.bar(edges[:-1], heights, width, align="edge", color="#d5d5d5", edgecolor="white")
    axes.plot(logs, np.zeros_like(logs), "|", color="black", markersize=14, label="failures")

    x = np.linspace(edges[0] - 1.5 * width, edges[-1] + 3 * width, 300)
    for family, fit, style in zip(CANDIDATES, ml_fits(logs, scheme), ("-", "--"), strict=True):
        name = f"{label(family.name)}: μ = {fit.location:.3f}, σ = {fit.scale:.3f}"
        axes.plot(x, family.density(fit.standardise(x)) / fit.scale, style, label=name)
    axes.axvline(logs[-1], color=GREY, linestyle=":", label=f"{scheme.running} units still running")

    file = LIFETIME_FILES[example]
    axes.set(xlabel=f"ln({file.column.replace('_', ' ')})", ylabel="density", xlim=(x[0], x[-1]))
    axes.set_title(f"The first {scheme.last} failures of {scheme.n} {file.units_tested}")
    axes.legend(loc="upper left", fontsize="small")
    return figure
