"""What each prediction interval covers."""

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.hashem2023.designs import EXACT_BAYES
from lifetest.papers.hashem2023.tables import rows_of

ONE_RANK_INTERVAL = "same_rank law, plug-in"
STATED_INTERVAL = "stated law, plug-in"
INTERVALS = (
    ONE_RANK_INTERVAL,
    STATED_INTERVAL,
    "stated law, true parameters",
    "exact law, plug-in",
    "exact law, true parameters",
    EXACT_BAYES,
)


def coverage(job: Inputs) -> Table:
    """Return what each interval covers, in the study's designs and at the other truths."""
    model = job.settings["model"]
    cells: dict[tuple[object, ...], Cell] = {}
    for outcome in (*job.simulation("study"), *job.simulation("other_truths")):
        design = {key: outcome.design[key] for key in ("theta", "lambda", "cycles")}
        for row, place in rows_of(outcome.design, model):
            for interval in INTERVALS:
                keys = design | row | {"interval": interval}
                tally = outcome[f"{row['m']}/covered/{interval}"][place]
                cell = Cell(keys, "coverage", tally.mean, se=tally.se)
                cells.setdefault(tuple(keys.values()), cell)  # a truth may be in both lists
    layout = Layout(
        rows=("theta", "lambda", "cycles", "q", "m", "p", "s"),
        columns=("interval",),
        title=f"Coverage of the {model['level']:.0%} intervals",
        note="Tables 7 and 10 are consistent with the same_rank law at plug-in estimates.",
        formats=".3f",
        labels={"theta": "θ", "lambda": "λ"},
    )
    return Table(layout, list(cells.values()))
