"""Rayleigh lifetimes under a stress that rises with time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats


@dataclass(frozen=True)
class RampStress:
    """The Rayleigh model for a progressive-stress accelerated life test.

    At time t, a group of units is under the stress √d t^c, where d is the group's own constant.
    Under a constant stress, lives would be Rayleigh with the scale 1/(√λ stress^θ), the inverse
    power law. The cumulative exposure model then gives the cumulative hazard::

        H(t) = λ d^θ t^(2b) / b²,  with b = cθ + 1

    This is a Weibull distribution of shape 2b. The argument `stress` of each method is d.
    Parameters, times and d broadcast against each other.

    Attributes
    ----------
    theta
        The exponent θ ≥ 0 of the inverse power law.
    log_lambda
        ln λ. λ scales as the unit of time to the power -2b, so it may itself underflow.
    ramp_power
        The known power c of the ramp.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equations 4 and 5 give the
    stress and its effect, and 8 to 12 the distribution.

    Examples
    --------
    >>> model = RampStress(theta=1.0, log_lambda=0.0, ramp_power=1.0)
    >>> round(float(model.cumulative_hazard(2.0, stress=3.0)), 9)  # 3 * 2**4 / 2**2
    12.0
    """

    theta: Floats | float
    log_lambda: Floats | float
    ramp_power: float

    @property
    def lambda_(self) -> Floats:
        """The constant λ of the inverse power law."""
        return np.exp(np.asarray(self.log_lambda))

    @property
    def shape(self) -> Floats:
        """The Weibull shape 2(cθ + 1), which all groups share."""
        return 2 * (self.ramp_power * np.asarray(self.theta) + 1)

    def stress_at(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return the stress √d t^c at each time."""
        return np.sqrt(stress) * np.power(times, self.ramp_power)

    def log_cumulative_hazard(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return ln H(t)."""
        shape = self.shape
        log_factor = self.theta * np.log(stress) - 2 * np.log(shape / 2)
        return self.log_lambda + (log_factor + shape * np.log(times))

    def cumulative_hazard(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return H(t)."""
        return np.exp(self.log_cumulative_hazard(times, stress))

    def log_hazard(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return the logarithm of the hazard rate 2b H(t)/t."""
        return self.log_cumulative_hazard(times, stress) + (np.log(self.shape) - np.log(times))

    def cdf(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return the distribution function 1 - exp(-H(t))."""
        return -np.expm1(-self.cumulative_hazard(times, stress))

    def log_density(self, times: ArrayLike, stress: ArrayLike) -> Floats:
        """Return the logarithm of the density."""
        return self.log_hazard(times, stress) - self.cumulative_hazard(times, stress)

    def from_hazard(self, hazards: ArrayLike, stress: ArrayLike) -> Floats:
        """Return the times at which H reaches the given values."""
        return np.exp((np.log(hazards) - self.log_cumulative_hazard(1.0, stress)) / self.shape)
