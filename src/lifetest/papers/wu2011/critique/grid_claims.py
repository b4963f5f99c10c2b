"""The conclusions that the paper draws from Tables 1 to 4, decided on our values or on its own.

Most are decided by *margins*: quantities that must be positive for the claim to hold, each with its
standard error (see `lifetest.audit.claims`). A comparison that needs a missing value (NaN) is left
out.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.audit.claims import Claim, Decision, Margin, Tendency
from lifetest.papers.wu2011.critical_values import QUANTITIES, CriticalValueGrid, ValuesByMethod
from lifetest.papers.wu2011.critique.example_claims import decision_for_all
from lifetest.papers.wu2011.designs import METHODS, TARGETS, PopulationDesign

# Columns of Tables 1 to 4.
_AMLE = METHODS.index("AMLE")
_BLUE = METHODS.index("BLUE")
_WMES = [i for i, method in enumerate(METHODS) if method.startswith("WME")]
_RECOMMENDED = [METHODS.index("WME4"), _AMLE, _BLUE]
_NOT_RECOMMENDED = [i for i in range(len(METHODS)) if i not in _RECOMMENDED]

_HALF_UNIT = 0.00005  # of the last digit of Tables 3 and 4
_ALWAYS_RULE = (
    "The paper says that it is so in all situations, so every comparison must go its way."
)

# A design's value of k, n or r, and its row in one of Tables 1 to 4.
_Point = tuple[int, ValuesByMethod]


def grid_claims(grid: CriticalValueGrid) -> list[Claim]:
    """Return the claims on the critical values and the lengths."""
    return [
        _two_groups_claim(grid),
        _order_of_methods_claim(grid),
        *_trend_claims(grid),
        *_length_claims(grid),
    ]


def _two_groups_claim(grid: CriticalValueGrid) -> Claim:
    equal: list[bool] = []
    differences: list[float] = []
    for design in grid.designs:
        table01 = grid.row(design, "critical_value", "both").value
        table02 = grid.row(design, "critical_value", "best").value
        known = ~np.isnan(table01) & ~np.isnan(table02)
        if design.k == 2 and known.any():
            equal.append(np.allclose(table01[known], table02[known], rtol=1e-6))
            differences.extend(abs(table01 - table02)[known])
    evidence = f"They are the same in {sum(equal)} of the {len(equal)} rows with k = 2."
    if not all(equal):
        evidence += (
            f" Of {len(differences)} pairs of values, the number that differ is "
            f"{np.count_nonzero(differences)}, by at most {max(differences):.3f}."
        )
    return decision_for_all(equal).claim(
        "With two groups, the critical values of Tables 1 and 2 are the same.",
        evidence,
        where="Section 2, remark 2",
        rule="They must be the same for every estimator and design.",
        name="two_groups",
        finding="wu2011-4",
    )


def _order_of_methods_claim(grid: CriticalValueGrid) -> Claim:
    margins = []
    for row in grid.all_rows("critical_value"):
        for wme in _WMES:
            margins += _known([_difference(row, _AMLE, wme), _difference(row, wme, _BLUE)])
    return Decision.on_all(margins).claim(
        "In all situations, the critical value is largest for the AMLE and smallest for the BLUE.",
        str(Tendency.of(margins)),
        where="Section 2, remark 3(a)",
        rule=_ALWAYS_RULE,
        name="order_of_methods",
    )


def _trend_claims(grid: CriticalValueGrid) -> list[Claim]:
    with_k = Tendency.of(_known(_slowing_trend_margins(grid, "k", sign=1)))
    with_n = Tendency.of(_known(_slowing_trend_margins(grid, "n", sign=-1)))
    with_r = _known(_growth_with_r_margins(grid))
    subject = "the critical value d and the intervals' length"
    return [
        Decision.on_most(with_k).claim(
            f"For fixed n, {subject} grow with k, ever more slowly.",
            str(with_k),
            where="Section 2, remark 3(b); section 3, point 1",
            rule=Tendency.RULE,
            name="trend_with_k",
        ),
        Decision.on_most(with_n).claim(
            f"For fixed k, {subject} fall as n grows, ever more slowly.",
            str(with_n),
            where="Section 2, remark 3(c); section 3, point 2",
            rule=Tendency.RULE,
            name="trend_with_n",
        ),
        Decision.on_all(with_r).claim(
            f"In all situations, for fixed k and n, {subject} grow with r.",
            str(Tendency.of(with_r)),
            where="Section 2, remark 3(d); section 3, point 3",
            rule=_ALWAYS_RULE,
            name="trend_with_r",
        ),
    ]


def _length_claims(grid: CriticalValueGrid) -> list[Claim]:
    # In each row, the best recommended estimator is compared with the best and the worst other one.
    advantages, largest_gains = [], []
    for row in grid.all_rows("length"):
        if (row.value > 0).all():
            best = min(_RECOMMENDED, key=lambda i: row.value[i])
            others = sorted(_NOT_RECOMMENDED, key=lambda i: row.value[i])
            advantages.append(_difference(row, others[0], best))
            largest_gains.append((row.value[others[-1]] - row.value[best]) / row.value[best])
    shortest_or_tied = Tendency.of((advantage + _HALF_UNIT, se) for advantage, se in advantages)
    shortest_alone = Tendency.of((advantage - _HALF_UNIT, se) for advantage, se in advantages)
    rows = f"{len(advantages)} complete rows of Tables 3 and 4"
    gains = largest_gains or [math.nan]
    return [
        Decision.on_most(shortest_or_tied).claim(
            "By the criterion of least length, WME4, AMLE and BLUE are the ones to recommend.",
            "To the paper's four decimals, one of the three is the shortest, alone or tied, in "
            f"{shortest_or_tied.supporting} of the {rows}.",
            where="Section 6",
            rule=Tendency.RULE,
            name="recommended_estimators",
            finding="wu2011-9",
        ),
        Decision.on_degree(shortest_alone).claim(
            "WME4, AMLE or BLUE gives much shorter intervals than the other estimators.",
            f"In {shortest_alone.opposing} of the {rows}, another estimator is as short as the "
            "best of the three, to the paper's four decimals. Even the longest of the others is "
            f"longer by a median of {np.median(gains):.2%}, and by {max(gains):.2%} at most.",
            where="Section 3, point 4",
            rule="The paper does not say how much is much, and we set no threshold. It fails if in "
            "at least half of the rows they are not shorter at all, and is otherwise undecided.",
            name="much_shorter",
            finding="wu2011-9",
        ),
    ]


def _known(margins: Iterable[Margin]) -> list[Margin]:
    return [(margin, se) for margin, se in margins if not math.isnan(margin)]


def _difference(row: ValuesByMethod, first: int, second: int) -> Margin:
    """Return one column less another. Treating them as independent overstates the error."""
    return row.value[first] - row.value[second], np.hypot(row.se[first], row.se[second])


def _slowing_trend_margins(grid: CriticalValueGrid, key: str, sign: int) -> list[Margin]:
    """Return margins for a rise (sign 1) or fall (sign -1) with k or n that becomes less steep."""
    margins: list[Margin] = []
    for points in _series(grid, key, varying=[key]):
        slopes = [_slope(start, end) for start, end in itertools.pairwise(points)]
        for slope, se in slopes:
            margins += zip(sign * slope, se, strict=True)
        for (slope, se), (next_slope, next_se) in itertools.pairwise(slopes):
            # Neighbouring slopes share a point, so we bound the error by the sum.
            margins += zip(sign * (slope - next_slope), se + next_se, strict=True)
    return margins


def _growth_with_r_margins(grid: CriticalValueGrid) -> list[Margin]:
    """Return margins for a rise with r, between any two schemes with the same k and n."""
    margins: list[Margin] = []
    for points in _series(grid, "r", varying=["r", "u", "l", "s"]):
        for start, end in itertools.combinations(points, 2):
            if start[0] != end[0]:
                slope, se = _slope(start, end)
                margins += zip(slope, se, strict=True)
    return margins


def _series(grid: CriticalValueGrid, key: str, varying: Sequence[str]) -> Iterator[list[_Point]]:
    """Yield, for each of Tables 1 to 4, each set of rows that differ only in the varying numbers.

    A set is in increasing order of `key`.
    """
    sets: dict[tuple[int, ...], list[PopulationDesign]] = defaultdict(list)
    for design in sorted(grid.designs, key=lambda design: getattr(design, key)):
        fixed = tuple(value for name, value in design._asdict().items() if name not in varying)
        sets[fixed].append(design)
    for designs, quantity, target in itertools.product(sets.values(), QUANTITIES, TARGETS):
        yield [(getattr(design, key), grid.row(design, quantity, target)) for design in designs]


def _slope(start: _Point, end: _Point) -> tuple[Floats, Floats]:
    """Return each method's slope between two points, and its standard error."""
    (start_x, start_row), (end_x, end_row) = start, end
    step = end_x - start_x
    return (end_row.value - start_row.value) / step, np.hypot(start_row.se, end_row.se) / step
