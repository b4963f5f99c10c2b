"""Both conda environments. These tests fail, and do not skip, where micromamba is missing."""

import json
import os
import shutil
import subprocess

import pytest
from workflow_runs import CHECKOUT, computed_tables, copy_checkout, replicate

SMALL = ("--paper", "lu2009", "--scale", "0.01", "--", "lu2009_table01")

pytestmark = pytest.mark.conda


def micromamba(*arguments, **options):
    subprocess.run(["micromamba", *arguments], check=True, **options)


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("expected")
    replicate(folder, *SMALL)
    return computed_tables(folder)


def test_the_jobs_run_in_the_rules_environment(expected, tmp_path):
    conda, run = tmp_path / "conda", tmp_path / "run"
    micromamba("create", "--yes", "--quiet", "--prefix", conda, "--channel=conda-forge", "conda")
    environment = os.environ | {"PATH": f"{conda / 'condabin'}:{os.environ['PATH']}"}
    replicate(run, *SMALL, "--sdm", "conda", env=environment)
    assert computed_tables(run) == expected != {}
    used = {json.loads(path.read_text())["python"] for path in run.glob("results/logs/*.json")}
    assert [python.startswith(str(run / ".snakemake/conda")) for python in used] == [True]
    assert "Nothing to be done" in replicate(run, *SMALL, "--sdm", "conda", env=environment)


def test_environment_yml_installs_the_command(expected, tmp_path):
    checkout, prefix = copy_checkout(tmp_path / "checkout"), tmp_path / "environment"
    for name in ("environment.yml", "pyproject.toml", "requirements.lock", "README.md"):
        shutil.copy(CHECKOUT / name, checkout)
    create = ("create", "--yes", "--quiet", "--prefix", prefix, "--file", "environment.yml")
    micromamba(*create, cwd=checkout)
    micromamba("run", "--prefix", prefix, "lifetest", "replicate", *SMALL, cwd=checkout)
    assert computed_tables(checkout) == expected != {}
