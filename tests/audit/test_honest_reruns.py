import pytest
from honest_reruns import PROCEDURES, verdicts

from lifetest.files.records import read_records


@pytest.mark.slow
@pytest.mark.parametrize("key", PROCEDURES)
def test_a_rerun_of_the_stated_method_passes_as_whole_tables(key, quick_run, rng):
    counts = verdicts(quick_run, key, 1, rng)
    assert len(counts) >= 6
    assert {name: dict(count) for name, count in counts.items() if not count["reproduced"]} == {}


def test_no_simulated_table_of_bicer2021_is_reproduced(quick_run):
    tables = read_records(quick_run / "results/audit/bicer2021/tables.csv")[:6]
    assert [row["artifact"] for row in tables] == [f"table0{number}" for number in range(1, 7)]
    assert "reproduced" not in {row["verdict"] for row in tables}
