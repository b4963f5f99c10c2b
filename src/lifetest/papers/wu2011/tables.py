"""Tables 1 to 4, the critical values and expected lengths, and the data of Tables 5 and 9."""

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.papers.wu2011.data import SOURCES, sample
from lifetest.papers.wu2011.designs import METHODS, RECOVERED, TARGETS, Design
from lifetest.papers.wu2011.values import QUANTITIES, Values

_EXTREMES = {"both": "the worst and the best", "best": "the best"}
_NAMES = {"critical_value": "Critical values d", "length": "Expected allowances d·θ̂/n at θ = 1,"}
_DECIMALS = {"critical_value": 3, "length": 4}


def by_design(job: Inputs, quantity: str, target: str) -> Table:
    """Return one quantity for each design and method; of the lengths, the shortest are marked."""
    values, decimals, marks = Values.read(job), _DECIMALS[quantity], quantity == "length"
    cells = []
    for design in values.arrays:
        for variant in design.variants:
            row = values.row(design, quantity, target, variant)
            shown = row.value.round(decimals)
            cells += [
                Cell(
                    design._asdict() | {"method": method},
                    quantity,
                    row.value[at],
                    variant,
                    se=row.se[at],
                    se_paper=row.se_paper[at],
                    marked=marks and shown[at] == shown.min(),
                )
                for at, method in enumerate(METHODS)
            ]
    number = 1 + len(TARGETS) * QUANTITIES.index(quantity) + TARGETS.index(target)
    level = 100 * job.settings["critical_values"]["level"]
    title = (
        f"Table {number}. {_NAMES[quantity]} for {level:g}% intervals of all distances "
        f"from {_EXTREMES[target]}"
    )
    note = "The mark is on the shortest of a row, to the digits shown." if marks else ""
    layout = Layout(
        Design._fields, ["method"], title, note, f".{decimals}f", samples=Design._fields
    )
    return Table(layout, cells)


def listing(job: Inputs, example: int) -> Table:
    """Return Table 5, with the recovered sample beside it, or Table 9."""
    _, group, time = SOURCES[example]
    cells = [
        Cell({group: number, "rank": rank}, time, value, variant)
        for variant in ([STATED, RECOVERED] if example == 1 else [STATED])
        for number, times in enumerate(sample(job, example, variant), start=1)
        for rank, value in enumerate(times, start=1)
    ]
    title, note, digits = {
        1: (
            "Table 5. The simulated lifetimes of Example 1",
            "In our copy of the paper, population 3 repeats population 2.",
            ".3f",
        ),
        2: (
            "Table 9. Hours between air-conditioning failures, for Example 2",
            "These are the smallest values of longer records (Proschan, 1963).",
            ".0f",
        ),
    }[example]
    return Table(Layout(["rank"], [group], title, note, digits, copied=[time]), cells)
