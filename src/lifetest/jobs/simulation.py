"""A simulation: each part runs its shards, then one job merges them in bounded memory."""

import dataclasses
import functools
import json
import math
import pickle
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from lifetest.errors import InputError
from lifetest.jobs.job import Job
from lifetest.montecarlo.designs import Design, without_count
from lifetest.montecarlo.shards import Shard, batches_of_part, counts_of
from lifetest.montecarlo.storage import Outcome, save_outcomes
from lifetest.montecarlo.streams import stream
from lifetest.montecarlo.tally import MOST_KEPT, Tally
from lifetest.storage.atomic import replacing
from lifetest.storage.records import write_records


def run(job: Job) -> None:
    """Run the part that the output names, or gather all parts."""
    name, ending = job.outputs[0].stem, job.outputs[0].suffix
    if name not in job.params["settings"]:
        raise InputError(f"the simulation {name} needs the settings of that name among its params")
    section = job.params["settings"][name]
    designs = list(map(without_count, section["designs"]))
    counts = counts_of(section, job.params["shards"]["scale"])
    if ending.startswith(".part"):
        _simulate(job, designs, counts, int(ending.removeprefix(".part")))
    else:
        _gather(job, designs, counts)


def _simulate(job: Job, designs: list[Design], counts: list[int], part: int) -> None:
    simulate, cut, output = job.bound(), job.params["shards"], job.outputs[0]

    def tallies_of(shard: Shard) -> dict[str, Tally]:
        rng = stream(cut["seed"], job.paper, output.stem, designs[shard.design], shard.number)
        fresh = rng.bit_generator.state
        tallies = simulate(designs[shard.design], shard.size, rng)
        _require_tallies(tallies, job)
        if rng.bit_generator.state == fresh and _vary(tallies) and not _spawned(rng):
            raise InputError(
                f"{job.params['function']} drew nothing from its argument rng, so the seed "
                "would not decide the result: use rng in place of np.random"
            )
        for name, tally in tallies.items():  # the earlier shards may hold all that the merge keeps
            if (
                tally.kept is not None
                and shard.number * min(tally.kept.shape[-1], cut["size"]) >= MOST_KEPT
            ):
                tallies[name] = dataclasses.replace(tally, kept=None)
        return tallies

    # Merging as many shards as the scale keeps the parts, together, at their size at scale 1.
    batches = batches_of_part(counts, cut["size"], part, cut["parts"], math.ceil(cut["scale"]))
    with replacing(output) as partial, partial.open("wb") as file:
        for batch in batches:
            pickle.dump((batch[0].design, functools.reduce(_merged, map(tallies_of, batch))), file)


def _merged(ours: dict[str, Tally], more: dict[str, Tally]) -> dict[str, Tally]:
    return ours | {
        name: ours[name].merge(new) if name in ours else new for name, new in more.items()
    }


def _require_tallies(returned: object, job: Job) -> None:
    values = list(returned.values()) if isinstance(returned, dict) else []
    if not values or not all(isinstance(value, Tally) for value in values):
        raise InputError(f"{job.params['function']} must return {{name: Tally.of(values), ...}}")


def _vary(tallies: dict[str, Tally]) -> bool:
    return any(np.any(tally.sd > 1e-9 * np.abs(tally.mean)) for tally in tallies.values())


def _spawned(rng: np.random.Generator) -> bool:
    return bool(getattr(rng.bit_generator.seed_seq, "n_children_spawned", 0))


def _gather(job: Job, designs: list[Design], counts: list[int]) -> None:
    merged: list[dict[str, Tally]] = [{} for _ in designs]
    for part in job.inputs:
        for design, tallies in _shards_in(part):
            merged[design] = _merged(merged[design], tallies)
    outcomes = list(map(Outcome, designs, counts, merged))
    tallies_path, record_path = job.outputs
    with replacing(tallies_path) as partial, partial.open("wb") as file:
        save_outcomes(outcomes, file)
    record = [
        {
            "design": _described(outcome),
            "asked": outcome.replications,
            "used": outcome.replications - outcome.failed,
            "failed": outcome.failed,
        }
        for outcome in outcomes
    ]
    write_records(record_path, list(record[0]), record)


def _shards_in(part: Path) -> Iterator[tuple[int, dict[str, Tally]]]:
    with part.open("rb") as file:
        while file.peek(1):
            yield pickle.load(file)


def _described(outcome: Outcome) -> str:
    return ";".join(
        f"{name}={value if isinstance(value, str) else json.dumps(value)}"
        for name, value in outcome.design.items()
    )
