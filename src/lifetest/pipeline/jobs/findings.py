"""A paper's findings, with the figures that they quote filled in."""

import importlib.util
from pathlib import Path

from lifetest.audit.findings import read_findings
from lifetest.audit.placeholders import fill, names_in
from lifetest.errors import InputError, suggestion
from lifetest.files.atomic import write_json
from lifetest.pipeline.jobs.job import Job


def run(job: Job) -> None:
    """Write findings.yaml as JSON, with its placeholders replaced."""
    source, outputs = Path(job.files["findings.yaml"]), job.params["contents"]["outputs"]
    known = [Path(path).stem for path in outputs if outputs[path]["kind"] in ("table", "figure")]
    document = read_findings(source)
    for finding in document["findings"]:
        for name in finding.get("evidence", ()):
            if name not in known:
                hint = suggestion(name, known)
                raise InputError(f"{source}: {finding['id']}: no table or figure {name!r}; {hint}")
    values = job.bound()() if "function" in job.params else {}
    earlier = f"lifetest._compat.{job.paper}"
    if names_in(document) - values.keys() and importlib.util.find_spec(earlier):
        values = importlib.import_module(earlier).placeholders(job.declared_inputs()) | values
    write_json(job.outputs[0], fill(document, values, source))
