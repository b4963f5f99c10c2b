"""One shard of the simulation of `lifetest accelerated`. Tallies are named after the rank."""

import contextlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from lifetest.analysis.accelerated import accelerated
from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ramp_stress_ml import fit_ramp_stress
from lifetest.methods.prediction.ramp_stress import RampGroup, forecast_groups
from lifetest.methods.ranked_sets.sampling import draw_ranked_hazards
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.coverage.tails import later_misses, misses, tallied


def ramps(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how the intervals miss the next and the last failure, averaged over the groups."""
    settings = {**job.settings["common"], **job.settings["ramps"]}
    truth = RampStress(design["theta"], np.log(design["lambda"]), settings["ramp_power"])
    one_test = _ranked if design["sampling"] == "ranked set" else _ordinary
    found = np.full((size, 2, 2), np.nan)
    for row in range(size):
        with contextlib.suppress(InputError):  # a refusal counts as a failed replication
            found[row] = one_test(truth, design, settings, rng).mean(axis=0)
    return tallied({"next": found[:, 0], "last": found[:, 1]})


def _ordinary(
    truth: RampStress, design: Design, settings: Mapping[str, Any], rng: np.random.Generator
) -> Floats:
    n, stresses = design["n"], np.array(settings["stresses"], dtype=float)[:, None]
    lives = truth.from_hazard(draw_hazards(Scheme.complete(n), len(stresses), rng=rng), stresses)
    if "share" in design:
        stops = truth.from_hazard(-np.log1p(-design["share"]), stresses)
    else:
        stops = lives[:, [design["failures"] - 1]]
    failed = lives <= stops
    data = Observations.right_censored(np.minimum(lives, stops).ravel(), failed.ravel())
    fit = fit_ramp_stress(data, stresses.repeat(n), truth.ramp_power)
    fit.require_converged()
    counts = failed.sum(axis=1).tolist()
    if n in counts:
        raise InputError("nothing is left to predict")
    rows = zip(stresses.ravel(), counts, stops.ravel(), strict=True)
    groups = [RampGroup(stress, count, n - count, stop) for stress, count, stop in rows]
    draws, level = settings["bootstrap_draws"], settings["level"]
    found, _ = forecast_groups(fit.model, groups, level=level, draws=draws, rng=rng)
    chances = []
    for group, forecast in zip(groups, found, strict=True):
        spent = truth.cumulative_hazard([forecast.lower, forecast.upper], group.stress)
        further = spent - truth.cumulative_hazard(group.stopped, group.stress)
        ends = (1, group.running)
        chances.append([later_misses(further[:, k - 1], k, group.running) for k in ends])
    return np.array(chances)


def _ranked(
    truth: RampStress, design: Design, settings: Mapping[str, Any], rng: np.random.Generator
) -> Floats:
    n, seen, stresses = design["n"], design["failures"], np.array(settings["stresses"])
    lives = truth.from_hazard(draw_ranked_hazards(n, len(stresses), rng=rng), stresses[:, None])
    result = accelerated(
        {
            "time": lives[:, :seen].ravel(),
            "stress": stresses.repeat(seen),
            "group": np.arange(len(stresses)).repeat(seen),
        },
        ramp_power=truth.ramp_power,
        set_size=n,
        prior=settings["prior"],
        level=settings["level"],
    )
    found = [misses(lives[int(p.group), p.rank - 1], p.lower, p.upper) for p in result.predictions]
    return np.reshape(found, (len(stresses), -1, 2))[:, [0, -1]]
