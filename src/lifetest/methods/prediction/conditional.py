"""The conditional prediction limit for a Type II smallest extreme value sample (Lawless 1973).

With x_i = X(i) - X(d), s units running and T(q) = Σ exp(q x_i) + s, weight the inverse scale q by
q^(d-2) exp(q Σ x_i) T^-d. Given q, the hazard at X(d) is Gamma(d) / T, and each running unit needs
(exp(q y) - 1) times as much to last y longer. Averaging over both gives P(X(j) - X(d) > y). No
estimator enters, and nothing is simulated.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import gammainc

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.distributions import gamma
from lifetest.methods.levels import require_level
from lifetest.methods.numerics.blocks import row_blocks
from lifetest.methods.numerics.quadrature import gamma_rule, thinned
from lifetest.methods.numerics.roots import quantile_from_tail
from lifetest.methods.prediction.running_units import not_yet_failed, ranks_ahead
from lifetest.methods.samples.moments import hazard_rule
from lifetest.methods.samples.scheme import Scheme

_LARGEST_HAZARD = 700.0  # exp(-700) is as good as 0, and inf would give inf * 0
_NODES = 401
_NEGLIGIBLE = 36.0  # a log weight this far below the largest
_PILOT_STRIDE = 6  # a first search on every so many nodes leaves two steps on all of them
_LARGEST_EXPONENT = 600.0
_BLOCK_VALUES = 15_000  # a block stays in the processor's cache


def conditional_limit(samples: Floats, scheme: Scheme, *, rank: int, level: float) -> Floats:
    """Return the value that the failure of a later rank stays below with the given probability.

    Parameters
    ----------
    samples
        Seen values (logarithms of Weibull times), increasing along the last axis.
    scheme
        A Type II scheme.
    rank
        The failure to predict.
    level
        The probability, conditional on the sample's configuration and therefore also overall.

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
    return np.apply_along_axis(_limit, -1, samples, scheme, ranks_ahead(scheme, rank), level)


def _limit(sample: Floats, scheme: Scheme, ahead: int, level: float) -> float:
    spread = sample[-1] - sample[0]
    grid = _inverse_scales((sample - sample[-1]) / spread, scheme.running)
    pilot, full = (_tail(*grid, scheme, ahead, every) for every in (_PILOT_STRIDE, 1))
    start = quantile_from_tail(pilot, level, start=1.0, tolerance=1e-3)
    return sample[-1] + spread * quantile_from_tail(full, level, start=start, tolerance=1e-6)


def _tail(
    rates: Floats, totals: Floats, weights: Floats, scheme: Scheme, ahead: int, every: int
) -> Callable[[float], tuple[float, float]]:
    """Return P(X(j) - X(d) > y) and the density, as a function of y, from every so many nodes."""
    kept, weights = thinned(np.arange(len(rates)), weights, every=every)
    rates, totals = rates[kept], totals[kept]
    later_than = _later_than(scheme, ahead, every)

    def tail_at(distance: float) -> tuple[float, float]:
        exponents = np.minimum(rates * distance, _LARGEST_EXPONENT)
        tails, falls = later_than((np.expm1(exponents) / totals)[:, None])
        log_growth_slopes = rates / -np.expm1(-exponents)
        return float(weights @ tails), float(weights @ (falls * log_growth_slopes))

    return tail_at


def _later_than(
    scheme: Scheme, ahead: int, every: int
) -> Callable[[Floats], tuple[Floats, Floats]]:
    """Return P(Z > growth × Gamma(d)) and its fall with ln growth, as a function of the growth.

    Z is the hazard that takes `ahead` more failures. Quadrature runs over the narrower of the two
    variables, so that the integrand is smooth on its nodes.
    """
    over_hazard = ahead <= scheme.seen
    rule = hazard_rule(ahead, scheme.running) if over_hazard else gamma_rule(scheme.seen)
    nodes, weights = thinned(*rule, every=every)

    def given_hazard(growth: Floats) -> tuple[Floats, Floats]:
        most = nodes / growth
        falls = most * np.exp(gamma.log_density(most, scheme.seen))
        return gammainc(scheme.seen, most) @ weights, falls @ weights

    def given_gamma(growth: Floats) -> tuple[Floats, Floats]:
        hazards = np.minimum(growth * nodes, _LARGEST_HAZARD)
        tails, slopes = not_yet_failed(hazards, ahead, scheme.running)
        return tails @ weights, (hazards * slopes) @ weights

    return given_hazard if over_hazard else given_gamma


def _inverse_scales(x: Floats, running: int) -> tuple[Floats, Floats, Floats]:
    """Return nodes q, T(q) there, and their weights."""
    # The weight is log-concave in ln q; each pass narrows the grid to where it is not negligible.
    low, high = -45.0, 10.0 + np.log(len(x))
    blocks = row_blocks(_NODES, len(x), values=_BLOCK_VALUES)
    for _ in range(3):
        log_rates, step = np.linspace(low, high, _NODES, retstep=True)
        rates = np.exp(log_rates)
        totals = np.concatenate([_sums(rates[block], x) for block in blocks]) + running
        log_weights = (len(x) - 1) * log_rates + rates * x.sum() - len(x) * np.log(totals)
        kept = log_rates[log_weights > log_weights.max() - _NEGLIGIBLE]
        low, high = kept[0] - step, kept[-1] + step
    weights = np.exp(log_weights - log_weights.max())
    return rates, totals, weights / weights.sum()


def _sums(rates: Floats, x: Floats) -> Floats:
    # One term is 1, so the floor changes nothing; exp is slow where it underflows.
    return np.exp(np.maximum(rates[:, None] * x, -_LARGEST_EXPONENT)).sum(axis=1)
