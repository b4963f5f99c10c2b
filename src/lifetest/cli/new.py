"""`lifetest new`: start the replication of a paper of one's own."""

import argparse
import keyword
import os
import re
import shlex
import sys
from pathlib import Path
from typing import Any

from lifetest.errors import InputError

_PLACEHOLDER = "KEY"
# Folders of results/, pages of the report, our rules, and Snakemake's keywords.
_TAKEN = """all audit benchmarks checkpoint config critiques evidence format include index input
logs methods module output papers provenance report results rule rules scale seed studies total use
"""


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "new",
        help="start the replication of a paper of your own",
        description="Write a small working replication to edit: its designs, one Python file, "
        "a printed table and the rules. Nothing is ever overwritten.",
    )
    parser.add_argument("key", metavar="KEY", help="a short name for the paper, such as demo2026")
    parser.add_argument("--dir", type=Path, default=Path(), help="default: the current folder")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Write all the files, or none if one is there already."""
    from lifetest.files.atomic import write_text
    from lifetest.pipeline.locations import ROOT
    from lifetest.pipeline.work_folder import require_writable

    key, folder, template = arguments.key, arguments.dir, ROOT / "template"
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,39}", key):
        cause = "use up to 40 small letters, digits and _, and start with a letter"
        raise InputError(f"{key!r} cannot name a paper: {cause}")
    packaged_keys = {path.stem for path in ROOT.glob("workflow/rules/*.smk")}
    if key in {*packaged_keys, *_TAKEN.split()} or keyword.iskeyword(key):
        raise InputError(f"the name {key!r} is taken; choose one such as author2026")
    sources = (path for path in sorted(template.rglob("*.*")) if path.suffix != ".pyc")
    files = {
        folder / str(source.relative_to(template)).replace(_PLACEHOLDER, key): source
        for source in sources
    }
    for path in files:
        if os.path.lexists(path):
            raise InputError(f"{path} exists already; move it, or choose another name or folder")
    for path in files:
        require_writable(path.parent)
    for path, source in files.items():
        write_text(path, source.read_text(encoding="utf-8").replace(_PLACEHOLDER, key))
    place = "" if folder == Path() else f" --dir {shlex.quote(str(folder))}"
    listed = "".join(f"  {path}\n" for path in files)
    print(
        f"Wrote\n{listed}They work as they are. Run them, then make them your paper's:\n"
        f"  lifetest replicate{place} --paper {key}",
        file=sys.stderr,
    )
    return 0
