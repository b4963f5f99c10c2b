"""`lifetest audit`: judge the printed numbers of any paper against your own."""

import argparse
import contextlib
import dataclasses
import functools
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lifetest.errors import InputError

DIFFERS = 3
_MARKS, _UNITS = ("point", "comma"), ("fraction", "points")
_ERRORS = ("monte-carlo", "none")

_EPILOG = """files:
  Each is CSV, TSV, XLSX, Markdown or LaTeX. PUBLISHED is the table as it is printed, or a long
  table with a column `printed`. COMPUTED is wide too, or long with `value` (or `est`, `estimate`)
  and perhaps `se` (or `mcse`) and `replications`; `lifetest summarise` writes one. The row labels
  and column headers of PUBLISHED are matched with the keys of COMPUTED.

examples:
  lifetest audit table2.tex ours.csv --paper-replications 1000 --report table2.html
  lifetest audit table2.csv ours.csv --findings findings.yaml --strict

exit status: 0 done, 2 bad input, 3 with --strict if a cell or the table differs, or if the check
is too weak to tell most values from zero
"""


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "audit",
        help="judge the printed numbers of any paper against your own",
        usage="%(prog)s PUBLISHED COMPUTED [options]",
        description="Give each printed number a verdict, allowing for Monte Carlo error.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("published", type=Path, metavar="PUBLISHED", help="the printed values")
    add("computed", type=Path, metavar="COMPUTED", help="your values")
    add("--findings", type=Path, metavar="FILE", help="variants, misprints and diagnoses, as YAML")
    add("--artifact", metavar="NAME", help="the table's name in the findings; default: PUBLISHED's")
    add("--report", type=Path, metavar="OUT.html", help="write a page that needs no other file")
    add("--json", action="store_true", help="print every cell as JSON")
    add("--strict", action="store_true", help=f"exit {DIFFERS} unless the table passes")
    add = parser.add_argument_group("Monte Carlo errors").add_argument
    add("--replications", type=_count, metavar="N", help="yours; default: a column of COMPUTED")
    add("--paper-replications", type=_count, metavar="N", help="the paper's; default: as many")
    add("--errors", choices=_ERRORS, help="whether se in COMPUTED is a Monte Carlo error")
    add("--printed-errors", choices=_ERRORS, help="the same for errors such as 0.017 (0.005)")
    add = parser.add_argument_group("matching the files; each can be repeated").add_argument
    repeatable = functools.partial(add, action="append", default=[])
    repeatable("--where", type=_both, metavar="KEY=VALUE", help="holds for the whole table")
    repeatable("--same", type=_both, metavar="PRINTED=COMPUTED", help="two names for one label")
    repeatable("--skip", metavar="LABEL", help="leave out a row or a column of PUBLISHED")
    repeatable(
        "--percent",
        type=_percent,
        metavar="[QUANTITY=]UNIT",
        help="whether 95%% is your 0.95 (fraction) or your 95 (points)",
    )
    repeatable(
        "--scale",
        type=_scale,
        metavar="[QUANTITY=]FACTOR",
        help="the prints are so many times your values",
    )
    add = parser.add_argument_group("where the files do not make it plain").add_argument
    add("--table", "--sheet", metavar="NAME", help="the sheet or the table's number in PUBLISHED")
    add("--computed-table", "--computed-sheet", metavar="NAME", help="the same in COMPUTED")
    add("--decimal", choices=_MARKS, help="the decimal mark of PUBLISHED")
    add("--computed-decimal", choices=_MARKS, help="the decimal mark of COMPUTED")
    add("--encoding", metavar="NAME", help="of both files; default: worked out")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Run the command."""
    from lifetest.audit.any_paper import findings_on, match_files
    from lifetest.audit.matching.options import MatchOptions
    from lifetest.audit.outcome import Outcome
    from lifetest.audit.results import audit

    _refuse_overwriting(arguments)
    artifact = arguments.artifact or arguments.published.stem
    told = {
        field.name: getattr(arguments, field.name) for field in dataclasses.fields(MatchOptions)
    }
    told |= {name: dict(told[name]) for name in ("percent", "scale", "where", "same")}
    matched = match_files(artifact, arguments.published, arguments.computed, MatchOptions(**told))
    notes = list(matched.notes)
    about: dict[str, Any] = {"findings": []}
    scopes: Sequence[Any] = ()
    if arguments.findings:
        about, scopes = findings_on(artifact, arguments.findings)
        if not scopes:
            notes.append(f"No finding names {artifact!r}; --artifact gives the table another name.")
    rows = audit("", matched.cells, scopes, {artifact: own} if (own := matched.layout) else None)
    outcome = Outcome(rows, matched.left_out, notes)
    if arguments.report:
        from lifetest.files.atomic import write_text
        from lifetest.report.single import single_page

        page = single_page(matched.cells, rows, about, [*outcome.warnings, *notes], matched)
        write_text(arguments.report, page)
    text = outcome.as_json() if arguments.json else outcome.as_text()
    encoding = sys.stdout.encoding or "utf-8"  # a label may lie outside it
    # A reader that stops early, such as head, must not turn a failure into a success.
    with contextlib.suppress(BrokenPipeError):
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    said = [*outcome.warnings * arguments.json, *notes]
    said += [f"Report: {arguments.report}"] * bool(arguments.report)
    said += [f"--strict: {outcome.failure}."] * bool(arguments.strict and outcome.failure)
    for note in said:
        print(note, file=sys.stderr)
    return DIFFERS if arguments.strict and outcome.failure else 0


def _count(text: str) -> int:
    with contextlib.suppress(ValueError):
        if 1 <= (count := float(text)) <= 1e15 and count % 1 == 0:
            return int(count)
    raise argparse.ArgumentTypeError(f"{text!r} is no whole number of replications")


def _both(text: str) -> tuple[str, str]:
    left, _, right = text.rpartition("=")
    if not left.strip():
        raise argparse.ArgumentTypeError(f"{text!r} needs a name on each side of an equals sign")
    return left.strip(), right.strip()


def _scale(text: str) -> tuple[str | None, float]:
    quantity, _, factor = text.rpartition("=")
    with contextlib.suppress(ValueError):
        if 1e-30 <= float(factor) <= 1e30:
            return quantity or None, float(factor)
    raise argparse.ArgumentTypeError(f"the factor must be a positive number, not {factor!r}")


def _percent(text: str) -> tuple[str | None, str]:
    quantity, _, unit = text.rpartition("=")
    if unit not in _UNITS:
        raise argparse.ArgumentTypeError(f"the unit must be fraction or points, not {unit!r}")
    return quantity or None, unit


def _refuse_overwriting(arguments: argparse.Namespace) -> None:
    if arguments.report and arguments.report.is_dir():
        raise InputError(f"--report {arguments.report} is a folder; name a file in it")
    if arguments.report and arguments.report.exists():
        for path in filter(None, (arguments.published, arguments.computed, arguments.findings)):
            if arguments.report.samefile(path):
                raise InputError(f"--report would overwrite {path}")
