"""The table of the claims that a much longer run than the usual one decides."""

from collections.abc import Mapping, Sequence

from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.audit.claims import Decision, Tendency
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome


def long_run_table(
    tendencies: Mapping[str, Tendency], statements: Mapping[str, str], outcomes: Sequence[Outcome]
) -> Table:
    """Return the verdict on each claim, given its tendency and its wording by its name."""
    cells = []
    for name, tendency in tendencies.items():
        decision = Decision.on_most(tendency)
        values = {
            "verdict": decision.verdict,
            "why_undecided": decision.why_undecided or "-",
            "borderline": "yes" if decision.borderline else "no",
            "comparisons": tendency.comparisons,
            "supporting": tendency.supporting,
            "opposing": tendency.opposing,
        }
        cells += [Cell({"claim": name}, quantity, value) for quantity, value in values.items()]
    replications = span((outcome.replications for outcome in outcomes), ",.0f")
    labels = {
        "why_undecided": "why undecided",
        "supporting": "clearly for",
        "opposing": "clearly against",
    }
    layout = Layout(
        rows=["claim"],
        columns=["quantity"],
        title=f"The claims on the simulation, with {replications} replications of each setting",
        note=f"Each claim is decided by the same rule as in the usual run. {Tendency.RULE}",
        formats=".0f",
        labels={**statements, **labels},
    )
    return Table(layout, cells)
