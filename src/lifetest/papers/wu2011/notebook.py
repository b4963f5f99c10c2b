"""What notebooks/wu2011.ipynb calls. The names in `__all__` are stable (docs/notebooks.md)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from lifetest.analysis.design import CensoringDesign
from lifetest.files.records import read_records
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample, each_group
from lifetest.methods.comparison.simulation import SimulatedMargins
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.methods.samples.scheme import Scheme
from lifetest.notebook.parameters import paper_file, read_data, require_few_units

__all__ = ["common_ranks", "load_sample", "simulate_critical_value"]

_EXAMPLE_SCHEME = Scheme.from_runs(2, 5, 2, 13, 2)  # the first of Example 2's censoring schemes
_DRAWS = 100_000


def load_sample(data: Any, n: Any, read_options: Any) -> Sample:
    """Read the user's file, or the paper's Example 2."""
    return read_data(data, n, read_options, *_example())


def _example() -> tuple[Sample, int]:
    """Return Example 2 after censoring, and the number of units in each group."""
    rows = read_records(paper_file("wu2011", "table09_planes.csv"))
    observed = [row for row in rows if row.number("rank") in _EXAMPLE_SCHEME.ranks]
    columns = {
        "rank": [row.number("rank") for row in observed],
        "hours": [row.number("hours") for row in observed],
        "group": [f"plane {row['plane']}" for row in observed],
    }
    sample = replace(read_sample(columns), source="the air conditioners of four planes")
    return sample, _EXAMPLE_SCHEME.n


def common_ranks(sample: Sample) -> tuple[tuple[int, ...], int]:
    """Return the ranks of the observed failures, and the number of units, in each group.

    They are the same in all groups of a sample that `lifetest.compare` has accepted.
    """
    scheme = CensoringDesign.of(each_group(sample)[0]).scheme
    require_few_units(sample.source, scheme.n * len(sample.labels))
    return scheme.ranks, scheme.n


def simulate_critical_value(
    ranks: Sequence[int], n: int, groups: int, method: str, level: float, rng: np.random.Generator
) -> tuple[float, float]:
    """Simulate the critical value d for comparing groups with both the best and the worst.

    Parameters
    ----------
    ranks, n
        The ranks of the observed failures, and the number of units, in each group.
    groups
        The number of groups.
    method
        The estimator of the scale: "blue", "amle" or "wme1" to "wme12".
    level
        The probability that all intervals and subsets hold together.
    rng
        Source of randomness.

    Returns
    -------
    value, se
        The critical value, and its Monte Carlo standard error.
    """
    estimator = scale_estimator(Scheme(n, tuple(ranks)), method)
    margins = SimulatedMargins.draw([estimator], groups, _DRAWS, rng=rng)
    critical_value = margins.quantile(level, "both")[0]
    return float(critical_value.mean), float(critical_value.se)
