"""A paper's findings, with the figures that they quote filled in."""

from pathlib import Path

from lifetest.audit.findings import read_findings
from lifetest.audit.quotes import fill
from lifetest.errors import InputError, suggestion
from lifetest.jobs.job import Job
from lifetest.storage.atomic import write_json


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
    figures = job.bound()() if "function" in job.params else {}
    write_json(job.outputs[0], fill(document, figures, source))
