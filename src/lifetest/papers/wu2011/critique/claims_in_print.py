"""Whether the paper's conclusions are true of its own tables.

Each claim is decided by the rule that `claims` uses, on the printed values alone. These are fixed
numbers, so they have no standard error. The claims on coverage, on equation 18 and on equal scales
rest on no printed result, and are left out.
"""

import math
from collections import defaultdict

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell
from lifetest.audit.claims import Claim, InPrint
from lifetest.methods.comparison.intervals import LocationComparison
from lifetest.papers.wu2011.critical_values import QUANTITIES, CriticalValueGrid
from lifetest.papers.wu2011.critique import example_claims
from lifetest.papers.wu2011.critique.grid_claims import grid_claims
from lifetest.papers.wu2011.critique.tables import key_text
from lifetest.papers.wu2011.designs import METHODS, TARGETS, PopulationDesign
from lifetest.papers.wu2011.examples import quantities_of

_GRID_TABLES = {
    "table01": ("critical_value", "both"),
    "table02": ("critical_value", "best"),
    "table03": ("length", "both"),
    "table04": ("length", "best"),
}
_MISPLACED_VALUES = "wu2011-4"
_LOCATIONS = [f"mu_hat_{group}" for group in range(1, 5)]


def claims_in_print(job: Inputs) -> dict[str, InPrint]:
    """Return, by name, each claim that the legible printed values decide."""
    return {
        claim.name: InPrint(claim.verdict == "holds", f"{claim.evidence} {source}".strip())
        for claim, source in [*_on_tables_1_to_4(job), *_on_examples(job)]
        if claim.verdict != "undecided"
    }


def _on_tables_1_to_4(job: Inputs) -> list[tuple[Claim, str]]:
    """Decide without the cells that our copy seems to misplace, and say if that matters."""
    misplaced = {
        (row["artifact"], row["keys"])
        for row in job.verdicts()
        if _MISPLACED_VALUES in row["covered_by"].split(";")
    }
    on_intact_cells = grid_claims(_printed_grid(job, left_out=misplaced))
    on_all_cells = grid_claims(_printed_grid(job, left_out=set()))
    decided = []
    for claim, on_all in zip(on_intact_cells, on_all_cells, strict=True):
        note = ""
        if on_all.evidence != claim.evidence:
            note = (
                f"This leaves out the cells that our copy seems to misplace ({_MISPLACED_VALUES})."
            )
        if on_all.verdict != claim.verdict:
            note += f" With them the verdict would be “{on_all.verdict}”. {on_all.evidence}"
        decided.append((claim, note))
    return decided


def _printed_grid(job: Inputs, left_out: set[tuple[str, str]]) -> CriticalValueGrid:
    """Return the printed Tables 1 to 4, with NaN for each cell that is lost or left out."""
    values: dict[PopulationDesign, Floats] = defaultdict(
        lambda: np.full((1, len(TARGETS), len(QUANTITIES), len(METHODS)), np.nan)
    )
    for artifact, (quantity, target) in _GRID_TABLES.items():
        for cell in job.compared(artifact, quantity=quantity):
            if math.isfinite(cell.printed) and (artifact, key_text(cell.keys)) not in left_out:
                row = values[PopulationDesign.of(cell.keys)][0, TARGETS.index(target)]
                row[QUANTITIES.index(quantity), METHODS.index(cell.keys["method"])] = cell.printed
    return CriticalValueGrid(
        {
            design: np.stack([array, np.zeros_like(array), np.zeros_like(array)])
            for design, array in values.items()
        }
    )


def _on_examples(job: Inputs) -> list[tuple[Claim, str]]:
    """Decide the claims of section 5. What Tables 7 and 12 held follows from Tables 6 and 10."""
    intervals1 = _implied_cells(job, "table06", "intervals")
    subsets1 = [
        Cell(cell.keys, cell.quantity, cell.text)
        for cell in job.compared("table08")
        if cell.text.isdecimal()
    ]
    intervals2 = [
        Cell(keys, quantity, value)
        for keys, values in _complete_cases(job, "table11")
        for quantity, value in values.items()
    ]
    subsets2 = _implied_cells(job, "table10", "subsets")
    lost = "Our copy has lost Table {}, so we formed its values from the estimates in Table {}."
    return [
        (example_claims.extreme_populations_claim(intervals1), lost.format(7, 6)),
        (example_claims.population_subsets_claim(subsets1), "The subsets are those of Table 8."),
        (example_claims.extreme_planes_claim(intervals2), "The intervals are those of Table 11."),
        *((claim, lost.format(12, 10)) for claim in example_claims.plane_subsets_claims(subsets2)),
    ]


def _complete_cases(job: Inputs, artifact: str) -> list[tuple[dict[str, str], dict[str, float]]]:
    """Return the keys and printed values of each scheme and method that has lost no number."""
    cases: dict[tuple[tuple[str, str], ...], dict[str, float]] = defaultdict(dict)
    for cell in job.compared(artifact):
        cases[tuple(cell.keys.items())][cell.quantity] = cell.printed
    return [
        (dict(keys), values)
        for keys, values in cases.items()
        if all(map(math.isfinite, values.values()))
    ]


def _implied_cells(job: Inputs, estimates_table: str, part: str) -> list[Cell]:
    """Return the intervals or the subsets that a table's printed estimates give."""
    cells = []
    for keys, printed in _complete_cases(job, estimates_table):
        if not {*_LOCATIONS, "theta_hat", "critical_value", "length"} <= printed.keys():
            continue
        if min(printed["critical_value"], printed["length"]) <= 0:
            continue
        comparison = LocationComparison(
            locations=np.array([printed[name] for name in _LOCATIONS]),
            scale=np.array(printed["theta_hat"]),
            critical_value=printed["critical_value"],
            allowance=np.array(printed["length"]),
            target="both",
        )
        cells += [Cell(keys, name, value) for name, value, _ in quantities_of(comparison, part)]
    return cells
