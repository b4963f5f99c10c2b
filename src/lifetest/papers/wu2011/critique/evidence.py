"""Checks that start from printed numbers. They support findings, and change no verdict."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import compare as compare_with_print
from lifetest.audit.cells import Computed
from lifetest.files.printed_numbers import parse_number
from lifetest.papers.wu2011.data import AUTHORS_VARIANT, sample
from lifetest.papers.wu2011.designs import ONE_WEIGHT, Design, designs_of
from lifetest.papers.wu2011.examples import PARTS, compare, entries, table_number

GRIDS = ("table01", "table02", "table03", "table04")
PRINTED_D = "printed_d"


def as_fitting(job: Inputs, artifact: str) -> list[Compared]:
    """Return a table's legible cells beside `one_weight` where l = 0, and `stated` elsewhere."""
    with_gap = [cell for cell in job.compared(artifact) if cell.keys["l"] != "0"]
    return [cell for cell in with_gap + job.compared(artifact, ONE_WEIGHT) if cell.text]


def misplaced_cells(job: Inputs) -> Table:
    """List the cells of Tables 1 to 4 that miss, and the sound columns with their digits."""
    cells = []
    for artifact in GRIDS:
        legible = as_fitting(job, artifact)
        holders: dict[tuple[Design, str], list[str]] = {}
        for cell in legible:
            if cell.agrees:
                holders.setdefault((Design.of(cell.keys), cell.text), []).append(
                    cell.keys["method"]
                )
        for cell in legible:
            if not cell.agrees:
                keys = {"table": artifact, **cell.keys}
                twins = holders.get((Design.of(cell.keys), cell.text), ["none"])
                cells += [
                    Cell(keys, "printed", cell.text),
                    Cell(keys, "computed", cell.value),
                    Cell(keys, "same digits", " ".join(twins)),
                ]
    title = "Cells of Tables 1 to 4 that miss even with the weights that fit the tables"
    note = "Same digits: the columns of that row which print this value, and agree."
    cells = cells or [Cell({"table": "none"}, "printed", "none")]
    return Table(Layout(list(cells[0].keys), ["quantity"], title, note), cells)


def misplaced_rows(job: Inputs) -> Table:
    """List the rows with another column's digits, and whether undoing one shift restores them."""
    cells = []
    for artifact in GRIDS:
        rows: dict[Design, list[Compared]] = {}
        for cell in as_fitting(job, artifact):
            rows.setdefault(Design.of(cell.keys), []).append(cell)
        for design, row in rows.items():
            sound = {cell.text for cell in row if cell.agrees}
            if misplaced := sum(not cell.agrees and cell.text in sound for cell in row):
                keys = {"table": artifact} | design._asdict()
                cells += [
                    Cell(keys, "cells in the wrong column", misplaced),
                    Cell(keys, "restored by one shift", "yes" if is_shifted(row) else "no"),
                ]
    title = "Rows of Tables 1 to 4 with values that belong to another column"
    note = "A shift: one of two equal neighbours is dropped, and a later value is repeated."
    cells = cells or [Cell({"table": "none"}, "cells in the wrong column", 0)]
    return Table(Layout(list(cells[0].keys), ["quantity"], title, note, ".0f"), cells)


def is_shifted(row: Sequence[Compared]) -> bool:
    """Whether every cell agrees once one value is doubled and a later repeat is removed.

    Columns that are one estimator must then have the same digits.
    """
    texts = [cell.text for cell in row]
    for dropped, repeated in itertools.combinations(range(len(row)), 2):
        if texts[repeated] == texts[repeated - 1]:
            restored = texts[: dropped + 1] + texts[dropped:repeated] + texts[repeated + 1 :]
            pairs = list(zip(restored, row, strict=True))
            twins_equal = all(
                text == other_text or not math.isclose(cell.value, other.value, rel_tol=1e-8)
                for (text, cell), (other_text, other) in itertools.combinations(pairs, 2)
            )
            if twins_equal and all(_agrees(text, c.value, c.se, c.se_paper) for text, c in pairs):
                return True
    return False


def printed_d(job: Inputs) -> Table:
    """Count the examples' cells that follow, to the last digit, from the printed d."""
    cells = []
    for example in AUTHORS_VARIANT:
        for part in PARTS:
            counts: Counter[str] = Counter()
            for cell, own, others in _from_printed_d(job, example, part):
                counts["cells"] += 1
                if _agrees(cell.text, own):
                    counts["agree"] += 1
                elif any(_agrees(cell.text, other) for other in others):
                    counts["fit another column"] += 1
            keys = {"table": f"table{table_number(example, part):02}"}
            cells += [Cell(keys, c, counts[c]) for c in ("cells", "agree", "fit another column")]
    title = "Legible cells that depend on d, computed from the d of Tables 6 and 10"
    note = "Nothing is random here, so a number must agree within one unit of its last digit."
    return Table(Layout(["table"], ["quantity"], title, note, ".0f"), cells)


def _from_printed_d(
    job: Inputs, example: int, part: str
) -> Iterator[tuple[Compared, float | str, list[float | str]]]:
    variant = AUTHORS_VARIANT[example]
    times = sample(job, example, variant)
    source, artifact = (f"table{table_number(example, name):02}" for name in ("estimates", part))
    for design in designs_of(job.settings["examples"]):
        rows: dict[str, dict[str, float | str]] = {}
        for cell in job.compared(source, STATED, quantity="critical_value", **design.scheme_keys):
            if 0 < cell.printed < math.inf:
                result = compare(times, design, cell.keys["method"], variant, cell.printed)
                for name, value, _ in entries(result, part):
                    if part != "estimates" or name == "length":
                        rows.setdefault(name, {})[cell.keys["method"]] = value
        for cell in job.compared(artifact, STATED, **design.scheme_keys):
            row = rows.get(cell.quantity, {})
            if cell.text and cell.keys["method"] in row:
                yield cell, row[cell.keys["method"]], list(row.values())


def _agrees(text: str, value: float | str, se: float = 0, se_paper: float = 0) -> bool:
    ours = Computed(
        PRINTED_D, value if isinstance(value, str) else float(value), se, se_paper, None, 0
    )
    return compare_with_print(text, parse_number(text), ours).agrees
