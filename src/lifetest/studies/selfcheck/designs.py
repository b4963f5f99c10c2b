"""The settings of the self-check, which measures the audit's false alarm rate and its power.

config/selfcheck.yaml has a section for each half of it: `tables` for the verdicts on single cells,
and `whole_tables` for the joint test.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.montecarlo.designs import Design, check_designs

# The quantities in each kind of table of the section `tables`.
QUANTITIES = {
    "percentiles": ("percentile",),
    "moments": ("bias", "mse"),
    "coverages": ("coverage",),
}
# The errors that are planted in its cells, with their headings.
PLANTED_ERRORS = {
    "leading_swap": "leading digits swapped",
    "any_swap": "any digits swapped",
    "wrong_design": "wrong design",
    "inflated": "too large",
}


def check(settings: Mapping[str, Any]) -> None:
    """Refuse a design that cannot be simulated, or that cannot be told from another."""
    section = settings["tables"]
    check_designs(settings, "tables", partial(_fault, section["units"]))
    rows = [(design["kind"], design["paper_replications"]) for design in section["designs"]]
    if len(set(rows)) < len(rows):
        raise InputError("tables, designs: two items have the same kind and paper_replications")
    names = [design["name"] for design in settings["whole_tables"]["designs"]]
    if len(set(names)) < len(names):
        raise InputError("whole_tables, designs: two items have the same name")


def _fault(units: int, design: Design) -> str | None:
    right, wrong = design["failures"], design["wrong_failures"]
    if len(right) != len(wrong) or any(a == b for a, b in zip(right, wrong, strict=True)):
        return "wrong_failures needs another number for each of failures"
    if design["kind"] == "percentiles" and max(*right, *wrong) >= units:
        return f"one of the {units} units must be left to fail"
    if design["kind"] == "moments" and min(right) < 5:
        return "below 5 failures an MSE has no finite standard error"
    return None
