"""The counts that every scoreboard shows."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from pathlib import Path
from typing import Any

from lifetest.audit.blocks import NOT_COMPUTED
from lifetest.audit.results import TABLE_VERDICTS, VERDICTS
from lifetest.files.records import read_records

Row = Mapping[str, Any]

_FLAGS = ("confirmed", "confirmed_as_claimed", "copied", "constant_from_print")
COLUMNS = (
    *("paper", "cells", *VERDICTS),
    *("tables", *(f"tables_{verdict}" for verdict in TABLE_VERDICTS)),
    *(*_FLAGS, "not_computed", "inferred_count", "confirmed_on_inferred_count"),
    *("reproduced_as_claimed", "differs_as_claimed", "tables_reproduced_as_claimed"),
)


def count(cells: Iterable[Row], tables: Iterable[Row]) -> list[dict[str, Any]]:
    """Return the rows of scoreboard.csv, from those of cells.csv and tables.csv.

    Examples
    --------
    >>> cell = {"paper": "p", "verdict": "variant", "verdict_as_claimed": "variant", "block": ""}
    >>> (row,) = count([cell | dict.fromkeys(_FLAGS, "0")], [])
    >>> row["cells"], row["variant"], row["confirmed"]
    (1, 1, 0)
    """
    counts: dict[str, Counter[str]] = {}
    inferred: dict[str, str] = {}
    kinds = Counter(
        map(itemgetter("paper", "verdict", "verdict_as_claimed", "block", *_FLAGS), cells)
    )
    for (paper, verdict, as_claimed, block, *flags), alike in kinds.items():
        own = counts.setdefault(paper, Counter())
        own.update(dict.fromkeys(["cells", verdict, f"{as_claimed}_as_claimed"], alike))
        own.update({flag: alike * int(value) for flag, value in zip(_FLAGS, flags, strict=True)})
        own["not_computed"] += alike * (block == NOT_COMPUTED)
    for row in tables:
        own = counts[row["paper"]]
        own.update(["tables", f"tables_{row['verdict']}"])
        own[f"tables_{row['verdict_as_claimed']}_as_claimed"] += 1
        if row["inferred_count"]:
            inferred[row["paper"]] = row["inferred_count"]
            own["confirmed_on_inferred_count"] += int(row["confirmed"])
    return [
        {column: own[column] for column in COLUMNS}
        | {"paper": paper, "inferred_count": inferred.get(paper, "")}
        for paper, own in counts.items()
    ]


def count_in(folder: Path) -> list[dict[str, Any]]:
    """Return `count` of the files in an audit's folder."""
    return count(read_records(folder / "cells.csv"), read_records(folder / "tables.csv"))


def scoreboard_text(folder: Path) -> str:
    """Return the scoreboard of an audit's folder, as a terminal shows it."""
    scores = count_in(folder)
    width = max(len(row["paper"]) for row in [*scores, {"paper": "whole tables"}]) + 1
    lines = []
    for heading, columns in (
        ("whole tables", ("tables", *(f"tables_{name}" for name in TABLE_VERDICTS), "confirmed")),
        ("single cells", ("cells", *VERDICTS)),
    ):
        names = (column.removeprefix("tables_") for column in columns)
        lines.append(heading.ljust(width) + "".join(name.rjust(11) for name in names))
        for row in scores:
            lines.append(row["paper"].ljust(width) + "".join(f"{row[c]:11,}" for c in columns))
        lines.append("")
    notes = ["A confirmed cell agrees with the stated method alone and with its block."]
    return "\n".join([*lines, *(textwrap.fill(note, 90) for note in notes + caveats(scores))])


def caveats(scores: Sequence[Row]) -> list[str]:
    """Return the sentences that must stand beside a scoreboard with these rows."""
    sentences = []
    for row in scores:
        inferred = f"{row['paper']}'s counts rest on a number of replications that we inferred"
        if row["inferred_count"] == "none_stated":
            sentences.append(f"{inferred}; the paper states none.")
        elif row["inferred_count"]:
            tables = row["tables_reproduced_as_claimed"]
            sentences.append(
                f"{inferred}. With the stated number: {tables:,} table{'s' * (tables != 1)} "
                f"reproduced, {row['confirmed_as_claimed']:,} cells confirmed, "
                f"{row['reproduced_as_claimed']:,} reproduced "
                f"and {row['differs_as_claimed']:,} that differ."
            )
    fitted, variant = (
        sum(row[name] for row in scores) for name in ("constant_from_print", "variant")
    )
    if fitted:
        sentences.append(
            f"Of the {variant:,} variant cells, {fitted:,} rest on a constant that we chose by "
            "looking at the print."
        )
    sentences += [
        f"Of {row['paper']}'s cells that differ, {row['not_computed']:,} are no fault of "
        "the print: we have no value for them."
        for row in scores
        if row["not_computed"]
    ]
    return sentences
