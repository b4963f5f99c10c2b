"""Deterministic work that several steps share."""

import numpy as np

from lifetest.files.atomic import replacing
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Store the arrays that the function returns."""
    arrays = job.bound()()
    with replacing(job.outputs[0]) as partial, partial.open("wb") as file:
        np.savez(file, allow_pickle=False, **arrays)
