"""A published file with one printed number in each row."""

from collections.abc import Sequence

from lifetest.audit.cells import NOT_KEYS
from lifetest.audit.matching import names
from lifetest.audit.matching.computed import COUNT
from lifetest.audit.matching.headers import records_under
from lifetest.audit.matching.prints import DITTO, Label, Print, Prints
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.audit.matching.words import folded
from lifetest.files.cells import quote
from lifetest.files.grids import TextGrid
from lifetest.files.notation import is_printed_number
from lifetest.files.records import Record

_HEAD_ROWS = 30


def long_header(sheet: TextGrid) -> int | None:
    """Return the place of the line that has the column `printed`, if there is one."""
    lines = enumerate(sheet.lines[:_HEAD_ROWS])
    return next((place for place, line in lines if "printed" in map(folded, line.cells)), None)


def read_long(sheet: TextGrid, header: int, vocabulary: Vocabulary) -> Prints:
    """Read the rows beneath the header; what stands above it is the caption."""
    records = records_under(sheet, sheet.lines[header], sheet.lines[header + 1 :])
    columns = [name for name in records[0] if name not in NOT_KEYS]
    keys = {name: name for name in columns if name in vocabulary.ours.keys}
    for name in columns:
        free = [key for key in vocabulary.ours.keys if key not in keys.values()]
        if name not in keys and (key := vocabulary.key_named(name, free)):
            keys[name] = key
    spare = [name for name in columns if name not in keys and is_printed_number(records[0][name])]
    error = names.first_of(
        (*names.MONTE_CARLO_ERROR, *names.ERROR), [*spare, *{"se"} & {*records[0]}]
    )
    count = names.first_of(names.REPLICATIONS, spare)
    columns = [name for name in columns if name not in (error, count)]
    labels = [
        row_labels(name, keys.get(name), [r[name] for r in records], vocabulary) for name in columns
    ]
    cells = []
    for place, record in enumerate(records):
        own = Record({name: text for name, text in record.items() if name in NOT_KEYS})
        own.place = record.place
        if error:
            own |= {"error": record[error], "error_heading": error}
        if count:
            own[COUNT] = record[count]
        cells.append(Print(own, [column[place] for column in labels]))
    above = [", ".join(dict.fromkeys(filter(None, line.cells))) for line in sheet.lines[:header]]
    caption = sheet.caption or next((text for text in above if not text.startswith("#")), "")
    headings = {keys[name]: name for name in columns if name in keys}
    return Prints(cells, caption, " ".join([sheet.caption, *above]), headings=headings)


def row_labels(
    heading: str, key: str | None, texts: Sequence[str], vocabulary: Vocabulary
) -> list[Label]:
    """Return a column's labels. A blank means "as above", unless it is a computed key itself."""
    filled, above = [], ""
    for text in texts:
        is_own = text.lower() not in DITTO or (key, text) in vocabulary.spelling
        filled.append(above := text if is_own else above)
    values = vocabulary.values_in_column(key, filled) if key else {}
    is_unmatched = key == vocabulary.ours.measure and {*values.values()} == {None}
    if is_unmatched and all(map(vocabulary.speaks, values)):
        key = None  # bias is only a part of our bias_ML
    return [Label(text, f"column {quote(heading)}", key, values.get(text), True) for text in filled]
