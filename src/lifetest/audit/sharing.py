"""Which printed cells share their samples. Papers seldom say, so the print is asked.

Cells from the same samples move together: two that differ in one key then differ in z by far less
than independent cells do. An error common to both cancels, and so cannot sway the answer.
"""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.audit.draws import DRAWS, Draws

Place = tuple[str, ...]  # a cell's keys, then its quantity

SHARED, SEPARATE, UNKNOWN = "shared", "separate", "unknown"
QUIET = "quiet"  # closer than even sharing allows: the print is less noisy than we take it to be
LEAST_CORRELATION = 0.5
_DOUBT = 0.001
_MOST_PAIRS = 150
_CLOSE = 0.7  # the variance of (z - z') / √2, which is 1 less their correlation


def numbered(names: Iterable[Hashable]) -> Integers:
    """Give equal names the same number, in order of appearance.

    Examples
    --------
    >>> numbered("abab").tolist()
    [0, 1, 0, 1]
    """
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(name, len(numbers)) for name in names], dtype=np.int64)


def grouped(places: Sequence[Place], keys: Sequence[int]) -> Integers:
    """Give the same number to cells that agree in these keys."""
    return numbered(tuple(place[key] for key in keys) for place in places)


def lines_along(places: Sequence[Place], key: int) -> list[list[int]]:
    """Return each set of cells that differ in this key alone."""
    lines = defaultdict(list)
    for cell, place in enumerate(places):
        lines[place[:key] + place[key + 1 :]].append(cell)
    return list(lines.values())


def neighbours(places: Sequence[Place], key: int) -> Integers:
    """Return the successive cells of each of those sets, as two rows."""
    pairs = [pair for line in lines_along(places, key) for pair in itertools.pairwise(line)]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2).T


def correlations(first: Draws, second: Draws) -> Floats:
    """Return the correlation of each row of `first` with the same row of `second`."""
    first, second = (draws - draws.mean(axis=1, keepdims=True) for draws in (first, second))
    norms = np.linalg.norm(first, axis=1) * np.linalg.norm(second, axis=1)
    return (first * second).sum(axis=1) / np.maximum(norms, 1e-30)


def apart(paper: Draws, groups: Integers) -> Draws:
    """Return the paper's errors with each group's taken from another of the drawn tables."""
    moved = np.empty_like(paper)
    for group in np.unique(groups):
        moved[groups == group] = np.roll(paper[groups == group], 7 * group, axis=1)
    return moved


def independent_keys(pairs: dict[int, Integers], levels: dict[int, int], z: Floats) -> list[int]:
    """Return those keys of the rows along which the print does not move together: at least one."""
    distance = {
        key: float(np.minimum((z[first] - z[second]) ** 2 / 2, 9).mean()) if len(first) else np.inf
        for key, (first, second) in pairs.items()
        if levels[key] > 1
    }
    least_alike = sorted(distance, key=lambda key: (round(distance[key], 1), levels[key]))[-1:]
    return [key for key in distance if distance[key] > _CLOSE or key in least_alike]


@dataclass(frozen=True)
class Gauge:
    """Tells whether the paper shares samples along one key, as our own simulation does.

    Attributes
    ----------
    pairs, spreads
        Cells that differ in the key alone, and the sd of their difference in z if they share.
    least_if_shared, most_if_shared, least_if_separate
        What their median distance, in those sds, hardly ever passes in the drawn tables.
    """

    pairs: Integers
    spreads: Floats
    least_if_shared: float
    most_if_shared: float
    least_if_separate: float

    @classmethod
    def of(cls, pairs: Integers, shared: Draws, separate: Draws) -> Self | None:
        """Calibrate on tables drawn either way; None if the two ways hardly differ."""
        pairs = pairs[:, correlations(*shared[pairs]) > LEAST_CORRELATION]
        if not pairs.size:
            return None
        pairs = pairs[:, np.unique(np.linspace(0, len(pairs[0]) - 1, _MOST_PAIRS).astype(int))]
        near, far = (np.abs(np.subtract(*z[pairs, : DRAWS // 2])) for z in (shared, separate))
        spreads = np.sqrt(np.square(near).mean(axis=1)) + 1e-6
        near, far = (_medians(distances / spreads[:, None]) for distances in (near, far))
        least, most = np.quantile(near, [_DOUBT, 1 - _DOUBT])
        return cls(pairs, spreads, least, most, np.quantile(far, _DOUBT))

    def read(self, *accounts: Floats) -> str:
        """Judge by the z, among those of several computations, that are closest to shared."""
        distances = (np.abs(np.subtract(*z[self.pairs])) / self.spreads for z in accounts)
        distance = min(map(_medians, distances))
        if distance < self.least_if_separate:
            return QUIET if distance < self.least_if_shared else SHARED
        return SEPARATE if distance > self.most_if_shared else UNKNOWN


def _medians(values: Floats) -> Floats:
    """Return the medians along the first axis, in a fifth of np.median's time."""
    ordered, count = np.sort(values.T.copy()), len(values)
    return (ordered[..., (count - 1) // 2] + ordered[..., count // 2]) / 2
