"""Weighted sums along the last axis, quick for either order in memory."""

import numpy as np

from lifetest.arrays import Floats


def weighted_sums(values: Floats, weights: Floats) -> Floats:
    """Return ``np.vecdot(values, weights)``, which is slow where the rows are not contiguous.

    Examples
    --------
    >>> weighted_sums(np.array([[1.0, 2.0], [3.0, 4.0]]).T, np.array([1.0, 10.0]))
    array([31., 42.])
    """
    if values.flags.c_contiguous:
        return np.vecdot(values, weights)
    return np.einsum("...i,...i->...", values, weights)
