"""The data of the two examples, and Example 1's sample drawn again from its generator."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.papers.wu2011.designs import ONE_WEIGHT, RECOVERED

# For each example: its file, the column of the groups, and that of the times.
SOURCES = {
    1: ("table05_simulated.csv", "population", "lifetime"),
    2: ("table09_planes.csv", "plane", "hours"),
}
AUTHORS_VARIANT = {1: RECOVERED, 2: ONE_WEIGHT}
MULTIPLIER, MODULUS = 16807, 2**31 - 1  # the "minimal standard" congruential generator


def sample(job: Inputs, example: int, variant: str = STATED) -> Floats:
    """Return an example's complete sorted samples, a row for each group."""
    if variant == RECOVERED:
        return regenerate(job.settings["recovered"])
    name, group, time = SOURCES[example]
    groups = _by_group(job, name, group, "rank", time)
    if len({len(times) for times in groups}) > 1:
        sizes = [len(times) for times in groups]
        raise InputError(f"{job.path(name)}: each {group} needs as many rows, not {sizes}")
    return np.sort(groups)


def plane_records(job: Inputs) -> list[Floats]:
    """Return all the intervals between failures of each plane, in time order."""
    return _by_group(job, "planes_full_record.csv", "plane", "order", "hours")


def regenerate(section: Mapping[str, Any]) -> Floats:
    """Draw n lifetimes μ - θ ln(1 - U) for each location in turn, and sort each group."""
    locations, n = np.array(section["locations"]), section["n"]
    states = [
        section["seed"] * pow(MULTIPLIER, step, MODULUS) % MODULUS
        for step in range(1, len(locations) * n + 1)
    ]
    uniforms = np.reshape(states, (len(locations), n)) / MODULUS
    return np.sort(locations[:, None] - section["scale"] * np.log1p(-uniforms))


def _by_group(job: Inputs, name: str, group: str, place: str, time: str) -> list[Floats]:
    groups: dict[float, dict[float, float]] = {}
    for row in job.data(name):
        times = groups.setdefault(row.number(group), {})
        if row.number(place) in times:
            raise InputError(f"{row.place}: {group} {row[group]} has {place} {row[place]} twice")
        times[row.number(place)] = row.number(time)
    return [np.array([times[at] for at in sorted(times)]) for _, times in sorted(groups.items())]
