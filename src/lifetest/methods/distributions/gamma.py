"""The gamma distribution with scale 1, computed so as to stay accurate in both tails.

The shape is written k. SciPy is imported on first use, so that a job on another model does not
wait for it.
"""

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats

_STIRLING_FROM = 30.0  # the shape from which ln Γ(k) is taken from Stirling's series
_SMALLEST_TAIL = 1e-290  # below this, SciPy's upper tail is close to underflow


def log_density(t: ArrayLike, shape: ArrayLike) -> Floats:
    """Return ln f(t) = (k - 1) ln t - t - ln Γ(k), without cancellation for a large k.

    Examples
    --------
    >>> round(float(log_density(1.0, 2.0)), 12)
    -1.0
    """
    from scipy.special import gammaln

    k = np.asarray(shape, dtype=float)
    log_k = np.log(k)
    large_k = np.maximum(k, _STIRLING_FROM)
    stirling_remainder = (1 / 12 - (1 / 360 - 1 / (1260 * large_k**2)) / large_k**2) / large_k
    log_density_at_mean = np.where(
        k < _STIRLING_FROM,
        (k - 1) * log_k - k - gammaln(k),
        -0.5 * (log_k + np.log(2 * np.pi)) - stirling_remainder,
    )
    ratio = np.divide(t, k)
    log_ratio = np.log(ratio)
    return log_density_at_mean - k * (ratio - 1 - log_ratio) - log_ratio


@np.errstate(divide="ignore")
def cumulative_hazard(t: ArrayLike, shape: ArrayLike) -> Floats:
    """Return H(t) = -ln Q(k, t), with Q the regularised upper incomplete gamma function.

    Examples
    --------
    >>> cumulative_hazard([1e-20, 5000.0], 1.0)
    array([1.e-20, 5.e+03])
    """
    from scipy.special import gammainc, gammaincc

    t, k = np.broadcast_arrays(np.asarray(t, dtype=float), np.asarray(shape, dtype=float))
    cumulative = np.empty(t.shape)
    # gammaincc is some twenty times slower than gammainc below 1.1, and is not needed there.
    early = t < np.maximum(k, 1.1)
    cumulative[early] = -np.log1p(-gammainc(k[early], t[early]))
    cumulative[~early] = -np.log(gammaincc(k[~early], t[~early]))
    far = (cumulative > -np.log(_SMALLEST_TAIL)) & (t < np.inf)
    if far.any():
        cumulative[far] = _cumulative_hazard_in_far_tail(t[far], k[far])
    return cumulative[()]


def from_hazard(cumulative: ArrayLike, shape: ArrayLike) -> Floats:
    """Return the t at which H(t) takes the given value; infinite beyond H = 745.

    Examples
    --------
    >>> from_hazard([1e-20, 50.0], 1.0)
    array([1.e-20, 5.e+01])
    """
    from scipy.special import gammainccinv, gammaincinv

    cumulative, k = np.broadcast_arrays(
        np.asarray(cumulative, dtype=float), np.asarray(shape, dtype=float)
    )
    t = np.empty(cumulative.shape)
    early = cumulative < 3  # each tail is inverted where its probability is accurate
    t[early] = gammaincinv(k[early], -np.expm1(-cumulative[early]))
    t[~early] = gammainccinv(k[~early], np.exp(-cumulative[~early]))
    return t[()]


def _cumulative_hazard_in_far_tail(t: Floats, k: Floats) -> Floats:
    # Q = t f(t) / (Legendre's continued fraction), of which a few terms suffice this far out.
    fraction = t - k
    for term in range(8, 0, -1):
        fraction = t - k + 2 * term - 1 - term * (term - k) / fraction
    return np.log(fraction / t) - log_density(t, k)
