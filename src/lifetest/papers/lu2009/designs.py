"""The paper's designs (n, r, k, l, m, s), and what the schema cannot check about them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

KEYS = ("n", "r", "k", "l", "m", "s")
METHODS = ("U1", "U2", "U3", "U4", "Ua")
AS_RUN, GAP_IGNORED = "as_run", "gap_ignored"
EQUAL_WEIGHTS = "U2 with equal weights"


def scheme_of(design: Design) -> Scheme:
    """Return the scheme of a design, whose numbers may be text."""
    return Scheme.from_runs(*(int(design[key]) for key in KEYS[1:]))


def keys_of(design: Design) -> dict[str, int]:
    """Return a design's key columns as the paper prints them."""
    return {key: design[key] for key in KEYS} | design.get("labels", {})


def ranks_to_predict(scheme: Scheme, section: Mapping[str, Any]) -> list[int]:
    """Return the ranks j that the percentiles' section asks for and the scheme has."""
    return [scheme.last + ahead for ahead in section["ranks_ahead"] if ahead <= scheme.running]


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError that names the first impossible design."""
    for name in ("estimators", "percentiles", "intervals", "coverage", "curves"):
        percentiles = settings["percentiles"] if name == "percentiles" else None
        check_designs(settings, name, partial(_fault, percentiles=percentiles), shown=KEYS)
    listed = [scheme_of(design) for design in settings["percentiles"]["designs"]]
    for item, entry in enumerate(settings["mislabelled"], start=1):
        label, design = scheme_of(entry["label"]), scheme_of(entry["design"])
        if label in listed and (design not in listed or design.running != label.running):
            raise InputError(
                f"mislabelled, item {item}: the design must be among the percentiles' designs, "
                "with the same s as the label"
            )
    for name, example in settings["examples"].items():
        if example["level"] not in settings["percentiles"]["levels"]:
            raise InputError(f"examples, {name}: the level must be among the percentiles' levels")


def _fault(design: Design, percentiles: Mapping[str, Any] | None) -> str | None:
    if (total := sum(design[key] for key in KEYS[1:])) != design["n"]:
        return f"r + k + l + m + s is {total}, not n"
    if design["l"] and not design["m"]:
        return "a gap (l > 0) needs a seen failure after it (m > 0)"
    if design["k"] + design["m"] < 2:
        return "a scale needs at least two seen failures (k + m)"
    if percentiles and not ranks_to_predict(scheme_of(design), percentiles):
        return "s is smaller than each of ranks_ahead, so nothing is left to predict"
    return None
