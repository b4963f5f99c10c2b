"""The likelihood of a censored ordered ranked set sample.

Rank j of n has the density f_j = j C(n, j) o^(j-1) exp(-nH) h, where o = exp(H) - 1 is the odds of
failure, and the survival function S_j. Which ranks failed at z_1 < ... < z_m is unknown, so the
likelihood sums over the assignments. The recursion D(A) = Σ_{j in A} D(A - j) f_j(z_|A|) on sets of
ranks does that in 2^n positive terms, where the permanent has n! and its expansion alternates.
"""

import functools
import itertools
import math

import numpy as np
from numpy.typing import DTypeLike

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.sampling import RankedSample

_LEAST_LOG_HAZARD = -40.0  # below this, H and the odds are the same number


@functools.cache
def rank_sets(n: int, size: int) -> Floats:
    """Return the sets of so many of n ranks, in lexical order, as rows of zeros and ones.

    Examples
    --------
    >>> rank_sets(3, 2).astype(int).tolist()
    [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
    """
    sets = itertools.combinations(range(n), size)
    return np.array([[float(rank in chosen) for rank in range(n)] for chosen in sets])


def survival_factors(failed: Floats, n: int) -> Floats:
    """Return Q_j(F) for j = 1..n on a new first axis, where S_j = (1 - F)^(n-j+1) Q_j(F).

    Q_j(F) = Σ_{i<j} C(n - j + i, i) F^i lies between 1 and 2^n, so nothing underflows.

    Examples
    --------
    >>> survival_factors(np.array(0.5), 3)
    array([1.  , 2.  , 1.75])
    """
    return _polynomials(_factor_coefficients(n), failed)


def log_likelihood(model: RampStress, sample: RankedSample, precision: DTypeLike = float) -> Floats:
    """Return the log density of the seen failures.

    Parameters
    ----------
    model
        Its parameters have the shape (samples, values), or broadcast to it.
    sample
        A batch of samples.
    precision
        The type of the arithmetic. With `np.float32`, which is quicker, the error is near 1e-5.

    Examples
    --------
    One set of one unit is an ordinary observation:

    >>> model = RampStress(1.0, 0.0, 1.0)
    >>> ranked = log_likelihood(model, RankedSample.of([1.5], 2.0, 1))
    >>> np.allclose(ranked, model.log_density(1.5, 2.0))
    True
    """
    log_hazards = _log_hazards(model, sample, precision)
    terms, shared = _terms(log_hazards, sample.set_size)
    rates = sample.seen * np.log(model.shape) - np.log(sample.times).sum(axis=1, keepdims=True)
    return (shared + np.log(terms.sum(axis=0))).reshape(log_hazards.shape[1:]) + rates


def failed_rank_probabilities(
    model: RampStress, sample: RankedSample, precision: DTypeLike = float
) -> Floats:
    """Return, for each of `rank_sets(n, seen)`, the chance that it holds the ranks that failed.

    Examples
    --------
    >>> sample = RankedSample.of([1.0], 1.0, 2)
    >>> failed_rank_probabilities(RampStress(0.0, 0.0, 1.0), sample).ravel().round(3)
    array([0.721, 0.279])
    """
    log_hazards = _log_hazards(model, sample, precision)
    terms = _terms(log_hazards, sample.set_size)[0]
    terms *= 1 / terms.sum(axis=0)
    return terms.reshape(len(terms), *log_hazards.shape[1:])


def _log_hazards(model: RampStress, sample: RankedSample, precision: DTypeLike) -> Floats:
    """Return ln H, of shape (seen, samples, values)."""
    logs = model.log_cumulative_hazard(sample.times.T[:, :, None], sample.stress)
    return logs.astype(precision, copy=False)


def _terms(log_hazards: Floats, n: int) -> tuple[Floats, Floats]:
    """Return a term for each set of failed ranks, and the log of the factor that they share.

    The shared factor leaves out Π h_i / H_i. D(A) is kept divided by its factors j C(n, j), by
    Π o_i^(i-1) and by o_|A|^excess(A), which leaves between 1 and m!, however small the hazards.
    """
    seen, precision = len(log_hazards), log_hazards.dtype
    log_hazards = log_hazards.reshape(seen, -1)
    floored = np.maximum(log_hazards, _LEAST_LOG_HAZARD)
    hazards = np.exp(floored)
    failed = -np.expm1(-hazards)
    log_odds = np.log(failed) + hazards + (log_hazards - floored)
    orders = np.ones((n, 1), precision)
    for size, ratio in enumerate(np.exp(log_odds[:-1] - log_odds[1:]), start=1):
        rescaled = _powers(ratio, size * (n - size) + 1)
        if size > 1:
            rescaled = rescaled[_excess(n, size)]
            rescaled *= orders
        orders = _parents(n, size + 1).astype(precision) @ rescaled
    terms = _polynomials(_remaining_factors(n, seen), failed[-1])
    terms *= orders
    exposures = np.full(seen, n, precision)
    exposures[-1] += math.comb(n - seen + 1, 2)
    shared = np.arange(seen, dtype=precision) @ log_odds - exposures @ hazards
    return terms, shared + log_hazards.sum(axis=0)


def _powers(values: Floats, count: int) -> Floats:
    powers = np.empty((count, values.size), values.dtype)
    powers[0] = 1
    for degree in range(1, count):
        np.multiply(powers[degree - 1], values.ravel(), out=powers[degree])
    return powers


def _polynomials(coefficients: Floats, values: Floats) -> Floats:
    """Evaluate each row's polynomial, on a new first axis."""
    flat = coefficients.astype(values.dtype) @ _powers(values, coefficients.shape[1])
    return flat.reshape(len(flat), *values.shape)


@functools.cache
def _remaining_factors(n: int, seen: int) -> Floats:
    """Return, as polynomials in the last F, what each set's term has besides the reduced D(A).

    That is Π j C(n, j) over the failed ranks, Π Q_j over the others, and F^excess(A), in which the
    odds and the survivors' powers of 1 - F meet.
    """
    rows = []
    for ranks, excess in zip(rank_sets(n, seen), _excess(n, seen), strict=True):
        row = np.eye(excess + 1)[-1]
        for rank, has_failed in enumerate(ranks, start=1):
            survives = _factor_coefficients(n)[rank - 1, :rank]
            row = row * rank * math.comb(n, rank) if has_failed else np.convolve(row, survives)
        rows.append(row)
    return np.array(rows)


@functools.cache
def _factor_coefficients(n: int) -> Floats:
    ranks = range(1, n + 1)
    return np.array([[math.comb(n - j + i, i) * float(i < j) for i in range(n)] for j in ranks])


@functools.cache
def _excess(n: int, size: int) -> Integers:
    """By how much the sum of each set's ranks exceeds that of the lowest set."""
    return rank_sets(n, size).astype(int) @ np.arange(n) - math.comb(size, 2)


@functools.cache
def _parents(n: int, size: int) -> Floats:
    """Mark, for each set of this size, the sets that lack just one of its ranks."""
    return (rank_sets(n, size) @ rank_sets(n, size - 1).T == size - 1).astype(float)
