"""Deciding the claims that a paper makes in words, on our numbers.

A claim is reduced to *margins*: estimates that must be positive if it is true, each with its Monte
Carlo standard error. For "A has a smaller MSE than B", a margin is MSE(B) - MSE(A) in one design.
The decision rules are our own.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Literal, Self

from lifetest.audit.agreement import STANDARD_ERRORS

COLUMNS = ("paper", "claim", "verdict", "evidence", "where", "rule")
Verdict = Literal["holds", "fails", "undecided"]
Margin = tuple[float, float]  # an estimate and its standard error


@dataclass(frozen=True)
class Claim:
    """One of a paper's conclusions, with our verdict on it.

    Attributes
    ----------
    claim
        What the authors conclude, in our words but with their qualifiers and nothing added.
    verdict
        It is `undecided` where it would depend on a threshold or a formula of ours.
    evidence
        The numbers that decide it.
    where
        The paper's section or table.
    rule
        How it was decided.
    """

    claim: str
    verdict: Verdict
    evidence: str
    where: str = ""
    rule: str = ""


@dataclass(frozen=True)
class Tendency:
    """How many comparisons clearly go a claim's way, and how many clearly go against it.

    This is the one standard for "generally", "in most cases" and their like, and for a trend that
    is stated without "always". Between a half and two thirds, the verdict would depend on what
    we take such words to mean.

    Examples
    --------
    >>> [Tendency(*counts, 12).verdict for counts in [(8, 4), (7, 5), (6, 6), (0, 0)]]
    ['holds', 'undecided', 'fails', 'undecided']
    """

    RULE: ClassVar[str] = (
        "It holds if at least two thirds of the comparisons clearly go its way, and fails if at "
        "least half clearly go against it. Clearly means by four standard errors."
    )

    supporting: int
    opposing: int
    comparisons: int

    @classmethod
    def of(cls, margins: Iterable[Margin]) -> Self:
        """Count the margins that lie more than four standard errors above 0, and below 0."""
        supporting = opposing = comparisons = 0
        for margin, se in margins:
            comparisons += 1
            if abs(margin) > STANDARD_ERRORS * se:
                if margin > 0:
                    supporting += 1
                else:
                    opposing += 1
        return cls(supporting, opposing, comparisons)

    @property
    def verdict(self) -> Verdict:
        """The verdict by `RULE`."""
        if self.supporting and 3 * self.supporting >= 2 * self.comparisons:
            return "holds"
        if self.opposing and 2 * self.opposing >= self.comparisons:
            return "fails"
        return "undecided"

    def __str__(self) -> str:
        return (
            f"Of {self.comparisons:,} comparisons, {self.supporting:,} clearly go its way "
            f"and {self.opposing:,} clearly go against it."
        )


def decide(margins: Iterable[Margin]) -> Verdict:
    """Decide a claim that needs every one of some estimates to be at least 0.

    Parameters
    ----------
    margins
        Pairs of an estimate and its standard error.

    Returns
    -------
    str
        `fails` if one estimate is more than four standard errors below 0, and `holds` if all are
        at least four above. Otherwise, or if there is no estimate, `undecided`.

    Examples
    --------
    >>> decide([(5.0, 1.0), (0.1, 0.0)]), decide([(1.0, 1.0)]), decide([(9.0, 1.0), (-5.0, 1.0)])
    ('holds', 'undecided', 'fails')
    """
    margins = list(margins)
    if any(margin + STANDARD_ERRORS * se < 0 for margin, se in margins):
        return "fails"
    if margins and all(margin - STANDARD_ERRORS * se >= 0 for margin, se in margins):
        return "holds"
    return "undecided"


def excess_size(gap: Margin, total: Margin) -> Margin:
    """Return a margin with the sign of |a| - |b|, given `gap` = a - b and `total` = a + b.

    That is the sign of (a - b)(a + b). The size and the standard error are those of the factor
    that is fewer standard errors from 0, since it limits how well the sign is known.

    Examples
    --------
    >>> excess_size((-0.25, 0.001), (-0.75, 0.01))  # a = -0.5 and b = -0.25
    (0.75, 0.01)
    """
    (gap_value, gap_se), (total_value, total_se) = gap, total
    gap_is_less_significant = abs(gap_value) * total_se <= abs(total_value) * gap_se
    value, se = gap if gap_is_less_significant else total
    product = gap_value * total_value
    if product == 0:
        return 0.0, se
    return math.copysign(value, product), se


def matter_of_degree(least: Tendency) -> Verdict:
    """Decide a claim such as "high" or "close", given the tendency for its weakest meaning.

    It fails if even that fails. It never holds, because the paper gives no threshold to meet.

    Examples
    --------
    >>> matter_of_degree(Tendency(9, 0, 9)), matter_of_degree(Tendency(0, 9, 9))
    ('undecided', 'fails')
    """
    return "fails" if least.verdict == "fails" else "undecided"


def agreed(*verdicts: Verdict) -> Verdict:
    """Return the verdict that all interpretations of a claim share, or else `undecided`.

    Examples
    --------
    >>> agreed("fails", "fails"), agreed("holds", "fails")
    ('fails', 'undecided')
    """
    return verdicts[0] if len(set(verdicts)) == 1 else "undecided"
