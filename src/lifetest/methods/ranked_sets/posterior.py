"""The posterior of θ and λ given ranked set samples, as weights on a grid."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import DTypeLike

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.methods.checks import require_positive
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.numerics.blocks import row_blocks
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.sampling import RankedSample

_BLOCK_NODES = 32_000  # the likelihood's arrays then stay near the processor


@dataclass(frozen=True)
class LomaxPrior:
    """The prior e1 e2 e3 λ (1 + e2 λ)^-(e1+1) (1 + θλ)^-(e3+1) on θ, λ > 0.

    λ has the mean 1/(e2 (e1 - 1)), and given λ, θ has the mean 1/(λ (e3 - 1)). As λ depends on
    the unit of time, the same three numbers mean another belief in another unit.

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
    """All that the posterior depends on: a sample for each group and cycle, the prior, and c.

    θ and λ lie along a thin, curved ridge. The posterior is therefore taken in θ and the *level*
    v = ln(mean of H at the samples' last failures), where it is nearly round. `precision` is that
    of `log_likelihood`.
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

    def log_lambda_at_level_zero(self, theta: Floats) -> Floats:
        """Return ln λ - v, of shape (samples, len(theta))."""
        unit = RampStress(theta, 0.0, self.ramp_power)
        logs = [unit.log_cumulative_hazard(sample.last, sample.stress) for sample in self.samples]
        return np.log(len(logs)) - np.logaddexp.reduce(logs, axis=0)

    def model_at(self, theta: Floats, levels: Floats) -> RampStress:
        """Return the parameters of a grid with a row of levels for each θ, flattened."""
        log_lambda = self.log_lambda_at_level_zero(theta)[:, :, None] + levels
        thetas = np.repeat(theta, log_lambda.shape[-1])[None]
        return RampStress(thetas, log_lambda.reshape(len(log_lambda), -1), self.ramp_power)

    def log_density(self, model: RampStress) -> Floats:
        """Return the log posterior density in (θ, v), up to a constant, at `model_at`'s nodes."""
        theta, log_lambda = np.asarray(model.theta), np.asarray(model.log_lambda)
        density = self.prior.log_density(model) + log_lambda
        blocks = row_blocks(density.shape[1], len(density), values=_BLOCK_NODES)
        for sample in self.samples:
            for nodes in blocks:
                part = RampStress(theta[:, nodes], log_lambda[:, nodes], self.ramp_power)
                density[:, nodes] += log_likelihood(part, sample, self.precision)
        return density


@dataclass(frozen=True)
class Grid:
    """Nodes for the posterior: values of θ with their quadrature weights, and even levels.

    Attributes
    ----------
    theta, widths
        Shape (rows,).
    levels
        Shape (columns,), or (rows, columns) to give each θ its own.
    """

    theta: Floats
    widths: Floats
    levels: Floats


@dataclass(frozen=True)
class Posterior:
    """A discrete distribution of the parameters, for each sample of a batch.

    Attributes
    ----------
    model, weights
        The nodes and their probabilities, of shape (samples, nodes).
    tail_power
        A future failure exceeds t with a probability that falls as t^-power, since λ may be near
        0. Its moments from this order on are infinite, whatever the nodes suggest.
    errors
        Shape (samples, 2): the estimated relative error of the rules in θ and in the level. Each
        is the weight on the rule's ends, plus the square of the change when every other node is
        left out: halving the trapezoid rule's step squares its error.
    lambda_has_mean
        False when the mean of λ is infinite, which no grid can show.
    """

    model: RampStress
    weights: Floats
    tail_power: float
    errors: Floats
    lambda_has_mean: bool = True

    @classmethod
    def on_grid(cls, experiment: Experiment, grid: Grid) -> Self:
        """Weigh the nodes of a grid; `errors` tells whether it suited each sample."""
        model = experiment.model_at(grid.theta, grid.levels)
        density = experiment.log_density(model)
        weights = np.exp(density - density.max(axis=1, keepdims=True))
        weights = weights.reshape(len(density), len(grid.theta), -1)
        weights *= (grid.widths * (grid.levels[..., 1] - grid.levels[..., 0]))[:, None]
        weights /= weights.sum(axis=(1, 2), keepdims=True)
        errors = np.column_stack(
            [_error(weights.swapaxes(1, 2).sum(axis=1, keepdims=True)), _error(weights)]
        )
        model = replace(model, theta=np.broadcast_to(model.theta, density.shape))
        return cls(model, weights.reshape(density.shape), 2.0 * experiment.vanishing_order, errors)

    @classmethod
    def at(cls, model: RampStress) -> Self:
        """Put all weight on one θ and λ for each sample: prediction from it is plug-in."""
        theta, log_lambda = (np.reshape(x, (-1, 1)) for x in (model.theta, model.log_lambda))
        point = RampStress(theta, log_lambda, model.ramp_power)
        return cls(point, np.ones(theta.shape), np.inf, np.zeros((len(theta), 2)))

    def mean(self) -> RampStress:
        """Return the model at the posterior means of θ and λ."""
        with np.errstate(divide="ignore"):
            terms = np.log(self.weights) + self.model.log_lambda
        top = terms.max(axis=1)
        log_lambda = top + np.log(np.exp(terms - top[:, None]).sum(axis=1))
        if not self.lambda_has_mean:
            log_lambda[:] = np.inf
        theta = np.vecdot(self.weights, np.asarray(self.model.theta))
        return RampStress(theta, log_lambda, self.model.ramp_power)


def _error(weights: Floats) -> Floats:
    """Judge the rule along the last axis of (samples, lines, nodes), each line by itself."""
    halves = weights[..., ::2].sum(axis=-1) - weights[..., 1::2].sum(axis=-1)
    return np.abs(halves).sum(axis=1) ** 2 + weights[..., [0, -1]].sum(axis=(1, 2))
