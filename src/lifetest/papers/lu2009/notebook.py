"""What notebooks/lu2009.ipynb calls. The names in `__all__` are stable (docs/notebooks.md).

Of `n` units on test, the failures with the given `ranks` were observed at the given `times`, and
the failure of a later `rank` j is predicted. On the log scale, X(d) is the last observed failure, W
is an estimate of scale, and U = (X(j) - X(d)) / W is the pivot.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lifetest.arrays import Floats
from lifetest.artifacts.plots.style import BLUE, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.lifedata.reader import whole_number
from lifetest.lifedata.sample import Sample
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.approximate_ml import approximate_ml_scale
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme
from lifetest.notebook.display import format_rate
from lifetest.notebook.parameters import components_example, read_data, require_type_two
from lifetest.papers.lu2009.designs import METHODS
from lifetest.papers.lu2009.figures import example_plot as example_intervals_plot
from lifetest.papers.lu2009.variants import estimate_scale

__all__ = [
    "approximate_scale",
    "compare_pivots",
    "example_intervals_plot",
    "limit_plot",
    "load_sample",
    "rank_to_predict",
    "simulate_percentile",
]

_DRAWS = 30_000


def load_sample(data: Any, n: Any, read_options: Any) -> Sample:
    """Read the user's file, or the paper's Example 1, and check that the method applies."""
    sample = read_data(data, n, read_options, *components_example())
    require_type_two(sample, gaps=True, predicting=True)
    return sample


def rank_to_predict(rank: Any, ranks: Sequence[int], n: int) -> int:
    """Check the notebook's parameter `rank`. None stands for the next failure."""
    next_rank = ranks[-1] + 1
    if rank is None:
        return next_rank
    return whole_number("rank", rank, next_rank, n)


def approximate_scale(times: Floats, ranks: Sequence[int], n: int) -> float:
    """Return the W of the pivot Ua: the approximate maximum likelihood scale of the log times."""
    return float(approximate_ml_scale(np.log(times), Scheme(n, tuple(ranks))))


def simulate_percentile(
    ranks: Sequence[int], n: int, rank: int, level: float, rng: np.random.Generator
) -> tuple[float, float]:
    """Return the percentile of the pivot Ua at the level, and its Monte Carlo standard error."""
    pivot = Pivot.simulate(SEV, Scheme(n, tuple(ranks)), approximate_ml_scale, _DRAWS, rng=rng)
    percentile = pivot.percentile(rank, level)
    return percentile.value, percentile.se


def compare_pivots(
    times: Floats, ranks: Sequence[int], n: int, rank: int, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    """Return the upper prediction limit from each of the five pivots, as the paper defines them.

    Returns
    -------
    list of dict
        For each `pivot`: the estimate `W`, the percentile `u`, the `upper limit` (NaN if W is 0)
        and, as text, its `coverage` in Weibull tests with the scale that the data suggest.
    """
    return _pivot_rows(np.log(times), Scheme(n, tuple(ranks)), rank, level, rng)


def _pivot_rows(
    logs: Floats, scheme: Scheme, rank: int, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    fitted_scale = float(approximate_ml_scale(logs, scheme))
    rows = []
    for method in METHODS:
        with np.errstate(divide="ignore"):  # a tie makes a geometric mean zero
            estimate = float(estimate_scale(logs, scheme, method, STATED))
        percentile = _simulate_pivot(scheme, method, 1.0, rng).percentile(rank, level)
        limit = _upper_limit(logs, percentile.value, estimate) if estimate > 0 else np.nan
        coverage = _simulate_pivot(scheme, method, fitted_scale, rng).coverage_of(percentile, rank)
        rows.append(
            {
                "pivot": method,
                "W": estimate,
                "u": percentile.value,
                "upper limit": limit,
                "coverage": format_rate(coverage),
            }
        )
    return rows


def _simulate_pivot(
    scheme: Scheme, method: str, true_scale: float, rng: np.random.Generator
) -> Pivot:
    """Simulate U at a true scale, which matters where the stated W is not equivariant."""

    def estimator(standard_samples: Floats, scheme: Scheme) -> Floats:
        return estimate_scale(true_scale * standard_samples, scheme, method, STATED) / true_scale

    return Pivot.simulate(SEV, scheme, estimator, _DRAWS, rng=rng)


def _upper_limit(logs: Floats, percentile: float, estimate: float) -> float:
    """Return the time whose logarithm is X(d) + u W."""
    with np.errstate(over="ignore"):
        return float(np.exp(logs[-1] + percentile * estimate))


def limit_plot(times: Floats, ranks: Sequence[int], n: int, rank: int, limit: float) -> Figure:
    """Draw the observed failures by rank, and the prediction interval for a later one."""
    figure, axes = new_figure(size=(7, 3.6))
    axes.plot(times, ranks, "o", color="black", label="seen")
    axes.plot([times[-1], limit], [rank, rank], "|-", color=BLUE, label=f"failure {rank}")
    axes.set(xlabel="time", ylabel=f"rank among {n}", xlim=(0, None))
    axes.yaxis.get_major_locator().set_params(integer=True)
    axes.legend(loc="lower right")
    return figure
