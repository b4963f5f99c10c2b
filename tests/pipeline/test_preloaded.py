"""Jobs that are handed to the preloaded process, and notebooks in a forked kernel."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import nbformat
import psutil
import pytest
from live_runs import has_ended, wait_until

from lifetest.jobs import hand_over
from lifetest.pipeline.machine import socket_folder
from lifetest.pipeline.params import job

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its jobs")

KINDS = """
import os, signal, sys, time
from lifetest.errors import InputError

def run(job):
    what = job.params["arguments"]["what"]
    print("parent", os.getppid(), "seen", os.environ.get("SEEN"), "left", hasattr(sys, "left"))
    sys.left = True
    if what == "refuse":
        raise InputError("not so")
    if what == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    time.sleep(600 * (what == "wait") / (what != "divide"))
"""


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    Path("kinds.py").write_text(KINDS)
    with socket_folder() as short:
        address = Path(short, "jobs")
        monkeypatch.setenv("LIFETEST_SOCKET", f"{sys.executable}\n{address}")
        command = [sys.executable, "-m", "lifetest.jobs.preloaded", address, "kinds"]
        with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
            wait_until(address.exists, "the socket")
            yield process
        assert process.returncode in (0, -signal.SIGKILL)


def command(*params, inputs=(), output="results/toy/out"):
    files = ["--input", *inputs, "--output", output, "--log", "toy.log"]
    return [sys.executable, "-P", "-S", hand_over.__file__, *map(str, params), *files]


def toy(what, *more):
    return command('job=["kinds"]', {"what": what}, *more)


def done(words, **variables):
    return subprocess.run(words, env=os.environ | variables, capture_output=True, text=True)


def test_each_job_is_a_new_fork_with_the_command_s_log_and_variables(server):
    for seen in "ab":
        found = done(toy("return"), SEEN=seen)
        assert found.returncode == 0
        assert found.stdout == f"parent {server.pid} seen {seen} left False\n"
    assert json.loads(Path("toy.usage.json").read_text())["peak_mb"] > 0


@pytest.mark.parametrize(
    ("what", "said"),
    [("refuse", "error: not so"), ("divide", "ZeroDivisionError"), ("die", "job was killed")],
)
def test_a_failure_is_the_command_s_and_spares_the_next_job(what, said, server):
    found = done(toy(what))
    assert found.returncode == 1
    assert said in found.stderr
    assert f"parent {server.pid}" in done(toy("return")).stdout


def test_a_job_ends_with_its_command(server):
    with subprocess.Popen(toy("wait")) as waiting:
        (fork,) = wait_until(psutil.Process(server.pid).children, "the job")
        waiting.kill()
    wait_until(lambda: has_ended(fork), "the job to end")


def test_no_job_is_lost_with_the_preloaded_process(server):
    with subprocess.Popen(toy("wait")) as running:
        (fork,) = wait_until(psutil.Process(server.pid).children, "the job")
        server.send_signal(signal.SIGSTOP)
        with subprocess.Popen(toy("return"), stdout=subprocess.PIPE, text=True) as queued:
            wait_until(lambda: psutil.Process(queued.pid).net_connections("unix"), "its socket")
            server.kill()
            assert queued.stdout.read().startswith(f"parent {os.getpid()} ")
        assert queued.returncode == 0
        assert not has_ended(fork)
        running.kill()


def test_a_command_does_its_own_job_where_a_fork_will_not_serve(server):
    address = os.environ["LIFETEST_SOCKET"].partition("\n")[2]
    others = [
        done(toy("return", 'function=["mine.py:table"]')),
        done(toy("return"), LIFETEST_SOCKET=f"/another/python\n{address}"),
        done(toy("return"), LIFETEST_SOCKET=f"{sys.executable}\n{address}.gone"),
    ]
    assert {found.stdout for found in others} == {f"parent {os.getpid()} seen None left False\n"}


def notebook_job(*sources):
    cells = [nbformat.v4.new_code_cell(source) for source in ("folder = ''", *sources)]
    cells[0].metadata["tags"] = ["parameters"]
    metadata = {"kernelspec": {"name": "python3", "display_name": "", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), "toy.ipynb")
    return command(job("notebook"), inputs=["toy.ipynb"], output="results/toy/notebook.ipynb")


@pytest.mark.slow
def test_a_forked_kernel_acts_as_a_new_one_even_under_a_long_tmpdir(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("HEIGHTS = [1, 3, 2]\n")
    (long := tmp_path / ("x" * 120)).mkdir()
    words = notebook_job(
        "note = open('note.txt', 'w'); note.write('left open')",
        "import mine, matplotlib.pyplot as plt\nplt.plot(mine.HEIGHTS);",
    )
    loaded = "import matplotlib.figure, runpy; runpy.run_module('lifetest.jobs', None, '__main__')"
    found = done([sys.executable, "-P", "-c", loaded, *words[4:]], TMPDIR=str(long))
    assert found.returncode == 0, found.stderr
    assert Path("note.txt").read_text() == "left open"
    (output,) = nbformat.read("results/toy/notebook.ipynb", 4).cells[-1].outputs
    assert "image/png" in output.data


@pytest.mark.slow
def test_a_kernel_that_dies_fails_its_job(server):
    found = done(notebook_job("import os; os._exit(3)"))
    assert found.returncode == 1
    assert "error: toy.ipynb: the kernel died" in found.stderr
    assert not Path("results/toy/notebook.ipynb").exists()
