"""Condense a long sample into a few weighted values, to make sums over it quick.

The values are put into narrow bins. Those of each bin are replaced by two weighted values with the
same total weight and the same first three moments, which is a two-point Gaussian quadrature rule.
The sum of a smooth function, such as a log-likelihood, then changes only in its fourth-order term.
"""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.observations import Observations

_MAX_UNCHANGED = 64  # up to this many values are left as they are
_MIN_BINS = 16  # the width comes from a fitted scale, which may be far too large


def condense(values: Floats, counts: Floats, width: float) -> tuple[Floats, Floats]:
    """Return two values and their counts for each bin of at most this width.

    Examples
    --------
    >>> values, counts = condense(np.linspace(0, 1, 1000), np.ones(1000), 0.03)
    >>> len(values), round(float(counts @ values**3), 6)
    (68, 250.25025)
    """
    values, counts = values[counts > 0], counts[counts > 0]
    if len(values) <= _MAX_UNCHANGED:
        return values, counts
    _, bins = np.unique(values // _bin_width(values, width), return_inverse=True)
    return _two_point_rules(values, counts, bins)


def condense_sample(data: Observations, width: float) -> Observations:
    """Condense each kind of observation in one sample, whose likelihood then hardly changes."""
    if len(data.values) <= _MAX_UNCHANGED:
        return data
    failure_times, failures = condense(data.values, data.failures, width)
    censoring_times, survivors = condense(data.values, data.survivors, width)
    condensed = Observations(
        np.append(failure_times, censoring_times),
        np.append(failures, np.zeros_like(survivors)),
        np.append(np.zeros_like(failures), survivors),
    )
    if gaps := data.gaps():
        bounded = gaps.bounded > 0  # the other gaps hold left-censored failures
        left_upper, left_counts = condense(gaps.upper[~bounded], gaps.counts[~bounded], width)
        lower, upper, counts = _condense_intervals(
            gaps.lower[bounded], gaps.upper[bounded], gaps.counts[bounded], width
        )
        condensed = condensed.with_intervals(
            np.append(np.full(len(left_upper), -np.inf), lower),
            np.append(left_upper, upper),
            np.append(left_counts, counts),
        )
    if data.entrants is not None:
        condensed = condensed.with_entries(*condense(data.values, data.entrants, width))
    return condensed


def _bin_width(values: Floats, max_width: float) -> float:
    width = min(max_width, np.ptp(values) / _MIN_BINS)
    return width if width > 0 else max_width


def _condense_intervals(
    lower: Floats, upper: Floats, counts: Floats, width: float
) -> tuple[Floats, Floats, Floats]:
    """Bin intervals by their midpoint and length. Each bin keeps its root mean square length."""
    if len(upper) <= _MAX_UNCHANGED:
        return lower, upper, counts
    midpoints, half_lengths = (lower + upper) / 2, (upper - lower) / 2
    width = _bin_width(midpoints, width)
    keys = np.column_stack([midpoints // width, 4 * half_lengths // width])
    bins = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    mean_squares = np.bincount(bins, counts * half_lengths**2) / np.bincount(bins, counts)
    half_lengths = np.tile(np.sqrt(mean_squares), 2)
    midpoints, counts = _two_point_rules(midpoints, counts, bins)
    return midpoints - half_lengths, midpoints + half_lengths, counts


def _two_point_rules(values: Floats, counts: Floats, bins: Integers) -> tuple[Floats, Floats]:
    """Return the lower value of every bin and then the upper ones, and their counts likewise."""
    totals = np.bincount(bins, counts)
    means = np.bincount(bins, counts * values) / totals
    deviations = values - means[bins]
    squares = counts * deviations * deviations
    variances = np.bincount(bins, squares) / totals
    third_moments = np.bincount(bins, squares * deviations) / totals
    varies = variances > 0
    shifts = third_moments / np.where(varies, 2 * variances, 1)
    radii = np.sqrt(variances + shifts**2)
    upper_fraction = (1 - shifts / np.where(varies, radii, 1)) / 2
    return (
        np.append(means + shifts - radii, means + shifts + radii),
        np.append(totals * (1 - upper_fraction), totals * upper_fraction),
    )
