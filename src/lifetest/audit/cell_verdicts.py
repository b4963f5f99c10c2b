"""The verdict on each printed cell, taken alone. docs/audit.md defines the verdicts."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.agreement import CellComparison, compare
from lifetest.audit.cells import PrintedCell
from lifetest.audit.findings import Scope, swap_partner
from lifetest.errors import InputError


class Judgement(NamedTuple):
    """A cell's verdict, and all that led to it.

    Attributes
    ----------
    comparison
        The comparison that agreed, or else the one with the stated method.
    finding
        The id of the finding that names the variant or the misprint, or diagnoses the difference.
    correction
        For a misprint, the text that was meant.
    comparisons
        The printed value against every computed variant, whether or not a finding names it.
    assigned_variant
        The variant that the findings name for this cell, or `stated`.
    scopes
        Every scope that covers the cell.
    """

    cell: PrintedCell
    verdict: str
    comparison: CellComparison
    finding: str
    correction: str
    comparisons: Mapping[str, CellComparison]
    assigned_variant: str
    scopes: Sequence[Scope]


def judge(cells: Sequence[PrintedCell], scopes: Sequence[Scope] = ()) -> list[Judgement]:
    """Return the judgement of each cell, in order, given the scopes of the paper's findings."""
    positions = {id(scope): scope.select(cells) for scope in scopes}

    def misquotes_its_cell(scope: Scope | None) -> bool:
        if scope is None or scope.misprint is None:
            return False
        return cells[positions[id(scope)][0]].printed != scope.misprint.printed

    scopes_by_cell: list[list[Scope]] = [[] for _ in cells]
    for scope in scopes:
        if misquotes_its_cell(scope) or misquotes_its_cell(swap_partner(scope, scopes)):
            continue
        for position in positions[id(scope)]:
            scopes_by_cell[position].append(scope)
    return list(map(_judge_cell, cells, scopes_by_cell))


def has_claimed_errors(cell: PrintedCell) -> bool:
    """Return whether `se_paper` rests on another replication count than the paper claims."""
    return any(computed.se_paper_claimed for computed in cell.computed.values())


def with_claimed_errors(cell: PrintedCell) -> PrintedCell:
    """Return the cell with the standard errors that the paper's claimed replication count gives."""
    variants = dict(cell.computed)
    for name, computed in cell.computed.items():
        if computed.se_paper_claimed is not None:
            variants[name] = dataclasses.replace(computed, se_paper=computed.se_paper_claimed)
    return cell._replace(computed=variants)


def diagnosis_in(scopes: Sequence[Scope]) -> str:
    """Return the id of the first finding that says why a cell differs, or "" if none does."""
    for scope in scopes:
        if scope.diagnosis:
            return scope.finding
    return ""


def _judge_cell(cell: PrintedCell, scopes: Sequence[Scope]) -> Judgement:
    comparisons = {
        name: compare(cell.printed, cell.number, computed)
        for name, computed in cell.computed.items()
    }
    stated = comparisons[STATED]
    if cell.printed and not scopes and stated.agrees:  # a shortcut for the commonest case
        return Judgement(cell, "reproduced", stated, "", "", comparisons, STATED, ())
    variant, variant_finding = _assigned_variant(cell, scopes)
    diagnosis = diagnosis_in(scopes)
    if stated.computed.value is None and not diagnosis:
        place = stated.computed.place or cell.place
        raise InputError(f"{place}: the computed value of {cell.name} is empty")

    def judgement(
        verdict: str, comparison: CellComparison, finding: str = "", correction: str = ""
    ) -> Judgement:
        return Judgement(
            cell, verdict, comparison, finding, correction, comparisons, variant, scopes
        )

    if not cell.printed:
        return judgement("illegible", stated, diagnosis)
    if stated.agrees:
        return judgement("reproduced", stated)
    if comparisons[variant].agrees:
        return judgement("variant", comparisons[variant], variant_finding)
    for scope in scopes:
        if not scope.misprint:
            continue
        correction = scope.misprint.reading
        for name in (variant, STATED):
            comparison = compare(correction, cell.read(correction), cell.computed[name])
            if comparison.agrees:
                return judgement("misprint", comparison, scope.finding, correction)
    return judgement("differs", stated, diagnosis)


def _assigned_variant(cell: PrintedCell, scopes: Sequence[Scope]) -> tuple[str, str]:
    """Return the variant that the scopes name for a cell, and the first finding to name it."""
    proposals = [(scope.variant, scope) for scope in scopes if scope.variant]
    if not proposals:
        return STATED, ""
    variant, first = proposals[0]
    # Only one is allowed: of several, some would agree by chance.
    for other, scope in proposals:
        if other != variant:
            raise InputError(
                f"{scope.place}: names {other!r} for {cell.name}, "
                f"for which {first.finding} names {variant!r}"
            )
    if variant not in cell.computed:
        raise InputError(f"{first.place}: no {variant!r} value was computed for {cell.name}")
    return variant, first.finding
