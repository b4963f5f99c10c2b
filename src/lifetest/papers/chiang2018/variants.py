"""The paper's procedure for its two models, and the forms of its distances that it prints or uses.

A list has an entry for each of `MODELS`.
"""

from collections.abc import Callable, Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.location_scale import FAMILIES, Family
from lifetest.methods.estimation.location_scale_ml import Fit, fit_location_scale
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.prediction.points import POINT_PREDICTORS
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.criteria import (
    choose,
    midpoint_positions,
    plain_distance,
    stabilised_distance,
)
from lifetest.montecarlo.designs import Design
from lifetest.papers.chiang2018.designs import MODELS, PREDICTORS

Distance = Callable[[Floats, Scheme], Floats]

CANDIDATES = [FAMILIES[name] for name in MODELS]


def draw(
    truth: Family, design: Design, size: int, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """Return standard samples, a row each, and their later failures, a row for each rank s."""
    r = design["r"]
    scheme = Scheme(design["n"], (*range(1, r + 1), *design.get("s", ())))
    values = truth.from_hazard(draw_hazards(scheme, size, rng=rng))
    return values[:, :r], values[:, r:].T


def ml_fits(samples: Floats, scheme: Scheme) -> list[Fit]:
    """Fit each model by maximum likelihood."""
    data = Observations.ranked(samples, scheme)
    return [fit_location_scale(family, data) for family in CANDIDATES]


def probabilities(fits: Sequence[Fit], samples: Floats) -> list[Floats]:
    """Return each model's fitted distribution function at the samples' values."""
    pairs = zip(CANDIDATES, fits, strict=True)
    return [family.cdf(fit.standardise(samples)) for family, fit in pairs]


def predictions(fits: Sequence[Fit], last: Floats, scheme: Scheme, ranks: Sequence[int]) -> Floats:
    """Return the predictions, indexed by model, predictor, rank and sample."""
    return np.array(
        [
            [[POINT_PREDICTORS[p](family, fit, last, scheme, s) for s in ranks] for p in PREDICTORS]
            for family, fit in zip(CANDIDATES, fits, strict=True)
        ]
    )


def likeliest(fits: Sequence[Fit]) -> Integers:
    """Choose by the ratio of maximised likelihoods."""
    return choose(*(-fit.log_likelihood for fit in fits))


def nearest(distance: Distance, fitted: Sequence[Floats], scheme: Scheme) -> Integers:
    """Choose by a distance, given each model's fitted probabilities."""
    return choose(*(distance(u, scheme) for u in fitted))


def rooted_distance(u: Floats, scheme: Scheme) -> Floats:
    """Return D as equations 40 and 42 print it, with the root of the plotting position."""
    gaps = np.abs(np.sqrt(midpoint_positions(scheme)) - u)
    return 2 / np.pi * gaps.max(axis=-1) + 0.5 / scheme.n


def at_last_point(distance: Distance) -> Distance:
    """Return the distance with its maximum over all failures replaced by the last one's term."""
    return lambda u, scheme: distance(u[..., -1:], Scheme(scheme.n, (scheme.last,)))


def with_pi_overwritten(criterion: str, u: Floats, scheme: Scheme) -> Floats:
    """Return D_SP or the unrooted D with r/(n + 1) for π, as the paper's program leaves `pi`."""
    stretch = np.pi * (scheme.n + 1) / scheme.last
    if criterion == "d_sp":
        return stretch * stabilised_distance(u, scheme)
    half_step = 0.5 / scheme.n
    return stretch * (plain_distance(u, scheme) - half_step) + half_step


STATED_DISTANCES: dict[str, Distance] = {"d_sp": stabilised_distance, "d": rooted_distance}
