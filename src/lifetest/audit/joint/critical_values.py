"""Critical values that hold the familywise error rate of many statistics at one level."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats

_LARGEST_SKEWNESS = 2
_SMALLEST_SKEWNESS = 1e-3  # the transformation divides by it


@dataclass(frozen=True)
class AcceptanceRegion:
    """A lower and an upper critical value for each of several statistics.

    Attributes
    ----------
    null
        The statistics under the null hypothesis, with shape (statistics, replicates).
    low, high
        The critical values. `low` is -inf for a one-sided statistic.
    sds
        The null standard deviations.
    """

    null: Floats
    low: Floats
    high: Floats
    sds: Floats

    @classmethod
    def from_null(cls, null: Floats, one_sided: int, level: float) -> Self:
        """Find the critical values by the single-step maximum method [1]_.

        Each statistic is standardised to x, and mapped to a nearly normal score by the cube root
        transformation [2]_ for its skewness g,

            score = (6 / g) ((1 + g x / 2)^(1/3) - 1) + g / 6,

        so that skewed statistics do not use up the level. The 1 - `level` quantile of the largest
        score of each replicate is then mapped back to the scale of each statistic.

        Parameters
        ----------
        null
            Replicates of the statistics under the null hypothesis, a row for each statistic.
        one_sided
            The number of statistics, in the last rows, that are significant only when large.
        level
            The probability, under the null hypothesis, that any statistic is significant.

        Returns
        -------
        AcceptanceRegion

        References
        ----------
        .. [1] Westfall, P. H. and Young, S. S. (1993). Resampling-Based Multiple Testing:
           Examples and Methods for p-Value Adjustment. Wiley, New York.
        .. [2] Wilson, E. B. and Hilferty, M. M. (1931). The distribution of chi-square.
           Proceedings of the National Academy of Sciences 17, 684-688.

        Examples
        --------
        >>> null = np.random.default_rng(0).standard_normal((1, 100_000))
        >>> AcceptanceRegion.from_null(null, one_sided=0, level=0.05).high.round(1)
        array([2.])
        """
        means = null.mean(axis=1, keepdims=True)
        sds = null.std(axis=1, keepdims=True) + 1e-30
        x = (null - means) / sds
        skewness = (x * x * x).mean(axis=1, keepdims=True)
        skewness = skewness.clip(-_LARGEST_SKEWNESS, _LARGEST_SKEWNESS)
        skewness[np.abs(skewness) < _SMALLEST_SKEWNESS] = _SMALLEST_SKEWNESS

        scores = _normal_scores(x, skewness)
        is_two_sided = np.arange(len(null)) < len(null) - one_sided
        largest_scores = np.where(is_two_sided[:, None], np.abs(scores), scores).max(axis=0)
        critical_score = np.quantile(largest_scores, 1 - level)

        low = means + sds * _from_normal_score(-critical_score, skewness)
        high = means + sds * _from_normal_score(critical_score, skewness)
        return cls(null, np.where(is_two_sided, low[:, 0], -np.inf), high[:, 0], sds[:, 0])

    def excess(self, statistics: Floats) -> Floats:
        """Return how far each statistic lies outside the region, in sds; negative if inside."""
        return np.maximum(statistics - self.high, self.low - statistics) / self.sds

    def power(self, shifts: Floats) -> float:
        """Return the greatest power of any one of the first statistics, against these shifts."""
        count = len(shifts)
        null = self.null[:count].T
        is_rejected = (null < self.low[:count] - shifts) | (null > self.high[:count] - shifts)
        return float(is_rejected.mean(axis=0).max())


def _normal_scores(x: Floats, skewness: Floats) -> Floats:
    scores = 6 / skewness * (np.cbrt(1 + skewness * x / 2) - 1) + skewness / 6
    # The implied gamma distribution ends abruptly on its short side, so there x is its own score.
    return np.where(skewness * x < 0, x, scores)


def _from_normal_score(score: float, skewness: Floats) -> Floats:
    x = 2 / skewness * ((1 + skewness * (score - skewness / 6) / 6) ** 3 - 1)
    return np.where(skewness * score < 0, score, x)
