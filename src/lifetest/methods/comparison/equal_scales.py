"""A test of whether exponential groups share one scale, as their comparison assumes.

Applying Bartlett's test to the groups' best linear unbiased estimates (BLUEs) is our addition to
the method of Wu and Yu (2011).
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.methods.comparison.intervals import validate_groups
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True, eq=False)
class ScaleTest:
    """A chi-squared test of equal scales.

    Attributes
    ----------
    scales
        Each group's estimate of scale, on the last axis.
    statistic, degrees_of_freedom, p_value
        The test. A group whose times are all equal gives an infinite statistic.
    """

    scales: Floats
    statistic: Floats
    degrees_of_freedom: int
    p_value: Floats


def equal_scale_test(samples: ArrayLike, scheme: Scheme) -> ScaleTest:
    """Test for a common scale, by Bartlett's corrected likelihood ratio on each group's BLUE.

    Without inner gaps the BLUE is a gamma variable whose shape is one less than the number of
    observed failures. With gaps it is approximated by a gamma variable of equal mean and variance.

    Parameters
    ----------
    samples
        The observed failure times in increasing order, of shape (..., groups, observed).
    scheme
        The observed ranks, the same in every group.

    Returns
    -------
    ScaleTest

    Examples
    --------
    >>> lots = [[10, 11, 13, 17], [30, 52, 93, 138]]
    >>> round(float(equal_scale_test(lots, Scheme.first(4, 5)).p_value), 3)
    0.003
    """
    samples = validate_groups(samples, scheme)
    estimator = scale_estimator(scheme)
    shapes = np.full(samples.shape[-2], 1 / estimator.variance)
    return gamma_ratio_test(estimator(samples), shapes)


def gamma_ratio_test(scales: Floats, shapes: Floats, *, corrected: bool = True) -> ScaleTest:
    """Test whether k gamma variables s_i of known shapes m_i have one mean.

    The likelihood ratio statistic is 2 Σ m_i ln(s / s_i), with s = Σ m_i s_i / Σ m_i. Bartlett's
    correction divides it by 1 + (Σ 1 / m_i - 1 / Σ m_i) / (6 (k - 1)).

    Parameters
    ----------
    scales, shapes
        The s_i along the last axis, and the m_i.
    corrected
        Whether to apply the correction.

    Returns
    -------
    ScaleTest
        With the p-value from the chi-squared distribution on k - 1 degrees of freedom.

    References
    ----------
    Bartlett, M. S. (1937). Properties of sufficiency and statistical tests. Proceedings of the
    Royal Society of London A 160, 268-282.

    Examples
    --------
    >>> test = gamma_ratio_test(np.array([1.0, 4.0]), np.array([5.0, 5.0]), corrected=False)
    >>> round(float(test.statistic), 3)  # 20 ln 1.25
    4.463
    """
    df = len(shapes) - 1
    pooled = scales @ shapes / shapes.sum()
    with np.errstate(divide="ignore"):
        statistic = np.maximum(2 * np.log(pooled[..., None] / scales) @ shapes, 0)
    if corrected:
        correction = 1 + ((1 / shapes).sum() - 1 / shapes.sum()) / (6 * df)
        statistic = statistic / correction
    return ScaleTest(scales, statistic, df, scipy.special.chdtrc(df, statistic))
