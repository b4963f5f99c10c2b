"""Units that no row lists: failures in the gaps of the ranks, and the rest of those on test."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from lifetest.errors import InputError
from lifetest.lifedata.cells import shown
from lifetest.lifedata.sample import Sample, row_error

if TYPE_CHECKING:
    from lifetest.analysis.design import Design


def with_ranks(design: "Design", sample: Sample, most: int) -> "Design":
    """Check the ranks, and give the design the failures that their gaps tell of."""
    assert sample.rank is not None
    rows = np.flatnonzero(sample.failed)
    rows = rows[np.argsort(sample.rank[rows], kind="stable")]
    first, counts, times = sample.rank[rows], sample.count[rows], sample.time[rows]
    for wrong, cause in (
        (first[1:] < (first + counts)[:-1], "is repeated from"),
        (times[1:] < times[:-1], "has an earlier time than the lower rank in"),
    ):
        if wrong.any():
            place = wrong.argmax()
            other = sample.rows[rows[place]]
            advice = "correct it, or if these are several tests, pass --group-column NAME"
            found = f"rank {first[place + 1]} {cause} row {other}"
            raise row_error(sample, rows[place + 1], f"{found}; {advice}")
    if first[-1] + counts[-1] - 1 == design.failures:
        return design
    if design.is_staggered:
        raise InputError(
            f"{sample.source}: the ranks have gaps, and units were suspended before the end, so "
            "a gap may be either; if the column only numbers the rows, pass --rank-column none"
        )
    if design.failures > most:
        raise InputError(f"{sample.source}: missed ranks among more than {most:,} failures")
    ranks = np.repeat(first - (np.cumsum(counts) - counts), counts) + np.arange(design.failures)
    return replace(design, times=design.seen_times, counts=np.ones_like(ranks), gapped_ranks=ranks)


def with_unlisted_units(design: "Design", sample: Sample) -> "Design":
    """Check the units on test, and let those that no row lists run to the end."""
    assert sample.n is not None
    n = int(sample.n[0])
    if (other := sample.n != n).any():
        raise row_error(sample, other.argmax(), f"the units on test differ from the {n} above")
    place = sample.source + (f", group {shown(sample.labels[0])}," if sample.labels else "")
    if n < design.n:
        raise InputError(f"--n {n} is less than the {design.n} units that {place} accounts for")
    if n == design.n:
        return design
    found = design.intervals
    inspected_apart = found is not None and len(found.ends[found.starts == -np.inf]) > 1
    if design.survivors or design.late or inspected_apart:
        among = "running ones among them" if design.survivors else "watched at different ages"
        raise InputError(
            f"--n {n}: {place} accounts for {design.n} units, {among}, so it is "
            "not known how long the others ran; list them too, with a count"
        )
    stop = design.end if sample.last_look is None else max(design.end, sample.last_look[0])
    return replace(design, stops=np.array([stop]), running=np.array([n - design.n]))
