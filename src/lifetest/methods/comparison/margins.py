"""The margin T: the statistic behind the critical values, before it is studentised.

Let Y_i be the first observed failure of group i of k, and X_i = n (Y_i - μ_i) / θ its standardised
error. Number the worst group 1 and the best group k. The margin is the most by which the errors
favour another group over the true extreme::

    target "best"     T = max(X_1, ..., X_(k-1)) - X_k
    target "worst"    T = X_1 - min(X_2, ..., X_k)
    target "both"     T = the larger of these two

Its distribution depends only on k, n and the first observed rank. The name is ours: with
W = θ̂ / θ, the ratio T / W is the Z* of Theorem 1 in Wu and Yu (2011), or their Z** for "best".
"""

import functools
from dataclasses import dataclass

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.comparison.exponential_sums import ExponentialSum
from lifetest.methods.numerics.quadrature import gauss_legendre

TARGETS = ("both", "best", "worst")
MAX_GROUPS = 1000

_NEGLIGIBLE_PROBABILITY = 1e-15
_OUTER_NODES = 64
_INNER_NODES = 32


def check_design(groups: int, target: str) -> None:
    """Raise an InputError for an unknown target, or for too few or too many groups.

    Examples
    --------
    >>> check_design(1, "best")
    Traceback (most recent call last):
    lifetest.errors.InputError: a comparison takes 2 to 1000 groups, not 1
    """
    if target not in TARGETS:
        raise InputError(f"target must be both, best or worst, not {target!r}")
    if not 2 <= groups <= MAX_GROUPS:
        raise InputError(f"a comparison takes 2 to {MAX_GROUPS} groups, not {groups}")


def margins(errors: Floats, target: str) -> Floats:
    """Return T for each row of errors X_1, ..., X_k.

    Examples
    --------
    >>> [float(margins(np.array([3.0, 0.0, 2.0]), target)) for target in TARGETS]
    [3.0, 1.0, 3.0]
    """
    check_design(errors.shape[-1], target)
    best = errors[..., :-1].max(axis=-1) - errors[..., -1]
    if target == "best":
        return best
    worst = errors[..., 0] - errors[..., 1:].min(axis=-1)
    return worst if target == "worst" else np.maximum(best, worst)


@functools.lru_cache(maxsize=256)
def margin_tail(groups: int, n: int, rank: int, target: str, refinement: int = 1) -> ExponentialSum:
    """Return P(T > t) as a function of t ≥ 0, by Gauss-Legendre quadrature.

    With F and f the distribution function and density of X, P(T ≤ t) is::

        best     ∫ f(y) F(y + t)^(k-1) dy
        worst    F(t) + ∫ f(x + t) (1 - F(x))^(k-1) dx
        both     ∫ f(y) {F(t) F(y + t)^(k-2) + ∫_{x<y} f(x + t) (F(y + t) - F(x))^(k-2) dx} dy

    These integrals are ours; the paper simulates T.

    Parameters
    ----------
    groups, n, rank
        k, the number of units in each group, and the first observed rank.
    target
        One of `TARGETS`.
    refinement
        Multiplies the number of nodes of every rule, for checking the accuracy.

    Returns
    -------
    ExponentialSum
        A callable approximation, accurate to about 1e-11.

    Examples
    --------
    >>> margin_tail(2, 10, 1, "both")(np.log([1.0, 10.0])).round(10)  # exp(-t) / 2
    array([0.5 , 0.05])
    """
    check_design(groups, target)
    error = _StandardisedError(n, rank)
    integrals = _MarginIntegrals(error, groups, refinement)
    if target == "best" or groups == 2:  # with two groups, the three margins are the same
        tail = integrals.best_tail
    elif target == "worst":
        tail = integrals.worst_tail
    else:
        tail = integrals.both_tail
    end = error.isf(_NEGLIGIBLE_PROBABILITY / groups) - error.lower_end
    return ExponentialSum.fit(tail, end=end, refinement=refinement)


@dataclass(frozen=True)
class _StandardisedError:
    """The distribution of X, the order statistic of this rank among n exponentials of mean n."""

    n: int
    rank: int

    def cdf(self, x: Floats) -> Floats:
        return scipy.special.betainc(self.rank, self.n - self.rank + 1, -np.expm1(-x / self.n))

    def unnormalised_density(self, x: Floats) -> Floats:
        at_risk, z = self.n - self.rank + 1, x / self.n
        # Relative to a point near the mode, since the terms of the logarithm are huge for large n.
        centre = np.log((self.n + 1) / at_risk)
        log_density = at_risk * (centre - z)
        if self.rank > 1:
            log_density += (self.rank - 1) * np.log(np.expm1(-z) / np.expm1(-centre))
        return np.exp(log_density)

    def isf(self, probability: float) -> float:
        """Return the value that X exceeds with this probability."""
        surviving = scipy.special.betaincinv(self.n - self.rank + 1, self.rank, probability)
        return -self.n * float(np.log(surviving))

    @functools.cached_property
    def lower_end(self) -> float:
        """A value below which X has negligible probability."""
        probability = _NEGLIGIBLE_PROBABILITY / MAX_GROUPS
        failed = scipy.special.betaincinv(self.rank, self.n - self.rank + 1, probability)
        return -self.n * float(np.log1p(-failed))


@dataclass(frozen=True)
class _MarginIntegrals:
    """P(T > t) for each target, from the integrals in `margin_tail`."""

    error: _StandardisedError
    groups: int
    refinement: int

    def best_tail(self, t: Floats) -> Floats:
        y, weights, _ = self._expectation_rule()
        return 1 - self.error.cdf(y + t[:, None]) ** (self.groups - 1) @ weights

    def worst_tail(self, t: Floats) -> Floats:
        error, others = self.error, self.groups - 1
        _, _, normaliser = self._expectation_rule()
        x, weights = self._rule(self._upper_end_of_minimum(others), _OUTER_NODES)
        weights = weights * (1 - error.cdf(x)) ** others
        integral = error.unnormalised_density(x + t[:, None]) @ weights
        return 1 - error.cdf(error.lower_end + t) - integral / normaliser

    def both_tail(self, t: Floats) -> Floats:
        error, others = self.error, self.groups - 2
        y, outer_weights, normaliser = self._expectation_rule()
        inner_ends = np.minimum(y, self._upper_end_of_minimum(others))
        x, inner_weights = self._rule(inner_ends, self._nodes_for_groups(_INNER_NODES))
        lower_cdf, upper_cdf = error.cdf(x), error.cdf(y + t[:, None])
        cdf_given_y = error.cdf(error.lower_end + t)[:, None] * upper_cdf**others
        for row, shift in enumerate(t):
            all_between = (upper_cdf[row, :, None] - lower_cdf) ** others
            terms = error.unnormalised_density(x + shift) * all_between * inner_weights
            cdf_given_y[row] += terms.sum(axis=1) / normaliser
        return 1 - cdf_given_y @ outer_weights

    def _rule(self, end: Floats | float, nodes: int) -> tuple[Floats, Floats]:
        """Return the Gauss-Legendre rule from the lower end of X to each `end`."""
        points, weights = gauss_legendre(nodes * self.refinement)
        length = np.asarray(end)[..., None] - self.error.lower_end
        return self.error.lower_end + length * points, length * weights

    def _expectation_rule(self) -> tuple[Floats, Floats, float]:
        """Return nodes and weights for expectations over X, and the integral of its density."""
        end = self.error.isf(_NEGLIGIBLE_PROBABILITY)
        y, weights = self._rule(end, self._nodes_for_groups(_OUTER_NODES))
        weights = weights * self.error.unnormalised_density(y)
        return y, weights / weights.sum(), weights.sum()

    def _nodes_for_groups(self, nodes: int) -> int:
        # The distribution function of the maximum of many errors is steep, and needs more nodes.
        return nodes if self.groups <= 10 else 2 * nodes

    def _upper_end_of_minimum(self, count: int) -> float:
        return self.error.isf(_NEGLIGIBLE_PROBABILITY ** (1 / count))
