"""What a page shows of one paper, whether a run or `lifetest audit` judged it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from markupsafe import Markup

from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.scoreboard import count
from lifetest.files.records import csv_text
from lifetest.report.glossary import Glossary

Row = Mapping[str, Any]  # of an audit file: text if it was read back, numbers if not
Links = Mapping[str, str]  # addresses by label

DISAGREEMENTS = ("variant", "misprint", "differs")


@dataclass(frozen=True)
class Entry:
    """One place in a table.

    Attributes
    ----------
    keys
        Its keys and its `quantity`.
    verdict, comparisons
        Its rows of cells.csv and comparisons.csv; none if no printed cell is on record.
    ours
        Its computed values, one for each variant.
    unmatched
        What is printed at a place for which nothing was computed.
    """

    keys: Mapping[str, str]
    verdict: Row | None = None
    comparisons: Sequence[Row] = ()
    ours: Sequence[Cell] = ()
    unmatched: str = ""

    @property
    def stated(self) -> Cell | None:
        """Our value by the method that the paper states."""
        return next((cell for cell in self.ours if cell.variant == STATED), None)

    @property
    def covered_by(self) -> list[str]:
        """The findings that name the cell."""
        return names_in(self.verdict["covered_by"]) if self.verdict else []


@dataclass(frozen=True, eq=False)
class AuditedTable:
    """A published table, with its rows of summary.csv, tables.csv and blocks.csv."""

    name: str
    layout: Layout
    entries: Sequence[Entry]
    summary: Sequence[Row]
    verdict: Row = field(default_factory=dict)
    blocks: Sequence[Row] = ()
    links: Links = field(default_factory=dict)

    @cached_property
    def rows(self) -> list[Row]:
        """Its rows of cells.csv."""
        return [entry.verdict for entry in self.entries if entry.verdict]

    @cached_property
    def score(self) -> Row:
        """Its cells, counted as in scoreboard.csv."""
        (row,) = count(self.rows, ())
        return row

    @cached_property
    def covered(self) -> Counter[str]:
        """How many of its cells each finding names."""
        return Counter(finding for entry in self.entries for finding in entry.covered_by)


@dataclass(frozen=True)
class PlainTable:
    """A table with nothing to audit: input data, a further result or evidence for a finding."""

    name: str
    table: Table
    links: Links


@dataclass(frozen=True)
class Picture:
    """A figure."""

    name: str
    caption: str
    links: Links


@dataclass(frozen=True)
class Paper:
    """All that one page shows; `about` is the content of the findings file."""

    key: str
    about: Mapping[str, Any]
    audited: Sequence[AuditedTable]
    plain: Sequence[PlainTable] = ()
    pictures: Sequence[Picture] = ()
    claims: Sequence[Row] = ()
    links: Links = field(default_factory=dict)

    @property
    def name(self) -> str:
        """The authors and the year, or else the key."""
        if "authors" not in self.about:
            return self.key
        year = f" ({self.about['year']})" if "year" in self.about else ""
        return f"{self.about['authors']}{year}"

    @cached_property
    def score(self) -> Row:
        """Its row of scoreboard.csv."""
        cells = (row for table in self.audited for row in table.rows)
        (row,) = count(cells, (table.verdict for table in self.audited))
        return row

    @cached_property
    def glossary(self) -> Glossary:
        """The meanings of its symbols."""
        tables = [item.table for item in self.plain]
        cells = [cell for table in tables for cell in table.cells]
        keys = [{**cell.keys, "quantity": cell.quantity} for cell in cells]
        keys += [dict(entry.keys) for table in self.audited for entry in table.entries]
        headings = {str(word) for own in keys for pair in own.items() for word in pair}
        layouts = [table.layout for table in self.audited] + [table.layout for table in tables]
        headings.update(label for layout in layouts for label in layout.labels.values())
        return Glossary(self.key, self.about.get("terms", {}), headings)

    @cached_property
    def findings(self) -> dict[str, Row]:
        """The findings by their ids, first those that change a conclusion."""
        ordered = sorted(self.about["findings"], key=lambda found: not found["changes_conclusion"])
        return {found["id"]: found for found in ordered}

    @property
    def unexplained(self) -> int:
        """The cells that differ for no known reason, whether or not a finding says so."""
        reasons = {name for name, found in self.findings.items() if found["kind"] != "unexplained"}
        rows = (row for table in self.audited for row in table.rows)
        return sum(row["verdict"] == "differs" and row["finding"] not in reasons for row in rows)

    @cached_property
    def titles(self) -> dict[str, str]:
        """The titles of its tables and figures, by their names."""
        return (
            {table.name: table.layout.title for table in self.audited}
            | {item.name: item.table.layout.title for item in self.plain}
            | {picture.name: picture.caption for picture in self.pictures}
        )

    def explain(self, text: str) -> Markup:
        """Return a paragraph of its page, with its terms explained and its findings linked."""
        # An id such as "a" or "1" could be a word of the sentence.
        ids = [re.escape(name) for name in self.findings if re.match(r"[A-Za-z].*\d", name)]
        pieces = re.split(rf"(?<=[( ])({'|'.join(ids) or '(?!)'})(?![\w-])", text)
        seen: set[str] = set()
        link = Markup('<a href="#finding-{0}">{0}</a>')
        return Markup().join(
            link.format(piece) if number % 2 else self.glossary.explain(piece, seen)
            for number, piece in enumerate(pieces)
        )

    def variant_name(self, variant: str) -> str:
        """Return a computation's name in words, or else its name in the files."""
        unnamed = "The stated method" if variant == STATED else variant
        return str(self.about.get("variants", {}).get(variant, {}).get("name", unnamed))

    def warnings(self, table: AuditedTable) -> list[Row]:
        """Return the findings against the method behind a table, which no agreement answers."""
        unsound = (found for found in self.findings.values() if found["kind"] == "method-unsound")
        return [found for found in unsound if found["id"] in table.covered]

    def blames_our_copy(self, table: AuditedTable) -> bool:
        """Return whether the findings put all of a table's differences down to our copy."""
        named = names_in(table.verdict["finding"])
        kinds = {self.findings[name]["kind"] for name in named if name in self.findings}
        doubts = (row for row in table.rows if row["verdict"] in DISAGREEMENTS)
        return kinds == {"extraction"} and all(row["finding"] for row in doubts)

    def exhibit(self, finding: Row) -> Picture | PlainTable | None:
        """Return the first of a finding's evidence that is no published table."""
        items: list[Picture | PlainTable] = [*self.pictures, *self.plain]
        named = {item.name: item for item in items}
        return next((named[name] for name in finding.get("evidence", ()) if name in named), None)


def stated_csv(entries: Sequence[Entry]) -> str:
    """Return our values by the stated method alone, as the text of a tidy CSV file."""
    cells = [entry.stated for entry in entries if entry.stated]
    rows = [
        {**cell.keys, "quantity": cell.quantity, "value": cell.value, "se": cell.se}
        for cell in cells
    ]
    return csv_text(list(rows[0]), rows)


def names_in(field: str) -> list[str]:
    """Return the findings that a field of a row lists."""
    return [name for name in field.split(";") if name]


def number_in(field: Any) -> float | None:
    """Return a numeric field of a row, or None if it is empty or a label."""
    try:
        return float(field)
    except (TypeError, ValueError):
        return None


def is_set(field: Any) -> bool:
    """Return a yes-or-no field of a row."""
    return field in (True, "1")
