"""One shard of each simulation of `lifetest predict`. Tallies are named "interval rank"."""

from collections import defaultdict

import numpy as np

from lifetest.analysis.predict import predict
from lifetest.analysis.predict_routes import MOST_SIMULATED, pivot_route
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.lifetimes import MODELS
from lifetest.methods.prediction.intervals import envelope
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.coverage.designs import scheme_of
from lifetest.studies.coverage.samples import Truth, draw
from lifetest.studies.coverage.tails import REFUSED, is_warned, later_misses, tallied

_RANKS = ("next", "last")


def pivots(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how the intervals of a test that ends at a failure miss the later ones.

    Where the command simulates a pivot, that one pivot serves all samples at once.
    """
    if "removed" in design or design["n"] > MOST_SIMULATED:
        return one_by_one(design, size, rng, job)
    common, scheme = job.settings["common"], scheme_of(design)
    truth, hazards = (
        Truth.named(design["truth"], common["truths"]),
        draw_hazards(scheme, size, rng=rng),
    )
    times, ranks, by_kind = truth.time(hazards), [scheme.last + 1, scheme.n], {}
    for kind, model in _models(design).items():
        if model != "auto":
            route = pivot_route(MODELS[model], times, scheme, "ml", ranks, level=common["level"])
            by_kind[kind] = [forecast.interval for forecast in route.forecasts]
    by_kind["auto"] = list(map(envelope, *by_kind.values()))
    found = {}
    for kind, intervals in by_kind.items():
        for name, ahead, interval in zip(_RANKS, (1, scheme.running), intervals, strict=True):
            further = truth.hazard(np.array([interval.lower, interval.upper])) - hazards[:, -1]
            found[f"{kind} {name}"] = later_misses(further, ahead, scheme.running).T
    return tallied(found) | {"warned": Tally.of(np.zeros(size))}


def one_by_one(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally the same by running the command on each sample; a refusal counts as failed."""
    common, found, warned = job.settings["common"], defaultdict(list), np.full(size, np.nan)
    truth = Truth.named(design["truth"], common["truths"])
    for row in range(size):
        drawn = draw(truth, design, rng)
        running = int(drawn.running[0])
        failed = design.get("failures", design["n"] - running)
        ranks = [failed + 1, failed + running]
        for kind, model in _models(design).items():
            try:
                result = predict(drawn.sample, rank=ranks, model=model, level=common["level"])
            except InputError:
                for name in _RANKS:
                    found[f"{kind} {name}"].append(np.array(REFUSED))
                continue
            for name, place in zip(_RANKS, (0, -1), strict=True):
                later = result.predictions[place]
                spent = truth.hazard(np.array([later.lower, later.upper, drawn.ages[0]]))
                pair = later_misses(spent[:2] - spent[2], later.rank - failed, running)
                found[f"{kind} {name}"].append(pair)
            if model == "auto":
                warned[row] = is_warned(result._cautions())
    return tallied(found) | {"warned": Tally.of(warned)}


def _models(design: Design) -> dict[str, str]:
    wrong = "lognormal" if design["truth"] == "weibull" else "weibull"
    return {"right": design["truth"], "wrong": wrong, "auto": "auto"}
