"""Prediction intervals for a future failure: under one model, and under any of several.

Chiang, Wang, Tsai and Li (2018) give point predictions only. These intervals are our addition, and
use their notation: X(r) is the last observed failure, and X(s) is the one to predict.
"""

import functools
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.methods.arguments import Side, median_and_ends
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.location_scale_ml import ml_scale
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class Interval:
    """Limits for each sample, and their Monte Carlo errors. An open side is infinite.

    Examples
    --------
    >>> Interval(np.array([0.0, 2.0]), np.array([1.0, np.inf])).covers(3.0)
    array([False,  True])
    """

    lower: Floats
    upper: Floats
    lower_se: Floats | float = 0.0
    upper_se: Floats | float = 0.0

    @property
    def width(self) -> Floats:
        """The distance between the limits."""
        return self.upper - self.lower

    def covers(self, value: Floats) -> Flags:
        """Return whether each interval contains its value."""
        return (self.lower <= value) & (value <= self.upper)

    def rescaled(self, origin: Floats, scale: Floats) -> Self:
        """Return the limits of origin + scale U, when these are the limits of U."""
        lower, upper = origin + scale * self.lower, origin + scale * self.upper
        return type(self)(lower, upper, scale * self.lower_se, scale * self.upper_se)


def ml_pivot(family: Family, scheme: Scheme, draws: int, *, rng: np.random.Generator) -> Pivot:
    """Simulate U = (X(s) - X(r)) / σ̂, with σ̂ the maximum likelihood scale, for all later ranks.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import SEV
    >>> pivot = ml_pivot(SEV, Scheme.first(8, 12), 20_000, rng=np.random.default_rng(0))
    >>> round(pivot.percentile(rank=9, level=0.5).value, 1)
    0.2
    """
    return Pivot.simulate(family, scheme, ml_scale(family), draws, rng=rng)


def pivot_limits(pivot: Pivot, rank: int, *, level: float = 0.95, side: Side = "two") -> Interval:
    """Return the interval that contains the pivot U with the given probability.

    Its `rescaled(x(r), σ̂)` is the prediction interval, exact under the pivot's model.

    Parameters
    ----------
    pivot, rank
        The simulated pivot, with any estimator of scale, and the rank to predict.
    level
        The coverage.
    side
        "two" for equal tails; "upper" or "lower" for that limit alone.

    Returns
    -------
    Interval
        The percentiles of U, with their Monte Carlo errors.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> pivot = ml_pivot(NORMAL, Scheme.first(8, 12), 20_000, rng=np.random.default_rng(0))
    >>> interval = pivot_limits(pivot, 12, level=0.9).rescaled(100.0, 10.0)
    >>> print(f"{interval.lower:.0f} to {interval.upper:.0f}")
    105 to 136
    """
    _, lower_probability, upper_probability = median_and_ends(level, side)
    lower, lower_se = -np.inf, 0.0
    upper, upper_se = np.inf, 0.0
    if side != "upper":
        percentile = pivot.percentile(rank, lower_probability)
        lower, lower_se = percentile.value, percentile.se
    if side != "lower":
        percentile = pivot.percentile(rank, upper_probability)
        upper, upper_se = percentile.value, percentile.se
    return Interval(np.asarray(lower), np.asarray(upper), lower_se, upper_se)


def envelope(*intervals: Interval) -> Interval:
    """Return the smallest interval that contains all those given; NaN if any of them is.

    If one of the models is right, the envelope covers at least as often as that model's interval.
    The interval of a model that was selected from the same data has no such guarantee.

    Examples
    --------
    >>> both = envelope(Interval(1.0, 4.0), Interval(2.0, 6.0))
    >>> print(both.lower, both.upper)
    1.0 6.0
    """
    return functools.reduce(_envelope_of_two, intervals)


def _envelope_of_two(one: Interval, other: Interval) -> Interval:
    return Interval(
        np.minimum(one.lower, other.lower),
        np.maximum(one.upper, other.upper),
        np.where(one.lower <= other.lower, one.lower_se, other.lower_se),
        np.where(one.upper >= other.upper, one.upper_se, other.upper_se),
    )
