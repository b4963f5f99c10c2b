"""One value for each replication, made so that its tally has the right mean and error."""

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats


def unless_failed(values: ArrayLike, *sources: ArrayLike) -> Floats:
    """Return the values, with NaN where any source is NaN: a comparison alone would hide that.

    Examples
    --------
    >>> estimates = np.array([0.5, np.nan, 2.0])
    >>> unless_failed(estimates > 1, estimates)
    array([ 0., nan,  1.])
    """
    terms = np.asarray(values, dtype=float)
    for source in sources:
        terms = terms + np.where(np.isnan(source), np.nan, 0)
    return terms


def product_terms(first: Floats, second: Floats) -> Floats:
    """Return the delta method's terms for E(A) E(B), from A and B of the same replications.

    They are A mean(B) + mean(A) (B - mean(B)), with the replications along the first axis.

    Examples
    --------
    >>> product_terms(np.array([1.0, 3.0]), np.array([4.0, 6.0]))
    array([ 3., 17.])
    """
    mean = second.mean(axis=0)
    return first * mean + first.mean(axis=0) * (second - mean)
