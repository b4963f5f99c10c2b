"""Tables 1 to 4 by numerical integration, which is our method and the default (`way: quadrature`).

The values have no Monte Carlo error. The printed ones do, so we also compute how large it is.
"""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.comparison.critical_values import StudentisedMargin
from lifetest.methods.estimation.exponential import SpacingSum
from lifetest.papers.wu2011.designs import TARGETS, PopulationDesign, designs_of
from lifetest.papers.wu2011.variants import all_estimators


def critical_values(job: Inputs) -> dict[str, Floats]:
    """Return the result of `integrate` for each design, in the order of the config file."""
    section = job.settings["critical_values"]
    return {
        f"design{number}": integrate(design, section["level"])
        for number, design in enumerate(designs_of(section))
    }


def integrate(design: PopulationDesign, level: float) -> Floats:
    """Compute one design's critical values and expected lengths.

    Returns
    -------
    ndarray, shape (2, variant, target, quantity, method)
        First the values, then their asymptotic standard deviations. Such a standard deviation over
        √N is the standard error of the paper's simulation with N replications.
    """
    by_variant = []
    for variant in design.variants:
        by_method = []
        for estimator in all_estimators(design, variant):
            by_method.append([_values_and_sds(estimator, design, level, t) for t in TARGETS])
        by_variant.append(by_method)
    # The axes so far are (variant, method, target, quantity, value or standard deviation).
    return np.transpose(by_variant, (4, 0, 2, 3, 1))


def _values_and_sds(
    estimator: SpacingSum, design: PopulationDesign, level: float, target: str
) -> Floats:
    """Return the rows (value, standard deviation) of the critical value and of the length.

    The critical value d is a quantile of the pivot in the paper's Theorem 1. With W = θ̂ / θ, the
    expected length at θ = 1 is d E(W) / n.
    """
    distribution = StudentisedMargin.of(estimator, groups=design.k, target=target)
    d = distribution.quantile(level)
    density = distribution.density(d)
    d_variance = level * (1 - level) / density**2  # that of a sample quantile

    # The delta method for d times the mean of W. The paper estimates both from the same samples.
    mean_w = estimator.mean
    product_variance = (
        mean_w**2 * d_variance
        + d**2 * estimator.variance / design.k
        - 2 * d * mean_w * distribution.covariance(d) / density
    )
    length = np.array([d * mean_w, np.sqrt(product_variance)]) / design.n
    return np.array([[d, np.sqrt(d_variance)], length])
