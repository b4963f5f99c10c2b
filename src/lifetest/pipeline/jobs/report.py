"""The report, the provenance and the scoreboard."""

import json

from lifetest.audit.scoreboard import COLUMNS, count_in
from lifetest.files.atomic import write_json
from lifetest.files.records import write_records
from lifetest.pipeline.jobs.job import Job
from lifetest.pipeline.locations import ROOT
from lifetest.report.provenance import provenance
from lifetest.report.site import write_report


def run(job: Job) -> None:
    """Write the two small files, then the pages that link to them."""
    front_page, *_, provenance_file, scoreboard_file = job.outputs
    indexes = {path.parent.name: path for path in job.inputs if path.name == "index.json"}
    notebooks = {path.parent.name: path for path in job.inputs if path.suffix == ".ipynb"}
    notebooks["audit"] = notebooks.pop("selfcheck")
    merged = [path for path in job.inputs if path.parent == scoreboard_file.parent]
    record = {"format": 1, **job.params["run"]}
    listed = [json.loads(path.read_bytes()) for path in indexes.values()]
    record |= provenance(job.folder, ROOT, listed, list(notebooks), job.params["packages"])
    write_json(provenance_file, record)
    write_records(scoreboard_file, COLUMNS, count_in(scoreboard_file.parent))
    write_report(
        front_page.parent,
        indexes=[indexes[key] for key in record["papers"]],
        notebooks=notebooks,
        downloads=[scoreboard_file, *merged, provenance_file],
        provenance=record,
        methods=[path for path in job.inputs if path.suffix == ".md"],
    )
