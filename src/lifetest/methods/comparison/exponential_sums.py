"""Approximate a tail probability by a sum of complex exponentials, to average it in closed form.

If S(t) = Re Σ a_j exp(-z_j t) for t ≥ 0, then E S(V) = Re Σ a_j L(z_j), where L is the Laplace
transform of V. The error of the expectation is at most the largest error of the sum, whatever the
distribution of V. Gaussian quadrature over V has no such bound: with few failures and a high level,
nearly all of the integral lies below its first node.
"""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from lifetest.arrays import Floats

Complexes = NDArray[np.complex128]

# The sum is a Fourier series times exp(-_DAMPING t), with t in units of the tail's `end`. The
# series repeats after _PERIOD, where the damping has made it negligible.
_DAMPING = 22.0
_PERIOD = 1.4
_TERM_COUNTS = (32, 48, 72, 108, 162, 243)
_TOLERANCE = 1e-11
_BLOCK_SIZE = 4096  # gamma variables at a time, to bound the memory


@dataclass(frozen=True, eq=False)
class ExponentialSum:
    """The function S(t) = Re Σ a_j exp(-z_j t) of t ≥ 0.

    In the methods, V is the sum of independent gamma variables with the given scales and shapes.

    Attributes
    ----------
    amplitudes, rates
        The complex a_j and z_j.

    Examples
    --------
    >>> tail = ExponentialSum.fit(lambda t: (1 + t) * np.exp(-t), end=36.0)
    >>> mean, _ = tail.expectation(np.array([1.0]), np.array([1]))  # over a unit exponential
    >>> round(mean, 10)
    0.75
    """

    amplitudes: Complexes
    rates: Complexes

    @classmethod
    def fit(cls, tail: Callable[[Floats], Floats], *, end: float, refinement: int = 1) -> Self:
        """Fit a smooth tail probability that is below 1e-14 from t = `end` on, by least squares.

        Terms are added until all residuals are below 1e-11. `refinement` multiplies their number.
        """
        for terms in _TERM_COUNTS:
            points, rates, basis, to_coefficients = _least_squares_basis(terms * refinement)
            values = np.zeros(len(points))
            values[points < 1] = tail(points[points < 1] * end)
            projection = values @ basis
            if np.abs(basis @ projection - values).max() < _TOLERANCE:
                cosines, sines = np.split(projection @ to_coefficients, 2)
                return cls(cosines - 1j * sines, rates / end)
        raise ArithmeticError(f"no sum of {terms * refinement} waves follows the tail")

    def __call__(self, t: Floats) -> Floats:
        """Return S(t)."""
        return (np.exp(-np.multiply.outer(t, self.rates)) @ self.amplitudes).real

    def expectation(self, scales: Floats, shapes: Floats) -> tuple[float, float]:
        """Return E S(V) and E V S'(V)."""
        transform, log_derivative = self._laplace_transform(scales, shapes)
        terms = self.amplitudes * transform
        return float(terms.sum().real), float((terms @ (self.rates * log_derivative)).real)

    def covariance(self, scales: Floats, shapes: Floats) -> float:
        """Return the covariance of V and S(V)."""
        transform, log_derivative = self._laplace_transform(scales, shapes)
        mean = scales @ shapes
        return float(((self.amplitudes * transform) @ (-log_derivative - mean)).real)

    def _laplace_transform(self, scales: Floats, shapes: Floats) -> tuple[Complexes, Complexes]:
        """Return L(z) = Π (1 + scale z)^-shape at each rate, and the derivative of ln L."""
        transform, log_derivative = np.ones_like(self.rates), np.zeros_like(self.rates)
        for start in range(0, len(scales), _BLOCK_SIZE):
            block = slice(start, start + _BLOCK_SIZE)
            factors = 1 / (1 + self.rates[:, None] * scales[block])
            transform *= (factors ** shapes[block]).prod(axis=1)
            log_derivative -= factors @ (shapes[block] * scales[block])
        return transform, log_derivative


@functools.cache
def _least_squares_basis(terms: int) -> tuple[Floats, Complexes, Floats, Floats]:
    """Return the points, the rates, an orthonormal basis, and its map to the coefficients."""
    points = _PERIOD * (1 - np.cos(np.linspace(0, np.pi, 4 * terms))) / 2
    rates = _DAMPING + 2j * np.pi / _PERIOD * np.arange(terms)
    exponentials = np.exp(-np.outer(points, rates))
    design = np.hstack([exponentials.real, exponentials.imag])
    # The columns are nearly collinear. Applying the factors of a truncated singular value
    # decomposition one after the other keeps the digits that a pseudo-inverse would lose.
    left, singular_values, right = np.linalg.svd(design, full_matrices=False)
    kept = singular_values > 1e-15 * singular_values[0]
    return points, rates, left[:, kept], right[kept] / singular_values[kept, None]
