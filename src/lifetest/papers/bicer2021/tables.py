"""Tables 1 to 6."""

import itertools

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.bicer2021.designs import AS_RUN, ESTIMATORS, METHODS, QUANTITIES, as_run
from lifetest.papers.bicer2021.moments import Moments, evidently_run, labelled, pick


def errors(job: Inputs, table: str) -> Table:
    """Return one of Tables 1 to 6."""
    outcomes, entry = job.simulation("estimators"), job.settings["tables"][table]
    alpha, beta, runs = entry["alpha"], entry["beta"], job.settings["paper_replications"]
    stated, run = labelled(outcomes), evidently_run(outcomes)
    sizes = sorted(n for own_alpha, n in stated if own_alpha == alpha)
    cells = []
    for p, n in itertools.product(job.settings["estimators"]["proportions"], sizes):
        variants = {
            STATED: Moments.of(stated[alpha, n], p, beta),
            AS_RUN: Moments.of(run[alpha, n], p, entry.get("beta_as_run", beta)),
        }
        for method, quantity, variant in itertools.product(METHODS, QUANTITIES, variants):
            keys = {"alpha": alpha, "beta": beta, "p": p, "n": n, "method": method}
            moments = variants[variant]
            estimator = as_run(method) if variant == AS_RUN else method
            weights = pick(estimator, quantity)
            both_errors = moments.se(weights), moments.se(weights, runs)
            tally = (run if variant == AS_RUN else stated)[alpha, n][f"errors {p:g}"]
            terms = tally[ESTIMATORS.index(estimator), QUANTITIES.index(quantity)].kept
            value = moments.value(weights)
            cells.append(Cell(keys, quantity, value, variant, *both_errors, terms=terms))
    layout = Layout(
        rows=["p", "n", "method"],
        columns=["quantity"],
        title=f"Table {int(table[-2:])}. Bias and mean squared error at α = {alpha}, β = {beta}",
        note="The largest share p of n units is censored.",
        labels=dict(zip(QUANTITIES, ("bias α", "MSE α", "bias β", "MSE β"), strict=True)),
        samples=["n"],
        paper_replications=runs,
        count_unstated=True,
    )
    return Table(layout, cells)
