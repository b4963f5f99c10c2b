"""A plot of each worked example, for the notebook. The paper itself has no figures."""

from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, ORANGE, new_figure
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN
from lifetest.papers.lu2009.examples import TABLES


def example_plot(job: Inputs, example: str) -> Figure:
    """Plot an example's observed log times, and each method's intervals under two variants."""
    logs, scheme = read_example(job, example)
    figure, (left, right) = new_figure(1, 2, size=(9, 3.8))
    left.plot(logs, scheme.ranks, "o")
    left.set(xlabel="log time", ylabel=f"rank of {scheme.n}", title="Seen failures")

    upper_limits = job.cells(TABLES[example], None, quantity="upper")
    labels = list(dict.fromkeys(_row_label(cell) for cell in upper_limits))
    for variant, colour, offset in ((STATED, BLUE, -0.2), (AS_RUN, ORANGE, 0.2)):
        cells = [cell for cell in upper_limits if cell.variant == variant]
        positions = [labels.index(_row_label(cell)) + offset for cell in cells]
        lengths = [cell.value - logs[-1] for cell in cells]
        right.barh(positions, lengths, height=0.36, left=logs[-1], color=colour, label=variant)
    right.set_yticks(range(len(labels)), labels, fontsize="small")
    right.invert_yaxis()
    right.set(xlabel="log time", title="Prediction intervals")
    figure.legend(loc="outside right upper")
    return figure


def _row_label(cell: Cell) -> str:
    return f"{cell.keys['method']}, j = {cell.keys['j']}"
