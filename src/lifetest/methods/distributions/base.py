"""What a lifetime model must define, and base classes for the usual kinds of model.

The models themselves, and the steps for adding one, are in `lifetimes`.

Every model is fitted in the same two *search coordinates*, so that one optimiser serves all:

location
    Shifts the distribution along the time axis, or along log time for a model of positive times.
dispersion
    Sets the rest: ln σ for most models. It is fixed at 0 for a model with one parameter.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import SEV, Family


class Model(ABC):
    """A family of lifetime distributions, given by its density f and cumulative hazard H.

    The methods take the parameters in the order of `parameters`, and broadcast them against their
    first argument. A subclass that lacks an abstract member cannot be instantiated; a class
    attribute will do for an abstract property.

    Attributes
    ----------
    positive
        Whether all lifetimes are above zero.
    is_default
        Whether `lifetest fit` tries the model when no model is named.
    signed_parameters
        The parameters that may be negative. The intervals of others are found on the log scale.
    dispersion_range
        The closed range of the dispersion coordinate.
    special_cases
        For an end of that range, the name of the model that this one becomes there.
    largest_location
        A fit whose location exceeds this in size counts as having no maximum.
    infinite_mean_from, infinite_mean_condition
        The dispersion at and above which the mean is infinite, and that condition in words.
    needs_early_life
        Whether a forecast needs a unit that was observed from new. Without one, such a model's
        likelihood levels off as its scale goes to zero, and cannot be integrated on a grid.
    """

    positive = True
    is_default = False
    signed_parameters: tuple[str, ...] = ()
    dispersion_range = (-np.inf, np.inf)
    special_cases: Mapping[float, str] = MappingProxyType({})
    largest_location = np.inf
    infinite_mean_from = np.inf
    infinite_mean_condition = ""
    needs_early_life = False

    @property
    @abstractmethod
    def name(self) -> str:
        """The name that users give to ``--model``."""

    @property
    @abstractmethod
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters; there are one or two."""

    @property
    @abstractmethod
    def dispersion_parameter(self) -> str | None:
        """The parameter that depends on the dispersion alone, if there is one."""

    @property
    @abstractmethod
    def plot_family(self) -> Family:
        """The family whose quantiles form the vertical axis of the probability plot."""

    @abstractmethod
    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return ln f(x)."""

    @abstractmethod
    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return H(x) = -ln(1 - F(x))."""

    @abstractmethod
    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return the x at which H(x) takes the given value."""

    @abstractmethod
    def mean(self, *parameters: Any) -> Floats:
        """Return the mean life."""

    @abstractmethod
    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return the parameters at a point of the search coordinates."""

    @abstractmethod
    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return the location and the dispersion; the inverse of `parameters_at`."""

    def cdf(self, x: Any, *parameters: Any) -> Floats:
        """Return F(x)."""
        return -np.expm1(-self.cumulative_hazard(x, *parameters))

    def quantile(self, p: Any, *parameters: Any) -> Floats:
        """Return the x at which F(x) = p."""
        return self.from_hazard(-np.log1p(np.negative(p)), *parameters)

    def to_location_axis(self, times: Any) -> Floats:
        """Return times on the axis of the location: their logarithms, for a positive model."""
        return np.log(times) if self.positive else np.asarray(times)

    def location_unit(self, dispersion: Floats) -> Floats:
        """Return a change of location that alters the distribution markedly, such as σ."""
        return np.exp(dispersion)

    def initial_dispersion(self, spread: Floats) -> Floats:
        """Return a dispersion to start a search from, given the spread of the failures.

        The spread is their mean distance below the largest time, on the axis of the location.
        """
        return np.log(spread)

    def wide_dispersion(self, spread: float) -> float:
        """Return the dispersion at which lives have a given, very large, spread on that axis."""
        return np.log(spread)

    @property
    def has_bounded_dispersion(self) -> bool:
        """Whether the distribution can neither shrink to a point nor spread without limit."""
        return bool(np.isfinite(self.dispersion_range).all())

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class LocationScale(Model):
    """The distribution of μ + σ Z, where Z follows a standard `family`."""

    parameters = ("mu", "sigma")
    dispersion_parameter = "sigma"
    signed_parameters = ("mu",)
    positive = False

    @property
    @abstractmethod
    def family(self) -> Family:
        """The distribution of Z."""

    @property
    def plot_family(self) -> Family:
        """The model's own family, on whose axis it is a straight line."""
        return self.family

    @np.errstate(over="ignore")
    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return ln g((x - μ)/σ) - ln σ, where g is the density of Z."""
        mu, sigma = parameters
        return self.family.log_density(np.subtract(x, mu) / sigma) - np.log(sigma)

    @np.errstate(over="ignore")
    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return the family's cumulative hazard at (x - μ)/σ."""
        mu, sigma = parameters
        return self.family.cumulative_hazard(np.subtract(x, mu) / sigma)

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return μ + σ z, where z has that cumulative hazard."""
        mu, sigma = parameters
        return mu + sigma * self.family.from_hazard(np.asarray(cumulative_hazard))

    def mean(self, *parameters: Any) -> Floats:
        """Return μ + σ E Z."""
        mu, sigma = parameters
        return mu + np.multiply(sigma, self.family.mean)

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return μ and σ."""
        return location, np.exp(dispersion)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return μ and ln σ."""
        mu, sigma = parameters
        return mu, np.log(sigma)


class _OfLogs(LocationScale):
    """The location-scale model of the logarithms of another model's lives."""

    def __init__(self, family: Family) -> None:
        self._family = family

    @property
    def name(self) -> str:
        return self._family.name

    @property
    def family(self) -> Family:
        return self._family


class LogLocationScale(Model):
    """The distribution of exp(μ + σ Z), where Z follows a standard `family`."""

    parameters: tuple[str, ...] = ("mu", "sigma")
    dispersion_parameter = "sigma"
    signed_parameters: tuple[str, ...] = ("mu",)

    def __init__(self) -> None:
        self.of_logs: LocationScale = _OfLogs(self.family)

    @property
    @abstractmethod
    def family(self) -> Family:
        """The distribution of Z."""

    @property
    def plot_family(self) -> Family:
        """The model's own family, on whose axis it is a straight line."""
        return self.family

    def mu_and_sigma(self, *parameters: Any) -> tuple[Any, ...]:
        """Return μ and σ, the parameters of `of_logs`."""
        return parameters

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return the log density of ln x, less ln x."""
        logs = np.log(x)
        return self.of_logs.log_density(logs, *self.mu_and_sigma(*parameters)) - logs

    @np.errstate(divide="ignore")
    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return the cumulative hazard of ln x."""
        return self.of_logs.cumulative_hazard(np.log(x), *self.mu_and_sigma(*parameters))

    @np.errstate(divide="ignore", over="ignore")
    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return exp(μ + σ z), where z has that cumulative hazard."""
        return np.exp(self.of_logs.from_hazard(cumulative_hazard, *self.mu_and_sigma(*parameters)))

    @np.errstate(over="ignore")
    def mean(self, *parameters: Any) -> Floats:
        """Return exp(μ) E exp(σ Z)."""
        mu, sigma = self.mu_and_sigma(*parameters)
        return np.exp(mu + self.family.log_mgf(sigma))

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return μ and σ."""
        return self.of_logs.parameters_at(location, dispersion)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return μ and ln σ."""
        return self.of_logs.coordinates_of(*parameters)


class LogLocationScaleByShape(LogLocationScale):
    """The same distribution, with the parameters shape = 1/σ and scale = exp(μ)."""

    parameters = ("shape", "scale")
    dispersion_parameter = "shape"
    signed_parameters = ()
    largest_location = 700.0  # beyond this, the scale overflows or underflows

    def mu_and_sigma(self, *parameters: Any) -> tuple[Any, ...]:
        """Return ln scale and 1/shape."""
        shape, scale = parameters
        return np.log(scale), np.divide(1, shape)

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return the shape and the scale."""
        return np.exp(-dispersion), np.exp(location)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return μ and ln σ."""
        shape, scale = parameters
        return np.log(scale), -np.log(shape)


class FixedShape(Model):
    """A Weibull model whose shape is fixed at `power`, so that only a scale is fitted.

    Its cumulative hazard is a constant times (x/scale)^power.
    """

    parameters = ("scale",)
    dispersion_parameter = None
    dispersion_range = (0.0, 0.0)
    plot_family = SEV

    @property
    @abstractmethod
    def power(self) -> float:
        """The Weibull shape."""

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return the scale."""
        return (np.exp(location),)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return ln scale and 0."""
        (scale,) = parameters
        return np.log(scale), 0 * scale

    def location_unit(self, dispersion: Floats) -> Floats:
        """Return 1."""
        return np.ones_like(dispersion)

    def initial_dispersion(self, spread: Floats) -> Floats:
        """Return 0."""
        return np.zeros_like(spread)
