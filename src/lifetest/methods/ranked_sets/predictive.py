"""Point predictors and percentiles of the failures still to come in a ranked set sample."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.numerics.blocks import row_blocks
from lifetest.methods.numerics.quadrature import gauss_legendre
from lifetest.methods.ranked_sets.posterior import Posterior
from lifetest.methods.ranked_sets.sampling import RankedSample

# From the further hazard H(t) - H(z) at each node, of shape (times, samples, nodes), to P(T_s > t)
# averaged over the nodes, of shape (running, times, samples).
Survival = Callable[[Floats], Floats]
Law = Callable[[Posterior, RankedSample], Survival]

_BLOCK_BYTES = 320_000  # a law's dozen arrays of this size stay in the processor's cache
_LARGEST_LOG_HAZARD = 10.0
_CERTAIN = 1e-15
_LOST_TAIL = 1e-5


@dataclass(frozen=True)
class Predictive:
    """The predictive laws of T_1, T_2, ..., the failures that follow the last seen one, z.

    Every result has the shape (samples, running). Expectations come from the survival function S,
    as E g(T) = g(z) + ∫ g'(t) S(t) dt, by Gauss-Legendre in the logarithm of a shifted time.

    Attributes
    ----------
    last
        z, as a column.
    survival_after
        From waits t - z of shape (samples, times) to S, of shape (samples, running, times).
    waits, widths, survival
        The rule's nodes t - z and weights, and S there. The last node is the end of the range.
    tail_power
        See `Posterior`.
    stopped
        Whether expectations leave out what lies beyond a limit.

    Examples
    --------
    One of two measured units has failed:

    >>> from lifetest.methods.distributions.ramp_stress import RampStress
    >>> from lifetest.methods.ranked_sets.exact_law import exact_law
    >>> known = Posterior.at(RampStress(0.0, 0.0, 1.0))
    >>> next_failure = Predictive.of(exact_law, known, RankedSample.of([1.0], 1.0, 2))
    >>> next_failure.mean().round(3), next_failure.percentiles([0.5]).round(3)
    (array([[1.359]]), array([[[1.279]]]))
    """

    last: Floats
    survival_after: Callable[[Floats], Floats]
    waits: Floats
    widths: Floats
    survival: Floats
    tail_power: float
    stopped: bool

    @classmethod
    def of(
        cls,
        law: Law,
        posterior: Posterior,
        sample: RankedSample,
        *,
        nodes: int = 64,
        limit: float = np.inf,
        negligible: float = 1e-12,
    ) -> Self:
        """Average a law over the posterior, and tabulate it.

        Parameters
        ----------
        law
            The law of the future failures given the parameters, such as `exact_law`.
        posterior, sample
            The parameters, and the batch of samples whose failures are to come. The law is
            averaged in the precision of the posterior's weights.
        nodes
            The size of the rule in time.
        limit
            With a finite limit, each expectation is E[g(T); T ≤ limit], not renormalised.
        negligible
            The rule ends where each node of the posterior adds less than this to S and,
            relatively, to the mean.
        """
        if not sample.running:
            raise InputError("nothing is left to predict: all measured units have failed")
        last, precision = sample.last, posterior.weights.dtype
        shape = posterior.model.shape.astype(precision)
        log_spent = posterior.model.log_cumulative_hazard(last, sample.stress).astype(precision)
        spent, average = np.exp(log_spent), law(posterior, sample)

        def survival_after(waits: Floats) -> Floats:
            growth = np.log1p(waits / last).T[:, :, None].astype(precision)
            parts = []
            for times in row_blocks(len(growth), spent.nbytes, values=_BLOCK_BYTES):
                further = growth[times] * shape
                further += log_spent
                np.exp(np.minimum(further, _LARGEST_LOG_HAZARD, out=further), out=further)
                further -= spent
                parts.append(average(np.maximum(further, 0, out=further)))
            return np.concatenate(parts, axis=1).transpose(2, 0, 1)

        def wait_for(further: Floats | float) -> Floats:
            least = 1e8 * np.finfo(precision).tiny
            return last * np.expm1(np.log1p(further / np.maximum(spent, least)) / shape)

        usual = wait_for(1 / sample.set_size)
        typical = np.exp(np.vecdot(posterior.weights, np.log(usual)))
        importance = posterior.weights * np.maximum(usual / typical[:, None], 1)
        reach = wait_for(np.log(np.maximum(importance / negligible, 1))).max(axis=1)
        span = np.log1p(np.clip(limit - last[:, 0], 0, reach) / typical)[:, None]
        x, weights = gauss_legendre(nodes)
        waits = typical[:, None] * np.expm1(span * np.append(x, 1))
        widths = (waits + typical[:, None]) * span * np.append(weights, 0)
        survival = survival_after(waits)
        stopped = bool(limit < np.inf)
        return cls(last, survival_after, waits, widths, survival, posterior.tail_power, stopped)

    def mean(self) -> Floats:
        """Return E T, the best predictor under squared-error loss."""
        times = self.last + self.waits
        return self._expect(self.last, times, np.ones_like(times))

    def variance(self) -> Floats:
        """Return the variance of T."""
        waited = self._expect(0.0, self.waits, np.ones_like(self.waits))
        return self._expect(0.0, self.waits**2, 2 * self.waits) - waited**2

    def linex(self, xi: float) -> Floats:
        """Return -ln(E exp(-ξT))/ξ, the best predictor under LINEX loss.

        For ξ < 0 it is infinite under any posterior, whose predictive tail is a power of t.
        """
        if xi == 0:
            return self.mean()
        if xi < 0 and self.tail_power < np.inf and not self.stopped:
            return np.full(self.survival.shape[:2], np.inf)
        values = np.exp(-xi * self.waits)
        return self.last - np.log(self._expect(1.0, values, -xi * values)) / xi

    def general_entropy(self, xi: float) -> Floats:
        """Return (E T^-ξ)^(-1/ξ), the best predictor under general-entropy loss."""
        if xi == 0:
            raise InputError("the general-entropy loss needs ξ other than 0")
        if -xi >= self.tail_power and not self.stopped:
            return np.full(self.survival.shape[:2], np.inf)
        times = self.last + self.waits
        values = (times / self.last) ** -xi
        return self.last * self._expect(1.0, values, -xi * values / times) ** (-1 / xi)

    def _expect(self, start: Floats | float, values: Floats, slopes: Floats) -> Floats:
        """Return E g(T) from g(z), g and g'; NaN if the rule ends before the integrand does."""
        beyond = values[:, -1:] * self.survival[:, :, -1]
        within = start + np.matvec(self.survival, slopes * self.widths) - beyond
        return within if self.stopped else np.where(beyond > _LOST_TAIL * within, np.nan, within)

    def cdf(self, times: Floats) -> Floats:
        """Return P(T_s ≤ t_s), each future failure at a time of its own."""
        return 1 - self._own_survival(np.maximum(times - self.last, 0)[:, :, None])[:, :, 0]

    def _own_survival(self, waits: Floats) -> Floats:
        samples, running, each = waits.shape
        table = self.survival_after(waits.reshape(samples, -1))
        return np.einsum("assl->asl", table.reshape(samples, running, running, each))

    def percentiles(self, levels: ArrayLike, *, tolerance: float = 1e-9) -> Floats:
        """Return the times by which T has come with each probability, on a new first axis.

        The log odds are nearly straight in ln(t - z), so the secant method starts well from the
        table. It stops at a relative change of t - z below the tolerance.
        """
        levels = np.asarray(levels, dtype=float)
        if not np.all((levels > 0) & (levels < 1)):
            raise InputError(f"levels must lie strictly between 0 and 1, not {levels}")
        target = np.log(levels / (1 - levels))
        low, high, guess, slope = self._read_off(target)
        known = miss = np.full_like(guess, np.nan)
        for _ in range(200):
            error = _log_odds(self._own_survival(np.exp(guess))) - target
            low, high = np.where(error < 0, guess, low), np.where(error < 0, high, guess)
            with np.errstate(divide="ignore", invalid="ignore"):
                slope = np.where(np.abs(guess - known) > 0, (guess - known) / (error - miss), slope)
                step = -error * slope
            inside = (low <= guess + step) & (guess + step <= high)
            step = np.where(inside, step, (low + high) / 2 - guess)
            known, miss, guess = guess, error, guess + step
            if np.abs(step).max() < tolerance:
                return self.last + np.exp(guess).transpose(2, 0, 1)
        raise ArithmeticError(f"no percentiles of the levels {levels} were found")

    @np.errstate(divide="ignore", invalid="ignore")
    def _read_off(self, target: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Return ln(t - z) at these log odds: a bracket, a guess, and its slope in the log odds.

        The guess is from the cubic through the four nearest nodes of the table.
        """
        logs, table = np.log(self.waits)[:, None], _log_odds(self.survival)
        size = table.shape[-1]
        after = (table[:, :, None] < target[:, None]).sum(axis=-1)
        ends = np.concatenate([logs[..., :1] - 100, logs, logs[..., -1:] + 100], axis=-1)
        low, high = (np.take_along_axis(ends, at, axis=-1) for at in (after, after + 1))
        nodes = [(np.clip(after, 2, size - 2) + shift).clip(0, size - 1) for shift in range(-2, 2)]
        x, odds = (np.array([np.take_along_axis(a, at, -1) for at in nodes]) for a in (logs, table))
        for order in range(1, 4):  # Newton's divided differences
            x[order:] = np.diff(x[order - 1 :], axis=0) / (odds[order:] - odds[:-order])
        guess, slope = x[3], np.zeros_like(low)
        for coefficient, distance in zip(x[2::-1], target - odds[2::-1], strict=True):
            guess, slope = coefficient + distance * guess, guess + distance * slope
        usable = (low < guess) & (guess < high) & (slope > 0)
        return low, high, np.where(usable, guess, (low + high) / 2), np.where(usable, slope, np.nan)


def _log_odds(survival: Floats) -> Floats:
    survival = np.clip(survival, _CERTAIN, 1 - _CERTAIN)
    return np.log((1 - survival) / survival)
