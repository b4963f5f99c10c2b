"""The steps of the paper's procedure for its two models, and the variants of its distances.

The procedure fits the normal and the smallest extreme value (SEV) model to log lifetimes, chooses
one by a criterion, and predicts under it. The general formulas are in `lifetest.methods`.

Every list here has one entry for each of `MODELS`, and a choice is an index into `MODELS`. A
function takes one sample or a batch of them, with the failures along the last axis.
"""

from collections.abc import Callable, Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.location_scale import FAMILIES, Family
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit, fit_location_scale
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

# A distance between a fit and the data, from the fitted probabilities of the observed failures.
Distance = Callable[[Floats, Scheme], Floats]

CANDIDATES = [FAMILIES[name] for name in MODELS]


def draw_samples(
    truth: Family, design: Design, size: int, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """Simulate `size` tests of a design from the true model, at μ = 0 and σ = 1.

    Returns
    -------
    samples
        The r observed failures, with a row for each test.
    later_failures
        The failures to be predicted, with a row for each rank s and a column for each test.
    """
    r = design["r"]
    scheme = Scheme(design["n"], (*range(1, r + 1), *design.get("s", ())))
    values = truth.from_hazard(draw_hazards(scheme, size, rng=rng))
    return values[:, :r], values[:, r:].T


def ml_fits(samples: Floats, scheme: Scheme) -> list[LocationScaleFit]:
    """Fit each model by maximum likelihood."""
    data = Observations.ranked(samples, scheme)
    return [fit_location_scale(family, data) for family in CANDIDATES]


def fitted_probabilities(fits: Sequence[LocationScaleFit], samples: Floats) -> list[Floats]:
    """Return each model's fitted distribution function at the samples' values."""
    pairs = zip(CANDIDATES, fits, strict=True)
    return [family.cdf(fit.standardise(samples)) for family, fit in pairs]


def predictions(
    fits: Sequence[LocationScaleFit], last: Floats, scheme: Scheme, ranks: Sequence[int]
) -> Floats:
    """Predict the failures of these ranks, given the `last` observed failure of each sample.

    The result is indexed by model, predictor, rank and sample.
    """
    predictors = [POINT_PREDICTORS[name] for name in PREDICTORS]
    by_model = []
    for family, fit in zip(CANDIDATES, fits, strict=True):
        by_predictor = []
        for predict in predictors:
            by_predictor.append([predict(family, fit, last, scheme, rank) for rank in ranks])
        by_model.append(by_predictor)
    return np.array(by_model)


def choose_by_likelihood(fits: Sequence[LocationScaleFit]) -> Integers:
    """Choose the model with the larger likelihood: the criterion RML of equation 35."""
    return choose(*(-fit.log_likelihood for fit in fits))


def choose_by_distance(distance: Distance, fitted: Sequence[Floats], scheme: Scheme) -> Integers:
    """Choose the model whose `fitted_probabilities` have the smaller distance: equation 39."""
    return choose(*(distance(u, scheme) for u in fitted))


def rooted_distance(u: Floats, scheme: Scheme) -> Floats:
    """Return the distance D as the paper prints it, with a square root that its program lacks.

    With the plotting positions aᵢ = (i - 1/2)/n, D = (2/π) max |√aᵢ - uᵢ| + 1/(2n). The root is a
    misprint (finding chiang2018-3), and `plain_distance` is D without it.

    Parameters
    ----------
    u
        The fitted distribution function at the observed failures, along the last axis.
    scheme
        Their ranks i, among n units.

    Returns
    -------
    Floats
        D for each sample.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equations 40 and 42.

    Examples
    --------
    A fit that meets both plotting positions exactly should give 1/(2n) = 0.25.

    >>> print(rooted_distance(np.array([0.25, 0.75]), Scheme.first(2, 2)).round(3))
    0.409
    """
    gaps = np.abs(np.sqrt(midpoint_positions(scheme)) - u)
    return 2 / np.pi * gaps.max(axis=-1) + 0.5 / scheme.n


def at_last_point(distance: Distance) -> Distance:
    """Return the distance with its maximum over all failures replaced by the last one's term.

    Tables 4, 5, 7 and 8 are consistent with this (finding chiang2018-2).
    """

    def last_term(u: Floats, scheme: Scheme) -> Floats:
        return distance(u[..., -1:], Scheme(scheme.n, (scheme.last,)))

    return last_term


def with_pi_overwritten(criterion: str, u: Floats, scheme: Scheme) -> Floats:
    """Return D_SP, or D without its root, with r/(n + 1) in place of π.

    The program in Appendix C assigns that number to R's `pi` before it computes the distances
    (finding chiang2018-4).
    """
    factor = np.pi * (scheme.n + 1) / scheme.last
    if criterion == "d_sp":
        return factor * stabilised_distance(u, scheme)
    half_step = 0.5 / scheme.n
    return factor * (plain_distance(u, scheme) - half_step) + half_step


STATED_DISTANCES: dict[str, Distance] = {"d_sp": stabilised_distance, "d": rooted_distance}
