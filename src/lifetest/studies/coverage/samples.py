"""One simulated data set of any design, as a user's file would hold it."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.lifedata.sample import Sample
from lifetest.methods.distributions.lifetimes import MODELS, Model
from lifetest.methods.numerics.roots import quantile_from_cdf
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.montecarlo.designs import Design
from lifetest.studies.coverage.designs import scheme_of

_OLD = 4.0  # times the age of the oldest other units


@dataclass(frozen=True)
class Truth:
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
class Drawn:
    """A data set, and the ages and numbers of the units that still run in it."""

    sample: Sample
    ages: Floats
    running: Integers


def draw(truth: Truth, design: Design, rng: np.random.Generator) -> Drawn:
    """Draw a test that ends at a failure, or one that the clock ends."""
    return (_to_failure if "failures" in design else _to_time)(truth, design, rng)


def _to_failure(truth: Truth, design: Design, rng: np.random.Generator) -> Drawn:
    failures, removed = design["failures"], design.get("removed", 0)
    if not removed:
        scheme = scheme_of(design)
        times, running = truth.time(draw_hazards(scheme, 1, rng=rng)[0]), np.array([scheme.running])
        ranks = np.array(scheme.ranks) if not scheme.is_type_two else None
        n, rows = np.full(len(times), scheme.n), np.arange(len(times))
        sample = Sample(times, rows >= 0, np.ones_like(rows), rows + 1, rank=ranks, n=n)
        return Drawn(sample, times[-1:], running)
    at_risk = design["n"] - (1 + removed) * np.arange(failures)
    times = truth.time(np.cumsum(rng.standard_exponential(failures) / at_risk))
    leaving = np.append(np.full(failures - 1, removed), at_risk[-1] - 1)
    return Drawn(_listed(times, times, leaving), times[-1:], leaving[-1:])


def _to_time(truth: Truth, design: Design, rng: np.random.Generator) -> Drawn:
    ages, units = cohorts(truth, design)
    ends = np.repeat(ages, units)
    entries = ends * design.get("entry", 0)
    lives = truth.time(truth.hazard(entries) + rng.standard_exponential(len(ends)))
    failed = lives <= ends
    running = units - np.bincount(np.repeat(np.arange(len(ages)), units)[failed], None, len(ages))
    times, columns = lives[failed], {}
    if "inspections" in design:
        looks = np.linspace(0, ages[-1], design["inspections"] + 1)
        found = np.searchsorted(looks, times)
        times = np.minimum(looks[found], ends[failed])
        columns["start"] = np.append(np.where(found > 1, looks[found - 1], -np.inf), ages)
    if "entry" in design:
        columns["entry"] = np.append(entries[failed], ages * design["entry"])
    return Drawn(_listed(times, ages, running, **columns), ages, running)


def cohorts(truth: Truth, design: Design) -> tuple[Floats, Integers]:
    """Return the units' ages at the end, such that the design's share fails under watch."""
    count, old = design.get("ages", 1), design.get("old", 0)
    ages = np.append(np.arange(1, count + 1) / count, _OLD)
    units = np.append(np.bincount(np.arange(design["n"] - old) % count), old)
    ages, units = ages[units > 0], units[units > 0]

    def failing(log_unit: float) -> float:
        ends = ages * np.exp(log_unit)
        chances = -np.expm1(truth.hazard(ends * design.get("entry", 0)) - truth.hazard(ends))
        return float(units @ chances) / design["n"]

    start = float(np.log(truth.time(np.asarray(design["share"]))))
    return ages * np.exp(quantile_from_cdf(failing, design["share"], start=start, step=1)), units


def _listed(times: Floats, stops: Floats, running: Integers, **columns: Floats) -> Sample:
    counts = np.append(np.ones(len(times), dtype=np.int64), running)
    rows = np.flatnonzero(counts)
    others: dict[str, Any] = {name: values[rows] for name, values in columns.items()}
    return Sample(
        np.append(times, stops)[rows], rows < len(times), counts[rows], rows + 1, **others
    )
