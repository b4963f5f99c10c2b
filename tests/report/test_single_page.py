import itertools
import json
import re
from statistics import NormalDist

import pytest

from lifetest.cli.main import main
from lifetest.report.cell_grid import _distance_texts
from lifetest.report.cell_states import state_of
from lifetest.report.content import AuditedTable, ReportCell
from lifetest.report.histograms import histograms
from lifetest.report.single_table import guess_layout


def report_cells(**values):
    return [
        ReportCell(dict(zip(values, keys, strict=True)))
        for keys in itertools.product(*values.values())
    ]


@pytest.mark.parametrize(
    ("values", "rows", "columns"),
    [
        ({"n": range(5), "method": "ab", "quantity": "xy"}, ["n"], ["method", "quantity"]),
        ({"k": range(2), "n": range(20), "quantity": "xy"}, ["k", "n"], ["quantity"]),
        ({"n": range(5), "level": "ab", "quantity": [""]}, ["n"], ["level"]),
        ({"quantity": "xyz"}, ["quantity"], []),
        ({"quantity": [""]}, [], []),
    ],
)
def test_the_last_keys_run_across(values, rows, columns):
    layout = guess_layout("", report_cells(**values))
    assert (layout.rows, layout.columns) == (rows, columns)


def test_a_histogram_keeps_every_cell_and_normal_z_follow_its_curve():
    z_values = [NormalDist().inv_cdf((i + 0.5) / 2000) for i in range(2000)] + [-1e9, 4.2, 99]
    cells = [ReportCell({}, comparisons=[{"variant": "stated", "z": z}]) for z in [*z_values, ""]]
    (plot,) = histograms(AuditedTable("t", None, cells, [{"variant": "stated"}, {"variant": "b"}]))
    assert sum(count for _, _, count, _ in plot.bars) == len(z_values)
    assert [left for left, *_, outside in plot.bars if outside] == [-6.5, 4, 6]
    curve = dict(plot.curve)
    for left, height, *_ in plot.bars:
        assert height == pytest.approx(curve.get(left + 0.25, 0), abs=0.02)


def cell_with(verdict, **columns):
    row = {"verdict": verdict, "block": "simulated", "confirmed": "0", "copied": "0"}
    return ReportCell({}, row | columns)


@pytest.mark.parametrize(
    ("cell", "state"),
    [
        (cell_with("reproduced", confirmed="1"), "confirmed"),
        (cell_with("reproduced"), "unconfirmed"),
        (cell_with("reproduced", copied="1"), "copied"),
        (cell_with("differs"), "differs"),
        (cell_with("differs", block="not computed"), "uncomputed"),
        (ReportCell({}), "unprinted"),
        (ReportCell({}, unmatched_text="—"), "unprinted"),
        (ReportCell({}, unmatched_text="0.5"), "unaudited"),
    ],
)
def test_a_state_refines_the_verdict(cell, state):
    assert state_of(cell) == state


def test_a_margin_on_the_level_is_given_in_points_around_the_nominal_level():
    row = {"difference": "-0.0037", "difference_se": "0.0004", "margin": "0.01"}
    row["true_level"] = "0.9463"
    assert _distance_texts(row, 1, True) == ["−0.37", "1", "94.63%", "95%", "0.04"]
    assert _distance_texts(row, 1, False) == ["−0.0037", "0.01", "94.63%"]


@pytest.fixture
def report_on(tmp_path):
    """Return a function from the texts of the files to the page of `lifetest audit --report`."""

    def write(published, computed, about=None):
        files = {"t.csv": published, "ours.csv": computed}
        files["f.yaml"] = json.dumps({"findings": []} | (about or {}))
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        table, ours, findings, page = (str(tmp_path / name) for name in (*files, "t.html"))
        assert main(["audit", table, ours, "--findings", findings, "--report", page]) == 0
        return " ".join((tmp_path / "t.html").read_text(encoding="utf-8").split())

    return write


def cells_of(page):
    """Return the classes, the printed value and our value of each cell."""
    return re.findall(r'<td class="([^"]*)"> ?<span>(.*?)</span><span> (.*?)</span>', page)


COMPUTED = """n,quantity,value,se
10,bias,0.0001,0.002
10,mse,0.1,0.001
10,cover,0.9576,0.002
20,bias,0.053,0.002
20,mse,0.07,0.001
20,cover,0.95,0.002
"""


@pytest.mark.parametrize(("heading", "sign"), [("Coverage (%)", ""), ("Coverage", "%")])
def test_our_value_has_the_unit_of_the_print(report_on, heading, sign):
    page = report_on(f"n,Bias,{heading}\n10,0.001,95.3{sign}\n20,0.053,95.1{sign}\n", COMPUTED)
    assert [ours for *_, ours in cells_of(page)] == ["0.0001", "95.76", "0.053", "95"]
    assert '"−0.46","2"]' in page  # the difference and the margin in the cell's details


def test_only_the_cell_that_is_far_off_is_marked_and_named(report_on):
    page = report_on("n,Bias,Coverage (%)\n10,0.001,95.3\n20,0.503,—\n", COMPUTED)
    assert [text for classes, text, _ in cells_of(page) if "outside" in classes] == ["0.503"]
    assert "Use, except the bias 0.503 (n = 20)." in page
    assert "2 of 3 cells agree" in page
    assert "The cell n = 20 · Bias does not agree: it is printed as 0.503" in page
    assert "We have no value" not in page


def test_a_cell_shows_the_value_that_it_was_graded_against(report_on):
    finding = {"id": "f", "kind": "extraction", "title": "Lost input", "text": "It is lost."}
    finding |= {"changes_conclusion": False, "basis": "read"}
    finding["cells"] = [{"artifact": "t", "variant": "mended", "repair": "mended"}]
    computed = "n,variant,value\n1,stated,9\n1,mended,2\n2,stated,9\n2,mended,3\n"
    page = report_on("n,printed\n1,2.0\n2,?\n", computed, {"findings": [finding]})
    assert [ours for *_, ours in cells_of(page)] == ["2", "3"]
    assert "<span> 0%</span>" in page
    assert "Our values repair a fault of our copy" in page


def test_only_the_tables_that_an_entry_names_get_its_command(report_on):
    designs = [
        {"artifact": ["s", "t"], "text": "For this table.", "command": "one"},
        {"artifact": "tt", "text": "For another.", "command": "two"},
    ]
    page = report_on("printed\n1.0\n", "value\n1\n", {"other_designs": designs})
    assert "For this table. <code><span>one</span></code>" in page
    assert "For another." not in page
