"""The paper's designs (n, r, s) and vocabulary, and what the schema cannot check about them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

MODELS = ("normal", "sev")  # in this order, a tie goes to the SEV, as in equation 35
PREDICTORS = ("expected", "taylor")
CRITERIA = ("rml", "d_sp", "d")
INTERVALS = ("right model", "wrong model", "selected model", "envelope")
LARGE_SAMPLE = 30  # the n at which the paper's advice changes
EPSILON = 2.0**-26  # the relative tolerance of R's optim
STALLED_BELOW = EPSILON**2

STALLED, LAST_POINT = "stalled_simplex", "stalled_simplex_last_point"
UNROOTED, PI_OVERWRITTEN = "d_unrooted", "pi_overwritten"
AS_RUN = {"rml": STALLED, "d_sp": LAST_POINT, "d": LAST_POINT}
SELECTION_TABLES = {
    "normal": {"rml": "table03", "d_sp": "table04", "d": "table05"},
    "sev": {"rml": "table06", "d_sp": "table07", "d": "table08"},
}
LABELS = {"sev": "SEV", "rml": "RML", "d_sp": "D_SP", "d": "D", "taylor": "Taylor", "mse": "MSE"}


def label(name: str) -> str:
    """Return the paper's spelling of a model, criterion or predictor."""
    return LABELS.get(name, name)


def scheme_of(design: Design) -> Scheme:
    """Return the Type II scheme of a design."""
    return Scheme.first(design["r"], design["n"])


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError that names the first impossible design."""
    for name in filter(settings.__contains__, ("study", "coverage", "probes", "candidates")):
        check_designs(settings, name, partial(_fault_or_repeat, set()), shown=["n", "r"])
    for name, example in settings["examples"].items():
        if fault := _fault(example):
            raise InputError(f"examples, {name}: {fault}")


def _fault_or_repeat(listed: set[tuple[int, int]], design: Design) -> str | None:
    if (design["n"], design["r"]) in listed:
        return "it is listed twice"
    listed.add((design["n"], design["r"]))
    return _fault(design)


def _fault(design: Design) -> str | None:
    ranks = design.get("s", [])
    if design["r"] >= design["n"]:
        return "r must be less than n, or nothing is left to predict"
    if any(not design["r"] < rank <= design["n"] for rank in ranks):
        return "each s must lie above r, and not above n"
    return None if ranks == sorted(ranks) else "the ranks s must increase"
