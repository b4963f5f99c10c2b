"""What notebooks/chiang2018.ipynb calls. The names in `__all__` are stable (docs/notebooks.md).

The `times` are the first r failures, in increasing order, of `n` units on test. The paper's normal
and smallest extreme value models are for their logarithms, and are here called by the names of the
lifetime distributions, lognormal and Weibull.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.lifedata.sample import Sample
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally
from lifetest.notebook.display import format_rate
from lifetest.notebook.parameters import components_example, read_data, require_type_two
from lifetest.papers.chiang2018.critique.figures import moved_truth_plot as true_location_plot
from lifetest.papers.chiang2018.designs import CRITERIA, PREDICTORS, label
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    STATED_DISTANCES,
    choose_by_distance,
    choose_by_likelihood,
    draw_samples,
    fitted_probabilities,
    ml_fits,
    predictions,
)

__all__ = [
    "choose_models",
    "fit_both_models",
    "load_sample",
    "predict_later_failures",
    "selection_rates",
    "simplex_searches",
    "true_location_plot",
]

_MODEL_NAMES = ("lognormal", "Weibull")  # in the order of the fits
_SEARCHES = 3


def load_sample(data: Any, n: Any, read_options: Any) -> Sample:
    """Read the user's file, or the paper's Example 1, and check that the method applies."""
    sample = read_data(data, n, read_options, *components_example())
    require_type_two(sample, gaps=False, predicting=True)
    return sample


def fit_both_models(times: Floats, n: int) -> list[dict[str, Any]]:
    """Fit both models by maximum likelihood.

    Returns
    -------
    list of dict
        For each `model`: `μ`, `σ`, the `log-likelihood`, and the distances `D_SP` and `D`.
    """
    return _fit_rows(*_fit_log_times(times, n))


def choose_models(times: Floats, n: int) -> dict[str, str]:
    """Return the name of the model that each criterion ("rml", "d_sp" and "d") chooses."""
    indices = _chosen_indices(*_fit_log_times(times, n))
    return {criterion: _MODEL_NAMES[index] for criterion, index in indices.items()}


def predict_later_failures(
    times: Floats, n: int, ranks: Sequence[int], predictor: str
) -> list[dict[str, Any]]:
    """Predict the failures of the given ranks, by the "expected" or the "taylor" predictor.

    Returns
    -------
    list of dict
        For each `failure`: its predicted time under the `lognormal` and the `Weibull` model.
    """
    fits, logs, scheme = _fit_log_times(times, n)
    log_times = predictions(fits, logs[-1], scheme, ranks)[:, PREDICTORS.index(predictor)]
    rows = []
    for rank, time_by_model in zip(ranks, np.exp(log_times).T, strict=True):
        rows.append({"failure": rank, **dict(zip(_MODEL_NAMES, time_by_model, strict=True))})
    return rows


def _fit_log_times(times: Floats, n: int) -> tuple[list[LocationScaleFit], Floats, Scheme]:
    logs, scheme = np.log(times), Scheme.first(len(times), n)
    fits = ml_fits(logs, scheme)
    for fit in fits:
        fit.require_converged()
    return fits, logs, scheme


def _fit_rows(
    fits: Sequence[LocationScaleFit], logs: Floats, scheme: Scheme
) -> list[dict[str, Any]]:
    rows = []
    for name, fit, cdf in zip(_MODEL_NAMES, fits, fitted_probabilities(fits, logs), strict=True):
        row = {
            "model": name,
            "μ": fit.location,
            "σ": fit.scale,
            "log-likelihood": fit.log_likelihood,
        }
        for criterion, distance in STATED_DISTANCES.items():
            row[label(criterion)] = distance(cdf, scheme)
        rows.append(row)
    return rows


def _chosen_indices(
    fits: Sequence[LocationScaleFit], logs: Floats, scheme: Scheme
) -> dict[str, Integers]:
    """Return, by criterion, the index of the chosen model for one sample or for each of a batch."""
    cdfs = fitted_probabilities(fits, logs)
    indices = {"rml": choose_by_likelihood(fits)}
    for criterion, distance in STATED_DISTANCES.items():
        indices[criterion] = choose_by_distance(distance, cdfs, scheme)
    return indices


def selection_rates(
    n: int, r: int, draws: int, rng: np.random.Generator
) -> tuple[list[dict[str, Any]], int]:
    """Simulate how often each criterion chooses the true model, from r failures of n units.

    Returns
    -------
    rows
        For each `criterion`, as text: the rates `right if lognormal` and `right if Weibull`.
    failed
        How many of the tests, `draws` from each model, had no fit and were left out.
    """
    scheme = Scheme.first(r, n)
    rows = [{"criterion": label(criterion)} for criterion in CRITERIA]
    failed = 0
    for true_index, true_family in enumerate(CANDIDATES):
        samples, _ = draw_samples(true_family, {"n": n, "r": r}, draws, rng)
        fits = ml_fits(samples, scheme)
        converged = np.all([fit.converged for fit in fits], axis=0)
        failed += int((~converged).sum())
        indices = _chosen_indices(fits, samples, scheme)
        for row, criterion in zip(rows, CRITERIA, strict=True):
            correct = Tally.of(indices[criterion][converged] == true_index)
            row[f"right if {_MODEL_NAMES[true_index]}"] = format_rate(correct)
    return rows, failed


def simplex_searches(n: int, r: int, rng: np.random.Generator) -> list[dict[str, Any]]:
    """Run the paper's simplex search on three standard normal samples of r failures in n units.

    Returns
    -------
    list of dict
        For each sample: `n`, `r`, the `largest likelihood` and, as text, the point where the
        search stops, `search (μ, σ)`, and the true `maximum (μ, σ)`.
    """
    samples, _ = draw_samples(NORMAL, {"n": n, "r": r}, _SEARCHES, rng)
    search, _ = simplex_fit(NORMAL, samples, n)
    maximum = ml_fits(samples, Scheme.first(r, n))[CANDIDATES.index(NORMAL)]
    rows = []
    for i in range(_SEARCHES):
        rows.append(
            {
                "n": n,
                "r": r,
                "largest likelihood": np.exp(maximum.log_likelihood[i]),
                "search (μ, σ)": f"({search.location[i]:.3f}, {search.scale[i]:.3f})",
                "maximum (μ, σ)": f"({maximum.location[i]:.3f}, {maximum.scale[i]:.3f})",
            }
        )
    return rows
