"""What the match of two files left out or took for granted."""

from collections.abc import Sequence

from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.pairs import Pair, itemised
from lifetest.audit.matching.prints import Prints
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.audit.matching.words import folded, measure_named
from lifetest.files.cells import quote, quote_all
from lifetest.files.notation import is_printed_number


def one_sided(
    source: str, prints: Prints, pairs: Sequence[Pair], vocabulary: Vocabulary
) -> list[str]:
    """Name the columns and headings that only one file has, and the labels that were translated."""
    ours = vocabulary.ours
    labels = dict.fromkeys(label for pair in pairs for label in pair.cell.labels)
    unused = dict.fromkeys(label for pair in pairs for label in pair.unused)
    used_groups = {label.group for label in labels if label not in unused and label.text}
    theirs = dict.fromkeys(
        label.group if label.in_row else quote(label.text)
        for label in unused
        if not (label.in_row and label.group in used_groups)
    )
    spare = [key for key in ours.keys if not any(key in pair.settings for pair in pairs)]
    spare = [
        quote(key) + (f" (always {quote(values[0])})" if len(values) == 1 else "")
        for key in spare
        for values in [[*{record[key] for record in ours.records}]]
    ]
    notes = [
        f"Only {name} has {', '.join([*own][:12])}; the cells are matched without."
        for name, own in ((source, theirs), (ours.sheet.source, spare))
        if own
    ]
    translated = {
        f"{quote(label.text)} as {quote(name)}": None
        for pair in pairs
        for label in pair.cell.labels
        if (name := ours.quantity(pair.stated[0])) and not is_printed_number(label.text)
        if measure_named(label.text) == (measure_named(name) or "")
        and folded(label.text) != folded(name)
    }
    return notes + [f"Read {', '.join(translated)}."] * bool(translated)


def unprinted(pairs: Sequence[Pair], vocabulary: Vocabulary) -> list[str]:
    """Name the computed cells that no printed one matches."""
    ours = vocabulary.ours
    keys = [key for key in ours.keys if key not in ours.asides]
    used = {id(row) for pair in pairs for row in pair.rows}
    printed = {ours.quantity(pair.stated[0]) for pair in pairs}
    others = [
        name for name in dict.fromkeys(map(ours.quantity, ours.records)) if name not in printed
    ]
    spare = {
        ";".join(f"{key}={record[key]}" for key in keys): record.place
        for record in ours.records
        if id(record) not in used and ours.quantity(record) in printed
    }
    heading = f"No published cell matches {len(spare)} of the computed cells:"
    lines = (f"{place}: {text}" for text, place in spare.items())
    return [f"Computed, but not printed: {quote_all(others)}."] * bool(others) + [
        itemised(heading, lines)
    ] * bool(spare)


def assumed_errors(cells: Sequence[PrintedCell], pairs: Sequence[Pair]) -> list[str]:
    """Say what stands in for errors that neither file gives."""
    rows = [pair.stated[0] for pair in pairs]
    computed = [ours for cell in cells for ours in cell.computed.values()]
    if any("se_paper" in row for row in rows) or any(c.se != c.se_paper for c in computed):
        return []
    if any("se" in row for row in rows):
        return [
            "There is no column se_paper and no --paper-replications, so a printed value is taken "
            "to be as noisy as ours."
        ]
    return ["There is no column se, so every value is taken to be exact."]


def left_out(prints: Prints, pairs: Sequence[Pair], absent: int, skipped: int) -> list[str]:
    """Say what the published file holds that gets no verdict."""
    idle = {label.group for pair in pairs for label in pair.unused}
    columns = [name for name in prints.unaudited if f"column {quote(name)}" in idle]
    parts = [
        *[f"the numbers under {quote_all(columns)}, which are taken to describe the rows"]
        * bool(columns),
        *[f"{absent} cell{'s' * (absent != 1)} without a value"] * bool(absent),
        *[f"{skipped} cell{'s' * (skipped != 1)} that --skip names"] * bool(skipped),
    ]
    return [f"Not audited: {'; '.join(parts)}."] * bool(parts)
