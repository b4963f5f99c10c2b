"""The fourteen estimators of Wu and Yu (2011) for the two-parameter exponential distribution.

Each estimator of the scale θ is a weighted sum of the spacings between neighbouring observed
failures. By Rényi's representation such a sum is θ Σ c_i E_i, with independent unit exponentials
E_i. So its distribution is known, and it is independent of the first observed failure.

The paper allows one inner gap of missed failures. Here the BLUE and the AMLE allow any number.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.samples.order_statistics import spacing_means
from lifetest.methods.samples.scheme import Scheme

# The unobserved failures that each weighted moment estimator (WME) counts, and at which time:
#   early       those before the first observed failure, at the second observed failure
#   gap_start   those in the gap, at the observed failure before it
#   gap_end     those in the gap, at the observed failure after it
#   running     the units still running, at the last observed failure
IMPUTED_FAILURES = {
    "wme1": (),
    "wme2": ("early", "gap_start", "running"),
    "wme3": ("early", "gap_end", "running"),
    "wme4": ("gap_start", "running"),
    "wme5": ("gap_end", "running"),
    "wme6": ("early", "gap_start"),
    "wme7": ("early", "gap_end"),
    "wme8": ("gap_start",),
    "wme9": ("gap_end",),
    "wme10": ("early", "running"),
    "wme11": ("running",),
    "wme12": ("early",),
}
METHODS = (*IMPUTED_FAILURES, "amle", "blue")


@dataclass(frozen=True, eq=False)
class SpacingSum:
    """A weighted sum of the spacings between neighbouring observed failures.

    Attributes
    ----------
    scheme
        The observed ranks.
    weights
        One for each spacing, so one fewer than the observed failures.

    Examples
    --------
    >>> spread = SpacingSum(Scheme(3, (1, 3)), np.array([1.0]))
    >>> float(spread(np.array([2.0, 9.0]))), spread.mean, spread.variance
    (7.0, 1.5, 1.25)
    """

    scheme: Scheme
    weights: Floats

    def __call__(self, samples: Floats) -> Floats:
        """Return the sum for each sample; the last axis runs over the observed ranks."""
        return np.diff(samples) @ self.weights

    @cached_property
    def coefficients(self) -> Floats:
        """The c_i of θ Σ c_i E_i, for each rank after the first observed one, up to the last."""
        rank_weights = np.repeat(self.weights, np.diff(self.scheme.ranks))
        return rank_weights * _inner_spacing_means(self.scheme)

    @property
    def mean(self) -> float:
        """The sum's mean at θ = 1."""
        return float(self.coefficients.sum())

    @property
    def variance(self) -> float:
        """The sum's variance at θ = 1."""
        return float(self.coefficients @ self.coefficients)


def scale_estimator(
    scheme: Scheme, method: str = "blue", *, groups: int = 1, split: int | None = None
) -> SpacingSum:
    """Return an estimator of the exponential scale θ by name.

    - "blue", the best linear unbiased estimator, weights each spacing by its mean over its
      variance.
    - "amle", the approximate maximum likelihood estimator, solves the likelihood equation with the
      term of each gap linearised.
    - "wme1" to "wme12", the weighted moment estimators, are the `minimum_mse_combination` of two
      `moment_sums`.

    Parameters
    ----------
    scheme
        The observed ranks, at least two. The weighted moment estimators allow one inner gap.
    method
        One of `METHODS`.
    groups
        How many samples' estimates will be averaged. The weighted moment estimators minimise the
        mean squared error of that average.
    split
        As in `moment_sums`; the other methods do not use it.

    Returns
    -------
    SpacingSum
        Call it on samples to get their estimates.

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Equations 3
    to 17 (WME), 20 (AMLE) and 22 (BLUE).

    Examples
    --------
    >>> times = np.array([10.0, 12.0, 15.0])  # 17 units of time on test after the first failure
    >>> [round(float(scale_estimator(Scheme.first(3, 5), m)(times)), 3) for m in ("blue", "amle")]
    [8.5, 5.667]
    """
    if method not in METHODS:
        raise InputError(f"method must be blue, amle or wme1 to wme12, not {method!r}")
    if scheme.seen < 2:
        raise InputError("a scale needs at least 2 timed failures in each sample, not 1")
    if method == "blue":
        return _best_linear_unbiased(scheme)
    if method == "amle":
        return _approximate_ml(scheme)
    return minimum_mse_combination(moment_sums(scheme, method, split=split), groups=groups)


def locations(samples: Floats, scheme: Scheme, scale: Floats) -> Floats:
    """Estimate the location of each sample from its first observed failure Y(a), of rank a.

    The estimate is Y(a) - θ̂ Σ 1 / (n - j + 1), summed over j ≤ a.

    Parameters
    ----------
    samples, scheme
        The observed times, increasing along the last axis, and their ranks.
    scale
        The estimate θ̂.

    Returns
    -------
    ndarray
        μ̂ for each sample.

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Equation 23.

    Examples
    --------
    >>> locations(np.array([[10.0, 12.0, 15.0]]), Scheme.first(3, 5), np.array([8.5]))
    array([8.3])
    """
    return samples[..., 0] - scale * spacing_means(scheme.n)[: scheme.ranks[0]].sum()


def moment_sums(
    scheme: Scheme, method: str, *, split: int | None = None
) -> tuple[SpacingSum, SpacingSum]:
    """Return the two sums that a weighted moment estimator combines.

    Each is Σ (Y(j) - Y(a)), with Y(a) the first observed failure. The sums run over the observed
    failures and over the method's `IMPUTED_FAILURES`.

    Parameters
    ----------
    scheme
        The observed ranks, with one inner gap at most.
    method
        "wme1" to "wme12".
    split
        How many observed failures come before the gap. A scheme without an inner gap can be split
        anywhere, and by default its first half, rounded up, makes the first sum.

    Returns
    -------
    before, after : SpacingSum
        The sums over the failures before the gap, and over those after it.

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. The sums C
    in equations 3 to 14.

    Examples
    --------
    >>> before, after = moment_sums(Scheme(6, (1, 2, 4, 5)), "wme4")
    >>> times = np.array([0.0, 1.0, 10.0, 100.0])
    >>> float(before(times)), float(after(times))
    (2.0, 210.0)
    """
    split = _validate_split(scheme, method, split)
    counts = np.zeros((2, scheme.seen))  # how often each sum counts each observed failure
    counts[0, :split] = 1
    counts[1, split:] = 1
    imputed = IMPUTED_FAILURES[method]
    if "early" in imputed:
        counts[0, 1] += scheme.missed[0]
    if "gap_start" in imputed:
        counts[0, split - 1] += scheme.missed[split]
    if "gap_end" in imputed:
        counts[1, split] += scheme.missed[split]
    if "running" in imputed:
        counts[1, -1] += scheme.running
    # The weight of a spacing is the total count of the failures above it.
    before, after = counts[:, :0:-1].cumsum(axis=1)[:, ::-1]
    return SpacingSum(scheme, before), SpacingSum(scheme, after)


def minimum_mse_combination(sums: Sequence[SpacingSum], *, groups: int = 1) -> SpacingSum:
    """Return the linear combination of sums that estimates θ with the least mean squared error.

    With the sums' means m and covariance matrix B at θ = 1, the weights are (B / k + m m')⁻¹ m.

    Parameters
    ----------
    sums
        Any number of sums under one scheme.
    groups
        k. The error minimised is that of the average of k independent estimates.

    Returns
    -------
    SpacingSum

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137-165. Equation 15
    is the error, and 16 and 17 are the weights for two sums.

    Examples
    --------
    >>> total_time = SpacingSum(Scheme.first(3, 3), np.array([2.0, 1.0]))
    >>> round(minimum_mse_combination([total_time]).mean, 3)  # divides by 3, and the BLUE by 2
    0.667
    """
    coefficients = np.array([part.coefficients for part in sums])
    means = coefficients.sum(axis=1)
    # The Sherman-Morrison formula keeps the precision of B, which is tiny beside m m' for large n.
    direction = np.linalg.solve(coefficients @ coefficients.T / groups, means)
    combination = direction / (1 + means @ direction)
    return SpacingSum(sums[0].scheme, combination @ np.array([part.weights for part in sums]))


def _validate_split(scheme: Scheme, method: str, split: int | None) -> int:
    gaps = np.flatnonzero(scheme.missed[1:]) + 1
    if len(gaps) > 1:
        raise InputError(f"{method} allows one gap in the ranks, not {len(gaps)}: use blue or amle")
    if split is None:
        split = int(gaps[0]) if len(gaps) else (scheme.seen + 1) // 2
    if len(gaps) and split != gaps[0]:
        raise InputError(f"split must be {gaps[0]}, the failures before the gap, not {split}")
    if not 2 <= split < scheme.seen:
        raise InputError(
            f"{method} needs 2 timed failures before the gap or split and 1 after it, "
            f"not {split} and {scheme.seen - split}: use blue or amle"
        )
    return split


def _inner_spacing_means(scheme: Scheme) -> Floats:
    """Return the mean spacing below each rank after the first observed one, up to the last."""
    return spacing_means(scheme.n)[scheme.ranks[0] : scheme.last]


def _best_linear_unbiased(scheme: Scheme) -> SpacingSum:
    # The observed spacings are independent, so each is weighted by its mean over its variance.
    rank_means = _inner_spacing_means(scheme)
    starts = scheme.columns[:-1] - scheme.columns[0]
    means = np.add.reduceat(rank_means, starts)
    variances = np.add.reduceat(rank_means**2, starts)
    weights = means / variances
    return SpacingSum(scheme, weights / (weights @ means))


def _approximate_ml(scheme: Scheme) -> SpacingSum:
    # A gap's term in the likelihood equation is linearised where the survival function at its two
    # ends is 1 - rank / n. α and β are those of the paper's equation 20, for each spacing.
    ranks, missed = np.array(scheme.ranks), scheme.missed[1:]
    alive_before, alive_after = scheme.n - ranks[:-1], scheme.n - ranks[1:]
    failures = alive_before - alive_after
    odds = alive_after / failures
    # Where no unit is left alive the odds are 0, so the floor of 1 changes nothing.
    log_ratio = np.log1p(failures / np.maximum(alive_after, 1))
    one_minus_beta = odds * ((1 + odds) * log_ratio - 1)
    alpha = -odds * (1 + odds) * log_ratio**2
    weights = (alive_after + 1 + missed * one_minus_beta) / (scheme.seen - missed @ alpha)
    return SpacingSum(scheme, weights)
