"""Showing text, tables and plots in a notebook."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from IPython.display import Image, Markdown, display
from matplotlib.figure import Figure

from lifetest.analysis.display import number
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import fix_layout
from lifetest.artifacts.tables.cells import STATED, Table
from lifetest.artifacts.tables.markdown import to_markdown
from lifetest.artifacts.tables.storage import read_table
from lifetest.montecarlo.tally import Tally

_DPI = 110


def say(*sentences: str) -> None:
    """Show the sentences as one paragraph of Markdown. Empty ones are left out."""
    display(Markdown(" ".join(sentence for sentence in sentences if sentence)))


def show_rows(rows: Sequence[Mapping[str, Any]]) -> None:
    """Show dictionaries as a table whose headings are their keys. NaN shows as a dash."""
    headings = [escape_markdown(key) for key in rows[0]]
    alignments = [":--"] + ["--:"] * (len(headings) - 1)
    lines = [_table_line(headings), _table_line(alignments)]
    for row in rows:
        lines.append(_table_line(_cell_text(value) for value in row.values()))
    say("\n".join(lines))


def _table_line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _cell_text(value: Any) -> str:
    if isinstance(value, str | int):
        return escape_markdown(str(value))
    return number(float(value))


def show_plot(figure: Figure) -> None:
    """Show a matplotlib figure."""
    display(figure_image(figure))


def figure_image(figure: Figure) -> Image:
    """Return a matplotlib figure as a PNG image."""
    fix_layout(figure, _DPI)
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=_DPI)
    return Image(png.getvalue(), format="png")


def stored_image(run: Inputs, name: str) -> Image:
    """Return a figure that a run stored."""
    return Image(run.path(name).read_bytes(), format="png")


def stored_table(
    run: Inputs, name: str, variants: Sequence[str] | None = (STATED,), **where: Any
) -> Markdown:
    """Return a table that a run stored: the given variants (None for all), filtered by keys."""
    cells = run.cells(name, None, **where)
    if variants is not None:
        cells = [cell for cell in cells if cell.variant in variants]
    layout = read_table(run.path(name)).layout
    return Markdown(to_markdown(Table(layout, cells), depth=4))


def escape_markdown(text: str) -> str:
    r"""Return the text on one line, escaped so that Markdown shows it literally.

    Examples
    --------
    >>> print(escape_markdown("lot *A* costs $5"))
    lot \*A\* costs \$5
    """
    return re.sub(r"([\\`*_|<\[$&~])", r"\\\1", " ".join(text.split()))


def format_rate(successes: Tally) -> str:
    """Write a simulated proportion as a percentage with its standard error."""
    return f"{successes.mean:.1%} ± {successes.se:.1%}"
