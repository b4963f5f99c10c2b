"""The tabular environments of a LaTeX file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lifetest.audit.formats.latex_text import TABULARS, arguments_of, parse, text_of_nodes
from lifetest.audit.formats.sheet import Line, Sheet, Span
from lifetest.errors import InputError
from lifetest.lifedata import limits

_BEGIN = re.compile(rf"\\begin *\{{({'|'.join(map(re.escape, TABULARS))})\}}")
_ROW = re.compile(r"&.*\\\\")
# The parser knows no arguments in round brackets.
_TRIM = re.compile(r"(\\cmidrule *(?:\[[^\]\n]*\])?) *\([^)\n]*\)")
_SHORTHAND = re.compile(
    r"\\(?:(?:re)?newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{((?:[^{}\n]|\{[^{}\n]*\})*)\}"
)
_INSIDE = r"(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*"
_REPEAT = re.compile(rf"\* *\{{(\d\d?)\}} *\{{({_INSIDE})\}}")
_COLUMN = re.compile(rf"@ *\{{({_INSIDE})\}}|\{{{_INSIDE}\}}|\[[^\]]*\]|([a-zA-Z])")
_ROW_ENDS = ("\\", "tabularnewline", "cr")


def is_latex(text: str) -> bool:
    """Tell whether text holds a tabular, or the bare rows of one."""
    return bool(_BEGIN.search(text)) or len(_ROW.findall(text)) > 1


def read_latex_sheets(source: str, text: str) -> list[Sheet]:
    """Read each tabular, with the caption of the table that holds it."""
    text = _expanded(_TRIM.sub(r"\1", re.sub(r"\r\n?", "\n", text)))
    try:
        nodes = parse(text)
        if not _BEGIN.search(text):
            return [Sheet(source, _lines(source, text, nodes, {}))]
        return [
            Sheet(source, _lines(source, text, table.nodelist, _joints(table)), caption)
            for table, caption in _tabulars(nodes, "")
        ]
    except (RecursionError, IndexError, TypeError, AttributeError):  # the parser's, on broken text
        raise InputError(f"{source}: the LaTeX cannot be read; check its braces") from None


def _expanded(text: str) -> str:
    shorthands = dict(_SHORTHAND.findall(text))
    shorthands.pop("arraystretch", None)
    return re.sub(
        r"\\([a-zA-Z]+|.)",
        lambda macro: f"{{{shorthands[macro[1]]}}}" if macro[1] in shorthands else macro[0],
        _SHORTHAND.sub("", text),
    )


def _children(node: Any) -> list[Any]:
    return [*arguments_of(node), *(getattr(node, "nodelist", None) or ())]


def _macros(nodes: Sequence[Any], name: str) -> Iterator[Any]:
    for node in nodes:
        if getattr(node, "macroname", None) == name:
            yield node
        yield from _macros(_children(node), name)


def _tabulars(nodes: Sequence[Any], caption: str) -> Iterator[tuple[Any, str]]:
    for node in nodes:
        environment, own = getattr(node, "environmentname", ""), caption
        if "table" in environment and (found := next(_macros(node.nodelist, "caption"), None)):
            own = text_of_nodes(arguments_of(found)[-1:])
        if environment in TABULARS:
            yield node, own
        else:
            yield from _tabulars(_children(node), own)


def _joints(table: Any) -> dict[int, str]:
    # The columns that r@{.}l or r@{$\pm$}l joins to the one before, with what it prints between.
    form = "".join(argument.latex_verbatim()[1:-1] for argument in arguments_of(table)[-1:])
    form = _REPEAT.sub(lambda repeat: repeat[2] * int(repeat[1]), form)
    joints, place = {}, 0
    for between, letter in _COLUMN.findall(form):
        place += bool(letter)
        if between and (sign := text_of_nodes(parse(between))) in (".", ",", "±"):
            joints[place] = sign
    return joints


def _joined(spans: Sequence[Span], joints: Mapping[int, str]) -> list[Span]:
    joined: list[Span] = []
    place = 0
    for span in spans:
        columns = sum(own not in joints for own in range(place, place + span.columns))
        if columns or not joined:
            joined.append(replace(span, columns=columns or 1))
        elif span.text:
            joined[-1] = replace(
                joined[-1], text=joined[-1].text + joints.get(place, "") + span.text
            )
        place += span.columns
    return joined


def _rows(body: Sequence[Any]) -> Iterator[list[list[Any]]]:
    row: list[list[Any]] = [[]]
    for node in body:
        if getattr(node, "macroname", None) in _ROW_ENDS:
            yield row
            row = [[]]
        elif getattr(node, "specials_chars", None) == "&":
            row.append([])
        else:
            row[-1].append(node)
    yield row


def _span(source: str, nodes: Sequence[Any]) -> Span:
    def count(name: str) -> int:
        if not (macro := next(_macros(nodes, name), None)):
            return 1
        required = [a for a in arguments_of(macro) if not a.latex_verbatim().startswith("[")]
        written = re.search(r"-?\d+", required[0].latex_verbatim())
        if not written or abs(int(written[0])) > limits.COLUMNS:
            raise InputError(f"{source}: {macro.latex_verbatim()} does not say how far it reaches")
        return int(written[0])

    return Span(text_of_nodes(nodes), count("multicolumn"), count("multirow"))


def _lines(source: str, text: str, body: Sequence[Any], joints: Mapping[int, str]) -> list[Line]:
    grid: list[list[str]] = []
    lines, reaching = [], []
    for row in _rows(body):
        spans = _joined([_span(source, nodes) for nodes in row], joints)
        if len(spans) == 1 and not spans[0].text:
            continue
        grid.append([])
        for span in spans:
            for _ in range(span.columns):
                reaching.append((len(grid) - 1, len(grid[-1]), span))
                grid[-1].append(span.text)
        end = next((nodes[-1].pos + nodes[-1].len for nodes in reversed(row) if nodes), 0)
        number = text[:end].rstrip().count("\n") + 1
        lines.append(Line(number, grid[-1], any(span.columns > 1 for span in spans)))
    for start, column, span in reaching:
        first = start + span.rows + 1 if span.rows < 0 else start
        for cells in grid[max(first, 0) : first + abs(span.rows)]:
            if column < len(cells) and not cells[column]:
                cells[column] = span.text
    return [line for line in lines if any(line.cells)]
