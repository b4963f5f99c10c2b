"""Deciding the claims that a paper makes in words, on our numbers.

A claim is reduced to *margins*: estimates that must be positive if it is true, each with its Monte
Carlo standard error. For "A has a smaller MSE than B", a margin is MSE(B) - MSE(A) in one design.
The decision rules are our own.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple, Self

from lifetest.audit.agreement import STANDARD_ERRORS

COLUMNS = (
    "paper",
    "claim",
    "verdict",
    "evidence",
    "where",
    "rule",
    *("in_print", "why_undecided", "borderline", "in_print_evidence", "finding", "name"),
)
Verdict = Literal["holds", "fails", "undecided"]
Margin = tuple[float, float]  # an estimate and its standard error
Reason = Literal["", "wording", "mixed", "replications"]

# Another seed moves an estimate by about 1.4 of its standard errors.
_SEED_EFFECT = 2.0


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
    why_undecided
        `wording` if the verdict would turn on what the words mean, `mixed` if the results go both
        ways, and `replications` if a larger run could decide it.
    borderline
        Whether another seed could change the verdict.
    finding
        The id of a finding that bears on the claim.
    name
        A short name, by which other code refers to the claim.
    """

    claim: str
    verdict: Verdict
    evidence: str
    where: str = ""
    rule: str = ""
    why_undecided: Reason = ""
    borderline: bool = False
    finding: str = ""
    name: str = ""


class InPrint(NamedTuple):
    """Whether a claim is true of the paper's own tables, and the numbers that show it."""

    is_true: bool
    evidence: str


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
    margins: tuple[Margin, ...] = field(default=(), compare=False, repr=False)

    @classmethod
    def of(cls, margins: Iterable[Margin], standard_errors: float = STANDARD_ERRORS) -> Self:
        """Count the margins that lie more than so many standard errors above 0, and below 0."""
        margins = tuple(margins)
        supporting = sum(1 for margin, se in margins if margin > standard_errors * se)
        opposing = sum(1 for margin, se in margins if margin < -standard_errors * se)
        return cls(supporting, opposing, len(margins), margins)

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
    return _verdict_on_all(list(margins), STANDARD_ERRORS)


def _verdict_on_all(margins: list[Margin], standard_errors: float) -> Verdict:
    if any(margin + standard_errors * se < 0 for margin, se in margins):
        return "fails"
    if margins and all(margin - standard_errors * se >= 0 for margin, se in margins):
        return "holds"
    return "undecided"


class Decision(NamedTuple):
    """A verdict, why it is undecided if it is, and whether another seed could change it.

    Examples
    --------
    >>> Decision.on_all([(1.0, 1.0)])
    Decision(verdict='undecided', why_undecided='replications', borderline=False)
    >>> Decision.on_most(Tendency.of([(9.0, 1.0)] * 7 + [(-9.0, 1.0)] * 5)).why_undecided
    'mixed'
    """

    verdict: Verdict
    why_undecided: Reason = ""
    borderline: bool = False

    @classmethod
    def on_all(cls, margins: Iterable[Margin]) -> Self:
        """Decide a claim that needs every margin to be at least 0, as `decide` does."""
        margins = list(margins)
        return cls._at_thresholds(lambda threshold: _verdict_on_all(margins, threshold))

    @classmethod
    def on_most(cls, tendency: Tendency) -> Self:
        """Decide a claim that something is generally so, by `Tendency.RULE`."""
        return cls._at_thresholds(
            lambda threshold: Tendency.of(tendency.margins, threshold).verdict
        )

    @classmethod
    def on_degree(cls, weakest: Tendency) -> Self:
        """Decide a claim such as "high" or "close", given the tendency for its weakest meaning.

        It fails if even that fails. It never holds, because the paper gives no threshold to meet.
        """
        thresholds = (STANDARD_ERRORS - _SEED_EFFECT, STANDARD_ERRORS + _SEED_EFFECT)
        fails = {Tendency.of(weakest.margins, x).verdict == "fails" for x in thresholds}
        if weakest.verdict == "fails":
            return cls("fails", borderline=len(fails) > 1)
        return cls("undecided", "wording", len(fails) > 1)

    @classmethod
    def of_readings(cls, *readings: "Decision") -> Self:
        """Return the verdict that all fair readings of a claim share, or else `undecided`."""
        verdicts = {reading.verdict for reading in readings}
        is_firmly_split = len({r.verdict for r in readings if not r.borderline}) > 1
        borderline = any(reading.borderline for reading in readings) and not is_firmly_split
        if len(verdicts) == 1:
            return cls(readings[0].verdict, readings[0].why_undecided, borderline)
        reasons = {reading.why_undecided for reading in readings} - {""}
        could_agree = reasons == {"replications"} and not {"holds", "fails"} <= verdicts
        return cls("undecided", "replications" if could_agree else "wording", borderline)

    @classmethod
    def _at_thresholds(cls, verdict_at: Callable[[float], Verdict]) -> Self:
        """Decide by a rule that takes the number of standard errors which makes a margin clear."""
        verdict = verdict_at(STANDARD_ERRORS)
        nearby = {verdict_at(STANDARD_ERRORS + shift) for shift in (-_SEED_EFFECT, _SEED_EFFECT)}
        why: Reason = ""
        if verdict == "undecided":
            # If the bare estimates would decide it, only their errors stand in the way.
            why = "mixed" if verdict_at(0) == "undecided" else "replications"
        return cls(verdict, why, nearby != {verdict})

    def claim(
        self, text: str, evidence: str, where: str, rule: str, *, name: str = "", finding: str = ""
    ) -> Claim:
        """Return the claim with this decision."""
        return Claim(
            text,
            self.verdict,
            evidence,
            where,
            rule,
            self.why_undecided,
            self.borderline,
            finding,
            name,
        )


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
