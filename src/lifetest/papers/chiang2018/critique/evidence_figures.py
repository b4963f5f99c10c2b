"""A picture of the printed selection rates beside ours."""

import itertools

from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, RED, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.chiang2018.designs import AS_RUN, CRITERIA, MODELS, SELECTION_TABLES, label


def selection_plot(job: Inputs) -> Figure:
    """Draw the printed selection rates beside ours, for each truth and criterion."""
    figure, panels = new_figure(2, 3, size=(10, 5.8), sharex=True, sharey=True)
    for axes, (truth, criterion) in zip(
        panels.flat, itertools.product(MODELS, CRITERIA), strict=True
    ):
        stated, as_run = (
            job.compared(SELECTION_TABLES[truth][criterion], variant, quantity="correct_rate")
            for variant in (STATED, AS_RUN[criterion])
        )
        # Each n spreads its designs out, the least censored first.
        x = [int(c.keys["n"]) + 20 * (0.65 - int(c.keys["r"]) / int(c.keys["n"])) for c in stated]
        axes.plot(x, [c.printed for c in stated], "o", color="black", mfc="none", label="printed")
        axes.plot(
            x, [c.value for c in as_run], ".", color=RED, label="search that stalls at the truth"
        )
        axes.plot(x, [c.value for c in stated], "^", color=BLUE, ms=4, label="method as stated")
        axes.axhline(0.5, color=GREY, linewidth=0.8)
        axes.set(title=f"{label(criterion)}, {label(truth)} data", ylim=(0, 1.04))
    figure.supxlabel("n (within each, r falls from left to right)", fontsize="medium")
    figure.supylabel("share of samples in which the true model is chosen", fontsize="medium")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure
