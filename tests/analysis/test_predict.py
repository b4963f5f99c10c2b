import numpy as np
import pytest
from scipy import stats

import lifetest
from lifetest import InputError
from lifetest.analysis import predict_limits
from lifetest.methods.prediction import forecasts

TIMES = np.array([0.22, 0.50, 0.88, 1.00, 1.32, 1.33, 1.54, 1.76, 2.50, 3.00])


@pytest.fixture
def few_draws(monkeypatch):
    monkeypatch.setattr(forecasts, "PIVOT_DRAWS", 4000)
    monkeypatch.setattr(forecasts, "BOOTSTRAP_DRAWS", 4000)


def limits(result):
    return np.array([found[1:4] for found in result.predictions])


def test_the_exponential_interval_is_the_closed_form():
    # The next spacing, over the estimated mean and times the units running, has the F distribution.
    result = lifetest.predict(TIMES, n=13, rank=11, model="exponential")
    mean = (TIMES.sum() + 3 * TIMES[-1]) / 10
    expected = TIMES[-1] + mean / 3 * stats.f(2, 20).ppf([0.5, 0.025, 0.975])
    np.testing.assert_allclose(limits(result)[0], expected, rtol=0.01)
    assert result.exact


def test_the_pivot_agrees_with_the_conditional_method_near_and_far():
    pivot, conditional = (
        lifetest.predict(TIMES, n=25, rank=[11, 22], model="weibull", method=method)
        for method in ("ml", "conditional")
    )
    assert pivot.draws >= 100_000
    # One holds its level overall and the other for this configuration, so they differ a little.
    steps = [np.log(limits(result) / TIMES[-1]) for result in (pivot, conditional)]
    np.testing.assert_allclose(*steps, rtol=0.04)


@pytest.mark.usefixtures("few_draws")
@pytest.mark.parametrize("method", ["u1", "u2", "u3", "u4", "ua"])
def test_other_pivots_take_missed_ranks_and_come_close(method):
    data = {"time": TIMES[[1, 2, 3, 6, 7, 8, 9]], "rank": [2, 3, 4, 7, 8, 9, 10]}
    found = lifetest.predict(data, n=13, rank=11, method=method)
    expected = lifetest.predict(data, n=13, rank=11, model="weibull")
    assert found.model == "weibull"
    np.testing.assert_allclose(limits(found), limits(expected), rtol=0.2)


@pytest.mark.usefixtures("few_draws")
@pytest.mark.parametrize(
    ("times", "pair"), [(TIMES, ("weibull", "lognormal")), (np.log(TIMES), ("sev", "normal"))]
)
def test_auto_is_the_envelope_of_two_models(times, pair):
    auto, *singles = (limits(lifetest.predict(times, n=13, model=m)) for m in ("auto", *pair))
    assert auto[:, 1].tolist() == np.min(singles, axis=0)[:, 1].tolist()
    assert auto[:, 2].tolist() == np.max(singles, axis=0)[:, 2].tolist()
    assert np.all((times[-1] < auto[:, 1]) & (auto[:, 1] < auto[:, 0]) & (auto[:, 0] < auto[:, 2]))


@pytest.mark.usefixtures("few_draws")
@pytest.mark.parametrize("stop", [3.0, 3.5])
@pytest.mark.parametrize("unit", [1e9, 1e-9])
def test_unit_order_counts_and_other_ranks_change_nothing(stop, unit):
    counted = {"time": [*TIMES, stop], "status": [1] * 10 + [0], "count": [1] * 10 + [3]}
    listed = {"time": unit * np.array([stop] * 3 + [*TIMES[::-1]]), "status": [0] * 3 + [1] * 10}
    expected = limits(lifetest.predict(counted))[-1:] * unit
    np.testing.assert_allclose(limits(lifetest.predict(listed, rank=13)), expected, rtol=1e-6)


@pytest.mark.usefixtures("few_draws")
@pytest.mark.parametrize("data", ["example:relays", "example:fans"])
def test_one_sided_limits_are_the_ends_of_a_wider_two_sided_interval(data):
    two = limits(lifetest.predict(data, level=0.8))
    upper, lower = (limits(lifetest.predict(data, level=0.9, side=s)) for s in ("upper", "lower"))
    np.testing.assert_allclose([lower[:, 1], upper[:, 2]], two[:, 1:].T, rtol=1e-3)
    assert np.isinf([upper[:, 1], lower[:, 2]]).all()


@pytest.mark.usefixtures("few_draws")
@pytest.mark.parametrize("model", ["auto", "gamma", "muth", "rayleigh"])
def test_a_fixed_time_test_is_called_approximate(model):
    result = lifetest.predict("example:fans", rank=20, model=model)
    assert not result.exact
    assert "approximate" in str(result)
    assert 2500 < result.predictions[0].lower < result.predictions[0].upper < 5000


PROGRESSIVE = {
    "time": [*TIMES, 0.5, 1.54, 3.0],
    "status": [1] * 10 + [0] * 3,
    "count": [1] * 10 + [4, 2, 3],
}


def test_a_progressive_sample_gets_the_closed_form_for_the_units_that_still_run():
    result = lifetest.predict(PROGRESSIVE, model="exponential")
    mean = np.dot(PROGRESSIVE["time"], PROGRESSIVE["count"]) / 10
    expected = 3 + mean / 3 * stats.f(2, 20).ppf([0.5, 0.025, 0.975])
    np.testing.assert_allclose(limits(result)[0], expected, rtol=1e-5)
    assert [found.rank for found in result.predictions] == [11, 12, 13]
    assert (result.exact, result.interval_method) == (True, "conditional")
    assert "the last unit fails" in str(lifetest.predict(PROGRESSIVE))


def test_units_removed_at_the_last_failure_run_on_only_if_no_others_do():
    removed = {"time": [1, 2, 4], "removed": [0, 0, 5]}
    beside_others = {"time": [1, 2, 4, "4+"], "removed": [0, 0, 5, 0]}
    assert len(lifetest.predict(removed, model="exponential").predictions) == 5
    (only,) = lifetest.predict(beside_others, model="exponential").predictions
    assert only.point == pytest.approx(4 + 31 * (2 ** (1 / 3) - 1), rel=1e-4)


def test_a_long_test_gets_conditional_limits_that_agree_with_the_pivot(rng, monkeypatch):
    times, options = np.sort(rng.lognormal(3, 1, 300))[:40], {"n": 300, "model": "lognormal"}
    every = lifetest.predict(times, **options)
    monkeypatch.setattr(predict_limits, "MOST_SIMULATED", 300)
    monkeypatch.setattr(forecasts, "PIVOT_DRAWS", 30_000)
    simulated = lifetest.predict(times, rank=[41, 100, 300], **options)
    assert (every.interval_method, simulated.interval_method) == ("conditional", "pivot")
    steps = [np.log(found / times[-1]) for found in (limits(every)[[0, 59, -1]], limits(simulated))]
    np.testing.assert_allclose(*steps, rtol=0.02)


def test_rounded_times_are_not_called_exact():
    result = lifetest.predict([1, 2, 2, 3, 3, 3], n=9)
    assert not result.exact
    assert "look rounded" in str(result)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ([1, "2+", 3, "3+"], {}, "row 2.*staggered.*lifetest forecast"),
        ([1, 2, "3+", "4+"], {}, "row 3.*staggered"),
        (PROGRESSIVE, {"rank": 14}, "--rank"),
        (PROGRESSIVE, {"model": "gamma"}, "progressive"),
        (PROGRESSIVE, {"method": "ua"}, "progressive"),
        ([1, "1+", 2, 3], {}, "nothing is left"),
        ([1], {"n": 4}, "two timed failures"),
        ([7, 7, 7], {"n": 4}, "no maximum"),
        ([1, 2], {"n": 4, "rank": 5}, "--rank"),
        ([1, 2], {"n": 10**8}, "--rank"),
        ([1, 2], {"n": 4, "method": "ua", "model": "normal"}, "weibull or sev"),
        ([1, 2, "3+"], {"method": "ua"}, "ended at a failure"),
        ([1, 2, "3+"], {"level": 0.9999, "model": "gamma"}, "--level"),
        ([1, 1, 2], {"n": 4, "method": "u3"}, "tied"),
        ("example:lots", {"n": 10}, "--group"),
    ],
)
def test_what_cannot_be_predicted_is_refused(data, options, message):
    with pytest.raises(InputError, match=message):
        lifetest.predict(data, **options)
