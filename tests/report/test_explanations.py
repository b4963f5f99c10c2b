import pytest

from lifetest.artifacts.tables.cells import Cell, Layout
from lifetest.report.cell_states import count_states, is_unreliable, shade_of, state_of
from lifetest.report.content import AuditedTable, Paper, ReportCell
from lifetest.report.glossary import Glossary
from lifetest.report.markdown_pages import formula, manual_page


def cell(verdict, difference="", **columns):
    row = {"verdict": verdict, "block": "simulated", "confirmed": "0", "copied": "0"}
    return ReportCell({}, row | {"relative_difference": difference} | columns)


@pytest.mark.parametrize(
    ("report_cell", "state", "shade"),
    [
        (cell("reproduced", 0.002, confirmed="1"), "confirmed", None),
        (cell("reproduced", -0.38), "unconfirmed", 2),
        (cell("reproduced", 0, copied="1"), "copied", None),
        (cell("variant", (-0.0235 + 0.0844) / -0.0844), "variant", 3),
        (cell("differs", 0.0006), "differs", 0),
        (cell("misprint", 0.05), "misprint", 1),
        (cell("variant"), "variant", 3),
        (cell("reproduced"), "unconfirmed", 0),
        (cell("differs", block="not computed"), "uncomputed", None),
        (cell("illegible"), "illegible", None),
        (ReportCell({}), "unprinted", None),
    ],
)
def test_the_relative_difference_gives_the_colour_whatever_the_verdict(report_cell, state, shade):
    assert (state_of(report_cell), shade_of(report_cell)) == (state, shade)


def test_differences_of_either_sign_do_not_cancel():
    cells = [cell("variant", size) for size in (-0.4, 0.2, -0.3)]
    cells += [cell("reproduced", 0.001, confirmed="1"), cell("illegible")]
    counts = count_states(AuditedTable("t", None, cells, []))
    assert (counts.doubted, counts.checked) == (3, 4)
    assert (counts.doubted_differences.median, counts.doubted_differences.largest) == (0.3, 0.4)


def test_a_cell_whose_stated_value_is_infinite_is_counted_separately():
    counts = count_states(AuditedTable("t", None, [cell("variant"), cell("differs", 1e-5)], []))
    assert (counts.without_ratio, counts.doubted_differences.cells) == (1, 1)


@pytest.mark.parametrize(
    ("confirmed", "difference", "kind", "unreliable"),
    [
        (2, 0.2, "method-differs", True),
        (2, "", "method-differs", True),
        (20, 0.2, "method-differs", False),
        (2, 0.002, "method-differs", False),
        (2, 0.2, "extraction", False),
    ],
)
def test_a_table_that_is_mostly_far_off_is_flagged(confirmed, difference, kind, unreliable):
    cells = [cell("reproduced", 0, confirmed="1")] * confirmed
    cells += [cell("variant", difference, finding="f")] * 10
    table = AuditedTable("t", None, cells, [], {"verdict": "partly", "finding": "f"})
    about = {"findings": [{"id": "f", "kind": kind, "changes_conclusion": False}]}
    assert is_unreliable(table, Paper("p", about, [table])) == unreliable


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
