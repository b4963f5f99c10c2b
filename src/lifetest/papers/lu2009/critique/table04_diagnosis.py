"""A computation that gives Table 4's percentiles of U1 to U4 (finding lu2009-12).

Its design was found by searching against the printed values, so it shows where they may come from
and decides no verdict.
"""

import math

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.streams import stream
from lifetest.papers.lu2009.critique.example_tables import EXAMPLE2_DESIGN, PRINTED_LEVELS
from lifetest.papers.lu2009.designs import AS_RUN, scheme_of
from lifetest.papers.lu2009.simulations import draw_samples
from lifetest.papers.lu2009.variants import estimate_scale

SEARCHED_DESIGN = {"n": 20, "r": 0, "k": 4, "l": 4, "m": 8, "s": 4}
_FEWEST_REPLICATIONS, _MOST_REPLICATIONS = 1000, 400_000  # all samples are held at once


def table04_other_design(job: Inputs, seed: int, scale: float) -> Table:
    """Set Table 4's percentiles beside those whose W comes from another design."""
    asked = round(job.settings["table04_other_design"]["replications"] * scale)
    size = min(max(asked, _FEWEST_REPLICATIONS), _MOST_REPLICATIONS)
    scheme = scheme_of(SEARCHED_DESIGN)
    rng = stream(seed, job.paper, "table04_other_design")
    failures = draw_samples(Scheme.first(scheme.last, scheme.n), size, rng)
    observed = failures[:, scheme.columns]
    last = failures[:, scheme_of(EXAMPLE2_DESIGN).last - 1]

    cells = []
    for cell in job.compared("table04", quantity="percentile"):
        method, rank = cell.keys["method"], int(cell.keys["j"])
        if method == "Ua":
            continue
        ratios = (failures[:, rank - 1] - last) / estimate_scale(observed, scheme, method, AS_RUN)
        percentile, se = sample_percentile(ratios, PRINTED_LEVELS["example2"])
        cells.append(Cell(cell.keys, "Table 4", cell.printed))
        cells.append(Cell(cell.keys, "ours", cell.value, se=cell.se))
        cells.append(Cell(cell.keys, "W from another design", percentile, se=se))
    layout = Layout(
        rows=["method", "j"],
        columns=["quantity"],
        title="Table 4's 95% points, and those with W from the design (20, 0, 4, 4, 8, 4)",
        note="The wait runs from failure 10 to failure j. W has the weights of Appendix 3. We "
        "chose the design by searching against the printed values.",
        formats=".4f",
    )
    return Table(layout, cells)


def sample_percentile(draws: Floats, level: float) -> tuple[float, float]:
    """Return a percentile of the draws, and its standard error from the neighbouring ones."""
    step = 2 * math.sqrt(level * (1 - level) / len(draws))
    below, percentile, above = np.quantile(draws, [level - step, level, level + step])
    return float(percentile), float(above - below) / 4
