"""The standard members of three location-scale families: SEV, normal and logistic.

SEV stands for smallest extreme value. As distributions of the logarithm of a life, they give the
Weibull, the lognormal and the log-logistic model.

SciPy is imported on first use, because it doubles the start-up time of a job that needs only SEV.
"""

from abc import ABC, abstractmethod

import numpy as np

from lifetest.arrays import Floats

_LARGEST_EXPONENT = 700.0


class Family(ABC):
    """A standard variable Z, with density g, distribution function G and H = -ln(1 - G).

    The density must be log-concave, so that a censored sample's likelihood has a single maximum.
    """

    @property
    @abstractmethod
    def name(self) -> str:
        """The key in `FAMILIES`."""

    @property
    @abstractmethod
    def mean(self) -> float:
        """E Z."""

    @abstractmethod
    def log_mgf(self, sigma: Floats) -> Floats:
        """Return ln E exp(σ Z), the logarithm of the moment generating function, for σ > 0."""

    @abstractmethod
    def log_density(self, z: Floats) -> Floats:
        """Return ln g(z)."""

    @abstractmethod
    def cumulative_hazard(self, z: Floats) -> Floats:
        """Return H(z)."""

    @abstractmethod
    def from_hazard(self, cumulative_hazard: Floats) -> Floats:
        """Return the z at which H(z) takes the given value."""

    @abstractmethod
    def score(self, z: Floats) -> Floats:
        """Return ψ(z) = -g'(z) / g(z)."""

    @abstractmethod
    def score_slope(self, z: Floats) -> Floats:
        """Return the derivative ψ'(z)."""

    def density(self, z: Floats) -> Floats:
        """Return g(z)."""
        return np.exp(self.log_density(z))

    def hazard(self, z: Floats) -> Floats:
        """Return the hazard rate g(z) / (1 - G(z))."""
        return self.hazards(z)[1]

    def hazards(self, z: Floats) -> tuple[Floats, Floats]:
        """Return H(z) and its derivative, the hazard rate."""
        cumulative = self.cumulative_hazard(z)
        return cumulative, np.exp(self.log_density(z) + cumulative)

    def cdf(self, z: Floats) -> Floats:
        """Return G(z)."""
        return -np.expm1(-self.cumulative_hazard(z))

    def quantile(self, p: Floats) -> Floats:
        """Return the z at which G(z) = p."""
        return self.from_hazard(-np.log1p(-p))

    def z_of_mean_life(self, sigma: Floats) -> Floats:
        """Return the z at which a life exp(μ + σ z) equals its mean, which may be infinite."""
        return self.log_mgf(sigma) / sigma


class _SevFamily(Family):
    """H(z) = exp(z)."""

    name = "sev"
    mean = -np.euler_gamma

    def log_mgf(self, sigma: Floats) -> Floats:
        from scipy.special import gammaln

        return gammaln(1 + sigma)

    def log_density(self, z: Floats) -> Floats:
        return z - np.exp(z)

    def cumulative_hazard(self, z: Floats) -> Floats:
        return np.exp(z)

    def from_hazard(self, cumulative_hazard: Floats) -> Floats:
        return np.log(cumulative_hazard)

    def score(self, z: Floats) -> Floats:
        return np.expm1(z)

    def score_slope(self, z: Floats) -> Floats:
        return np.exp(z)

    def hazards(self, z: Floats) -> tuple[Floats, Floats]:
        both = np.exp(z)
        return both, both


class _NormalFamily(Family):
    """g(z) = exp(-z²/2) / √(2π)."""

    name = "normal"
    mean = 0.0

    def log_mgf(self, sigma: Floats) -> Floats:
        return np.square(sigma) / 2

    def z_of_mean_life(self, sigma: Floats) -> Floats:
        return sigma / 2

    def log_density(self, z: Floats) -> Floats:
        return -0.5 * (np.square(z) + np.log(2 * np.pi))

    def cumulative_hazard(self, z: Floats) -> Floats:
        from scipy.special import log_ndtr

        return -log_ndtr(-z)

    def cdf(self, z: Floats) -> Floats:
        from scipy.special import ndtr

        return ndtr(z)

    def from_hazard(self, cumulative_hazard: Floats) -> Floats:
        from scipy.special import ndtri_exp

        return -ndtri_exp(-cumulative_hazard)

    def score(self, z: Floats) -> Floats:
        return z

    def score_slope(self, z: Floats) -> Floats:
        return np.ones_like(z)


class _LogisticFamily(Family):
    """G(z) = 1 / (1 + exp(-z))."""

    name = "logistic"
    mean = 0.0

    def log_mgf(self, sigma: Floats) -> Floats:
        # E exp(σ Z) = π σ / sin(π σ) below σ = 1, and is infinite from there on.
        diverges = np.asarray(sigma) >= 1
        return np.where(diverges, np.inf, -np.log(np.sinc(np.where(diverges, 0, sigma))))[()]

    def log_density(self, z: Floats) -> Floats:
        return -abs(z) - 2 * np.log1p(np.exp(-abs(z)))

    def cumulative_hazard(self, z: Floats) -> Floats:
        from scipy.special import log_expit

        return -log_expit(-z)

    def from_hazard(self, cumulative_hazard: Floats) -> Floats:
        # Far out, where exp would overflow, z and H(z) are equal to the last digit.
        capped = np.minimum(cumulative_hazard, _LARGEST_EXPONENT)
        return np.log(np.expm1(capped)) + (cumulative_hazard - capped)

    def score(self, z: Floats) -> Floats:
        from scipy.special import expit

        return 2 * expit(z) - 1

    def score_slope(self, z: Floats) -> Floats:
        return 2 * self.density(z)


SEV: Family = _SevFamily()
NORMAL: Family = _NormalFamily()
LOGISTIC: Family = _LogisticFamily()
FAMILIES = {family.name: family for family in (NORMAL, SEV, LOGISTIC)}
