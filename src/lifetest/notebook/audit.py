"""The part of a notebook that shows what a run found, if there is a run."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from IPython.display import display

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.files.records import read_text
from lifetest.notebook.display import show_figure, show_plot, show_table
from lifetest.notebook.words import plain, say

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_USUAL_FOLDERS = (".", "..")  # Jupyter starts a notebook in its own folder, papermill does not


@dataclass(frozen=True)
class Audit:
    """A paper's findings, in the words and figures that a run gave them.

    Without a run, `summary` says so and the other methods show nothing.
    """

    paper: str
    run: Inputs | None = None

    @classmethod
    def find(cls, folder: Any, paper: str) -> Self:
        """Look for the paper's results in `folder`, or without it in this one and its parent."""
        run = _find_run(folder, paper)
        return cls(paper, run if run and _has(run, "findings") else None)

    def summary(self) -> None:
        """Show which of the paper's tables to trust."""
        if self.run is None:
            say(
                "This section is left out, because no results were found. To see it, run",
                f"`lifetest replicate --paper {self.paper}`, and give its folder as `folder`.",
            )
        else:
            say(plain(self._document().get("summary", "")))

    def finding(self, number: int, *evidence: str) -> None:
        """Show a finding's title and opening, and the named tables and figures."""
        if self.run is None:
            return
        name = f"{self.paper}-{number}"
        for finding in self._document()["findings"]:
            if finding["id"] == name:
                say(f"### {plain(finding['title'])}")
                say(plain(finding.get("lead", finding["text"])), f"(Finding {name} in the report.)")
                self.show("", *evidence)

    def show(self, words: str, *names: str) -> None:
        """Show some of the run's tables and figures, after words on how to read them."""
        if self.run is None or not all(_has(self.run, name) for name in names):
            return
        if words:
            say(words)
        for name in names:
            if self.run.path(name).suffix == ".png":
                display(show_figure(self.run, name))
                say(f"*{plain(_caption(self.run, name))}*")
            else:
                display(show_table(self.run, name))

    def plot(self, words: str, draw: Callable[..., "Figure"], *arguments: Any) -> None:
        """Show `draw(run, *arguments)`, after words on how to read it."""
        if self.run is not None:
            say(words)
            display(show_plot(draw(self.run, *arguments)))

    def _document(self) -> Any:
        assert self.run is not None
        return json.loads(read_text(self.run.path("findings")))


def self_check(folder: Any) -> Inputs:
    """Open the results of the audit's test of itself, found as `Audit.find` finds a paper's."""
    if run := _find_run(folder, "selfcheck"):
        return run
    raise InputError("no results were found; run `lifetest replicate`, and give its folder")


def _find_run(folder: Any, key: str) -> Inputs | None:
    if folder is not None and not (isinstance(folder, str | Path) and Path(folder).is_dir()):
        raise InputError(f"folder must be the folder that holds results/, not {folder!r}")
    for place in _USUAL_FOLDERS if folder is None else [folder]:
        if Path(place, "results", key, "index.json").is_file():
            return Inputs.of_run(place, key)
    return None


def _caption(run: Inputs, name: str) -> str:
    index = json.loads(read_text(run.folder / "results" / run.paper / "index.json"))
    return str(index["steps"][name]["caption"])


def _has(run: Inputs, name: str) -> bool:
    return name in run.files and run.path(name).is_file()
