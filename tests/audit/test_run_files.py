import pytest

from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.artifacts.tables.storage import write_table
from lifetest.audit.run_files import audit_files
from lifetest.errors import InputError


def test_a_run_audits_a_table_as_it_is_printed(tmp_path):
    layout = Layout(["n"], ["quantity"], "Table 1", labels={"length": "Average width"})
    values = {"cover": 0.9512, "length": 1.2345}
    cells = [Cell({"n": n}, name, value) for n in (10, 20) for name, value in values.items()]
    write_table(Table(layout, cells), tmp_path / "ours.csv")
    printed = tmp_path / "table1.md"
    printed.write_text("|N|CP (%)|Average width|\n|--|--|--|\n|10|95.1|1.23*|\n|20|94.0|—|\n")
    files = {"table1": (printed, tmp_path / "ours.csv")}
    assert [(r["keys"], r["quantity"], r["verdict"]) for r in audit_files("p", files)["cells"]] == [
        ("n=10", "cover", "reproduced"),
        ("n=10", "length", "reproduced"),
        ("n=20", "cover", "differs"),
    ]
    printed.write_text("N,CP,Height\n10,0.951,1.234\n")
    with pytest.raises(InputError, match="edit the published file"):
        audit_files("p", files)
