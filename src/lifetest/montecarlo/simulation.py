"""Running a simulation's function on its shards, and merging what it returns."""

import dataclasses
import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from lifetest.errors import InputError
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.shards import Shard
from lifetest.montecarlo.streams import stream
from lifetest.montecarlo.tally import MOST_KEPT, Tally

Tallies = dict[str, Tally]


@dataclasses.dataclass(frozen=True)
class Simulation:
    """A function `simulate(design, size, rng)`, and the names that choose its random streams."""

    simulate: Callable[..., Any]
    function: str  # for error messages
    seed: int
    paper: str
    name: str

    def run(self, design: Design, shards: Sequence[Shard]) -> Tallies:
        """Return the merged tallies of these shards of one design."""
        return functools.reduce(merge_tallies, (self._run_shard(design, shard) for shard in shards))

    def _run_shard(self, design: Design, shard: Shard) -> Tallies:
        rng = stream(self.seed, self.paper, self.name, design, shard.number)
        initial_state = rng.bit_generator.state
        tallies = self.simulate(design, shard.size, rng)
        values = list(tallies.values()) if isinstance(tallies, dict) else []
        if not values or not all(isinstance(value, Tally) for value in values):
            raise InputError(f"{self.function} must return {{name: Tally.of(values), ...}}")
        spawned = getattr(rng.bit_generator.seed_seq, "n_children_spawned", 0)
        if rng.bit_generator.state == initial_state and not spawned and any(map(_varies, values)):
            raise InputError(
                f"{self.function} drew nothing from its argument rng, so the seed "
                "would not decide the result: use rng in place of np.random"
            )
        return {name: _drop_unneeded_values(tally, shard) for name, tally in tallies.items()}


def merge_tallies(earlier: Mapping[str, Tally], later: Mapping[str, Tally]) -> Tallies:
    """Pool the tallies of each name."""
    pooled = dict(earlier)
    for name, tally in later.items():
        pooled[name] = earlier[name].merge(tally) if name in earlier else tally
    return pooled


def _varies(tally: Tally) -> bool:
    return bool(np.any(tally.sd > 1e-9 * np.abs(tally.mean)))


def _drop_unneeded_values(tally: Tally, shard: Shard) -> Tally:
    """Drop `tally.kept` if the earlier shards already fill the merged tally's."""
    # A tally may hold fewer values than the shard has replications, and so may the earlier ones.
    if tally.kept is not None and shard.number * tally.kept.shape[-1] >= 2 * MOST_KEPT:
        return dataclasses.replace(tally, kept=None)
    return tally
