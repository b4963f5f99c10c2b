"""A paper's symbols and abbreviations, found in its sentences and in its tables' headings."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from markupsafe import Markup, escape

from lifetest.artifacts.tables.cells import Layout

_COMMAND = re.compile(r'["“](lifetest [^"”]+)["”]')
_BUTTON = Markup('<button type="button" class="term" popovertarget="{}" title="{}">{}</button>')


class Glossary:
    """The `terms` of a findings file.

    A plain word among `headings`, such as "level", has its meaning only at the head of a column,
    so it is not marked in a sentence.

    Examples
    --------
    >>> glossary = Glossary("p", {"U1": "A pivot.", "level": "A probability."}, {"level"})
    >>> list(glossary.found_in("U1 and U10 at any level"))
    ['U1']
    """

    def __init__(self, key: str, terms: Mapping[Any, str], headings: Collection[str]) -> None:
        self.terms = {str(term): meaning for term, meaning in terms.items()}
        self.ids = {term: f"term-{key}-{number}" for number, term in enumerate(self.terms)}
        self.in_sentences = {
            term: meaning
            for term, meaning in self.terms.items()
            if _is_symbol(term) or (term not in headings and len(term) > 1 and not term.isdigit())
        }
        longest_first = sorted(self.in_sentences, key=len, reverse=True)
        choices = "|".join(map(re.escape, longest_first)) or "(?!)"
        self._pattern = re.compile(rf"(?<![\w'’-])(?:{choices})(?![\w\u0300-\u036f-])")

    @property
    def listed(self) -> dict[str, str]:
        """Each meaning once, under all its terms."""
        names: dict[str, list[str]] = {}
        for term, meaning in self.terms.items():
            names.setdefault(meaning, []).append(term)
        return {" or ".join(terms): meaning for meaning, terms in names.items()}

    def found_in(self, *texts: str) -> dict[str, str]:
        """Return the meanings of the terms in some sentences."""
        return {term: self.terms[term] for text in texts for term in self._pattern.findall(text)}

    def explain(self, text: str, seen: set[str] | None = None) -> Markup:
        """Return a paragraph in which each term's first use is a button that shows its meaning."""
        seen = set() if seen is None else seen
        parts = []
        for number, piece in enumerate(_COMMAND.split(text)):
            if number % 2:
                words = (Markup("<span>{}</span>").format(word) for word in piece.split())
                parts.append(Markup("<code>{}</code>").format(Markup(" ").join(words)))
                continue
            start = 0
            for match in self._pattern.finditer(piece):
                if (term := match.group()) not in seen:
                    seen.add(term)
                    button = _BUTTON.format(self.ids[term], self.terms[term], term)
                    parts += [escape(piece[start : match.start()]), button]
                    start = match.end()
            parts.append(escape(piece[start:]))
        return Markup().join(parts)

    def of_table(self, layout: Layout, cells: Iterable[Any]) -> dict[str, str]:
        """Return the meanings of a table's headings, and of the terms in its title and note."""
        places = [{"quantity": getattr(cell, "quantity", ""), **cell.keys} for cell in cells]
        meanings: dict[str, str] = {}
        for key in (*layout.rows, *layout.columns):
            for name in dict.fromkeys([key, *(str(place[key]) for place in places)]):
                label = layout.label(name)
                known = self.terms.get(label) or (not name.isdigit() and self.terms.get(name))
                meanings |= {label: known} if known else self.found_in(label)
        return meanings | self.found_in(layout.title, layout.note)


def _is_symbol(term: str) -> bool:
    if len(term) == 1:
        return term.isalpha() and term not in "aAI"
    return term != term.lower() or not term.isascii()
