"""Several small tables, figures and findings in one job, which loads their libraries once."""

import dataclasses
import importlib

from lifetest.pipeline.jobs.job import Job
from lifetest.pipeline.jobs.usage import record_usage

_KINDS = {".csv": "table", ".png": "figure", ".json": "findings"}


def run(job: Job) -> None:
    """Call the functions in turn. Each can read the job's inputs and the results before it."""
    inputs, seconds = list(job.inputs), 0.0
    for name, function in job.params["functions"].items():
        outputs = [path for path in job.outputs if path.name.partition(".")[0] == name]
        params = {**job.params, "function": function}
        kind = _KINDS[outputs[0].suffix]
        step = dataclasses.replace(job, inputs=inputs, outputs=outputs, params=params)
        importlib.import_module(f"lifetest.pipeline.jobs.{kind}").run(step)
        seconds = record_usage(job.log.with_stem(f"{job.paper}_{name}"), since=seconds)
        inputs += outputs
