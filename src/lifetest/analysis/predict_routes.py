"""Which method gives the limits of `predict`, for each model and design."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lifetest.analysis.checks import SEED, require_bootstrap_level
from lifetest.analysis.design import CensoringDesign
from lifetest.arrays import Floats
from lifetest.errors import FitError
from lifetest.methods.arguments import Side
from lifetest.methods.distributions.lifetimes import FixedShape, Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.location_scale_ml import ml_scale
from lifetest.methods.estimation.pivot_scales import PIVOT_SCALES
from lifetest.methods.location_scale_posterior.grid import grid_posterior, has_grid_posterior
from lifetest.methods.prediction import forecasts
from lifetest.methods.prediction.calibration import Calibration
from lifetest.methods.prediction.forecasts import Forecast, affordable_draws, location_scale_form
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.streams import stream

# For more units, the simulated pivot is slow, and all but equal to the conditional limits.
MOST_SIMULATED = 200

_BOOTSTRAP_DRAWS = 5000


@dataclass(frozen=True)
class Route:
    """One model's forecasts, still to be computed, and how they come about."""

    name: str
    forecasts: Iterator[Forecast]
    draws: int = 0
    dropped: int = 0

    @property
    def exact(self) -> bool:
        """Whether the level holds exactly under the model."""
        return self.name in ("pivot", "conditional")


def choose_route(
    fit: LifetimeFit,
    design: CensoringDesign,
    method: str,
    ranks: list[int],
    level: float,
    side: Side,
) -> Route:
    """Return the route to one model's limits."""
    options: dict[str, Any] = {"level": level, "side": side}
    if not has_grid_posterior(fit.model):
        require_bootstrap_level(level)
        return _calibrated("bootstrap", fit, design, ranks, _BOOTSTRAP_DRAWS, options)
    simulated = design.ends_at_failure and design.n <= MOST_SIMULATED
    running = int(design.in_service.counts.sum())
    if running < design.survivors or (method == "ml" and not simulated):
        exact, failed = design.ends_at_failure, design.n - design.survivors
        weights = grid_posterior(fit, adjusted=not exact)
        ahead = [rank - failed for rank in ranks]
        found = forecasts.posterior_forecasts(weights, running, ahead, **options)
        return Route("conditional" if exact else "adjusted", found)
    if isinstance(fit.model, FixedShape):
        return _calibrated("pivot", fit, design, ranks, forecasts.PIVOT_DRAWS, options)
    times, scheme = design.seen_times[None], design.scheme
    if method == "conditional":
        logged = fit.model.positive
        found = forecasts.conditional_forecasts(times, scheme, ranks, logged=logged, **options)
        return Route(method, found)
    return pivot_route(fit.model, times, scheme, method, ranks, **options)


def pivot_route(
    model: Model, times: Floats, scheme: Scheme, method: str, ranks: list[int], **options: Any
) -> Route:
    """Return the route by a simulated pivot, which serves every sample of a batch at once."""
    form = location_scale_form(model)
    assert form is not None
    family, logged = form
    estimator = ml_scale(family) if method == "ml" else PIVOT_SCALES[method]
    if not np.all(estimator(np.log(times) if logged else times, scheme) > 0):
        raise FitError(f"--method {method} finds no spread in these tied times; use --method ml")
    rng = stream(SEED, "pivot", family.name)
    draws = affordable_draws(forecasts.PIVOT_DRAWS, scheme)
    pivot = Pivot.simulate(family, scheme, estimator, draws, rng=rng)
    found = forecasts.pivot_forecasts(
        pivot, estimator, times, ranks, logged=logged, rng=rng, **options
    )
    return Route("pivot", found, draws, int(np.isnan(pivot.scale).sum()))


def _calibrated(
    name: str,
    fit: LifetimeFit,
    design: CensoringDesign,
    ranks: list[int],
    wanted: int,
    options: dict[str, Any],
) -> Route:
    scheme, rng = design.scheme, stream(SEED, "bootstrap", fit.model.name)
    draws, stop = affordable_draws(wanted, scheme), design.end if design.is_fixed_time else None
    calibration = Calibration.simulate(fit, scheme, stop, draws, rng=rng)
    found = forecasts.calibrated_forecasts(
        calibration, scheme, design.end, ranks, rng=rng, **options
    )
    return Route(name, found, draws, calibration.dropped)
