"""The 14 estimators of scale, as the paper defines them and in the form that fits its tables.

A *variant* is a way to compute the tables:

stated
    The paper's equations, on its printed data.
one_weight
    Where the design has no gap, the two sums of a weighted moment estimator share one weight. This
    fits the printed tables (finding wu2011-1).
recovered
    The same as `one_weight`, on Example 1's samples as `data` draws them again (finding wu2011-2).
repaired
    The paper's equations, on Example 1's printed data with only the lost population drawn again.
    Its estimators are the stated ones. Tables 6 to 8 are graded against it.
"""

import functools

from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.estimation.exponential import (
    SpacingSum,
    minimum_mse_combination,
    moment_sums,
    scale_estimator,
)
from lifetest.papers.wu2011.designs import METHODS, PopulationDesign


@functools.cache
def estimator_of(design: PopulationDesign, method: str, variant: str = STATED) -> SpacingSum:
    """Return one of the 14 estimators of the scale θ.

    A weighted moment estimator (WME) is w₁ C₁ + w₂ C₂. The sums C₁ and C₂ add up distances from the
    first observed failure, before and after the gap. The weights minimise the mean squared error
    of the average over the k groups. With one weight it is w (C₁ + C₂), for the best single w.

    Parameters
    ----------
    design
        The number of groups, and their censoring scheme.
    method
        "WME1" to "WME12", "AMLE" or "BLUE".
    variant
        `stated`, `one_weight` or `recovered`. It matters only for a WME in a design without a gap.

    Returns
    -------
    SpacingSum
        Call it on a group's observed times for that group's estimate.

    References
    ----------
    Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
    extreme populations for two-parameter exponential populations based on the multiply type II
    censored samples. Journal of Statistical Computation and Simulation 81(2), 137–165. Equations 3
    to 17 (WME), 20 (AMLE) and 22 (BLUE).

    Examples
    --------
    >>> design = PopulationDesign(k=3, n=12, r=3, u=3, l=0, s=3)
    >>> times = [1.0, 2.0, 4.0, 8.0, 9.0, 20.0]
    >>> round(float(estimator_of(design, "BLUE")(times)), 3)  # 95 units of time on test, over 5
    19.0
    """
    if variant == STATED or design.has_gap or not method.startswith("WME"):
        return scale_estimator(design.scheme, method.lower(), groups=design.k, split=design.u)
    first, second = moment_sums(design.scheme, method.lower(), split=design.u)
    total = SpacingSum(first.scheme, first.weights + second.weights)
    return minimum_mse_combination([total], groups=design.k)


def all_estimators(design: PopulationDesign, variant: str = STATED) -> list[SpacingSum]:
    """Return the 14 estimators, in the order of the paper's columns."""
    return [estimator_of(design, method, variant) for method in METHODS]
