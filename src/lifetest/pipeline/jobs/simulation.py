"""A simulation: each part runs its shards, then one job merges them in bounded memory."""

import json
import math
import pickle

from lifetest.errors import InputError
from lifetest.files.atomic import replacing
from lifetest.files.records import write_records
from lifetest.montecarlo.designs import Design, without_count
from lifetest.montecarlo.shards import batches_of_part, counts_of
from lifetest.montecarlo.simulation import Simulation, Tallies, merged
from lifetest.montecarlo.storage import Outcome, save_outcomes
from lifetest.pipeline.jobs.job import Job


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
    cut, output = job.params["shards"], job.outputs[0]
    simulation = Simulation(
        job.bound(), job.params["function"], cut["seed"], job.paper, output.stem
    )
    # Merging as many shards as the scale keeps the parts, together, at their size at scale 1.
    batches = batches_of_part(counts, cut["size"], part, cut["parts"], math.ceil(cut["scale"]))
    with replacing(output) as partial, partial.open("wb") as file:
        for shards in batches:
            pickle.dump((shards[0].design, simulation.run(designs[shards[0].design], shards)), file)


def _gather(job: Job, designs: list[Design], counts: list[int]) -> None:
    totals: list[Tallies] = [{} for _ in designs]
    for part in job.inputs:
        with part.open("rb") as file:
            while file.peek(1):
                design, tallies = pickle.load(file)
                totals[design] = merged(totals[design], tallies)
    outcomes = list(map(Outcome, designs, counts, totals))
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


def _described(outcome: Outcome) -> str:
    return ";".join(
        f"{name}={value if isinstance(value, str) else json.dumps(value)}"
        for name, value in outcome.design.items()
    )
