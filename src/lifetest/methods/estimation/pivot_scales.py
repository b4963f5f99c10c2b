"""The five estimators of scale behind the prediction pivots of Lu, Wu and Lu (2009).

W1 to W4 are weighted means of the distances from the first observed failure to the later ones, and
are computed here. The fifth, Wa, is in `approximate_ml`. `PIVOT_SCALES` holds all five by name.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.arguments import require_two_failures
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.approximate_ml import approximate_ml_scale
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class DistanceWeights:
    """Weights on the distances from a sample's first value to its other values and to its gaps.

    Attributes
    ----------
    weights
        The weight of each observed value after the first.
    gaps
        For each inner gap, the column of the observed value just above it.
    gap_weights
        The weight of each gap's midpoint.
    """

    weights: Floats
    gaps: Integers
    gap_weights: Floats

    @classmethod
    def of_observed(cls, rank_weights: Floats, scheme: Scheme) -> Self:
        """From a weight for each rank 1..n, keep those of the observed ranks after the first."""
        require_two_failures(scheme)
        return cls(rank_weights[scheme.columns[1:]], np.empty(0, dtype=np.int64), np.empty(0))

    @classmethod
    def of_all(cls, rank_weights: Floats, scheme: Scheme) -> Self:
        """From a weight for each rank 1..n, keep all, by imputing the unobserved distances.

        A rank before the first observed one gets the first distance, a rank in a gap gets the
        distance to the gap's midpoint, and a running unit gets the last distance.
        """
        columns = scheme.columns
        weights = cls.of_observed(rank_weights, scheme).weights
        weights[0] += rank_weights[: columns[0]].sum()
        weights[-1] += rank_weights[scheme.last :].sum()
        gaps = np.flatnonzero(scheme.missed[1:]) + 1
        gap_weights = [rank_weights[columns[gap - 1] + 1 : columns[gap]].sum() for gap in gaps]
        return cls(weights, gaps, np.array(gap_weights))

    def normalised(self, total: float | None = None) -> Self:
        """Divide the weights by `total`, which by default is their sum."""
        total = total or self.weights.sum() + self.gap_weights.sum()
        return type(self)(self.weights / total, self.gaps, self.gap_weights / total)

    def arithmetic(self, samples: Floats) -> Floats:
        """Return Σ w t over the distances t of each sample."""
        to_values, to_midpoints = self._distances(samples)
        return to_values @ self.weights + to_midpoints @ self.gap_weights

    def geometric(self, samples: Floats) -> Floats:
        """Return Π t^w over the distances t of each sample; 0 if the first value is tied."""
        to_values, to_midpoints = self._distances(samples)
        with np.errstate(divide="ignore"):
            logs = np.log(to_values, out=to_values)
            return np.exp(logs @ self.weights + np.log(to_midpoints) @ self.gap_weights)

    def _distances(self, samples: Floats) -> tuple[Floats, Floats]:
        first = samples[..., :1]
        midpoints = (samples[..., self.gaps - 1] + samples[..., self.gaps]) / 2
        return np.subtract(samples[..., 1:], first, dtype=float), midpoints - first


def density_weights(n: int) -> Floats:
    """Return g(E Y(i)) for i = 1..n: the standard SEV density at each expected order statistic.

    Examples
    --------
    >>> density_weights(1).round(4)  # at minus Euler's constant
    array([0.3202])
    """
    return SEV.density(expected_order_statistics(SEV, n))


def distance_scale(samples: Floats, scheme: Scheme, *, impute: bool, geometric: bool) -> Floats:
    """Estimate the smallest extreme value scale by a weighted mean of distances.

    Let t_i be the distance from the first observed value to X(i), and let the weights w_i be the
    `density_weights`, normalised to sum to one::

        W1 = Σ w_i t_i,  W3 = Π t_i^w_i    over the observed ranks after the first
        W2 = Σ w_i t_i,  W4 = Π t_i^w_i    over the unobserved ranks as well

    Parameters
    ----------
    samples
        Observed values (logarithms of Weibull times), increasing along the last axis.
    scheme
        Their ranks.
    impute
        Whether unobserved ranks count too (W2 and W4), as `DistanceWeights.of_all` describes.
    geometric
        Whether to take the geometric mean (W3 and W4) or the arithmetic mean.

    Returns
    -------
    ndarray
        W for each sample.

    Notes
    -----
    W2 and W4 follow the paper's program and tables, not its equations 6 and 8: rank 1 has no
    weight, and the weights sum to one. The printed equations divide by the total weight of all n
    ranks. W4 is then not proportional to the scale, and gives no pivot.

    References
    ----------
    Lu, H.-L., Wu, T.-H. and Lu, H.-W. (2009). Prediction intervals for an ordered observation from
    Weibull distribution based on censored samples. Communications in Statistics - Simulation and
    Computation 38(2), 288-307. Equations 5 to 8, and Appendix 3.

    Examples
    --------
    >>> two = Scheme.first(2, 5)
    >>> distance_scale(np.array([[1.0, 4.0]]), two, impute=True, geometric=True).round(6)
    array([3.])
    """
    rank_weights = density_weights(scheme.n)
    rank_weights[0] = 0.0
    if impute:
        weights = DistanceWeights.of_all(rank_weights, scheme).normalised()
    else:
        weights = DistanceWeights.of_observed(rank_weights, scheme).normalised()
    return weights.geometric(samples) if geometric else weights.arithmetic(samples)


PIVOT_SCALES: dict[str, Callable[[Floats, Scheme], Floats]] = {
    "u1": partial(distance_scale, impute=False, geometric=False),
    "u2": partial(distance_scale, impute=True, geometric=False),
    "u3": partial(distance_scale, impute=False, geometric=True),
    "u4": partial(distance_scale, impute=True, geometric=True),
    "ua": approximate_ml_scale,
}
