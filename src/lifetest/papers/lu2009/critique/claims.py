"""The paper's conclusions, each with a verdict from our values for the stated methods.

Most are decided by *margins*: quantities that must be positive for the claim to hold, each with its
standard error (see `lifetest.audit.claims`). The claims on average length are in `length_claims`.
"""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Decision, Margin
from lifetest.audit.placeholders import span
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.lu2009.critique.length_claims import length_claims
from lifetest.papers.lu2009.designs import AS_RUN, METHODS, scheme_of
from lifetest.papers.lu2009.variants import estimate_scale

# The methods that the paper prefers, and those that it finds the shortest in each example.
PREFERRED_METHODS = ("U1", "U2")
SHORTEST_IN_EXAMPLES = {"example1": ("U2", "Ua"), "example2": ("U2",)}

_PROPOSED_METHODS = ("U1", "U2", "U3", "U4")
# Only the general forms of Appendix 1 allow more than one gap.
_SEVERAL_GAPS = Scheme(20, (2, 3, 6, 9, 10, 14))
_COVERAGE_RULE = (
    "It holds if every coverage is clearly so near the nominal level that the paper's own "
    "simulation could not tell them apart, and fails if one is clearly further off."
)


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of the abstract and of sections 2 to 6."""
    examples = {outcome.design["example"]: outcome for outcome in job.simulation("example_limits")}
    return [
        _statistics_are_pivots(job),
        _coverage_is_nominal(job),
        _any_scheme_is_allowed(job),
        *length_claims(job.simulation("intervals")),
        _shortest_in_example1(job, examples["example1"]),
        _shortest_in_example2(job, examples["example2"]),
    ]


def power_of_sigma(method: str, scheme: Scheme) -> float:
    """Return the p for which the stated W is proportional to σ^p. A pivot needs p = 1.

    Shifting a sample and stretching it by the factor e multiplies W by e^p.
    """
    sample = expected_order_statistics(SEV, scheme.n)[scheme.columns]
    stretched = estimate_scale(1 + math.e * sample, scheme, method, STATED)
    return float(np.log(stretched / estimate_scale(sample, scheme, method, STATED)))


def _statistics_are_pivots(job: Inputs) -> Claim:
    schemes = [scheme_of(outcome.design) for outcome in job.simulation("intervals")]
    schemes.append(_SEVERAL_GAPS)
    all_proportional = True
    ranges = []
    for method in _PROPOSED_METHODS:
        powers = [power_of_sigma(method, scheme) for scheme in schemes]
        if not np.allclose(powers, 1, rtol=1e-9):
            all_proportional = False
        ranges.append(f"{span(powers, '.2f')} for {method}")
    coverages = job.cells("interval_coverage", interval="equation 8 with its own percentile")
    decision = Decision("holds" if all_proportional else "fails")
    return decision.claim(
        "The distributions of U1 to U4, as equations 5 to 8 and their general forms 10 to 13 "
        "define them, do not depend on μ or σ.",
        f"The estimate of scale W grows as σ to the power {', '.join(ranges)}. As σ changes, the "
        f"intervals from equation 8 cover {coverage_range(coverages)}. With the weights of the "
        "paper's Appendix 3, U4 is free of σ too.",
        where="Section 2, after equation 9; Appendix 1",
        rule="Each W must grow in exact proportion to σ, in every design of Table 2 and in "
        "one with three gaps.",
        name="pivots",
        finding="lu2009-2",
    )


def _coverage_is_nominal(job: Inputs) -> Claim:
    coverages = job.cells("table02", quantity="coverage_percent")
    decision = Decision.on_all(coverage_margins(job, coverages, job.settings["intervals"]["level"]))
    return decision.claim(
        "At μ = 0 and σ = 1, the intervals from all five statistics cover almost 95%.",
        f"On fresh samples in the designs of Table 2, they cover {coverage_range(coverages)}.",
        where="Section 4, last paragraph",
        rule=_COVERAGE_RULE,
        name="coverage_is_nominal",
    )


def _any_scheme_is_allowed(job: Inputs) -> Claim:
    in_table02 = [
        cell
        for cell in job.cells("table02", quantity="coverage_percent")
        if cell.keys["method"] in PREFERRED_METHODS
    ]
    at_other_parameters = [
        cell
        for cell in job.cells("interval_coverage")
        if cell.keys["interval"] in ("sound U1", "sound U2")
    ]
    margins = coverage_margins(job, in_table02, job.settings["intervals"]["level"])
    margins += coverage_margins(job, at_other_parameters, job.settings["coverage"]["level"])
    decision = Decision.on_all(margins)
    return decision.claim(
        "U1 and U2 can be applied to any kind of data scheme.",
        "The designs of Table 2 have failures unseen at the end, at the start and in one gap. "
        f"In them the intervals from U1 and U2 cover {coverage_range(in_table02)}. At other "
        "values of μ and σ, with Appendix 3's weights for U2, they cover "
        f"{coverage_range(at_other_parameters)}.",
        where="Section 6, first paragraph; abstract",
        rule=_COVERAGE_RULE,
        name="any_scheme",
    )


def _shortest_in_example1(job: Inputs, outcome: Outcome) -> Claim:
    margins = _limit_differences(outcome, STATED)
    limits = _list_upper_limits(job, "table03", METHODS)
    conditional = _upper_limit(job, "table03", "CMd_MLE")
    decision = Decision.on_all(margins)
    return decision.claim(
        "In Example 1, the shorter intervals are those from U2 and Ua.",
        f"The next failure's log time has the upper limit {limits}. The conditional method gives "
        f"{conditional:.3f} by our derivation, which is not what the table prints (lu2009-13).",
        where="Section 5, Example 1; Table 3",
        rule="Both must be clearly shorter than U1, U3 and U4 for both failures, on the same "
        "simulated samples. The conditional method is left out, as the paper gives no formula.",
        name="shortest_in_example1",
        finding="lu2009-13",
    )


def _shortest_in_example2(job: Inputs, outcome: Outcome) -> Claim:
    readings = [
        Decision.on_all(_limit_differences(outcome, variant)) for variant in (STATED, AS_RUN)
    ]
    limits = _list_upper_limits(job, "table04", _PROPOSED_METHODS)
    decision = Decision.of_readings(*readings)
    return decision.claim(
        "In Example 2, U2 gives the shortest intervals.",
        f"The next failure's log time has the upper limit {limits}. "
        f"Ua gives {_upper_limit(job, 'table04', 'Ua'):.3f} with our derivation of Wa, and "
        f"{_upper_limit(job, 'table04', 'Ua', AS_RUN):.3f} with the form that fits Table A5. "
        "The paper takes Wa from a book that we have not seen.",
        where="Section 5, Example 2; Table 4",
        rule="U2 must be clearly the shortest for both failures, on the same simulated samples. "
        "It is undecided if the answer depends on the form of Wa.",
        name="shortest_in_example2",
        finding="lu2009-4",
    )


def coverage_margins(job: Inputs, coverages: Sequence[Cell], level: float) -> list[Margin]:
    """Return how far each coverage (%) lies inside the Monte Carlo tolerance of Table 2."""
    replications = job.settings["intervals"]["paper_replications"]
    se_paper = 100 * math.sqrt(level * (1 - level) / replications)
    tolerance = STANDARD_ERRORS * se_paper
    return [(tolerance - abs(cell.value - 100 * level), cell.se) for cell in coverages]


def longer_and_shorter(example: str) -> list[tuple[str, str]]:
    """Return the pairs of methods of which the paper finds the first the longer in an example."""
    shorter = SHORTEST_IN_EXAMPLES[example]
    return list(itertools.product([method for method in METHODS if method not in shorter], shorter))


def _limit_differences(outcome: Outcome, variant: str) -> list[Margin]:
    """Return each limit that is said to be longer less each of the shorter, for every rank."""
    differences = outcome[f"{variant} differences"]
    margins: list[Margin] = []
    for first, second in longer_and_shorter(outcome.design["example"]):
        by_rank = differences[:, METHODS.index(first), METHODS.index(second)]
        margins += zip(by_rank.mean, by_rank.se, strict=True)
    return margins


def _upper_limit(job: Inputs, table: str, method: str, variant: str = STATED) -> float:
    """Return our upper limit for the next failure in an example."""
    return float(job.cells(table, variant, method=method, quantity="upper")[0].value)


def _list_upper_limits(job: Inputs, table: str, methods: Sequence[str]) -> str:
    return ", ".join(f"{_upper_limit(job, table, method):.3f} by {method}" for method in methods)


def coverage_range(cells: Sequence[Cell]) -> str:
    """Write the range of some coverages, which are in per cent."""
    return span((cell.value / 100 for cell in cells), ".1%")
