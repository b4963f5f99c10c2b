"""What maximum likelihood, least squares and maximum spacing optimise, for any lifetime model.

References
----------
Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2), 148-158.
It gives the three objectives for Type II samples of the Muth model.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.methods.distributions.base import Model
from lifetest.methods.estimation.observations import Observations, columns_in_use

# Takes the indices of some samples of a batch, then the parameters, whose last axis runs over them.
Objective = Callable[..., Floats]

NARROW_GAP = 1e-6  # of the cumulative hazard; a difference this small has lost six digits


def log_likelihood(model: Model, data: Observations) -> Objective:
    """Return the log-likelihood of a batch, without the combinatorial constant.

    A failure at x adds ln f(x), and a survivor -H(x). A failure that is known only to lie between
    x₁ and x₂ adds ln(F(x₂) - F(x₁)), or ln f(x₁) if the two are tied. A unit that entered late, at
    the age e, adds H(e).

    Parameters
    ----------
    model, data
        The model, and a batch of samples.

    Returns
    -------
    Objective
        The log-likelihood of each chosen sample, as a function of the parameters.

    References
    ----------
    Biçer, Öztürker and Biçer (2021), equation (6), is the case of a Type II sample.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> log_likelihood(EXPONENTIAL, Observations.type_two([[1.0, 2.0]], n=3))([0], np.ones(1))
    array([-5.])
    """
    entrants = 0 if data.entrants is None else data.entrants
    parts = []
    for term, counts in (
        (model.log_density, data.failures),
        (model.cumulative_hazard, entrants - data.survivors),
    ):
        columns = columns_in_use(counts)
        if len(columns):
            parts.append(_weighted_sum(term, counts[..., columns], data.values[:, columns]))
    if data.missed is not None and data.missed.any():
        columns = columns_in_use(data.missed)
        starts = data.gap_starts(columns)
        lower, upper = data.values[:, np.maximum(starts, 0)], data.values[:, columns]
        term = _log_gap_probability(model, has_start=starts >= 0)
        parts.append(_weighted_sum(term, data.missed[..., columns], lower, upper))

    def total(rows: Any, *parameters: Floats) -> Floats:
        return np.sum([part(rows, *parameters) for part in parts], axis=0)

    return total


def squared_error(model: Model, data: Observations, positions: Floats) -> Objective:
    """Return Σ (F(x) - P)² over the timed failures of each sample.

    Parameters
    ----------
    model, data
        The model, and a batch of samples.
    positions
        The plotting position P of each value.

    Returns
    -------
    Objective
        The sum for each chosen sample, as a function of the parameters.

    References
    ----------
    Biçer, Öztürker and Biçer (2021), equations (16) and (17).

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> data = Observations.type_two(np.log([[2.0, 4.0]]), n=2)  # F is 1/2 and 3/4
    >>> squared_error(EXPONENTIAL, data, np.array([0.5, 1.0]))([0], np.ones(1))
    array([0.0625])
    """

    def term(x: Floats, position: Floats, *parameters: Floats) -> Floats:
        return np.square(model.cdf(x, *parameters) - position)

    columns = columns_in_use(data.failures)
    positions = np.broadcast_to(positions, data.values.shape)
    return _weighted_sum(
        term, data.failures[..., columns], data.values[:, columns], positions[:, columns]
    )


def as_spacings(data: Observations) -> Observations:
    """Recast sorted data so that their likelihood is their product of spacings.

    That product is Π (F(xⱼ) - F(xⱼ₋₁)) over j = 1..r+1, with F = 0 before the first failure and
    1 after the last, times 1 - F for each survivor. A spacing between ties becomes the density.

    Parameters
    ----------
    data
        Samples in time order.

    Returns
    -------
    Observations
        Each failure counts as one missed since the failure before it, and one more unit survives
        the last failure.

    References
    ----------
    Biçer, Öztürker and Biçer (2021), equations (19) and (20).

    Examples
    --------
    >>> spaced = as_spacings(Observations.type_two([1.0, 2.0, 4.0], n=10))
    >>> spaced.failures, spaced.missed, spaced.survivors
    (array([0., 0., 0.]), array([1., 1., 1.]), array([0., 0., 8.]))
    """
    if not data.failures.all():  # spacings lie between failures, so the survivors go to the end
        no_failure = np.broadcast_to(data.failures == 0, data.values.shape)
        data = data.reorder(np.argsort(no_failure, axis=-1, kind="stable"))
    spacings = (data.failures > 0).astype(float)
    at_last_failure = -np.diff(spacings, axis=-1, append=0)
    missed = spacings if data.missed is None else spacings + data.missed
    survivors = data.survivors + at_last_failure
    return Observations(data.values, data.failures - spacings, survivors, missed)


def _log_gap_probability(model: Model, has_start: Flags) -> Callable[..., Floats]:
    def term(lower: Floats, upper: Floats, *parameters: Floats) -> Floats:
        at_lower = np.where(has_start, model.cumulative_hazard(lower, *parameters), 0)
        increment = model.cumulative_hazard(upper, *parameters) - at_lower
        log_probability = np.log(-np.expm1(-increment)) - at_lower
        narrow = has_start & (increment <= NARROW_GAP * at_lower)
        if not narrow.any():
            return log_probability
        log_width = np.log(np.where(upper > lower, upper - lower, 1))
        by_density = model.log_density((lower + upper) / 2, *parameters) + log_width
        return np.where(narrow, by_density, log_probability)

    return term


def _weighted_sum(term: Callable[..., Floats], counts: Floats, *arguments: Floats) -> Objective:
    """Return the objective Σ counts × term(*arguments, *parameters), summed along each sample."""
    has_zero_counts = not counts.all()
    arguments = tuple(map(np.ascontiguousarray, arguments))

    @np.errstate(all="ignore")
    def total(rows: Any, *parameters: Floats) -> Floats:
        weights = counts if counts.ndim == 1 else counts[rows]
        chosen = [argument[rows] for argument in arguments]
        terms = term(*chosen, *(value[..., None] for value in parameters))
        if has_zero_counts:  # an infinite term would otherwise give NaN
            terms = np.where(weights != 0, terms, 0)
        # A pairwise sum, unlike a dot product, keeps a million terms smooth enough to difference.
        return (terms * weights).sum(axis=-1)

    return total
