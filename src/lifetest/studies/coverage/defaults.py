"""One shard of the simulation of `lifetest fit` and `lifetest forecast`, with no flags."""

import functools
from collections import defaultdict

import numpy as np
from scipy import stats

from lifetest.analysis.fit import fit
from lifetest.analysis.forecast import forecast
from lifetest.analysis.headline import PARAMETER_CAUTION
from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.coverage.estimates import true_values
from lifetest.studies.coverage.samples import Drawn, Truth, draw
from lifetest.studies.coverage.tails import REFUSED, is_warned, misses, tallied

TRUTHS = ("weibull", "lognormal")


def defaults(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally, as "truth command quantity", the intervals that the two commands print."""
    common = job.settings["common"]
    tallies: dict[str, Tally] = {}
    for name in TRUTHS:
        truth, found, warned = Truth.named(name, common["truths"]), defaultdict(list), {}
        samples = [draw(truth, design, rng) for _ in range(size)]
        for command, run in (("fit", _fit), ("forecast", _forecast)):
            outcomes = [run(truth, drawn, common["level"]) for drawn in samples]
            warned[f"{name} {command} warned"] = Tally.of([said for _, said in outcomes])
            for pairs, _ in outcomes:
                for quantity, pair in pairs.items():
                    found[f"{name} {command} {quantity}"].append(pair)
        tallies |= tallied(found) | warned
    return tallies


def _fit(truth: Truth, drawn: Drawn, level: float) -> tuple[dict[str, Floats], float]:
    values = true_values(truth)
    found = dict.fromkeys(values, np.array(REFUSED))
    try:
        result = fit(drawn.sample, level=level)
    except InputError:
        return found, np.nan
    # The table of parameters has those of both models; only the true one's have true values.
    own = result[truth.model.name].intervals if truth.model.name in result.life_models else {}
    for label, (quantity, value) in values.items():
        if printed := result.life.get(label) or own.get(str(quantity)):
            found[label] = misses(value, printed.lower, printed.upper)
    return found, is_warned(set(result._headline.cautions()) - {PARAMETER_CAUTION})


def _forecast(truth: Truth, drawn: Drawn, level: float) -> tuple[dict[str, Floats], float]:
    horizon = float(drawn.ages[-1])
    try:
        result = forecast(drawn.sample, horizon=horizon, level=level)
    except InputError:
        return {"count": np.array(REFUSED)}, np.nan
    chances = -np.expm1(truth.hazard(drawn.ages) - truth.hazard(drawn.ages + horizon))
    cohorts = zip(drawn.running, chances, strict=True)
    law = functools.reduce(np.convolve, (stats.binom.pmf(range(n + 1), n, p) for n, p in cohorts))
    tails = law[: int(result.lower)].sum(), law[int(result.upper) + 1 :].sum()
    return {"count": np.array(tails)}, is_warned(result._cautions())
