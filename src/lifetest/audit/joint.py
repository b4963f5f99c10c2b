"""The joint test of a table's simulated cells.

Each block is tested by a few sums of its cells' z, and by their scatter. All tests of a table
share one threshold, set so that any of them fails in `LEVEL` of the tables drawn as honest.
"""

import functools
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.audit import sharing
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.contrasts import Contrast, along, label_keys, shifts
from lifetest.audit.draws import DRAWS, Draws, Errors
from lifetest.audit.pairing import Pairing
from lifetest.audit.sharing import QUIET, SEPARATE, SHARED, Gauge, Place
from lifetest.audit.thresholds import Limits

# Well under 1%, since our own error is the same for every print that meets one run, a cell may be
# gross by chance, and the sharing may be misjudged.
LEVEL = 0.002
_GROSS = 0.001  # the chance that an honest table has a cell beyond `JointTest.gross`
_POWER = 0.8
_FAR = 1e12  # standard errors; more could overflow
_TOWARDS = "the cells lean towards the other computation"


class Entry(NamedTuple):
    """A simulated cell, apart from its print.

    Attributes
    ----------
    block
        The number of its block.
    unit
        One unit of the last printed digit.
    other
        The value under the rival account: the variant's if `stated` is tested, and the reverse.
    plain
        Whether no finding doubts the cell, so that others may be paired with it.
    """

    place: Place
    block: int
    value: float
    se: float
    se_paper: float
    rounding: float
    unit: float
    other: float
    plain: bool
    errors: Errors | None


@dataclass(frozen=True)
class _Calibration:
    """The tests under one account of the sharing: plain sums, paired sums, then scatters."""

    tests: Sequence[Contrast]
    weights: Sequence[Floats]
    pairing: Pairing | None
    limits: Limits


class JointTest:
    """Tests any print of one table against one computation.

    Parameters
    ----------
    entries
        If all have `errors`, whole tables are drawn. Otherwise the thresholds are those of cells
        that move as one within a sample, which no other correlation can exceed.
    samples
        The places of the keys that tell independent simulations apart.
    certain
        False if `samples` is only a guess, which the print may correct.
    """

    def __init__(self, entries: Sequence[Entry], samples: Sequence[int], certain: bool) -> None:
        self._entries, self._samples, self._certain = entries, samples, certain
        self._places = [entry.place for entry in entries]
        self._blocks = np.array([entry.block for entry in entries])
        value, other, se, se_paper, unit, rounding = (
            np.array([getattr(entry, name) for entry in entries])
            for name in ("value", "other", "se", "se_paper", "unit", "rounding")
        )
        self._value, self._spread = value, np.hypot(np.hypot(se, se_paper), unit / 12**0.5)
        # Coarse digits may round many cells the same way, so there they excuse all that they can.
        self._slack = rounding + np.where(se_paper < unit / 3, unit / 2, 0)
        with np.errstate(over="ignore"):
            self._towards = ((other - value) / self._spread).clip(-_FAR, _FAR)
            self._relative = (value / self._spread).clip(-_FAR, _FAR)
        self._shares = np.array([se_paper, se, unit]) / self._spread
        self._calibrations: dict[tuple[tuple[int, ...], ...], _Calibration] = {}
        self.drawn = all(entry.errors for entry in entries)

    def z(self, differences: Floats) -> Floats:
        """Standardise printed less computed values."""
        with np.errstate(over="ignore"):
            z = np.sign(differences) * (np.abs(differences) - self._slack).clip(0) / self._spread
        return z.clip(-_FAR, _FAR)

    @functools.cached_property
    def gross(self) -> float:
        """The size of z that hardly any honest table reaches in any cell."""
        normal = -statistics.NormalDist().inv_cdf(_GROSS / 2 / len(self._entries))
        if not self.drawn:
            return normal
        return max(normal, float(np.quantile(np.abs(self._as_ours).max(axis=0), 1 - _GROSS)))

    def failures(self, z: Floats, aside: Flags) -> dict[int, str]:
        """Return, for each block that fails, the meaning of the test that it fails worst."""
        calibration = self._calibration(z)
        plain, paired, scatter = calibration.weights
        z, residuals = np.where(aside, 0.0, z), np.zeros(len(z))
        if pairing := calibration.pairing:
            residuals = np.where(aside | aside[pairing.partners], 0.0, pairing.residuals(z))
        sums = np.concatenate([plain @ z, paired @ residuals, scatter @ _squares(z)])
        excess = calibration.limits.excess(sums)
        failed = [calibration.tests[at] for at in np.argsort(excess) if excess[at] > 0]
        return {test.block: test.meaning for test in failed}

    def detectable(self, z: Floats) -> float:
        """Return the relative error, common to all cells, that is caught four times in five."""
        calibration = self._calibration(z)
        low, high = 1e-12, 1e6
        for _ in range(20):
            middle = (low * high) ** 0.5
            with np.errstate(over="ignore"):
                shift = calibration.weights[0] @ self.z(middle * self._value)
            caught = calibration.limits.share_caught(shift) >= _POWER
            low, high = (low, middle) if caught else (middle, high)
        return high if high < 1e6 else np.inf

    def _calibration(self, z: Floats) -> _Calibration:
        if self.drawn:
            found = {key: gauge.read(z, z - self._towards) for key, gauge in self._gauges.items()}
            paired = [key for key in self._labels if found.get(key) in (SHARED, QUIET)]
            # A quiet print has no noise for which shared rows would have to widen the limits.
            separate = [k for k in found if found[k] in (SEPARATE, QUIET) and k not in paired]
        elif self._certain:
            separate, paired = [*self._samples], []
        else:
            levels = {key: len({place[key] for place in self._places}) for key in self._samples}
            pairs = {key: self._neighbours[key] for key in self._samples}
            separate, paired = sharing.independent_keys(pairs, levels, z), []
        account = (tuple(separate), tuple(paired))
        if account not in self._calibrations:
            self._calibrations[account] = self._calibrate(separate, paired)
        return self._calibrations[account]

    def _calibrate(self, separate: Sequence[int], paired_keys: Sequence[int]) -> _Calibration:
        groups = sharing.grouped(self._places, separate)
        draws = self._draws(groups) if self.drawn else None
        pairing = None
        if draws is not None and paired_keys:
            lines = [line for key in paired_keys for line in sharing.lines_along(self._places, key)]
            pairing = Pairing.of(draws, lines, self._blocks, [e.plain for e in self._entries])
        kinds = self._contrasts(pairing)
        shape = (-1, len(groups))
        plain, paired, scatter = (np.reshape([c.weights for c in kind], shape) for kind in kinds)
        if draws is None:
            null = _bounds(plain, scatter, groups)
        else:
            residuals = pairing.residuals(draws) if pairing else draws
            null = [_sums(plain, draws), _sums(paired, residuals), scatter @ _squares(draws)]
        limits = Limits.of(np.concatenate(null), len(scatter), LEVEL)
        tests = [test for kind in kinds for test in kind]
        return _Calibration(tests, (plain, paired, scatter), pairing, limits)

    def _contrasts(self, pairing: Pairing | None) -> list[list[Contrast]]:
        plain: list[Contrast] = []
        paired: list[Contrast] = []
        scatter = []
        for block in np.unique(self._blocks).tolist():
            inside = self._blocks == block
            plain += shifts(block, inside, self._places, paired=False)
            plain += along(block, inside, self._relative, "the cells are off by a common factor")
            plain += along(block, inside, self._towards, _TOWARDS)
            scatter.append(Contrast(block, "the cells scatter too widely", inside.astype(float)))
            if pairing:
                inside = inside & (pairing.scales > 0)
                paired += shifts(block, inside, self._places, paired=True)
                paired += along(block, inside, pairing.residuals(self._towards), _TOWARDS)
        return [plain, paired, scatter]

    @functools.cached_property
    def _labels(self) -> list[int]:
        return label_keys(self._places)

    @functools.cached_property
    def _neighbours(self) -> list[Integers]:
        return [sharing.neighbours(self._places, key) for key in range(len(self._places[0]) - 1)]

    @functools.cached_property
    def _gauges(self) -> dict[int, Gauge]:
        gauges = {
            key: Gauge.of(pairs, self._as_ours, self._draws(sharing.grouped(self._places, [key])))
            for key, pairs in enumerate(self._neighbours)
            if key not in self._samples and pairs.size
        }
        return {key: gauge for key, gauge in gauges.items() if gauge}

    @functools.cached_property
    def _as_ours(self) -> Draws:
        return self._draws(np.zeros(len(self._entries), dtype=np.int64))

    def _draws(self, groups: Integers) -> Draws:
        """Return z in honest tables whose groups of cells have separate samples."""
        paper, the_rest, spread = self._parts_of_z
        return (sharing.apart(paper, groups) + the_rest) / spread

    @functools.cached_property
    def _parts_of_z(self) -> tuple[Draws, Draws, Draws]:
        """The paper's error, that of the digits less ours, and the estimated spread of the sum."""
        paper, ours, scale = (
            np.array([getattr(entry.errors, name) for entry in self._entries])
            for name in ("paper", "ours", "scale")
        )
        of_paper, of_ours, of_unit = self._shares[..., None].astype(np.float32)
        digits = np.random.default_rng(0).random(paper.shape, dtype=np.float32) - 0.5
        spread = np.sqrt((of_paper**2 + of_ours**2) * scale**2 + of_unit**2 / 12)
        return of_paper * paper, of_unit * digits - of_ours * ours, spread


def _squares(z: Floats | Draws) -> Floats:
    return np.square(z.clip(-STANDARD_ERRORS, STANDARD_ERRORS))


def _sums(weights: Floats, draws: Floats | Draws) -> Floats:
    # Sharing narrows a sum with weights of both signs, and the paper may share less than we do.
    sums = weights @ draws
    mean, independent = sums.mean(axis=1, keepdims=True), weights**2 @ draws.var(axis=1)
    widening = np.sqrt(np.maximum(independent / (sums.var(axis=1) + 1e-30), 1))
    return mean + (sums - mean) * widening[:, None]


def _bounds(plain: Floats, scatter: Floats, groups: Integers) -> list[Floats]:
    # Each test gets the correlation that is worst for it, and is independent of the others.
    rng = np.random.default_rng(0)
    sds = [np.linalg.norm(np.bincount(groups, np.abs(weights))) for weights in plain]
    squares = []
    for weights in scatter:
        sizes, counts = np.unique(np.bincount(groups, weights), return_counts=True)
        squares.append(sizes @ rng.chisquare(counts[:, None], (len(counts), DRAWS)))
    return [np.array(sds)[:, None] * rng.standard_normal((len(sds), DRAWS)), np.array(squares)]
