"""The claims on the printed values, with tables that are made up here or damaged on purpose."""

import csv
import itertools
from pathlib import Path

import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.files.records import write_records
from lifetest.papers.chiang2018.critique.claims_in_print import claims_in_print
from lifetest.papers.chiang2018.critique.example_evidence import simulated_score_covariances

PUBLISHED = Path(__file__).parents[3] / "resources" / "chiang2018" / "published"


def answers(folder, printed):
    """Decide the claims on the paper's cells, each with the text that `printed` gives its row."""
    rows = []
    for path in sorted(PUBLISHED.glob("*.csv")):
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
            keys = ";".join(f"{key}={row[key]}" for key in list(row)[:-4])
            cell = {"artifact": path.stem, "variant": "stated", "keys": keys}
            cell |= {"quantity": row["quantity"], "printed": printed(row)}
            rows.append(cell | dict.fromkeys(("value", "se", "se_paper", "z", "agrees"), ""))
    write_records(folder / "comparisons.csv", list(rows[0]), rows)
    settings = {"study": {"paper_replications": 10_000}}
    return claims_in_print(Inputs("chiang2018", settings, {"audit": "cells.csv"}, folder))


@pytest.mark.parametrize(("taylor_mse", "is_better"), [("0.5", True), ("2", False)])
def test_the_answer_on_the_predictors_follows_the_print(taylor_mse, is_better, tmp_path):
    found = answers(tmp_path, lambda row: taylor_mse if row.get("predictor") == "taylor" else "1")
    assert found["taylor_in_large_samples"].is_true is is_better
    assert found["taylor_advice"].is_true is is_better
    assert found["expected_value_in_small_samples"].is_true is not is_better
    assert "Of 160 comparisons" in found["taylor_in_large_samples"].evidence
    assert "sample_size_matters" not in found


def test_a_bias_is_judged_by_its_size(tmp_path):
    found = answers(tmp_path, lambda row: str(-1 / int(row.get("n", 1))))
    assert found["bias_decreases_with_n"].is_true
    assert "bias_decreases_with_r" not in found


def test_lost_values_decide_nothing(tmp_path):
    assert answers(tmp_path, lambda row: "") == {}


def test_nonsense_is_survived(tmp_path):
    texts = itertools.cycle(["1e308", "-1e308", "x", "", "0", "-7", "0.5"])
    assert all(answer.evidence for answer in answers(tmp_path, lambda row: next(texts)).values())


def test_the_errors_of_simulated_scores_match_repeated_simulations(rng):
    scores = np.sort(rng.standard_normal((4000, 10, 23)))[..., -3:].mean(axis=1)
    expected = simulated_score_covariances(23, [21, 22, 23], runs=10)
    np.testing.assert_allclose(np.cov(scores.T), expected, rtol=0.15)
