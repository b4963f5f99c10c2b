"""Our simulation of the coverage of prediction intervals, of which the paper has none.

Under either model, (x(s) - x(r)) / σ̂ is a pivot, where σ̂ is the fitted scale. Its simulated
percentiles, multiplied by σ̂, give an interval for the gap x(s) - x(r) between the last observed
failure and a later one.

A tally is named "truth rank", for example "sev 9". It has a row for the coverage, a row for the
width, and a column for each of `INTERVALS`.
"""

import functools
from collections.abc import Callable, Sequence

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.arguments import median_and_ends
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.prediction.intervals import Interval, envelope, ml_pivot
from lifetest.methods.prediction.pivots import Percentile
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.designs import scheme_of
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    choose_by_likelihood,
    draw_samples,
    ml_fits,
)

# The step of a finite difference, relative to the percentile. It is large, so that many samples
# cross a limit, and it affects only the standard errors.
_RELATIVE_STEP = 0.1


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally each interval's coverage and width, on other samples than those of the percentiles."""
    scheme = scheme_of(design)
    tail_levels = median_and_ends(job.settings["coverage"]["level"])[1:]
    pivots = [ml_pivot(family, scheme, size, rng=rng) for family in CANDIDATES]
    percentiles = {}
    for rank in design["s"]:
        percentiles[rank] = [
            pivot.percentile(rank, level) for pivot in pivots for level in tail_levels
        ]

    tallies = {}
    for true_index, truth in enumerate(CANDIDATES):
        samples, later_failures = draw_samples(truth, design, size, rng)
        fits = ml_fits(samples, scheme)
        chose_normal = choose_by_likelihood(fits) == 0
        for rank, gap in zip(design["s"], later_failures - samples[:, -1], strict=True):
            measure = functools.partial(_coverage_and_width, fits, true_index, chose_normal, gap)
            terms = _with_percentile_errors(measure, percentiles[rank])
            tallies[f"{truth.name} {rank}"] = Tally.of(np.moveaxis(terms, -1, 0))
    return tallies


def _coverage_and_width(
    fits: Sequence[LocationScaleFit],
    true_index: int,
    chose_normal: Flags,
    gap: Floats,
    percentiles: Floats,
) -> Floats:
    """Return whether each interval covers the gap, and its width: shape (2, intervals, samples).

    The `percentiles` are the normal model's lower and upper one, and then the SEV model's.
    """
    intervals = [
        Interval(fit.scale * lower, fit.scale * upper)
        for fit, (lower, upper) in zip(fits, percentiles.reshape(2, 2), strict=True)
    ]
    outer = envelope(*intervals)
    by_model = [np.array([interval.covers(gap), interval.width]) for interval in intervals]
    right_model, wrong_model = by_model[true_index], by_model[1 - true_index]
    selected_model = np.where(chose_normal, by_model[0], by_model[1])
    both_models = np.array([outer.covers(gap), outer.width])
    measures = np.stack([right_model, wrong_model, selected_model, both_models], axis=1)
    return unless_failed(measures, outer.width)


def _with_percentile_errors(
    measure: Callable[[Floats], Floats], percentiles: Sequence[Percentile]
) -> Floats:
    """Evaluate a measure at simulated percentiles, and add their errors by the delta method.

    The added terms have mean zero, so they change the standard error alone.
    """
    values = np.array([percentile.value for percentile in percentiles])
    terms = measure(values)
    mean = np.nanmean(terms, axis=-1)
    for step, percentile in zip(np.diag(_RELATIVE_STEP * values), percentiles, strict=True):
        derivative = (np.nanmean(measure(values + step), axis=-1) - mean) / step.sum()
        terms += derivative[..., None] * (percentile.terms - percentile.value)
    return terms
