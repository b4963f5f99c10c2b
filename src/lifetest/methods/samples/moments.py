"""Means and covariances of the order statistics of a location-scale family, by quadrature.

Y(i) is the i-th smallest of n draws from the family's standard member, whose cumulative hazard is
H. Then Z(i) = H(Y(i)) is the i-th smallest of n unit exponentials, so one quadrature rule serves
every family.
"""

import functools

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.numerics.quadrature import log_scale_rule, thin_rule
from lifetest.methods.samples.order_statistics import spacing_means


def hazard_rule(rank: int, n: int) -> tuple[Floats, Floats]:
    """Return nodes and weights for expectations over Z(rank).

    The density of ln Z is proportional to z (1 - exp(-z))^(rank-1) exp(-(n - rank + 1) z).

    Examples
    --------
    >>> nodes, weights = hazard_rule(2, 4)
    >>> round(float(nodes @ weights), 10) == round(1 / 4 + 1 / 3, 10)
    True
    """
    spacings = spacing_means(n)[:rank]
    mean = spacings.sum()

    def log_density(z: Floats) -> Floats:
        return np.log(z) + (rank - 1) * np.log(-np.expm1(-z)) - (n - rank + 1) * z

    return log_scale_rule(log_density, mean, np.sqrt(spacings @ spacings) / mean)


def expected_order_statistic(family: Family, rank: int, n: int) -> float:
    """Return E Y(rank) = E H⁻¹(Z(rank)) for a standard sample of size n.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> round(expected_order_statistic(NORMAL, 2, 2), 6)  # 1 / sqrt(pi)
    0.56419
    """
    nodes, weights = hazard_rule(rank, n)
    return float(family.from_hazard(nodes) @ weights)


@functools.lru_cache(maxsize=64)
def expected_order_statistics(family: Family, n: int) -> Floats:
    """Return E Y(1), ..., E Y(n) for a standard sample of size n, as a read-only array.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import SEV
    >>> expected_order_statistics(SEV, 2).round(4)
    array([-1.2704,  0.1159])
    """
    means = np.array([expected_order_statistic(family, rank, n) for rank in range(1, n + 1)])
    means.flags.writeable = False
    return means


def order_covariances(family: Family, ranks: tuple[int, ...], n: int) -> Floats:
    """Return the covariance matrix of the standard order statistics of the given ranks.

    For i < j, Z(j) - Z(i) is independent of Z(i) and is distributed as the (j - i)th of n - i
    unit exponentials, so each covariance is a double sum over two one-dimensional rules.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> order_covariances(NORMAL, (1, 2), 2).round(4)  # 1 - 1/pi and 1/pi
    array([[0.6817, 0.3183],
           [0.3183, 0.6817]])
    """
    covariances = np.empty((len(ranks), len(ranks)))
    for row, earlier in enumerate(ranks):
        nodes, weights = thin_rule(*hazard_rule(earlier, n))
        centred = family.from_hazard(nodes)
        centred -= centred @ weights
        covariances[row, row] = centred**2 @ weights
        for column, later in enumerate(ranks[row + 1 :], start=row + 1):
            steps, step_weights = thin_rule(*hazard_rule(later - earlier, n - earlier))
            later_means = family.from_hazard(nodes[:, None] + steps) @ step_weights
            covariances[row, column] = covariances[column, row] = (centred * later_means) @ weights
    return covariances
