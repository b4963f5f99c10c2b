"""What the paper's numbers are consistent with, where that is not what its text says."""

from functools import partial

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.distributions.lifetimes import MUTH, Model
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import SIMULATIONS_LAST_STEP
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.bicer2021.designs import as_run


def all_fits(
    samples: Floats, scheme: Scheme, near: LifetimeFit | None = None
) -> dict[str, LifetimeFit]:
    """Fit the scaled Muth model to Type II samples by each of `ESTIMATORS`.

    The search for the ML estimate starts `near` another fit, and those for the spacings at the ML.
    The sum of squares can have two minima, so its search always starts from the same place.
    """
    data = Observations.ranked(samples, scheme)
    fit = partial(fit_model, MUTH, last_step=SIMULATIONS_LAST_STEP)
    fits = {"ML": fit(data, near=near), "LS": fit(data, method="ls")}
    fits["MSP"] = fit(data, method="msp", near=fits["ML"])
    fits[as_run("LS")] = fits["LS"]
    if not scheme.running:
        positions = np.array(scheme.ranks) / scheme.n
        fits[as_run("LS")] = fit(data, method="ls", positions=positions)
    fits[as_run("MSP")] = fit(two_step_spacings(samples, scheme), near=fits["MSP"])
    return fits


def two_step_spacings(samples: Floats, scheme: Scheme) -> Observations:
    """Return observations with the likelihood Π (F(xⱼ₊₁) - F(xⱼ₋₁)) (1 - F(x_r))^(n - r).

    The product runs over j = 1..r, with F(x₀) = 0 and F(x_r₊₁) = 1. These spacings form two
    chains, through the even ranks and through the odd ones, which are laid end to end.
    """
    r = scheme.seen
    order = np.concatenate([np.arange(1, r, 2), np.arange(0, r, 2)])
    survivors = np.zeros(r)
    survivors[-2:] = 1, scheme.running
    return Observations(
        samples[..., order], np.zeros(r), survivors[order], np.sign(order).astype(float)
    )


def at_own_times(hours: Floats, censored: int) -> Observations:
    """Censor each of the largest times where it stands, which no Type II test could do."""
    return Observations.right_censored(hours, np.arange(len(hours)) < len(hours) - censored)


def criteria_as_run(
    model: Model, parameters: tuple[Floats, ...], data: Observations
) -> dict[str, float]:
    """Return Table 8's criteria for a Type II sample, the second with a sign flipped."""
    failures = -model.log_density(data.values, *parameters).sum()
    survivors = model.cumulative_hazard(data.values, *parameters) @ data.survivors
    return {
        "aic": float(2 * (failures + survivors + len(parameters))),
        "neg_loglik": float(failures - survivors),
    }


def with_unbiased_sd(fit: LifetimeFit) -> tuple[Floats, Floats]:
    """Return the lognormal estimates of a complete sample, with the divisor n - 1 in σ."""
    n = len(fit.data.values)
    return fit.parameters["mu"], fit.parameters["sigma"] * np.sqrt(n / (n - 1))
