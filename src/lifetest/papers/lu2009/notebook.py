"""What lu2009's notebook needs beside the methods."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lifetest.arrays import Floats
from lifetest.artifacts.plots.style import BLUE, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.approximate_ml import approximate_ml_scale
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme
from lifetest.notebook.words import as_simulated
from lifetest.papers.lu2009.designs import METHODS
from lifetest.papers.lu2009.variants import scale

DRAWS = 30_000


def limit_of(logs: Floats, factor: float, estimate: float) -> float:
    """Return the time whose logarithm is X(d) + u W."""
    with np.errstate(over="ignore"):
        return float(np.exp(logs[-1] + factor * estimate))


def five_pivots(
    logs: Floats, scheme: Scheme, rank: int, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    """Return each pivot's limit as the paper defines it, and its coverage at the data's scale."""
    sigma = float(approximate_ml_scale(logs, scheme))

    def simulate(method: str, true_scale: float) -> Pivot:
        def estimator(standard: Floats, own: Scheme) -> Floats:
            return scale(true_scale * standard, own, method, STATED) / true_scale

        return Pivot.simulate(SEV, scheme, estimator, DRAWS, rng=rng)

    rows = []
    for method in METHODS:
        with np.errstate(divide="ignore"):  # a tie makes a geometric mean zero
            estimate = float(scale(logs, scheme, method, STATED))
        percentile = simulate(method, 1.0).percentile(rank, level)
        limit = limit_of(logs, percentile.value, estimate) if estimate > 0 else np.nan
        coverage = as_simulated(simulate(method, sigma).coverage_of(percentile, rank))
        row = {"pivot": method, "W": estimate, "u": percentile.value, "upper limit": limit}
        rows.append(row | {"coverage": coverage})
    return rows


def limit_plot(times: Floats, scheme: Scheme, rank: int, limit: float) -> Figure:
    """Draw the seen failures by rank, and the interval for a later one."""
    figure, axes = new_figure(size=(7, 3.6))
    axes.plot(times, scheme.ranks, "o", color="black", label="seen")
    axes.plot([times[-1], limit], [rank, rank], "|-", color=BLUE, label=f"failure {rank}")
    axes.set(xlabel="time", ylabel=f"rank among {scheme.n}", xlim=(0, None))
    axes.yaxis.get_major_locator().set_params(integer=True)
    axes.legend(loc="lower right")
    return figure
