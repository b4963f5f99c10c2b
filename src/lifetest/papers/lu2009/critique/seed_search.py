"""The search for the seeds of the replay, which also reveals the paper's number of samples.

QuickBASIC's generator has a single cycle of 2²⁴ states. So we compute the pivot once for every
sample along that cycle. A simulation of any size from any seed is then a *window* of consecutive
values in that list, and cumulative counts tell which windows have a printed percentile.
"""

import math
from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.critique.replay import (
    MODULUS,
    SEED_STEP,
    quickbasic_states,
    replay_tolerance,
    simulate,
    simulated_design,
)
from lifetest.papers.lu2009.designs import AS_RUN, KEYS, scheme_of

SIMULATION_SIZES = (10_000, 50_000, 60_000, 100_000, 600_000)

# For each kind of simulation in the seeds' file, the pivot and the printed table to search with.
_SEARCHED = {"tableA1": ("U1", "tableA1"), "appendix": ("U2", "tableA2")}


def seed_search(job: Inputs) -> Table:
    """Tabulate, by design and simulation size, the most printed percentiles that a seed gives."""
    cycle = np.roll(next(quickbasic_states(0, MODULUS)), 1)  # every state, starting with 0
    cells = []
    for row in job.data("replay_seeds.csv"):
        if row["table"] not in _SEARCHED:
            continue
        method, artifact = _SEARCHED[row["table"]]
        design = {key: row[key] for key in KEYS}
        printed = job.compared(artifact, **design)
        seeds, matches = _count_matches(simulated_design(row), method, printed, cycle)

        keys = {"table": artifact} | design
        for size, counts in zip(SIMULATION_SIZES, matches, strict=True):
            cells.append(Cell(keys, f"{size:,} samples", counts.max()))
        replay_size = SIMULATION_SIZES.index(int(row["samples"]))
        replay_count = matches[replay_size, seeds == int(row["seed"])].item()
        cells.append(Cell(keys, "the replay's seed", replay_count))

    layout = Layout(
        rows=["table", *KEYS],
        columns=["quantity"],
        title="The most of a design's eight percentiles that any timer seed gives, by sample count",
        note="All 65,536 timer seeds are tried. A few cells agree by chance.",
        formats=".0f",
    )
    return Table(layout, cells)


def matching_windows(
    printed: float,
    level: float,
    values: Floats,
    starts: Integers,
    sizes: Sequence[int] = SIMULATION_SIZES,
) -> np.ndarray:
    """Find the windows of a cyclic sequence whose sample percentile is the printed value.

    The percentile of N values is the one of rank round(level N). It lies in a range exactly when
    fewer values than that rank lie below the range, and at least as many lie below its upper end.
    So no window needs to be sorted.

    Parameters
    ----------
    printed, level
        The printed percentile, and its probability.
    values
        One period of the sequence. A window may wrap around its end, more than once if need be.
    starts, sizes
        The first indices and the lengths of the windows to try.

    Returns
    -------
    ndarray of bool, shape (len(sizes), len(starts))

    Examples
    --------
    >>> matching_windows(3.0, 0.5, np.array([3.0, 5.0, 1.0, 4.0]), np.arange(4), [2])
    array([[ True, False, False,  True]])
    """
    lengths = np.array(sizes)[:, None]
    periods, ends = np.divmod(starts + lengths, len(values))

    def count_below(limit: float) -> Integers:
        cumulative = np.concatenate([[0], np.cumsum(values < limit)])
        return periods * cumulative[-1] + cumulative[ends] - cumulative[starts]

    rank = np.round(level * lengths)
    tolerance = replay_tolerance(printed)
    return (count_below(printed - tolerance) < rank) & (rank <= count_below(printed + tolerance))


def _count_matches(
    design: Design, method: str, printed: Sequence[Compared], cycle: np.ndarray
) -> tuple[Integers, Integers]:
    """Return all timer seeds, and how many printed percentiles each gives, by (size, seed)."""
    scheme = scheme_of(design)
    period = MODULUS // math.gcd(scheme.n, MODULUS)  # in samples, each of which takes n states
    waits, (estimates,) = simulate(design, 0, period, [(method, AS_RUN)])
    state_before_sample = cycle[np.arange(period) * scheme.n % MODULUS]
    starts = np.flatnonzero(state_before_sample % SEED_STEP == 0)

    matches = np.zeros((len(SIMULATION_SIZES), len(starts)), dtype=int)
    for cell in printed:
        pivots = waits[int(cell.keys["j"]) - scheme.last - 1] / estimates
        matches += matching_windows(cell.printed, float(cell.keys["level"]), pivots, starts)
    return state_before_sample[starts] // SEED_STEP, matches
