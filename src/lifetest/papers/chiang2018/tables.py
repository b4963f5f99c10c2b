"""Tables 1 to 8."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.chiang2018.designs import (
    AS_RUN,
    LABELS,
    MODELS,
    PREDICTORS,
    STALLED,
    UNROOTED,
    label,
)

_DESIGN = ("n", "r")
_ERROR = "The error is the prediction minus the failure of rank s, at μ = 0 and σ = 1."


def assumed_model(job: Inputs, name: str, truth: str) -> Table:
    """Return Table 1 or 2: the errors when one model is assumed, rightly or not."""
    rows = table_rows(job.simulation("study"))
    cells: list[Cell] = []
    for variant in (STATED, STALLED):
        for (outcome, place, keys), model in itertools.product(rows, MODELS):
            cells += _errors(job, outcome, place, keys | {"assumed": model}, truth, variant, model)
    title = f"{_heading(name)} Bias and MSE under each assumed model, for {label(truth)} data"
    columns = ["assumed", "predictor", "quantity"]
    return Table(
        Layout(["n", "r", "s"], columns, title, _ERROR, labels=LABELS, samples=_DESIGN), cells
    )


def selected_model(job: Inputs, name: str, truth: str, criterion: str) -> Table:
    """Return one of Tables 3 to 8: the errors when a criterion chooses the model."""
    rows = table_rows(job.simulation("study"))
    cells: list[Cell] = []
    for variant in (STATED, *([UNROOTED] if criterion == "d" else []), AS_RUN[criterion]):
        for outcome, place, keys in rows:
            cells += _errors(job, outcome, place, keys, truth, variant, criterion)
            rate = outcome[f"{truth} {variant} {criterion} correct"]
            cells.append(_cell(job, keys | {"predictor": "both"}, "correct_rate", variant, rate))
    title = (
        f"{_heading(name)} Bias and MSE with the model chosen by {label(criterion)}, "
        f"for {label(truth)} data"
    )
    note = f"{_ERROR} The last column is the share of samples in which the true model is chosen."
    labels = LABELS | {"correct_rate": "correct"}
    columns = ["predictor", "quantity"]
    layout = Layout(["n", "r", "s"], columns, title, note, labels=labels, samples=_DESIGN)
    return Table(layout, cells)


def _heading(name: str) -> str:
    return f"Table {int(name.removeprefix('table'))}."


def table_rows(outcomes: Sequence[Outcome]) -> list[tuple[Outcome, int, dict[str, Any]]]:
    """Return each row (n, r, s): its outcome, the place of s among the ranks, and its keys."""
    return [
        (outcome, place, {"n": outcome.design["n"], "r": outcome.design["r"], "s": rank})
        for outcome in outcomes
        for place, rank in enumerate(outcome.design["s"])
    ]


def _errors(
    job: Inputs,
    outcome: Outcome,
    place: int,
    keys: Mapping[str, Any],
    truth: str,
    variant: str,
    rule: str,
) -> Iterator[Cell]:
    for row, predictor in enumerate(PREDICTORS):
        for quantity in ("bias", "mse"):
            tally = outcome[f"{truth} {variant} {rule} {quantity}"][row, place]
            yield _cell(job, {**keys, "predictor": predictor}, quantity, variant, tally)


def _cell(job: Inputs, keys: Mapping[str, Any], quantity: str, variant: str, tally: Tally) -> Cell:
    se_paper = tally.se_at(job.settings["study"]["paper_replications"])
    return Cell(keys, quantity, tally.mean, variant, tally.se, se_paper)
