"""Histograms of a table's z, which show a systematic shift even where every cell agrees."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.scoreboard import Row
from lifetest.report.content import AuditedTable
from lifetest.report.formatting import number_in

_BIN_WIDTH = 0.5
_LARGEST_Z = 6.0  # one bin on either side holds all that lies beyond
_CURVE_POINTS = [quarter / 4 for quarter in range(-14, 15)]


class HistogramBar(NamedTuple):
    """One bin: its left edge, height and number of cells, and whether it is outside ±4."""

    left: float
    height: float
    cells: int
    is_outside: bool


@dataclass(frozen=True)
class Histogram:
    """The z against one variant. Heights are shares of the plot's height.

    Attributes
    ----------
    summary
        The variant's row of summary.csv.
    curve
        Points of the standard normal density, on the scale of the bars.
    """

    summary: Row
    median: float
    bars: Sequence[HistogramBar]
    curve: Sequence[tuple[float, float]]


def histograms(table: AuditedTable) -> list[Histogram]:
    """Return a histogram for each variant that has simulated cells."""
    z_by_variant = defaultdict(list)
    for cell in table.cells:
        for comparison in cell.comparisons:
            z = number_in(comparison["z"])
            if z is not None and not math.isnan(z):
                z_by_variant[comparison["variant"]].append(z)
    return [
        _histogram(summary, z_by_variant[summary["variant"]])
        for summary in table.summary
        if summary["variant"] in z_by_variant
    ]


def _histogram(summary: Row, z: Sequence[float]) -> Histogram:
    counts = Counter(map(_left_edge, z))
    density = statistics.NormalDist().pdf
    area = len(z) * _BIN_WIDTH
    top = max(*counts.values(), area * density(0))
    bars = [
        HistogramBar(left, count / top, count, abs(left + _BIN_WIDTH / 2) > STANDARD_ERRORS)
        for left, count in sorted(counts.items())
    ]
    curve = [(point, area * density(point) / top) for point in _CURVE_POINTS]
    return Histogram(summary, statistics.median(z), bars, curve)


def _left_edge(z: float) -> float:
    clipped = min(_LARGEST_Z, max(-_LARGEST_Z - _BIN_WIDTH, z))
    return _BIN_WIDTH * math.floor(clipped / _BIN_WIDTH)
