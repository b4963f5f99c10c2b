"""The predictive distribution of how many running units fail within a further time, the horizon.

Given the parameters, a unit of age t fails within the horizon h with the probability
1 - S(t + h)/S(t). The count is then a sum of binomials, one for each age, and its distribution is
averaged over the posterior.
"""

import bisect
from collections.abc import Callable

import numpy as np
from scipy.special import betainc

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.location_scale_posterior.binning import condense
from lifetest.methods.location_scale_posterior.grid import BIN_WIDTH, LocationScalePosterior

_MAX_UNITS_CONVOLVED = 64
_MAX_UNITS_ON_COARSE_NODES = 2000  # with more, the count is a steep function of the parameters


@np.errstate(all="ignore")
def expected_count(fit: LifetimeFit, ages: Floats, counts: Integers, horizon: float) -> float:
    """Return the plug-in estimate of the mean number of failures within the horizon.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> from lifetest.methods.estimation.observations import Observations
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([1.0], n=10))  # the mean life is 10
    >>> round(expected_count(fit, np.array([1.0]), np.array([9]), 10 * np.log(3)), 6)
    6.0
    """
    hazard_now = fit.model.cumulative_hazard(ages, *fit.estimates)
    hazard_later = fit.model.cumulative_hazard(ages + horizon, *fit.estimates)
    return float(counts @ -np.expm1(hazard_now - hazard_later))


def count_quantiles(
    posterior: LocationScalePosterior,
    ages: Floats,
    counts: Integers,
    horizon: float,
    probabilities: Floats,
) -> list[int]:
    """Return quantiles of the number of failures within the horizon.

    Parameters
    ----------
    posterior
        The posterior of the parameters.
    ages, counts
        The ages of the running units, and how many have each.
    horizon
        The further time that each of them runs.
    probabilities
        Such as 0.025 and 0.975, for the limits of a 95% interval.

    Returns
    -------
    list of int
        For each probability, the smallest k for which P(count ≤ k) reaches it.
    """
    cdf = count_cdf(posterior, ages, counts, horizon)
    candidates = range(int(counts.sum()))
    return [bisect.bisect_left(candidates, probability, key=cdf) for probability in probabilities]


@np.errstate(all="ignore")
def count_cdf(
    posterior: LocationScalePosterior, ages: Floats, counts: Integers, horizon: float
) -> Callable[[int], float]:
    """Return the distribution function of the number of failures within the horizon.

    For up to 64 units it is an exact convolution. For more, the sum of binomials is approximated
    by one shifted binomial with its mean, its variance and nearly its skewness. That is exact if
    all units have one age.

    Parameters
    ----------
    posterior, ages, counts, horizon
        As for `count_quantiles`.

    Returns
    -------
    callable
        Maps k to P(count ≤ k).

    References
    ----------
    Peköz, E. A., Röllin, A., Čekanavičius, V. and Shwartz, M. (2009). A three-parameter binomial
    approximation. Journal of Applied Probability 46, 1073-1085.
    """
    units = int(counts.sum())
    z_end, scales, mass = posterior.nodes(coarse=units <= _MAX_UNITS_ON_COARSE_NODES)

    def cumulative_hazard(time: float) -> Floats:
        return posterior.family.cumulative_hazard(z_end + posterior.to_offset(time) / scales)

    def failure_probability(age: float) -> Floats:
        return -np.expm1(np.minimum(cumulative_hazard(age) - cumulative_hazard(age + horizon), 0))

    if units <= _MAX_UNITS_CONVOLVED:
        pmf = _convolve_binomials([failure_probability(age) for age in ages], counts) @ mass
        cdf = pmf.cumsum()
        return lambda k: float(cdf[k])
    mean, variance, third_sum = np.zeros((3, len(mass)))
    for age, count in zip(*_condense_ages(posterior, ages, counts), strict=True):
        p = failure_probability(age)
        cohort_variance = count * p * (1 - p)
        mean += count * p
        variance += cohort_variance
        third_sum += cohort_variance * p
    return _shifted_binomial_cdf(mass, mean, variance, third_sum)


def _condense_ages(
    posterior: LocationScalePosterior, ages: Floats, counts: Integers
) -> tuple[Floats, Floats]:
    width = BIN_WIDTH * posterior.fitted_scale
    if posterior.model.positive:
        width = min(width, BIN_WIDTH)
    offsets = posterior.to_offset(ages)
    is_new = np.isinf(offsets)  # an age of zero has no logarithm
    offsets, sizes = condense(offsets[~is_new], counts[~is_new].astype(float), width)
    return np.append(ages[is_new], posterior.to_time(offsets)), np.append(counts[is_new], sizes)


def _convolve_binomials(probabilities: list[Floats], counts: Integers) -> Floats:
    """Return P(count = k), with a row for each k and a column for each node, unit by unit."""
    pmf = np.zeros((counts.sum() + 1, len(probabilities[0])))
    pmf[0] = 1
    cohort_of_unit = np.repeat(np.arange(len(counts)), counts)
    for units, cohort in enumerate(cohort_of_unit, start=1):
        with_failure = pmf[:units] * probabilities[cohort]
        pmf[:units] -= with_failure
        pmf[1 : units + 1] += with_failure
    return pmf


def _shifted_binomial_cdf(
    mass: Floats, mean: Floats, variance: Floats, third_sum: Floats
) -> Callable[[int], float]:
    """Match shift + Binomial(trials, p) to each node's Σ p, Σ p (1 - p) and Σ p² (1 - p).

    The shift is rounded down to an integer, and the other two then match the mean and the variance.
    """
    is_constant = variance < 1e-9
    shift = np.floor(mean - variance**2 / (variance - third_sum) + 1e-3)
    shift = np.where(is_constant | ~np.isfinite(shift), np.round(mean), np.maximum(shift, 0))
    binomial_mean = np.maximum(mean - shift, 0)
    p = np.clip(1 - variance / binomial_mean, 1e-12, 1)
    trials = np.where(is_constant, 0, np.nan_to_num(binomial_mean / p))

    def cdf(k: int) -> float:
        failures = k - shift
        inside = (failures >= 0) & (failures < trials)
        upper_tail = betainc(failures[inside] + 1, (trials - failures)[inside], p[inside])
        return float(mass[failures >= 0].sum() - mass[inside] @ upper_tail)

    return cdf
