"""One shard of each simulation of the pivots. Tallies are named "method variant quantity"."""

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
from lifetest.papers.lu2009.designs import (
    EQUAL_WEIGHTS,
    METHODS,
    ranks_to_predict,
    scheme_of,
)
from lifetest.papers.lu2009.variants import all_scales, equal_weights_scale

_SINGLE: DTypeLike = np.float32


def percentiles(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally each pivot's percentiles, and its density at them, by rank and level."""
    scheme, section = scheme_of(design), job.settings["percentiles"]
    tallies = {}
    for (method, variant), pivot in all_pivots(draw_samples(scheme, size, rng), scheme).items():
        quick, unit = _in_single_precision(pivot)
        found = [
            [quick.percentile(rank, level) for level in section["levels"]]
            for rank in ranks_to_predict(scheme, section)
        ]
        terms = np.array([[percentile.terms for percentile in row] for row in found], float) / unit
        densities = [[percentile.density * unit for percentile in row] for row in found]
        tallies[f"{method} {variant} percentile"] = Tally.of(np.moveaxis(terms, -1, 0))
        tallies[f"{method} {variant} density"] = Tally.of([densities])
    return tallies


def _in_single_precision(pivot: Pivot) -> tuple[Pivot, float]:
    """Return the pivot with W in units of its mean, and that mean.

    Its rounding is a ten-thousandth of the simulation's error. In these units, two variants of W
    that differ by a constant factor round alike, and so still give the very same limits.
    """
    unit = float(np.nanmean(pivot.scale))
    last, scale = (values.astype(_SINGLE) for values in (pivot.last, pivot.scale / unit))
    return Pivot(pivot.family, pivot.scheme, last, scale), unit


def intervals(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally each interval's length, and its coverage on samples that did not set its percentile."""
    scheme, level = scheme_of(design), job.settings["intervals"]["level"]
    rank, samples = scheme.last + 1, draw_samples(scheme, size, rng)
    fresh = all_pivots(draw_samples(scheme, size, rng), scheme)
    tallies: dict[str, Tally] = {}
    lengths = {}
    for (method, variant), pivot in all_pivots(samples, scheme).items():
        percentile = pivot.percentile(rank, level)
        lengths[method, variant] = product_terms(percentile.terms, pivot.scale)
        own = {
            "percentile": percentile.tally,
            "density": Tally.of([percentile.density]),
            "scale": Tally.of(pivot.scale),
            "length": Tally.of(lengths[method, variant]),
            "coverage": fresh[method, variant].coverage_of(percentile, rank),
        }
        tallies |= {f"{method} {variant} {name}": tally for name, tally in own.items()}
    equal = Pivot(SEV, scheme, samples[:, -1], equal_weights_scale(samples, scheme))
    stated = {method: lengths[method, STATED] for method in METHODS}
    stated[EQUAL_WEIGHTS] = product_terms(equal.percentile(rank, level).terms, equal.scale)
    # The methods share their samples, so a difference is far more precise than either length.
    return tallies | {
        f"{longer} minus {shorter}": Tally.of(stated[longer] - stated[shorter])
        for longer in stated
        for shorter in METHODS
        if longer != shorter
    }


def draw_samples(scheme: Scheme, size: int, rng: np.random.Generator) -> Floats:
    """Draw the seen log times of standard samples."""
    return SEV.from_hazard(draw_hazards(scheme, size, rng=rng))


def all_pivots(samples: Floats, scheme: Scheme) -> dict[tuple[str, str], Pivot]:
    """Return the pivot of each method and variant, all on the same samples."""
    last = samples[:, -1].copy()
    return {name: Pivot(SEV, scheme, last, w) for name, w in all_scales(samples, scheme).items()}
