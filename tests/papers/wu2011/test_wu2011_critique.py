from types import SimpleNamespace

import numpy as np
import pytest

from lifetest.artifacts.inputs import Compared
from lifetest.artifacts.tables.cells import Cell
from lifetest.papers.wu2011.critique import example_claims, tables
from lifetest.papers.wu2011.critique.misplaced_values import is_shifted
from lifetest.papers.wu2011.critique.seed_search import find_seeds
from lifetest.papers.wu2011.data import generate_samples

DESIGN = {"k": "2", "n": "12", "r": "2", "u": "5", "l": "2", "s": "2"}


def compared(text, value, method="BLUE"):
    keys = DESIGN | {"method": method}
    return Compared(keys, "length", "stated", text, float(text), value, 0, 0.001, 0, True)


@pytest.mark.parametrize("seed", [1, 987_654_321, 2**31 - 2])
def test_the_search_finds_a_known_seed_and_no_other(seed):
    (times,) = generate_samples({"seed": seed, "locations": [2], "scale": 2, "n": 24}).round(3)
    assert find_seeds(times, 2, 2) == [seed]


def test_the_search_finds_nothing_for_another_generator(rng):
    assert find_seeds((2 + rng.exponential(2, 24)).round(3), 2, 2) == []


@pytest.mark.parametrize(
    ("printed", "shifted"), [("12331", True), ("13221", False), ("21133", False)]
)
def test_only_a_dropped_duplicate_and_a_later_repeat_count_as_a_shift(printed, shifted):
    row = [
        compared(f"{text}.000", float(true)) for text, true in zip(printed, "12231", strict=True)
    ]
    assert is_shifted(row) == shifted


@pytest.mark.parametrize(
    ("marked", "counts"), [("BLUE", [1, 0, 0]), ("AMLE", [0, 0, 1]), ("WME1", [0, 1, 1])]
)
def test_a_mark_is_judged_by_our_lengths(marked, counts):
    lengths = {"WME1": 0.45, "AMLE": 0.401, "BLUE": 0.4}
    row = [compared("0.4000", value, method) for method, value in lengths.items()]
    keys = ";".join(f"{name}={value}" for name, value in (DESIGN | {"method": marked}).items())
    job = SimpleNamespace(
        compared=lambda artifact, variant=None: row if artifact == "table03" else [],
        verdicts=lambda: [{"artifact": "table03", "keys": keys, "note": "marked a (shortest)"}],
    )
    # On a shortest interval, on a clearly longer one, and as short but unmarked.
    assert [cell.value for cell in tables.shortest_marks(job).cells[2:5]] == counts


def test_the_least_length_criterion_keeps_ties():
    bounds = np.array([13.6471, 28.647, 13.6469, 19.647])
    keys = DESIGN | {"method": "BLUE"}
    cells = []
    for group, bound in enumerate(bounds, start=1):
        cells.append(Cell(keys, f"upper_from_lep_{group}", bound))
        cells.append(Cell(keys, f"upper_from_uep_{group}", 40 - bound))
    assert list(example_claims.shortest_intervals(cells, "lep").values()) == ["13"]
    assert list(example_claims.shortest_intervals(cells, "uep").values()) == ["2"]
