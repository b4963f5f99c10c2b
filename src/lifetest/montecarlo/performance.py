"""How well a method did in a simulation study, with the Monte Carlo error of each measure.

The measures have the names that the R package rsimsum gives them. Replications run along the last
axis.

References
----------
Morris, T. P., White, I. R. and Crowther, M. J. (2019). Using simulation studies to evaluate
statistical methods. Statistics in Medicine 38, 2074-2102. Table 6 has the formulas.
"""

import math
from collections.abc import Mapping
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats


class Measure(NamedTuple):
    """A performance measure, its Monte Carlo standard error, and the replications behind it."""

    value: Any
    se: Any
    replications: int


def proportion_se(p: Any, replications: float) -> Any:
    """Return the binomial error √(p (1 − p) / R) of a proportion p of R replications."""
    return np.sqrt(p * (1 - p) / replications)


def proportion(hits: Flags) -> Measure:
    """Return the proportion of replications in which something happened.

    Examples
    --------
    >>> print(*proportion(np.arange(100) < 10))
    0.1 0.03... 100
    """
    count = hits.shape[-1]
    value = hits.mean(axis=-1)
    return Measure(value, proportion_se(value, count), count)


def mean(terms: Floats) -> Measure:
    """Return a mean with the error s / √R, where s is the standard deviation of its R terms."""
    count = terms.shape[-1]
    return Measure(terms.mean(axis=-1), terms.std(axis=-1, ddof=1) / math.sqrt(count), count)


def empirical_se(estimates: Floats) -> Measure:
    """Return the standard deviation s of the estimates, with the error s / √(2 (R − 1)).

    That error holds for normal estimates, and is too small where they have heavy tails.
    """
    count, sd = estimates.shape[-1], estimates.std(axis=-1, ddof=1)
    return Measure(sd, _se_of_sd(sd, count), count)


def model_se(standard_errors: Floats) -> Measure:
    """Return the root of the mean squared standard error, with its error by the delta method."""
    variance = mean(standard_errors**2)
    root = np.sqrt(variance.value)
    return Measure(root, variance.se / (2 * np.where(root > 0, root, 1)), variance.replications)


def relative_error(model: Measure, empirical: Measure) -> Measure:
    """Return by how many per cent the model's standard error exceeds the empirical one.

    The error adds the relative errors of the two in quadrature, as if they were independent.
    """
    ratio = model.value / empirical.value
    error = np.hypot(model.se, ratio * empirical.se) / empirical.value
    return Measure(100 * (ratio - 1), 100 * error, model.replications)


def interval_measures(
    estimates: Floats, standard_errors: Floats, truth: Floats | None, level: float
) -> dict[str, Measure]:
    """Return the measures that need standard errors. The intervals are estimate ± z × se.

    Examples
    --------
    >>> estimates, standard_errors = np.array([0.1, 1.0, 2.9, 1.2]), np.full(4, 0.5)
    >>> float(interval_measures(estimates, standard_errors, np.ones(4), 0.95)["cover"].value)
    0.75
    """
    half_width = NormalDist().inv_cdf((1 + level) / 2) * standard_errors
    deviations = estimates if truth is None else estimates - truth
    measures = {"modelse": model_se(standard_errors)}
    if np.all((empirical := empirical_se(deviations)).value > 0):
        measures["relerror"] = relative_error(measures["modelse"], empirical)
    if truth is not None:
        measures["cover"] = proportion(np.abs(deviations) <= half_width)
    centred = deviations - deviations.mean(axis=-1, keepdims=True)
    measures["becover"] = proportion(np.abs(centred) <= half_width)
    measures["power"] = proportion(np.abs(estimates) >= half_width)
    return measures


def point_measures(estimates: Floats, truth: Floats | None) -> dict[str, Measure]:
    """Return the bias, the empirical standard error and the mean squared error.

    Where the truth changes from one replication to the next, all three are of estimate − truth.

    Examples
    --------
    >>> measures = point_measures(np.array([1.0, 2.0, 3.0]), np.ones(3))
    >>> {name: round(float(measure.value), 2) for name, measure in measures.items()}
    {'bias': 1.0, 'empse': 1.0, 'mse': 1.67}
    """
    if truth is None:
        return {"empse": empirical_se(estimates)}
    deviations = estimates - truth
    return {"bias": mean(deviations), "empse": empirical_se(deviations), "mse": mean(deviations**2)}


def rejection_rate(p_values: Floats, level: float) -> Measure:
    """Return the proportion of p-values that are at most 1 − level."""
    return proportion(p_values <= round(1 - level, 12))


def normal_theory_error(name: str, known: Mapping[str, float], replications: float) -> float | None:
    """Return a measure's error from the summaries alone, as if the estimates were normal.

    `known` holds any of bias, empse, var, mse and rmse. The result is None if they do not suffice.

    Examples
    --------
    >>> round(normal_theory_error("bias", {"bias": 0.3, "rmse": 0.5}, 100), 3)
    0.04
    """
    bias = known.get("bias", 0.0)
    mse = known.get("mse", known.get("rmse", math.nan) * known.get("rmse", math.nan))
    sd = known.get("empse", math.nan)
    variance = known.get("var", mse - bias * bias) if math.isnan(sd) else sd * sd
    if not variance > 0 or replications < 2:
        return None
    mse_error = math.sqrt(2 * variance * (variance + 2 * bias * bias) / replications)
    standard_errors = {
        **dict.fromkeys(["bias", "thetamean"], math.sqrt(variance / replications)),
        "empse": _se_of_sd(math.sqrt(variance), replications),
        "var": variance * math.sqrt(2 / (replications - 1)),
        "mse": mse_error,
        "rmse": mse_error / (2 * math.sqrt(variance + bias * bias)),
    }
    return standard_errors.get(name)


def _se_of_sd(sd: Any, replications: float) -> Any:
    return sd / math.sqrt(2 * (replications - 1))
