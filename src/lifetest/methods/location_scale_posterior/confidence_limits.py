"""Confidence limits for a parameter, a life or a reliability, as quantiles of the posterior.

`grid` defines x, z, a and the offset of a time.
"""

from collections.abc import Callable

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.arguments import median_and_ends
from lifetest.methods.distributions.base import FixedShape
from lifetest.methods.location_scale_posterior.grid import LocationScalePosterior
from lifetest.methods.numerics.roots import quantile_from_cdf

_MAX_LOG_RATIO = 230.0  # a limit beyond 1e100 times the latest time is reported as open
_POINTS_PER_ROW = 16  # for interpolating the posterior of σ


def life_limits(
    posterior: LocationScalePosterior, quantity: str | float, *, level: float = 0.95
) -> Floats:
    """Return equal-tailed limits for a parameter, the mean life or a quantile of life.

    Apart from σ and the shape, each of these is a time with some standardised value z. Its offset
    is σ (z - a), so in each row of the grid it is below a given value if a is above a bound.

    With the default prior and a test that ended at a failure, the limits are exact. Those for the
    mean of a model of the log times are approximate, since its z depends on σ.

    Parameters
    ----------
    posterior
        The posterior of the parameters.
    quantity
        The name of a parameter, "mean", or the probability of a quantile, such as 0.1 for B10.
    level
        The confidence level.

    Returns
    -------
    ndarray
        The lower and the upper limit. A limit of the mean is infinite if the mean is infinite with
        more than that tail's probability, as can happen under a heavy-tailed model.

    References
    ----------
    Lawless, J. F. (2003). Statistical Models and Methods for Lifetime Data, 2nd edition. Wiley.
    Appendix E.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import NORMAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> from lifetest.methods.estimation.observations import Observations
    >>> from lifetest.methods.location_scale_posterior.grid import grid_posterior
    >>> posterior = grid_posterior(fit_model(NORMAL, Observations.type_two([1, 2, 3], n=3)))
    >>> life_limits(posterior, "mu").round(2)  # Student's 2 ± 4.303 / √3
    array([-0.48,  4.48])
    """
    model, scales = posterior.model, posterior.scales
    if quantity == "sigma":
        return _scale_limits(posterior, level)
    if quantity == "shape":
        return 1 / _scale_limits(posterior, level)[::-1]
    z = _standard_value(posterior, quantity)

    def cdf(offset: float) -> float:
        return 1 - posterior.probability_below(z - offset / scales)

    offsets = _equal_tailed_limits(posterior, scales * (z - posterior.z_end), cdf, level)
    if model.positive and quantity == "mu":
        return np.log(posterior.end) + offsets
    if model.positive:
        offsets = np.where(abs(offsets) > _MAX_LOG_RATIO, np.copysign(np.inf, offsets), offsets)
    return posterior.to_time(offsets)


@np.errstate(over="ignore")
def reliability_limits(
    posterior: LocationScalePosterior, time: float, *, level: float = 0.95
) -> Floats:
    """Return the lower and the upper equal-tailed limit for the probability of outliving a time.

    They agree with `life_limits`: the lower limit of the B10 life is the time at which the lower
    limit of the reliability is 0.9.
    """
    shifts = posterior.to_offset(time) / posterior.scales

    def cdf(z: float) -> float:
        return posterior.probability_below(z - shifts)

    z_limits = _equal_tailed_limits(posterior, posterior.z_end + shifts, cdf, level)
    return np.exp(-posterior.family.cumulative_hazard(z_limits[::-1]))


def _standard_value(posterior: LocationScalePosterior, quantity: str | float) -> Floats | float:
    """Return the z of a quantity: one number, or a column with one for each row."""
    model, family, scales = posterior.model, posterior.family, posterior.scales
    if not isinstance(quantity, str):
        return family.quantile(np.asarray(quantity))
    if quantity == "mean" and model.positive:
        # An infinite mean gets a z so large that a limit there is reported as open.
        return np.nan_to_num(family.z_of_mean_life(scales), posinf=2 * _MAX_LOG_RATIO)
    if quantity == "mean":
        return model.mean(0.0, 1.0)
    if isinstance(model, FixedShape):  # z is ln H, and H(scale) is 1/2 for the Rayleigh model
        return np.log(model.cumulative_hazard(1.0, 1.0))
    return 0.0


def _equal_tailed_limits(
    posterior: LocationScalePosterior, values: Floats, cdf: Callable[[float], float], level: float
) -> Floats:
    """Return the limits of a quantity, given its value at each node and its distribution."""
    is_finite = values < np.inf
    values, mass = values[is_finite], posterior.mass[is_finite]
    probabilities = median_and_ends(level)[1:]
    finite_probability = 1 - posterior.mass[~is_finite].sum()
    if finite_probability <= probabilities[0]:
        return np.full(2, np.inf)

    # The search is in u = arcsinh((value - centre) / spread), which shortens the long tails that a
    # sample with few failures has.
    centre = values[mass.argmax()]
    distances = abs(values - centre)
    differs = distances > 0
    spread = np.exp(np.average(np.log(distances[differs]), weights=mass[differs])) * 4

    def cdf_of_u(u: float) -> float:
        return cdf(centre + spread * np.sinh(u))

    u = np.full(2, np.inf)
    for index, probability in enumerate(probabilities):
        if probability < finite_probability:
            u[index] = quantile_from_cdf(cdf_of_u, probability, start=0.0, step=0.5)
    return centre + spread * np.sinh(u)


def _scale_limits(posterior: LocationScalePosterior, level: float) -> Floats:
    """Return the limits of σ, from the probabilities of the rows."""
    log_mass = np.log(np.maximum(posterior.row_mass, 1e-300))
    rows = np.arange(len(log_mass))
    # Between two rows, the log density is interpolated by a parabola, at the midpoints of a finer
    # grid. The points are fractional row numbers.
    points = (np.arange(_POINTS_PER_ROW * rows[-1]) + 0.5) / _POINTS_PER_ROW
    fractions = points % 1
    curvature = np.interp(points, rows[1:-1], np.clip(np.diff(log_mass, 2), -1, 1))
    mass = np.exp(np.interp(points, rows, log_mass) - fractions * (1 - fractions) * curvature / 2)
    limits = np.interp(median_and_ends(level)[1:], mass.cumsum() / mass.sum(), points)
    limits += 0.5 / _POINTS_PER_ROW  # a cumulative sum reaches the end of its point's interval
    return np.exp(np.interp(limits, rows, np.log(posterior.scales[:, 0])))
