"""Whether the paper's conclusions are true of its own tables.

The rules are those of `claims` and `length_claims`, with each printed value taken as exact.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell
from lifetest.audit.claims import InPrint, Verdict, decide
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.lu2009.critique.claims import (
    PREFERRED_METHODS,
    SHORTEST_IN_EXAMPLES,
    coverage_margins,
    coverage_range,
    longer_and_shorter,
)
from lifetest.papers.lu2009.critique.length_claims import claims_on_table02
from lifetest.papers.lu2009.critique.tables import design_tuple
from lifetest.papers.lu2009.designs import KEYS, METHODS
from lifetest.papers.lu2009.examples import TABLES

_PRINTED_LEVEL = 0.95  # of Table 2

Reading = tuple[Verdict, str]  # with its evidence


def claims_in_print(job: Inputs) -> dict[str, InPrint]:
    """Return, by name, the claims that Tables 2 to 4 decide."""
    readings = {
        "coverage_is_nominal": _coverage(job, METHODS, "all five statistics"),
        "any_scheme": _coverage(job, PREFERRED_METHODS, "U1 and U2"),
        **_lengths(job),
        **{f"shortest_in_{example}": _shortest(job, example) for example in SHORTEST_IN_EXAMPLES},
    }
    return {
        name: InPrint(verdict == "holds", evidence)
        for name, (verdict, evidence) in readings.items()
        if verdict != "undecided"
    }


def _coverage(job: Inputs, methods: Sequence[str], description: str) -> Reading:
    coverages = [
        Cell(cell.keys, cell.quantity, cell.printed)
        for cell in job.compared("table02", quantity="coverage_percent")
        if cell.keys["method"] in methods and math.isfinite(cell.printed)
    ]
    if not coverages:
        return "undecided", ""
    verdict = decide(coverage_margins(job, coverages, _PRINTED_LEVEL))
    return verdict, f"In Table 2, {description} cover {coverage_range(coverages)}."


def _lengths(job: Inputs) -> dict[str, Reading]:
    """Decide the claims on length from the rows of Table 2 whose five lengths are all legible."""
    rows: dict[tuple[int, ...], dict[str, float]] = defaultdict(dict)
    for cell in job.compared("table02", quantity="average_length"):
        if 0 < cell.printed < math.inf:
            rows[design_tuple(cell.keys)][cell.keys["method"]] = cell.printed
    outcomes = [
        _exact_outcome(design, lengths)
        for design, lengths in rows.items()
        if len(lengths) == len(METHODS)
    ]
    if not any(outcome.design["l"] == 0 for outcome in outcomes):
        return {}
    return {claim.name: (claim.verdict, claim.evidence) for claim in claims_on_table02(outcomes)}


def _exact_outcome(design: tuple[int, ...], lengths: dict[str, float]) -> Outcome:
    """Give a printed row the form of a simulated one, whose standard errors are all 0."""
    values = {f"{method} stated length": length for method, length in lengths.items()}
    values |= {f"{a} minus {b}": lengths[a] - lengths[b] for a in lengths for b in lengths}
    tallies = {
        name: Tally(count=np.array(2), mean=np.array(value), squares=np.array(0.0))
        for name, value in values.items()
    }
    return Outcome(dict(zip(KEYS, design, strict=True)), 2, tallies)


def _shortest(job: Inputs, example: str) -> Reading:
    columns = {
        method: job.compared(TABLES[example], method=method, quantity="upper") for method in METHODS
    }
    if not all(
        cells and all(math.isfinite(c.printed) for c in cells) for cells in columns.values()
    ):
        return "undecided", ""
    margins = [
        (first.printed - second.printed, 0.0)
        for longer, shorter in longer_and_shorter(example)
        for first in columns[longer]
        for second in columns[shorter]
        if first.keys["j"] == second.keys["j"]
    ]
    limits = ", ".join(f"{cells[0].text} by {method}" for method, cells in columns.items())
    return decide(margins), f"The printed upper limit for the next failure is {limits}."
