"""Critical values by simulation, as Wu and Yu (2011) obtained them.

T, W and the errors X_i are defined in `margins`. The simulation uses neither the distribution of T
nor its independence of W, so it is an independent check on `critical_values`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.comparison.critical_values import check_level
from lifetest.methods.comparison.margins import margins
from lifetest.methods.estimation.exponential import SpacingSum
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally


def draw_groups(scheme: Scheme, groups: int, size: int, *, rng: np.random.Generator) -> Floats:
    """Draw life tests of unit exponential groups, as an array of shape (size, groups, observed).

    Examples
    --------
    >>> draw_groups(Scheme.first(3, 10), 4, 5, rng=np.random.default_rng(0)).shape
    (5, 4, 3)
    """
    return draw_hazards(scheme, size * groups, rng=rng).reshape(size, groups, scheme.seen)


@dataclass(frozen=True, eq=False)
class SimulatedMargins:
    """Simulated life tests, reduced to the statistics that T / W depends on.

    Attributes
    ----------
    errors
        X_1..X_k of each test.
    scales
        W of each test, a column for each estimator.

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Steps 1 to 6
    after Theorem 1.

    Examples
    --------
    >>> from lifetest.methods.estimation.exponential import scale_estimator
    >>> blue = scale_estimator(Scheme.first(6, 6))
    >>> tests = SimulatedMargins.draw([blue], 2, 100_000, rng=np.random.default_rng(0))
    >>> tests.quantile(0.95, "both").mean.round(1)
    array([2.6])
    """

    errors: Floats
    scales: Floats

    @classmethod
    def draw(
        cls, estimators: Sequence[SpacingSum], groups: int, draws: int, *, rng: np.random.Generator
    ) -> Self:
        """Simulate tests in blocks of bounded size; the estimators share one scheme."""
        scheme = estimators[0].scheme
        errors, scales = np.empty((draws, groups)), np.empty((draws, len(estimators)))
        for rows in row_blocks(draws, groups * scheme.last):
            samples = draw_groups(scheme, groups, rows.stop - rows.start, rng=rng)
            errors[rows] = scheme.n * samples[..., 0]
            pooled = samples.mean(axis=1)  # the estimators are linear
            scales[rows] = np.column_stack([estimator(pooled) for estimator in estimators])
        return cls(errors, scales)

    def quantile(self, level: float, target: str) -> Tally:
        """Return each estimator's d, the order statistic of T / W of rank ⌊N level⌋ + 1.

        The tally's mean is d and its `se` the Monte Carlo error. Tallies of separate runs merge.
        """
        return Tally.of(self.influences(level, target))

    def influences(self, level: float, target: str) -> Floats:
        """Return d plus each test's influence on d, with a column for each estimator.

        The values are d + (level - [T / W ≤ d]) / density, by Bahadur's representation of a sample
        quantile. Their mean is d, and the standard error of that mean is the error of d. The
        density is estimated from the order statistics three standard errors to either side of d.
        """
        check_level(level)
        ratios = margins(self.errors, target)[:, None] / self.scales
        draws = len(ratios)
        index = int(draws * level)
        offset = int(np.ceil(3 * np.sqrt(draws * level * (1 - level))))
        if index + offset >= draws or index < offset:
            raise InputError(f"{draws} draws are too few for a critical value of level {level}")
        indices = [index - offset, index, index + offset]
        low, quantile, high = np.partition(ratios, indices, axis=0)[indices]
        is_below = ratios <= quantile
        return quantile + (is_below.mean(axis=0) - is_below) * (high - low) * draws / (2 * offset)
