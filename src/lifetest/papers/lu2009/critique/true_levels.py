"""The level that each printed percentile really gives, when it is used with the stated method."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.files.numbers import Bound, parse_number
from lifetest.files.records import Record
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.streams import stream
from lifetest.montecarlo.tally import Tally
from lifetest.papers.lu2009.critique.example_tables import PRINTED_LEVELS
from lifetest.papers.lu2009.critique.tables import APPENDIX_TABLES
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import scheme_of
from lifetest.papers.lu2009.examples import TABLES
from lifetest.papers.lu2009.simulations import draw_samples
from lifetest.papers.lu2009.variants import estimate_scale

_BATCH_SIZE = 4000
_SMALLEST_BATCH = 200


class PrintedPercentile(NamedTuple):
    """A number that the paper gives as the percentile of a method's pivot, at a nominal level."""

    method: str
    rank: int
    nominal: float
    value: float


def true_levels(job: Inputs, seed: int, scale: float) -> Table:
    """Tabulate P(U ≤ printed percentile) for the stated U, in the design that the row names."""
    relative_error = job.settings["true_levels"]["relative_error"] / math.sqrt(scale)
    batch_size = max(_SMALLEST_BATCH, round(_BATCH_SIZE * min(scale, 1)))
    by_scheme = defaultdict(list)
    for artifact, row, scheme, percentile in _legible_percentiles(job):
        keys = {"artifact": artifact, "keys": _keys_text(row), "nominal": percentile.nominal}
        by_scheme[scheme].append((keys, percentile))

    cells = []
    for scheme, entries in by_scheme.items():
        rng = stream(seed, job.paper, "true_levels", scheme.n, scheme.ranks)
        percentiles = [percentile for _, percentile in entries]
        levels = simulate_levels(scheme, percentiles, relative_error, batch_size, rng)
        for (keys, _), level in zip(entries, levels, strict=True):
            cells.append(Cell(keys, "percentile", float(level.mean), se=float(level.se)))
    cells.sort(key=lambda cell: cell.keys["artifact"])
    if not cells:  # a table needs a cell
        cells.append(Cell({"artifact": "none", "keys": "", "nominal": 0}, "legible cells", 0))

    layout = Layout(
        rows=["artifact", "keys", "nominal"],
        columns=["quantity"],
        title="The level that each printed percentile really gives",
        note="W1 to W4 follow equations 5 to 8, and Wa is our derivation. We take σ = 1, on which "
        "only the levels of U4 depend.",
        formats=".4f",
        labels={"artifact": "table", "keys": "cell", "percentile": "true level"},
    )
    return Table(layout, cells)


def simulate_levels(
    scheme: Scheme,
    percentiles: Sequence[PrintedPercentile],
    relative_error: float,
    batch_size: int,
    rng: np.random.Generator,
) -> list[Tally]:
    """Estimate the probability that each pivot lies below its printed percentile.

    Only the observed failures are drawn, since the probability given them is exact (see `Pivot`).
    Designs with few observed failures need far more samples than the others, so batches are drawn
    until each level is precise enough.

    Parameters
    ----------
    scheme
        The observed ranks.
    percentiles
        The printed percentiles of this design.
    relative_error
        The standard error to reach, as a fraction of the nominal or the true miss rate, whichever
        is larger. At most about 1 / (relative_error² × nominal miss rate) samples are needed.
    batch_size
        The number of samples in a batch.
    rng
        The source of random numbers.

    Returns
    -------
    list of Tally
        The level of each percentile, with its standard error.
    """
    levels: dict[PrintedPercentile, Tally] = {}
    pending = set(percentiles)
    while pending:
        samples = draw_samples(scheme, batch_size, rng)
        last = samples[:, -1].copy()
        pivots = {
            method: Pivot(SEV, scheme, last, estimate_scale(samples, scheme, method, STATED))
            for method in {percentile.method for percentile in pending}
        }
        for percentile in list(pending):
            level = _level_in_batch(pivots[percentile.method], percentile)
            if percentile in levels:
                level = levels[percentile].merge(level)
            levels[percentile] = level
            miss_rate = 1 - min(percentile.nominal, float(level.mean))
            if level.se <= relative_error * miss_rate:
                pending.remove(percentile)
    return [levels[percentile] for percentile in percentiles]


def _level_in_batch(pivot: Pivot, percentile: PrintedPercentile) -> Tally:
    if percentile.value <= 0:  # U is positive
        return Tally.of(np.zeros(len(pivot.last)))
    with np.errstate(over="ignore"):  # an infinite limit is clipped, and covers
        return pivot.coverage(percentile.rank, percentile.value)


def _legible_percentiles(job: Inputs) -> Iterator[tuple[str, Record, Scheme, PrintedPercentile]]:
    """Yield each percentile that is printed as a number, after its table, row and design."""
    for method, artifact in APPENDIX_TABLES.items():
        for row, value in _legible_rows(job, artifact):
            percentile = PrintedPercentile(method, int(row["j"]), row.number("level"), value)
            yield artifact, row, scheme_of(row), percentile
    for example, artifact in TABLES.items():
        _, scheme = read_example(job, example)
        nominal = PRINTED_LEVELS[example]
        for row, value in _legible_rows(job, artifact):
            percentile = PrintedPercentile(row["method"], int(row["j"]), nominal, value)
            yield artifact, row, scheme, percentile


def _legible_rows(job: Inputs, artifact: str) -> Iterator[tuple[Record, float]]:
    if f"published/{artifact}" not in job.files:
        return
    for row in job.data(f"published/{artifact}"):
        number = parse_number(row["printed"])
        if row["quantity"] != "percentile" or number is None or isinstance(number, Bound):
            continue
        if math.isfinite(number.value):
            yield row, number.value


def _keys_text(row: Record) -> str:
    """Write the columns before `quantity` as cells.csv does."""
    names = list(row)
    return ";".join(f"{name}={row[name]}" for name in names[: names.index("quantity")])
