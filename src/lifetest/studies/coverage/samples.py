"""One simulated data set of any design, as a user's file would hold it."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.lifedata.sample import Sample
from lifetest.methods.distributions.base import Model
from lifetest.methods.distributions.lifetimes import MODELS
from lifetest.methods.numerics.roots import quantile_from_cdf
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.montecarlo.designs import Design
from lifetest.studies.coverage.designs import scheme_of

_OLD_AGE = 4.0  # of a design's `old` units, as a multiple of the oldest age among the others


@dataclass(frozen=True)
class TrueModel:
    """The model that lives are drawn from."""

    model: Model
    parameters: tuple[float, ...]

    @classmethod
    def named(cls, name: str, truths: dict[str, list[float]]) -> Self:
        """Take a model's parameters from the study's settings."""
        return cls(MODELS[name], tuple(truths[name]))

    def hazard(self, times: Floats | float) -> Floats:
        """Return the cumulative hazard."""
        return self.model.cumulative_hazard(times, *self.parameters)

    def time(self, hazards: Floats) -> Floats:
        """Return the times with these cumulative hazards."""
        return self.model.from_hazard(hazards, *self.parameters)


@dataclass(frozen=True)
class SimulatedTest:
    """A data set, and the ages and numbers of the units that still run in it."""

    sample: Sample
    ages: Floats
    running: Integers


def draw_test(truth: TrueModel, design: Design, rng: np.random.Generator) -> SimulatedTest:
    """Draw a test that ends at a failure, or one that the clock ends."""
    if "failures" in design:
        return _ended_by_failure(truth, design, rng)
    return _ended_by_time(truth, design, rng)


def _ended_by_failure(truth: TrueModel, design: Design, rng: np.random.Generator) -> SimulatedTest:
    failures, removed = design["failures"], design.get("removed", 0)
    if not removed:
        scheme = scheme_of(design)
        times, running = truth.time(draw_hazards(scheme, 1, rng=rng)[0]), np.array([scheme.running])
        ranks = np.array(scheme.ranks) if not scheme.is_type_two else None
        n, rows = np.full(len(times), scheme.n), np.arange(len(times))
        failed = np.ones(len(times), dtype=bool)
        sample = Sample(times, failed, np.ones_like(rows), rows + 1, rank=ranks, n=n)
        return SimulatedTest(sample, times[-1:], running)
    at_risk = design["n"] - (1 + removed) * np.arange(failures)
    times = truth.time(np.cumsum(rng.standard_exponential(failures) / at_risk))
    leaving = np.append(np.full(failures - 1, removed), at_risk[-1] - 1)
    return SimulatedTest(_as_sample(times, times, leaving), times[-1:], leaving[-1:])


def _ended_by_time(truth: TrueModel, design: Design, rng: np.random.Generator) -> SimulatedTest:
    ages, units = cohorts(truth, design)
    ends = np.repeat(ages, units)
    entries = ends * design.get("entry", 0)
    lives = truth.time(truth.hazard(entries) + rng.standard_exponential(len(ends)))
    failed = lives <= ends
    cohort = np.repeat(np.arange(len(ages)), units)
    running = units - np.bincount(cohort[failed], minlength=len(ages))
    times, columns = lives[failed], {}
    if "inspections" in design:
        inspections = np.linspace(0, ages[-1], design["inspections"] + 1)
        next_inspection = np.searchsorted(inspections, times)
        times = np.minimum(inspections[next_inspection], ends[failed])
        columns["start"] = np.append(
            np.where(next_inspection > 1, inspections[next_inspection - 1], -np.inf), ages
        )
    if "entry" in design:
        columns["entry"] = np.append(entries[failed], ages * design["entry"])
    return SimulatedTest(_as_sample(times, ages, running, **columns), ages, running)


def cohorts(truth: TrueModel, design: Design) -> tuple[Floats, Integers]:
    """Return the units' ages at the end, scaled so that the design's share is observed to fail."""
    count, old = design.get("ages", 1), design.get("old", 0)
    ages = np.append(np.arange(1, count + 1) / count, _OLD_AGE)
    units = np.append(np.bincount(np.arange(design["n"] - old) % count), old)
    ages, units = ages[units > 0], units[units > 0]

    def expected_share(log_unit: float) -> float:
        ends = ages * np.exp(log_unit)
        probabilities = -np.expm1(truth.hazard(ends * design.get("entry", 0)) - truth.hazard(ends))
        return float(units @ probabilities) / design["n"]

    start = float(np.log(truth.time(np.asarray(design["share"]))))
    return ages * np.exp(
        quantile_from_cdf(expected_share, design["share"], start=start, step=1)
    ), units


def _as_sample(times: Floats, stops: Floats, running: Integers, **columns: Floats) -> Sample:
    counts = np.append(np.ones(len(times), dtype=np.int64), running)
    rows = np.flatnonzero(counts)
    others: dict[str, Any] = {name: values[rows] for name, values in columns.items()}
    return Sample(
        np.append(times, stops)[rows], rows < len(times), counts[rows], rows + 1, **others
    )
