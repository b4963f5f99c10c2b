import numpy as np
import pytest
from scipy import stats

from lifetest.errors import FitError
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.goodness_of_fit import BootstrapTest
from lifetest.methods.selection.kolmogorov import known_model_p_value, ks_statistic


def test_statistic_and_p_value_are_scipys(rng):
    u = np.sort(rng.random((5, 27)))
    expected = stats.ks_1samp(u, stats.uniform.cdf, method="exact", axis=1)
    assert ks_statistic(u) == pytest.approx(expected.statistic)
    assert known_model_p_value(ks_statistic(u), 27) == pytest.approx(expected.pvalue)


def test_censored_statistic_is_the_largest_gap_up_to_the_last_failure(rng):
    u = np.sort(rng.random(20))[:12]
    grid = np.linspace(0, u[-1], 100_001)
    gap = np.abs(np.searchsorted(u, grid, side="right") / 20 - grid).max()
    assert ks_statistic(u, Scheme.first(12, 20)) == pytest.approx(gap, abs=1e-5)


def test_a_bootstrap_without_any_refit_is_refused():
    with pytest.raises(FitError, match="refitted"):
        BootstrapTest(0.1, np.full(5, np.nan))
