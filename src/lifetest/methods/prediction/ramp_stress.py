"""Bootstrap prediction of the future failures in simple random samples under ramp stress.

The method is ours. It is that of `calibration`, applied to several groups with common parameters.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.arguments import median_and_ends, require_level
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ramp_stress_ml import fit_ramp_stress
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class RampGroup:
    """One group of units in a ramp-stress test.

    Attributes
    ----------
    stress
        The group's constant d.
    failures, running
        The number of units that have failed, and the number that have not.
    stopped
        The time at which the group's test was stopped.
    """

    stress: float
    failures: int
    running: int
    stopped: float


@dataclass(frozen=True)
class GroupForecast:
    """The median and an equal-tailed interval for each future failure of a group."""

    ranks: Integers
    median: Floats
    lower: Floats
    upper: Floats


def refit_simulated(
    model: RampStress, groups: Sequence[RampGroup], draws: int, *, rng: np.random.Generator
) -> tuple[RampStress, Floats]:
    """Simulate the test from the model, each group up to its number of failures, and refit.

    Returns
    -------
    refitted : RampStress
        With one θ and λ for each draw; NaN where the fit failed.
    stopped : ndarray of shape (draws, groups)
        When each group was stopped. One without failures keeps its actual time.

    Examples
    --------
    >>> groups = [RampGroup(2.0, 4, 1, 1.0), RampGroup(4.0, 3, 2, 0.8)]
    >>> rng = np.random.default_rng(0)
    >>> refit_simulated(RampStress(1.0, 0.0, 1.0), groups, 7, rng=rng)[1].shape
    (7, 2)
    """
    # Each group has a column for each failure, or one column at its stopping time.
    widths = [max(group.failures, 1) for group in groups]
    last_columns = np.cumsum(widths) - 1
    stress = np.repeat([group.stress for group in groups], widths)
    failures = np.repeat([float(group.failures > 0) for group in groups], widths)
    survivors = np.zeros_like(failures)
    survivors[last_columns] = [group.running for group in groups]
    theta, log_lambda = np.empty(draws), np.empty(draws)
    stopped = np.empty((draws, len(groups)))
    for rows in row_blocks(draws, len(stress)):
        size = rows.stop - rows.start
        times = np.hstack([_draw_times(model, group, size, rng) for group in groups])
        fit = fit_ramp_stress(Observations(times, failures, survivors), stress, model.ramp_power)
        theta[rows], log_lambda[rows] = fit.model.theta, fit.model.log_lambda
        stopped[rows] = times[:, last_columns]
    return RampStress(theta, log_lambda, model.ramp_power), stopped


def _draw_times(model: RampStress, group: RampGroup, size: int, rng: np.random.Generator) -> Floats:
    if not group.failures:
        return np.full((size, 1), group.stopped)
    scheme = Scheme.first(group.failures, group.failures + group.running)
    return model.from_hazard(draw_hazards(scheme, size, rng=rng), group.stress)


def forecast_groups(
    model: RampStress,
    groups: Sequence[RampGroup],
    *,
    level: float = 0.95,
    draws: int = 20_000,
    rng: np.random.Generator,
) -> tuple[list[GroupForecast], int]:
    """Predict every future failure, allowing for the error of the fit.

    For a future failure T, the fitted increment V = Ĥ(T) - Ĥ(stopped) is nearly a pivot.
    Its percentiles come from a parametric bootstrap and are turned back into times. The level is
    approximate, more so for a test that was stopped at a fixed time, which is simulated as if
    it had been stopped at its last failure.

    Parameters
    ----------
    model
        The fit to the groups' data.
    groups
        All groups of that fit, the complete ones too.
    level
        The probability that an interval contains its failure.
    draws
        The number of bootstrap samples. The work grows as draws times units.
    rng
        Source of randomness.

    Returns
    -------
    forecasts : list of GroupForecast
        One for each group.
    failed : int
        The number of bootstrap samples that could not be fitted, and were left out.

    Examples
    --------
    >>> groups = [RampGroup(2.0, 8, 2, 1.3), RampGroup(4.0, 10, 0, 1.2)]
    >>> rng = np.random.default_rng(0)
    >>> forecasts, failed = forecast_groups(RampStress(1.0, 0.0, 1.0), groups, draws=2000, rng=rng)
    >>> forecasts[0].ranks, forecasts[0].median.round(1), failed
    (array([ 9, 10]), array([1.4, 1.5]), 0)
    """
    require_level(level)
    refitted, stops = refit_simulated(model, groups, draws, rng=rng)
    usable = np.isfinite(refitted.theta)
    if not usable.any():
        raise InputError("too few failures to predict from: no bootstrap sample could be fitted")
    # The percentiles are order statistics: interpolating between infinite values would give NaN.
    indices = (median_and_ends(level) * usable.sum()).astype(int)
    forecasts = [
        _forecast_group(model, group, refitted, simulated_stops, indices, rng)
        for group, simulated_stops in zip(groups, stops.T, strict=True)
    ]
    return forecasts, draws - int(usable.sum())


def _forecast_group(
    model: RampStress,
    group: RampGroup,
    refitted: RampStress,
    simulated_stops: Floats,
    indices: Integers,
    rng: np.random.Generator,
) -> GroupForecast:
    """Forecast one group from the order statistics of V at these indices, working with ln V."""
    draws, usable = len(simulated_stops), np.isfinite(refitted.theta)
    true_at_stop = model.cumulative_hazard(simulated_stops, group.stress)
    log_refitted_at_stop = refitted.log_cumulative_hazard(simulated_stops, group.stress)
    log_hazard_now = model.log_cumulative_hazard(group.stopped, group.stress)
    true_increments, times = np.zeros(draws), np.empty((3, group.running))
    for failed in range(group.running):
        true_increments += rng.standard_exponential(draws) / (group.running - failed)
        # ln(Ĥ(T) / Ĥ(stop)) under the refit: a Weibull H is proportional to t^shape.
        log_ratio = refitted.shape / model.shape * np.log1p(true_increments / true_at_stop)
        log_pivot = log_refitted_at_stop + log_ratio + np.log(-np.expm1(-log_ratio))
        percentiles = np.partition(log_pivot[usable], indices)[indices]
        with np.errstate(over="ignore"):
            time_ratio = np.exp(np.logaddexp(0, percentiles - log_hazard_now) / model.shape)
        times[:, failed] = group.stopped * time_ratio
    return GroupForecast(group.failures + 1 + np.arange(group.running), *times)
