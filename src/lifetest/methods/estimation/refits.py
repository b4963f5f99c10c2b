"""The parametric bootstrap: draw samples from a model, and fit it to each."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.numerics.batches import block_sizes
from lifetest.methods.samples.fixed_time import draw_fixed_time
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme


def draw_and_fit(
    model: Model,
    parameters: tuple[ArrayLike, ...],
    scheme: Scheme,
    size: int,
    *,
    method: str = "ml",
    rng: np.random.Generator,
) -> LifetimeFit:
    """Draw `size` samples from a model under a scheme, and fit the model to each.

    A parameter is a number, or a column with a value for each sample.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> rng = np.random.default_rng(0)
    >>> fits = draw_and_fit(EXPONENTIAL, (5,), Scheme.first(8, 10), 999, rng=rng)
    >>> round(float(fits.parameters["scale"].mean()))
    5
    """
    samples = model.from_hazard(draw_hazards(scheme, size, rng=rng), *parameters)
    if model.positive:  # an extreme shape can underflow; such a draw counts as failed
        samples[samples == 0] = np.nan
    return fit_model(model, Observations.ranked(samples, scheme), method=method)


def refits(
    fit: LifetimeFit,
    scheme: Scheme,
    draws: int,
    *,
    stop: float | None = None,
    rng: np.random.Generator,
) -> Iterator[LifetimeFit]:
    """Repeat a test on the fitted model, and yield the fits by the same method, batch by batch.

    Parameters
    ----------
    fit
        The fit of one sample.
    scheme, stop
        Each test of `scheme.n` units runs to the time `stop`, or without one to its last rank.
    draws
        The number of tests in all.
    rng
        Source of randomness.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([1.0, 2.0, 4.0], n=5))
    >>> (batch,) = refits(fit, Scheme.first(3, 5), 999, rng=np.random.default_rng(0))
    >>> round(float(batch.parameters["scale"].mean()))
    5
    """
    model = fit.model
    parameters = tuple(np.squeeze(value) for value in fit.estimates)
    if stop is None:
        for size in block_sizes(draws, scheme.last):
            yield draw_and_fit(model, parameters, scheme, size, method=fit.method, rng=rng)
    else:
        for tests in draw_fixed_time(model, parameters, scheme.n, stop, draws, rng=rng):
            yield fit_model(model, tests, method=fit.method)
