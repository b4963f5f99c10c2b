"""Censored samples of any kind, in the one form that a likelihood needs."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme

_NARROWEST_GAP = 1e-6  # of the sample's range; G(upper) - G(lower) keeps ten digits


class Gaps(NamedTuple):
    """The stretches in which failures were missed, one column for each.

    Attributes
    ----------
    lower, upper
        The ends. A gap before the first seen failure is not `bounded`, and `lower` is then idle.
    counts
        Failures missed in each.
    correction
        A gap between (nearly) tied failures is widened, so that its probability can be computed.
        Adding this to the log-likelihood undoes that; between exact ties, it leaves the density.
    """

    lower: Floats
    upper: Floats
    bounded: Floats
    counts: Floats
    correction: Floats


@dataclass(frozen=True)
class Observations:
    """One censored sample, or a batch of them with one row for each.

    Attributes
    ----------
    values
        Shape (columns,) or (samples, columns).
    failures, survivors
        The units that failed at each value, and those last seen running there. Either has the
        shape of `values`, or is one row that all samples share.
    missed
        For each column, the untimed failures since the column before; None if there are none.
    since
        For inspected units, the column that takes the place of "the column before": where the
        `missed` ones were last seen working, or -1 if they never were.
    entrants
        For each column, the units that came under watch at that age; None if all did so when new.
        Every time is thus a column, and a change of scale needs to touch only `values`.

    Examples
    --------
    >>> Observations.ranked([1.0, 2.0, 4.0], Scheme.first(3, 10)).survivors
    array([0., 0., 7.])
    >>> Observations.right_censored([5.0, 6.0], [True, False], counts=[2, 100]).survivors
    array([  0., 100.])
    """

    values: Floats
    failures: Floats
    survivors: Floats
    missed: Floats | None = None
    since: Integers | None = None
    entrants: Floats | None = None

    @classmethod
    def type_two(cls, samples: ArrayLike, n: int) -> Self:
        """Take sorted samples that hold the first failures of n units."""
        values = _as_samples(samples)
        seen = values.shape[-1]
        if n < seen:
            raise InputError(f"n = {n} is less than the {seen} failures of a sample")
        survivors = np.zeros(seen)
        survivors[-1] = n - seen
        return cls(values, np.ones(seen), survivors)

    @classmethod
    def ranked(cls, samples: ArrayLike, scheme: Scheme) -> Self:
        """Take sorted samples that hold the failures of a scheme's ranks."""
        values = _as_samples(samples)
        if values.shape[-1] != scheme.seen:
            raise InputError(f"a sample has {values.shape[-1]} values for {scheme.seen} ranks")
        timed = cls.type_two(values, scheme.seen + scheme.running)
        if scheme.is_type_two:
            return timed
        return cls(values, timed.failures, timed.survivors, scheme.missed.astype(float))

    @classmethod
    def right_censored(
        cls, values: ArrayLike, failed: ArrayLike, *, counts: ArrayLike | None = None
    ) -> Self:
        """Take values in any order, each a failure or a unit still running, with their counts."""
        values, failures = _as_samples(values), np.asarray(failed, dtype=float)
        units = 1.0 if counts is None else np.asarray(counts, dtype=float)
        for name, given in (("failed", failures), ("counts", None if counts is None else units)):
            if given is not None and np.shape(given) not in (values.shape, values.shape[-1:]):
                raise InputError(f"{name} has the shape {np.shape(given)}, not {values.shape}")
        survivors = 1 - failures
        if (failures * survivors).any():
            raise InputError("failed must be 1 (failed) or 0 (still running)")
        if counts is None:
            return cls(values, failures, survivors)
        if not np.all(units >= 0):
            raise InputError("counts must not be negative")
        if not np.all(units):  # a value that no unit has must not pass for the largest
            values = np.where(units > 0, values, values.min(axis=-1, keepdims=True))
        return cls(values, failures * units, survivors * units)

    def with_intervals(self, starts: Floats, ends: Floats, counts: ArrayLike) -> Self:
        """Add to one sample failures between two times; a start of -inf means before the end."""
        bounded, first = starts > -np.inf, len(self.values)
        wider = self._widened(np.concatenate([starts[bounded], ends]))
        size = len(wider.values)
        missed = np.zeros(size) if wider.missed is None else wider.missed
        since = np.arange(size) - 1 if wider.since is None else wider.since
        missed[size - len(ends) :] = counts
        since[size - len(ends) :] = np.where(bounded, first + np.cumsum(bounded) - 1, -1)
        return replace(wider, missed=missed, since=since)

    def with_entries(self, ages: Floats, counts: ArrayLike) -> Self:
        """Say of one sample that so many of its units came under watch only at these ages."""
        wider = self._widened(ages)
        entrants = np.zeros(len(wider.values)) if wider.entrants is None else wider.entrants
        entrants[len(self.values) :] = counts
        return replace(wider, entrants=entrants)

    def _widened(self, values: Floats) -> Self:
        columns = {
            name: np.pad(held, (0, len(values)))
            for name, held in vars(self).items()
            if held is not None
        }
        return type(self)(**columns | {"values": np.concatenate([self.values, values])})

    @property
    def is_field_data(self) -> bool:
        """Whether units were inspected or entered late, so that the failures have no ranks."""
        return self.since is not None or self.entrants is not None

    def __getitem__(self, rows: int | slice | Integers) -> Self:
        own = {name: held[rows] for name, held in vars(self).items() if np.ndim(held) == 2}
        return replace(self, **own)

    @property
    def failing(self) -> Floats:
        """The units that failed at each value, or unseen just before it."""
        return self.failures if self.missed is None else self.failures + self.missed

    def as_batch(self) -> Self:
        """Return the same observations with a row for each sample, even if there is only one."""
        return replace(self, values=np.atleast_2d(self.values))

    def before(self, columns: Integers) -> Integers:
        """Return the columns at which the stretches that end at these ones start; -1 for none."""
        return columns - 1 if self.since is None else self.since[columns]

    def gaps(self) -> Gaps | None:
        """Return the stretches in which failures were missed, if there are any."""
        if self.missed is None:
            return None
        columns = np.flatnonzero(self.missed)
        before, counts = self.before(columns), self.missed[columns]
        bounded = before >= 0
        lower, upper = self.values[..., np.maximum(before, 0)], self.values[..., columns]
        width = upper - lower
        narrowest = _NARROWEST_GAP * np.ptp(self.values, axis=-1, keepdims=True)
        margin = np.maximum(narrowest - width, 0) * bounded / 2
        lower, upper = lower - margin, upper + margin
        with np.errstate(divide="ignore", invalid="ignore"):
            shrinkage = np.where(margin > 0, np.where(width > 0, width, 1) / (upper - lower), 1)
        return Gaps(lower, upper, bounded.astype(float), counts, np.log(shrinkage) @ counts)


def columns_in_use(units: Floats) -> Integers:
    """Return the columns in which any sample has a unit.

    Examples
    --------
    >>> columns_in_use(np.array([[0.0, 2.0, 0.0], [0.0, 0.0, 1.0]]))
    array([1, 2])
    """
    return np.flatnonzero(units if units.ndim == 1 else units.any(axis=0))


def _as_samples(samples: ArrayLike) -> Floats:
    values = np.asarray(samples, dtype=float)
    if values.ndim not in (1, 2) or values.shape[-1] == 0:
        raise InputError(f"expected a sample or rows of samples, not the shape {values.shape}")
    return values
