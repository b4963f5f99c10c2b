"""Whether a printed value agrees with a computed one."""

import math
from typing import NamedTuple

from lifetest.audit.cells import Computed
from lifetest.files.numbers import Bound, Number

STANDARD_ERRORS = 4.0
# A difference of exactly one unit must not fail on the last bit of a binary fraction.
_BINARY_SLACK = 1 + 1e-9
_LARGEST_Z = 1e100  # an overflow would leave a table without a mean and spread of z


class Comparison(NamedTuple):
    """The outcome; `tolerance` is 0 where only equality will do, and `z` None if nothing is random.

    `chance_of_miss` is the probability that a correct simulated cell falls outside its tolerance.
    """

    computed: Computed
    agrees: bool
    tolerance: float
    z: float | None = None
    chance_of_miss: float = 0.0


def compare(printed: str, number: Number | None, computed: Computed) -> Comparison:
    """Compare printed text, read as `number` if it is one, with one computed value.

    A simulated cell may be off by 4 √(se² + se_paper²) and half a unit of its last digit, a
    deterministic one by one unit. The authors' rounding of their inputs is added to either.
    """
    value = computed.value
    if not isinstance(value, float):
        return Comparison(computed, printed == value and printed.lower() != "nan", 0.0)
    if number is None or math.isinf(value) or math.isinf(number.value):
        return Comparison(computed, number is not None and number.value == value, 0.0)
    error = math.hypot(computed.se, computed.se_paper)
    if isinstance(number, Bound):
        slack = STANDARD_ERRORS * error + computed.rounding
        beyond = value - number.value if number.is_upper else number.value - value
        return Comparison(computed, beyond <= slack, slack)
    allowance = STANDARD_ERRORS * error + number.unit / 2 if error else number.unit
    tolerance = allowance + computed.rounding
    difference = number.value - value
    agrees = abs(difference) <= tolerance * _BINARY_SLACK
    if not error:
        return Comparison(computed, agrees, tolerance)
    spread = math.hypot(error, number.unit / math.sqrt(12))  # the print's rounding is noise too
    chance = math.erfc(tolerance / spread / math.sqrt(2))
    z = max(-_LARGEST_Z, min(_LARGEST_Z, difference / spread))
    return Comparison(computed, agrees, tolerance, z, chance)
