"""Sentences and small tables that a notebook makes from its own results."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from IPython.display import Markdown, display

from lifetest.analysis.display import number


def say(*sentences: str) -> None:
    """Show a paragraph of Markdown; empty sentences are left out."""
    display(Markdown(" ".join(filter(None, sentences))))


def plain(text: str) -> str:
    r"""Return text that Markdown shows as it is.

    Examples
    --------
    >>> print(plain("lot *A* costs $5"))
    lot \*A\* costs \$5
    """
    return re.sub(r"([\\`*_|<\[$&~])", r"\\\1", " ".join(text.split()))


def show_rows(rows: Sequence[Mapping[str, Any]]) -> None:
    """Show records as a table whose headings are their keys; NaN shows as a dash."""

    def text(value: Any) -> str:
        return plain(str(value)) if isinstance(value, str | int) else number(float(value))

    sides = [":--", *["--:"] * (len(rows[0]) - 1)]
    lines = [map(plain, rows[0]), sides, *(map(text, row.values()) for row in rows)]
    say("\n".join(f"| {' | '.join(line)} |" for line in lines))


def as_simulated(share: Any) -> str:
    """Write a tally of hits and misses as a percentage with its standard error."""
    return f"{share.mean:.1%} ± {share.se:.1%}"
