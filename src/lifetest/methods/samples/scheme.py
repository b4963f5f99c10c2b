"""The censoring scheme of a life test: which of its order statistics are observed."""

import itertools
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Integers
from lifetest.errors import InputError


@dataclass(frozen=True)
class Scheme:
    """A multiply Type II censoring scheme: of n units, only some ranks are observed.

    A failure is *observed* if its time is known, and *missed* if it came before the last observed
    one at an unknown time. A run of missed ranks is a *gap*. The units that outlive the last
    observed failure are *running*.

    A batch of samples under a scheme is an array with one row for each sample and one column
    for each observed rank, in increasing order.

    Attributes
    ----------
    n
        Units on test.
    ranks
        The observed ranks, counted from 1 and increasing, with any number of gaps.

    Examples
    --------
    >>> scheme = Scheme.from_runs(2, 4, 2, 2, 10)
    >>> scheme.n, scheme.ranks, scheme.running
    (20, (3, 4, 5, 6, 9, 10), 10)
    """

    n: int
    ranks: tuple[int, ...]

    def __post_init__(self) -> None:
        if not self.ranks:
            raise InputError("a scheme needs at least one seen failure")
        if self.ranks[0] < 1 or self.ranks[-1] > self.n:
            raise InputError(f"ranks must lie between 1 and n = {self.n}")
        for earlier, later in itertools.pairwise(self.ranks):
            if later <= earlier:
                raise InputError(f"ranks must increase, but {later} follows {earlier}")

    @classmethod
    def first(cls, failures: int, n: int) -> Self:
        """Return the Type II scheme: the first `failures` failures of n units are observed."""
        return cls(n, tuple(range(1, failures + 1)))

    @classmethod
    def complete(cls, n: int) -> Self:
        """Return the scheme in which all n failures are observed."""
        return cls.first(n, n)

    @classmethod
    def from_runs(cls, *lengths: int) -> Self:
        """Return the scheme with runs of these lengths: unobserved ranks, observed, and so on."""
        if any(length < 0 for length in lengths):
            raise InputError(f"a run of ranks cannot have a negative length: {lengths}")
        observed = np.repeat(np.arange(len(lengths)) % 2, lengths)
        return cls(len(observed), tuple((np.flatnonzero(observed) + 1).tolist()))

    @property
    def seen(self) -> int:
        """The number of observed failures."""
        return len(self.ranks)

    @property
    def last(self) -> int:
        """The last observed rank."""
        return self.ranks[-1]

    @property
    def running(self) -> int:
        """The number of units still running at the last observed failure."""
        return self.n - self.last

    @property
    def columns(self) -> Integers:
        """The indices of the observed ranks in a complete sorted sample, counted from 0."""
        return np.array(self.ranks) - 1

    @property
    def missed(self) -> Integers:
        """For each observed rank, the number of missed failures just before it."""
        return np.diff(self.ranks, prepend=0) - 1

    @property
    def is_type_two(self) -> bool:
        """Whether no failure was missed before the last observed one."""
        return self.seen == self.last
