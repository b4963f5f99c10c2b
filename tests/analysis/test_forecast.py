import json
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import lifetest
from lifetest import InputError
from lifetest.analysis.fit import fit_one
from lifetest.cli.main import main

FLEET = {
    "time": np.array([230.0, 334, 423, 990, 1009, 1510, 150, 450, 850, 1450, 2050]),
    "status": np.array([1] * 6 + [0] * 5),
    "count": np.array([1] * 6 + [400, 500, 300, 30, 2]),
}
BILLION = {"time": [10, 20, 30], "status": [1, 1, 0], "count": [5, 7, 999_999_988]}


def test_the_expected_count_is_at_the_fit_and_the_limits_are_wider_than_chance_alone():
    found = lifetest.forecast(FLEET, horizon=1000, model="weibull")
    shape, scale = lifetest.fit(FLEET, model="weibull").parameters.values()
    life, ages = stats.weibull_min(shape, scale=scale), FLEET["time"][6:]
    expected = FLEET["count"][6:] @ (1 - life.sf(ages + 1000) / life.sf(ages))
    assert (found.running, found.expected) == (1232, pytest.approx(expected))
    lower, upper = stats.poisson(expected).interval(0.95)
    assert found.lower < lower
    assert found.upper > 2 * upper


def test_auto_is_the_envelope_and_a_side_is_one_end_of_a_wider_interval():
    auto, *singles = (
        lifetest.forecast(FLEET, horizon=500, level=0.8, model=model)
        for model in ("auto", "weibull", "lognormal")
    )
    assert auto.lower == min(found.lower for found in singles)
    assert auto.upper == max(found.upper for found in singles)
    upper = lifetest.forecast(FLEET, horizon=500, level=0.9, side="upper")
    assert (upper.lower, upper.upper) == (-np.inf, auto.upper)
    assert f"at most {auto.upper} of the 1,232" in str(upper)


def test_the_limit_of_a_count_changes_where_predict_puts_that_failure():
    data = [310, 487, "487+", 613, 676, 716, *["716+"] * 9]
    third = lifetest.predict(data, rank=8).predictions[0]
    for time, side, counts in ((third.lower, "upper", [2, 3]), (third.upper, "lower", [2, 3])):
        around = [lifetest.forecast(data, horizon=(time - 716) * f) for f in (0.995, 1.005)]
        assert [getattr(found, side) for found in around] == counts
        assert (around[0].running, around[0].exact) == (9, True)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_unit_order_and_counts_change_nothing(unit, rng):
    rows = rng.permutation(np.repeat(np.arange(11), FLEET["count"]))
    listed = {"time": unit * FLEET["time"][rows], "status": FLEET["status"][rows]}
    one, other = (
        lifetest.forecast(FLEET, horizon=300),
        lifetest.forecast(listed, horizon=300 * unit),
    )
    assert (other.lower, other.upper) == (one.lower, one.upper)
    assert other.expected == pytest.approx(one.expected)


def test_units_of_age_zero_are_counted_and_leave_the_models_alone():
    more = {"time": 0, "status": 0, "count": 1000}
    found = lifetest.forecast({k: [*FLEET[k], v] for k, v in more.items()}, horizon=500)
    without = lifetest.forecast(FLEET, horizon=500)
    new = 1000 * lifetest.fit(FLEET, model=found.models[0]).best.cdf(500)
    assert (found.running, found.models) == (2232, without.models)
    assert found.expected == pytest.approx(without.expected + new)


def test_close_inspections_and_early_entry_give_the_forecast_of_plain_data():
    sample, plain = lifetest.read_sample(FLEET), lifetest.forecast(FLEET, horizon=300)
    for change in ({"start": sample.time - sample.failed}, {"entry": np.full(11, 1e-9)}):
        found = lifetest.forecast(replace(sample, **change), horizon=300)
        assert (found.lower, found.upper) == (plain.lower, plain.upper)


def test_a_model_without_a_maximum_still_widens_the_forecast_of_late_entries(monkeypatch):
    data = {"time": [130, 165, 210, 240, 285, "300+"], "count": [1] * 5 + [40], "entry": [100] * 6}
    both = lifetest.forecast(data, horizon=600)
    assert lifetest.forecast(data, horizon=600, model="lognormal").upper < both.upper

    def without_weibull(model, *arguments):
        if model.name == "weibull":
            raise lifetest.FitError("no maximum")
        return fit_one(model, *arguments)

    monkeypatch.setattr("lifetest.analysis.forecast.fit_one", without_weibull)
    found = lifetest.forecast(data, horizon=600)
    assert (found.lower, found.upper) == (both.lower, both.upper)


@pytest.mark.parametrize(("age", "units"), [(450, 500), (2050, 2)])
def test_removed_units_are_left_out(age, units):
    sample = replace(lifetest.read_sample(FLEET), removed=FLEET["time"] == age)
    found = lifetest.forecast(sample, horizon=300)
    assert found.running == 1232 - units
    assert f"leaves out the {units} units" in str(found)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (FLEET, {"horizon": 0}, "--horizon"),
        (FLEET, {"horizon": np.inf}, "--horizon"),
        (FLEET, {"model": "gamma"}, "use auto"),
        ([1, 2, 3], {}, "nothing is left"),
        ([1, "2+", "3+"], {}, "two failures"),
        (["2+", "3+"], {"model": "exponential"}, "no unit has failed"),
    ],
)
def test_what_cannot_be_forecast_is_refused(data, options, message):
    with pytest.raises(InputError, match=message):
        lifetest.forecast(data, **{"horizon": 1} | options)


def test_units_that_were_each_inspected_once_are_refused():
    sample = lifetest.read_sample(FLEET)
    with pytest.raises(InputError, match="has 0"):
        lifetest.forecast(
            replace(sample, start=np.where(sample.failed, -np.inf, sample.time)), horizon=1
        )


def test_a_billion_units_need_little_memory():
    tracemalloc.start()
    fitted = lifetest.fit(BILLION, model="weibull", at=40).to_dict()
    later = lifetest.predict(BILLION, rank=[13, 500_000_000]).predictions
    count = lifetest.forecast(BILLION, horizon=30)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100e6
    assert fitted["fits"][0]["parameters"]["shape"] == pytest.approx(1.44035, rel=1e-5)
    assert 30 < later[0].lower < later[0].upper < later[1].lower
    assert count.lower < count.expected < count.upper < 100


def test_the_command_prints_the_documented_fields_and_draws(capsys, tmp_path):
    flags = ["--horizon", "1000", "--side", "lower", "--json", "--plot", str(tmp_path / "a.svg")]
    assert main(["forecast", "example:fans", *flags]) == 0
    content = json.loads(capsys.readouterr().out)
    assert (content["model"], content["level"], content["horizon"]) == ("auto", 0.95, 1000)
    assert 0 < content["lower"] < content["expected"] < content["running"] == 26
    assert (content["upper"], content["notes"]) == (None, [])
    assert "further hours" in (tmp_path / "a.svg").read_text()


def test_a_named_model_whose_spread_late_entry_leaves_unbounded_is_refused():
    rng, truth = np.random.default_rng(0), stats.fisk(2, scale=100)
    entry = 50 * rng.uniform(1, 1.5, 40)
    life = truth.isf(truth.sf(entry) * rng.random(40))
    data = {"time": np.minimum(life, 1.5 * entry), "status": life < 1.5 * entry, "entry": entry}
    with pytest.raises(InputError, match="too few to bound its spread"):
        lifetest.forecast(data, horizon=25, model="lognormal")  # its limits would be 0 and 0
    result = lifetest.forecast(data, horizon=25)
    assert result.lower < result.expected < result.upper
