"""Dividing a table into blocks, the sets of cells that are tested together."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.cell_verdicts import Judgement, diagnosis_in
from lifetest.audit.cells import ComputedCell

# The names of the blocks that do not depend on a finding.
SIMULATED, EXACT, COPIED, NOT_COMPUTED = "simulated", "exact", "copied", "not computed"


@dataclass(frozen=True)
class Block:
    """Some legible cells of one table.

    Attributes
    ----------
    variant
        The other computation that findings name for the cells, or `stated`.
    findings
        The ids of the findings that define the block; none if it was fixed beforehand.
    is_diagnosed
        Whether one of those findings says why the cells differ.
    members
        The positions of the cells in the table.
    """

    name: str
    variant: str
    findings: tuple[str, ...]
    is_diagnosed: bool
    members: tuple[int, ...]


class _BlockKey(NamedTuple):
    """What the cells of a block have in common; `diagnosis` is the id of a finding, or empty."""

    name: str
    variant: str = STATED
    diagnosis: str = ""


def outliers_allowed(cells: int) -> int:
    """Return how many of so many cells may be set aside as outliers: √cells / 3, rounded down.

    Examples
    --------
    >>> [outliers_allowed(cells) for cells in (8, 9, 36, 192, 880)]
    [0, 1, 2, 4, 9]
    """
    return math.isqrt(cells) // 3


def partition(judgements: Sequence[Judgement], copied: Collection[str] = ()) -> list[Block]:
    """Divide one table's legible cells into blocks, by the rules in docs/audit.md.

    `copied` names the quantities that only repeat an input.
    """
    legible = {
        position: judgement
        for position, judgement in enumerate(judgements)
        if judgement.cell.printed
    }
    diagnosed = [judgement for judgement in legible.values() if diagnosis_in(judgement.scopes)]
    split_by_diagnosis = len(diagnosed) > outliers_allowed(len(legible))
    keys = {
        position: _block_key(judgement, copied, split_by_diagnosis)
        for position, judgement in legible.items()
    }
    exact = {position: legible[position] for position in keys if keys[position].name == EXACT}
    keys |= _split_exact_cells(exact)

    members = defaultdict(list)
    for position, key in keys.items():
        members[key].append(position)
    return [_block(key, positions, judgements) for key, positions in members.items()]


def _block_key(
    judgement: Judgement, copied: Collection[str], split_by_diagnosis: bool
) -> _BlockKey:
    computed, variant = judgement.cell.computed, judgement.assigned_variant
    stated = computed[STATED]
    if stated.value is None and variant == STATED:
        return _BlockKey(NOT_COMPUTED, STATED, diagnosis_in(judgement.scopes))
    if variant != STATED and judgement.verdict != "variant" and _equal(stated, computed[variant]):
        variant = STATED  # the variant does not affect this cell
    if variant == STATED and judgement.cell.quantity in copied:
        return _BlockKey(COPIED)
    diagnosis = diagnosis_in(judgement.scopes) if split_by_diagnosis else ""
    if variant == STATED and not diagnosis:
        return _BlockKey(SIMULATED if stated.se or stated.se_paper else EXACT)
    name_parts = []
    if variant != STATED:
        name_parts.append(f"variant {variant}")
    if diagnosis:
        name_parts.append(f"finding {diagnosis}")
    return _BlockKey(", ".join(name_parts), variant, diagnosis)


def _split_exact_cells(exact: Mapping[int, Judgement]) -> dict[int, _BlockKey]:
    """Give each quantity a block of its own, if too many exact cells differ to be outliers."""
    unexplained = sum(
        judgement.verdict == "differs" and not diagnosis_in(judgement.scopes)
        for judgement in exact.values()
    )
    if unexplained <= outliers_allowed(len(exact)):
        return {}
    return {
        position: _BlockKey(f"{EXACT} {judgement.cell.quantity}".strip())
        for position, judgement in exact.items()
    }


def _block(key: _BlockKey, members: Sequence[int], judgements: Sequence[Judgement]) -> Block:
    findings = []
    if key.variant != STATED:
        scopes = [scope for position in members for scope in judgements[position].scopes]
        findings += [scope.finding for scope in scopes if scope.variant == key.variant]
    if key.diagnosis:
        findings.append(key.diagnosis)
    distinct_findings = tuple(dict.fromkeys(findings))
    return Block(key.name, key.variant, distinct_findings, bool(key.diagnosis), tuple(members))


def _equal(first: ComputedCell, second: ComputedCell) -> bool:
    if isinstance(first.value, float) and isinstance(second.value, float):
        return math.isclose(first.value, second.value, rel_tol=1e-9)
    return first.value == second.value
