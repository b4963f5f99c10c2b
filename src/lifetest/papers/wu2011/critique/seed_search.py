"""The search for the seed behind Example 1's samples, among all seeds of the generator in `data`.

Only population 1 is used in the search, so the other populations are independent checks.
"""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.wu2011.data import MODULUS, MULTIPLIER, example_samples, generate_samples

_TOLERANCE = 0.0005 + 1e-6  # for rounding to three decimals, and for single precision


def recovered_seed(job: Inputs) -> Table:
    """Set each population of Table 5 beside the sample from every seed that gives population 1."""
    section = job.settings["recovered"]
    printed_samples = example_samples(job, 1)
    cells = []
    for seed in find_seeds(printed_samples[0], section["locations"][0], section["scale"]):
        pairs = zip(printed_samples, generate_samples({**section, "seed": seed}), strict=True)
        for population, (printed, drawn) in enumerate(pairs, start=1):
            keys = {"seed": seed, "population": population}
            cells += [
                Cell(keys, "least printed", printed.min()),
                Cell(keys, "least drawn", drawn.min()),
                Cell(keys, "largest difference", abs(printed - drawn).max()),
            ]
    if not cells:
        cells = [Cell({"seed": "none", "population": 1}, "least printed", printed_samples[0].min())]
    title = "Table 5 beside the sample from every seed that gives its population 1"
    return Table(Layout(["seed", "population"], ["quantity"], title, formats=".4f"), cells)


def find_seeds(times: Floats, location: float, scale: float) -> list[int]:
    """Return every seed whose first n lifetimes, once sorted, round to the n given ones.

    There is no need to try all 2³¹ - 2 seeds. The largest lifetime confines one state of the
    generator to a narrow range. It may have been any of the n draws, so each state in the range is
    stepped back 1 to n times, which gives the only seeds that are possible.

    Parameters
    ----------
    times
        One sample, rounded to three decimals.
    location, scale
        The parameters of the exponential distribution from which it was drawn.

    Examples
    --------
    >>> (times,) = generate_samples({"seed": 3926, "locations": [2], "scale": 2, "n": 24})
    >>> find_seeds(times.round(3), location=2, scale=2)
    [3926]
    """
    times = np.sort(times)
    exponents = (location - times[-1] + np.array([_TOLERANCE, -_TOLERANCE])) / scale
    lowest, highest = -np.expm1(exponents) * MODULUS
    states_of_largest = np.arange(max(int(lowest), 1), min(int(highest) + 1, MODULUS))

    candidates = []
    for draw in range(1, len(times) + 1):
        seeds = states_of_largest * pow(MULTIPLIER, -draw, MODULUS) % MODULUS
        candidates.append(_seeds_drawing_only(times, seeds, location, scale))

    # A candidate may still draw one of the times twice, and miss another.
    matches = []
    for seed in np.unique(np.concatenate(candidates)).tolist():
        section = {"seed": seed, "locations": [location], "scale": scale, "n": len(times)}
        if (abs(generate_samples(section) - times) <= _TOLERANCE).all():
            matches.append(seed)
    return matches


def _seeds_drawing_only(times: Floats, seeds: Integers, location: float, scale: float) -> Integers:
    """Keep the seeds whose first n lifetimes each round to one of the n sorted times."""
    states = seeds
    for _ in range(len(times)):
        states = states * MULTIPLIER % MODULUS
        drawn = location - scale * np.log1p(-states / MODULUS)
        nearest = times[np.searchsorted(times[:-1], drawn - _TOLERANCE)]
        keep = abs(nearest - drawn) <= _TOLERANCE
        seeds, states = seeds[keep], states[keep]
    return seeds
