"""Forecast how many of the running units fail within a horizon."""

from dataclasses import replace
from typing import Any, cast

import numpy as np

from lifetest.analysis.checks import (
    checked_choice,
    checked_level,
    checked_number,
    nonpositive_warning,
)
from lifetest.analysis.design import CensoringDesign, Cohorts
from lifetest.analysis.display import in_words
from lifetest.analysis.fit import fit_one, pooling_notes
from lifetest.analysis.forecast_result import Fleet, ForecastResult
from lifetest.analysis.headline import default_pair
from lifetest.errors import FitError, InputError
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample, select_group
from lifetest.methods.arguments import SIDES, Side
from lifetest.methods.distributions.lifetimes import MODELS, Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.location_scale_posterior.grid import (
    LocationScalePosterior,
    grid_posterior,
    has_grid_posterior,
)


def forecast(
    data: Any,
    *,
    horizon: float,
    n: int | None = None,
    model: str = "auto",
    level: float = 0.95,
    side: str = "two",
    group: object = None,
) -> ForecastResult:
    """Forecast the number of failures among the running units, while each ages by the horizon.

    The limits allow both for chance and for the error of the fit: they come from the law of the
    count, averaged over the parameters with the likelihood as their weight.

    Parameters
    ----------
    data
        Anything that `read_sample` takes, or its result.
    horizon
        The further time that each unit runs, in the unit of the data.
    n
        Units on test, where the data list only the failures.
    model
        A model of `fit` other than gamma and muth, or "auto": the smallest interval that holds
        both the Weibull and the lognormal one.
    level
        The chance that the interval holds the count.
    side
        "two" for equal tails; "upper" or "lower" for that limit alone.
    group
        The one group to forecast. By default, groups are pooled.

    Examples
    --------
    >>> found = forecast("example:fans", horizon=1000)
    >>> found.running, round(found.expected), found.lower, found.upper
    (26, 12, 2, 21)
    """
    model = checked_choice("--model", model, ("auto", *MODELS))
    horizon, level = checked_number("--horizon", horizon, 0), checked_level(level)
    side = cast(Side, checked_choice("--side", side, SIDES))
    sample = read_sample(data, n=n)
    sample = sample if group is None else select_group(sample, group)
    design = CensoringDesign.of(sample)
    in_service = _checked_running(design, sample.source)
    used = _without_new_units(sample)
    evidence = design if used is sample else CensoringDesign.of(used)
    models = [MODELS[name] for name in (default_pair(evidence) if model == "auto" else [model])]
    _require_an_interval(evidence, models[0], sample.source)
    fit, weights = _weighed(models, used, evidence)
    fleet = Fleet(fit, weights, in_service, level, side)
    names = in_words(sorted(one.name for one in models), "or")
    switched = nonpositive_warning(used, f"these limits assume {names} lives, not weibull ones")
    return ForecastResult(
        *fleet.failures(horizon),
        running=int(in_service.counts.sum()),
        horizon=horizon,
        model=model,
        models=tuple(one.model.name for one in weights),
        level=level,
        side=side,
        exact=evidence.ends_at_failure,
        notes=(switched if model == "auto" else ()) + pooling_notes(sample),
        _fleet=fleet,
        _design=design,
        _time_name=sample.time_name,
    )


def _weighed(
    models: list[Model], sample: Sample, design: CensoringDesign
) -> tuple[LifetimeFit, tuple[LocationScalePosterior, ...]]:
    """Return the better fit, and each model's weights in the order of the fits."""
    fits, unfitted = [], []
    for model in models:
        try:
            fits.append(fit_one(model, sample, design))
        except FitError:
            # With late entry a model may have no maximum, and yet have weights.
            unfitted.append(model)
            if not design.late or len(unfitted) == len(models):
                raise
    fits.sort(key=lambda fit: float(fit.aic))
    adjusted = not design.ends_at_failure
    weights = [grid_posterior(fit, adjusted=adjusted) for fit in fits]
    weights += [grid_posterior(fits[0], adjusted=adjusted, model=model) for model in unfitted]
    return fits[0], tuple(weights)


def _checked_running(design: CensoringDesign, source: str) -> Cohorts:
    in_service = design.in_service
    if in_service.counts.any():
        return in_service
    advice = "list them as running, or give the units on test with --n"
    raise InputError(
        f"nothing is left to forecast: every unit of {source} has failed or was withdrawn; "
        f"if others are in service, {advice}"
    )


def _without_new_units(sample: Sample) -> Sample:
    # Units that have not started to run say nothing about the model, but may fail in time.
    new = ~sample.failed & (sample.time == 0)
    if not new.any() or new.all() or sample.time[~new].min() <= 0:
        return sample
    rows = {name: v[~new] for name, v in vars(sample).items() if isinstance(v, np.ndarray)}
    return replace(sample, **rows | {"n": None})  # type: ignore[arg-type]


def _require_an_interval(design: CensoringDesign, model: Model, source: str) -> None:
    if not has_grid_posterior(model):
        others = in_words([name for name, one in MODELS.items() if has_grid_posterior(one)], "or")
        raise InputError(f"--model {model.name} has no interval for a count; use auto, {others}")
    located = design.failures - design.left_censored
    if len(model.parameters) > 1 and located < 2:
        raise InputError(
            f"a forecast takes two failures that were timed, or that lie between two inspections; "
            f"{source} has {located}. With fewer, the data set no bound on the shape. "
            "`lifetest fit --at TIME` gives the reliability, with --shape B if the shape is known"
        )
