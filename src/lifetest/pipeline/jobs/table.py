"""A table, as tidy CSV and in the paper's layout."""

from collections.abc import Mapping

from lifetest.artifacts.tables.cells import Cell, Table
from lifetest.artifacts.tables.latex import to_latex
from lifetest.artifacts.tables.markdown import to_markdown
from lifetest.artifacts.tables.storage import write_table
from lifetest.errors import InputError
from lifetest.files.atomic import write_text
from lifetest.montecarlo.tally import Tally
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Write the table that the function returns."""
    table, path = job.bound()(), job.outputs[0]
    _require_table(table, job.params["function"])
    write_text(path.with_suffix(".md"), to_markdown(table))
    write_text(path.with_suffix(".tex"), to_latex(table))
    write_table(table, path)


def _require_table(table: object, function: str) -> None:
    if not isinstance(table, Table) or not table.cells:
        raise InputError(f"{function} must return Table(layout, cells), with at least one cell")
    for cell in table.cells:
        if not isinstance(cell, Cell) or not isinstance(cell.keys, Mapping):
            raise InputError(f"{function}: a cell must be Cell({{key: value}}, quantity, value)")
        for name, own in (("value", cell.value), ("se", cell.se), ("se_paper", cell.se_paper)):
            if isinstance(own, Tally) or getattr(own, "size", 1) != 1:
                kind = "a Tally" if isinstance(own, Tally) else "an array"
                raise InputError(f"{function}: {name} of {cell.quantity!r} is {kind}, not a number")
    keys = list(table.cells[0].keys)
    for cell in (cell for cell in table.cells if set(cell.keys) != set(keys)):
        raise InputError(f"{function}: one cell has the keys {keys}, another {list(cell.keys)}")
    for name in {*table.layout.rows, *table.layout.columns} - {*keys, "quantity"}:
        raise InputError(f"{function}: the layout names {name!r}, but the cells' keys are {keys}")
