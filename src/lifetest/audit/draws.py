"""Whole tables, drawn from our replications as a paper with fewer of them would print them."""

import functools
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.cells import Computed

Draws = NDArray[np.float32]  # the drawn tables run along the last axis

DRAWS = 4000
_OUR_DRAWS = 1000  # our side varies less, so each of its draws serves several of the paper's
_LEAST_SCALE = 0.3  # a resample of a rare event may have no spread at all


@dataclass(frozen=True, eq=False)
class Errors:
    """How a cell errs in each drawn table.

    Attributes
    ----------
    paper, ours
        The error of the printed mean and of our mean, each in its own standard errors.
    scale
        Our estimate of those standard errors, over the true ones. For a skewed cell it is low
        just when our mean is, which lengthens the upper tail of z.
    """

    paper: Draws
    ours: Draws
    scale: Draws

    def chance_of_miss(self, computed: Computed, unit: float) -> float:
        """Return the share of the tables in which the cell falls outside its tolerance."""
        error = math.hypot(computed.se, computed.se_paper)
        tolerance = STANDARD_ERRORS * error * self.scale + unit / 2 + computed.rounding
        difference = self.paper * computed.se_paper - self.ours * computed.se
        return float(np.mean(np.abs(difference) > tolerance))


def draw_errors(computed: Iterable[Computed], paper_replications: int) -> dict[int, Errors]:
    """Resample the replications of all cells together; return each one's errors by `id(terms)`."""
    by_length = defaultdict(list)
    for ours in computed:
        if ours.terms is not None:
            by_length[len(ours.terms)].append(ours.terms)
    errors: dict[int, Errors] = {}
    for length, own in by_length.items():
        terms = np.array(own, dtype=np.float32)
        terms -= terms.mean(axis=1, keepdims=True)
        spread = terms.std(axis=1, keepdims=True)
        terms /= np.where(spread > 0, spread, 1)
        paper = terms / math.sqrt(paper_replications) @ _picks(length, paper_replications, DRAWS)
        picks = _picks(length, length, _OUR_DRAWS)
        means, squares = terms @ picks / length, np.square(terms) @ picks / length
        scales = np.sqrt(np.maximum(squares - means**2, _LEAST_SCALE**2))
        repeated = (np.tile(x, DRAWS // _OUR_DRAWS) for x in (means * math.sqrt(length), scales))
        errors |= dict(zip(map(id, own), map(Errors, paper, *repeated), strict=True))
    return errors


@functools.lru_cache(maxsize=2)
def _picks(length: int, size: int, draws: int) -> Draws:
    """Count how often each of `length` replications is picked for each sample of `size`."""
    rng = np.random.default_rng([length, size, draws])
    counts = np.empty((draws, length), dtype=np.float32)
    for row in counts:
        if size <= 10 * length:
            row[:] = np.bincount(rng.integers(length, size=size), minlength=length)
        else:
            row[:] = rng.multinomial(size, np.full(length, 1 / length))
    return counts.T
