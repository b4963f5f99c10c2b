"""The state of each cell on a page, which refines its verdict, and the variant that is "ours"."""

from collections.abc import Collection

from lifetest.artifacts.tables.cells import Cell
from lifetest.audit.blocks import NOT_COMPUTED
from lifetest.files.notation import is_no_value
from lifetest.report.content import ReportCell
from lifetest.report.formatting import is_set


def state_of(cell: ReportCell) -> str:
    """Return a cell's verdict, with `reproduced` split into `confirmed`, `copied`, `unconfirmed`.

    The state is `unprinted` if the print has no value or a dash, `uncomputed` if we have no value,
    and `unaudited` if the print was left out of the audit.
    """
    row = cell.audit_row
    if not row:
        has_print = cell.unmatched_text and not is_no_value(cell.unmatched_text)
        return "unaudited" if has_print else "unprinted"
    if row["block"] == NOT_COMPUTED:
        return "uncomputed"
    if row["verdict"] != "reproduced":
        return str(row["verdict"])
    if is_set(row["confirmed"]):
        return "confirmed"
    return "copied" if is_set(row["copied"]) else "unconfirmed"


def value_to_use(cell: ReportCell, repairs: Collection[str]) -> Cell | None:
    """Return the computed value that a cell was graded against.

    A cell that was not graded takes one of its table's `repairs` if it has one, so that our table
    does not mix repaired and unrepaired values.
    """
    graded_against = cell.audit_row["graded_against"] if cell.audit_row else ""
    wanted = [graded_against] if graded_against else repairs
    return next((ours for ours in cell.computed if ours.variant in wanted), cell.stated)
