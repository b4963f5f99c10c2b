"""What the paper concludes from its two examples, decided by its own criteria."""

from collections.abc import Sequence

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.audit.claims import Claim, Verdict
from lifetest.audit.placeholders import span
from lifetest.papers.wu2011.critique.planes import TRIMMED
from lifetest.papers.wu2011.designs import RECOVERED

Case = tuple[str, str, str]  # a variant, a scheme and a method
Groups = dict[Case, str]  # for each case, the digits of some groups

_ALSO_WORST = {"(2, 5, 2, 2)": "13", "(0, 3, 6, 0)": "34"}
_POOR_SCHEME = "(6, 3, 0, 0)"
_LEAST_LENGTH = (
    "By the paper's criterion, a group is named if its interval for the distance from that extreme "
    "is the shortest, to three decimals. This must give the named groups in every case."
)
_BOTH_SAMPLES = (
    "A case is one scheme and one estimator, on Table 5 as our copy has it or on the sample drawn "
    "again (wu2011-2)."
)


def about_examples(job: Inputs) -> list[Claim]:
    """Return the claims of section 5."""
    return [*_first_example(job), _equal_scales(job), _planes_named(job), *_planes_subsets(job)]


def shortest_intervals(cells: Sequence[Cell], extreme: str) -> Groups:
    """Return the groups whose interval for the distance from "lep" or "uep" is the shortest."""
    bounds: dict[Case, dict[str, float]] = {}
    for cell in cells:
        name, _, group = cell.quantity.rpartition("_")
        if name == f"upper_from_{extreme}":
            bounds.setdefault(_case(cell), {})[group] = round(cell.value, 3)
    return {
        case: "".join(group for group, bound in own.items() if bound == min(own.values()))
        for case, own in bounds.items()
    }


def _first_example(job: Inputs) -> list[Claim]:
    intervals, subsets = (
        [cell for variant in (STATED, RECOVERED) for cell in job.cells(table, variant)]
        for table in ("table07", "table08")
    )
    worst, best = (shortest_intervals(intervals, extreme) for extreme in ("lep", "uep"))
    lower, upper = _subsets(subsets)
    return [
        _in_every_case(
            "In Example 1, by the criterion of least length, population 1 is the worst and "
            "population 4 the best under every scheme.",
            [(worst[case], best[case]) == ("1", "4") for case in worst],
            _BOTH_SAMPLES,
            "Section 5.1",
            _LEAST_LENGTH,
        ),
        _in_every_case(
            "In Example 1, under every scheme, population 1 is in the subset for the worst and "
            "population 4 in that for the best.",
            ["1" in lower[case] and "4" in upper[case] for case in lower],
            _BOTH_SAMPLES,
            "Section 5.1",
        ),
    ]


def _equal_scales(job: Inputs) -> Claim:
    p_values = [cell.value for cell in job.cells("equal_scales", data=TRIMMED, quantity="p")]
    passed = [p > 0.05 for p in p_values]
    return Claim(
        "In Example 2, the likelihood ratio test finds no significant difference between the "
        "planes' scales.",
        _unless_mixed(all(passed), not any(passed)),
        f"Three usual forms of the test give p from {span(p_values, '.3f')} (wu2011-8).",
        "Section 5.2",
        "The paper gives neither the statistic nor its level. We take the 5% that it uses "
        "elsewhere, and give a verdict only if the three forms agree.",
    )


def _planes_named(job: Inputs) -> Claim:
    worst, best = (shortest_intervals(job.cells("table11"), side) for side in ("lep", "uep"))
    return _in_every_case(
        "In Example 2, by the criterion of least length, plane 2 is the best and plane 3 the worst "
        "under every scheme. Plane 1 ties as the worst under (2, 5, 2, 2), and plane 4 under "
        "(0, 3, 6, 0).",
        [(worst[case], best[case]) == (_ALSO_WORST.get(case[1], "3"), "2") for case in worst],
        "A case is one scheme and one estimator. The criterion itself carries no 95% guarantee.",
        "Section 5.2",
        _LEAST_LENGTH,
    )


def _planes_subsets(job: Inputs) -> list[Claim]:
    lower, upper = _subsets(job.cells("table12"))
    planes = len(set("".join([*lower.values(), *upper.values()])))
    sizes = [len(own[case]) for own in (lower, upper) for case in own if case[1] == _POOR_SCHEME]
    return [
        _in_every_case(
            "In Example 2, the subset for the worst is in all cases at least as large as that for "
            "the best.",
            [len(lower[case]) >= len(upper[case]) for case in lower],
            "A case is one scheme and one estimator.",
            "Section 5.2",
        ),
        Claim(
            f"In Example 2, selection does not work well under {_POOR_SCHEME}, since the subsets "
            "are too large.",
            _unless_mixed(set(sizes) == {planes}, set(sizes) == {1}),
            f"Under that scheme each subset holds {span(sizes, 'd')} of the {planes} planes.",
            "Section 5.2",
            "It holds if no subset rules out any plane, and fails if each names a single plane.",
        ),
    ]


def _in_every_case(
    claim: str, right: list[bool], note: str, where: str, rule: str = "It must be so in every case."
) -> Claim:
    verdict = _unless_mixed(bool(right) and all(right), not all(right))
    return Claim(
        claim, verdict, f"It is so in {sum(right)} of {len(right)} cases. {note}", where, rule
    )


def _unless_mixed(holds: bool, fails: bool) -> Verdict:
    return "holds" if holds else "fails" if fails else "undecided"


def _subsets(cells: Sequence[Cell]) -> list[Groups]:
    return [
        {_case(cell): cell.value for cell in cells if cell.quantity == quantity}
        for quantity in ("subset_lower", "subset_upper")
    ]


def _case(cell: Cell) -> Case:
    return cell.variant, f"({', '.join(cell.keys[key] for key in 'ruls')})", cell.keys["method"]
