"""A page of the manual as a page of the report. No HTML of its own gets through."""

import re
from collections.abc import Collection
from pathlib import Path, PurePosixPath

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape

from lifetest.files.records import read_text

_SCRIPTS = {
    "sub": re.compile(r"_\{([^{}]+)\}|(?:(?<=\b[^\W_])|(?<=′))_([^\W_]+\b|\|\w\|)"),
    "sup": re.compile(r"\^\{([^{}]+)\}|\^\(([^()]+)\)|\^(−?\([^()]+\)|−?\d+|−?\w)"),
}


def manual_page(source: Path, pages: Collection[str]) -> Markup:
    """Return the body of a Markdown file, whose links lead only to the report's `pages`."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    markdown.add_render_rule("text", lambda _, tokens, at, *__: formula(tokens[at].content))
    markdown.add_render_rule("fence", lambda _, tokens, at, *__: _block(tokens[at]))
    tokens = markdown.parse(read_text(source))
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            words = re.sub(r"[^\w\- ]", "", tokens[at + 1].content.lower())
            token.attrSet("id", words.replace(" ", "-"))
        _redirect(token.children or [], pages)
    return Markup(markdown.renderer.render(tokens, markdown.options, {}))


def formula(text: str) -> str:
    """Return text as HTML, with its subscripts and powers lowered and raised.

    Examples
    --------
    >>> formula("Σ_{h < i} p_A t^(2b) + se_paper")
    'Σ<sub>h &lt; i</sub> p<sub>A</sub> t<sup>2b</sup> + se_paper'
    """
    html = str(escape(text))
    for tag, pattern in _SCRIPTS.items():
        groups = "".join(rf"\{number + 1}" for number in range(pattern.groups))
        html = pattern.sub(f"<{tag}>{groups}</{tag}>", html)
    return html


def _block(token: Token) -> str:
    content = formula(token.content) if token.info == "text" else escape(token.content)
    return f'<pre class="code" tabindex="0">{content}</pre>\n'


def _redirect(inline: list[Token], pages: Collection[str]) -> None:
    opening = (token for token in inline if token.type == "link_open")
    closing = (token for token in inline if token.type == "link_close")
    for start, end in zip(opening, closing, strict=True):
        address = str(start.attrs["href"])
        if address.startswith(("#", "https://", "http://")):
            continue
        file, mark, anchor = address.partition("#")
        path = PurePosixPath(file)
        if path.parent.name == "papers" and path.stem in pages:
            start.attrSet("href", f"{path.stem}.html")
        elif path.suffix == ".md" and f"{path.stem}-methods" in pages:
            start.attrSet("href", f"{path.stem}-methods.html{mark}{anchor}")
        else:
            start.type = end.type = "text"
            end.content = f" ({path.name}, in lifetest’s repository)"
