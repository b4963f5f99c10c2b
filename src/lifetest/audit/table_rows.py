"""The rows of tables.csv and blocks.csv, and what they add to cells.csv."""

import math
import statistics
from collections.abc import Iterable, Sequence
from typing import Any

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.blocks import COPIED
from lifetest.audit.tables import JudgedBlock, TableTest, table_verdict
from lifetest.audit.verdicts import Judgement
from lifetest.files.numbers import Bound

Row = dict[str, Any]


def table_rows(
    test: TableTest, judgements: Sequence[Judgement], claimed: Sequence[Judgement]
) -> tuple[Row, list[Row], list[Row]]:
    """Return one table's row, those of its blocks, and the further columns of its cells.

    `claimed` holds the cells' verdicts under the replication count that the paper states.
    """
    doubted = any(ours.se_paper_claimed for j in judgements for ours in j.cell.computed.values())
    blocks = test.judge(judgements)
    as_claimed = test.judge(claimed) if doubted else blocks
    confirmed, confirmed_as_claimed = (
        _confirmed(judgements, blocks),
        _confirmed(claimed, as_claimed),
    )
    names = {at: judged.block.name for judged in blocks for at in judged.block.members}
    aside = sorted(at for judged in blocks for at in judged.aside)
    cells: list[Row] = [
        {
            "confirmed": int(at in confirmed),
            "block": names.get(at, ""),
            "relative_difference": _relative_difference(judgement),
            "reading": judgement.cell.reading,
            "confirmed_as_claimed": int(at in confirmed_as_claimed),
            "copied": int(judgement.cell.quantity in test.layout.copied),
            "set_aside": int(at in aside),
            "constant_from_print": int(_rests_on_print(judgement)),
        }
        for at, judgement in enumerate(judgements)
    ]
    differences = [row["relative_difference"] for row in cells if not row["copied"]]
    differences = [difference for difference in differences if difference is not None]
    findings = [name for b in blocks if not b.stated.passes for name in b.block.findings]
    findings += [judgement.finding for judgement in judgements if judgement.cell.printed]
    table = {
        "verdict": table_verdict(blocks),
        "cells": len(judgements),
        "confirmed": len(confirmed),
        "median_difference": statistics.median(differences) if differences else None,
        "detectable": test.detectable(judgements),
        "finding": _joined(findings),
        "legible": len(names),
        "set_aside": len(aside),
        "verdict_as_claimed": table_verdict(as_claimed),
        "confirmed_as_claimed": len(confirmed_as_claimed),
        "inferred_count": "none_stated"
        if test.layout.count_unstated
        else "other_than_stated" * doubted,
    }
    return table, [_block_row(judged, judgements) for judged in blocks], cells


def _confirmed(judgements: Sequence[Judgement], blocks: Sequence[JudgedBlock]) -> set[int]:
    return {
        at
        for judged in blocks
        if judged.stated.passes and judged.block.name != COPIED
        for at in judged.block.members
        if judgements[at].verdict == "reproduced"
    }


def _block_row(judged: JudgedBlock, judgements: Sequence[Judgement]) -> Row:
    block, has_variant = judged.block, judged.block.variant != STATED
    aside = (judgements[at].cell for at in judged.aside)
    return {
        "block": block.name,
        "origin": "finding" if block.findings else "beforehand",
        "finding": _joined(block.findings),
        "variant": block.variant,
        "cells": len(block.members),
        "verdict": judged.verdict,
        "as_stated": int(judged.stated.passes),
        "as_variant": int(judged.named.passes) if has_variant else None,
        "reason": judged.stated.reason,
        "reason_as_variant": judged.named.reason if has_variant else "",
        "set_aside": " | ".join(f"{cell.key_text} {cell.quantity}".strip() for cell in aside),
        "calibration": judged.calibration,
    }


def _relative_difference(judgement: Judgement) -> float | None:
    number, stated = judgement.cell.number, judgement.cell.computed[STATED].value
    if not number or isinstance(number, Bound) or not isinstance(stated, float) or not stated:
        return None
    difference = (number.value - stated) / stated
    return difference if math.isfinite(difference) else None


def _rests_on_print(judgement: Judgement) -> bool:
    return judgement.verdict == "variant" and any(s.constant_from_print for s in judgement.scopes)


def _joined(findings: Iterable[str]) -> str:
    return ";".join(filter(None, dict.fromkeys(findings)))
