"""Small tables that set the printed cells of one finding beside what was tried for them."""

from collections import Counter
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.wu2011.critique.evidence import GRIDS
from lifetest.papers.wu2011.data import sample
from lifetest.papers.wu2011.designs import ONE_WEIGHT, Design
from lifetest.papers.wu2011.variants import estimator

SWAPPED: dict[str, Any] = {"k": 6, "n": 24, "r": 3, "u": 5, "l": 2, "s": 1}
_WIDE_GAP = Design(4, 24, 0, 3, 6, 0)


def one_weight_estimates(job: Inputs) -> Table:
    """Show Table 10's θ̂ in one scheme without a gap, under both weightings."""
    where: dict[str, Any] = {"quantity": "theta_hat", "r": 3, "u": 3}
    cells = []
    for two, one in zip(
        *(job.compared("table10", v, **where) for v in (STATED, ONE_WEIGHT)), strict=True
    ):
        columns = {"printed": two.printed, "two weights": two.value, "one weight": one.value}
        cells += [Cell({"method": two.keys["method"]}, *pair) for pair in columns.items()]
    title = "The estimate θ̂ of Example 2 under the scheme (3, 3, 0, 3)"
    return Table(Layout(["method"], ["quantity"], title, "", ".3f"), cells)


def amle_readings(job: Inputs) -> Table:
    """Show Example 2's AMLE, in the scheme with the widest gap, under three denominators."""
    scheme, amle = _WIDE_GAP.scheme, estimator(_WIDE_GAP, "AMLE")
    value = float(amle(sample(job, 2)[:, scheme.columns]).mean())
    denominator = (scheme.n - 1) / amle.weights[0]  # the first spacing counts for n - 1 units
    (cell,) = job.compared(
        "table10", STATED, method="AMLE", quantity="theta_hat", **_WIDE_GAP.scheme_keys
    )
    readings = {
        "printed in Table 10": cell.printed,
        "divided by n − r − l − s − lα": value,
        "divided by n − r − l − s": value * denominator / scheme.seen,
        "divided by n − r − l − s + lα": value * denominator / (2 * scheme.seen - denominator),
    }
    cells = [Cell({"source": name}, "AMLE", reading) for name, reading in readings.items()]
    title = "The AMLE of Example 2 under the scheme (0, 3, 6, 0)"
    return Table(Layout(["source"], ["quantity"], title, "", ".3f"), cells)


def swapped_digits(job: Inputs) -> Table:
    """Show the one critical value that is too small, beside its neighbours in both tables."""
    cells = [
        Cell({"table": artifact, "method": method}, name, value)
        for artifact in GRIDS[:2]
        for method in ("WME1", "AMLE", "BLUE")
        for cell in job.compared(artifact, method=method, **SWAPPED)
        for name, value in (("printed", cell.printed), ("ours", cell.value))
    ]
    title = "Critical values for k = 6 and n = 24 under the scheme (3, 5, 2, 1)"
    return Table(Layout(["table", "method"], ["quantity"], title, "", ".3f"), cells)


def lost_cells(job: Inputs) -> Table:
    """Count each table's cells, and those that our copy has lost."""
    verdicts = job.verdicts()
    lost = Counter(row["artifact"] for row in verdicts if row["verdict"] == "illegible")
    cells = [
        Cell({"table": artifact}, name, count)
        for artifact, total in Counter(row["artifact"] for row in verdicts).items()
        for name, count in (("cells", total), ("lost", lost[artifact]))
    ]
    title = "Cells that cannot be read in our copy of the paper"
    return Table(Layout(["table"], ["quantity"], title, "", ".0f"), cells)
