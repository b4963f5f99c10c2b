"""What notebooks/audit.ipynb calls. The names in `__all__` are stable (docs/notebooks.md).

Each function takes the notebook's parameter `folder`, which holds the `results/` of a run. If it is
None, the results are looked for in the working folder and in its parent.
"""

from typing import Any

from IPython.display import display

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.notebook.audit import find_run
from lifetest.notebook.display import show_plot, stored_table
from lifetest.studies.selfcheck.figures import power_plot

__all__ = ["show_power_plot", "show_table", "simulated_tables"]


def show_table(folder: Any, name: str) -> None:
    """Show one of the study's tables: "joint_test", "false_alarms" or "power"."""
    display(stored_table(_open_results(folder), name))


def show_power_plot(folder: Any) -> None:
    """Show how often the audit catches each kind of planted error."""
    show_plot(power_plot(_open_results(folder)))


def simulated_tables(folder: Any) -> list[dict[str, Any]]:
    """Describe the tables that were simulated to test the verdicts on single cells.

    Returns
    -------
    list of dict
        For each design: the `kind` of table, the number of `tables`, and the replications behind
        each printed value (`paper_replications`) and behind ours (`our_replications`).
    """
    rows = []
    for outcome in _open_results(folder).simulation("tables"):
        rows.append(
            {
                "kind": outcome.design["kind"],
                "tables": outcome.replications,
                "paper_replications": outcome.design["paper_replications"],
                "our_replications": outcome.design["our_replications"],
            }
        )
    return rows


def _open_results(folder: Any) -> Inputs:
    run = find_run(folder, "selfcheck")
    if run is None:
        raise InputError("no results were found; run `lifetest replicate`, and give its folder")
    return run
