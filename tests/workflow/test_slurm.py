"""The workflow on real Slurm. These tests fail, and do not skip, where Slurm is missing."""

import json
import shutil
import signal
import subprocess
import sys

import pytest
from live_runs import started, wait_until
from slurm_cluster import NODES, two_nodes
from workflow_runs import CHECKOUT, LIFETEST, computed_tables

# One simulation of two parts, each some seconds long.
TARGET = "lu2009_tableA1"
ONE_TABLE = ("--paper", "lu2009", "--scale", "0.6", "--", TARGET)

pytestmark = pytest.mark.slurm


@pytest.fixture
def cluster():
    with two_nodes() as running:
        yield running


def replicate(cluster, folder, *arguments):
    return [*cluster.prefix, LIFETEST, "replicate", "--dir", folder, *arguments]


def succeed(command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr


def csv_files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.csv")}


def half_written(folder, part):
    return list(folder.glob(f"results/lu2009/simulations/.percentiles.part{part}.*.partial"))


def test_the_whole_pipeline_gives_the_bytes_of_a_local_run(cluster, tmp_path):
    local, remote = tmp_path / "local", tmp_path / "on slurm"
    succeed(replicate(cluster, local, "--quick"))
    assert not cluster.jobs()
    said = succeed(replicate(cluster, remote, "--quick", "--profile", "slurm"))

    assert len(csv_files(local)) > 100
    assert csv_files(remote) == csv_files(local)
    assert (remote / "results/report/index.html").is_file()
    assert "Use as printed" in said

    hosts = {
        path.name: json.loads(path.read_text())["host"]
        for path in remote.glob("results/logs/*.usage.json")
    }
    assert {host for name, host in hosts.items() if ".part" in name} == set(NODES)
    assert {job["state"] for job in cluster.jobs()} == {"COMPLETED"}
    assert len(cluster.jobs()) == sum(host in NODES for host in hosts.values()) < len(hosts) / 3
    assert "Nothing to be done" in succeed(replicate(cluster, remote, "--quick"))


def test_under_plain_snakemake_a_job_cancelled_halfway_is_retried(cluster, tmp_path):
    local, remote = tmp_path / "local", tmp_path / "remote"
    succeed(replicate(cluster, local, *ONE_TABLE))
    command = [
        *(*cluster.prefix, sys.executable, "-m", "snakemake", TARGET),
        *("--snakefile", CHECKOUT / "Snakefile", "--directory", remote),
        *("--profile", CHECKOUT / "workflow/profiles/slurm"),
        *("--default-resources", "slurm_partition=other"),
        *("--config", "scale=0.6", "papers=[lu2009]"),
    ]
    with started(command) as run:
        run.wait_for(lambda: half_written(remote, part=0), "the job to be under way")
        (victim,) = (job for job in cluster.jobs() if job["comment"].endswith("wildcards_0"))
        cluster.ask("scancel", victim["id"])
        assert run.status() == 0, run.said
        assert "CANCELLED" in run.said
    assert sorted(job["state"] for job in cluster.jobs()) == ["CANCELLED", "COMPLETED", "COMPLETED"]
    assert {job["partition"] for job in cluster.jobs()} == {"other"}
    assert computed_tables(remote) == computed_tables(local) != {}
    assert not list(remote.rglob("*.partial"))


def test_queued_jobs_of_a_killed_run_leave_the_next_run_s_results_alone(cluster, tmp_path):
    cluster.ask("scontrol", "update", "partition=main", "state=down")
    with started(replicate(cluster, tmp_path, "--profile", "slurm", *ONE_TABLE)) as run:
        run.wait_for(lambda: len(cluster.jobs()) == 2, "both jobs to be queued")
    succeed(replicate(cluster, tmp_path, "--seed", "2", *ONE_TABLE, "--notemp"))
    expected = shutil.copytree(tmp_path / "results/lu2009/simulations", tmp_path / "expected")
    cluster.ask("scontrol", "update", "partition=main", "state=up")
    wait_until(lambda: {job["state"] for job in cluster.jobs()} == {"FAILED"}, "the jobs to fail")
    assert len(list(expected.iterdir())) == 4
    for path in expected.iterdir():
        assert (
            tmp_path / "results/lu2009/simulations" / path.name
        ).read_bytes() == path.read_bytes()


def test_ctrl_c_cancels_the_jobs(cluster, tmp_path):
    with started(replicate(cluster, tmp_path, "--profile", "slurm", *ONE_TABLE)) as run:
        run.wait_for(lambda: half_written(tmp_path, part=0), "a job to be under way")
        run.signal_group(signal.SIGINT)
        assert run.status() == 130, run.said
    wait_until(lambda: not cluster.ask("squeue", "-h"), "the queue to empty")
    assert {job["state"] for job in cluster.jobs()} == {"CANCELLED"}


def test_ctrl_c_during_submission_leaves_nothing_in_the_queue(cluster, tmp_path):
    cluster.ask("scontrol", "update", "partition=main", "state=down")
    with started(replicate(cluster, tmp_path, "--profile", "slurm", "--scale", "100")) as run:
        run.wait_for(lambda: len(cluster.jobs()) >= 3, "the first jobs to be queued")
        run.signal_group(signal.SIGINT)
        assert run.status() == 130, run.said
        assert "Traceback" not in run.said
    assert not cluster.ask("squeue", "-h")
    assert len(cluster.jobs()) < 200  # the rest were never submitted


def test_a_pre_empted_job_is_retried(cluster, tmp_path):
    with started(replicate(cluster, tmp_path, "--profile", "slurm", *ONE_TABLE)) as run:
        run.wait_for(lambda: half_written(tmp_path, part=0), "a job to be under way")
        cluster.ask(
            "sbatch", "-p", "urgent", "-N2", "-n4", "--mem=100", "-o", "/dev/null", "--wrap=true"
        )
        assert run.status() == 0, run.said
        assert "PREEMPTED" in run.said
    assert "lu2009/tableA1.csv" in computed_tables(tmp_path)


def test_jobs_that_slurm_has_forgotten_count_as_they_ended(tmp_path):
    def queued():
        return [job["id"] for job in cluster.jobs()]

    with two_nodes(remembered=2) as cluster:
        cluster.ask("scontrol", "update", "partition=main", "state=down")
        with started(replicate(cluster, tmp_path, "--profile", "slurm", *ONE_TABLE)) as run:
            run.wait_for(lambda: run.said and len(queued()) == 2, "both jobs to be queued")
            run.wait_for(lambda: submissions(tmp_path) == 2, "Snakemake to know of both")
            run.signal_group(signal.SIGSTOP)  # so that it sees neither job end
            cluster.ask("scancel", queued()[0])
            cluster.ask("scontrol", "update", "partition=main", "state=up")
            wait_until(lambda: not queued(), "Slurm to forget both")
            run.signal_group(signal.SIGCONT)
            assert run.status() == 0, run.said
            assert run.said.count("lost from the queue") == 1
    assert submissions(tmp_path) == 3
    assert "lu2009/tableA1.csv" in computed_tables(tmp_path)


def submissions(folder):
    logs = folder.glob(".snakemake/log/*.log")
    return sum(log.read_text().count("has been submitted") for log in logs)


def test_the_slurm_plugin_s_flags_reach_sbatch(cluster, tmp_path):
    flag = "--slurm-jobname-prefix=mine"
    succeed(replicate(cluster, tmp_path, "--profile", "slurm", *ONE_TABLE, flag))
    assert cluster.ask("squeue", "-h", "-t", "all", "-o", "%j").startswith("mine_")
