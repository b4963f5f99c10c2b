"""The audit of a paper, as the rows of its files."""

import math
import statistics
from collections.abc import Mapping, Sequence

from lifetest.artifacts.tables.cells import STATED, Layout
from lifetest.audit.agreement import Comparison
from lifetest.audit.cells import PrintedCell
from lifetest.audit.findings import Scope
from lifetest.audit.table_rows import Row, table_rows
from lifetest.audit.tables import TableTest
from lifetest.audit.verdicts import Judgement, as_claimed, judge

VERDICTS = ("reproduced", "variant", "misprint", "differs", "illegible")
TABLE_VERDICTS = ("reproduced", "partly", "variant", "differs", "illegible")
_CELL = ("paper", "artifact", "keys", "quantity", "printed")
COLUMNS = {
    "cells": (
        *(*_CELL, "value", "se", "tolerance", "variant", "verdict", "finding"),
        *("se_paper", "z", "read_as", "verdict_as_claimed", "covered_by", "note"),
        *("confirmed", "block", "relative_difference", "reading"),
        *("confirmed_as_claimed", "copied", "set_aside", "constant_from_print"),
    ),
    "tables": (
        *("paper", "artifact", "verdict", "cells", "confirmed", "median_difference"),
        *("detectable", "finding", "legible", "set_aside"),
        *("verdict_as_claimed", "confirmed_as_claimed", "inferred_count"),
    ),
    "blocks": (
        *("paper", "artifact", "block", "origin", "finding", "variant", "cells", "verdict"),
        *("as_stated", "as_variant", "reason", "reason_as_variant", "set_aside", "calibration"),
    ),
    "comparisons": (
        *(*_CELL, "variant", "assigned"),
        *("value", "se", "se_paper", "tolerance", "z", "agrees"),
    ),
    "summary": (
        *("paper", "artifact", "variant", "cells", "agree", "share_agree", "simulated"),
        *("z_mean", "z_sd", "expected_misses", "median_relative_tolerance"),
        *("agree_as_claimed", "largest_se_ratio"),
    ),
}


def audit(
    paper: str,
    cells: Sequence[PrintedCell],
    scopes: Sequence[Scope] = (),
    layouts: Mapping[str, Layout] | None = None,
) -> dict[str, list[Row]]:
    """Judge the cells and the tables, and return the rows of each file named in `COLUMNS`.

    `layouts` says, by artifact, which cells stand in one row or may otherwise share their samples.
    """
    judgements = claimed = judge(cells, scopes)
    if any(ours.se_paper_claimed for cell in cells for ours in cell.computed.values()):
        claimed = judge([as_claimed(cell) for cell in cells], scopes)
    rows: dict[str, list[Row]] = {
        "cells": [_cell_row(paper, *pair) for pair in zip(judgements, claimed, strict=True)],
        "comparisons": [
            _comparison_row(paper, judgement, comparison)
            for judgement in judgements
            for comparison in judgement.comparisons.values()
        ],
        **{name: [] for name in ("summary", "tables", "blocks")},
    }
    for artifact in dict.fromkeys(cell.artifact for cell in cells):
        positions = [at for at, cell in enumerate(cells) if cell.artifact == artifact]
        test = TableTest([cells[at] for at in positions], (layouts or {}).get(artifact))
        own = [judgements[at] for at in positions], [claimed[at] for at in positions]
        table, blocks, columns = table_rows(test, *own)
        found = {"summary": _summary_rows(test, *own), "tables": [table], "blocks": blocks}
        for name, new in found.items():
            rows[name] += [{"paper": paper, "artifact": artifact} | row for row in new]
        for at, further in zip(positions, columns, strict=True):
            rows["cells"][at] |= further
    return rows


def _comparison_row(paper: str, judgement: Judgement, comparison: Comparison) -> Row:
    cell, ours = judgement.cell, comparison.computed
    return {
        "paper": paper,
        "artifact": cell.artifact,
        "keys": cell.key_text,
        "quantity": cell.quantity,
        "printed": cell.printed,
        "variant": ours.variant,
        "assigned": ours.variant == judgement.assigned,
        "value": ours.value,
        "se": ours.se,
        "se_paper": ours.se_paper,
        "tolerance": comparison.tolerance if cell.printed else None,
        "z": comparison.z,
        "agrees": comparison.agrees if cell.printed else None,
    }


def _cell_row(paper: str, judgement: Judgement, claimed: Judgement) -> Row:
    row = _comparison_row(paper, judgement, judgement.decisive) | {
        "verdict": judgement.verdict,
        "finding": judgement.finding,
        "read_as": judgement.reading,
        "verdict_as_claimed": claimed.verdict,
        "covered_by": ";".join(dict.fromkeys(scope.finding for scope in judgement.scopes)),
        "note": judgement.cell.note,
    }
    return {column: row[column] for column in COLUMNS["cells"] if column in row}


def _summary_rows(
    test: TableTest, judgements: Sequence[Judgement], claimed: Sequence[Judgement]
) -> list[Row]:
    groups: dict[str, list[tuple[Judgement, Judgement]]] = {STATED: []}
    for pair in zip(judgements, claimed, strict=True):
        for variant in pair[0].comparisons if pair[0].cell.printed else ():
            groups.setdefault(variant, []).append(pair)
    rows = []
    for variant, group in groups.items():
        comparisons = [judgement.comparisons[variant] for judgement, _ in group]
        chances = map(test.chance_of_miss, (judgement.cell for judgement, _ in group), comparisons)
        agree = sum(other.comparisons[variant].agrees for _, other in group)
        further = {"expected_misses": math.fsum(chances), "agree_as_claimed": agree}
        rows.append({"variant": variant} | _summary(comparisons) | further)
    return rows


def _summary(comparisons: Sequence[Comparison]) -> Row:
    agree = sum(comparison.agrees for comparison in comparisons)
    scores = [comparison.z for comparison in comparisons if comparison.z is not None]
    relative = [
        comparison.tolerance / abs(value)
        for comparison in comparisons
        if isinstance(value := comparison.computed.value, float) and 0 < abs(value) < math.inf
    ]
    ours = [comparison.computed for comparison in comparisons]
    return {
        "cells": len(comparisons),
        "agree": agree,
        "share_agree": agree / len(comparisons) if comparisons else None,
        "simulated": len(scores),
        "z_mean": statistics.fmean(scores) if scores else None,
        "z_sd": statistics.stdev(scores) if len(scores) > 1 else None,
        "median_relative_tolerance": statistics.median(relative) if relative else None,
        "largest_se_ratio": max((c.se / c.se_paper for c in ours if c.se_paper), default=None),
    }
