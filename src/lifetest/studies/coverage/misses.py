"""How an interval misses: with the truth below its lower limit, or above its upper one."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from scipy.special import bdtr

from lifetest.analysis.display import SHORTFALL
from lifetest.arrays import Floats
from lifetest.montecarlo.tally import Tally, unless_failed

REFUSED = (np.nan, np.nan)  # the pair of misses of a sample that got no interval


def miss_indicators(truth: Any, lower: Any, upper: Any) -> Floats:
    """Return whether a value lies below and above the limits; NaN if either is."""
    return unless_failed([truth < lower, truth > upper], lower, upper)


def miss_probabilities(hazard_limits: Floats, ahead: int, running: int) -> Floats:
    """Return the probabilities that a future failure falls below and above its limits.

    The failure is number `ahead` among the `running` units. `hazard_limits` holds the true
    cumulative hazard from the end of the test to each limit. Averaging these probabilities over
    samples has a smaller Monte Carlo error than counting misses.
    """
    later = bdtr(ahead - 1, running, -np.expm1(-np.maximum(hazard_limits, 0)))
    return np.array([1 - later[0], later[1]])


def is_warned(notes: Iterable[str]) -> bool:
    """Return whether an output says that its intervals can fall short."""
    return any(SHORTFALL in note for note in notes)


def tally_coverage(misses_by_name: Mapping[str, Any]) -> dict[str, Tally]:
    """Tally each interval's coverage and tails, from a pair of misses for each sample."""
    tallies = {}
    for name, pairs in misses_by_name.items():
        below, above = np.transpose(pairs)
        tallies[name] = Tally.of(1 - below - above)
        tallies[f"{name} below"], tallies[f"{name} above"] = Tally.of(below), Tally.of(above)
    return tallies
