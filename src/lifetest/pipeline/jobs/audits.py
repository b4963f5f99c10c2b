"""The jobs that judge a paper: its printed tables, its conclusions, and our findings on it.

Each imports the heavier parts of the audit itself, so that the others start quickly.
"""

from dataclasses import asdict
from pathlib import Path

from lifetest.audit.claims import COLUMNS as CLAIM_COLUMNS
from lifetest.errors import InputError, suggestion
from lifetest.files.atomic import write_json, write_text
from lifetest.files.records import read_text, write_records
from lifetest.pipeline.jobs.job import Job


def audit(job: Job) -> None:
    """Judge each published file against the computed table of the same name."""
    from lifetest.audit.results import COLUMNS
    from lifetest.audit.run_files import audit_files

    printed = [path for path in job.inputs if path.parent.name == "published"]
    if not printed:
        raise InputError(f"resources/{job.paper}/published holds no table to audit")
    artifacts = {}
    for path in printed:
        if path.stem not in job.files:
            raise InputError(f"{path}: no rule computes a table named {path.stem}")
        artifacts[path.stem] = (path, Path(job.files[path.stem]))
    findings_files = [path for path in job.inputs if path.name == "findings.yaml"]
    rows = audit_files(job.paper, artifacts, findings_files)
    for path in job.outputs:
        write_records(path, COLUMNS[path.stem], rows[path.stem])


def claims(job: Job) -> None:
    """Write the verdicts on the paper's conclusions that the function returns."""
    rows = [{"paper": job.paper, **asdict(claim)} for claim in job.function()()]
    write_records(job.outputs[0], CLAIM_COLUMNS, rows)


def findings(job: Job) -> None:
    """Write findings.yaml as JSON, with the values that the function returns filled in."""
    from lifetest._compat.workflow import earlier_placeholders
    from lifetest.audit.findings import read_findings
    from lifetest.audit.placeholders import fill, names_in

    source, outputs = Path(job.files["findings.yaml"]), job.params["contents"]["outputs"]
    known = [Path(path).stem for path in outputs if outputs[path]["kind"] in ("table", "figure")]
    document = read_findings(source)
    for finding in document["findings"]:
        for name in finding.get("evidence", ()):
            if name not in known:
                hint = suggestion(name, known)
                raise InputError(f"{source}: {finding['id']}: no table or figure {name!r}; {hint}")
    values = job.function()() if "function" in job.params else {}
    if names_in(document) - values.keys():
        values = {**earlier_placeholders(job.declared_inputs()), **values}
    write_json(job.outputs[0], fill(document, values, source))


def merge(job: Job) -> None:
    """Join all papers' audit files of each name under one header."""
    for output in job.outputs:
        texts = [read_text(path) for path in job.inputs if path.name == output.name]
        if not texts:  # only claims are optional
            texts = [",".join(CLAIM_COLUMNS) + "\n"]
        later_rows = [text.partition("\n")[2] for text in texts[1:]]
        write_text(output, "".join([texts[0], *later_rows]))
