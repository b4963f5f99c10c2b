"""Simulated experiments and their posteriors, a few at a time."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.numerics.blocks import row_blocks
from lifetest.methods.ranked_sets.grids import find_posterior, levels_for, theta_rule
from lifetest.methods.ranked_sets.posterior import Experiment, Grid, LomaxPrior, Posterior
from lifetest.methods.ranked_sets.sampling import RankedSample, draw_ranked_hazards
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.papers.hashem2023.designs import Settings

Values = dict[str, Floats]

_BLOCK_NODES = 130_000  # of the posteriors that are worked on together
_SHARED_DEPTH = 13.0
_DROPPED_MASS = 5e-7
_MOST_LOPSIDED = 1e-3
_THETA_KNEE, _THETA_RANGE = 0.5, (1e-6, 30.0)


def true_model(design: Design, model: Settings) -> RampStress:
    """Return the model that a design draws from."""
    return RampStress(design["theta"], np.log(design["lambda"]), model["ramp_power"])


def draw_times(
    design: Design, model: Settings, size: int, rng: np.random.Generator, *, ranked: bool = True
) -> Floats:
    """Draw ordered ranked set samples, or ordinary ones, as (size, cycles, groups, n)."""
    n, shape = model["set_size"], (size, design["cycles"], len(model["stress"]))
    if ranked:
        hazards = draw_ranked_hazards(n, math.prod(shape), rng=rng)
    else:
        hazards = draw_hazards(Scheme.complete(n), math.prod(shape), rng=rng)
    stress = np.array(model["stress"])[:, None]
    return true_model(design, model).from_hazard(hazards.reshape(*shape, n), stress)


def experiment_of(times: Floats, seen: int, model: Settings) -> Experiment:
    """Censor sorted times of shape (replications, cycles, groups, n) after so many failures."""
    samples = [
        RankedSample.of(times[:, cycle, group, :seen], stress, times.shape[-1])
        for cycle in range(times.shape[1])
        for group, stress in enumerate(model["stress"])
    ]
    return Experiment(samples, LomaxPrior(*model["prior"]), model["ramp_power"])


def over_posteriors(
    experiment: Experiment,
    measure: Callable[[Posterior, Integers], Values],
    accuracy: Settings,
) -> Values:
    """Collect `measure(posterior, rows)`, `theta` and `log_lambda` over all replications.

    The last two are the posterior means. The replications share one small grid, placed on their
    median sample. Those that it does not suit are marked in `own_grid`.
    """
    size, found = len(experiment.samples[0].times), {}
    for rows, posterior, fewer_nodes, is_own in _posteriors(experiment, accuracy):
        means = posterior.mean()
        own = {"theta": means.theta, "log_lambda": means.log_lambda, "own_grid": float(is_own)}
        for name, values in (measure(fewer_nodes, rows) | own).items():
            if name not in found:
                found[name] = np.empty((size, *np.shape(values)[1:]))
            found[name][rows] = values
    return found


def _posteriors(
    experiment: Experiment, accuracy: Settings
) -> Iterator[tuple[Integers, Posterior, Posterior, bool]]:
    """Try a small grid, then a larger one, then a grid for each replication that is left."""
    pending, tolerance = np.arange(len(experiment.samples[0].times)), accuracy["tolerance"]
    for growth in (1, 2):
        grid, unsuited = _shared_grid(experiment, accuracy, growth), []
        black = np.indices((len(grid.theta), len(grid.levels))).sum(axis=0).ravel() % 2 == 0
        for block in row_blocks(len(pending), black.size, values=_BLOCK_NODES):
            rows = pending[block]
            posterior = Posterior.on_grid(replace(experiment[rows], precision=np.float32), grid)
            # The black squares alone are a trapezoid rule too, with half the nodes.
            lopsided = np.abs(posterior.weights @ np.where(black, 1.0, -1.0))
            suited = (posterior.errors.max(axis=1) <= tolerance) & (lopsided <= _MOST_LOPSIDED)
            unsuited.append(rows[~suited])
            if suited.any():
                posterior = _of_rows(posterior, suited)
                yield (
                    rows[suited],
                    posterior,
                    heavier_nodes(posterior, _DROPPED_MASS, black),
                    growth > 1,
                )
        if not (pending := np.concatenate(unsuited)).size:
            return
    for rows in pending[:, None]:
        posterior = find_posterior(experiment[rows], tolerance=tolerance)
        yield rows, posterior, posterior, True


def _shared_grid(experiment: Experiment, accuracy: Settings, growth: int) -> Grid:
    medians = [replace(s, times=np.median(s.times, axis=0)[None]) for s in experiment.samples]
    typical, knee = replace(experiment, samples=medians), np.array([_THETA_KNEE])
    levels = levels_for(typical, knee, growth * accuracy["levels"], depth=growth * _SHARED_DEPTH)
    low, high = _THETA_RANGE
    thetas = theta_rule(_THETA_KNEE, low / growth**2, high * growth**2, growth * accuracy["thetas"])
    return Grid(*thetas, levels[0])


def heavier_nodes(
    posterior: Posterior, dropped_mass: float, among: Flags | None = None
) -> Posterior:
    """Leave out the lightest nodes, and any not `among` those given; weigh in single precision."""
    nodes = np.arange(posterior.weights.shape[1]) if among is None else np.flatnonzero(among)
    weights = posterior.weights[:, nodes]
    order = np.argsort(weights, axis=1)
    weights = np.take_along_axis(weights, order, axis=1)
    dropped = (weights.cumsum(axis=1) <= dropped_mass).sum(axis=1).min()
    nodes, weights = nodes[order[:, dropped:]], weights[:, dropped:]
    weights = (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)
    model = _taken(posterior.model, lambda values: np.take_along_axis(values, nodes, axis=1))
    return replace(posterior, model=model, weights=weights)


def _of_rows(posterior: Posterior, rows: Flags) -> Posterior:
    model, weights = _taken(posterior.model, lambda values: values[rows]), posterior.weights[rows]
    return replace(posterior, model=model, weights=weights, errors=posterior.errors[rows])


def _taken(model: RampStress, take: Callable[[Floats], Floats]) -> RampStress:
    theta, log_lambda = (take(np.asarray(values)) for values in (model.theta, model.log_lambda))
    return replace(model, theta=theta, log_lambda=log_lambda)
