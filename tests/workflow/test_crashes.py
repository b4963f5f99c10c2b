"""Killed runs, rival runs, changed settings and full disks, on the real workflow."""

import contextlib
import json
import re
import shutil
import signal
import subprocess
import sys

import psutil
import pytest
from live_runs import has_ended, replicating, rules_last_run, wait_until, with_private_mounts
from workflow_runs import CHECKOUT, LIFETEST, computed_tables, replicate, rows_of

TARGETS = ("lu2009_table01", "lu2009_table02", "lu2009_interval_coverage")
SMALL = ("--paper", "lu2009", "--quick", "--cores", "2", "--", *TARGETS)
OTHER_SEED = ("--seed", "2", *SMALL)
SIMULATIONS = "results/lu2009/simulations"

pytestmark = pytest.mark.slow


def undisturbed(tmp_path_factory, arguments):
    folder = tmp_path_factory.mktemp("undisturbed")
    replicate(folder, *arguments)
    assert len(computed_tables(folder)) == len(TARGETS)
    return folder


@pytest.fixture(scope="module")
def first_seed(tmp_path_factory):
    return undisturbed(tmp_path_factory, SMALL)


@pytest.fixture(scope="module")
def second_seed(tmp_path_factory, first_seed):
    folder = undisturbed(tmp_path_factory, OTHER_SEED)
    assert not computed_tables(folder).items() & computed_tables(first_seed).items()
    return folder


def finished_simulations(folder):
    logs = "".join(path.read_text() for path in folder.glob(".snakemake/log/*.log"))
    return set(re.findall(r"Finished jobid: \d+ \(Rule: (\w+_part)\)", logs))


def half_written(folder):
    return list(folder.glob(f"{SIMULATIONS}/.*.partial"))


def assert_same_results(folder, expected):
    assert computed_tables(folder) == computed_tables(expected)
    assert not list(folder.rglob("*.partial"))
    assert not list(folder.glob(f"{SIMULATIONS}/*.part*"))


@pytest.mark.parametrize(
    ("name", "whom"),
    [("SIGKILL", "all"), ("SIGKILL", "main"), ("SIGINT", "all"), ("SIGTERM", "main")],
)
def test_the_same_command_finishes_a_killed_run(name, whom, first_seed, tmp_path):
    with replicating(tmp_path, *SMALL) as run:
        run.wait_for(lambda: finished_simulations(tmp_path) and half_written(tmp_path), "work")
        finished = finished_simulations(tmp_path)
        send = run.signal_group if whom == "all" else run.process.send_signal
        send(signal.Signals[name])
        assert run.status() == (-signal.SIGKILL if name == "SIGKILL" else 130), run.said
        assert ("interrupted" in run.said) == (name != "SIGKILL")
        assert "Traceback" not in run.said
        replicate(tmp_path, *SMALL)
    assert not rules_last_run(tmp_path) & finished
    assert_same_results(tmp_path, first_seed)


def test_a_run_that_is_killed_again_and_again_still_gets_there(first_seed, tmp_path):
    seconds, status, finished = 0.5, None, set()
    while status is None:
        logs = set(tmp_path.glob(".snakemake/log/*.log"))
        with replicating(tmp_path, *SMALL) as run, contextlib.suppress(subprocess.TimeoutExpired):
            status = run.process.wait(seconds)
            assert status == 0, run.said
        if set(tmp_path.glob(".snakemake/log/*.log")) - logs:
            assert not rules_last_run(tmp_path) & finished
        finished |= finished_simulations(tmp_path)
        seconds *= 1.2
    assert_same_results(tmp_path, first_seed)


def test_orphans_neither_block_the_next_run_nor_write_into_it(second_seed, tmp_path):
    with replicating(tmp_path, *SMALL) as run:
        run.wait_for(lambda: half_written(tmp_path), "a simulation")
        run.signal_group(signal.SIGSTOP)
        orphans = run.descendants()
        (snakemake,) = psutil.Process(run.process.pid).children()
        snakemake.kill()
        run.process.kill()
        run.status()
        replicate(tmp_path, *OTHER_SEED)
        assert not all(map(has_ended, orphans))
        run.signal_group(signal.SIGCONT)
        wait_until(lambda: all(map(has_ended, orphans)), "the orphans to end")
    assert_same_results(tmp_path, second_seed)


def test_a_notebook_s_kernel_ends_with_its_run(quick_run, tmp_path):
    def kernels():
        with contextlib.suppress(psutil.Error):
            return [p for p in run.descendants() if "ipykernel_launcher" in p.cmdline()]

    folder = shutil.copytree(quick_run, tmp_path / "run")
    notebook = folder / "results/lu2009/notebook.ipynb"
    notebook.unlink()
    with replicating(folder, "--quick", "--", "lu2009_notebook") as run:
        (kernel,) = run.wait_for(kernels, "a kernel")
    wait_until(lambda: has_ended(kernel), "the kernel to end")
    assert not notebook.exists()
    replicate(folder, "--quick", "--", "lu2009_notebook")
    assert rules_last_run(folder) == {"lu2009_notebook"}


def test_a_second_run_is_refused_but_may_look(first_seed, second_seed, tmp_path):
    snakemake = [sys.executable, "-m", "snakemake", "-s", CHECKOUT / "Snakefile", "-d", tmp_path]
    with replicating(tmp_path, *SMALL) as run:
        run.wait_for(lambda: half_written(tmp_path), "a simulation")
        run.signal_group(signal.SIGSTOP)
        (holder,) = psutil.Process(run.process.pid).children()
        refusal = f"another run is working in {tmp_path / 'results'} (process {holder.pid} on"
        assert refusal in replicate(tmp_path, *SMALL, "--delete-all-output", status=2)
        assert refusal in replicate(tmp_path, *OTHER_SEED, status=2)
        plain = subprocess.run([*snakemake, "--cores=1"], capture_output=True, text=True)
        assert plain.returncode == 2
        assert refusal in plain.stderr
        assert "dry-run" in replicate(tmp_path, *OTHER_SEED, "--dry-run")
        subprocess.run([*snakemake, "--lint"], capture_output=True, check=True)
        run.signal_group(signal.SIGCONT)
        assert run.status() == 0, run.said
    assert_same_results(tmp_path, first_seed)
    replicate(tmp_path, *OTHER_SEED)
    assert_same_results(tmp_path, second_seed)


@pytest.mark.parametrize("forget", [False, True], ids=["with .snakemake", "without .snakemake"])
def test_another_seed_never_mixes_with_the_old_one(forget, first_seed, second_seed, tmp_path):
    folder = shutil.copytree(first_seed, tmp_path / "run")
    with replicating(folder, *OTHER_SEED) as run:
        run.wait_for(lambda: list(folder.glob(f"{SIMULATIONS}/*.part0")), "a finished part")
    whole = {*computed_tables(first_seed).items(), *computed_tables(second_seed).items()}
    assert computed_tables(folder).items() <= whole
    for arguments, expected in [(SMALL, first_seed), (OTHER_SEED, second_seed)]:
        if forget:
            shutil.rmtree(folder / ".snakemake")
        replicate(folder, *arguments)
        assert_same_results(folder, expected)


def test_a_full_run_after_a_quick_one_keeps_nothing_of_it(first_seed, tmp_path):
    after, fresh = shutil.copytree(first_seed, tmp_path / "after"), tmp_path / "fresh"
    shutil.rmtree(after / ".snakemake")
    said = replicate(after, "--paper", "lu2009", "--", "lu2009_table01")
    assert "no part of this one: files in results/lu2009," in said  # the two other tables
    replicate(fresh, "--paper", "lu2009", "--", "lu2009_table01")
    table = "lu2009/table01.csv"
    assert computed_tables(after)[table] == computed_tables(fresh)[table]
    assert computed_tables(after)[table] != computed_tables(first_seed)[table]


def test_papers_outside_a_later_run_are_no_part_of_it(quick_run, tmp_path):
    folder = shutil.copytree(quick_run, tmp_path / "run")
    others = {cell["paper"] for cell in rows_of(folder / "results/audit/cells.csv")} - {"lu2009"}
    assert others
    said = replicate(folder, "--quick", "--seed", "2", "--paper", "lu2009")
    scoreboard, _, leftovers = said.partition("no part of this one")
    for name in ("cells", "summary", "claims", "scoreboard"):
        assert {row["paper"] for row in rows_of(folder / f"results/audit/{name}.csv")} == {"lu2009"}
    provenance = json.loads((folder / "results/provenance.json").read_text())
    assert (provenance["seed"], provenance["papers"]) == (2, ["lu2009"])
    for key in others:
        assert key not in scoreboard
        assert f"results/{key}" in leftovers
        assert not list(folder.glob(f"results/report/**/{key}*"))


def test_all_notebooks_started_together_never_collide(quick_run, tmp_path):
    folder = shutil.copytree(quick_run, tmp_path / "run")
    notebooks = list(folder.glob("results/*/notebook.ipynb"))
    assert len(notebooks) == len(list(CHECKOUT.glob("notebooks/*.ipynb")))
    targets = [str(notebook.relative_to(folder)) for notebook in notebooks]
    for _ in range(3):
        replicate(folder, "--quick", f"--cores={len(targets)}", "--", *targets, "--force")
        for notebook in notebooks:
            cells = json.loads(notebook.read_text())["cells"]
            counts = [cell["execution_count"] for cell in cells if cell["cell_type"] == "code"]
            assert counts == list(range(1, len(counts) + 1))  # no other notebook used its kernel


@pytest.mark.parametrize("kilobytes", [4, 100, 300])
def test_a_full_disk_is_named_and_the_run_goes_on_once_there_is_room(
    kilobytes, first_seed, tmp_path
):
    disk = tmp_path / "disk"
    disk.mkdir()
    script = f"""
        disk=$1; shift
        mount -t tmpfs -o size={kilobytes}k none "$disk"
        "$@" || echo "status $?"
        mount -o remount,size=50m "$disk"
        "$@" 2>/dev/null
        cp -r "$disk/results" "$disk/.."
    """
    done = with_private_mounts(script, disk, LIFETEST, "replicate", "--dir", disk, *SMALL)
    assert done.returncode == 0, done.stderr
    assert done.stdout in ("status 1\n", "status 2\n")
    assert "No space left on device" in done.stderr
    assert str(disk) in done.stderr
    assert "Traceback" not in done.stderr
    assert_same_results(tmp_path, first_seed)


@pytest.mark.parametrize("place", [".", "results", ".snakemake", "results/lu2009", "results/logs"])
def test_an_unwritable_folder_is_named(place, tmp_path):
    (tmp_path / place).mkdir(parents=True, exist_ok=True)
    script = 'mount --bind -o ro "$1" "$1"; shift; exec "$@"'
    command = [LIFETEST, "replicate", "--dir", tmp_path, *SMALL]
    done = with_private_mounts(script, tmp_path / place, *command)
    assert done.returncode == 2, done.stderr
    message = done.stderr.splitlines()[-1]
    assert str(tmp_path / place) in message
    assert message.endswith(": Read-only file system")
    assert "Traceback" not in done.stderr
