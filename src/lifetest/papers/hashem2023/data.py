"""The data of the paper's two examples, and the fit to the 60 capacitors behind the second."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ramp_stress_ml import RampFit, fit_ramp_stress
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior
from lifetest.methods.ranked_sets.sampling import RankedSample, measured_units

TimesByStress = dict[float, Floats]  # each group's sorted times, by its stress constant d

EXAMPLE_FILES = {
    "simulated": "table01_simulated_srs.csv",
    "capacitors": "table03_capacitor_srs.csv",
}
SET_SIZE = 5


def read_ranked_set_samples(job: Inputs, example: str) -> Floats:
    """Return an example's ranked set samples, a row for each group.

    The file lists all units of all sets. The sample takes the j-th smallest of set j.
    """
    file_name = EXAMPLE_FILES[example]
    groups = len(job.settings["examples"][example]["stress"])
    time_by_index = {}
    for row in job.data(file_name):
        index = tuple(row.number(column) - 1 for column in ("p", "set", "rank"))
        time_by_index[index] = row.number("time")
    shape = (groups, SET_SIZE, SET_SIZE)
    indices = list(np.ndindex(shape))
    if set(time_by_index) != set(indices):
        raise InputError(
            f"{job.path(file_name)}: expected a time for each of {groups} groups p, "
            f"{SET_SIZE} sets and {SET_SIZE} ranks"
        )
    return measured_units(np.reshape([time_by_index[index] for index in indices], shape))


def example_experiment(job: Inputs, example: str, m: int) -> Experiment:
    """Return an example's samples, each censored at its m-th failure, with the example's prior."""
    settings = job.settings["examples"][example]
    times_by_group = read_ranked_set_samples(job, example)
    samples = [
        RankedSample.of(np.sort(times)[:m], stress, SET_SIZE)
        for times, stress in zip(times_by_group, settings["stress"], strict=True)
    ]
    return Experiment(samples, LomaxPrior(*settings["prior"]), settings["ramp_power"])


def read_capacitors(job: Inputs) -> tuple[TimesByStress, float]:
    """Return the lifetimes of each group of capacitors, and the power c of time in the stress."""
    rows = job.data("capacitors.csv")
    hours = job.lifetimes("capacitors.csv", "hours")
    powers = {row.number("c") for row in rows}
    if len(powers) != 1:
        raise InputError(f"{job.path('capacitors.csv')}: all rows must have the same c")
    stress = np.array([row.number("d") for row in rows])
    groups = {d: np.sort(hours[stress == d]) for d in np.unique(stress)}
    return groups, powers.pop()


def fit_capacitors(job: Inputs) -> tuple[TimesByStress, RampStress]:
    """Return the capacitors' lifetimes, and the model fitted to them by maximum likelihood."""
    groups, ramp_power = read_capacitors(job)
    fit = fit_complete_groups(groups, ramp_power)
    fit.require_converged()
    return groups, fit.model


def fit_complete_groups(groups: TimesByStress, ramp_power: float) -> RampFit:
    """Fit uncensored groups by maximum likelihood: one test, or a batch with a row for each."""
    group_sizes = [times.shape[-1] for times in groups.values()]
    stress = np.repeat(list(groups), group_sizes)
    data = Observations.type_two(np.hstack(list(groups.values())), len(stress))
    return fit_ramp_stress(data, stress, ramp_power)
