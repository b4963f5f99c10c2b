"""Noting each result of a job, or keeping it out if the code or the settings have changed."""

import time
from collections.abc import Iterable
from pathlib import Path

from lifetest.files.atomic import replacing, write_json
from lifetest.pipeline.jobs.job import Job
from lifetest.pipeline.jobs.reads import read_so_far
from lifetest.pipeline.notes import SOURCES, checksum, load, located, note_of, portable, request_of


class RunChangedError(Exception):
    """What a job would write is not what its run asked for."""


class Guard:
    """Holds a job to its run's request. `params` are the hashes of those that the job was given."""

    def __init__(self, job: Job, params: set[str], reads: str) -> None:
        self._outputs, self._params, self._reads = job.outputs, params, reads
        self._file = request_of(job.outputs[0])
        self._began, self._request = self._file.stat().st_mtime, load(self._file)
        self._declared = {portable(path): checksum(path) for path in job.inputs}
        files = self._request["settings_files"]
        self._settings = {name for name in files if Path(name).stem in ("config", job.paper)}
        self._require_unchanged(self._settings)

    def admit(self, hidden: Path, path: Path) -> None:
        """Check a file just before it takes its place, and note it if it is a result."""
        self._require_unchanged(())
        if path in self._outputs:
            files, code, libraries = read_so_far(self._reads)
            # A declared input may be a script that another rule has just made.
            self._require_unchanged(self._settings | (code - self._declared.keys()))
            for name in (name for name in code if name.endswith(".py")):
                _keep_source(located(name), files[name])
            used = {k: v for k, v in self._request["libraries"].items() if k in libraries}
            note = {
                "checksum": checksum(hidden),
                "libraries": used,
                "files": self._declared | files,
            }
            write_json(note_of(path), self._request | note)

    def _require_unchanged(self, names: Iterable[str]) -> None:
        now = load(self._file).get("definition")
        if now != self._request["definition"] or not self._params.issuperset(now["params"]):
            raise RunChangedError("a later run has other settings, so this job writes nothing")
        for path in map(located, sorted(names)):
            # A time in the future comes from a wrong clock, not from an edit.
            if path.exists() and self._began < path.stat().st_mtime <= time.time() + 1:
                raise RunChangedError(f"{path} has changed since the run began; run it again")


def _keep_source(path: Path, read_as: str) -> None:
    # A later run can then tell an edit to a comment from one to the code.
    if not (SOURCES / read_as).exists() and checksum(path) == read_as:
        with replacing(SOURCES / read_as) as partial:
            partial.write_bytes(path.read_bytes())
