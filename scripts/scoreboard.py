"""Write the grades of a full run into the README and docs/papers; with --check, only compare."""

import argparse
import json
import re
import sys
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lifetest.audit.grading.text import (
    GRADES,
    TableRow,
    cautions,
    grade_sentence,
    names_by_grade,
    notes_on_marks,
    table_name,
)
from lifetest.files.documents import read_document
from lifetest.files.records import read_records
from lifetest.pipeline.locations import AUDIT, PROVENANCE, RESULTS, ROOT

BETWEEN_MARKS = re.compile(r"(?<=<!-- grades -->\n).*(?=<!-- end of grades -->)", re.DOTALL)

Findings = Mapping[str, Any]


def require_full_run() -> None:
    """Stop unless ./results holds a run with the settings of config/config.yaml."""
    settings = read_document(ROOT / "config" / "config.yaml") | {"scale": 1}
    run = json.loads(PROVENANCE.read_text(encoding="utf-8")) if PROVENANCE.exists() else {}
    if any(run.get(name) != settings[name] for name in ("seed", "scale", "papers")):
        sys.exit(f"{RESULTS.resolve()} holds no full run: run ./run first")


def markdown_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a table whose cells are already Markdown."""
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def overview(tables: Sequence[TableRow], findings: Mapping[str, Findings]) -> str:
    """Return the README's table: each paper's outcome, and its tables by grade."""
    rows = []
    for key, document in findings.items():
        paper = f"[{document['authors']} ({document['year']})](docs/papers/{key}.md)"
        names = names_by_grade([table for table in tables if table["paper"] == key])
        subject = f"[{document['title']}](docs/methods/{key}.md)"
        rows.append([f"{paper}<br>{subject}", document["summary"], *names.values()])
    notes = textwrap.fill(" ".join(notes_on_marks(tables)), 100)
    return f"{markdown_table(['Paper', 'Outcome', *GRADES.values()], rows)}\n{notes}\n"


def grades_of_paper(tables: Sequence[TableRow], document: Findings) -> str:
    """Return a paper's outcome, each table's grade, and the cautions that the grades carry."""
    rows, caution_texts = [], {}
    for table in sorted(tables, key=lambda table: table["artifact"].startswith("example")):
        sentences = [grade_sentence(table), table["true_levels"].partition(" The ")[0]]
        if table["borderline"]:
            sentences.append("The grade is borderline.")
        own_cautions = cautions(table, document["findings"])
        caution_texts |= own_cautions
        answer = " ".join(filter(None, sentences))
        rows.append([table_name(table["artifact"]), answer, ", ".join(own_cautions)])
    blocks = [
        textwrap.fill(document["summary"], 100) + "\n",
        markdown_table(["Table", "[Grade](../grades.md)", "Caution"], rows),
        "".join(f"- **{finding}.** {text}\n" for finding, text in caution_texts.items()),
    ]
    return "\n".join(filter(None, blocks))


def generated_parts() -> dict[Path, str]:
    """Return the text that belongs between the marks of each page."""
    tables = read_records(AUDIT / "tables.csv")
    findings = {
        key: json.loads((AUDIT / key / "findings.json").read_bytes())
        for key in dict.fromkeys(table["paper"] for table in tables)
    }
    parts = {ROOT / "README.md": overview(tables, findings)}
    for key, document in findings.items():
        own_tables = [table for table in tables if table["paper"] == key]
        parts[ROOT / "docs" / "papers" / f"{key}.md"] = grades_of_paper(own_tables, document)
    return parts


def main() -> None:
    """Update or check the pages."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    require_full_run()
    for path, part in generated_parts().items():
        text = path.read_text(encoding="utf-8")
        marked = BETWEEN_MARKS.search(text)
        if not marked:
            sys.exit(f"{path} has lost the marks around its grades")
        if not check:
            path.write_text(text[: marked.start()] + part + text[marked.end() :], encoding="utf-8")
        elif marked[0] != part:
            sys.exit(
                f"The grades in {path} are out of date: .venv/bin/python scripts/scoreboard.py"
            )


if __name__ == "__main__":
    main()
