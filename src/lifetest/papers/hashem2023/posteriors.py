"""The posteriors of many simulated experiments, computed in blocks on one shared grid.

Finding a grid for each replication would take most of a simulation's time. So all replications
first try one small grid, placed for their median sample. Those for which its estimated error is too
large try a larger one, and only the rest get a grid of their own. This scheme is ours.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.ranked_sets.grids import find_posterior, log_hazard_nodes, theta_rule
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior, PosteriorGrid
from lifetest.papers.hashem2023.designs import Settings

NamedArrays = dict[str, Floats]  # each has a row for each replication

_BLOCK_NODES = 130_000  # in all the posteriors of one block
_SHARED_GRID_DEPTH = 13.0  # it reaches down to exp(-13) times the highest density
_DROPPED_MASS = 5e-7
_MAX_IMBALANCE = 1e-3  # between the probabilities of the two halves of a grid
_THETA_KNEE = 0.5  # below it, the nodes in θ are sparse
_THETA_RANGE = (1e-6, 30.0)


class _PosteriorBlock(NamedTuple):
    rows: Integers  # the replications
    posterior: Posterior
    thinned: Posterior  # the same on fewer nodes, which is accurate enough for predictions
    needed_larger_grid: bool


def map_posteriors(
    experiment: Experiment,
    function: Callable[[Posterior, Integers], NamedArrays],
    accuracy: Settings,
) -> NamedArrays:
    """Apply a function to the posterior of each replication, and collect its results.

    Parameters
    ----------
    experiment
        A batch of replications.
    function
        Called with the posteriors of a block of replications, and their rows in the batch.
    accuracy
        The numbers of `thetas` and `levels` in the small grid, and the `tolerance` for its error.

    Returns
    -------
    dict of ndarray
        The function's results in the order of the batch. Beside them, `theta` and `log_lambda` give
        the posterior means, and `own_grid` is 1 where the small grid was not accurate enough.
    """
    replications = len(experiment.samples[0].times)
    results = {}
    for block in _posterior_blocks(experiment, accuracy):
        means = block.posterior.mean()
        block_results = function(block.thinned, block.rows) | {
            "theta": means.theta,
            "log_lambda": means.log_lambda,
            "own_grid": float(block.needed_larger_grid),
        }
        for name, values in block_results.items():
            if name not in results:
                results[name] = np.empty((replications, *np.shape(values)[1:]))
            results[name][block.rows] = values
    return results


def _posterior_blocks(experiment: Experiment, accuracy: Settings) -> Iterator[_PosteriorBlock]:
    tolerance = accuracy["tolerance"]
    pending = np.arange(len(experiment.samples[0].times))
    for size_factor in (1, 2):
        grid = _shared_grid(experiment, accuracy, size_factor)
        half = _checkerboard(grid)
        rejected = []
        for block in row_blocks(len(pending), half.size, values=_BLOCK_NODES):
            rows = pending[block]
            posterior = Posterior.on_grid(replace(experiment[rows], precision=np.float32), grid)
            imbalance = np.abs(posterior.weights @ np.where(half, 1.0, -1.0))
            accurate = (posterior.errors.max(axis=1) <= tolerance) & (imbalance <= _MAX_IMBALANCE)
            rejected.append(rows[~accurate])
            if accurate.any():
                posterior = _select_replications(posterior, accurate)
                thinned = drop_light_nodes(posterior, _DROPPED_MASS, half)
                yield _PosteriorBlock(rows[accurate], posterior, thinned, size_factor > 1)
        pending = np.concatenate(rejected)
        if pending.size == 0:
            return
    for row in pending:
        rows = np.array([row])
        posterior = find_posterior(experiment[rows], tolerance=tolerance)
        yield _PosteriorBlock(rows, posterior, posterior, needed_larger_grid=True)


def _shared_grid(experiment: Experiment, accuracy: Settings, size_factor: int) -> PosteriorGrid:
    """Return a grid for the median sample. The size factor widens it and adds nodes."""
    median_samples = [
        replace(sample, times=np.median(sample.times, axis=0)[None])
        for sample in experiment.samples
    ]
    levels = log_hazard_nodes(
        replace(experiment, samples=median_samples),
        np.array([_THETA_KNEE]),
        size_factor * accuracy["levels"],
        depth=size_factor * _SHARED_GRID_DEPTH,
    )
    low, high = _THETA_RANGE
    theta, weights = theta_rule(
        _THETA_KNEE, low / size_factor**2, high * size_factor**2, size_factor * accuracy["thetas"]
    )
    return PosteriorGrid(theta, weights, levels[0])


def _checkerboard(grid: PosteriorGrid) -> Flags:
    """Mark every other node in both directions. These alone are a trapezoid rule too."""
    row, column = np.indices((len(grid.theta), len(grid.log_hazards)))
    return (row + column).ravel() % 2 == 0


def _select_replications(posterior: Posterior, rows: Flags) -> Posterior:
    model = replace(
        posterior.model,
        theta=np.asarray(posterior.model.theta)[rows],
        log_lambda=np.asarray(posterior.model.log_lambda)[rows],
    )
    return replace(
        posterior, model=model, weights=posterior.weights[rows], errors=posterior.errors[rows]
    )


def drop_light_nodes(
    posterior: Posterior, dropped_mass: float, candidates: Flags | None = None
) -> Posterior:
    """Return a posterior on fewer nodes, with its weights renormalised in single precision.

    Of the `candidates` (by default all nodes), each replication loses its lightest ones. All lose
    the same number, as many as keeps the loss of each within `dropped_mass`.
    """
    if candidates is None:
        nodes = np.arange(posterior.weights.shape[1])
    else:
        nodes = np.flatnonzero(candidates)
    weights = posterior.weights[:, nodes]
    order = np.argsort(weights, axis=1)
    weights = np.take_along_axis(weights, order, axis=1)
    dropped = (weights.cumsum(axis=1) <= dropped_mass).sum(axis=1).min()
    kept_nodes = nodes[order[:, dropped:]]
    weights = weights[:, dropped:]
    weights = (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)
    model = replace(
        posterior.model,
        theta=np.take_along_axis(np.asarray(posterior.model.theta), kept_nodes, axis=1),
        log_lambda=np.take_along_axis(np.asarray(posterior.model.log_lambda), kept_nodes, axis=1),
    )
    return replace(posterior, model=model, weights=weights)
