"""Sorted samples, drawn without sorting."""

import itertools

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.samples.scheme import Scheme

_FEWEST_FOR_A_LOOP = 200  # with more samples, a loop over the ranks is quicker than np.cumsum


def spacing_means(n: int) -> Floats:
    """Return the means 1/n, 1/(n-1), ..., 1 of the spacings of n sorted unit exponentials.

    Examples
    --------
    >>> spacing_means(4).cumsum().round(3)
    array([0.25 , 0.583, 1.083, 2.083])
    """
    return 1.0 / np.arange(n, 0, -1)


def draw_hazards(scheme: Scheme, size: int, *, rng: np.random.Generator) -> Floats:
    """Draw the seen order statistics of unit exponential samples.

    By Rényi's representation, Z(i) = Σ E_h / (n - h + 1) over h ≤ i, with independent unit
    exponentials E_h. These are the cumulative hazards of any continuous model's sorted sample,
    so its inverse cumulative hazard turns them into that model's order statistics.

    Parameters
    ----------
    scheme
        The ranks to return.
    size
        Number of samples.
    rng
        Source of randomness.

    Returns
    -------
    ndarray of shape (size, scheme.seen)

    Examples
    --------
    >>> draw_hazards(Scheme.first(3, 10), 5, rng=np.random.default_rng(0)).shape
    (5, 3)
    """
    spacings = rng.standard_exponential((size, scheme.last)).T
    # In memory the ranks come first: NumPy is slow along a short axis.
    at_risk = scheme.n - np.arange(scheme.last, dtype=float)
    hazards = np.divide(spacings, at_risk[:, None], order="C")
    if size < _FEWEST_FOR_A_LOOP:
        np.cumsum(hazards, axis=0, out=hazards)
    else:
        for before, rank in itertools.pairwise(hazards):
            rank += before
    return (hazards if scheme.is_type_two else hazards[scheme.columns]).T
