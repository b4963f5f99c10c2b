"""Tables of our own checks on the paper's procedure. They use no printed value."""

import itertools
import math
import statistics

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.chiang2018.critique.candidates import CANDIDATE_COUNTS
from lifetest.papers.chiang2018.critique.comparisons import mean_over_truths, with_sample_size
from lifetest.papers.chiang2018.designs import (
    CRITERIA,
    INTERVALS,
    LABELS,
    MODELS,
    STALLED,
    UNROOTED,
)
from lifetest.papers.chiang2018.tables import rank_rows


def criteria_rates(job: Inputs) -> Table:
    """Return how often each criterion is right with maximum likelihood fits, by sample size."""
    rules = {
        "RML": f"{STATED} rml",
        "D_SP": f"{STATED} d_sp",
        "D without the root": f"{UNROOTED} d",
        "D with the root": f"{STATED} d",
    }
    outcomes = job.simulation("study")
    cells = []
    for n in sorted({outcome.design["n"] for outcome in outcomes}):
        for criterion, rule in rules.items():
            by_design = mean_over_truths(with_sample_size(outcomes, n, n), f"{rule} correct")
            rates, errors = zip(*by_design, strict=True)
            rate, se = statistics.fmean(rates), math.hypot(*errors) / len(errors)
            cells.append(Cell({"n": n, "criterion": criterion}, "correct_rate", rate, se=se))
    layout = Layout(
        rows=["n"],
        columns=["criterion"],
        title="How often each criterion finds the true model, with maximum likelihood fits",
        note="Each share is a mean over the two truths and the values of r. A coin would give "
        "0.50.",
        formats=".2f",
    )
    return Table(layout, cells)


def stalled_fits(job: Inputs) -> Table:
    """Return the size of the likelihood, and how often the simplex search stalls or is cut off."""
    formats = {"log10_likelihood": ".1f", "unmoved": ".3f", "cut_off": ".5f"}
    cells = []
    for outcome in job.simulation("study"):
        n, r = outcome.design["n"], outcome.design["r"]
        for truth, model, quantity in itertools.product(MODELS, MODELS, formats):
            tally = outcome[f"{truth} {STALLED} {model} {quantity}"]
            keys = {"n": n, "r": r, "truth": truth, "model": model}
            cells.append(Cell(keys, quantity, tally.mean, se=tally.se))
    labels = {"log10_likelihood": "log₁₀ L", "unmoved": "no step", "cut_off": "cut off"}
    layout = Layout(
        rows=["n", "r", "truth"],
        columns=["model", "quantity"],
        title="What the simplex search does with the raw likelihood",
        note="For each fitted model: the mean of log₁₀ L at the start (0, 1), the share of "
        "searches that stop before their first step, and the share cut off after 500 evaluations. "
        "The estimates of both kinds are kept.",
        formats=formats,
        labels=LABELS | labels,
    )
    return Table(layout, cells)


def three_candidates(job: Inputs) -> Table:
    """Return the rates of right choices and the cost in MSE, with two candidates and with three."""
    quantities = {"correct_rate": "true model chosen", "mse_ratio": "MSE over the true model's"}
    cells = []
    for outcome in job.simulation("candidates"):
        n, r = outcome.design["n"], outcome.design["r"]
        for criterion, quantity, count in itertools.product(CRITERIA, quantities, CANDIDATE_COUNTS):
            tally = outcome[f"{criterion} {count} {quantity}"]
            keys = {"n": n, "r": r, "criterion": criterion, "candidates": count}
            cells.append(Cell(keys, quantity, tally.mean, se=tally.se))
    layout = Layout(
        rows=["n", "r", "criterion"],
        columns=["quantity", "candidates"],
        title="Choosing among two models, and among three",
        note="The third model is the logistic. Each candidate is the truth in turn, and the "
        "figures are means over these truths. The MSE is summed over both predictors. D has no "
        "root.",
        formats=".2f",
        labels=LABELS | quantities,
    )
    return Table(layout, cells)


def interval_coverage(job: Inputs) -> Table:
    """Return the coverage and the mean width of each prediction interval."""
    cells = []
    for truth, row in itertools.product(MODELS, rank_rows(job.simulation("coverage"))):
        tallies = row.outcome[f"{truth} {row.keys['s']}"]
        for quantity_index, quantity in enumerate(("coverage", "width")):
            for interval_index, interval in enumerate(INTERVALS):
                tally = tallies[quantity_index, interval_index]
                keys = {"truth": truth, **row.keys, "interval": interval}
                cells.append(Cell(keys, quantity, tally.mean, se=tally.se))
    layout = Layout(
        rows=["truth", "n", "r", "s"],
        columns=["quantity", "interval"],
        title=f"Equal-tailed {job.settings['coverage']['level']:.0%} intervals from the pivot on "
        "the maximum likelihood scale",
        note="The model is selected by RML. The envelope is the smallest interval that holds both "
        "models' intervals. Widths are in units of the true σ.",
        formats=".3f",
        labels=LABELS,
    )
    return Table(layout, cells)
