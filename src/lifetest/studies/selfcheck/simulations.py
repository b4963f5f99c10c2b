"""Fresh tables, correct or with a planted error, put through the audit."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.agreement import Comparison
from lifetest.audit.cells import Computed, PrintedCell
from lifetest.audit.verdicts import judge
from lifetest.files.numbers import parse_number
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck.designs import ERRORS, QUANTITIES
from lifetest.studies.selfcheck.experiments import Section, computed_row, printed_row

# Our side costs most, so one computation is held against several printed tables. Each comparison
# is still between independent simulations, and the tallies run over the independent groups.
TABLES_IN_A_GROUP = 5


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Audit `size` correct tables, and in each group one table with each kind of error.

    Each tally holds a group's totals by quantity: `correct` those of cells, false alarms, expected
    false alarms, z and z², and each error's those of cells changed and caught.
    """
    groups = [
        _group(design, min(TABLES_IN_A_GROUP, size - start), job.settings["tables"], rng)
        for start in range(0, size, TABLES_IN_A_GROUP)
    ]
    return {name: Tally.of([group[name] for group in groups]) for name in ("correct", *ERRORS)}


def swaps(text: str) -> list[str]:
    """Return each way to swap two unequal neighbouring significant digits, from the left.

    Examples
    --------
    >>> swaps("0.0412"), swaps("-2.25"), swaps("0.888")
    (['0.0142', '0.0421'], ['-2.52'], [])
    """
    start = len(text) - len(text.lstrip("-0."))
    digits = [at for at in range(start, len(text)) if text[at].isdigit()]
    return [
        f"{text[:left]}{text[right]}{text[left + 1 : right]}{text[left]}{text[right + 1 :]}"
        for left, right in itertools.pairwise(digits)
        if text[left] != text[right]
    ]


def _group(
    design: Design, tables: int, section: Section, rng: np.random.Generator
) -> dict[str, Floats]:
    def table(failures: str) -> Floats:
        return np.concatenate([printed_row(design, r, section, rng) for r in design[failures]])

    def printed(values: Floats) -> list[str]:
        return [f"{value:.{design['decimals']}f}" for value in values]

    def by_quantity(rows: Sequence[Sequence[float]]) -> Floats:
        return np.reshape(rows, (-1, len(QUANTITIES[design["kind"]]), len(rows[0]))).sum(axis=0)

    rows = np.concatenate([computed_row(design, r, section, rng) for r in design["failures"]])
    ours = [Computed(STATED, value, se, se_paper, None, 0) for value, se, se_paper in rows.tolist()]
    correct = [table("failures") for _ in range(tables)]
    swapped = [swaps(text) for text in printed(correct[0])]
    planted = {
        "leading_swap": [ways[0] if ways else "" for ways in swapped],
        "any_swap": [ways[rng.integers(len(ways))] if ways else "" for ways in swapped],
        "wrong_design": printed(table("wrong_failures")),
        "inflated": printed(correct[0] * (1 + section["bias"])),
    }
    audited = [pair for values in correct for pair in _audit(printed(values), ours)]
    totals = {"correct": by_quantity([_of_correct_cell(*pair) for pair in audited])}
    for name, texts in planted.items():
        verdicts = [verdict for verdict, _ in _audit(texts, ours)]
        totals[name] = by_quantity([(v != "illegible", v == "differs") for v in verdicts])
    return totals


def _audit(texts: Sequence[str], ours: Sequence[Computed]) -> list[tuple[str, Comparison]]:
    cells = [
        PrintedCell("table", {}, "", text, parse_number(text), "", "", {STATED: computed})
        for text, computed in zip(texts, ours, strict=True)
    ]
    return [(judgement.verdict, judgement.decisive) for judgement in judge(cells)]


def _of_correct_cell(verdict: str, comparison: Comparison) -> tuple[float, ...]:
    z = math.nan if comparison.z is None else comparison.z
    return 1, verdict == "differs", comparison.chance_of_miss, z, z**2
