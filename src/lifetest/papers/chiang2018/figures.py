"""Figures 2 and 3."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import GREY, new_figure
from lifetest.papers.chiang2018.data import SOURCES, read_example
from lifetest.papers.chiang2018.designs import label
from lifetest.papers.chiang2018.variants import CANDIDATES, ml_fits


def fitted_densities(job: Inputs, example: str) -> Figure:
    """Draw the seen log lifetimes as shares of all n units, so that bars and curves compare."""
    logs, scheme = read_example(job, example)
    counts, edges = np.histogram(logs, "sturges")
    width = edges[1] - edges[0]
    x = np.linspace(edges[0] - 1.5 * width, edges[-1] + 3 * width, 300)
    figure, axes = new_figure()
    heights = counts / (scheme.n * width)
    axes.bar(edges[:-1], heights, width, align="edge", color="#d5d5d5", edgecolor="white")
    axes.plot(logs, np.zeros_like(logs), "|", color="black", markersize=14, label="failures")
    for family, fit, line in zip(CANDIDATES, ml_fits(logs, scheme), ("-", "--"), strict=True):
        name = f"{label(family.name)}: μ = {fit.location:.3f}, σ = {fit.scale:.3f}"
        axes.plot(x, family.density(fit.standardise(x)) / fit.scale, line, label=name)
    axes.axvline(logs[-1], color=GREY, linestyle=":", label=f"{scheme.running} units still running")
    _, column, units = SOURCES[example]
    axes.set(xlabel=f"ln({column.replace('_', ' ')})", ylabel="density", xlim=(x[0], x[-1]))
    axes.set_title(f"The first {scheme.last} failures of {scheme.n} {units}")
    axes.legend(loc="upper left", fontsize="small")
    return figure
