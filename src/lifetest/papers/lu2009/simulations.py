"""The simulations behind Table 2 and Tables A1 to A5.

Each takes one design, draws `size` samples at μ = 0 and σ = 1, and returns tallies named
"<method> <variant> <quantity>", such as "U2 as_run percentile". All methods use the same samples.
"""

import numpy as np
from numpy.typing import DTypeLike

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, product_terms
from lifetest.papers.lu2009.designs import EQUAL_WEIGHTS, METHODS, ranks_to_predict, scheme_of
from lifetest.papers.lu2009.variants import all_scales, equal_weights_scale

_SINGLE: DTypeLike = np.float32


def percentiles(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally each pivot's percentiles, and its density at them, as arrays of shape (rank, level)."""
    scheme = scheme_of(design)
    section = job.settings["percentiles"]
    ranks = ranks_to_predict(scheme, section)
    samples = draw_samples(scheme, size, rng)

    tallies = {}
    for (method, variant), pivot in all_pivots(samples, scheme).items():
        rescaled, mean_scale = _in_single_precision(pivot)
        terms, densities = [], []
        for rank in ranks:
            row = [rescaled.percentile(rank, level) for level in section["levels"]]
            terms.append([percentile.terms for percentile in row])
            densities.append([percentile.density * mean_scale for percentile in row])
        by_replication = np.moveaxis(np.array(terms, float) / mean_scale, -1, 0)
        tallies[f"{method} {variant} percentile"] = Tally.of(by_replication)
        tallies[f"{method} {variant} density"] = Tally.of([densities])
    return tallies


def intervals(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the length and coverage of each interval for the next failure.

    The mean length is the percentile times the mean of W. Coverage is measured on a second set of
    samples. The tallies "<method> minus <method>" hold the paired differences of the stated
    lengths, which are far more precise than the lengths themselves.
    """
    scheme = scheme_of(design)
    level = job.settings["intervals"]["level"]
    rank = scheme.last + 1
    samples = draw_samples(scheme, size, rng)
    test_pivots = all_pivots(draw_samples(scheme, size, rng), scheme)

    tallies = {}
    stated_lengths = {}
    for (method, variant), pivot in all_pivots(samples, scheme).items():
        percentile = pivot.percentile(rank, level)
        length = product_terms(percentile.terms, pivot.scale)
        name = f"{method} {variant}"
        tallies[f"{name} percentile"] = percentile.tally
        tallies[f"{name} density"] = Tally.of([percentile.density])
        tallies[f"{name} scale"] = Tally.of(pivot.scale)
        tallies[f"{name} length"] = Tally.of(length)
        tallies[f"{name} coverage"] = test_pivots[method, variant].coverage_of(percentile, rank)
        if variant == STATED:
            stated_lengths[method] = length

    pivot = Pivot(SEV, scheme, samples[:, -1], equal_weights_scale(samples, scheme))
    stated_lengths[EQUAL_WEIGHTS] = product_terms(pivot.percentile(rank, level).terms, pivot.scale)

    for first, length in stated_lengths.items():
        for second in METHODS:
            if first != second:
                tallies[f"{first} minus {second}"] = Tally.of(length - stated_lengths[second])
    return tallies


def draw_samples(scheme: Scheme, size: int, rng: np.random.Generator) -> Floats:
    """Draw the observed log times of `size` life tests at μ = 0 and σ = 1, a row for each test."""
    return SEV.from_hazard(draw_hazards(scheme, size, rng=rng))


def all_pivots(samples: Floats, scheme: Scheme) -> dict[tuple[str, str], Pivot]:
    """Return the pivots by (method, variant), leaving out variants that equal the stated one."""
    last = samples[:, -1].copy()
    scales = all_scales(samples, scheme)
    return {name: Pivot(SEV, scheme, last, estimates) for name, estimates in scales.items()}


def _in_single_precision(pivot: Pivot) -> tuple[Pivot, float]:
    """Return the pivot in single precision with W divided by its mean, and that mean.

    Single precision is faster, and its rounding is a ten-thousandth of the Monte Carlo error.
    After the division, two variants of W that differ by a constant factor are rounded alike, so
    they still give identical prediction limits.
    """
    mean_scale = float(np.nanmean(pivot.scale))
    last = pivot.last.astype(_SINGLE)
    relative_scale = (pivot.scale / mean_scale).astype(_SINGLE)
    return Pivot(pivot.family, pivot.scheme, last, relative_scale), mean_scale
