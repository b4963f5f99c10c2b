"""A forecast of the number of failures, and what it says in words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from lifetest.analysis.design import CensoringDesign, Cohorts
from lifetest.analysis.display import (
    Listing,
    Result,
    counted,
    in_words,
    number,
    paragraphs,
    percent,
)
from lifetest.analysis.headline import approximation_caution
from lifetest.methods.arguments import Side, median_and_ends
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.location_scale_posterior.failure_counts import count_quantiles, expected_count
from lifetest.methods.location_scale_posterior.grid import LocationScalePosterior
from lifetest.progress import progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIELDS = ("model", "level", "side", "horizon", "running", "expected", "lower", "upper")
_DRAWN_HORIZONS = 24


@dataclass(frozen=True)
class Fleet:
    """The units in service, the better model's fit, and the weights under each model."""

    fit: LifetimeFit
    weights: tuple[LocationScalePosterior, ...]
    units: Cohorts
    level: float
    side: Side

    def failures(self, horizon: float) -> tuple[float, float, float]:
        """Return the expected count, and limits that hold those of every model."""
        tails = median_and_ends(self.level, self.side)[1:]
        found = [count_quantiles(one, *self.units, horizon, tails) for one in self.weights]
        lower = -math.inf if self.side == "upper" else min(limits[0] for limits in found)
        upper = math.inf if self.side == "lower" else max(limits[1] for limits in found)
        return expected_count(self.fit, *self.units, horizon), lower, upper


@dataclass(frozen=True, eq=False, repr=False)
class ForecastResult(Result):
    """The number of running units that fail within the horizon.

    Attributes
    ----------
    expected
        Its mean under the model that fits better.
    lower, upper
        Whole numbers, which belong to the interval. A side that was not asked for is infinite.
    running
        The units that are taken to be in service.
    model, models
        The model's name or "auto", and the models behind the interval, the better fit first.
    horizon, level, side
        As asked for.
    exact
        Whether the interval holds with at least its level under the model, by theory.
    notes
        What was assumed in reading the data.
    """

    expected: float
    lower: float
    upper: float
    running: int
    horizon: float
    model: str
    models: tuple[str, ...]
    level: float
    side: str
    exact: bool
    notes: tuple[str, ...]
    _fleet: Fleet
    _design: CensoringDesign
    _time_name: str

    def to_dict(self) -> dict[str, Any]:
        """Return the fields of the JSON output."""
        return {
            **self._design.facts(),
            **self._records()[0],
            "models": list(self.models),
            "exact": self.exact,
            "notes": [*self.notes, *self._cautions()],
        }

    def _records(self) -> list[dict[str, Any]]:
        return [{name: getattr(self, name) for name in _FIELDS}]

    def _blocks(self) -> Iterator[str | Listing]:
        sides = ("lower", "upper") if self.side == "two" else (self.side,)
        header = ["horizon", "running", "expected", *(f"{percent(self.level)} {s}" for s in sides)]
        row = [f"{self.horizon:.10g}", str(self.running), number(self.expected, 3)]
        yield self._design.summary()
        yield from paragraphs(self.notes)
        yield Listing(header, [[*row, *(str(getattr(self, side)) for side in sides)]], labels=0)
        yield " ".join(self._cautions())
        yield f"{self._claim()} {self._basis()}"

    def _cautions(self) -> Iterator[str]:
        design = self._design
        if withdrawn := design.survivors - self.running:
            yield f"The count leaves out the {counted(withdrawn, 'unit')} withdrawn."
            if design.removals is None:
                yield (
                    "Units were censored only at failures, so the test is taken for a progressive "
                    "one, in which only those censored at the last failure still run."
                )
        if len(self._fleet.units.ages) > 1:
            yield (
                f"Every {'other ' if withdrawn else ''}censored unit is taken to be in service, at "
                "the age at which it was last seen. If some are not, the count is too high."
            )
        if not self.exact:
            yield from approximation_caution(design, self.models)

    def _claim(self) -> str:
        count = {
            "two": f"{self.lower:,} to {self.upper:,}",
            "upper": f"at most {self.upper:,}",
            "lower": f"at least {self.lower:,}",
        }[self.side]
        count = f"{self.lower:,}" if self.lower == self.upper else count
        return (
            f"With {'' if self.exact else 'about '}{percent(self.level)} confidence, {count} of "
            f"the {counted(self.running, 'running unit')} will fail while each runs for a further "
            f"{self.horizon:.10g}."
        )

    def _basis(self) -> str:
        method = "exact conditional method" if self.exact else "adjusted likelihood"
        both = (
            f" The interval holds those of both models; the expected count is {self.models[0]}, "
            "the better fit."
        )
        return (
            f"The limits come from the {method}, and allow for the error of the fit. They assume "
            f"independent {in_words(sorted(self.models), 'or')} lives, also beyond the data, and "
            f"that failed units are not replaced.{both if len(self.models) > 1 else ''}"
        )

    def _figure(self) -> "Figure":
        from lifetest.artifacts.plots.forecast import forecast_figure

        horizons = np.linspace(0, self.horizon, _DRAWN_HORIZONS + 1)
        found = [self._fleet.failures(h) for h in progress(horizons, "Drawing", len(horizons))]
        name = f"{percent(self.level)} prediction, for each time alone"
        expected, lower, upper = np.transpose(found)
        return forecast_figure(
            horizons, expected, lower, upper, self.running, name, self._time_name
        )
