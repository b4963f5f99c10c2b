"""The paper's two figures."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.plots.total_time import draw_total_time
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.papers.bicer2021.data import read_hours, type_two


def figure01(job: Inputs) -> Figure:
    """Draw the density at each table's parameters, with a panel for each β."""
    pairs = sorted({(entry["beta"], entry["alpha"]) for entry in job.settings["tables"].values()})
    betas = sorted({beta for beta, _ in pairs})
    figure, panels = new_figure(1, len(betas), size=(4 * len(betas), 3.4), squeeze=False)
    for axes, beta in zip(panels[0], betas, strict=True):
        x = np.linspace(0, 4 * beta, 300)
        for alpha in (alpha for own_beta, alpha in pairs if own_beta == beta):
            axes.plot(x, np.exp(MUTH.log_density(x, alpha, beta)), label=f"α = {alpha}")
        axes.set(xlabel="x", ylabel="density", title=f"β = {beta}", xlim=(0, x[-1]), ylim=(0, None))
        axes.legend()
    return figure


def figure02(job: Inputs) -> Figure:
    """Draw the total-time-on-test plot of the complete data."""
    figure, axes = new_figure(size=(4.8, 4.6))
    draw_total_time(axes, *total_time_on_test(type_two(read_hours(job), 0)))
    return figure
