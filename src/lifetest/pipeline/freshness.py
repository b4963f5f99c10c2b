"""The one test of whether a result is current, and how Snakemake learns the answer."""

import ast
import functools
import importlib.metadata
import os
import platform
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from snakemake.io import ancient, apply_wildcards, is_flagged, local
from snakemake.logging import logger

from lifetest.errors import InputError
from lifetest.files.atomic import write_json
from lifetest.pipeline.locations import STATE
from lifetest.pipeline.machine import link_package, take_lock
from lifetest.pipeline.notes import SOURCES, checksum, digest, load, located, note_of, request_of
from lifetest.pipeline.run import Deferred, Run, plain_errors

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
        self.forget()
        self._definition = functools.cache(self._define)
        self._say_once = functools.cache(logger.info)
        self._functions: set[Callable[[Any], str]] = set()

    def __iter__(self) -> Iterator[Callable[[Any], str]]:
        @plain_errors()
        def marker(wildcards: Any) -> str:
            (rule,) = (rule for rule in self.workflow.rules if marker in set(rule.input))
            _MARKER.mkdir(parents=True, exist_ok=True)
            outdated = _is_job(rule) and self._is_outdated(rule, wildcards)
            return local(str(_MARKER)) if outdated else ancient(local(str(_MARKER)))

        self._functions.add(marker)
        yield marker

    def forget(self) -> None:
        """Look at the files afresh from now on."""
        self._causes: dict[Path, str | None] = {}
        self._file_cause = functools.cache(self._compare_file)

    def cause(self, result: Path) -> str | None:
        """Return why a result, or one that it was made from, is out of date; None if neither is."""
        if result not in self._causes:
            self._causes[result] = None  # two jobs may each have read the other's result
            self._causes[result] = self._compare_with_note(result)
        return self._causes[result]

    def results(self) -> list[Path]:
        """Return the outputs of all rules that run a job of ours, with any wildcards in them."""
        return [Path(path) for rule in filter(_is_job, self.workflow.rules) for path in rule.output]

    def require_epoch(self) -> None:
        """Raise an InputError for a rule that runs a job of ours without being checked."""
        for rule in filter(_is_job, self.workflow.rules):
            if self._functions.isdisjoint(rule.input):
                raise InputError(f"rule {rule.name}: add EPOCH to its inputs")

    def _is_outdated(self, rule: Any, wildcards: Any) -> bool:
        outputs = [Path(apply_wildcards(path, wildcards)) for path in rule.output]
        if not self.workflow.is_main_process:
            # A cluster's job reads the settings anew, and must stop before its outputs are cleared.
            if load(request_of(outputs[0])).get("definition") != self._definition(rule.name):
                raise InputError("the settings or the rules have changed since the run began")
            return False
        if not self.workflow.output_settings.dryrun:
            self._leave_request(rule, outputs)
        for result in filter(self.cause, filter(Path.exists, outputs)):
            self._say_once(f"Out of date: {self.cause(result)}")
            _MARKER.touch()
            if result.stat().st_mtime >= (now := _MARKER.stat().st_mtime):  # from a wrong clock
                os.utime(result, (now - 2, now - 2))
            return True
        return False

    def _leave_request(self, rule: Any, outputs: list[Path]) -> None:
        if self.run.standalone:
            take_lock()
        link_package()
        _MARKER.touch()  # Snakemake refuses an input from the future
        self.planned += outputs
        request = {"rule": rule.name, "definition": self._definition(rule.name)}
        request |= {"libraries": _libraries(), "settings_files": self.run.settings_files}
        write_json(request_of(outputs[0]), request)

    def _compare_with_note(self, result: Path) -> str | None:
        note = load(note_of(result))
        if not note or checksum(result) not in (note["checksum"], None):
            return "some results are not as a job of this folder left them"
        before, now = note["definition"], self._definition(note["rule"])
        if before != now:
            old, new = set(before["params"].values()), set(now["params"].values())
            if old - new and new - old:
                return f"before: {min(old - new)} now: {min(new - old)}"
            return f"the rule {note['rule']} has changed"
        for name, version in sorted(note["libraries"].items()):
            if _libraries().get(name) != version:
                return f"{name} is no longer at version {version}"
        causes = filter(None, (self._file_cause(*file) for file in note["files"].items()))
        return min(causes, key=lambda cause: not cause.endswith(" is missing"), default=None)

    def _compare_file(self, name: str, noted: str) -> str | None:
        path = located(name)
        upstream, found = load(note_of(path)), checksum(path)
        if found is None and not any(output.match(str(path)) for output in self._temporary):
            return f"{path} is missing"
        # For a temporary file that is gone, its own note answers.
        found = found or upstream.get("checksum", noted)
        if found != noted and not _same_code(path, SOURCES / noted):
            return f"{path} has changed"
        return self.cause(path) if upstream else None

    @functools.cached_property
    def _temporary(self) -> list[Any]:
        outputs = (path for rule in self.workflow.rules for path in rule.output)
        return [path for path in outputs if is_flagged(path, "temp")]

    def _define(self, name: str) -> dict[str, Any]:
        """Return a rule's params by the hashes of what its job gets, and a hash of the rest."""
        for rule in (rule for rule in self.workflow.rules if rule.name == name):
            params = [item(None) if isinstance(item, Deferred) else item for item in rule.params]
            inputs = [item(None) if isinstance(item, Deferred) else item for item in rule.input]
            rest = [x for x in (*params, *inputs) if not isinstance(x, dict) and not callable(x)]
            if any(map(callable, params)):  # a user's function may use any setting
                rest.append(self.run.sources())
            words = {digest(str(item)): repr(item) for item in params if isinstance(item, dict)}
            return {"params": words, "rest": digest(str([*rest, *rule.output]))}
        return {"params": {}}


def _is_job(rule: Any) -> bool:
    """Tell a rule that inherits from `_job` from an ordinary one, which Snakemake alone judges."""
    return bool(rule.output) and "job" in dict(rule.params.items())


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
