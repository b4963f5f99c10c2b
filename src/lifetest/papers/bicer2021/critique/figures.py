"""Pictures of the fits to the example, and of the intervals' coverage."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, MARKERS, ORANGE, new_figure
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.papers.bicer2021.data import RIVALS, fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import MODEL_LABELS
from lifetest.papers.bicer2021.variants import at_own_times


def fits_plot(job: Inputs, censored: int | None = None) -> Figure:
    """Draw the survival curves of the Type II fits, and of the Muth fit with `own_times`.

    By default it takes the heaviest censoring of Table 8.
    """
    if censored is None:
        censored = max(job.settings["example"]["censored"])
    hours = read_hours(job)
    n, data = len(hours), type_two(hours, censored)
    x = np.linspace(0.01, hours[-1] * 1.05, 300)
    figure, axes = new_figure(size=(7.5, 4.2))
    axes.step(
        np.append(0, hours), 1 - np.arange(n + 1) / n, where="post", color="black", label="data"
    )
    axes.axvspan(data.values[-1], x[-1], color=GREY, alpha=0.1, label="after the test stopped")
    for name, model in RIVALS.items():
        survival = 1 - model.cdf(x, *fitted(name, data).estimates)
        axes.plot(x, survival, linewidth=1.2, label=MODEL_LABELS.get(name, name))
    survival = 1 - MUTH.cdf(x, *fitted("smd", at_own_times(hours, censored)).estimates)
    axes.plot(x, survival, "--", color=BLUE, label="scaled Muth, units censored at their own times")
    axes.set(xlabel="hours", ylabel="share still running", xlim=(0, x[-1]), ylim=(0, 1))
    axes.legend(fontsize="small")
    return figure


def coverage_plot(job: Inputs) -> Figure:
    """Draw the coverage of both intervals for α in each design, with two standard errors."""
    level = job.settings["coverage"]["level"]
    figure, axes = new_figure(size=(7, 4))
    for number, (name, colour) in enumerate((("profile", BLUE), ("Wald", ORANGE))):
        cells = job.cells("interval_coverage", interval=name.lower())
        axes.errorbar(
            [cell.value for cell in cells],
            np.arange(len(cells)) + 0.24 * number - 0.12,
            xerr=[2 * cell.se for cell in cells],
            fmt=MARKERS[number],
            color=colour,
            label=name,
        )
    axes.set_yticks(
        range(len(cells)), ["α = {alpha}, n = {n}, p = {p}".format(**c.keys) for c in cells]
    )
    axes.invert_yaxis()
    axes.axvline(100 * level, color="black", linewidth=0.8)
    axes.set_xlabel(f"coverage (%) of the {level:.0%} interval for α")
    figure.legend(loc="outside right upper")
    return figure
