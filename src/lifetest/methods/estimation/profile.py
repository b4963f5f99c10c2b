"""Likelihood-ratio and Wald intervals for a parameter, a life or a reliability of any model.

A quantile, a mean or a scale is the location plus a function of the dispersion, once it is on the
axis of the location. So it can replace the location as a coordinate, and `profile_search` needs to
find the limits of a coordinate only.
"""

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.arguments import require_level
from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, search_blocks, standardise
from lifetest.methods.estimation.objectives import log_likelihood
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.profile_search import ROOT_TOLERANCE, ProfileLikelihood
from lifetest.methods.estimation.search import SearchSpace

_LOG_HAZARD_RANGE = (-35.0, 3.3)  # of ln H; beyond it, a reliability is reported as 1 or 0
_LARGEST_LOG = 230.0  # a limit beyond 1e100 times the largest time is reported as open
_RIDGE_SPREAD = 20.0  # a spread this wide, in log time or in ranges of the data, counts as infinite


def profile_interval(
    fit: LifetimeFit, quantity: str | float, *, level: float = 0.95
) -> tuple[Floats, Floats]:
    """Return the values of a quantity that a likelihood-ratio test would not reject.

    These are the ψ with 2 (l̂ - max l) ≤ z², where the maximum is over the parameters that give
    ψ, and z is the normal quantile at (1 + level)/2. The level holds in large samples.

    Parameters
    ----------
    fit
        A maximum likelihood fit, of one sample or of a batch.
    quantity
        The name of a parameter, ``"mean"``, or a probability for that quantile: 0.1 is B10.
    level
        The confidence level.

    Returns
    -------
    lower, upper
        A side that the data leave open ends at the bound of the range: 0, 1 or infinity. NaN
        marks a sample without a fit, or a limit that could not be found.

    References
    ----------
    Meeker, W. Q. and Escobar, L. A. (1998). Statistical Methods for Reliability Data. Wiley.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import WEIBULL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> fit = fit_model(WEIBULL, Observations.type_two([12, 19, 25, 31, 36, 44], n=10))
    >>> np.round(profile_interval(fit, "shape"), 2)
    array([0.97, 4.25])
    """
    _check_request(fit, quantity, level)
    if quantity == "mean" and fit.model.infinite_mean_from < np.inf:
        return _interval_of_possibly_infinite_mean(fit, _normal_quantile(level))
    return _interval(fit, quantity, _normal_quantile(level), ProfileLikelihood.limits)


def wald_interval(
    fit: LifetimeFit, quantity: str | float, *, level: float = 0.95
) -> tuple[Floats, Floats]:
    """Return the estimate ± z standard errors from the observed information.

    Positive quantities are treated on the log scale. A bounded parameter, such as the Muth model's
    α, is treated on its own scale and cut off at its bounds. The limits are NaN where the
    information is not positive definite. The arguments are those of `profile_interval`, whose
    coverage is closer to its level.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([0.2, 0.6, 1.2, 2.0], n=4))
    >>> np.round(wald_interval(fit, "scale"), 2)  # exp(± 1.96 / √4)
    array([0.38, 2.66])
    """
    _check_request(fit, quantity, level)
    return _interval(fit, quantity, _normal_quantile(level), ProfileLikelihood.wald_limits)


@np.errstate(all="ignore")
def reliability_interval(fit: LifetimeFit, time: float, *, level: float = 0.95) -> Floats:
    """Return the likelihood-ratio limits of the probability of outliving a time, for one sample.

    They agree with `profile_interval`: the B10 life's lower limit is the time at which the
    reliability's lower limit is 0.9.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import WEIBULL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> fit = fit_model(WEIBULL, Observations.type_two([12, 19, 25, 31, 36, 44], n=10))
    >>> round(float(reliability_interval(fit, profile_interval(fit, 0.1)[0])[0]), 4)
    0.9
    """
    require_level(level)
    model = fit.model
    standard_model, standard_data, origin = standardise(model, fit.data)
    likelihood = log_likelihood(standard_model, standard_data)

    # Here ln H(time) replaces the location as a coordinate.
    def loss(rows: Integers, log_hazard: Floats, dispersion: Floats) -> Floats:
        unshifted = model.parameters_at(0 * dispersion, dispersion)
        unshifted_time = model.from_hazard(np.exp(log_hazard), *unshifted)
        location = model.to_location_axis(time) - origin - model.to_location_axis(unshifted_time)
        return -likelihood(0 * rows, *standard_model.parameters_at(location, dispersion))

    log_hazard = float(np.log(model.cumulative_hazard(np.float64(time), *fit.estimates)))
    _, dispersion = model.coordinates_of(*fit.estimates)
    lowest, highest = _LOG_HAZARD_RANGE
    profile = ProfileLikelihood(
        loss,
        SearchSpace(model.dispersion_range, location_unit=np.ones_like),
        estimates=np.array([[log_hazard], [dispersion]]),
        targets_dispersion=False,
        target_range=(min(log_hazard, lowest), max(log_hazard, highest)),
    )
    log_hazard_limits = profile.limits(_normal_quantile(level))[:, 0]
    limits = np.exp(-np.exp(log_hazard_limits[::-1]))
    for side in np.flatnonzero(np.isnan(limits)).tolist():
        limits[side] = _reliability_limit_by_bisection(fit, time, side, level)
    return limits


def _reliability_limit_by_bisection(
    fit: LifetimeFit, time: float, side: int, level: float
) -> float:
    """Find the quantile whose lower (side 0) or upper (side 1) limit is the given time.

    This is slow, but also works where the estimated reliability is 0 or 1 to the last digit.
    """

    def excess_over_time(log_hazard: float) -> float:
        probability = -math.expm1(-math.exp(log_hazard))
        return float(profile_interval(fit, probability, level=level)[side] - time)

    low, high = _LOG_HAZARD_RANGE
    if excess_over_time(low) >= 0:
        return 1.0
    if excess_over_time(high) <= 0:
        return 0.0
    while high - low > ROOT_TOLERANCE:
        middle = (low + high) / 2
        excess = excess_over_time(middle)
        if math.isnan(excess):
            return math.nan
        if excess > 0:
            high = middle
        else:
            low = middle
    return math.exp(-math.exp((low + high) / 2))


def _normal_quantile(level: float) -> float:
    return NormalDist().inv_cdf((1 + level) / 2)


def _check_request(fit: LifetimeFit, quantity: str | float, level: float) -> None:
    if fit.method != "ml":
        raise InputError("a likelihood interval needs a maximum likelihood fit")
    require_level(level)
    if isinstance(quantity, str):
        is_valid = quantity in (*fit.model.parameters, "mean")
    else:
        is_valid = 0 < quantity < 1
    if not is_valid:
        names = ", ".join(fit.model.parameters)
        raise InputError(f"{quantity!r} is not {names}, mean, or a probability inside (0, 1)")


@np.errstate(all="ignore")
def _interval(
    fit: LifetimeFit,
    quantity: str | float,
    z: float,
    find_limits: Callable[[ProfileLikelihood, float], Floats],
) -> tuple[Floats, Floats]:
    model, batch = fit.model, fit.data.as_batch()
    location, dispersion = model.coordinates_of(*map(np.atleast_1d, fit.estimates))
    limits = np.empty((2, len(dispersion)))
    for rows in search_blocks(batch):
        profile, origin = _profile(model, batch[rows], quantity, location[rows], dispersion[rows])
        coordinates = find_limits(profile, z)
        if profile.targets_dispersion:
            limits[:, rows] = _dispersion_parameter_limits(model, coordinates)
        elif _is_on_log_scale(model, quantity):
            limits[:, rows] = np.exp(coordinates + origin)
        else:
            limits[:, rows] = coordinates + origin
    lower, upper = limits.reshape(2, *np.shape(fit.converged))
    return lower, upper


def _is_on_log_scale(model: Model, quantity: str | float) -> bool:
    return model.positive and quantity not in model.signed_parameters


def _dispersion_parameter_limits(model: Model, dispersion_limits: Floats) -> Floats:
    index = model.parameters.index(str(model.dispersion_parameter))
    limits = model.parameters_at(0 * dispersion_limits, dispersion_limits)[index]
    is_decreasing = model.parameters_at(0.0, 1.0)[index] < model.parameters_at(0.0, 0.0)[index]
    return limits[::-1] if is_decreasing else limits


def _offset(model: Model, quantity: str | float, dispersion: Floats) -> Floats:
    """Return the quantity less the location, on the axis of the location."""
    if quantity == model.dispersion_parameter:
        return 0 * dispersion
    parameters = model.parameters_at(0 * dispersion, dispersion)
    if quantity == "mean":
        value = model.mean(*parameters)
    elif isinstance(quantity, str):
        value = parameters[model.parameters.index(quantity)]
    else:
        value = model.quantile(quantity, *parameters)
    return np.log(value) if _is_on_log_scale(model, quantity) else value


def _profile(
    model: Model, data: Observations, quantity: str | float, location: Floats, dispersion: Floats
) -> tuple[ProfileLikelihood, Floats]:
    """Return a quantity's profile for standardised samples, and the origin of each sample."""
    standard_model, standard_data, origin = standardise(model, data)
    likelihood = log_likelihood(standard_model, standard_data)

    def loss(rows: Integers, shifted_location: Floats, dispersion: Floats) -> Floats:
        location = shifted_location - _offset(model, quantity, dispersion)
        return -likelihood(rows % len(origin), *standard_model.parameters_at(location, dispersion))

    space = SearchSpace.of(model)
    has_ridge = data.is_field_data and model.dispersion_range[1] == np.inf
    if has_ridge:
        # The likelihood of such data may level off as the spread grows, too gently to follow.
        spread = _RIDGE_SPREAD if model.positive else _RIDGE_SPREAD * np.ptp(data.values)
        widest = float(np.fmax(model.wide_dispersion(spread), dispersion.max() + 1))
        space = space._replace(dispersion_range=(-np.inf, widest))
    targets_dispersion = quantity == model.dispersion_parameter
    if targets_dispersion:
        target_range = space.dispersion_range
    elif _is_on_log_scale(model, quantity):
        target_range = (-_LARGEST_LOG, _LARGEST_LOG)
    else:
        target_range = (-np.inf, np.inf)
    estimates = np.array([location - origin + _offset(model, quantity, dispersion), dispersion])
    profile = ProfileLikelihood(loss, space, estimates, targets_dispersion, target_range, has_ridge)
    return profile, origin


@np.errstate(all="ignore")
def _interval_of_possibly_infinite_mean(fit: LifetimeFit, z: float) -> tuple[Floats, Floats]:
    model, batch = fit.model, fit.data.as_batch()
    location, dispersion = model.coordinates_of(*map(np.atleast_1d, fit.estimates))
    limits = np.full((2, len(dispersion)), np.nan)
    for sample in np.flatnonzero(fit.converged).tolist():
        rows = slice(sample, sample + 1)
        profile, origin = _profile(
            model, batch[rows], str(model.dispersion_parameter), location[rows], dispersion[rows]
        )
        limits[:, sample] = np.exp(_extremes_of_log_mean(model, profile, z) + origin)
    lower, upper = limits.reshape(2, *np.shape(fit.converged))
    return lower, upper


def _extremes_of_log_mean(model: Model, profile: ProfileLikelihood, z: float) -> Floats:
    """Return the least and the largest ln(mean) over one sample's likelihood-ratio region.

    An infinite mean cannot serve as a coordinate. So the region is taken in slices of constant
    dispersion, within the limits that `profile` gives for the dispersion.
    """
    from scipy.optimize import brentq, minimize_scalar

    smallest, largest = profile.limits(z)[:, 0]
    if smallest >= model.infinite_mean_from:
        return np.full(2, np.inf)
    if not np.isfinite(smallest) or np.isnan(largest):
        return np.full(2, np.nan)

    def loss(location: float, dispersion: float) -> float:
        return float(profile.loss(np.arange(1), np.array([location]), np.array([dispersion]))[0])

    best_location, best_dispersion = profile.estimates[:, 0]
    threshold = loss(best_location, best_dispersion) + z * z / 2

    def signed_log_mean(dispersion: float, side: int) -> float:
        """Return -side × ln(mean) at one end of a slice, so that both extremes are minima."""
        bracket = best_location, best_location + model.location_unit(np.asarray(dispersion))
        centre = minimize_scalar(loss, bracket, args=(dispersion,)).x
        farthest = side * _LARGEST_LOG
        if loss(centre, dispersion) >= threshold:  # the slice has shrunk to a point
            location = centre
        elif loss(farthest, dispersion) <= threshold:
            location = farthest
        else:
            location = brentq(lambda x: loss(x, dispersion) - threshold, centre, farthest)
        return -side * (location + float(_offset(model, "mean", np.asarray(dispersion))))

    def extreme(side: int) -> float:
        bounds = smallest, min(largest, model.infinite_mean_from)
        least = minimize_scalar(signed_log_mean, bounds=bounds, args=(side,), method="bounded").fun
        is_open = least < -_LARGEST_LOG / 2  # some slice extends to the end of the search
        return side * np.inf if is_open else -side * least

    upper = np.inf if largest >= model.infinite_mean_from else extreme(1)
    return np.array([extreme(-1), upper])
