"""Find the range of the posterior of a and σ, and how close together the grid's rows must lie.

`grid` defines a, the standardised value at the latest time in the data, and the rows.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import FitError
from lifetest.methods.distributions.location_scale import Family

# Maps a, with a row for each σ, and σ, as a column, to the log posterior density.
LogDensity = Callable[[Floats, Floats], Floats]

_MIN_ROWS = 64
_MAX_ROWS = 600
_PILOT_NODES = 28
_EXTREME_PROBABILITIES = np.array([1e-3, 1 - 1e-3])
_SEARCH_POINTS = 21
_MIN_POINTS_INSIDE = 12  # with this many of the points in the range, a bracket is tight enough
_LOG_DENSITY_RANGE = 19.0  # a log density this far below the largest is negligible
_MAX_PASSES = 40


class _PilotGrid(NamedTuple):
    """A coarse grid: ln σ and the range of a in each row, and the log density at its nodes."""

    log_scales: Floats
    low: Floats
    high: Floats
    z_end: Floats
    log_density: Floats


def row_ranges(
    log_density: LogDensity, scales: Floats, start: tuple[Floats, Floats] | None = None
) -> tuple[Floats, Floats]:
    """Return the ends of the range of a in each row. `start` is a first guess at them."""
    if start is None:
        start = np.full(len(scales), -25.0), np.full(len(scales), 7.0)
    return _find_ranges(lambda z_end: log_density(z_end, scales), *start, strict=False)


def choose_rows(
    log_density: LogDensity, family: Family, scale: float, failures: float
) -> tuple[Floats, Floats, Floats]:
    """Return σ in each row of the grid, and the ends of the range of a there.

    The estimate `scale` and the number of `failures` give the first guess at the range of σ.
    """
    pilots = []

    def log_marginal(log_scales: Floats) -> Floats:
        pilot = _pilot_grid(log_density, log_scales[0])
        pilots.append(pilot)
        return (pilot.log_density.max(axis=1) + np.log(pilot.high - pilot.low))[None]

    # With few failures, the posterior of ln σ has a long right tail.
    half_width = 7 / np.sqrt(failures)
    start = np.log(scale) + np.array([[-min(half_width, 2.5)], [half_width + 20 / failures]])
    (first,), (last,) = _find_ranges(log_marginal, *start)

    pilot = pilots[-1]
    rows = np.clip((last - first) / _row_step(family, pilot), _MIN_ROWS, _MAX_ROWS)
    log_scales = np.linspace(first, last, int(rows))
    scales = np.exp(log_scales)[:, None]
    margin = (pilot.high - pilot.low) / 10
    low = np.interp(log_scales, pilot.log_scales, pilot.low - margin)
    high = np.interp(log_scales, pilot.log_scales, pilot.high + margin)
    return scales, *row_ranges(log_density, scales, (low, high))


def _pilot_grid(log_density: LogDensity, log_scales: Floats) -> _PilotGrid:
    scales = np.exp(log_scales)[:, None]
    low, high = row_ranges(log_density, scales)
    z_end = np.linspace(low, high, _PILOT_NODES).T
    return _PilotGrid(log_scales, low, high, z_end, log_density(z_end, scales))


def _row_step(family: Family, pilot: _PilotGrid) -> float:
    """Return a step in ln σ that resolves the posterior of a quantile far from the data.

    The contours of such a quantile cross the rows at a slant. From one row to the next, a contour
    must move by no more than the standard deviation of a within a row.
    """
    log_scales = pilot.log_scales
    mode = int(np.clip(pilot.log_density.max(axis=1).argmax(), 1, len(log_scales) - 2))
    z_end, logs = pilot.z_end[mode - 1 : mode + 2], pilot.log_density[mode - 1 : mode + 2]
    mass = np.exp(logs - logs.max(axis=1, keepdims=True))
    mass /= mass.sum(axis=1, keepdims=True)
    mean_before, mean, mean_after = (mass * z_end).sum(axis=1)
    sd = np.sqrt(mass[1] @ np.square(z_end[1] - mean))
    mean_slope = (mean_after - mean_before) / (log_scales[2] - log_scales[0])
    contour_slopes = family.quantile(_EXTREME_PROBABILITIES) - mean - mean_slope
    return float(np.fmax(sd / abs(contour_slopes).max(), 1e-12))


def _find_ranges(
    log_density: Callable[[Floats], Floats], low: Floats, high: Floats, *, strict: bool = True
) -> tuple[Floats, Floats]:
    """Widen or narrow each bracket until it just covers where the density is not negligible.

    Parameters
    ----------
    log_density
        Maps points, with a row for each bracket, to their log densities.
    low, high
        The brackets to start from.
    strict
        Whether to raise a FitError if a bracket does not converge. If not, it is returned as it is.

    Examples
    --------
    >>> low, high = _find_ranges(lambda x: -((x - 100) ** 2) / 2, np.zeros(1), np.ones(1))
    >>> bool(90 < low[0] < 94), bool(106 < high[0] < 110)
    (True, True)
    """
    rows, last_index = np.arange(len(low)), _SEARCH_POINTS - 1
    for _ in range(_MAX_PASSES):
        width = high - low
        points = low[:, None] + width[:, None] * np.linspace(0, 1, _SEARCH_POINTS)
        logs = log_density(points)
        inside = logs > logs.max(axis=1, keepdims=True) - _LOG_DENSITY_RANGE
        first, last = inside.argmax(axis=1), last_index - inside[:, ::-1].argmax(axis=1)
        empty = ~inside.any(axis=1)
        extend_low, extend_high = (first == 0) & ~empty, (last == last_index) & ~empty
        # An end moves further out if the peak itself lies beyond it.
        peak = logs.argmax(axis=1)
        extended_low = low - width * np.where(peak == 0, 3, 0.5)
        extended_high = high + width * np.where(peak == last_index, 3, 0.5)
        low = np.where(extend_low, extended_low, points[rows, np.maximum(first - 1, 0)])
        high = np.where(extend_high, extended_high, points[rows, np.minimum(last + 1, last_index)])
        converged = ~(extend_low | extend_high) & (last - first + 1 >= _MIN_POINTS_INSIDE)
        if (empty | converged).all():
            return low, high
    if strict:
        raise FitError("the likelihood is too flat in one direction to give an interval")
    return low, high
