"""The computed file, long or wide, as one row for each value."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from lifetest.audit.cells import NOT_KEYS
from lifetest.audit.matching import names
from lifetest.audit.matching.headers import is_caption, records_under, spread
from lifetest.audit.matching.words import caseless, folded, measure_in, measure_named
from lifetest.errors import InputError
from lifetest.files.cells import quote_all
from lifetest.files.grids import Line, TextGrid
from lifetest.files.notation import is_no_value, is_printed_number, split_printed
from lifetest.files.records import Record

COUNT = "replications"
_WRAPPED_NUMBER = re.compile(r"(np\.\w+|array|tensor)\(.*|\[[-\d.e]+\]|nan|#.*[!?A]", re.IGNORECASE)
_SHORT = 2  # a design's settings seldom have more decimals
_EDGE = "[ _.:-]*"


@dataclass(frozen=True)
class Ours:
    """The computed rows, with the columns under the project's own names.

    Attributes
    ----------
    keys
        The columns that may tell rows apart.
    asides
        Those of the keys that describe a value instead, such as a p-value or a seed.
    measure
        The key that says what is measured, if there is one.
    error_column
        The heading of the standard errors, if there are any.
    """

    sheet: TextGrid
    records: Sequence[Record]
    keys: Sequence[str]
    asides: Collection[str]
    measure: str | None
    error_column: str | None

    def quantity(self, record: Record) -> str:
        """Return what a row measures, or ""."""
        return record[self.measure] if self.measure else ""


def read_ours(sheet: TextGrid, audited: Collection[str] = ()) -> Ours:
    """Read a computed table.

    Parameters
    ----------
    audited
        Measures, such as "se" or "pvalue", whose columns hold values to be audited in their turn.
    """
    records = _records(sheet)
    headings = list(records[0])
    numeric = [name for name in headings if _holds_numbers(name, records)]
    measures = {measure_named(name) for name in numeric} - {None, "estimate"}
    value = "value" if "value" in headings else names.first_of(names.VALUE, numeric)
    if count := names.first_of(names.REPLICATIONS, numeric):
        for record in records:
            record[COUNT] = record[count]
    several = measures & set(audited) or (value != "value" and measures & {"bias", "mse", "rmse"})
    if value is None or several:
        ours = _from_wide(sheet, records, headings, numeric, count, "se" in audited)
    else:
        ours = _from_long(sheet, records, headings, numeric, value, count)
    _spell_one_way(ours.records, [key for key in ours.keys if key not in ours.asides])
    return _with_errors_split(ours)


def _spell_one_way(records: Sequence[Record], keys: Sequence[str]) -> None:
    # ML and ml are one method, unless that alone tells two rows apart.
    for key in keys:
        usual: dict[str, str] = {}
        counts = Counter(record[key] for record in records).most_common()
        spelling = {text: usual.setdefault(caseless(text), text) for text, _ in counts}
        if len(usual) < len(spelling):
            merged = [Record(record | {key: spelling[record[key]]}) for record in records]
            if _distinct(merged, keys) == _distinct(records, keys):
                for record in records:
                    record[key] = spelling[record[key]]


def _records(sheet: TextGrid) -> list[Record]:
    lines = list(sheet.lines)
    while len(lines) > 1 and is_caption(lines[0], lines) and folded(lines[0].cells[0]) != "value":
        del lines[0]
    for place, line in enumerate(lines[:6]):
        if "value" in map(folded, line.cells) and (
            place == 0 or not any(map(is_printed_number, line.cells))
        ):
            return records_under(sheet, line, lines[place + 1 :])
    depth = next(
        (n for n, line in enumerate(lines[1:4], 1) if any(map(is_printed_number, line.cells))), 1
    )
    head = [line for line in lines[1:depth] if not all(map(is_no_value, filter(None, line.cells)))]
    *upper, lowest = [lines[0], *head]
    own = [text for text in lowest.cells if text]
    if upper and (len(set(own)) < len(own) or len(own) < sum(map(bool, lines[depth].cells))):
        stacks = itertools.zip_longest(*map(spread, upper), lowest.cells, fillvalue="")
        # pandas puts the names of the rows' keys on a line of their own.
        cells = [
            stack[-1] if stack[-1] and not lowest.cells[-1] else " ".join(dict.fromkeys(stack))
            for stack in stacks
        ]
        lowest = Line(lowest.number, [text.strip() for text in cells])
    return records_under(sheet, lowest, lines[depth:])


def _holds_numbers(name: str, records: Sequence[Record]) -> bool:
    texts = [text for r in records[:200] if (text := r[name]) and not is_no_value(text)]
    numbers = sum(
        is_printed_number(text) or bool(_WRAPPED_NUMBER.fullmatch(text)) for text in texts
    )
    return 2 * numbers > len(texts) or not texts


def _from_long(
    sheet: TextGrid,
    records: Sequence[Record],
    headings: Sequence[str],
    numeric: Sequence[str],
    value: str,
    count: str | None,
) -> Ours:
    error_names = (*names.MONTE_CARLO_ERROR, *names.ERROR)
    own_errors = [name for name in numeric if _error_of(name, [value])]
    error = names.first_of(error_names, [*numeric, *{"se"} & {*headings}])
    error = error or next(iter(own_errors), None)
    keys = [name for name in headings if name not in {*NOT_KEYS, value, error, count}]
    if count and _distinct(records, [*keys, count]) > _distinct(records, keys):
        keys.append(count)
    for record in records:
        record["value"] = record[value]
        if error:
            record["se"] = record[error]
    measure = names.first_of(names.QUANTITY, {*keys} - {*numeric} | {"quantity"} & {*keys})
    measure = measure or next((key for key in keys if _names_measures(key, records)), None)
    usual = {*names.BOOKKEEPING, *error_names}
    described = {key for key in keys if folded(key) in usual or names.is_inference(key)}
    asides = {
        key
        for key in keys
        if (key in numeric or folded(key) in names.BOOKKEEPING)
        and (key in described or _decimals(key, records) > 2 * _SHORT)
    }
    if _distinct(records, [key for key in keys if key not in asides]) < _distinct(records, keys):
        asides &= described
    return Ours(sheet, records, keys, asides, measure, error)


def _from_wide(
    sheet: TextGrid,
    records: Sequence[Record],
    headings: Sequence[str],
    numeric: Sequence[str],
    count: str | None,
    audits_errors: bool,
) -> Ours:
    unused = {*names.BOOKKEEPING, *names.REPLICATIONS}
    columns = [name for name in headings if folded(name) not in unused and name != "variant"]
    errors = {of: name for name in numeric if (of := _error_of(name, numeric))}
    columns = [name for name in columns if name not in errors.values()]
    keys = _key_columns(records, columns, numeric)
    values = [name for name in columns if name not in keys]
    for left, name in itertools.pairwise(list(values)):
        lone = len(values) == 2 and names.is_error(name) and not audits_errors
        if lone or folded(name) in names.MONTE_CARLO_ERROR:
            errors[left] = name
            values.remove(name)
    if not values:
        raise InputError(f"{sheet.source}: there is no column 'value' among {quote_all(headings)}")
    measure = names.first_of(names.QUANTITY, keys)
    measure = measure or next((key for key in keys if _names_measures(key, records)), None)
    across = "column" if measure else "quantity"
    melted = []
    for record, name in itertools.product(records, values):
        kept = {key: record[key] for key in (*keys, COUNT, "variant") if key in record}
        melted.append(Record(kept | {across: name, "value": record[name]}))
        melted[-1].place = record.place
        if errors:
            melted[-1]["se"] = record[errors[name]] if name in errors else "NA"
    error = next(iter(errors.values()), None)
    return Ours(sheet, melted, [*keys, across], (), measure or across, error)


def _key_columns(
    records: Sequence[Record], columns: Sequence[str], numeric: Sequence[str]
) -> list[str]:
    # Settings stand on one side and results on the other. The settings reach as far as is needed
    # to tell the rows apart, and on over any that are round numbers.
    decimals = {name: _decimals(name, records) for name in columns}
    results = {name for name in numeric if measure_in(name)[0] not in ("", "empse", "var")}
    keys = [name for name in columns if name not in numeric and not measure_named(name)]
    rest = [name for name in columns if name not in keys and name not in results]
    first, last = columns[0], columns[-1]
    if first not in keys and (last in keys or decimals[first] > max(_SHORT, decimals[last])):
        rest.reverse()
    finest = max(decimals.values())
    for name in rest[: len(rest) - (not results)]:
        needed = _distinct(records, keys) < len(records)
        repeats = 2 * _distinct(records, [name]) <= len(records)
        if not (needed or decimals[name] == 0 or (repeats and decimals[name] <= _SHORT < finest)):
            break
        if not needed and decimals[name] == 0 and {r[name] for r in records} == {"1"}:
            continue  # a power of 1 throughout is a result, and as a setting it settles nothing
        keys.append(name)
    return [name for name in columns if name in keys]


def _error_of(heading: str, columns: Sequence[str]) -> str | None:
    # bias_mcse and BOOT_SE.bias hold the errors of bias.
    word = "mc[ _.]?se|boot[ _.]se|mc[ _.]?error|se|stderr"
    found = re.fullmatch(rf"(?:{word}){_EDGE}(.+)|(.+?){_EDGE}\(?(?:{word})\)?", heading, re.I)
    if not found or measure_named(heading):
        return None
    return names.first_of([folded(found[1] or found[2])], columns)


def _with_errors_split(ours: Ours) -> Ours:
    # A summary that was formatted for print has 0.0168 (0.0048).
    pairs = [(r, split_printed(r["value"])) for r in ours.records if r["value"].endswith(")")]
    pairs += [(r, split_printed(r["value"])) for r in ours.records if "±" in r["value"]]
    pairs = [(r, parts) for r, parts in pairs if parts.error and is_printed_number(r["value"])]
    if ours.error_column or not pairs:
        return ours
    for record in ours.records:
        record["se"] = "NA"
    for record, parts in pairs:
        record.update(value=parts.digits + "%" * parts.is_percent, se=parts.error)
    return Ours(ours.sheet, ours.records, ours.keys, ours.asides, ours.measure, "se")


def _names_measures(key: str, records: Sequence[Record]) -> bool:
    values = {record[key] for record in records}
    return 2 * sum(measure_named(value) is not None for value in values) > len(values)


def _distinct(records: Sequence[Record], keys: Sequence[str]) -> int:
    return len({tuple(record.get(key) for key in (*keys, "variant")) for record in records})


def _decimals(name: str, records: Sequence[Record]) -> int:
    found = (re.search(r"[.,](\d*[1-9])", record[name]) for record in records[:200])
    return max((len(digits[1]) for digits in found if digits), default=0)
