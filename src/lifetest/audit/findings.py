"""Reading a findings file: which cells each finding covers, and how it explains them.

A *finding* is a written account of a difference between a paper and our computation. Each item
under its `cells` is a *scope*. docs/audit.md describes the file.
"""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lifetest.audit.cells import PrintedCell
from lifetest.errors import InputError, suggestion
from lifetest.files.documents import check_document, read_document
from lifetest.files.numbers import canonical

SCHEMA = Path(__file__).with_name("findings.schema.yaml")
KeyFilter = Mapping[str, frozenset[str]]  # the values that each of some keys may have


@dataclass(frozen=True)
class Misprint:
    """A misprint, under the names that the findings file uses.

    Attributes
    ----------
    printed, reading
        The text as it is printed, and as it was meant.
    slip
        The kind of typing error that turns one into the other. Only a few kinds are allowed, so
        that a finding cannot choose whatever reading agrees.
    """

    printed: str
    reading: str
    slip: str


@dataclass(frozen=True)
class Scope:
    """Some cells of one table, and what a finding says of them.

    Attributes
    ----------
    finding
        The id of the finding.
    place
        Where the scope stands in the findings file, for messages.
    artifact
        The name of the table.
    where, excluded
        A cell is covered if it passes one of the first filters, and none of the second.
    variant, misprint, diagnosis
        At most one is set: another computation that the cells may agree with; the correction of
        one cell; or that the finding says why the cells differ.
    constant_from_print
        Whether the variant has a constant that was chosen to fit the printed values.
    name
        What a reader would call these cells, such as "the rows with a gap".
    repair
        The computation that mends a fault of our copy of the paper; the grade is judged by it.
    faults_our_copy, is_caution
        Whether the finding faults our copy; and whether it faults the table's data or method.
    """

    finding: str
    place: str
    artifact: str
    where: Sequence[KeyFilter]
    excluded: Sequence[KeyFilter]
    variant: str | None
    misprint: Misprint | None
    diagnosis: bool
    constant_from_print: bool = False
    name: str = ""
    repair: str | None = None
    faults_our_copy: bool = False
    is_caution: bool = False

    def select(self, cells: Sequence[PrintedCell]) -> list[int]:
        """Return the positions of the covered cells; a scope that covers none is an error."""
        candidates = {
            position: {**cell.keys, "quantity": cell.quantity}
            for position, cell in enumerate(cells)
            if cell.artifact == self.artifact
        }
        if candidates:
            self._check_key_names(next(iter(candidates.values())))
        positions = [
            position
            for position, keys in candidates.items()
            if _passes_any(self.where, keys) and not _passes_any(self.excluded, keys)
        ]
        if not positions:
            raise InputError(f"{self.place}: matches no cell of {self.artifact}")
        if self.misprint and len(positions) > 1:
            raise InputError(f"{self.place}: a misprint must pin one cell, not {len(positions)}")
        return positions

    def _check_key_names(self, keys: Mapping[str, str]) -> None:
        for name in itertools.chain(*self.where, *self.excluded):
            if name not in keys:
                hint = suggestion(name, keys)
                raise InputError(f"{self.place}: {self.artifact} has no column {name!r}; {hint}")


def read_findings(path: Path) -> dict[str, Any]:
    """Return a findings file's content, checked against the schema."""
    document = read_document(path)
    check_document(document, SCHEMA, path)
    ids = [finding["id"] for finding in document["findings"]]
    for name in ids:
        if ids.count(name) > 1:
            raise InputError(f"{path}: the id {name!r} appears twice")
    return document


def scopes_of(document: Mapping[str, Any], source: object) -> list[Scope]:
    """Return the scopes of all findings, in the file's order; `source` is named in messages."""
    scopes = []
    for finding in document["findings"]:
        finding_scopes = []
        for number, item in enumerate(finding.get("cells", ()), start=1):
            place = f"{source}: {finding['id']}, cells item {number}"
            for artifact in _as_list(item["artifact"]):
                finding_scopes.append(_scope(finding, place, str(artifact), item))
        _check_misprints(finding_scopes)
        scopes += finding_scopes
    return scopes


def swap_partner(scope: Scope, scopes: Sequence[Scope]) -> Scope | None:
    """Return the scope of the cell that this one is said to have changed places with, if any."""
    if not scope.misprint:
        return None
    reverse = Misprint(scope.misprint.reading, scope.misprint.printed, "swapped_cells")
    for other in scopes:
        is_sibling = other.finding == scope.finding and other.artifact == scope.artifact
        if other is not scope and is_sibling and other.misprint == reverse:
            return other
    return None


def _scope(finding: Mapping[str, Any], place: str, artifact: str, item: Mapping[str, Any]) -> Scope:
    if len(item.keys() & {"variant", "misprint", "diagnosis"}) > 1:
        raise InputError(f"{place}: give only one of variant, misprint and diagnosis")
    faults_our_copy = finding.get("kind") == "extraction"
    return Scope(
        finding=finding["id"],
        place=place,
        artifact=artifact,
        where=[_key_filter(keys) for keys in _as_list(item.get("where", {}))],
        excluded=[_key_filter(keys) for keys in _as_list(item.get("except", []))],
        variant=item.get("variant"),
        misprint=Misprint(**item["misprint"]) if "misprint" in item else None,
        diagnosis=item.get("diagnosis", False),
        constant_from_print=item.get("constant_from_print", False),
        name=item.get("name", ""),
        repair=item.get("repair", item.get("variant") if faults_our_copy else None),
        faults_our_copy=faults_our_copy,
        is_caution="caution" in finding or finding.get("kind") == "method-unsound",
    )


def _check_misprints(scopes: Sequence[Scope]) -> None:
    for scope in scopes:
        misprint = scope.misprint
        if not misprint:
            continue
        if misprint.slip == "lost_digit":
            is_possible = _lacks_one_digit(misprint.printed, misprint.reading)
        elif misprint.slip == "sign":
            is_possible = _differs_in_sign(misprint.printed, misprint.reading)
        elif misprint.slip == "swapped_digits":
            is_possible = _has_transposed_digits(misprint.printed, misprint.reading)
        else:
            is_possible = swap_partner(scope, scopes) is not None
        if not is_possible:
            raise InputError(
                f"{scope.place}: the slip {misprint.slip} does not turn {misprint.printed!r} into "
                f"{misprint.reading!r} (swapped cells must both be listed, in one artifact)"
            )


def _lacks_one_digit(printed: str, intended: str) -> bool:
    return any(
        character.isdigit() and intended[:position] + intended[position + 1 :] == printed
        for position, character in enumerate(intended)
    )


def _differs_in_sign(printed: str, intended: str) -> bool:
    return intended == f"-{printed}" or printed == f"-{intended}"


def _has_transposed_digits(printed: str, intended: str) -> bool:
    if printed == intended:
        return False
    digits = [position for position, character in enumerate(printed) if character.isdigit()]
    for left, right in itertools.pairwise(digits):
        characters = list(printed)
        characters[left], characters[right] = characters[right], characters[left]
        if "".join(characters) == intended:
            return True
    return False


def _key_filter(keys: Mapping[str, Any]) -> KeyFilter:
    return {name: frozenset(map(canonical, _as_list(values))) for name, values in keys.items()}


def _passes_any(filters: Sequence[KeyFilter], keys: Mapping[str, str]) -> bool:
    for key_filter in filters:
        if all(canonical(keys[name]) in values for name, values in key_filter.items()):
            return True
    return False


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
