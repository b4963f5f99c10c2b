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
from lifetest.studies.coverage.misses import miss_indicators, miss_probabilities, tally_coverage


def ramps(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how the intervals miss the next and the last failure, averaged over the groups."""
    settings = {**job.settings["common"], **job.settings["ramps"]}
    truth = RampStress(design["theta"], np.log(design["lambda"]), settings["ramp_power"])
    one_test = _ranked_set_test if design["sampling"] == "ranked set" else _ordinary_test
    tails = np.full((size, 2, 2), np.nan)
    for row in range(size):
        with contextlib.suppress(InputError):  # a refusal counts as a failed replication
            tails[row] = one_test(truth, design, settings, rng).mean(axis=0)
    return tally_coverage({"next": tails[:, 0], "last": tails[:, 1]})


def _ordinary_test(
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
    forecasts, _ = forecast_groups(fit.model, groups, level=level, draws=draws, rng=rng)
    probabilities = []
    for group, forecast in zip(groups, forecasts, strict=True):
        hazards = truth.cumulative_hazard([forecast.lower, forecast.upper], group.stress)
        hazard_limits = hazards - truth.cumulative_hazard(group.stopped, group.stress)
        next_and_last = (1, group.running)
        probabilities.append(
            [miss_probabilities(hazard_limits[:, k - 1], k, group.running) for k in next_and_last]
        )
    return np.array(probabilities)


def _ranked_set_test(
    truth: RampStress, design: Design, settings: Mapping[str, Any], rng: np.random.Generator
) -> Floats:
    n, failures, stresses = design["n"], design["failures"], np.array(settings["stresses"])
    lives = truth.from_hazard(draw_ranked_hazards(n, len(stresses), rng=rng), stresses[:, None])
    result = accelerated(
        {
            "time": lives[:, :failures].ravel(),
            "stress": stresses.repeat(failures),
            "group": np.arange(len(stresses)).repeat(failures),
        },
        ramp_power=truth.ramp_power,
        set_size=n,
        prior=settings["prior"],
        level=settings["level"],
    )
    pairs = [
        miss_indicators(lives[int(p.group), p.rank - 1], p.lower, p.upper)
        for p in result.predictions
    ]
    return np.reshape(pairs, (len(stresses), -1, 2))[:, [0, -1]]
