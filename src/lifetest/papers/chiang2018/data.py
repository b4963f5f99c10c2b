"""Reading the data of the paper's three examples."""

from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.chiang2018.designs import scheme_of


class LifetimeFile(NamedTuple):
    """A data file, its column of lifetimes, and what kind of units were tested."""

    name: str
    column: str
    units_tested: str


LIFETIME_FILES = {
    "example1": LifetimeFile("airplane_components.csv", "hours", "airplane components"),
    "example2": LifetimeFile("ball_bearings.csv", "million_revolutions", "ball bearings"),
}
FORCES_FILE = "pull_off_force.csv"  # Example 3


def read_example(job: Inputs, example: str) -> tuple[Floats, Scheme]:
    """Return the observed log lifetimes of Example 1 or 2, and their censoring scheme."""
    file = LIFETIME_FILES[example]
    scheme = scheme_of(job.settings["examples"][example])
    lifetimes = job.lifetimes(file.name, file.column)
    return np.log(first_failures(lifetimes, scheme, job.path(file.name))), scheme


def read_forces(job: Inputs) -> dict[str, Floats]:
    """Return the pull-off forces of each experimental run of Example 3."""
    runs: dict[str, list[float]] = {}
    for row in job.data(FORCES_FILE):
        runs.setdefault(row["run"], []).append(row.number("force_lb"))
    return {run: np.array(forces) for run, forces in runs.items()}


def first_failures(values: Floats, scheme: Scheme, source: object) -> Floats:
    """Return the r smallest values, which a Type II test observes, in increasing order.

    If there are fewer than r values or more than n, an InputError names the `source`.
    """
    if not scheme.last <= len(values) <= scheme.n:
        raise InputError(
            f"{source}: {len(values)} values, where r = {scheme.last} and n = {scheme.n} are set"
        )
    return np.sort(values)[: scheme.last]
