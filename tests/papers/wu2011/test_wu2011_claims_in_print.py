import csv
import itertools
import math
from types import SimpleNamespace

import pytest

from lifetest.artifacts.inputs import Compared
from lifetest.files.numbers import parse_number
from lifetest.papers.wu2011.critique.claims_in_print import claims_in_print
from lifetest.pipeline.locations import ROOT


def decided(change=lambda artifact, row: row["printed"], verdicts=()):
    """Decide the claims on the published files, after a change to their printed values."""

    def compared(artifact, **_):
        cells = []
        with (ROOT / "resources/wu2011/published" / f"{artifact}.csv").open() as file:
            for row in csv.DictReader(file):
                text = change(artifact, row)
                number = parse_number(text)
                printed = number.value if number else math.nan
                keys = dict(list(row.items())[:-4])
                cells.append(
                    Compared(keys, row["quantity"], "stated", text, printed, *[math.nan] * 4, False)
                )
        return cells

    return claims_in_print(SimpleNamespace(compared=compared, verdicts=lambda: verdicts))


def test_a_changed_print_changes_the_answer():
    def other_subset(artifact, row):
        return "23" if row["quantity"] == "subset_upper" else row["printed"]

    assert decided()["population_subsets"].is_true
    assert not decided(other_subset)["population_subsets"].is_true


def test_cells_that_our_copy_misplaces_are_not_held_against_the_authors():
    keys = "k=2;n=12;r=6;u=3;l=0;s=0;method=WME{}"
    verdicts = [
        {"artifact": "table01", "keys": keys.format(i), "covered_by": "wu2011-1;wu2011-4"}
        for i in range(1, 13)
    ]

    def only_n_12(artifact, row):
        return row["printed"] if row.get("n") == "12" else ""

    assert not decided(only_n_12)["two_groups"].is_true
    answer = decided(only_n_12, verdicts)["two_groups"]
    assert answer.is_true
    assert "With them the verdict would be “fails”" in answer.evidence


@pytest.mark.parametrize("text", ["", "text", "inf"])
def test_without_numbers_nothing_is_decided(text):
    assert decided(lambda *_: text) == {}


@pytest.mark.parametrize("texts", [["-98765.4321", "text", "87654.321"], ["0"], ["-1", "7"]])
def test_nonsense_is_survived(texts):
    nonsense = itertools.cycle(texts)
    assert all(answer.evidence for answer in decided(lambda *_: next(nonsense)).values())
