"""The log-logistic model through fit, predict and forecast, and its possibly infinite mean."""

import json

import numpy as np
import pytest
from scipy import stats

import lifetest
from lifetest.cli.main import main
from lifetest.methods.distributions.lifetimes import MODELS


def ideal_sample(shape, n):
    return stats.fisk(shape, scale=100).ppf((np.arange(n) + 0.5) / n)


def limits_of_the_mean_on_a_grid(failures, running, stop):
    """Return the likelihood-ratio limits and the conditional ones, by brute force."""
    mu, sigma = np.meshgrid(np.linspace(1.5, 8, 700), np.geomspace(0.1, 6, 700))
    log_times = stats.logistic(mu, sigma)
    loglik = running * log_times.logsf(np.log(stop))
    loglik += sum(log_times.logpdf(x) for x in np.log(failures))
    means = np.where(sigma < 1, np.exp(mu) * np.pi * sigma / np.sin(np.pi * sigma), np.inf)
    region = means[2 * (loglik.max() - loglik) <= stats.chi2(1).ppf(0.95)]
    weights = np.exp(loglik - loglik.max())  # the prior 1/σ is flat in ln σ
    percentiles = np.quantile(means, [0.025, 0.975], weights=weights, method="inverted_cdf")
    return (region.min(), region.max()), percentiles


@pytest.mark.parametrize("shape", [3, 1.3, 0.9, 0.4])
@pytest.mark.parametrize("method", ["likelihood ratio", "conditional"])
def test_the_limits_of_the_mean_agree_with_brute_force(shape, method):
    failures = ideal_sample(shape, 20)[:16]
    stop = failures[-1] if method == "conditional" else 1.1 * failures[-1]
    fit = lifetest.fit([*failures, *[f"{stop}+"] * 4], model="loglogistic").best
    by_ratio, conditional = limits_of_the_mean_on_a_grid(failures, 4, stop)
    expected = conditional if method == "conditional" else by_ratio
    assert fit.interval_method == method
    assert fit.life["mean"][1:] == pytest.approx(tuple(expected), rel=0.02)


@pytest.mark.parametrize(
    ("shape", "nulls", "note"),
    [
        (4, [], None),
        (1.3, ["upper"], "has no upper limit"),
        (0.9, ["estimate", "upper"], "mean life is infinite"),
        (0.4, ["estimate", "lower", "upper"], "mean life is infinite"),
    ],
)
def test_an_infinite_mean_is_null_in_json_and_explained(shape, nulls, note):
    result = lifetest.fit(ideal_sample(shape, 20), model="loglogistic")
    content = json.loads(result.to_json())
    assert [name for name, value in content["life"]["mean"].items() if value is None] == nulls
    assert all(getattr(result.life["mean"], name) == np.inf for name in nulls)
    about_the_mean = [text for text in content["notes"] if "mean life" in text]
    assert [note in text for text in about_the_mean] == ([True] if note else [])


def test_the_plot_is_a_straight_line_through_an_ideal_sample():
    axes = lifetest.fit(ideal_sample(2, 99), model="loglogistic").plot().axes[0]
    for line in axes.lines[:2]:  # the failures and the fit
        times, heights = line.get_data()
        assert np.corrcoef(np.log(times), heights)[0, 1] > 0.998


def test_the_simulated_pivot_and_the_forecast_agree():
    options = {"n": 20, "model": "loglogistic"}
    failures = ideal_sample(2, 20)[:12]
    (fifteenth,) = lifetest.predict(failures, rank=15, **options).predictions
    horizon = fifteenth.upper - failures[-1]
    around = [lifetest.forecast(failures, horizon=f * horizon, **options) for f in (0.9, 1.1)]
    assert [result.lower for result in around] == [2, 3]


def test_late_entries_whose_likelihood_levels_off_have_no_fit():
    # As its scale goes to zero the model tends to a Pareto, and these have a heavier tail still.
    times = 100 * np.exp(stats.weibull_min(0.8, scale=0.5).ppf((np.arange(20) + 0.5) / 20))
    with pytest.raises(lifetest.FitError, match="entered late"):
        lifetest.fit({"time": times, "entry": [100] * 20}, model="loglogistic")


def test_a_forecast_needs_a_unit_that_was_observed_from_new():
    data = {"time": [130, 165, 210, 240, 285, "300+"], "count": [1] * 5 + [40]}
    options = {"horizon": 100, "model": "loglogistic"}
    with pytest.raises(lifetest.InputError, match="every unit entered late"):
        lifetest.forecast(data | {"entry": [100] * 6}, **options)
    result = lifetest.forecast(data | {"entry": [0] + [100] * 5}, **options)
    assert result.lower < result.expected < result.upper


@pytest.mark.parametrize(
    ("command", "unlisted"), [("fit", []), ("predict", []), ("forecast", ["gamma", "muth"])]
)
def test_the_help_lists_the_registered_models(command, unlisted, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    text = capsys.readouterr().out
    assert [name for name in MODELS if name not in text] == unlisted
