"""The margin T by which chance misplaces the best and the worst of k exponential groups.

Let X_i = n (Y_i - μ_i) / θ, with Y_i the first seen failure of group i; number the worst group 1
and the best k. The margin is max(X_1..X_(k-1)) - X_k for the target "best", X_1 - min(X_2..X_k)
for "worst", and the larger of the two for "both". Its law depends on k, n and the first seen rank
alone.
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
MOST_GROUPS = 1000

_NEGLIGIBLE = 1e-15
_OUTER_NODES, _INNER_NODES = 64, 32


def check_design(groups: int, target: str) -> None:
    """Refuse a number of groups or a target that cannot be compared.

    Examples
    --------
    >>> check_design(1, "best")
    Traceback (most recent call last):
    lifetest.errors.InputError: a comparison takes 2 to 1000 groups, not 1
    """
    if target not in TARGETS:
        raise InputError(f"target must be both, best or worst, not {target!r}")
    if not 2 <= groups <= MOST_GROUPS:
        raise InputError(f"a comparison takes 2 to {MOST_GROUPS} groups, not {groups}")


def margins(errors: Floats, target: str) -> Floats:
    """Return T for each row of X_1..X_k.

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
def margin_tail(groups: int, n: int, rank: int, target: str, fineness: int = 1) -> ExponentialSum:
    """Return P(T > t) as a function of t ≥ 0, by Gauss-Legendre quadrature.

    With F and f the distribution function and density of X, P(T ≤ t) is

    - best: ∫ f(y) F(y + t)^(k-1) dy;
    - worst: F(t) + ∫ f(x + t) (1 - F(x))^(k-1) dx;
    - both: ∫ f(y) {F(t) F(y + t)^(k-2) + ∫ f(x + t) (F(y + t) - F(x))^(k-2) dx} dy, over x < y.

    Parameters
    ----------
    groups, n, rank
        k, the units in each group, and the first seen rank.
    target
        One of `TARGETS`.
    fineness
        Multiplies the size of every rule, for checking the accuracy.

    Examples
    --------
    >>> margin_tail(2, 10, 1, "both")(np.log([1.0, 10.0])).round(10)  # exp(-t) / 2
    array([0.5 , 0.05])
    """
    check_design(groups, target)
    first = _FirstSeen(n, rank, fineness)
    tail = {"both": first.both, "best": first.best, "worst": first.worst}
    return ExponentialSum.fit(
        functools.partial(tail["best" if groups == 2 else target], groups),
        reach=first.exceeded_with(_NEGLIGIBLE / groups) - first.start,
        fineness=fineness,
    )


@dataclass(frozen=True)
class _FirstSeen:
    """X, the rank-th of n exponentials of mean n, and the tails of T that follow from it."""

    n: int
    rank: int
    fineness: int

    def cdf(self, x: Floats) -> Floats:
        return scipy.special.betainc(self.rank, self.n - self.rank + 1, -np.expm1(-x / self.n))

    def density(self, x: Floats) -> Floats:
        left, z = self.n - self.rank + 1, x / self.n
        # Measured from the mode: the terms of the logarithm are huge where n is.
        mode = np.log((self.n + 1) / left)
        logarithm = left * (mode - z)
        if self.rank > 1:
            logarithm += (self.rank - 1) * np.log(np.expm1(-z) / np.expm1(-mode))
        return np.exp(logarithm)

    def exceeded_with(self, chance: float) -> float:
        return -self.n * float(
            np.log(scipy.special.betaincinv(self.n - self.rank + 1, self.rank, chance))
        )

    @functools.cached_property
    def start(self) -> float:
        share = scipy.special.betaincinv(
            self.rank, self.n - self.rank + 1, _NEGLIGIBLE / MOST_GROUPS
        )
        return -self.n * float(np.log1p(-share))

    def rule(self, end: Floats | float, nodes: int) -> tuple[Floats, Floats]:
        points, weights = gauss_legendre(nodes * self.fineness)
        length = np.asarray(end)[..., None] - self.start
        return self.start + length * points, length * weights

    def expectation_rule(self, groups: int) -> tuple[Floats, Floats, float]:
        # The largest of many groups has a steep edge, which takes more nodes.
        nodes = _OUTER_NODES * (1 if groups <= 10 else 2)
        y, weights = self.rule(self.exceeded_with(_NEGLIGIBLE), nodes)
        weights = weights * self.density(y)
        return y, weights / weights.sum(), weights.sum()

    def end_of_least(self, groups: int) -> float:
        return self.exceeded_with(_NEGLIGIBLE ** (1 / groups))

    def best(self, groups: int, t: Floats) -> Floats:
        y, weights, _ = self.expectation_rule(groups)
        return 1 - self.cdf(y + t[:, None]) ** (groups - 1) @ weights

    def worst(self, groups: int, t: Floats) -> Floats:
        mass = self.expectation_rule(groups)[2]
        x, weights = self.rule(self.end_of_least(groups - 1), _OUTER_NODES)
        later = self.density(x + t[:, None]) @ (weights * (1 - self.cdf(x)) ** (groups - 1))
        return 1 - self.cdf(self.start + t) - later / mass

    def both(self, groups: int, t: Floats) -> Floats:
        y, outer, mass = self.expectation_rule(groups)
        nodes = _INNER_NODES * (1 if groups <= 10 else 2)
        x, inner = self.rule(np.minimum(y, self.end_of_least(groups - 2)), nodes)
        below, above = self.cdf(x), self.cdf(y + t[:, None])
        within = self.cdf(self.start + t)[:, None] * above ** (groups - 2)
        for row, shift in enumerate(t):
            between = (above[row, :, None] - below) ** (groups - 2)
            within[row] += (self.density(x + shift) * between * inner).sum(axis=1) / mass
        return 1 - within @ outer
