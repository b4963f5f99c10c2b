"""What runs again after each kind of edit, on a copy of the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from workflow_runs import computed_tables, copy_checkout, edit, replicate, rows_of

SMALL = ("--paper", "lu2009", "--scale", "0.01")
SIMULATIONS = ("estimators", "percentiles", "intervals", "coverage", "curves", "replay")


def run(checkout, *arguments, status=0):
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    return replicate(checkout, *SMALL, *arguments, status=status, env=environment)


def would_run(checkout):
    planned = re.findall(r"^(?:local)?rule (\w+):", run(checkout, "--", "-n"), flags=re.MULTILINE)
    return {name.removeprefix("lu2009_") for name in planned}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    checkout = copy_checkout(tmp_path_factory.mktemp("finished"))
    said = run(checkout)
    assert len(said.splitlines()) < 40
    assert re.search(r"jobs done.*Tables of lu2009.*results", said, flags=re.DOTALL)
    return checkout


@pytest.fixture
def checkout(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "checkout", symlinks=True)


def test_a_second_run_has_nothing_to_do_even_after_a_comment_edit(checkout):
    edit(checkout / "src/lifetest/methods/samples/scheme.py", "\nimport", "\n# Noted.\nimport")
    said = run(checkout)
    assert "Nothing to be done" in said
    assert "Tables of lu2009" in said


def test_an_edit_to_an_estimator_reruns_what_depends_on_it(checkout):
    edit(
        checkout / "src/lifetest/methods/estimation/approximate_ml.py",
        "4 * failures",
        "5 * failures",
    )
    planned = would_run(checkout)
    assert planned >= {"percentiles_part", "tableA5", "table04", "audit", "notebook"}
    assert not planned & {"estimators_part", "table01"}


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("published/tableA1.csv", "1.355785", "2.355785"),
        ("findings.yaml", "\ntitle: ", "\ntitle: On "),
    ],
)
def test_an_edit_on_the_audit_s_side_reruns_no_simulation(file, old, new, checkout):
    edit(checkout / "resources/lu2009" / file, old, new)
    planned = would_run(checkout)
    assert "audit" in planned
    assert not [name for name in planned if re.fullmatch(r"tableA?\d+|.*_part", name)]
    assert not planned & set(SIMULATIONS)


def test_an_added_design_is_computed_and_changes_no_other(checkout, finished):
    added = "    - {n: 9, r: 1, k: 3, l: 2, m: 2, s: 1}\n"
    edit(checkout / "config/lu2009.yaml", "[1, 2]\n  designs:\n", f"[1, 2]\n  designs:\n{added}")
    run(checkout, "--", "lu2009_tableA5")
    before, after = (rows_of(each / "results/lu2009/tableA5.csv") for each in (finished, checkout))
    assert [row for row in after if row["n"] != "9"] == before
    assert {row["j"] for row in after if row["n"] == "9"} == {"9"}


def test_plain_snakemake_on_one_core_gives_the_same_bytes_without_published_values(
    finished, tmp_path
):
    checkout, expected = copy_checkout(tmp_path), computed_tables(finished)
    shutil.rmtree(checkout / "resources/lu2009/published")
    targets = [f"results/{name}" for name in expected if name.startswith("lu2009")]
    settings = ["--config", "scale=0.01", "papers=[lu2009]"]
    command = [sys.executable, "-m", "snakemake", *targets, "--cores", "1", *settings]
    subprocess.run(command, cwd=checkout, check=True, capture_output=True)
    assert len(targets) >= 10
    assert all((checkout / t).read_bytes() == (finished / t).read_bytes() for t in targets)


def test_a_failed_job_shows_its_cause_and_its_log(checkout):
    edit(checkout / "resources/lu2009/data/example1.csv", "0.88", "soon")
    said = run(checkout, "--", "lu2009_example1", status=1)
    assert "example1.csv, line 4: time is 'soon'" in said
    assert "lu2009_example1.log" in said
    assert "Traceback" not in said


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("config.yaml", "seed:", "sed:", "unknown key 'sed'; did you mean 'seed'?"),
        ("lu2009.yaml", "  levels:", "  level:", "percentiles: unknown key 'level'"),
        ("lu2009.yaml", "0.975", "97.5", "percentiles, levels, item 3: 97.5 is greater"),
        ("lu2009.yaml", "n: 25,", "n: 26,", "estimators, designs, item 2 (n=26"),
    ],
)
def test_bad_settings_are_named_before_any_job_starts(file, old, new, cause, tmp_path):
    edit(copy_checkout(tmp_path) / "config" / file, old, new)
    said = run(tmp_path, status=2)
    assert f"config/{file}: " in said
    assert cause in said
    assert not (tmp_path / "results/lu2009").exists()
