"""One job: the module under `lifetest.pipeline.jobs` that its params name, between its guards."""

import gc
import importlib
import os
import signal
import sys
import tempfile
from pathlib import Path

from lifetest.errors import InputError
from lifetest.files.atomic import guarded
from lifetest.pipeline.jobs.guard import Guard, RunChangedError
from lifetest.pipeline.jobs.job import Job
from lifetest.pipeline.jobs.mistakes import located_in
from lifetest.pipeline.jobs.reads import Watcher
from lifetest.pipeline.jobs.usage import record_usage
from lifetest.pipeline.notes import digest


def _carry_out(reads: str) -> None:
    os.environ["LIFETEST_READS"] = reads  # for a notebook's kernel
    Watcher(reads)
    params = os.fsdecode(sys.stdin.buffer.read()).split("\0")[:-1]  # too long for a command line
    job = Job.parse(sys.argv[1:], params)
    job.refuse_printed_values()
    guard = Guard(job, set(map(digest, params)), reads)
    with guarded(guard.admit), located_in(job.params.get("function", "")):
        importlib.import_module(f"lifetest.pipeline.jobs.{job.params['job']}").run(job)
    if job.params["job"] != "evidence":  # it records each of its steps
        record_usage(job.log, job.params.get("shards", {}).get("parts", 0))


if __name__ == "__main__":
    # Jobs run side by side, and a threaded sum can depend on the number of cores.
    for library in ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        os.environ[f"{library}_THREADS"] = "1"
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    # Once glibc has freed a block this large it keeps smaller ones for reuse, which spares NumPy's
    # temporaries their page faults.
    bytes(30_000_000)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that temporary files are removed
    try:
        with tempfile.NamedTemporaryFile(prefix="lifetest") as log:
            _carry_out(log.name)
    except (InputError, RunChangedError) as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        if error.filename is None:
            raise
        sys.exit(f"error: {Path(error.filename).absolute()}: {error.strerror}")
    gc.freeze()  # the collection at exit would take a tenth of a short job
