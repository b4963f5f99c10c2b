import itertools
from statistics import NormalDist

import pytest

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
