"""A run that is large enough to preload its jobs' code: the same files, and nothing left behind."""

import os
import signal
import sys

import psutil
import pytest
from live_runs import has_ended, replicating, wait_until
from workflow_runs import computed_tables, replicate

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its jobs"),
]

ONE_PAPER = ("--quick", "--paper", "lu2009", "--cores", "2", "--", "lu2009_index")


def test_jobs_that_start_afresh_write_the_same_bytes(quick_run, tmp_path):
    def results(folder):
        endings = (".csv", ".tex", ".png", ".pdf", ".npy", ".tallies")
        paths = (path for path in folder.glob("results/**/*") if path.suffix in endings)
        return {str(path.relative_to(folder)): path.read_bytes() for path in paths}

    replicate(tmp_path, "--quick", env=os.environ | {"LIFETEST_PRELOAD": "0"})
    assert not (tmp_path / "results/logs/preloaded.log").exists()
    assert (quick_run / "results/logs/preloaded.log").read_text() == ""
    forked, afresh = results(quick_run), results(tmp_path)
    assert len(forked) > 500
    assert [name for name in forked | afresh if forked.get(name) != afresh.get(name)] == []


@pytest.mark.parametrize(
    ("name", "whom"),
    [("SIGKILL", "all"), ("SIGKILL", "main"), ("SIGINT", "all"), ("SIGTERM", "main")],
)
def test_no_process_outlives_a_stopped_run_and_the_same_command_finishes_it(
    name, whom, quick_run, tmp_path
):
    def server_and_fork():
        found = [p for p in run.descendants() if "lifetest.jobs.preloaded" in command_of(p)]
        return found if len(found) > 1 else None

    with replicating(tmp_path, *ONE_PAPER) as run:
        processes = run.wait_for(server_and_fork, "a forked job")
        send = run.signal_group if whom == "all" else run.process.send_signal
        send(signal.Signals[name])
        assert run.status() == (-signal.SIGKILL if name == "SIGKILL" else 130), run.said
        assert "Traceback" not in run.said
        wait_until(lambda: all(map(has_ended, processes)), "them to end")
    replicate(tmp_path, *ONE_PAPER)
    assert computed_tables(tmp_path).items() < computed_tables(quick_run).items()
    assert not list(tmp_path.rglob("*.partial"))


def command_of(process):
    try:
        return process.cmdline()
    except psutil.Error:  # it has just ended
        return []
