"""Prediction of a later failure from the pivot U = (X(j) - X(d)) / W.

X(d) is the last seen failure and W any equivariant estimate of scale, so the law of U depends on
the scheme alone. Its percentiles are simulated without drawing X(j): given a sample, the number of
running units that fail within u W of X(d) is binomial, and averaging that probability in place of
an indicator removes much of the variance.
"""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.levels import require_level
from lifetest.methods.numerics.blocks import row_blocks
from lifetest.methods.numerics.roots import quantile_from_tail
from lifetest.methods.prediction.running_units import not_yet_failed, ranks_ahead
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally

ScaleEstimator = Callable[[Floats, Scheme], Floats]

_PILOT_DRAWS = 1000
_HOPELESS = 40.0  # no standard variable gets so far, and exp of it is still a number


@dataclass(frozen=True)
class Percentile:
    """A simulated percentile of a pivot.

    Attributes
    ----------
    terms
        One for each draw, from the delta method: their mean is the percentile, and their spread
        gives its Monte Carlo error.
    density
        The pivot's density there. Sorting N draws of U would give the percentile of level p with
        the error √(p (1 - p) / N) / density.
    """

    terms: Floats
    density: float

    @functools.cached_property
    def tally(self) -> Tally:
        """The terms' tally, which merges with those of other shards."""
        return Tally.of(self.terms)

    @property
    def value(self) -> float:
        """The percentile."""
        return float(self.tally.mean)

    @property
    def se(self) -> float:
        """Its Monte Carlo standard error."""
        return float(self.tally.se)


@dataclass(frozen=True)
class Pivot:
    """Simulated standard samples, reduced to what the law of U needs.

    Attributes
    ----------
    family, scheme
        The model and the design.
    last, scale
        X(d) and W of each sample. A NaN scale is a failed fit, and is counted as one. The
        arithmetic is in their precision.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import SEV
    >>> def spread(x, scheme):
    ...     return x[:, -1] - x[:, 0]
    >>> rng = np.random.default_rng(0)
    >>> pivot = Pivot.simulate(SEV, Scheme.first(8, 10), spread, 20_000, rng=rng)
    >>> round(pivot.percentile(rank=9, level=0.9).value, 1)
    0.3
    """

    family: Family
    scheme: Scheme
    last: Floats
    scale: Floats

    @classmethod
    def simulate(
        cls,
        family: Family,
        scheme: Scheme,
        estimator: ScaleEstimator,
        draws: int,
        *,
        rng: np.random.Generator,
    ) -> Self:
        """Draw standard samples in blocks of bounded size and estimate the scale of each."""
        last, scale = np.empty(draws), np.empty(draws)
        for rows in row_blocks(draws, scheme.last):
            samples = family.from_hazard(draw_hazards(scheme, rows.stop - rows.start, rng=rng))
            last[rows], scale[rows] = samples[:, -1], estimator(samples, scheme)
        return cls(family, scheme, last, scale)

    def coverage(self, rank: int, factor: float) -> Tally:
        """Estimate P(U ≤ factor): how often X(d) + factor W lies above the failure of that rank."""
        return Tally.of(1 - self._tail(rank)(factor)[0])

    def coverage_of(self, percentile: Percentile, rank: int) -> Tally:
        """Estimate what a percentile from as many other draws covers; its error counts too."""
        tail, density = self._tail(rank)(percentile.value)
        return Tally.of(1 - tail + _average(density) * (percentile.terms - percentile.value))

    def percentile(self, rank: int, level: float) -> Percentile:
        """Solve P(U ≤ u) = level for u, with the delta method's standard error."""
        require_level(level)
        start = self._pilot._solve(rank, level, 1.0, tolerance=1e-2)[0]
        factor, tail, density = self._solve(rank, level, start, tolerance=1e-3)
        return Percentile(factor + (tail - _average(tail)) / density, density)

    def _solve(
        self, rank: int, level: float, start: float, tolerance: float
    ) -> tuple[float, Floats, float]:
        # Returns the root, and each draw's tail and the density at the last point tried.
        tail_at, tail, density = self._tail(rank), np.empty(0), np.nan

        def averaged(factor: float) -> tuple[float, float]:
            nonlocal tail, density
            tail, densities = tail_at(factor)
            density = _average(densities)
            return _average(tail), density

        factor = quantile_from_tail(averaged, level, start=start, tolerance=tolerance)
        return factor, tail, density

    def _tail(self, rank: int) -> Callable[[float], tuple[Floats, Floats]]:
        ahead = ranks_ahead(self.scheme, rank)

        def tail_and_density(factor: float) -> tuple[Floats, Floats]:
            limit = factor * self.scale
            limit += self.last
            reached, rate = self.family.hazards(limit.clip(-np.inf, _HOPELESS, out=limit))
            tail, density = not_yet_failed(reached - self._spent, ahead, self.scheme.running)
            density *= rate
            density *= self.scale
            return tail, density

        return tail_and_density

    @functools.cached_property
    def _spent(self) -> Floats:
        return self.family.cumulative_hazard(self.last)

    @functools.cached_property
    def _pilot(self) -> Self:
        first = slice(_PILOT_DRAWS)
        return type(self)(self.family, self.scheme, self.last[first], self.scale[first])


def _average(values: Floats) -> float:
    mean = float(values.sum()) / len(values)
    return float(np.nanmean(values)) if math.isnan(mean) else mean
