"""A paper's results, read back from a run through its index."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from lifetest.artifacts.tables.cells import STATED, Cell, Table
from lifetest.artifacts.tables.storage import read_table
from lifetest.files.numbers import canonical
from lifetest.files.records import read_records, read_text
from lifetest.report.content import AuditedTable, Entry, Links, Paper, Picture, PlainTable, Row

_TABLE_FILES = {"CSV": ".csv", "LaTeX": ".tex"}
_FIGURE_FILES = {"PNG": ".png", "PDF": ".pdf"}
_AUDIT_FILES = ("cells.csv", "comparisons.csv", "summary.csv", "tables.csv", "blocks.csv")


def read_paper(index_file: Path, publish: Callable[[Path], str]) -> Paper:
    """Read all that a paper's page shows; `publish` gives the address of a file to link to."""
    index = json.loads(read_text(index_file))
    files = {name: index_file.parents[2] / path for name, path in index["files"].items()}
    audit_files = [files["audit"].with_name(name) for name in _AUDIT_FILES]
    rows = {path.stem: _by_artifact(read_records(path)) for path in audit_files}
    # A user's own paper may have neither findings nor claims.
    about = json.loads(read_text(files["findings"])) if "findings" in files else {"findings": []}
    claims = [files["claims"]] if "claims" in files else []

    def links(name: str, suffixes: Mapping[str, str]) -> Links:
        return {label: publish(files[name].with_suffix(end)) for label, end in suffixes.items()}

    audited, plain, pictures = [], [], []
    for name, step in index["steps"].items():
        if step["kind"] == "figure":
            pictures.append(Picture(name, step["caption"], links(name, _FIGURE_FILES)))
        elif step["kind"] == "table":
            table, own = read_table(files[name]), links(name, _TABLE_FILES)
            if name in rows["cells"]:
                entries = _entries(table, rows["cells"][name], rows["comparisons"][name])
                judged = rows["summary"][name], rows["tables"][name][0], rows["blocks"][name]
                audited.append(AuditedTable(name, table.layout, entries, *judged, own))
            else:
                plain.append(PlainTable(name, table, own))
    return Paper(
        key=index["paper"],
        about=about,
        audited=audited,
        plain=plain,
        pictures=pictures,
        claims=[row for path in claims for row in read_records(path)],
        links={path.name: publish(path) for path in (*audit_files, *claims)},
    )


def by_cell(comparisons: Iterable[Row]) -> dict[tuple[str, str], list[Row]]:
    """Group one table's rows of comparisons.csv by their keys and quantity."""
    grouped = defaultdict(list)
    for row in comparisons:
        grouped[row["keys"], row["quantity"]].append(row)
    return grouped


def _by_artifact(rows: Iterable[Row]) -> dict[str, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row["artifact"]].append(row)
    return grouped


def _entries(table: Table, verdicts: Sequence[Row], comparisons: Sequence[Row]) -> list[Entry]:
    # The computed table gives the places: it has the whole grid, and the layout's spelling.
    names = list(table.cells[0].keys)
    key_name = re.compile(f"(?:^|;)({'|'.join(map(re.escape, names))})=")
    printed, joined_on = {}, names
    for row in verdicts:
        parts = key_name.split(row["keys"])
        joined_on = parts[1::2]
        printed[*map(canonical, parts[2::2]), row["quantity"]] = row
    places: dict[tuple[str, ...], list[Cell]] = {}
    for cell in sorted(table.cells, key=lambda cell: cell.variant != STATED):
        places.setdefault((*cell.keys.values(), cell.quantity), []).append(cell)
    compared, entries = by_cell(comparisons), []
    for ours in places.values():
        keys = {**ours[0].keys, "quantity": ours[0].quantity}
        place = (*(canonical(keys[name]) for name in joined_on), keys["quantity"])
        verdict = printed.get(place)
        own = compared[verdict["keys"], verdict["quantity"]] if verdict else ()
        entries.append(Entry(keys, verdict, own, ours))
    return entries
