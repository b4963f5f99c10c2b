"""The designs of a simulation, as a section of a config file lists them.

A design is one combination of settings to simulate, such as ``{"n": 10, "r": 8}``.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lifetest.errors import InputError

Design = Mapping[str, Any]


def check_designs(
    settings: Mapping[str, Any],
    section: str,
    find_problem: Callable[[Design], str | None],
    *,
    shown: Sequence[str] = (),
) -> None:
    """Raise an InputError for the first design of a section for which a problem is found.

    `find_problem` returns a description or None. The message gives the design's keys in `shown`.

    Examples
    --------
    >>> settings = {"study": {"designs": [{"n": 4}, {"n": 5}]}}
    >>> check_designs(settings, "study", lambda d: "n is odd" if d["n"] % 2 else None, shown=["n"])
    Traceback (most recent call last):
    lifetest.errors.InputError: study, designs, item 2 (n=5): n is odd
    """
    for item, design in enumerate(settings[section]["designs"], start=1):
        if problem := find_problem(design):
            keys = ", ".join(f"{key}={design[key]}" for key in shown)
            place = f"item {item} ({keys})" if keys else f"item {item}"
            raise InputError(f"{section}, designs, {place}: {problem}")


def without_count(design: Any) -> Any:
    """Return a design without its replication count, which must not affect its random stream."""
    if not isinstance(design, dict):
        return design
    return {name: value for name, value in design.items() if name != "replications"}


def refuse_repeats(settings: Mapping[str, Any]) -> None:
    """Raise an InputError if a section lists a design twice."""
    for name, section in settings.items():
        listed = section.get("designs", ()) if isinstance(section, dict) else ()
        designs = list(map(without_count, listed))
        for position, design in enumerate(designs):
            if (first := designs.index(design)) < position:
                raise InputError(f"{name}, designs: item {position + 1} repeats item {first + 1}")
