"""Times that are those of inspections, in a table that gives no intervals."""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.errors import InputError
from lifetest.lifedata import vocabulary as known
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import counted_units
from lifetest.lifedata.lives import Lives
from lifetest.lifedata.roles import Roles


def as_inspected(roles: Roles, lives: Lives, count: Integers, group: Integers | None) -> Lives:
    """Move each failure back to the inspection before it, where the times are inspections."""
    inspected, column = roles.options.inspected, roles.taken["time"]
    if "start" in roles.taken and inspected in ("once", "periodically"):
        raise InputError(f"--inspected {inspected}: {roles.source} gives its intervals already")
    timed = lives.failed & (lives.start == lives.time)
    if inspected is None and "start" not in roles.taken and np.array_equal(timed, lives.failed):
        _refuse_signs_of_inspection(roles, column, lives.time, count)
    if inspected in (None, "no"):
        return lives
    before = np.full(len(timed), -np.inf)
    if inspected == "periodically":
        group = np.zeros_like(count) if group is None else group
        # Complex numbers sort by group, and then by time.
        looks, places = np.unique(group + 1j * lives.time, return_inverse=True)
        earlier = looks[places - 1]
        has_earlier = (places > 0) & (earlier.real == group) & (earlier.imag > 0)
        before = np.where(has_earlier, earlier.imag, before)
    return lives._replace(start=np.where(lives.failed, before, lives.time))


def _refuse_signs_of_inspection(
    roles: Roles, column: Glance, time: Floats, count: Integers
) -> None:
    tally = roles.taken.get("count")
    is_table = tally is not None and counted_units(tally.column.name) == "failed"
    if column.words & known.INSPECTION_WORDS:
        finding = f"column {column.name} holds times of inspection, not of failure"
    elif (
        tally and is_table and "suspensions" not in roles.taken and _is_schedule(roles, time, count)
    ):
        finding = f"column {tally.name} may count the failures found at inspections"
    else:
        return
    raise InputError(
        f"{roles.source}: {finding}. Pass --inspected periodically if every unit was inspected at "
        "every time in the file (list an inspection that found nothing with a count of 0); "
        "--inspected once if each unit was inspected only at its own time; or --inspected no if "
        "the failures came at exactly these times. Or add a column 'start' with the time at "
        "which each unit was last seen working"
    )


def _is_schedule(roles: Roles, time: Floats, count: Integers) -> bool:
    times, removed = np.unique(time[time > 0]), roles.taken.get("removed")
    found_nothing = ((count == 0) & (removed is None or ~(removed.values > 0))).any()
    if (count.max() <= 1 and not found_nothing) or len(times) < 2:
        return False
    steps = np.diff(times)
    is_round = ((times % 24 == 0) | (times % 50 == 0)).all() or not (times % times[0]).any()
    return bool(is_round or (len(steps) > 1 and np.allclose(steps, steps[0])))
