"""The five estimates of scale W, as the paper defines them and in the forms that fit its tables.

A *variant* is a way to compute them:

stated
    W1 to W4 by equations 5 to 8. Wa is our derivation of the approximate maximum likelihood
    estimate, for which the paper gives no formula.
as_run
    What fits the printed tables. W2 and W4 take the weights of the pseudo-code in Appendix 3
    (finding lu2009-1). If the design has a gap, Wa omits the gap's terms and has one other term,
    which depends on the location (finding lu2009-3).
gap_ignored
    Wa omits the gap's terms and has no other. This fits one design of Table A5.
"""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.estimation.approximate_ml import LinearScore
from lifetest.methods.estimation.pivot_scales import PIVOT_SCALES, DistanceWeights, density_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, METHODS


def estimate_scale(samples: Floats, scheme: Scheme, method: str, variant: str) -> Floats:
    """Return the estimate W of the scale σ that one of the five pivots divides by.

    Let t(i) be the distance from the first observed log time to that of rank i, and g(i) the
    standard extreme value density at the mean of the i-th order statistic. As stated::

        W1 = Σ w(i) t(i),  W3 = Π t(i)^w(i),  over the observed ranks after the first
        W2 = Σ w(i) t(i),  W4 = Π t(i)^w(i),  over all ranks but the first observed one

    For W1 and W3, w(i) is g(i) over the sum of g for the same ranks. For W2 and W4 the divisor is
    the sum for all n ranks, so their weights add up to less than one. An unobserved rank borrows
    the nearest distance, or in a gap the mean of the distances on either side.

    Parameters
    ----------
    samples
        Observed log times, increasing along the last axis.
    scheme
        Their ranks.
    method
        "U1", "U2", "U3", "U4" or "Ua".
    variant
        One of those that the module lists. Where it makes no difference, the stated W is returned.

    Returns
    -------
    ndarray
        One estimate for each sample.

    References
    ----------
    Lu, H.-L., Wu, T.-H. and Lu, H.-W. (2009). Prediction intervals for an ordered observation from
    Weibull distribution based on censored samples. Communications in Statistics – Simulation and
    Computation 38(2), 288–307. Equations 5 to 9, and Appendix 3.

    Examples
    --------
    W2 in the paper's Example 2:

    >>> logs = np.array([-2.02, -1.66, -1.36, -1.15, -0.61, -0.45])
    >>> scheme = Scheme.from_runs(2, 4, 2, 2, 10)
    >>> [round(float(estimate_scale(logs, scheme, "U2", v)), 3) for v in ("stated", "as_run")]
    [1.348, 1.385]
    """
    if method in ("U2", "U4") and variant == STATED:
        weights = density_weights(scheme.n)
        distances = DistanceWeights.of_all(weights, scheme).normalised(weights.sum())
        if method == "U2":
            return distances.arithmetic(samples)
        return distances.geometric(samples)
    if method == "Ua" and variant != STATED and _has_gap(scheme):
        return _approximate_ml_without_gap(samples, scheme, add_location_term=variant == AS_RUN)
    return PIVOT_SCALES[method.lower()](samples, scheme)


def all_scales(samples: Floats, scheme: Scheme) -> dict[tuple[str, str], Floats]:
    """Return W by (method, variant), leaving out the variants that equal the stated one."""
    return {
        (method, variant): estimate_scale(samples, scheme, method, variant)
        for method in METHODS
        for variant in _distinct_variants(method, scheme)
    }


def equal_weights_scale(samples: Floats, scheme: Scheme) -> Floats:
    """Return W2 with the same weight for every rank, which the paper sets out to improve on."""
    return DistanceWeights.of_all(np.ones(scheme.n), scheme).normalised().arithmetic(samples)


def _distinct_variants(method: str, scheme: Scheme) -> list[str]:
    if method in ("U2", "U4"):
        return [STATED, AS_RUN]
    if method == "Ua" and _has_gap(scheme):
        return [STATED, AS_RUN, GAP_IGNORED]
    return [STATED]


def _gap_counts(scheme: Scheme) -> Floats:
    """Return, for each observed rank, the number of failures in a gap just before it."""
    counts = scheme.missed.astype(float)
    counts[0] = 0.0  # failures before the first observed one are no gap
    return counts


def _has_gap(scheme: Scheme) -> bool:
    return bool(_gap_counts(scheme).any())


def _approximate_ml_without_gap(samples: Floats, scheme: Scheme, add_location_term: bool) -> Floats:
    """Return Wa from a linearised score that omits the terms for the gap.

    Wa is the positive root of c σ² + D σ - E, for c observed failures. The location term, which we
    inferred from Table A5, adds a (X₊ - X₋ - C) to D. Here a is the sum of the omitted terms, X₋
    and X₊ are the log times on either side of the gap, and C is the sample's weighted mean. Because
    of C, the estimate changes with the unit of time.
    """
    gap_counts = _gap_counts(scheme)
    score = LinearScore.of(scheme, scheme.missed - gap_counts)
    centre, linear, squares = score.quadratic(samples)
    if add_location_term:
        omitted = (LinearScore.of(scheme).value - score.value).sum()
        after_gap = int(gap_counts.argmax())
        gap_width = samples[..., after_gap] - samples[..., after_gap - 1]
        linear = linear + omitted * (gap_width - centre)
    return score.root(linear, squares)
