"""Example 2 beside the whole plane records, of which Table 9 holds the smallest values."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.comparison.equal_scales import gamma_ratio_test
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.wu2011.data import plane_records, sample
from lifetest.papers.wu2011.designs import METHODS, designs_of
from lifetest.papers.wu2011.examples import LABELS, compare, digits
from lifetest.papers.wu2011.values import Values

TRIMMED, WHOLE, EARLIEST = "Table 9", "whole records", "earliest values"


def earliest(job: Inputs) -> Floats:
    """Return as many of each plane's first intervals as Table 9 has, sorted: a true sample."""
    n = sample(job, 2).shape[1]
    return np.sort([record[:n] for record in plane_records(job)])


def equal_scales(job: Inputs) -> Table:
    """Test for a common scale in three usual ways, on Table 9 and on the records behind it."""
    data = {TRIMMED: [*sample(job, 2)], WHOLE: plane_records(job), EARLIEST: [*earliest(job)]}
    cells = []
    for name, groups in data.items():
        sizes = np.array([len(times) for times in groups], dtype=float)
        unbiased = np.array([scale_estimator(Scheme.complete(len(t)))(np.sort(t)) for t in groups])
        tests = {
            "likelihood ratio": (unbiased * (sizes - 1) / sizes, sizes, False),
            "with n − 1": (unbiased, sizes - 1, False),
            "Bartlett's": (unbiased, sizes - 1, True),
        }
        for test, (scales, shapes, corrected) in tests.items():
            result = gamma_ratio_test(scales, shapes, corrected=corrected)
            figures = {
                "pooled scale": np.average(scales, weights=shapes),
                "statistic": result.statistic,
                "p": result.p_value,
            }
            cells += [Cell({"data": name, "test": test}, *figure) for figure in figures.items()]
    formats = {"pooled scale": ".1f", "statistic": ".2f", "p": ".3f"}
    title = "Do the planes share one scale?"
    return Table(Layout(["data", "test"], ["quantity"], title, formats=formats), cells)


def time_order(job: Inputs) -> Table:
    """Compare the planes by the BLUE, on Table 9 and on each plane's earliest intervals."""
    values, blue = Values.read(job), METHODS.index("BLUE")
    cells = []
    for name, times in {TRIMMED: sample(job, 2), EARLIEST: earliest(job)}.items():
        for design in designs_of(job.settings["examples"]):
            row = values.row(design, "critical_value", "both")
            result = compare(times, design, "BLUE", STATED, row.value[blue])
            keys = {"data": name} | design.scheme_keys
            cells += [
                Cell(keys, "theta_hat", result.scale),
                Cell(keys, "length", result.allowance, se=row.se[blue] * result.scale / design.n),
                Cell(keys, "subset_lower", digits(result.worst_subset)),
                Cell(keys, "subset_upper", digits(result.best_subset)),
            ]
    title = "Example 2 by the BLUE, on the smallest and on the earliest values of each record"
    return Table(Layout(list(cells[0].keys), ["quantity"], title, "", ".1f", LABELS), cells)
