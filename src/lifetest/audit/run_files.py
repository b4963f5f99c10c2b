"""Auditing the tables that a run has written, against the paper's published files."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lifetest.artifacts.tables.cells import Layout
from lifetest.artifacts.tables.storage import read_layout, read_terms
from lifetest.audit.cells import PrintedCell, join
from lifetest.audit.findings import read_findings, scopes_of
from lifetest.audit.results import Row, audit
from lifetest.errors import InputError
from lifetest.files.records import read_records

_ADVICE_ON_FLAGS = (
    "Those flags are `lifetest audit`'s. For a run, edit the published file instead, or "
    "give your table's layout the printed words as its labels."
)


def audit_files(
    paper: str, artifacts: Mapping[str, tuple[Path, Path]], findings: Sequence[Path] = ()
) -> dict[str, list[Row]]:
    """Audit one paper.

    Parameters
    ----------
    paper
        The paper's key.
    artifacts
        By the name of each table, its published file and its computed file.
    findings
        The findings files, if any.

    Returns
    -------
    dict
        The rows of each of the audit's files, as `lifetest.audit.results.audit` gives them.
    """
    cells: list[PrintedCell] = []
    layouts = {}
    for artifact, (published, computed) in artifacts.items():
        terms = []
        if computed.with_suffix(".layout.json").exists():
            layouts[artifact] = read_layout(computed)
            if layouts[artifact].paper_replications:
                terms = read_terms(computed)
        if _has_standard_columns(published):
            cells += join(artifact, read_records(published), read_records(computed), terms)
        else:
            cells += _match_by_labels(artifact, published, computed, layouts.get(artifact), terms)
    scopes = [scope for path in findings for scope in scopes_of(read_findings(path), path)]
    return audit(paper, cells, scopes, layouts)


def _has_standard_columns(published: Path) -> bool:
    """Return whether a file has the form of those in resources/, which need no matching."""
    with published.open("rb") as file:
        return file.readline(10_000).rstrip().endswith(b",printed,reading,note")


def _match_by_labels(
    artifact: str, published: Path, computed: Path, layout: Layout | None, terms: Sequence[Any]
) -> list[PrintedCell]:
    from lifetest.audit.any_paper import match_files
    from lifetest.audit.matching.options import MatchOptions

    synonyms = {label: name for name, label in layout.labels.items()} if layout else {}
    try:
        matched = match_files(artifact, published, computed, MatchOptions(same=synonyms), terms)
    except InputError as error:
        message = str(error)
        if " --" in message:
            message += f"\n{_ADVICE_ON_FLAGS}"
        raise InputError(message) from None
    for note in (*matched.left_out, *matched.notes):
        print(f"{artifact}: {note}", file=sys.stderr)
    return matched.cells
