"""`./run`, with stand-ins for Python and the installers."""

import os
import shutil
import subprocess

import pytest
from workflow_runs import CHECKOUT

# Records each call, fails when $FAILS matches it, and makes a venv out of copies of itself.
STAND_IN = """#!/bin/sh
call="$(basename "$0") $*"
echo "$call" >>"$CALLS"
[ "$1" != -V ] || echo "Python 3.8.10"
case "$call" in ${FAILS:-nothing}) echo "the stand-in refuses" >&2; exit 1 ;; esac
if [ "$2" = venv ]; then
    rm -rf "$4"; mkdir -p "$4/bin"
    for name in python uv lifetest; do cp "$0" "$4/bin/$name"; done
fi
"""
TOOLS = ("basename", "cat", "cksum", "cp", "dirname", "mkdir", "rm", "tee")


class Checkout:
    def __init__(self, folder):
        self.root, self.bin, self.record = folder / "a checkout", folder / "bin", folder / "calls"
        self.root.mkdir()
        self.bin.mkdir()
        for name in ("run", "requirements.lock", "pyproject.toml"):
            shutil.copy(CHECKOUT / name, self.root)
        for tool in TOOLS:
            (self.bin / tool).symlink_to(shutil.which(tool))
        self.provide("python3")

    def provide(self, name):
        (self.bin / name).write_text(STAND_IN)
        (self.bin / name).chmod(0o755)

    def run(self, *arguments, status=0, **variables):
        self.record.write_text("")
        environment = {"PATH": str(self.bin), "CALLS": str(self.record), **variables}
        command = [self.root / "run", *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stderr

    @property
    def calls(self):
        return self.record.read_text().splitlines()

    @property
    def installed(self):
        return [call.rpartition(" ")[2] for call in self.calls if "--editable" in call]


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_it_installs_once_and_passes_its_arguments_on(checkout):
    checkout.run("--quick")
    assert checkout.installed == ["."]
    checkout.run("--paper", "lu2009")
    assert checkout.calls == ["lifetest replicate --paper lu2009"]


def test_setup_only_installs_and_an_extra_keeps_the_environment(checkout):
    checkout.run("setup")
    assert not [call for call in checkout.calls if call.startswith("lifetest")]
    checkout.run("setup", "lab")
    assert checkout.installed == [".[lab]"]
    assert not [call for call in checkout.calls if "-m venv" in call]
    assert "no extra 'labs'" in checkout.run("setup", "labs", status=1)


def test_a_changed_lock_file_or_a_moved_checkout_is_installed_again(checkout):
    checkout.run("setup")
    with (checkout.root / "requirements.lock").open("a") as lock:
        lock.write("another==1\n")
    checkout.run("setup")
    assert checkout.installed == ["."]
    checkout.root = checkout.root.rename(checkout.root.with_name("moved"))
    checkout.run("setup")
    assert f"python3 -m venv --clear {checkout.root}/.venv" in checkout.calls


@pytest.mark.parametrize(
    ("variables", "advice"),
    [
        ({"FAILS": "python3 -c*"}, "needs Python 3.11 or newer, and 'python3' is Python 3.8.10"),
        ({"PYTHON": "python9"}, "'python9' is missing"),
        ({"FAILS": "*-m venv*"}, "install the python3-venv package"),
        ({"FAILS": "*pip install*"}, "Check the network"),
        ({"FAILS": "*--editable*"}, "Check the network"),
        ({"FAILS": "*--editable*"}, "Install a C compiler"),
    ],
)
def test_a_failed_set_up_says_what_to_do_and_the_next_one_recovers(variables, advice, checkout):
    assert advice in checkout.run(status=1, **variables)
    assert not [call for call in checkout.calls if call.startswith("lifetest")]
    checkout.run()
    assert checkout.installed == ["."]
    assert checkout.calls[-1].startswith("lifetest replicate")


def test_pip_steps_in_where_uv_fails(checkout):
    checkout.run("setup", FAILS="uv *")
    assert checkout.calls[-1].startswith("python -m pip install")
    assert checkout.installed == [".", "."]


@pytest.mark.parametrize("option", [("--profile", "slurm"), ("--profile=slurm",)])
def test_the_slurm_extra_is_installed_only_where_there_is_slurm(option, checkout):
    assert "Slurm is not available" in checkout.run(*option, status=2)
    assert not checkout.calls
    assert not os.path.lexists(checkout.root / ".venv")
    checkout.provide("sbatch")
    checkout.run(*option)
    assert checkout.installed == [".[slurm]"]


def test_only_the_slurm_tests_install_the_slurm_extra(checkout):
    checkout.run("test", "-m", "not slurm")
    assert checkout.installed == [".[test]"]
    checkout.run("test", "-m", "slurm")
    assert checkout.installed == [".[slurm]"]
    assert checkout.calls[-1] == "python -m pytest -m slurm"
