"""Predicted failures, and what they say in words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from lifetest.analysis.design import CensoringDesign
from lifetest.analysis.display import (
    Listing,
    Result,
    counted,
    digits_for,
    in_words,
    number,
    paragraphs,
    percent,
)
from lifetest.analysis.headline import approximation_caution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NOTABLE_SHARE = 0.01  # of simulated tests without a fit
_NOTABLE_ERROR = 0.1  # of a limit's distance from the end of the test


class Prediction(NamedTuple):
    """One later failure: its median, its limits and their Monte Carlo standard errors.

    An open side is infinite.
    """

    rank: int
    point: float
    lower: float
    upper: float
    lower_se: float
    upper_se: float


@dataclass(frozen=True, eq=False, repr=False)
class PredictResult(Result):
    """The predictions for one test.

    Attributes
    ----------
    predictions
        One for each rank, in order.
    model, models
        The model's name or "auto", and the models behind the intervals, the better fit first.
    method, level, side
        As asked for.
    exact
        Whether the level holds exactly under the model (at least, for "auto").
    interval_method
        "pivot", "conditional", "adjusted" or "bootstrap".
    draws, dropped
        The tests that were simulated for each model, and those left out for want of a fit.
    notes
        What was assumed in reading the data.
    """

    predictions: tuple[Prediction, ...]
    model: str
    models: tuple[str, ...]
    method: str
    level: float
    side: str
    exact: bool
    interval_method: str
    draws: int
    dropped: int
    notes: tuple[str, ...]
    _design: CensoringDesign
    _time_name: str

    def to_dict(self) -> dict[str, Any]:
        """Return the fields of the JSON output."""
        names = ("model", "method", "level", "side", "exact", "interval_method", "draws", "dropped")
        return {
            **self._design.facts(),
            **{name: getattr(self, name) for name in names},
            "models": list(self.models),
            "predictions": self._records(),
            "notes": [*self.notes, *self._cautions()],
        }

    def _records(self) -> list[dict[str, Any]]:
        return [prediction._asdict() for prediction in self.predictions]

    def _blocks(self) -> Iterator[str | Listing]:
        digits = digits_for([self._design.times[0], self._design.end])
        sides = ("lower", "upper") if self.side == "two" else (self.side,)
        header = ["rank", "median", *(f"{percent(self.level)} {side}" for side in sides)]
        rows = [
            [str(found.rank), *(number(getattr(found, name), digits) for name in ("point", *sides))]
            for found in self.predictions
        ]
        if self.draws:
            header.append("Monte Carlo error")
            for row, found in zip(rows, self.predictions, strict=True):
                row.append(", ".join(number(getattr(found, f"{side}_se"), 2) for side in sides))
        yield self._design.summary()
        yield from paragraphs(self.notes)
        yield Listing(header, rows, labels=0)
        yield " ".join(self._cautions())
        yield f"{self._claim(digits)} {self._basis()}"

    def _cautions(self) -> Iterator[str]:
        design = self._design
        if (left := int(design.in_service.counts.sum())) < design.survivors:
            running = counted(left, "unit")
            yield (
                f"The ranks count on from failure {design.failures}, among the {running} still on "
                "test, and assume that no more are withdrawn."
            )
        if self.interval_method == "adjusted" and not design.is_fixed_time:
            yield "The times look rounded, so the test is taken to have ended at a fixed time."
        if not self.exact:
            yield from approximation_caution(design, self.models)
        if self.dropped > _NOTABLE_SHARE * self.draws:
            share = self.dropped / self.draws
            yield f"{share:.0%} of the simulated tests had too few failures, and were left out."
        if self.side != "lower" and not math.isfinite(self.predictions[-1].upper):
            yield "The failures are too few to give every rank an upper limit."
        end = self._design.end
        if any(p.upper_se > _NOTABLE_ERROR * (p.upper - end) for p in self.predictions):
            yield (
                "Some upper limits lie so far out that the simulation gives only their rough "
                "size; wait for more failures, or ask for a lower level or rank."
            )

    def _claim(self, digits: int) -> str:
        last = self.predictions[-1]
        lower, upper = number(last.lower, digits), number(last.upper, digits)
        when = {"two": f"between {lower} and {upper}", "upper": f"by {upper}"}
        design = self._design
        is_final = last.rank == design.n - design.survivors + design.in_service.counts.sum()
        which = "the last unit fails" if is_final else f"failure {last.rank} comes"
        about = "" if self.exact else "about "
        side = "lower" if self.side == "two" and math.isinf(last.upper) else self.side
        return (
            f"With {about}{percent(self.level)} confidence, {which} "
            f"{when.get(side, f'after {lower}')}."
        )

    def _basis(self) -> str:
        scale = "maximum likelihood" if self.method == "ml" else self.method
        method = {
            "pivot": f"the exact {scale} pivot, simulated {self.draws:,} times for this design",
            "conditional": "the exact conditional method",
            "adjusted": "the adjusted likelihood, so their level is approximate",
            "bootstrap": (
                f"a calibrated bootstrap of {self.draws:,} tests, so their level is approximate"
            ),
        }[self.interval_method]
        models = in_words(sorted(self.models), "or")
        both = (
            f" Each interval holds those of both models; the medians are {self.models[0]}, "
            "the better fit."
        )
        return (
            f"The limits come from {method}. They assume independent {models} lives, also beyond "
            f"the data.{both if len(self.models) > 1 else ''}"
        )

    def _figure(self) -> "Figure":
        from lifetest.artifacts.plots.fan import Fan, fan_figure

        ranks, *limits = np.array([found[:4] for found in self.predictions]).T
        design = self._design
        fan = Fan("", design.seen_times, np.array(design.scheme.ranks), design.end, ranks, *limits)
        return fan_figure([fan], f"{percent(self.level)} prediction", self._time_name)
