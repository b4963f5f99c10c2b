import dataclasses
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lifetest.artifacts.tables.cells import Layout
from lifetest.audit.cell_verdicts import judge
from lifetest.audit.cells import ComputedCell, PrintedCell
from lifetest.audit.findings import scopes_of
from lifetest.audit.joint.critical_values import AcceptanceRegion
from lifetest.audit.results import audit
from lifetest.audit.scoreboard import caveats, count
from lifetest.audit.table_verdicts import TableTest, table_verdict
from lifetest.files.numbers import parse_number

ROWS, METHODS, SE = 16, "abc", 0.01
KEYS = list(itertools.product(range(ROWS), METHODS))
IS_C = np.array([method == "c" for _, method in KEYS])
BOUND = Layout(["n"], ["method"], "", samples=["n"])
BOOTSTRAP = dataclasses.replace(BOUND, paper_replications=100)
VARIANT_SCOPE = {"artifact": "t", "where": {"method": "c"}, "variant": "other"}


def table(printed, *, se=SE, variant=1.0, terms=None, claimed=None):
    """Return the cells of a printed table whose stated values are all 1."""
    cells = []
    for position, ((n, method), value) in enumerate(zip(KEYS, printed, strict=True)):
        text = value if isinstance(value, str) else f"{value:.5f}"
        cell_terms = terms[position] if terms else None
        computed = {
            name: ComputedCell(name, ours, 0.0, se, claimed, 0.0, cell_terms)
            for name, ours in {"stated": 1.0, "other": variant}.items()
        }
        keys = {"n": str(n), "method": method}
        cells.append(PrintedCell("t", keys, "mean", text, parse_number(text), "", "", computed))
    return cells


def run(cells, *scopes, layout=BOUND):
    findings = [{"id": f"f{i}", "cells": [scope]} for i, scope in enumerate(scopes, start=1)]
    layouts = {"t": layout} if layout else None
    return audit("p", cells, scopes_of({"findings": findings}, "file"), layouts)


def verdict_and_confirmed(rows):
    (row,) = rows["tables"]
    assert row["confirmed"] == sum(cell["confirmed"] for cell in rows["cells"])
    return row["verdict"], row["confirmed"]


def noise(rng, correlation, size=()):
    """Return standard normal errors that are correlated within each row."""
    of_row = rng.normal(size=(*size, ROWS, 1))
    of_cell = rng.normal(size=(*size, ROWS, len(METHODS)))
    return (correlation**0.5 * of_row + (1 - correlation) ** 0.5 * of_cell).reshape(*size, -1)


def correct(rng, correlation=0.0):
    return 1 + SE * noise(rng, correlation)


def rejection_rate(tables, layout, **options):
    test = TableTest(table(tables[0], **options), layout)
    verdicts = [table_verdict(test.judge(judge(table(values, **options)))) for values in tables]
    return np.mean([verdict != "reproduced" for verdict in verdicts])


@pytest.mark.parametrize("layout", [BOUND, None])
def test_a_shifted_table_differs_although_every_cell_is_reproduced(layout, rng):
    assert verdict_and_confirmed(run(table(correct(rng)), layout=layout)) == ("reproduced", 48)
    rows = run(table(1 + SE * (2 + noise(rng, 0).clip(-1.9, 1.9))), layout=layout)
    assert {cell["verdict"] for cell in rows["cells"]} == {"reproduced"}
    assert verdict_and_confirmed(rows) == ("differs", 0)
    assert rows["tables"][0]["median_difference"] == pytest.approx(2 * SE, abs=SE / 2)


def test_a_table_that_scatters_too_widely_differs():
    rows = run(table(1 + 3 * SE * (-1) ** np.arange(48)))
    assert verdict_and_confirmed(rows) == ("differs", 0)
    assert "scatter" in rows["blocks"][0]["reason"]


def test_the_bound_holds_for_perfectly_correlated_cells(rng):
    assert rejection_rate([correct(rng, 1.0) for _ in range(500)], BOUND) <= 0.01


def test_correlated_rows_are_detected_without_a_layout(rng):
    assert rejection_rate([correct(rng, 0.95) for _ in range(300)], None) <= 0.01


def test_the_detectable_error_is_caught_four_times_in_five(rng):
    error = run(table(correct(rng)))["tables"][0]["detectable"]
    caught = rejection_rate([correct(rng, 1.0) + error for _ in range(200)], BOUND)
    assert caught == pytest.approx(0.8, abs=0.1)


def test_pairing_detects_a_small_shift_and_keeps_the_level_for_independent_samples(rng):
    terms = list(noise(rng, 0.999, (1000,)).T)
    shifted = [correct(rng, 0.999) + 0.1 * SE * IS_C for _ in range(20)]
    assert rejection_rate(shifted, BOOTSTRAP, terms=terms) == 1
    assert rejection_rate(shifted, BOUND) <= 0.05
    for correlation in (0.999, 0.0):
        assert (
            rejection_rate([correct(rng, correlation) for _ in range(150)], BOOTSTRAP, terms=terms)
            <= 0.02
        )


def test_expected_misses_follow_a_skewed_distribution(rng):
    terms = [rng.gamma(0.05, size=2000) for _ in KEYS]
    expected = run(table(correct(rng), terms=terms), layout=BOOTSTRAP)["summary"][0][
        "expected_misses"
    ]
    exact = 48 * stats.gamma(5).sf(5 + 4 * 5**0.5)  # for a mean of 100, with its error known
    assert expected == pytest.approx(exact, rel=0.3)
    assert run(table(correct(rng)))["summary"][0]["expected_misses"] < exact / 20


@pytest.mark.parametrize("se", [SE, 0.0])
def test_only_a_few_outliers_are_set_aside_and_they_are_named(se, rng):
    printed = 1 + se * noise(rng, 0)
    printed[[4, 9]] = 7
    rows = run(table(printed, se=se))
    assert verdict_and_confirmed(rows) == ("reproduced", 46)
    assert rows["blocks"][0]["set_aside"] == "n=1;method=b mean | n=3;method=a mean"
    printed[20] = 7
    assert verdict_and_confirmed(run(table(printed, se=se))) == ("differs", 0)


def test_a_misprint_does_not_count_as_an_outlier(rng):
    printed = [*correct(rng)[:-3], 7, 7, "-1.00000"]
    misprint = {"printed": "-1.00000", "reading": "1.00000", "slip": "sign"}
    scope = {"artifact": "t", "where": {"n": 15, "method": "c"}, "misprint": misprint}
    assert verdict_and_confirmed(run(table(printed), scope)) == ("reproduced", 45)


def test_cells_that_follow_a_variant_are_not_confirmed(rng):
    printed = correct(rng).clip(1 - 2 * SE, 1 + 2 * SE) + 1.9 * SE * IS_C
    rows = run(table(printed, variant=1 + 1.9 * SE), VARIANT_SCOPE)
    assert {cell["verdict"] for cell in rows["cells"]} == {"reproduced"}
    assert verdict_and_confirmed(rows) == ("partly", 32)
    blocks = [(b["block"], b["origin"], b["finding"], b["verdict"]) for b in rows["blocks"]]
    assert blocks == [
        ("simulated", "beforehand", "", "reproduced"),
        ("variant other", "finding", "f1", "variant"),
    ]


def test_a_finding_cannot_fail_a_table_that_follows_the_stated_method(rng):
    assert verdict_and_confirmed(run(table(correct(rng), variant=1.05), VARIANT_SCOPE)) == (
        "reproduced",
        48,
    )


def test_a_cell_that_only_the_variant_explains_does_not_count_as_an_outlier(rng):
    printed = correct(rng)
    printed[2] = 2
    assert verdict_and_confirmed(run(table(printed, variant=2.0), VARIANT_SCOPE)) == ("partly", 32)


def test_a_variant_must_pass_as_a_whole_too(rng):
    scope = {"artifact": "t", "variant": "other", "constant_from_print": True}
    rows = run(table(correct(rng) + 1, variant=2.0), scope)
    assert verdict_and_confirmed(rows) == ("variant", 0)
    assert "Of the 48 variant cells, 48 rest" in caveats(count(rows["cells"], rows["tables"]))[0]
    assert verdict_and_confirmed(run(table(correct(rng) + 1.02, variant=2.0), scope)) == (
        "differs",
        0,
    )


def test_copies_of_inputs_are_never_confirmed():
    layout = dataclasses.replace(BOUND, copied=["mean"])
    assert verdict_and_confirmed(run(table(np.ones(48), se=0.0), layout=layout)) == (
        "reproduced",
        0,
    )


def test_a_table_with_nothing_to_read_is_illegible():
    assert verdict_and_confirmed(run(table([""] * 48))) == ("illegible", 0)


def test_coarse_digits_that_all_round_one_way_are_not_taken_for_a_shift():
    cells = table(["1.0"] * 48, se=0.001, variant=1.04)
    moved = [c._replace(computed={"stated": c.computed["other"]}) for c in cells]
    assert verdict_and_confirmed(run(moved)) == ("reproduced", 48)


def test_an_inferred_count_comes_with_the_verdict_under_the_stated_one(rng):
    rows = run(table(correct(rng), claimed=SE / 3))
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
    region = AcceptanceRegion.from_null(null, one_sided=30, level=0.05)
    assert region.high == pytest.approx(stats.chi2(8).ppf(0.95 ** (1 / 30)), rel=0.05)
    assert (fresh > region.high[:, None]).any(axis=0).mean() == pytest.approx(0.05, abs=0.008)
