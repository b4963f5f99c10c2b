"""The picture in the audit's notebook."""

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import new_figure
from lifetest.artifacts.tables.storage import read_table
from lifetest.studies.selfcheck.designs import ERRORS


def power_plot(job: Inputs) -> Figure:
    """Draw the share of each planted error that is caught, with two standard errors."""
    layout = read_table(job.path("power")).layout
    figure, panels = new_figure(1, len(ERRORS), size=(9, 2.8), sharex=True, sharey=True)
    for panel, name in zip(panels, ERRORS, strict=True):
        cells = job.cells("power", quantity=name)
        rows = [f"{layout.label(c.keys['cell'])} at {c.keys['paper_replications']}" for c in cells]
        panel.barh(rows, [c.value for c in cells], 0.6, xerr=[2 * c.se for c in cells])
        panel.set_title(layout.label(name), fontsize="medium")
        panel.set(xlim=(0, 1), xticks=(0.25, 0.5, 0.75), xlabel="caught")
        panel.xaxis.set_major_formatter(PercentFormatter(1))
    panels[0].invert_yaxis()
    return figure
