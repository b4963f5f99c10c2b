"""The two approximate maximum likelihood predictors of Chiang, Wang, Tsai and Li (2018).

A test of n units stops at the failure of rank r, and we predict the failure of rank s. Let g, G and
h be the standard density, distribution function and hazard, and ψ = -g'/g. Given the estimates of μ
and σ, the most likely standardised value z of rank s solves the paper's equation 10::

    (s - r - 1) g(z) / (G(z) - G(z_r)) - ψ(z) - (n - s) h(z) = 0

Each predictor solves an approximation to this equation.
"""

import functools

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import NORMAL, SEV, Family
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.prediction.running_units import ranks_ahead
from lifetest.methods.samples.moments import expected_order_statistic, hazard_rule
from lifetest.methods.samples.order_statistics import spacing_means
from lifetest.methods.samples.scheme import Scheme


def expected_point(
    family: Family, fit: LocationScaleFit, last: Floats, scheme: Scheme, rank: int
) -> Floats:
    """Return the expected-value predictor, max(μ + σ e, x(r)).

    The first and the last term of the equation are replaced by their expectations, which leaves
    ψ(e) = E ψ(Z(s)). For the normal family e = E Z(s), and for the SEV family e = ln E exp Z(s).

    Parameters
    ----------
    family, fit
        The location-scale family, and the estimates of μ and σ.
    last
        x(r), the last observed failure of each sample.
    scheme, rank
        The censoring scheme, and the rank s to predict.

    Returns
    -------
    ndarray
        The prediction for each sample.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equations 21 (normal) and 29 (SEV).

    Examples
    --------
    >>> from lifetest.methods.estimation.location_scale_ml import fit_location_scale
    >>> from lifetest.methods.estimation.observations import Observations
    >>> fit = fit_location_scale(SEV, Observations.type_two([1.0, 2.0, 4.0], n=5))
    >>> print(f"{expected_point(SEV, fit, 4.0, Scheme.first(3, 5), rank=5):.2f}")
    5.33
    """
    ranks_ahead(scheme, rank)  # raises an error for a rank that is not in the future
    root = _expected_score_root(family, rank, scheme.n)
    return np.maximum(fit.location + fit.scale * root, last)


def taylor_point(
    family: Family, fit: LocationScaleFit, last: Floats, scheme: Scheme, rank: int
) -> Floats:
    """Return the Taylor series predictor, max(μ + w (x(r) - μ) + c σ, x(r)).

    The equation is linearised in z_r and z at the standard quantiles of r/(n + 1) and s/(n + 1).
    Its solution is then z = w z_r + c, with w and c from `taylor_weights`.

    Parameters
    ----------
    family, fit, last, scheme, rank
        As for `expected_point`.

    Returns
    -------
    ndarray
        The prediction for each sample. For s = r + 1 it is nearly always x(r) itself, so prefer
        `expected_point`.

    Notes
    -----
    For the SEV family, the paper's intermediate equations 31 and 32 swap the coefficients of z_r
    and z. Its final equation 33 is right, and agrees with this function.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equations 25 (normal) and 33 (SEV).

    Examples
    --------
    >>> from lifetest.methods.estimation.location_scale_ml import fit_location_scale
    >>> from lifetest.methods.estimation.observations import Observations
    >>> fit = fit_location_scale(SEV, Observations.type_two([1.0, 2.0, 4.0], n=5))
    >>> print(taylor_point(SEV, fit, 4.0, Scheme.first(3, 5), rank=4))
    4.0
    """
    weight, shift = taylor_weights(family, scheme, rank)
    return np.maximum(fit.location + weight * (last - fit.location) + shift * fit.scale, last)


def taylor_weights(family: Family, scheme: Scheme, rank: int) -> tuple[float, float]:
    """Return w and c, for which z = w z_r + c solves the linearised equation.

    Examples
    --------
    >>> taylor_weights(SEV, Scheme.first(3, 5), rank=4)[0]  # no failure lies between
    0.0
    """
    between = ranks_ahead(scheme, rank) - 1  # s - r - 1
    beyond = scheme.n - rank  # n - s
    probabilities = np.array([scheme.last, rank]) / (scheme.n + 1)
    quantiles = family.quantile(probabilities)
    z_r, z_s = quantiles
    ratio_r, ratio_s = family.density(quantiles) / (probabilities[1] - probabilities[0])
    hazard, score = family.hazard(z_s), family.score(z_s)

    # The left side of the equation at the two quantiles, and minus its derivative in z.
    value = between * ratio_s - score - beyond * hazard
    curvature = between * ratio_s * (ratio_s + score) + beyond * hazard * (hazard - score)
    curvature += family.score_slope(z_s)
    weight = between * ratio_s * ratio_r / curvature
    return float(weight), float(z_s - weight * z_r + value / curvature)


@functools.lru_cache(maxsize=1024)
def _expected_score_root(family: Family, rank: int, n: int) -> float:
    """Solve ψ(e) = E ψ(Z(rank)) for e, in closed form for the paper's two families."""
    if family is SEV:
        return float(np.log(spacing_means(n)[:rank].sum()))
    if family is NORMAL:
        return expected_order_statistic(family, rank, n)
    from scipy.optimize import brentq

    hazards, weights = hazard_rule(rank, n)
    nodes = family.from_hazard(hazards)
    expected_score = family.score(nodes) @ weights
    return brentq(lambda z: family.score(z) - expected_score, nodes[0], nodes[-1])


POINT_PREDICTORS = {"expected": expected_point, "taylor": taylor_point}
