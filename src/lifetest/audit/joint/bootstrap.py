"""The Monte Carlo errors of a whole table, bootstrapped from the replications that we kept.

A *bootstrap table* is one resample of those replications for the paper, at its replication count,
and one for us. All cells are resampled together, which keeps their skewness and their correlation.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifetest.arrays import Floats, Integers
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.cells import ComputedCell

BootstrapArray = NDArray[np.float32]  # the bootstrap tables run along the last axis

REPLICATES = 4000
_OUR_REPLICATES = 1000  # our error is the smaller, so each resample serves several tables
_SMALLEST_SE_RATIO = 0.3  # a resample of a rare event may have no variance at all
_GROUP_OFFSET = 7  # tables; any shift that differs between groups would do


@dataclass(frozen=True, eq=False)
class BootstrapErrors:
    """One cell's Monte Carlo errors in each bootstrap table.

    Attributes
    ----------
    paper, ours
        The error of the paper's mean and of our mean, each divided by its standard error.
    se_ratio
        Our estimate of those standard errors, divided by their true values. For a right-skewed
        cell it is low when our mean is low, which lengthens the upper tail of z.
    """

    paper: BootstrapArray
    ours: BootstrapArray
    se_ratio: BootstrapArray

    def miss_probability(self, computed: ComputedCell, unit: float) -> float:
        """Return the share of the tables in which the cell falls outside its tolerance."""
        se = math.hypot(computed.se, computed.se_paper)
        tolerance = STANDARD_ERRORS * se * self.se_ratio + unit / 2 + computed.rounding
        difference = self.paper * computed.se_paper - self.ours * computed.se
        return float(np.mean(np.abs(difference) > tolerance))


def bootstrap_errors(
    cells: Iterable[ComputedCell], paper_replications: int
) -> dict[int, BootstrapErrors]:
    """Return the errors of each cell that kept its replications, by `id(cell.terms)`."""
    terms_by_length = defaultdict(list)
    for cell in cells:
        if cell.terms is not None:
            terms_by_length[len(cell.terms)].append(cell.terms)
    errors: dict[int, BootstrapErrors] = {}
    for terms in terms_by_length.values():
        errors.update(zip(map(id, terms), _resample(terms, paper_replications), strict=True))
    return errors


def make_groups_independent(errors: BootstrapArray, groups: Integers) -> BootstrapArray:
    """Return the cells' errors, with each group's taken from different bootstrap tables."""
    shifted = np.empty_like(errors)
    for group in np.unique(groups):
        members = groups == group
        shifted[members] = np.roll(errors[members], _GROUP_OFFSET * group, axis=1)
    return shifted


def _resample(terms_of_cells: list[Floats], paper_replications: int) -> Iterator[BootstrapErrors]:
    terms = np.array(terms_of_cells, dtype=np.float32)
    length = terms.shape[1]
    terms -= terms.mean(axis=1, keepdims=True)
    sds = terms.std(axis=1, keepdims=True)
    terms /= np.where(sds > 0, sds, 1)

    paper_counts = _resample_counts(length, paper_replications, REPLICATES)
    paper = terms / math.sqrt(paper_replications) @ paper_counts

    our_counts = _resample_counts(length, length, _OUR_REPLICATES)
    means = terms @ our_counts / length
    mean_squares = np.square(terms) @ our_counts / length
    se_ratios = np.sqrt(np.maximum(mean_squares - means**2, _SMALLEST_SE_RATIO**2))
    repeats = REPLICATES // _OUR_REPLICATES
    ours = np.tile(means * math.sqrt(length), repeats)
    return map(BootstrapErrors, paper, ours, np.tile(se_ratios, repeats))


@functools.lru_cache(maxsize=2)
def _resample_counts(length: int, size: int, resamples: int) -> BootstrapArray:
    """Return how often each of `length` replications occurs in each resample of `size`."""
    rng = np.random.default_rng([length, size, resamples])
    counts = np.empty((resamples, length), dtype=np.float32)
    for row in counts:
        if size <= 10 * length:  # the same distribution, by whichever way is faster
            row[:] = np.bincount(rng.integers(length, size=size), minlength=length)
        else:
            row[:] = rng.multinomial(size, np.full(length, 1 / length))
    return counts.T
