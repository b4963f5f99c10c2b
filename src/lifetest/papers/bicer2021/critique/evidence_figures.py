"""Pictures of the pooled and paired checks on Tables 1 to 6."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, ORANGE, new_figure
from lifetest.papers.bicer2021.critique.evidence import CELL_SETS, COUNTS, differences, scatter
from lifetest.papers.bicer2021.critique.printed_rows import printed_rows
from lifetest.papers.bicer2021.designs import as_run


def replication_plot(job: Inputs) -> Figure:
    """Draw the scatter against the assumed count; the right count brings it to 1."""
    rows, shown = printed_rows(job), (COUNTS >= 40) & (COUNTS <= 1130)
    figure, axes = new_figure()
    for number, (name, weights) in enumerate(CELL_SETS.items()):
        curve, (low, _, high) = scatter(rows, weights)
        if not number:
            axes.fill_between(
                COUNTS[shown],
                low,
                high,
                color=GREY,
                alpha=0.2,
                label="95% range for four quantities",
            )
        axes.plot(COUNTS[shown], curve[shown], ("-", "--", ":")[number], label=name)
    axes.axhline(1, color="black", linewidth=0.8)
    axes.axvline(
        job.settings["paper_replications"], color=GREY, linewidth=0.8, label="count in use"
    )
    axes.set_xscale("log")
    ticks = [50, 100, 150, 200, 500, 1000]
    axes.set_xticks(ticks, map(str, ticks))
    axes.minorticks_off()
    axes.set(xlabel="replications assumed", ylabel="chi-square per degree of freedom")
    axes.set_ylim(bottom=0)
    axes.legend()
    return figure


def ratio_plot(job: Inputs) -> Figure:
    """Draw each group's ratio, with n and β as labelled and as inferred."""
    figure, axes = new_figure(size=(7.5, 6.2))
    for design, label, colour, marker, shift in (
        ("labelled", "n and β as labelled", BLUE, "o", -0.16),
        ("run", "as inferred", ORANGE, "s", 0.16),
    ):
        cells = job.cells("pooled_ratios", quantity=design)
        axes.errorbar(
            [cell.value for cell in cells],
            np.arange(len(cells)) + shift,
            xerr=[2 * cell.se for cell in cells],
            fmt=marker,
            markersize=4,
            color=colour,
            label=label,
        )
    axes.set_yticks(range(len(cells)), ["{measure}, {group}".format(**cell.keys) for cell in cells])
    axes.invert_yaxis()
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_xlabel("printed / recomputed")
    axes.legend(loc="upper left")
    return figure


def paired_plot(job: Inputs) -> Figure:
    """Draw the printed differences against ours; the right estimator lies on the diagonal."""
    rows, runs = printed_rows(job), job.settings["paper_replications"]
    titles = {"MSP": "MSP − ML", "LS": "LS − ML, complete samples"}
    figure, panels = new_figure(1, 2, size=(9, 4.4))
    for axes, (method, title) in zip(panels, titles.items(), strict=True):
        for estimator, label, colour, marker in (
            (method, "stated", BLUE, "o"),
            (as_run(method), "as inferred", ORANGE, "s"),
        ):
            printed, ours, _ = differences(rows, method, estimator, runs)
            axes.plot(ours, printed, marker, markersize=3.5, alpha=0.8, color=colour, label=label)
        axes.axline((0, 0), slope=1, color="black", linewidth=0.8)
        axes.set(xlabel="recomputed difference in bias", ylabel="printed", title=title)
        axes.legend(loc="upper left")
    return figure
