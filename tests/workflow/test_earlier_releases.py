"""A folder that an earlier release wrote runs on unchanged."""

import json
import re
import shutil

import pytest
from workflow_runs import CHECKOUT, replicate, rows_of

FORMAT_1 = CHECKOUT / "tests/format1"


@pytest.fixture(params=["f0776f9", "d90849d"])
def stored(request):
    return FORMAT_1 / request.param / "init"


@pytest.fixture
def folder(stored, tmp_path):
    others = shutil.ignore_patterns("findings", "resources.txt")
    shutil.copytree(stored, tmp_path, ignore=others, dirs_exist_ok=True)
    for name in (stored / "resources.txt").read_text().split():
        (tmp_path / "resources" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(CHECKOUT / "resources" / name, tmp_path / "resources" / name)
    for path in stored.glob("findings/*.yaml"):
        shutil.copy(path, tmp_path / "resources" / path.stem / "findings.yaml")
    return tmp_path


def test_its_settings_are_accepted_for_every_target(folder):
    assert "coverage_fit" in replicate(folder, "--", "--dry-run", "all", "evidence", "coverage")


@pytest.mark.slow
def test_its_results_are_made_again_and_its_findings_fill(stored, folder):
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    for name in ("lu2009/example1.csv", ".recipes/lu2009_example1/claim"):
        (folder / "results" / name).parent.mkdir(parents=True)
        (folder / "results" / name).write_text("from an earlier release")
    replicate(folder, "--quick")
    assert all(path.read_bytes() == content for path, content in before.items())
    assert rows_of(folder / "results/lu2009/example1.csv")
    assert not (folder / "results/.recipes").exists()
    for path in stored.glob("findings/*.yaml"):
        text = (folder / "results/audit" / path.stem / "findings.json").read_text()
        assert len(json.loads(text)["findings"]) == path.read_text().count("\n  - id: ")
        assert not re.search(r"\{[a-z]\w*[:}]|not available in this run", text)
    assert len(rows_of(folder / "results/audit/cells.csv")) == 13_102


@pytest.mark.slow
def test_a_paper_of_one_s_own_runs_and_is_then_up_to_date(tmp_path):
    folder = shutil.copytree(FORMAT_1 / "d90849d/new", tmp_path / "study")
    replicate(folder, "--paper", "demo", "--quick")
    (table,) = rows_of(folder / "results/audit/tables.csv")
    assert (table["paper"], table["verdict"]) == ("demo", "reproduced")
    assert "Nothing to be done" in replicate(folder, "--paper", "demo", "--quick")
