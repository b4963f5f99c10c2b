"""Small tables that set the printed cells of one finding beside what was tried for them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.linear import OrderMoments
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.critique.evidence import (
    APPENDIX,
    EXAMPLE2,
    LOST_DIGIT,
    MISLABELLED,
    implied_percentiles,
    is_replayed,
)
from lifetest.papers.lu2009.critique.pseudo_code import literal_scales
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN, METHODS
from lifetest.papers.lu2009.variants import scale

Row = tuple[Mapping[str, Any], Mapping[str, Any]]  # the keys, and a value for each column

SIMPLIFIED = "simplified_unbiased"
_MOMENTS = {"mu_mean": "μ mean", "mu_sd": "μ sd", "sigma_mean": "σ mean", "sigma_sd": "σ sd"}


def relabelled_rows(job: Inputs) -> Table:
    """Show one percentile of each pivot for the labelled design and for the one that fits."""
    where: dict[str, Any] = {**MISLABELLED, "j": 8, "level": 0.95}
    rows: list[Row] = []
    for method, artifact in APPENDIX.items():
        labelled, other = (job.compared(artifact, v, **where)[0] for v in (STATED, "as_run_r2_k5"))
        columns = {"ours as labelled": labelled.value, "ours for r = 2, k = 5": other.value}
        rows.append(({"method": method}, {"printed": labelled.printed} | columns))
    return _table("The 95% points for j = 8 in the rows labelled (10, 3, 4, 0, 0, 3)", rows)


def lost_digit(job: Inputs) -> Table:
    """Show the row of Table A3 whose last percentile is too small."""
    where = {name: value for name, value in LOST_DIGIT.items() if name != "level"}
    rows = (
        ({"level": cell.keys["level"]}, {"printed": cell.printed, "ours": cell.value})
        for cell in job.compared("tableA3", **where)
    )
    return _table("Percentiles of U3 for j = 5 in the design (10, 0, 3, 0, 0, 7)", rows)


def sigma_means(job: Inputs) -> Table:
    """Show Table 1's mean of σ beside that of the two estimators."""
    cells = (job.compared("table01", v, quantity="sigma_mean") for v in (STATED, SIMPLIFIED))
    rows = (
        ({"n": a.keys["n"]}, {"printed": a.printed, "BLIE": a.value, "simplified": b.value})
        for a, b in zip(*cells, strict=True)
    )
    return _table("The mean estimate of σ = 1 in Table 1, and that of two estimators", rows)


def other_estimators(job: Inputs) -> Table:
    """Show the exact moments of four linear estimators for Table 1's three puzzling rows."""
    rows: list[Row] = []
    for n in (13, 40, 60):
        printed = job.compared("table01", n=n)
        moments = OrderMoments.of(SEV, Scheme.first(int(printed[0].keys["k"]), n))
        simplified = moments.simplified_unbiased()
        estimators = {
            "BLIE": moments.best_invariant(),
            "BLUE": moments.best_unbiased(),
            "simplified": simplified,
            "simplified, made invariant": moments.made_invariant(simplified),
        }
        own = {_MOMENTS[cell.quantity]: cell.printed for cell in printed}
        rows.append(({"n": n, "source": "printed"}, own))
        for name, one in estimators.items():
            values = np.column_stack([one.mean.round(12) + 0.0, np.sqrt(one.covariance.diagonal())])
            columns = dict(zip(_MOMENTS.values(), values.flat, strict=True))
            rows.append(({"n": n, "source": name}, columns))
    return _table("Three rows of Table 1 beside the exact moments of four estimators", rows, ".4f")


def table04_percentiles(job: Inputs) -> Table:
    """Show Table 4's percentiles beside the appendix's, ours, and the least that is possible."""
    (outcome,) = (o for o in job.simulation("example_limits") if o.design["example"] == "example2")
    ranks = [c.keys["j"] for c in job.cells("table04", method="U1", quantity="percentile")]
    least = dict(zip(ranks, outcome["range"].mean, strict=True))
    rows: list[Row] = []
    for cell in job.compared("table04", quantity="percentile"):
        where: dict[str, Any] = {**EXAMPLE2, "j": cell.keys["j"], "level": 0.95}
        (appendix,) = job.compared(APPENDIX[cell.keys["method"]], **where)
        columns = {"Table 4": cell.printed, "appendix": appendix.printed, "ours": cell.value}
        bound = {"least possible": least[cell.keys["j"]]} if cell.keys["method"] != "Ua" else {}
        rows.append((cell.keys, columns | bound))
    note = "Least possible: the percentile when W is the whole range of the first ten failures."
    return _table("The 95% points of Example 2, as printed in two places", rows, ".4f", note)


def conditional_readings(job: Inputs) -> Table:
    """Show Table 3's conditional limits beside ours at two levels and on two scales."""
    from lifetest.methods.prediction.conditional import conditional_limit  # loads scipy

    logs, scheme = read_example(job, "example1")
    listed = np.array([cell.printed for cell in job.compared("example1")])
    readings: dict[str, tuple[Floats, float, Callable[[Any], Any]]] = {
        "90% limit of the log time, as headed": (logs, 0.90, float),
        "90% limit of the time": (logs, 0.90, np.exp),
        "95% limit of the time": (logs, 0.95, np.exp),
        "the same, from logarithms to two places": (logs.round(2), 0.95, np.exp),
        "the same, from logarithms to three places": (logs.round(3), 0.95, np.exp),
        "the same, from the logarithms as printed": (np.sort(listed), 0.95, np.exp),
    }
    rows: list[Row] = []
    for estimator in ("MLE", "BLIE"):
        cells = job.compared("table03", method=f"CMd_{estimator}", quantity="upper")
        printed = {f"j = {cell.keys['j']}": cell.printed for cell in cells}
        rows.append(({"source": f"printed for the {estimator}"}, printed))
    ranks = [int(cell.keys["j"]) for cell in cells]
    for name, (values, level, shown) in readings.items():
        if np.isfinite(values).all():
            limits = [shown(conditional_limit(values, scheme, rank=j, level=level)) for j in ranks]
        else:
            limits = ["a print is unreadable"] * len(ranks)
        rows.append(({"source": name}, {f"j = {j}": x for j, x in zip(ranks, limits, strict=True)}))
    return _table("The conditional upper limits of Table 3, and six ways to compute them", rows)


def length_gaps(job: Inputs) -> Table:
    """Show how far apart Table 2's lengths for U1, U2 and Ua are, in each printed row."""
    cells = (
        job.compared("table02", method=method, quantity="average_length")
        for method in ("U1", "U2", "Ua")
    )

    def gap(lengths: Sequence[float]) -> float:
        return 100 * (max(lengths) / (min(lengths) or np.nan) - 1)

    rows = (
        (
            {name: value for name, value in row[0].keys.items() if name not in ("j", "method")},
            {"printed": gap([c.printed for c in row]), "ours": gap([c.value for c in row])},
        )
        for row in zip(*cells, strict=True)
    )
    title = "How much longer (%) the longest of U1, U2 and Ua is than the shortest, in Table 2"
    return _table(title, rows, ".1f")


def pseudo_code(job: Inputs) -> Table:
    """Show Example 2's W by the equations, by the pseudo-code, and as its limits imply."""
    logs, scheme = read_example(job, "example2")
    rows: list[Row] = []
    for method, literal in zip(METHODS, literal_scales(logs, EXAMPLE2), strict=False):
        upper = job.compared("table04", method=method, quantity="upper")[0]
        where: dict[str, Any] = {**EXAMPLE2, "j": upper.keys["j"], "level": 0.95}
        (percentile,) = job.compared(APPENDIX[method], **where)
        columns = {
            "implied by the printed limit": (upper.printed - logs[-1])
            / np.float64(percentile.printed),
            "equations": scale(logs, scheme, method, STATED),
            "equations with Appendix 3's weights": scale(logs, scheme, method, AS_RUN),
            "pseudo-code to the letter": literal,
        }
        rows.append(({"method": method}, columns))
    return _table("The estimate of scale W in Example 2", rows)


def table02_slips(job: Inputs) -> Table:
    """List the lengths of Table 2 that imply another percentile than the appendix prints."""
    rows: list[Row] = [
        (cell.keys, {"appendix": tabulated, "implied by Table 2": used})
        for cell, used, tabulated in implied_percentiles(job)
        if not is_replayed(tabulated, used)
    ]
    title = "Lengths of Table 2 that imply another 95% point than the appendix prints"
    return _table(title, rows or [({"method": "none"}, {"appendix": "none"})], ".6f")


def _table(title: str, rows: Iterable[Row], formats: str = ".3f", note: str = "") -> Table:
    cells = [Cell(keys, name, value) for keys, columns in rows for name, value in columns.items()]
    return Table(Layout(list(cells[0].keys), ["quantity"], title, note, formats), cells)
