"""What `lifetest audit` says of one table, as text and as JSON."""

import json
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lifetest.audit.results import VERDICTS, Row
from lifetest.files.cells import text_of

_MOST_LISTED = 30
_AGREEING = ("reproduced", "variant", "misprint")


@dataclass(frozen=True)
class Outcome:
    """The audit's rows for one table, with what was left out of it and what was assumed."""

    rows: Mapping[str, Sequence[Row]]
    left_out: Sequence[str]
    notes: Sequence[str]

    @property
    def like_zero(self) -> tuple[int, int]:
        """How many cells would also agree if zero were printed, and how many agree in all."""
        cells = self.rows["cells"]
        return sum(map(_is_like_zero, cells)), sum(row["verdict"] in _AGREEING for row in cells)

    @property
    def is_weak(self) -> bool:
        """Whether that holds for most of them, so that their agreement says next to nothing."""
        weak, agreeing = self.like_zero
        return 2 * weak > agreeing

    @property
    def warnings(self) -> list[str]:
        """What must be read with the counts."""
        weak, agreeing = self.like_zero
        counted = f"{weak:,} of the {agreeing:,} cells that agree"
        sentence = (
            f"The check is too weak: it cannot tell our value from zero in {counted}."
            if self.is_weak
            else f"In {counted}, our value is within its tolerance of zero."
        )
        return [*[sentence] * bool(weak), *self.left_out]

    @property
    def failure(self) -> str:
        """Why the table does not pass under `--strict`, or "" if it does."""
        cells, blocks = ({row["verdict"] for row in self.rows[own]} for own in ("cells", "blocks"))
        causes = {
            "the check is too weak to tell most values from zero": self.is_weak,
            "a cell differs": "differs" in cells,
            "the cells differ when they are taken together": "differs" in blocks - cells,
        }
        return ", and ".join(cause for cause, holds in causes.items() if holds)

    def as_json(self) -> str:
        """Return every row."""
        content = {
            name: [{column: _valid(field) for column, field in row.items()} for row in rows]
            for name, rows in self.rows.items()
            if name != "comparisons"
        }
        for cell, row in zip(content["cells"], self.rows["cells"], strict=True):
            cell["like_zero"] = _is_like_zero(row)
        weak = {"too_weak": self.is_weak}
        notes = [*self.warnings, *self.notes]
        return json.dumps({**content, **weak, "notes": notes}, indent=1, allow_nan=False)

    def as_text(self) -> str:
        """Return the counts, the warnings, and the first cells that are not reproduced."""
        cells = self.rows["cells"]

        def counted(column: str) -> str:
            counts = Counter(row[column] for row in cells)
            return ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in VERDICTS)

        lines = [f"{len(cells):,} cell{'s' * (len(cells) != 1)}: {counted('verdict')}"]
        lines += [
            *self.warnings[: self.is_weak],
            *self._on_the_table(),
            *self.warnings[self.is_weak :],
        ]
        if (claimed := counted("verdict_as_claimed")) != counted("verdict"):
            lines.append(f"At the paper's stated replication count: {claimed}")
        worst_first = ("differs", "misprint", "variant")
        listed = [row for verdict in worst_first for row in cells if row["verdict"] == verdict]
        if listed:
            columns = ["verdict", "keys", "quantity", "printed", "value", "tolerance", "finding"]
            columns = [name for name in columns if any(row[name] != "" for row in listed)]
            table = [columns, *([_field(row[c]) for c in columns] for row in listed[:_MOST_LISTED])]
            widths = [max(map(len, column)) for column in zip(*table, strict=True)]
            lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)]
        if len(listed) > _MOST_LISTED:
            lines.append(f"and {len(listed) - _MOST_LISTED:,} more; --json and --report show all")
        return "\n".join(lines)

    def _on_the_table(self) -> list[str]:
        (table,) = self.rows["tables"]
        line = f"The table as a whole: {table['verdict']}."
        if table["verdict"] == "reproduced" and table["detectable"]:
            share = float(f"{100 * table['detectable']:.2g}")
            line += f" An error of {share:g}% in every cell would be caught four times in five."
        failed = (block for block in self.rows["blocks"] if block["reason"])
        return [
            line,
            *(f"  The block {own['block']!r} fails as stated: {own['reason']}." for own in failed),
        ]


def _is_like_zero(row: Row) -> bool:
    is_simulated = row["verdict"] in _AGREEING and row["z"] is not None
    return is_simulated and abs(row["value"]) <= row["tolerance"]


def _valid(field: Any) -> Any:
    if not isinstance(field, float) or math.isfinite(field):
        return field
    return None if math.isnan(field) else str(field)  # JSON has no infinity


def _field(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else text_of("" if value is None else value)
