"""An executed notebook as blocks of a page. No HTML of its own gets through."""

import base64
import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from lifetest.files.records import read_text

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
_KINDS = ("image/png", "text/markdown", "text/plain")

Block = tuple[str, str]  # "prose", "code", "output" or "picture", and its content


def notebook_blocks(path: Path, publish: Callable[[bytes], str]) -> Iterator[Block]:
    """Yield a notebook's cells and outputs; `publish` gives the address of a PNG."""
    for cell in json.loads(read_text(path))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            yield _prose(source)
        elif not {"parameters", "injected-parameters"} & set(cell["metadata"].get("tags", ())):
            yield "code", source
            for output in cell.get("outputs", ()):
                yield _output(output, publish)


def _output(output: Mapping[str, Any], publish: Callable[[bytes], str]) -> Block:
    stored = output.get("data", {})  # its other kinds, such as JSON, need not be lines of text
    data = {kind: "".join(stored[kind]) for kind in _KINDS if kind in stored}
    if "image/png" in data:
        return "picture", publish(base64.b64decode(data["image/png"]))
    if "text/markdown" in data:
        return _prose(data["text/markdown"])
    return "output", data.get("text/plain") or "".join(output.get("text", ""))


def _prose(markdown: str) -> Block:
    return "prose", Markup(_MARKDOWN.render(markdown))
