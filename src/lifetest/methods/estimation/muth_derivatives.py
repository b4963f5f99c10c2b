"""The losses of the scaled Muth model with exact derivatives, which speed up its many fits.

The derivatives are worked out in s = ln β and v = ln α, and converted to α at the end. With
t = x/β, u = α t and the hazard rate k = exp(u) - α, put

    P = t k,   V = P - (exp(u) - 1)/α,   Q = u (P + u).

The cumulative hazard H then has the derivatives

    H_s = -P,   H_v = V,   H_ss = P + Q,   H_sv = u - Q,   H_vv = Q - V - 2u.

Each loss is a function of the H at all times. By the chain rule, its Hessian has one part from that
function's first derivatives (`_MuthTerms.chain_rule`) and one from its second (`_outer_products`).
Arrays of derivatives are laid out as in `search`.
"""

from typing import NamedTuple, Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.objectives import NARROW_GAP
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import (
    GRADIENT_D,
    GRADIENT_L,
    HESSIAN,
    HESSIAN_DD,
    HESSIAN_LD,
    LOSS,
    LossWithDerivatives,
    shift_dispersion,
)
from lifetest.methods.numerics.batches import row_blocks

_BLOCK_VALUES = 20_000  # a block's arrays stay in the processor's cache
_SMALLEST_U = 1e-4  # at the largest time; the derivatives in α lose digits below it
_LARGEST_U = 100.0  # the distribution function has long reached 1, and nothing overflows yet


class _MuthTerms(NamedTuple):
    """The module's u, k, H, P, V and Q at each time of a block of samples."""

    u: Floats
    k: Floats
    cumulative_hazard: Floats
    p: Floats
    v: Floats
    q: Floats

    @classmethod
    def at(cls, t: Floats, alpha: Floats) -> Self:
        u = t * alpha
        expm1_u = np.expm1(u)
        k = expm1_u + (1 - alpha)
        expm1_u_over_alpha = np.multiply(expm1_u, 1 / alpha, out=expm1_u)
        p = t * k
        return cls(u, k, expm1_u_over_alpha - u, p, p - expm1_u_over_alpha, u * (p + u))

    def chain_rule(self, value: Floats, partials: Floats) -> Floats:
        """Return the derivatives of a function that is linear in all H, with these partials."""
        u, p, v, q = (np.vecdot(term, partials) for term in (self.u, self.p, self.v, self.q))
        return np.array([value, -p, v, p + q, u - q, q - v - 2 * u])


def muth_loss(data: Observations, positions: Floats | None = None) -> LossWithDerivatives:
    """Return minus the log-likelihood of a batch or, given plotting positions, its squared error.

    Both are as `objectives` defines them. The coordinates are ln β and α.

    Examples
    --------
    >>> evaluate = muth_loss(Observations.type_two([[1.0, 2.0]], n=2))
    >>> evaluate(np.arange(1), np.zeros(1), np.zeros(1))[:2, 0].round(6)  # of 2 s + 3 exp(-s)
    array([ 3., -1.])
    """
    largest_times = data.values.max(axis=1)

    def evaluate(rows: Integers, location: Floats, dispersion: Floats) -> Floats:
        rate = np.exp(-location)
        alpha = np.maximum(dispersion, _SMALLEST_U / np.maximum(largest_times[rows] * rate, 1))
        derivatives = np.empty((6, len(rows)))
        for block in row_blocks(len(rows), data.values.shape[1], values=_BLOCK_VALUES):
            samples, alphas = data[rows[block]], alpha[block, None]
            t = samples.values * rate[block, None]
            if positions is None:
                terms = _MuthTerms.at(t, alphas)
                derivatives[:, block] = _minus_log_likelihood(
                    samples, terms, alphas, location[block]
                )
            else:
                terms = _MuthTerms.at(np.minimum(t, _LARGEST_U / alphas), alphas)
                targets = positions if positions.ndim == 1 else positions[rows[block]]
                derivatives[:, block] = _squared_error(samples.failures, terms, targets)
        # From v = ln α to α.
        derivatives[HESSIAN_DD] = (derivatives[HESSIAN_DD] - derivatives[GRADIENT_D]) / alpha**2
        derivatives[[GRADIENT_D, HESSIAN_LD]] /= alpha
        return shift_dispersion(derivatives, dispersion - alpha)

    return evaluate


def _outer_products(second_partials: Floats, p: Floats, v: Floats) -> Floats:
    """Return the Hessian's part from second partials, for arguments with the gradient (-p, v)."""
    weighted_p = second_partials * p
    return np.array(
        [np.vecdot(weighted_p, p), -np.vecdot(weighted_p, v), np.vecdot(second_partials * v, v)]
    )


def _squared_error(counts: Floats, terms: _MuthTerms, positions: Floats) -> Floats:
    survival = np.exp(-terms.cumulative_hazard)
    residuals = (1 - positions) - survival
    weights = 2 * counts * survival
    derivatives = terms.chain_rule(np.vecdot(residuals * residuals, counts), weights * residuals)
    derivatives[HESSIAN] += _outer_products(weights * (survival - residuals), terms.p, terms.v)
    return derivatives


def _minus_log_likelihood(
    data: Observations, terms: _MuthTerms, alpha: Floats, location: Floats
) -> Floats:
    derivatives = np.zeros((6, len(location)))
    timed = data.failures
    units = timed + data.survivors  # each adds the H of its column
    partials = units
    if data.missed is not None:
        # A missed failure adds the H of the column before, and -ln(1 - exp(-increment of H)).
        missed, increments = data.missed, _differences(terms.cumulative_hazard)
        if not missed.all():
            increments += np.where(missed > 0, 0, np.inf)
        narrow = increments <= NARROW_GAP * terms.cumulative_hazard
        narrow[:, 0] = False
        if narrow.any():  # there, the probability is the density times the width
            tied, widths = missed * narrow, _differences(data.values)
            derivatives[LOSS] -= np.vecdot(np.log(np.where(widths > 0, widths, 1)), tied)
            timed, units, missed = timed + tied, units + tied, missed - tied
            increments[narrow] = np.inf
        odds = 1 / np.expm1(increments)  # of surviving the gap
        weighted_odds = missed * odds
        derivatives[LOSS] += np.vecdot(np.log1p(odds), missed)
        derivatives[HESSIAN] += _outer_products(
            weighted_odds * (1 + odds), _differences(terms.p), _differences(terms.v)
        )
        units = units + _next_columns(missed)
        partials = units + (_next_columns(weighted_odds) - weighted_odds)
    derivatives += terms.chain_rule(np.vecdot(terms.cumulative_hazard, units), partials)
    if timed.any():  # a timed failure also adds -ln k + ln β
        derivatives += _minus_log_hazard_rates(timed, terms, alpha)
        derivatives[LOSS] += timed.sum(axis=-1) * location
        derivatives[GRADIENT_L] += timed.sum(axis=-1)
    return derivatives


def _minus_log_hazard_rates(counts: Floats, terms: _MuthTerms, alpha: Floats) -> Floats:
    alpha_over_k = alpha / terms.k
    minus_partial_s = alpha_over_k * (terms.p + terms.u)  # these two are partials of ln k
    partial_v = minus_partial_s - alpha_over_k
    log_rates = np.vecdot(np.log(terms.k), counts)
    sum_s = np.vecdot(minus_partial_s, counts)
    sum_v = np.vecdot(partial_v, counts)
    sum_su = np.vecdot(minus_partial_s * terms.u, counts)
    derivatives = np.array(
        [-log_rates, sum_s, -sum_v, -sum_s - sum_su, sum_s + sum_su, -sum_v - sum_su]
    )
    derivatives[HESSIAN] += _outer_products(counts, minus_partial_s, partial_v)
    return derivatives


def _differences(values: Floats) -> Floats:
    """Return ``np.diff(values, prepend=0)``, by one subtraction over contiguous memory."""
    differences = np.empty(values.shape)
    np.subtract(values.ravel()[1:], values.ravel()[:-1], out=differences.ravel()[1:])
    differences[:, 0] = values[:, 0]
    return differences


def _next_columns(values: Floats) -> Floats:
    """Return the column after each one, and 0 for the last."""
    following = np.zeros_like(values)
    following[..., :-1] = values[..., 1:]
    return following
