"""The five scale estimates W, as the paper states them and in the forms that fit its tables."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.estimation.approximate_ml import LinearScore
from lifetest.methods.estimation.scales import PIVOT_SCALES
from lifetest.methods.estimation.weighted_distances import Distances, density_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, METHODS


def variants_of(method: str, scheme: Scheme) -> list[str]:
    """Return the variants that compute a method differently under a scheme."""
    if method in ("U2", "U4"):
        return [STATED, AS_RUN]
    return [STATED, AS_RUN, GAP_IGNORED] if method == "Ua" and _gap(scheme).any() else [STATED]


def all_scales(samples: Floats, scheme: Scheme) -> dict[tuple[str, str], Floats]:
    """Return W for each method and each of its `variants_of`."""
    return {
        (method, variant): scale(samples, scheme, method, variant)
        for method in METHODS
        for variant in variants_of(method, scheme)
    }


def scale(samples: Floats, scheme: Scheme, method: str, variant: str) -> Floats:
    """Return W; a variant that changes nothing for this method and scheme equals `stated`."""
    if method in ("U2", "U4") and variant == STATED:
        weights = density_weights(scheme.n)
        distances = Distances.of_all(weights, scheme).divided(weights.sum())  # equations 6 and 8
        return distances.arithmetic(samples) if method == "U2" else distances.geometric(samples)
    if method == "Ua" and variant != STATED and _gap(scheme).any():
        return _without_gap_terms(samples, scheme, shifted=variant == AS_RUN)
    return PIVOT_SCALES[method.lower()](samples, scheme)


def equal_weights_scale(samples: Floats, scheme: Scheme) -> Floats:
    """Return W2 with one weight for all ranks, the rival that the paper means to improve on."""
    return Distances.of_all(np.ones(scheme.n), scheme).divided().arithmetic(samples)


def _gap(scheme: Scheme) -> Floats:
    return np.where(np.arange(scheme.seen) > 0, scheme.missed, 0.0)


def _without_gap_terms(samples: Floats, scheme: Scheme, shifted: bool) -> Floats:
    gap = _gap(scheme)
    score = LinearScore.of(scheme, scheme.missed - gap)
    centre, linear, squares = score.quadratic(samples)
    if shifted:
        # The omitted terms of the score sum to l (w - v). The centre makes W move with location.
        omitted = (LinearScore.of(scheme).value - score.value).sum()
        above = int(gap.argmax())
        linear = linear + omitted * (samples[..., above] - samples[..., above - 1] - centre)
    return score.root(linear, squares)
