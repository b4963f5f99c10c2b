"""Evidence that the LINEX predictor with a negative constant is infinite."""

from collections.abc import Iterator, Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.posterior import Experiment
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.papers.hashem2023.data import FILES, experiment_of
from lifetest.papers.hashem2023.examples import DEPTH
from lifetest.papers.hashem2023.variants import stated_law


def divergence(job: Inputs) -> Table:
    """Return LINEX at ξ = -0.5 for the last failure of group 1, as its integral is extended."""
    seen, limits = min(job.settings["examples"]["seen"]), job.settings["cutoffs"]["divergence"]
    cells = []
    for example in FILES:
        experiment = experiment_of(job, example, seen)
        cells += [
            Cell({"limit": limit, "example": example}, "prediction", value)
            for limit, value in _linex_up_to(experiment, limits)
        ]
    layout = Layout(
        rows=("limit",),
        columns=("example",),
        title="The LINEX predictor with ξ = -0.5 grows with the upper limit of its integral",
        note=f"The last failure of group 1, from m = {seen} failures.",
        formats=".5f",
    )
    return Table(layout, cells)


def _linex_up_to(experiment: Experiment, limits: Sequence[float]) -> Iterator[tuple[float, float]]:
    depth = DEPTH + max(limits) / 2  # exp(t/2) makes up for that much improbability
    posterior, sample = find_posterior(experiment, depth=depth), experiment.samples[0]
    for limit in limits:
        if limit > 2 * sample.last.item():
            options = {"limit": limit, "negligible": np.exp(-depth)}
            future = Predictive.of(stated_law, posterior, sample, nodes=128, **options)
            yield limit, future.linex(-0.5)[0, -1]
