"""Prediction of a future failure from the pivot U = (X(j) - X(d)) / W.

X(d) is the last observed failure of a location-scale sample, X(j) is a later one, and W is any
equivariant estimate of scale. The distribution of U then depends on the family and the scheme, but
not on the location or the scale.
"""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.arguments import require_level
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.numerics.roots import quantile_from_tail
from lifetest.methods.prediction.running_units import exponential_order_tail, ranks_ahead
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally

ScaleEstimator = Callable[[Floats, Scheme], Floats]

_PILOT_DRAWS = 1000
# Standardised limits are clipped here, so that their exponentials do not overflow. That is harmless
# for a family whose right tail is exponential or lighter: a logistic exceeds 40 once in 2e17.
_MAX_STANDARD_VALUE = 40.0


@dataclass(frozen=True)
class Percentile:
    """A simulated percentile of a pivot.

    Attributes
    ----------
    terms
        The percentile plus each draw's influence on it, by the delta method. Their mean is the
        percentile, and the standard error of that mean is its Monte Carlo error.
    density
        The pivot's density at the percentile. Sorting N draws of U would give the percentile of
        level p with the standard error √(p (1 - p) / N) / density.
    """

    terms: Floats
    density: float

    @functools.cached_property
    def tally(self) -> Tally:
        """The tally of the terms, which can be merged with those of other simulations."""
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
    """The simulated distribution of U, for every future rank j.

    A percentile u of U gives the prediction limit X(d) + u W. The paper draws U and sorts the
    draws. We draw only the observed failures, because with H the standard cumulative hazard::

        P(U > u | sample) = P(Binomial(n - d, 1 - exp(-t)) < j - d)
        t = H(X(d) + u W) - H(X(d))

    Averaging this probability over the samples has much less variance than counting.

    Attributes
    ----------
    family, scheme
        The location-scale family and the censoring scheme.
    last, scale
        X(d) and W of each simulated standard sample. A NaN scale is counted as a failed fit. The
        arithmetic is done in the precision of these arrays.

    References
    ----------
    Lu, H.-L., Wu, T.-H. and Lu, H.-W. (2009). Prediction intervals for an ordered observation from
    Weibull distribution based on censored samples. Communications in Statistics - Simulation and
    Computation 38(2), 288-307. Section 2 defines the pivot, and section 3 the simulation.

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
        """Draw standard samples in blocks of bounded size, and estimate the scale of each."""
        last, scale = np.empty(draws), np.empty(draws)
        for rows in row_blocks(draws, scheme.last):
            samples = family.from_hazard(draw_hazards(scheme, rows.stop - rows.start, rng=rng))
            last[rows] = samples[:, -1]
            scale[rows] = estimator(samples, scheme)
        return cls(family, scheme, last, scale)

    def percentile(self, rank: int, level: float) -> Percentile:
        """Solve P(U ≤ u) = level for u.

        Parameters
        ----------
        rank
            j, the rank of the failure to predict.
        level
            The probability.

        Returns
        -------
        Percentile
            u, with its Monte Carlo standard error.
        """
        require_level(level)
        start, _, _ = self._pilot._solve(rank, level, 1.0, tolerance=1e-2)
        factor, tails, density = self._solve(rank, level, start, tolerance=1e-3)
        return Percentile(factor + (tails - _mean_without_nan(tails)) / density, density)

    def coverage(self, rank: int, factor: float) -> Tally:
        """Estimate P(U ≤ factor): how often X(d) + factor × W exceeds the failure of this rank."""
        tails, _ = self._tails_and_densities(rank, factor)
        return Tally.of(1 - tails)

    def coverage_of(self, percentile: Percentile, rank: int) -> Tally:
        """Estimate the coverage of a percentile from another simulation of the same size.

        The standard error includes the Monte Carlo error of that percentile.
        """
        tails, densities = self._tails_and_densities(rank, percentile.value)
        influences = percentile.terms - percentile.value
        return Tally.of(1 - tails + _mean_without_nan(densities) * influences)

    def _solve(
        self, rank: int, level: float, start: float, tolerance: float
    ) -> tuple[float, Floats, float]:
        """Return the percentile, with each sample's tail and U's density at the last iterate."""
        tails, density = np.empty(0), np.nan

        def mean_tail_and_density(factor: float) -> tuple[float, float]:
            nonlocal tails, density
            tails, densities = self._tails_and_densities(rank, factor)
            density = _mean_without_nan(densities)
            return _mean_without_nan(tails), density

        factor = quantile_from_tail(mean_tail_and_density, level, start=start, tolerance=tolerance)
        return factor, tails, density

    def _tails_and_densities(self, rank: int, factor: float) -> tuple[Floats, Floats]:
        """Return P(U > factor) and the density of U at `factor`, given each sample."""
        ahead = ranks_ahead(self.scheme, rank)
        limit = factor * self.scale
        limit += self.last
        limit.clip(-np.inf, _MAX_STANDARD_VALUE, out=limit)
        hazard_at_limit, hazard_rate = self.family.hazards(limit)
        increment = hazard_at_limit - self._hazard_at_last
        tails, densities = exponential_order_tail(increment, ahead, self.scheme.running)
        densities *= hazard_rate
        densities *= self.scale
        return tails, densities

    @functools.cached_property
    def _hazard_at_last(self) -> Floats:
        return self.family.cumulative_hazard(self.last)

    @functools.cached_property
    def _pilot(self) -> Self:
        """The first few samples, which give a cheap starting value."""
        first = slice(_PILOT_DRAWS)
        return type(self)(self.family, self.scheme, self.last[first], self.scale[first])


def _mean_without_nan(values: Floats) -> float:
    mean = float(values.sum()) / len(values)  # much quicker than np.nanmean, and NaN is rare
    return float(np.nanmean(values)) if math.isnan(mean) else mean
