"""The data of the two examples: simulated lifetimes (Table 5), and four planes' failures (Table 9).

In our copy of the paper, population 3 of Table 5 repeats population 2. The variant `recovered`
draws all four again, from the generator and seed that give the other three (finding wu2011-2).
The variant `repaired` takes only population 3 from that draw.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.papers.wu2011.designs import RECOVERED, REPAIRED


class GroupedTimesFile(NamedTuple):
    """A data file with a row for each time, and the names of its columns."""

    name: str
    group_column: str
    order_column: str
    time_column: str


EXAMPLE_FILES = {
    1: GroupedTimesFile("table05_simulated.csv", "population", "rank", "lifetime"),
    2: GroupedTimesFile("table09_planes.csv", "plane", "rank", "hours"),
}
_PLANE_RECORDS = GroupedTimesFile("planes_full_record.csv", "plane", "order", "hours")

_LOST_POPULATION = slice(2, 3)  # the third row of Example 1's samples

# The "minimal standard" generator steps from the state x to 16807 x mod (2³¹ - 1).
MULTIPLIER = 16807
MODULUS = 2**31 - 1


def example_samples(job: Inputs, example: int, variant: str = STATED) -> Floats:
    """Return the uncensored samples of Example 1 or 2, with a sorted row for each group."""
    if variant == RECOVERED:
        return generate_samples(job.settings["recovered"])
    if variant == REPAIRED:
        samples = example_samples(job, example)
        samples[_LOST_POPULATION] = example_samples(job, example, RECOVERED)[_LOST_POPULATION]
        return samples
    file = EXAMPLE_FILES[example]
    groups = _read_groups(job, file)
    sizes = [len(times) for times in groups]
    if len(set(sizes)) > 1:
        path = job.path(file.name)
        raise InputError(f"{path}: each {file.group_column} needs as many rows, not {sizes}")
    return np.sort(groups)


def plane_records(job: Inputs) -> list[Floats]:
    """Return all of each plane's times between failures, in the order of their occurrence."""
    return _read_groups(job, _PLANE_RECORDS)


def generate_samples(section: Mapping[str, Any]) -> Floats:
    """Draw sorted samples of lifetimes μ - θ ln(1 - U), with U from the minimal standard generator.

    The section gives the `seed`, the `scale` θ, the size `n`, and the `locations` μ of the groups,
    which are drawn one after the other.
    """
    locations, n = np.array(section["locations"]), section["n"]
    states = [
        section["seed"] * pow(MULTIPLIER, step, MODULUS) % MODULUS
        for step in range(1, len(locations) * n + 1)
    ]
    uniforms = np.reshape(states, (len(locations), n)) / MODULUS
    return np.sort(locations[:, None] - section["scale"] * np.log1p(-uniforms))


def _read_groups(job: Inputs, file: GroupedTimesFile) -> list[Floats]:
    name, group, order, time = file
    groups: dict[float, dict[float, float]] = {}
    for row in job.data(name):
        times = groups.setdefault(row.number(group), {})
        if row.number(order) in times:
            raise InputError(f"{row.place}: {group} {row[group]} has {order} {row[order]} twice")
        times[row.number(order)] = row.number(time)

    ordered = []
    for _, times in sorted(groups.items()):
        ordered.append(np.array([times[position] for position in sorted(times)]))
    return ordered
