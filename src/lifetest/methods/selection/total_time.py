"""The scaled total time on test, which shows how the hazard changes with age."""

from dataclasses import replace

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.estimation.observations import Observations, in_time_order


def total_time_on_test(data: Observations) -> tuple[Floats, Floats]:
    """Return the points of the scaled total time on test (TTT) plot.

    The total time on test at the i-th failure is Σ min(x, xᵢ) over the times x of all units. In a
    complete sample that is x₁ + ... + xᵢ + (n - i) xᵢ. The points follow the diagonal under a
    constant hazard, and arch above it under an increasing one. Figure 2 of Biçer, Öztürker and
    Biçer (2021) is such a plot.

    Parameters
    ----------
    data
        One right-censored sample of times that are not negative, with no failure missed.

    Returns
    -------
    failures, total_time : ndarray
        The number of failures so far and the total time on test, at each failure. Each is divided
        by its value at the last failure.

    References
    ----------
    Aarset, M. V. (1987). How to identify a bathtub hazard rate. IEEE Transactions on Reliability
    36(1), 106-108.

    Examples
    --------
    >>> total_time_on_test(Observations.type_two([1.0, 2.0], n=3))
    (array([0.5, 1. ]), array([0.6, 1. ]))
    """
    if data.entrants is not None:
        raise InputError("the total time on test needs units that were watched from new")
    if data.values.ndim != 1 or (data.missed is not None and data.missed.any()):
        raise InputError("the total time on test needs one sample, with every failure timed")
    if (data.values < 0).any() or not (data.values * data.failures).any():
        raise InputError("the total time on test needs times from zero up, and a later failure")
    data = in_time_order(replace(data, missed=None))
    at_risk = np.cumsum((data.failures + data.survivors)[::-1])[::-1]
    failed = data.failures > 0
    total_time = np.cumsum(at_risk * np.diff(data.values, prepend=0))[failed]
    failures = np.cumsum(data.failures)[failed]
    return failures / failures[-1], total_time / total_time[-1]
