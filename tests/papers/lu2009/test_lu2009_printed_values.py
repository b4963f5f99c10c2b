"""The parts of the critique that start from printed values."""

import math
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.findings import read_findings
from lifetest.files.records import read_records, write_records
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.critique.claims_in_print import claims_in_print
from lifetest.papers.lu2009.critique.general_forms import general_scales
from lifetest.papers.lu2009.critique.table04_diagnosis import sample_percentile
from lifetest.papers.lu2009.critique.true_levels import (
    PrintedPercentile,
    simulate_levels,
    true_levels,
)
from lifetest.papers.lu2009.designs import METHODS
from lifetest.papers.lu2009.variants import estimate_scale
from lifetest.pipeline.locations import ROOT

RESOURCES = ROOT / "resources/lu2009"
NONSENSE = ["soon", "", "-1.5", "0", "1e308"]


def levels_of(folder, printed, seed=1, scale=0.05):
    """Return the true levels of a Table A1 that has these 95% points, for different ranks."""
    design = {"n": 20, "r": 0, "k": 10, "l": 0, "m": 0, "s": 10}
    rows = [
        design | {"j": j, "level": "0.95", "quantity": "percentile", "printed": text}
        for j, text in enumerate(printed, start=11)
    ]
    write_records(folder / "tableA1.csv", list(rows[0]), rows)
    files = {path.name: str(path) for path in RESOURCES.glob("data/*.csv")}
    files["published/tableA1"] = str(folder / "tableA1.csv")
    job = Inputs("lu2009", {"true_levels": {"relative_error": 0.01}}, files)
    return true_levels(job, seed, scale).cells


def in_print(folder, change):
    """Decide the claims on the published tables, with `change(row)` as each printed value."""
    rows = []
    for artifact in ("table02", "table03", "table04"):
        for row in read_records(RESOURCES / f"published/{artifact}.csv"):
            keys = ";".join(f"{name}={row[name]}" for name in list(row)[:-4])
            cell = {"artifact": artifact, "keys": keys, "quantity": row["quantity"]}
            ours = dict.fromkeys(("value", "se", "se_paper", "z", "agrees"), "")
            rows.append(cell | {"variant": STATED, "printed": change(row)} | ours)
    write_records(folder / "comparisons.csv", list(rows[0]), rows)
    settings = {"intervals": {"paper_replications": 10_000}}
    job = Inputs("lu2009", settings, {"audit": str(folder / "cells.csv")})
    return {name: claim.is_true for name, claim in claims_in_print(job).items()}


@pytest.mark.parametrize("runs", [(0, 3, 0, 0, 7), (2, 4, 2, 2, 10)])
def test_true_levels_agree_with_counting_in_whole_samples(runs, rng):
    scheme, size = Scheme.from_runs(*runs), 100_000
    lives = np.sort(np.log(rng.exponential(size=(size, scheme.n))), axis=1)
    percentiles = [
        PrintedPercentile(method, scheme.last + ahead, 0.95, value)
        for method in METHODS
        for ahead, value in [(1, 0.6), (2, 1.5)]
    ]
    levels = simulate_levels(scheme, percentiles, 0.01, 2000, rng)
    for (method, rank, _, value), level in zip(percentiles, levels, strict=True):
        estimates = estimate_scale(lives[:, scheme.columns], scheme, method, STATED)
        counted = np.mean(lives[:, rank - 1] - lives[:, scheme.last - 1] <= value * estimates)
        se = math.hypot(level.se, math.sqrt(counted * (1 - counted) / size))
        assert level.mean == pytest.approx(counted, abs=4 * se)
        assert level.se <= 0.01 * max(0.05, 1 - level.mean)


def test_the_error_of_a_true_level_matches_repeated_runs(rng):
    scheme, percentile = Scheme.first(8, 10), PrintedPercentile("U1", 9, 0.95, 0.5)
    runs = [simulate_levels(scheme, [percentile], 0.03, 500, rng)[0] for _ in range(150)]
    reported_se = np.mean([run.se for run in runs])
    assert np.std([run.mean for run in runs]) == pytest.approx(reported_se, rel=0.2)


def test_true_levels_follow_the_seed_and_the_scale(tmp_path):
    (first,) = levels_of(tmp_path, ["0.22"])
    assert first.keys["keys"] == "n=20;r=0;k=10;l=0;m=0;s=10;j=11;level=0.95"
    assert levels_of(tmp_path, ["0.22"])[0].value == first.value
    assert levels_of(tmp_path, ["0.22"], seed=2)[0].value != first.value
    assert levels_of(tmp_path, ["0.22"], scale=1)[0].se < first.se / 3


def test_true_levels_pass_over_text_and_bound_absurd_numbers(tmp_path):
    assert [cell.value for cell in levels_of(tmp_path, NONSENSE)] == [0, 0, 1]
    assert [cell.quantity for cell in levels_of(tmp_path, ["soon"])] == ["legible cells"]


def test_claims_in_print_follow_the_printed_values(tmp_path_factory):
    def with_a_long_u2(row):
        return "50" if row["method"] == "U2" else row["printed"]

    printed = in_print(tmp_path_factory.mktemp("printed"), lambda row: row["printed"])
    changed = in_print(tmp_path_factory.mktemp("changed"), with_a_long_u2)
    assert [name for name, is_true in printed.items() if not is_true] == ["three_lengths_are_close"]
    for name in ("any_scheme", "shortest_in_example1", "shortest_in_example2"):
        assert printed[name]
        assert not changed[name]


@pytest.mark.parametrize("text", NONSENSE)
def test_claims_in_print_survive_nonsense(text, tmp_path):
    assert not in_print(tmp_path, lambda row: text).get("coverage_is_nominal")


@pytest.mark.parametrize("ranks", [(1, 2, 3, 4), (3, 4, 5, 8, 9), (2, 3, 6, 9, 10, 14)])
def test_only_equation_11_differs_from_our_estimates_and_only_with_missed_ranks(ranks, rng):
    scheme, logs = Scheme(20, ranks), np.sort(rng.normal(size=len(ranks)))
    ours = {method: float(estimate_scale(logs, scheme, method, STATED)) for method in METHODS[:4]}
    assert general_scales(logs, scheme, as_printed=False) == pytest.approx(ours)
    as_printed = general_scales(logs, scheme, as_printed=True)
    differing = [method for method in ours if not math.isclose(as_printed[method], ours[method])]
    assert differing == ([] if scheme.is_type_two else ["U2"])


def test_a_sample_percentile_has_the_error_of_theory(rng):
    percentile, se = sample_percentile(rng.exponential(size=200_000), 0.95)
    assert se == pytest.approx(math.sqrt(0.95 / 0.05 / 200_000), rel=0.2)
    assert percentile == pytest.approx(math.log(20), abs=4 * se)


@pytest.mark.parametrize("entry", read_findings(RESOURCES / "findings.yaml")["other_designs"])
def test_the_commands_for_other_designs_run(entry):
    program, *arguments = shlex.split(entry["command"])
    command = [Path(sys.executable).with_name(program), *arguments]
    assert "95% upper" in subprocess.run(command, check=True, capture_output=True, text=True).stdout
