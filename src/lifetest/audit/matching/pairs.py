"""Finding the computed rows that each printed cell's labels name."""

import functools
import itertools
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.matching.columns import offer
from lifetest.audit.matching.prints import Label, Print
from lifetest.audit.matching.vocabulary import Setting, Vocabulary
from lifetest.audit.matching.words import measure_named
from lifetest.errors import InputError
from lifetest.files.cells import quote_all, text_of
from lifetest.files.notation import is_printed_number
from lifetest.files.numbers import canonical
from lifetest.files.records import Record

_MOST_NAMED = 8
_MOST_FREE_LABELS = 8
_NAMES, _DESCRIBES = 100, 10  # how much it counts that a label finds its key


@dataclass(frozen=True)
class Pair:
    """A printed cell, what its labels say, and the computed rows of all variants that fit.

    `unused` are its labels that name nothing computed.
    """

    cell: Print
    settings: Mapping[str, str]
    rows: Sequence[Record]
    unused: Sequence[Label]

    @functools.cached_property
    def stated(self) -> list[Record]:
        """The rows that are computed as the paper states."""
        return [row for row in self.rows if (row.get("variant") or STATED) == STATED]


@dataclass(frozen=True)
class _Choice:
    score: int = 0
    settings: tuple[Setting, ...] = ()
    unused: tuple[Label, ...] = ()


class Matcher:
    """Looks up printed cells; `where` holds the settings that the whole table shares."""

    def __init__(
        self, cells: Sequence[Print], vocabulary: Vocabulary, where: Mapping[str, str]
    ) -> None:
        self.vocabulary, self.where = vocabulary, where
        self._indexes: dict[tuple[str, ...], dict[tuple[str, ...], list[Record]]] = {}
        texts = defaultdict(set)
        for label in {label for cell in cells for label in cell.labels if not label.key}:
            texts[label.group].add(label.text)
        self._usual = {group: self._usual_keys(own - {""}) for group, own in texts.items()}
        self._best = functools.cache(self._best_choices)

    def pair(self, cell: Print) -> Pair:
        """Return the cell with the rows that fit: none, one for each variant, or too many."""
        named = {
            (label.key, canonical(label.text) if label.value is None else label.value)
            for label in cell.labels
            if label.key
        }
        if len(fixed := dict(named)) < len(named):
            return Pair(cell, fixed, [], [])
        free = tuple(label for label in cell.labels if not label.key and label.text)
        pairs = []
        for choice in self._best(free, frozenset(fixed)):
            settings = {**self.where, **fixed, **dict(choice.settings)}
            is_lost = any(self._is_lost(label, settings) for label in choice.unused)
            pairs.append(
                Pair(cell, settings, [] if is_lost else self._rows(settings), choice.unused)
            )
        found = [pair for pair in pairs if pair.rows] or pairs
        rows = {id(row): row for pair in found for row in pair.rows}
        return Pair(cell, found[0].settings, list(rows.values()), found[0].unused)

    def _usual_keys(self, texts: Collection[str]) -> set[str]:
        # The keys that most labels of a column, or of a line of the header, are values of.
        counts = Counter(
            key
            for text in texts
            for key in {key for _, own in self.vocabulary.readings(text) for key, _ in own}
        )
        most = max(counts.values(), default=0)
        return {key for key, count in counts.items() if count == most and 2 * count >= len(texts)}

    def _is_lost(self, label: Label, settings: Mapping[str, str]) -> bool:
        # A stray label must not borrow the value of its neighbour, nor RMSE that of the only MSE.
        keys, measure = self._usual[label.group], self.vocabulary.ours.measure
        if measure and measure_named(label.text) not in (None, "estimate"):
            keys = keys | {measure}
        return bool(keys) and not keys & settings.keys()

    def _rows(self, settings: Mapping[str, str]) -> list[Record]:
        keys = tuple(sorted(settings))
        if keys not in self._indexes:
            self._indexes[keys] = defaultdict(list)
            for record in self.vocabulary.ours.records:
                self._indexes[keys][tuple(canonical(record[key]) for key in keys)].append(record)
        return self._indexes[keys].get(tuple(settings[key] for key in keys), [])

    def _best_choices(self, labels: tuple[Label, ...], taken: frozenset[str]) -> list[_Choice]:
        speaking = [label for label in labels if self.vocabulary.speaks(label.text)]
        speaking = sorted(speaking, key=_weight, reverse=True)[:_MOST_FREE_LABELS]
        silent = tuple(label for label in labels if label not in speaking)
        choices = list(self._choices(tuple(speaking), taken))
        best = max(choice.score for choice in choices)
        return [_Choice(best, c.settings, c.unused + silent) for c in choices if c.score == best]

    def _choices(self, labels: tuple[Label, ...], taken: frozenset[str]) -> Iterator[_Choice]:
        if not labels:
            yield _Choice()
            return
        for score, settings, used in self._options(labels[0], labels[1:]):
            if not taken & (keys := dict(settings).keys()):
                rest = tuple(label for label in labels[1:] if label not in used)
                unused = labels[:1] * (not settings)
                for more in self._choices(rest, frozenset(taken | keys)):
                    yield _Choice(
                        score + more.score, settings + more.settings, unused + more.unused
                    )

    def _options(
        self, label: Label, others: Sequence[Label]
    ) -> Iterator[tuple[int, tuple[Setting, ...], Sequence[Label]]]:
        yield 0, (), ()
        usual, is_number = self._usual[label.group], is_printed_number(label.text)
        for cost, settings in self.vocabulary.readings(label.text):
            fits = not is_number or dict(settings).keys() <= usual or not (usual or label.in_row)
            if settings and fits:
                yield _weight(label) - min(cost, _DESCRIBES - 1), settings, ()
        for size in (1, 2):
            for more in itertools.combinations(others, size):
                orders = itertools.permutations(own.text for own in (label, *more))
                for setting in {s for texts in orders for s in self.vocabulary.together(texts)}:
                    yield sum(map(_weight, (label, *more))) - 1, (setting,), more


def _weight(label: Label) -> int:
    return _DESCRIBES if label.in_row and is_printed_number(label.text) else _NAMES


def refuse_mismatches(pairs: Sequence[Pair], vocabulary: Vocabulary, source: str) -> None:
    """Refuse unless each printed cell has one computed value, which no other cell has."""
    ours = vocabulary.ours
    if lost := [pair for pair in pairs if not pair.stated]:
        problem = f"no {STATED!r} value was computed for {len(lost)} of the published cells:"
        strays = dict.fromkeys(text for pair in lost for text in _strays(pair))
        cause = f"Labels that name nothing computed: {quote_all([*strays])}. " * bool(strays)
        raise InputError(f"{itemised(problem, map(_placed, lost))}\n{cause}{offer(vocabulary)}")
    if open_pair := next((pair for pair in pairs if len(pair.stated) > 1), None):
        one, other = open_pair.stated[:2]
        keys = [key for key in ours.keys if len({row[key] for row in open_pair.stated}) > 1]
        keys = [key for key in keys if key not in ours.asides] or keys
        if not keys:
            place = f"{other.place} (first at {one.place})"
            raise InputError(f"keys are repeated in {place}, for {_placed(open_pair)}")
        unused = quote_all(_strays(open_pair)) or "none"
        raise InputError(
            f"{_placed(open_pair)} fits {len(open_pair.stated)} computed rows, which differ in "
            f"{quote_all(keys)}. {source} does not say which; "
            "if it holds for the whole table, pass "
            f"--where '{keys[0]}={text_of(one[keys[0]])}' or the like. Labels that name nothing "
            f"computed: {unused}. {offer(vocabulary)}"
        )
    firsts: dict[int, Pair] = {}
    repeats = [
        (pair, first)
        for pair in pairs
        if (first := firsts.setdefault(id(pair.stated[0]), pair)) is not pair
    ]
    if repeats:
        groups = dict.fromkeys(label.group for pair in repeats[0] for label in pair.unused)
        cause = f" (only {source} has {' and '.join(groups)})" if groups else ""
        lines = (f"{_placed(pair)} (first at {first.cell.record.place})" for pair, first in repeats)
        raise InputError(
            itemised(f"keys are repeated in {len(repeats)} of the rows{cause}:", lines)
        )


def itemised(heading: str, items: Iterable[str]) -> str:
    """Return a heading with the first few items beneath it."""
    lines = list(items)
    rest = [f"and {len(lines) - _MOST_NAMED} more"] * (len(lines) > _MOST_NAMED)
    return "\n  ".join([heading, *map(text_of, lines[:_MOST_NAMED]), *rest])


def _strays(pair: Pair) -> list[str]:
    unknown = (label for label in pair.cell.labels if label.key and label.value is None)
    return [label.text for label in (*unknown, *pair.unused)]


def _placed(pair: Pair) -> str:
    labels = (f"{own.key}={own.text}" if own.key else own.text for own in pair.cell.labels)
    return f"{pair.cell.record.place}: {';'.join(filter(None, labels)) or 'a cell without labels'}"
