"""The paper's conclusions, each with a verdict from our values for the stated methods.

Most are decided by *margins*: quantities that must be positive for the claim to hold, each with its
standard error (see `lifetest.audit.claims`). The claims on the examples are in `example_claims`.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Margin, Tendency, decide
from lifetest.audit.placeholders import span
from lifetest.papers.wu2011.critical_values import QUANTITIES, CriticalValueGrid, ValuesByMethod
from lifetest.papers.wu2011.critique.example_claims import example_claims, verdict_for_all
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


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 2 to 6."""
    grid = CriticalValueGrid.read(job)
    return [
        *_coverage_claims(job),
        _two_groups_claim(grid),
        _order_of_methods_claim(grid),
        *_trend_claims(grid),
        *_length_claims(grid),
        *example_claims(job),
    ]


def _coverage_claims(job: Inputs) -> list[Claim]:
    return [
        _coverage_claim(
            job,
            "The intervals for all distances from the worst and the best group hold together with "
            "at least the stated probability.",
            where="Section 2, Theorem 1; Appendix 1",
            event="covers",
            target="both",
        ),
        _coverage_claim(
            job,
            "The same is true of the intervals for the distances from the best alone.",
            where="Section 2, remark 1",
            event="covers",
            target="best",
        ),
        _coverage_claim(
            job,
            "With at least the stated probability, the selected subsets contain the worst and the "
            "best group and the intervals hold too.",
            where="Section 4, equation 25; Appendix 2",
            event="both",
            target="both",
        ),
    ]


def _coverage_claim(job: Inputs, statement: str, *, where: str, event: str, target: str) -> Claim:
    """Decide that an event of the simulation `coverage` has at least the nominal probability."""
    level = job.settings["coverage"]["level"]
    outcomes = job.simulation("coverage")
    tallies = [outcome[event] for outcome in outcomes if outcome.design["target"] == target]
    coverages: list[float] = []
    too_low: list[bool] = []
    for tally in tallies:
        coverages.extend(tally.mean)
        too_low.extend(tally.mean + STANDARD_ERRORS * tally.se < level)
    return Claim(
        statement,
        verdict_for_all([not is_too_low for is_too_low in too_low]),
        f"All statements are right at once in {span(coverages, '.1%')} of simulated life tests, "
        f"over {len(tallies)} designs, with the locations from equal to far apart.",
        where=where,
        rule="The paper gives a proof. It fails if any simulated share is four standard errors "
        f"below {level:.0%}.",
    )


def _two_groups_claim(grid: CriticalValueGrid) -> Claim:
    equal = []
    for design in grid.designs:
        if design.k == 2:
            table01 = grid.row(design, "critical_value", "both").value
            table02 = grid.row(design, "critical_value", "best").value
            equal.append(np.allclose(table01, table02, rtol=1e-6))
    return Claim(
        "With two groups, the critical values of Tables 1 and 2 are the same.",
        verdict_for_all(equal),
        f"Ours are the same in {sum(equal)} of the {len(equal)} rows with k = 2.",
        where="Section 2, remark 2",
        rule="They must be the same for every estimator and design.",
    )


def _order_of_methods_claim(grid: CriticalValueGrid) -> Claim:
    margins = []
    for row in grid.all_rows("critical_value"):
        for wme in _WMES:
            margins += [_difference(row, _AMLE, wme), _difference(row, wme, _BLUE)]
    return Claim(
        "In all situations, the critical value is largest for the AMLE and smallest for the BLUE.",
        decide(margins),
        str(Tendency.of(margins)),
        where="Section 2, remark 3(a)",
        rule=_ALWAYS_RULE,
    )


def _trend_claims(grid: CriticalValueGrid) -> list[Claim]:
    with_k = Tendency.of(_slowing_trend_margins(grid, "k", sign=1))
    with_n = Tendency.of(_slowing_trend_margins(grid, "n", sign=-1))
    with_r = _growth_with_r_margins(grid)
    subject = "the critical value d and the intervals' length"
    return [
        Claim(
            f"For fixed n, {subject} grow with k, ever more slowly.",
            with_k.verdict,
            str(with_k),
            where="Section 2, remark 3(b); section 3, point 1",
            rule=Tendency.RULE,
        ),
        Claim(
            f"For fixed k, {subject} fall as n grows, ever more slowly.",
            with_n.verdict,
            str(with_n),
            where="Section 2, remark 3(c); section 3, point 2",
            rule=Tendency.RULE,
        ),
        Claim(
            f"In all situations, for fixed k and n, {subject} grow with r.",
            decide(with_r),
            str(Tendency.of(with_r)),
            where="Section 2, remark 3(d); section 3, point 3",
            rule=_ALWAYS_RULE,
        ),
    ]


def _length_claims(grid: CriticalValueGrid) -> list[Claim]:
    # In each row, the best recommended estimator is compared with the best and the worst other one.
    advantages, largest_gains = [], []
    for row in grid.all_rows("length"):
        best = min(_RECOMMENDED, key=lambda i: row.value[i])
        others = sorted(_NOT_RECOMMENDED, key=lambda i: row.value[i])
        advantages.append(_difference(row, others[0], best))
        largest_gains.append((row.value[others[-1]] - row.value[best]) / row.value[best])
    shortest_or_tied = Tendency.of((advantage + _HALF_UNIT, se) for advantage, se in advantages)
    shortest_alone = Tendency.of((advantage - _HALF_UNIT, se) for advantage, se in advantages)
    rows = len(advantages)
    return [
        Claim(
            "By the criterion of least length, WME4, AMLE and BLUE are the ones to recommend.",
            shortest_or_tied.verdict,
            "To the paper's four decimals, one of the three is the shortest, alone or tied, in "
            f"{shortest_or_tied.supporting} of the {rows} rows of Tables 3 and 4.",
            where="Section 6",
            rule=Tendency.RULE,
        ),
        Claim(
            "WME4, AMLE or BLUE gives much shorter intervals than the other estimators.",
            "fails" if shortest_alone.verdict == "fails" else "undecided",
            f"In {shortest_alone.opposing} of the {rows} rows of Tables 3 and 4, another estimator "
            "is as short as the best of the three, to the paper's four decimals. Even the longest "
            f"of the others is longer by a median of {np.median(largest_gains):.2%}, and by "
            f"{max(largest_gains):.2%} at most. Finding wu2011-9 gives the figures for the weight "
            "that fits the tables.",
            where="Section 3, point 4",
            rule="The paper does not say how much is much, and we set no threshold. It fails if in "
            "at least half of the rows they are not shorter at all, and is otherwise undecided.",
        ),
    ]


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
