"""The critique's figures: the example's fits, interval coverage, and checks of Tables 1 to 6."""

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, GREY, MARKERS, ORANGE, new_figure
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.papers.bicer2021.critique.printed_designs import read_printed_designs
from lifetest.papers.bicer2021.critique.simulation_evidence import (
    CELL_SETS,
    TRIAL_COUNTS,
    bias_differences,
    reduced_chi_squares,
)
from lifetest.papers.bicer2021.data import RIVALS, fitted, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import MODEL_LABELS, estimator_as_run
from lifetest.papers.bicer2021.variants import censored_at_own_times


def fits_plot(job: Inputs, censored: int | None = None) -> Figure:
    """Draw the survival curves of the Type II fits, and of the Muth fit that Table 8 prints.

    By default, `censored` is the largest number of censored units in Table 8.
    """
    if censored is None:
        censored = max(job.settings["example"]["censored"])
    hours = read_hours(job)
    n, data = len(hours), type_two_sample(hours, censored)
    x = np.linspace(0.01, hours[-1] * 1.05, 300)

    figure, axes = new_figure(size=(7.5, 4.2))
    empirical_survival = 1 - np.arange(n + 1) / n
    axes.step(np.append(0, hours), empirical_survival, where="post", color="black", label="data")
    axes.axvspan(data.values[-1], x[-1], color=GREY, alpha=0.1, label="after the test stopped")
    for name, model in RIVALS.items():
        survival = 1 - model.cdf(x, *fitted(name, data).estimates)
        axes.plot(x, survival, linewidth=1.2, label=MODEL_LABELS.get(name, name))
    survival = 1 - MUTH.cdf(x, *fitted("smd", censored_at_own_times(hours, censored)).estimates)
    axes.plot(x, survival, "--", color=BLUE, label="scaled Muth, units censored at their own times")
    axes.set(xlabel="hours", ylabel="share still running", xlim=(0, x[-1]), ylim=(0, 1))
    axes.legend(fontsize="small")
    return figure


def coverage_plot(job: Inputs) -> Figure:
    """Draw the coverage of both intervals for α in each design, with two standard errors."""
    level = job.settings["coverage"]["level"]
    figure, axes = new_figure(size=(7, 4))
    for name, colour, marker, offset in (
        ("profile", BLUE, MARKERS[0], -0.12),
        ("Wald", ORANGE, MARKERS[1], 0.12),
    ):
        cells = job.cells("interval_coverage", interval=name.lower())
        axes.errorbar(
            [cell.value for cell in cells],
            np.arange(len(cells)) + offset,
            xerr=[2 * cell.se for cell in cells],
            fmt=marker,
            color=colour,
            label=name,
        )
    row_labels = ["α = {alpha}, n = {n}, p = {p}".format(**cell.keys) for cell in cells]
    axes.set_yticks(range(len(cells)), row_labels)
    axes.invert_yaxis()
    axes.axvline(100 * level, color="black", linewidth=0.8)
    axes.set_xlabel(f"coverage (%) of the {level:.0%} interval for α")
    figure.legend(loc="outside right upper")
    return figure


def replication_plot(job: Inputs) -> Figure:
    """Draw the printed values' scatter against the assumed replication count; 1 marks a match."""
    designs = read_printed_designs(job)
    is_shown = (TRIAL_COUNTS >= 40) & (TRIAL_COUNTS <= 1130)
    counts = TRIAL_COUNTS[is_shown]
    figure, axes = new_figure()
    for (name, weights), style in zip(CELL_SETS.items(), ("-", "--", ":"), strict=True):
        curve, (lower, _, upper) = reduced_chi_squares(designs, weights)
        if name == "ML, all four quantities":
            band_label = "95% range for four quantities"
            axes.fill_between(counts, lower, upper, color=GREY, alpha=0.2, label=band_label)
        axes.plot(counts, curve[is_shown], style, label=name)
    axes.axhline(1, color="black", linewidth=0.8)
    paper_count = job.settings["paper_replications"]
    axes.axvline(paper_count, color=GREY, linewidth=0.8, label="count in use")

    axes.set_xscale("log")
    ticks = [50, 100, 150, 200, 500, 1000]
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.minorticks_off()
    axes.set(xlabel="replications assumed", ylabel="chi-square per degree of freedom")
    axes.set_ylim(bottom=0)
    axes.legend()
    return figure


def ratio_plot(job: Inputs) -> Figure:
    """Draw the table `pooled_ratios`, with two standard errors."""
    figure, axes = new_figure(size=(7.5, 6.2))
    for quantity, name, colour, marker, offset in (
        ("labelled", "n and β as labelled", BLUE, "o", -0.16),
        ("run", "as inferred", ORANGE, "s", 0.16),
    ):
        cells = job.cells("pooled_ratios", quantity=quantity)
        axes.errorbar(
            [cell.value for cell in cells],
            np.arange(len(cells)) + offset,
            xerr=[2 * cell.se for cell in cells],
            fmt=marker,
            markersize=4,
            color=colour,
            label=name,
        )
    row_labels = ["{measure}, {group}".format(**cell.keys) for cell in cells]
    axes.set_yticks(range(len(cells)), row_labels)
    axes.invert_yaxis()
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_xlabel("printed / recomputed")
    axes.legend(loc="upper left")
    return figure


def paired_plot(job: Inputs) -> Figure:
    """Draw the printed differences in bias against ours; the right estimator is on the diagonal."""
    designs, paper_count = read_printed_designs(job), job.settings["paper_replications"]
    titles = {"MSP": "MSP − ML", "LS": "LS − ML, complete samples"}
    figure, panels = new_figure(1, 2, size=(9, 4.4))
    for axes, (method, title) in zip(panels, titles.items(), strict=True):
        for estimator, name, colour, marker in (
            (method, "stated", BLUE, "o"),
            (estimator_as_run(method), "as inferred", ORANGE, "s"),
        ):
            printed, ours, _ = bias_differences(designs, method, estimator, paper_count)
            axes.plot(ours, printed, marker, markersize=3.5, alpha=0.8, color=colour, label=name)
        axes.axline((0, 0), slope=1, color="black", linewidth=0.8)
        axes.set(xlabel="recomputed difference in bias", ylabel="printed", title=title)
        axes.legend(loc="upper left")
    return figure
