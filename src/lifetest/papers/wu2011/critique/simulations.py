"""Our own simulations of the intervals' coverage.

Each takes one design, draws `size` life tests at θ = 1 and returns tallies by name. The tests are
drawn with all locations 0. Moving a group's location moves its estimate by as much and changes
nothing else, so the same tests serve for any true locations.
"""

import dataclasses
import itertools

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.comparison.critical_values import critical_value
from lifetest.methods.comparison.intervals import LocationComparison, compare_locations
from lifetest.methods.comparison.simulation import draw_groups
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.wu2011.data import plane_records
from lifetest.papers.wu2011.designs import PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of

# In units of θ. No estimate errs by so much, so the worst and best group are always identified.
_LARGE_DISTANCE = 100.0


def coverage(keys: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how often the method is right when the locations are 0, δ, 2δ, and so on.

    Each tally has an entry for each δ in the setting `steps`. "covers" counts the tests in which
    all intervals hold, "selects" those in which the subsets contain the extreme groups, and "both"
    those in which the two happen together.
    """
    design = PopulationDesign.of(keys)
    section = job.settings["coverage"]
    estimator = estimator_of(design, keys["method"])
    target = keys["target"]
    d = critical_value(estimator, groups=design.k, level=section["level"], target=target)
    samples = draw_groups(design.scheme, design.k, size, rng=rng)
    at_zero = LocationComparison.of(samples, estimator, d, target=target)

    covers, selects = np.empty((2, size, len(section["steps"])), dtype=bool)
    for column, step in enumerate(section["steps"]):
        locations = step * np.arange(design.k, dtype=float)
        comparison = _shift_locations(at_zero, locations)
        covers[:, column] = comparison.covers(locations)
        selects[:, column] = comparison.selects(locations)
    return {
        "covers": Tally.of(covers),
        "selects": Tally.of(selects),
        "both": Tally.of(covers & selects),
    }


def trimming(keys: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the joint coverage when longer records are trimmed to their n smallest values.

    This is what seems to have happened to the data of Example 2 (finding wu2011-7). Each simulated
    record is as long as one plane's, and the estimator is the BLUE. In the tally "<i> <j>", plane i
    is by far the worst and plane j by far the best. The tally "whole" is for true samples of n.
    """
    design = PopulationDesign.of(keys)
    level = job.settings["trimming"]["level"]
    lengths = [len(record) for record in plane_records(job)]
    if len(lengths) != design.k or min(lengths) < design.n:
        raise InputError(
            f"trimming: k = {design.k}, n = {design.n} do not fit records of {lengths}"
        )

    def simulate(record_lengths: list[int]) -> LocationComparison:
        # The observed ranks come from the whole record, but the analysis takes n for its length.
        ranks = design.scheme.ranks
        groups = [draw_hazards(Scheme(length, ranks), size, rng=rng) for length in record_lengths]
        return compare_locations(np.stack(groups, axis=1), design.scheme, level=level)

    def joint_coverage(at_zero: LocationComparison, worst: int, best: int) -> Tally:
        locations = np.zeros(design.k)
        locations[worst] = -_LARGE_DISTANCE
        locations[best] = _LARGE_DISTANCE
        return Tally.of(_shift_locations(at_zero, locations).covers(locations))

    trimmed = simulate(lengths)
    untrimmed = simulate([design.n] * design.k)
    tallies = {"whole": joint_coverage(untrimmed, worst=0, best=1)}
    for worst, best in itertools.permutations(range(design.k), 2):
        tallies[f"{worst + 1} {best + 1}"] = joint_coverage(trimmed, worst, best)
    return tallies


def _shift_locations(comparison: LocationComparison, shifts: Floats) -> LocationComparison:
    return dataclasses.replace(comparison, locations=comparison.locations + shifts)
