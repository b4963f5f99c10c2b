import copy
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy import integrate, stats

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.exact_bayes import exact_bayes
from lifetest.methods.ranked_sets.grids import find_posterior
from lifetest.methods.ranked_sets.likelihood import log_likelihood
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.papers.hashem2023 import data, examples
from lifetest.papers.hashem2023.critique.simulations import OrdinaryExperiment
from lifetest.papers.hashem2023.critique.table04 import PlugInRow, implied_parameters
from lifetest.papers.hashem2023.designs import check
from lifetest.papers.hashem2023.posteriors import map_posteriors
from lifetest.papers.hashem2023.simulations import (
    bayes_predictions,
    censored_experiment,
    draw_times,
    study,
)
from lifetest.papers.hashem2023.variants import (
    plug_in_predictions,
    same_rank_distribution,
    stated_distribution,
)

ROOT = Path(__file__).parents[3]
SETTINGS = yaml.safe_load((ROOT / "config/hashem2023.yaml").read_text(encoding="utf-8"))
MODEL, ACCURACY = SETTINGS["model"], SETTINGS["study"]["accuracy"]
DATA = ROOT / "resources/hashem2023/data"
JOB = Inputs("hashem2023", SETTINGS, {path.name: path.name for path in DATA.iterdir()}, DATA)


@pytest.mark.parametrize(
    ("design", "m"),
    [
        ({"cycles": 1, "theta": 0.21, "lambda": 1.67}, 2),
        ({"cycles": 2, "theta": 0.21, "lambda": 1.67}, 3),
        ({"cycles": 1, "theta": 8.0, "lambda": 0.001}, 3),  # the shared grid does not suit this
    ],
)
def test_the_small_shared_grid_agrees_with_a_large_grid_for_each_replication(design, m, rng):
    experiment = censored_experiment(draw_times(design, MODEL, 8, rng), m, MODEL)
    sample = experiment.samples[1]
    results = map_posteriors(
        experiment,
        lambda posterior, rows: bayes_predictions(posterior, sample[rows], 0.95, ACCURACY["times"]),
        ACCURACY,
    )
    assert np.isinf(results["stated/linex_-0.5"]).all()
    for row in range(8):
        single = experiment[row : row + 1]
        posterior = find_posterior(single, depth=40)
        truncated = Predictive.of(
            same_rank_distribution, posterior, single.samples[1], limit=30, negligible=1e-20
        )
        exact = exact_bayes(single).samples[1]
        for name, expected in {
            "same_rank/ge_0.8": truncated.general_entropy(0.8)[0],
            "same_rank+cut30/linex_-0.5": truncated.linex(-0.5)[0],
            "exact_bayes/sel": exact.mean,
            "exact_bayes/upper": exact.upper,
        }.items():
            assert results[name][row] == pytest.approx(expected, rel=1e-4), name
    assert results["own_grid"].any() or design["theta"] < 1


def test_the_study_scores_against_the_actual_failures(rng):
    tallies = study(SETTINGS["study"]["designs"][0], 200, rng, JOB)
    assert not any(tally.failed for tally in tallies.values())
    for m in MODEL["seen"]:
        mean, bias = (tallies[f"{m}/stated/sel/{name}"].mean for name in ("mean", "bias"))
        assert bias == pytest.approx(mean - tallies[f"{m}/actual"].mean)
        # One coverage comes from the limits, the other from the probability at the failure.
        by_limits = tallies[f"{m}/same_rank/cpi/coverage"].mean
        assert by_limits == pytest.approx(tallies[f"{m}/covered/same_rank law, plug-in"].mean)
        known = tallies[f"{m}/covered/exact law, true parameters"].mean
        assert np.abs(known - 0.95).max() < 4 * np.sqrt(0.95 * 0.05 / 200)
        assert not tallies[f"{m}/same_rank+own_law/bup/bias"].mean.any()
        # The trends average over the true distribution; the plain scores use the actual failure.
        for name in ("sel/bias", "bup/mspe", "cpi/length"):
            plain = tallies[f"{m}/stated/{name}"]
            for key, axis in (("p", 0), ("s", 1)):
                step = np.delete(tallies[f"{m}/stated/{name} over previous {key}"].mean, 0, axis)
                assert step == pytest.approx(np.diff(plain.mean, axis=axis), abs=4 * plain.se.max())


def test_ordinary_samples_have_the_weibull_likelihood():
    ranked = data.example_experiment(JOB, "simulated", 3)
    ordinary = OrdinaryExperiment(ranked.samples, ranked.prior, ranked.ramp_power)
    model = ordinary.model_at(np.array([0.7]), np.array([-0.3]))
    expected = ranked.prior.log_density(model) + model.log_lambda
    for sample in ranked.samples:
        weibull = stats.weibull_min(model.shape, scale=model.from_hazard(1.0, sample.stress))
        expected += weibull.logpdf(sample.times).sum() + 2 * weibull.logsf(sample.last)
    assert ordinary.log_density(model) == pytest.approx(expected)


def test_the_restricted_posterior_is_that_of_adaptive_cubature():
    experiment = data.example_experiment(JOB, "capacitors", 2)

    def integrand(points):
        model = RampStress(*points.T[:, None], 1.0)
        logs = sum(log_likelihood(model, sample) for sample in experiment.samples)
        density = np.exp(logs + experiment.prior.log_density(model) + model.log_lambda)[0]
        return np.column_stack([density, density * points[:, 0]])

    total, moment = integrate.cubature(integrand, [0, -16], [1, -5], rtol=1e-7).estimate
    assert examples.restricted_posterior(experiment).mean().theta == pytest.approx(moment / total)


def test_inversion_recovers_planted_parameters_and_survives_nonsense():
    experiment = data.example_experiment(JOB, "capacitors", 2)
    sample, planted = experiment.samples[0], RampStress(1.5, np.log(2e-6), 1.0)
    row = {
        name: values[0, 1]
        for name, values in plug_in_predictions(stated_distribution, planted, sample, 0.95).items()
    }
    results = implied_parameters(PlugInRow(experiment, 1, 2, 0.95, row))
    assert (results["theta"], results["lambda"]) == pytest.approx((1.5, 2e-6), rel=1e-5)
    assert results["miss"] < 1e-5
    assert (
        implied_parameters(PlugInRow(experiment, 1, 2, 0.95, row | {"upper": -1.0}))["theta"]
        is None
    )


def test_a_missing_time_is_refused(tmp_path):
    name = data.EXAMPLE_FILES["simulated"]
    (tmp_path / name).write_text("".join((DATA / name).read_text().splitlines(True)[:-1]))
    with pytest.raises(InputError, match="expected a time for each of 2 groups"):
        data.read_ranked_set_samples(
            Inputs("hashem2023", SETTINGS, {name: name}, tmp_path), "simulated"
        )


@pytest.mark.parametrize(
    ("section", "change", "message"),
    [
        ("model", {"seen": [2, 5]}, "5 of 5 units leave nothing to predict"),
        ("study", {"designs": SETTINGS["study"]["designs"][:1]}, "Tables 8 to 10 need"),
        ("ordinary_samples", {"designs": [{"cycles": 1, "theta": 3, "lambda": 1}]}, "item 1"),
    ],
)
def test_impossible_designs_are_named(section, change, message):
    settings = copy.deepcopy(SETTINGS)
    check(settings)
    settings[section] |= change
    with pytest.raises(InputError, match=message):
        check(settings)
