import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifetest.audit.cells import join
from lifetest.audit.findings import read_findings, scopes_of
from lifetest.audit.placeholders import fill
from lifetest.audit.results import audit
from lifetest.errors import InputError
from lifetest.files.records import to_records

# The tolerance of row 1 is 4 × 0.005 + 0.0005.
COMPUTED = """n,quantity,variant,value,se,se_paper
1,mean,stated,1.0,0.003,0.004
1,mean,named,2.0,0.003,0.004
1,mean,unnamed,3.0,0.003,0.004
2,mean,stated,12.5,0,0
"""
VARIANT_SCOPE = {"artifact": "t", "where": {"n": 1}, "variant": "named"}


def records(text):
    return to_records("file", enumerate(csv.reader(io.StringIO(text)), start=1))


def run(published, *scopes, computed=COMPUTED):
    cells = join("t", records(published), records(computed))
    findings = [{"id": f"f{i}", "cells": [scope]} for i, scope in enumerate(scopes, start=1)]
    return audit("p", cells, scopes_of({"findings": findings}, "findings.yaml"))


def cell(printed, *scopes, n=1, **options):
    return run(f"n,quantity,printed\n{n},mean,{printed}", *scopes, **options)["cells"][0]


def misprint(printed, reading, slip, n=2):
    fields = {"printed": printed, "reading": reading, "slip": slip}
    return {"artifact": "t", "where": {"n": n}, "misprint": fields}


@given(st.integers(-100, 100))
def test_a_value_shifted_beyond_its_tolerance_differs(thousandths):
    row = cell(f"{1 + thousandths / 1000:.3f}")
    assert row["tolerance"] == pytest.approx(0.0205)
    assert row["verdict"] == ("reproduced" if abs(thousandths) <= 20 else "differs")


@pytest.mark.parametrize(
    ("printed", "verdict"),
    [("12.6", "reproduced"), ("12.7", "differs"), ("12.60", "differs"), ("1.24e1", "reproduced")],
)
def test_an_exact_cell_gets_one_unit_of_its_last_digit(printed, verdict):
    assert cell(printed, n=2)["verdict"] == verdict


@pytest.mark.parametrize(
    ("printed", "ours", "verdict"),
    [
        ("134", "134,1", "reproduced"),
        ("134", "135,1", "differs"),
        ("sev", "normal,1", "differs"),
        ("∞", "inf,0", "reproduced"),
        ("1e300", "inf,0", "differs"),
        ("nan", "nan,0", "differs"),
        ("text", "1.5,0", "differs"),
    ],
)
def test_labels_and_infinities_agree_only_by_equality(printed, ours, verdict):
    computed = f"n,quantity,value,is_label\n1,mean,{ours}"
    assert cell(printed, computed=computed)["verdict"] == verdict


def test_without_se_paper_the_printed_value_is_as_noisy_as_ours():
    row = cell("1.000", computed="n,quantity,value,se\n1,mean,1,0.01")
    assert row["tolerance"] == pytest.approx(4 * np.sqrt(2) * 0.01 + 0.0005)


def test_a_named_variant_that_agrees_is_shown_with_its_finding():
    row = cell("2.000", VARIANT_SCOPE)
    assert (row["verdict"], row["finding"]) == ("variant", "f1")
    assert (row["variant"], row["value"]) == ("named", 2)


@pytest.mark.parametrize("printed", ["2.100", "3.000"])
def test_a_finding_whose_variant_does_not_agree_excuses_nothing(printed):
    row = cell(printed, VARIANT_SCOPE)
    assert (row["verdict"], row["variant"], row["finding"]) == ("differs", "stated", "")


def test_a_diagnosis_names_the_finding_and_the_cell_still_differs():
    row = cell("5.000", {"artifact": "t"}, {"artifact": "t", "diagnosis": True})
    assert (row["verdict"], row["finding"], row["covered_by"]) == ("differs", "f2", "f1;f2")


@pytest.mark.parametrize(
    ("printed", "scope", "verdict"),
    [
        ("2.5", misprint("2.5", "12.5", "lost_digit"), "misprint"),
        ("-12.5", misprint("-12.5", "12.5", "sign"), "misprint"),
        ("15.2", misprint("15.2", "12.5", "swapped_digits"), "misprint"),
        ("2.5", misprint("2.5", "22.5", "lost_digit"), "differs"),
        ("7.5", misprint("2.5", "12.5", "lost_digit"), "differs"),
    ],
)
def test_a_misprint_must_quote_the_printed_text_and_give_a_reading_that_agrees(
    printed, scope, verdict
):
    assert cell(printed, scope, n=2)["verdict"] == verdict


@pytest.mark.parametrize(("second", "verdict"), [("1.000", "misprint"), ("9.000", "differs")])
def test_swapped_cells_need_both_printed_texts(second, verdict):
    both = [
        misprint("12.5", "1.000", "swapped_cells", n=1),
        misprint("1.000", "12.5", "swapped_cells"),
    ]
    cells = join("t", records(f"n,printed\n1,12.5\n2,{second}"), records(COMPUTED))
    rows = audit("p", cells, scopes_of({"findings": [{"id": "f", "cells": both}]}, "file"))
    assert [row["verdict"] for row in rows["cells"]] == [verdict] * 2


def test_an_illegible_cell_still_shows_our_value():
    row = cell("")
    assert (row["verdict"], row["value"]) == ("illegible", 1.0)


@pytest.mark.parametrize(
    ("scopes", "cause"),
    [
        ([{"artifact": "t", "where": {"n": 7}}], "f1, cells item 1: matches no cell"),
        ([{"artifact": "other"}], "matches no cell of other"),
        ([{"artifact": "t", "where": {"m": 1}}], "no column 'm'"),
        ([VARIANT_SCOPE | {"variant": "absent"}], "no 'absent' value was computed"),
        ([VARIANT_SCOPE, VARIANT_SCOPE | {"variant": "unnamed"}], "for which f1 names 'named'"),
        ([VARIANT_SCOPE | {"diagnosis": True}], "only one of"),
        ([misprint("1.000", "12.5", "lost_digit", n=1)], "does not turn"),
        ([misprint("1.000", "12.5", "swapped_cells", n=1)], "does not turn"),
    ],
)
def test_an_unsound_finding_is_an_error(scopes, cause):
    with pytest.raises(InputError, match=cause):
        cell("1.000", *scopes)


def test_a_printed_cell_with_no_computed_value_is_an_error():
    with pytest.raises(InputError, match=r"line 2.*n=3"):
        cell("1.0", n=3)
    with pytest.raises(InputError, match="is empty"):
        cell("1.0", computed="n,quantity,value\n1,mean,")


def test_the_verdict_under_the_claimed_count_is_shown_too():
    computed = "n,quantity,value,se,se_paper,se_paper_claimed\n1,mean,1,0,0.01,0.001"
    row = cell("1.030", computed=computed)
    assert (row["verdict"], row["verdict_as_claimed"]) == ("reproduced", "differs")


def test_the_summary_shows_a_shift_inside_the_tolerances():
    published = "n,printed\n" + "".join(f"{n},{10.01 + n % 2 * 0.02:.6f}\n" for n in range(100))
    computed = "n,value,se,se_paper\n" + "".join(f"{n},10,0,0.01\n" for n in range(100))
    (row,) = run(published, computed=computed)["summary"]
    names = ("share_agree", "z_mean", "z_sd", "expected_misses", "median_relative_tolerance")
    assert [row[name] for name in names] == pytest.approx([1, 2, 1, 0.00633, 0.004], rel=0.01)


def test_an_inferred_finding_must_say_what_else_was_tried(tmp_path):
    finding = "{id: a, kind: misprint, title: t, text: t, changes_conclusion: no, basis: inferred}"
    (tmp_path / "findings.yaml").write_text(f"findings: [{finding}]")
    with pytest.raises(InputError, match="findings, item 1: 'tried' is a required"):
        read_findings(tmp_path / "findings.yaml")


def test_a_quoted_value_must_come_from_the_run():
    with pytest.raises(InputError, match="no figure named 'cover'"):
        fill("covers {cover:.0%}", {}, "findings.yaml")
