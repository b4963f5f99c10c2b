"""The parameters that the plug-in cells of Table 4 imply. They change no verdict."""

import functools
from collections.abc import Callable, Iterator

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.posterior import Experiment
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.critique.evidence import LAST_DIGIT, printed_table04
from lifetest.papers.hashem2023.data import experiment_of
from lifetest.papers.hashem2023.designs import BAYES
from lifetest.papers.hashem2023.predictors import plug_in
from lifetest.papers.hashem2023.variants import stated_law

_THETAS = np.linspace(0, 10, 20_001)
_TIED_RANGE = (0.5, 3.0)


def _plug_in_rows(job: Inputs) -> Iterator[tuple[dict[str, int], Experiment, dict[str, float]]]:
    """Yield the keys of each row of Table 4, its experiment, and its printed plug-in cells."""
    printed = printed_table04(job)
    for seen in job.settings["examples"]["seen"]:
        experiment = experiment_of(job, "capacitors", seen)
        for group, sample in enumerate(experiment.samples, start=1):
            for ahead in range(sample.running):
                row = {
                    quantity if predictor == "cpi" else predictor: value
                    for (m, p, s, predictor, quantity), value in printed.items()
                    if (m, p, s) == (seen, group, ahead + 1) and predictor not in BAYES
                }
                yield {"m": seen, "p": group, "s": ahead + 1}, experiment, row


def tied_parameters(job: Inputs) -> Table:
    """Tie λ to θ by equation 56, and solve an upper limit for θ only where no earlier θ serves."""
    level, cells = job.settings["examples"]["level"], []
    thetas: list[float] = []
    for keys, experiment, row in _plug_in_rows(job):
        misses = functools.partial(_tied_misses, experiment, keys, row, level)
        theta = next((t for t in thetas if max(map(abs, misses(t).values())) <= 1), None)
        held_out = list(row)
        if theta is None and (theta := _solve_upper(misses)) is not None:
            thetas.append(theta)
            held_out.remove("upper")
        agreeing = 0 if theta is None else sum(abs(misses(theta)[n]) <= 1 for n in held_out)
        found = {"theta": theta, "held_out": len(held_out), "agreeing": agreeing}
        cells += [Cell(keys, name, value) for name, value in found.items()]
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("quantity",),
        title="The values of θ that give the plug-in cells of Table 4, with λ = 1/(θ(e3 - 1))",
        note="Each value of θ is solved from the upper limit of the first row that needs it. "
        "All other cells check it, to one unit of the fourth decimal.",
        formats={"theta": ".6f", "held_out": ".0f", "agreeing": ".0f"},
        labels={"theta": "θ", "held_out": "cells that check it"},
    )
    return Table(layout, cells)


def _tied_misses(
    experiment: Experiment, keys: dict[str, int], row: dict[str, float], level: float, theta: float
) -> dict[str, float]:
    """Return how far a row's cells are from the print, in units of the fourth decimal."""
    model = RampStress(theta, -np.log(theta * (experiment.prior.e3 - 1)), experiment.ramp_power)
    found = plug_in(stated_law, model, experiment.samples[keys["p"] - 1], level)
    return {name: (found[name][0, keys["s"] - 1] - row[name]) / LAST_DIGIT for name in row}


def _solve_upper(misses: Callable[[float], dict[str, float]]) -> float | None:
    def miss(theta: float) -> float:
        return misses(theta).get("upper", np.nan)

    low, high = _TIED_RANGE
    return float(scipy.optimize.brentq(miss, low, high)) if miss(low) * miss(high) < 0 else None


def inversion(job: Inputs) -> Table:
    """Solve each row of Table 4 for the θ and λ that give its median and upper limit."""
    level, cells = job.settings["examples"]["level"], []
    for keys, experiment, row in _plug_in_rows(job):
        found = _invert(experiment, experiment.samples[keys["p"] - 1], keys["s"] - 1, row, level)
        cells += [Cell(keys, name, value) for name, value in found.items()]
    layout = Layout(
        rows=("m", "p", "s"),
        columns=("quantity",),
        title="The θ and λ that the plug-in cells of Table 4 imply",
        note="Solved from the median and the upper limit. The mean and the lower limit check them. "
        "Under equation 56 the product is 1.",
        formats={"theta": ".4f", "lambda": ".4e", "product": ".4f", "miss": ".5f"},
        labels={
            "theta": "θ",
            "lambda": "λ",
            "product": "θλ(e3 - 1)",
            "miss": "larger miss of mean and lower limit",
        },
    )
    return Table(layout, cells)


def _invert(
    experiment: Experiment, sample: RankedSample, ahead: int, row: dict[str, float], level: float
) -> dict[str, float | None]:
    # Under the stated law, the hazard that passes before a percentile is free of the parameters.
    def passed(model: RampStress, time: float) -> Floats:
        spent = model.cumulative_hazard(sample.last.item(), sample.stress)
        return model.cumulative_hazard(time, sample.stress) - spent

    unsolved = dict.fromkeys(("theta", "lambda", "product", "miss"))
    median, upper = row.get("cmp", np.nan), row.get("upper", np.nan)
    if not sample.last.item() < median < upper < 100 * sample.last.item():
        return unsolved
    any_model = find_posterior(experiment).mean()
    known = plug_in(stated_law, any_model, sample, level)
    to_median, to_upper = (passed(any_model, known[n][0, ahead]).item() for n in ("cmp", "upper"))
    unit = RampStress(_THETAS, 0.0, experiment.ramp_power)
    ratios = passed(unit, upper) / passed(unit, median)
    if not ratios[0] < to_upper / to_median < ratios[-1]:
        return unsolved
    theta = float(np.interp(to_upper / to_median, ratios, _THETAS))
    lambda_ = to_median / float(passed(RampStress(theta, 0.0, unit.ramp_power), median))
    implied = plug_in(
        stated_law, RampStress(theta, np.log(lambda_), unit.ramp_power), sample, level
    )
    miss = np.max([abs(implied[n][0, ahead] - row.get(n, np.nan)) for n in ("bup", "lower")])
    product = theta * lambda_ * (experiment.prior.e3 - 1)
    return {
        "theta": theta,
        "lambda": lambda_,
        "product": product,
        "miss": miss if miss >= 0 else None,
    }
