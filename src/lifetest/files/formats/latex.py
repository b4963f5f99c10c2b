"""Tables in LaTeX: each tabular environment of a document, or the bare rows of one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lifetest.errors import InputError
from lifetest.files import limits
from lifetest.files.formats.latex_text import TABULARS, arguments_of, parse, text_of_nodes
from lifetest.files.grids import Line, TextGrid
from lifetest.files.input_file import InputFile

_BEGIN_TABULAR = re.compile(rf"\\begin *\{{({'|'.join(map(re.escape, TABULARS))})\}}")
_BARE_ROW = re.compile(r"&.*\\\\")
_ROW_END_MACROS = ("\\", "tabularnewline", "cr")
# The (lr) of \cmidrule(lr){2-3}: the parser knows no arguments in round brackets.
_CMIDRULE_TRIM = re.compile(r"(\\cmidrule *(?:\[[^\]\n]*\])?) *\([^)\n]*\)")
# The name and the body of a macro without arguments, as in \newcommand{\m}{$-$}.
_MACRO_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand\*?|def) *\{?\\([a-zA-Z]+)\}? *\{((?:[^{}\n]|\{[^{}\n]*\})*)\}"
)

# The parts of a column specification such as l*{2}{r@{.}l}.
_IN_BRACES = r"(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*"  # which may hold two further levels
_REPEATED_COLUMNS = re.compile(rf"\* *\{{(?P<count>\d\d?)\}} *\{{(?P<columns>{_IN_BRACES})\}}")
_SPECIFICATION_ITEM = re.compile(
    rf"@ *\{{(?P<between>{_IN_BRACES})\}}"
    rf"|\{{{_IN_BRACES}\}}|\[[^\]]*\]"  # an argument, as of p{2cm}, whose letters are no columns
    r"|(?P<column>[a-zA-Z])"
)


@dataclass(frozen=True)
class _SpanningCell:
    """A cell as it is written, with the columns and rows that it covers.

    A negative number of rows reaches upwards.
    """

    text: str
    columns: int = 1
    rows: int = 1


def recognises(file: InputFile) -> bool:
    """Tell whether a file holds a tabular, or the bare rows of one."""
    text = file.beginning
    return bool(_BEGIN_TABULAR.search(text)) or len(_BARE_ROW.findall(text)) > 1


def read_grids(file: InputFile) -> list[TextGrid]:
    """Read each tabular, with the caption of the table environment around it."""
    source = file.source
    text = re.sub(r"\r\n?", "\n", file.text)
    text = _expand_macros(_CMIDRULE_TRIM.sub(r"\1", text))
    try:
        nodes = parse(text)
        if not _BEGIN_TABULAR.search(text):
            return [TextGrid(source, _read_lines(source, text, nodes, {}))]
        grids = []
        for tabular, caption in _find_tabulars(nodes, ""):
            lines = _read_lines(source, text, tabular.nodelist, _joining_signs(tabular))
            grids.append(TextGrid(source, lines, caption))
        return grids
    except (RecursionError, IndexError, TypeError, AttributeError):  # the parser's, on broken text
        raise InputError(f"{source}: the LaTeX cannot be read; check its braces") from None


def _expand_macros(text: str) -> str:
    """Write out the macros without arguments that the document itself defines."""
    bodies = dict(_MACRO_DEFINITION.findall(text))
    bodies.pop("arraystretch", None)  # a setting, which prints nothing

    def expand(macro: re.Match[str]) -> str:
        name = macro[1]
        return "{" + bodies[name] + "}" if name in bodies else macro[0]

    return re.sub(r"\\([a-zA-Z]+|.)", expand, _MACRO_DEFINITION.sub("", text))


def _children(node: Any) -> list[Any]:
    return [*arguments_of(node), *(getattr(node, "nodelist", None) or ())]


def _find_macro(nodes: Sequence[Any], name: str) -> Any:
    """Return the first use of a macro among the nodes and their descendants, or None."""
    for node in nodes:
        if getattr(node, "macroname", None) == name:
            return node
        if macro := _find_macro(_children(node), name):
            return macro
    return None


def _find_tabulars(nodes: Sequence[Any], outer_caption: str) -> Iterator[tuple[Any, str]]:
    """Yield each outermost tabular, and the caption of the nearest environment that has one."""
    for node in nodes:
        environment = getattr(node, "environmentname", "")
        caption = outer_caption
        if "table" in environment and (macro := _find_macro(node.nodelist, "caption")):
            caption = text_of_nodes(arguments_of(macro)[-1:])
        if environment in TABULARS:
            yield node, caption
        else:
            yield from _find_tabulars(_children(node), caption)


def _joining_signs(tabular: Any) -> dict[int, str]:
    """Find the columns that continue the number in the column before them.

    The specification r@{.}l aligns numbers at their point by cutting each in two. The result maps
    the index of each such second column to the sign that is printed before it.
    """
    arguments = arguments_of(tabular)
    specification = arguments[-1].latex_verbatim()[1:-1] if arguments else ""
    specification = _REPEATED_COLUMNS.sub(
        lambda repeat: repeat["columns"] * int(repeat["count"]), specification
    )
    signs = {}
    next_column = 0
    for item in _SPECIFICATION_ITEM.finditer(specification):
        if item["column"]:
            next_column += 1
        elif item["between"]:
            sign = text_of_nodes(parse(item["between"]))
            if sign in (".", ",", "±"):
                signs[next_column] = sign
    return signs


def _read_lines(
    source: str, text: str, body: Sequence[Any], joining_signs: Mapping[int, str]
) -> list[Line]:
    """Turn the body of a tabular into lines, with each spanning cell repeated where it reaches."""
    rows: list[list[_SpanningCell]] = []
    line_numbers = []
    for row_nodes in _split_rows(body):
        cells = _join_columns([_read_cell(source, nodes) for nodes in row_nodes], joining_signs)
        if len(cells) == 1 and not cells[0].text:
            continue  # only a rule, which \multirow does not count
        rows.append(cells)
        line_numbers.append(_last_line_number(text, row_nodes))
    return [
        Line(number, texts, has_spans=any(cell.columns > 1 for cell in cells))
        for number, cells, texts in zip(line_numbers, rows, _spread_cells(rows), strict=True)
        if any(texts)
    ]


def _split_rows(body: Sequence[Any]) -> Iterator[list[list[Any]]]:
    """Yield each row as a list of cells, and each cell as a list of nodes."""
    row: list[list[Any]] = [[]]
    for node in body:
        if getattr(node, "macroname", None) in _ROW_END_MACROS:
            yield row
            row = [[]]
        elif getattr(node, "specials_chars", None) == "&":
            row.append([])
        else:
            row[-1].append(node)
    yield row


def _last_line_number(text: str, row_nodes: Sequence[Sequence[Any]]) -> int:
    nodes = [node for cell_nodes in row_nodes for node in cell_nodes]
    end = nodes[-1].pos + nodes[-1].len if nodes else 0
    return text[:end].rstrip().count("\n") + 1


def _read_cell(source: str, nodes: Sequence[Any]) -> _SpanningCell:
    return _SpanningCell(
        text_of_nodes(nodes),
        columns=_span_count(source, nodes, "multicolumn"),
        rows=_span_count(source, nodes, "multirow"),
    )


def _span_count(source: str, nodes: Sequence[Any], macro_name: str) -> int:
    """Return the first required argument of a cell's multicolumn or multirow; 1 without one."""
    macro = _find_macro(nodes, macro_name)
    if macro is None:
        return 1
    arguments = [argument.latex_verbatim() for argument in arguments_of(macro)]
    required = [argument for argument in arguments if not argument.startswith("[")]
    count = re.search(r"-?\d+", required[0])
    if not count or abs(int(count[0])) > limits.COLUMNS:
        raise InputError(f"{source}: {macro.latex_verbatim()} does not say how far it reaches")
    return int(count[0])


def _join_columns(
    cells: Sequence[_SpanningCell], joining_signs: Mapping[int, str]
) -> list[_SpanningCell]:
    """Put together the halves of the numbers that the column specification cuts in two."""
    joined: list[_SpanningCell] = []
    start = 0
    for cell in cells:
        covered = range(start, start + cell.columns)
        new_columns = sum(column not in joining_signs for column in covered)
        if new_columns or not joined:
            joined.append(replace(cell, columns=max(new_columns, 1)))
        elif cell.text:
            whole = joined[-1].text + joining_signs.get(start, "") + cell.text
            joined[-1] = replace(joined[-1], text=whole)
        start += cell.columns
    return joined


def _spread_cells(rows: Sequence[Sequence[_SpanningCell]]) -> list[list[str]]:
    """Repeat each cell's text across its columns, and in the empty cells of its rows."""
    by_column = [[cell for cell in cells for _ in range(cell.columns)] for cells in rows]
    grid = [[cell.text for cell in cells] for cells in by_column]
    for row, cells in enumerate(by_column):
        for column, cell in enumerate(cells):
            top = row + cell.rows + 1 if cell.rows < 0 else row
            for texts in grid[max(top, 0) : top + abs(cell.rows)]:
                if column < len(texts) and not texts[column]:
                    texts[column] = cell.text
    return grid
