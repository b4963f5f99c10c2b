"""`lifetest new`, and a user's own paper in the workflow."""

import shutil

import pytest
from workflow_runs import edit, replicate, rows_of

from lifetest.cli.main import main
from lifetest.montecarlo.outcomes import load_outcomes

SCRIPT = "workflow/scripts/demo2026.py"
PRINT = "resources/demo2026/published/table01.csv"
FINDINGS = """
findings:
  - {id: demo-1, kind: unexplained, title: One bias is far off, text: We cannot explain it.,
     changes_conclusion: false, basis: read}
"""


def run(folder, *targets, status=0):
    return replicate(folder, "--paper", "demo2026", "--scale", "0.2", "--", *targets, status=status)


@pytest.fixture
def folder(tmp_path):
    assert main(["new", "demo2026", "--dir", str(tmp_path / "my study")]) == 0
    return tmp_path / "my study"


def test_a_new_paper_reproduces_its_print(folder):
    assert sum(path.is_file() for path in folder.rglob("*")) <= 6
    run(folder, "demo2026")
    cells = rows_of(folder / "results/audit/demo2026/cells.csv")
    assert [cell["verdict"] for cell in cells] == ["reproduced"] * 8
    assert [(cell["quantity"], cell["printed"]) for cell in cells[:2]] == [
        ("bias", "0.220"),
        ("coverage", "82.0"),
    ]
    # The estimated rate has the bias 1/(n - 1).
    for cell in rows_of(folder / "results/demo2026/table01.csv")[::2]:
        assert abs(float(cell["value"]) - 1 / (int(cell["n"]) - 1)) < 4 * float(cell["se"])


@pytest.mark.parametrize("key", ["lu2009", "audit", "report", "2026", "My paper", "../up", "for"])
def test_a_name_that_cannot_work_is_refused(key, tmp_path, capsys):
    assert main(["new", key, "--dir", str(tmp_path)]) == 2
    assert repr(key) in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_nothing_is_overwritten(folder, capsys):
    shutil.rmtree(folder / "config")
    (folder / SCRIPT).write_text("mine")
    assert main(["new", "demo2026", "--dir", str(folder)]) == 2
    assert "exists already" in capsys.readouterr().err
    assert (folder / SCRIPT).read_text() == "mine"
    assert not (folder / "config").exists()


@pytest.mark.slow
def test_a_rule_file_of_steps_is_sent_to_the_manual(folder):
    (folder / "workflow/rules/demo2026.smk").write_text('paper = plan["demo2026"]\n')
    assert "docs/upgrading.md" in run(folder, status=2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "status", "words"),
    [
        ('design["n"]', 'design["m"]', 1, [f"{SCRIPT}, line 14, in simulate", "KeyError: 'm'"]),
        ("mean(axis=1)", "mean(axis=7)", 1, [f"{SCRIPT}, line 16, in simulate", "AxisError"]),
        ("import numpy as np", "import numpi", 1, [f"{SCRIPT}, line 7", "No module named"]),
        ("def table01(job):", "def table01(job)", 2, [f"{SCRIPT}, line 22: expected ':'"]),
        ("def table01", "def table1", 1, ["defines no function 'table01'"]),
        ("Tally.of(1 / mean - 1)", "1 / mean - 1", 1, ["must return {name: Tally.of(values)"]),
        ("rng.standard_exp", "np.random.standard_exp", 1, ["drew nothing from its argument rng"]),
        ('rows=["n"]', 'rows=["size"]', 1, ["the layout names 'size'"]),
        ("tally.mean", "tally", 1, [f"{SCRIPT}, line 22", "value of 'bias' is a Tally"]),
    ],
)
def test_a_mistake_is_shown_with_its_place(old, new, status, words, folder):
    edit(folder / SCRIPT, old, new)
    said = run(folder, "demo2026_table01", status=status)
    assert all(word in said for word in words), said
    assert "Traceback" not in said


@pytest.mark.slow
def test_a_wrong_print_and_a_finding_reach_the_report_without_simulating_again(folder):
    run(folder, "demo2026")
    edit(folder / PRINT, "0.220", "0.520")
    (folder / "resources/demo2026/findings.yaml").write_text(FINDINGS)
    assert "demo2026_study" not in run(folder, "--dry-run")
    run(folder)
    assert rows_of(folder / "results/audit/cells.csv")[0]["verdict"] == "differs"
    assert "One bias is far off" in (folder / "results/report/demo2026.html").read_text()
    front_page = (folder / "results/report/index.html").read_text()
    assert "model-transcribed" not in front_page
    assert "Partial run" not in front_page


def test_the_first_manual_s_imports_still_work():
    from lifetest.artifacts.inputs import Inputs
    from lifetest.artifacts.tables.cells import Cell, Layout, Table
    from lifetest.audit.claims import Claim, decide
    from lifetest.errors import InputError
    from lifetest.montecarlo.tally import Tally

    tally = Tally.of([0.4, 0.6])
    cell = Cell({"n": 2}, "mean", tally.mean, "stated", tally.se, tally.se_at(100))
    assert Table(Layout(["n"], ["quantity"], "Table 1"), [cell]).cells[0].se == pytest.approx(0.1)
    assert Claim("Below 1.", decide([(1 - cell.value, cell.se)]), "Table 1").verdict == "holds"
    with pytest.raises(InputError, match=r"index\.json is missing"):
        Inputs.of_run("nowhere", "toy2026")


LATE_TABLE = """
use rule _table as demo2026_table02 with:
    input: EPOCH, rules.demo2026_study.output
    output: table("results/demo2026/table02")
    log: "results/logs/demo2026_table02.log"
    params: function=code("workflow/scripts/demo2026.py:table01"), settings=settings("demo2026")

use rule _table as demo2026_summary with:
    input: EPOCH, results_of("demo2026")
    output: table("results/audit/demo2026/overview")
    log: "results/logs/demo2026_summary.log"
    params: function=code("workflow/scripts/demo2026.py:table01"), settings=settings("demo2026")
"""


@pytest.mark.slow
def test_a_rule_at_the_end_of_the_file_reaches_the_audit_and_the_report(folder):
    with (folder / "workflow/rules/demo2026.smk").open("a") as rules:
        rules.write(LATE_TABLE)
    shutil.copy(folder / PRINT, (folder / PRINT).with_stem("table02"))
    run(folder)
    tables = rows_of(folder / "results/audit/tables.csv")
    assert [row["artifact"] for row in tables] == ["table01", "table02"]
    assert "table02" in (folder / "results/report/demo2026.html").read_text()


ORDINARY_RULES = """
rule demo2026_scratch:
    input: EPOCH
    output: temp("results/demo2026/scratch.txt"), result("results/demo2026/kept.txt")
    shell: "touch {output}"

use rule _table as demo2026_family with:
    input: EPOCH, rules.demo2026_study.output, "results/demo2026/scratch.txt"
    output: table("results/demo2026/family{k}")
    log: "results/logs/demo2026_family{k}.log"
    params: function=code("workflow/scripts/demo2026.py:table01"), settings=settings("demo2026")
"""


@pytest.mark.slow
def test_shell_rules_temporary_files_and_wildcards_are_made_once(folder):
    with (folder / "workflow/rules/demo2026.smk").open("a") as rules:
        rules.write(ORDINARY_RULES)
    targets = ("demo2026", "results/demo2026/family1.csv")
    assert "earlier run" not in run(folder, *targets)
    assert "Nothing to be done" in run(folder, *targets)


@pytest.mark.slow
def test_a_rule_without_epoch_is_refused(folder):
    edit(folder / "workflow/rules/demo2026.smk", "EPOCH,\n        rules.", "rules.")
    assert "rule demo2026_table01: add EPOCH to its inputs" in run(folder, status=2)


@pytest.mark.slow
def test_a_config_may_hold_a_date_and_thousands_of_designs(folder):
    designs = "".join(f"    - {{n: 5, label: {'x' * 40}{i}}}\n" for i in range(3000))
    study = f"study:\n  begun: 2024-05-01\n  replications: 100\n  designs:\n{designs}"
    (folder / "config/demo2026.yaml").write_text(study)
    run(folder, "demo2026_study")
    assert len(rows_of(folder / "results/demo2026/simulations/study.csv")) == 3000


@pytest.mark.slow
def test_the_parts_of_a_simulation_do_not_grow_with_the_scale(folder):
    edit(folder / SCRIPT, "1 / mean - 1)", "1 / mean - 1, keep=True)")
    sizes, kept = [], []
    for scale in ("1", "8"):
        replicate(
            folder, "--paper", "demo2026", "--scale", scale, "--", "demo2026_study", "--notemp"
        )
        simulations = folder / "results/demo2026/simulations"
        sizes.append(sum(path.stat().st_size for path in simulations.glob("*.part*")))
        kept.append(load_outcomes(simulations / "study.tallies")[0]["bias"].kept.tolist())
    assert sizes[1] <= sizes[0]
    assert len(kept[0]) == 2000
    assert kept[0] == kept[1]
