"""A paper's conclusions, decided on our numbers."""

from dataclasses import asdict

from lifetest.audit.claims import COLUMNS
from lifetest.files.records import write_records
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Write the claims that the function returns."""
    rows = [{"paper": job.paper, **asdict(claim)} for claim in job.bound()()]
    write_records(job.outputs[0], COLUMNS, rows)
