"""Maximum likelihood for the ramp-stress model, from simple random samples with right censoring.

Hashem and Abdel-Hamid (2023) fit the model only to ranked set samples, so this fit is ours.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Flags, Floats, Integers
from lifetest.errors import FitError, InputError
from lifetest.methods.arguments import require_positive
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations

_TIE_TOLERANCE = 1e-12  # log stresses closer than this differ by rounding alone


@dataclass(frozen=True)
class RampFit:
    """Maximum likelihood estimates: arrays for a batch, numbers for a single sample.

    Attributes
    ----------
    model, log_likelihood
        The fitted model and the maximum, without the combinatorial constant. NaN unless
        `converged`.
    converged
        Whether there is a maximum: some unit failed below the highest stress that any reached.
    at_bound
        Whether θ = 0. The data then show no acceleration, or more scatter than the model allows
        (a Weibull shape below 2).
    """

    model: RampStress
    log_likelihood: Floats
    converged: Flags
    at_bound: Flags

    def require_converged(self) -> None:
        """Raise a FitError that gives the reason, unless every sample was fitted."""
        if not np.all(self.converged):
            raise FitError(
                "the likelihood has no maximum: it takes a failure at a lower stress than the "
                "highest that any unit reached"
            )


def fit_ramp_stress(data: Observations, stress: ArrayLike, ramp_power: float) -> RampFit:
    """Fit θ ≥ 0 and λ to all groups at once.

    With r failures, the maximum for a given θ is at λ = r / Σ H(t; θ, λ = 1), summed over all
    units. Let x = ln(d t^(2c)), twice the log stress. The profile log-likelihood of θ is then::

        r ln(cθ + 1) + θ Σ_failures x - r ln Σ_units t² exp(θx)

    It is concave, so its derivative has at most one root.

    Parameters
    ----------
    data
        The times of all groups side by side: one sample or a batch, with no missed failures.
    stress
        The constant d of each column's group.
    ramp_power
        The power c of the ramp.

    Returns
    -------
    RampFit

    Examples
    --------
    >>> data = Observations.right_censored([9.0, 11.0, 12.0, 6.0, 8.0, 9.0], [1, 1, 0, 1, 1, 1])
    >>> fit = fit_ramp_stress(data, [1, 1, 1, 4, 4, 4], 1.0)
    >>> print(f"{fit.model.theta:.3f} {fit.model.lambda_:.3g}")
    1.988 2.55e-06
    """
    require_positive("a time", data.values)
    require_positive("stress", stress)
    require_positive("the ramp power", ramp_power)
    if data.missed is not None:
        raise InputError("the ramp-stress fit cannot take missed failures")
    times = np.atleast_2d(data.values)
    failures = np.broadcast_to(data.failures, times.shape)
    units, count = failures + data.survivors, failures.sum(axis=1)
    theta = _maximise_profile(times, failures, units, stress, ramp_power)

    unit_model = RampStress(theta[:, None], 0.0, ramp_power)
    log_hazards = np.where(units > 0, unit_model.log_cumulative_hazard(times, stress), -np.inf)
    largest = log_hazards.max(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        total = np.vecdot(units, np.exp(log_hazards - largest[:, None]))
        log_lambda = np.log(count / total) - largest
    fitted = RampStress(theta[:, None], log_lambda[:, None], ramp_power)
    maximum = np.vecdot(failures, fitted.log_hazard(times, stress)) - count
    if data.values.ndim == 1:
        theta, log_lambda, maximum = theta[0], log_lambda[0], maximum[0]
    model = RampStress(theta, log_lambda, ramp_power)
    return RampFit(model, maximum, np.isfinite(theta), theta == 0)


def _maximise_profile(
    times: Floats, failures: Floats, units: Floats, stress: ArrayLike, ramp_power: float
) -> Floats:
    """Return each sample's estimate of θ, or NaN if its profile likelihood has no maximum."""
    count = failures.sum(axis=1)
    log_times = np.log(times)
    # x and t² are taken relative to their largest values, so that nothing overflows.
    x = np.log(stress) + 2 * ramp_power * log_times
    x -= np.where(units > 0, x, -np.inf).max(axis=1, keepdims=True)
    x[units == 0] = 0
    squared_times = units * np.exp(2 * (log_times - log_times.max(axis=1, keepdims=True)))
    failure_mean = np.vecdot(failures, x) / np.where(count > 0, count, np.inf)

    def derivative(theta: Floats, rows: Integers) -> Floats:
        weights = squared_times[rows] * np.exp(theta[..., None] * x[rows])
        weighted_mean = np.vecdot(weights, x[rows]) / weights.sum(axis=-1)
        return 1 / (theta + 1 / ramp_power) + failure_mean[rows] - weighted_mean

    has_maximum = failure_mean < -_TIE_TOLERANCE
    theta = np.where(has_maximum, 0.0, np.nan)
    rows = np.flatnonzero(has_maximum)
    rows = rows[derivative(theta[rows], rows) > 0]  # the others have their maximum at θ = 0
    if rows.size:
        from scipy.optimize import elementwise

        guess = -1 / failure_mean[rows]
        search = elementwise.bracket_root(derivative, 0 * guess, guess, xmin=0, args=(rows,))
        root = elementwise.find_root(
            derivative, search.bracket, args=(rows,), tolerances={"xrtol": 1e-12}
        )
        theta[rows] = np.where(root.success, root.x, np.nan)
    return theta
