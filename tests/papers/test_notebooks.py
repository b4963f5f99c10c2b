import ast
import importlib
import json
import re
import shutil
from pathlib import Path
from types import ModuleType

import numpy as np
import papermill
import pytest
import yaml
from scipy import stats
from workflow_runs import replicate

import lifetest
from lifetest.errors import FitError, InputError
from lifetest.methods.ranked_sets.sampling import draw_ranked_hazards
from lifetest.notebook import Audit, display, escape_markdown, parameters
from lifetest.papers.hashem2023 import notebook as hashem2023
from lifetest.papers.lu2009 import notebook as lu2009
from lifetest.studies.selfcheck import notebook as selfcheck

ROOT = Path(__file__).parents[2]
PAPERS = ["lu2009", "chiang2018", "wu2011", "bicer2021", "hashem2023"]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
EARLIER_NOTEBOOKS = sorted(ROOT.glob("tests/format1/*/init/notebooks/*.ipynb"))
STABLE_MODULES = [
    "lifetest.notebook",
    *(f"lifetest.papers.{paper}.notebook" for paper in PAPERS),
    "lifetest.studies.selfcheck.notebook",
]


@pytest.fixture
def paragraphs(monkeypatch):
    shown = []
    monkeypatch.setattr(display, "display", lambda markdown: shown.append(markdown.data))
    return shown


def names_taken_from_lifetest(path):
    """Run a notebook's imports of lifetest, and return each (module, name) that it uses."""
    cells = json.loads(path.read_text())["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    nodes = list(ast.walk(ast.parse("\n".join(code))))
    imported, names = {}, set()
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom) and "lifetest" in ast.unparse(node):
            exec(ast.unparse(node), imported)
            for alias in node.names:
                value = imported[alias.asname or alias.name]
                if not isinstance(value, ModuleType):
                    names.add((node.module, alias.name))
    for node in nodes:
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            owner = imported.get(node.value.id)
            assert owner is None or hasattr(owner, node.attr), ast.unparse(node)
            if isinstance(owner, ModuleType):
                names.add((owner.__name__, node.attr))
    return names


def stable_names(modules):
    return {
        (module, name) for module in modules for name in importlib.import_module(module).__all__
    }


def test_the_notebooks_use_only_stable_names_and_need_them_all():
    used = set().union(*(names_taken_from_lifetest(path) for path in NOTEBOOKS))
    assert used - stable_names(["lifetest"]) == stable_names(STABLE_MODULES)


def test_the_manual_lists_exactly_the_stable_names():
    page = (ROOT / "docs/notebooks.md").read_text()
    listed = set()
    for module, names in re.findall(r"(?m)^\| `(lifetest[\w.]*)` \|(.*)\|$", page):
        listed |= {(module, name) for name in re.findall(r"`(\w+)`", names)}
    assert listed == stable_names(STABLE_MODULES)


@pytest.mark.parametrize("path", EARLIER_NOTEBOOKS, ids=lambda path: path.stem)
def test_an_earlier_release_s_notebook_finds_every_name_that_it_imports(path):
    assert names_taken_from_lifetest(path)


@pytest.mark.parametrize("paper", PAPERS)
def test_the_config_and_its_schema_name_the_notebook_s_parameters(paper):
    declared = papermill.inspect_notebook(str(ROOT / f"notebooks/{paper}.ipynb"))
    schema = yaml.safe_load((ROOT / f"workflow/schemas/{paper}.schema.yaml").read_text())
    config = yaml.safe_load((ROOT / f"config/{paper}.yaml").read_text())["notebook"]
    assert {"folder", *schema["properties"]["notebook"]["properties"]} == set(declared)
    assert {"data", "n", "level", "seed"} <= set(config)
    assert config == {name: eval(declared[name]["default"]) for name in config}


@pytest.mark.parametrize(
    ("data", "n", "message"),
    [
        ("example:fans", None, "Type I, .* needs a test that stopped at a failure"),
        ("example:bearings", None, "nothing is left to predict"),
        ("example:bearings", 5000, "at most 1,000"),
        ("example:lots", 10, "has 4 groups"),
        ({"time": [1, 2, 4], "rank": [1, 2, 4]}, 6, "missed none before"),
        ([3, 3, 3], 6, "two different times"),
        ([0, 1, 2], 6, "times above zero"),
    ],
)
def test_a_test_that_the_method_does_not_fit_is_refused(data, n, message):
    with pytest.raises((InputError, FitError), match=message):
        parameters.require_type_two(lifetest.read_sample(data, n=n), gaps=False, predicting=True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: parameters.start(95, 1), "level must lie between"),
        (lambda: parameters.start("90%", 1), "between 0.5 and 0.999, not '90%'"),
        (
            lambda: parameters.refuse_unknown_parameters(
                ["level = 0.9", "# Parameters\nlevle = 0.8"]
            ),
            "no parameter 'levle'; did you mean 'level'",
        ),
        (lambda: selfcheck.show_table(ROOT / "notebooks", "power"), "no results were found"),
        (lambda: parameters.start(0.05, 1), "level must lie between 0.5"),
        (lambda: parameters.start(0.9, "one"), "seed must be a whole number"),
        (lambda: lu2009.rank_to_predict(8, range(1, 9), 10), "from 9 to 10"),
        (lambda: lu2009.load_sample(7, None, None), "path of a file"),
        (
            lambda: lu2009.load_sample("a.csv", 9, {"time_colum": 1}),
            "did you mean 'time_column'",
        ),
        (lambda: Audit.find("no such folder", "lu2009"), "holds results/"),
        (
            lambda: hashem2023.describe_groups(lifetest.read_sample("example:capacitors")),
            "set size",
        ),
    ],
)
def test_a_bad_parameter_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_audit_shows_the_run_s_findings_and_none_without_a_run(tmp_path, paragraphs):
    absent = Audit.find(tmp_path, "toy")
    absent.summary()
    absent.finding(1, "table01")
    assert [text[:24] for text in paragraphs] == ["This section is left out"]
    findings = {"findings": [{"id": "toy-1", "title": "Low", "lead": "It is 7*.", "text": "More."}]}
    (tmp_path / "findings.json").write_text(json.dumps(findings))
    (tmp_path / "results/toy").mkdir(parents=True)
    index = {"settings": {}, "files": {"findings": "findings.json"}}
    (tmp_path / "results/toy/index.json").write_text(json.dumps(index))
    Audit.find(tmp_path, "toy").finding(1, "a table that this run lacks")
    assert paragraphs[1:] == ["### Low", r"It is 7\*. (Finding toy-1 in the report.)"]


@pytest.mark.parametrize("paper", PAPERS)
def test_a_run_s_notebook_shows_every_finding_and_figure_that_it_names(paper, quick_run):
    """`Audit` passes over what a run lacks, so a renamed result would vanish unnoticed."""
    results = quick_run / "results" / paper
    cell = json.loads((results / "notebook.ipynb").read_text())["cells"][-1]
    steps = json.loads((results / "index.json").read_text())["steps"]
    source = "".join(cell["source"])
    text = "".join("".join(output["data"].get("text/markdown", "")) for output in cell["outputs"])
    named = re.findall(r"audit.finding\((\d+)", source)
    assert named
    assert re.findall(rf"\(Finding {paper}-(\d+) in", text) == named
    without_plots = re.sub(r"(?ms)^audit.plot\(.*?^\)", "", source)
    for name in re.findall(r'"(\w+)"', without_plots):
        assert escape_markdown(steps[name].get("caption", "")) in text


def test_the_default_prior_has_the_first_fit_for_its_means(paragraphs):
    sample = lifetest.read_sample("example:capacitors")
    fit = lifetest.accelerated(sample, ramp_power=1).parameters
    e1, e2, e3 = hashem2023.choose_prior(None, sample, 1, is_example=False)
    assert stats.lomax(e1, scale=1 / e2).mean() == pytest.approx(fit["lambda"])
    assert stats.lomax(e3, scale=1 / fit["lambda"]).mean() == pytest.approx(fit["theta"])
    assert "uses the data twice" in paragraphs[0]
    assert hashem2023.choose_prior("[1.5, 2,3e1]", sample, 1, is_example=False) == [1.5, 2, 30]


def execute(paper, folder, **given):
    """Run plain papermill away from any results, and return all the text that it shows."""
    source, target = ROOT / f"notebooks/{paper}.ipynb", folder / "out.ipynb"
    notebook = papermill.execute_notebook(source, target, given, cwd=folder, progress_bar=False)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert any("image/png" in output.get("data", ()) for output in outputs)
    return "\n".join(output.get("data", {}).get("text/markdown", "") for output in outputs)


def user_file(paper, rng):
    """Return the text of a file that suits the paper, its n, and words that must come of it."""
    if paper == "wu2011":
        lots = {lot: start + np.sort(rng.exponential(5, 12))[:9] for lot, start in LOTS.items()}
        rows = [f"{lot},{time}" for lot, times in lots.items() for time in times]
        return ["lot,hours", *rows], 12, "the best group is late, and the worst is early"
    if paper == "hashem2023":
        lives = 900 * draw_ranked_hazards(4, 2, rng=rng) ** 0.2
        rows = [
            f"{d},{time / d**0.3}"
            for d, group in zip((1, 4), lives, strict=True)
            for time in group[:3]
        ]
        return ["stress,hours", *rows], 4, "ranked set sample of 4"
    times = np.sort(500 * rng.weibull(2, 20))[:14]
    return ["hours", *map(str, times)], 20, "14 failures, 6 censored"


LOTS = {"early": 100, "middle": 150, "late": 200}


@pytest.mark.slow
@pytest.mark.parametrize("paper", PAPERS)
def test_papermill_works_through_a_user_s_file_without_a_run(paper, tmp_path, rng):
    lines, n, expected = user_file(paper, rng)
    (tmp_path / "mine.csv").write_text("\n".join(lines))
    text = execute(paper, tmp_path, data="mine.csv", n=n, level=0.8)
    assert expected in text
    assert "This section is left out" in text
    assert "the paper's example" not in text
    assert "95%" not in text
    assert paper == "chiang2018" or "80%" in text  # its level shows in the output of predict
    if paper == "lu2009":
        limit = float(re.search(r"failure 15 of 20 comes between \S+ and (\S+)\.", text)[1])
        options = {"model": "weibull", "method": "ua", "side": "upper", "level": 0.8}
        same = lifetest.predict(tmp_path / "mine.csv", n=20, rank=15, **options)
        assert limit == pytest.approx(same.predictions[0].upper, rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "message"),
    [({"n": 5}, "n 5 is less than the 10 units"), ({"levle": 0.8}, "this notebook has no param")],
)
def test_papermill_stops_at_a_bad_parameter_without_a_traceback(given, message, tmp_path):
    with pytest.raises(papermill.PapermillExecutionError) as stopped:
        execute("lu2009", tmp_path, **given)
    assert stopped.value.evalue.startswith(message)
    assert len(stopped.value.traceback) == 1


@pytest.mark.slow
def test_the_workflow_passes_the_config_s_parameters_and_keeps_a_failed_notebook(
    quick_run, tmp_path
):
    folder = shutil.copytree(quick_run, tmp_path / "run")
    (folder / "mine.csv").write_text("hours\n12\n30\n41\n77\n95\n")

    def run(n, status):
        setting = f"lu2009={{notebook: {{data: mine.csv, n: {n}, level: 0.8}}}}"
        target = ["lu2009_notebook", "--config", setting]
        return replicate(folder, "--quick", "--", *target, status=status)

    kept = folder / "results/logs/lu2009_notebook.ipynb"
    assert kept.name in run(3, status=1)
    assert "n 3 is less than the 5 units" in kept.read_text()
    run(8, status=0)
    assert "80% confidence failure 6 of 8" in (folder / "results/lu2009/notebook.ipynb").read_text()
    assert not kept.exists()
