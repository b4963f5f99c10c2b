"""The names in the paper's tables, and the checks on its designs that the schema cannot make.

A design is a Type II test of n units that stops at the r-th failure, with the ranks s of the later
failures that are to be predicted. A variant is a way to compute a printed value that differs from
the method as the paper states it.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

# The models of the log lifetimes. In this order a tie goes to the SEV, as in equation 35.
MODELS = ("normal", "sev")
# The expected-value predictor (the paper's MLP_E) and the Taylor predictor (MLP_T).
PREDICTORS = ("expected", "taylor")
# What chooses a model: the ratio of maximised likelihoods, or one of the distances D_SP and D.
CRITERIA = ("rml", "d_sp", "d")
# Our prediction intervals. The envelope is the smallest interval that holds both models' intervals.
INTERVALS = ("right model", "wrong model", "selected model", "envelope")

LARGE_SAMPLE = 30  # the n at which the paper's advice changes
OPTIM_TOLERANCE = 2.0**-26  # the default relative tolerance of R's optim
STALLED_BELOW = OPTIM_TOLERANCE**2  # a smaller likelihood meets optim's stopping rule at once

# The variants, as findings.yaml names them.
STALLED = "stalled_simplex"  # fits by the search in stalled_simplex.py, not by maximum likelihood
LAST_POINT = "stalled_simplex_last_point"  # those fits, with distances at the last failure alone
UNROOTED = "d_unrooted"  # D without the square root that equation 40 prints
PI_OVERWRITTEN = "pi_overwritten"  # the distances with r/(n + 1) in place of π

# For each criterion, the variant that its printed tables are consistent with.
INFERRED_VARIANTS = {"rml": STALLED, "d_sp": LAST_POINT, "d": LAST_POINT}
# The paper's table for each true model and criterion.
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
    for section in ("study", "long_run", "coverage", "probes", "candidates"):
        if section in settings:
            check_designs(settings, section, partial(_repeat_or_fault, set()), shown=["n", "r"])
    for name, example in settings["examples"].items():
        if fault := _rank_fault(example):
            raise InputError(f"examples, {name}: {fault}")


def _repeat_or_fault(earlier: set[tuple[int, int]], design: Design) -> str | None:
    """Return what is wrong with a design, if anything, and add its (n, r) to the earlier ones."""
    if (design["n"], design["r"]) in earlier:
        return "it is listed twice"
    earlier.add((design["n"], design["r"]))
    return _rank_fault(design)


def _rank_fault(design: Design) -> str | None:
    ranks = design.get("s", [])
    if design["r"] >= design["n"]:
        return "r must be less than n, or nothing is left to predict"
    if any(not design["r"] < rank <= design["n"] for rank in ranks):
        return "each s must lie above r, and not above n"
    if ranks != sorted(ranks):
        return "the ranks s must increase"
    return None
