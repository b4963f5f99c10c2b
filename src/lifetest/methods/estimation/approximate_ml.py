"""The approximate maximum likelihood estimator (AMLE) of the smallest extreme value scale.

Let z be the standardised observed values, and ξ the standard quantiles at the probabilities
rank / (n + 1). The score, which is the gradient of the log-likelihood in z, is replaced by its
first-order Taylor expansion a - M (z - ξ). Here M is minus the Hessian at ξ, and is tridiagonal.
The likelihood equation for the scale then becomes a quadratic.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.arguments import require_two_failures
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class LinearScore:
    """The linearised score a - M (z - ξ).

    Attributes
    ----------
    quantiles
        ξ, the point of the expansion.
    value
        a, the score at ξ.
    diagonal, off_diagonal
        The entries of the symmetric tridiagonal matrix M.
    """

    quantiles: Floats
    value: Floats
    diagonal: Floats
    off_diagonal: Floats

    @classmethod
    def of(cls, scheme: Scheme, missed: Floats | None = None) -> Self:
        """Linearise the score under a scheme. `missed`, if given, replaces `scheme.missed`."""
        require_two_failures(scheme)
        counts = scheme.missed if missed is None else missed
        p = np.array(scheme.ranks) / (scheme.n + 1)
        hazard = -np.log1p(-p)  # exp ξ, which is both the hazard and the cumulative hazard
        density = (1 - p) * hazard
        density_slope = density * (1 - hazard)

        # The failures missed just below an observed rank add count × ln(width) to the
        # log-likelihood. `upper` and `lower` are the densities at the gap's ends over its width.
        width = np.diff(p, prepend=0)
        upper, lower = density / width, density[:-1] / width[1:]
        value = 1 - hazard + counts * upper
        diagonal = hazard + counts * (upper**2 - density_slope / width)
        value[:-1] -= counts[1:] * lower
        diagonal[:-1] += counts[1:] * (lower**2 + density_slope[:-1] / width[1:])
        off_diagonal = -counts[1:] * lower * upper[1:]

        # Each running unit adds -exp z at the last observed failure.
        value[-1] -= scheme.running * hazard[-1]
        diagonal[-1] += scheme.running * hazard[-1]
        return cls(np.log(hazard), value, diagonal, off_diagonal)

    def matvec(self, vector: Floats) -> Floats:
        """Return the product of M and a vector."""
        product = self.diagonal * vector
        product[:-1] += self.off_diagonal * vector[1:]
        product[1:] += self.off_diagonal * vector[:-1]
        return product

    def quadratic(self, samples: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the centre C and the coefficients D and E of each sample X.

        They are defined in `approximate_ml_scale`.
        """
        row_sums = self.matvec(np.ones_like(self.value))
        centre = samples @ (row_sums / row_sums.sum())
        x = samples - centre[..., None]
        linear = x @ (self.value + self.matvec(self.quantiles))
        gaps = np.flatnonzero(self.off_diagonal)
        cross_terms = 2 * (x[..., gaps] * x[..., gaps + 1]) @ self.off_diagonal[gaps]
        return centre, linear, x**2 @ self.diagonal + cross_terms

    def root(self, linear: Floats, squares: Floats) -> Floats:
        """Return the positive root σ of c σ² + D σ - E, where D is `linear` and E is `squares`."""
        failures = len(self.value)
        return (np.sqrt(linear**2 + 4 * failures * squares) - linear) / (2 * failures)


def approximate_ml_scale(samples: Floats, scheme: Scheme) -> Floats:
    """Return the approximate maximum likelihood estimate of the smallest extreme value scale.

    For a sample X of c observed values, and with a, M and ξ from `LinearScore`::

        C = 1'MX / 1'M1,  x = X - C,  D = (a + Mξ)'x,  E = x'Mx
        W = (√(D² + 4cE) - D) / (2c)

    Parameters
    ----------
    samples
        Observed values (logarithms of Weibull times), increasing along the last axis.
    scheme
        Their ranks, with any number of gaps.

    Returns
    -------
    ndarray
        W for each sample.

    Notes
    -----
    This is the paper's Wa. The paper names the estimator but gives no formula, so the derivation
    is ours. For schemes with an inner gap, its Table A5 was computed with a different formula.

    References
    ----------
    Lu, H.-L., Wu, T.-H. and Lu, H.-W. (2009). Prediction intervals for an ordered observation from
    Weibull distribution based on censored samples. Communications in Statistics - Simulation and
    Computation 38(2), 288-307. Equation 9.

    Examples
    --------
    >>> logs = np.array([-2.02, -1.66, -1.36, -1.15, -0.61, -0.45])
    >>> round(float(approximate_ml_scale(logs, Scheme.from_runs(2, 4, 2, 2, 10))), 3)
    0.892
    """
    score = LinearScore.of(scheme)
    _, linear, squares = score.quadratic(samples)
    return score.root(linear, squares)
