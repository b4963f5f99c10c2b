"""Fit any lifetime model by maximum likelihood, least squares or maximum spacing."""

import functools
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.lifetimes import (
    MUTH,
    WEIBULL,
    FixedShape,
    LocationScale,
    LogLocationScale,
    Model,
)
from lifetest.methods.estimation import existence, objectives
from lifetest.methods.estimation.coordinates import COORDINATES, standardise
from lifetest.methods.estimation.location_scale_ml import fit_location_scale
from lifetest.methods.estimation.muth_expansion import muth_expansion
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ordering import as_spacings, in_time_order, plotting_positions
from lifetest.methods.estimation.search import LAST_STEP, Expansion, by_differences, minimise
from lifetest.methods.numerics.batches import row_blocks

METHODS = {"ml": "maximum likelihood", "ls": "least squares", "msp": "maximum spacing"}

_BLOCK_VALUES = 100_000  # bounds the memory of a search
_WIDEST_SPREAD = 50.0  # times the range of the data; a fit that reaches it has run away
_LARGEST_LOG = 700.0  # of a scale that is still a number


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
        """Whether the Muth model's α is 0 or 1, where the usual standard errors do not hold."""
        if self.model is not MUTH:
            return np.zeros_like(self.converged)[()]
        return (self.parameters["alpha"] == 0) | (self.parameters["alpha"] == 1)

    @functools.cached_property
    def log_likelihood(self) -> Floats:
        """Its value at the estimates, on the scale of the times, without the constant."""
        batch = self.data.as_batch()
        values = objectives.log_likelihood(self.model, batch)(
            slice(None), *map(np.atleast_1d, self.estimates)
        )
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
            runaway = existence.RUNAWAY if self.data.entrants is None else existence.LATE_RUNAWAY
            reason = existence.why_no_maximum(self.model, self.data) or runaway
        elif not np.isfinite(self.data.values).all():
            reason = "some times are not finite numbers"
        elif not np.all(self.data.failures.sum(axis=-1)):
            reason = "no unit has failed, so there is no maximum"
        elif self.method == "ml":
            reason = "the likelihood has no maximum unless a failure precedes the largest time"
        else:
            reason = "it takes failures at two different times"
        raise FitError(f"no {self.model.name} fit by {METHODS[self.method]}: {reason}")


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

    The estimates do not depend on the unit of time. The Muth model's α is kept within [0, 1].

    Parameters
    ----------
    model
        One of `MODELS`.
    data
        The samples. One that cannot be fitted is flagged, and does not disturb the others.
        Inspected or late-entering units are taken one sample at a time, and only by ``ml``.
    method
        ``ml`` maximises the likelihood, and ``msp`` the product of spacings. ``ls`` minimises
        Σ (F(xⱼ) - Pⱼ)² over the failures. See `objectives` and `ordering`.
    positions
        For ``ls``, other Pⱼ than the `plotting_positions`: one for each value, in time order.
    near
        Another fit of this model to the same samples. A search that starts there is shorter.
    last_step
        Where a search of timed failures ends; see `minimise`.

    Raises
    ------
    FitError
        If the model is for positive times and some are not.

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
        location, form, has_maximum = _fit_field_data(model, data, method)
    elif method == "ml" and isinstance(model, LocationScale | LogLocationScale):
        location, form, has_maximum = _fit_location_scale(model, data)
    else:
        batch = data.as_batch()
        starts = np.full((2, len(batch.values)), np.nan)
        if near is not None:
            starts[:] = np.reshape(COORDINATES[model.name].of(*near.estimates), (2, -1))
        blocks = [
            _fit_block(model, batch[rows], method, positions, starts[:, rows], last_step)
            for rows in search_blocks(batch)
        ]
        location, form, has_maximum = (
            np.concatenate(parts).reshape(data.values.shape[:-1])[()]
            for parts in zip(*blocks, strict=True)
        )
    estimates = COORDINATES[model.name].parameters(location, form)
    converged = np.isfinite(sum(estimates))
    parameters = {
        name: np.where(converged, value, np.nan)[()]
        for name, value in zip(model.parameters, estimates, strict=True)
    }
    return LifetimeFit(model, data, method, parameters, converged, has_maximum)


def search_blocks(batch: Observations) -> list[slice]:
    """Split a batch into runs of samples that are small enough to search at once.

    Examples
    --------
    >>> search_blocks(Observations.type_two(np.ones((3, 50_000)), n=50_000))
    [slice(0, 2, None), slice(2, 3, None)]
    """
    samples, columns = batch.values.shape
    return row_blocks(samples, columns, values=_BLOCK_VALUES)


def _fit_location_scale(
    model: LocationScale | LogLocationScale, data: Observations
) -> tuple[Floats, Floats, Flags]:
    if isinstance(model, LogLocationScale):
        model, data = model.of_logs, replace(data, values=np.log(data.values))
    fit = fit_location_scale(model.family, data)
    return fit.location, np.log(fit.scale), fit.has_maximum


def _fit_field_data(model: Model, data: Observations, method: str) -> tuple[Any, Any, Any]:
    if method != "ml":
        raise FitError(
            f"no {model.name} fit by {METHODS[method]}: that method needs timed failures of units "
            "that were watched from new; use --method ml"
        )
    nothing = np.float64(np.nan), np.float64(np.nan), np.False_
    if existence.why_no_maximum(model, data):
        return nothing
    working, batch, origin = standardise(model, data)
    space = COORDINATES[working.name]
    extent = np.ptp(np.log(batch.values) if working.positive else batch.values, axis=1)
    # A wide start gives every interval a chance that can be told from zero.
    location, form = _start(working, batch, depth=extent / 2)
    may_run_away = space.form_range[1] == np.inf
    if may_run_away:
        widest = _WIDEST_SPREAD * (max(extent[0], 1) if model.positive else extent[0])
        space = replace(space, form_range=(-np.inf, float(np.log(widest))))
    likelihood = objectives.log_likelihood(working, batch)

    def loss(rows: Integers, location: Floats, form: Floats) -> Floats:
        return -likelihood(rows, *space.parameters(location, form))

    found = minimise(by_differences(loss, space), location, form, space)
    location, form = (origin + found.location)[0], found.form[0]
    ran_away = form >= space.form_range[1] or (np.isnan(form) and data.entrants is not None)
    if (may_run_away and ran_away) or (model is WEIBULL and abs(location) > _LARGEST_LOG):
        return nothing
    return location, form, np.True_


def _fit_block(
    model: Model,
    data: Observations,
    method: str,
    positions: Floats | None,
    start: Floats,
    last_step: float,
) -> tuple[Floats, Floats, Flags]:
    model, data, origin = standardise(model, data)
    has_maximum = _has_maximum(model, data, method)
    blank = np.where(has_maximum, 0, np.nan)
    if method == "ml" and isinstance(model, FixedShape) and data.missed is None:
        exposure = np.vecdot(
            model.cumulative_hazard(data.values, 1), data.failures + data.survivors
        )
        location = np.log(exposure / data.failures.sum(axis=-1)) / model.power
        return origin + location + blank, blank, has_maximum

    location, form = start[0] - origin, start[1]
    if (unknown := np.isnan(location)).any():
        location, form = np.where(unknown, _start(model, data), (location, form))
    if method != "ml":
        data = in_time_order(data)
    if method == "msp":
        data = as_spacings(data)
    if method != "ls":
        positions = None
    elif positions is None:
        positions = plotting_positions(data)
    expand = _expansion(model, data, positions)
    found = minimise(expand, location + blank, form, COORDINATES[model.name], last_step)
    return origin + found.location, found.form, has_maximum


def _has_maximum(model: Model, data: Observations, method: str) -> Flags:
    failed = data.failing > 0
    first = np.where(failed, data.values, np.inf).min(axis=1)
    if len(model.parameters) == 1 or (model is MUTH and method == "ml"):
        later = np.inf  # these cannot shrink to a point, so one failure is enough
    elif method == "ml":
        later = data.values.max(axis=1)
    else:
        later = np.where(failed, data.values, -np.inf).max(axis=1)
    return (first < later) & np.isfinite(data.values).all(axis=1)


def _start(model: Model, data: Observations, depth: Floats | None = None) -> tuple[Floats, Floats]:
    # The largest time is put where the share of failures suggests, so no term starts out infinite.
    space = COORDINATES[model.name]
    on_line = np.log if model.positive else np.asarray
    failing = data.failing
    failed = failing.sum(axis=-1)
    depth = -np.vecdot(on_line(data.values), failing) / failed if depth is None else depth
    form = space.first_form(depth)
    share = failed / (failed + data.survivors.sum(axis=-1) + 1)
    return -on_line(model.quantile(share, *space.parameters(0 * form, form))), form


def _expansion(model: Model, data: Observations, positions: Floats | None) -> Expansion:
    if model is MUTH:
        return muth_expansion(data, positions)
    space = COORDINATES[model.name]
    if positions is None:
        sign, objective = -1, objectives.log_likelihood(model, data)
    else:
        sign, objective = 1, objectives.squared_error(model, data, positions)

    def loss(rows: Integers, location: Floats, form: Floats) -> Floats:
        return sign * objective(rows, *space.parameters(location, form))

    return by_differences(loss, space)
