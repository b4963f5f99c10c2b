"""The Muth distribution with mean 1, for any shape 0 ≤ α ≤ 1; α = 0 is the exponential.

The scaled Muth distribution is that of β times such a variable.

References
----------
Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2), 148-158.
Equations (1) and (2) give the density and the distribution function, and (3) and (4) scale them.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats

# The Taylor series of (exp(u) - 1 - u)/u, highest power first, and the u below which it is used.
_SERIES_BELOW = 0.03
_SERIES = [1 / math.factorial(power + 1) for power in range(8, 0, -1)] + [0.0]
_MOST_NEWTON_STEPS = 20
_LARGEST_EXPONENT = 709.0
_LARGEST = np.finfo(float).max


@np.errstate(over="ignore")
def hazard(t: ArrayLike, alpha: ArrayLike) -> Floats:
    """Return the hazard rate h(t) = exp(α t) - α, which never decreases.

    Examples
    --------
    >>> hazard([0.0, 2.0], 0.5).round(4)
    array([0.5   , 2.2183])
    """
    return np.expm1(np.multiply(alpha, np.minimum(t, _LARGEST))) + np.subtract(1, alpha)


@np.errstate(over="ignore", invalid="ignore")
def cumulative_hazard(t: ArrayLike, alpha: ArrayLike) -> Floats:
    """Return H(t) = (exp(α t) - 1)/α - α t.

    With u = α t this is t (1 - α + (exp(u) - 1 - u)/u), a sum of two terms that are not
    negative, so nothing cancels at either end of the range of α.

    Examples
    --------
    >>> cumulative_hazard(1e-10, [0.0, 1.0])
    array([1.e-10, 5.e-21])
    """
    u = np.multiply(alpha, np.minimum(t, _LARGEST))
    excess = np.asarray((np.expm1(u) - u) / u)
    small = u < _SERIES_BELOW
    excess[small] = np.polyval(_SERIES, np.asarray(u)[small])
    return np.multiply(t, np.subtract(1, alpha) + excess)


@np.errstate(divide="ignore")
def log_density(t: ArrayLike, alpha: ArrayLike) -> Floats:
    """Return ln f(t) = ln h(t) - H(t).

    Examples
    --------
    >>> log_density([0.0, 3.0], 0.0)
    array([ 0., -3.])
    """
    # Where h overflows so does H, and the answer is -inf, not inf - inf.
    return np.minimum(np.log(hazard(t, alpha)), _LARGEST_EXPONENT) - cumulative_hazard(t, alpha)


@np.errstate(invalid="ignore", divide="ignore")
def from_hazard(cumulative: ArrayLike, alpha: ArrayLike) -> Floats:
    """Return the t at which H(t) takes the given value.

    The closed form with Lambert's W underflows for small α and loses half its digits at α = 1.
    H is convex, so Newton's method from an upper bound converges monotonically instead.

    Examples
    --------
    >>> from_hazard(np.log(2), [0.0, 0.5, 1.0]).round(4)  # medians
    array([0.6931, 0.9061, 0.9852])
    """
    cumulative, alpha = np.asarray(cumulative, dtype=float), np.asarray(alpha, dtype=float)
    # H is at least (1 - α) t + α t²/2. One pass through exp(α t) = 1 + α (H + α t) tightens that.
    t = 2 * cumulative / (1 - alpha + np.sqrt((1 - alpha) ** 2 + 2 * alpha * cumulative))
    expm1_u = alpha * (cumulative + alpha * t)
    t = np.where(expm1_u > 1e-8, np.log1p(expm1_u) / alpha, t)
    for _ in range(_MOST_NEWTON_STEPS):
        step = (cumulative_hazard(t, alpha) - cumulative) / hazard(t, alpha)
        t = t - step
        if not np.any(abs(step) > 1e-8 * t):
            break
    return np.where((cumulative == 0) | (cumulative == np.inf), cumulative, t)[()]
