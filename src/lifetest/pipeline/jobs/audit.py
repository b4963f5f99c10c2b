"""The verdicts on one paper."""

from pathlib import Path

from lifetest.audit.results import COLUMNS
from lifetest.audit.run_files import audit_files
from lifetest.errors import InputError
from lifetest.files.records import write_records
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Judge each published file against the computed table of the same name."""
    printed = [path for path in job.inputs if path.parent.name == "published"]
    if not printed:
        raise InputError(f"resources/{job.paper}/published holds no table to audit")
    for path in (path for path in printed if path.stem not in job.files):
        raise InputError(f"{path}: no rule computes a table named {path.stem}")
    artifacts = {path.stem: (path, Path(job.files[path.stem])) for path in printed}
    findings = [path for path in job.inputs if path.name == "findings.yaml"]
    rows = audit_files(job.paper, artifacts, findings)
    for path in job.outputs:
        write_records(path, COLUMNS[path.stem], rows[path.stem])
