"""Simultaneous intervals for each group's distance from the best and from the worst group.

The groups are two-parameter exponential, with a common scale and a common censoring scheme. The
best group has the largest location, and the worst has the smallest.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Flags, Floats
from lifetest.errors import InputError
from lifetest.methods.comparison.critical_values import critical_value
from lifetest.methods.comparison.margins import check_design
from lifetest.methods.estimation.exponential import SpacingSum, locations, scale_estimator
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True, eq=False)
class LocationComparison:
    """The result of `compare_locations`. The last axis runs over groups, any others over tests.

    All intervals and subsets hold simultaneously, with at least the level of the critical value.
    For an extreme that is not a target, the bounds are infinite and the subset holds all groups.

    Attributes
    ----------
    locations
        The estimates μ̂_i.
    scale
        The pooled estimate θ̂.
    critical_value
        d.
    allowance
        h = d θ̂ / n, the allowance for sampling error.
    target
        "both", "best" or "worst".
    """

    locations: Floats
    scale: Floats
    critical_value: float
    allowance: Floats
    target: str

    @classmethod
    def of(
        cls, samples: Floats, estimator: SpacingSum, factor: float, *, target: str = "both"
    ) -> Self:
        """Compare samples of shape (..., groups, observed), with `factor` as the critical value."""
        check_design(samples.shape[-2], target)
        scale = estimator(samples).mean(axis=-1)
        # In Fortran order, the extremes over a few groups of many tests are far quicker to find.
        estimates = np.asfortranarray(locations(samples, estimator.scheme, scale[..., None]))
        return cls(estimates, scale, factor, factor * scale / estimator.scheme.n, target)

    @property
    def below_best(self) -> Floats:
        """The upper limit of each distance from the best: max(0, max of the others - μ̂_i + h)."""
        return self._upper_limits(self.locations, "best")

    @property
    def above_worst(self) -> Floats:
        """The upper limit of each distance from the worst: max(0, μ̂_i - min of the others + h)."""
        return self._upper_limits(-self.locations, "worst")

    @property
    def best_cutoff(self) -> Floats:
        """The smallest μ̂_i with which a group may still be the best: max μ̂ - h."""
        return self.locations.max(axis=-1) - self._allowance("best")

    @property
    def worst_cutoff(self) -> Floats:
        """The largest μ̂_i with which a group may still be the worst: min μ̂ + h."""
        return self.locations.min(axis=-1) + self._allowance("worst")

    @property
    def best_subset(self) -> Flags:
        """Which groups may be the best."""
        return self.locations >= self.best_cutoff[..., None]

    @property
    def worst_subset(self) -> Flags:
        """Which groups may be the worst."""
        return self.locations <= self.worst_cutoff[..., None]

    def covers(self, truth: Floats) -> Flags:
        """Return whether every interval contains its distance, given the true locations."""
        covers_best = truth.max() - truth <= self.below_best
        covers_worst = truth - truth.min() <= self.above_worst
        return (covers_best & covers_worst).all(axis=-1)

    def selects(self, truth: Floats) -> Flags:
        """Return whether the subsets contain the true extremes. Of ties, the last is the best."""
        order = np.argsort(truth, kind="stable")
        return self.worst_subset[..., order[0]] & self.best_subset[..., order[-1]]

    def _allowance(self, extreme: str) -> Floats:
        if self.target in ("both", extreme):
            return self.allowance
        return self.allowance + np.inf

    def _upper_limits(self, values: Floats, extreme: str) -> Floats:
        largest = values.max(axis=-1, keepdims=True)
        is_largest = values == largest
        is_sole_largest = is_largest & (is_largest.sum(axis=-1, keepdims=True) == 1)
        second_largest = np.where(is_largest, -np.inf, values).max(axis=-1, keepdims=True)
        largest_of_others = np.where(is_sole_largest, second_largest, largest)
        return np.maximum(largest_of_others - values + self._allowance(extreme)[..., None], 0)


def compare_locations(
    samples: ArrayLike,
    scheme: Scheme,
    *,
    method: str = "blue",
    level: float = 0.95,
    target: str = "both",
) -> LocationComparison:
    """Bound every group's distance from the largest and the smallest location, simultaneously.

    With the `critical_value` d and the allowance h = d θ̂ / n, the intervals are::

        0 ≤ max μ - μ_i ≤ max(0, max_{j≠i} μ̂_j - μ̂_i + h)
        0 ≤ μ_i - min μ ≤ max(0, μ̂_i - min_{j≠i} μ̂_j + h)

    The best group is among those within h of max μ̂, and the worst among those within h of min μ̂.

    Parameters
    ----------
    samples
        The observed failure times in increasing order, of shape (..., groups, observed).
    scheme
        The observed ranks, the same in every group.
    method
        The estimator of scale: "blue", "amle" or "wme1" to "wme12".
    level
        A lower bound on the probability that all intervals and subsets hold.
    target
        "both", or "best" or "worst" for shorter intervals about one extreme.

    Returns
    -------
    LocationComparison

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Theorem 1
    and equation 24 give the intervals, and section 4 and equation 25 the subsets.

    Examples
    --------
    >>> lots = [[10, 11, 13, 17], [30, 32, 33, 38], [31, 32, 36, 37]]
    >>> result = compare_locations(lots, Scheme.first(4, 5))
    >>> result.best_subset, result.worst_subset
    (array([False,  True,  True]), array([ True, False, False]))
    >>> result.below_best.round(1)
    array([25.7,  5.7,  3.7])
    """
    samples = validate_groups(samples, scheme)
    groups = samples.shape[-2]
    estimator = scale_estimator(scheme, method, groups=groups)
    factor = critical_value(estimator, groups=groups, level=level, target=target)
    return LocationComparison.of(samples, estimator, factor, target=target)


def validate_groups(samples: ArrayLike, scheme: Scheme) -> Floats:
    """Return samples of shape (..., groups, observed) as an array, or raise an InputError.

    Examples
    --------
    >>> validate_groups([[1, 2], [4, 3]], Scheme.first(2, 5))
    Traceback (most recent call last):
    lifetest.errors.InputError: the failure times of each group must be in increasing order
    """
    shape_rule = f"each group must have one time for each of the scheme's {scheme.seen} seen ranks"
    try:
        samples = np.asarray(samples, dtype=float)
    except ValueError as error:
        raise InputError(shape_rule) from error
    if samples.ndim < 2 or samples.shape[-1] != scheme.seen:
        raise InputError(f"{shape_rule}, but the samples have shape {samples.shape}")
    check_design(samples.shape[-2], "both")
    if not np.isfinite(samples).all():
        raise InputError("the failure times must be finite numbers")
    spacings = np.diff(samples)
    if (spacings < 0).any():
        raise InputError("the failure times of each group must be in increasing order")
    if not spacings.any(axis=(-2, -1)).all():
        raise InputError("a scale needs two different failure times in at least one group")
    return samples
