"""The state and the colour of each cell on a page, and their counts for a table.

A cell's *state* refines its verdict, and selects its mark. A cell is *in doubt* if we checked it
and cannot confirm it. Such a cell gets a *shade* from 0 to 3, which is darker the further its
printed value lies from our value by the stated method.
"""

import bisect
import functools
import statistics
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from lifetest.audit.blocks import NOT_COMPUTED
from lifetest.report.content import DISAGREEMENTS, AuditedTable, Paper, ReportCell
from lifetest.report.formatting import is_set, number_in

SHADE_LIMITS = (0.01, 0.1, 0.5)  # the relative differences at which the shade darkens
_LARGE_DIFFERENCE = SHADE_LIMITS[1]
_LARGE_DETECTABLE_ERROR = 0.25
_IN_DOUBT = ("unconfirmed", *DISAGREEMENTS)


@dataclass(frozen=True)
class DifferenceSummary:
    """The number of some cells, and the median and the largest of their |relative differences|."""

    cells: int
    median: float
    largest: float


@dataclass(frozen=True)
class StateCounts:
    """A summary of the cells of one or more tables.

    Attributes
    ----------
    states, shades
        The number of cells in each state, and of those in doubt with each shade.
    confirmed_differences, doubted_differences
        The relative differences of the confirmed cells and of those in doubt, if there are any.
    without_ratio
        The disagreements with no relative difference: our value is zero, infinite or a label.
    """

    states: Counter[str]
    shades: Counter[int]
    confirmed_differences: DifferenceSummary | None
    doubted_differences: DifferenceSummary | None
    without_ratio: int

    @property
    def doubted(self) -> int:
        """The number of cells in doubt."""
        return self.shades.total()

    @property
    def checked(self) -> int:
        """The number of cells that are confirmed or in doubt."""
        return self.states["confirmed"] + self.doubted


def state_of(cell: ReportCell) -> str:
    """Return a cell's verdict, with `reproduced` split into `confirmed`, `copied`, `unconfirmed`.

    The state is `unprinted` if no printed value is on record, and `uncomputed` if we have no value.
    """
    row = cell.audit_row
    if not row:
        return "uncomputed" if cell.unmatched_text else "unprinted"
    if row["block"] == NOT_COMPUTED:
        return "uncomputed"
    if row["verdict"] != "reproduced":
        return str(row["verdict"])
    if is_set(row["confirmed"]):
        return "confirmed"
    return "copied" if is_set(row["copied"]) else "unconfirmed"


def shade_of(cell: ReportCell) -> int | None:
    """Return how many of `SHADE_LIMITS` a cell in doubt has reached, or None for any other cell."""
    state, size = state_of(cell), _difference_size(cell)
    if state not in _IN_DOUBT:
        return None
    if size is None:
        return 0 if state == "unconfirmed" else len(SHADE_LIMITS)
    return bisect.bisect(SHADE_LIMITS, size)


def has_large_difference(cell: ReportCell) -> bool:
    """Return whether the printed value is 10% or more from ours, even if the two agree."""
    size = _difference_size(cell)
    return size is not None and size >= _LARGE_DIFFERENCE


@functools.lru_cache(maxsize=256)  # each table is summed up in several places
def count_states(*tables: AuditedTable) -> StateCounts:
    """Sum up the cells of some tables."""
    cells = [cell for table in tables for cell in table.cells]
    states = [state_of(cell) for cell in cells]

    def cells_in(*wanted: str) -> list[ReportCell]:
        return [cell for cell, state in zip(cells, states, strict=True) if state in wanted]

    return StateCounts(
        states=Counter(states),
        shades=Counter(shade for shade in map(shade_of, cells) if shade is not None),
        confirmed_differences=_summarise_differences(cells_in("confirmed")),
        doubted_differences=_summarise_differences(cells_in(*_IN_DOUBT)),
        without_ratio=sum(_difference_size(cell) is None for cell in cells_in(*DISAGREEMENTS)),
    )


def is_unreliable(table: AuditedTable, paper: Paper) -> bool:
    """Return whether most cells are in doubt, and at least half of those are 1% or more off.

    The verdict cannot show this, since a handful of cells makes a table `partly` reproduced.
    """
    counts = count_states(table)
    is_mostly_doubted = counts.doubted > counts.states["confirmed"]
    is_mostly_far_off = 2 * counts.shades[0] <= counts.doubted
    return is_mostly_doubted and is_mostly_far_off and not paper.is_transcription_fault(table)


def is_weak(table: AuditedTable) -> bool:
    """Return whether the audit has little power against a large error common to all cells."""
    detectable_error = number_in(table.audit_row["detectable"])
    return detectable_error is not None and detectable_error > _LARGE_DETECTABLE_ERROR


def _difference_size(cell: ReportCell) -> float | None:
    if not cell.audit_row:
        return None
    difference = number_in(cell.audit_row["relative_difference"])
    return None if difference is None else abs(difference)


def _summarise_differences(cells: Iterable[ReportCell]) -> DifferenceSummary | None:
    sizes = [size for size in map(_difference_size, cells) if size is not None]
    if not sizes:
        return None
    return DifferenceSummary(len(sizes), statistics.median(sizes), max(sizes))
