"""Doing one job: the module under `lifetest.jobs` that its params name, between its guards."""

import gc
import importlib
import os
import resource
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

from lifetest.errors import InputError
from lifetest.jobs.job import Job
from lifetest.jobs.mistakes import located_in
from lifetest.pipeline.checksums import checksum, note, noted
from lifetest.pipeline.lock import inherited_fingerprint
from lifetest.storage.atomic import guarded, write_json


def prepare_process() -> None:
    """Set what must be settled before the numerical libraries load."""
    # Jobs run side by side, and a threaded sum can depend on the number of cores.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    # Once glibc has freed a block this large it keeps smaller ones for reuse, which spares NumPy's
    # temporaries their page faults.
    bytes(30_000_000)


def execute(words: Sequence[str]) -> int:
    """Do the job that a command line describes, record its cost, and return the exit status."""
    try:
        _carry_out(Job.parse(words))
    except InputError as error:
        cause = str(error)
    except OSError as error:
        if error.filename is None:
            raise
        cause = f"{Path(error.filename).absolute()}: {error.strerror}"
    else:
        return 0
    print(f"error: {cause}", file=sys.stderr)
    return 1


def _carry_out(job: Job) -> None:
    inherited_fingerprint()
    module = job.params["job"][0]
    if not job.is_audit_s(job.outputs[0]) or module.endswith(".claims"):
        _refuse_printed_values(job, module)
    raw = {str(path): checksum(path) for path in job.inputs if not job.is_result(path)}
    for part in (path for path in job.inputs if path.suffix.startswith(".part")):
        raw |= {name: digest for name, digest in noted(part)["files"].items() if name != str(part)}

    def admit(hidden: Path, path: Path) -> None:
        inherited_fingerprint()
        if path in job.outputs:
            note(path, {str(path): checksum(hidden), **raw}, job.params.get("shards"))

    script, _, function = job.params.get("function", [""])[0].rpartition(":")
    located = located_in(Path(script), function) if script.endswith(".py") else nullcontext()
    with guarded(admit), located:
        importlib.import_module(module).run(job)
        _record_usage(job)


def _refuse_printed_values(job: Job, module: str) -> None:
    if module.rpartition(".")[2] not in ("index", "notebook", "report"):
        for path in filter(job.is_audit_s, job.inputs):
            raise InputError(f"this rule computes, so it may not read the audit's side: {path}")


def _record_usage(job: Job) -> None:
    usages = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    write_json(
        job.log.with_suffix(".usage.json"),
        {
            "host": os.environ.get("SLURMD_NODENAME") or os.uname().nodename,
            "python": sys.executable,
            "cpu_seconds": round(sum(usage.ru_utime + usage.ru_stime for usage in usages), 3),
            "peak_mb": round(max(usage.ru_maxrss for usage in usages) / per_megabyte),
            "parts": job.params.get("shards", {}).get("parts", 0),
        },
    )
