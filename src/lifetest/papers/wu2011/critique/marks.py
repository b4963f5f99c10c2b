"""The marks that Tables 3 and 4 put on the shortest interval of each row."""

from collections.abc import Iterator
from dataclasses import dataclass

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.papers.wu2011.designs import ONE_WEIGHT, Design

_LAST_DIGIT = 1e-4
_TABLES = ("table03", "table04")
_MARK = "marked a"  # as the published files' notes have it
_WEIGHTS = {STATED: "as stated", ONE_WEIGHT: "one weight"}


@dataclass(frozen=True)
class Length:
    """A legible cell, its printed mark, and the least printed and computed lengths of its row."""

    cell: Compared
    marked: bool
    least_printed: float
    least: float

    @property
    def is_shortest(self) -> bool:
        """Whether our value is within one unit of the last printed digit of the row's least."""
        return self.cell.value - self.least <= _LAST_DIGIT

    @property
    def is_clearly_longer(self) -> bool:
        """Whether it is further off than simulation could put it.

        A row shares its samples, so the error of one length overstates that of a difference.
        """
        error = self.cell.se + self.cell.se_paper
        return self.cell.value - self.least > _LAST_DIGIT + STANDARD_ERRORS * error


def lengths(job: Inputs, artifact: str, variant: str) -> Iterator[Length]:
    """Yield the legible cells of a table; `variant` stands in for `stated` where it exists."""
    marked = {
        row["keys"]
        for row in job.verdicts()
        if row["artifact"] == artifact and _MARK in row["note"]
    }
    rows: dict[Design, dict[str, Compared]] = {}
    for cell in job.compared(artifact) + job.compared(artifact, variant):
        rows.setdefault(Design.of(cell.keys), {})[cell.keys["method"]] = cell
    for row in rows.values():
        legible = [cell for cell in row.values() if cell.text]
        least = min(cell.value for cell in row.values())
        for cell in legible:
            keys = ";".join(f"{name}={value}" for name, value in cell.keys.items())
            yield Length(cell, keys in marked, min(other.printed for other in legible), least)


def shortest_marks(job: Inputs) -> Table:
    """Count the marks that the print itself, and our lengths, bear out."""
    cells = []
    for artifact in _TABLES:
        for variant, weights in _WEIGHTS.items():
            legible = list(lengths(job, artifact, variant))
            marks = [length for length in legible if length.marked]
            counts = {
                "legible marks": len(marks),
                "on the least printed value": sum(m.cell.printed == m.least_printed for m in marks),
                "on a shortest interval": sum(mark.is_shortest for mark in marks),
                "on a clearly longer one": sum(mark.is_clearly_longer for mark in marks),
                "as short, but unmarked": sum(o.is_shortest and not o.marked for o in legible),
            }
            keys = {"table": artifact, "weights": weights}
            cells += [Cell(keys, name, count) for name, count in counts.items()]
    title = "The marks for the shortest interval of a row"
    note = (
        "Shortest: our length is within 0.0001 of the least of its row. Clearly longer: it exceeds "
        "that by four standard errors of the paper's simulation."
    )
    return Table(Layout(["quantity"], ["table", "weights"], title, note, ".0f"), cells)
