"""Newton's method for a batch of losses, each a function of a location and a bounded form."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.coordinates import Coordinates

# Both take the rows of the batch that are wanted, then a location and a form for each. A loss
# also takes several points a row, on a leading axis. An expansion has six rows: the loss, its
# slopes in location and form, and its bends in location, in both, and in form.
Loss = Callable[[Integers, Floats, Floats], Floats]
Expansion = Callable[[Integers, Floats, Floats], Floats]

LAST_STEP = 1e-5
SIMULATIONS_LAST_STEP = 1e-3  # leaves an error far below any Monte Carlo error
_MOST_TRIALS = 300
_LONGEST_STEP = 3.0  # in spreads; the form moves by at most a tenth of that
_LAST_GAIN = 0.01  # beside a pole of the loss, steps are short although the minimum is far
_SHORTEST_SHARE = 1e-9
_ROUNDING = 1e-11  # a relative rise of the loss that may be noise
_DIFFERENCE = 3e-5  # balances the truncation error of slopes against the noise of bends


class Minimum(NamedTuple):
    """The minimum of each row, and the loss there; NaN where none was found."""

    location: Floats
    form: Floats
    loss: Floats


@np.errstate(all="ignore")
def minimise(
    expand: Expansion,
    location: Floats,
    form: Floats,
    space: Coordinates,
    last_step: float = LAST_STEP,
) -> Minimum:
    """Descend from a start for each row, keeping the form within its range.

    The form's step is Newton's for the loss with the location eliminated, cut off at the bounds;
    the location's is the best one given that. Negative bends count as positive, so every step
    leads downhill, and a step is halved until the loss falls. A NaN start is skipped. The
    search ends at a step below `last_step`. That is taken too, and leaves an error near its square.

    Examples
    --------
    >>> from lifetest.methods.estimation.coordinates import COORDINATES
    >>> def bowl(rows, location, form):
    ...     return (location - form) ** 2 + (form - 2) ** 2
    >>> space = COORDINATES["muth"]  # its form ends at 1
    >>> found = minimise(by_differences(bowl, space), np.zeros(1), np.zeros(1), space)
    >>> found.location.round(6), found.form
    (array([1.]), array([1.]))
    """
    blank = np.full(len(form), np.nan)
    result = Minimum(blank, blank.copy(), blank.copy())
    rows: Integers = np.flatnonzero(np.isfinite(location + form))
    location, form, share = location[rows], form[rows], np.ones(len(rows))
    here = expand(rows, location, form)
    for _ in range(_MOST_TRIALS):
        slide, turn, size = _newton_step(here, form, space)
        gain = -(here[1] * slide + here[2] * turn) / 2
        done = (size < last_step) & (gain < _LAST_GAIN)
        going = ~done & ~np.isnan(size) & (share > _SHORTEST_SHARE)
        if not going.all():
            ended = rows[done]
            result.location[ended] = (location + slide)[done]
            result.form[ended] = np.clip(form + turn, *space.form_range)[done]
            result.loss[ended] = (here[0] - gain)[done]
            rows, here, share = rows[going], here[:, going], share[going]
            location, form, slide, turn = location[going], form[going], slide[going], turn[going]
        if not len(rows):
            break
        trial = location + share * slide, np.clip(form + share * turn, *space.form_range)
        there = expand(rows, *trial)
        fell = np.isfinite(there.sum(axis=0)) & (there[0] <= here[0] + _ROUNDING * abs(here[0]))
        location, form = np.where(fell, trial, (location, form))
        here, share = np.where(fell, there, here), np.where(fell, 1, share / 2)
    return result


def _newton_step(here: Floats, form: Floats, space: Coordinates) -> tuple[Floats, Floats, Floats]:
    _, slope, form_slope, bend, cross, form_bend = here
    bend, (low, high) = abs(bend) + 1e-300, space.form_range
    turn = (cross * slope / bend - form_slope) / (abs(form_bend - cross * cross / bend) + 1e-300)
    turn = turn.clip(-_LONGEST_STEP / 10, _LONGEST_STEP / 10).clip(low - form, high - form)
    slide = -(slope + cross * turn) / bend
    length = abs(slide) / space.spread(form)
    cut = np.minimum(1, _LONGEST_STEP / length)
    return slide * cut, turn * cut, length + abs(turn)


def by_differences(
    loss: Loss, space: Coordinates, *, slide: bool = True, turn: bool = True
) -> Expansion:
    """Expand a loss by central differences.

    Parameters
    ----------
    loss, space
        The function and its coordinates.
    slide, turn
        Whether the location and the form may move. A search leaves the other where it is.

    Examples
    --------
    >>> from lifetest.methods.estimation.coordinates import COORDINATES
    >>> def loss(rows, location, form):
    ...     return location**2 + 3 * location * form
    >>> by_differences(loss, COORDINATES["sev"])([0], np.ones(1), np.zeros(1))[:5, 0].round(3)
    array([1., 2., 3., 2., 3.])
    """
    low, high = space.form_range
    turn = turn and low < high
    pairs = [(1, 0)] * slide + [(0, 1)] * turn + [(1, 1)] * (slide and turn)
    offsets = np.array([(0, 0), *pairs, *np.negative(pairs)]).T[..., None]

    def expand(rows: Integers, location: Floats, form: Floats) -> Floats:
        # The loss need not exist beyond a bound, so the differences are taken just inside it.
        centre = np.clip(form, low + _DIFFERENCE, high - _DIFFERENCE) if turn else form
        width = _DIFFERENCE * space.spread(centre)
        values = loss(rows, location + offsets[0] * width, centre + offsets[1] * _DIFFERENCE)
        above, below = values[1 : 1 + len(pairs)], values[1 + len(pairs) :]
        odd, even = (above - below) / 2, above + below - 2 * values[0]
        terms = np.zeros((6, len(rows)))
        terms[0], terms[3], terms[5] = values[0], 1, 1
        if slide:
            terms[1], terms[3] = odd[0] / width, even[0] / width**2
        if turn:
            terms[2], terms[5] = odd[int(slide)] / _DIFFERENCE, even[int(slide)] / _DIFFERENCE**2
        if slide and turn:
            terms[4] = (even[2] - even[0] - even[1]) / (2 * width * _DIFFERENCE)
        return moved(terms, form - centre)

    return expand


def moved(terms: Floats, turn: Floats) -> Floats:
    """Carry an expansion, in place, to a form that is larger by `turn`, by Taylor's formula.

    Examples
    --------
    >>> moved(np.array([[0.0], [0], [0], [0], [0], [2]]), np.array([3.0]))[:3, 0]  # form²
    array([9., 0., 6.])
    """
    terms[0] += turn * (terms[2] + turn * terms[5] / 2)
    terms[1:3] += turn * terms[4:6]
    return terms
