"""What a printed label says in the terms of the computed file: "F 5%" is test=F, level=5%."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from lifetest.audit.matching import names
from lifetest.audit.matching.computed import Ours
from lifetest.audit.matching.words import (
    Form,
    Words,
    folded,
    forms_of_text,
    forms_of_words,
    joined,
    measure_named,
    words_of,
)
from lifetest.files.numbers import DECIMAL_MARKS, canonical, plain_number

Setting = tuple[str, str]  # a key and its value
Reading = tuple[int, tuple[Setting, ...]]  # with how far-fetched it is

_MOST_WORDS = 24
_FILLERS = {
    *names.names_in("and with for of at the test method estimator model level scenario case")
}
# What may stand beside a label without changing what it names, the most harmless first.
_TRIMMINGS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"^\*\*(?=.+\*\*$)|</?(b|i|em|strong)>|&nbsp;",
        r"\^\S*$|[*∗†‡§¶\u02b0-\u02e3\u1d2c-\u1dbf¹²³]+$|^(panel\s+\w+\s*[.:)]|\(?[a-h]\))\s*",
        r"[(\[]\s*(mc\s?se|se|s\.e\.|sd|monte carlo [\w .]+|standard errors?)\s*[)\]]|±.*$",
        r"[(\[]?\s*(in )?(?<!\d)(?<!\d )(%|per ?cent)\s*[)\]]?",
        r"[(\[]?\s*[×x*·]\s*10[\^{}\d⁻⁰¹²³⁴-⁹−,-]*\s*[)\]]?|^10[\^{}\d⁻⁰¹²³⁴-⁹−,-]*\s*[×x*·]",
    )
]
_ASIDE = re.compile(r"\s+\([^()]*\)$|:\s.*")
_SQUARE = re.compile(r"(.+?) ?(?:²|\^2)")
_SAME_NAMES = (names.QUANTITY, ("n", "samplesize"))


class Vocabulary:
    """The keys of the computed file and their values, under all their spellings.

    Parameters
    ----------
    same
        Printed labels, with the computed file's words for them.
    """

    def __init__(self, ours: Ours, same: Mapping[str, str]) -> None:
        self.ours = ours
        self._same = {folded(printed) or printed: computed for printed, computed in same.items()}
        self._free = [key for key in ours.keys if key not in ours.asides]
        self._index: dict[str, dict[Form, set[str]]] = {}
        self.spelling: dict[Setting, str] = {}
        for key in ours.keys:
            self._index[key] = defaultdict(set)
            for text in dict.fromkeys(record[key] for record in ours.records):
                self.spelling.setdefault((key, canonical(text)), text)
                for form in (*forms_of_text(text), *forms_of_words(_after_name(key, text))):
                    self._index[key][form].add(canonical(text))
                if measure_named(text) == "pvalue":  # a bare p is as often a parameter
                    self._index[key]["case", "p"].add(text)
        self._fragments = {
            form
            for key, value in self.spelling
            if key in (ours.measure, "column")
            for form in _fragments(words_of(value))
        }
        self.readings = functools.cache(self._readings)
        self._segments = functools.cache(self._split)

    def key_named(self, heading: str, among: Iterable[str] | None = None) -> str | None:
        """Return the key that a heading names."""
        keys, heading = list(self._free if among is None else among), self._renamed(heading)
        if heading in keys:
            return heading
        for text in (heading, *_trimmed(heading)):
            alike = next((group for group in _SAME_NAMES if folded(text) in group), ())
            for wanted in ([folded(text)], alike):
                if len(found := [key for key in keys if folded(key) in wanted]) == 1 and any(
                    wanted
                ):
                    return found[0]
        is_measure = folded(heading) in names.QUANTITY and self.ours.measure in keys
        return self.ours.measure if is_measure else None

    def values_in_column(self, key: str, texts: Iterable[str]) -> dict[str, str | None]:
        """Return the key's value for each text of a column, or None where it has no such value."""
        distinct = set(texts)

        def under(mark: str | None) -> dict[str, str | None]:
            respelled = {text: (mark and plain_number(text, mark)) or text for text in distinct}
            return {text: self.value(key, plain) for text, plain in respelled.items()}

        # 1.000 is a thousand only if that lets more of the column's keys meet.
        return max(
            map(under, (None, *DECIMAL_MARKS)), key=lambda found: len({*found.values()} - {None})
        )

    def value(self, key: str, text: str) -> str | None:
        """Return the value of this key that a label names."""
        if (found := self._look_up(key, forms_of_text(self._renamed(text)))) is not None:
            return found
        alone = (settings for _, settings in self.readings(text) if len(settings) == 1)
        return next((value for ((own, value),) in alone if own == key), None)

    def together(self, texts: Sequence[str]) -> list[Setting]:
        """Return what several labels name as one, as ML and Bias name bias_ML."""
        for form in (texts, [[text, *_trimmed(text)][-1] for text in texts]):
            words = words_of(" ".join(map(self._renamed, form)))
            if found := self._in_any_key(list(forms_of_words(words))):
                return found
        return []

    def keys_in(self, text: str) -> set[str]:
        """Return the keys that a label gives a value to, on its likeliest reading."""
        return {key for _, settings in self.readings(text)[:1] for key, _ in settings}

    def speaks(self, text: str) -> bool:
        """Tell whether a label names any computed value, or a part of one."""
        if any(settings for _, settings in self.readings(text)):
            return True
        texts = (self._renamed(text), *_trimmed(text))
        return any(form in self._fragments for t in texts for form in forms_of_words(words_of(t)))

    def _renamed(self, text: str) -> str:
        return self._same.get(folded(text) or text, text)

    def _look_up(self, key: str, forms: Iterable[Form]) -> str | None:
        found = (self._index[key].get(form, ()) for form in forms)
        return next((next(iter(values)) for values in found if len(values) == 1), None)

    def _in_any_key(self, forms: Sequence[Form]) -> list[Setting]:
        found = ((key, self._look_up(key, forms)) for key in self._free)
        return [(key, value) for key, value in found if value is not None]

    def _readings(self, label: str) -> list[Reading]:
        if not (label := self._renamed(label)):
            return []
        texts = [label.replace("\u0302", " hat "), label, *map(self._renamed, _trimmed(label))]
        if not measure_named(plain := _ASIDE.sub("", texts[-1])):  # "Bias (relative)" is no bias
            texts.append(plain)
        for text in dict.fromkeys(texts):
            if whole := self._in_any_key(list(forms_of_text(text))):
                return self._with_level(text) or [(0, (setting,)) for setting in whole]
            for spelled in (re.sub(r"(?<=\d),(?=\d)", ".", text), text.replace(",", ", ")):
                words = words_of(spelled)
                if 0 < len(words) <= _MOST_WORDS and (found := self._segments(words)):
                    return found
        return []

    def _with_level(self, text: str) -> list[Reading]:
        # "95% coverage" is a usual name of the measure, and also tells the level if that is a key.
        if "95" not in text or not measure_named(text):
            return []
        return [reading for reading in self._segments(words_of(text)) if len(reading[1]) > 1]

    def _split(self, words: Words) -> list[Reading]:
        if not words:
            return [(0, ())]
        found: dict[tuple[Setting, ...], int] = {}
        for cost, settings, end in self._openings(words):
            for further, rest in self._segments(words[end:]):
                both = (*settings, *rest)
                if len(dict(both)) == len(both):
                    found[both] = min(cost + further, found.get(both, cost + further))
        return sorted((cost, settings) for settings, cost in found.items())[:12]

    def _openings(self, words: Words) -> Iterator[tuple[int, tuple[Setting, ...], int]]:
        # Each way to read the first few words, with its cost and the number of words that it takes.
        if words[0] in _FILLERS:
            yield 1, (), 1
        for end in range(1, len(words) + 1):
            other = self._same.get(joined(words[:end]))
            forms = forms_of_words(words[:end]) if other is None else forms_of_text(other)
            for setting in self._in_any_key(list(forms)):
                yield 2, (setting,), end
            equals = words[end : end + 1] == ("=",) and end + 1 < len(words)
            if key := self.key_named(" ".join(words[:end])):
                yield from self._after_key(key, words, end + equals, equals)
            elif equals and end <= 2 and not self.key_named(words[end - 1]):
                yield 3, (), end + 1  # the computed file may call this key otherwise
                yield 6, (), end + 2  # or it may only describe the row

    def _after_key(
        self, key: str, words: Words, start: int, equals: bool
    ) -> Iterator[tuple[int, tuple[Setting, ...], int]]:
        ends = range(start + 1, len(words) + 1)
        values = {end: self._look_up(key, forms_of_words(words[start:end])) for end in ends}
        known = {end: value for end, value in values.items() if value is not None}
        for end, value in known.items():
            yield 0, ((key, value),), end
        if equals and not known:  # n = 15 stands even if only n = 30 was computed
            end = start + 1 + (words[start + 1 : start + 2] == ("%",))
            yield 0, ((key, joined(words[start:end]).replace("#", "")),), end
        elif not equals and (len(key) > 1 or start == len(words)):  # n MSE is no MSE
            yield 1, (), start


def _after_name(key: str, text: str) -> Words:
    # The value "n=10" or "Scenario 1" may be printed bare, beneath the key's name.
    name, words = words_of(key), words_of(text)
    return tuple(word for word in words[len(name) :] if word != "=") * (words[: len(name)] == name)


def _trimmed(text: str) -> Iterator[str]:
    if (square := _SQUARE.fullmatch(text)) and (len(square[1]) == 1 or measure_named(square[1])):
        return  # the 2 of Bias² is no footnote
    for pattern in _TRIMMINGS:
        if (shorter := pattern.sub(" ", text).strip()) != text and shorter:
            yield (text := shorter)


def _fragments(words: Words) -> Iterator[Form]:
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            yield from forms_of_words(words[start:end])
