"""Whole tables, honest or with a planted error, put through the joint test."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.cells import Computed, PrintedCell
from lifetest.audit.tables import TableTest, table_verdict
from lifetest.audit.verdicts import Judgement, judge
from lifetest.files.numbers import parse_number
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck import whole_studies
from lifetest.studies.selfcheck.whole_studies import Study

# Calibrating costs most, so one computation is held against a group of printed tables.
_IN_A_GROUP, _PLANTED_IN_A_GROUP = 50, 15
_MEANS = {
    "muth_estimates": whole_studies.muth_estimates,
    "predictions": whole_studies.predictions,
    "rates": whole_studies.rates,
}
_TOTALS = ("tables", "rejected", "planted", "caught", "misses", "expected")


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Audit `size` honest tables and some with an error; tally each group's `_TOTALS`."""
    if design["kind"] == "percentiles":
        study = whole_studies.of_percentiles(design, rng)
    else:
        stock = design.get("stock", 0) * size
        study = whole_studies.of_means(_MEANS[design["kind"]], design, stock, rng)
    sizes = [min(_IN_A_GROUP, size - start) for start in range(0, size, _IN_A_GROUP)]
    return {"totals": Tally.of([_group(study, design, tables) for tables in sizes])}


def _group(study: Study, design: Design, tables: int) -> list[float]:
    cells = study.computed()
    keys = [{name: str(key) for name, key in cell.keys.items()} for cell in cells]
    ours = [
        {STATED: Computed(STATED, float(c.value), c.se, c.se_paper, None, 0, c.terms)}
        for c in cells
    ]

    def judged(values: Floats) -> list[Judgement]:
        texts = map(f"{{:.{design['decimals']}f}}".format, values.tolist())
        return judge(
            [
                PrintedCell("", own, cell.quantity, text, parse_number(text), "", "", computed)
                for cell, own, text, computed in zip(cells, keys, texts, ours, strict=True)
            ]
        )

    def rejected(printed: list[list[Judgement]]) -> int:
        return sum(table_verdict(test.judge(table)) != "reproduced" for table in printed)

    honest = [judged(study.printed()) for _ in range(tables)]
    count = design["paper_replications"] if design.get("drawn") else None
    layout = Layout([], [], "", samples=["n"], paper_replications=count)
    test = TableTest([judgement.cell for judgement in honest[0]], layout)
    factors = [1 + design["too_large"] * (not cell.quantity.startswith("bias")) for cell in cells]
    planted = [judged(study.printed() * factors) for _ in range(_PLANTED_IN_A_GROUP)]
    misses = sum(judgement.verdict == "differs" for table in honest for judgement in table)
    expected = sum(test.chance_of_miss(one.cell, one.decisive) for one in honest[0])
    return [tables, rejected(honest), len(planted), rejected(planted), misses, tables * expected]


def summary(job: Inputs) -> Table:
    """Return how many honest tables are rejected, and how many wrong ones are caught."""
    cells = []
    for outcome in job.simulation("whole_tables"):
        design, tally = outcome.design, outcome["totals"]
        keys = {"table": design["name"], "paper_replications": f"{design['paper_replications']:,}"}
        totals = dict(zip(_TOTALS, tally.mean * tally.count, strict=True))
        cells += [Cell(keys, name, round(totals[name])) for name in ("tables", "rejected")]
        cells.append(Cell(keys, "too_large", design["too_large"]))
        error = tally.se[_TOTALS.index("caught")] / _PLANTED_IN_A_GROUP
        cells.append(Cell(keys, "caught", totals["caught"] / totals["planted"], se=error))
        cells.append(Cell(keys, "misses", round(totals["misses"])))
        cells.append(Cell(keys, "expected", totals["expected"]))
    layout = Layout(
        rows=["table", "paper_replications"],
        columns=["quantity"],
        title="Whole tables: honest ones that are rejected, and wrong ones that are caught",
        note="The planted error makes every MSE, or every percentile, too large by that share. "
        "Misses are the honest tables' cells that differ, beside what the audit expects.",
        formats=dict.fromkeys(["tables", "rejected", "misses"], ",.0f")
        | {"too_large": ".1%", "caught": ".0%", "expected": ".1f"},
        labels={"paper_replications": "paper's replications", "too_large": "planted error"},
    )
    return Table(layout, cells)
