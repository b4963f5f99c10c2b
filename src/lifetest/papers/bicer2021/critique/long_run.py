"""A much longer run of the paper's simulation, for the claims that the usual run leaves undecided.

A bias is small beside its Monte Carlo error, so comparing two biases takes many replications. Only
the target `evidence` makes this run.
"""

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.audit.claims import Decision, Tendency
from lifetest.audit.placeholders import span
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
    cells = []
    for name in COMPARED:
        tendency = study.tendency(name)
        decision = Decision.on_most(tendency)
        values = {
            "verdict": decision.verdict,
            "why_undecided": decision.why_undecided or "-",
            "borderline": "yes" if decision.borderline else "no",
            "comparisons": tendency.comparisons,
            "supporting": tendency.supporting,
            "opposing": tendency.opposing,
        }
        cells += [Cell({"claim": name}, quantity, value) for quantity, value in values.items()]
    replications = span((outcome.replications for outcome in outcomes), ",.0f")
    labels = {
        "why_undecided": "why undecided",
        "supporting": "clearly for",
        "opposing": "clearly against",
    }
    layout = Layout(
        rows=["claim"],
        columns=["quantity"],
        title=f"The claims on the simulation, with {replications} replications of each setting",
        note=f"Each claim is decided by the same rule as in the usual run. {Tendency.RULE}",
        formats=".0f",
        labels=STATEMENTS | labels,
    )
    return Table(layout, cells)
