"""The report's folder, which holds a copy of every file that its pages link to."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from lifetest.files.atomic import replacing
from lifetest.report.content import stated_csv
from lifetest.report.manual import manual_page
from lifetest.report.notebooks import notebook_blocks
from lifetest.report.pages import render
from lifetest.report.reading import read_paper


class _Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.written: set[Path] = set()

    def write(self, name: str, content: bytes) -> str:
        with replacing(self.path / name) as partial:
            partial.write_bytes(content)
        self.written.add(self.path / name)
        return quote(name)

    def copy(self, source: Path) -> str:
        name = source.relative_to(self.path.parent).as_posix()
        return self.write(f"files/{name}", source.read_bytes())

    def remove_the_rest(self) -> None:
        for path in sorted(self.path.rglob("*"), reverse=True):  # a folder after its content
            if path.is_dir() and not path.is_symlink():
                if not any(path.iterdir()):
                    path.rmdir()
            elif path not in self.written:
                path.unlink()


def write_report(
    path: Path,
    indexes: Sequence[Path],
    notebooks: Mapping[str, Path],
    downloads: Sequence[Path],
    provenance: Mapping[str, Any],
    methods: Sequence[Path] = (),
) -> None:
    """Write the report's folder, and remove from it whatever an earlier run left.

    Parameters
    ----------
    path
        The folder, which must lie directly in the one that holds all the files below.
    indexes
        Each paper's index.json.
    notebooks
        The executed notebook of each paper by its key, and as `audit` the one that tests the audit.
    downloads
        The files that the front page links to.
    provenance
        The content of provenance.json.
    methods
        The manual's pages to include, each named after a paper's key or `audit`.
    """
    folder = _Folder(path)
    papers = [read_paper(index, folder.copy) for index in indexes]
    links = {file.name: folder.copy(file) for file in downloads}

    explained = {path.stem: path for path in methods}
    pages = {paper.key for paper in papers}
    pages |= {f"{key}-notebook" for key in notebooks} | {f"{key}-methods" for key in explained}

    def page(name: str, template: str, **content: Any) -> None:
        text = render(template, run=provenance, page=name, pages=pages, **content)
        folder.write(f"{name}.html", text.encode())

    for paper in papers:
        ours = {
            table.name: folder.write(
                f"files/stated/{paper.key}-{table.name}.csv", stated_csv(table.entries).encode()
            )
            for table in paper.audited
        }
        page(paper.key, "paper", paper=paper, ours=ours)
    by_key = {paper.key: paper for paper in papers}
    for key, source in explained.items():
        page(f"{key}-methods", "methods", paper=by_key.get(key), body=manual_page(source, pages))
    numbers = itertools.count(1)
    for key, notebook in notebooks.items():
        blocks = notebook_blocks(
            notebook, lambda png: folder.write(f"files/pictures/{next(numbers)}.png", png)
        )
        page(f"{key}-notebook", "notebook", key=key, paper=by_key.get(key), blocks=blocks)
    page("provenance", "provenance", links=links)
    page("index", "front", papers=papers, links=links)
    folder.remove_the_rest()
