"""The lifetime models, one class for each, and their registry `MODELS`.

To add a model, write its class here and list an instance in `MODELS`. The commands' choices, help
texts, intervals and plots follow from that. If the life or its logarithm has a location and a
scale, the class needs little more than a name and a `Family`, as `LogLogistic` shows. Otherwise
subclass `Model`, as `Gamma` does. tests/methods/test_lifetimes.py then asks for the model's
counterpart in SciPy.

Examples
--------
>>> weibull = MODELS["weibull"]
>>> weibull.parameters
('shape', 'scale')
>>> round(float(weibull.quantile(0.1, 2.0, 1000.0)), 1)  # the B10 life
324.6
"""

import copyreg
from collections.abc import Callable
from types import MappingProxyType
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.distributions import gamma, location_scale, muth
from lifetest.methods.distributions.base import (
    FixedShape,
    LocationScale,
    LogLocationScale,
    LogLocationScaleByShape,
    Model,
)


class Weibull(LogLocationScaleByShape):
    """The Weibull model, with H(x) = (x/scale)^shape."""

    name = "weibull"
    family = location_scale.SEV
    is_default = True


class Lognormal(LogLocationScale):
    """The model under which ln x is normal, with mean mu and standard deviation sigma."""

    name = "lognormal"
    family = location_scale.NORMAL
    is_default = True


class LogLogistic(LogLocationScaleByShape):
    """The log-logistic model, with F(x) = 1 / (1 + (x/scale)^-shape). The scale is the median.

    Examples
    --------
    >>> LOGLOGISTIC.mean(np.array([2.0, 1.0]), 100.0).round(2)
    array([157.08,    inf])
    """

    name = "loglogistic"
    family = location_scale.LOGISTIC
    infinite_mean_from = 0.0  # ln σ, where σ = 1/shape
    infinite_mean_condition = "a shape of at most 1"
    needs_early_life = True  # far beyond the scale, the hazard rate is shape/x for any scale


class Normal(LocationScale):
    """The normal model, with mean mu and standard deviation sigma."""

    name = "normal"
    family = location_scale.NORMAL
    is_default = True


class SmallestExtremeValue(LocationScale):
    """The smallest extreme value (SEV) model, with H(x) = exp((x - mu)/sigma)."""

    name = "sev"
    family = location_scale.SEV
    is_default = True


class Exponential(FixedShape):
    """The exponential model, with H(x) = x/scale."""

    name = "exponential"
    power = 1
    is_default = True

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return -ln scale - H(x)."""
        (scale,) = parameters
        return -np.log(scale) - self.cumulative_hazard(x, scale)

    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return x/scale."""
        (scale,) = parameters
        return np.divide(x, scale)

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return scale H."""
        (scale,) = parameters
        return np.multiply(scale, cumulative_hazard)

    def mean(self, *parameters: Any) -> Floats:
        """Return the scale."""
        (scale,) = parameters
        return np.multiply(scale, 1.0)


class Rayleigh(FixedShape):
    """The Rayleigh model, with H(x) = (x/scale)² / 2."""

    name = "rayleigh"
    power = 2
    is_default = True

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return ln(x/scale) - ln scale - H(x)."""
        (scale,) = parameters
        return np.log(np.divide(x, scale)) - np.log(scale) - self.cumulative_hazard(x, scale)

    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return (x/scale)² / 2."""
        (scale,) = parameters
        return np.divide(x, scale) ** 2 / 2

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return scale √(2 H)."""
        (scale,) = parameters
        return scale * np.multiply(cumulative_hazard, 2) ** 0.5

    def mean(self, *parameters: Any) -> Floats:
        """Return scale √(π/2)."""
        (scale,) = parameters
        return np.multiply(scale, np.sqrt(np.pi / 2))


class KnownShape(FixedShape):
    """The Weibull model with a shape that the user gives. It is not in `MODELS`.

    Examples
    --------
    >>> round(float(KnownShape(power=3).cumulative_hazard(20.0, 10.0)), 9)
    8.0
    """

    name = "known-shape weibull"

    def __init__(self, power: float) -> None:
        self._power = power

    @property
    def power(self) -> float:
        """The Weibull shape."""
        return self._power

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return the Weibull log density."""
        return WEIBULL.log_density(x, self.power, *parameters)

    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return (x/scale)^power."""
        return WEIBULL.cumulative_hazard(x, self.power, *parameters)

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return scale H^(1/power)."""
        return WEIBULL.from_hazard(cumulative_hazard, self.power, *parameters)

    def mean(self, *parameters: Any) -> Floats:
        """Return scale Γ(1 + 1/power)."""
        return WEIBULL.mean(self.power, *parameters)


class Gamma(Model):
    """The gamma model, with a density in proportion to x^(shape - 1) exp(-x/scale).

    Its search coordinates are the logarithms of the mean and of the coefficient of variation,
    whose estimates are nearly uncorrelated.
    """

    name = "gamma"
    parameters = ("shape", "scale")
    dispersion_parameter = "shape"
    plot_family = location_scale.SEV
    is_default = True

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return ln f(x)."""
        shape, scale = parameters
        return gamma.log_density(np.divide(x, scale), shape) - np.log(scale)

    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return H(x)."""
        shape, scale = parameters
        return gamma.cumulative_hazard(np.divide(x, scale), shape)

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return the x at which H(x) takes the given value."""
        shape, scale = parameters
        return scale * gamma.from_hazard(cumulative_hazard, shape)

    def mean(self, *parameters: Any) -> Floats:
        """Return shape × scale."""
        shape, scale = parameters
        return np.multiply(scale, shape)

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return the shape and the scale."""
        return np.exp(-2 * dispersion), np.exp(location + 2 * dispersion)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return the logarithms of the mean and of the coefficient of variation."""
        shape, scale = parameters
        return np.log(shape) + np.log(scale), -np.log(shape) / 2

    def initial_dispersion(self, spread: Floats) -> Floats:
        """Allow for ln x spreading as 1/√shape if the shape is large, and as 1/shape if small."""
        return np.log(spread / np.sqrt(1 + spread))

    def wide_dispersion(self, spread: float) -> float:
        """Return the dispersion at which 1/shape equals the spread."""
        return np.log(spread) / 2


class Muth(Model):
    """The scaled Muth model, with the shape 0 ≤ alpha ≤ 1 and the mean beta; see `muth`.

    Its search coordinates are ln beta and alpha.
    """

    name = "muth"
    parameters = ("alpha", "beta")
    dispersion_parameter = "alpha"
    dispersion_range = (0.0, 1.0)
    special_cases = MappingProxyType({0.0: "exponential"})
    plot_family = location_scale.SEV
    is_default = True

    def log_density(self, x: Any, *parameters: Any) -> Floats:
        """Return ln f(x)."""
        alpha, beta = parameters
        return muth.log_density(np.divide(x, beta), alpha) - np.log(beta)

    def cumulative_hazard(self, x: Any, *parameters: Any) -> Floats:
        """Return H(x)."""
        alpha, beta = parameters
        return muth.cumulative_hazard(np.divide(x, beta), alpha)

    def from_hazard(self, cumulative_hazard: Any, *parameters: Any) -> Floats:
        """Return the x at which H(x) takes the given value."""
        alpha, beta = parameters
        return beta * muth.from_hazard(cumulative_hazard, alpha)

    def mean(self, *parameters: Any) -> Floats:
        """Return beta."""
        alpha, beta = parameters
        return np.multiply(beta, np.ones_like(alpha, float))

    def parameters_at(self, location: Any, dispersion: Any) -> tuple[Floats, ...]:
        """Return alpha and beta."""
        return dispersion, np.exp(location)

    def coordinates_of(self, *parameters: Any) -> tuple[Floats, Floats]:
        """Return ln beta and alpha."""
        alpha, beta = parameters
        return np.log(beta), alpha

    def location_unit(self, dispersion: Floats) -> Floats:
        """Return 1."""
        return np.ones_like(dispersion)

    def initial_dispersion(self, spread: Floats) -> Floats:
        """Return the middle of alpha's range."""
        return np.full_like(spread, 0.5)


WEIBULL = Weibull()
GAMMA = Gamma()
LOGNORMAL = Lognormal()
NORMAL = Normal()
SEV = SmallestExtremeValue()
EXPONENTIAL = Exponential()
RAYLEIGH = Rayleigh()
MUTH = Muth()
LOGLOGISTIC = LogLogistic()

# Help texts and messages list the models in this order.
MODELS: dict[str, Model] = {
    model.name: model
    for model in (WEIBULL, GAMMA, LOGNORMAL, NORMAL, SEV, EXPONENTIAL, RAYLEIGH, MUTH, LOGLOGISTIC)
}


def model_names(condition: Callable[[Model], bool]) -> list[str]:
    """Return the names of the registered models that meet a condition.

    Examples
    --------
    >>> model_names(lambda model: not model.positive)
    ['normal', 'sev']
    """
    return [name for name, model in MODELS.items() if condition(model)]


def model_named(name: str) -> Model:
    """Return one of `MODELS`, or raise an InputError that lists them.

    Examples
    --------
    >>> model_named("muth").parameters
    ('alpha', 'beta')
    """
    if name not in MODELS:
        raise InputError(f"there is no model {name!r}; choose from {', '.join(MODELS)}")
    return MODELS[name]


# A registered model is pickled by name, so that a copy of it is still the same object.
for _model in MODELS.values():
    copyreg.pickle(type(_model), lambda model: (model_named, (model.name,)))
