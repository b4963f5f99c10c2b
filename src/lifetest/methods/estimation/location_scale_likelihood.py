"""The log-likelihood of censored normal and smallest-extreme-value samples, and its derivatives.

With z = a + b y, it is concave in (a, b) under any censoring, since both densities are
log-concave. The derivatives are for samples in standard form: the largest value is 0 and the
failures average -1. That form is free of the unit, and exp(b y) cannot overflow.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import NORMAL, SEV, Family
from lifetest.methods.estimation.observations import Gaps, Observations, columns_in_use
from lifetest.methods.numerics.batches import weighted_sums

_LOG_ROOT_TWO_PI = 0.5 * float(np.log(2 * np.pi))


class Expansion(NamedTuple):
    """The log-likelihood at (a, b), its two slopes, and minus its three second derivatives."""

    a: Floats
    b: Floats
    value: Floats
    slope_a: Floats
    slope_b: Floats
    bend_aa: Floats
    bend_ab: Floats
    bend_bb: Floats


Surface = Callable[[Floats, Floats], Expansion]
_Terms = tuple[Floats, ...]  # one part's share of the last six fields of an expansion


def log_likelihood(
    family: Family, data: Observations, location: ArrayLike, scale: ArrayLike
) -> Floats:
    """Return the log-likelihood, without the combinatorial constant.

    With z = (x - μ)/σ, a failure adds ln g(z) - ln σ, a survivor ln(1 - G(z)), and a failure
    missed between two seen ones ln(G(z₂) - G(z₁)), as does one between two inspections. A unit
    that entered late takes ln(1 - G(z)) away, at its age of entry.

    Parameters
    ----------
    family, data
        The model and the samples.
    location, scale
        μ and σ: one pair, a pair for each sample, or any grid of pairs for a single sample.

    Examples
    --------
    >>> data = Observations.type_two([0.0], n=3)
    >>> float(log_likelihood(SEV, data, 0.0, 1.0))  # three units, each with hazard 1
    -3.0
    """
    location, scale = np.asarray(location)[..., None], np.asarray(scale)[..., None]
    z = (data.values - location) / scale
    with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
        total = _weigh(family.log_density(z) - np.log(scale), data.failures)
        running = columns_in_use(data.survivors)
        total -= _weigh(family.cumulative_hazard(z[..., running]), data.survivors[..., running])
        if data.entrants is not None:
            late = columns_in_use(data.entrants)
            total += family.cumulative_hazard(z[..., late]) @ data.entrants[late]
        if gaps := data.gaps():
            lower, upper = (gaps.lower - location) / scale, (gaps.upper - location) / scale
            total += _log_chance(family, lower, upper, gaps.bounded) @ gaps.counts + gaps.correction
    return total


def surface(family: Family, data: Observations) -> tuple[Surface, Floats, Floats]:
    """Return the expansion at any (a, b) for samples in standard form, and a place to start.

    Examples
    --------
    >>> expand, _, _ = surface(NORMAL, Observations.type_two([-2.0, 0.0], n=2))
    >>> at_maximum = expand(np.float64(1), np.float64(1))  # z = -1 and 1
    >>> float(at_maximum.slope_a), float(at_maximum.slope_b)
    (0.0, 0.0)
    """
    failed, running = data.failures.sum(axis=-1), data.survivors.sum(axis=-1)
    share = failed / (failed + running + 0.5)
    gaps = data.gaps()
    if family is SEV:
        timed = _sev_surface(data, failed, best_a=gaps is None)
    elif family is NORMAL:
        mean_square = weighted_sums(np.square(data.values), data.failures) / failed
        timed = _normal_surface(data, failed, running, mean_square)
    else:
        raise NotImplementedError(f"no likelihood for the family {family.name}")

    if gaps is None or data.missed is None:
        if family is SEV:  # the scale is 1 under heavy censoring, and near 1/2 under none
            return timed, share, 1 + share * share * share
        a = NORMAL.quantile(share)  # and the b that is best for it, in a Type II sample
        return timed, a, (a + (a * a + 4 * mean_square) ** 0.5) / (2 * mean_square)

    def with_gaps(a: Floats, b: Floats) -> Expansion:
        terms = zip(timed(a, b)[2:], _gap_terms(family, gaps, a, b), strict=True)
        return Expansion(a, b, *(seen + missed for seen, missed in terms))

    ranks = np.cumsum(data.failing)
    positions = family.quantile((ranks - 0.5) / (ranks[-1] + running))
    return with_gaps, positions[-1], positions[-1] - positions.mean()


def _sev_surface(data: Observations, failed: Floats, *, best_a: bool) -> Surface:
    # Without gaps the best a for a given b is known, and taking it saves half the steps.
    y, units = data.values, data.failures + data.survivors
    first_weights = units * y
    second_weights = first_weights * y
    powers = np.empty_like(y)

    def expand(a: Floats, b: Floats) -> Expansion:
        np.exp(np.multiply(y, b[..., None], out=powers), out=powers)
        total = weighted_sums(powers, units)
        level = failed / total if best_a else np.exp(a)
        a = np.log(level) if best_a else a
        hazard = level * total
        first = level * weighted_sums(powers, first_weights)
        second = level * weighted_sums(powers, second_weights)
        value = failed * (np.log(b) + a - b) - hazard
        slope_b = failed / b - failed - first
        return Expansion(
            a, b, value, failed - hazard, slope_b, hazard, first, second + failed / (b * b)
        )

    return expand


def _normal_surface(
    data: Observations, failed: Floats, running: Floats, mean_square: Floats
) -> Surface:
    # The failures enter through their mean square alone. When a test ends for all its units at
    # once, so do the survivors through their number.
    staggered = np.count_nonzero(weighted_sums(data.values, data.survivors) < 0)
    if staggered:
        columns = columns_in_use(data.survivors)
        y, survivors = data.values[..., columns], data.survivors[..., columns]
        weights = (survivors, survivors * y, survivors * y * y)

    def survivor_terms(a: Floats, b: Floats) -> _Terms:
        z = a[..., None] + b[..., None] * y if staggered else a
        spent = NORMAL.cumulative_hazard(z)
        hazard = np.exp(spent - 0.5 * z * z - _LOG_ROOT_TWO_PI)
        bend = hazard * (hazard - z)
        if not staggered:
            return running * spent, running * hazard, 0 * a, running * bend, 0 * a, 0 * a
        return (
            weighted_sums(spent, survivors),
            *(weighted_sums(hazard, weight) for weight in weights[:2]),
            *(weighted_sums(bend, weight) for weight in weights),
        )

    def expand(a: Floats, b: Floats) -> Expansion:
        spent, hazard, hazard_y, bend, bend_y, bend_yy = survivor_terms(a, b)
        squares = a * (a - 2 * b) + b * b * mean_square
        return Expansion(
            a,
            b,
            failed * (np.log(b) - 0.5 * squares - _LOG_ROOT_TWO_PI) - spent,
            failed * (b - a) - hazard,
            failed * (1 / b + a - b * mean_square) - hazard_y,
            failed + bend,
            bend_y - failed,
            failed * (1 / (b * b) + mean_square) + bend_yy,
        )

    return expand


def _gap_terms(family: Family, gaps: Gaps, a: Floats, b: Floats) -> _Terms:
    lower, upper = (a[..., None] + b[..., None] * end for end in (gaps.lower, gaps.upper))
    log_chance = _log_chance(family, lower, upper, gaps.bounded)
    at_lower = np.exp(family.log_density(lower) - log_chance) * gaps.bounded
    at_upper = np.exp(family.log_density(upper) - log_chance)
    slope_a, slope_b = at_upper - at_lower, at_upper * gaps.upper - at_lower * gaps.lower
    at_lower, at_upper = at_lower * family.score(lower), at_upper * family.score(upper)
    terms = (
        log_chance,
        slope_a,
        slope_b,
        slope_a * slope_a + at_upper - at_lower,
        slope_a * slope_b + at_upper * gaps.upper - at_lower * gaps.lower,
        slope_b * slope_b + at_upper * gaps.upper**2 - at_lower * gaps.lower**2,
    )
    return tuple(term @ gaps.counts for term in terms)


def _log_chance(family: Family, lower: Floats, upper: Floats, bounded: Floats) -> Floats:
    before = family.cumulative_hazard(lower) * bounded
    return np.log(-np.expm1(before - family.cumulative_hazard(upper))) - before


def _weigh(terms: Floats, units: Floats) -> Floats:
    return weighted_sums(terms if units.all() else np.where(units > 0, terms, 0), units)
