"""The closing section of a notebook, which shows the findings of a run if there is one."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from IPython.display import display
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.grading.text import GRADES, names_by_grade, notes_on_marks
from lifetest.errors import InputError
from lifetest.files.records import read_records, read_text
from lifetest.notebook.display import escape_markdown, say, show_plot, stored_image, stored_table

_DEFAULT_FOLDERS = (".", "..")  # Jupyter starts a notebook in its own folder, papermill does not


@dataclass(frozen=True)
class Audit:
    """A paper's findings, tables and figures, as a run of `lifetest replicate` stored them.

    Without a run, `summary` says so and the other methods show nothing.
    """

    paper: str
    run: Inputs | None = None

    @classmethod
    def find(cls, folder: Any, paper: str) -> Self:
        """Look for the paper's results in `folder`, or if it is None, here and in the parent."""
        run = find_run(folder, paper)
        if run is None or not _has_result(run, "findings"):
            return cls(paper)
        return cls(paper, run)

    @property
    def found(self) -> bool:
        """Whether there are results to show."""
        return self.run is not None

    def summary(self) -> None:
        """Show the outcome, and the paper's tables by grade."""
        if self.run is None:
            say(
                "This section is left out, because no results were found. To see it, run",
                f"`lifetest replicate --paper {self.paper}`, and give its folder as `folder`.",
            )
        else:
            say(escape_markdown(_read_findings(self.run).get("summary", "")))
            _show_grades(self.run)

    def finding(self, number: int, *evidence: str) -> None:
        """Show a finding's title and first paragraph, and then the named tables and figures."""
        if self.run is None:
            return
        finding_id = f"{self.paper}-{number}"
        for finding in _read_findings(self.run)["findings"]:
            if finding["id"] == finding_id:
                lead = finding.get("lead", finding["text"])
                say(f"### {escape_markdown(finding['title'])}")
                say(escape_markdown(lead), f"(Finding {finding_id} in the report.)")
                self.show("", *evidence)

    def show(self, words: str, *names: str) -> None:
        """Show an introduction and the named tables and figures, if the run has them all."""
        if self.run is None or not all(_has_result(self.run, name) for name in names):
            return
        if words:
            say(words)
        for name in names:
            if self.run.path(name).suffix == ".png":
                display(stored_image(self.run, name))
                say(f"*{escape_markdown(_read_caption(self.run, name))}*")
            else:
                display(stored_table(self.run, name))

    def plot(self, words: str, draw: Callable[..., Figure], *arguments: Any) -> None:
        """Show an introduction, and the figure that `draw` makes of the run and the arguments."""
        if self.run is not None:
            say(words)
            show_plot(draw(self.run, *arguments))


def find_run(folder: Any, key: str) -> Inputs | None:
    """Open the results of a paper or a study, or return None if no run has made them."""
    if folder is None:
        candidates: tuple[str | Path, ...] = _DEFAULT_FOLDERS
    elif isinstance(folder, str | Path) and Path(folder).is_dir():
        candidates = (folder,)
    else:
        raise InputError(f"folder must be the folder that holds results/, not {folder!r}")
    for candidate in candidates:
        if Path(candidate, "results", key, "index.json").is_file():
            return Inputs.of_run(candidate, key)
    return None


def _show_grades(run: Inputs) -> None:
    tables = read_records(run.path("audit").with_name("tables.csv"))
    if "grade" not in tables[0]:  # the results of a release that gave no grades
        return
    names = names_by_grade(tables)
    items = [
        f"- {GRADES[grade]}: {escape_markdown(names[grade])}" for grade in names if names[grade]
    ]
    say("\n".join(["The paper's tables:", "", *items]))
    if notes := notes_on_marks(tables):
        say(*notes)


def _has_result(run: Inputs, name: str) -> bool:
    return name in run.files and run.path(name).is_file()


def _read_findings(run: Inputs) -> dict[str, Any]:
    return json.loads(read_text(run.path("findings")))


def _read_caption(run: Inputs, name: str) -> str:
    index = json.loads(read_text(run.folder / "results" / run.paper / "index.json"))
    return str(index["steps"][name]["caption"])
