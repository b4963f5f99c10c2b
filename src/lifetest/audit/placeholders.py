"""Filling the placeholders of a findings file with figures from the run."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from lifetest.errors import InputError

_PLACEHOLDER = re.compile(r"\{([a-z]\w*)(?::([^{}]{1,12}))?\}")
_UNKNOWN = "(not available in this run)"
GAP = "[…]"


def fill(content: Any, figures: Mapping[str, Any], source: object) -> Any:
    """Return the content with each `{name}` or `{name:format}` in its text replaced.

    Examples
    --------
    >>> fill({"text": "covers {worst:.1%}"}, {"worst": 0.9081}, "findings.yaml")
    {'text': 'covers 90.8%'}
    """

    def figure(match: re.Match[str]) -> str:
        name, specification = match.groups("")
        if name not in figures:
            raise InputError(f"{source}: the run gives no figure named {name!r}")
        value = figures[name]
        if isinstance(value, float) and math.isnan(value):
            return _UNKNOWN
        try:
            return format(value, specification or (".4g" if isinstance(value, float) else ""))
        except (TypeError, ValueError) as error:
            raise InputError(f"{source}: cannot format {match.group()}: {error}") from None

    return _replaced(content, figure)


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
    return set().union(*map(names_in, content)) if isinstance(content, list) else set()


def without_figures(content: Any) -> Any:
    """Return the content with a gap for each placeholder, where no run can fill it.

    Examples
    --------
    >>> without_figures(["covers {worst:.1%}"])
    ['covers […]']
    """
    return _replaced(content, lambda _: GAP)


def _replaced(content: Any, figure: Callable[[re.Match[str]], str]) -> Any:
    if isinstance(content, str):
        return _PLACEHOLDER.sub(figure, content)
    if isinstance(content, list):
        return [_replaced(item, figure) for item in content]
    if isinstance(content, dict):
        return {key: _replaced(item, figure) for key, item in content.items()}
    return content


def span(values: Iterable[float], specification: str) -> str:
    """Return the range of some figures as a finding quotes it.

    Examples
    --------
    >>> span([0.93, 0.85, 0.9], ".0%"), span([1.001, 1.002], ".1f")
    ('85% to 93%', '1.0')
    """
    known = [value for value in values if not math.isnan(value)]
    if not known:
        return _UNKNOWN
    return " to ".join(dict.fromkeys(format(end(known), specification) for end in (min, max)))
