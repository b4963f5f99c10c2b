"""The page of one table that `lifetest audit` judged."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from lifetest.artifacts.tables.cells import STATED, Cell, Layout
from lifetest.audit.any_paper import Matched
from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.labelled_cells import WideTableLayout
from lifetest.audit.placeholders import GAP
from lifetest.report.content import AuditedTable, Entry, Paper, Row
from lifetest.report.pages import render
from lifetest.report.reading import by_cell

_MOST_COLUMNS = 16


def single_page(
    cells: Sequence[PrintedCell],
    rows: Mapping[str, Sequence[Row]],
    about: Mapping[str, Any],
    notes: Sequence[str],
    matched: Matched | None = None,
) -> str:
    """Return the page for the cells of one artifact, given the audit's rows and the findings.

    If `matched` is a wide table, the page keeps its layout.
    """
    name, compared = cells[0].artifact, by_cell(rows["comparisons"])
    entries = [
        Entry(
            keys={**cell.keys, "quantity": cell.quantity},
            verdict=row,
            comparisons=compared[cell.key_text, cell.quantity],
            ours=[
                Cell(cell.keys, cell.quantity, (ours := cell.computed[STATED]).value, se=ours.se)
            ],
        )
        for cell, row in zip(cells, rows["cells"], strict=True)
    ]
    layout = likely_layout((matched and matched.caption) or name, entries)
    if matched and matched.page:
        layout, entries = as_printed(layout.title, matched.page, matched.places, entries)
    judged = rows["summary"], rows["tables"][0], rows["blocks"]
    table = AuditedTable("table", layout, entries, *judged)
    if GAP in str(about):
        notes = [*notes, f"{GAP} stands for a figure that only a run of the workflow fills in."]
    if matched and matched.caption:
        about = {"title": matched.caption, **about}
    return render("paper", run=None, paper=Paper(name, about, [table]), notes=notes)


def as_printed(
    title: str, page: WideTableLayout, places: Sequence[tuple[int, int]], entries: Sequence[Entry]
) -> tuple[Layout, list[Entry]]:
    """Lay out entries under the labels and headers of the printed table, and in its order."""
    depth = [n for n in range(len(page.columns[0])) if any(own[n] for own in page.columns)]
    stubs = {f"stub {n}": heading for n, heading in enumerate(page.stubs)}
    labels = dict(stubs)

    def keys_for(names: Sequence[str], place: int, texts: Sequence[str]) -> dict[str, str]:
        # Printed labels may repeat, so each row and column gets keys of its own.
        keys = {name: f"{name}, {place}" for name in names}
        labels.update(zip(keys.values(), texts, strict=True))
        return keys

    headers = [f"header {n}" for n in depth]
    rows = [keys_for(list(stubs), place, texts) for place, texts in enumerate(page.rows)]
    columns = [keys_for(headers, n, [own[d] for d in depth]) for n, own in enumerate(page.columns)]
    audited, placed = dict(zip(places, entries, strict=True)), []
    for down, texts in enumerate(page.body):
        for right, text in enumerate(texts if any(texts) else ()):
            entry = audited.get((down, right)) or Entry({}, unmatched=text)
            placed.append(replace(entry, keys=rows[down] | columns[right]))
    return Layout(list(stubs), headers, title, formats=".6g", labels=labels), placed


def likely_layout(title: str, entries: Sequence[Entry]) -> Layout:
    """Lay out a tidy table: its last keys run across for as long as they fill a narrow grid."""
    names = list(entries[0].keys)

    def distinct(keys: Sequence[str]) -> int:
        return len({tuple(entry.keys[key] for key in keys) for entry in entries})

    def fits(down: int) -> bool:
        width = distinct(names[down:])
        return width <= _MOST_COLUMNS and width * distinct(names[:down]) <= 1.5 * len(entries)

    down = next((down for down in range(1, len(names)) if fits(down)), len(names))
    unnamed = [] if any(entry.keys["quantity"] for entry in entries) else ["quantity"]
    rows, columns = (
        [key for key in keys if key not in unnamed] for keys in (names[:down], names[down:])
    )
    return Layout(rows, columns, title, formats=".6g")
