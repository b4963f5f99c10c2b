"""The audit files of all papers together."""

from lifetest.audit.claims import COLUMNS
from lifetest.files.atomic import write_text
from lifetest.files.records import read_text
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Join the papers' files of each name under one header."""
    for output in job.outputs:
        texts = [read_text(path) for path in job.inputs if path.name == output.name]
        first, *rest = texts or [",".join(COLUMNS) + "\n"]  # only claims are optional
        write_text(output, "".join([first, *(text.partition("\n")[2] for text in rest)]))
