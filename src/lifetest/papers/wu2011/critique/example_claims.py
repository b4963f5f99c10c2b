"""The conclusions that the paper draws from its two examples, decided by its own criteria.

The functions that take cells serve for our tables and for the printed ones alike.
A set of groups is written as the paper writes it, so "13" means groups 1 and 3.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Self

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.audit.claims import Claim, Decision
from lifetest.audit.placeholders import span
from lifetest.papers.wu2011.critique.planes import TRIMMED
from lifetest.papers.wu2011.designs import RECOVERED

# The worst planes by section 5.2: plane 3, and under two schemes another that ties with it.
_WORST_PLANE = "3"
_TIED_WORST_PLANES = {"(2, 5, 2, 2)": "13", "(0, 3, 6, 0)": "34"}
_UNINFORMATIVE_SCHEME = "(6, 3, 0, 0)"

_LEAST_LENGTH_RULE = (
    "By the paper's criterion, a group is named if its interval for the distance from that extreme "
    "is the shortest, to three decimals. This must give the named groups in every case."
)
_CASES = "A case is one scheme and one estimator."
_EXAMPLE1_CASES = (
    "A case is one scheme and one estimator, on Table 5 as our copy has it or on the sample drawn "
    "again (wu2011-2)."
)


class ExampleCase(NamedTuple):
    """One analysis of an example. The scheme is written "(r, u, l, s)"."""

    variant: str
    scheme: str
    method: str

    @classmethod
    def of(cls, cell: Cell) -> Self:
        """Return the case to which a cell of the example's tables belongs."""
        scheme = "({r}, {u}, {l}, {s})".format_map(cell.keys)
        return cls(cell.variant, scheme, cell.keys["method"])


def example_claims(job: Inputs) -> list[Claim]:
    """Return the claims of section 5."""
    intervals = job.cells("table07", STATED) + job.cells("table07", RECOVERED)
    subsets = job.cells("table08", STATED) + job.cells("table08", RECOVERED)
    return [
        extreme_populations_claim(intervals, _EXAMPLE1_CASES),
        population_subsets_claim(subsets, _EXAMPLE1_CASES),
        _equal_scales_claim(job),
        extreme_planes_claim(job.cells("table11")),
        *plane_subsets_claims(job.cells("table12")),
    ]


def shortest_intervals(cells: Sequence[Cell], extreme: str) -> dict[ExampleCase, str]:
    """Return the groups whose interval for the distance from an extreme is the shortest.

    The extreme is "lep" for the worst group, or "uep" for the best. Every interval starts at 0, so
    its upper end is its length. Lengths that are equal to three decimals are tied.
    """
    lengths: dict[ExampleCase, dict[str, float]] = defaultdict(dict)
    for cell in cells:
        name, _, group = cell.quantity.rpartition("_")
        if name == f"upper_from_{extreme}":
            lengths[ExampleCase.of(cell)][group] = round(float(cell.value), 3)

    shortest = {}
    for case, by_group in lengths.items():
        least = min(by_group.values())
        shortest[case] = "".join(group for group, length in by_group.items() if length == least)
    return shortest


def decision_for_all(conditions: Sequence[bool]) -> Decision:
    """Decide a claim that needs every condition to be true; with none to check it is undecided."""
    if not conditions:
        return Decision("undecided", "mixed")
    return Decision("holds" if all(conditions) else "fails")


def extreme_populations_claim(intervals: Sequence[Cell], note: str = _CASES) -> Claim:
    """Decide which populations Example 1 names, given the cells of Table 7."""
    worst = shortest_intervals(intervals, "lep")
    best = shortest_intervals(intervals, "uep")
    return _claim_for_every_case(
        "In Example 1, by the criterion of least length, population 1 is the worst and "
        "population 4 the best under every scheme.",
        [worst[case] == "1" and best[case] == "4" for case in worst],
        note=note,
        name="extreme_populations",
        finding="wu2011-2",
        where="Section 5.1",
        rule=_LEAST_LENGTH_RULE,
    )


def population_subsets_claim(subsets: Sequence[Cell], note: str = _CASES) -> Claim:
    """Decide which populations Example 1 selects, given the cells of Table 8."""
    worst, best = _selected_subsets(subsets)
    return _claim_for_every_case(
        "In Example 1, under every scheme, population 1 is in the subset for the worst and "
        "population 4 in that for the best.",
        ["1" in worst[case] and "4" in best[case] for case in worst],
        note=note,
        name="population_subsets",
        finding="wu2011-2",
        where="Section 5.1",
    )


def _equal_scales_claim(job: Inputs) -> Claim:
    p_values = [cell.value for cell in job.cells("equal_scales", data=TRIMMED, quantity="p")]
    readings = [decision_for_all([p_value > 0.05]) for p_value in p_values]
    return Decision.of_readings(*readings).claim(
        "In Example 2, the likelihood ratio test finds no significant difference between the "
        "planes' scales.",
        f"Three usual forms of the test give p from {span(p_values, '.3f')} (wu2011-8).",
        where="Section 5.2",
        rule="The paper gives neither the statistic nor its level. We take the 5% that it uses "
        "elsewhere, and give a verdict only if the three forms agree.",
        name="equal_scales",
        finding="wu2011-8",
    )


def extreme_planes_claim(intervals: Sequence[Cell]) -> Claim:
    """Decide which planes Example 2 names, given the cells of Table 11."""
    worst = shortest_intervals(intervals, "lep")
    best = shortest_intervals(intervals, "uep")
    as_claimed = [
        worst[case] == _TIED_WORST_PLANES.get(case.scheme, _WORST_PLANE) and best[case] == "2"
        for case in worst
    ]
    return _claim_for_every_case(
        "In Example 2, by the criterion of least length, plane 2 is the best and plane 3 the worst "
        "under every scheme. Plane 1 ties as the worst under (2, 5, 2, 2), and plane 4 under "
        "(0, 3, 6, 0).",
        as_claimed,
        note=f"{_CASES} The criterion itself carries no 95% guarantee.",
        name="extreme_planes",
        finding="wu2011-7",
        where="Section 5.2",
        rule=_LEAST_LENGTH_RULE,
    )


def plane_subsets_claims(subsets: Sequence[Cell]) -> list[Claim]:
    """Decide what Example 2 says of the sizes of its subsets, given the cells of Table 12."""
    worst, best = _selected_subsets(subsets)
    planes = len(set("".join([*worst.values(), *best.values()])))
    sizes = []
    for case in worst:
        if case.scheme == _UNINFORMATIVE_SCHEME:
            sizes += [len(worst[case]), len(best[case])]
    return [
        _claim_for_every_case(
            "In Example 2, the subset for the worst is in all cases at least as large as that for "
            "the best.",
            [len(worst[case]) >= len(best[case]) for case in worst],
            note=_CASES,
            name="sizes_of_subsets",
            finding="wu2011-7",
            where="Section 5.2",
        ),
        _decision_on_too_large(sizes, planes).claim(
            f"In Example 2, selection does not work well under {_UNINFORMATIVE_SCHEME}, since the "
            "subsets are too large.",
            f"Under that scheme each subset holds {span(sizes, 'd')} of the {planes} planes.",
            where="Section 5.2",
            rule="It holds if no subset rules out any plane, and fails if each names a single "
            "plane.",
            name="subsets_too_large",
        ),
    ]


def _claim_for_every_case(
    statement: str,
    conditions: Sequence[bool],
    *,
    note: str,
    name: str,
    finding: str,
    where: str,
    rule: str = "It must be so in every case.",
) -> Claim:
    evidence = f"It is so in {sum(conditions)} of {len(conditions)} cases. {note}"
    return decision_for_all(conditions).claim(
        statement, evidence, where, rule, name=name, finding=finding
    )


def _decision_on_too_large(sizes: Sequence[int], planes: int) -> Decision:
    if set(sizes) == {planes}:
        return Decision("holds")
    return Decision("fails") if set(sizes) == {1} else Decision("undecided", "wording")


def _selected_subsets(
    cells: Sequence[Cell],
) -> tuple[dict[ExampleCase, str], dict[ExampleCase, str]]:
    """Return, by case, the groups that may be the worst and those that may be the best."""
    worst = {ExampleCase.of(cell): cell.value for cell in cells if cell.quantity == "subset_lower"}
    best = {ExampleCase.of(cell): cell.value for cell in cells if cell.quantity == "subset_upper"}
    return {case: worst[case] for case in worst if case in best}, best
