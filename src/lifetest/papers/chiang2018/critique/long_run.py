"""A much longer run of Tables 1 and 2, for the claim that the usual run leaves undecided.

Only the target `evidence` makes this run.
"""

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Table
from lifetest.audit.claims import Tendency
from lifetest.audit.long_run import long_run_table
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.chiang2018.critique.comparisons import decreases
from lifetest.papers.chiang2018.simulations import measures_with_ml_fits
from lifetest.papers.chiang2018.variants import CANDIDATES, draw_samples


def long_run(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Simulate `size` samples of a design from each model, and tally the biases alone."""
    tallies = {}
    for truth in CANDIDATES:
        measures = measures_with_ml_fits(truth, design, *draw_samples(truth, design, size, rng))
        for name, values in measures.items():
            if name.endswith(" bias"):
                tallies[f"{truth.name} {name}"] = Tally.of(np.moveaxis(values, -1, 0))
    return tallies


def long_run_claims(job: Inputs) -> Table:
    """Decide on the long run whether the bias decreases as n increases."""
    outcomes, name = job.simulation("long_run"), "bias_decreases_with_n"
    tendency = Tendency.of(decreases(outcomes, "n", "bias"))
    return long_run_table({name: tendency}, {name: "The bias decreases as n increases."}, outcomes)
