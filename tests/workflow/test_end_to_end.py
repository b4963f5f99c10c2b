"""What a quick run of the real workflow leaves behind."""

import itertools
import json
import shutil
from collections import Counter

import pytest
from workflow_runs import CHECKOUT, computed_tables, replicate, rows_of

from lifetest.files.records import write_records

PAPERS = sorted(path.parent.name for path in CHECKOUT.glob("resources/*/findings.yaml"))
NOTEBOOKS = sorted(CHECKOUT.glob("notebooks/*.ipynb"))
CONTRACT = "paper,artifact,keys,quantity,printed,value,se,tolerance,variant,verdict,finding"


@pytest.fixture(scope="module")
def cells(quick_run):
    return rows_of(quick_run / "results/audit/cells.csv")


@pytest.mark.parametrize("paper", PAPERS)
def test_every_published_cell_has_one_verdict(paper, cells):
    expected = []
    for path in sorted(CHECKOUT.glob(f"resources/{paper}/published/*.csv")):
        for row in rows_of(path):
            names = itertools.takewhile(lambda name: name != "quantity", row)
            keys = ";".join(f"{name}={row[name]}" for name in names)
            expected.append((path.stem, keys, row["quantity"], row["printed"]))
    own = [cell for cell in cells if cell["paper"] == paper]
    assert [(c["artifact"], c["keys"], c["quantity"], c["printed"]) for c in own] == expected
    assert ",".join(own[0]).startswith(CONTRACT)
    assert all((cell["verdict"] == "illegible") == (not cell["printed"]) for cell in own)


@pytest.mark.parametrize("paper", PAPERS)
def test_most_legible_cells_are_accounted_for_and_some_are_not(paper, cells):
    verdicts = Counter(cell["verdict"] for cell in cells if cell["paper"] == paper)
    assert 0 < verdicts["differs"] < 0.12 * (verdicts.total() - verdicts["illegible"])


@pytest.mark.parametrize("paper", PAPERS)
def test_computed_tables_have_the_published_keys_and_two_renderings(paper, quick_run):
    for published in CHECKOUT.glob(f"resources/{paper}/published/*.csv"):
        computed = quick_run / "results" / paper / published.name
        keys = published.read_text().partition("quantity")[0]
        assert computed.read_text().startswith(f"{keys}quantity,variant,value,se,se_paper")
        assert r"\toprule" in computed.with_suffix(".tex").read_text()
        assert "| :-- |" in computed.with_suffix(".md").read_text()


@pytest.mark.parametrize("paper", PAPERS)
def test_claims_findings_and_notebook_are_complete(paper, quick_run):
    results = quick_run / "results"
    assert sum(row["paper"] == paper for row in rows_of(results / "audit/claims.csv")) >= 4
    findings = json.loads((results / "audit" / paper / "findings.json").read_text())["findings"]
    assert [f["id"] for f in findings] == [f"{paper}-{i + 1}" for i in range(len(findings))]
    notebook = json.loads((results / paper / "notebook.ipynb").read_text())
    outputs = [output for cell in notebook["cells"] for output in cell.get("outputs", ())]
    assert any("image/png" in output.get("data", ()) for output in outputs)
    assert not [output for output in outputs if output.get("name") == "stderr"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_are_stored_with_parameters_and_without_outputs(path):
    cells = json.loads(path.read_text())["cells"]
    assert sum("parameters" in cell["metadata"].get("tags", ()) for cell in cells) == 1
    assert not any(cell.get("outputs") for cell in cells)


@pytest.mark.slow
def test_neither_published_values_nor_cores_change_a_computed_byte(quick_run, tmp_path):
    shutil.copytree(CHECKOUT / "resources", tmp_path / "resources")
    nonsense = itertools.cycle(["-98765.4321", "text", "87654.321"])
    for path in tmp_path.glob("resources/*/published/*.csv"):
        rows = [row | {"printed": row["printed"] and next(nonsense)} for row in rows_of(path)]
        write_records(path, list(rows[0]), rows)
    replicate(tmp_path, "--quick", "--cores=1")
    assert computed_tables(tmp_path) == computed_tables(quick_run)
    verdicts = {cell["verdict"] for cell in rows_of(tmp_path / "results/audit/cells.csv")}
    assert verdicts == {"differs", "illegible"}
