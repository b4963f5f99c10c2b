"""Showing a run's results in a notebook."""

import io
from collections.abc import Sequence
from typing import Any

from IPython.display import Image, Markdown
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import fix_layout
from lifetest.artifacts.tables.cells import STATED, Table
from lifetest.artifacts.tables.markdown import to_markdown
from lifetest.artifacts.tables.storage import read_table

_DPI = 110


def show_table(
    run: Inputs, name: str, variants: Sequence[str] | None = (STATED,), **where: Any
) -> Markdown:
    """Show a table in its own layout: the given variants (None for all), filtered by keys."""
    cells = run.cells(name, None, **where)
    shown = [cell for cell in cells if variants is None or cell.variant in variants]
    return Markdown(to_markdown(Table(read_table(run.path(name)).layout, shown), depth=4))


def show_figure(run: Inputs, name: str) -> Image:
    """Show a figure that a rule drew."""
    return Image(run.path(name).read_bytes(), format="png")


def show_plot(figure: Figure) -> Image:
    """Show a figure drawn in the notebook."""
    fix_layout(figure, _DPI)
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DPI)
    return Image(picture.getvalue(), format="png")
