"""Samples whose likelihood has no maximum: the reasons, and a bound for those without a failure."""

import math

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.base import FixedShape, Model
from lifetest.methods.estimation.observations import Observations

_UNBOUNDED_SPREAD = (
    "the likelihood has no maximum: it keeps rising as the spread of the lives grows"
)


def why_no_maximum(model: Model, data: Observations) -> str:
    """Check whether the likelihood of inspected or late-entering units has a single maximum.

    Parameters
    ----------
    model, data
        The model, and one sample.

    Returns
    -------
    str
        The reason why there is none, or "". Without late entry, these are all the reasons for a
        location-scale model. With it, the search may still diverge; see `why_search_diverged`.

    References
    ----------
    Silvapulle, M. J. and Burridge, J. (1986). Existence of maximum likelihood estimates in
    regression models for grouped and ungrouped data. Journal of the Royal Statistical Society B
    48, 100-106.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL, WEIBULL
    >>> running = Observations.right_censored([100.0], [False], counts=[17])
    >>> once = running.with_intervals(np.array([-np.inf]), np.array([100.0]), [3])
    >>> why_no_maximum(WEIBULL, once)
    'all units were inspected at one age, which cannot settle two parameters'
    >>> why_no_maximum(EXPONENTIAL, once)
    ''
    """
    has_failure = data.failing > 0
    if not has_failure.any():
        return "no unit has failed, so there is no maximum"
    last_working = _last_known_working(data)
    net_leaving = last_working if data.entrants is None else last_working - data.entrants
    if not _working_before_each_age(data.values, net_leaving).any():
        return (
            "no unit was ever seen working after the watch began, so the likelihood has no "
            "maximum: it keeps rising as the lives get shorter"
        )
    if len(model.parameters) == 1:
        return ""
    if _inspected_at_one_age(data):
        return "all units were inspected at one age, which cannot settle two parameters"
    if model.has_bounded_dispersion:
        return ""
    if data.values[last_working > 0].max() <= data.values[has_failure].min():
        return (
            "all failures may have come at one and the same age, with no unit seen working "
            "beyond it, so the likelihood has no maximum: it keeps rising as the spread shrinks"
        )
    each_inspected_once = data.entrants is None and last_working.sum() == data.survivors.sum()
    if each_inspected_once and not _failed_units_are_older(model, data):
        return (
            f"{_UNBOUNDED_SPREAD}. Each unit was inspected once, and the failed ones were on "
            "average no older than the others"
        )
    return ""


def why_search_diverged(data: Observations) -> str:
    """Return the reason for a search that diverged although `why_no_maximum` found none."""
    if data.entrants is None:
        return _UNBOUNDED_SPREAD
    return (
        f"{_UNBOUNDED_SPREAD}. Units that entered late say nothing of early life, and among them "
        "the failure rate falls with age faster than this model can follow"
    )


def zero_failure_bound(model: FixedShape, ages: Floats, counts: Floats, *, level: float) -> float:
    """Return the lower confidence bound on the scale after a test in which no unit failed.

    This "Weibayes" bound is the scale at which that outcome has the probability 1 - level, so it
    solves Σ H(age) = -ln(1 - level).

    Parameters
    ----------
    model
        A Weibull model with a known shape.
    ages, counts
        The ages that units reached, and how many reached each. Units that entered late are listed
        again at their age of entry, with a negative count.
    level
        The one-sided confidence level.

    Returns
    -------
    float
        The bound.

    References
    ----------
    Nelson, W. (1985). Weibull analysis of reliability data with few or no failures. Journal of
    Quality Technology 17, 140-146.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import KnownShape
    >>> ages, counts = np.array([1000.0]), np.array([30.0])
    >>> round(zero_failure_bound(KnownShape(2), ages, counts, level=0.95))  # 1000 √(30 / 2.996)
    3165
    """
    oldest = ages.max()
    exposure = model.cumulative_hazard(ages / oldest, 1.0) @ counts
    with np.errstate(over="ignore"):
        return float(oldest * np.power(exposure / -math.log1p(-level), 1 / model.power))


def _last_known_working(data: Observations) -> Floats:
    """Count for each column the units that are known to have lived up to it, and no further."""
    counts = data.failures + data.survivors
    if data.missed is None:
        return counts
    starts = data.gap_starts(np.arange(len(counts)))
    has_start = starts >= 0
    return counts + np.bincount(starts[has_start], data.missed[has_start], len(counts))


def _working_before_each_age(values: Floats, net_leaving: Floats) -> Floats:
    """Count the observed units that are known to work just before each age, the oldest first."""
    _, age_indices = np.unique(values, return_inverse=True)
    return np.cumsum(np.bincount(age_indices, net_leaving)[::-1])


def _inspected_at_one_age(data: Observations) -> bool:
    if data.failures.any():
        return False
    inspections = data.values[(data.failing > 0) | (data.survivors > 0)]
    allowed_ages = 1 if data.entrants is None else 2  # the second is a common age of entry
    return bool(np.ptp(inspections) == 0 and len(np.unique(data.values)) <= allowed_ages)


def _failed_units_are_older(model: Model, data: Observations) -> bool:
    ages = model.to_location_axis(data.values)
    excess = np.average(ages, weights=data.failing) - np.average(ages, weights=data.survivors)
    return bool(excess > 1e-12 * np.ptp(ages))
