"""Filling the templates. Each page holds its own styles and script, so it needs no other file."""

import functools
import re
from typing import Any

import jinja2

from lifetest.artifacts.tables.grid import panels
from lifetest.audit.results import TABLE_VERDICTS, VERDICTS
from lifetest.audit.scoreboard import caveats
from lifetest.report.content import DISAGREEMENTS, Picture, is_set, names_in, number_in, stated_csv
from lifetest.report.scores import histograms
from lifetest.report.sheets import sheet_of
from lifetest.report.standing import (
    STEPS,
    is_unreliable,
    is_weak,
    percent,
    signed_percent,
    standing_of,
)


def render(template: str, **content: Any) -> str:
    """Return a page; all text in `content` is escaped."""
    outside_a_run: dict[str, Any] = {"pages": (), "ours": {}}
    return _environment().get_template(f"{template}.html").render(outside_a_run | content)


def _figure(field: Any, specification: str) -> str:
    number = number_in(field)
    return "n/a" if number is None else format(number, specification).replace("-", "−")


def _short_title(title: str) -> str:
    # "Table 3. Example 1: limits" is "Table 3" where there is little room.
    return re.split(r"[.:] ", title, maxsplit=1)[0]


def _subject(title: str) -> str:
    return title.removeprefix(_short_title(title)).lstrip(".: ")


@functools.cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("lifetest.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    environment.filters.update(
        percent=percent,
        signed_percent=signed_percent,
        figure=_figure,
        number=number_in,
        names=names_in,
        short_title=_short_title,
        subject=_subject,
    )
    environment.tests.update(set=is_set, picture=lambda item: isinstance(item, Picture))
    environment.globals.update(
        VERDICTS=VERDICTS,
        TABLE_VERDICTS=TABLE_VERDICTS,
        DISAGREEMENTS=DISAGREEMENTS,
        STEPS=STEPS,
        caveats=caveats,
        histograms=histograms,
        is_unreliable=is_unreliable,
        is_weak=is_weak,
        panels=panels,
        sheet_of=sheet_of,
        standing_of=standing_of,
        stated_csv=stated_csv,
    )
    return environment
