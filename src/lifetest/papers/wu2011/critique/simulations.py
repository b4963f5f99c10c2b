"""One shard of each simulation that checks the intervals' coverage."""

import dataclasses
import itertools

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.comparison.critical_values import critical_value
from lifetest.methods.comparison.intervals import Comparison, compare_locations
from lifetest.methods.comparison.simulation import draw_groups
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally
from lifetest.papers.wu2011.data import plane_records
from lifetest.papers.wu2011.designs import Design
from lifetest.papers.wu2011.simulations import Keys
from lifetest.papers.wu2011.variants import estimator

_FAR = 100.0  # scales: no estimate strays so far, so the extremes are never mistaken


def coverage(keys: Keys, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally, for each step between locations, how often the intervals and subsets are right."""
    design, section = Design.of(keys), job.settings["coverage"]
    scale, target = estimator(design, keys["method"]), keys["target"]
    factor = critical_value(scale, groups=design.k, level=section["level"], target=target)
    samples = draw_groups(design.scheme, design.k, size, rng=rng)
    centred = Comparison.of(samples, scale, factor, target=target)
    covers, selects = np.empty((2, size, len(section["steps"])), dtype=bool)
    for column, step in enumerate(section["steps"]):
        truth = step * np.arange(design.k, dtype=float)
        moved = dataclasses.replace(centred, locations=centred.locations + truth)
        covers[:, column], selects[:, column] = moved.covers(truth), moved.selects(truth)
    outcomes = {"covers": covers, "selects": selects, "both": covers & selects}
    return {name: Tally.of(flags) for name, flags in outcomes.items()}


def trimming(keys: Keys, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the BLUE's joint coverage with the locations far apart, as "whole" and "worst best".

    In "whole" each group is a true sample of n. Otherwise it is the n smallest of as many values
    as its plane has, and the name says which planes are in truth the worst and the best.
    """
    design, level = Design.of(keys), job.settings["trimming"]["level"]
    lengths = [len(record) for record in plane_records(job)]
    if len(lengths) != design.k or min(lengths) < design.n:
        raise InputError(
            f"trimming: k = {design.k}, n = {design.n} do not fit records of {lengths}"
        )

    def compared(sizes: list[int]) -> Comparison:
        groups = [draw_hazards(Scheme(n, design.scheme.ranks), size, rng=rng) for n in sizes]
        return compare_locations(np.stack(groups, axis=1), design.scheme, level=level)

    def covered(centred: Comparison, worst: int, best: int) -> Tally:
        truth = np.zeros(design.k)
        truth[[worst, best]] = -_FAR, _FAR
        moved = dataclasses.replace(centred, locations=centred.locations + truth)
        return Tally.of(moved.covers(truth))

    trimmed = compared(lengths)
    return {"whole": covered(compared([design.n] * design.k), 0, 1)} | {
        f"{worst + 1} {best + 1}": covered(trimmed, worst, best)
        for worst, best in itertools.permutations(range(design.k), 2)
    }
