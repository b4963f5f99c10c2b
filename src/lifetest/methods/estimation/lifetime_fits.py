"""Fit any lifetime model by maximum likelihood, least squares or maximum spacing.

The searches run in the coordinates (location, dispersion) of `lifetest.methods.distributions.base`.
"""

import functools
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.base import FixedShape, LocationScale, LogLocationScale, Model
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation import existence, objectives
from lifetest.methods.estimation.location_scale_ml import fit_location_scale
from lifetest.methods.estimation.muth_derivatives import muth_loss
from lifetest.methods.estimation.nonparametric import plotting_positions
from lifetest.methods.estimation.observations import Observations, in_time_order
from lifetest.methods.estimation.search import (
    LAST_STEP,
    LossWithDerivatives,
    SearchSpace,
    finite_differences,
    minimise,
)
from lifetest.methods.numerics.batches import row_blocks

METHODS = {"ml": "maximum likelihood", "ls": "least squares", "msp": "maximum spacing"}

_BLOCK_VALUES = 100_000  # bounds the memory of a search
_WIDEST_SPREAD = 50.0  # times the range of the data; a fit that reaches it has diverged
_FAR_SHIFT = 50.0  # in location units
_FLAT = 1e-6  # a change of the log-likelihood that counts as none


@dataclass(frozen=True)
class LifetimeFit:
    """A model's estimates: arrays for a batch, numbers for a single sample.

    Attributes
    ----------
    model, data, method
        What was fitted, to what, and how.
    parameters
        The estimates by name, in the model's order. NaN unless `converged`.
    converged
        Whether the optimum was found.
    has_maximum
        Whether the data are enough for there to be one.
    """

    model: Model
    data: Observations
    method: str
    parameters: dict[str, Floats]
    converged: Flags
    has_maximum: Flags

    @property
    def estimates(self) -> tuple[Floats, ...]:
        """The estimates in the order that the model's functions take them."""
        return tuple(self.parameters.values())

    @property
    def at_bound(self) -> Flags:
        """Whether an estimate is at an end of its range, where standard errors do not hold."""
        model = self.model
        if model.dispersion_parameter is None or not model.has_bounded_dispersion:
            return np.zeros_like(self.converged)[()]
        _, dispersion = model.coordinates_of(*self.estimates)
        low, high = model.dispersion_range
        return (dispersion == low) | (dispersion == high)

    @functools.cached_property
    def log_likelihood(self) -> Floats:
        """Its value at the estimates, on the scale of the times, without the constant."""
        likelihood = objectives.log_likelihood(self.model, self.data.as_batch())
        values = likelihood(slice(None), *map(np.atleast_1d, self.estimates))
        return np.where(self.converged, values.reshape(np.shape(self.converged)), np.nan)[()]

    @property
    def aic(self) -> Floats:
        """Akaike's criterion: twice the number of parameters, less twice the log-likelihood."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    def probabilities(self) -> Floats:
        """Return the fitted distribution function at each of the data's values."""
        return self.model.cdf(self.data.values, *(value[..., None] for value in self.estimates))

    def require_converged(self) -> None:
        """Raise a FitError that gives the reason, unless every sample was fitted."""
        if np.all(self.converged):
            return
        if np.all(self.has_maximum):
            reason = "the search did not converge"
        elif self.data.is_field_data:
            reason = existence.why_no_maximum(self.model, self.data)
            reason = reason or existence.why_search_diverged(self.data)
        elif not np.isfinite(self.data.values).all():
            reason = "some times are not finite numbers"
        elif not np.all(self.data.failures.sum(axis=-1)):
            reason = "no unit has failed, so there is no maximum"
        elif self.method == "ml":
            reason = "the likelihood has no maximum unless a failure precedes the largest time"
        else:
            reason = "it takes failures at two different times"
        raise FitError(f"no {self.model.name} fit by {METHODS[self.method]}: {reason}")


class _Optimum(NamedTuple):
    """The search coordinates of each sample's estimate, and whether it has one."""

    location: Any
    dispersion: Any
    has_maximum: Any


_NO_OPTIMUM = _Optimum(np.float64(np.nan), np.float64(np.nan), np.False_)


@np.errstate(all="ignore")  # a sample without an optimum runs through as NaN
def fit_model(
    model: Model,
    data: Observations,
    *,
    method: str = "ml",
    positions: Floats | None = None,
    near: LifetimeFit | None = None,
    last_step: float = LAST_STEP,
) -> LifetimeFit:
    """Fit a model to one sample, or to each of a batch, under any censoring.

    The estimates do not depend on the unit of time.

    Parameters
    ----------
    model
        One of `MODELS`.
    data
        The samples. One that cannot be fitted is flagged, and does not disturb the others.
        Inspected or late-entering units are taken one sample at a time, and only by ``ml``.
    method
        ``ml`` maximises the likelihood, and ``msp`` the product of spacings. ``ls`` minimises
        Σ (F(xⱼ) - Pⱼ)² over the failures. `objectives` has the formulas.
    positions
        For ``ls``, other Pⱼ than the `plotting_positions`: one for each value, in time order.
    near
        Another fit of this model to the same samples. A search that starts there is shorter.
    last_step
        The step length at which a search of timed failures ends; see `minimise`.

    Returns
    -------
    LifetimeFit
        The estimates, which are NaN for a sample that could not be fitted.

    Raises
    ------
    FitError
        If the model is for positive times and some are not.

    References
    ----------
    Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
    from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2),
    148-158. Equations (6), (17) and (20) are the three objectives for a Type II Muth sample.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import MODELS
    >>> data = Observations.type_two([1.0, 2.0, 3.0, 4.0, 5.0], n=10)
    >>> round(float(fit_model(MODELS["exponential"], data).parameters["scale"]), 6)
    8.0
    >>> fit = fit_model(MODELS["muth"], data, method="msp")
    >>> print(f"α = {fit.parameters['alpha']:.3f}, on a bound: {fit.at_bound}")
    α = 0.457, on a bound: False
    """
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    if model.positive and (data.values <= 0).any():
        raise FitError(f"the {model.name} model needs times above zero")
    if data.is_field_data:
        optimum = _fit_field_data(model, data, method)
    elif method == "ml" and isinstance(model, LocationScale | LogLocationScale):
        optimum = _fit_location_scale(model, data)
    else:
        optimum = _fit_in_blocks(model, data, method, positions, near, last_step)
    estimates = model.parameters_at(optimum.location, optimum.dispersion)
    converged = np.isfinite(sum(estimates))
    parameters = {
        name: np.where(converged, value, np.nan)[()]
        for name, value in zip(model.parameters, estimates, strict=True)
    }
    return LifetimeFit(model, data, method, parameters, converged, optimum.has_maximum)


def search_blocks(batch: Observations) -> list[slice]:
    """Split a batch into runs of samples that are small enough to search at once.

    Examples
    --------
    >>> search_blocks(Observations.type_two(np.ones((3, 50_000)), n=50_000))
    [slice(0, 2, None), slice(2, 3, None)]
    """
    samples, columns = batch.values.shape
    return row_blocks(samples, columns, values=_BLOCK_VALUES)


def standardise(model: Model, data: Observations) -> tuple[Model, Observations, Floats]:
    """Measure each sample from its largest time, so that a search does not depend on the unit.

    Returns
    -------
    model
        The model of the new values. For a log-location-scale model, they are logarithms.
    data
        A batch, even of one sample.
    origin
        For each sample, what must be added to a location to return to the given times.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import GAMMA
    >>> standardise(GAMMA, Observations.type_two([1e9, 4e9], n=2))[1].values
    array([[0.25, 1.  ]])
    """
    values = np.atleast_2d(data.values)
    largest = values.max(axis=1)
    if not model.positive:
        return model, replace(data, values=values - largest[:, None]), largest
    values = values / largest[:, None]
    if isinstance(model, LogLocationScale):
        model, values = model.of_logs, np.log(values)
    return model, replace(data, values=values), np.log(largest)


def _fit_location_scale(model: LocationScale | LogLocationScale, data: Observations) -> _Optimum:
    fit = fit_location_scale(
        model.family, replace(data, values=model.to_location_axis(data.values))
    )
    return _Optimum(fit.location, np.log(fit.scale), fit.has_maximum)


def _fit_field_data(model: Model, data: Observations, method: str) -> _Optimum:
    """Fit one sample of inspected or late-entering units."""
    if method != "ml":
        raise FitError(
            f"no {model.name} fit by {METHODS[method]}: that method needs timed failures of units "
            "that were watched from new; use --method ml"
        )
    if existence.why_no_maximum(model, data):
        return _NO_OPTIMUM
    standard_model, batch, origin = standardise(model, data)
    data_range = np.ptp(standard_model.to_location_axis(batch.values), axis=1)
    space = SearchSpace.of(standard_model)
    may_diverge = space.dispersion_range[1] == np.inf
    if may_diverge:
        widest = _WIDEST_SPREAD * (max(data_range[0], 1) if model.positive else data_range[0])
        space = space._replace(dispersion_range=(-np.inf, float(np.log(widest))))
    likelihood = objectives.log_likelihood(standard_model, batch)

    def loss(rows: Any, location: Floats, dispersion: Floats) -> Floats:
        return -likelihood(rows, *standard_model.parameters_at(location, dispersion))

    # A wide start gives every interval a probability that does not underflow.
    start = _starting_point(standard_model, batch, spread=data_range / 2)
    minimum = minimise(finite_differences(loss, space), *start, space)
    location, dispersion = (origin + minimum.location)[0], minimum.dispersion[0]
    diverged = dispersion >= space.dispersion_range[1]
    if data.entrants is not None:
        # If all units entered late, the likelihood may also level off as the lives get shorter.
        shorter = minimum.location - _FAR_SHIFT * space.location_unit(minimum.dispersion)
        levels_off = abs(loss([0], shorter, minimum.dispersion) - minimum.loss)[0] < _FLAT
        diverged = diverged or levels_off or np.isnan(dispersion)
    if (may_diverge and diverged) or abs(location) > model.largest_location:
        return _NO_OPTIMUM
    return _Optimum(location, dispersion, np.True_)


def _fit_in_blocks(
    model: Model,
    data: Observations,
    method: str,
    positions: Floats | None,
    near: LifetimeFit | None,
    last_step: float,
) -> _Optimum:
    batch = data.as_batch()
    starts = np.full((2, len(batch.values)), np.nan)
    if near is not None:
        starts[:] = np.reshape(model.coordinates_of(*near.estimates), (2, -1))
    optima = [
        _fit_block(model, batch[rows], method, positions, starts[:, rows], last_step)
        for rows in search_blocks(batch)
    ]
    shape = data.values.shape[:-1]  # () for a single sample
    fields = (np.concatenate(parts).reshape(shape)[()] for parts in zip(*optima, strict=True))
    return _Optimum(*fields)


def _fit_block(
    model: Model,
    data: Observations,
    method: str,
    positions: Floats | None,
    start: Floats,
    last_step: float,
) -> _Optimum:
    model, data, origin = standardise(model, data)
    has_maximum = _has_maximum(model, data, method)
    nan_if_none = np.where(has_maximum, 0, np.nan)
    if method == "ml" and isinstance(model, FixedShape) and data.missed is None:
        # The estimate has a closed form: the total cumulative hazard equals the number of failures.
        units = data.failures + data.survivors
        exposure = np.vecdot(model.cumulative_hazard(data.values, 1), units)
        location = np.log(exposure / data.failures.sum(axis=-1)) / model.power
        return _Optimum(origin + location + nan_if_none, nan_if_none, has_maximum)

    location, dispersion = start[0] - origin, start[1]
    needs_start = np.isnan(location)
    if needs_start.any():
        default = _starting_point(model, data)
        location, dispersion = np.where(needs_start, default, (location, dispersion))
    if method == "ml":
        loss = _loss(model, data)
    elif method == "msp":
        loss = _loss(model, objectives.as_spacings(in_time_order(data)))
    else:
        data = in_time_order(data)
        loss = _loss(model, data, plotting_positions(data) if positions is None else positions)
    minimum = minimise(loss, location + nan_if_none, dispersion, SearchSpace.of(model), last_step)
    return _Optimum(origin + minimum.location, minimum.dispersion, has_maximum)


def _has_maximum(model: Model, data: Observations, method: str) -> Flags:
    """Check that each sample has a failure, and a later time to keep the spread above zero."""
    failed = data.failing > 0
    first_failure = np.where(failed, data.values, np.inf).min(axis=1)
    if len(model.parameters) == 1 or (model.has_bounded_dispersion and method == "ml"):
        later_time = np.inf  # these cannot shrink to a point, so one failure is enough
    elif method == "ml":
        later_time = data.values.max(axis=1)
    else:
        later_time = np.where(failed, data.values, -np.inf).max(axis=1)
    return (first_failure < later_time) & np.isfinite(data.values).all(axis=1)


def _starting_point(
    model: Model, data: Observations, spread: Floats | None = None
) -> tuple[Floats, Floats]:
    """Return a location and a dispersion for standardised samples.

    The largest time is put at the quantile of the fraction failed, so that no term is infinite.
    """
    failed = data.failing.sum(axis=-1)
    if spread is None:
        spread = -np.vecdot(model.to_location_axis(data.values), data.failing) / failed
    dispersion = model.initial_dispersion(spread)
    fraction_failed = failed / (failed + data.survivors.sum(axis=-1) + 1)
    quantile = model.quantile(fraction_failed, *model.parameters_at(0 * dispersion, dispersion))
    return -model.to_location_axis(quantile), dispersion


def _loss(model: Model, data: Observations, positions: Floats | None = None) -> LossWithDerivatives:
    """Return minus the log-likelihood or, given plotting positions, the squared error."""
    if model is MUTH:  # only for speed; finite differences serve any model
        return muth_loss(data, positions)
    if positions is None:
        sign, objective = -1, objectives.log_likelihood(model, data)
    else:
        sign, objective = 1, objectives.squared_error(model, data, positions)

    def loss(rows: Integers, location: Floats, dispersion: Floats) -> Floats:
        return sign * objective(rows, *model.parameters_at(location, dispersion))

    return finite_differences(loss, SearchSpace.of(model))
