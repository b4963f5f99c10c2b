"""A possible cause of the Bayes cells in Tables 5, 6, 8 and 9 that no variant reproduces.

Suppose that in a share f of the replications a numerical integral failed, so that the predictive
density integrates to a mass M below 1. A prediction T then becomes M T under squared-error loss,
T - ln(M)/ξ under LINEX loss, and T M^(-1/ξ) under general entropy loss. Three cells of a row give
f, M and T, and the row's other cells check them. As these constants are solved from printed values,
the diagnosis changes no verdict.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.hashem2023.designs import (
    BAYES_PREDICTORS,
    FITTED_ERRORS,
    INFINITE_PREDICTOR,
    OTHER_XI,
    SAME_RANK,
    TABLE_9_PREDICTOR,
    TIME_CUTOFF,
    combine_variants,
)
from lifetest.papers.hashem2023.tables import PredictionRow

ColumnKey = tuple[str, str]  # the predictor and the quantity

_CYCLES_BY_TABLE = {"table05": 1, "table06": 1, "table08": 2, "table09": 2}
_XI = 0.5
_LINEX_BIAS, _LINEX_MSPE, _SEL_BIAS = ("linex_0.5", "bias"), ("linex_0.5", "mspe"), ("sel", "bias")


class MassLoss(NamedTuple):
    """The share f of replications that lose mass, the mass M that they keep, and their T."""

    share: float
    mass: float
    prediction: float

    @classmethod
    def solve(cls, linex_bias: float, linex_mspe: float, sel_bias: float) -> "MassLoss | None":
        """Return the loss that shifts these three cells by the given amounts, if there is one."""
        if not (linex_mspe > linex_bias**2 and linex_bias > 0 > sel_bias):
            return None
        share = linex_bias**2 / linex_mspe
        mass = math.exp(-_XI * linex_mspe / linex_bias)
        return cls(share, mass, sel_bias / (share * (mass - 1)))

    def shift(self, predictor: str, quantity: str) -> float:
        """Return what the loss adds to a cell, neglecting the predictor's small usual bias."""
        loss_function, _, xi = predictor.partition("_")
        if loss_function == "linex":
            change = -math.log(self.mass) / float(xi)
        elif loss_function == "ge":
            change = self.prediction * (self.mass ** (-1 / float(xi)) - 1)
        else:
            change = self.prediction * (self.mass - 1)
        return self.share * (change**2 if quantity == "mspe" else change)


def lost_mass(job: Inputs) -> Table:
    """Return the loss of mass that each disagreeing row implies, and what it explains."""
    cells = []
    for row, comparisons in _comparisons_by_row(job).items():
        if all(comparison.agrees for comparison in comparisons.values()):
            continue
        for quantity, value in _diagnose(comparisons).items():
            cells.append(Cell(row._asdict(), quantity, None if math.isnan(value) else value))
    layout = Layout(
        rows=PredictionRow._fields,
        columns=("quantity",),
        title="Rows whose Bayes cells miss the variant, and the loss of probability they imply",
        note="The shifts are the printed LINEX biases minus the variant's; any loss makes them "
        "equal and opposite. Where three cells of a row allow it, they are solved for the share of "
        "replications affected, the probability that these keep, and their prediction. The counts "
        "are of the row's other cells.",
        formats={
            "down": "+.4f",
            "up": "+.4f",
            "share": ".1%",
            "mass": ".2f",
            "affected": ".2f",
            "missing": ".0f",
            "mended": ".0f",
            "broken": ".0f",
        },
        labels={
            "down": "shift at ξ = -0.5",
            "up": "shift at ξ = 0.5",
            "share": "share affected",
            "mass": "probability kept",
            "affected": "their prediction",
            "missing": "cells that miss",
            "mended": "of those, now agree",
            "broken": "others that now miss",
        },
    )
    return Table(layout, cells)


def _comparisons_by_row(job: Inputs) -> dict[PredictionRow, dict[ColumnKey, Compared]]:
    rows: dict[PredictionRow, dict[ColumnKey, Compared]] = defaultdict(dict)
    for table, cycles in _CYCLES_BY_TABLE.items():
        for column, cell in _bayes_comparisons(job, table):
            q, m, p, s = (int(cell.keys[key]) for key in ("q", "m", "p", "s"))
            rows[PredictionRow(cycles, q, m, p, s)][column] = cell
    return dict(sorted(rows.items()))


def _bayes_comparisons(job: Inputs, table: str) -> Iterator[tuple[ColumnKey, Compared]]:
    """Yield a table's printed Bayes cells, each beside the variant that the findings assign it."""
    for predictor in BAYES_PREDICTORS:
        if table == "table09" and predictor == "ge_0.8":
            heading, change = TABLE_9_PREDICTOR, OTHER_XI
        elif predictor == INFINITE_PREDICTOR:
            heading, change = predictor, TIME_CUTOFF
        else:
            heading, change = predictor, STATED
        for quantity in ("mean", "bias", "mspe"):
            errors = STATED if quantity == "mean" else FITTED_ERRORS
            variant = combine_variants(SAME_RANK, errors, change)
            for cell in job.compared(table, variant, predictor=heading, quantity=quantity):
                yield (predictor, quantity), cell


def _diagnose(row: Mapping[ColumnKey, Compared]) -> dict[str, float]:
    """Return the quantities of `lost_mass` for one row, with NaN for those that do not apply."""

    def difference(column: ColumnKey) -> float:
        return row[column].printed - row[column].value if column in row else math.nan

    def agrees_given(loss: MassLoss, column: ColumnKey) -> bool:
        se = math.hypot(row[column].se, row[column].se_paper)
        return abs(difference(column) - loss.shift(*column)) <= STANDARD_ERRORS * se

    loss = None
    # Differences within the Monte Carlo error would give constants that are only noise.
    if all(column in row and not row[column].agrees for column in (_LINEX_BIAS, _LINEX_MSPE)):
        loss = MassLoss.solve(
            difference(_LINEX_BIAS), difference(_LINEX_MSPE), difference(_SEL_BIAS)
        )

    solved_from = () if loss is None else (_LINEX_BIAS, _LINEX_MSPE, _SEL_BIAS)
    checks = [column for column in row if column not in solved_from]
    agreeing = [column for column in checks if row[column].agrees]
    differing = [column for column in checks if not row[column].agrees]
    result = {
        "down": difference((INFINITE_PREDICTOR, "bias")),
        "up": difference(_LINEX_BIAS),
        "share": math.nan,
        "mass": math.nan,
        "affected": math.nan,
        "missing": len(differing),
        "mended": math.nan,
        "broken": math.nan,
    }
    if loss is not None:
        result["share"], result["mass"], result["affected"] = loss
        result["mended"] = sum(agrees_given(loss, column) for column in differing)
        result["broken"] = sum(not agrees_given(loss, column) for column in agreeing)
    return result
