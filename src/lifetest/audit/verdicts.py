"""A verdict for each printed cell."""

import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.agreement import Comparison, compare
from lifetest.audit.cells import PrintedCell
from lifetest.audit.findings import Scope, partner_of
from lifetest.errors import InputError


class Judgement(NamedTuple):
    """A cell's verdict, and all that led to it.

    Attributes
    ----------
    decisive
        The comparison that agreed, or else the one with `stated`.
    finding
        The finding that offered the variant or reading, or diagnoses the difference.
    reading
        What a misprint is taken to mean.
    comparisons
        The print against every computed variant, whether or not a finding names it.
    assigned
        The variant that the findings name for this cell, or `stated`.
    scopes
        Every scope that covers the cell.
    """

    cell: PrintedCell
    verdict: str
    decisive: Comparison
    finding: str
    reading: str
    comparisons: Mapping[str, Comparison]
    assigned: str
    scopes: Sequence[Scope]


def judge(cells: Sequence[PrintedCell], scopes: Sequence[Scope] = ()) -> list[Judgement]:
    """Return the judgement of each cell, in order."""
    selections = {id(scope): scope.select(cells) for scope in scopes}

    def pins_the_print(scope: Scope | None) -> bool:
        if scope is None or scope.misprint is None:
            return True
        return cells[selections[id(scope)][0]].printed == scope.misprint.printed

    covering: list[list[Scope]] = [[] for _ in cells]
    for scope in scopes:
        if pins_the_print(scope) and pins_the_print(partner_of(scope, scopes)):
            for position in selections[id(scope)]:
                covering[position].append(scope)
    return [_judge_cell(cell, own) for cell, own in zip(cells, covering, strict=True)]


def as_claimed(cell: PrintedCell) -> PrintedCell:
    """Return the cell with the errors that the paper's claimed replication count would give."""
    computed = {
        name: ours
        if ours.se_paper_claimed is None
        else dataclasses.replace(ours, se_paper=ours.se_paper_claimed)
        for name, ours in cell.computed.items()
    }
    return cell._replace(computed=computed)


def diagnosis_in(scopes: Sequence[Scope]) -> str:
    """Return the first finding that says why a cell with these scopes may differ."""
    for scope in scopes:
        if scope.diagnosis:
            return scope.finding
    return ""


def _judge_cell(cell: PrintedCell, scopes: Sequence[Scope]) -> Judgement:
    comparisons = {
        name: compare(cell.printed, cell.number, ours) for name, ours in cell.computed.items()
    }
    if cell.printed and not scopes and comparisons[STATED].agrees:  # by far the commonest case
        return Judgement(cell, "reproduced", comparisons[STATED], "", "", comparisons, STATED, ())
    assigned, offered_by = _assigned_variant(cell, scopes)
    diagnosis = diagnosis_in(scopes)
    if cell.computed[STATED].value is None and not diagnosis:
        place = cell.computed[STATED].place or cell.place
        raise InputError(f"{place}: the computed value of {cell.name} is empty")

    def verdict(name: str, decisive: Comparison, finding: str = "", reading: str = "") -> Judgement:
        return Judgement(cell, name, decisive, finding, reading, comparisons, assigned, scopes)

    if not cell.printed:
        return verdict("illegible", comparisons[STATED], diagnosis)
    if comparisons[STATED].agrees:
        return verdict("reproduced", comparisons[STATED])
    if comparisons[assigned].agrees:
        return verdict("variant", comparisons[assigned], offered_by)
    readings = [(scope.misprint.reading, scope.finding) for scope in scopes if scope.misprint]
    for (reading, finding), name in itertools.product(readings, (assigned, STATED)):
        if (reread := compare(reading, cell.read(reading), cell.computed[name])).agrees:
            return verdict("misprint", reread, finding, reading)
    return verdict("differs", comparisons[STATED], diagnosis)


def _assigned_variant(cell: PrintedCell, scopes: Sequence[Scope]) -> tuple[str, str]:
    # One variant a cell: with several to choose from, some would agree by luck.
    offers = [(scope.variant, scope) for scope in scopes if scope.variant]
    if not offers:
        return STATED, ""
    variant, first = offers[0]
    for other, scope in offers:
        if other != variant:
            raise InputError(
                f"{scope.place}: names {other!r} for {cell.name}, "
                f"for which {first.finding} names {variant!r}"
            )
    if variant not in cell.computed:
        raise InputError(f"{first.place}: no {variant!r} value was computed for {cell.name}")
    return variant, first.finding
