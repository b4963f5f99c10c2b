"""The search for the seed of Example 1's sample, among all seeds of its generator."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.wu2011.data import MODULUS, MULTIPLIER, regenerate, sample

_HALF_UNIT = 0.0005 + 1e-6  # three decimals, and single precision


def seeds_giving(times: Floats, location: float, scale: float) -> list[int]:
    """Return every seed whose first n lifetimes, once sorted, round to the n given.

    The largest lifetime confines one state to a narrow range. Each state in it is stepped back to
    each place that it could have in the sample.
    """
    times = np.sort(times)
    low, high = -np.expm1((location - times[-1] + np.array([1, -1]) * _HALF_UNIT) / scale) * MODULUS
    candidates, found = np.arange(max(int(low), 1), min(int(high) + 1, MODULUS)), []
    for place in range(1, len(times) + 1):
        seeds = states = candidates * pow(MULTIPLIER, -place, MODULUS) % MODULUS
        for _ in times:
            states = states * MULTIPLIER % MODULUS
            drawn = location - scale * np.log1p(-states / MODULUS)
            nearest = times[np.searchsorted(times[:-1], drawn - _HALF_UNIT)]
            fits = abs(nearest - drawn) <= _HALF_UNIT
            seeds, states = seeds[fits], states[fits]
        found.append(seeds)
    section = {"locations": [location], "scale": scale, "n": len(times)}
    return [
        seed
        for seed in np.unique(np.concatenate(found)).tolist()
        if (abs(regenerate(section | {"seed": seed}) - times) <= _HALF_UNIT).all()
    ]


def recovered_seed(job: Inputs) -> Table:
    """Search with population 1 alone, and compare each population with what the seeds give."""
    section, printed = job.settings["recovered"], sample(job, 1)
    seeds = seeds_giving(printed[0], section["locations"][0], section["scale"])
    cells = []
    for seed in seeds:
        pairs = zip(printed, regenerate({**section, "seed": seed}), strict=True)
        for number, (own, drawn) in enumerate(pairs, start=1):
            columns = {
                "least printed": own.min(),
                "least drawn": drawn.min(),
                "largest difference": abs(own - drawn).max(),
            }
            cells += [Cell({"seed": seed, "population": number}, *pair) for pair in columns.items()]
    title = "Table 5 beside the sample from every seed that gives its population 1"
    cells = cells or [Cell({"seed": "none", "population": 1}, "least printed", printed[0].min())]
    return Table(Layout(["seed", "population"], ["quantity"], title, "", ".4f"), cells)
