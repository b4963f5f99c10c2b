"""Estimators of location and scale that are linear in the order statistics.

Table 1 of Lu, Wu and Lu (2009) reports the mean and standard deviation of such estimates. Here
those moments are exact, because the moments of the order statistics come from quadrature.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.arguments import require_two_failures
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.samples.moments import expected_order_statistics, order_covariances
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class LinearEstimator:
    """A linear estimator of location and scale, with its exact moments.

    Attributes
    ----------
    weights
        Shape (2, observed): the first row gives the location and the second the scale.
    mean, covariance
        The moments of the two estimates at location 0 and scale 1.
    """

    weights: Floats
    mean: Floats
    covariance: Floats

    def __call__(self, samples: Floats) -> Floats:
        """Return the location and the scale of each sample, along the last axis."""
        return samples @ self.weights.T


@dataclass(frozen=True)
class OrderMoments:
    """The moments of the observed standard order statistics, and the estimators built from them.

    Attributes
    ----------
    means, covariances
        The vector e and the matrix V.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> moments = OrderMoments.of(NORMAL, Scheme.first(4, 4))
    >>> moments.best_unbiased().weights[0].round(6)  # the sample mean
    array([0.25, 0.25, 0.25, 0.25])
    """

    means: Floats
    covariances: Floats

    @classmethod
    def of(cls, family: Family, scheme: Scheme) -> Self:
        """Compute the moments for a family and a scheme."""
        require_two_failures(scheme)
        means = expected_order_statistics(family, scheme.n)[scheme.columns]
        return cls(means, order_covariances(family, scheme.ranks, scheme.n))

    def best_unbiased(self) -> LinearEstimator:
        """Return the best linear unbiased estimator (BLUE).

        It is generalised least squares on A = (1, e), with the weights (A'V⁻¹A)⁻¹ A'V⁻¹.

        References
        ----------
        Lloyd, E. H. (1952). Least-squares estimation of location and scale parameters using order
        statistics. Biometrika 39, 88-95.
        """
        design = np.column_stack([np.ones_like(self.means), self.means])
        weighted_design = np.linalg.solve(self.covariances, design)
        return self._estimator(np.linalg.solve(design.T @ weighted_design, weighted_design.T))

    def best_invariant(self) -> LinearEstimator:
        """Return the best linear invariant estimator (BLIE), of least mean squared error.

        References
        ----------
        Mann, N. R., Schafer, R. E. and Singpurwalla, N. D. (1974). Methods for Statistical Analysis
        of Reliability and Life Data. Wiley.
        """
        return self.to_invariant(self.best_unbiased())

    def to_invariant(self, unbiased: LinearEstimator) -> LinearEstimator:
        """Shrink unbiased estimates (m, s) to biased ones with a smaller mean squared error.

        With their covariance matrix C, the scale is s / (1 + C₂₂) and the location m - C₁₂ × scale.
        """
        scale = unbiased.weights[1] / (1 + unbiased.covariance[1, 1])
        location = unbiased.weights[0] - unbiased.covariance[0, 1] * scale
        return self._estimator(np.stack([location, scale]))

    def simplified_unbiased(self) -> LinearEstimator:
        """Return an unbiased estimator whose weights need only the means e.

        With X(k) the last observed value, the scale is Σ (X(k) - X(i)) / Σ (e_k - e_i) and the
        location is X(k) - e_k × scale.
        """
        last = np.eye(len(self.means))[-1]  # the weights that pick out X(k)
        scale = len(last) * last - 1
        scale /= scale @ self.means
        return self._estimator(np.stack([last - self.means[-1] * scale, scale]))

    def _estimator(self, weights: Floats) -> LinearEstimator:
        covariance = weights @ self.covariances @ weights.T
        return LinearEstimator(weights, weights @ self.means, covariance)
