"""Intervals from the likelihood, for a parameter, a life or a reliability of any model."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.arguments import require_level
from lifetest.methods.distributions.lifetimes import GAMMA, Model
from lifetest.methods.estimation.coordinates import COORDINATES, Coordinates, standardise
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, search_blocks
from lifetest.methods.estimation.objectives import log_likelihood
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import Loss, by_differences, minimise

_MOST_TRIALS = 100
_LAST_MISS = 1e-4  # of the root of the deviance; one more secant step is taken after it
_FASTEST_GROWTH = 4.0
_LOG_HAZARDS = (-35.0, 3.3)  # beyond these, a reliability is reported as 1 or 0
_LARGEST_LOG = 230.0  # a limit beyond 1e100 times the largest time is reported as open
_RIDGE = 20.0  # a spread this wide, in logarithms or in ranges of the data, counts as unlimited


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

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import WEIBULL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> fit = fit_model(WEIBULL, Observations.type_two([12, 19, 25, 31, 36, 44], n=10))
    >>> np.round(profile_interval(fit, "shape"), 2)
    array([0.97, 4.25])
    """
    return _interval(fit, quantity, level, _Profile.limits)


def wald_interval(
    fit: LifetimeFit, quantity: str | float, *, level: float = 0.95
) -> tuple[Floats, Floats]:
    """Return the estimate ± z standard errors from the observed information.

    Positive quantities are treated on the log scale, and the Muth model's α on its own, cut off
    at 0 and 1. The limits are NaN where the information is not positive definite. The arguments
    are those of `profile_interval`, which keeps its level better.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([0.2, 0.6, 1.2, 2.0], n=4))
    >>> np.round(wald_interval(fit, "scale"), 2)  # exp(± 1.96 / √4)
    array([0.38, 2.66])
    """
    return _interval(fit, quantity, level, _Profile.wald_limits)


@np.errstate(all="ignore")
def reliability_interval(fit: LifetimeFit, time: float, *, level: float = 0.95) -> Floats:
    """Return the likelihood-ratio limits of the share that outlives a time, for one sample.

    They say the same as `profile_interval`: the B10 life's lower limit is the time at which the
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
    model, space = fit.model, COORDINATES[fit.model.name]
    on_line = np.log if model.positive else np.asarray
    working, standard, origin = standardise(model, fit.data)
    likelihood, working_space = log_likelihood(working, standard), COORDINATES[working.name]

    # The logarithm of the cumulative hazard at that time takes the location's place.
    def loss(rows: Integers, log_hazard: Floats, form: Floats) -> Floats:
        reached = model.from_hazard(np.exp(log_hazard), *space.parameters(0 * form, form))
        location = on_line(time) - origin - on_line(reached)
        return -likelihood(0 * rows, *working_space.parameters(location, form))

    spent = float(np.log(model.cumulative_hazard(np.float64(time), *fit.estimates)))
    best = np.array([[spent], [space.of(*fit.estimates)[1]]])
    ends = (min(spent, _LOG_HAZARDS[0]), max(spent, _LOG_HAZARDS[1]))
    profile = _Profile(loss, replace(space, spread=np.ones_like), best, False, ends)
    z = NormalDist().inv_cdf((1 + level) / 2)
    limits = np.exp(-np.exp(profile.limits(z)[::-1, 0]))
    for side in np.flatnonzero(np.isnan(limits)).tolist():
        limits[side] = _reliability_from_lives(fit, time, side, level)
    return limits


def _reliability_from_lives(fit: LifetimeFit, time: float, side: int, level: float) -> float:
    # Slower, but it also works where the estimate is 0 or 1 to the last digit.
    def lies_beyond(log_hazard: float) -> float:
        share = -math.expm1(-math.exp(log_hazard))
        return float(profile_interval(fit, share, level=level)[side] - time)

    low, high = _LOG_HAZARDS
    at_low, at_high = lies_beyond(low), lies_beyond(high)
    if at_low >= 0 or at_high <= 0:
        return float(at_low >= 0)
    while high - low > _LAST_MISS:
        if math.isnan(found := lies_beyond(middle := (low + high) / 2)):
            return math.nan
        low, high = (low, middle) if found > 0 else (middle, high)
    return math.exp(-math.exp((low + high) / 2))


@np.errstate(all="ignore")
def _interval(
    fit: LifetimeFit,
    quantity: str | float,
    level: float,
    find: Callable[["_Profile", float], Floats],
) -> tuple[Floats, Floats]:
    model = fit.model
    if fit.method != "ml":
        raise InputError("a likelihood interval needs a maximum likelihood fit")
    require_level(level)
    if quantity not in (*model.parameters, "mean") and (
        isinstance(quantity, str) or not 0 < quantity < 1
    ):
        names = ", ".join(model.parameters)
        raise InputError(f"{quantity!r} is not {names}, mean, or a probability inside (0, 1)")
    space, z = COORDINATES[model.name], NormalDist().inv_cdf((1 + level) / 2)
    location, form = space.of(*map(np.atleast_1d, fit.estimates))
    batch = fit.data.as_batch()
    limits = np.empty((2, len(form)))
    for rows in search_blocks(batch):
        profile, origin = _profile(model, batch[rows], quantity, location[rows], form[rows])
        found = find(profile, z)
        if profile.of_form:
            ends = space.parameters(0 * found, found)[model.parameters.index(str(quantity))]
            limits[:, rows] = ends[::-1] if quantity == "shape" else ends
        else:
            limits[:, rows] = np.exp(found + origin) if _logged(model, quantity) else found + origin
    lower, upper = limits.reshape(2, *np.shape(fit.converged))
    return lower, upper


def _logged(model: Model, quantity: str | float) -> bool:
    return model.positive and quantity != "mu"


def _profile(
    model: Model, data: Observations, quantity: str | float, location: Floats, form: Floats
) -> tuple["_Profile", Floats]:
    # Every quantity but the form is the location plus a function of the form, once on the log
    # scale. So it can take the location's place as a coordinate.
    space = COORDINATES[model.name]
    of_form = quantity == space.form_parameter

    def offset(form: Floats) -> Floats:
        if of_form:
            return 0 * form
        parameters = space.parameters(0 * form, form)
        if quantity == "mean":
            value = model.mean(*parameters)
        elif isinstance(quantity, str):
            value = parameters[model.parameters.index(quantity)]
        else:
            value = model.quantile(quantity, *parameters)
        return np.log(value) if _logged(model, quantity) else value

    working, standard, origin = standardise(model, data)
    likelihood, working_space = log_likelihood(working, standard), COORDINATES[working.name]

    def loss(rows: Integers, place: Floats, form: Floats) -> Floats:
        parameters = working_space.parameters(place - offset(form), form)
        return -likelihood(rows % len(origin), *parameters)

    best = np.array([location - origin + offset(form), form])
    farthest = _LARGEST_LOG if _logged(model, quantity) else np.inf
    ends = space.form_range if of_form else (-farthest, farthest)
    if data.is_field_data and space.form_range[1] == np.inf:
        # The likelihood of such data may level off as the spread grows, too gently to follow.
        widest = np.log(_RIDGE * (1 if model.positive else np.ptp(data.values)))
        widest /= 2 if model is GAMMA else 1  # its logarithm spreads as 1/shape
        space = replace(space, form_range=(-np.inf, float(np.fmax(widest, form.max() + 1))))
        return _Profile(
            loss, space, best, of_form, space.form_range if of_form else ends, True
        ), origin
    return _Profile(loss, space, best, of_form, ends), origin


@dataclass(frozen=True)
class _Profile:
    """Minus the log-likelihood of a batch, in coordinates of which one is the target."""

    loss: Loss  # rows beyond the batch wrap around, so both limits are searched at once
    space: Coordinates
    best: Floats  # the two coordinates of each estimate
    of_form: bool
    ends: tuple[float, float]
    has_ridge: bool = False  # whether a limit is open once the form reaches its upper end

    def wald_limits(self, z: float) -> Floats:
        error = self._curvature()[1]
        return np.clip(self.best[int(self.of_form)] + np.outer([-z, z], error), *self.ends)

    def limits(self, z: float) -> Floats:
        """Solve √(2 (loss - least)) = z along the profile, by the secant method in a bracket."""
        least, error, drift = (np.tile(values, 2) for values in self._curvature())
        target, other = np.tile(self.best[::-1] if self.of_form else self.best, 2)
        side = np.repeat([-1.0, 1.0], len(target) // 2)
        end = np.where(side < 0, *self.ends)
        room = np.maximum(side * (end - target), 0)
        # Each search keeps its last solved point: a distance, the root there, and `other`.
        inside, last, root = np.zeros((3, len(target)))
        outside, limits = np.full(len(target), np.inf), np.where(room == 0, end, np.nan)
        unit = 1.0 if self.of_form else np.tile(self.space.spread(self.best[1]), 2)
        distance = np.minimum(np.fmin(z * error, unit), room)
        drift, bounded = np.nan_to_num(drift) * side, self.of_form and not self.has_ridge
        rows: Integers = np.flatnonzero(np.isfinite(least) & (room > 0))
        for _ in range(_MOST_TRIALS):
            if not len(rows):
                break
            tried, stride = distance[rows], distance[rows] - last[rows]
            loss, found = self._lowest(
                rows, target[rows] + side[rows] * tried, other[rows] + drift[rows] * stride
            )
            lost = np.isnan(loss)  # too long a stride for the inner search to recover from
            retry = rows[lost & (abs(stride) > 1e-6 * tried)]
            distance[retry] = (distance[retry] + last[retry]) / 2
            rows = rows[~lost]
            tried, stride, loss, found = (values[~lost] for values in (tried, stride, loss, found))

            reached = np.sqrt(2 * np.maximum(loss - least[rows], 0))
            guess = tried + (z - reached) * stride / (reached - root[rows])
            drift[rows] = (found - other[rows]) / stride
            last[rows], root[rows], other[rows] = tried, reached, found
            inside[rows] = low = np.where(reached < z, tried, inside[rows])
            outside[rows] = high = np.where(reached < z, outside[rows], tried)
            fallback = np.where(high < np.inf, (low + high) / 2, _FASTEST_GROWTH * low)
            trusted = (low <= guess) & (guess <= np.where(high < np.inf, high, fallback))
            distance[rows] = np.minimum(np.where(trusted, guess, fallback), room[rows])

            on_ridge = self.has_ridge and not self.of_form
            is_open = low == room[rows]
            is_open |= on_ridge & (found >= self.space.form_range[1]) & (reached < z)
            done = trusted & (abs(reached - z) < _LAST_MISS) | (high - low < 1e-9 * low)
            limits[rows[done]] = (target + side * distance)[rows[done]]
            limits[rows[is_open]] = (end if bounded else side * np.inf)[rows[is_open]]
            rows = np.concatenate([rows[~(done | is_open)], retry])
        if not self.of_form:
            limits = np.where(room == 0, side * np.inf, limits)
        return limits.reshape(2, -1)

    def _curvature(self) -> tuple[Floats, Floats, Floats]:
        # The least loss, the target's standard error, and how the other coordinate follows it.
        rows = np.arange(self.best.shape[1])
        least, _, _, bend, cross, other_bend = by_differences(self.loss, self.space)(
            rows, *self.best
        )
        if self.of_form:
            bend, other_bend = other_bend, bend
        other_bend = np.where(other_bend > 0, other_bend, np.nan)
        return least, (bend - cross * cross / other_bend) ** -0.5, -cross / other_bend

    def _lowest(self, rows: Integers, target: Floats, other: Floats) -> tuple[Floats, Floats]:
        # The least loss at a fixed target, and the other coordinate that gives it.
        low, high = self.space.form_range
        if low == high:
            return self.loss(rows, target, other), other
        expand = by_differences(self.loss, self.space, slide=self.of_form, turn=not self.of_form)
        location, form = (other, target) if self.of_form else (target, other)
        found = minimise(
            lambda active, *point: expand(rows[active], *point),
            location,
            np.clip(form, low, high),
            self.space,
        )
        return found.loss, found.location if self.of_form else found.form
