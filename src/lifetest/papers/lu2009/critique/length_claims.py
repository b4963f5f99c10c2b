"""What the paper concludes from the average lengths of Table 2."""

import itertools
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from lifetest.audit.claims import Claim, Margin, Tendency, Verdict, agreed, decide
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.lu2009.designs import EQUAL_WEIGHTS, METHODS

Rows = Sequence[Outcome]

_ARITHMETIC, _GEOMETRIC = ("U1", "U2", "Ua"), ("U3", "U4")
_STATED_GAP = 0.03
_EITHER_WAY = (
    f"{Tendency.RULE} The verdict must be the same without the designs that have a gap, where Wa "
    "rests on our derivation."
)


def about_length(rows: Rows) -> list[Claim]:
    """Return the claims, given each design's outcome of the simulation `intervals`."""
    claims = (_shorter, _close, _drawing_together, _geometric_longer, _weights, _more_useful)
    return [claim(rows) for claim in claims]


def _shorter(rows: Rows) -> Claim:
    def margins(row: Outcome) -> list[Margin]:
        return [_excess(row, other, _best(row, ("U2", "Ua"))) for other in ("U1", *_GEOMETRIC)]

    every = [margin for row in rows for margin in margins(row)]
    wins = sum(_best(row, ("U2", "Ua")) == "Ua" for row in rows)
    return Claim(
        "The expected lengths from U2 or Ua are the shorter ones.",
        _with_and_without_gaps(rows, margins),
        f"U1, U3 and U4 are longer than the better of the two by {_percent(every)}. "
        f"{Tendency.of(every)} The better is Ua in {wins} of {len(rows)} designs.",
        where="Section 4, last paragraph",
        rule=_EITHER_WAY,
    )


def _close(rows: Rows) -> Claim:
    gaps = [_spread(row, _ARITHMETIC) for row in rows if not row.design["l"]]
    within = (decide((n * _STATED_GAP - gap, se) for gap, se in gaps) for n in (1, 2))
    return Claim(
        "The difference between the lengths from U1, U2 and Ua is not significant, about 0% to 3%.",
        agreed(*within),
        f"In the {len(gaps)} designs without a gap, the longest of the three exceeds the shortest "
        f"by {_percent(gaps)}, and by more than 3% in {sum(g > _STATED_GAP for g, _ in gaps)}. "
        "Finding lu2009-15 gives the same comparison for the printed lengths.",
        where="Section 4, last paragraph",
        rule="It holds if every design is clearly within the paper's 3%, and fails if one is "
        "clearly beyond twice that. Designs with a gap are left out, since there Wa rests on our "
        "derivation.",
    )


def _drawing_together(rows: Rows) -> Claim:
    def tendency(relative: bool) -> Tendency:
        spreads = sorted((row.design["n"], *_spread(row, METHODS, relative)) for row in rows)
        return Tendency.of(
            (first - then, np.hypot(first_se, se))
            for (small, first, first_se), (large, then, se) in itertools.combinations(spreads, 2)
            if small < large
        )

    def typical(n: int) -> str:
        gaps = [_spread(row, METHODS)[0] for row in rows if row.design["n"] == n]
        return f"{np.mean(gaps):.0%} at n = {n}"

    absolute, relative = tendency(relative=False), tendency(relative=True)
    sizes = [row.design["n"] for row in rows]
    return Claim(
        "The larger n is, the smaller is the difference between the five average lengths.",
        agreed(absolute.verdict, relative.verdict),
        f"On average the longest exceeds the shortest by {typical(min(sizes))} and by "
        f"{typical(max(sizes))}. Of {absolute.comparisons} pairs of designs with different n, the "
        f"larger clearly has the smaller difference in {absolute.supporting}, or in "
        f"{relative.supporting} if differences are taken in per cent.",
        where="Section 4, last paragraph",
        rule=f"{Tendency.RULE} The verdict must be the same for both kinds of difference.",
    )


def _geometric_longer(rows: Rows) -> Claim:
    pairs = list(itertools.product(_GEOMETRIC, _ARITHMETIC))

    def margins(row: Outcome) -> list[Margin]:
        return [_excess(row, *pair) for pair in pairs]

    reversals = Counter(pair for row in rows for pair in pairs if _excess(row, *pair)[0] < 0)
    exceptions = "".join(
        f" {first} is shorter than {second} in {count} of the {len(rows)} designs."
        for (first, second), count in reversals.items()
    )
    return Claim(
        "The average lengths from U1, U2 and Ua are shorter than those from U3 and U4.",
        _with_and_without_gaps(rows, margins),
        f"{Tendency.of(margin for row in rows for margin in margins(row))}{exceptions}",
        where="Section 6, first paragraph",
        rule=_EITHER_WAY,
    )


def _weights(rows: Rows) -> Claim:
    margins = [_excess(row, EQUAL_WEIGHTS, "U2") for row in rows]
    tendency = Tendency.of(margins)
    return Claim(
        "Intuitively, the method does well because each observation has a weight of its own.",
        tendency.verdict,
        "We compare U2 with the same statistic under equal weights, in each design of Table 2. "
        f"Equal weights change the length by {_percent(margins, '+.1%')}. {tendency}",
        where="Section 6, first paragraph",
        rule=Tendency.RULE,
    )


def _more_useful(rows: Rows) -> Claim:
    margins = [_excess(row, _best(row, ("U1", "U2")), "Ua") for row in rows if not row.design["l"]]
    return Claim(
        "As it is easy to compute, also for larger n, the method is potentially more useful than "
        "the existing ones.",
        "undecided",
        f"The paper compares it with Ua. In the {len(margins)} designs without a gap, the better "
        f"of U1 and U2 differs in length from Ua by {_percent(margins, '+.1%')}. The same "
        "simulation gives the percentiles of all three, for any n.",
        where="Section 6, second paragraph",
        rule="The paper gives no measure of usefulness, so we only show the lengths.",
    )


def _with_and_without_gaps(rows: Rows, margins: Callable[[Outcome], list[Margin]]) -> Verdict:
    gapless = [row for row in rows if not row.design["l"]]
    return agreed(
        *(Tendency.of(m for row in own for m in margins(row)).verdict for own in (rows, gapless))
    )


def _length(row: Outcome, method: str) -> float:
    return float(row[f"{method} stated length"].mean)


def _best(row: Outcome, methods: Sequence[str]) -> str:
    return min(methods, key=lambda method: _length(row, method))


def _excess(row: Outcome, longer: str, shorter: str, relative: bool = True) -> Margin:
    difference, base = row[f"{longer} minus {shorter}"], _length(row, shorter) if relative else 1
    return float(difference.mean / base), float(difference.se / base)


def _spread(row: Outcome, methods: Sequence[str], relative: bool = True) -> Margin:
    ordered = sorted(methods, key=lambda method: _length(row, method))
    return _excess(row, ordered[-1], ordered[0], relative)


def _percent(margins: Sequence[Margin], specification: str = ".1%") -> str:
    return span((margin for margin, _ in margins), specification)
