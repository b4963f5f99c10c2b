import dataclasses
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lifetest.artifacts.tables.cells import Layout
from lifetest.audit.cells import Computed, PrintedCell
from lifetest.audit.findings import scopes_of
from lifetest.audit.results import audit
from lifetest.audit.scoreboard import caveats, count
from lifetest.audit.tables import TableTest, table_verdict
from lifetest.audit.thresholds import Limits
from lifetest.audit.verdicts import judge
from lifetest.files.numbers import parse_number

ROWS, METHODS, SE = 16, "abc", 0.01
PLACES = list(itertools.product(range(ROWS), METHODS))
IS_C = np.array([method == "c" for _, method in PLACES])
BOUND = Layout(["n"], ["method"], "", samples=["n"])
DRAWN = dataclasses.replace(BOUND, paper_replications=100)
SLIP = {"artifact": "t", "where": {"method": "c"}, "variant": "slip"}


def table(printed, *, se=SE, slip=1.0, terms=None, claimed=None):
    """Print a table whose stated values are all 1."""
    cells = []
    for at, ((n, method), value) in enumerate(zip(PLACES, printed, strict=True)):
        text, own = value if isinstance(value, str) else f"{value:.5f}", terms and terms[at]
        computed = {
            name: Computed(name, ours, 0.0, se, claimed, 0.0, own)
            for name, ours in {"stated": 1.0, "slip": slip}.items()
        }
        keys = {"n": str(n), "method": method}
        cells.append(PrintedCell("t", keys, "mean", text, parse_number(text), "", "", computed))
    return cells


def run(cells, *scopes, layout=BOUND):
    findings = [{"id": f"f{i}", "cells": [scope]} for i, scope in enumerate(scopes, start=1)]
    return audit("p", cells, scopes_of({"findings": findings}, "file"), layout and {"t": layout})


def outcome(rows):
    (row,) = rows["tables"]
    assert row["confirmed"] == sum(cell["confirmed"] for cell in rows["cells"])
    return row["verdict"], row["confirmed"]


def noise(rng, correlation, size=()):
    shared, own = rng.normal(size=(*size, ROWS, 1)), rng.normal(size=(*size, ROWS, len(METHODS)))
    return (correlation**0.5 * shared + (1 - correlation) ** 0.5 * own).reshape(*size, -1)


def honest(rng, correlation=0.0):
    return 1 + SE * noise(rng, correlation)


def rejected(prints, layout, **options):
    test = TableTest(table(prints[0], **options), layout)
    verdicts = [table_verdict(test.judge(judge(table(own, **options)))) for own in prints]
    return np.mean([verdict != "reproduced" for verdict in verdicts])


@pytest.mark.parametrize("layout", [BOUND, None])
def test_a_table_that_leans_differs_although_every_cell_is_reproduced(layout, rng):
    assert outcome(run(table(honest(rng)), layout=layout)) == ("reproduced", 48)
    rows = run(table(1 + SE * (2 + noise(rng, 0).clip(-1.9, 1.9))), layout=layout)
    assert {cell["verdict"] for cell in rows["cells"]} == {"reproduced"}
    assert outcome(rows) == ("differs", 0)
    assert rows["tables"][0]["median_difference"] == pytest.approx(2 * SE, abs=SE / 2)


def test_a_table_that_scatters_too_widely_differs():
    rows = run(table(1 + 3 * SE * (-1) ** np.arange(48)))
    assert outcome(rows) == ("differs", 0)
    assert "scatter" in rows["blocks"][0]["reason"]


def test_the_bound_holds_for_cells_that_move_as_one(rng):
    assert rejected([honest(rng, 1.0) for _ in range(500)], BOUND) <= 0.01


def test_rows_that_move_together_are_found_without_a_layout(rng):
    assert rejected([honest(rng, 0.95) for _ in range(300)], None) <= 0.01


def test_the_detectable_error_is_caught_four_times_in_five(rng):
    error = run(table(honest(rng)))["tables"][0]["detectable"]
    caught = rejected([honest(rng, 1.0) + error for _ in range(200)], BOUND)
    assert caught == pytest.approx(0.8, abs=0.1)


def test_paired_cells_show_what_no_cell_alone_can_and_wrong_no_unpaired_paper(rng):
    terms = list(noise(rng, 0.999, (1000,)).T)
    shifted = [honest(rng, 0.999) + 0.1 * SE * IS_C for _ in range(20)]
    assert rejected(shifted, DRAWN, terms=terms) == 1
    assert rejected(shifted, BOUND) <= 0.05
    for correlation in (0.999, 0.0):
        assert rejected([honest(rng, correlation) for _ in range(150)], DRAWN, terms=terms) <= 0.02


def test_expected_misses_follow_a_skewed_law(rng):
    terms = [rng.gamma(0.05, size=2000) for _ in PLACES]
    expected = run(table(honest(rng), terms=terms), layout=DRAWN)["summary"][0]["expected_misses"]
    exact = 48 * stats.gamma(5).sf(5 + 4 * 5**0.5)  # for a mean of 100, with its error known
    assert expected == pytest.approx(exact, rel=0.3)
    assert run(table(honest(rng)))["summary"][0]["expected_misses"] < exact / 20


@pytest.mark.parametrize("se", [SE, 0.0])
def test_a_few_strays_are_set_aside_by_name_but_no_more(se, rng):
    printed = 1 + se * noise(rng, 0)
    printed[[4, 9]] = 7
    rows = run(table(printed, se=se))
    assert outcome(rows) == ("reproduced", 46)
    assert rows["blocks"][0]["set_aside"] == "n=1;method=b mean | n=3;method=a mean"
    printed[20] = 7
    assert outcome(run(table(printed, se=se))) == ("differs", 0)


def test_a_misprint_is_no_stray(rng):
    printed = [*honest(rng)[:-3], 7, 7, "-1.00000"]
    slip = {"printed": "-1.00000", "reading": "1.00000", "slip": "sign"}
    scope = {"artifact": "t", "where": {"n": 15, "method": "c"}, "misprint": slip}
    assert outcome(run(table(printed), scope)) == ("reproduced", 45)


def test_cells_that_follow_a_variant_are_not_confirmed(rng):
    printed = honest(rng).clip(1 - 2 * SE, 1 + 2 * SE) + 1.9 * SE * IS_C
    rows = run(table(printed, slip=1 + 1.9 * SE), SLIP)
    assert {cell["verdict"] for cell in rows["cells"]} == {"reproduced"}
    assert outcome(rows) == ("partly", 32)
    blocks = [(b["block"], b["origin"], b["finding"], b["verdict"]) for b in rows["blocks"]]
    assert blocks == [
        ("simulated", "beforehand", "", "reproduced"),
        ("variant slip", "finding", "f1", "variant"),
    ]


def test_a_finding_cannot_sink_a_table_that_is_as_stated(rng):
    assert outcome(run(table(honest(rng), slip=1.05), SLIP)) == ("reproduced", 48)


def test_a_cell_that_only_the_variant_explains_is_no_stray(rng):
    printed = honest(rng)
    printed[2] = 2
    assert outcome(run(table(printed, slip=2.0), SLIP)) == ("partly", 32)


def test_a_variant_must_pass_as_a_whole_too(rng):
    scope = {"artifact": "t", "variant": "slip", "constant_from_print": True}
    rows = run(table(honest(rng) + 1, slip=2.0), scope)
    assert outcome(rows) == ("variant", 0)
    assert "Of the 48 variant cells, 48 rest" in caveats(count(rows["cells"], rows["tables"]))[0]
    assert outcome(run(table(honest(rng) + 1.02, slip=2.0), scope)) == ("differs", 0)


def test_copies_of_inputs_are_never_confirmed():
    layout = dataclasses.replace(BOUND, copied=["mean"])
    assert outcome(run(table(np.ones(48), se=0.0), layout=layout)) == ("reproduced", 0)


def test_a_table_with_nothing_to_read_is_illegible():
    assert outcome(run(table([""] * 48))) == ("illegible", 0)


def test_coarse_digits_that_all_round_one_way_are_no_lean():
    cells = table(["1.0"] * 48, se=0.001, slip=1.04)
    moved = [c._replace(computed={"stated": c.computed["slip"]}) for c in cells]
    assert outcome(run(moved)) == ("reproduced", 48)


def test_an_inferred_count_comes_with_the_verdict_under_the_stated_one(rng):
    rows = run(table(honest(rng), claimed=SE / 3))
    (score,) = count(rows["cells"], rows["tables"])
    assert (score["confirmed"], score["confirmed_as_claimed"]) == (48, 0)
    assert "With the stated number: 0 tables reproduced" in caveats([score])[0]


@given(st.floats(-3, 3), st.integers(0, 100))
def test_the_verdict_does_not_depend_on_the_sign_of_the_error(shift, seed):
    errors = SE * (noise(np.random.default_rng(seed), 0.5) + shift).round(2)
    test = TableTest(table(1 + errors), BOUND)
    up, down = (test.judge(judge(table(1 + sign * errors))) for sign in (1, -1))
    assert table_verdict(up) == table_verdict(down)


def test_many_skewed_tests_share_one_level(rng):
    null, fresh = rng.chisquare(8, (2, 30, 20_000))
    limits = Limits.of(null, upper_only=30, level=0.05)
    assert limits.high == pytest.approx(stats.chi2(8).ppf(0.95 ** (1 / 30)), rel=0.05)
    assert (fresh > limits.high[:, None]).any(axis=0).mean() == pytest.approx(0.05, abs=0.008)
