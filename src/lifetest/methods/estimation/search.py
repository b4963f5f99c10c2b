"""Newton's method for a batch of losses, each a function of a location and a dispersion.

These are the search coordinates of `lifetest.methods.distributions.base`. A *row* is one sample of
the batch. All rows are searched at once, and each drops out when it has converged.
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.base import Model

# Takes the indices of some rows, then a location and a dispersion for each. The coordinates may
# have a leading axis, for several points in each row.
Loss = Callable[[Integers, Floats, Floats], Floats]

# Takes the same at one point in each row. It returns an array of shape (6, rows), whose first axis
# is indexed by the names below; L stands for the location and D for the dispersion.
LossWithDerivatives = Callable[[Integers, Floats, Floats], Floats]
LOSS, GRADIENT_L, GRADIENT_D, HESSIAN_LL, HESSIAN_LD, HESSIAN_DD = range(6)
HESSIAN = slice(HESSIAN_LL, None)

LAST_STEP = 1e-5  # a search ends at a step shorter than this
SIMULATIONS_LAST_STEP = 1e-3  # leaves an error far below any Monte Carlo error

_MOST_ITERATIONS = 300
_LONGEST_STEP = 3.0  # in location units; the dispersion moves by at most a tenth of that
_LAST_DECREASE = 0.01  # near a pole of the loss, steps are short although the minimum is far
_SMALLEST_STEP_FRACTION = 1e-9
_ROUNDING = 1e-11  # a relative increase of the loss that may be rounding error
_DIFFERENCE = 3e-5  # balances the gradient's truncation error against the Hessian's rounding error


class SearchSpace(NamedTuple):
    """The bounds of the dispersion, and the unit in which steps of the location are measured."""

    dispersion_range: tuple[float, float]
    location_unit: Callable[[Floats], Floats]

    @classmethod
    def of(cls, model: Model) -> Self:
        """Return those of a model."""
        return cls(model.dispersion_range, model.location_unit)


class Minimum(NamedTuple):
    """The minimum of each row, and the loss there; NaN where none was found."""

    location: Floats
    dispersion: Floats
    loss: Floats


@np.errstate(all="ignore")
def minimise(
    evaluate: LossWithDerivatives,
    location: Floats,
    dispersion: Floats,
    space: SearchSpace,
    last_step: float = LAST_STEP,
) -> Minimum:
    """Minimise the loss of each row by Newton's method, halving a step until the loss decreases.

    Parameters
    ----------
    evaluate
        The loss, with its gradient and Hessian.
    location, dispersion
        The starting point of each row. A row that starts at NaN is skipped.
    space
        The bounds and the unit of the coordinates.
    last_step
        A row has converged once its step is shorter than this. That step is taken too, which
        leaves an error of about its square.

    Examples
    --------
    >>> def quadratic(rows, location, dispersion):
    ...     return (location - dispersion) ** 2 + (dispersion - 2) ** 2
    >>> space = SearchSpace((0.0, 1.0), np.ones_like)
    >>> minimum = minimise(finite_differences(quadratic, space), np.zeros(1), np.zeros(1), space)
    >>> minimum.location.round(6), minimum.dispersion
    (array([1.]), array([1.]))
    """
    minimum = Minimum(*np.full((3, len(dispersion)), np.nan))
    rows: Integers = np.flatnonzero(np.isfinite(location + dispersion))
    location, dispersion = location[rows], dispersion[rows]
    step_fraction = np.ones(len(rows))
    current = evaluate(rows, location, dispersion)
    for _ in range(_MOST_ITERATIONS):
        step_l, step_d, step_length = _newton_step(current, dispersion, space)
        decrease = -(current[GRADIENT_L] * step_l + current[GRADIENT_D] * step_d) / 2
        converged = (step_length < last_step) & (decrease < _LAST_DECREASE)
        active = ~converged & ~np.isnan(step_length) & (step_fraction > _SMALLEST_STEP_FRACTION)
        if not active.all():
            finished = rows[converged]
            final_dispersion = np.clip(dispersion + step_d, *space.dispersion_range)
            minimum.location[finished] = (location + step_l)[converged]
            minimum.dispersion[finished] = final_dispersion[converged]
            minimum.loss[finished] = (current[LOSS] - decrease)[converged]
            rows, current, step_fraction = rows[active], current[:, active], step_fraction[active]
            location, dispersion = location[active], dispersion[active]
            step_l, step_d = step_l[active], step_d[active]
        if not len(rows):
            break
        trial_location = location + step_fraction * step_l
        trial_dispersion = np.clip(dispersion + step_fraction * step_d, *space.dispersion_range)
        trial = evaluate(rows, trial_location, trial_dispersion)
        highest_allowed = current[LOSS] + _ROUNDING * abs(current[LOSS])
        accepted = np.isfinite(trial.sum(axis=0)) & (trial[LOSS] <= highest_allowed)
        location = np.where(accepted, trial_location, location)
        dispersion = np.where(accepted, trial_dispersion, dispersion)
        current = np.where(accepted, trial, current)
        step_fraction = np.where(accepted, 1, step_fraction / 2)
    return minimum


def _newton_step(
    derivatives: Floats, dispersion: Floats, space: SearchSpace
) -> tuple[Floats, Floats, Floats]:
    """Return the steps of the location and the dispersion, and their length before shortening.

    The dispersion takes Newton's step for the loss with the location eliminated, cut off at its
    bounds, and the location the best step given that. Negative curvature is taken as positive, so
    that every step is a descent direction.
    """
    _, gradient_l, gradient_d, hessian_ll, hessian_ld, hessian_dd = derivatives
    low, high = space.dispersion_range
    hessian_ll = abs(hessian_ll) + 1e-300
    schur_complement = abs(hessian_dd - hessian_ld * hessian_ld / hessian_ll) + 1e-300
    step_d = (hessian_ld * gradient_l / hessian_ll - gradient_d) / schur_complement
    step_d = step_d.clip(-_LONGEST_STEP / 10, _LONGEST_STEP / 10)
    step_d = step_d.clip(low - dispersion, high - dispersion)
    step_l = -(gradient_l + hessian_ld * step_d) / hessian_ll
    length_l = abs(step_l) / space.location_unit(dispersion)
    shortening = np.minimum(1, _LONGEST_STEP / length_l)
    return step_l * shortening, step_d * shortening, length_l + abs(step_d)


def finite_differences(
    loss: Loss, space: SearchSpace, *, vary_location: bool = True, vary_dispersion: bool = True
) -> LossWithDerivatives:
    """Give a loss its gradient and Hessian, by central differences.

    Parameters
    ----------
    loss, space
        The function and its coordinates.
    vary_location, vary_dispersion
        A coordinate that is not varied gets a gradient of 0 and a curvature of 1, so that
        `minimise` leaves it where it is.

    Examples
    --------
    >>> def loss(rows, location, dispersion):
    ...     return location**2 + 3 * location * dispersion
    >>> evaluate = finite_differences(loss, SearchSpace((-np.inf, np.inf), np.exp))
    >>> evaluate([0], np.ones(1), np.zeros(1))[:5, 0].round(3)
    array([1., 2., 3., 2., 3.])
    """
    low, high = space.dispersion_range
    vary_dispersion = vary_dispersion and low < high
    directions = []
    if vary_location:
        directions.append((1, 0))
    if vary_dispersion:
        directions.append((0, 1))
    if vary_location and vary_dispersion:
        directions.append((1, 1))
    offsets_l, offsets_d = np.array([(0, 0), *directions, *np.negative(directions)]).T[..., None]

    def evaluate(rows: Integers, location: Floats, dispersion: Floats) -> Floats:
        # The loss need not exist beyond a bound, so the differences are taken just inside it.
        centre = dispersion
        if vary_dispersion:
            centre = np.clip(dispersion, low + _DIFFERENCE, high - _DIFFERENCE)
        width_l = _DIFFERENCE * space.location_unit(centre)
        values = loss(rows, location + offsets_l * width_l, centre + offsets_d * _DIFFERENCE)
        forward, backward = values[1 : 1 + len(directions)], values[1 + len(directions) :]
        first_differences = (forward - backward) / 2
        second_differences = forward + backward - 2 * values[0]

        derivatives = np.zeros((6, len(rows)))
        derivatives[LOSS] = values[0]
        derivatives[HESSIAN_LL] = derivatives[HESSIAN_DD] = 1
        if vary_location:
            derivatives[GRADIENT_L] = first_differences[0] / width_l
            derivatives[HESSIAN_LL] = second_differences[0] / width_l**2
        if vary_dispersion:
            index = directions.index((0, 1))
            derivatives[GRADIENT_D] = first_differences[index] / _DIFFERENCE
            derivatives[HESSIAN_DD] = second_differences[index] / _DIFFERENCE**2
        if vary_location and vary_dispersion:
            along_l, along_d, diagonal = second_differences
            derivatives[HESSIAN_LD] = (diagonal - along_l - along_d) / (2 * width_l * _DIFFERENCE)
        return shift_dispersion(derivatives, dispersion - centre)

    return evaluate


def shift_dispersion(derivatives: Floats, shift: Floats) -> Floats:
    """Extrapolate the loss and its gradient, in place, to a dispersion that is larger by `shift`.

    Examples
    --------
    >>> square_at_zero = np.array([[0.0], [0], [0], [0], [0], [2]])  # of dispersion²
    >>> shift_dispersion(square_at_zero, np.array([3.0]))[:3, 0]
    array([9., 0., 6.])
    """
    derivatives[LOSS] += shift * (derivatives[GRADIENT_D] + shift * derivatives[HESSIAN_DD] / 2)
    derivatives[GRADIENT_L] += shift * derivatives[HESSIAN_LD]
    derivatives[GRADIENT_D] += shift * derivatives[HESSIAN_DD]
    return derivatives
