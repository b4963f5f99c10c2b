"""The logistic model, which section 2.2 of the paper names as a further candidate."""

import numpy as np
import scipy

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.coordinates import COORDINATES
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import by_differences, minimise
from lifetest.methods.prediction.points import taylor_point
from lifetest.methods.samples.scheme import Scheme


class _Logistic(Family):
    name = "logistic"

    def log_density(self, z: Floats) -> Floats:
        return -abs(z) - 2 * np.log1p(np.exp(-abs(z)))

    def cumulative_hazard(self, z: Floats) -> Floats:
        return -scipy.special.log_expit(-z)

    def from_hazard(self, hazard: Floats) -> Floats:
        return np.log(np.expm1(hazard))

    def score(self, z: Floats) -> Floats:
        return 2 * scipy.special.expit(z) - 1

    def score_slope(self, z: Floats) -> Floats:
        return 2 * self.density(z)


LOGISTIC: Family = _Logistic()


def logistic_fit(samples: Floats, scheme: Scheme, normal: Fit) -> Fit:
    """Fit each sample by maximum likelihood, starting from its normal fit."""

    def loss(rows: Integers, location: Floats, log_scale: Floats) -> Floats:
        data = Observations.ranked(samples[rows], scheme)
        return -log_likelihood(LOGISTIC, data, location, np.exp(log_scale))

    space, same_spread = COORDINATES["normal"], normal.scale * np.sqrt(3) / np.pi
    found = minimise(by_differences(loss, space), normal.location, np.log(same_spread), space)
    converged = np.isfinite(found.loss)
    return Fit(found.location, np.exp(found.form), -found.loss, converged, normal.has_maximum)


def logistic_points(fit: Fit, last: Floats, scheme: Scheme, rank: int) -> tuple[Floats, Floats]:
    """Return the expected-value and the Taylor prediction.

    The first solves ψ(e) = E ψ(Z(s)). Here ψ = 2G - 1, so e is the quantile of s/(n + 1).
    """
    root = LOGISTIC.quantile(np.array(rank / (scheme.n + 1)))
    expected = np.maximum(fit.location + fit.scale * root, last)
    return expected, taylor_point(LOGISTIC, fit, last, scheme, rank)
