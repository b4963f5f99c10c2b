"""Bayes prediction of every future failure in ranked set samples under ramp stress.

The model and the prior are those of Hashem and Abdel-Hamid (2023). The distribution of the future
failures is our `exact_distribution`, in place of the paper's.
"""

from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.arguments import median_and_ends, require_level
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
from lifetest.methods.ranked_sets.grids import finer_posteriors
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import RankedSample

_FIRST_TOLERANCE = 1e-4
_FIRST_NODES = 48


@dataclass(frozen=True)
class RankForecast:
    """The predictive mean, median and equal-tailed interval of a sample's future failures.

    `ranks` are their ranks in the ordered sample. For a complete sample, all arrays are empty.
    """

    ranks: Integers
    mean: Floats
    median: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True)
class BayesForecast:
    """The result of `exact_bayes`.

    Attributes
    ----------
    model
        The model at the posterior means of θ and λ. That of λ can be infinite if e1 + e3 < 1.
    samples
        A forecast for each sample, in their order.
    error
        The largest relative change of any of these numbers in the last refinement.
    """

    model: RampStress
    samples: list[RankForecast]
    error: float


def exact_bayes(
    experiment: Experiment, *, level: float = 0.95, tolerance: float = 1e-4
) -> BayesForecast:
    """Average the exact distribution of the future failures over the posterior, by quadrature.

    The intervals hold their level exactly on average over the prior. If the true parameters lie
    in the prior's tail they can cover less, and with few failures the prior matters.

    Parameters
    ----------
    experiment
        One data set: any number of samples, each with its own stress and number of failures.
    level
        The probability of each interval.
    tolerance
        The quadrature nodes are doubled until no result changes by more than this, relatively.
        The results on the finer nodes are returned, and are far more accurate still.

    Returns
    -------
    BayesForecast

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equations 50 and 51, with
    `exact_distribution` in place of 47.

    Examples
    --------
    >>> from lifetest.methods.ranked_sets.posterior import LomaxPrior
    >>> samples = [RankedSample.of([0.2, 0.4, 0.5], 2.0, 5), RankedSample.of([0.5, 0.8], 4.0, 5)]
    >>> forecast = exact_bayes(Experiment(samples, LomaxPrior(1.5, 1.2, 3.8), 0.5)).samples[0]
    >>> forecast.ranks, forecast.mean.round(2), forecast.upper.round(2)
    (array([4, 5]), array([0.97, 1.42]), array([1.58, 2.29]))
    """
    require_level(level)
    nodes, previous_logs = _FIRST_NODES, np.array(np.nan)
    for posterior in finer_posteriors(experiment, tolerance=_FIRST_TOLERANCE):
        model = posterior.mean()
        tables = [_predictions(posterior, sample, level, nodes) for sample in experiment.samples]
        log_predictions = np.log(np.hstack(tables)).ravel()
        logs = np.concatenate([np.log(model.theta), model.log_lambda, log_predictions])
        logs = logs[logs != np.inf]  # the mean of λ may be infinite
        error = float(np.abs(logs - previous_logs).max())
        if error < tolerance:
            break
        nodes, previous_logs = 2 * nodes, logs
    forecasts = [
        RankForecast(np.arange(sample.seen, sample.set_size) + 1, *table)
        for sample, table in zip(experiment.samples, tables, strict=True)
    ]
    means = RampStress(np.ravel(model.theta)[0], np.ravel(model.log_lambda)[0], model.ramp_power)
    return BayesForecast(means, forecasts, error)


def _predictions(posterior: Posterior, sample: RankedSample, level: float, nodes: int) -> Floats:
    """Return four rows: the mean, the median, the lower limit and the upper limit."""
    if not sample.running:
        return np.empty((4, 0))
    future = Predictive.of(exact_distribution, posterior, sample, nodes=nodes)
    percentiles = future.percentiles(median_and_ends(level), tolerance=1e-6)
    return np.vstack([future.mean(), percentiles[:, 0]])
