"""The search for the seeds of the replay, which also tells the number of samples.

QuickBASIC's generator has one cycle of 2²⁴ states. The pivot is computed once for every sample
that a timer seed can lead to; a run of any length from any seed is then a window on that list.
"""

import math
from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.papers.lu2009.critique.evidence import replay_tolerance
from lifetest.papers.lu2009.critique.replay import (
    MODULUS,
    SEED_STEP,
    quickbasic_states,
    run_of,
    stream,
)
from lifetest.papers.lu2009.designs import AS_RUN, KEYS, scheme_of

SAMPLES = (10_000, 50_000, 60_000, 100_000, 600_000)
_SEARCHED = {"tableA1": ("U1", "tableA1"), "appendix": ("U2", "tableA2")}


def seed_search(job: Inputs) -> Table:
    """Give, for each design and number of samples, the most printed cells that any seed yields."""
    cycle = np.roll(next(quickbasic_states(0, MODULUS)), 1)  # from the state 0
    cells = []
    for row in job.data("replay_seeds.csv"):
        if row["table"] not in _SEARCHED:
            continue
        method, artifact = _SEARCHED[row["table"]]
        scheme, design = scheme_of(row), {key: row[key] for key in KEYS}
        period = MODULUS // math.gcd(scheme.n, MODULUS)
        gaps, scales = stream(run_of(row), 0, period, [(method, AS_RUN)])
        before = cycle[np.arange(period) * scheme.n % MODULUS]
        starts = np.flatnonzero(before % SEED_STEP == 0)
        matches = np.zeros((len(SAMPLES), len(starts)), dtype=int)
        for cell in job.compared(artifact, **design):
            pivots = gaps[int(cell.keys["j"]) - scheme.last - 1] / scales[0]
            matches += windows_giving(cell.printed, float(cell.keys["level"]), pivots, starts)
        keys = {"table": artifact} | design
        own = matches[
            SAMPLES.index(int(row["samples"])), before[starts] == SEED_STEP * int(row["seed"])
        ]
        cells += [
            Cell(keys, f"{n:,} samples", m.max()) for n, m in zip(SAMPLES, matches, strict=True)
        ]
        cells.append(Cell(keys, "the replay's seed", own.item()))
    title = "The most of a design's eight percentiles that any timer seed gives, by sample count"
    note = "All 65,536 timer seeds are tried. A few cells agree by chance."
    return Table(Layout(["table", *KEYS], ["quantity"], title, note, ".0f"), cells)


def windows_giving(
    printed: float, level: float, values: Floats, starts: Integers, sizes: Sequence[int] = SAMPLES
) -> np.ndarray:
    """Flag, by (size, start), the windows on a cycle of values whose percentile is the printed one.

    Examples
    --------
    >>> windows_giving(3.0, 0.5, np.array([3.0, 5.0, 1.0, 4.0]), np.arange(4), [2])
    array([[ True, False, False,  True]])
    """
    widths = np.array(sizes)[:, None]
    laps, ends = np.divmod(starts + widths, len(values))

    def count_below(limit: float) -> Integers:
        running = np.concatenate([[0], np.cumsum(values < limit)])
        return laps * running[-1] + running[ends] - running[starts]

    rank, slack = np.round(level * widths), replay_tolerance(printed)
    return (count_below(printed - slack) < rank) & (rank <= count_below(printed + slack))
