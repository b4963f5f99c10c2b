"""The tables that support finding wu2011-4: some printed values stand in the wrong column.

They start from printed values, so they explain verdicts and decide none.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import compare
from lifetest.audit.cells import ComputedCell
from lifetest.files.numbers import parse_number
from lifetest.papers.wu2011.data import example_samples
from lifetest.papers.wu2011.designs import ONE_WEIGHT, PopulationDesign, designs_of
from lifetest.papers.wu2011.examples import (
    FITTING_VARIANT,
    PARTS,
    compare_example,
    quantities_of,
    table_number,
)

DESIGN_TABLES = ("table01", "table02", "table03", "table04")


def legible_cells(job: Inputs, artifact: str) -> list[Compared]:
    """Return a table's legible cells, each beside our value under the variant that fits.

    That is `stated` where the design has a gap, and `one_weight` where it has none.
    """
    with_gap = [cell for cell in job.compared(artifact, STATED) if cell.keys["l"] != "0"]
    without_gap = job.compared(artifact, ONE_WEIGHT)
    return [cell for cell in with_gap + without_gap if cell.text]


def misplaced_cells(job: Inputs) -> Table:
    """List the cells of Tables 1 to 4 that differ from ours, and the columns that they would fit.

    A cell fits another column of its row if that one has the same digits and agrees with ours.
    """
    cells = []
    for artifact in DESIGN_TABLES:
        rows = _legible_rows(job, artifact)
        for cell in legible_cells(job, artifact):
            if not cell.agrees:
                methods = _methods_with_same_digits(cell, rows[PopulationDesign.of(cell.keys)])
                keys = {"table": artifact, **cell.keys}
                cells += [
                    Cell(keys, "printed", cell.text),
                    Cell(keys, "computed", cell.value),
                    Cell(keys, "same digits", " ".join(methods) or "none"),
                ]
    if not cells:
        cells = [Cell({"table": "none"}, "printed", "none")]
    title = "Cells of Tables 1 to 4 that miss even with the weights that fit the tables"
    note = "Same digits: the columns of that row which print this value, and agree."
    return Table(Layout(list(cells[0].keys), ["quantity"], title, note), cells)


def misplaced_rows(job: Inputs) -> Table:
    """List the rows with a value from another column, and whether one shift explains them."""
    cells = []
    for artifact in DESIGN_TABLES:
        for design, row in _legible_rows(job, artifact).items():
            differing = [cell for cell in row if not cell.agrees]
            misplaced = [cell for cell in differing if _methods_with_same_digits(cell, row)]
            if misplaced:
                keys = {"table": artifact} | design._asdict()
                cells += [
                    Cell(keys, "cells in the wrong column", len(misplaced)),
                    Cell(keys, "restored by one shift", "yes" if is_shifted(row) else "no"),
                ]
    if not cells:
        cells = [Cell({"table": "none"}, "cells in the wrong column", 0)]
    title = "Rows of Tables 1 to 4 with values that belong to another column"
    note = "A shift: one of two equal neighbours is dropped, and a later value is repeated."
    return Table(Layout(list(cells[0].keys), ["quantity"], title, note, ".0f"), cells)


def is_shifted(row: Sequence[Compared]) -> bool:
    """Return whether a single shift to the left explains a printed row.

    In a shift, one of two equal neighbours is dropped and a later value is repeated, so that
    a b b c d becomes a b c c d. We try to undo it in every possible place.
    """
    texts = [cell.text for cell in row]
    for dropped, repeated in itertools.combinations(range(len(row)), 2):
        if texts[repeated] == texts[repeated - 1]:
            restored = texts[: dropped + 1] + texts[dropped:repeated] + texts[repeated + 1 :]
            if _fits_row(restored, row):
                return True
    return False


def printed_d(job: Inputs) -> Table:
    """Count the examples' cells that follow, to the last digit, from the printed critical values.

    Starting from the printed d removes the Monte Carlo error, which would hide a misplaced value.
    """
    cells = []
    for example, part in itertools.product(FITTING_VARIANT, PARTS):
        counts = {"cells": 0, "agree": 0, "fit another column": 0}
        for cell, by_method in _recompute_from_printed_d(job, example, part):
            counts["cells"] += 1
            if _agrees(cell.text, by_method[cell.keys["method"]]):
                counts["agree"] += 1
            elif any(_agrees(cell.text, value) for value in by_method.values()):
                counts["fit another column"] += 1
        keys = {"table": _artifact_name(example, part)}
        cells += [Cell(keys, heading, count) for heading, count in counts.items()]
    title = "Legible cells that depend on d, computed from the d of Tables 6 and 10"
    note = "Nothing is random here, so a number must agree within one unit of its last digit."
    return Table(Layout(["table"], ["quantity"], title, note, ".0f"), cells)


def _legible_rows(job: Inputs, artifact: str) -> dict[PopulationDesign, list[Compared]]:
    rows = defaultdict(list)
    for cell in legible_cells(job, artifact):
        rows[PopulationDesign.of(cell.keys)].append(cell)
    return rows


def _methods_with_same_digits(cell: Compared, row: Sequence[Compared]) -> list[str]:
    return [other.keys["method"] for other in row if other.agrees and other.text == cell.text]


def _fits_row(texts: Sequence[str], row: Sequence[Compared]) -> bool:
    """Return whether the texts agree with our values, and are equal wherever those are."""
    pairs = list(zip(texts, row, strict=True))
    for (text, cell), (other_text, other) in itertools.combinations(pairs, 2):
        if text != other_text and math.isclose(cell.value, other.value, rel_tol=1e-8):
            return False
    return all(_agrees(text, cell.value, cell.se, cell.se_paper) for text, cell in pairs)


def _recompute_from_printed_d(
    job: Inputs, example: int, part: str
) -> Iterator[tuple[Compared, dict[str, float | str]]]:
    """Yield each legible cell that depends on d, with the recomputed values of its whole row."""
    variant = FITTING_VARIANT[example]
    times = example_samples(job, example, variant)
    estimates_table = _artifact_name(example, "estimates")
    for design in designs_of(job.settings["examples"]):
        where = design.scheme_keys
        rows: dict[str, dict[str, float | str]] = defaultdict(dict)  # by quantity, then method
        for d in job.compared(estimates_table, STATED, quantity="critical_value", **where):
            if not 0 < d.printed < math.inf:
                continue
            method = d.keys["method"]
            comparison = compare_example(times, design, method, variant, d.printed)
            for quantity, value, _ in quantities_of(comparison, part):
                # Of the estimates, only the length is computed from d.
                if part != "estimates" or quantity == "length":
                    rows[quantity][method] = value

        for cell in job.compared(_artifact_name(example, part), STATED, **where):
            if cell.text and cell.keys["method"] in rows[cell.quantity]:
                yield cell, rows[cell.quantity]


def _artifact_name(example: int, part: str) -> str:
    return f"table{table_number(example, part):02}"


def _agrees(text: str, value: float | str, se: float = 0, se_paper: float = 0) -> bool:
    """Return whether a printed text agrees with a value, by the audit's own rule."""
    if not isinstance(value, str):
        value = float(value)
    computed = ComputedCell(STATED, value, se, se_paper, se_paper_claimed=None, rounding=0)
    return compare(text, parse_number(text), computed).agrees
