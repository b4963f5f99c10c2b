"""What bicer2021's notebook needs beside the methods."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from lifetest.arrays import Floats
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.plots.total_time import draw_total_time
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.notebook.parameters import paper_file


def example() -> tuple[Sample, int]:
    """Return the air-conditioning data, and their number."""
    sample = read_sample(paper_file("bicer2021", "air_conditioning.csv"))
    return replace(sample, source="an aircraft's air conditioning"), len(sample.time)


def total_time_plot(data: Observations) -> Figure:
    """Draw the total time on test."""
    figure, axes = new_figure(size=(4.8, 4.6))
    draw_total_time(axes, *total_time_on_test(data))
    return figure


def survival_plot(times: Floats, n: int, fits: Mapping[str, LifetimeFit]) -> Figure:
    """Draw the share of units still running, as seen and by each fitted model."""
    figure, axes = new_figure(size=(7.5, 4.2))
    running = 1 - np.arange(len(times) + 1) / n
    axes.step(np.append(0, times), running, where="post", color="black", label="data")
    grid = np.linspace(0, 1.05 * times[-1], 300)[1:]
    for name, fit in fits.items():
        axes.plot(grid, 1 - fit.model.cdf(grid, *fit.estimates), linewidth=1.2, label=name)
    axes.set(xlabel="time", ylabel="share still running", xlim=(0, grid[-1]), ylim=(0, 1))
    axes.legend(fontsize="small")
    return figure
