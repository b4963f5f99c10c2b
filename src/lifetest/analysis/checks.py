"""Checks of arguments and data that several analyses share."""

import math
import numbers
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from lifetest.analysis.display import WARNING
from lifetest.arrays import Flags, Floats
from lifetest.errors import FitError, InputError
from lifetest.lifedata.sample import Sample, each_group, row_error

MOST_GROUPS = 1000
SEED = 0  # so that a rerun prints the same

_LEVELS = (0.01, 0.9999)
_HIGHEST_BOOTSTRAP_LEVEL = 0.999


def checked_level(level: Any) -> float:
    """Return a confidence level, which must be a fraction."""
    if not isinstance(level, numbers.Real) or not _LEVELS[0] <= float(level) <= _LEVELS[1]:
        raise InputError(
            f"--level must lie between {_LEVELS[0]} and {_LEVELS[1]}, as 0.95 does; not {level}"
        )
    return float(level)


def checked_number(
    flag: str, value: Any, above: float = -math.inf, below: float = math.inf
) -> float:
    """Return a finite number that lies strictly between two others."""
    if (
        isinstance(value, bool)
        or not isinstance(value, numbers.Real)
        or not above < float(value) < below
    ):
        bounds = {"above": above, "below": below}
        limits = " and".join(f" {word} {x:g}" for word, x in bounds.items() if math.isfinite(x))
        raise InputError(f"{flag} must be a finite number{limits}, not {value!r}")
    return float(value)


def require_bootstrap_level(level: float) -> None:
    """Refuse a level that would rest on a handful of bootstrap samples."""
    if level > _HIGHEST_BOOTSTRAP_LEVEL:
        raise InputError(
            f"--level {level}: these data need a bootstrap, "
            f"which resolves levels up to {_HIGHEST_BOOTSTRAP_LEVEL}"
        )


def checked_choice(flag: str, value: Any, choices: Collection[str]) -> str:
    """Return one of the choices, whatever the case of its letters."""
    if not isinstance(value, str) or value.lower() not in choices:
        raise InputError(f"{flag} {value!r} is unknown; choose from {', '.join(choices)}")
    return value.lower()


def one_or_several(values: Any) -> list[Any]:
    """Return the values of an option that may be repeated, as a list."""
    return (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )


def require_positive_times(sample: Sample, model: str) -> None:
    """Raise a FitError that names the first row with a time of zero or less."""
    if (times := _earliest_times(sample)).min() <= 0:
        row = (times <= 0).argmax()
        cause = f"the {model} model needs times above zero, not {times[row]:g}"
        raise FitError(*row_error(sample, row, f"{cause}; correct or remove the row").args)


def nonpositive_warning(sample: Sample, consequence: str) -> tuple[str, ...]:
    """Return a warning about the first time of zero or less, which is usually a mistake."""
    if (times := _earliest_times(sample)).min() > 0:
        return ()
    row = (times <= 0).argmax()
    return (
        f"{WARNING}row {sample.rows[row]} has the time {times[row]:g}, which no lifetime "
        f"model allows, so {consequence}. Unless such values are meant (logarithms, say), "
        "correct or remove the row.",
    )


def _earliest_times(sample: Sample) -> Floats:
    """Return the earliest time in each row that enters the likelihood."""
    if sample.start is None and sample.entry is None:
        return sample.time
    start = sample.time if sample.start is None else sample.start
    is_new = ~sample.failed & (sample.time == 0)  # in field data, the likelihood leaves these out
    return np.where(is_new, np.inf, np.where(start > -np.inf, start, sample.time))


def require_plain_test(sample: Sample, analysis: str) -> None:
    """Refuse inspections, late entry and removals, naming the first row that has one."""
    for rows, what in (
        (sample.start is not None and sample.start < sample.time, "a failure that was not timed"),
        (sample.entry is not None and sample.entry > 0, "a unit that entered late"),
        (_removed_early(sample), "units that were removed before the end"),
    ):
        if np.any(rows):
            cause = f"{analysis} cannot use {what}; `lifetest fit` can, with --group for one group"
            raise row_error(sample, np.argmax(rows), cause)


def _removed_early(sample: Sample) -> Flags:
    if sample.removed is None:
        return np.zeros(0, dtype=bool)
    groups = np.zeros(len(sample.time), dtype=np.int64) if sample.group is None else sample.group
    ends = np.full(groups.max() + 1, -np.inf)
    np.maximum.at(ends, groups, sample.time)
    return sample.removed & (sample.time < ends[groups])


def split_groups(sample: Sample) -> list[Sample]:
    """Return the groups of a sample, unless they are too many."""
    if len(sample.labels) > MOST_GROUPS:
        raise InputError(
            f"{sample.source} has {len(sample.labels):,} groups; at most {MOST_GROUPS:,} are taken"
        )
    return each_group(sample)
