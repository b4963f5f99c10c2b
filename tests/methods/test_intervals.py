import numpy as np
import pytest
from scipy import stats

from lifetest.errors import InputError
from lifetest.methods.distributions.location_scale import NORMAL, SEV
from lifetest.methods.estimation.location_scale_ml import ml_scale
from lifetest.methods.prediction.intervals import Interval, envelope, ml_pivot, pivot_limits
from lifetest.methods.samples.scheme import Scheme

SAMPLES = 20_000


@pytest.mark.parametrize(("family", "distribution"), [(NORMAL, stats.norm), (SEV, stats.gumbel_l)])
@pytest.mark.parametrize("scheme", [Scheme.first(3, 12), Scheme(12, (2, 3, 6, 7))])
def test_each_side_covers_at_its_level(family, distribution, scheme, rng):
    complete = np.sort(distribution.rvs(40, 7, size=(SAMPLES, 12), random_state=rng))
    observed, later = complete[:, scheme.columns], complete[:, 9]
    scale, pivot = ml_scale(family)(observed, scheme), ml_pivot(family, scheme, 50_000, rng=rng)
    for side, below, above in [("two", 0.05, 0.05), ("upper", 0, 0.1), ("lower", 0.1, 0)]:
        interval = pivot_limits(pivot, 10, level=0.9, side=side).rescaled(observed[:, -1], scale)
        for rate, missed in [(below, later < interval.lower), (above, later > interval.upper)]:
            assert abs(missed.mean() - rate) <= 4 * np.sqrt(rate * (1 - rate) / SAMPLES)


def test_the_envelope_takes_each_limit_with_its_error():
    one = Interval(np.array([0.0, 5.0, np.nan]), np.array([2.0, 9.0, np.nan]), 0.1, 0.2)
    both = envelope(one, Interval(np.ones(3), np.full(3, 3.0), 0.3, 0.4))
    np.testing.assert_array_equal([both.lower, both.upper], [[0, 1, np.nan], [3, 9, np.nan]])
    np.testing.assert_array_equal([both.lower_se[:2], both.upper_se[:2]], [[0.1, 0.3], [0.4, 0.2]])


@pytest.mark.parametrize("options", [{"level": -0.5}, {"level": 95}, {"side": "both"}])
def test_bad_options_are_refused(options, rng):
    with pytest.raises(InputError, match=next(iter(options))):
        pivot_limits(ml_pivot(SEV, Scheme.first(3, 5), 100, rng=rng), 4, **options)
