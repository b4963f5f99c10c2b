"""The small tables that support findings wu2011-1, 3, 5, 6 and 10.

They start from printed values, so they explain verdicts and decide none. The other findings have
modules of their own: `seed_search`, `misplaced_values` and `planes`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.wu2011.data import example_samples
from lifetest.papers.wu2011.designs import ONE_WEIGHT, PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of

# The row of Table 2 in which two digits of the AMLE's critical value seem to be swapped.
SWAPPED_DIGITS_ROW: dict[str, Any] = {"k": 6, "n": 24, "r": 3, "u": 5, "l": 2, "s": 1}

_WIDEST_GAP = PopulationDesign(k=4, n=24, r=0, u=3, l=6, s=0)
_LAST_DIGIT = 1e-4  # of the lengths in Tables 3 and 4
_MARK_NOTE = "marked a"  # how the files of published values record the mark for the shortest


def one_weight_estimates(job: Inputs) -> Table:
    """Set Table 10's θ̂ in one scheme without a gap beside ours, with two weights and with one."""
    where: dict[str, Any] = {"quantity": "theta_hat", "r": 3, "u": 3}
    two_weights = job.compared("table10", STATED, **where)
    one_weight = job.compared("table10", ONE_WEIGHT, **where)
    cells = []
    for stated, variant in zip(two_weights, one_weight, strict=True):
        keys = {"method": stated.keys["method"]}
        cells += [
            Cell(keys, "printed", stated.printed),
            Cell(keys, "two weights", stated.value),
            Cell(keys, "one weight", variant.value),
        ]
    title = "The estimate θ̂ of Example 2 under the scheme (3, 3, 0, 3)"
    return Table(Layout(["method"], ["quantity"], title, formats=".3f"), cells)


def amle_denominators(job: Inputs) -> Table:
    """Set a printed AMLE beside ours under three denominators, since equation 20 has lost its own.

    With c = n - r - l - s observed failures, we derived c - lα. The others are c and c + lα.
    """
    scheme = _WIDEST_GAP.scheme
    amle = estimator_of(_WIDEST_GAP, "AMLE")
    estimate = float(amle(example_samples(job, 2)[:, scheme.columns]).mean())
    denominator = (scheme.n - 1) / amle.weights[0]  # the numerator has n - 1 first spacings
    numerator = estimate * denominator
    (cell,) = job.compared(
        "table10", STATED, method="AMLE", quantity="theta_hat", **_WIDEST_GAP.scheme_keys
    )
    values = {
        "printed in Table 10": cell.printed,
        "divided by n − r − l − s − lα": estimate,
        "divided by n − r − l − s": numerator / scheme.seen,
        "divided by n − r − l − s + lα": numerator / (2 * scheme.seen - denominator),
    }
    cells = [Cell({"source": source}, "AMLE", value) for source, value in values.items()]
    title = "The AMLE of Example 2 under the scheme (0, 3, 6, 0)"
    return Table(Layout(["source"], ["quantity"], title, formats=".3f"), cells)


def swapped_digits(job: Inputs) -> Table:
    """Set the misprinted critical value and its neighbours in Tables 1 and 2 beside ours."""
    cells = []
    for artifact in ("table01", "table02"):
        for method in ("WME1", "AMLE", "BLUE"):
            keys = {"table": artifact, "method": method}
            for cell in job.compared(artifact, method=method, **SWAPPED_DIGITS_ROW):
                cells += [Cell(keys, "printed", cell.printed), Cell(keys, "ours", cell.value)]
    title = "Critical values for k = 6 and n = 24 under the scheme (3, 5, 2, 1)"
    return Table(Layout(["table", "method"], ["quantity"], title, formats=".3f"), cells)


def lost_cells(job: Inputs) -> Table:
    """Count each table's cells, and those that are illegible in our copy of the paper."""
    totals = Counter(row["artifact"] for row in job.verdicts())
    illegible = count_illegible(job)
    cells = []
    for artifact, total in totals.items():
        keys = {"table": artifact}
        cells += [Cell(keys, "cells", total), Cell(keys, "lost", illegible[artifact])]
    title = "Cells that cannot be read in our copy of the paper"
    return Table(Layout(["table"], ["quantity"], title, formats=".0f"), cells)


def count_illegible(job: Inputs) -> Counter[str]:
    """Count the illegible cells, by table."""
    return Counter(row["artifact"] for row in job.verdicts() if row["verdict"] == "illegible")


def key_text(keys: Mapping[str, Any]) -> str:
    """Write a cell's keys as the audit's verdicts do, such as "k=2;n=12"."""
    return ";".join(f"{name}={value}" for name, value in keys.items())


def shortest_marks(job: Inputs) -> Table:
    """Check the marks that Tables 3 and 4 put on the shortest interval of each row."""
    cells = []
    for artifact in ("table03", "table04"):
        for variant, label in ((STATED, "as stated"), (ONE_WEIGHT, "one weight")):
            lengths = list(_printed_lengths(job, artifact, variant))
            marked = [length for length in lengths if length.is_marked]
            unmarked = [length for length in lengths if not length.is_marked]
            counts = {
                "legible marks": len(marked),
                "on the least printed value": sum(length.is_least_printed for length in marked),
                "on a shortest interval": sum(length.is_shortest for length in marked),
                "on a clearly longer one": sum(length.is_clearly_longer for length in marked),
                "as short, but unmarked": sum(length.is_shortest for length in unmarked),
            }
            keys = {"table": artifact, "weights": label}
            cells += [Cell(keys, heading, count) for heading, count in counts.items()]
    title = "The marks for the shortest interval of a row"
    note = (
        "Shortest: our length is within 0.0001 of the least of its row. Clearly longer: it exceeds "
        "that by four standard errors of the paper's simulation."
    )
    return Table(Layout(["quantity"], ["table", "weights"], title, note, ".0f"), cells)


@dataclass(frozen=True)
class _PrintedLength:
    """A legible cell of Table 3 or 4, and how it compares with the rest of its row.

    Attributes
    ----------
    is_marked
        Whether the paper marks it as the shortest.
    is_least_printed
        Whether no legible value of the row is smaller.
    excess
        Our value for the cell, less our smallest value for the row.
    error
        Our standard error plus the paper's. The methods of a row share their samples, so this
        overstates the error of a difference.
    """

    is_marked: bool
    is_least_printed: bool
    excess: float
    error: float

    @property
    def is_shortest(self) -> bool:
        return self.excess <= _LAST_DIGIT

    @property
    def is_clearly_longer(self) -> bool:
        return self.excess > _LAST_DIGIT + STANDARD_ERRORS * self.error


def _printed_lengths(job: Inputs, artifact: str, variant: str) -> Iterator[_PrintedLength]:
    marked_keys = {
        row["keys"]
        for row in job.verdicts()
        if row["artifact"] == artifact and _MARK_NOTE in row["note"]
    }
    # Where the variant has a value of its own, it replaces the stated one.
    rows: dict[PopulationDesign, dict[str, Compared]] = defaultdict(dict)
    for cell in job.compared(artifact) + job.compared(artifact, variant):
        rows[PopulationDesign.of(cell.keys)][cell.keys["method"]] = cell

    for row in rows.values():
        legible = [cell for cell in row.values() if cell.text]
        shortest = min(cell.value for cell in row.values())
        for cell in legible:
            yield _PrintedLength(
                is_marked=key_text(cell.keys) in marked_keys,
                is_least_printed=cell.printed == min(other.printed for other in legible),
                excess=cell.value - shortest,
                error=cell.se + cell.se_paper,
            )
