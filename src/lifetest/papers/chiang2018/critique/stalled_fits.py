"""What the simplex search does in the study behind Tables 1 to 8."""

import itertools

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.chiang2018.designs import LABELS, MODELS, STALLED


def stalled_fits(job: Inputs) -> Table:
    """Return the size of the likelihood, and what the simplex search makes of it."""
    formats = {"log10_likelihood": ".1f", "unmoved": ".3f", "cut_off": ".5f"}
    cells = []
    for outcome in job.simulation("study"):
        for truth, model, quantity in itertools.product(MODELS, MODELS, formats):
            tally = outcome[f"{truth} {STALLED} {model} {quantity}"]
            keys = {"n": outcome.design["n"], "r": outcome.design["r"]}
            cells.append(
                Cell(keys | {"truth": truth, "model": model}, quantity, tally.mean, se=tally.se)
            )
    layout = Layout(
        ["n", "r", "truth"],
        ["model", "quantity"],
        "What the simplex search does with the raw likelihood",
        "For each fitted model: the mean of log₁₀ L at the start (0, 1), the share of searches "
        "that stop before their first step, and the share cut off after 500 evaluations. The "
        "estimates of both kinds are kept.",
        formats,
        LABELS | {"log10_likelihood": "log₁₀ L", "unmoved": "no step", "cut_off": "cut off"},
    )
    return Table(layout, cells)
