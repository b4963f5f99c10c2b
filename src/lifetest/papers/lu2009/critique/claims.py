"""The paper's conclusions, decided on our numbers for the stated methods."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Margin, agreed, decide
from lifetest.audit.placeholders import span
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.lu2009.critique.length_claims import about_length
from lifetest.papers.lu2009.designs import AS_RUN, METHODS, scheme_of
from lifetest.papers.lu2009.variants import scale

_ALMOST_NOMINAL = (
    "It holds if every coverage is clearly so near the nominal level that the paper's own "
    "simulation could not tell them apart, and fails if one is clearly further off."
)


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of the abstract and of sections 2 to 6."""
    examples = {outcome.design["example"]: outcome for outcome in job.simulation("example_limits")}
    return [
        _pivots(job),
        *_about_coverage(job),
        *about_length(job.simulation("intervals")),
        _first_example(job, examples["example1"]),
        _second_example(job, examples["example2"]),
    ]


def power_of_sigma(method: str, scheme: Scheme) -> float:
    """Return the power of σ with which the stated W grows; a pivot needs 1."""
    sample = expected_order_statistics(SEV, scheme.n)[scheme.columns]
    moved, standard = (scale(x, scheme, method, STATED) for x in (1 + math.e * sample, sample))
    return float(np.log(moved / standard))


def _pivots(job: Inputs) -> Claim:
    schemes = [scheme_of(outcome.design) for outcome in job.simulation("intervals")]
    powers = {method: [power_of_sigma(method, s) for s in schemes] for method in METHODS[:4]}
    faulty = [method for method, own in powers.items() if not np.allclose(own, 1, rtol=1e-9)]
    found = ", ".join(f"{span(own, '.2f')} for {method}" for method, own in powers.items())
    covered = job.cells("interval_coverage", interval="equation 8 with its own percentile")
    return Claim(
        "The distributions of U1 to U4, as equations 5 to 8 define them, do not depend on μ or σ.",
        "fails" if faulty else "holds",
        f"The estimate of scale W grows as σ to the power {found}. As σ changes, the intervals "
        f"from equation 8 cover {_percent(covered)}. With the weights of the paper's Appendix 3, "
        "U4 is free of σ too.",
        where="Section 2, after equation 9; Appendix 1",
        rule="Each W must grow in exact proportion to σ, in every design of Table 2.",
    )


def _about_coverage(job: Inputs) -> list[Claim]:
    def margins(cells: Sequence[Cell], section: str) -> list[Margin]:
        level = job.settings[section]["level"]
        error = 100 * math.sqrt(level * (1 - level) / runs)
        return [(STANDARD_ERRORS * error - abs(c.value - 100 * level), c.se) for c in cells]

    runs = job.settings["intervals"]["paper_replications"]
    tabulated = job.cells("table02", quantity="coverage_percent")
    named = [cell for cell in tabulated if cell.keys["method"] in ("U1", "U2")]
    varied = [
        cell
        for cell in job.cells("interval_coverage")
        if cell.keys["interval"] in ("sound U1", "sound U2")
    ]
    return [
        Claim(
            "At μ = 0 and σ = 1, the intervals from all five statistics cover almost 95%.",
            decide(margins(tabulated, "intervals")),
            f"On fresh samples in the designs of Table 2, they cover {_percent(tabulated)}.",
            where="Section 4, last paragraph",
            rule=_ALMOST_NOMINAL,
        ),
        Claim(
            "U1 and U2 can be applied to any kind of data scheme.",
            decide(margins(named, "intervals") + margins(varied, "coverage")),
            "The designs of Table 2 have failures unseen at the end, at the start and in one gap. "
            f"In them the intervals from U1 and U2 cover {_percent(named)}. At other values of μ "
            f"and σ, with Appendix 3's weights for U2, they cover {_percent(varied)}.",
            where="Section 6, first paragraph; abstract",
            rule=_ALMOST_NOMINAL,
        ),
    ]


def _first_example(job: Inputs, outcome: Outcome) -> Claim:
    margins = _gaps(outcome, STATED, longer=("U1", "U3", "U4"), shorter=("U2", "Ua"))
    return Claim(
        "In Example 1, the shorter intervals are those from U2 and Ua.",
        decide(margins),
        f"The next failure's log time has the upper limit {_limits(job, 'table03', METHODS)}. The "
        f"conditional method gives {_limit(job, 'table03', 'CMd_MLE'):.3f} by our derivation, "
        "which is not what the table prints (lu2009-13).",
        where="Section 5, Example 1; Table 3",
        rule="Both must be clearly shorter than U1, U3 and U4 for both failures, on the same "
        "simulated samples. The conditional method is left out, as the paper gives no formula.",
    )


def _second_example(job: Inputs, outcome: Outcome) -> Claim:
    others = [method for method in METHODS if method != "U2"]
    verdicts = [decide(_gaps(outcome, variant, others, ["U2"])) for variant in (STATED, AS_RUN)]
    return Claim(
        "In Example 2, U2 gives the shortest intervals.",
        agreed(*verdicts),
        f"The next failure's log time has the upper limit {_limits(job, 'table04', METHODS[:4])}. "
        f"Ua gives {_limit(job, 'table04', 'Ua'):.3f} with our derivation of Wa, and "
        f"{_limit(job, 'table04', 'Ua', AS_RUN):.3f} with the form that fits Table A5. The paper "
        "takes Wa from a book that we have not seen.",
        where="Section 5, Example 2; Table 4",
        rule="U2 must be clearly the shortest for both failures, on the same simulated samples. "
        "It is undecided if the answer depends on the form of Wa.",
    )


def _gaps(
    outcome: Outcome, variant: str, longer: Sequence[str], shorter: Sequence[str]
) -> list[Margin]:
    pairs = itertools.product(map(METHODS.index, longer), map(METHODS.index, shorter))
    tallies = [outcome[f"{variant} differences"][:, first, second] for first, second in pairs]
    return [margin for tally in tallies for margin in zip(tally.mean, tally.se, strict=True)]


def _limit(job: Inputs, table: str, method: str, variant: str = STATED) -> float:
    return float(job.cells(table, variant, method=method, quantity="upper")[0].value)


def _limits(job: Inputs, table: str, methods: Sequence[str]) -> str:
    return ", ".join(f"{_limit(job, table, method):.3f} by {method}" for method in methods)


def _percent(cells: Sequence[Cell]) -> str:
    return span((cell.value / 100 for cell in cells), ".1%")
