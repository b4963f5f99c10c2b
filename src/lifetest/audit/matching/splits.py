"""Printed columns that hold several things in each cell, as "(n, m)" and "Bias (MSE)" do."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.files.grids import Line
from lifetest.files.notation import bracketed_number, is_printed_number, split_printed

Splitter = Callable[[str], Sequence[str]]
_AND_BRACKETS = re.compile(r"(.+?) ?\((.+)\)")


def with_cells_split(
    head: Sequence[Line], body: Sequence[Line], vocabulary: Vocabulary
) -> tuple[list[Line], list[Line]]:
    """Return the header and the body with such columns taken apart."""
    splitters = {
        place: splitter
        for line in head
        for place, heading in enumerate(line.cells)
        if (splitter := _for_keys(heading, vocabulary) or _for_values(heading, vocabulary))
    }

    def split(line: Line) -> Line:
        parts = (
            splitters[n](text) if n in splitters else [text] for n, text in enumerate(line.cells)
        )
        cells = [text for own in parts for text in own]
        if line.lone_text and not line.has_spans and not is_printed_number(cells[0]):
            cells = [line.lone_text, *[""] * (len(cells) - 1)]
        return replace(line, cells=cells)

    return list(map(split, head)), list(map(split, body))


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split("[,;/]", text.strip("()[] "))]


def _for_keys(heading: str, vocabulary: Vocabulary) -> Splitter | None:
    names = _items(heading)
    if len(names) < 2 or vocabulary.key_named(heading) or not all(map(vocabulary.key_named, names)):
        return None
    return lambda text: own if len(own := _items(text)) == len(names) else [text] * len(names)


def _for_values(heading: str, vocabulary: Vocabulary) -> Splitter | None:
    def is_pair(text: str) -> bool:
        found = _AND_BRACKETS.fullmatch(text)
        first, second = map(vocabulary.keys_in, found.groups() if found else ("", ""))
        return bool(first) and first == second

    def halves(text: str) -> Sequence[str]:
        found = _AND_BRACKETS.fullmatch(text)
        if found and (split_printed(text).error or is_pair(text)):
            return found.groups()
        if bracketed_number(text):  # on a line of its own, beneath the first
            return "", text[1:-1]
        return (
            (text, "") if is_printed_number(text) and not vocabulary.speaks(text) else (text, text)
        )

    return halves if is_pair(heading) else None
