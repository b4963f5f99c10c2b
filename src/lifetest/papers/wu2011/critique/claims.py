"""The paper's conclusions, each with a verdict from our values for the stated methods.

The claims of its theory are here. Those on Tables 1 to 4 are in `grid_claims`, and those on the
examples in `example_claims`.
"""

from collections.abc import Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim
from lifetest.audit.placeholders import span
from lifetest.methods.estimation.exponential import moment_sums
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.critique.example_claims import decision_for_all, example_claims
from lifetest.papers.wu2011.critique.grid_claims import grid_claims
from lifetest.papers.wu2011.designs import METHODS, PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of

# A coverage that is this many standard errors too low could pass with one seed and fail with
# another. Less is no sign of that, since the least of many exact coverages is often two too low.
_BORDERLINE_SHORTFALL = (STANDARD_ERRORS - 1, STANDARD_ERRORS + 2)


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 2 to 6."""
    grid = CriticalValueGrid.read(job)
    return [
        *_coverage_claims(job),
        *grid_claims(grid),
        *example_claims(job),
        _least_mse_claim(grid.designs),
    ]


def _coverage_claims(job: Inputs) -> list[Claim]:
    return [
        _coverage_claim(
            job,
            "The intervals for all distances from the worst and the best group hold together with "
            "at least the stated probability.",
            where="Section 2, Theorem 1; Appendix 1",
            name="coverage",
            event="covers",
            target="both",
        ),
        _coverage_claim(
            job,
            "The same is true of the intervals for the distances from the best alone.",
            where="Section 2, remark 1",
            name="coverage_of_best",
            event="covers",
            target="best",
        ),
        _coverage_claim(
            job,
            "With at least the stated probability, the selected subsets contain the worst and the "
            "best group and the intervals hold too.",
            where="Section 4, equation 25; Appendix 2",
            name="correct_selection",
            event="both",
            target="both",
        ),
    ]


def _coverage_claim(
    job: Inputs, statement: str, *, where: str, name: str, event: str, target: str
) -> Claim:
    """Decide that an event of the simulation `coverage` has at least the nominal probability."""
    level = job.settings["coverage"]["level"]
    outcomes = job.simulation("coverage")
    tallies = [outcome[event] for outcome in outcomes if outcome.design["target"] == target]
    coverages = [float(share) for tally in tallies for share in tally.mean]
    errors = [float(se) for tally in tallies for se in tally.se]

    def are_high_enough(standard_errors: float) -> list[bool]:
        pairs = zip(coverages, errors, strict=True)
        return [coverage + standard_errors * se >= level for coverage, se in pairs]

    decision = decision_for_all(are_high_enough(STANDARD_ERRORS))
    nearby = {all(are_high_enough(shortfall)) for shortfall in _BORDERLINE_SHORTFALL}
    return decision._replace(borderline=len(nearby) > 1).claim(
        statement,
        f"All statements are right at once in {span(coverages, '.1%')} of simulated life tests, "
        f"over {len(tallies)} designs, with the locations from equal to far apart.",
        where=where,
        rule="The paper gives a proof. It fails if any simulated share is four standard errors "
        f"below {level:.0%}.",
        name=name,
    )


def _least_mse_claim(designs: Sequence[PopulationDesign]) -> Claim:
    agree = []
    for design in designs:
        for method in METHODS:
            if method.startswith("WME"):
                estimator = estimator_of(design, method)
                mse = estimator.variance / design.k + (estimator.mean - 1) ** 2
                agree.append(bool(np.isclose(_equation_18(design, method), mse, rtol=1e-6, atol=0)))
    return decision_for_all(agree).claim(
        "Equation 18 gives the least mean squared error of each weighted moment estimator.",
        f"It does so in {sum(agree):,} of {len(agree):,} pairs of a design and an estimator.",
        where="Section 2, equation 18",
        rule="It must equal the variance plus the squared bias of the estimator with the best "
        "weights, to six digits, in every design of Tables 1 to 4.",
        name="least_mse",
    )


def _equation_18(design: PopulationDesign, method: str) -> float:
    """Return the paper's closed form at θ = 1, from the moments of the estimator's two sums."""
    first, second = moment_sums(design.scheme, method.lower(), split=design.u)
    a1, a2 = first.mean, second.mean
    b1, b2 = first.variance / design.k, second.variance / design.k
    b3 = float(first.coefficients @ second.coefficients) / design.k
    return (b1 * b2 - b3**2) / ((b1 + a1**2) * (b2 + a2**2) - (b3 + a1 * a2) ** 2)
