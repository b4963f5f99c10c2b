"""The printed cells of any paper, from two files that others wrote."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from lifetest.artifacts.tables.cells import STATED, Layout
from lifetest.audit.cells import NOT_KEYS, PrintedCell, join
from lifetest.audit.findings import Scope, read_findings, scopes_of
from lifetest.audit.matching import implied_labels, match_notes, number_checks
from lifetest.audit.matching.computed_errors import (
    ERROR_UNKNOWN,
    fill_in_errors,
    refuse_unknown_error,
)
from lifetest.audit.matching.computed_table import ComputedTable, read_computed_table
from lifetest.audit.matching.labelled_cells import LabelledTable, WideTableLayout
from lifetest.audit.matching.long_table import find_long_header, read_long_table
from lifetest.audit.matching.matcher import CellPair, Matcher, refuse_mismatches
from lifetest.audit.matching.options import MatchOptions
from lifetest.audit.matching.printed_errors import with_printed_errors
from lifetest.audit.matching.scales import CellWithContext, agrees, in_notation, infer_notations
from lifetest.audit.matching.spelling import fold_label, measure_named
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.audit.matching.wide_table import wide_table_candidates
from lifetest.audit.placeholders import without_figures
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.grids import TextGrid
from lifetest.files.numbers import canonical
from lifetest.files.records import Record
from lifetest.files.tables import read_grid


@dataclass(frozen=True)
class Matched:
    """A published table whose cells have found their computed values.

    Attributes
    ----------
    left_out, notes
        A sentence on what gets no verdict, if anything; and one on each thing that was worked out.
    page, places
        For a wide table, its layout, and the row and column of each cell in it.
    """

    cells: list[PrintedCell]
    left_out: list[str]
    notes: list[str]
    caption: str = ""
    page: WideTableLayout | None = None
    places: Sequence[tuple[int, int]] = ()

    @property
    def layout(self) -> Layout | None:
        """For a wide table, which keys run down and which across."""
        if not self.page:
            return None
        keys = [{**cell.keys, "quantity": cell.quantity} for cell in self.cells]
        rows = [row for row, _ in self.places]
        down = [
            name
            for name in keys[0]
            if len({(row, own[name]) for row, own in zip(rows, keys, strict=True)}) == len({*rows})
        ]
        return Layout(down, [name for name in keys[0] if name not in down], self.caption)


def match_files(
    artifact: str,
    published: Path,
    computed: Path,
    options: MatchOptions | None = None,
    terms: Sequence[Any] = (),
) -> Matched:
    """Read a published table in any format and layout, and pair its cells with computed values.

    Parameters
    ----------
    artifact
        The table's name in the findings and the results.
    published, computed
        CSV, TSV, XLSX, Markdown or LaTeX files, each long or wide.
    terms
        The replications behind each row of a long computed file, where a run has kept them.

    Raises
    ------
    InputError
        Wherever the files could be read in two ways that give different verdicts.
    """
    options = options or MatchOptions()
    theirs = read_grid(published, as_displayed=True, table=options.table, encoding=options.encoding)
    sheet = read_grid(
        computed, table=options.computed_table, flag="--computed-table", encoding=options.encoding
    )
    ours = read_computed_table(sheet, _statistics_in(theirs) if options.errors == "none" else ())
    is_told = options.printed_errors or "se" in map(measure_named, options.same)
    guessed = {} if is_told else implied_labels.infer_meaning_of_se(theirs, ours)
    vocabulary = Vocabulary(ours, {**guessed, **options.same})
    prints, pairs, left_out = _pairs(theirs, vocabulary, options)
    pairs, captioned = _with_caption(theirs.source, prints.caption, pairs, vocabulary)
    refuse_mismatches(pairs, vocabulary, theirs.source)
    number_checks.normalise_computed_numbers(ours, options.computed_decimal)
    number_checks.refuse_non_numeric_computed(pairs)
    notes = [*theirs.notes, *sheet.notes, *captioned]
    notes += [f"Read {quote(text)} as {quote(name)}." for text, name in guessed.items()]
    notes += match_notes.notes_on_labels(theirs.source, pairs, vocabulary)
    notes += fill_in_errors(ours, pairs, options)

    records, rows = _under_shared_keys(pairs, prints.headings, ours)
    kept = dict(zip(map(id, ours.records), terms, strict=False))
    cells = join(artifact, records, rows, [kept.get(id(r)) for pair in pairs for r in pair.rows])
    mark = number_checks.printed_decimal_mark(theirs, records, cells, options.decimal)
    subjects = [
        CellWithContext(cell, cell.quantity or ours.quantity(pair.stated[0]), _words_around(pair))
        for cell, pair in zip(cells, pairs, strict=True)
    ]
    notations, units = infer_notations(subjects, mark, prints.context, options)
    cells = list(map(in_notation, cells, notations))
    cells, errors = with_printed_errors(cells, pairs, notations, prints.context, options)
    notes += [*units, *errors, *number_checks.check_unreadable_values(cells)]
    notes += match_notes.notes_on_assumed_errors(cells, pairs) if options.errors != "none" else []
    _refuse_unknown_errors(cells, pairs, ours)
    implied_labels.refuse_doubtful_quantities(cells, pairs, ours, options.same, guessed)
    notes += match_notes.notes_on_unprinted(pairs, vocabulary)
    places = [pair.cell.position for pair in pairs if pair.cell.position]
    return Matched(cells, left_out, notes, prints.caption, prints.page, places)


def findings_on(artifact: str, path: Path) -> tuple[dict[str, Any], list[Scope]]:
    """Return what a findings file says of one artifact, and the scopes in it."""
    document = read_findings(path)
    scopes = scopes_of(document, path)
    own = [scope for scope in scopes if scope.artifact == artifact]
    elsewhere = {scope.finding for scope in scopes} - {scope.finding for scope in own}
    kept = [finding for finding in document["findings"] if finding["id"] not in elsewhere]
    return without_figures(document | {"findings": kept}), own


def _statistics_in(sheet: TextGrid) -> set[str]:
    # A table of estimates from data may print their errors and p-values, which then are cells.
    if find_long_header(sheet) is not None:
        return set()
    headings = (text for line in sheet.lines[:5] for text in line.cells)
    return {name for name in map(measure_named, headings) if name in ("se", "pvalue")}


def _pairs(
    sheet: TextGrid, vocabulary: Vocabulary, options: MatchOptions
) -> tuple[LabelledTable, list[CellPair], list[str]]:
    where, skipped = _shared_settings(options.where, vocabulary), {*map(fold_label, options.skip)}
    header = find_long_header(sheet)
    readings = (
        wide_table_candidates(sheet, vocabulary, skipped)
        if header is None
        else [read_long_table(sheet, header, vocabulary)]
    )
    tried, refusals = [], []
    for prints in readings:
        if isinstance(prints, InputError):
            refusals.append(prints)
            continue
        kept = [c for c in prints.cells if not skipped & {fold_label(own.text) for own in c.labels}]
        found = list(map(Matcher(kept, vocabulary, where).pair, kept))
        pairs = [
            p for p in found if not number_checks.is_absent(p.cell.record["printed"], p.stated)
        ]
        absent, dropped = len(kept) - len(pairs), len(prints.cells) - len(kept)
        left_out = match_notes.notes_on_unaudited(prints, pairs, absent, dropped)
        matched = len({id(pair.stated[0]) for pair in pairs if len(pair.stated) == 1})
        tried.append((matched, (prints, pairs, left_out)))
        if pairs and matched == len(pairs):
            break
    matched, best = max(tried, key=lambda reading: reading[0], default=(0, None))
    if best is None or (refusals and not matched):
        raise refusals[-1]
    if not best[1]:
        raise InputError(f"{sheet.source}: no cell has a value to audit")
    return best


def _with_caption(
    source: str, caption: str, pairs: list[CellPair], vocabulary: Vocabulary
) -> tuple[list[CellPair], list[str]]:
    named = {key for pair in pairs for key in pair.settings}
    settings = implied_labels.settings_in_caption(source, caption, named, vocabulary)
    narrowed = [
        replace(
            pair,
            settings={**pair.settings, **settings},
            rows=[r for r in pair.rows if all(canonical(r[k]) == v for k, v in settings.items())],
        )
        for pair in pairs
    ]
    said = ", ".join(f"{key} = {vocabulary.spelling[key, own]}" for key, own in settings.items())
    return narrowed, [f"From the caption, {said} holds for the whole table."] * bool(said)


def _shared_settings(told: Mapping[str, str], vocabulary: Vocabulary) -> dict[str, str]:
    settings, ours = {}, vocabulary.computed
    for name, text in told.items():
        if not (key := vocabulary.key_named(name, ours.keys)):
            raise InputError(f"--where: {quote(name)} is none of the keys {quote_all(ours.keys)}")
        if (value := vocabulary.value(key, text)) is None:
            known = [*dict.fromkeys(record[key] for record in ours.records)]
            raise InputError(f"--where: {key} is never {quote(text)}, only {quote_all(known)}")
        settings[key] = value
    return settings


def _under_shared_keys(
    pairs: Sequence[CellPair], headings: Mapping[str, str], ours: ComputedTable
) -> tuple[list[Record], list[Record]]:
    # Both files' rows as the workflow would have written them. A long file keeps its own order of
    # keys, and its own digits for them.
    keys = [key for key in (*headings, *ours.keys) if any(key in p.settings for p in pairs)]
    renamed = {key: key for key in keys}
    if ours.measure and headings.get(ours.measure) != ours.measure and "quantity" not in ours.keys:
        renamed[ours.measure] = "quantity"
    elif ours.measure == "quantity":
        renamed["quantity"] = "quantity"
    published, computed = [], []
    for pair in pairs:
        labels, stated = pair.cell.labels, pair.stated[0]
        own = {o.key: o.text for o in labels if o.key and canonical(o.text) == o.value}
        named = {name: own.get(key, stated[key]) for key, name in renamed.items()}
        quantity = next((o.text for o in labels if o.group == "column 'quantity'"), "")
        published.append(_record({"quantity": quantity} | named, pair.cell.record))
        computed += [_record(named, row) for row in pair.rows]
    return published, computed


def _record(keys: Mapping[str, str], row: Record) -> Record:
    record = Record({**keys, **{name: text for name, text in row.items() if name in NOT_KEYS}})
    record.place = row.place
    return record


def _words_around(pair: CellPair) -> str:
    return " ".join(label.text for label in pair.cell.labels)


def _refuse_unknown_errors(
    cells: Sequence[PrintedCell], pairs: Sequence[CellPair], ours: ComputedTable
) -> None:
    for cell, pair in zip(cells, pairs, strict=True):
        row, stated = pair.stated[0], cell.computed[STATED]
        is_open = ERROR_UNKNOWN in row and cell.number and not stated.se_paper
        if is_open and not agrees(cell):
            refuse_unknown_error(row, cell.place, ours.quantity(row), ours.sheet.source)
