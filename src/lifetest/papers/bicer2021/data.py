"""The air-conditioning data of the paper's example, and the models that are fitted to them."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.lifetimes import EXPONENTIAL, GAMMA, LOGNORMAL, MUTH, WEIBULL
from lifetest.methods.estimation.lifetime_fits import LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations

# The four models that the paper compares; "smd" is the scaled Muth distribution.
PAPER_MODELS = {"smd": MUTH, "weibull": WEIBULL, "gamma": GAMMA, "lognormal": LOGNORMAL}
# The models that we compare.
RIVALS = PAPER_MODELS | {"exponential": EXPONENTIAL}


def read_hours(job: Inputs) -> Floats:
    """Return the times between failures, in increasing order."""
    return np.sort(job.lifetimes("air_conditioning.csv", "hours"))


def type_two_sample(hours: Floats, censored: int) -> Observations:
    """Return the sample of a Type II test that stops with `censored` units still running."""
    n = len(hours)
    if censored > n - 2:
        raise InputError(f"censoring {censored} of {n} times leaves fewer than two")
    return Observations.type_two(hours[: n - censored], n)


def fitted(model: str, data: Observations) -> LifetimeFit:
    """Return the maximum likelihood fit of one of `RIVALS`, or raise a FitError."""
    fit = fit_model(RIVALS[model], data)
    fit.require_converged()
    return fit
