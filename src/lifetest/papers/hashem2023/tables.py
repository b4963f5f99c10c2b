"""The simulated tables, 5 to 10."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.designs import (
    CUT,
    EXACT_BAYES,
    OWN_LAW,
    SAME_RANK,
    Settings,
    combined,
    labels,
)

_QUANTITIES = {"actual": ("mean",), "cpi": ("lower", "upper", "length", "coverage")}
_SUBJECTS = {
    "linex": "Bayes predictions under squared-error and LINEX loss",
    "ge": "Bayes predictions under general-entropy loss",
    "cpi": "Plug-in predictions and intervals",
}
_VARIANTS = [
    combined(law, scoring, cut)
    for law in (STATED, SAME_RANK)
    for scoring in (STATED, OWN_LAW)
    for cut in (STATED, CUT)
] + [EXACT_BAYES]


class Row(NamedTuple):
    """A row of Tables 5 to 10."""

    cycles: int
    q: int
    m: int
    p: int
    s: int


Rows = dict[Row, Tally]


def scored(job: Inputs, name: str) -> Rows:
    """Return the study's tally of that name, without the m, for each row of Tables 5 to 10."""
    return {
        Row(cycles, **keys): outcome[f"{keys['m']}/{name}"][place]
        for cycles, outcome in _printed_designs(job).items()
        for keys, place in rows_of(outcome.design, job.settings["model"])
    }


def _printed_designs(job: Inputs) -> dict[int, Outcome]:
    outcomes = job.simulation("study")
    return {n: next(each for each in outcomes if each.design["cycles"] == n) for n in (1, 2)}


def rows_of(design: Design, model: Settings) -> Iterator[tuple[dict[str, int], tuple[int, int]]]:
    """Yield the keys q, m, p, s of each row, and its place in a tally."""
    groups = len(model["stress"])
    for cycle in range(design["cycles"]):
        for seen in model["seen"]:
            for group, ahead in np.ndindex(groups, model["set_size"] - seen):
                keys = {"q": cycle + 1, "m": seen, "p": group + 1, "s": ahead + 1}
                yield keys, (cycle * groups + group, ahead)


def predictions(job: Inputs, number: int, cycles: int, predictors: Sequence[str]) -> Table:
    """Return one of Tables 5 to 10."""
    model, outcome = job.settings["model"], _printed_designs(job)[cycles]
    paper_replications = job.settings["study"]["paper_replications"]
    cells = []
    for row, place in rows_of(outcome.design, model):
        for predictor in predictors:
            keys = row | {"predictor": predictor}
            for quantity in _QUANTITIES.get(predictor, ("mean", "bias", "mspe")):
                for variant, name in _tally_names(row["m"], predictor, quantity):
                    diverged = outcome.tallies.get(f"{name.rpartition('/')[0]}/infinite")
                    if diverged and diverged.mean[place] > 0:
                        cells.append(Cell(keys, quantity, math.inf, variant))
                    elif name in outcome.tallies:
                        tally = outcome[name][place]
                        errors = tally.se, tally.se_at(paper_replications)
                        cells.append(
                            Cell(keys, quantity, tally.mean, variant, *errors, terms=tally.kept)
                        )
    subject = _SUBJECTS.get(predictors[-1].partition("_")[0], "Simulated predictions")
    layout = Layout(
        rows=("q", "m", "p", "s"),
        columns=("predictor", "quantity"),
        title=f"Table {number}. {subject}, {('one cycle', 'two cycles')[cycles - 1]}",
        note="q is the cycle, m the number of failures seen, and p the group.",
        formats={"coverage": ".3f"}
        | dict.fromkeys(("mean", "bias", "mspe", "lower", "upper", "length"), ".5f"),
        labels=labels(model["level"]),
        samples=(),
        paper_replications=paper_replications,
    )
    return Table(layout, cells)


def _tally_names(seen: int, predictor: str, quantity: str) -> Iterator[tuple[str, str]]:
    if predictor == "actual":
        yield STATED, f"{seen}/actual"
        return
    for variant in _VARIANTS:
        yield variant, f"{seen}/{variant}/{predictor}/{quantity}"
    if predictor == "ge_0.5":
        for variant in _VARIANTS:
            yield combined(variant, "xi0.8"), f"{seen}/{variant}/ge_0.8/{quantity}"
