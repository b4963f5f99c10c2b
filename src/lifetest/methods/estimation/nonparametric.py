"""Estimates of the distribution function without a model: Kaplan-Meier's and Turnbull's."""

from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.observations import Observations, columns_in_use

_TOLERANCE = 1e-8  # on the change of the hazards in one iteration, relative to the largest
_MOST_ITERATIONS = 3000
_MOST_WORK = 20_000_000  # iterations times columns; a large sample is soon good enough to plot
_HIGHEST_HAZARD = 1 - 1e-12


def plotting_positions(data: Observations) -> Floats:
    """Return the probabilities that least squares fits the distribution function to.

    They are rank/(n + 1) if every unit failed. Otherwise they are the Kaplan-Meier estimate of F
    just after each failure, which is rank/n in a Type II sample.

    Parameters
    ----------
    data
        Samples in time order.

    Returns
    -------
    Floats
        A position for each column. Failures that share a column get the average of theirs.

    References
    ----------
    Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
    from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2),
    148-158. Equations (16) and (18).

    Examples
    --------
    >>> plotting_positions(Observations.type_two([1.0, 2.0, 4.0], n=3))
    array([0.25, 0.5 , 0.75])
    >>> plotting_positions(Observations.type_two([1.0, 2.0, 4.0], n=10))
    array([0.1, 0.2, 0.3])
    """
    failed = data.failing
    leaving = failed + data.survivors
    at_risk = np.cumsum(leaving[..., ::-1], axis=-1)[..., ::-1]
    is_complete = data.survivors.sum(axis=-1, keepdims=True) == 0
    at_risk = np.where(is_complete, at_risk + 1, at_risk)
    at_risk = np.where(at_risk > 0, at_risk, 1)
    survival = np.cumprod(1 - failed / at_risk, axis=-1)
    survival_before = np.concatenate([np.ones_like(survival[..., :1]), survival[..., :-1]], axis=-1)
    mean_rank_in_column = failed - (data.failures - 1) / 2
    return 1 - survival_before * (1 - mean_rank_in_column / at_risk)


class LifeTable(NamedTuple):
    """For each interval on which an estimate of F rises: its end, and its expected units."""

    ends: Floats
    failures: Floats
    at_risk: Floats

    @property
    def cdf(self) -> Floats:
        """F at each end, conditional on surviving to the first age of entry."""
        return 1 - np.cumprod(1 - self.failures / self.at_risk)


def turnbull(data: Observations) -> LifeTable:
    """Return the nonparametric maximum likelihood estimate for inspected or late-entering units.

    The estimate rises only on the *innermost intervals*, which start where some unit's possible
    failure times start and end at the next point where some unit's end. Each iteration of the EM
    algorithm spreads every failure over the innermost intervals that may hold it, in proportion
    to the current estimate. It then sets each interval's hazard to failures / units at risk. With
    timed failures only, the result is the Kaplan-Meier estimate.

    Parameters
    ----------
    data
        One sample.

    Returns
    -------
    LifeTable
        A row for each innermost interval.

    References
    ----------
    Turnbull, B. W. (1976). The empirical distribution function with arbitrarily grouped, censored
    and truncated data. Journal of the Royal Statistical Society B 38, 290-295.

    Frydman, H. (1994). A note on nonparametric estimation of the distribution function from
    interval-censored and truncated observations. Journal of the Royal Statistical Society B 56,
    71-74. It corrects the innermost intervals under truncation.

    Examples
    --------
    >>> running = Observations.right_censored([10.0, 20.0], [False, False], counts=[9, 6])
    >>> data = running.with_intervals(np.full(2, -np.inf), np.array([10.0, 20.0]), [1, 4])
    >>> turnbull(data).cdf.round(6)
    array([0.1, 0.4])
    """
    # Ages are coded as odd integers, and "just after an age" as the even integer that follows.
    ages, ranks = np.unique(data.values, return_inverse=True)
    codes = 2 * ranks + 1
    missed = np.zeros(len(codes)) if data.missed is None else data.missed
    entrants = np.zeros(len(codes)) if data.entrants is None else data.entrants
    timed, inspected = columns_in_use(data.failures), columns_in_use(missed)
    running, late = columns_in_use(data.survivors), columns_in_use(entrants)

    # The closed interval that holds each group of failures.
    starts = data.gap_starts(inspected)
    lefts = np.concatenate([codes[timed], np.where(starts >= 0, codes[starts] + 1, 0)])
    rights = np.concatenate([codes[timed], codes[inspected]])
    counts = np.concatenate([data.failures[timed], missed[inspected]])
    ends = _innermost_ends(np.append(lefts, codes[running] + 1), np.append(rights, codes[late]))

    def running_total(intervals: Integers, weights: Floats) -> Floats:
        return np.cumsum(np.bincount(intervals, weights, len(ends) + 1), dtype=float)[:-1]

    # Each group spans the innermost intervals from `first` up to, but without, `stop`.
    first, stop = np.searchsorted(ends, lefts), np.searchsorted(ends, rights, side="right")
    at_risk_if_none_fail = counts.sum() + data.survivors.sum() - entrants.sum()
    at_risk_if_none_fail += running_total(
        np.searchsorted(ends, codes, side="right"), entrants - data.survivors
    )
    hazards = 1 / np.arange(len(ends) + 1, 1, -1)  # equal probabilities
    for _ in range(min(_MOST_ITERATIONS, 50 + _MOST_WORK // len(codes))):
        survival = np.maximum(np.cumprod(np.append(1, 1 - hazards)), 1e-280)
        probabilities = np.maximum(survival[first] - survival[stop], 1e-15 * survival[first])
        weights = counts / probabilities
        spanning = np.maximum(running_total(first, weights) - running_total(stop, weights), 0)
        failures = survival[:-1] * hazards * spanning
        failed_earlier = np.cumsum(failures) - failures
        at_risk = np.maximum(at_risk_if_none_fail - failed_earlier, failures + 1e-300)
        previous, hazards = hazards, np.minimum(failures / at_risk, _HIGHEST_HAZARD)
        if (abs(hazards - previous) <= _TOLERANCE * hazards.max(initial=0)).all():
            break
    return LifeTable(ages[ends // 2], failures, at_risk)


def _innermost_ends(lefts: Integers, rights: Integers) -> Integers:
    """Return the right ends that are the first to follow some left end."""
    rights = np.unique(rights)
    preceding_lefts = np.searchsorted(np.sort(lefts), rights, side="right")
    return rights[np.diff(preceding_lefts, prepend=0) > 0]
