"""The coverage study and its table. Tallies are named "truth rank", by quantity and interval."""

import functools
from collections.abc import Callable, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.methods.levels import median_and_ends
from lifetest.methods.prediction.intervals import Interval, envelope, ml_pivot
from lifetest.methods.prediction.pivots import Percentile
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.designs import INTERVALS, LABELS, MODELS, scheme_of
from lifetest.papers.chiang2018.tables import table_rows
from lifetest.papers.chiang2018.variants import CANDIDATES, draw, likeliest, ml_fits

_NUDGE = 0.1  # wide enough that many samples cross a limit; it serves the standard error alone


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the coverage and width of each of `INTERVALS`, on samples that set no percentile."""
    scheme, ends = scheme_of(design), median_and_ends(job.settings["coverage"]["level"])[1:]
    pivots = [ml_pivot(family, scheme, size, rng=rng) for family in CANDIDATES]
    percentiles = {
        rank: [pivot.percentile(rank, level) for pivot in pivots for level in ends]
        for rank in design["s"]
    }
    tallies = {}
    for right, truth in enumerate(CANDIDATES):
        samples, later = draw(truth, design, size, rng)
        fits = ml_fits(samples, scheme)
        is_normal = likeliest(fits) == 0
        for rank, future in zip(design["s"], later - samples[:, -1], strict=True):
            measure = functools.partial(_measure, fits, right, is_normal, future)
            terms = _with_percentile_errors(measure, percentiles[rank])
            tallies[f"{truth.name} {rank}"] = Tally.of(np.moveaxis(terms, -1, 0))
    return tallies


def _measure(
    fits: Sequence[Fit], right: int, is_normal: Floats, future: Floats, factors: Floats
) -> Floats:
    each = [
        Interval(fit.scale * lower, fit.scale * upper)
        for fit, (lower, upper) in zip(fits, factors.reshape(2, 2), strict=True)
    ]
    both = envelope(*each)
    own = np.array([(one.covers(future), one.width) for one in (*each, both)])
    selected = np.where(is_normal, own[0], own[1])
    measures = np.stack([own[right], own[1 - right], selected, own[2]], axis=1)
    return unless_failed(measures, both.width)


def _with_percentile_errors(
    measure: Callable[[Floats], Floats], percentiles: Sequence[Percentile]
) -> Floats:
    # The delta method: the added terms have mean zero, and carry each percentile's own error.
    factors = np.array([percentile.value for percentile in percentiles])
    terms = measure(factors)
    base = np.nanmean(terms, axis=-1)
    for nudge, percentile in zip(np.diag(_NUDGE * factors), percentiles, strict=True):
        slope = (np.nanmean(measure(factors + nudge), axis=-1) - base) / nudge.sum()
        terms += slope[..., None] * (percentile.terms - percentile.value)
    return terms


def interval_coverage(job: Inputs) -> Table:
    """Return the coverage and mean width of each interval."""
    rows, cells = table_rows(job.simulation("coverage")), []
    for truth in MODELS:
        for outcome, _, keys in rows:
            tally = outcome[f"{truth} {keys['s']}"]
            for row, quantity in enumerate(("coverage", "width")):
                for column, interval in enumerate(INTERVALS):
                    own, where = tally[row, column], {"truth": truth, **keys, "interval": interval}
                    cells.append(Cell(where, quantity, own.mean, se=own.se))
    layout = Layout(
        ["truth", "n", "r", "s"],
        ["quantity", "interval"],
        f"Equal-tailed {job.settings['coverage']['level']:.0%} intervals from the pivot on the "
        "maximum likelihood scale",
        "The model is selected by RML. The envelope is the smallest interval that holds both "
        "models' intervals. Widths are in units of the true σ.",
        ".3f",
        LABELS,
    )
    return Table(layout, cells)
