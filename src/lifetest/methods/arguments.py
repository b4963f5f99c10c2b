"""Arguments that many methods share: checks of the data, and the level and side of an interval."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme

Side = Literal["two", "upper", "lower"]
SIDES = ("two", "upper", "lower")


def require_positive(name: str, values: ArrayLike) -> None:
    """Raise an InputError that names the argument, unless all its values are positive and finite.

    Examples
    --------
    >>> require_positive("stress", [2.0, 0.0])
    Traceback (most recent call last):
    lifetest.errors.InputError: stress must be positive and finite, not 0
    """
    values = np.asarray(values, dtype=float)
    invalid = values[~(np.isfinite(values) & (values > 0))]
    if invalid.size:
        raise InputError(f"{name} must be positive and finite, not {invalid[0]:g}")


def require_two_failures(scheme: Scheme) -> None:
    """Raise an InputError if too few failures are observed to estimate a scale.

    Examples
    --------
    >>> require_two_failures(Scheme.first(1, 5))
    Traceback (most recent call last):
    lifetest.errors.InputError: a scale needs at least two seen failures
    """
    if scheme.seen < 2:
        raise InputError("a scale needs at least two seen failures")


def require_level(level: float) -> None:
    """Raise an InputError unless the level lies strictly between 0 and 1.

    Examples
    --------
    >>> require_level(95)
    Traceback (most recent call last):
    lifetest.errors.InputError: level must lie strictly between 0 and 1, not 95
    """
    if not 0 < level < 1:
        raise InputError(f"level must lie strictly between 0 and 1, not {level}")


def median_and_ends(level: float, side: Side = "two") -> Floats:
    """Return 1/2, α and 1 - α: the probabilities below the median, the lower and the upper limit.

    α is (1 - level)/2 for a two-sided interval, and 1 - level for a one-sided limit.

    Examples
    --------
    >>> median_and_ends(0.9), median_and_ends(0.9, "upper")
    (array([0.5 , 0.05, 0.95]), array([0.5, 0.1, 0.9]))
    """
    require_level(level)
    if side not in SIDES:
        raise InputError(f"side must be two, upper or lower, not {side!r}")
    tail = (1 - level) / 2 if side == "two" else 1 - level
    return np.array([0.5, tail, 1 - tail])
