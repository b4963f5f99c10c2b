"""The exact distribution of the future failures in an ordered ranked set sample.

Equations 47 to 49 of Hashem and Abdel-Hamid (2023) treat the running units as a new, smaller ranked
set sample. They are really the remaining ranks of the original one, which tend to be the stronger
units. The distribution here is our derivation, and follows from the paper's own likelihood.
"""

import functools
import itertools
import math
from collections.abc import Iterator

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.ranked_sets.likelihood import (
    failed_rank_probabilities,
    rank_sets,
    survival_factors,
)
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.predictive import Survival
from lifetest.methods.ranked_sets.sampling import RankedSample


def exact_distribution(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the survival function of T_s, the s-th failure among the k running units.

    Given the parameters, the likelihood gives the probability of each set of running ranks. After
    the last failure z, a running rank j survives to t with the probability R_j = S_j(t)/S_j(z),
    independently of the others. T_s > t if at least a = k - s + 1 units survive, so by inclusion
    and exclusion::

        P(T_s > t) = Σ_{r ≥ a} (-1)^(r-a) C(r - 1, a - 1) B_r
        B_r = Σ_{sets A of r ranks} P(all of A are running) Π_{j ∈ A} R_j

    Parameters
    ----------
    posterior
        The distribution of the parameters, over which the probability is averaged.
    sample
        A batch of samples.

    Returns
    -------
    Survival
        As `Predictive.of` needs it, to which this function is usually passed.

    Examples
    --------
    >>> from lifetest.methods.distributions.ramp_stress import RampStress
    >>> known = Posterior.at(RampStress(0.0, 0.0, 1.0))
    >>> survival = exact_distribution(known, RankedSample.of([1.0], 1, 3))
    >>> survival(np.zeros((1, 1, 1))).ravel().round(9)
    array([1., 1.])
    """
    n, running, precision = sample.set_size, sample.running, posterior.weights.dtype
    hazard_at_last = posterior.model.cumulative_hazard(sample.last, sample.stress)
    survival_at_last = np.exp(-hazard_at_last).astype(precision)

    # The weight of a set A at a node is P(node) P(all of A are running) / Π Q_j(F(z)).
    joint = failed_rank_probabilities(posterior.model, sample, precision) * posterior.weights
    set_weights = np.tensordot(_disjoint_from_failed(n, running).astype(precision), joint, 1)
    reciprocals = 1 / survival_factors(1 - survival_at_last, n)
    for product, weights in zip(_set_products(reciprocals, running), set_weights, strict=True):
        weights *= product

    def survival(increments: Floats) -> Floats:
        # R_j Q_j(F(z)) = Q_j(F(t)) p^(n-j+1), where p = (1 - F(t)) / (1 - F(z)).
        p = np.exp(-increments)
        factors = survival_factors(1 - survival_at_last * p, n)
        power = p
        factors[-1] *= power
        for factor in factors[-2::-1]:
            power = power * p
            factor *= power
        terms = np.empty((len(set_weights), *increments.shape[:-1]), precision)
        for index, product in enumerate(_set_products(factors, running)):
            np.vecdot(product, set_weights[index], out=terms[index])
        flat = _inclusion_exclusion(n, running) @ terms.reshape(len(terms), -1)
        return flat.reshape(-1, *terms.shape[1:])

    return survival


def _set_products(factors: Floats, running: int) -> Iterator[Floats]:
    """Yield the product of the ranks' factors over each of the `_running_sets`."""
    # In lexicographic order, each set adds one rank to the latest set that is one smaller.
    latest: dict[int, Floats] = {}
    for members in _running_sets(len(factors), running):
        size, factor = len(members), factors[members[-1]]
        latest[size] = factor if size == 1 else latest[size - 1] * factor
        yield latest[size]


@functools.cache
def _running_sets(n: int, running: int) -> list[tuple[int, ...]]:
    """Return the sets of 1 to `running` ranks, counted from 0, in lexicographic order."""
    sets: list[tuple[int, ...]] = []
    for size in range(1, running + 1):
        sets.extend(itertools.combinations(range(n), size))
    return sorted(sets)


@functools.cache
def _disjoint_from_failed(n: int, running: int) -> Floats:
    """Return a row for each running set, with a 1 for each set of failed ranks that it avoids."""
    failed_sets = rank_sets(n, n - running)
    overlaps = [failed_sets[:, members].sum(axis=1) for members in _running_sets(n, running)]
    return (np.array(overlaps) == 0).astype(float)


@functools.cache
def _inclusion_exclusion(n: int, running: int) -> Floats:
    """Return the coefficient of each running set in P(T_s > t), with a row for each s."""
    sizes = [len(members) for members in _running_sets(n, running)]
    rows = []
    for a in range(running, 0, -1):
        rows.append([(-1.0) ** (r - a) * math.comb(r - 1, a - 1) for r in sizes])
    return np.array(rows)
