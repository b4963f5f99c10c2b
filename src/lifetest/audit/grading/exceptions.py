"""Naming the cells that a grade excepts, as a reader would name them.

The candidates are the groups of cells that a finding names ("the rows with a gap"), and those that
one or two keys pick out ("the mse with n ≥ 30"). Up to three are chosen greedily. A group counts
one for each cell in it that is outside its margin, less one for each that is inside.
"""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lifetest.artifacts.tables.cells import Layout
from lifetest.audit.cell_verdicts import Judgement
from lifetest.audit.cells import PrintedCell
from lifetest.files.numbers import parse_number

NO_MARGIN = "no margin"  # stands for the closeness of a cell that is unsure for this reason

_MOST_GROUPS = 3
_MOST_PAIRED = 25  # conditions that are also tried two at a time
_MOST_NAMED_CELLS = 2
# Of the many groups that keys pick out, a small one may be close by chance.
_FEWEST_USABLE_BY_NAME, _FEWEST_USABLE_BY_KEY = 8, 20
# At an equal count, a finding's name is preferred to one condition, and one condition to two.
_WEIGHT_OF_NAME, _WEIGHT_OF_PAIR = 1.3, 0.85


class CellGroup(NamedTuple):
    """Some cells of a table, by position, and their description in its parts."""

    members: frozenset[int]
    noun: str = "the cells"
    conditions: tuple[str, ...] = ()
    weight: float = 1.0

    def __str__(self) -> str:
        return f"{self.noun} with {' and '.join(self.conditions)}" if self.conditions else self.noun


def describe_exceptions(graded: Sequence[tuple[Judgement, str]], layout: Layout) -> str:
    """Describe the cells that are not shown to be close, given each cell with its closeness."""
    cells = [judgement.cell for judgement, _ in graded]
    inside, outside, unsure = (_positions_with(graded, x) for x in ("inside", "outside", "unsure"))
    candidates = _named_groups([judgement for judgement, _ in graded])
    candidates += _groups_by_key(cells, layout, outside) if len(outside) > 1 else []

    parts: list[str] = []
    fewest = max(2, len(outside) / 10)
    while candidates and len(parts) < _MOST_GROUPS:
        scores = [
            g.weight * (len(g.members & outside) - len(g.members & inside)) for g in candidates
        ]
        group = candidates[scores.index(max(scores))]
        if max(scores) <= 0 or len(group.members & outside) < fewest:
            break
        is_whole = 10 * len(group.members & inside) <= len(group.members)
        parts.append(str(group) if is_whole else f"most of {group}")
        outside, unsure = outside - group.members, unsure - group.members

    if len(outside) > _MOST_NAMED_CELLS:
        parts.append(_remainder(outside, candidates, len(cells), is_first=not parts))
    else:
        parts += [_one_cell(cells[position], layout) for position in sorted(outside)]
    if without_margin := _positions_with(graded, NO_MARGIN):
        quantities = dict.fromkeys(cells[position].measure for position in sorted(without_margin))
        parts.append(f"the {' and '.join(quantities)} cells, for which no margin is set")
    if unsure:
        parts.append(f"{_count(len(unsure))} that our run cannot place inside the margin")
    return f"{'; '.join(parts[:-1])}; and {parts[-1]}" if len(parts) > 1 else "".join(parts)


def describe_usable(graded: Sequence[tuple[Judgement, str]], layout: Layout) -> str:
    """Name the largest group of a rejected table that would itself be fit to use, or return ""."""
    cells = [judgement.cell for judgement, _ in graded]
    inside, outside = _positions_with(graded, "inside"), _positions_with(graded, "outside")
    named = _named_groups([judgement for judgement, _ in graded])
    by_key = _groups_by_key(cells, layout, inside)
    candidates = [group for group in named if len(group.members) >= _FEWEST_USABLE_BY_NAME]
    candidates += [group for group in by_key if len(group.members) >= _FEWEST_USABLE_BY_KEY]
    usable = [
        group
        for group in candidates
        if group.members.isdisjoint(outside)
        and 10 * len(group.members & inside) >= 9 * len(group.members)
    ]
    return str(max(usable, key=lambda group: group.weight * len(group.members), default=""))


def _positions_with(graded: Sequence[tuple[Judgement, str]], closeness: str) -> set[int]:
    return {position for position, (_, found) in enumerate(graded) if found == closeness}


def _named_groups(judgements: Sequence[Judgement]) -> list[CellGroup]:
    members: dict[str, set[int]] = defaultdict(set)
    for position, judgement in enumerate(judgements):
        for scope in judgement.scopes:
            if scope.name:
                members[scope.name].add(position)
    return [CellGroup(frozenset(members[name]), name, weight=_WEIGHT_OF_NAME) for name in members]


def _groups_by_key(
    cells: Sequence[PrintedCell], layout: Layout, wanted: set[int]
) -> list[CellGroup]:
    """Return the groups that a quantity or a key picks out, and pairs of the best of them."""
    groups = [
        CellGroup(frozenset(members), f"the {layout.label(quantity)} cells")
        for quantity, members in _positions([cell.quantity for cell in cells]).items()
    ]
    for key in dict.fromkeys(key for cell in cells for key in cell.keys):
        groups += _groups_of_key([cell.keys.get(key, "") for cell in cells], key, layout)
    groups = [group for group in groups if len(group.members) < len(cells)]
    best = sorted(
        groups, key=lambda group: -(len(group.members & wanted) ** 2) / len(group.members)
    )
    for first, second in itertools.combinations(best[:_MOST_PAIRED], 2):
        if members := first.members & second.members:
            noun = second.noun if first.conditions else first.noun
            conditions = first.conditions + second.conditions
            groups.append(CellGroup(members, noun, conditions, _WEIGHT_OF_PAIR))
    return groups


def _groups_of_key(values: Sequence[str], key: str, layout: Layout) -> list[CellGroup]:
    positions, label = _positions(values), layout.label(key)
    conditions = {f"{label} = {layout.label(value)}": [value] for value in positions}
    numbers = {value: number.value for value in positions if (number := parse_number(value))}
    if len(numbers) == len(positions):
        ordered = sorted(numbers, key=numbers.__getitem__)
        for place in range(1, len(ordered) - 1):
            conditions[f"{label} ≥ {ordered[place]}"] = ordered[place:]
            conditions[f"{label} ≤ {ordered[place]}"] = ordered[: place + 1]
    return [
        CellGroup(frozenset().union(*(positions[value] for value in chosen)), conditions=(text,))
        for text, chosen in conditions.items()
    ]


def _positions(values: Sequence[str]) -> dict[str, set[int]]:
    positions: dict[str, set[int]] = defaultdict(set)
    for position, value in enumerate(values):
        positions[value].add(position)
    return positions


def _remainder(
    outside: set[int], candidates: Sequence[CellGroup], cells: int, *, is_first: bool
) -> str:
    """Count the cells that no group describes, and say where they lie if a small group has all."""
    text = _count(len(outside), "marked" if is_first else "other marked")
    holders = [g for g in candidates if outside <= g.members and 2 * len(g.members) <= cells]
    if holders and is_first:
        return f"{text} among {min(holders, key=lambda group: len(group.members) / group.weight)}"
    return text


def _one_cell(cell: PrintedCell, layout: Layout) -> str:
    keys = ", ".join(
        f"{layout.label(key)} = {layout.label(value)}" for key, value in cell.keys.items()
    )
    noun = f"the {layout.label(cell.quantity) or 'value'} {cell.printed}"
    return f"{noun} ({keys})" if keys else noun


def _count(cells: int, adjective: str = "") -> str:
    return " ".join(filter(None, [f"{cells:,}", adjective, "cell" if cells == 1 else "cells"]))
