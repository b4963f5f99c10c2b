"""A much longer run of the paper's simulation, for the claims that the usual run leaves undecided.

A bias is small beside its Monte Carlo error, so comparing two biases takes many replications. Only
the target `evidence` makes this run.
"""

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Table
from lifetest.audit.long_run import long_run_table
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.bicer2021.critique.claims import STATEMENTS
from lifetest.papers.bicer2021.critique.comparisons import COMPARED, SimulatedStudy
from lifetest.papers.bicer2021.simulations import error_tallies, simulate_estimates
from lifetest.papers.bicer2021.variants import fit_stated_estimators


def long_run(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Simulate `size` samples for one α and n, and tally the errors of ML, LS and MSP alone."""
    shares = job.settings["long_run"]["proportions"]
    estimates = simulate_estimates(design, shares, size, rng, fit_stated_estimators)
    return error_tallies(estimates, design["alpha"], keep=False)


def long_run_claims(job: Inputs) -> Table:
    """Decide each claim that compares entries of Tables 1 to 6, on the long run."""
    outcomes = job.simulation("long_run")
    study = SimulatedStudy(outcomes, job.settings["long_run"]["proportions"])
    return long_run_table({name: study.tendency(name) for name in COMPARED}, STATEMENTS, outcomes)
