"""Whether one printed value agrees with one computed value."""

import math
from typing import NamedTuple

from lifetest.audit.cells import ComputedCell
from lifetest.files.numbers import Bound, Number

STANDARD_ERRORS = 4.0
# A difference of exactly one unit must not fail on the last bit of a binary fraction.
FLOAT_SLACK = 1 + 1e-9
_LARGEST_Z = 1e100  # an overflow would leave a table without a mean and an sd of z


class CellComparison(NamedTuple):
    """The result of `compare`.

    Attributes
    ----------
    tolerance
        The largest difference that agrees; 0 where the two must be equal.
    z
        The printed minus the computed value, over the standard error of that difference. It is
        None unless the cell is a simulated number.
    miss_probability
        The probability, for normal errors, of a *miss*: a correct cell outside its tolerance.
    """

    computed: ComputedCell
    agrees: bool
    tolerance: float
    z: float | None = None
    miss_probability: float = 0.0


def compare(printed: str, number: Number | None, computed: ComputedCell) -> CellComparison:
    """Compare a printed value with a computed one.

    A simulated cell may be off by 4 √(se² + se_paper²) plus half a unit of its last digit, and a
    deterministic one by one unit. The authors' rounding of their inputs is added to either.

    Parameters
    ----------
    printed
        The printed text.
    number
        That text as a number, or as a bound such as "<0.001"; None if it is a label.
    computed
        Our value, with the standard errors of both sides.

    Returns
    -------
    CellComparison

    Examples
    --------
    >>> from lifetest.files.numbers import parse_number
    >>> ours = ComputedCell("stated", 1.0, 0.003, 0.004, se_paper_claimed=None, rounding=0)
    >>> comparison = compare("1.015", parse_number("1.015"), ours)
    >>> comparison.agrees, round(comparison.tolerance, 4), round(comparison.z, 1)
    (True, 0.0205, 3.0)
    """
    value = computed.value
    if not isinstance(value, float):
        return CellComparison(computed, printed == value and printed.lower() != "nan", 0.0)
    if number is None or math.isinf(value) or math.isinf(number.value):
        return CellComparison(computed, number is not None and number.value == value, 0.0)

    se = math.hypot(computed.se, computed.se_paper)
    if isinstance(number, Bound):
        tolerance = STANDARD_ERRORS * se + computed.rounding
        violation = value - number.value if number.is_upper else number.value - value
        return CellComparison(computed, violation <= tolerance, tolerance)

    allowance = STANDARD_ERRORS * se + number.unit / 2 if se else number.unit
    tolerance = allowance + computed.rounding
    difference = number.value - value
    agrees = abs(difference) <= tolerance * FLOAT_SLACK
    if not se:
        return CellComparison(computed, agrees, tolerance)
    sd = math.hypot(se, number.unit / math.sqrt(12))  # rounding adds a uniform error
    z = max(-_LARGEST_Z, min(_LARGEST_Z, difference / sd))
    miss_probability = math.erfc(tolerance / sd / math.sqrt(2))
    return CellComparison(computed, agrees, tolerance, z, miss_probability)
