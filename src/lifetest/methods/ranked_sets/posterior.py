"""The posterior of θ and λ given ranked set samples, as weights on a grid.

In θ and λ the posterior is a thin, curved ridge. The grid therefore uses θ and the *log hazard*
v = ln(mean of the cumulative hazard H at the samples' last failures), in which it is nearly round.
For a given θ, v differs from ln λ by a constant.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import DTypeLike

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.arguments import require_positive
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.sampling import RankedSample

_BLOCK_NODES = 32_000  # the likelihood's arrays then stay in the processor's cache


@dataclass(frozen=True)
class LomaxPrior:
    """The prior e1 e2 e3 λ (1 + e2 λ)^-(e1+1) (1 + θλ)^-(e3+1) on θ, λ > 0.

    λ has a Lomax distribution with the mean 1/(e2 (e1 - 1)). Given λ, θ has one with the mean
    1/(λ (e3 - 1)). Since λ depends on the unit of time, so does the meaning of the prior.

    Attributes
    ----------
    e1, e2, e3
        The positive hyperparameters.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equations 36 to 38.

    Examples
    --------
    >>> round(float(np.exp(LomaxPrior(1, 1, 1).log_density(RampStress(1.0, 0.0, 1.0)))), 9)
    0.0625
    """

    e1: float
    e2: float
    e3: float

    def __post_init__(self) -> None:
        require_positive("each of the prior's e1, e2 and e3", [self.e1, self.e2, self.e3])

    def log_density(self, model: RampStress) -> Floats:
        """Return the logarithm of the density at the model's θ and λ."""
        return (
            np.log([self.e1, self.e2, self.e3]).sum()
            + model.log_lambda
            - (self.e1 + 1) * _log_one_plus_exp(model.log_lambda + np.log(self.e2))
            - (self.e3 + 1) * _log_one_plus_exp(model.log_lambda + np.log(model.theta))
        )


def _log_one_plus_exp(x: Floats) -> Floats:
    return np.maximum(x, 0) + np.log1p(np.exp(-np.abs(x)))  # a fifth of np.logaddexp's time


@dataclass(frozen=True)
class Experiment:
    """The data and the prior that define a posterior, for each data set of a batch.

    Attributes
    ----------
    samples
        One for each stress group and sampling cycle. Row i of each belongs to data set i.
    prior
        The prior of θ and λ.
    ramp_power
        The known power c of the ramp.
    precision
        As for `log_likelihood`.
    """

    samples: Sequence[RankedSample]
    prior: LomaxPrior
    ramp_power: float
    precision: DTypeLike = float

    def __post_init__(self) -> None:
        require_positive("the ramp power", self.ramp_power)
        if not self.samples:
            raise InputError("a posterior needs at least one ranked set sample")

    def __getitem__(self, rows: slice | Integers) -> Self:
        return replace(self, samples=[sample[rows] for sample in self.samples])

    @property
    def vanishing_order(self) -> int:
        """The power K in P(λ < ε) ∝ ε^K: 2 from the prior, and j from each failed rank j."""
        return 2 + sum(sample.seen * (sample.seen + 1) // 2 for sample in self.samples)

    def log_lambda_offset(self, theta: Floats) -> Floats:
        """Return ln λ - v, of shape (data sets, len(theta))."""
        model = RampStress(theta, 0.0, self.ramp_power)  # λ = 1
        logs = [model.log_cumulative_hazard(sample.last, sample.stress) for sample in self.samples]
        return np.log(len(logs)) - np.logaddexp.reduce(logs, axis=0)

    def model_at(self, theta: Floats, log_hazards: Floats) -> RampStress:
        """Return the model at the flattened nodes of a grid that has a row of v for each θ."""
        log_lambda = self.log_lambda_offset(theta)[:, :, None] + log_hazards
        thetas = np.repeat(theta, log_lambda.shape[-1])[None]
        return RampStress(thetas, log_lambda.reshape(len(log_lambda), -1), self.ramp_power)

    def log_density(self, model: RampStress) -> Floats:
        """Return the log posterior density in (θ, v), up to a constant, at `model_at`'s nodes."""
        theta, log_lambda = np.asarray(model.theta), np.asarray(model.log_lambda)
        log_density = self.prior.log_density(model) + log_lambda  # dλ/dv = λ
        blocks = row_blocks(log_density.shape[1], len(log_density), values=_BLOCK_NODES)
        for sample in self.samples:
            for nodes in blocks:
                block = RampStress(theta[:, nodes], log_lambda[:, nodes], self.ramp_power)
                log_density[:, nodes] += log_likelihood(block, sample, self.precision)
        return log_density


@dataclass(frozen=True)
class PosteriorGrid:
    """Quadrature nodes for the posterior, with a row for each θ and a column for each v.

    Attributes
    ----------
    theta, theta_weights
        The quadrature rule in θ, each of shape (rows,).
    log_hazards
        Evenly spaced values of v, of shape (columns,), or (rows, columns) if they depend on θ.
    """

    theta: Floats
    theta_weights: Floats
    log_hazards: Floats


@dataclass(frozen=True)
class Posterior:
    """A discrete distribution of the parameters, for each data set of a batch.

    Attributes
    ----------
    model, weights
        The nodes and their probabilities, of shape (data sets, nodes).
    tail_power
        A future failure exceeds t with a probability that falls as t^-power, since λ may be near
        0. Its moments from this order on are infinite, though a sum over the nodes is finite.
    errors
        Shape (data sets, 2): the estimated relative error of the quadrature in θ and in v.
    lambda_has_mean
        False when the mean of λ is infinite, which no grid can show.
    """

    model: RampStress
    weights: Floats
    tail_power: float
    errors: Floats
    lambda_has_mean: bool = True

    @classmethod
    def on_grid(cls, experiment: Experiment, grid: PosteriorGrid) -> Self:
        """Evaluate the posterior on a grid. Check `errors` to see if it suits each data set."""
        model = experiment.model_at(grid.theta, grid.log_hazards)
        log_density = experiment.log_density(model)
        weights = np.exp(log_density - log_density.max(axis=1, keepdims=True))
        weights = weights.reshape(len(log_density), len(grid.theta), -1)
        steps = grid.log_hazards[..., 1] - grid.log_hazards[..., 0]
        weights *= (grid.theta_weights * steps)[:, None]
        weights /= weights.sum(axis=(1, 2), keepdims=True)

        theta_marginal = weights.swapaxes(1, 2).sum(axis=1, keepdims=True)
        errors = np.column_stack([_trapezoid_error(theta_marginal), _trapezoid_error(weights)])
        model = replace(model, theta=np.broadcast_to(model.theta, log_density.shape))
        tail_power = 2.0 * experiment.vanishing_order
        return cls(model, weights.reshape(log_density.shape), tail_power, errors)

    @classmethod
    def at(cls, model: RampStress) -> Self:
        """Return a point mass at one θ and λ for each data set, for plug-in prediction."""
        theta = np.reshape(model.theta, (-1, 1))
        point = RampStress(theta, np.reshape(model.log_lambda, (-1, 1)), model.ramp_power)
        return cls(point, np.ones(theta.shape), np.inf, np.zeros((len(theta), 2)))

    def mean(self) -> RampStress:
        """Return the model at the posterior means of θ and λ."""
        with np.errstate(divide="ignore"):
            log_terms = np.log(self.weights) + self.model.log_lambda
        largest = log_terms.max(axis=1)
        log_lambda = largest + np.log(np.exp(log_terms - largest[:, None]).sum(axis=1))
        if not self.lambda_has_mean:
            log_lambda[:] = np.inf
        theta = np.vecdot(self.weights, np.asarray(self.model.theta))
        return RampStress(theta, log_lambda, self.model.ramp_power)


def _trapezoid_error(weights: Floats) -> Floats:
    """Estimate the error of the trapezoid rules along the last axis of (data sets, rules, nodes).

    It is the weight on the end nodes, plus the square of the change when every second node is left
    out: for a smooth density, halving the step squares the error.
    """
    changes = weights[..., ::2].sum(axis=-1) - weights[..., 1::2].sum(axis=-1)
    return np.abs(changes).sum(axis=1) ** 2 + weights[..., [0, -1]].sum(axis=(1, 2))
