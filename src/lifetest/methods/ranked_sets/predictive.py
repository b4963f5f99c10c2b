"""Point predictors and percentiles of the future failures in a ranked set sample.

T_1 < T_2 < ... are the failures of the running units, which follow the last observed failure z.
A *wait* is a time t - z since then.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.numerics.batches import row_blocks
from lifetest.methods.numerics.quadrature import gauss_legendre
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.sampling import RankedSample

# Maps the increments H(t) - H(z) at each node of a posterior, of shape (times, samples, nodes), to
# P(T_s > t) averaged over the nodes, of shape (running, times, samples).
Survival = Callable[[Floats], Floats]
# A distribution of the future failures given the parameters, such as `exact_distribution`.
FutureDistribution = Callable[[Posterior, RankedSample], Survival]

_BLOCK_BYTES = 320_000  # a dozen arrays of this size stay in the processor's cache
_MAX_LOG_HAZARD = 10.0
_MIN_PROBABILITY = 1e-15
_MAX_TRUNCATION_ERROR = 1e-5
_MAX_ITERATIONS = 200


@dataclass(frozen=True)
class Predictive:
    """The predictive distributions of T_1, T_2, ..., for each sample of a batch.

    Every predictor has the shape (samples, running). Expectations come from the survival function
    S, as E g(T) = g(z) + ∫ g'(t) S(t) dt, by Gauss-Legendre quadrature in ln(wait + constant).

    Attributes
    ----------
    last
        z, as a column.
    survival_after
        Maps waits of shape (samples, times) to S, of shape (samples, running, times).
    waits, weights, survival
        The nodes and weights of the quadrature rule, and S there. The last node is the end of the
        range, and has no weight.
    tail_power
        See `Posterior`.
    is_truncated
        Whether expectations leave out the times beyond a limit.

    References
    ----------
    Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
    sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
    accelerated life tests. Journal of Mathematics, article 5211682. Equation 50 is the predictive
    distribution, and 51 gives `mean`, `linex` and `general_entropy`. For a point mass from
    `Posterior.at`, `percentiles` solves 53 and 54, and `mean` is 55.

    Examples
    --------
    One of two measured units has failed:

    >>> from lifetest.methods.distributions.ramp_stress import RampStress
    >>> from lifetest.methods.ranked_sets.exact_distribution import exact_distribution
    >>> known = Posterior.at(RampStress(0.0, 0.0, 1.0))
    >>> next_failure = Predictive.of(exact_distribution, known, RankedSample.of([1.0], 1.0, 2))
    >>> next_failure.mean().round(3), next_failure.percentiles([0.5]).round(3)
    (array([[1.359]]), array([[[1.279]]]))
    """

    last: Floats
    survival_after: Callable[[Floats], Floats]
    waits: Floats
    weights: Floats
    survival: Floats
    tail_power: float
    is_truncated: bool

    @classmethod
    def of(
        cls,
        distribution: FutureDistribution,
        posterior: Posterior,
        sample: RankedSample,
        *,
        nodes: int = 64,
        limit: float = np.inf,
        negligible: float = 1e-12,
    ) -> Self:
        """Average a distribution over the posterior, and tabulate its survival function.

        Parameters
        ----------
        distribution
            That of the future failures given the parameters, such as `exact_distribution`.
        posterior, sample
            The parameters, and the batch of samples to predict from. The average is taken in the
            precision of the posterior's weights.
        nodes
            The number of quadrature nodes in time.
        limit
            With a finite limit, each expectation is E[g(T); T ≤ limit], not renormalised.
        negligible
            The range ends where each node of the posterior adds less than this to S and,
            relatively, to the mean.

        Returns
        -------
        Predictive
        """
        if not sample.running:
            raise InputError("nothing is left to predict: all measured units have failed")
        hazard = _HazardAfterLast(posterior, sample)
        averaged_survival = distribution(posterior, sample)

        def survival_after(waits: Floats) -> Floats:
            blocks = [averaged_survival(block) for block in hazard.increments(waits)]
            return np.concatenate(blocks, axis=1).transpose(2, 0, 1)

        # The nodes are spaced evenly up to a typical wait, and geometrically beyond it.
        node_waits = hazard.wait_for(1 / sample.set_size)
        typical = np.exp(np.vecdot(posterior.weights, np.log(node_waits)))
        importance = posterior.weights * np.maximum(node_waits / typical[:, None], 1)
        longest = hazard.wait_for(np.log(np.maximum(importance / negligible, 1))).max(axis=1)
        log_range = np.log1p(np.clip(limit - sample.last[:, 0], 0, longest) / typical)[:, None]
        x, unit_weights = gauss_legendre(nodes)
        waits = typical[:, None] * np.expm1(log_range * np.append(x, 1))
        return cls(
            last=sample.last,
            survival_after=survival_after,
            waits=waits,
            weights=(waits + typical[:, None]) * log_range * np.append(unit_weights, 0),
            survival=survival_after(waits),
            tail_power=posterior.tail_power,
            is_truncated=bool(limit < np.inf),
        )

    def mean(self) -> Floats:
        """Return E T, the best predictor under squared-error loss."""
        times = self.last + self.waits
        return self._expectation(self.last, times, np.ones_like(times))

    def variance(self) -> Floats:
        """Return the variance of T."""
        mean_wait = self._expectation(0.0, self.waits, np.ones_like(self.waits))
        return self._expectation(0.0, self.waits**2, 2 * self.waits) - mean_wait**2

    def linex(self, xi: float) -> Floats:
        """Return -ln(E exp(-ξT))/ξ, the best predictor under linear-exponential (LINEX) loss.

        For ξ < 0 it is infinite, because the predictive tail is a power of t, unless the
        parameters are known or the expectation is truncated. The paper prints finite values.
        """
        if xi == 0:
            return self.mean()
        if xi < 0 and self.tail_power < np.inf and not self.is_truncated:
            return np.full(self.survival.shape[:2], np.inf)
        values = np.exp(-xi * self.waits)
        return self.last - np.log(self._expectation(1.0, values, -xi * values)) / xi

    def general_entropy(self, xi: float) -> Floats:
        """Return (E T^-ξ)^(-1/ξ), the best predictor under general-entropy loss."""
        if xi == 0:
            raise InputError("the general-entropy loss needs ξ other than 0")
        if -xi >= self.tail_power and not self.is_truncated:
            return np.full(self.survival.shape[:2], np.inf)
        times = self.last + self.waits
        values = (times / self.last) ** -xi
        return self.last * self._expectation(1.0, values, -xi * values / times) ** (-1 / xi)

    def cdf(self, times: Floats) -> Floats:
        """Return P(T_s ≤ t_s), for times of shape (samples, running)."""
        waits = np.maximum(times - self.last, 0)
        return 1 - self._survival_by_failure(waits[:, :, None])[:, :, 0]

    def percentiles(self, levels: ArrayLike, *, tolerance: float = 1e-9) -> Floats:
        """Return the percentiles of T, of shape (levels, samples, running).

        The secant method, safeguarded by bisection, runs on the log odds of T ≤ t as a function of
        x = ln(t - z). It stops when the step in x is below the tolerance.
        """
        levels = np.asarray(levels, dtype=float)
        if not np.all((levels > 0) & (levels < 1)):
            raise InputError(f"levels must lie strictly between 0 and 1, not {levels}")
        target = np.log(levels / (1 - levels))
        low, high, x, inverse_slope = self._starting_values(target)
        previous_x = previous_residual = np.full_like(x, np.nan)
        for _ in range(_MAX_ITERATIONS):
            residual = _log_odds_of_failure(self._survival_by_failure(np.exp(x))) - target
            low, high = np.where(residual < 0, x, low), np.where(residual < 0, high, x)
            with np.errstate(divide="ignore", invalid="ignore"):
                secant = (x - previous_x) / (residual - previous_residual)
                inverse_slope = np.where(np.abs(x - previous_x) > 0, secant, inverse_slope)
                step = -residual * inverse_slope
            in_bracket = (low <= x + step) & (x + step <= high)
            step = np.where(in_bracket, step, (low + high) / 2 - x)
            previous_x, previous_residual = x, residual
            x = x + step
            if np.abs(step).max() < tolerance:
                return self.last + np.exp(x).transpose(2, 0, 1)
        raise ArithmeticError(f"no percentiles of the levels {levels} were found")

    def _expectation(self, at_last: Floats | float, values: Floats, derivatives: Floats) -> Floats:
        """Return E g(T) from g(z), and g and g' at the nodes; NaN if the range is too short."""
        beyond = values[:, -1:] * self.survival[:, :, -1]
        within = at_last + np.matvec(self.survival, derivatives * self.weights) - beyond
        if self.is_truncated:
            return within
        return np.where(beyond > _MAX_TRUNCATION_ERROR * within, np.nan, within)

    def _survival_by_failure(self, waits: Floats) -> Floats:
        """Return S for each T_s at separate waits, of shape (samples, running, times)."""
        samples, running, times = waits.shape
        all_pairs = self.survival_after(waits.reshape(samples, -1))
        return np.einsum("assl->asl", all_pairs.reshape(samples, running, running, times))

    @np.errstate(divide="ignore", invalid="ignore")
    def _starting_values(self, target: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Return a bracket and a guess for x at the target log odds, and dx / d(log odds).

        The guess is the inverse cubic interpolation through the four nearest tabulated values.
        """
        x, log_odds = np.log(self.waits)[:, None], _log_odds_of_failure(self.survival)
        size = log_odds.shape[-1]
        above = (log_odds[:, :, None] < target[:, None]).sum(axis=-1)  # the first node above
        padded = np.concatenate([x[..., :1] - 100, x, x[..., -1:] + 100], axis=-1)
        low = np.take_along_axis(padded, above, axis=-1)
        high = np.take_along_axis(padded, above + 1, axis=-1)

        centre = np.clip(above, 2, size - 2)
        nearest = [(centre + shift).clip(0, size - 1) for shift in range(-2, 2)]
        guess, inverse_slope = _interpolate_cubic(
            np.array([np.take_along_axis(log_odds, indices, axis=-1) for indices in nearest]),
            np.array([np.take_along_axis(x, indices, axis=-1) for indices in nearest]),
            target,
        )
        usable = (low < guess) & (guess < high) & (inverse_slope > 0)
        guess = np.where(usable, guess, (low + high) / 2)
        return low, high, guess, np.where(usable, inverse_slope, np.nan)


class _HazardAfterLast:
    """Converts between waits and the increments H(t) - H(z), at each node of a posterior."""

    def __init__(self, posterior: Posterior, sample: RankedSample) -> None:
        self.last = sample.last
        self.precision = posterior.weights.dtype
        self.weibull_shape = posterior.model.shape.astype(self.precision)
        log_at_last = posterior.model.log_cumulative_hazard(sample.last, sample.stress)
        self.log_at_last = log_at_last.astype(self.precision)
        self.at_last = np.exp(self.log_at_last)

    def increments(self, waits: Floats) -> Iterator[Floats]:
        """Yield the increments for one block of times after another, as `Survival` takes them."""
        log_ratios = np.log1p(waits / self.last).T[:, :, None].astype(self.precision)
        for times in row_blocks(len(log_ratios), self.at_last.nbytes, values=_BLOCK_BYTES):
            # H(t) = H(z) (t / z)^shape, computed in place because this is the innermost loop.
            block = log_ratios[times] * self.weibull_shape
            block += self.log_at_last
            np.minimum(block, _MAX_LOG_HAZARD, out=block)
            np.exp(block, out=block)
            block -= self.at_last
            yield np.maximum(block, 0, out=block)

    def wait_for(self, increment: Floats | float) -> Floats:
        """Return the wait after which H has grown by this much."""
        at_last = np.maximum(self.at_last, 1e8 * np.finfo(self.precision).tiny)
        return self.last * np.expm1(np.log1p(increment / at_last) / self.weibull_shape)


def _interpolate_cubic(x: Floats, y: Floats, at: Floats) -> tuple[Floats, Floats]:
    """Return the value and derivative of the cubic through four points along the first axis."""
    coefficients = y.copy()
    for order in range(1, 4):  # Newton's divided differences
        coefficients[order:] = np.diff(coefficients[order - 1 :], axis=0) / (x[order:] - x[:-order])
    value, derivative = coefficients[3], np.zeros_like(coefficients[3])
    for order in (2, 1, 0):  # Horner's scheme
        distance = at - x[order]
        derivative = value + distance * derivative
        value = coefficients[order] + distance * value
    return value, derivative


def _log_odds_of_failure(survival: Floats) -> Floats:
    survival = np.clip(survival, _MIN_PROBABILITY, 1 - _MIN_PROBABILITY)
    return np.log((1 - survival) / survival)
