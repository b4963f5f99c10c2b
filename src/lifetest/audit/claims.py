"""Conclusions that a paper draws in words, decided on our numbers."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Literal, Self

from lifetest.audit.agreement import STANDARD_ERRORS

COLUMNS = ("paper", "claim", "verdict", "evidence", "where", "rule")
Verdict = Literal["holds", "fails", "undecided"]
Margin = tuple[float, float]  # a value that a claim needs to be positive, and its standard error


@dataclass(frozen=True)
class Claim:
    """One of a paper's conclusions, with our verdict on it.

    Attributes
    ----------
    claim
        What the authors conclude, in our words but with their qualifiers and nothing added.
    verdict
        It is `undecided` where it would turn on a threshold or a formula of ours.
    evidence
        The figures that decide it.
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
    is stated without "always". Between a half and two thirds, the verdict would turn on what we
    take such words to mean.

    Examples
    --------
    >>> [Tendency(pro, con, 12).verdict for pro, con in [(8, 4), (7, 5), (6, 6), (0, 0)]]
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
    def of(cls, margins: Iterable[tuple[float, float]]) -> Self:
        """Count margins, each with its standard error, that the claim needs to be positive."""
        clear = [(margin > 0, abs(margin) > STANDARD_ERRORS * se) for margin, se in margins]
        return cls(clear.count((True, True)), clear.count((False, True)), len(clear))

    @property
    def verdict(self) -> Verdict:
        """The verdict by `RULE`."""
        if self.supporting and 3 * self.supporting >= 2 * self.comparisons:
            return "holds"
        return "fails" if self.opposing and 2 * self.opposing >= self.comparisons else "undecided"

    def __str__(self) -> str:
        return (
            f"Of {self.comparisons:,} comparisons, {self.supporting:,} clearly go its way "
            f"and {self.opposing:,} clearly go against it."
        )


def decide(margins: Iterable[tuple[float, float]]) -> Verdict:
    """Decide a claim that needs every margin, given with its standard error, to be at least 0.

    It fails if one margin is more than four standard errors below 0, holds if all are at least
    four above, and is otherwise undecided, as it is with no margin at all.

    Examples
    --------
    >>> decide([(5.0, 1.0), (0.1, 0.0)]), decide([(1.0, 1.0)]), decide([(9.0, 1.0), (-5.0, 1.0)])
    ('holds', 'undecided', 'fails')
    """
    bounds = [(m - STANDARD_ERRORS * se, m + STANDARD_ERRORS * se) for m, se in margins]
    if any(upper < 0 for _, upper in bounds):
        return "fails"
    return "holds" if bounds and all(lower >= 0 for lower, _ in bounds) else "undecided"


def excess_size(gap: Margin, total: Margin) -> Margin:
    """Return a margin with the sign of |a| - |b|, given a - b and a + b.

    That is the sign of (a - b)(a + b), so it is only as sure as the less sure factor.

    Examples
    --------
    >>> excess_size((-0.25, 0.001), (-0.75, 0.01))  # a = -0.5 and b = -0.25
    (0.75, 0.01)
    """
    value, se = gap if abs(gap[0]) * total[1] <= abs(total[0]) * gap[1] else total
    return (math.copysign(value, gap[0] * total[0]) if gap[0] * total[0] else 0.0), se


def matter_of_degree(least: Tendency) -> Verdict:
    """Decide a claim such as "high" or "close", given the least that it could mean.

    It can fail. But the paper sets no bar that it could be said to pass, and we set none.

    Examples
    --------
    >>> matter_of_degree(Tendency(9, 0, 9)), matter_of_degree(Tendency(0, 9, 9))
    ('undecided', 'fails')
    """
    return "fails" if least.verdict == "fails" else "undecided"


def agreed(*verdicts: Verdict) -> Verdict:
    """Return the verdict that all readings of a claim share, or else `undecided`.

    Examples
    --------
    >>> agreed("fails", "fails"), agreed("holds", "fails")
    ('fails', 'undecided')
    """
    return verdicts[0] if len(set(verdicts)) == 1 else "undecided"
