"""The conclusions that the paper draws from the average lengths in Table 2, with our verdicts.

The functions take the outcomes of the simulation `intervals`, one for each design of the table. A
*margin* is a difference that must be positive for a claim to hold, with its standard error.
"""

import itertools
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from lifetest.audit.claims import Claim, Decision, Margin, Tendency
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.lu2009.designs import EQUAL_WEIGHTS, METHODS

# The paper finds the first three to be the shorter. The other two use geometric means.
_SHORTER_METHODS = ("U1", "U2", "Ua")
_GEOMETRIC_METHODS = ("U3", "U4")
_STATED_DIFFERENCE = 0.03
_RULE_WITH_AND_WITHOUT_GAPS = (
    f"{Tendency.RULE} The verdict must be the same without the designs that have a gap, where Wa "
    "rests on our derivation."
)


def length_claims(outcomes: Sequence[Outcome]) -> list[Claim]:
    """Return the claims of sections 4 and 6 on the lengths of the intervals."""
    return [
        *claims_on_table02(outcomes),
        _unequal_weights_help(outcomes),
        _method_is_more_useful(outcomes),
    ]


def claims_on_table02(outcomes: Sequence[Outcome]) -> list[Claim]:
    """Return the claims that the five lengths of each row can decide, be they ours or printed."""
    return [
        _u2_or_ua_is_shortest(outcomes),
        _three_lengths_are_close(outcomes),
        _differences_shrink_with_n(outcomes),
        _geometric_means_are_longer(outcomes),
    ]


def _u2_or_ua_is_shortest(outcomes: Sequence[Outcome]) -> Claim:
    def margins_of(outcome: Outcome) -> list[Margin]:
        better = _shortest_method(outcome, ("U2", "Ua"))
        return [_excess_length(outcome, other, better) for other in ("U1", "U3", "U4")]

    margins = _all_margins(outcomes, margins_of)
    ua_wins = sum(_shortest_method(outcome, ("U2", "Ua")) == "Ua" for outcome in outcomes)
    decision = _decide_with_and_without_gaps(outcomes, margins_of)
    return decision.claim(
        "The expected lengths from U2 or Ua are the shorter ones.",
        f"U1, U3 and U4 are longer than the better of the two by {_percent_range(margins)}. "
        f"{Tendency.of(margins)} The better is Ua in {ua_wins} of {len(outcomes)} designs.",
        where="Section 4, last paragraph",
        rule=_RULE_WITH_AND_WITHOUT_GAPS,
        name="u2_or_ua_is_shortest",
    )


def _three_lengths_are_close(outcomes: Sequence[Outcome]) -> Claim:
    spreads = [_length_spread(outcome, _SHORTER_METHODS) for outcome in _without_gaps(outcomes)]
    within_stated = Decision.on_all((_STATED_DIFFERENCE - spread, se) for spread, se in spreads)
    within_twice = Decision.on_all((2 * _STATED_DIFFERENCE - spread, se) for spread, se in spreads)
    beyond_stated = sum(spread > _STATED_DIFFERENCE for spread, _ in spreads)
    decision = Decision.of_readings(within_stated, within_twice)
    return decision.claim(
        "The difference between the lengths from U1, U2 and Ua is not significant, about 0% to 3%.",
        f"In the {len(spreads)} designs without a gap, the longest of the three exceeds the "
        f"shortest by {_percent_range(spreads)}, and by more than 3% in {beyond_stated}.",
        where="Section 4, last paragraph",
        rule="It holds if every design is clearly within the paper's 3%, and fails if one is "
        "clearly beyond twice that. Designs with a gap are left out, since there Wa rests on our "
        "derivation.",
        name="three_lengths_are_close",
        finding="lu2009-15",
    )


def _differences_shrink_with_n(outcomes: Sequence[Outcome]) -> Claim:
    def tendency_to_shrink(relative: bool) -> Tendency:
        margins = []
        for small, large in itertools.permutations(outcomes, 2):
            if small.design["n"] < large.design["n"]:
                small_spread, small_se = _length_spread(small, METHODS, relative)
                large_spread, large_se = _length_spread(large, METHODS, relative)
                margins.append((small_spread - large_spread, np.hypot(small_se, large_se)))
        return Tendency.of(margins)

    def mean_spread(n: int) -> str:
        of_this_size = [outcome for outcome in outcomes if outcome.design["n"] == n]
        spreads = [_length_spread(outcome, METHODS)[0] for outcome in of_this_size]
        return f"{np.mean(spreads):.0%} at n = {n}"

    absolute = tendency_to_shrink(relative=False)
    relative = tendency_to_shrink(relative=True)
    sizes = [outcome.design["n"] for outcome in outcomes]
    decision = Decision.of_readings(Decision.on_most(absolute), Decision.on_most(relative))
    return decision.claim(
        "The larger n is, the smaller is the difference between the five average lengths.",
        f"On average the longest exceeds the shortest by {mean_spread(min(sizes))} and by "
        f"{mean_spread(max(sizes))}. Of {absolute.comparisons} pairs of designs with different n, "
        f"the larger clearly has the smaller difference in {absolute.supporting}, or in "
        f"{relative.supporting} if differences are taken in per cent.",
        where="Section 4, last paragraph",
        rule=f"{Tendency.RULE} The verdict must be the same for both kinds of difference.",
        name="differences_shrink",
    )


def _geometric_means_are_longer(outcomes: Sequence[Outcome]) -> Claim:
    pairs = list(itertools.product(_GEOMETRIC_METHODS, _SHORTER_METHODS))

    def margins_of(outcome: Outcome) -> list[Margin]:
        return [_excess_length(outcome, geometric, other) for geometric, other in pairs]

    exceptions: Counter[tuple[str, str]] = Counter()
    for outcome in outcomes:
        for pair, (excess, _) in zip(pairs, margins_of(outcome), strict=True):
            if excess < 0:
                exceptions[pair] += 1
    evidence = str(Tendency.of(_all_margins(outcomes, margins_of)))
    for (geometric, other), count in exceptions.items():
        evidence += (
            f" {geometric} is shorter than {other} in {count} of the {len(outcomes)} designs."
        )
    decision = _decide_with_and_without_gaps(outcomes, margins_of)
    return decision.claim(
        "The average lengths from U1, U2 and Ua are shorter than those from U3 and U4.",
        evidence,
        where="Section 6, first paragraph",
        rule=_RULE_WITH_AND_WITHOUT_GAPS,
        name="geometric_means_are_longer",
    )


def _unequal_weights_help(outcomes: Sequence[Outcome]) -> Claim:
    margins = [_excess_length(outcome, EQUAL_WEIGHTS, "U2") for outcome in outcomes]
    tendency = Tendency.of(margins)
    decision = Decision.on_most(tendency)
    return decision.claim(
        "Intuitively, the method does well because each observation has a weight of its own.",
        "We compare U2 with the same statistic under equal weights, in each design of Table 2. "
        f"Equal weights change the length by {_percent_range(margins, '+.1%')}. {tendency}",
        where="Section 6, first paragraph",
        rule=Tendency.RULE,
        name="unequal_weights_help",
    )


def _method_is_more_useful(outcomes: Sequence[Outcome]) -> Claim:
    excesses = [
        _excess_length(outcome, _shortest_method(outcome, ("U1", "U2")), "Ua")
        for outcome in _without_gaps(outcomes)
    ]
    decision = Decision("undecided", "wording")
    return decision.claim(
        "As it is easy to compute, also for larger n, the method is potentially more useful than "
        "the existing ones.",
        f"The paper compares it with Ua. In the {len(excesses)} designs without a gap, the better "
        f"of U1 and U2 differs in length from Ua by {_percent_range(excesses, '+.1%')}. The same "
        "simulation gives the percentiles of all three, for any n.",
        where="Section 6, second paragraph",
        rule="The paper gives no measure of usefulness, so we only show the lengths.",
        name="more_useful",
        finding="lu2009-15",
    )


def _decide_with_and_without_gaps(
    outcomes: Sequence[Outcome], margins_of: Callable[[Outcome], list[Margin]]
) -> Decision:
    in_all = Tendency.of(_all_margins(outcomes, margins_of))
    without_gaps = Tendency.of(_all_margins(_without_gaps(outcomes), margins_of))
    return Decision.of_readings(Decision.on_most(in_all), Decision.on_most(without_gaps))


def _all_margins(
    outcomes: Sequence[Outcome], margins_of: Callable[[Outcome], list[Margin]]
) -> list[Margin]:
    return [margin for outcome in outcomes for margin in margins_of(outcome)]


def _without_gaps(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return [outcome for outcome in outcomes if outcome.design["l"] == 0]


def _mean_length(outcome: Outcome, method: str) -> float:
    return float(outcome[f"{method} stated length"].mean)


def _shortest_method(outcome: Outcome, methods: Sequence[str]) -> str:
    return min(methods, key=lambda method: _mean_length(outcome, method))


def _excess_length(outcome: Outcome, method: str, baseline: str, relative: bool = True) -> Margin:
    """Return one method's mean length less the baseline's, by default as a fraction of that."""
    difference = outcome[f"{method} minus {baseline}"]
    divisor = _mean_length(outcome, baseline) if relative else 1
    return float(difference.mean / divisor), float(difference.se / divisor)


def _length_spread(outcome: Outcome, methods: Sequence[str], relative: bool = True) -> Margin:
    """Return the excess of the longest of these methods over the shortest."""
    by_length = sorted(methods, key=lambda method: _mean_length(outcome, method))
    return _excess_length(outcome, by_length[-1], by_length[0], relative)


def _percent_range(margins: Sequence[Margin], specification: str = ".1%") -> str:
    return span((value for value, _ in margins), specification)
