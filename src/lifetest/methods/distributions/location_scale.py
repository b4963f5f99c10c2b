"""The standard members of the two location-scale families: smallest extreme value and normal.

On the log scale they are the Weibull and the lognormal model.
"""

from abc import ABC, abstractmethod

import numpy as np

from lifetest.arrays import Floats


class Family(ABC):
    """A standard density g with distribution function G and cumulative hazard H = -ln(1 - G)."""

    name: str

    @abstractmethod
    def log_density(self, z: Floats) -> Floats:
        """Return ln g(z)."""

    @abstractmethod
    def cumulative_hazard(self, z: Floats) -> Floats:
        """Return H(z)."""

    @abstractmethod
    def from_hazard(self, hazard: Floats) -> Floats:
        """Return the z at which H(z) takes the given value."""

    @abstractmethod
    def score(self, z: Floats) -> Floats:
        """Return ψ(z) = -g'(z) / g(z)."""

    @abstractmethod
    def score_slope(self, z: Floats) -> Floats:
        """Return ψ'(z)."""

    def density(self, z: Floats) -> Floats:
        """Return g(z)."""
        return np.exp(self.log_density(z))

    def hazard(self, z: Floats) -> Floats:
        """Return g(z) / (1 - G(z))."""
        return self.hazards(z)[1]

    def hazards(self, z: Floats) -> tuple[Floats, Floats]:
        """Return H(z) and its derivative, the hazard rate."""
        spent = self.cumulative_hazard(z)
        return spent, np.exp(self.log_density(z) + spent)

    def cdf(self, z: Floats) -> Floats:
        """Return G(z)."""
        return -np.expm1(-self.cumulative_hazard(z))

    def quantile(self, p: Floats) -> Floats:
        """Return the z at which G(z) = p."""
        return self.from_hazard(-np.log1p(-p))


class _SmallestExtremeValue(Family):
    name = "sev"

    def log_density(self, z: Floats) -> Floats:
        return z - np.exp(z)

    def cumulative_hazard(self, z: Floats) -> Floats:
        return np.exp(z)

    def from_hazard(self, hazard: Floats) -> Floats:
        return np.log(hazard)

    def score(self, z: Floats) -> Floats:
        return np.expm1(z)

    def score_slope(self, z: Floats) -> Floats:
        return np.exp(z)

    def hazards(self, z: Floats) -> tuple[Floats, Floats]:
        spent = np.exp(z)
        return spent, spent


class _Normal(Family):
    # scipy loads on first use: it doubles the start-up of a job that needs only the other family.
    name = "normal"

    def log_density(self, z: Floats) -> Floats:
        return -0.5 * (np.square(z) + np.log(2 * np.pi))

    def cumulative_hazard(self, z: Floats) -> Floats:
        from scipy.special import log_ndtr

        return -log_ndtr(-z)

    def cdf(self, z: Floats) -> Floats:
        from scipy.special import ndtr

        return ndtr(z)

    def from_hazard(self, hazard: Floats) -> Floats:
        from scipy.special import ndtri_exp

        return -ndtri_exp(-hazard)

    def score(self, z: Floats) -> Floats:
        return z

    def score_slope(self, z: Floats) -> Floats:
        return np.ones_like(z)


SEV: Family = _SmallestExtremeValue()
NORMAL: Family = _Normal()
FAMILIES = {family.name: family for family in (NORMAL, SEV)}
