"""What plain Snakemake and `lifetest replicate` say, and how a large run is cut up."""

import importlib.util
import os
import re
import subprocess
import sys

import pytest
from workflow_runs import CHECKOUT, replicate

from lifetest.cli.main import main


def snakemake(folder, *arguments, status=0):
    command = [sys.executable, "-m", "snakemake", "-s", CHECKOUT / "Snakefile", "-d", folder]
    done = subprocess.run([*command, *arguments], capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


def test_plain_snakemake_ends_with_the_grades(quick_run, tmp_path):
    subprocess.run(["cp", "-a", f"{quick_run}/.", tmp_path], check=True)
    said = snakemake(tmp_path, "--cores", "2", "--config", "scale=0.05")
    assert re.search(
        r"Nothing to be done.*Tables of lu2009.*Use, with exceptions.*Results:",
        said,
        flags=re.DOTALL,
    )
    assert "earlier run" not in said


def test_plain_snakemake_names_a_missing_input_in_one_line(tmp_path):
    (tmp_path / "resources/lu2009").mkdir(parents=True)
    said = snakemake(tmp_path, "--cores", "2", "--config", "papers=[lu2009]", status=2)
    (message,) = (line for line in said.splitlines() if not line.startswith("Using "))
    assert re.fullmatch(r"lifetest: error: resources/lu2009/data/\w+\.csv: No such file.*", message)


def test_the_rule_graph_is_drawn_without_results(tmp_path):
    said = snakemake(tmp_path, "--rulegraph", "--config", "papers=[lu2009]")
    assert 'label = "lu2009_tableA1"' in said
    assert not (tmp_path / "results").exists()


def test_a_large_run_is_hundreds_of_cluster_jobs_and_light_steps_stay_off_the_queue(tmp_path):
    said = replicate(tmp_path, "--scale", "100", "--", "--dry-run")
    blocks = re.findall(r"^(?:local)?rule (\w+):\n((?: .*\n)+)", said, flags=re.MULTILINE)
    light = {name for name, block in blocks if "local_jobs=1" in block}
    assert 200 < sum(name.endswith("_part") for name, _ in blocks) < 1000
    assert light >= {"lu2009_percentiles", "lu2009_tableA1", "audit"}
    assert not light & {"lu2009_percentiles_part", "lu2009_notebook"}


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("lu2009_tabel01", "lifetest: error: no rule makes that target"),
        ("--nonsense", "error: unrecognized arguments: --nonsense"),
    ],
)
def test_a_mistyped_argument_is_bad_input(argument, message, tmp_path):
    said = replicate(tmp_path, "--paper", "lu2009", "--", argument, status=2)
    assert message in said.splitlines()[-1]
    assert argument in said
    assert "Traceback" not in said


def test_a_failure_of_snakemake_itself_is_shown_without_a_traceback(tmp_path):
    unworkable = ["--default-resources", "licences=int(wildcards.absent)"]
    said = replicate(tmp_path, "--paper", "lu2009", "--", "lu2009_example1", *unworkable, status=1)
    assert re.search(r"absent", said, flags=re.DOTALL)
    assert "most recent call" not in said


@pytest.mark.parametrize(
    ("commands", "plugin", "message"),
    [
        ((), True, "Slurm is not available here: there is no sbatch"),
        (("sbatch", "sinfo"), False, "needs the slurm extra"),
        (("sbatch", "sinfo"), True, "Slurm does not answer: no controller"),
    ],
)
def test_a_missing_slurm_is_named_at_once(commands, plugin, message, tmp_path, monkeypatch, capsys):
    for name in commands:
        (tmp_path / name).write_text("#!/bin/sh\necho no controller >&2; exit 1\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(importlib.util, "find_spec", lambda _: plugin or None)
    assert main(["replicate", "--profile", "slurm", "--dir", str(tmp_path / "run")]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "run").exists()


@pytest.mark.parametrize("name", ["mine", "slurm"])
@pytest.mark.parametrize("place", ["here", "home/snakemake"])
def test_a_profile_is_found_where_snakemake_finds_it(name, place, tmp_path):
    (tmp_path / "here").mkdir()
    (tmp_path / place / name).mkdir(parents=True)
    (tmp_path / place / name / "config.yaml").write_text("list-target-rules: true\n")
    options = {
        "cwd": tmp_path / "here",
        "env": os.environ | {"XDG_CONFIG_HOME": str(tmp_path / "home")},
    }
    assert "\nlu2009_table02\n" in replicate(tmp_path / "run", "--profile", name, **options)


def test_a_profile_that_is_nowhere_is_named(tmp_path, capsys):
    assert main(["replicate", "--profile", "absent", "--dir", str(tmp_path)]) == 2
    assert "there is no 'absent' here, in " in capsys.readouterr().err


def test_the_catalog_s_snakefile_is_the_same_workflow(tmp_path):
    def rules(snakefile):
        return set(snakemake(tmp_path, "-s", snakefile, "--list-rules").split())

    names = {name for name in rules(CHECKOUT / "workflow/Snakefile") if "_" in name}
    assert {"lu2009_table02", "lu2009_gap_plot"} <= names <= rules(CHECKOUT / "Snakefile")
    said = snakemake(
        tmp_path, "-s", CHECKOUT / "workflow/Snakefile", "-n", "--config", "papers=[lu2009]"
    )
    assert "rule report:" in said


def test_a_piece_of_evidence_is_a_target_though_it_shares_its_job(tmp_path):
    said = replicate(tmp_path, "--paper", "lu2009", "--", "lu2009_gap_plot", "--dry-run")
    assert re.search(r"rule lu2009_gap_plot:\n +input: results/audit/lu2009/gap_plot.png", said)
    assert "rule lu2009_evidence:" in said
    assert "lu2009_seed_search" not in replicate(tmp_path, "--paper", "lu2009", "--", "-n")
    assert "lu2009_seed_search" in replicate(tmp_path, "--paper", "lu2009", "--", "-n", "evidence")
