"""The losses of the scaled Muth model, with exact derivatives.

They are worked out in s = ln β and v = ln α. With t = x/β, u = α t and the hazard k = exp(u) - α,
put P = t k, V = P - (exp(u) - 1)/α and Q = u (P + u). The cumulative hazard H then has

    H_s = -P,   H_v = V,   H_ss = P + Q,   H_sv = u - Q,   H_vv = Q - V - 2u.
"""

from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.objectives import NARROW_GAP
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import Expansion, moved
from lifetest.methods.numerics.batches import row_blocks

_BLOCK_VALUES = 20_000  # a block's arrays stay in the processor's cache
_LEAST_U = 1e-4  # at the largest time; the derivatives in α lose digits below it
_LARGEST_U = 100.0  # the distribution function has long reached 1, and nothing overflows yet


class _Hazards(NamedTuple):
    """The module's u, k, H, P, V and Q at each value of a block."""

    u: Floats
    k: Floats
    spent: Floats
    p: Floats
    v: Floats
    q: Floats

    @classmethod
    def at(cls, t: Floats, alpha: Floats) -> "_Hazards":
        u = t * alpha
        rise = np.expm1(u)
        k = rise + (1 - alpha)
        rise *= 1 / alpha
        p = t * k
        return cls(u, k, rise - u, p, p - rise, u * (p + u))

    def weighted(self, value: Floats, slopes: Floats) -> Floats:
        """Expand a function of all H with this value and these slopes, as if it had no bend."""
        u, p, v, q = (np.vecdot(own, slopes) for own in (self.u, self.p, self.v, self.q))
        return np.array([value, -p, v, p + q, u - q, q - v - 2 * u])


def muth_expansion(data: Observations, positions: Floats | None = None) -> Expansion:
    """Expand minus the log-likelihood of a batch or, given positions, its squared error.

    Both are as `objectives` defines them. The coordinates are ln β and α.

    Examples
    --------
    >>> expand = muth_expansion(Observations.type_two([[1.0, 2.0]], n=2))
    >>> expand(np.arange(1), np.zeros(1), np.zeros(1))[:2, 0].round(6)  # 2 s + 3 exp(-s), slope
    array([ 3., -1.])
    """
    largest = data.values.max(axis=1)

    def expand(rows: Integers, location: Floats, form: Floats) -> Floats:
        rate = np.exp(-location)
        alpha = np.maximum(form, _LEAST_U / np.maximum(largest[rows] * rate, 1))
        terms = np.empty((6, len(rows)))
        for block in row_blocks(len(rows), data.values.shape[1], values=_BLOCK_VALUES):
            own, shape = data[rows[block]], alpha[block, None]
            t = own.values * rate[block, None]
            if positions is None:
                terms[:, block] = _log_loss(own, _Hazards.at(t, shape), shape, location[block])
            else:
                aims = positions if positions.ndim == 1 else positions[rows[block]]
                hazards = _Hazards.at(np.minimum(t, _LARGEST_U / shape), shape)
                terms[:, block] = _squared_error(own.failures, hazards, aims)
        terms[5] = (terms[5] - terms[2]) / alpha**2
        terms[[2, 4]] /= alpha
        return moved(terms, form - alpha)

    return expand


def _bent(bends: Floats, p: Floats, v: Floats) -> Floats:
    """Return what a function's bends add, where its arguments have the slopes -p and v."""
    weighted = bends * p
    return np.array([np.vecdot(weighted, p), -np.vecdot(weighted, v), np.vecdot(bends * v, v)])


def _squared_error(counts: Floats, hazards: _Hazards, positions: Floats) -> Floats:
    left = np.exp(-hazards.spent)
    error = (1 - positions) - left
    pull = 2 * counts * left
    terms = hazards.weighted(np.vecdot(error * error, counts), pull * error)
    terms[3:] += _bent(pull * (left - error), hazards.p, hazards.v)
    return terms


def _log_loss(data: Observations, hazards: _Hazards, alpha: Floats, location: Floats) -> Floats:
    timed, terms = data.failures, np.zeros((6, len(location)))
    units = slopes = timed + data.survivors
    if data.missed is not None:
        missed, gaps = data.missed, _steps(hazards.spent)
        if not missed.all():
            gaps += np.where(missed > 0, 0, np.inf)
        narrow = gaps <= NARROW_GAP * hazards.spent
        narrow[:, 0] = False
        if narrow.any():  # the density then stands in for the chance
            tied, widths = missed * narrow, _steps(data.values)
            terms[0] -= np.vecdot(np.log(np.where(widths > 0, widths, 1)), tied)
            timed, units, missed, gaps[narrow] = timed + tied, units + tied, missed - tied, np.inf
        odds = 1 / np.expm1(gaps)
        pull = missed * odds
        terms[0] += np.vecdot(np.log1p(odds), missed)
        terms[3:] += _bent(pull * (1 + odds), _steps(hazards.p), _steps(hazards.v))
        units = units + _next(missed)  # they outlived the column before
        slopes = units + (_next(pull) - pull)
    terms += hazards.weighted(np.vecdot(hazards.spent, units), slopes)
    if timed.any():
        terms += _minus_log_hazards(timed, hazards, alpha)
        terms[0] += timed.sum(axis=-1) * location
        terms[1] += timed.sum(axis=-1)
    return terms


def _minus_log_hazards(counts: Floats, hazards: _Hazards, alpha: Floats) -> Floats:
    share = alpha / hazards.k
    fall = share * (hazards.p + hazards.u)  # of ln k in s
    rise = fall - share  # in v
    value, in_s, in_v, more = (
        np.vecdot(own, counts) for own in (np.log(hazards.k), fall, rise, fall * hazards.u)
    )
    terms = np.array([-value, in_s, -in_v, -in_s - more, in_s + more, -in_v - more])
    terms[3:] += _bent(counts, fall, rise)
    return terms


def _steps(values: Floats) -> Floats:
    """Return each column less the one before it, and the first as it is."""
    steps = np.empty(values.shape)
    np.subtract(values.ravel()[1:], values.ravel()[:-1], out=steps.ravel()[1:])
    steps[:, 0] = values[:, 0]
    return steps


def _next(values: Floats) -> Floats:
    """Return the column after each one, and 0 for the last."""
    after = np.zeros_like(values)
    after[..., :-1] = values[..., 1:]
    return after
