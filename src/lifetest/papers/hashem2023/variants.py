"""The paper's predictors, and the two distributions of the later failures that its tables fit.

Neither distribution is the true one. Both treat the k units that are still running as a new ranked
set sample of size k, which starts at the last observed failure z. With the cumulative hazard H and
u = exp(-(H(t) - H(z))), the probability that the s-th later failure T_s exceeds t is then a
polynomial in u. Its average over a posterior needs only the posterior moments of u.
"""

import functools
import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import Polynomial

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.arguments import median_and_ends
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.predictive import FutureDistribution, Predictive, Survival
from lifetest.methods.ranked_sets.sampling import RankedSample
from lifetest.papers.hashem2023.designs import SAME_RANK

_PLUG_IN_NODES = 40
_U = Polynomial([0, 1])


def stated_distribution(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the survival function of the later failures, as the paper states it.

    The k running units are independent, and unit l has the distribution of the l-th smallest of k
    lifetimes that exceed z. T_s is the s-th smallest of these units, so P(T_s > t) is the
    probability that fewer than s of them have failed by t.

    Parameters
    ----------
    posterior
        The distribution of θ and λ over which the probability is averaged.
    sample
        The observed failures. Only the number k of running units matters here.

    Returns
    -------
    callable
        P(T_s > t) for s = 1, ..., k, as a function of H(t) - H(z) at the posterior's nodes.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, 2023, article 5211682. Equations 49, 50 and 52.

    Examples
    --------
    A single running unit survives with the probability u:

    >>> known = Posterior.at(RampStress(0.0, 0.0, 1.0))
    >>> survival = stated_distribution(known, RankedSample.of([1.0], 1.0, 2))
    >>> round(survival(np.full((1, 1, 1), np.log(4))).item(), 6)
    0.25
    """
    return _posterior_average(_coefficients(_stated_survival, sample.running), posterior)


def same_rank_distribution(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the survival function that Tables 5 to 10 fit, which is our reconstruction.

    It is `stated_distribution`, except that for T_s all k units are given the rank s.
    """
    return _posterior_average(_coefficients(_same_rank_survival, sample.running), posterior)


PAPER_DISTRIBUTIONS = {STATED: stated_distribution, SAME_RANK: same_rank_distribution}


def both_distributions(posterior: Posterior, sample: RankedSample) -> Survival:
    """Return the k rows of each of `PAPER_DISTRIBUTIONS`, stacked so that they share their work."""
    stated = _coefficients(_stated_survival, sample.running)
    same_rank = _coefficients(_same_rank_survival, sample.running)
    return _posterior_average(np.vstack([stated, same_rank]), posterior)


def _order_statistic_survival(rank: int, k: int, survival: Polynomial) -> Polynomial:
    """Return the probability that fewer than `rank` of k independent, identical units fail."""
    total = Polynomial([0])
    for failed in range(rank):
        total += math.comb(k, failed) * (1 - survival) ** failed * survival ** (k - failed)
    return total


def _same_rank_survival(s: int, k: int) -> Polynomial:
    return _order_statistic_survival(s, k, _order_statistic_survival(s, k, _U))


def _stated_survival(s: int, k: int) -> Polynomial:
    zero = Polynomial([0])
    pmf = [Polynomial([1])]  # of the number of failures among the units added so far
    for rank in range(1, k + 1):
        survival = _order_statistic_survival(rank, k, _U)
        pmf = [
            same_count * survival + one_fewer * (1 - survival)
            for same_count, one_fewer in zip([*pmf, zero], [zero, *pmf], strict=True)
        ]
    return sum(pmf[:s], zero)


@functools.cache
def _coefficients(survival: Callable[[int, int], Polynomial], k: int) -> Floats:
    """Return a row for each s, with the coefficients of u, u², ..., u^(k²) in P(T_s > t)."""
    rows = []
    for s in range(1, k + 1):
        coefficients = survival(s, k).coef
        padded = np.pad(coefficients, (0, k * k + 1 - len(coefficients)))
        rows.append(padded[1:])  # the constant term is 0
    return np.array(rows)


def _posterior_average(coefficients: Floats, posterior: Posterior) -> Survival:
    def survival(added_hazard: Floats) -> Floats:
        u = np.exp(-added_hazard)
        power = np.ones_like(added_hazard)
        shape = added_hazard.shape[:-1]
        moments = np.empty((coefficients.shape[1], *shape), added_hazard.dtype)
        for moment in moments:
            power *= u
            np.vecdot(power, posterior.weights, out=moment)
        return (coefficients @ moments.reshape(len(moments), -1)).reshape(-1, *shape)

    return survival


def bayes_prediction(predictive: Predictive, predictor: str) -> Floats:
    """Return the Bayes prediction of each later failure T under one of the paper's losses.

    It is E T under squared-error loss, -ln(E exp(-ξT))/ξ under LINEX loss, and (E T^-ξ)^(-1/ξ)
    under general entropy loss.

    Parameters
    ----------
    predictive
        The predictive distribution of the later failures.
    predictor
        "sel", "linex_<ξ>" or "ge_<ξ>".

    Returns
    -------
    ndarray
        A row for each sample, and a column for each s.

    References
    ----------
    Hashem and Abdel-Hamid (2023), cited in full under `stated_distribution`. Equation 51.

    Examples
    --------
    >>> known = Posterior.at(RampStress(0.0, 0.0, 1.0))
    >>> predictive = Predictive.of(stated_distribution, known, RankedSample.of([1.0], 1.0, 2))
    >>> bayes_prediction(predictive, "sel").round(3)
    array([[1.379]])
    """
    loss, _, xi = predictor.partition("_")
    if loss == "sel":
        return predictive.mean()
    if loss == "linex":
        return predictive.linex(float(xi))
    if loss == "ge":
        return predictive.general_entropy(float(xi))
    raise ValueError(f"{predictor!r} is not a Bayes predictor")


def plug_in_predictions(
    distribution: FutureDistribution, model: RampStress, sample: RankedSample, level: float
) -> dict[str, Floats]:
    """Predict the later failures as if the estimates of θ and λ were the true values.

    Parameters
    ----------
    distribution
        The distribution of the later failures, such as `stated_distribution`.
    model
        The estimates: one pair, or one for each sample of a batch.
    sample
        The observed failures.
    level
        The probability between the limits of the prediction interval.

    Returns
    -------
    dict of ndarray
        The distribution's mean `bup` (the paper's best unbiased predictor), its `variance`, its
        median `cmp`, and its quantiles `lower` and `upper` at (1 ∓ level)/2. Each has a row for
        each sample, and a column for each s.

    References
    ----------
    Hashem and Abdel-Hamid (2023), cited in full under `stated_distribution`. Equations 53 to 55.

    Examples
    --------
    With H(t) = t² and z = 1, the median of the one later failure is √(1 + ln 2):

    >>> model, sample = RampStress(0.0, 0.0, 1.0), RankedSample.of([1.0], 1.0, 2)
    >>> plug_in_predictions(stated_distribution, model, sample, 0.95)["cmp"].round(3)
    array([[1.301]])
    """
    predictive = Predictive.of(distribution, Posterior.at(model), sample, nodes=_PLUG_IN_NODES)
    median, lower, upper = predictive.percentiles(median_and_ends(level), tolerance=1e-9)
    return {
        "bup": predictive.mean(),
        "variance": predictive.variance(),
        "cmp": median,
        "lower": lower,
        "upper": upper,
    }
