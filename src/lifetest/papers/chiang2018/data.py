"""The data of the three examples."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.chiang2018.designs import scheme_of

# The file, its column of lifetimes, and what was tested.
SOURCES = {
    "example1": ("airplane_components.csv", "hours", "airplane components"),
    "example2": ("ball_bearings.csv", "million_revolutions", "ball bearings"),
}
FORCES = "pull_off_force.csv"


def read_example(job: Inputs, example: str) -> tuple[Floats, Scheme]:
    """Return the seen log lifetimes of Example 1 or 2, and their scheme."""
    file, column, _ = SOURCES[example]
    scheme = scheme_of(job.settings["examples"][example])
    return np.log(smallest(job.lifetimes(file, column), scheme, job.path(file))), scheme


def read_forces(job: Inputs) -> dict[str, Floats]:
    """Return the pull-off forces of each run of Example 3."""
    runs: dict[str, list[float]] = {}
    for row in job.data(FORCES):
        runs.setdefault(row["run"], []).append(row.number("force_lb"))
    return {run: np.array(forces) for run, forces in runs.items()}


def smallest(values: Floats, scheme: Scheme, source: object) -> Floats:
    """Return the values that a Type II test would have seen, in increasing order."""
    if not scheme.last <= len(values) <= scheme.n:
        raise InputError(
            f"{source}: {len(values)} values, where r = {scheme.last} and n = {scheme.n} are set"
        )
    return np.sort(values)[: scheme.last]
