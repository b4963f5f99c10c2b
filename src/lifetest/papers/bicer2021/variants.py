"""The computations that the printed values are consistent with, where the text states others.

We inferred them from the printed values, and each docstring names the finding that gives the
evidence. The methods as the paper states them are in `lifetest.methods`.
"""

from functools import partial

import numpy as np
import scipy

from lifetest.arrays import Flags, Floats
from lifetest.methods.distributions.base import Model
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import SIMULATIONS_LAST_STEP
from lifetest.methods.samples.scheme import Scheme

_WEIBULL_TOLERANCE = 4e-6  # the width of the bracket at which `stopped_weibull_fit` stops


def fit_all_estimators(
    samples: Floats, scheme: Scheme, near: LifetimeFit | None = None
) -> dict[str, LifetimeFit]:
    """Fit the scaled Muth model to Type II samples by each of `ESTIMATORS`.

    ML, LS and MSP are the paper's estimators, and two more are those that we infer. "LS as run"
    uses the plotting positions j/n in complete samples too, where the paper states j/(n + 1)
    (finding bicer2021-5). "MSP as run" uses `two_step_spacings`.

    Parameters
    ----------
    samples, scheme
        The observed failures, increasing along the last axis, and their ranks.
    near
        An ML fit to similar samples, from which the ML search starts.

    Returns
    -------
    dict
        The fits, by the estimator's name.

    References
    ----------
    Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
    from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2),
    148-158. Equation 6 (ML), equations 16 to 18 (LS), and equations 19 and 20 (MSP).

    Examples
    --------
    >>> fits = fit_all_estimators(np.array([1.0, 2.0, 3.0, 4.0, 5.0]), Scheme.first(5, 10))
    >>> print(f"α = {fits['MSP'].parameters['alpha']:.3f}")
    α = 0.457
    """
    data = Observations.ranked(samples, scheme)
    fit = partial(fit_model, MUTH, last_step=SIMULATIONS_LAST_STEP)
    fits = fit_stated_estimators(samples, scheme, near)
    if scheme.running:
        ls_as_run = fits["LS"]  # the stated positions of a censored sample are j/n already
    else:
        ls_as_run = fit(data, method="ls", positions=np.array(scheme.ranks) / scheme.n)
    msp_as_run = fit(two_step_spacings(samples, scheme), near=fits["MSP"])
    return fits | {"LS as run": ls_as_run, "MSP as run": msp_as_run}


def fit_stated_estimators(
    samples: Floats, scheme: Scheme, near: LifetimeFit | None = None
) -> dict[str, LifetimeFit]:
    """Fit by ML, LS and MSP alone, with the arguments of `fit_all_estimators`."""
    data = Observations.ranked(samples, scheme)
    fit = partial(fit_model, MUTH, data, last_step=SIMULATIONS_LAST_STEP)
    ml = fit(near=near)
    # The sum of squares can have two minima, so its search never starts from another fit.
    return {"ML": ml, "LS": fit(method="ls"), "MSP": fit(method="msp", near=ml)}


def two_step_spacings(samples: Floats, scheme: Scheme) -> Observations:
    """Return observations whose likelihood is the product of spacings that span two failures.

    That product is Π (F(xⱼ₊₁) - F(xⱼ₋₁)) × (1 - F(x_r))^(n - r) over j = 1, ..., r, with F = 0
    before the first failure and F = 1 after the last (finding bicer2021-4).

    A spacing is the likelihood of one failure at an unknown time between two columns. So the
    columns hold the failures of even rank, and then those of odd rank: neighbours are two ranks
    apart.
    """
    r = scheme.seen
    order = np.concatenate([np.arange(1, r, 2), np.arange(0, r, 2)])  # indices, from 0
    timed_failures = np.zeros(r)
    untimed_failures = (order > 0).astype(float)  # a spacing ends at each failure but the first
    survivors = np.zeros(r)
    survivors[-2] = 1  # gives the last spacing, which runs from the last failure but one to F = 1
    survivors[-1] = scheme.running
    return Observations(samples[..., order], timed_failures, survivors[order], untimed_failures)


def censored_at_own_times(hours: Floats, censored: int) -> Observations:
    """Censor each of the largest of the sorted times at its own value (finding bicer2021-6).

    A Type II test would censor them all at the last observed failure.
    """
    failed = np.arange(len(hours)) < len(hours) - censored
    return Observations.right_censored(hours, failed)


def criteria_as_run(
    model: Model, parameters: tuple[Floats, ...], data: Observations
) -> dict[str, float]:
    """Return Table 8's AIC and -log L for a Type II sample, at the given parameters.

    In -log L the censored units' term has the wrong sign (finding bicer2021-7).
    """
    failure_term = -model.log_density(data.values, *parameters).sum()
    censored_term = model.cumulative_hazard(data.values, *parameters) @ data.survivors
    return {
        "aic": float(2 * (failure_term + censored_term + len(parameters))),
        "neg_loglik": float(failure_term - censored_term),
    }


def with_unbiased_sd(fit: LifetimeFit) -> tuple[Floats, Floats]:
    """Return a complete sample's lognormal estimates, with n - 1 in σ (finding bicer2021-8)."""
    n = len(fit.data.values)
    return fit.parameters["mu"], fit.parameters["sigma"] * np.sqrt(n / (n - 1))


def stopped_weibull_fit(data: Observations) -> tuple[Floats, Floats]:
    """Fit the Weibull model by a search that stops a few millionths short of the maximum.

    With y = (ln x - max ln x) / range(ln x), Brent's method solves the likelihood equation

        σ + mean(y of the failures) = Σ y exp(y/σ) / Σ exp(y/σ)

    for the extreme value scale σ. The Weibull shape is then 1 / (σ range(ln x)), and the Weibull
    scale to that power is Σ x^shape divided by the number of failures.

    The start, the bracket and the tolerance are those that we recall of MATLAB's wblfit, which we
    did not run. None was adjusted to the paper's table, and the paper does not name its software
    (finding bicer2021-14).

    Parameters
    ----------
    data
        One sample with one unit at each value, in which the censored units have the largest values.

    Returns
    -------
    shape, scale
        The estimates.
    """
    logs, failed = np.log(data.values), data.failures > 0
    y = (logs - logs.max()) / np.ptp(logs)

    def equation(sigma: float) -> float:
        return float(sigma + y[failed].mean() - np.average(y, weights=np.exp(y / sigma)))

    # Halve or double the start until the equation changes sign.
    bound = _starting_sigma(y, failed)
    factor = 0.5 if equation(bound) > 0 else 2.0
    while equation(bound) * equation(bound * factor) > 0:
        bound *= factor
    lower, upper = sorted((bound, bound * factor))

    sigma = scipy.optimize.brentq(equation, lower, upper, xtol=_WEIBULL_TOLERANCE)
    shape = 1 / (sigma * np.ptp(logs))
    relative_powers = np.exp(shape * (logs - logs.max()))
    return shape, data.values.max() * (relative_powers.sum() / failed.sum()) ** (1 / shape)


def _starting_sigma(y: Floats, failed: Flags) -> float:
    """Estimate σ from the standard deviation or, under censoring, a probability plot's slope."""
    distinct, counts = np.unique(y[failed], return_counts=True)
    if failed.all() or len(distinct) < 2:
        return float(np.sqrt(6) * y.std(ddof=1) / np.pi)
    positions = (np.cumsum(counts) - counts / 2) / len(y)
    slope, _ = np.polyfit(SEV.quantile(positions), distinct, 1)
    return float(slope)
