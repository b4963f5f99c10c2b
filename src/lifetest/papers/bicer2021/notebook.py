"""What notebooks/bicer2021.ipynb calls. The names in `__all__` are stable (docs/notebooks.md).

The `times` are the first failures, in increasing order, of `n` units on test.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lifetest.arrays import Floats
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.plots.total_time import draw_total_time
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.profile import profile_interval
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.goodness_of_fit import ks_bootstrap
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.notebook.parameters import paper_file, read_data, require_type_two
from lifetest.papers.bicer2021.critique.figures import coverage_plot as alpha_coverage_plot
from lifetest.papers.bicer2021.critique.figures import fits_plot as example_fits_plot
from lifetest.papers.bicer2021.data import RIVALS, fitted
from lifetest.papers.bicer2021.designs import MODEL_LABELS

__all__ = [
    "alpha_coverage_plot",
    "alpha_interval",
    "example_fits_plot",
    "load_sample",
    "muth_estimates",
    "rank_models",
    "survival_plot",
    "total_time_plot",
]


def load_sample(data: Any, n: Any, read_options: Any) -> Sample:
    """Read the user's file, or the paper's example, and check that the method applies."""
    sample = read_data(data, n, read_options, *_example())
    require_type_two(sample, gaps=False, predicting=False)
    return sample


def _example() -> tuple[Sample, int]:
    """Return the air-conditioning data, and the number of times in them."""
    sample = read_sample(paper_file("bicer2021", "air_conditioning.csv"))
    return replace(sample, source="an aircraft's air conditioning"), len(sample.time)


def muth_estimates(times: Floats, n: int, method: str) -> tuple[float, float]:
    """Return the scaled Muth distribution's shape α and mean β, by "ml", "ls" or "msp"."""
    alpha, beta = fit_model(MUTH, Observations.type_two(times, n), method=method).estimates
    return float(alpha), float(beta)


def alpha_interval(times: Floats, n: int, level: float) -> tuple[float, float]:
    """Return the profile likelihood interval for the scaled Muth distribution's shape α."""
    fit = fitted("smd", Observations.type_two(times, n))
    lower, upper = profile_interval(fit, "alpha", level=level)
    return float(lower), float(upper)


def rank_models(times: Floats, n: int, rng: np.random.Generator) -> list[dict[str, Any]]:
    """Fit the paper's four models and the exponential, and test each fit.

    Returns
    -------
    list of dict
        For each `model`, from the lowest AIC up: its `AIC`, the `p-value` of a bootstrap
        Kolmogorov-Smirnov test, and the number of bootstrap samples whose fit `failed`.
    """
    fits = _fits_by_label(times, n)
    rows = []
    for name in sorted(fits, key=lambda name: float(fits[name].aic)):
        test = ks_bootstrap(fits[name].model, times, Scheme.first(len(times), n), rng=rng)
        aic = float(fits[name].aic)
        rows.append({"model": name, "AIC": aic, "p-value": test.p_value, "failed": test.failed})
    return rows


def _fits_by_label(times: Floats, n: int) -> dict[str, LifetimeFit]:
    data = Observations.type_two(times, n)
    return {MODEL_LABELS.get(key, key): fitted(key, data) for key in RIVALS}


def total_time_plot(times: Floats, n: int) -> Figure:
    """Draw the scaled total time on test."""
    return _total_time_figure(Observations.type_two(times, n))


def _total_time_figure(data: Observations) -> Figure:
    figure, axes = new_figure(size=(4.8, 4.6))
    draw_total_time(axes, *total_time_on_test(data))
    return figure


def survival_plot(times: Floats, n: int) -> Figure:
    """Draw the empirical survival function, and that of each model in `rank_models`."""
    return _survival_figure(times, n, _fits_by_label(times, n))


def _survival_figure(times: Floats, n: int, fits: Mapping[str, LifetimeFit]) -> Figure:
    figure, axes = new_figure(size=(7.5, 4.2))
    empirical = 1 - np.arange(len(times) + 1) / n
    axes.step(np.append(0, times), empirical, where="post", color="black", label="data")
    grid = np.linspace(0, 1.05 * times[-1], 300)[1:]
    for name, fit in fits.items():
        axes.plot(grid, 1 - fit.model.cdf(grid, *fit.estimates), linewidth=1.2, label=name)
    axes.set(xlabel="time", ylabel="share still running", xlim=(0, grid[-1]), ylim=(0, 1))
    axes.legend(fontsize="small")
    return figure
