"""The intervals that `fit` leads with, which do not depend on the model that ranks first.

A model that is chosen from the data often wins by having a fixed shape, and its own interval then
misses far too often. The smallest interval that holds both the Weibull and the lognormal one keeps
its level if either is true.
"""

import functools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.analysis.design import CensoringDesign
from lifetest.analysis.display import Listing, falls_short, in_words, number, percent
from lifetest.analysis.model_fit import (
    CONDITIONAL,
    LIKELIHOOD_RATIO,
    NO_FAILURE,
    Estimate,
    ModelFit,
)

PAIR = ("weibull", "lognormal")
PARAMETER_CAUTION = falls_short("With so few failures", "the parameters' intervals")

# From the coverage study; see docs/coverage.md.
_LEAST_MEASURED = 5  # failures
_FEW = 10
_FEW_FOR_ONE_MODEL = 20  # for the likelihood ratio, and likewise if failures were not timed
_FEW_AT_A_FAILURE = 30  # for the likelihood ratio, in a test that ended at a failure
_CLEARLY_BETTER = 4.0  # in AIC


def default_pair(design: CensoringDesign) -> tuple[str, str]:
    """Return the models of "auto": those of the logarithms if some time is not above zero."""
    return PAIR if design.observations.values.min() > 0 else ("sev", "normal")


def approximation_caution(design: CensoringDesign, models: Sequence[str]) -> Iterator[str]:
    """Say so if the failures are too few for an approximate prediction to keep its level."""
    if design.failures < _LEAST_MEASURED:
        yield falls_short("With fewer than five failures")
    elif len(models) == 1 and design.failures <= _FEW:
        yield falls_short("With so few failures and a single model")


@dataclass(frozen=True, eq=False)
class Headline:
    """The lives and reliabilities that a ranking of models supports.

    Attributes
    ----------
    ranked, not_fitted
        The fitted models by rising AIC, and the names of those that could not be fitted.
    design, times
        The sample, and the times at which the reliability is wanted.
    """

    ranked: tuple[ModelFit, ...]
    not_fitted: dict[str, str]
    design: CensoringDesign
    times: tuple[float, ...]

    @functools.cached_property
    def fits(self) -> tuple[ModelFit, ...]:
        """The Weibull and the lognormal fit, if both were asked for; otherwise all fits."""
        asked = {*self.not_fitted, *(fit.model for fit in self.ranked)}
        pair = tuple(fit for fit in self.ranked if fit.model in PAIR)
        return pair if pair and asked.issuperset(PAIR) else self.ranked

    @functools.cached_property
    def life(self) -> dict[str, Estimate]:
        """The first model's estimate of each life, and limits that hold those of all."""
        names = self.fits[0].life
        return {name: _envelope([fit.life[name] for fit in self.fits]) for name in names}

    def limits(self, share: float) -> tuple[float, float]:
        """Return such limits for the life by which any share has failed."""
        return _envelope([fit.interval(share) for fit in self.fits])[1:]

    def reliability(self, time: float) -> Estimate:
        """Return the same for the share of units that outlive a time."""
        return _envelope([fit.reliability(time) for fit in self.fits])

    def life_table(self, digits: int) -> Listing:
        """Return the lives and the reliabilities, rounded for reading."""
        rows = [
            (f"{name.replace('b', 'B')} life", *(number(value, digits) for value in found))
            for name, found in self.life.items()
        ]
        for time in self.times:
            rows.append((f"reliability at {time:.10g}", *_shares(self.reliability(time))))
        names = [fit.model for fit in self.fits]
        return self._table(in_words(names, "or") if len(names) < 3 else "any model", rows)

    def parameter_table(self, digits: int) -> Listing:
        """Return the parameters of each model, with that model's intervals."""
        rows = [
            (f"{fit.model} {name}", *(number(value, digits) for value in found))
            for fit in self.fits
            for name, found in fit.intervals.items()
            if name not in fit._known
        ]
        return self._table("parameter", rows)

    def _table(self, title: str, rows: Sequence[tuple[str, ...]]) -> Listing:
        first = self.fits[0]
        level = percent(first.level)
        if first.interval_method == NO_FAILURE:
            return Listing((title, f"{level} lower bound"), [(row[0], row[2]) for row in rows])
        header, width = (
            (title, "estimate", f"{level} from", "to"),
            4 if first.interval_method else 2,
        )
        return Listing(header[:width], [row[:width] for row in rows])

    def basis(self) -> str:
        """Say what the intervals rest on."""
        first, methods = self.fits[0], {fit.interval_method for fit in self.fits}
        lives = f"{in_words([fit.model for fit in self.fits], 'or')} lives"
        if known := first._known:
            lives += f" with the shape {known['shape']:g}"
        if methods == {NO_FAILURE}:
            return (
                "No unit has failed, so there is no estimate and no upper limit. The bounds are "
                f"one-sided, and assume {lives}."
            )
        better = f" The estimates are {first.model}, the better fit." if self.fits[1:] else ""
        if methods == {None}:
            return f"Intervals need --method ml.{better}"
        how = "approximate, from the likelihood ratio"
        if methods == {CONDITIONAL}:
            but = " (the mean's is approximate)" if first.model in PAIR and not known else ""
            how = f"exact, by the conditional method{but}"
        elif CONDITIONAL in methods:
            how = "conditional where the model allows, and else from the likelihood ratio"
        if not self.fits[1:]:
            return f"The intervals are {how}, and assume {lives}."
        return f"Each interval holds those for {lives}, which are {how}.{better}"

    def cautions(self) -> Iterator[str]:
        """Say where the intervals are not to be trusted."""
        best, first = self.ranked[0], self.fits[0]
        if first.aic - best.aic > _CLEARLY_BETTER:
            yield (
                f"The {best.model} model fits clearly better than those behind the intervals: "
                f"look at the plot, and compare --model {best.model}."
            )
        if first.interval_method is None:
            return
        lost = [name for name in PAIR if name in self.not_fitted]
        if lost and self.design.observations.values.min() > 0:
            yield falls_short(f"Without a {in_words(lost, 'or')} fit to allow for other shapes")
        elif LIKELIHOOD_RATIO in (fit.interval_method for fit in self.fits):
            yield from self._likelihood_ratio_cautions()

    def _likelihood_ratio_cautions(self) -> Iterator[str]:
        design = self.design
        if design.has_ranks and not (design.ends_at_failure or design.is_fixed_time):
            yield "The times look rounded, so the test is taken to have ended at a fixed time."
        if design.failures < _LEAST_MEASURED:
            yield falls_short("With fewer than five failures")
        elif all(len(fit._fit.parameters) == 1 for fit in self.fits):
            return
        elif design.ends_at_failure and design.failures <= _FEW_AT_A_FAILURE:
            yield falls_short("With so few failures", "likelihood-ratio intervals")
        elif design.failures <= _FEW_FOR_ONE_MODEL:
            is_safer = len(self.fits) > 1 and design.failures > _FEW and not design.inspected
            yield PARAMETER_CAUTION if is_safer else falls_short("With so few failures")


def _envelope(found: Sequence[Estimate]) -> Estimate:
    _, lowers, uppers = np.transpose(found)
    return Estimate(found[0].estimate, float(lowers.min()), float(uppers.max()))


def _shares(found: Estimate) -> list[str]:
    # A reliability near 1 is read by its distance from 1.
    least = float(np.fmin(found.estimate, found.lower))
    nines = min(int(-math.log10(1 - least)), 11) if 0.9 < least < 1 else 0
    return [number(value, max(4, nines + 3)) for value in found]
