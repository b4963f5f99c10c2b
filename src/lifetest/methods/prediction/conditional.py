"""The conditional prediction limit for a Type II censored smallest extreme value sample.

The limit holds its level given the sample's configuration, that is, its values up to a change of
location and scale. It is computed by quadrature, and needs neither an estimator nor a simulation.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import gammainc

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.arguments import require_level
from lifetest.methods.distributions import gamma
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.numerics.quadrature import gamma_rule, thin_rule
from lifetest.methods.numerics.roots import quantile_from_tail
from lifetest.methods.prediction.running_units import exponential_order_tail, ranks_ahead
from lifetest.methods.samples.moments import hazard_rule
from lifetest.methods.samples.scheme import Scheme

_NODES = 401
_LOG_WEIGHT_RANGE = 36.0  # a log weight this far below the largest is negligible
_PILOT_THINNING = 6  # after a search on every sixth node, two steps on all nodes are enough
_MAX_HAZARD = 700.0  # exp(-700) is as good as 0, and inf would give inf * 0
_MAX_EXPONENT = 600.0
_BLOCK_VALUES = 15_000  # a block stays in the processor's cache


class _InverseScaleRule(NamedTuple):
    """A quadrature rule over q = 1/σ: its nodes, T(q) at each, and their weights."""

    nodes: Floats
    totals: Floats
    weights: Floats


def conditional_limit(samples: Floats, scheme: Scheme, *, rank: int, level: float) -> Floats:
    """Return the value that a future failure X(j) stays below with the given probability.

    Let X(d) be the last observed failure, s the number of running units, x_i = X(i) - X(d) and
    T(q) = Σ exp(q x_i) + s. Give the inverse scale q a density proportional to
    q^(d-2) exp(q Σ x_i) T(q)^-d. Given q, the cumulative hazard at X(d) is G / T(q), where G is a
    gamma variable of shape d. With Z the (j - d)-th smallest of s unit exponentials::

        P(X(j) - X(d) > y) = E_q P(Z > G (exp(q y) - 1) / T(q))

    Parameters
    ----------
    samples
        Observed values (logarithms of Weibull times), increasing along the last axis.
    scheme
        A Type II scheme.
    rank
        j, the rank of the failure to predict.
    level
        The probability, conditional on the sample's configuration and therefore also overall.

    Returns
    -------
    ndarray
        The limit for each sample.

    Notes
    -----
    Lu, Wu and Lu (2009) compare their limits with this one, which they call CMd.

    References
    ----------
    Lawless, J. F. (1973). On the estimation of safe life when the underlying life distribution is
    Weibull. Technometrics 15, 857-865.

    Hsieh, H. K. (1996). Prediction intervals for Weibull observations based on early-failure data.
    IEEE Transactions on Reliability 45, 666-670.

    Examples
    --------
    >>> times = [0.22, 0.50, 0.88, 1.00, 1.32, 1.33, 1.54, 1.76, 2.50, 3.00]
    >>> limit = conditional_limit(np.log(times), Scheme.first(10, 13), rank=11, level=0.9)
    >>> round(float(limit), 3)
    1.522
    """
    if not scheme.is_type_two or scheme.seen < 2:
        raise InputError("the conditional method needs the first two or more failures, with no gap")
    require_level(level)
    if np.any(samples[..., 0] == samples[..., -1]):
        raise InputError("the conditional method needs failures at two different times")
    ahead = ranks_ahead(scheme, rank)
    return np.apply_along_axis(_limit_of_sample, -1, samples, scheme, ahead, level)


def _limit_of_sample(sample: Floats, scheme: Scheme, ahead: int, level: float) -> float:
    sample_range = sample[-1] - sample[0]
    rule = _inverse_scale_rule((sample - sample[-1]) / sample_range, scheme.running)
    pilot_tail = _distance_tail(rule, scheme, ahead, every=_PILOT_THINNING)
    start = quantile_from_tail(pilot_tail, level, start=1.0, tolerance=1e-3)
    tail = _distance_tail(rule, scheme, ahead, every=1)
    return sample[-1] + sample_range * quantile_from_tail(tail, level, start=start, tolerance=1e-6)


def _distance_tail(
    rule: _InverseScaleRule, scheme: Scheme, ahead: int, every: int
) -> Callable[[float], tuple[float, float]]:
    """Return the function from y to P(X(j) - X(d) > y) and the density, on thinned rules."""
    kept, weights = thin_rule(np.arange(len(rule.nodes)), rule.weights, every=every)
    q, totals = rule.nodes[kept], rule.totals[kept]
    ratio_tail = _ratio_tail(scheme, ahead, every)

    def tail_and_density(distance: float) -> tuple[float, float]:
        exponents = np.minimum(q * distance, _MAX_EXPONENT)
        ratios = np.expm1(exponents) / totals
        tails, densities = ratio_tail(ratios[:, None])
        log_ratio_derivatives = q / -np.expm1(-exponents)
        return float(weights @ tails), float(weights @ (densities * log_ratio_derivatives))

    return tail_and_density


def _ratio_tail(
    scheme: Scheme, ahead: int, every: int
) -> Callable[[Floats], tuple[Floats, Floats]]:
    """Return the function from r to P(Z / G > r) and the density of ln(Z / G) at ln r.

    The quadrature is over the less variable of Z and G, so that the integrand is smooth.
    """
    integrate_over_z = ahead <= scheme.seen
    rule = hazard_rule(ahead, scheme.running) if integrate_over_z else gamma_rule(scheme.seen)
    nodes, weights = thin_rule(*rule, every=every)

    def mean_over_z(ratio: Floats) -> tuple[Floats, Floats]:
        g = nodes / ratio
        densities = g * np.exp(gamma.log_density(g, scheme.seen))
        return gammainc(scheme.seen, g) @ weights, densities @ weights

    def mean_over_g(ratio: Floats) -> tuple[Floats, Floats]:
        z = np.minimum(ratio * nodes, _MAX_HAZARD)
        tails, densities = exponential_order_tail(z, ahead, scheme.running)
        return tails @ weights, (z * densities) @ weights

    return mean_over_z if integrate_over_z else mean_over_g


def _inverse_scale_rule(x: Floats, running: int) -> _InverseScaleRule:
    """Return the trapezoid rule in ln q for the density of q."""
    # The weight is log-concave in ln q; each pass narrows the grid to where it is not negligible.
    low, high = -45.0, 10.0 + np.log(len(x))
    blocks = row_blocks(_NODES, len(x), values=_BLOCK_VALUES)
    for _ in range(3):
        log_q, step = np.linspace(low, high, _NODES, retstep=True)
        q = np.exp(log_q)
        totals = np.concatenate([_exponential_sums(q[block], x) for block in blocks]) + running
        log_weights = (len(x) - 1) * log_q + q * x.sum() - len(x) * np.log(totals)
        kept = log_q[log_weights > log_weights.max() - _LOG_WEIGHT_RANGE]
        low, high = kept[0] - step, kept[-1] + step
    weights = np.exp(log_weights - log_weights.max())
    return _InverseScaleRule(q, totals, weights / weights.sum())


def _exponential_sums(q: Floats, x: Floats) -> Floats:
    # exp is slow where it underflows. One term of each sum is 1, so the floor changes nothing.
    return np.exp(np.maximum(q[:, None] * x, -_MAX_EXPONENT)).sum(axis=1)
