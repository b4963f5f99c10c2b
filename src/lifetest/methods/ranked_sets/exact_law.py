"""The law of the failures still to come in an ordered ranked set sample."""

import functools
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


def exact_law(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return P(T_s > t) for the k units still running, whichever ranks they are.

    Given the parameters, the likelihood tells how probable each set of running ranks is, and rank
    j lives on to t with the probability R_j = S_j(t)/S_j(z), independently of the others. Let B_r
    be the sum, over sets A of r ranks, of P(A is running) Π R_j. T_s > t if at least a = k - s + 1
    units live on, and by inclusion and exclusion that has the probability
    Σ_{r ≥ a} (-1)^(r-a) C(r - 1, a - 1) B_r. Pass this function to `Predictive.of`.

    Examples
    --------
    >>> from lifetest.methods.distributions.ramp_stress import RampStress
    >>> survival = exact_law(Posterior.at(RampStress(0.0, 0.0, 1.0)), RankedSample.of([1.0], 1, 3))
    >>> survival(np.zeros((1, 1, 1))).ravel().round(9)
    array([1., 1.])
    """
    n, running, precision = sample.set_size, sample.running, posterior.weights.dtype
    surviving = np.exp(-posterior.model.cumulative_hazard(sample.last, sample.stress))
    surviving = surviving.astype(precision)
    chances = failed_rank_probabilities(posterior.model, sample, precision) * posterior.weights
    shares = np.tensordot(_running_sets(n, running)[1].astype(precision), chances, 1)
    at_last = _over_sets(1 / survival_factors(1 - surviving, n), running)
    for product, share in zip(at_last, shares, strict=True):
        share *= product

    def survival(further: Floats) -> Floats:
        lives_on = np.exp(-further)
        ratios = survival_factors(1 - surviving * lives_on, n)
        ratios[-1] *= (power := lives_on)
        for ratio in ratios[-2::-1]:
            ratio *= (power := power * lives_on)
        sums = np.empty((len(shares), *further.shape[:-1]), precision)
        for product, share, total in zip(_over_sets(ratios, running), shares, sums, strict=True):
            np.vecdot(product, share, out=total)
        return (_at_least(n, running) @ sums.reshape(len(sums), -1)).reshape(-1, *sums.shape[1:])

    return survival


def _over_sets(factors: Floats, running: int) -> Iterator[Floats]:
    """Yield the product of the ranks' factors over each of `_running_sets`."""
    # In lexical order, each set is the last one of the size below with one more rank.
    products = [factors[0]] * running
    for size, rank in _steps(len(factors), running):
        products[size] = products[size - 1] * factors[rank] if size else factors[rank]
        yield products[size]


@functools.cache
def _running_sets(n: int, running: int) -> tuple[Floats, Floats]:
    """Return the sets of up to so many ranks, and which sets of failed ranks spare each."""
    sets = np.vstack([rank_sets(n, size) for size in range(1, running + 1)])
    sets = np.array(sorted(sets, key=lambda chosen: np.flatnonzero(chosen).tolist()))
    return sets, (sets @ rank_sets(n, n - running).T == 0).astype(float)


@functools.cache
def _steps(n: int, running: int) -> list[tuple[int, int]]:
    """Return the size less one, and the highest rank, of each of `_running_sets`."""
    members = map(np.flatnonzero, _running_sets(n, running)[0])
    return [(len(ranks) - 1, int(ranks[-1])) for ranks in members]


@functools.cache
def _at_least(n: int, running: int) -> Floats:
    """Return the weight of each of `_running_sets` in P(T_s > t), with a row for each s."""
    sizes, least = [size + 1 for size, _ in _steps(n, running)], range(running, 0, -1)
    return np.array([[(-1.0) ** (r - a) * math.comb(r - 1, a - 1) for r in sizes] for a in least])
