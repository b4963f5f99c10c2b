"""The computations of demo. Replace this made-up study with your paper's.

It draws n lifetimes from the exponential distribution with mean 1. It measures the bias of the
estimated failure rate, and how often the usual 95% interval for the mean covers the truth.
"""

import numpy as np

from lifetest import Cell, Layout, Table, Tally


def simulate(design, size, rng, job):
    """Run `size` replications of one design, with `rng` as the only source of randomness."""
    n = design["n"]
    times = rng.standard_exponential((size, n))
    mean = times.mean(axis=1)
    margin = 1.96 * times.std(axis=1, ddof=1) / np.sqrt(n)
    # One value for each replication. A NaN marks a failed one, which is counted and reported.
    return {"bias": Tally.of(1 / mean - 1), "coverage": Tally.of(abs(mean - 1) <= margin)}


def table01(job):
    """Return the paper's Table 1, with our standard errors and those of the printed values."""
    printed_runs = job.settings["study"]["paper_replications"]
    cells = [
        Cell(outcome.design, quantity, tally.mean, se=tally.se, se_paper=tally.se_at(printed_runs))
        for outcome in job.simulation("study")
        for quantity, tally in outcome.tallies.items()
    ]
    title = "Table 1. Bias of the estimated rate, and coverage of the interval for the mean"
    return Table(Layout(rows=["n"], columns=["quantity"], title=title, formats=".3f"), cells)
