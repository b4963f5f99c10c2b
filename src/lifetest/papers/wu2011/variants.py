"""The 14 estimators of scale, as the paper states them and in the form that fits its tables."""

import functools

from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.estimation.exponential import (
    SpacingSum,
    least_error_mix,
    moment_sums,
    scale_estimator,
)
from lifetest.papers.wu2011.designs import METHODS, Design


@functools.cache
def estimator(design: Design, method: str, variant: str = STATED) -> SpacingSum:
    """Return one estimator; any other variant than `stated` has one weight where l = 0."""
    if variant == STATED or design.l or not method.startswith("WME"):
        return scale_estimator(design.scheme, method.lower(), groups=design.k, split=design.u)
    first, second = moment_sums(design.scheme, method.lower(), split=design.u)
    whole = SpacingSum(first.scheme, first.weights + second.weights)
    return least_error_mix([whole], groups=design.k)


def estimators(design: Design, variant: str = STATED) -> list[SpacingSum]:
    """Return the estimators in the order of the paper's columns."""
    return [estimator(design, method, variant) for method in METHODS]
