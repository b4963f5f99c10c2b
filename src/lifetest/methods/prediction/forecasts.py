"""The median and a prediction interval for each future failure, on the scale of the times.

There is one function for each of four methods:

- `pivot_forecasts` simulates a pivot. It is exact for a location-scale model, if the test ended at
  a failure.
- `conditional_forecasts` integrates the conditional limits of a Weibull or SEV sample.
- `posterior_forecasts` averages over a location-scale posterior on a grid.
- `calibrated_forecasts` uses a parametric bootstrap, and serves any model.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.arguments import Side, median_and_ends
from lifetest.methods.location_scale_posterior.failure_times import failure_time_quantiles
from lifetest.methods.location_scale_posterior.grid import LocationScalePosterior
from lifetest.methods.prediction.calibration import Calibration
from lifetest.methods.prediction.conditional import conditional_limit
from lifetest.methods.prediction.intervals import Interval, pivot_limits
from lifetest.methods.prediction.pivots import Pivot, ScaleEstimator
from lifetest.methods.prediction.running_units import ranks_ahead
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.streams import stream

PIVOT_DRAWS = 100_000
BOOTSTRAP_DRAWS = 20_000

_MIN_DRAWS = 2000
_MAX_SIMULATED_VALUES = 20_000_000  # larger samples get fewer draws: their estimates hardly vary
# `Pivot.percentile` is more precise than sorting draws, but slower for distant ranks. It is used
# for the next few ranks, and at levels that leave too few draws in a tail.
_MAX_AHEAD_FOR_PERCENTILE = 4
_MAX_LEVEL_FOR_SORTING = 0.99
_MIN_DRAWS_IN_TAILS = 100
_BATCHES = 20  # for the Monte Carlo error of a sorted percentile


@dataclass(frozen=True)
class Forecast:
    """The predictive median of one future failure, and its prediction interval."""

    median: Floats
    interval: Interval


def affordable_draws(wanted: int, scheme: Scheme) -> int:
    """Return the number of tests to simulate: `wanted`, or fewer if each has many failures.

    Examples
    --------
    >>> [affordable_draws(PIVOT_DRAWS, Scheme.first(r, 5000)) for r in (200, 4000)]
    [100000, 5000]
    """
    return min(wanted, max(_MIN_DRAWS, _MAX_SIMULATED_VALUES // scheme.last))


def pivot_forecasts(
    pivot: Pivot,
    estimator: ScaleEstimator,
    times: Floats,
    ranks: Iterable[int],
    *,
    logged: bool,
    level: float = 0.95,
    side: Side = "two",
    rng: np.random.Generator,
) -> Iterator[Forecast]:
    """Forecast by X(d) + u W, where u runs over the percentiles of a `Pivot`.

    Parameters
    ----------
    pivot, estimator
        The simulated pivot, and the estimator W that it was simulated with.
    times
        The observed failures, with one row for each sample.
    ranks
        The ranks of the failures to predict. A rank's result does not depend on the others.
    logged
        Whether the pivot's family describes the logarithms of the times.
    level, side
        As for `pivot_limits`.
    rng
        Source of randomness.

    Yields
    ------
    Forecast
        One for each rank, with a value for each sample.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import SEV
    >>> from lifetest.methods.estimation.location_scale_ml import ml_scale
    >>> rng, times = np.random.default_rng(0), np.array([[12.0, 19, 25, 31, 36, 44]])
    >>> pivot = Pivot.simulate(SEV, Scheme.first(6, 8), ml_scale(SEV), 20_000, rng=rng)
    >>> (last,) = pivot_forecasts(pivot, ml_scale(SEV), times, [8], logged=True, rng=rng)
    >>> last.median.round(-1)
    array([60.])
    """
    family, scheme = pivot.family, pivot.scheme
    values = np.log(times) if logged else times
    last, scale = values[:, -1], estimator(values, scheme)
    usable = np.isfinite(pivot.scale)
    simulated_last, simulated_scale = pivot.last[usable], pivot.scale[usable]
    hazard_at_last = family.cumulative_hazard(simulated_last)
    seed = int(rng.integers(2**62))

    def to_time(factor: Floats) -> Floats:
        value = last + factor * scale
        return np.exp(value) if logged else value

    for rank in ranks:
        increments = _draw_hazard_increments(scheme, rank, len(simulated_scale), PIVOT_DRAWS, seed)
        future = family.from_hazard(hazard_at_last + increments)
        pivot_draws = (future - simulated_last) / simulated_scale
        median, limits = _sorted_percentiles(pivot_draws, level, side)
        if rank - scheme.last <= _MAX_AHEAD_FOR_PERCENTILE or level > _MAX_LEVEL_FOR_SORTING:
            limits = pivot_limits(pivot, rank, level=level, side=side)
        yield _forecast_in_time(to_time, median, limits, side)


def conditional_forecasts(
    times: Floats,
    scheme: Scheme,
    ranks: Iterable[int],
    *,
    logged: bool,
    level: float = 0.95,
    side: Side = "two",
) -> Iterator[Forecast]:
    """Forecast by the `conditional_limit`, which holds for the Weibull and SEV models only.

    `logged` is true for the Weibull model. The other parameters are as for `pivot_forecasts`.

    Examples
    --------
    >>> times = np.array([[12.0, 19, 25, 31, 36, 44]])
    >>> next(conditional_forecasts(times, Scheme.first(6, 8), [8], logged=True)).median.round(-1)
    array([60.])
    """
    values = np.log(times) if logged else times
    for rank in ranks:
        median, lower, upper = (
            conditional_limit(values, scheme, rank=rank, level=probability)
            for probability in median_and_ends(level, side)
        )
        to_time = np.exp if logged else np.asarray
        yield _forecast_in_time(to_time, median, Interval(lower, upper), side)


def posterior_forecasts(
    posterior: LocationScalePosterior,
    running: int,
    ahead: Sequence[int],
    *,
    level: float = 0.95,
    side: Side = "two",
) -> Iterator[Forecast]:
    """Forecast by the `failure_time_quantiles` of one sample, which have no Monte Carlo error."""
    quantiles = failure_time_quantiles(posterior, running, ahead, median_and_ends(level, side))
    for median, lower, upper in quantiles.tolist():
        if side == "upper":
            lower = -np.inf
        if side == "lower":
            upper = np.inf
        yield Forecast(np.asarray(median), Interval(np.asarray(lower), np.asarray(upper)))


def calibrated_forecasts(
    calibration: Calibration,
    scheme: Scheme,
    stop: float,
    ranks: Iterable[int],
    *,
    level: float = 0.95,
    side: Side = "two",
    rng: np.random.Generator,
) -> Iterator[Forecast]:
    """Forecast by the times t at which Ĥ(t) - Ĥ(stop) reaches its bootstrap percentiles.

    The level is exact for a model with only a scale and a test that ended at a failure, and
    otherwise approximate.

    Parameters
    ----------
    calibration
        The fit, whose cumulative hazard is Ĥ, and its bootstrap.
    scheme, stop
        The observed ranks, and when the test ended.
    ranks, level, side, rng
        As for `pivot_forecasts`.

    Yields
    ------
    Forecast
        One for each rank.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> from lifetest.methods.estimation.observations import Observations
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([1.0, 2.0, 4.0], n=4))
    >>> rng, scheme = np.random.default_rng(0), Scheme.first(3, 4)
    >>> calibration = Calibration.simulate(fit, scheme, None, 20_000, rng=rng)
    >>> (last,) = calibrated_forecasts(calibration, scheme, 4.0, [4], rng=rng)
    >>> round(float(last.median))  # 4 + 11 (2^(1/3) - 1)
    7
    """
    model, estimates = calibration.fit.model, calibration.fit.estimates
    hazard_at_stop = model.cumulative_hazard(stop, *estimates)
    seed = int(rng.integers(2**62))

    def to_time(increment: Floats) -> Floats:
        is_infinite = np.isinf(increment)
        times = model.from_hazard(hazard_at_stop + np.where(is_infinite, 0, increment), *estimates)
        return np.where(is_infinite, increment, np.maximum(times, stop))

    draws = max(BOOTSTRAP_DRAWS, round(_MIN_DRAWS_IN_TAILS / (1 - level)))
    for rank in ranks:
        increments = _draw_hazard_increments(scheme, rank, len(calibration.stops), draws, seed)
        median, limits = _sorted_percentiles(calibration.fitted_increments(increments), level, side)
        yield _forecast_in_time(to_time, median, limits, side)


def _draw_hazard_increments(scheme: Scheme, rank: int, tests: int, draws: int, seed: int) -> Floats:
    """Draw the cumulative hazard from the end of a test to the failure of a rank.

    The result has a column for each test, and enough rows to make about `draws` values in all.
    """
    ahead, rng = ranks_ahead(scheme, rank), stream(seed, rank)
    shape = (max(1, round(draws / tests)), tests)
    # The k-th smallest of m unit exponentials is ln(1 + Gamma(k) / Gamma(m - k + 1)).
    at_risk = scheme.running - ahead + 1
    return np.log1p(rng.standard_gamma(ahead, shape) / rng.standard_gamma(at_risk, shape))


@np.errstate(invalid="ignore", over="ignore")  # a percentile may be infinite
def _sorted_percentiles(draws: Floats, level: float, side: Side) -> tuple[Floats, Interval]:
    """Return the median and the limits of draws that have a column for each simulated test."""
    probabilities = median_and_ends(level, side)

    def percentiles(values: Floats) -> Floats:
        return np.sort(values, axis=None)[(probabilities * values.size).astype(int)]

    median, lower, upper = percentiles(draws)
    # Batches of whole columns are independent, since they share no simulated test.
    batches = [percentiles(batch) for batch in np.array_split(draws, _BATCHES, axis=1)]
    _, lower_se, upper_se = np.std(batches, axis=0, ddof=1) / np.sqrt(_BATCHES)
    return median, Interval(lower, upper, lower_se, upper_se)


@np.errstate(invalid="ignore", over="ignore")
def _forecast_in_time(
    to_time: Callable[[Floats], Floats], median: Floats, limits: Interval, side: Side
) -> Forecast:
    """Transform a median, its limits and their errors to times. An open side becomes infinite."""
    lower, upper = to_time(limits.lower), to_time(limits.upper)
    if side == "upper":
        lower, lower_se = np.full_like(lower, -np.inf), np.zeros_like(lower)
    else:
        lower_se = to_time(limits.lower + limits.lower_se) - lower
    if side == "lower":
        upper, upper_se = np.full_like(upper, np.inf), np.zeros_like(upper)
    else:
        upper_se = to_time(limits.upper + limits.upper_se) - upper
    return Forecast(to_time(median), Interval(lower, upper, lower_se, upper_se))
