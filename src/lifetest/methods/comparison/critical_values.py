"""Critical values of the comparison with the best and the worst, without simulation.

The critical value d is a quantile of T / W, where T is the margin (see `margins`) and W the pooled
estimate of scale divided by θ. W is a function of the spacings above the first observed failure, so
it is independent of T, and d solves E P(T > d W | W) = 1 - level.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.comparison.exponential_sums import ExponentialSum
from lifetest.methods.comparison.margins import margin_tail
from lifetest.methods.estimation.exponential import SpacingSum
from lifetest.methods.numerics.roots import quantile_from_tail

MAX_LEVEL = 0.99999  # the tail is accurate to about 1e-11, which leaves six digits here
_MIN_TAIL_FOR_DENSITY = 1e-9  # below this, the density is mostly approximation error


@dataclass(frozen=True, eq=False)
class StudentisedMargin:
    """The distribution of T / W on the positive axis.

    Attributes
    ----------
    tail
        P(T > t).
    scales, shapes
        W is the sum of independent gamma variables with these parameters.

    Examples
    --------
    >>> from lifetest.methods.estimation.exponential import scale_estimator
    >>> from lifetest.methods.samples.scheme import Scheme
    >>> ratio = StudentisedMargin.of(scale_estimator(Scheme.first(24, 24)), groups=4)
    >>> round(ratio.cdf(ratio.quantile(0.95)), 9)
    0.95
    """

    tail: ExponentialSum
    scales: Floats
    shapes: Floats

    @classmethod
    def of(
        cls, estimator: SpacingSum, *, groups: int, target: str = "both", refinement: int = 1
    ) -> Self:
        """Return the distribution when θ̂ is the mean of the estimator over the groups."""
        scheme = estimator.scheme
        tail = margin_tail(groups, scheme.n, scheme.ranks[0], target, refinement)
        relative = estimator.coefficients / estimator.mean
        if relative.min() < 0:
            raise InputError("this estimate of scale can be negative under this scheme: use blue")
        # Equal coefficients merge into one gamma variable. Most of the BLUE's and the AMLE's are
        # equal but for rounding.
        rounded = (relative / relative.max()).round(13)
        _, first, counts = np.unique(rounded, return_index=True, return_counts=True)
        return cls(tail, estimator.coefficients[first] / groups, groups * counts.astype(float))

    def cdf(self, factor: float) -> float:
        """Return P(T / W ≤ factor), the minimum coverage with this critical value."""
        return 1 - self.tail.expectation(factor * self.scales, self.shapes)[0]

    def density(self, factor: float) -> float:
        """Return the density of T / W."""
        return -self.tail.expectation(factor * self.scales, self.shapes)[1] / factor

    def covariance(self, factor: float) -> float:
        """Return the covariance of W with the indicator of T / W ≤ factor."""
        return -self.tail.covariance(factor * self.scales, self.shapes) / factor

    def quantile(self, level: float) -> float:
        """Solve P(T / W ≤ d) = level for d."""
        check_level(level)

        def tail_at(factor: float) -> tuple[float, float]:
            tail, derivative = self.tail.expectation(factor * self.scales, self.shapes)
            density = -derivative / factor if tail > _MIN_TAIL_FOR_DENSITY else 0.0
            return tail, density

        # The damping rate of the fitted tail is about the reciprocal of T's scale.
        start = 5 / float(self.tail.rates[0].real * (self.scales @ self.shapes))
        return quantile_from_tail(tail_at, level, start=start, tolerance=1e-6)


def check_level(level: float) -> None:
    """Raise an InputError for a level at which d may not be positive, or accurate to six digits.

    Examples
    --------
    >>> check_level(95)
    Traceback (most recent call last):
    lifetest.errors.InputError: level must lie above 0.5 and be at most 0.99999, not 95
    """
    if not 0.5 < level <= MAX_LEVEL:
        raise InputError(f"level must lie above 0.5 and be at most {MAX_LEVEL}, not {level}")


def critical_value(
    estimator: SpacingSum, *, groups: int, level: float = 0.95, target: str = "both"
) -> float:
    """Return the critical value d, which solves P(T / W ≤ d) = level.

    The intervals with the allowance d θ̂ / n then hold simultaneously with at least that
    probability. The paper estimates d by simulation; the numerical integration is ours.

    Parameters
    ----------
    estimator
        Gives each group's estimate of scale; θ̂ is their mean. It carries the scheme.
    groups
        The number of groups, 2 to 1000.
    level
        Above 0.5 and at most 0.99999.
    target
        "both", "best" or "worst".

    Returns
    -------
    float

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Theorem 1
    and Table 1 for "both"; Remark 1 and Table 2 for "best".

    Examples
    --------
    Two complete samples have the closed form v (10^(1/v) - 1), with v = 2 (n - 1).

    >>> from lifetest.methods.estimation.exponential import scale_estimator
    >>> from lifetest.methods.samples.scheme import Scheme
    >>> round(critical_value(scale_estimator(Scheme.first(6, 6)), groups=2), 6)
    2.589254
    """
    return StudentisedMargin.of(estimator, groups=groups, target=target).quantile(level)
