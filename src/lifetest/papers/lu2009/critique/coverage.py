"""What the intervals cover when the unit of time or the shape changes."""

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.lu2009.critique.simulations import (
    INTERVAL_LABELS,
    PUBLISHED_INTERVALS,
    SOUND_INTERVALS,
)
from lifetest.papers.lu2009.designs import KEYS, keys_of


def coverage(job: Inputs) -> Table:
    """Return the coverage of the published and the sound intervals under each truth."""
    section = job.settings["coverage"]
    cells = []
    for outcome in job.simulation("coverage"):
        for number, truth in enumerate(section["truths"]):
            for name in PUBLISHED_INTERVALS | SOUND_INTERVALS:
                keys = keys_of(outcome.design) | truth | {"interval": name}
                tally = outcome[f"{name} {number}"]
                cells.append(Cell(keys, "coverage_percent", 100 * tally.mean, se=100 * tally.se))
    layout = Layout(
        rows=[*KEYS, "mu", "sigma"],
        columns=["interval"],
        title=f"Coverage (%) of the {section['level']:.0%} interval for the next failure",
        note="Every percentile is simulated at μ = 0, σ = 1. For Tables A2, A4 and A5 we use "
        "the computation that fits the table.",
        formats=".1f",
        labels={"mu": "μ", "sigma": "σ"} | INTERVAL_LABELS,
    )
    return Table(layout, cells)
