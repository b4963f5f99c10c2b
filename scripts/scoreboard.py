"""Write the README's scoreboard from a full run; with --check, fail if it is out of date."""

import argparse
import json
import re
import sys
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

from lifetest.artifacts.tables.grid import ArrangedTable
from lifetest.artifacts.tables.markdown import grid_to_markdown
from lifetest.audit.results import TABLE_VERDICTS, VERDICTS
from lifetest.audit.scoreboard import caveats, count_in
from lifetest.files.documents import read_document
from lifetest.files.records import read_records
from lifetest.pipeline.locations import AUDIT, PROVENANCE, RESULTS, ROOT

README = ROOT / "README.md"
SCOREBOARD = re.compile(r"(?<=<!-- scoreboard -->\n).*(?=<!-- end of scoreboard -->)", re.DOTALL)


def require_full_run() -> None:
    """Stop unless ./results holds a run with the settings of config/config.yaml."""
    settings = read_document(ROOT / "config" / "config.yaml") | {"scale": 1}
    run = json.loads(PROVENANCE.read_text(encoding="utf-8")) if PROVENANCE.exists() else {}
    if any(run.get(name) != settings[name] for name in ("seed", "scale", "papers")):
        sys.exit(f"{RESULTS.resolve()} holds no full run: run ./run first")


def as_markdown(rows: Sequence[Mapping[str, str]]) -> str:
    """Return a Markdown table with a row for each paper."""
    names = [name for name in rows[0] if name != "paper"]
    columns: list[tuple[str, ...]] = [(name,) for name in names]
    body: list[list[str | None]] = [[row[name] for name in names] for row in rows]
    return grid_to_markdown(
        ArrangedTable(("paper",), [(row["paper"],) for row in rows], columns, body)
    )


def scoreboard(audit: Path) -> str:
    """Return the counts of the tables' verdicts and of the cells', and the caveats, as Markdown."""
    scores, claims = count_in(audit), read_records(audit / "claims.csv")
    tables, cells = [], []
    for score in scores:
        key, legible = score["paper"], score["cells"] - score["illegible"]
        verdicts = [claim["verdict"] for claim in claims if claim["paper"] == key]
        tables.append(
            {"paper": key, "tables": str(score["tables"])}
            | {name: str(score[f"tables_{name}"]) for name in TABLE_VERDICTS}
            | {
                "confirmed cells": f"{score['confirmed']:,} of {legible:,}",
                "claims that fail": f"{verdicts.count('fails')} of {len(verdicts)}",
            }
        )
        cells.append({"paper": key} | {name: f"{score[name]:,}" for name in ("cells", *VERDICTS)})
    notes = textwrap.fill(" ".join(caveats(scores)), 100)
    parts = [as_markdown(tables), "Each cell taken alone:", as_markdown(cells), notes]
    return "\n\n".join(part.strip() for part in parts if part) + "\n"


def main() -> None:
    """Update or check the README."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    require_full_run()
    text = README.read_text(encoding="utf-8")
    updated, replacements = SCOREBOARD.subn(lambda _: scoreboard(AUDIT), text)
    if not replacements:
        sys.exit(f"{README} has lost the marks around its scoreboard")
    if not check:
        README.write_text(updated, encoding="utf-8")
    elif updated != text:
        sys.exit("The README's scoreboard is out of date: .venv/bin/python scripts/scoreboard.py")


if __name__ == "__main__":
    main()
