"""The content of a paper's page: its audited tables, further tables, figures and findings."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from markupsafe import Markup

from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.scoreboard import Row, count
from lifetest.files.records import csv_text
from lifetest.report.formatting import names_in
from lifetest.report.glossary import MATCHES_NOTHING, Glossary

Links = Mapping[str, str]  # addresses by label

DISAGREEMENTS = ("variant", "misprint", "differs")
_FINDING_LINK = Markup('<a href="#finding-{0}">{0}</a>')


@dataclass(frozen=True)
class ReportCell:
    """One cell of an audited table.

    Attributes
    ----------
    keys
        Its keys and its `quantity`.
    audit_row, comparisons
        Its row of cells.csv and its rows of comparisons.csv; none if no printed value is on record.
    computed
        Our values, one for each variant.
    unmatched_text
        What is printed there, if nothing was computed for it.
    """

    keys: Mapping[str, str]
    audit_row: Row | None = None
    comparisons: Sequence[Row] = ()
    computed: Sequence[Cell] = ()
    unmatched_text: str = ""

    @property
    def stated(self) -> Cell | None:
        """Our value by the method that the paper states."""
        return next((cell for cell in self.computed if cell.variant == STATED), None)

    @property
    def covered_by(self) -> list[str]:
        """The ids of the findings that cover the cell."""
        return names_in(self.audit_row["covered_by"]) if self.audit_row else []


@dataclass(frozen=True, eq=False)
class AuditedTable:
    """A published table, with the audit's results.

    Attributes
    ----------
    summary, audit_row, blocks
        Its rows of summary.csv, its row of tables.csv, and its rows of blocks.csv.
    links
        The addresses of our version's files.
    """

    name: str
    layout: Layout
    cells: Sequence[ReportCell]
    summary: Sequence[Row]
    audit_row: Row = field(default_factory=dict)
    blocks: Sequence[Row] = ()
    links: Links = field(default_factory=dict)

    @cached_property
    def cell_rows(self) -> list[Row]:
        """Its rows of cells.csv."""
        return [cell.audit_row for cell in self.cells if cell.audit_row]

    @cached_property
    def score(self) -> Row:
        """Its cells, counted as in scoreboard.csv."""
        (row,) = count(self.cell_rows, ())
        return row

    @cached_property
    def cells_by_finding(self) -> Counter[str]:
        """How many of its cells each finding covers."""
        return Counter(finding for cell in self.cells for finding in cell.covered_by)


@dataclass(frozen=True)
class UnauditedTable:
    """A table that the paper does not print: input data, a further result or evidence."""

    name: str
    table: Table
    links: Links


@dataclass(frozen=True)
class ReportFigure:
    """A figure's caption, and the addresses of its files."""

    name: str
    caption: str
    links: Links


@dataclass(frozen=True)
class Paper:
    """All that one paper's page shows. `about` is the content of its findings file."""

    key: str
    about: Mapping[str, Any]
    audited_tables: Sequence[AuditedTable]
    unaudited_tables: Sequence[UnauditedTable] = ()
    figures: Sequence[ReportFigure] = ()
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
        cell_rows = [row for table in self.audited_tables for row in table.cell_rows]
        (row,) = count(cell_rows, [table.audit_row for table in self.audited_tables])
        return row

    @cached_property
    def glossary(self) -> Glossary:
        """The meanings of its symbols and abbreviations."""
        headings: set[str] = set()
        for table in self.audited_tables:
            headings.update(table.layout.labels.values())
            for cell in table.cells:
                headings.update(map(str, [*cell.keys, *cell.keys.values()]))
        for item in self.unaudited_tables:
            headings.update(item.table.layout.labels.values())
            for computed in item.table.cells:
                keys = {**computed.keys, "quantity": computed.quantity}
                headings.update(map(str, [*keys, *keys.values()]))
        return Glossary(self.key, self.about.get("terms", {}), headings)

    @cached_property
    def findings(self) -> dict[str, Row]:
        """The findings by their ids, first those that change a conclusion."""
        findings = sorted(self.about["findings"], key=lambda item: not item["changes_conclusion"])
        return {finding["id"]: finding for finding in findings}

    @property
    def unexplained_cells(self) -> int:
        """The number of cells that differ, with no finding or one of the kind `unexplained`."""
        explanations = {
            name for name, finding in self.findings.items() if finding["kind"] != "unexplained"
        }
        rows = [row for table in self.audited_tables for row in table.cell_rows]
        return sum(
            row["verdict"] == "differs" and row["finding"] not in explanations for row in rows
        )

    @cached_property
    def titles(self) -> dict[str, str]:
        """The titles of its tables and figures, by their names."""
        return (
            {table.name: table.layout.title for table in self.audited_tables}
            | {item.name: item.table.layout.title for item in self.unaudited_tables}
            | {figure.name: figure.caption for figure in self.figures}
        )

    def explain(self, text: str) -> Markup:
        """Return a paragraph as HTML, with its terms explained and its findings' ids linked."""
        # Only ids with a letter and a digit: one such as "a" or "1" could be an ordinary word.
        ids = [re.escape(name) for name in self.findings if re.match(r"[A-Za-z].*\d", name)]
        any_id = "|".join(ids) or MATCHES_NOTHING
        explained_terms: set[str] = set()
        parts = []
        for position, piece in enumerate(re.split(rf"(?<=[( ])({any_id})(?![\w-])", text)):
            if position % 2:  # re.split puts the matches at the odd positions
                parts.append(_FINDING_LINK.format(piece))
            else:
                parts.append(self.glossary.explain(piece, explained_terms))
        return Markup().join(parts)

    def variant_name(self, variant: str) -> str:
        """Return a variant's name in words, or else its name in the files."""
        default = "The stated method" if variant == STATED else variant
        return str(self.about.get("variants", {}).get(variant, {}).get("name", default))

    def warnings(self, table: AuditedTable) -> list[Row]:
        """Return the findings that a table's method is unsound, which hold even if it agrees."""
        return [
            finding
            for finding in self.findings.values()
            if finding["kind"] == "method-unsound" and finding["id"] in table.cells_by_finding
        ]

    def is_transcription_fault(self, table: AuditedTable) -> bool:
        """Return whether the findings put all of a table's differences down to our copy of it."""
        ids = names_in(table.audit_row["finding"])
        kinds = {self.findings[name]["kind"] for name in ids if name in self.findings}
        if kinds != {"extraction"}:
            return False
        return all(row["finding"] for row in table.cell_rows if row["verdict"] in DISAGREEMENTS)

    def exhibit(self, finding: Row) -> ReportFigure | UnauditedTable | None:
        """Return the first figure or unaudited table of a finding's evidence, to show beside it."""
        items: list[ReportFigure | UnauditedTable] = [*self.figures, *self.unaudited_tables]
        items_by_name = {item.name: item for item in items}
        for name in finding.get("evidence", ()):
            if name in items_by_name:
                return items_by_name[name]
        return None


def comparisons_by_cell(comparisons: Iterable[Row]) -> dict[tuple[str, str], list[Row]]:
    """Group one table's rows of comparisons.csv by their keys and quantity."""
    groups = defaultdict(list)
    for row in comparisons:
        groups[row["keys"], row["quantity"]].append(row)
    return groups


def stated_csv(cells: Sequence[ReportCell]) -> str:
    """Return our values by the stated method, as the text of a tidy CSV file."""
    stated = [cell.stated for cell in cells if cell.stated]
    rows = [
        {**cell.keys, "quantity": cell.quantity, "value": cell.value, "se": cell.se}
        for cell in stated
    ]
    return csv_text(list(rows[0]), rows)
