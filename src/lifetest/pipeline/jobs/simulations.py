"""The jobs that do the heavy computing: simulations, and deterministic calculations.

A simulation's shards are spread over several jobs, called parts. One more job merges the parts, in
bounded memory.
"""

import json
import math
import pickle

import numpy as np

from lifetest.errors import InputError
from lifetest.files.atomic import replacing
from lifetest.files.records import write_records
from lifetest.montecarlo.designs import Design, without_count
from lifetest.montecarlo.outcomes import Outcome, save_outcomes
from lifetest.montecarlo.shards import batches_of_part, replication_counts
from lifetest.montecarlo.simulation import Simulation, Tallies, merge_tallies
from lifetest.pipeline.jobs.job import Job


def calculation(job: Job) -> None:
    """Store the arrays that the function returns, for several later rules to share."""
    arrays = job.function()()
    with replacing(job.outputs[0]) as partial, partial.open("wb") as file:
        np.savez(file, allow_pickle=False, **arrays)


def simulation(job: Job) -> None:
    """Run the part that the output names, or merge all parts."""
    name, suffix = job.outputs[0].stem, job.outputs[0].suffix
    if name not in job.params["settings"]:
        raise InputError(f"the simulation {name} needs the settings of that name among its params")
    section = job.params["settings"][name]
    designs = list(map(without_count, section["designs"]))
    counts = replication_counts(section, job.params["shards"]["scale"])
    if suffix.startswith(".part"):
        _run_part(job, designs, counts, int(suffix.removeprefix(".part")))
    else:
        _merge_parts(job, designs, counts)


def _run_part(job: Job, designs: list[Design], counts: list[int], part: int) -> None:
    sharding, output = job.params["shards"], job.outputs[0]
    runner = Simulation(
        job.function(), job.params["function"], sharding["seed"], job.paper, output.stem
    )
    # Merging as many shards as the scale keeps the parts, together, at their size at scale 1.
    batches = batches_of_part(
        counts, sharding["size"], part, sharding["parts"], math.ceil(sharding["scale"])
    )
    with replacing(output) as partial, partial.open("wb") as file:
        for shards in batches:
            pickle.dump((shards[0].design, runner.run(designs[shards[0].design], shards)), file)


def _merge_parts(job: Job, designs: list[Design], counts: list[int]) -> None:
    totals: list[Tallies] = [{} for _ in designs]
    for part in job.inputs:
        with part.open("rb") as file:
            while file.peek(1):
                design, tallies = pickle.load(file)
                totals[design] = merge_tallies(totals[design], tallies)
    outcomes = list(map(Outcome, designs, counts, totals))
    tallies_path, record_path = job.outputs
    with replacing(tallies_path) as partial, partial.open("wb") as file:
        save_outcomes(outcomes, file)
    record = [
        {
            "design": _design_text(outcome),
            "asked": outcome.replications,
            "used": outcome.replications - outcome.failed,
            "failed": outcome.failed,
        }
        for outcome in outcomes
    ]
    write_records(record_path, list(record[0]), record)


def _design_text(outcome: Outcome) -> str:
    return ";".join(
        f"{name}={value if isinstance(value, str) else json.dumps(value)}"
        for name, value in outcome.design.items()
    )
