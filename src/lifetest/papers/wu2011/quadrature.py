"""Tables 1 to 4 by quadrature, with the error that simulating them would have."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.comparison.critical_values import StudentisedMargin
from lifetest.methods.estimation.exponential import SpacingSum
from lifetest.papers.wu2011.designs import TARGETS, Design, designs_of
from lifetest.papers.wu2011.variants import estimators


def critical_values(job: Inputs) -> dict[str, Floats]:
    """Return `integrate` of each design, in the order of the config file."""
    section = job.settings["critical_values"]
    return {
        f"design{number}": integrate(design, section["level"])
        for number, design in enumerate(designs_of(section))
    }


def integrate(design: Design, level: float) -> Floats:
    """Return the values and their spreads, each by (variant, target, quantity, method).

    A spread over √N is the standard error that the paper's procedure has with N runs.
    """
    found = [
        [[_moments(one, design, level, target) for target in TARGETS] for one in own]
        for own in (estimators(design, variant) for variant in design.variants)
    ]
    # From (variant, method, target, quantity, value or spread).
    return np.transpose(found, (4, 0, 2, 3, 1))


def _moments(estimator: SpacingSum, design: Design, level: float, target: str) -> Floats:
    law = StudentisedMargin.of(estimator, groups=design.k, target=target)
    factor = law.quantile(level)
    density, mean = law.density(factor), estimator.mean
    variance = level * (1 - level) / density**2
    # The delta method for the product of d and the mean of W, which come from the same runs.
    product_variance = (
        mean**2 * variance
        + factor**2 * estimator.variance / design.k
        - 2 * factor * mean * law.covariance(factor) / density
    )
    length = np.array([factor * mean, np.sqrt(product_variance)]) / design.n
    return np.array([[factor, np.sqrt(variance)], length])
