"""Inferring which printed cells were simulated from the same samples, and pairing those cells.

Papers seldom say whether they used common random numbers, so it is inferred from the printed
values: the z of two cells from the same samples differ far less than those of independent cells.
A bias that both cells have cancels in that difference, and so does not affect the inference.

A key is given by its position in a cell's index. A *series* along a key is a set of cells that
differ in that key alone, and two successive cells of a series are *neighbours*.
"""

import enum
import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.audit.joint.bootstrap import REPLICATES, BootstrapArray
from lifetest.audit.joint.contrasts import CellIndex

_SMALLEST_CORRELATION = 0.5  # of two cells that are worth comparing
_TAIL_PROBABILITY = 0.001
_MOST_PAIRS = 150
_INDEPENDENT_SEMIVARIANCE = 0.7  # the mean of (z - z')² / 2, which estimates 1 - correlation
_LARGEST_SEMIVARIANCE = 9  # of one pair, so that a misprint cannot dominate the mean
_LARGEST_RESIDUAL = 3.0  # residuals have heavy tails, which the bootstrap understates
_SMALLEST_RESIDUAL_SD = 1e-3


class Sampling(enum.Enum):
    """What the printed values show about the samples along one key."""

    COMMON = enum.auto()
    INDEPENDENT = enum.auto()
    UNDERDISPERSED = enum.auto()  # neighbours are even closer than common samples would make them
    INCONCLUSIVE = enum.auto()


def group_numbers(indexes: Sequence[CellIndex], keys: Sequence[int]) -> Integers:
    """Give the same number to the cells that agree in these keys.

    Examples
    --------
    >>> group_numbers([("10", "ML"), ("10", "LS"), ("20", "ML")], keys=[1]).tolist()
    [0, 1, 0]
    """
    numbers: dict[tuple[str, ...], int] = {}
    groups = []
    for index in indexes:
        values = tuple(index[key] for key in keys)
        groups.append(numbers.setdefault(values, len(numbers)))
    return np.array(groups, dtype=np.int64)


def series_along(indexes: Sequence[CellIndex], key: int) -> list[list[int]]:
    """Return the positions of the cells of each series along a key."""
    series = defaultdict(list)
    for position, index in enumerate(indexes):
        series[index[:key] + index[key + 1 :]].append(position)
    return list(series.values())


def neighbouring_pairs(indexes: Sequence[CellIndex], key: int) -> Integers:
    """Return the positions of all neighbours along a key, with shape (2, pairs)."""
    pairs = [pair for series in series_along(indexes, key) for pair in itertools.pairwise(series)]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2).T


def independent_keys(
    pairs: Mapping[int, Integers], levels: Mapping[int, int], z: Floats
) -> list[int]:
    """Return the keys along which the printed cells look independent, without a bootstrap.

    The key with the least correlation is always among them, unless no key varies.

    Parameters
    ----------
    pairs, levels
        By candidate key, its neighbours and its number of distinct values.
    z
        The standardised differences of all cells.
    """
    semivariances = {key: _semivariance(z, pairs[key]) for key in pairs if levels[key] > 1}
    ranking = sorted(semivariances, key=lambda key: (round(semivariances[key], 1), levels[key]))
    return [
        key
        for key, semivariance in semivariances.items()
        if semivariance > _INDEPENDENT_SEMIVARIANCE or key == ranking[-1]
    ]


@dataclass(frozen=True)
class CommonSamplesTest:
    """A bootstrap test of whether the paper used common samples along one key, as we do.

    Its statistic is the median of |z - z'| / sd over some neighbours.

    Attributes
    ----------
    pairs, sds
        Those neighbours, and the sd of z - z' under common samples.
    common_low, common_high
        The statistic's 0.1% and 99.9% quantiles under common samples.
    independent_low
        Its 0.1% quantile under independent samples.
    """

    pairs: Integers
    sds: Floats
    common_low: float
    common_high: float
    independent_low: float

    @classmethod
    def fit(
        cls, pairs: Integers, common_z: BootstrapArray, independent_z: BootstrapArray
    ) -> Self | None:
        """Calibrate on bootstrap tables of both kinds; return None if no pair is correlated."""
        pairs = pairs[:, _correlations(*common_z[pairs]) > _SMALLEST_CORRELATION]
        if not pairs.size:
            return None
        evenly_spaced = np.unique(np.linspace(0, pairs.shape[1] - 1, _MOST_PAIRS).astype(int))
        pairs = pairs[:, evenly_spaced]
        common_gaps = _gaps(common_z[:, : REPLICATES // 2], pairs)
        independent_gaps = _gaps(independent_z[:, : REPLICATES // 2], pairs)
        sds = np.sqrt(np.square(common_gaps).mean(axis=1)) + 1e-6
        common = _medians(common_gaps / sds[:, None])
        independent = _medians(independent_gaps / sds[:, None])
        low, high = np.quantile(common, [_TAIL_PROBABILITY, 1 - _TAIL_PROBABILITY])
        return cls(pairs, sds, low, high, np.quantile(independent, _TAIL_PROBABILITY))

    def classify(self, *z_by_computation: Floats) -> Sampling:
        """Classify a printed table, by the computation that gives the smallest statistic."""
        statistic = min(_medians(_gaps(z, self.pairs) / self.sds) for z in z_by_computation)
        if statistic < self.independent_low:
            return Sampling.UNDERDISPERSED if statistic < self.common_low else Sampling.COMMON
        return Sampling.INDEPENDENT if statistic > self.common_high else Sampling.INCONCLUSIVE


@dataclass(frozen=True)
class CellPairs:
    """The regression of each cell's z on that of a partner from the same samples.

    The residual is far less noisy than z, so it shows a small error in one method of several.

    Attributes
    ----------
    partners
        The position of each cell's partner.
    coefficients
        The regression coefficients.
    inverse_sds
        One over the sd of each residual, or 0 for a cell without a useful partner.
    """

    partners: Integers
    coefficients: Floats
    inverse_sds: Floats

    @classmethod
    def fit(
        cls,
        null_z: BootstrapArray,
        series: Sequence[Sequence[int]],
        blocks: Integers,
        undisputed: Sequence[bool],
    ) -> Self:
        """Pair the cells of each series with its first undisputed cell.

        If it has none, its first cell is the partner of those in the same block.
        """
        partners = np.arange(len(null_z))
        for cells in series:
            reference = next((cell for cell in cells if undisputed[cell]), cells[0])
            for cell in cells:
                is_unpaired = partners[cell] == cell
                if is_unpaired and (undisputed[reference] or blocks[reference] == blocks[cell]):
                    partners[cell] = reference
        correlations = _correlations(null_z, null_z[partners])
        sds = null_z.std(axis=1) + 1e-30
        coefficients = correlations * sds / sds[partners]
        residual_sds = (null_z - coefficients[:, None] * null_z[partners]).std(axis=1)
        is_useful = (correlations > _SMALLEST_CORRELATION) & (residual_sds > _SMALLEST_RESIDUAL_SD)
        inverse_sds = np.where(is_useful, 1 / np.maximum(residual_sds, _SMALLEST_RESIDUAL_SD), 0)
        return cls(partners, coefficients, inverse_sds)

    @property
    def is_paired(self) -> Flags:
        """Whether each cell has a useful partner."""
        return self.inverse_sds > 0

    def residuals(self, z: Floats | BootstrapArray) -> Floats:
        """Return the standardised and clipped residuals, of one table or of many."""
        residuals = (z.T - self.coefficients * z[self.partners].T) * self.inverse_sds
        return residuals.T.clip(-_LARGEST_RESIDUAL, _LARGEST_RESIDUAL)


def _semivariance(z: Floats, pairs: Integers) -> float:
    if not pairs.size:
        return np.inf
    first, second = z[pairs]
    return float(np.minimum((first - second) ** 2 / 2, _LARGEST_SEMIVARIANCE).mean())


def _gaps(z: Floats | BootstrapArray, pairs: Integers) -> Floats:
    first, second = z[pairs]
    return np.abs(first - second)


def _correlations(first: BootstrapArray, second: BootstrapArray) -> Floats:
    """Return the correlation of each row of `first` with the same row of `second`."""
    first = first - first.mean(axis=1, keepdims=True)
    second = second - second.mean(axis=1, keepdims=True)
    norms = np.linalg.norm(first, axis=1) * np.linalg.norm(second, axis=1)
    return (first * second).sum(axis=1) / np.maximum(norms, 1e-30)


def _medians(values: Floats) -> Floats:
    """Return the medians along the first axis, in a fifth of the time of `np.median`."""
    ordered, count = np.sort(values.T.copy()), len(values)
    return (ordered[..., (count - 1) // 2] + ordered[..., count // 2]) / 2
