"""Filling the placeholders of a findings file, such as `{coverage:.1%}`, with a run's values."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from lifetest.errors import InputError

GAP = "[…]"
_PLACEHOLDER = re.compile(r"\{([a-z]\w*)(?::([^{}]{1,12}))?\}")
_NOT_AVAILABLE = "(not available in this run)"


def fill(content: Any, values: Mapping[str, Any], source: object) -> Any:
    """Return the content with each `{name}` or `{name:format}` in its text replaced.

    `content` is text, or nested lists and dicts that hold text. `source` is named in messages.

    Examples
    --------
    >>> fill({"text": "covers {worst:.1%}"}, {"worst": 0.9081}, "findings.yaml")
    {'text': 'covers 90.8%'}
    """

    def format_value(match: re.Match[str]) -> str:
        name, specification = match.groups("")
        if name not in values:
            raise InputError(f"{source}: the run gives no figure named {name!r}")
        value = values[name]
        if isinstance(value, float):
            if math.isnan(value):
                return _NOT_AVAILABLE
            specification = specification or ".4g"
        try:
            return format(value, specification)
        except (TypeError, ValueError) as error:
            raise InputError(f"{source}: cannot format {match.group()}: {error}") from None

    return _substitute(content, format_value)


def names_in(content: Any) -> set[str]:
    """Return the names of the placeholders in the content.

    Examples
    --------
    >>> names_in([{"text": "covers {worst:.1%}"}])
    {'worst'}
    """
    if isinstance(content, str):
        return {name for name, _ in _PLACEHOLDER.findall(content)}
    if isinstance(content, dict):
        return names_in(list(content.values()))
    if isinstance(content, list):
        return {name for item in content for name in names_in(item)}
    return set()


def with_gaps(content: Any) -> Any:
    """Return the content with `GAP` for each placeholder, for use where there is no run.

    Examples
    --------
    >>> with_gaps(["covers {worst:.1%}"])
    ['covers […]']
    """
    return _substitute(content, lambda _: GAP)


def span(values: Iterable[float], specification: str) -> str:
    """Return the range of some values as text, without their NaNs.

    Examples
    --------
    >>> span([0.93, 0.85, 0.9], ".0%"), span([1.001, 1.002], ".1f")
    ('85% to 93%', '1.0')
    """
    numbers = [value for value in values if not math.isnan(value)]
    if not numbers:
        return _NOT_AVAILABLE
    low, high = format(min(numbers), specification), format(max(numbers), specification)
    return low if low == high else f"{low} to {high}"


def _substitute(content: Any, replacement: Callable[[re.Match[str]], str]) -> Any:
    if isinstance(content, str):
        return _PLACEHOLDER.sub(replacement, content)
    if isinstance(content, list):
        return [_substitute(item, replacement) for item in content]
    if isinstance(content, dict):
        return {key: _substitute(item, replacement) for key, item in content.items()}
    return content
