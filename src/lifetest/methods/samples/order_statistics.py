"""Order statistics of the unit exponential distribution, drawn without sorting."""

import itertools

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.samples.scheme import Scheme

_MIN_SIZE_FOR_LOOP = 200  # with more samples, a loop over the ranks is quicker than np.cumsum


def spacing_means(n: int) -> Floats:
    """Return the means 1/n, 1/(n-1), ..., 1 of the spacings of n sorted unit exponentials.

    Examples
    --------
    >>> spacing_means(4).cumsum().round(3)
    array([0.25 , 0.583, 1.083, 2.083])
    """
    return 1.0 / np.arange(n, 0, -1)


def draw_hazards(scheme: Scheme, size: int, *, rng: np.random.Generator) -> Floats:
    """Draw the observed order statistics of unit exponential samples.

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

    References
    ----------
    Rényi, A. (1953). On the theory of order statistics. Acta Mathematica Academiae Scientiarum
    Hungaricae 4, 191-231.

    Examples
    --------
    >>> draw_hazards(Scheme.first(3, 10), 5, rng=np.random.default_rng(0)).shape
    (5, 3)
    """
    spacings = rng.standard_exponential((size, scheme.last)).T
    # The ranks are the first axis in memory, because NumPy is slow along a short last axis.
    at_risk = scheme.n - np.arange(scheme.last, dtype=float)
    hazards = np.divide(spacings, at_risk[:, None], order="C")
    if size < _MIN_SIZE_FOR_LOOP:
        np.cumsum(hazards, axis=0, out=hazards)
    else:
        for previous, current in itertools.pairwise(hazards):
            current += previous
    if not scheme.is_type_two:
        hazards = hazards[scheme.columns]
    return hazards.T
