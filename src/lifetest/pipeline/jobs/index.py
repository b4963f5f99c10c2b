"""The list of a paper's results, through which its notebook and the report find them."""

import os
from pathlib import Path

from lifetest.files.atomic import write_json
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Write the paper's settings, steps and files, the files as seen from the run's folder."""
    contents = job.params["contents"]
    listed = {job.folder / path: about for path, about in contents["outputs"].items()}
    steps = {job.name_of(path): about for path, about in listed.items() if about["kind"]}
    data = [path for path in job.inputs if not job.is_result(path)]
    files = {job.name_of(path): path for path in (*(p for p in listed if listed[p]["kind"]), *data)}
    index = {
        "format": 1,
        "paper": job.paper,
        "seed": contents["seed"],
        "scale": contents["scale"],
        "settings": job.params["settings"],
        "steps": steps,
        "files": {name: _seen_from(job.folder, path) for name, path in files.items()},
    }
    write_json(job.outputs[0], index)


def _seen_from(folder: Path, path: Path) -> str:
    return str(path) if path.is_absolute() else os.path.relpath(path, folder)
