"""Prediction under any lifetime model, calibrated by a parametric bootstrap.

Let Ĥ be the fitted cumulative hazard, T a future failure, and V = Ĥ(T) - Ĥ(stop) the increment
from the end of the test to T. If the fit were exact, V would be an order statistic of unit
exponentials. The bootstrap simulates the test from the fitted model and fits it again, which gives
the wider distribution that V has with estimated parameters. Bootstrap calibration is a standard
idea; this choice of the approximate pivot V is ours.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.errors import FitError
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.refits import refits
from lifetest.methods.samples.scheme import Scheme


@dataclass(frozen=True)
class Calibration:
    """A fit, and the fits to the tests simulated from it.

    Attributes
    ----------
    fit
        The maximum likelihood fit of one sample.
    bootstrap_estimates
        Shape (parameters, tests).
    stops
        When each simulated test ended.
    dropped
        The number of simulated tests that had fewer failures than the model has parameters, or no
        fit. Real data like them get no interval either.

    References
    ----------
    Beran, R. (1990). Calibrating prediction regions. Journal of the American Statistical
    Association 85, 715-723.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> from lifetest.methods.estimation.observations import Observations
    >>> fit = fit_model(EXPONENTIAL, Observations.type_two([1.0, 2.0, 4.0], n=5))
    >>> rng = np.random.default_rng(0)
    >>> calibration = Calibration.simulate(fit, Scheme.first(3, 5), None, 20_000, rng=rng)
    >>> round(float(calibration.fitted_increments(np.ones(20_000)).mean()), 1)  # E 3/Gamma(3)
    1.5
    """

    fit: LifetimeFit
    bootstrap_estimates: Floats
    stops: Floats
    dropped: int

    @classmethod
    def simulate(
        cls,
        fit: LifetimeFit,
        scheme: Scheme,
        stop: float | None,
        draws: int,
        *,
        rng: np.random.Generator,
    ) -> Self:
        """Simulate and refit tests that end at the time `stop`, or else at the scheme's last rank.

        Raises a FitError if fewer than a quarter of them can be used.
        """
        model, blocks = fit.model, []
        for refit in refits(fit, scheme, draws, stop=stop, rng=rng):
            batch = refit.data
            usable = refit.converged & (batch.failures.sum(axis=-1) >= len(model.parameters))
            stops = batch.values[:, -1] if stop is None else np.full(len(usable), stop)
            blocks.append(np.array([stops, *refit.estimates])[:, usable])
        table = np.hstack(blocks)
        stops, estimates = table[0], table[1:]
        if len(stops) < draws / 4:
            raise FitError(f"the {model.name} model could not be refitted to simulated tests")
        return cls(fit, estimates, stops, draws - len(stops))

    @np.errstate(all="ignore")
    def fitted_increments(self, true_increments: Floats) -> Floats:
        """Return V for each simulated test, given the true increment H(T) - H(stop)."""
        model, truth = self.fit.model, self.fit.estimates
        true_at_stop = model.cumulative_hazard(self.stops, *truth)
        failure_times = model.from_hazard(true_at_stop + true_increments, *truth)
        fitted_at_stop = model.cumulative_hazard(self.stops, *self.bootstrap_estimates)
        fitted_at_failure = model.cumulative_hazard(failure_times, *self.bootstrap_estimates)
        return np.maximum(fitted_at_failure - fitted_at_stop, 0)
