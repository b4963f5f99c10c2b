"""The audit of the tables that a run has written."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lifetest.artifacts.tables.cells import Layout
from lifetest.artifacts.tables.storage import read_layout, read_terms
from lifetest.audit.cells import PrintedCell, join
from lifetest.audit.findings import read_findings, scopes_of
from lifetest.audit.results import audit
from lifetest.audit.table_rows import Row
from lifetest.errors import InputError
from lifetest.files.records import read_records


def audit_files(
    paper: str, artifacts: Mapping[str, tuple[Path, Path]], findings: Sequence[Path] = ()
) -> dict[str, list[Row]]:
    """Return `audit` of each artifact's published file against its computed table."""
    cells: list[PrintedCell] = []
    layouts = {}
    for artifact, (published, computed) in artifacts.items():
        terms = []
        if computed.with_suffix(".layout.json").exists():
            layouts[artifact] = read_layout(computed)
            terms = read_terms(computed) if layouts[artifact].paper_replications else []
        if _is_transcribed(published):
            cells += join(artifact, read_records(published), read_records(computed), terms)
        else:
            cells += _as_printed(artifact, published, computed, layouts.get(artifact), terms)
    scopes = [scope for path in findings for scope in scopes_of(read_findings(path), path)]
    return audit(paper, cells, scopes, layouts)


def _is_transcribed(published: Path) -> bool:
    # The form of the five papers' files, in which nothing has to be worked out.
    with published.open("rb") as file:
        return file.readline(10_000).rstrip().endswith(b",printed,reading,note")


def _as_printed(
    artifact: str, published: Path, computed: Path, layout: Layout | None, terms: Sequence[Any]
) -> list[PrintedCell]:
    from lifetest.audit.any_paper import match_files
    from lifetest.audit.matching.options import MatchOptions

    same = {label: name for name, label in layout.labels.items()} if layout else {}
    try:
        matched = match_files(artifact, published, computed, MatchOptions(same=same), terms)
    except InputError as error:
        advice = (
            "\nThose flags are `lifetest audit`'s. For a run, edit the published file instead, or "
            "give your table's layout the printed words as its labels."
        )
        raise InputError(str(error) + advice * (" --" in str(error))) from None
    for note in (*matched.left_out, *matched.notes):
        print(f"{artifact}: {note}", file=sys.stderr)
    return matched.cells
