"""Arranging an audited table in the paper's layout, with the data for its cells' detail panel."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from lifetest.artifacts.tables.cells import Layout
from lifetest.artifacts.tables.grid import ArrangedTable, arrange, text_of_cell
from lifetest.audit.scoreboard import Row
from lifetest.report.cell_states import has_large_difference, shade_of, state_of
from lifetest.report.content import AuditedTable, Paper, ReportCell
from lifetest.report.formatting import is_set, number_in, signed_percent

# The columns of cells.csv in which many cells have the same values: a cell's "outcome".
_OUTCOME_TEXTS = ("verdict", "verdict_as_claimed", "variant", "finding", "covered_by", "note")
_OUTCOME_FLAGS = ("set_aside", "constant_from_print")


@dataclass(frozen=True)
class DisplayedCell:
    """A cell as the page displays it.

    Attributes
    ----------
    printed, ours, difference
        The three texts between which the reader can switch.
    state, shade
        As in `lifetest.report.cell_states`; they give the mark and the colour. A confirmed cell's
        state is `warned` if its method is unsound, and `rough` if it is far from our value.
    depends_on_count
        Whether the paper's stated replication count would change its verdict.
    set_aside_from
        The name of the block that passes without it, or "".
    details
        For report.js: the position of its outcome, the correction of a misprint, and for each
        comparison the position of the variant and the texts of `_comparison_texts`.
    """

    printed: str
    ours: str
    difference: str
    state: str
    shade: int | None
    depends_on_count: bool
    set_aside_from: str
    details: list[Any]


@dataclass(frozen=True)
class CellGrid:
    """The grid of cells, and as `details` the JSON that report.js reads.

    In that JSON a cell refers to `variants` and `outcomes` by position, which keeps a page of
    several thousand cells small.
    """

    grid: ArrangedTable[DisplayedCell | None]
    details: dict[str, Any]

    @property
    def cells(self) -> list[DisplayedCell]:
        """The cells, row by row."""
        return [cell for row in self.grid.body for cell in row if cell]

    @property
    def set_aside(self) -> list[tuple[str, DisplayedCell]]:
        """The cells that were set aside, each after the names of its row and column."""
        found = []
        for row_name, cells in zip(self.details["rows"], self.grid.body, strict=True):
            for column_name, cell in zip(self.details["columns"], cells, strict=True):
                if cell and cell.set_aside_from:
                    names = [name for name in (row_name, column_name) if name]
                    found.append((" · ".join(names), cell))
        return found


def cell_grid(table: AuditedTable, paper: Paper) -> CellGrid:
    """Arrange a table's cells in its layout."""
    outcome_positions: dict[tuple[Any, ...], int] = {}
    variant_positions: dict[str, int] = {}
    warnings = [finding["id"] for finding in paper.warnings(table)]

    def display(cell: ReportCell) -> DisplayedCell | None:
        if not (cell.computed or cell.unmatched_text):
            return None
        row = cell.audit_row or {}
        outcome = outcome_positions.setdefault(_outcome(row), len(outcome_positions))
        comparisons = []
        for comparison in cell.comparisons or [vars(computed) for computed in cell.computed]:
            variant = variant_positions.setdefault(comparison["variant"], len(variant_positions))
            comparisons.append([variant, *_comparison_texts(comparison)])
        return DisplayedCell(
            *_cell_texts(table.layout, cell),
            state=_displayed_state(cell, warnings),
            shade=shade_of(cell),
            depends_on_count=row.get("verdict") != row.get("verdict_as_claimed"),
            set_aside_from=row["block"] if is_set(row.get("set_aside")) else "",
            details=[outcome, row.get("read_as"), comparisons],
        )

    grid = arrange(table.layout, [(cell.keys, display(cell)) for cell in table.cells])
    fields = _OUTCOME_TEXTS + _OUTCOME_FLAGS
    details = {
        "rows": [", ".join(map("{} = {}".format, grid.stubs, row)) for row in grid.rows],
        "columns": [", ".join(column) for column in grid.columns],
        "variants": [[variant, paper.variant_name(variant)] for variant in variant_positions],
        "warnings": warnings,
        "outcomes": [dict(zip(fields, outcome, strict=True)) for outcome in outcome_positions],
        "cells": [[cell.details if cell else None for cell in row] for row in grid.body],
    }
    return CellGrid(grid, details)


def _outcome(row: Row) -> tuple[Any, ...]:
    texts = [row.get(column, "") for column in _OUTCOME_TEXTS]
    flags = [is_set(row.get(column)) for column in _OUTCOME_FLAGS]
    return (*texts, *flags)


def _displayed_state(cell: ReportCell, warnings: Collection[str]) -> str:
    state = state_of(cell)
    if state != "confirmed":
        return state
    if any(finding in warnings for finding in cell.covered_by):
        return "warned"
    return "rough" if has_large_difference(cell) else state


def _cell_texts(layout: Layout, cell: ReportCell) -> tuple[str, str, str]:
    """Return the printed value, our value and their relative difference."""
    ours = text_of_cell(layout, cell.stated) if cell.stated else "n/a"
    row = cell.audit_row
    if not row:
        return cell.unmatched_text or "none", ours, "n/a"
    relative_difference = number_in(row["relative_difference"])
    if relative_difference is not None:
        difference = signed_percent(relative_difference)
    elif row["verdict"] == "reproduced":
        difference = "agrees"
    elif shade_of(cell) is None:
        difference = "n/a"
    else:
        difference = "unequal"
    return row["printed"] or "lost", ours, difference


def _comparison_texts(row: Row) -> list[Any]:
    """Return the value, se, se_paper, tolerance and z as text, and 1 or 0 for the agreement."""
    tolerance, z = number_in(row.get("tolerance")), number_in(row.get("z"))
    agrees = row.get("agrees")
    return [
        _value_text(row["value"], tolerance),
        f"{number_in(row['se']) or 0:.2g}",
        f"{number_in(row['se_paper']) or 0:.2g}",
        "" if tolerance is None else f"{tolerance:.3g}",
        "" if z is None else f"{z:.1f}",
        "" if agrees in (None, "") else int(is_set(agrees)),
    ]


def _value_text(field: Any, tolerance: float | None) -> str:
    """Return a computed value, with two digits beyond the first of its tolerance."""
    value = number_in(field)
    if value is None:
        return field or "n/a"
    digits = 7
    if value and tolerance and math.isfinite(value + tolerance):
        magnitudes = math.floor(math.log10(abs(value))) - math.floor(math.log10(tolerance))
        digits = min(10, max(3, magnitudes + 3))
    return f"{value:.{digits}g}".replace("inf", "∞")
