"""The future failures among the units that are still running after the last observed failure.

Measured by the cumulative hazard that they have yet to accumulate, the remaining lives of these
units are independent unit exponentials under any continuous model. A future failure is therefore an
exponential order statistic, and `ahead` is its rank among the running units, counted from 1.
"""

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme

_MAX_SUMMED_TERMS = 40  # beyond this the incomplete beta function is quicker than the sum


def ranks_ahead(scheme: Scheme, rank: int) -> int:
    """Return how many more failures it takes to reach a rank; raise an InputError if it is past.

    Examples
    --------
    >>> ranks_ahead(Scheme.first(3, 10), 5)
    2
    """
    if not scheme.last < rank <= scheme.n:
        raise InputError(
            f"rank {rank} is not still to fail: the last seen is {scheme.last} of {scheme.n}"
        )
    return rank - scheme.last


def exponential_order_tail(hazard: Floats, ahead: int, running: int) -> tuple[Floats, Floats]:
    """Return P(Z > t) and the density of Z, the `ahead`-th smallest of `running` unit exponentials.

    Z exceeds t, the argument `hazard`, if fewer than `ahead` units fail while each accumulates
    that much hazard. The number that fail is Binomial(running, 1 - exp(-t)).

    Examples
    --------
    >>> exponential_order_tail(np.log([2.0]), ahead=2, running=2)[0]
    array([0.75])
    """
    at_risk = running - ahead + 1
    if ahead <= _MAX_SUMMED_TERMS:
        # Negative binomial probabilities of 0, 1, ... failures before the `at_risk`-th survivor.
        tail = term = np.exp(-at_risk * hazard)
        if ahead > 1:
            minus_probability = np.expm1(-hazard)
            for failures in range(1, ahead):
                term = term * minus_probability
                term *= (1 - at_risk - failures) / failures
                tail = tail + term
        return tail, running * term
    from scipy.special import betainc, betaln, xlogy

    log_density = xlogy(ahead - 1, -np.expm1(-hazard)) - at_risk * hazard - betaln(at_risk, ahead)
    return betainc(at_risk, ahead, np.exp(-hazard)), np.exp(log_density)
