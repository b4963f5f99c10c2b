"""The checks on designs and data, and how the simulations count failed fits and errors."""

import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.papers.chiang2018 import designs, examples, simulations, variants
from lifetest.papers.chiang2018.critique import coverage

DESIGN = {"n": 10, "r": 6, "s": [7, 9]}
JOB = Inputs("chiang2018", {"coverage": {"level": 0.9}}, {})


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({"n": 10, "r": 10, "s": [10]}, "less than n"),
        ({"n": 12, "r": 6, "s": [6]}, "above r"),
        ({"n": 12, "r": 6, "s": [13]}, "not above n"),
        ({"n": 12, "r": 6, "s": [9, 8]}, "must increase"),
        (DESIGN, "listed twice"),
    ],
)
def test_an_impossible_design_is_named(design, message):
    settings = {name: {"designs": [DESIGN]} for name in ("study", "probes")}
    with pytest.raises(InputError, match=f"coverage, designs, item 2 .*{message}"):
        designs.check(settings | {"coverage": {"designs": [DESIGN, design]}, "examples": {}})


def test_a_failed_fit_is_counted_in_every_tally_that_needs_it(monkeypatch, rng):
    def with_a_tied_sample(*arguments):
        samples, later = variants.draw_samples(*arguments)
        samples[0] = -1.0
        return samples, later

    monkeypatch.setattr(simulations, "draw_samples", with_a_tied_sample)
    monkeypatch.setattr(coverage, "draw_samples", with_a_tied_sample)
    tallies = simulations.study(DESIGN, 200, rng, JOB)
    for name in (
        "stated sev bias",
        "stated rml mse",
        "stated d_sp correct",
        "d_unrooted d correct",
    ):
        assert tallies[f"normal {name}"].failed == 1
    assert {tally.failed for tally in coverage.simulate(DESIGN, 200, rng, JOB).values()} == {1}


def test_coverage_is_nominal_and_its_error_matches_repeated_runs(rng):
    design = {"n": 10, "r": 5, "s": [9]}
    runs = [coverage.simulate(design, 1000, rng, JOB)["sev 9"] for _ in range(150)]
    means, errors = np.array([run.mean for run in runs]), np.array([run.se for run in runs])
    np.testing.assert_allclose(means.std(axis=0, ddof=1) / errors.mean(axis=0), 1, atol=0.2)
    right, _, _, envelope = means[:, 0].mean(axis=0)
    assert right == pytest.approx(0.9, abs=4 * errors[:, 0, 0].mean() / np.sqrt(150))
    assert envelope > right


@pytest.mark.parametrize(
    ("hours", "message"),
    [("1 2", "2 values, where r = 3"), ("1 0 2", "must be positive"), ("2 2 2", "no maximum")],
)
def test_unusable_data_are_refused_by_file(hours, message, tmp_path):
    file = "airplane_components.csv"
    (tmp_path / file).write_text("\n".join(["hours", *hours.split()]))
    settings = {"examples": {"example1": {"n": 5, "r": 3, "criterion": "d", "predictor": "taylor"}}}
    with pytest.raises(InputError, match=f"{file}.*{message}"):
        examples.worked_example(Inputs("chiang2018", settings, {file: file}, tmp_path), "example1")
