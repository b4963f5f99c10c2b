import re
from html import unescape

import pytest

from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.report.content import AuditedTable, Paper, UnauditedTable
from lifetest.report.glossary import Glossary
from lifetest.report.markdown_pages import formula, manual_page
from lifetest.report.pages import render

RUN = {"papers": ["p"], "papers_left_out": [], "scale": 1, "seed": 1}
FINDING = {"id": "p-1", "title": "A title", "caution": "The data lack <b>one</b> value."}
FINDING |= {"changes_conclusion": False}


def graded(name, grade, **columns):
    row = {"grade": grade, "exceptions": "", "caution": "", "borderline": "", "margins": ""}
    return AuditedTable(name, Layout([], [], name, labels={"mse": "MSE"}), [], [], row | columns)


def unaudited(name, copied):
    layout = Layout(["i"], ["quantity"], name, copied=copied)
    return UnauditedTable(name, Table(layout, [Cell({"i": 1}, "hours", 3.0)]), {})


def front_page(*tables, run=RUN, **content):
    paper = Paper("p", {"findings": [FINDING]}, tables, **content)
    return render("front", run=run, page="index", papers=[paper], links={})


def words_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def test_the_front_page_names_tables_under_their_grades_with_their_marks():
    page = front_page(
        graded("example1", "use"),
        graded("table02", "use", caution="p-1"),
        graded("table03", "use-ours", borderline="use-except"),
    )
    assert [words_of(cell) for cell in re.findall("<td.*?</td>", page, re.DOTALL)] == [
        "Use as printed 2 ⚠\ufe0e Example 1",
        "",
        "Use our table 3 †",
        "",
    ]
    assert "Table 2 : The data lack <b>one</b> value." in words_of(page)
    assert "Borderline" in page
    assert "Borderline" not in front_page(graded("table01", "use"))


def test_only_a_numbered_table_of_inputs_is_said_to_list_data():
    tables = [unaudited("table05", ["hours"]), unaudited("table06", [])]
    page = front_page(unaudited_tables=[*tables, unaudited("table05_slips", ["hours"])])
    assert re.findall(r'href="p\.html#(\w+)"', page) == ["table05"]


@pytest.mark.parametrize(
    ("columns", "sentence"),
    [
        ({"in_print": "yes", "borderline": "0"}, "It is true of the paper’s own tables."),
        ({"in_print": "no"}, "It is not true of the paper’s own tables."),
        ({}, "It is not decided on the paper’s own tables."),
        ({"borderline": "1"}, "another seed could change the verdict."),
    ],
)
def test_a_failing_claim_says_whether_it_is_true_of_the_print(columns, sentence):
    claims = [{"claim": "Sound.", "verdict": "holds"}, {"claim": "Unsound.", "verdict": "fails"}]
    page = front_page(claims=[claim | columns for claim in claims])
    (item,) = re.findall("<li>.*?</li>", page, re.DOTALL)
    assert 'href="p.html#claim-2"' in item
    assert words_of(item).endswith(sentence)


@pytest.mark.parametrize(("scale", "is_quick"), [(0.1, True), (1, False)])
def test_a_quick_run_says_that_it_is_one(scale, is_quick):
    assert ("Quick run" in front_page(run=RUN | {"scale": scale})) == is_quick


def test_each_margin_is_given_once_with_the_headings_of_its_quantities():
    first = graded("table01", "use", margins="bias: 10% of sqrt(mse); mse: 5% of our value")
    second = graded("table02", "use", margins="mse: 5% of our value; mean_life: 5% of our value")
    assert Paper("p", {}, [first, second, graded("table03", "unchecked")]).quantities_by_margin == {
        "10% of √(MSE)": ["bias"],
        "5% of our value": ["MSE", "mean life"],
    }


TERMS = {"s": "Running.", "a": "A factor.", "θ": "Scale.", "D": "One.", "D_SP": "Another."}
TERMS |= {"pivot": "Free of parameters.", "level": "A chance.", "mse": "Mean squared error."}
GLOSSARY = Glossary("p", TERMS, {"level", "mse"})


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("a paper's level, and the authors’s", []),
        ("D_SP at s = 3 is a pivot", ["D_SP", "s", "pivot"]),
        ("θ̂ and 2D and D-optimal", []),
    ],
)
def test_a_term_is_a_whole_word_and_no_everyday_one(text, terms):
    assert list(GLOSSARY.found_in(text)) == terms


def test_a_paragraph_explains_a_term_once_and_stays_text():
    html = GLOSSARY.explain('<θ> and θ; run "lifetest fit --s <b>"')
    assert html.count("<button") == 1
    assert html.startswith("&lt;<button")
    assert html.endswith("<span>--s</span> <span>&lt;b&gt;</span></code>")


def test_a_heading_is_explained_by_its_label_or_by_its_name_in_the_file():
    layout = Layout(["a"], ["quantity"], "Errors of θ", labels={"mse": "MSE"})
    meanings = GLOSSARY.of_table(layout, [Cell({"a": 1}, "mse", 0.1)])
    assert meanings == {"a": "A factor.", "MSE": "Mean squared error.", "θ": "Scale."}


def test_a_page_of_the_manual_links_only_to_what_the_report_holds(tmp_path):
    (tmp_path / "p.md").write_text(
        "## The `U` test\n[a](../papers/p.md) [b](../audit.md#x) [c](install.md) <i>d</i>"
    )
    html = manual_page(tmp_path / "p.md", {"p", "audit-methods"})
    assert '<h2 id="the-u-test">' in html
    assert '<a href="p.html">a</a> <a href="audit-methods.html#x">b</a> c (install.md' in html
    assert "<i>" not in html


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("T^(−d) d^θ", "T<sup>−d</sup> d<sup>θ</sup>"),
        ("f′_A M_AB", "f′<sub>A</sub> M<sub>AB</sub>"),
        ("2^10 as_run", "2<sup>10</sup> as_run"),
    ],
)
def test_formulas_get_their_subscripts_and_powers(text, html):
    assert formula(text) == html
