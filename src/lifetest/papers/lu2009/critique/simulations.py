"""Our own simulations, which check the paper's intervals.

Each takes one design, draws `size` samples and returns tallies by name.
"""

from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN, METHODS, ranks_to_predict, scheme_of
from lifetest.papers.lu2009.simulations import all_pivots, draw_samples
from lifetest.papers.lu2009.variants import all_scales, estimate_scale


class PivotInterval(NamedTuple):
    """A way to build the limit X(d) + u W: a method, and the variants that give W and u."""

    method: str
    scale_variant: str
    percentile_variant: str


# What a reader might build from the paper's equations and tables.
PUBLISHED_INTERVALS = {
    "equation 6 with Table A2": PivotInterval("U2", STATED, AS_RUN),
    "equation 8 with Table A4": PivotInterval("U4", STATED, AS_RUN),
    "equation 8 with its own percentile": PivotInterval("U4", STATED, STATED),
    "Ua as run": PivotInterval("Ua", AS_RUN, AS_RUN),
    "correct Wa with Table A5": PivotInterval("Ua", STATED, AS_RUN),
}
# True pivots with their own percentiles, whose coverage depends on neither μ nor σ.
SOUND_INTERVALS = {
    "sound U1": PivotInterval("U1", STATED, STATED),
    "sound U2": PivotInterval("U2", AS_RUN, AS_RUN),
    "sound U3": PivotInterval("U3", STATED, STATED),
    "sound U4": PivotInterval("U4", AS_RUN, AS_RUN),
    "sound Ua": PivotInterval("Ua", STATED, STATED),
}
INTERVALS = PUBLISHED_INTERVALS | SOUND_INTERVALS

# The values of u at which `curves` evaluates the coverage.
CURVE_GRID = np.geomspace(0.05, 20, 61)


def coverage(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the coverage of each interval for the next failure, at each true (μ, σ).

    The percentiles are simulated at μ = 0 and σ = 1, as the paper's are. A tally is named
    "<interval> <i>", where i is the index of (μ, σ) in the setting `truths`.
    """
    scheme = scheme_of(design)
    section = job.settings["coverage"]
    rank = scheme.last + 1
    pivots = all_pivots(draw_samples(scheme, size, rng), scheme)
    percentiles = {name: pivot.percentile(rank, section["level"]) for name, pivot in pivots.items()}
    test_samples = draw_samples(scheme, size, rng)

    tallies = {}
    for index, truth in enumerate(section["truths"]):
        scales = all_scales(truth["mu"] + truth["sigma"] * test_samples, scheme)
        for name, (method, scale_variant, percentile_variant) in INTERVALS.items():
            estimates = scales.get((method, scale_variant), scales[method, STATED])
            percentile = percentiles.get((method, percentile_variant), percentiles[method, STATED])
            # A Pivot works in standard units, so W is divided by the true σ.
            pivot = Pivot(SEV, scheme, test_samples[:, -1], estimates / truth["sigma"])
            tallies[f"{name} {index}"] = pivot.coverage_of(percentile, rank)
    return tallies


def curves(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally P(U ≤ u) at each u of `CURVE_GRID`, for the next two failures and the variant `as_run`.

    The findings interpolate in these curves for the coverage of a misprinted percentile. A tally
    is named "<method> <rank>".
    """
    scheme = scheme_of(design)
    samples = draw_samples(scheme, size, rng)
    tallies = {}
    for method in METHODS:
        pivot = Pivot(SEV, scheme, samples[:, -1], estimate_scale(samples, scheme, method, AS_RUN))
        for rank in ranks_to_predict(scheme, {"ranks_ahead": [1, 2]}):
            tallies[f"{method} {rank}"] = Tally.stack([pivot.coverage(rank, u) for u in CURVE_GRID])
    return tallies


def example_limits(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally the paired differences between the methods' upper limits in one example.

    Returns
    -------
    dict
        "<variant> differences" has the shape (rank, method, method), and holds the first method's
        limit less the second's. "range" holds, by rank, the percentile of the pivot with
        W = X(d) - X(1). No weighted mean of distances among the first d failures exceeds that W,
        so this is a lower bound for the percentiles of U1 to U4.
    """
    logs, scheme = read_example(job, design["example"])
    level = job.settings["examples"][design["example"]]["level"]
    ranks = ranks_to_predict(scheme, job.settings["percentiles"])

    def percentile_terms(pivot: Pivot) -> Floats:
        return np.stack([pivot.percentile(rank, level).terms for rank in ranks], axis=-1)

    first_failures = draw_samples(Scheme.first(scheme.last, scheme.n), size, rng)
    range_pivot = Pivot(SEV, scheme, first_failures[:, -1], np.ptp(first_failures, axis=1))
    tallies = {"range": Tally.of(percentile_terms(range_pivot))}

    pivots = all_pivots(first_failures[:, scheme.columns], scheme)
    terms = {name: percentile_terms(pivot) for name, pivot in pivots.items()}
    for variant in (STATED, AS_RUN):
        percentiles = [terms.get((method, variant), terms[method, STATED]) for method in METHODS]
        estimates = [estimate_scale(logs, scheme, method, variant) for method in METHODS]
        lengths = np.stack(percentiles, axis=-1) * estimates
        tallies[f"{variant} differences"] = Tally.of(lengths[..., None] - lengths[..., None, :])
    return tallies
