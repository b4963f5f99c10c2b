"""Turning a page of the manual, or an executed notebook, into the body of a page of the report.

Any HTML in the source is escaped, and its images are left out but for a notebook's own plots.
"""

import base64
import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape

from lifetest.files.records import read_text

NotebookPart = tuple[str, str]  # "prose", "code", "output" or "picture", and its content

_PARAMETER_TAGS = {"parameters", "injected-parameters"}
_PATTERNS_BY_TAG = {
    # x_{i + 1}, or x_i after a single letter
    "sub": re.compile(r"_\{([^{}]+)\}|(?:(?<=\b[^\W_])|(?<=′))_([^\W_]+\b|\|\w\|)"),
    # x^{a + b}, x^(a + b), or x^2
    "sup": re.compile(r"\^\{([^{}]+)\}|\^\(([^()]+)\)|\^(−?\([^()]+\)|−?\d+|−?\w)"),
}


def manual_page(source: Path, pages: Collection[str]) -> Markup:
    """Return a Markdown file as HTML, with its links redirected to the report's `pages`."""
    markdown = _markdown_parser()
    markdown.add_render_rule("text", _render_text)
    markdown.add_render_rule("fence", _render_fence)
    tokens = markdown.parse(read_text(source))
    for position, token in enumerate(tokens):
        if token.type == "heading_open":
            words = re.sub(r"[^\w\- ]", "", tokens[position + 1].content.lower())
            token.attrSet("id", words.replace(" ", "-"))
        _redirect_links(token.children or [], pages)
    return Markup(markdown.renderer.render(tokens, markdown.options, {}))


def formula(text: str) -> str:
    """Return text as HTML, with its subscripts lowered and its powers raised.

    Examples
    --------
    >>> formula("Σ_{h < i} p_A t^(2b) + se_paper")
    'Σ<sub>h &lt; i</sub> p<sub>A</sub> t<sup>2b</sup> + se_paper'
    """
    html = str(escape(text))
    for tag, pattern in _PATTERNS_BY_TAG.items():
        groups = "".join(rf"\{number + 1}" for number in range(pattern.groups))  # one will match
        html = pattern.sub(f"<{tag}>{groups}</{tag}>", html)
    return html


def notebook_parts(path: Path, publish: Callable[[bytes], str]) -> Iterator[NotebookPart]:
    """Yield a notebook's cells and outputs. `publish` stores a PNG, and returns its address."""
    for cell in json.loads(read_text(path))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            yield _prose(source)
        elif _PARAMETER_TAGS.isdisjoint(cell["metadata"].get("tags", ())):
            yield "code", source
            for output in cell.get("outputs", ()):
                yield _notebook_output(output, publish)


def _markdown_parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")


def _render_text(renderer: Any, tokens: Sequence[Token], position: int, *_: Any) -> str:
    return formula(tokens[position].content)


def _render_fence(renderer: Any, tokens: Sequence[Token], position: int, *_: Any) -> str:
    token = tokens[position]
    content = formula(token.content) if token.info == "text" else escape(token.content)
    return f'<pre class="code" tabindex="0">{content}</pre>\n'


def _redirect_links(tokens: Sequence[Token], pages: Collection[str]) -> None:
    """Point each relative link at the report's page, or else turn it into plain text."""
    starts = [token for token in tokens if token.type == "link_open"]
    ends = [token for token in tokens if token.type == "link_close"]
    for start, end in zip(starts, ends, strict=True):
        address = str(start.attrs["href"])
        if address.startswith(("#", "https://", "http://")):
            continue
        file, hash_sign, anchor = address.partition("#")
        path = PurePosixPath(file)
        if path.parent.name == "papers" and path.stem in pages:
            start.attrSet("href", f"{path.stem}.html")
        elif path.suffix == ".md" and f"{path.stem}-methods" in pages:
            start.attrSet("href", f"{path.stem}-methods.html{hash_sign}{anchor}")
        else:
            start.type = end.type = "text"
            end.content = f" ({path.name}, in lifetest’s repository)"


def _notebook_output(output: Mapping[str, Any], publish: Callable[[bytes], str]) -> NotebookPart:
    data = output.get("data", {})
    if "image/png" in data:
        return "picture", publish(base64.b64decode("".join(data["image/png"])))
    if "text/markdown" in data:
        return _prose("".join(data["text/markdown"]))
    return "output", "".join(data.get("text/plain", "")) or "".join(output.get("text", ""))


def _prose(markdown: str) -> NotebookPart:
    return "prose", Markup(_markdown_parser().render(markdown))
