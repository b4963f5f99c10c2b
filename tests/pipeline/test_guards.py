"""The lock, the checksums and the guards on a job, without Snakemake."""

import os
from pathlib import Path

import pytest

from lifetest.errors import InputError
from lifetest.jobs.execution import execute
from lifetest.pipeline.checksums import EPOCH, date_back_replaced
from lifetest.pipeline.lock import inherited_fingerprint, take_lock
from lifetest.pipeline.params import code, job
from lifetest.storage.atomic import guarded, replacing, write_text

OUTPUT = Path("results/toy/calculations/sum.npz")
DATA = Path("resources/toy/data/values.csv")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.syspath_prepend(tmp_path)  # so that a job's addition to the path is undone
    Path("results").mkdir()
    write_text(DATA, "x\n1\n")
    write_text(Path("toy.py"), "def total(job):\n    return {'rows': len(job.files)}\n")


def calculate(*inputs, kind="calculation", output=OUTPUT, status=0):
    params = map(str, (job(kind), code("toy.py:total")))
    files = ["--input", *map(str, inputs), "--output", str(output), "--log", "toy.log"]
    assert execute([*params, *files]) == status


def is_outdated():
    date_back_replaced([OUTPUT])
    return OUTPUT.stat().st_mtime < EPOCH.stat().st_mtime


def test_a_result_stays_current_whatever_its_date():
    calculate(DATA)
    OUTPUT.touch()
    assert not is_outdated()


@pytest.mark.parametrize("replaced", [OUTPUT, DATA], ids=["result", "data"])
def test_a_file_replaced_under_its_old_date_outdates_the_result(replaced):
    calculate(DATA)
    before = replaced.stat()
    replaced.write_bytes(replaced.read_bytes()[::-1])
    os.utime(replaced, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert is_outdated()


def test_a_result_that_no_job_wrote_here_is_outdated():
    write_text(OUTPUT, "copied in")
    assert is_outdated()


@pytest.mark.parametrize(
    "name", ["resources/toy/published/table01.csv", "results/audit/toy/cells.csv", "findings.yaml"]
)
def test_a_rule_that_computes_cannot_read_the_audit_s_side(name, capsys):
    write_text(Path(name), "printed\n1\n")
    claims = {"kind": "claims", "output": Path("results/audit/toy/claims.csv")}
    for rule in ({}, claims):
        calculate(name, **rule, status=1)
        assert f"may not read the audit's side: {name}" in capsys.readouterr().err
    calculate(name, output=Path("results/audit/toy/evidence.npz"))


def test_the_lock_admits_one_run_at_a_time():
    lock = take_lock("first")
    with pytest.raises(InputError, match=f"process {os.getpid()} on"):
        take_lock("second")
    assert inherited_fingerprint() == "first"
    os.close(lock)
    os.close(take_lock("second"))
    assert inherited_fingerprint() == "second"


def test_a_file_begun_for_one_run_is_kept_out_once_another_has_started():
    def write_while_another_run_starts():
        with guarded(lambda *_: inherited_fingerprint()), replacing(OUTPUT) as partial:
            partial.write_text("old")
            os.close(take_lock("second"))
            os.environ.update(inherited)

    os.close(take_lock("first"))
    inherited = dict(os.environ)
    with pytest.raises(InputError, match="a later run has taken over"):
        write_while_another_run_starts()
    assert not list(OUTPUT.parent.iterdir())


def test_a_user_s_function_changes_with_the_module_beside_it_and_not_with_a_comment():
    def param(folder, helper):
        write_text(Path(folder, "paper.py"), "from helper import RATE\n")
        write_text(Path(folder, "helper.py"), helper)
        os.chdir(folder)
        from lifetest import sources

        sources.code_hash.cache_clear()
        sources._summary.cache_clear()
        found = repr(code("paper.py:simulate"))
        os.chdir("..")
        return found

    assert param("a", "RATE = 1\n") == param("b", "RATE = 1  # noted\n") != param("c", "RATE = 2\n")
