import contextlib
import io
import json
from decimal import Decimal

import pytest
from audit_runs import verdicts
from hypothesis import example, given
from hypothesis import strategies as st
from workflow_runs import CHECKOUT, rows_of

from lifetest.cli.main import main
from lifetest.files.notation import Notation


@pytest.mark.parametrize(
    ("printed", "agrees", "differs"),
    [
        ("0.950", 0.9509, 0.9512),
        ("0.95", 0.959, 0.961),
        ("2.8E-7", 2.89e-7, 2.92e-7),
        ("2.8×10⁻⁷", 2.89e-7, 2.92e-7),
        ("2.8 x 10^-7", 2.89e-7, 2.92e-7),
        ("−1.50", -1.509, 1.5),
        ("–\u20091.50", -1.509, -1.52),
        ("95.1%", 0.9519, 0.9522),
        ("95.1 %", 95.19, 95.22),
        ("0,950", 0.9509, 0.9512),
        ("95,1\u00a0%", 0.9519, 0.9522),
        ("1,234.5", 1234.59, 1234.7),
        ("1.234,5", 1234.59, 1234.7),
        ("∞", "inf", 1e300),
    ],
)
def test_the_printed_digits_set_the_tolerance(audit, printed, agrees, differs):
    cells, _ = audit(
        f'i,printed\n1,"{printed}"\n2,"{printed}"\n', f"i,value\n1,{agrees}\n2,{differs}\n"
    )
    assert verdicts(cells) == ["reproduced", "differs"]
    assert cells[0]["printed"] == printed


@given(st.integers(-(10**9), 10**9), st.integers(0, 6), st.booleans(), st.booleans())
def test_any_notation_gives_the_same_number_and_unit(digits, decimals, comma, percent):
    exact = Decimal(digits).scaleb(-decimals)
    text = f"{exact:,f}".translate(str.maketrans(",.-", ".,−" if comma else ",.−")) + "%" * percent
    number = Notation("comma" if comma else "point", "fraction").read(text)
    scale = 100 if percent else 1
    assert number.value == pytest.approx(float(exact) / scale, rel=1e-14)
    assert number.unit == pytest.approx(10.0**-decimals / scale, rel=1e-14)


@pytest.mark.parametrize("text", ["2 × 103", "0.95+", "0.9.5", "nan"])
def test_an_unclear_print_is_no_number(audit, text):
    cells, said = audit(f"printed\n{text}\n", "value\n0.95\n")
    assert verdicts(cells) == ["differs"]
    assert "Not numbers" in said


def test_the_unit_of_a_percentage_is_settled_for_each_quantity(audit):
    published = "i,quantity,printed\n" + "".join(
        f"{i},{quantity},95.1%\n" for quantity in "ab" for i in range(3)
    )
    computed = "i,quantity,value\n0,a,.951\n1,a,.951\n2,a,95.1\n0,b,95.1\n1,b,95.1\n2,b,.951\n"
    cells, said = audit(published, computed)
    assert verdicts(cells) == ["reproduced", "reproduced", "differs"] * 2
    assert "'a', a printed 95% is 0.95" in said
    assert "'b', a printed 95% is 95" in said
    cells, _ = audit(published, computed, "--percent", "fraction", "--percent", "a=points")
    assert verdicts(cells) == ["differs", "differs", "reproduced"] * 2
    assert "no quantity 'c'" in audit(published, computed, "--percent", "c=points", status=2)[1]


def test_a_comma_that_may_group_thousands_needs_the_flag(audit):
    files = 'printed\n"1,234"\n', "value\n1234\n"
    assert "--decimal point if it means 1234" in audit(*files, status=2)[1]
    assert verdicts(audit(*files, "--decimal", "point")[0]) == ["reproduced"]
    assert verdicts(audit(*files, "--decimal", "comma")[0]) == ["differs"]
    files = "printed\n1234\n", 'value\n"1,234"\n'
    assert "--computed-decimal point" in audit(*files, status=2)[1]
    assert verdicts(audit(*files, "--computed-decimal", "point")[0]) == ["reproduced"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ";\t")
def test_a_continental_spreadsheet_meets_a_data_frame(audit, encoding, separator):
    published = "level;n;method;Printed;\r\n0,90;1.000;Kärnä;1,645;\r\n0,95;1.000;Kärnä;1,96;\r\n"
    computed = ",level,n,method,value\n0,0.95,1000,Kärnä,1.95996\n1,0.9,1000,Kärnä,1.64485\n"
    cells, _ = audit(published.replace(";", separator), computed, encoding=encoding)
    assert verdicts(cells) == ["reproduced"] * 2


def test_a_subset_is_no_decimal_comma(audit):
    cells, _ = audit(
        'g,printed\n"1,2","1,2"\n"1,3","1,3"\nall,0.5\n',
        'g,value,is_label\n"1,2","1,2",1\n"1,3","1,2",1\nall,0.5,\n',
    )
    assert verdicts(cells) == ["reproduced", "differs", "reproduced"]
    assert cells[0]["keys"] == "g=1,2"


def test_without_se_paper_the_print_is_as_noisy_as_ours(audit):
    published = "i,printed\n1,1.056\n2,1.058\n"
    cells, _ = audit(published, "i,value,se\n1,1,0.01\n2,1,0.01\n")
    assert verdicts(cells) == ["reproduced", "differs"]
    assert cells[0]["tolerance"] == pytest.approx(4 * 2**0.5 * 0.01 + 0.0005)


def test_only_strict_makes_a_difference_an_exit_status(audit):
    files = "i,printed\n1,1.0\n2,2.0\n3,\n", "i,value\n1,1\n2,0\n3,3\n"
    out, _ = audit(*files, text=True)
    assert "1 reproduced, 0 variant, 0 misprint, 1 differs, 1 illegible" in out
    assert out.splitlines()[-1].split() == ["differs", "i=2", "2.0", "0", "0.1", "outside"]
    audit(*files, "--strict", status=3)
    audit(files[0], "i,value\n1,1\n2,2\n3,3\n", "--strict")


def test_unmatched_and_repeated_keys_are_named_and_counted(audit):
    twenty = "".join(f"{i},1\n" for i in range(20))
    _, said = audit(f"i,printed\n{twenty}", "i,value\n0,1\n", status=2)
    assert all(part in said for part in ("19 of", "t.csv, line 3: i=1", "i=8", "and 11 more"))
    _, said = audit("i,printed\n0.9,1\n0.90,1\n2,1\n2,1\n", "i,value\n0.9,1\n2,1\n", status=2)
    assert all(part in said for part in ("repeated in 2", "i=0.90 (first at t.csv, line 2)", "i=2"))
    _, said = audit("i,printed\n0,1\n", f"i,value\n{twenty}")
    assert "19 of the computed cells" in said


@pytest.mark.parametrize(
    ("published", "computed", "cause"),
    [
        ("", "value\n1\n", "t.csv: the file is empty"),
        ("printed\n", "value\n1\n", "no row"),
        ("i,shown\n1,1\n", "value\n1\n", "no column 'printed' among 'i', 'shown'"),
        ("i,printed\n1,0,95\n", "i,value\n1,1\n", "line 2: 3 fields for 2 columns"),
        ('i,printed\n1,"0.95\n', "i,value\n1,1\n", "unbalanced quotes"),
        ("i;printed\n1;0,95\n2;0.95\n", "i,value\n1,1\n2,1\n", "write all numbers one way"),
        ("printed\n1\n", "value,se\n1,-1\n", "se is negative"),
        ("printed\n1\n", "value,se\n1,1e308\n", "anything would agree"),
        ("printed\n1\n", "value,se\n1,nan\n", "not a finite number"),
        ("printed\n1\n", "value,se\n,1\n", "is empty"),
        ("printed\n95%\n", "value\n95%\n", "leave out the % sign"),
        ("PK\x03\x04", "value\n1\n", "workbook"),
        ("printed\n1\n", "variant\nstated\n", "no column holds computed values"),
    ],
)
def test_bad_input_is_refused_with_its_cause(audit, published, computed, cause):
    assert cause in audit(published, computed, status=2)[1]


def test_the_report_never_replaces_an_input(audit, tmp_path):
    assert "overwrite" in audit("printed\n1\n", "value\n1\n", "--report", "t.csv", status=2)[1]
    assert (tmp_path / "t.csv").read_text() == "printed\n1\n"


def test_a_misprint_is_read_in_the_notation_of_the_print(audit, tmp_path):
    (tmp_path / "f.yaml").write_text("""
findings:
  - {id: a, kind: misprint, title: Swap, text: "Ours is {ours:.1%}.", changes_conclusion: false,
     basis: read, evidence: [plot], cells: [{artifact: t, where: {i: 1},
       misprint: {printed: "59,1%", reading: "95,1%", slip: swapped_digits}}]}
  - {id: b, kind: unexplained, title: Elsewhere, text: Text, changes_conclusion: false,
     basis: read, cells: [{artifact: other, diagnosis: true}]}
""")
    options = "--findings", "f.yaml", "--report", "out/page.html"
    cells, _ = audit("i;printed\n1;59,1%\n", "i,value\n1,0.951\n", *options)
    assert verdicts(cells) == ["misprint"]
    page = (tmp_path / "out/page.html").read_text()
    assert "Ours is […]." in page
    assert "Elsewhere" not in page


def test_the_verdicts_are_those_of_the_workflow(quick_run, capsys):
    expected = {}
    for row in rows_of(quick_run / "results/audit/cells.csv"):
        outcome = row["keys"], row["quantity"], row["verdict"], row["finding"]
        expected.setdefault((row["paper"], row["artifact"]), []).append(outcome)
    for (paper, artifact), outcomes in expected.items():
        resources = CHECKOUT / "resources" / paper
        files = (
            resources / f"published/{artifact}.csv",
            quick_run / f"results/{paper}/{artifact}.csv",
        )
        assert (
            main(["audit", *map(str, files), f"--findings={resources}/findings.yaml", "--json"])
            == 0
        )
        cells = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)["cells"]
        assert [(c["keys"], c["quantity"], c["verdict"], c["finding"]) for c in cells] == outcomes


FIELDS = st.sampled_from(
    ["", "0", "1", "-1.50", "0,5", "95%", "1e308", "-1e308", "1e-320", "1e999", "inf", "nan", "a;b"]
)
ERRORS = st.sampled_from(["", "0", "1", "1e-320", "1e200", "1e308"])


@example(rows=[("", "0", "1e308", "1e-320"), ("", "0", "-1e308", "1e-320")])
@given(rows=st.lists(st.tuples(FIELDS, FIELDS, FIELDS, ERRORS), min_size=1, max_size=3))
def test_odd_numbers_give_valid_json_or_a_refusal(tmp_path_factory, rows):
    folder = tmp_path_factory.mktemp("odd")
    numbered = [(str(number), *row) for number, row in enumerate(rows)]
    for name, header in {"t": "i|k|printed|x|y", "ours": "i|k|z|value|se"}.items():
        (folder / name).write_text("\n".join([header, *map("|".join, numbered)]))
    with contextlib.redirect_stdout(io.StringIO()) as out:
        status = main(["audit", f"{folder}/t", f"{folder}/ours", "--json", f"--report={folder}/r"])
    assert status in (0, 2)
    if status == 0:
        assert len(json.loads(out.getvalue(), parse_constant=pytest.fail)["cells"]) == len(rows)


def test_the_grade_comes_first_and_follows_the_margins(audit):
    files = "n,MSE\n1,0.108\n2,0.200\n", "n,mse\n1,0.1\n2,0.2\n"
    assert audit(*files, text=True)[0].startswith(
        "Use as printed.\nMargins: mse: 10% of our value."
    )
    for margin in ("mse=5%", "mse=0.005"):
        out, _ = audit(*files, "--margin", margin, "--json", text=True)
        assert json.loads(out)["grade"] == "use-except"
    assert "did you mean 'mse'" in audit(*files, "--margin", "mes=5%", status=2)[1]
    assert "--margin, mse: 'x' is no margin" in audit(*files, "--margin", "mse=x", status=2)[1]


def test_a_bias_takes_its_margin_from_a_spread_that_is_not_printed(audit):
    for computed in (
        "n,quantity,value,se\n1,bias,0.01,0.001\n1,mse,0.25,0.001\n",
        "n,quantity,value,se,replications\n1,bias,0.01,0.005,10000\n",
    ):
        (cell,), _ = audit("n,Bias\n1,0.012\n", computed)
        assert cell["margin"] == pytest.approx(0.05)


def test_values_that_are_graded_without_their_error_are_counted(audit):
    _, said = audit("n,MSE\n1,0.10\n2,0.20\n", "n,mse,mse_mcse\n1,0.1,0.001\n2,0.2,NA\n")
    assert "missing or 0 in 1 of the cells" in said


def test_a_bound_is_inside_only_if_our_error_allows_it(audit):
    computed = "n,power,power_mcse\n1,0.01,0.01\n2,0.099,0.05\n3,0.3,0.01\n"
    cells, _ = audit("n,power\n1,<0.1\n2,<0.1\n3,<0.1\n", computed)
    assert [cell["closeness"] for cell in cells] == ["inside", "unsure", "outside"]
