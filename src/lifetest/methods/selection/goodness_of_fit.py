"""Kolmogorov-Smirnov tests of a fitted lifetime model, with p-values from a parametric bootstrap.

The usual p-value assumes a model that was fixed in advance. The bootstrap allows for estimated
parameters: it draws samples from the fitted model, censors them like the data, and refits each.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.refits import refits
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.kolmogorov import ks_statistic

_TIE_TOLERANCE = 1e-9  # relative; statistics this close differ by rounding alone


@dataclass(frozen=True)
class BootstrapTest:
    """A test statistic and its bootstrap distribution.

    Attributes
    ----------
    statistic
        The value for the data. A large one is evidence against the model.
    simulated
        Its values in the bootstrap samples. NaN marks a failed refit.

    Examples
    --------
    >>> test = BootstrapTest(0.3, np.array([0.1, 0.2, 0.4, np.nan]))
    >>> test.p_value, test.used, test.failed
    (0.5, 3, 1)
    """

    statistic: float
    simulated: Floats

    def __post_init__(self) -> None:
        if not np.isfinite(self.statistic) or not self.used:
            raise FitError("no bootstrap test: the model could not be fitted or refitted")

    @property
    def used(self) -> int:
        """The number of bootstrap samples that could be refitted."""
        return int(np.isfinite(self.simulated).sum())

    @property
    def failed(self) -> int:
        """The number of bootstrap samples that could not be refitted."""
        return len(self.simulated) - self.used

    @property
    def p_value(self) -> float:
        """(1 + b) / (1 + B), where b of the B refitted samples have a statistic as large."""
        as_large = self.simulated >= self.statistic - _TIE_TOLERANCE * abs(self.statistic)
        return (1 + int(as_large.sum())) / (1 + self.used)

    @property
    def se(self) -> float:
        """The Monte Carlo standard error of the p-value."""
        return float(np.sqrt(self.p_value * (1 - self.p_value) / self.used))


def ks_bootstrap(
    model: Model,
    times: ArrayLike,
    scheme: Scheme | None = None,
    *,
    draws: int = 999,
    method: str = "ml",
    rng: np.random.Generator,
) -> BootstrapTest:
    """Test a model by the `ks_statistic`, for a sample that is complete or ended at a failure.

    The level is exact for a scale or location-scale model of the times or their logarithms. For
    others, such as the gamma and the Muth, the distribution of the statistic depends a little on
    the shape. Heavily rounded times look like a poor fit.

    Parameters
    ----------
    model
        One of `MODELS`.
    times
        The observed failures.
    scheme
        Their ranks: Type II, or with gaps. By default the sample is complete.
    draws
        The number of bootstrap samples.
    method
        How every sample is fitted; see `fit_model`.
    rng
        Source of randomness.

    Returns
    -------
    BootstrapTest

    References
    ----------
    Stute, W., González Manteiga, W. and Presedo Quindimil, M. (1993). Bootstrap based
    goodness-of-fit-tests. Metrika 40, 243-256.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> times = [95, 97, 98, 100, 101, 103, 104, 106]
    >>> ks_bootstrap(EXPONENTIAL, times, rng=np.random.default_rng(0)).p_value
    0.001
    """
    if draws < 1:
        raise InputError(f"a bootstrap needs at least one draw, not {draws}")
    observed = np.sort(np.asarray(times, dtype=float))
    scheme = scheme or Scheme.complete(len(observed))
    fit = fit_model(model, Observations.ranked(observed, scheme), method=method)
    fit.require_converged()
    batches = refits(fit, scheme, draws, rng=rng)
    simulated = np.concatenate([ks_statistic(batch.probabilities(), scheme) for batch in batches])
    return BootstrapTest(float(ks_statistic(fit.probabilities(), scheme)), simulated)


def fixed_time_ks_bootstrap(
    model: Model,
    times: Floats,
    n: int,
    stop: float,
    *,
    draws: int = 999,
    method: str = "ml",
    rng: np.random.Generator,
) -> BootstrapTest:
    """Test a model for a life test that was stopped at a fixed time (Type I censoring).

    The statistic is the largest distance between the empirical and the fitted distribution
    function up to that time. The level is approximate, since the distribution of the statistic
    depends on the probability of failing by then.

    Parameters
    ----------
    model, draws, method, rng
        As for `ks_bootstrap`.
    times, n, stop
        The failures in increasing order, the number of units on test, and when the test ended.

    Returns
    -------
    BootstrapTest

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> times, rng = np.arange(90.0, 100.0), np.random.default_rng(0)
    >>> fixed_time_ks_bootstrap(EXPONENTIAL, times, 20, 100.0, rng=rng).p_value
    0.001
    """
    # The data become a batch of one, laid out like the bootstrap samples.
    failures = np.append(np.ones(len(times)), 0)[None]
    survivors = (1 - failures) * (n - len(times))
    data = Observations(np.append(times, stop)[None], failures, survivors)
    fit = fit_model(model, data, method=method)
    fit.require_converged()
    batches = refits(fit, Scheme.first(1, n), draws, stop=stop, rng=rng)
    simulated = np.concatenate([_fixed_time_statistics(batch, n) for batch in batches])
    return BootstrapTest(float(_fixed_time_statistics(fit, n)[0]), simulated)


def _fixed_time_statistics(fit: LifetimeFit, n: int) -> Floats:
    probabilities = fit.probabilities()
    counts = fit.data.failures.sum(axis=1).astype(int)
    statistics = probabilities[:, -1] - counts / n  # the distance at the end of the test
    for count in np.unique(counts[counts > 0]).tolist():
        rows = counts == count
        at_failures = ks_statistic(probabilities[rows, :count], Scheme.first(count, n))
        statistics[rows] = np.maximum(statistics[rows], at_failures)
    return statistics
