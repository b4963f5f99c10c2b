"""Finding a paper's symbols and abbreviations in sentences and headings, and explaining them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from markupsafe import Markup, escape

from lifetest.artifacts.tables.cells import Layout

MATCHES_NOTHING = "(?!)"  # a regular expression
_QUOTED_COMMAND = re.compile(r'["“](lifetest [^"”]+)["”]')
_BUTTON = Markup('<button type="button" class="term" popovertarget="{}" title="{}">{}</button>')


class Glossary:
    """The `terms` of a findings file.

    Parameters
    ----------
    key
        The paper's key, which keeps the HTML ids of different papers apart.
    terms
        The meaning of each term.
    headings
        The words in the headings of the paper's tables. An ordinary word among them, such as
        "level", has its special meaning only there, so it is not marked in a sentence.

    Examples
    --------
    >>> glossary = Glossary("p", {"U1": "A pivot.", "level": "A probability."}, {"level"})
    >>> list(glossary.found_in("U1 and U10 at any level"))
    ['U1']
    """

    def __init__(self, key: str, terms: Mapping[Any, str], headings: Collection[str]) -> None:
        self.terms = {str(term): meaning for term, meaning in terms.items()}
        self.ids = {term: f"term-{key}-{number}" for number, term in enumerate(self.terms)}
        self.sentence_terms = {
            term: meaning
            for term, meaning in self.terms.items()
            if _is_symbol(term) or (term not in headings and len(term) > 1 and not term.isdigit())
        }
        longest_first = sorted(self.sentence_terms, key=len, reverse=True)
        any_term = "|".join(map(re.escape, longest_first)) or MATCHES_NOTHING
        # A whole word only, and not under a combining accent such as an estimate's hat.
        self._pattern = re.compile(rf"(?<![\w'’-])(?:{any_term})(?![\w\u0300-\u036f-])")

    @property
    def with_synonyms_joined(self) -> dict[str, str]:
        """Each meaning once, under all its terms."""
        synonyms = defaultdict(list)
        for term, meaning in self.terms.items():
            synonyms[meaning].append(term)
        return {" or ".join(terms): meaning for meaning, terms in synonyms.items()}

    def found_in(self, *texts: str) -> dict[str, str]:
        """Return the meanings of the terms in some sentences."""
        return {term: self.terms[term] for text in texts for term in self._pattern.findall(text)}

    def explain(self, text: str, explained: set[str] | None = None) -> Markup:
        """Return a paragraph as HTML, in which each term's first use is a button for its meaning.

        The terms in `explained` get no button, and the others are added to it. A `lifetest`
        command in quotation marks is set as code.
        """
        if explained is None:
            explained = set()
        parts = []
        for position, piece in enumerate(_QUOTED_COMMAND.split(text)):
            if position % 2:  # re.split puts the matches at the odd positions
                parts.append(_as_code(piece))
            else:
                parts.append(self._with_buttons(piece, explained))
        return Markup().join(parts)

    def of_table(self, layout: Layout, cells: Iterable[Any]) -> dict[str, str]:
        """Return the meanings of a table's headings, and of the terms in its title and note."""
        cell_keys = [{"quantity": getattr(cell, "quantity", ""), **cell.keys} for cell in cells]
        meanings: dict[str, str] = {}
        for key in (*layout.rows, *layout.columns):
            values = [str(keys[key]) for keys in cell_keys]
            for name in dict.fromkeys([key, *values]):
                label = layout.label(name)
                meaning = self.terms.get(label)
                if not meaning and not name.isdigit():
                    meaning = self.terms.get(name)
                if meaning:
                    meanings[label] = meaning
                else:
                    meanings |= self.found_in(label)
        return meanings | self.found_in(layout.title, layout.note)

    def _with_buttons(self, text: str, explained: set[str]) -> Markup:
        parts, start = [], 0
        for match in self._pattern.finditer(text):
            term = match.group()
            if term not in explained:
                explained.add(term)
                parts.append(escape(text[start : match.start()]))
                parts.append(_BUTTON.format(self.ids[term], self.terms[term], term))
                start = match.end()
        parts.append(escape(text[start:]))
        return Markup().join(parts)


def _as_code(command: str) -> Markup:
    words = [Markup("<span>{}</span>").format(word) for word in command.split()]
    return Markup("<code>{}</code>").format(Markup(" ").join(words))


def _is_symbol(term: str) -> bool:
    """Return whether a term cannot be taken for an ordinary English word."""
    if len(term) == 1:
        return term.isalpha() and term not in "aAI"
    return term != term.lower() or not term.isascii()
