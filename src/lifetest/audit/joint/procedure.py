"""The joint test of a printed table's simulated cells against our computed values.

The test is our own method, not a published one. It is stated in full, with references for its
ingredients, in docs/audit.md under "The joint test". The names here follow that section.
"""

import functools
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.joint.bootstrap import (
    REPLICATES,
    BootstrapArray,
    BootstrapErrors,
    make_groups_independent,
)
from lifetest.audit.joint.common_random_numbers import (
    CellPairs,
    CommonSamplesTest,
    Sampling,
    group_numbers,
    independent_keys,
    neighbouring_pairs,
    series_along,
)
from lifetest.audit.joint.contrasts import (
    BlockStatistic,
    CellIndex,
    group_sums,
    label_keys,
    weighted_sum,
)
from lifetest.audit.joint.critical_values import AcceptanceRegion

# The probability of rejecting a correct table. It is well under 1% because there are other causes
# of a false rejection: our own Monte Carlo error, a chance outlier, and misjudged dependence.
LEVEL = 0.002
_OUTLIER_LEVEL = 0.001
_POWER = 0.8
_LARGEST_Z = 1e12  # more could overflow
_ERROR_BRACKET = (1e-12, 1e6)  # in which the detectable relative error is sought
_BISECTIONS = 20

_COMMON_FACTOR = "the cells are off by a common factor"
_TOWARDS_ALTERNATIVE = "the cells lean towards the other computation"
_OVERDISPERSED = "the cells scatter too widely"


class SimulatedCell(NamedTuple):
    """All that the test needs of a simulated cell, except its printed value.

    Attributes
    ----------
    cell_index
        The values of its keys, then its quantity.
    block
        The number of its block.
    value, se, se_paper, rounding
        As in `lifetest.artifacts.tables.cells.Cell`.
    unit
        One unit of the last printed digit.
    alternative
        The value under the other computation: the variant's if the stated method is tested, and
        the reverse. It equals `value` if there is no other.
    undisputed
        Whether its block follows from no finding, so that other blocks may be paired with it.
    bootstrap
        Its errors in the bootstrap tables, or None if its replications were not kept.
    """

    cell_index: CellIndex
    block: int
    value: float
    se: float
    se_paper: float
    rounding: float
    unit: float
    alternative: float
    undisputed: bool
    bootstrap: BootstrapErrors | None


class _Dependence(NamedTuple):
    """How the paper is taken to have sampled, as positions of keys.

    Cells that differ in one of `independent_keys` come from independent samples. Those that differ
    only in one of `paired_keys` come from the same samples, and are also compared in pairs.
    """

    independent_keys: tuple[int, ...]
    paired_keys: tuple[int, ...] = ()


@dataclass(frozen=True)
class _CalibratedStatistics:
    """The statistics and their acceptance region, under one `_Dependence`.

    The sums of z come first, then the sums of paired residuals, then the sums of squares. Each
    matrix of weights has a row for each statistic of its kind, and a column for each cell.
    """

    statistics: Sequence[BlockStatistic]
    z_weights: Floats
    residual_weights: Floats
    square_weights: Floats
    pairs: CellPairs | None
    region: AcceptanceRegion


class JointTest:
    """The joint test for one computed table, which can be applied to many printed ones.

    Parameters
    ----------
    cells
        The simulated cells. The null distribution is the bootstrap's if all have `bootstrap`, and
        otherwise the worst-case bound.
    design_keys
        The positions of the keys that tell independent simulations apart.
    designs_known
        False if `design_keys` are only candidates, among which the printed values must decide.
    """

    def __init__(
        self, cells: Sequence[SimulatedCell], design_keys: Sequence[int], designs_known: bool
    ) -> None:
        self.uses_bootstrap = all(cell.bootstrap for cell in cells)
        self._cells = cells
        self._design_keys = design_keys
        self._designs_known = designs_known
        self._indexes = [cell.cell_index for cell in cells]
        self._blocks = np.array([cell.block for cell in cells])
        self._values = np.array([cell.value for cell in cells])
        self._calibrations: dict[_Dependence, _CalibratedStatistics] = {}

        alternatives = np.array([cell.alternative for cell in cells])
        se = np.array([cell.se for cell in cells])
        se_paper = np.array([cell.se_paper for cell in cells])
        unit = np.array([cell.unit for cell in cells])
        rounding = np.array([cell.rounding for cell in cells])

        self._sd = np.hypot(np.hypot(se, se_paper), unit / 12**0.5)
        self._error_scales = np.array([se_paper, se, unit]) / self._sd
        # Where the last digit is coarser than the noise, many cells may round in one direction.
        self._allowance = rounding + np.where(se_paper < unit / 3, unit / 2, 0)
        with np.errstate(over="ignore"):
            self._alternative_z = _bounded((alternatives - self._values) / self._sd)
            self._values_in_sds = _bounded(self._values / self._sd)

    def z(self, differences: Floats) -> Floats:
        """Standardise the differences, printed minus computed, after the allowance for rounding."""
        with np.errstate(over="ignore"):
            z = np.sign(differences) * (np.abs(differences) - self._allowance).clip(0) / self._sd
        return _bounded(z)

    @functools.cached_property
    def outlier_limit(self) -> float:
        """The |z| that some cell of a correct table exceeds with probability `_OUTLIER_LEVEL`."""
        bonferroni = -statistics.NormalDist().inv_cdf(_OUTLIER_LEVEL / 2 / len(self._cells))
        if not self.uses_bootstrap:
            return bonferroni
        largest = np.abs(self._null_z_as_we_sampled).max(axis=0)
        return max(bonferroni, float(np.quantile(largest, 1 - _OUTLIER_LEVEL)))

    def failures(self, z: Floats, set_aside: Flags) -> dict[int, str]:
        """Test a printed table.

        Parameters
        ----------
        z
            What the method `z` gives for its cells.
        set_aside
            Whether each cell is left out of the statistics.

        Returns
        -------
        dict
            By the number of each rejected block, the reason of its most extreme statistic.
        """
        calibration = self._calibration_for(z)
        z = np.where(set_aside, 0.0, z)
        residuals = np.zeros(len(z))
        if pairs := calibration.pairs:
            is_incomplete = set_aside | set_aside[pairs.partners]
            residuals = np.where(is_incomplete, 0.0, pairs.residuals(z))
        observed = np.concatenate(
            [
                calibration.z_weights @ z,
                calibration.residual_weights @ residuals,
                calibration.square_weights @ _capped_squares(z),
            ]
        )
        excess = calibration.region.excess(observed)
        reasons = {}
        for position in np.argsort(excess):  # ascending, so that the most extreme is kept
            if excess[position] > 0:
                statistic = calibration.statistics[position]
                reasons[statistic.block] = statistic.reason
        return reasons

    def detectable_error(self, z: Floats) -> float:
        """Return the smallest relative error, common to all cells, that is found with 80% power.

        The printed table's `z` serve only to judge the dependence between its cells.
        """
        calibration = self._calibration_for(z)
        low, high = _ERROR_BRACKET
        for _ in range(_BISECTIONS):
            middle = (low * high) ** 0.5
            with np.errstate(over="ignore"):
                shifts = calibration.z_weights @ self.z(middle * self._values)
            if calibration.region.power(shifts) >= _POWER:
                high = middle
            else:
                low = middle
        return high if high < _ERROR_BRACKET[1] else np.inf

    def _calibration_for(self, z: Floats) -> _CalibratedStatistics:
        dependence = self._infer_dependence(z)
        if dependence not in self._calibrations:
            self._calibrations[dependence] = self._calibrate(dependence)
        return self._calibrations[dependence]

    def _infer_dependence(self, z: Floats) -> _Dependence:
        if self.uses_bootstrap:
            return self._dependence_within_designs(z)
        if self._designs_known:
            return _Dependence(tuple(self._design_keys))
        pairs = {key: self._neighbours[key] for key in self._design_keys}
        levels = {key: len({index[key] for index in self._indexes}) for key in self._design_keys}
        return _Dependence(tuple(independent_keys(pairs, levels, z)))

    def _dependence_within_designs(self, z: Floats) -> _Dependence:
        independent, paired = [], []
        for key, test in self._common_samples_tests.items():
            sampling = test.classify(z, z - self._alternative_z)
            if key in self._label_keys and sampling in (Sampling.COMMON, Sampling.UNDERDISPERSED):
                paired.append(key)
            # Underdispersed cells have little noise, so dependence need not widen the region.
            elif sampling in (Sampling.INDEPENDENT, Sampling.UNDERDISPERSED):
                independent.append(key)
        return _Dependence(tuple(independent), tuple(paired))

    def _calibrate(self, dependence: _Dependence) -> _CalibratedStatistics:
        groups = group_numbers(self._indexes, dependence.independent_keys)
        null_z = self._null_z(groups) if self.uses_bootstrap else None
        pairs = None
        if null_z is not None and dependence.paired_keys:
            series = []
            for key in dependence.paired_keys:
                series += series_along(self._indexes, key)
            undisputed = [cell.undisputed for cell in self._cells]
            pairs = CellPairs.fit(null_z, series, self._blocks, undisputed)

        z_sums, residual_sums, square_sums = self._statistics(pairs)
        z_weights = self._weight_matrix(z_sums)
        residual_weights = self._weight_matrix(residual_sums)
        square_weights = self._weight_matrix(square_sums)
        if null_z is None:
            null = _worst_case_null(z_weights, square_weights, groups)
        else:
            null_residuals = pairs.residuals(null_z) if pairs else null_z
            null = [
                _bootstrap_sums(z_weights, null_z),
                _bootstrap_sums(residual_weights, null_residuals),
                square_weights @ _capped_squares(null_z),
            ]
        return _CalibratedStatistics(
            statistics=[*z_sums, *residual_sums, *square_sums],
            z_weights=z_weights,
            residual_weights=residual_weights,
            square_weights=square_weights,
            pairs=pairs,
            region=AcceptanceRegion.from_null(np.concatenate(null), len(square_sums), LEVEL),
        )

    def _statistics(self, pairs: CellPairs | None) -> list[list[BlockStatistic]]:
        """Return all blocks' sums of z, sums of paired residuals, and sums of squares."""
        z_sums: list[BlockStatistic] = []
        residual_sums: list[BlockStatistic] = []
        square_sums: list[BlockStatistic] = []
        for block in np.unique(self._blocks).tolist():
            members = self._blocks == block
            z_sums += group_sums(block, members, self._indexes, paired=False)
            z_sums += weighted_sum(block, members, self._values_in_sds, _COMMON_FACTOR)
            z_sums += weighted_sum(block, members, self._alternative_z, _TOWARDS_ALTERNATIVE)
            square_sums.append(BlockStatistic(block, _OVERDISPERSED, members.astype(float)))
            if pairs:
                paired = members & pairs.is_paired
                direction = pairs.residuals(self._alternative_z)
                residual_sums += group_sums(block, paired, self._indexes, paired=True)
                residual_sums += weighted_sum(block, paired, direction, _TOWARDS_ALTERNATIVE)
        return [z_sums, residual_sums, square_sums]

    def _weight_matrix(self, sums: Sequence[BlockStatistic]) -> Floats:
        return np.reshape([statistic.weights for statistic in sums], (-1, len(self._cells)))

    @functools.cached_property
    def _label_keys(self) -> list[int]:
        return label_keys(self._indexes)

    @functools.cached_property
    def _neighbours(self) -> list[Integers]:
        keys = range(len(self._indexes[0]) - 1)  # an index ends with the quantity
        return [neighbouring_pairs(self._indexes, key) for key in keys]

    @functools.cached_property
    def _common_samples_tests(self) -> dict[int, CommonSamplesTest]:
        """A test for each key along which our own simulation uses common samples."""
        tests = {}
        for key, pairs in enumerate(self._neighbours):
            if key in self._design_keys or not pairs.size:
                continue
            independent_z = self._null_z(group_numbers(self._indexes, [key]))
            if test := CommonSamplesTest.fit(pairs, self._null_z_as_we_sampled, independent_z):
                tests[key] = test
        return tests

    @functools.cached_property
    def _null_z_as_we_sampled(self) -> BootstrapArray:
        return self._null_z(np.zeros(len(self._cells), dtype=np.int64))

    def _null_z(self, groups: Integers) -> BootstrapArray:
        """Return z in the bootstrap tables, if the paper sampled afresh for each group of cells."""
        paper_errors, other_errors, estimated_sd = self._bootstrap_components
        return (make_groups_independent(paper_errors, groups) + other_errors) / estimated_sd

    @functools.cached_property
    def _bootstrap_components(self) -> tuple[BootstrapArray, BootstrapArray, BootstrapArray]:
        """The paper's error; the rounding error minus ours; and the estimated sd of their sum.

        All three are in units of the true sd of that sum.
        """
        errors = [cell.bootstrap for cell in self._cells if cell.bootstrap]
        paper = np.array([error.paper for error in errors])
        ours = np.array([error.ours for error in errors])
        se_ratio = np.array([error.se_ratio for error in errors])
        rounding = np.random.default_rng(0).random(paper.shape, dtype=np.float32) - 0.5
        se_paper, se, unit = self._error_scales[..., None].astype(np.float32)
        estimated_sd = np.sqrt((se_paper**2 + se**2) * se_ratio**2 + unit**2 / 12)
        return se_paper * paper, unit * rounding - se * ours, estimated_sd


def _bounded(z: Floats) -> Floats:
    return z.clip(-_LARGEST_Z, _LARGEST_Z)


def _capped_squares(z: Floats | BootstrapArray) -> Floats:
    return np.square(z.clip(-STANDARD_ERRORS, STANDARD_ERRORS))


def _bootstrap_sums(weights: Floats, replicates: Floats | BootstrapArray) -> Floats:
    """Return each weighted sum in each table, with at least its variance for independent cells."""
    # Common samples narrow a sum with weights of both signs, and the paper may have used fewer.
    sums = weights @ replicates
    means = sums.mean(axis=1, keepdims=True)
    variances_if_independent = weights**2 @ replicates.var(axis=1)
    widening = np.sqrt(np.maximum(variances_if_independent / (sums.var(axis=1) + 1e-30), 1))
    return means + (sums - means) * widening[:, None]


def _worst_case_null(z_weights: Floats, square_weights: Floats, groups: Integers) -> list[Floats]:
    """Simulate the sums of z and of z² for normal cells, perfectly correlated within each group."""
    rng = np.random.default_rng(0)
    square_sums = []
    for weights in square_weights:
        # A group of m cells adds m χ²(1), so k such groups add m χ²(k).
        sizes, counts = np.unique(np.bincount(groups, weights), return_counts=True)
        square_sums.append(sizes @ rng.chisquare(counts[:, None], (len(counts), REPLICATES)))
    sds = np.array([np.linalg.norm(np.bincount(groups, np.abs(weights))) for weights in z_weights])
    z_sums = sds[:, None] * rng.standard_normal((len(sds), REPLICATES))
    return [z_sums, np.array(square_sums)]
