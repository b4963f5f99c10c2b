import importlib
import inspect
import json
import os
import re
import shlex
import shutil
import subprocess
from html import unescape
from pathlib import Path

import pytest
from workflow_runs import CHECKOUT, LIFETEST, replicate

from lifetest.pipeline.origins import config_option, replicate_command
from lifetest.report.pages import render
from lifetest.report.sources import Origins

SCRIPT = '''

# </pre><script>alert("&")</script>
from helpers import (
    first,
    second as imported,
)
\f
assigned = first


@first
def defined(job):
    """Return σ {{ 1 + 1 }}."""
'''


def origin_of(function):
    step = {"rule": "demo_t", "target": "demo_t", "function": function, "rests_on": []}
    origins = Origins({"demo": {"steps": {"t": step}}}, {})
    return origins.of("demo", "t"), list(origins.linked_files.values())


def lines_of(html):
    """Return the text of each line of a source page, by its anchor."""
    code = html.partition("<pre>")[2].partition("</pre>")[0]
    code = re.sub(r'<span class="linenos">.*?</span>', "", code)
    parts = re.split(r'<span id="(L-\d+)">', code)
    texts = (unescape(re.sub("<[^>]*>", "", part)).rstrip("\n") for part in parts[2::2])
    return dict(zip(parts[1::2], texts, strict=True))


def linked_line(report, address):
    page, _, anchor = address.partition("#")
    return lines_of((report / page).read_text())[anchor]


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n")])
@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("defined", "def defined(job):"),
        ("assigned", "assigned = first"),
        ("imported", "    second as imported,"),
    ],
)
def test_a_link_leads_to_the_line_that_defines_the_name(tmp_path, encoding, newline, name, line):
    (tmp_path / "demo.py").write_text(SCRIPT, encoding, newline=newline)
    origin, (file,) = origin_of(f"{tmp_path}/demo.py:{name}")
    html = render("source", run=None, file=file)
    assert lines_of(html)[origin.function.address.partition("#")[2]] == line
    assert list(lines_of(html).values()) == SCRIPT.split("\n")[:-1]
    assert "<script>" not in html
    assert tmp_path.name not in html + origin.function.address


def test_a_function_of_the_package_is_found_where_python_finds_it():
    origin, _ = origin_of("lifetest.papers.lu2009.tables:table02")
    function = importlib.import_module("lifetest.papers.lu2009.tables").table02
    assert origin.function.file == "lifetest/papers/lu2009/tables.py"
    assert origin.function.address.endswith(f"#L-{inspect.getsourcelines(function)[1]}")


def test_a_function_of_another_package_is_named_without_a_link():
    origin, files = origin_of("elsewhere.tables:table01")
    assert (origin.function.name, origin.function.address, files) == ("table01", "", [])


def test_files_of_one_name_get_a_page_each(tmp_path):
    steps = {}
    for name in "ab":
        (tmp_path / name).mkdir()
        (tmp_path / name / "demo.py").write_text(SCRIPT)
        function = f"{tmp_path}/{name}/demo.py:defined"
        steps[name] = {"rule": name, "target": name, "function": function, "rests_on": []}
    origins = Origins({"demo": {"steps": steps}}, {})
    assert origins.of("demo", "a").function.address != origins.of("demo", "b").function.address


def test_the_command_repeats_what_the_run_chose(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    expected = "lifetest replicate --paper wu2011 --seed 7 --scale 0.0123456789 --"
    assert replicate_command(7, 0.0123456789, ["wu2011"]) == expected
    overrides = {"study": {"label": "it's"}, "notebook": {"data": "/home/me/data.csv"}}
    words = shlex.split(config_option("demo", overrides))
    assert words == ["--config", 'demo={"study": {"label": "it\'s"}}']
    assert config_option("demo", None) == ""


def test_every_table_and_figure_links_to_its_function(quick_run):
    results = quick_run / "results"
    linked_pages = set()
    for key in json.loads((results / "provenance.json").read_text())["papers"]:
        page = (results / f"report/{key}.html").read_text()
        links = set(re.findall(r'<a href="(source-[^"]+)"><code>(\w+)</code>', page))
        for address, name in links:
            assert re.match(rf"(def )?{name}\b", linked_line(results / "report", address))
            linked_pages.add(address.partition("#")[0])
        for name, step in json.loads((results / key / "index.json").read_text())["steps"].items():
            if step["kind"] in ("table", "figure"):
                assert step["target"] == f"{key}_{name}"
                assert f" -- {key}_{name}</code>" in page
                assert step["function"].rpartition(":")[2] in {name for _, name in links}
    assert linked_pages == {path.name for path in results.glob("report/source-*")}
    for path in results.glob("report/*.html"):
        assert not re.search(f"{CHECKOUT}/|{quick_run}/", path.read_text()), path.name


@pytest.mark.slow
def test_a_user_s_table_is_rebuilt_by_its_command_and_its_source_stays_current(tmp_path):
    folder = shutil.copytree(CHECKOUT / "tests/format1/d90849d/new", tmp_path / "a paper")
    options = ["--paper", "demo", "--seed", "7", "--scale", "0.02"]
    options += ["--", "--config", "demo={study: {replications: 30000}}"]
    report, table = folder / "results/report", folder / "results/demo/table01.csv"
    replicate(folder, *options)
    step = json.loads((folder / "results/demo/index.json").read_text())["steps"]["table01"]
    assert (step["rule"], step["function"]) == ("demo_table01", "workflow/scripts/demo.py:table01")
    assert [earlier["rule"] for earlier in step["rests_on"]] == ["demo_study"]

    before = table.read_bytes()
    table.unlink()
    (command,) = set(re.findall('class="command">(.*?)<', (report / "demo.html").read_text()))
    path = f"{Path(LIFETEST).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path}
    subprocess.run(unescape(command), shell=True, cwd=folder, env=environment, check=True)
    assert table.read_bytes() == before

    replicate(folder, *options)
    script, written = folder / "workflow/scripts/demo.py", table.stat().st_mtime_ns
    script.write_text(f"# A <b>new</b> comment.\n\n{script.read_text()}")
    replicate(folder, *options)
    assert table.stat().st_mtime_ns == written
    addresses = re.findall(r'href="(source-[^"]+)"', (report / "demo.html").read_text())
    lines = {linked_line(report, address).partition("(")[0] for address in addresses}
    assert lines == {"def table01", "def simulate"}
    (page,) = report.glob("source-*")
    assert lines_of(page.read_text())["L-1"] == "# A <b>new</b> comment."
