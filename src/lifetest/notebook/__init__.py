"""What all the notebooks use: their parameters, their output and the results of a run.

Users keep the notebooks that `lifetest init` copies out, so every name in `__all__` must keep
working in later releases. docs/notebooks.md lists them. The submodules are internal.
"""

from lifetest.analysis.checks import checked_choice as check_choice
from lifetest.analysis.display import in_words as join_words
from lifetest.analysis.display import number as format_number
from lifetest.analysis.display import percent as format_percent
from lifetest.notebook.audit import Audit
from lifetest.notebook.display import escape_markdown, say, show_plot, show_rows
from lifetest.notebook.parameters import observed_failures, start

__all__ = [
    "Audit",
    "check_choice",
    "escape_markdown",
    "format_number",
    "format_percent",
    "join_words",
    "observed_failures",
    "say",
    "show_plot",
    "show_rows",
    "start",
]
