"""The likelihood of a Type II censored ordered ranked set sample.

The measured unit of rank j is the j-th smallest of n lives. With H and h the model's cumulative
hazard and hazard, and o = exp(H) - 1 the odds of failure, it has the density
f_j = j C(n, j) o^(j-1) exp(-nH) h. Its survival function is S_j.

Throughout, A is a set of ranks, and F = 1 - exp(-H) is the model's distribution function.
"""

import functools
import itertools
import math

import numpy as np
from numpy.typing import DTypeLike

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.sampling import RankedSample

_MIN_LOG_HAZARD = -40.0  # below this, H and the odds are the same number


@functools.cache
def rank_sets(n: int, size: int) -> Floats:
    """Return all sets of `size` of the n ranks, in lexicographic order, as rows of zeros and ones.

    Examples
    --------
    >>> rank_sets(3, 2).astype(int).tolist()
    [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
    """
    indicators = np.zeros((math.comb(n, size), n))
    for row, members in enumerate(itertools.combinations(range(n), size)):
        indicators[row, list(members)] = 1
    return indicators


def survival_factors(cdf: Floats, n: int) -> Floats:
    """Return Q_j(F) for j = 1..n on a new first axis, where S_j = (1 - F)^(n-j+1) Q_j(F).

    Q_j(F) = Σ_{i<j} C(n - j + i, i) F^i lies between 1 and 2^n, so nothing underflows.

    Examples
    --------
    >>> survival_factors(np.array(0.5), 3)
    array([1.  , 2.  , 1.75])
    """
    return _evaluate_polynomials(_survival_factor_coefficients(n), cdf)


def log_likelihood(model: RampStress, sample: RankedSample, precision: DTypeLike = float) -> Floats:
    """Return the log density of the observed failures z_1 < ... < z_m.

    It is not known which ranks failed, so the likelihood sums over all sets A of m ranks::

        L = Σ_A D(A) Π_{j ∉ A} S_j(z_m)
        D(A) = Σ_{j ∈ A} D(A without j) f_j(z_|A|),  D(∅) = 1

    Parameters
    ----------
    model
        Its parameters have the shape (samples, nodes), or broadcast to it.
    sample
        A batch of samples.
    precision
        The floating-point type. With `np.float32`, which is quicker, the error is near 1e-5.

    Returns
    -------
    ndarray of shape (samples, nodes)

    Notes
    -----
    The paper writes L as a sum over all n! permutations, and expands it into terms of alternating
    sign. The recursion over sets is ours. It gives the same L, up to a constant factor, from at
    most 2^n sets, and all its terms are positive.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equation 21, with 16 and 17 for
    the distribution of each rank.

    Examples
    --------
    One set of one unit is an ordinary observation:

    >>> model = RampStress(1.0, 0.0, 1.0)
    >>> ranked = log_likelihood(model, RankedSample.of([1.5], 2.0, 1))
    >>> np.allclose(ranked, model.log_density(1.5, 2.0))
    True
    """
    log_hazards = _log_cumulative_hazards(model, sample, precision)
    terms, log_common_factor = _likelihood_terms(log_hazards, sample.set_size)
    log_sum = (log_common_factor + np.log(terms.sum(axis=0))).reshape(log_hazards.shape[1:])
    # Each failure also contributes h / H = shape / z.
    log_times = np.log(sample.times).sum(axis=1, keepdims=True)
    return log_sum + (sample.seen * np.log(model.shape) - log_times)


def failed_rank_probabilities(
    model: RampStress, sample: RankedSample, precision: DTypeLike = float
) -> Floats:
    """Return the probability that each of `rank_sets(n, m)` is the set of ranks that failed.

    It is that set's term of the likelihood, divided by the likelihood.

    Examples
    --------
    >>> sample = RankedSample.of([1.0], 1.0, 2)
    >>> failed_rank_probabilities(RampStress(0.0, 0.0, 1.0), sample).ravel().round(3)
    array([0.721, 0.279])
    """
    log_hazards = _log_cumulative_hazards(model, sample, precision)
    terms, _ = _likelihood_terms(log_hazards, sample.set_size)
    terms *= 1 / terms.sum(axis=0)
    return terms.reshape(len(terms), *log_hazards.shape[1:])


def _log_cumulative_hazards(
    model: RampStress, sample: RankedSample, precision: DTypeLike
) -> Floats:
    """Return ln H, of shape (failures, samples, nodes)."""
    logs = model.log_cumulative_hazard(sample.times.T[:, :, None], sample.stress)
    return logs.astype(precision, copy=False)


def _likelihood_terms(log_hazards: Floats, n: int) -> tuple[Floats, Floats]:
    """Return a term for each set of failed ranks, and the log of their common factor.

    The common factor leaves out Π h_i / H_i.
    """
    failures, precision = len(log_hazards), log_hazards.dtype
    log_hazards = log_hazards.reshape(failures, -1)
    floored = np.maximum(log_hazards, _MIN_LOG_HAZARD)
    hazards = np.exp(floored)
    cdf = -np.expm1(-hazards)
    log_odds = np.log(cdf) + hazards + (log_hazards - floored)

    terms = _evaluate_polynomials(_term_coefficients(n, failures), cdf[-1])
    terms *= _scaled_recursion(log_odds, n)

    # Each density has the factor exp(-nH), and the survivors add powers of exp(-H) at z_m.
    exponents = np.full(failures, n, precision)
    exponents[-1] += math.comb(n - failures + 1, 2)
    log_common_factor = np.arange(failures, dtype=precision) @ log_odds - exponents @ hazards
    return terms, log_common_factor + log_hazards.sum(axis=0)


def _scaled_recursion(log_odds: Floats, n: int) -> Floats:
    """Return D(A) for each set of m ranks, scaled to lie between 1 and m! whatever the hazards.

    Left out are the factors j C(n, j) and exp(-nH) h of the densities, Π o_i^(i-1), and
    o_|A|^excess(A), where o_i is the odds at the i-th failure.
    """
    sums = np.ones((n, 1), log_odds.dtype)
    for size, odds_ratio in enumerate(np.exp(log_odds[:-1] - log_odds[1:]), start=1):
        rescaled = _powers(odds_ratio, size * (n - size) + 1)
        if size > 1:  # for single ranks, the excesses are 0..n-1 and the sums are 1
            rescaled = rescaled[_rank_excess(n, size)]
            rescaled *= sums
        sums = _subset_matrix(n, size + 1).astype(log_odds.dtype) @ rescaled
    return sums


def _powers(values: Floats, count: int) -> Floats:
    """Return the flattened values to the powers 0..count-1, one power in each row."""
    powers = np.empty((count, values.size), values.dtype)
    powers[0] = 1
    for degree in range(1, count):
        np.multiply(powers[degree - 1], values.ravel(), out=powers[degree])
    return powers


def _evaluate_polynomials(coefficients: Floats, values: Floats) -> Floats:
    """Evaluate each row's polynomial, on a new first axis."""
    flat = coefficients.astype(values.dtype) @ _powers(values, coefficients.shape[1])
    return flat.reshape(len(flat), *values.shape)


@functools.cache
def _term_coefficients(n: int, failures: int) -> Floats:
    """Return the factor of each set's term besides `_scaled_recursion`, as a polynomial in F(z_m).

    It is Π j C(n, j) over the failed ranks, times Π Q_j over the others, times F^excess(A). The
    last is the product of o^excess(A) and the survivors' remaining powers of 1 - F.
    """
    rows = []
    for indicators, excess in zip(rank_sets(n, failures), _rank_excess(n, failures), strict=True):
        polynomial = np.eye(excess + 1)[-1]  # F^excess
        for rank, has_failed in enumerate(indicators, start=1):
            if has_failed:
                polynomial = polynomial * rank * math.comb(n, rank)
            else:
                factor = _survival_factor_coefficients(n)[rank - 1, :rank]
                polynomial = np.convolve(polynomial, factor)
        rows.append(polynomial)
    return np.array(rows)


@functools.cache
def _survival_factor_coefficients(n: int) -> Floats:
    coefficients = np.zeros((n, n))
    for j in range(1, n + 1):
        coefficients[j - 1, :j] = [math.comb(n - j + i, i) for i in range(j)]
    return coefficients


@functools.cache
def _rank_excess(n: int, size: int) -> Integers:
    """Return excess(A): the sum of each set's ranks, minus that of the ranks 1..size."""
    return rank_sets(n, size).astype(int) @ np.arange(n) - math.comb(size, 2)


@functools.cache
def _subset_matrix(n: int, size: int) -> Floats:
    """Return a row for each set of this size, with a 1 for each subset that is one rank smaller."""
    return (rank_sets(n, size) @ rank_sets(n, size - 1).T == size - 1).astype(float)
