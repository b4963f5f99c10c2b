"""Root finders for the quantile of a distribution whose probabilities are costly to compute."""

import math
from collections.abc import Callable
from statistics import NormalDist

_MAX_ITERATIONS = 200
_MAX_LOG_STEP = 2.0
_SCORE_TOLERANCE = 1e-4  # on the normal score; one more secant step follows


def quantile_from_tail(
    tail_at: Callable[[float], tuple[float, float]], level: float, *, start: float, tolerance: float
) -> float:
    """Solve P(X ≤ x) = level for x > 0, by Newton's method safeguarded by bisection.

    The iteration is on the log odds of the tail as a function of ln x. That is nearly linear at
    both ends, so it takes few steps.

    Parameters
    ----------
    tail_at
        Maps x to P(X > x) and the density. It may return a density of 0 if that is unreliable.
    level, start
        The probability, and the first x to try.
    tolerance
        The search ends when the relative step is below this. That last step is taken too, so the
        error is of the order of its square.

    Examples
    --------
    >>> def exponential(x):
    ...     return math.exp(-x), math.exp(-x)
    >>> round(quantile_from_tail(exponential, 0.5, start=50.0, tolerance=1e-6), 10)  # ln 2
    0.6931471806
    """
    x, low, high = start, 0.0, math.inf
    for _ in range(_MAX_ITERATIONS):
        tail, density = tail_at(x)
        if tail > 1 - level:
            low, step = x, _MAX_LOG_STEP
        else:
            high, step = x, -_MAX_LOG_STEP
        if 0 < tail < 1 and density > 0:
            residual = _log_odds(tail) + _log_odds(level)
            step = residual * tail * (1 - tail) / density / x
            step = min(_MAX_LOG_STEP, max(-_MAX_LOG_STEP, step))
        if abs(step) < tolerance:
            return x * math.exp(step)
        if high - low < low * tolerance**2:  # rounding errors in the tail keep the steps long
            return x
        x *= math.exp(step)
        if not low < x < high:
            x = math.sqrt(low * high)
    raise ArithmeticError(f"no quantile of level {level} found")


def quantile_from_cdf(
    cdf: Callable[[float], float], level: float, *, start: float, step: float
) -> float:
    """Solve cdf(x) = level without a density, by the secant method safeguarded by bisection.

    The iteration is on the normal score Φ⁻¹(cdf(x)), which is nearly linear in x.

    Parameters
    ----------
    cdf, level
        The distribution function of a variable of any sign, and the probability.
    start, step
        The first x to try, and roughly the variable's standard deviation. The error of the result
        is below 1e-6 of that.

    Examples
    --------
    >>> round(quantile_from_cdf(lambda x: 1 / (1 + math.exp(-x)), 0.75, start=9.0, step=1.0), 6)
    1.098612
    """
    target = _normal_score(level)
    x, low, high = start, -math.inf, math.inf
    previous_x = previous_residual = math.nan
    max_step = step
    for _ in range(_MAX_ITERATIONS):
        residual = _normal_score(cdf(x)) - target
        if residual < 0:
            low = x
        else:
            high = x
        if math.isnan(previous_x):
            slope = 1 / step
        else:
            slope = (residual - previous_residual) / (x - previous_x)
        guess = x - residual / slope if slope > 0 else math.nan
        if abs(residual) < _SCORE_TOLERANCE and low <= guess <= high:
            return guess
        if high - low < math.inf:
            if not low < guess < high:
                guess = (low + high) / 2
        else:  # until the root is bracketed, the steps may grow only geometrically
            max_step = 3 * max_step
            if not abs(guess - x) < max_step:
                guess = x - math.copysign(max_step, residual)
        if guess == x or high - low < 1e-9 * step:
            return guess
        previous_x, previous_residual = x, residual
        x = guess
    raise ArithmeticError(f"no quantile of level {level} found")


def _log_odds(probability: float) -> float:
    return math.log(probability) - math.log1p(-probability)


def _normal_score(probability: float) -> float:
    return NormalDist().inv_cdf(min(max(probability, 1e-12), 1 - 1e-12))
