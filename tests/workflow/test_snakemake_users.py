"""What a user of Snakemake expects, on the locked version and on the oldest that we allow."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from live_runs import started
from workflow_runs import CHECKOUT, replicate, rows_of, with_plugin

OLDEST = re.search(r'"snakemake>=([\d.]+)', (CHECKOUT / "pyproject.toml").read_text())[1]
SNAKEMAKE = (sys.executable, "-m", "snakemake", "--cores=2")
SMALL = ("--paper", "lu2009", "--scale", "0.01")
TABLE = "results/lu2009/table01.csv"
OWN_RULES = """
onstart:
    shell("touch started")

rule mine:
    input: "{table}"
    output: "mine.txt", directory("folder"), update("diary.txt")
    params: word=config.get("word", "one")
    shell:
        "mkdir folder; echo {{params.word}} | tee -a diary.txt >mine.txt; "
        "while [ -e wait ]; do touch waiting; sleep 0.1; done; echo whole >>mine.txt"
"""
AS_MODULE = f"""
module lifetest:
    snakefile: {str(CHECKOUT / "Snakefile")!r}
    config: {{"papers": ["lu2009"], "studies": [], "scale": 0.01}}
    prefix: "papers"

use rule * from lifetest as lifetest_*
"""

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def oldest_packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("oldest")
    uv = [Path(sys.executable).with_name("uv"), "pip", "install", "--python", sys.executable]
    subprocess.run([*uv, "--target", folder, f"snakemake=={OLDEST}"], check=True)
    return folder


@pytest.fixture(params=["locked", "oldest"])
def version(request, monkeypatch):
    if request.param == "oldest":
        monkeypatch.setenv("PYTHONPATH", str(request.getfixturevalue("oldest_packages")))
        assert snakemake(".", "--version").startswith(f"{OLDEST}.")


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("expected")
    replicate(folder, *SMALL, "--", TABLE)
    return (folder / TABLE).read_bytes()


def snakemake(folder, *arguments):
    done = subprocess.run([*SNAKEMAKE, *arguments], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_a_run_shows_progress_and_repeats_only_for_another_seed(version, expected, tmp_path):
    said = replicate(tmp_path, *SMALL, "--", TABLE)
    assert re.fullmatch(r"Using .*\nRunning 3 jobs.\n(\d of 3 jobs done .*\n)+Results: .*\n", said)
    assert (tmp_path / TABLE).read_bytes() == expected
    assert (tmp_path / "results/benchmarks/lu2009_table01.tsv").is_file()
    assert "Nothing to be done" in replicate(tmp_path, *SMALL, "--", TABLE)
    why = replicate(tmp_path, *SMALL, "--seed", "2", "--", TABLE, "--dry-run")
    assert re.search(r"before: seed 1 at scale 0.01 .* now: seed 2 at scale 0.01", why)


@pytest.mark.parametrize("restored", ["results", "results/lu2009", TABLE])
@pytest.mark.parametrize("copy", [shutil.copy, shutil.copy2], ids=["new dates", "old dates"])
def test_results_copied_in_from_another_seed_are_made_again(restored, copy, expected, tmp_path):
    run, kept = tmp_path / "run", tmp_path / "kept"
    replicate(run, *SMALL, "--seed", "2", "--", TABLE)
    shutil.copytree(run, kept)
    replicate(run, *SMALL, "--", TABLE)
    for path in filter(Path.is_file, [kept / restored, *(kept / restored).rglob("*")]):
        copy(path, run / path.relative_to(kept))
    assert (run / TABLE).read_bytes() != expected
    replicate(run, *SMALL, "--", TABLE)
    assert (run / TABLE).read_bytes() == expected


def test_as_a_module_with_a_prefix_it_makes_the_report(version, expected, tmp_path):
    (tmp_path / "Snakefile").write_text(AS_MODULE)
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text("samples: the user's own\n")
    # The oldest version's default scheduler needs a solver that pip does not always make runnable.
    snakemake(tmp_path, "lifetest_all", "--scheduler=greedy")
    assert (tmp_path / "papers" / TABLE).read_bytes() == expected
    assert "lu2009" in (tmp_path / "papers/results/report/index.html").read_text()
    assert not (tmp_path / "results").exists()
    assert "Nothing to be done" in snakemake(tmp_path, "lifetest_all")


@pytest.mark.parametrize("how", ["module", "include"])
def test_a_user_s_own_rule_behaves_as_anywhere(how, tmp_path):
    ours = AS_MODULE if how == "module" else f"include: {str(CHECKOUT / 'Snakefile')!r}\n"
    table = f"{'papers/' * (how == 'module')}results/lu2009/example1.csv"
    (tmp_path / "Snakefile").write_text(ours + OWN_RULES.format(table=table))
    mine = ("mine", f"--workflow-profile={CHECKOUT / 'profiles/default'}", "--config")
    snakemake(tmp_path, *mine, "word=one")
    assert (tmp_path / "started").exists()
    (tmp_path / "wait").touch()
    with started(
        [*SNAKEMAKE, "--directory", tmp_path, "-s", tmp_path / "Snakefile", *mine, "word=two"]
    ) as run:
        run.wait_for((tmp_path / "waiting").exists, "the rule to run for its new param")
    (tmp_path / "wait").unlink()
    snakemake(tmp_path, *mine, "word=two")
    assert (tmp_path / "mine.txt").read_text() == "two\nwhole\n"
    assert (tmp_path / "diary.txt").read_text().startswith("one\ntwo\n")


def test_a_configfile_sets_a_paper_s_settings(tmp_path):
    (tmp_path / "fewer.yaml").write_text("lu2009: {estimators: {replications: 4000}}\n")
    options = ("--paper", "lu2009", "--scale", "0.1", "--", "lu2009_estimators")
    for override, asked in [
        (("--configfile", "fewer.yaml"), "400"),
        (("--config", "lu2009={estimators: {replications: 3000}}"), "300"),
    ]:
        replicate(tmp_path, *options, *override)
        record = rows_of(tmp_path / "results/lu2009/simulations/estimators.csv")
        assert {row["asked"] for row in record} == {asked}


@pytest.mark.parametrize("option", ["--list-rules", "--lint"])
def test_looking_at_the_rules_writes_no_results(option, tmp_path):
    said = replicate(tmp_path, "--", option)
    assert ("lu2009_table02" if option == "--list-rules" else "good condition") in said
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize("how", ["flag", "profile"])
def test_touch_neither_deletes_a_result_nor_makes_it_current(how, expected, tmp_path):
    replicate(tmp_path, *SMALL, "--", TABLE)
    (tmp_path / "touching").mkdir()
    (tmp_path / "touching/config.yaml").write_text("executor: touch\n")
    touch = ("--", "--touch") if how == "flag" else ("--profile", "touching", "--")
    replicate(tmp_path, *SMALL, "--seed", "2", *touch, TABLE)
    assert (tmp_path / TABLE).read_bytes() == expected
    replicate(tmp_path, *SMALL, "--seed", "2", "--", TABLE)
    assert (tmp_path / TABLE).read_bytes() != expected


def test_a_mistyped_target_and_a_failed_job_keep_their_statuses(version, tmp_path):
    assert "no rule makes" in replicate(tmp_path, *SMALL, "--", "lu2009_tabel01", status=2)
    shutil.copytree(CHECKOUT / "resources/lu2009", tmp_path / "resources/lu2009")
    (tmp_path / "resources/lu2009/data/example1.csv").write_text("")
    said = replicate(tmp_path, *SMALL, "--", "lu2009_example1", status=1)
    assert "lifetest: error: lu2009_example1 failed" in said
    assert "CalledProcessError" not in said


def test_a_storage_plugin_is_refused_by_name(tmp_path):
    storage = ("--default-storage-provider", "fs", "--default-storage-prefix", tmp_path / "store")
    said = replicate(
        tmp_path,
        *SMALL,
        "--",
        TABLE,
        *storage,
        status=2,
        env=with_plugin("storage-plugin-fs", tmp_path),
    )
    assert "the storage plugin 'fs' cannot be used" in said


def test_the_benchmark_of_a_job_is_that_of_its_work(tmp_path):
    replicate(tmp_path, "--paper", "lu2009", "--", "lu2009_percentiles")
    name = "lu2009_percentiles.part0"
    usage = json.loads((tmp_path / f"results/logs/{name}.usage.json").read_text())
    heading, row = map(
        str.split, (tmp_path / f"results/benchmarks/{name}.tsv").read_text().splitlines()
    )
    assert float(row[heading.index("max_rss")]) > usage["peak_mb"] / 2
