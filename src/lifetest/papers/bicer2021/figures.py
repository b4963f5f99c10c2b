"""The paper's figures: the scaled Muth density, and the example's total time on test."""

from collections import defaultdict

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.plots.total_time import draw_total_time
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.papers.bicer2021.data import read_hours, type_two_sample


def figure01(job: Inputs) -> Figure:
    """Draw the density at the parameters of each of Tables 1 to 6, with a panel for each β."""
    alphas_by_beta = defaultdict(set)
    for parameters in job.settings["tables"].values():
        alphas_by_beta[parameters["beta"]].add(parameters["alpha"])
    betas = sorted(alphas_by_beta)
    figure, panels = new_figure(1, len(betas), size=(4 * len(betas), 3.4), squeeze=False)
    for axes, beta in zip(panels[0], betas, strict=True):
        x = np.linspace(0, 4 * beta, 300)
        for alpha in sorted(alphas_by_beta[beta]):
            axes.plot(x, np.exp(MUTH.log_density(x, alpha, beta)), label=f"α = {alpha}")
        axes.set(xlabel="x", ylabel="density", title=f"β = {beta}", xlim=(0, x[-1]), ylim=(0, None))
        axes.legend()
    return figure


def figure02(job: Inputs) -> Figure:
    """Draw the total-time-on-test plot of the complete data."""
    data = type_two_sample(read_hours(job), censored=0)
    figure, axes = new_figure(size=(4.8, 4.6))
    draw_total_time(axes, *total_time_on_test(data))
    return figure
