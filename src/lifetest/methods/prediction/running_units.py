"""The failures still to come, counted in the hazard that passes after the last seen one."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme

_SUMMED_TERMS = 40  # beyond this the incomplete beta function is quicker than its terms


def ranks_ahead(scheme: Scheme, rank: int) -> int:
    """Return how many more failures it takes to reach a rank, which must be still to come.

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


def not_yet_failed(hazard: Floats, ahead: int, running: int) -> tuple[Floats, Floats]:
    """Return the chance that fewer than `ahead` of the running units fail, and minus its slope.

    Each unit accumulates the further hazard t, so the count is Binomial(running, 1 - exp(-t)).

    Examples
    --------
    >>> not_yet_failed(np.log([2.0]), ahead=2, running=2)[0]
    array([0.75])
    """
    left = running - ahead + 1
    if ahead <= _SUMMED_TERMS:  # of the negative binomial law: failures met before `left` survivors
        tail = term = np.exp(-left * hazard)
        if ahead > 1:
            minus_chance = np.expm1(-hazard)
            for failed in range(1, ahead):
                term = term * minus_chance
                term *= (1 - left - failed) / failed
                tail = tail + term
        return tail, running * term
    from scipy.special import betainc, betaln, xlogy

    log_slope = xlogy(ahead - 1, -np.expm1(-hazard)) - left * hazard - betaln(left, ahead)
    return betainc(left, ahead, np.exp(-hazard)), np.exp(log_slope)
