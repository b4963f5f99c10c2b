"""Fits and predictions under the logistic family, which the paper names as a further candidate.

It is mentioned in section 2.2, without formulas.
"""

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.location_scale import LOGISTIC
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import SearchSpace, finite_differences, minimise
from lifetest.methods.prediction.points import taylor_point
from lifetest.methods.samples.scheme import Scheme

_MU_AND_LOG_SIGMA = SearchSpace(dispersion_range=(-np.inf, np.inf), location_unit=np.exp)


def logistic_fit(samples: Floats, scheme: Scheme, normal: LocationScaleFit) -> LocationScaleFit:
    """Fit each sample by maximum likelihood, starting from its normal fit.

    `fit_location_scale` finds the same maximum, but with other rounding errors, which would alter
    the last digits of the stored tallies.
    """

    def loss(rows: Integers, location: Floats, log_scale: Floats) -> Floats:
        data = Observations.ranked(samples[rows], scheme)
        return -log_likelihood(LOGISTIC, data, location, np.exp(log_scale))

    scale_of_equal_variance = normal.scale * np.sqrt(3) / np.pi
    location, log_scale, least_loss = minimise(
        finite_differences(loss, _MU_AND_LOG_SIGMA),
        normal.location,
        np.log(scale_of_equal_variance),
        _MU_AND_LOG_SIGMA,
    )
    converged = np.isfinite(least_loss)
    return LocationScaleFit(location, np.exp(log_scale), -least_loss, converged, normal.has_maximum)


def logistic_points(
    fit: LocationScaleFit, last: Floats, scheme: Scheme, rank: int
) -> tuple[Floats, Floats]:
    """Return the paper's expected-value and Taylor predictions of the failure of rank s.

    The first is μ + σ e, where ψ(e) = E ψ(Z(s)) and ψ = -g'/g. For the logistic family ψ = 2G - 1,
    so e is the quantile of s/(n + 1). Neither may lie below `last`, the last observed failure.
    """
    standard_value = LOGISTIC.quantile(np.array(rank / (scheme.n + 1)))
    expected = np.maximum(fit.location + fit.scale * standard_value, last)
    return expected, taylor_point(LOGISTIC, fit, last, scheme, rank)
