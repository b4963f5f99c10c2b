"""Findings: which cells each covers, and what it offers for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lifetest.audit.cells import PrintedCell
from lifetest.audit.slips import WITHIN_A_CELL
from lifetest.errors import InputError, suggestion
from lifetest.files.documents import check_document, read_document
from lifetest.files.numbers import canonical

SCHEMA = Path(__file__).with_name("findings.schema.yaml")
Match = Mapping[str, frozenset[str]]


@dataclass(frozen=True)
class Misprint:
    """A printed string, and what it would read without one named slip."""

    printed: str
    reading: str
    slip: str


@dataclass(frozen=True)
class Scope:
    """Cells of one artifact that a finding covers."""

    finding: str
    place: str
    artifact: str
    where: Sequence[Match]
    excluded: Sequence[Match]
    variant: str | None
    misprint: Misprint | None
    diagnosis: bool
    constant_from_print: bool = False

    def select(self, cells: Sequence[PrintedCell]) -> list[int]:
        """Return the positions of the covered cells; a scope that covers none is an error."""
        candidates = {
            position: {**cell.keys, "quantity": cell.quantity}
            for position, cell in enumerate(cells)
            if cell.artifact == self.artifact
        }
        known = next(iter(candidates.values()), None)
        for name in (name for match in (*self.where, *self.excluded) for name in match):
            if known and name not in known:
                hint = suggestion(name, known)
                raise InputError(f"{self.place}: {self.artifact} has no column {name!r}; {hint}")
        selected = [
            position
            for position, keys in candidates.items()
            if _any_matches(self.where, keys) and not _any_matches(self.excluded, keys)
        ]
        if not selected:
            raise InputError(f"{self.place}: matches no cell of {self.artifact}")
        if self.misprint and len(selected) > 1:
            raise InputError(f"{self.place}: a misprint must pin one cell, not {len(selected)}")
        return selected


def read_findings(path: Path) -> dict[str, Any]:
    """Return a findings file's content, checked against the schema."""
    document = read_document(path)
    check_document(document, SCHEMA, path)
    ids = [finding["id"] for finding in document["findings"]]
    if repeated := [name for name in ids if ids.count(name) > 1]:
        raise InputError(f"{path}: the id {repeated[0]!r} appears twice")
    return document


def scopes_of(document: Mapping[str, Any], source: object) -> list[Scope]:
    """Return the scopes of all findings, in the file's order."""
    scopes = []
    for finding in document["findings"]:
        own = [
            _scope(finding["id"], f"{source}: {finding['id']}, cells item {item}", artifact, entry)
            for item, entry in enumerate(finding.get("cells", ()), start=1)
            for artifact in _as_list(entry["artifact"])
        ]
        _check_slips(own)
        scopes += own
    return scopes


def _scope(finding: str, place: str, artifact: object, entry: Mapping[str, Any]) -> Scope:
    if len(entry.keys() & {"variant", "misprint", "diagnosis"}) > 1:
        raise InputError(f"{place}: give only one of variant, misprint and diagnosis")
    return Scope(
        finding=finding,
        place=place,
        artifact=str(artifact),
        where=_matches(entry.get("where", {})),
        excluded=_matches(entry.get("except", [])),
        variant=entry.get("variant"),
        misprint=Misprint(**entry["misprint"]) if "misprint" in entry else None,
        diagnosis=entry.get("diagnosis", False),
        constant_from_print=entry.get("constant_from_print", False),
    )


def _check_slips(scopes: Sequence[Scope]) -> None:
    for scope in scopes:
        if not (misprint := scope.misprint):
            continue
        if misprint.slip in WITHIN_A_CELL:
            possible = WITHIN_A_CELL[misprint.slip](misprint.printed, misprint.reading)
        else:
            possible = partner_of(scope, scopes) is not None
        if not possible:
            raise InputError(
                f"{scope.place}: the slip {misprint.slip} does not turn {misprint.printed!r} into "
                f"{misprint.reading!r} (swapped cells must both be listed, in one artifact)"
            )


def partner_of(scope: Scope, scopes: Sequence[Scope]) -> Scope | None:
    """Return the scope of the cell that this one is said to have changed places with."""
    if not (misprint := scope.misprint):
        return None
    mirror = Misprint(misprint.reading, misprint.printed, "swapped_cells")
    wanted = (scope.finding, scope.artifact, mirror)
    others = (other for other in scopes if other is not scope)
    return next((o for o in others if (o.finding, o.artifact, o.misprint) == wanted), None)


def _matches(entry: Any) -> list[Match]:
    return [
        {name: frozenset(map(canonical, _as_list(values))) for name, values in match.items()}
        for match in _as_list(entry)
    ]


def _any_matches(matches: Sequence[Match], keys: Mapping[str, str]) -> bool:
    return any(
        all(canonical(keys[name]) in values for name, values in match.items()) for match in matches
    )


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
