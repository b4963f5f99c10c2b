"""A picture of each example, for the notebook; the paper itself has none."""

from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, ORANGE, new_figure
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.examples import TABLES


def example_plot(job: Inputs, example: str) -> Figure:
    """Draw an example's seen log times, and each method's stated and as-run intervals."""
    logs, scheme = read_example(job, example)
    figure, (data, limits) = new_figure(1, 2, size=(9, 3.8))
    data.plot(logs, scheme.ranks, "o")
    data.set(xlabel="log time", ylabel=f"rank of {scheme.n}", title="Seen failures")
    uppers = job.cells(TABLES[example], None, quantity="upper")
    rows = list(dict.fromkeys(f"{cell.keys['method']}, j = {cell.keys['j']}" for cell in uppers))
    for variant, colour, shift in ((STATED, BLUE, -0.2), ("as_run", ORANGE, 0.2)):
        own = [cell for cell in uppers if cell.variant == variant]
        places = [rows.index(f"{c.keys['method']}, j = {c.keys['j']}") + shift for c in own]
        widths = [cell.value - logs[-1] for cell in own]
        limits.barh(places, widths, 0.36, logs[-1], color=colour, label=variant)
    limits.set_yticks(range(len(rows)), rows, fontsize="small")
    limits.invert_yaxis()
    limits.set(xlabel="log time", title="Prediction intervals")
    figure.legend(loc="outside right upper")
    return figure
