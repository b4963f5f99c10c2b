"""One job: the module under `lifetest.jobs` that its params name, between its guards."""

import gc
import importlib
import os
import signal
import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

from lifetest.errors import InputError
from lifetest.jobs.job import Job
from lifetest.jobs.mistakes import located_in
from lifetest.jobs.reads import Watcher, read_so_far
from lifetest.jobs.usage import record_usage
from lifetest.pipeline.notes import (
    SOURCES,
    checksum,
    digest,
    load,
    located,
    note_of,
    portable,
    request_of,
)
from lifetest.storage.atomic import guarded, replacing, write_json


def main() -> None:
    """Do the job. Its params come on standard input, since they can be too long for a command."""
    # Jobs run side by side, and a threaded sum can depend on the number of cores.
    for library in ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        os.environ[f"{library}_THREADS"] = "1"
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    # Once glibc has freed a block this large it keeps smaller ones for reuse, which spares NumPy's
    # temporaries their page faults.
    bytes(30_000_000)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that temporary files are removed
    words = os.fsdecode(sys.stdin.buffer.read()).split("\0")[:-1]
    try:
        with tempfile.NamedTemporaryFile(prefix="lifetest") as reads:
            os.environ["LIFETEST_READS"] = reads.name  # for a notebook's kernel
            Watcher(reads.name)
            _carry_out(Job.parse(sys.argv[1:], words), set(map(digest, words)), reads.name)
    except InputError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        if error.filename is None:
            raise
        sys.exit(f"error: {Path(error.filename).absolute()}: {error.strerror}")
    gc.freeze()  # the collection at exit would take a tenth of a short job


def _carry_out(job: Job, params: set[str], reads: str) -> None:
    asked = load(request_of(job.rule))
    began = request_of(job.rule).stat().st_mtime
    declared = {portable(path): checksum(path) for path in job.inputs}

    def require_unchanged(code: set[str]) -> None:
        request = load(request_of(job.rule)).get("request")
        if request != asked["request"] or not params.issuperset(request["params"]):
            raise InputError("a later run has other settings, so this job writes nothing")
        settings = (
            name for name in asked["settings_files"] if Path(name).stem in ("config", job.paper)
        )
        for path in map(located, sorted({*settings, *(code - set(declared))})):
            if not path.exists() or began < path.stat().st_mtime <= time.time() + 1:
                raise InputError(f"{path} has changed since the run began; run it again")

    def admit(hidden: Path, path: Path) -> None:
        """Note a result just before it takes its place."""
        if path not in job.outputs:
            require_unchanged(set())
            return
        files, code, libraries = read_so_far(reads)
        require_unchanged(code)
        for name in code:
            _keep_source(located(name), files[name])
        note = {"rule": job.rule, "request": asked["request"], "checksum": checksum(hidden)}
        note["libraries"] = {k: v for k, v in asked["libraries"].items() if k in libraries}
        write_json(note_of(path), note | {"files": declared | files})

    require_unchanged(set())
    kind = job.params["job"]
    computes = kind == "claims" or not job.is_audit_s(job.outputs[0])
    if computes and kind not in ("index", "notebook", "report"):
        for path in filter(job.is_audit_s, job.inputs):
            raise InputError(f"this rule computes, so it may not read the audit's side: {path}")
    script, _, function = job.params.get("function", "").rpartition(":")
    with (
        guarded(admit),
        located_in(Path(script), function) if script.endswith(".py") else nullcontext(),
    ):
        importlib.import_module(f"lifetest.jobs.{kind}").run(job)
    if kind != "evidence":  # it records each of its steps
        record_usage(job.log, job.params.get("shards", {}).get("parts", 0))


def _keep_source(path: Path, read_as: str) -> None:
    # A later run can then tell an edit to a comment from one to the code.
    if path.suffix == ".py" and not (SOURCES / read_as).exists() and checksum(path) == read_as:
        with replacing(SOURCES / read_as) as partial:
            partial.write_bytes(path.read_bytes())


if __name__ == "__main__":
    main()
