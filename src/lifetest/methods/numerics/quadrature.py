"""Quadrature rules. A rule is a pair of arrays: the nodes and their weights."""

import functools
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from lifetest.arrays import Floats

_NODES = 241


@functools.cache
def gauss_legendre(nodes: int) -> tuple[Floats, Floats]:
    """Return the Gauss-Legendre rule on (0, 1) with this many nodes, as read-only arrays.

    Examples
    --------
    >>> x, weights = gauss_legendre(2)
    >>> round(float(x**3 @ weights), 12)
    0.25
    """
    x, weights = np.polynomial.legendre.leggauss(nodes)
    x, weights = (x + 1) / 2, weights / 2
    x.flags.writeable = weights.flags.writeable = False
    return x, weights


def log_scale_rule(
    log_density: Callable[[Floats], Floats], mean: float, variation: float
) -> tuple[Floats, Floats]:
    """Return a rule for expectations over a positive variable Z.

    It is the trapezoid rule in x, with ln z = ln(mean) + variation × sinh x. That converges
    geometrically for a smooth density, and the sinh covers a long left tail with few nodes.

    Parameters
    ----------
    log_density
        Maps z to the log density of ln Z, up to a constant.
    mean, variation
        Rough values of the mean of Z and of its coefficient of variation.

    Examples
    --------
    >>> z, weights = log_scale_rule(lambda z: np.log(z) - z, 1.0, 1.0)  # a unit exponential
    >>> round(float(z**2 @ weights), 10)
    2.0
    """
    grid = np.linspace(-4.5, 3.5, _NODES)
    z = mean * np.exp(variation * np.sinh(grid))
    log_weights = log_density(z)
    weights = np.exp(log_weights - log_weights.max()) * np.cosh(grid)
    return z, weights / weights.sum()


def gamma_rule(shape: float) -> tuple[Floats, Floats]:
    """Return the `log_scale_rule` for a gamma variable of this shape and scale 1.

    Examples
    --------
    >>> z, weights = gamma_rule(3.0)
    >>> round(float(z @ weights), 10)
    3.0
    """
    return log_scale_rule(lambda z: shape * np.log(z) - z, shape, shape**-0.5)


def thin_rule(nodes: NDArray, weights: Floats, *, every: int = 2) -> tuple[NDArray, Floats]:
    """Keep each `every`-th node of a trapezoid rule, and drop those of negligible weight.

    With every second node, a `log_scale_rule` is still accurate to 1e-12, and a double sum takes a
    quarter of the time.

    Examples
    --------
    >>> z, weights = thin_rule(*gamma_rule(3.0))
    >>> len(z) < 100, round(float(z @ weights), 10)
    (True, 3.0)
    """
    nodes, weights = nodes[::every], weights[::every]
    kept = weights > 1e-16
    return nodes[kept], weights[kept] / weights[kept].sum()
