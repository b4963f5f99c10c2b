"""The blocks of a table: the sets of cells that are tested together."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.cells import Computed
from lifetest.audit.verdicts import Judgement, diagnosis_in

SIMULATED, EXACT, COPIED, NOT_COMPUTED = "simulated", "exact", "copied", "not computed"


@dataclass(frozen=True)
class Block:
    """Legible cells of one table, by their positions in it.

    Attributes
    ----------
    variant
        The other computation that findings name for the cells, or `stated`.
    findings
        Those from which the block follows; none if it was fixed beforehand.
    diagnosed
        Whether one of them says why the cells differ.
    """

    name: str
    variant: str
    findings: tuple[str, ...]
    diagnosed: bool
    members: tuple[int, ...]


def few(cells: int) -> int:
    """Return how many strays so many cells may have.

    Examples
    --------
    >>> [few(cells) for cells in (8, 9, 36, 192, 880)]
    [0, 1, 2, 4, 9]
    """
    return math.isqrt(cells) // 3


def partition(judgements: Sequence[Judgement], copied: Collection[str] = ()) -> list[Block]:
    """Divide one table's legible cells into blocks.

    Fixed beforehand are the copies of inputs, the simulated cells and the exact ones. A finding
    takes out those to which its variant gives another value, and those that it diagnoses, unless
    they are few enough to be strays. Exact cells with more than a few misses part by quantity.
    """
    legible = {at: judgement for at, judgement in enumerate(judgements) if judgement.cell.printed}
    diagnosed = sum(bool(diagnosis_in(judgement.scopes)) for judgement in legible.values())
    many_diagnosed = diagnosed > few(len(legible))
    names = {at: _name(judgement, copied, many_diagnosed) for at, judgement in legible.items()}
    exact = [at for at, name in names.items() if name == (EXACT, STATED, "")]
    misses = Counter(legible[at].verdict for at in exact if not diagnosis_in(legible[at].scopes))
    if misses["differs"] > few(len(exact)):
        names |= {at: (f"{EXACT} {legible[at].cell.quantity}".strip(), STATED, "") for at in exact}
    members = defaultdict(list)
    for at, key in names.items():
        members[key].append(at)
    blocks = []
    for (name, variant, diagnosis), own in members.items():
        scopes = (scope for at in own for scope in legible[at].scopes)
        offers = [scope.finding for scope in scopes if scope.variant == variant != STATED]
        findings = tuple(filter(None, dict.fromkeys([*offers, diagnosis])))
        blocks.append(Block(name, variant, findings, bool(diagnosis), tuple(own)))
    return blocks


def _name(
    judgement: Judgement, copied: Collection[str], by_diagnosis: bool
) -> tuple[str, str, str]:
    computed, variant = judgement.cell.computed, judgement.assigned
    stated = computed[STATED]
    if stated.value is None and variant == STATED:
        return NOT_COMPUTED, STATED, diagnosis_in(judgement.scopes)
    if variant != STATED and judgement.verdict != "variant" and _same(stated, computed[variant]):
        variant = STATED
    if variant == STATED and judgement.cell.quantity in copied:
        return COPIED, STATED, ""
    diagnosis = diagnosis_in(judgement.scopes) if by_diagnosis else ""
    if variant == STATED and not diagnosis:
        return SIMULATED if stated.se or stated.se_paper else EXACT, STATED, ""
    parts = [f"variant {variant}"] if variant != STATED else []
    parts += [f"finding {diagnosis}"] if diagnosis else []
    return ", ".join(parts), variant, diagnosis


def _same(first: Computed, second: Computed) -> bool:
    if isinstance(first.value, float) and isinstance(second.value, float):
        return math.isclose(first.value, second.value, rel_tol=1e-9)
    return first.value == second.value
