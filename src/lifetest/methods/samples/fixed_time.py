"""Random samples from a life test that is stopped at a fixed time (Type I censoring)."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.numerics.batches import block_sizes


def draw_fixed_time(
    model: Model, parameters: Any, n: int, stop: float, draws: int, *, rng: np.random.Generator
) -> Iterator[Observations]:
    """Simulate tests in which each unit runs until it fails or the test is stopped.

    The number of failures is Binomial(n, F(stop)), and their times are F⁻¹(U F(stop)) with
    uniform U. The work therefore does not grow with the number of survivors.

    Parameters
    ----------
    model, parameters
        The lifetime distribution F.
    n, stop
        The number of units on test, and the time at which the test is stopped.
    draws
        The number of tests.
    rng
        Source of randomness.

    Yields
    ------
    Observations
        A block of tests, one in each row. The failures come first, in increasing order. The other
        columns are padding at the time `stop`, and the last of them counts the survivors.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> rng = np.random.default_rng(0)
    >>> tests = next(draw_fixed_time(EXPONENTIAL, [10.0], 20, 3.0, draws=2, rng=rng))
    >>> (tests.failures + tests.survivors).sum(axis=1)
    array([20., 20.])
    """
    probability = float(model.cdf(stop, *parameters))
    for size in block_sizes(draws, int(n * probability + 10)):
        counts = rng.binomial(n, probability, size)
        failed = np.arange(counts.max() + 1) < counts[:, None]
        values = np.full(failed.shape, float(stop))
        values[failed] = model.quantile(probability * rng.random(counts.sum()), *parameters)
        values.sort(axis=1)
        # In a test without survivors the largest value must be the last failure, not `stop`.
        complete = counts == n
        values[complete, -1] = values[complete, counts.max() - 1]
        if model.positive:  # under an extreme shape a time can underflow; its fit then fails
            values[values == 0] = np.nan
        survivors = np.zeros(failed.shape)
        survivors[:, -1] = n - counts
        yield Observations(values, failed.astype(float), survivors)
