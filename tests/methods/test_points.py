import numpy as np
import pytest
from scipy import integrate, stats

from lifetest.errors import InputError
from lifetest.methods.distributions.location_scale import FAMILIES
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit, fit_location_scale
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.prediction.points import POINT_PREDICTORS, expected_point, taylor_weights
from lifetest.methods.samples.scheme import Scheme

SCIPY = {"normal": stats.norm, "sev": stats.gumbel_l, "logistic": stats.logistic}
STANDARD = LocationScaleFit(0.0, 1.0, 0.0, True, True)
pytestmark = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


@pytest.mark.parametrize(("n", "r", "s"), [(10, 8, 9), (13, 10, 13), (60, 30, 54)])
def test_taylor_solves_the_numerically_linearised_equation(family, n, r, s):
    distribution = SCIPY[family.name]

    def log_predictive(last, z):
        return (
            (s - r - 1) * np.log(distribution.cdf(z) - distribution.cdf(last))
            + distribution.logpdf(z)
            + (n - s) * distribution.logsf(z)
        )

    def derivative(function, h=1e-4):
        return (function(h) - function(-h)) / (2 * h)

    def equation(last, z):
        return derivative(lambda h: log_predictive(last, z + h))

    start, end = distribution.ppf([r / (n + 1), s / (n + 1)])
    by_last, by_z = (
        derivative(lambda h: equation(start + h, end)),
        derivative(lambda h: equation(start, end + h)),
    )
    expected = -by_last / by_z, end + (by_last * start - equation(start, end)) / by_z
    assert taylor_weights(family, Scheme.first(r, n), s) == pytest.approx(expected, abs=1e-5)


def test_expected_point_has_the_mean_score_of_its_rank(family):
    n, s = 20, 18
    mean_score = integrate.quad(
        lambda u: family.score(SCIPY[family.name].ppf(u)) * stats.beta.pdf(u, s, n - s + 1), 0, 1
    )[0]
    point = expected_point(family, STANDARD, -9.0, Scheme.first(10, n), s)
    assert family.score(point) == pytest.approx(mean_score, rel=1e-7)


@pytest.mark.parametrize("predict", POINT_PREDICTORS.values())
def test_points_follow_the_unit_and_never_precede_the_last_failure(family, predict, rng):
    scheme = Scheme.first(6, 10)
    x = np.sort(rng.normal(size=(200, 10)))[:, :6]

    def points(samples, rank):
        fit = fit_location_scale(family, Observations.ranked(samples, scheme))
        return predict(family, fit, samples[:, -1], scheme, rank)

    np.testing.assert_allclose(points(3 + 1e6 * x, 9), 3 + 1e6 * points(x, 9), atol=1e-2)
    assert np.all(points(x, 7) >= x[:, -1])
    with pytest.raises(InputError, match="not still to fail"):
        points(x, 6)
