"""Tables in CSV and TSV files, and in columns set apart by spaces."""

import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator

from lifetest.audit.formats.sheet import Line, Sheet
from lifetest.lifedata.cells import Row
from lifetest.lifedata.delimited import split_rows

_SEPARATORS = "\t;|,"
_HEAD_ROWS = 60
# What stands in brackets or after ± stays with its number, and so does n = 50.
_SPACED_CELL = re.compile(r'"([^"]*)"|((?:[<>≤≥] )?\S+(?: ?[±=] ?\S+| \([^)]*\)\S*| %)*)')


def read_delimited_sheet(source: str, text: str) -> Sheet:
    """Read a table with the separator that gives the most rows of one width."""
    separator = separator_of(source, text)
    lines = [
        Line(number, [str(cell).strip() for cell in cells])
        for number, cells in delimited_rows(source, text, separator)
    ]
    return Sheet(source, lines, separator=separator, is_delimited=True)


def separator_of(source: str, text: str) -> str:
    """Work out what stands between the columns."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        return declared[1]
    start = text[:100_000]

    def even_rows(separator: str) -> int:
        rows = split_rows(source, io.StringIO(start, newline=""), separator, False)
        widths = Counter(len(cells) for _, cells in itertools.islice(rows, _HEAD_ROWS))
        return max((count for width, count in widths.items() if width > 1), default=0)

    best = max(_SEPARATORS, key=even_rows)
    spaced = sum(" " in line.strip() for line in start.splitlines()[:_HEAD_ROWS])
    if even_rows(best) < 2 and spaced > 1 and re.search(r"\S +[-−+]?[\d.]+\s", start + "\n"):
        return " "
    return best if even_rows(best) else ","


def delimited_rows(source: str, text: str, separator: str) -> Iterator[Row]:
    """Yield the rows one at a time."""
    if separator != " ":
        # A StringIO would hold four bytes for each character.
        data = io.BytesIO(text.encode(errors="replace"))
        return split_rows(source, io.TextIOWrapper(data, "utf-8", newline=""), separator, True)
    return _spaced_rows(text)


def _spaced_rows(text: str) -> Iterator[Row]:
    rows = (
        (number, [quoted or plain for quoted, plain in _SPACED_CELL.findall(line)])
        for number, line in enumerate(text.splitlines(), start=1)
        if line.strip()
    )
    head = list(itertools.islice(rows, 2))
    if len(head) == 2 and len(head[0][1]) == len(head[1][1]) - 1:
        head[0][1].insert(0, "")  # R prints no heading above the names of the rows
    return itertools.chain(head, rows)
