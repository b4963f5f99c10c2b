"""The data of the two examples, and the 60 capacitors behind the second."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior
from lifetest.methods.ranked_sets.sampling import RankedSample, measured_units

Groups = dict[float, Floats]  # sorted times, by the constant d

FILES = {"simulated": "table01_simulated_srs.csv", "capacitors": "table03_capacitor_srs.csv"}
SET_SIZE = 5


def measured(job: Inputs, example: str) -> Floats:
    """Return an example's ranked set sample, with a row for each group."""
    groups = len(job.settings["examples"][example]["stress"])
    times = {
        tuple(row.number(key) - 1 for key in ("p", "set", "rank")): row.number("time")
        for row in job.data(FILES[example])
    }
    places = list(np.ndindex(groups, SET_SIZE, SET_SIZE))
    if set(times) != set(places):
        raise InputError(
            f"{job.path(FILES[example])}: expected a time for each of {groups} groups p, "
            f"{SET_SIZE} sets and {SET_SIZE} ranks"
        )
    return measured_units(np.reshape([times[at] for at in places], (groups, SET_SIZE, SET_SIZE)))


def experiment_of(job: Inputs, example: str, seen: int) -> Experiment:
    """Return an example's ordered ranked set samples, censored after so many failures."""
    settings = job.settings["examples"][example]
    samples = [
        RankedSample.of(np.sort(times)[:seen], stress, SET_SIZE)
        for times, stress in zip(measured(job, example), settings["stress"], strict=True)
    ]
    return Experiment(samples, LomaxPrior(*settings["prior"]), settings["ramp_power"])


def read_capacitors(job: Inputs) -> tuple[Groups, float]:
    """Return the hours of each group of capacitors, and the power c of their ramp."""
    rows, hours = job.data("capacitors.csv"), job.lifetimes("capacitors.csv", "hours")
    powers = {row.number("c") for row in rows}
    if len(powers) != 1:
        raise InputError(f"{job.path('capacitors.csv')}: all rows must have the same c")
    stress = np.array([row.number("d") for row in rows])
    return {d: np.sort(hours[stress == d]) for d in np.unique(stress)}, powers.pop()
