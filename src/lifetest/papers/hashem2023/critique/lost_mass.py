"""A diagnosis of the Bayes cells of Tables 5, 6, 8 and 9 that nothing else gives.

Suppose that in a share f of the replications the predictive density integrates to M, and not to 1.
A prediction T then becomes M T under squared error, T - ln(M)/ξ under LINEX, and T M^(-1/ξ) under
general entropy. The constants are solved from the print, so this changes no verdict.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.hashem2023.designs import BAYES, CUT, DIVERGENT, OWN_LAW, SAME_RANK, combined

RowCells = dict[tuple[str, str], Compared]  # by predictor and quantity

_TABLES = {"table05": 1, "table06": 1, "table08": 2, "table09": 2}
_KEYS = ("cycles", "q", "m", "p", "s")
_XI = 0.5
_SOLVED_FROM = (("linex_0.5", "bias"), ("linex_0.5", "mspe"), ("sel", "bias"))


class Loss(NamedTuple):
    """The share f of replications that lose mass, the mass M that they keep, and their T."""

    share: float
    mass: float
    prediction: float

    @classmethod
    def solve(cls, linex_bias: float, linex_mspe: float, sel_bias: float) -> "Loss | None":
        """Return the loss that shifts these three cells by so much, if there is one."""
        if not (linex_mspe > linex_bias**2 and linex_bias > 0 > sel_bias):
            return None
        share, mass = linex_bias**2 / linex_mspe, math.exp(-_XI * linex_mspe / linex_bias)
        return cls(share, mass, sel_bias / (share * (mass - 1)))

    def shift(self, predictor: str, quantity: str) -> float:
        """Return what the loss adds to a cell, neglecting the predictor's small usual bias."""
        loss, _, xi = predictor.partition("_")
        if loss == "linex":
            change = -math.log(self.mass) / float(xi)
        else:
            change = self.prediction * (self.mass ** (-1 / float(xi or -1)) - 1)
        return self.share * (change**2 if quantity == "mspe" else change)


def lost_mass(job: Inputs) -> Table:
    """Solve each row that misses its variant for a loss, and try that on the row's other cells."""
    cells = [
        Cell(dict(zip(_KEYS, row, strict=True)), quantity, value)
        for row, own in _rows(job).items()
        if not all(cell.agrees for cell in own.values())
        for quantity, value in _diagnosis(own).items()
    ]
    layout = Layout(
        rows=_KEYS,
        columns=("quantity",),
        title="Rows whose Bayes cells miss the variant, and the loss of probability they imply",
        note="The shifts are the printed LINEX biases minus the variant's; any loss makes them "
        "equal and opposite. Where three cells of a row allow it, they are solved for the share of "
        "replications affected, the probability that these keep, and their prediction. The counts "
        "are of the row's other cells.",
        formats=dict.fromkeys(("down", "up"), "+.4f")
        | {"share": ".1%", "mass": ".2f", "affected": ".2f"}
        | dict.fromkeys(("missing", "mended", "broken"), ".0f"),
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


def _rows(job: Inputs) -> dict[tuple[int, ...], RowCells]:
    """Return the printed Bayes cells of each row, beside the variant that the findings name."""
    rows: dict[tuple[int, ...], RowCells] = {}
    for table, cycles in _TABLES.items():
        for predictor in BAYES:
            reheaded = (table, predictor) == ("table09", "ge_0.8")
            last = "xi0.8" if reheaded else CUT if predictor == DIVERGENT else STATED
            for quantity in ("mean", "bias", "mspe"):
                variant = combined(SAME_RANK, STATED if quantity == "mean" else OWN_LAW, last)
                where = {"predictor": "ge_0.5" if reheaded else predictor, "quantity": quantity}
                for cell in job.compared(table, variant, **where):
                    row = (cycles, *(int(cell.keys[key]) for key in _KEYS[1:]))
                    rows.setdefault(row, {})[predictor, quantity] = cell
    return dict(sorted(rows.items()))


def _diagnosis(row: Mapping[tuple[str, str], Compared]) -> dict[str, float | None]:
    def gap(name: tuple[str, str]) -> float:
        return row[name].printed - row[name].value if name in row else math.nan

    def agrees_with(loss: Loss, name: tuple[str, str]) -> bool:
        error = math.hypot(row[name].se, row[name].se_paper)
        return abs(gap(name) - loss.shift(*name)) <= STANDARD_ERRORS * error

    # A shift within its Monte Carlo error would be solved for noise.
    clear = all(name in row and not row[name].agrees for name in _SOLVED_FROM[:2])
    loss = Loss.solve(*map(gap, _SOLVED_FROM)) if clear else None
    others = [name for name in row if not (loss and name in _SOLVED_FROM)]
    missing = [name for name in others if not row[name].agrees]
    found = {
        "down": gap((DIVERGENT, "bias")),
        "up": gap(_SOLVED_FROM[0]),
        **dict(zip(("share", "mass", "affected"), loss or [math.nan] * 3, strict=True)),
        "missing": len(missing),
        "mended": sum(agrees_with(loss, name) for name in missing) if loss else math.nan,
        "broken": sum(row[n].agrees > agrees_with(loss, n) for n in others) if loss else math.nan,
    }
    return {name: None if math.isnan(value) else value for name, value in found.items()}
