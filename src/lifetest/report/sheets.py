"""An audited table in the paper's layout, with the details that its cells show when chosen."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from lifetest.artifacts.tables.cells import Layout
from lifetest.artifacts.tables.grid import ArrangedTable, arrange, text_of_cell
from lifetest.report.content import AuditedTable, Entry, Paper, Row, is_set, number_in
from lifetest.report.standing import is_far, signed_percent, state_of, step_of

_SHARED_FIELDS = ("verdict", "verdict_as_claimed", "variant", "finding", "covered_by", "note")
_FLAGS = ("set_aside", "constant_from_print")


@dataclass(frozen=True)
class Shown:
    """A cell on the page.

    Attributes
    ----------
    texts
        The print, our value and the relative difference.
    state, step
        As in `lifetest.report.standing`; they give the mark and the colour.
    fragile
        Whether the paper's stated replication count would change its verdict.
    set_aside_from
        The block that passes without it, if any.
    """

    texts: tuple[str, str, str]
    state: str
    step: int | None
    fragile: bool
    set_aside_from: str
    details: list[Any]


@dataclass(frozen=True)
class Sheet:
    """The grid, and as `details` what report.js reads.

    Cells refer by position to `variants`, and to `outcomes` for the fields that many share, which
    keeps a page of several thousand cells small.
    """

    grid: ArrangedTable[Shown | None]
    details: dict[str, Any]

    @property
    def cells(self) -> list[Shown]:
        """Its cells, row by row."""
        return [cell for row in self.grid.body for cell in row if cell]

    @property
    def set_aside(self) -> list[tuple[str, Shown]]:
        """The cells that were set aside, each with its place in words."""
        return [
            (" · ".join(filter(None, (row, column))), cell)
            for row, cells in zip(self.details["rows"], self.grid.body, strict=True)
            for column, cell in zip(self.details["columns"], cells, strict=True)
            if cell and cell.set_aside_from
        ]


def sheet_of(table: AuditedTable, paper: Paper) -> Sheet:
    """Arrange a table's entries."""
    outcomes: dict[tuple[Any, ...], int] = {}
    variants: dict[str, int] = {}
    warnings = [found["id"] for found in paper.warnings(table)]

    def shown(entry: Entry) -> Shown | None:
        if not (entry.ours or entry.unmatched):
            return None
        row = entry.verdict or {}
        shared = [row.get(name, "") for name in _SHARED_FIELDS]
        shared += [is_set(row.get(name)) for name in _FLAGS]
        lines = [
            [variants.setdefault(own["variant"], len(variants)), *_figures(own)]
            for own in entry.comparisons or [vars(cell) for cell in entry.ours]
        ]
        return Shown(
            texts=_texts(table.layout, entry),
            state=_state(entry, warnings),
            step=step_of(entry),
            fragile=row.get("verdict") != row.get("verdict_as_claimed"),
            set_aside_from=row["block"] if is_set(row.get("set_aside")) else "",
            details=[outcomes.setdefault(tuple(shared), len(outcomes)), row.get("read_as"), lines],
        )

    grid = arrange(table.layout, ((entry.keys, shown(entry)) for entry in table.entries))
    details = {
        "rows": [
            ", ".join(f"{stub} = {value}" for stub, value in zip(grid.stubs, row, strict=True))
            for row in grid.rows
        ],
        "columns": [", ".join(column) for column in grid.columns],
        "variants": [[variant, paper.variant_name(variant)] for variant in variants],
        "warnings": warnings,
        "outcomes": [dict(zip(_SHARED_FIELDS + _FLAGS, own, strict=True)) for own in outcomes],
        "cells": [[cell and cell.details for cell in row] for row in grid.body],
    }
    return Sheet(grid, details)


def _state(entry: Entry, warnings: Collection[str]) -> str:
    state = state_of(entry)
    if state != "confirmed":
        return state
    # Neither of these two may look safe.
    if any(finding in warnings for finding in entry.covered_by):
        return "warned"
    return "rough" if is_far(entry) else state


def _texts(layout: Layout, entry: Entry) -> tuple[str, str, str]:
    ours = text_of_cell(layout, entry.stated) if entry.stated else "n/a"
    if not (row := entry.verdict):
        return entry.unmatched or "none", ours, "n/a"
    difference = number_in(row["relative_difference"])
    if difference is not None:
        words = signed_percent(difference)
    elif row["verdict"] == "reproduced":
        words = "agrees"
    else:
        words = "n/a" if step_of(entry) is None else "unequal"
    return row["printed"] or "lost", ours, words


def _figures(row: Row) -> list[Any]:
    value, tolerance, z = (number_in(row.get(name)) for name in ("value", "tolerance", "z"))
    digits = 7
    if value and tolerance and math.isfinite(value + tolerance):
        magnitudes = math.floor(math.log10(abs(value))) - math.floor(math.log10(tolerance))
        digits = min(10, max(3, magnitudes + 3))
    return [
        (row["value"] or "n/a") if value is None else f"{value:.{digits}g}".replace("inf", "∞"),
        *(f"{number_in(row[name]) or 0:.2g}" for name in ("se", "se_paper")),
        "" if tolerance is None else f"{tolerance:.3g}",
        "" if z is None else f"{z:.1f}",
        "" if row.get("agrees") in (None, "") else int(is_set(row["agrees"])),
    ]
