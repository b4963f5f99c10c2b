"""Scale estimates from weighted distances to the first seen failure (Lu, Wu and Lu 2009)."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.checks import require_two_failures
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class Distances:
    """Weights on the distances of a sample's values, and its gaps' midpoints, from its first.

    Attributes
    ----------
    seen
        The weight of each seen rank after the first.
    gaps, gap_weights
        For each gap, the column of the seen value just above it, and the weight of its midpoint.
    """

    seen: Floats
    gaps: Integers
    gap_weights: Floats

    @classmethod
    def of_seen(cls, weights: Floats, scheme: Scheme) -> Self:
        """Keep, of one weight for each rank 1..n, those of the seen ranks after the first."""
        require_two_failures(scheme)
        return cls(weights[scheme.columns[1:]], np.empty(0, dtype=np.int64), np.empty(0))

    @classmethod
    def of_all(cls, weights: Floats, scheme: Scheme) -> Self:
        """Give each unseen rank's weight to the distance that stands in for it.

        Ranks before the first seen one take the first distance, ranks in a gap its midpoint, and
        units still running the last distance.
        """
        seen, columns = cls.of_seen(weights, scheme).seen, scheme.columns
        seen[0] += weights[: columns[0]].sum()
        seen[-1] += weights[scheme.last :].sum()
        gaps = np.flatnonzero(scheme.missed[1:]) + 1
        inside = [weights[columns[gap - 1] + 1 : columns[gap]].sum() for gap in gaps]
        return cls(seen, gaps, np.array(inside))

    def divided(self, total: float | None = None) -> Self:
        """Divide the weights by a total, by default their own, which makes a mean equivariant."""
        total = total or self.seen.sum() + self.gap_weights.sum()
        return type(self)(self.seen / total, self.gaps, self.gap_weights / total)

    def arithmetic(self, samples: Floats) -> Floats:
        """Return Σ w t over the distances t of each sample."""
        values, midpoints = self._distances(samples)
        return values @ self.seen + midpoints @ self.gap_weights

    def geometric(self, samples: Floats) -> Floats:
        """Return Π t^w over the distances t of each sample; 0 if the first value is tied."""
        values, midpoints = self._distances(samples)
        with np.errstate(divide="ignore"):
            return np.exp(
                np.log(values, out=values) @ self.seen + np.log(midpoints) @ self.gap_weights
            )

    def _distances(self, samples: Floats) -> tuple[Floats, Floats]:
        first = samples[..., :1]
        midpoints = (samples[..., self.gaps - 1] + samples[..., self.gaps]) / 2
        return np.subtract(samples[..., 1:], first, dtype=float), midpoints - first


def density_weights(n: int) -> Floats:
    """Return g(E Y(i)) for i = 1..n: the extreme value density at each expected order statistic.

    Examples
    --------
    >>> density_weights(1).round(4)  # at minus Euler's constant
    array([0.3202])
    """
    return SEV.density(expected_order_statistics(SEV, n))


def distance_scale(samples: Floats, scheme: Scheme, *, unseen: bool, geometric: bool) -> Floats:
    """Estimate scale by a weighted mean of the distances t_i = X(i) - X(first seen).

    The weights are `density_weights`, scaled to sum to one. The paper's equations 5 to 8 are
    W1 and W3 (seen ranks only) and W2 and W4 (all ranks). Its equation 8 does not scale the
    weights so, and gives no pivot. As in the paper's tables, rank 1 has no weight.

    Parameters
    ----------
    samples
        Seen values, increasing along the last axis.
    scheme
        Their ranks.
    unseen
        Whether unseen ranks count too, as `Distances.of_all` describes.
    geometric
        Whether to take the geometric mean in place of the arithmetic one.

    Examples
    --------
    >>> two = Scheme.first(2, 5)
    >>> distance_scale(np.array([[1.0, 4.0]]), two, unseen=True, geometric=True).round(6)
    array([3.])
    """
    weights = density_weights(scheme.n)
    weights[0] = 0.0
    distances = (Distances.of_all if unseen else Distances.of_seen)(weights, scheme).divided()
    return distances.geometric(samples) if geometric else distances.arithmetic(samples)
