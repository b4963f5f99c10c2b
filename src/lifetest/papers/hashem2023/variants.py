"""The two laws of the future failures that the paper uses. Neither is the true one.

Both treat the k running units as a fresh ranked set sample of size k, started at the last failure.
With u = exp(-(H(t) - H(z))), its rank l lives on with a probability that is a polynomial in u.
"""

import functools
import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import Polynomial

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.predictive import Survival
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.designs import SAME_RANK


def stated_law(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return equations 47 to 52: T_s is the s-th failure among the ranks 1, ..., k."""
    return _averaged(_coefficients(_stated, sample.running), posterior)


def same_rank_law(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the law that Tables 5 to 10 fit: for T_s, all k units are given the rank s."""
    return _averaged(_coefficients(_same_rank, sample.running), posterior)


PAPERS_LAWS = {STATED: stated_law, SAME_RANK: same_rank_law}


def both_laws(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the k rows of the stated law, then those of `same_rank`, for the price of one."""
    rows = [_coefficients(law, sample.running) for law in (_stated, _same_rank)]
    return _averaged(np.vstack(rows), posterior)


def _fewer_than(s: int, k: int, lives_on: Polynomial) -> Polynomial:
    terms = (math.comb(k, i) * (1 - lives_on) ** i * lives_on ** (k - i) for i in range(s))
    return sum(terms, Polynomial([0]))


def _same_rank(s: int, k: int) -> Polynomial:
    return _fewer_than(s, k, _fewer_than(s, k, Polynomial([0, 1])))


def _stated(s: int, k: int) -> Polynomial:
    none = Polynomial([0])
    exactly = [Polynomial([1])]  # the chance that 0, 1, ... of the ranks so far have failed
    for rank in range(1, k + 1):
        lives_on = _fewer_than(rank, k, Polynomial([0, 1]))
        pairs = zip([*exactly, none], [none, *exactly], strict=True)
        exactly = [same * lives_on + fewer * (1 - lives_on) for same, fewer in pairs]
    return sum(exactly[:s], none)


@functools.cache
def _coefficients(law: Callable[[int, int], Polynomial], k: int) -> Floats:
    """Return, for each s, the coefficients of u, u², ..., u^(k²) in P(T_s > t)."""
    polynomials = (law(s, k).coef for s in range(1, k + 1))
    return np.array([np.pad(coef, (0, k * k + 1 - len(coef)))[1:] for coef in polynomials])


def _averaged(coefficients: Floats, posterior: Posterior) -> Survival:
    def survival(further: Floats) -> Floats:
        lives_on = np.exp(-further)
        power = np.ones_like(further)
        moments = np.empty((coefficients.shape[1], *further.shape[:-1]), further.dtype)
        for moment in moments:
            power *= lives_on
            np.vecdot(power, posterior.weights, out=moment)
        return (coefficients @ moments.reshape(len(moments), -1)).reshape(-1, *moments.shape[1:])

    return survival
