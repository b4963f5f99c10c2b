"""The Kolmogorov-Smirnov statistic, and its distribution for a model that is fixed in advance."""

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.methods.samples.scheme import Scheme


def ks_statistic(probabilities: ArrayLike, scheme: Scheme | None = None) -> Floats:
    """Return D = max(i/n - u_i, u_i - (i - 1)/n) over the observed ranks i.

    For a Type II sample this is the largest distance between the empirical and the model's
    distribution function up to the last failure.

    Parameters
    ----------
    probabilities
        The model's distribution function u_i at the sorted failures, along the last axis.
    scheme
        The observed ranks; by default the sample is complete.

    Returns
    -------
    ndarray
        D for each sample.

    Examples
    --------
    >>> float(ks_statistic([0.125, 0.25])), float(ks_statistic([0.125, 0.25], Scheme.first(2, 4)))
    (0.75, 0.25)
    """
    u = np.asarray(probabilities, dtype=float)
    n = scheme.n if scheme else u.shape[-1]
    earlier = scheme.columns if scheme else np.arange(n)  # i - 1
    return np.maximum((earlier + 1) / n - u, u - earlier / n).max(axis=-1)


def known_model_p_value(statistic: ArrayLike, n: int) -> Floats:
    """Return P(D ≥ statistic) for a complete sample of n from a model fixed in advance.

    With parameters fitted to the same data this is far too large: use `ks_bootstrap`.

    Examples
    --------
    >>> round(float(known_model_p_value(0.75, 1)), 6)
    0.5
    """
    from scipy.stats import kstwo

    return kstwo.sf(statistic, n)


def known_model_critical_value(size: float, n: int) -> float:
    """Return the value of D whose `known_model_p_value` is `size`.

    Examples
    --------
    >>> round(known_model_critical_value(0.05, 27), 3)
    0.254
    """
    from scipy.stats import kstwo

    return float(kstwo.isf(size, n))
