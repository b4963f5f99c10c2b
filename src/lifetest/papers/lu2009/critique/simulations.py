"""One shard of each simulation that checks the paper's intervals."""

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
from lifetest.papers.lu2009.variants import all_scales, scale

FACTORS = np.geomspace(0.05, 20, 61)

# An interval is a method, the variant that computes W, and the variant behind the percentile.
PUBLISHED_INTERVALS = {
    "equation 6 with Table A2": ("U2", "stated", AS_RUN),
    "equation 8 with Table A4": ("U4", "stated", AS_RUN),
    "equation 8 with its own percentile": ("U4", "stated", "stated"),
    "Ua as run": ("Ua", AS_RUN, AS_RUN),
    "correct Wa with Table A5": ("Ua", "stated", AS_RUN),
}
SOUND_INTERVALS = {
    "sound U1": ("U1", "stated", "stated"),
    "sound U2": ("U2", AS_RUN, AS_RUN),
    "sound U3": ("U3", "stated", "stated"),
    "sound U4": ("U4", AS_RUN, AS_RUN),
    "sound Ua": ("Ua", "stated", "stated"),
}
INTERVAL_LABELS = {
    "Ua as run": "the Wa that fits Table A5",
    "correct Wa with Table A5": "our Wa with Table A5",
    "sound U1": "U1",
    "sound U2": "U2, Appendix 3's weights",
    "sound U3": "U3",
    "sound U4": "U4, Appendix 3's weights",
    "sound Ua": "Ua, our Wa",
}


def coverage(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally, for each truth, the coverage of intervals whose percentile came from mu 0, sigma 1."""
    scheme, section = scheme_of(design), job.settings["coverage"]
    rank = scheme.last + 1
    standard, fresh = (
        all_pivots(draw_samples(scheme, size, rng), scheme),
        draw_samples(scheme, size, rng),
    )
    found = {name: pivot.percentile(rank, section["level"]) for name, pivot in standard.items()}
    tallies = {}
    for number, truth in enumerate(section["truths"]):
        scales = all_scales(truth["mu"] + truth["sigma"] * fresh, scheme)
        for name, (method, used, tabulated) in (PUBLISHED_INTERVALS | SOUND_INTERVALS).items():
            estimate = scales.get((method, used), scales[method, STATED]) / truth["sigma"]
            percentile = found.get((method, tabulated), found[method, STATED])
            pivot = Pivot(SEV, scheme, fresh[:, -1], estimate)
            tallies[f"{name} {number}"] = pivot.coverage_of(percentile, rank)
    return tallies


def curves(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally what each of `FACTORS` covers with W as run, for the next two failures."""
    scheme = scheme_of(design)
    samples = draw_samples(scheme, size, rng)
    tallies = {}
    for method in METHODS:
        pivot = Pivot(SEV, scheme, samples[:, -1], scale(samples, scheme, method, AS_RUN))
        for rank in ranks_to_predict(scheme, {"ranks_ahead": [1, 2]}):
            tallies[f"{method} {rank}"] = Tally.stack([pivot.coverage(rank, u) for u in FACTORS])
    return tallies


def example_limits(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally the paired differences between an example's limits, by (rank, method, method).

    "range" holds the percentiles of the pivot whose W is X(d) - X(1). No weighted mean of
    distances between the first d failures is larger, so none gives smaller percentiles.
    """
    logs, scheme = read_example(job, design["example"])
    level = job.settings["examples"][design["example"]]["level"]
    ranks = ranks_to_predict(scheme, job.settings["percentiles"])

    def terms(pivot: Pivot) -> Floats:
        return np.stack([pivot.percentile(rank, level).terms for rank in ranks], axis=-1)

    whole = draw_samples(Scheme.first(scheme.last, scheme.n), size, rng)
    found = {key: terms(p) for key, p in all_pivots(whole[:, scheme.columns], scheme).items()}
    tallies = {"range": Tally.of(terms(Pivot(SEV, scheme, whole[:, -1], np.ptp(whole, axis=1))))}
    for variant in (STATED, AS_RUN):
        own = [found.get((method, variant), found[method, STATED]) for method in METHODS]
        widths = np.stack(own, axis=-1) * [scale(logs, scheme, m, variant) for m in METHODS]
        tallies[f"{variant} differences"] = Tally.of(widths[..., None] - widths[..., None, :])
    return tallies
