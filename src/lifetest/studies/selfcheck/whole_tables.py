"""Simulating the false alarm rate and the power of the verdict on a whole table."""

from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout
from lifetest.audit.cell_verdicts import Judgement, judge
from lifetest.audit.cells import ComputedCell, PrintedCell
from lifetest.audit.table_verdicts import TableTest, table_verdict
from lifetest.files.numbers import parse_number
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck import synthetic_studies
from lifetest.studies.selfcheck.synthetic_studies import SyntheticStudy

# What is counted in each group: the correct tables and those rejected; the tables with a planted
# error and those caught; the correct tables' cells that differ, and the number expected to.
TOTALS = ("tables", "rejected", "planted", "caught", "misses", "expected")
# Calibrating the joint test costs most, so one computed table serves a group of printed ones.
_CORRECT_PER_GROUP = 50
PLANTED_PER_GROUP = 15
_SIMULATORS = {
    "muth_estimates": synthetic_studies.muth_estimates,
    "predictions": synthetic_studies.predictions,
    "rates": synthetic_studies.rates,
}


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Audit `size` correct tables and some with a planted error; tally each group's `TOTALS`."""
    if design["kind"] == "percentiles":
        study = synthetic_studies.study_of_percentiles(design, rng)
    else:
        pool_size = design.get("stock", 0) * size
        simulator = _SIMULATORS[design["kind"]]
        study = synthetic_studies.study_of_means(simulator, design, pool_size, rng)
    totals = []
    for start in range(0, size, _CORRECT_PER_GROUP):
        totals.append(_audit_group(study, design, min(_CORRECT_PER_GROUP, size - start)))
    return {"totals": Tally.of(totals)}


def _audit_group(study: SyntheticStudy, design: Design, tables: int) -> list[float]:
    """Audit some printed tables against one computed table, and return the `TOTALS`."""
    computed = study.computed()
    blank_cells = [_blank_cell(cell) for cell in computed]
    count = design["paper_replications"] if design.get("drawn") else None
    test = TableTest(blank_cells, Layout([], [], "", samples=["n"], paper_replications=count))

    def judge_values(values: Floats) -> list[Judgement]:
        cells = []
        for cell, value in zip(blank_cells, values.tolist(), strict=True):
            text = f"{value:.{design['decimals']}f}"
            cells.append(cell._replace(printed=text, number=parse_number(text)))
        return judge(cells)

    def count_rejected(printed_tables: Sequence[Sequence[Judgement]]) -> int:
        return sum(table_verdict(test.judge(table)) != "reproduced" for table in printed_tables)

    correct = [judge_values(study.printed()) for _ in range(tables)]
    factors = [
        1 if cell.quantity.startswith("bias") else 1 + design["too_large"] for cell in computed
    ]
    planted = [judge_values(study.printed() * factors) for _ in range(PLANTED_PER_GROUP)]
    misses = sum(judgement.verdict == "differs" for table in correct for judgement in table)
    expected_per_table = sum(
        test.miss_probability(judgement.cell, judgement.comparison) for judgement in correct[0]
    )
    rejected, caught = count_rejected(correct), count_rejected(planted)
    return [tables, rejected, len(planted), caught, misses, tables * expected_per_table]


def _blank_cell(cell: Cell) -> PrintedCell:
    """Return the audit's form of a computed cell, with no printed value yet."""
    ours = ComputedCell(STATED, float(cell.value), cell.se, cell.se_paper, None, 0, cell.terms)
    return PrintedCell(
        artifact="",
        keys={name: str(value) for name, value in cell.keys.items()},
        quantity=cell.quantity,
        printed="",
        number=None,
        note="",
        place="",
        computed={STATED: ours},
    )
