"""Choose a grid that covers the posterior, whatever the data, the prior and the unit of time.

The grid is in θ and the log hazard v, which `posterior` defines. A coarse scan over ln θ finds
the range of θ. Then the range of v is found for each θ, and the nodes are doubled until the
estimated error is small. A range always reaches down to exp(-depth) of the highest density.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.posterior import Experiment, Posterior, PosteriorGrid

DEPTH = 25.0

_SEARCH_POINTS = 17  # values of v in each pass of the search for its range
_SCAN_STEP = 1.0  # in ln θ
_MAX_C_THETA = 1e7  # with cθ beyond this, the failures are as good as tied
_MAX_NODES = 1_000_000


def find_posterior(
    experiment: Experiment, *, tolerance: float = 1e-9, depth: float = DEPTH
) -> Posterior:
    """Return the posterior of one data set: the `LomaxPrior` times the likelihood, normalised.

    Parameters
    ----------
    experiment
        A batch of one data set.
    tolerance
        The relative error allowed in the posterior's integral.
    depth
        The grid reaches down to exp(-depth) of the highest density.

    Returns
    -------
    Posterior
        On a grid whose `errors` are below the tolerance.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. The likelihood is equation 21
    and the prior 38. The quadrature is ours.

    Examples
    --------
    >>> from lifetest.methods.ranked_sets.posterior import LomaxPrior
    >>> from lifetest.methods.ranked_sets.sampling import RankedSample
    >>> samples = [RankedSample.of([0.2, 0.4], 2.0, 5), RankedSample.of([0.5, 0.8], 4.0, 5)]
    >>> posterior = find_posterior(Experiment(samples, LomaxPrior(1.5, 1.2, 3.8), 0.5))
    >>> posterior.mean().theta.round(3)
    array([0.171])
    """
    return next(finer_posteriors(experiment, tolerance=tolerance, depth=depth))


def finer_posteriors(
    experiment: Experiment, *, tolerance: float, depth: float = DEPTH
) -> Iterator[Posterior]:
    """Yield the result of `find_posterior`, and then the posterior on ever finer grids.

    Raises
    ------
    FitError
        When the next grid would be too large.

    Examples
    --------
    >>> from lifetest.methods.ranked_sets.posterior import LomaxPrior
    >>> from lifetest.methods.ranked_sets.sampling import RankedSample
    >>> experiment = Experiment([RankedSample.of([0.2, 0.4], 2.0, 5)], LomaxPrior(2, 1, 4), 0.5)
    >>> posteriors = finer_posteriors(experiment, tolerance=1e-3)
    >>> next(posteriors).weights.size < next(posteriors).weights.size
    True
    """
    if len(experiment.samples[0].times) != 1:
        raise InputError("a grid is found for one data set at a time")
    log_theta, marginals = _scan_theta(experiment, depth)
    converges = marginals[:, -1] < marginals.max(axis=1) - depth
    # Only the last integral, that for the mean of λ, is allowed to diverge.
    if not converges[:-1].all():
        raise FitError("the posterior does not bound θ: the failures are too nearly tied")
    low, knee, high, step = _log_theta_range(log_theta, marginals[converges], depth)
    first_x, last_x = -np.log1p(knee - low), high - knee + 1  # roughly, the x of `theta_rule`
    rows, columns = max(25, int((last_x - first_x) / step)), 33
    while rows * columns <= _MAX_NODES:
        theta, theta_weights = theta_rule(np.exp(knee), np.exp(low), np.exp(high), rows)
        log_hazards = log_hazard_nodes(experiment, theta, columns, depth=depth)
        posterior = Posterior.on_grid(experiment, PosteriorGrid(theta, theta_weights, log_hazards))
        refine_rows, refine_columns = posterior.errors[0] > tolerance
        if not (refine_rows or refine_columns):
            yield replace(posterior, lambda_has_mean=bool(converges[-1]))
            refine_rows = refine_columns = True
        if refine_rows:
            rows = 2 * rows - 1
        if refine_columns:
            columns = 2 * columns - 1
    raise FitError(
        "the posterior could not be resolved; check that the prior suits the unit of time"
    )


def theta_rule(knee: float, low: float, high: float, nodes: int) -> tuple[Floats, Floats]:
    """Return nodes and weights for integrating over θ from about `low` to `high`.

    This is the trapezoid rule in x, with ln(θ/knee) = x - exp(-x). The nodes are evenly spaced in
    ln θ above `knee`, and ever sparser below it. That suits a density of θ that does not vanish at
    0, and so gives ln θ a long left tail.

    Examples
    --------
    >>> theta, weights = theta_rule(0.5, 1e-9, 25.0, 30)
    >>> round(float(np.exp(-theta) @ weights), 7)
    1.0
    """
    log_ends = np.log([low / knee, high / knee])
    # Newton's method for x at the two ends, from the asymptote on each side.
    x = np.where(log_ends < -1, -np.log(np.maximum(-log_ends, 1)), log_ends)
    for _ in range(8):
        x -= (x - np.exp(-x) - log_ends) / (1 + np.exp(-x))
    x, step = np.linspace(x[0], x[1], nodes, retstep=True)
    theta = knee * np.exp(x - np.exp(-x))
    return theta, theta * (1 + np.exp(-x)) * step


def log_hazard_nodes(
    experiment: Experiment, theta: Floats, columns: int, *, depth: float = DEPTH
) -> Floats:
    """Return, for each θ, evenly spaced values of v that cover its conditional posterior.

    Examples
    --------
    >>> from lifetest.methods.ranked_sets.posterior import LomaxPrior
    >>> from lifetest.methods.ranked_sets.sampling import RankedSample
    >>> experiment = Experiment([RankedSample.of([0.2, 0.4], 2.0, 5)], LomaxPrior(2, 1, 4), 0.5)
    >>> log_hazard_nodes(experiment, np.array([0.5, 1.0]), 33).shape
    (2, 33)
    """
    v, _ = _search_log_hazards(experiment, theta, depth)
    return np.linspace(v[:, 0], v[:, -1], columns, axis=1)


def _search_log_hazards(
    experiment: Experiment, theta: Floats, depth: float
) -> tuple[Floats, Floats]:
    """Narrow the range of v for each θ. Return points across it, and the log density there."""
    prior, offset = experiment.prior, experiment.log_lambda_offset(theta)[0]
    units = sum(sample.set_size**2 for sample in experiment.samples)
    # For small λ the log density rises in v with a slope above 1, until one of the prior's two
    # factors or the likelihood begins to fall. Once H exceeds the vanishing order, it falls
    # exponentially.
    log_prior_rate = np.log(np.maximum((prior.e1 + 1) * prior.e2, (prior.e3 + 1) * theta))
    low = np.minimum(-log_prior_rate - offset, -np.log(units * len(experiment.samples))) - depth
    high = np.full(len(theta), np.log(2 * experiment.vanishing_order + 4 * depth))
    v = np.linspace(low, high, _SEARCH_POINTS, axis=1)
    log_density = np.empty_like(v)
    rows = np.arange(len(theta))
    while rows.size:
        model = experiment.model_at(theta[rows], v[rows])
        log_density[rows] = experiment.log_density(model).reshape(len(rows), _SEARCH_POINTS)
        first, last = _covering_indices(depth, *_log_integrands(model, v[rows], log_density[rows]))
        too_wide = last - first < 0.7 * _SEARCH_POINTS
        rows, first, last = rows[too_wide], first[too_wide], last[too_wide]
        v[rows] = np.linspace(v[rows, first], v[rows, last], _SEARCH_POINTS, axis=1)
    return v, log_density


def _log_integrands(model: RampStress, v: Floats, log_density: Floats) -> list[Floats]:
    """Return the logs of what the grid must integrate: the density times 1, a life, θ and λ."""
    weibull_shape = np.reshape(model.shape, v.shape)
    return [
        log_density,
        log_density - v / weibull_shape,
        log_density + np.log(np.reshape(model.theta, v.shape)),
        log_density + np.reshape(model.log_lambda, v.shape),
    ]


def _covering_indices(depth: float, *curves: Floats) -> tuple[Integers, Integers]:
    """Return the indices just outside the range where any curve is within `depth` of its peak."""
    near_peak = [curve >= curve.max(axis=-1, keepdims=True) - depth for curve in curves]
    inside = np.any(near_peak, axis=0)
    end = inside.shape[-1] - 1
    first, last = inside.argmax(axis=-1), end - inside[..., ::-1].argmax(axis=-1)
    return np.maximum(first - 1, 0), np.minimum(last + 1, end)


def _log_marginals(experiment: Experiment, log_theta: Floats, depth: float) -> Floats:
    """Integrate each of the `_log_integrands` roughly over v, to a function of ln θ."""
    theta = np.exp(log_theta)
    v, log_density = _search_log_hazards(experiment, theta, depth)
    log_density += (log_theta + np.log(v[:, 1] - v[:, 0]))[:, None]
    integrands = _log_integrands(experiment.model_at(theta, v), v, log_density)
    return np.logaddexp.reduce(integrands, axis=-1)


def _scan_theta(experiment: Experiment, depth: float) -> tuple[Floats, Floats]:
    """Return values of ln θ that resolve every peak, and the `_log_marginals` there."""
    # The prior confines θ to about 1/(λ e3), which is tiny when the times are.
    largest_log_lambda = experiment.log_lambda_offset(np.zeros(1)).item() + 10
    lowest_peak = min(-10.0, -largest_log_lambda - np.log1p(experiment.prior.e3))
    start = max(lowest_peak - depth, -690.0)  # exp underflows a little below this
    log_theta = np.arange(start, np.log(_MAX_C_THETA / experiment.ramp_power), _SCAN_STEP)
    marginals = _log_marginals(experiment, log_theta, depth)
    # A narrow peak can lie between two points, and may be the highest. So halve the steps on both
    # sides of each sharp local maximum.
    for _ in range(20):
        rise, fall = np.diff(marginals)[:, :-1], -np.diff(marginals)[:, 1:]
        is_sharp_peak = (rise > 0) & (fall >= 0) & (rise + fall > 2)
        peaks = 1 + np.flatnonzero(is_sharp_peak.any(axis=0))
        if not peaks.size:
            break
        left = (log_theta[peaks - 1] + log_theta[peaks]) / 2
        right = (log_theta[peaks] + log_theta[peaks + 1]) / 2
        midpoints = np.union1d(left, right)
        order = np.argsort(np.append(log_theta, midpoints))
        log_theta = np.append(log_theta, midpoints)[order]
        marginals = np.hstack([marginals, _log_marginals(experiment, midpoints, depth)])[:, order]
    return log_theta, marginals


def _log_theta_range(
    log_theta: Floats, marginals: Floats, depth: float
) -> tuple[float, float, float, float]:
    """Return, in ln θ: the lower end, the knee, the upper end, and a step that misses no peak."""
    first, last = _covering_indices(depth, *marginals)
    # In its left tail a log marginal has the slope 1. The knee is the first point at which one of
    # them is near its peak, or has flattened to less than half that slope.
    relative = marginals - marginals.max(axis=1, keepdims=True)
    has_flattened = np.diff(marginals, append=0) < 0.5 * np.gradient(log_theta)
    needs_even_nodes = (relative > -1.5) | (has_flattened & (relative > -depth))
    knee = np.flatnonzero(needs_even_nodes.any(axis=0))[0]
    step = min(0.5, np.diff(log_theta[first : last + 1]).min())
    return float(log_theta[first]), float(log_theta[knee]), float(log_theta[last]), float(step)
