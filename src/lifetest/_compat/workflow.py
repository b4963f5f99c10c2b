"""What the workflow does for the rule files, findings and results of earlier releases."""

import importlib.util
import re
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lifetest.errors import InputError

if TYPE_CHECKING:
    from lifetest.artifacts.inputs import Inputs


def imports_of(notebook: str) -> dict[str, Any]:
    """Return an empty param. Rule files of release d90849d pass this to a notebook's rule."""
    return {}


def refuse_declared_steps(path: Path, text: str) -> None:
    """Raise an InputError for a rule file in the style of release f0776f9."""
    if re.search(r"^\w+ = plan\[", text, flags=re.MULTILINE):
        raise InputError(f"{path} declares steps; docs/upgrading.md turns them into rules")


def remove_obsolete_files(results: Path) -> None:
    """Delete the records by which release f0776f9 told whether a result was current."""
    shutil.rmtree(results / ".recipes", ignore_errors=True)


def earlier_placeholders(job: "Inputs") -> dict[str, Any]:
    """Return the values that only earlier releases' findings on this paper use."""
    module = f"lifetest._compat.{job.paper}"
    is_ours = re.fullmatch(r"[a-z]+\d{4}", job.paper) and importlib.util.find_spec(module)
    return importlib.import_module(module).placeholders(job) if is_ours else {}
