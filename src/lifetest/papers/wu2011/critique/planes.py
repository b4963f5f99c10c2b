"""Our checks of Example 2, on the air conditioners of four planes (findings wu2011-7 and 8).

Table 9 holds the 24 smallest values of each plane's record. We analyse those, the whole records,
and the 24 earliest values of each, which are a random sample where the smallest are not.
"""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.comparison.equal_scales import gamma_ratio_test
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.data import example_samples, plane_records
from lifetest.papers.wu2011.designs import METHODS, designs_of
from lifetest.papers.wu2011.examples import LABELS, compare_example, format_subset

# The three data sets, as the tables name them.
TRIMMED = "Table 9"
WHOLE = "whole records"
EARLIEST = "earliest values"


def earliest_values(job: Inputs) -> Floats:
    """Return as many of each plane's earliest values as Table 9 has, a sorted row for each."""
    n = example_samples(job, 2).shape[1]
    return np.sort([record[:n] for record in plane_records(job)])


def equal_scales(job: Inputs) -> Table:
    """Test whether the planes share one scale, by three forms of the likelihood ratio test."""
    data_sets = {
        TRIMMED: list(example_samples(job, 2)),
        WHOLE: plane_records(job),
        EARLIEST: list(earliest_values(job)),
    }
    cells = []
    for name, groups in data_sets.items():
        sizes = np.array([len(times) for times in groups], dtype=float)
        unbiased = np.array([_unbiased_scale(times) for times in groups])
        maximum_likelihood = unbiased * (sizes - 1) / sizes
        # Each form is the estimates, their gamma shapes, and whether Bartlett's correction applies.
        forms = {
            "likelihood ratio": (maximum_likelihood, sizes, False),
            "with n − 1": (unbiased, sizes - 1, False),
            "Bartlett's": (unbiased, sizes - 1, True),
        }
        for form, (scales, shapes, corrected) in forms.items():
            test = gamma_ratio_test(scales, shapes, corrected=corrected)
            keys = {"data": name, "test": form}
            cells += [
                Cell(keys, "pooled scale", np.average(scales, weights=shapes)),
                Cell(keys, "statistic", test.statistic),
                Cell(keys, "p", test.p_value),
            ]
    layout = Layout(
        rows=["data", "test"],
        columns=["quantity"],
        title="Do the planes share one scale?",
        formats={"pooled scale": ".1f", "statistic": ".2f", "p": ".3f"},
    )
    return Table(layout, cells)


def smallest_and_earliest(job: Inputs) -> Table:
    """Compare the planes by the BLUE, on Table 9 and on the earliest values."""
    grid = CriticalValueGrid.read(job)
    blue = METHODS.index("BLUE")
    data_sets = {TRIMMED: example_samples(job, 2), EARLIEST: earliest_values(job)}
    cells = []
    for name, times in data_sets.items():
        for design in designs_of(job.settings["examples"]):
            d = grid.row(design, "critical_value", "both")
            comparison = compare_example(times, design, "BLUE", STATED, d.value[blue])
            length_se = d.se[blue] * comparison.scale / design.n
            keys = {"data": name} | design.scheme_keys
            cells += [
                Cell(keys, "theta_hat", comparison.scale),
                Cell(keys, "length", comparison.allowance, se=length_se),
                Cell(keys, "subset_lower", format_subset(comparison.worst_subset)),
                Cell(keys, "subset_upper", format_subset(comparison.best_subset)),
            ]
    layout = Layout(
        rows=list(cells[0].keys),
        columns=["quantity"],
        title="Example 2 by the BLUE, on the smallest and on the earliest values of each record",
        formats=".1f",
        labels=LABELS,
    )
    return Table(layout, cells)


def _unbiased_scale(times: Floats) -> Floats:
    blue = scale_estimator(Scheme.complete(len(times)))
    return blue(np.sort(times))
