"""The one test of whether a result is current, and how Snakemake learns the answer."""

import ast
import functools
import importlib.metadata
import os
import platform
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from snakemake.io import ancient, apply_wildcards, local
from snakemake.logging import logger

from lifetest.errors import InputError
from lifetest.pipeline.locations import STATE
from lifetest.pipeline.machine import link_package, take_lock
from lifetest.pipeline.notes import SOURCES, checksum, digest, load, located, note_of, request_of
from lifetest.pipeline.run import Deferred, Run, plain_errors
from lifetest.storage.atomic import write_json

# A folder, since Snakemake overlooks a newer file whose checksum it knows. Dry runs show the name.
_MARKER = STATE / "out-of-date"


class Freshness:
    """`EPOCH`, the input of every rule.

    Snakemake takes it for a list, and so each rule gets an input function of its own. That returns
    a folder which is newer than any result, marked `ancient` unless a result is out of date.
    """

    def __init__(self, workflow: Any, run: Run) -> None:
        self.workflow, self.run = workflow, run
        self.planned: list[Path] = []
        self._functions: set[Callable[[Any], str]] = set()
        self.cause = functools.cache(self._cause)
        self._request = functools.cache(self._describe)
        self._announce, self._tell = (
            functools.cache(self._leave_request),
            functools.cache(logger.info),
        )

    def __iter__(self) -> Iterator[Callable[[Any], str]]:
        @plain_errors()
        def marker(wildcards: Any) -> str:
            rule = next(
                rule for rule in self.workflow.rules if marker in filter(callable, rule.input)
            )
            outputs = [Path(apply_wildcards(path, wildcards)) for path in rule.output]
            self._announce(rule.name)
            self.planned += outputs
            outdated = [path for path in outputs if path.exists() and self.cause(path)]
            if not outdated or not self.workflow.is_main_process:
                return ancient(local(str(_MARKER)))
            self._tell(f"Out of date: {self.cause(outdated[0])}")
            _make_marker_newer_than(outdated[0])
            return local(str(_MARKER))

        self._functions.add(marker)
        yield marker

    def _cause(self, result: Path) -> str | None:
        """Return why a result, or one that it was made from, is out of date; None if neither is."""
        note = load(note_of(result))
        if not note or checksum(result) not in (note["checksum"], None):
            return "some results are not as a job of this folder left them"
        before, now = note["request"], self._request(note["rule"])
        if before != now:
            old, new = (set(request.get("params", {}).values()) for request in (before, now))
            if old - new and new - old:
                return f"before: {min(old - new)} now: {min(new - old)}"
            return f"the rule {note['rule']} has changed"
        for name, version in note["libraries"].items():
            if _libraries().get(name) != version:
                return f"{name} is no longer at version {version}"
        for name, noted in note["files"].items():
            path = located(name)
            upstream = load(note_of(path)) if "results" in path.parts else {}
            # A temporary result is gone, and its own note answers for it.
            found = checksum(path) or upstream.get("checksum")
            if found != noted and not _same_code(path, SOURCES / noted):
                return f"{path} has changed"
            if upstream and (cause := self.cause(path)):
                return cause
        return None

    def require_epoch(self) -> None:
        """Raise an InputError for a rule that runs a job of ours without being checked."""
        for rule in self.workflow.rules:
            if "job" in dict(rule.params.items()) and self._functions.isdisjoint(rule.input):
                raise InputError(f"rule {rule.name}: add EPOCH to its inputs")

    def _describe(self, name: str) -> dict[str, Any]:
        """Return a rule's params by the hashes of what its job gets, and a hash of its files."""
        rule = next((rule for rule in self.workflow.rules if rule.name == name), None)
        if rule is None:
            return {}
        params = [item(None) if isinstance(item, Deferred) else item for item in rule.params]
        inputs = [item(None) if isinstance(item, Deferred) else item for item in rule.input]
        # A function of the user's may give anything that follows from the settings and the rules.
        others = [
            self.run.sources() if callable(p) else p for p in params if not isinstance(p, dict)
        ]
        return {
            "params": {digest(str(p)): repr(p) for p in params if isinstance(p, dict)},
            "rest": digest(str([others, [p for p in inputs if not callable(p)], [*rule.output]])),
        }

    def _leave_request(self, name: str) -> None:
        _MARKER.mkdir(parents=True, exist_ok=True)
        if not self.workflow.is_main_process:
            # A cluster's job reads the settings anew. It must stop before Snakemake clears its outputs.
            if load(request_of(name)).get("request") != self._request(name):
                raise InputError("the settings or the rules have changed since the run began")
        elif not self.workflow.output_settings.dryrun:
            if self.run.standalone:
                take_lock()
            link_package()
            request = {"request": self._request(name), "libraries": _libraries()}
            write_json(request_of(name), request | {"settings_files": self.run.settings_files})


def _make_marker_newer_than(result: Path) -> None:
    _MARKER.touch()
    now = _MARKER.stat().st_mtime
    if result.stat().st_mtime >= now:  # a wrong clock, or one that counts whole seconds
        os.utime(result, (now - 2, now - 2))


@functools.cache
def _libraries() -> dict[str, str]:
    """Return the version of each installed library, by the name under which it is imported."""
    version, found = importlib.metadata.version, importlib.metadata.packages_distributions()
    versions = {name: version(names[0]) for name, names in found.items() if names[0]}
    return versions | {"sys": f"Python {platform.python_version()}"}


def _same_code(path: Path, earlier: Path) -> bool:
    """Tell whether two Python files differ only in comments, docstrings and formatting."""
    try:
        return path.suffix == ".py" and _syntax(earlier.read_bytes()) == _syntax(path.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return False


@functools.cache
def _syntax(source: bytes) -> str:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        documentable = ast.Module | ast.ClassDef | ast.FunctionDef
        if isinstance(node, documentable) and ast.get_docstring(node) is not None:
            del node.body[0]
    return ast.dump(tree)
