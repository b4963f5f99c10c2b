"""The predictive distribution of the failure times of the units that run at the end of the data.

Let H be the standard cumulative hazard, and a and the offset y be as in `grid`. Given the
parameters, the k-th of m running units fails when the increment H(a + y/σ) - H(a) reaches Z, the
k-th smallest of m unit exponentials. That probability is averaged over the posterior.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.special import betainc, betaincinv, ndtr, ndtri

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.location_scale_posterior.grid import LocationScalePosterior
from lifetest.methods.numerics.roots import quantile_from_cdf

# The trapezoid rule for a standard normal variable, which Z is transformed to.
_NORMAL_NODES = np.linspace(-6, 6, 21)
_NORMAL_WEIGHTS = np.exp(-(_NORMAL_NODES**2) / 2) / np.exp(-(_NORMAL_NODES**2) / 2).sum()
_MAX_RANKS_SOLVED = 16  # more ranks are interpolated between this many
_SHORT_STEP = 1e-5  # a step in z over which a difference of H would lose its digits
_MAX_LOG = 600.0


def failure_time_quantiles(
    posterior: LocationScalePosterior, running: int, ahead: Sequence[int], probabilities: Floats
) -> Floats:
    """Return the predictive quantiles of future failure times.

    With the default prior and a test that ended at a failure, they are exact conditional
    prediction limits.

    Parameters
    ----------
    posterior
        The posterior from a sample whose running units all have its latest time as their age.
    running
        The number of those units.
    ahead
        The ranks among them to predict, counted from 1 and increasing.
    probabilities
        The probabilities of the quantiles.

    Returns
    -------
    ndarray of shape (len(ahead), len(probabilities))

    References
    ----------
    Lawless, J. F. (2003). Statistical Models and Methods for Lifetime Data, 2nd edition. Wiley.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> from lifetest.methods.estimation.observations import Observations
    >>> from lifetest.methods.location_scale_posterior.grid import grid_posterior
    >>> posterior = grid_posterior(fit_model(EXPONENTIAL, Observations.type_two([1, 2, 4], n=4)))
    >>> failure_time_quantiles(posterior, 1, [1], np.array([0.5])).round(3)  # 4 + 11 (2^(1/3) - 1)
    array([[6.859]])
    """

    def solve(ranks: Floats) -> Floats:
        return np.array(
            [_log_offset_quantiles(posterior, running, k, probabilities) for k in ranks]
        )

    ranks = np.asarray(ahead, dtype=float)
    if len(ranks) <= _MAX_RANKS_SOLVED:
        return posterior.to_time(np.exp(solve(ranks)))

    # Z is defined for any real k, and the quantiles are smooth in u = ln(-ln(1 - k/(m + 1))). So
    # solve at Chebyshev points in u, and interpolate.
    u = np.log(-np.log1p(-ranks / (running + 1)))
    angles = np.linspace(np.pi, 0, _MAX_RANKS_SOLVED)
    knots = u[0] + (u[-1] - u[0]) * (1 + np.cos(angles)) / 2
    at_knots = solve(-np.expm1(-np.exp(knots)) * (running + 1))
    polynomials = [Chebyshev.fit(knots, column, _MAX_RANKS_SOLVED - 1) for column in at_knots.T]
    log_offsets = np.column_stack([polynomial(u) for polynomial in polynomials])
    return posterior.to_time(np.exp(log_offsets))


@np.errstate(all="ignore")
def _log_offset_quantiles(
    posterior: LocationScalePosterior, running: int, ahead: float, probabilities: Floats
) -> Floats:
    """Return the quantiles of ln y for one rank."""
    family, at_risk = posterior.family, running - ahead + 1
    if ahead < at_risk:  # each form keeps the digits that the other would round away
        increments = -np.log1p(-betaincinv(ahead, at_risk, ndtr(_NORMAL_NODES)))
    else:
        increments = -np.log(betaincinv(at_risk, ahead, ndtr(-_NORMAL_NODES)))

    # A first guess: the step y/σ at the median of Z and the median of a in the most probable row.
    row = posterior.row_mass.argmax()
    a, a_plus_sd = np.interp([0, 1], posterior.normal_scores[row], posterior.z_end[row])
    median, median_plus_sd = np.interp([0, 1], _NORMAL_NODES, increments)
    step = family.from_hazard(family.cumulative_hazard(a) + median) - a
    if not step > _SHORT_STEP:
        step = median / family.hazard(a)

    # Roughly, the standard deviations of ln Z, and of the log increment as a varies.
    sd_from_z = np.log(median_plus_sd / median)
    at_a, at_a_plus_sd = _increment_function(family, np.array([a, a_plus_sd]))(np.asarray(step))
    sd_from_a = np.log(at_a_plus_sd / at_a)
    # The quadrature is over the less variable of the two, so that the integrand is smooth.
    if sd_from_z > sd_from_a:
        cdf = _cdf_summed_over_posterior(posterior, ahead, at_risk)
    else:
        cdf = _cdf_summed_over_z(posterior, np.log(increments))

    log_scales = np.log(posterior.scales[:, 0])
    log_scale_variance = posterior.row_mass @ (log_scales - log_scales[row]) ** 2
    sd = np.sqrt(sd_from_z**2 + sd_from_a**2 + log_scale_variance)
    starts = float(np.log(step * posterior.scales[row, 0])) + sd * ndtri(probabilities)
    quantiles = [
        quantile_from_cdf(cdf, probability, start=start, step=sd)
        for probability, start in zip(probabilities, starts, strict=True)
    ]
    return np.array(quantiles)


def _increment_function(family: Family, z_end: Floats) -> Callable[[Floats], Floats]:
    """Return the function from a step in z to H(a + step) - H(a), at each a."""
    at_end, rate = family.cumulative_hazard(z_end), family.hazard(z_end)

    def increment(steps: Floats) -> Floats:
        difference = family.cumulative_hazard(z_end + steps) - at_end
        return np.where(steps < _SHORT_STEP, rate * steps, difference)

    return increment


def _cdf_summed_over_posterior(
    posterior: LocationScalePosterior, ahead: float, at_risk: float
) -> Callable[[float], float]:
    """Return the distribution function of ln y, from that of Z at each node of the posterior."""
    z_end, scales, mass = posterior.nodes(coarse=True)
    increment = _increment_function(posterior.family, z_end)

    def cdf(log_offset: float) -> float:
        failure_probability = -np.expm1(-increment(np.exp(log_offset) / scales))
        return float(mass @ betainc(ahead, at_risk, failure_probability))

    return cdf


def _cdf_summed_over_z(
    posterior: LocationScalePosterior, log_z: Floats
) -> Callable[[float], float]:
    """Return the distribution function of ln y, from that of a at each node of Z.

    The hazard increases, so along each row the increment crosses each Z at one value of a.
    """
    increment = _increment_function(posterior.family, posterior.z_end)
    flat_indices = np.arange(posterior.z_end.size, dtype=float)
    rows = np.arange(len(posterior.z_end))[:, None]
    row_starts = posterior.z_end.shape[1] * rows
    # Each row is shifted above the one before, so that one call of np.interp serves them all.
    shifts = 4 * _MAX_LOG * rows

    def cdf(log_offset: float) -> float:
        logs = np.log(increment(np.exp(log_offset) / posterior.scales))
        logs = np.maximum(np.fmin(logs, _MAX_LOG), -_MAX_LOG) + shifts
        crossings = np.interp(log_z + shifts, logs.ravel(), flat_indices) - row_starts
        return float(1 - posterior.probability_below_index(crossings) @ _NORMAL_WEIGHTS)

    return cdf
