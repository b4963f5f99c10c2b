"""Ranked set samples, and how to draw them.

One cycle of ranked set sampling takes n sets of n units and ranks each set. Only the j-th smallest
unit of set j is *measured*, that is, put on test. The sorted lives of the n measured units are the
*ordered* ranked set sample. The ranking is assumed to be free of error.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.arguments import require_positive
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

LARGEST_SET = 10  # the work doubles with each further rank


@dataclass(frozen=True)
class RankedSample:
    """A batch of Type II censored ordered ranked set samples, each of one cycle.

    Only the first failures are observed, and it is not known which of the ranks they belong to.

    Attributes
    ----------
    times
        Shape (samples, failures), each row sorted.
    stress
        The group's constant d; see `RampStress`.
    set_size
        n, at most `LARGEST_SET`.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equation 14 is the ranked set
    sample.

    Examples
    --------
    >>> sample = RankedSample.of([3.0, 1.0], stress=2.0, set_size=5)
    >>> sample.times, sample.running
    (array([[1., 3.]]), 3)
    """

    times: Floats
    stress: float
    set_size: int

    @classmethod
    def of(cls, times: ArrayLike, stress: float, set_size: int) -> Self:
        """Check and sort one sample, or a batch with one row for each."""
        times = np.sort(np.atleast_2d(np.asarray(times, dtype=float)), axis=-1)
        require_positive("a time", times)
        require_positive("stress", stress)
        if not 1 <= set_size <= LARGEST_SET:
            raise InputError(f"the set size must lie between 1 and {LARGEST_SET}, not {set_size}")
        if not 1 <= times.shape[-1] <= set_size:
            raise InputError(
                f"a ranked set sample of set size {set_size} has 1 to {set_size} failures, "
                f"not {times.shape[-1]}"
            )
        return cls(times, float(stress), set_size)

    def __getitem__(self, rows: slice | Integers) -> Self:
        return type(self)(self.times[rows], self.stress, self.set_size)

    @property
    def seen(self) -> int:
        """The number of observed failures."""
        return self.times.shape[1]

    @property
    def running(self) -> int:
        """The number of measured units that outlived the last failure."""
        return self.set_size - self.seen

    @property
    def last(self) -> Floats:
        """The last failure of each sample, as a column."""
        return self.times[:, -1:]


def measured_units(sets: ArrayLike) -> Floats:
    """Return the j-th smallest value of set j, for n sets of n along the last two axes.

    Examples
    --------
    >>> measured_units([[5.0, 4.0], [3.0, 1.0]])
    array([4., 3.])
    """
    sets = np.asarray(sets, dtype=float)
    if sets.ndim < 2 or sets.shape[-1] != sets.shape[-2]:
        raise InputError(f"ranked set sampling takes n sets of n values, not {sets.shape}")
    return np.diagonal(np.sort(sets, axis=-1), axis1=-2, axis2=-1).copy()


def draw_ranked_hazards(set_size: int, size: int, *, rng: np.random.Generator) -> Floats:
    """Draw the cumulative hazards of ordered ranked set samples, of shape (size, set_size).

    A model's inverse cumulative hazard turns them into its failure times.

    Examples
    --------
    >>> draw_ranked_hazards(5, 3, rng=np.random.default_rng(0)).shape
    (3, 5)
    """
    sets = draw_hazards(Scheme.complete(set_size), size * set_size, rng=rng)
    return np.sort(measured_units(sets.reshape(size, set_size, set_size)), axis=1)
