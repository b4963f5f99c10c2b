"""The designs of Lu, Wu and Lu (2009), the names of its methods, and the checks of its settings.

A design (n, r, k, l, m, s) describes a life test of n units. In order of time, r failures are
unobserved, k are observed, l are unobserved (the *gap*) and m are observed. The test then stops,
with s units still running.

A method is one of the paper's five pivots U = (X(j) - X(d)) / W. Here X(d) is the last observed log
time, X(j) is the log time to predict, and W is the method's estimate of scale (see `variants`).
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

KEYS = ("n", "r", "k", "l", "m", "s")
METHODS = ("U1", "U2", "U3", "U4", "Ua")

# The other ways to compute W, which `variants` defines.
AS_RUN = "as_run"
GAP_IGNORED = "gap_ignored"
EQUAL_WEIGHTS = "U2 with equal weights"


def scheme_of(design: Design) -> Scheme:
    """Return the censoring scheme of a design, whose numbers may be text."""
    return Scheme.from_runs(*(int(design[key]) for key in KEYS[1:]))


def key_columns(design: Design) -> dict[str, int]:
    """Return a design's numbers as the paper prints them; its `labels` hold any misprinted ones."""
    return {key: design[key] for key in KEYS} | design.get("labels", {})


def ranks_to_predict(scheme: Scheme, section: Mapping[str, Any]) -> list[int]:
    """Return the ranks j = d + a, for each a in the section's `ranks_ahead` that is at most s."""
    return [scheme.last + ahead for ahead in section["ranks_ahead"] if ahead <= scheme.running]


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError for the first mistake in the settings that the schema cannot detect."""
    for name in ("estimators", "percentiles", "intervals", "coverage", "curves"):
        percentiles = settings["percentiles"] if name == "percentiles" else None
        check_designs(settings, name, partial(_design_error, percentiles=percentiles), shown=KEYS)

    simulated = [scheme_of(design) for design in settings["percentiles"]["designs"]]
    for item, entry in enumerate(settings["mislabelled"], start=1):
        label, design = scheme_of(entry["label"]), scheme_of(entry["design"])
        if label in simulated and (design not in simulated or design.running != label.running):
            raise InputError(
                f"mislabelled, item {item}: the design must be among the percentiles' designs, "
                "with the same s as the label"
            )

    for name, example in settings["examples"].items():
        if example["level"] not in settings["percentiles"]["levels"]:
            raise InputError(f"examples, {name}: the level must be among the percentiles' levels")


def _design_error(design: Design, percentiles: Mapping[str, Any] | None) -> str | None:
    total = sum(design[key] for key in KEYS[1:])
    if total != design["n"]:
        return f"r + k + l + m + s is {total}, not n"
    if design["l"] > 0 and design["m"] == 0:
        return "a gap (l > 0) needs a seen failure after it (m > 0)"
    if design["k"] + design["m"] < 2:
        return "a scale needs at least two seen failures (k + m)"
    if percentiles and not ranks_to_predict(scheme_of(design), percentiles):
        return "s is smaller than each of ranks_ahead, so nothing is left to predict"
    return None
