"""The plot of the audit's power, for its notebook."""

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.tables.storage import read_table
from lifetest.studies.selfcheck.designs import PLANTED_ERRORS


def power_plot(job: Inputs) -> Figure:
    """Draw the share of each planted error that is caught, with two standard errors."""
    layout = read_table(job.path("power")).layout
    figure, panels = new_figure(1, len(PLANTED_ERRORS), size=(9, 2.8), sharex=True, sharey=True)
    for panel, error in zip(panels, PLANTED_ERRORS, strict=True):
        cells = job.cells("power", quantity=error)
        labels = [
            f"{layout.label(cell.keys['cell'])} at {cell.keys['paper_replications']}"
            for cell in cells
        ]
        shares = [cell.value for cell in cells]
        panel.barh(labels, shares, 0.6, xerr=[2 * cell.se for cell in cells])
        panel.set_title(layout.label(error), fontsize="medium")
        panel.set(xlim=(0, 1), xticks=(0.25, 0.5, 0.75), xlabel="caught")
        panel.xaxis.set_major_formatter(PercentFormatter(1))
    panels[0].invert_yaxis()
    return figure
