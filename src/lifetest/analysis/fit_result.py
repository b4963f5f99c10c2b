"""The ranked models, and what they say in words."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from lifetest.analysis.design import CensoringDesign
from lifetest.analysis.display import (
    Listing,
    Result,
    digits_for,
    in_words,
    number,
    paragraphs,
)
from lifetest.analysis.headline import Headline
from lifetest.analysis.model_fit import LIFE, Estimate, ModelFit, why_untested
from lifetest.errors import InputError
from lifetest.methods.estimation.lifetime_fits import METHODS
from lifetest.progress import progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CLOSE_AIC = 2.0
_REJECTED = 0.05
_MOST_PROFILED = 20_000  # distinct times; beyond this the lesser models get no intervals unasked


@dataclass(frozen=True, eq=False, repr=False)
class FitResult(Result):
    """Models fitted to one sample. ``result["weibull"]`` is that model's fit.

    Attributes
    ----------
    fits
        The fitted models, the lowest AIC first.
    not_fitted
        For each other model, the reason.
    notes
        What was assumed in reading the data.
    """

    fits: tuple[ModelFit, ...]
    not_fitted: dict[str, str]
    notes: tuple[str, ...]
    _design: CensoringDesign
    _time_name: str
    _times: tuple[float, ...] = ()

    def __getitem__(self, model: str) -> ModelFit:
        for fit in self.fits:
            if fit.model == model:
                return fit
        raise KeyError(self.not_fitted.get(model, model))

    def __iter__(self) -> Iterator[ModelFit]:
        return iter(self.fits)

    @property
    def best(self) -> ModelFit:
        """The model with the lowest AIC."""
        return self.fits[0]

    @property
    def parameters(self) -> dict[str, float]:
        """The estimates of the best model."""
        return self.best.parameters

    @property
    def failures(self) -> int:
        """The number of failures that were timed, or found at an inspection."""
        return self._design.failures

    @property
    def censored(self) -> int:
        """The number of other units: still running, or failed unseen."""
        return self._design.n - self._design.failures

    @property
    def plausible(self) -> tuple[str, ...]:
        """The models that the data cannot tell from the best: those within 2 of its AIC."""
        return tuple(fit.model for fit in self.fits if fit.aic <= self.best.aic + _CLOSE_AIC)

    @functools.cached_property
    def _headline(self) -> Headline:
        return Headline(self.fits, self.not_fitted, self._design, self._times)

    @property
    def life_models(self) -> tuple[str, ...]:
        """The models behind `life` and `reliability`, the better fit first."""
        return tuple(fit.model for fit in self._headline.fits)

    @property
    def life(self) -> dict[str, Estimate]:
        """The B10, median and mean life, in intervals that hold those of all `life_models`."""
        return self._headline.life

    def reliability(self, time: float) -> Estimate:
        """Return the share of units that outlive a time, in an interval of the same kind."""
        return self._headline.reliability(time)

    def to_dict(self) -> dict[str, Any]:
        """Return the fields of the JSON output."""
        return {
            **self._design.facts(),
            "level": self.best.level,
            "life": {name: found._asdict() for name, found in self.life.items()},
            "reliability": [{"time": t, **self.reliability(t)._asdict()} for t in self._times],
            "life_models": list(self.life_models),
            "fits": [self._entry(fit) for fit in self._each()],
            "plausible": list(self.plausible),
            "not_fitted": [{"model": m, "reason": why} for m, why in self.not_fitted.items()],
            "notes": [*self.notes, *self._cautions()],
        }

    def _each(self) -> Iterator[ModelFit]:
        return progress(self.fits, "Examining models", len(self.fits))

    def _entry(self, fit: ModelFit) -> dict[str, Any]:
        leading = fit is self.best or fit in self._headline.fits
        if leading or len(self._design.observations.values) <= _MOST_PROFILED:
            intervals, life = fit.intervals, fit.life
            shares = [fit.reliability(time) for time in self._times]
        else:
            unknown = (math.nan, math.nan)
            intervals = {name: Estimate(v, *unknown) for name, v in fit.parameters.items()}
            life = {name: Estimate(fit.estimate(name), *unknown) for name in self.life}
            shares = [Estimate(1 - float(fit.cdf(time)), *unknown) for time in self._times]
        return {
            "model": fit.model,
            "method": fit.method,
            "parameters": fit.parameters,
            "loglik": fit.loglik,
            "aic": fit.aic,
            **fit.distances,
            "at_bound": fit.at_bound,
            "goodness": fit.goodness._asdict() if fit.goodness else None,
            "intervals": {name: [found.lower, found.upper] for name, found in intervals.items()},
            "life": {name: found._asdict() for name, found in life.items()},
            "reliability": [
                {"time": time, **found._asdict()}
                for time, found in zip(self._times, shares, strict=True)
            ],
            "interval_method": fit.interval_method,
        }

    def _records(self) -> list[dict[str, Any]]:
        return [
            {
                "model": fit.model,
                "loglik": fit.loglik,
                "aic": fit.aic,
                **fit.distances,
                "p_value": fit.goodness.p_value if fit.goodness else math.nan,
                **{name: fit.estimate(name) for name in fit._lives},
                **fit.parameters,
            }
            for fit in self._each()
        ]

    def _blocks(self) -> Iterator[str | Listing]:
        digits = digits_for([self._design.first, self._design.end])
        yield self._design.summary()
        yield from paragraphs(self.notes)
        yield self._headline.life_table(digits)
        yield self._headline.basis()
        if self._design.failures:
            yield self._ranking(digits)
        yield self._headline.parameter_table(digits)
        yield from self._refusals()
        yield " ".join(self._cautions())
        yield self._conclusion()

    def _ranking(self, digits: int) -> Listing:
        return Listing(
            ("model", "parameters", "loglik", "AIC", "D_SP", "D", "K-S p", "B10"),
            [
                (
                    fit.model,
                    ", ".join(f"{name} {number(v, digits)}" for name, v in fit.parameters.items()),
                    f"{fit.loglik:.2f}",
                    f"{fit.aic:.2f}",
                    *("-" if math.isnan(d) else f"{d:.3f}" for d in fit.distances.values()),
                    f"{fit.goodness.p_value:.3f}" if fit.goodness else "-",
                    number(fit.estimate(LIFE["b10"]), digits),
                )
                for fit in self._each()
            ],
            labels=2,
        )

    def _refusals(self) -> Iterator[str]:
        # Models that fail for one reason share a sentence.
        by_reason: dict[str, list[str]] = {}
        for model, reason in self.not_fitted.items():
            shared = reason.partition(" fit by ")[2].partition(": ")[2] or reason
            by_reason.setdefault(
                shared.replace(f"the {model} model", "a lifetime model"), []
            ).append(model)
        for reason, models in by_reason.items():
            yield f"Not fitted: {in_words(models)} ({reason})."

    def _cautions(self) -> Iterator[str]:
        design, best = self._design, self.best
        if not design.failures:
            return
        if reason := why_untested(design):
            yield f"There is no test of fit: {reason}."
        elif best.goodness and best.goodness.p_value < _REJECTED:
            rounded = ", perhaps because the times are rounded" if design.counts.max() > 1 else ""
            yield f"The test of fit rejects the {best.model} model{rounded}: look at the plot."
        if any(fit.at_bound for fit in self.fits):
            alpha = self["muth"].parameters["alpha"]
            same = ", where it is the exponential model" if alpha == 0 else ""
            yield f"The muth model's alpha is at its bound of {alpha:g}{same}."
        yield from self._headline.cautions()
        if design.survivors and self._headline.fits[0].estimate("median") > design.end:
            yield "The median lies beyond the data, so it and the mean rest on the model alone."

    def _conclusion(self) -> str:
        best = self.best
        if len(self.plausible) > 1:
            choice = (
                f"The data cannot tell the {in_words(self.plausible)} models apart "
                f"(AIC within {_CLOSE_AIC:g}); {best.model} ranks first. "
            )
        else:
            choice = f"The {best.model} model ranks first by AIC. " if len(self.fits) > 1 else ""
        estimates = f"Estimates are by {METHODS[best.method]}. " if self._design.failures else ""
        return (
            f"{choice}{estimates}All of this assumes that censoring says nothing about a unit's "
            "remaining life."
        )

    def _figure(self) -> "Figure":
        from lifetest.artifacts.plots.probability import fit_figure

        if not self._design.failures:
            raise InputError("--plot: no unit has failed, so a probability plot would be empty")
        shown = [self[name]._fit for name in dict.fromkeys([*self.life_models, *self.plausible])]
        band = self._headline.limits
        return fit_figure(shown, level=self.best.level, time_name=self._time_name, band=band)
