"""The names of the paper's predictors and variants, and what the schema cannot check."""

from collections.abc import Mapping
from typing import Any

from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.montecarlo.designs import Design, check_designs

Settings = Mapping[str, Any]

SAME_RANK, OWN_LAW, EXACT_BAYES = "same_rank", "own_law", "exact_bayes"
CUT, TIME_LIMIT = "cut30", 30.0
THETA_CUT, THETA_LIMIT = "theta1", 1.0

DIVERGENT = "linex_-0.5"
BAYES = ("sel", DIVERGENT, "linex_0.5", "ge_-0.5", "ge_0.8")
POINTS = (*BAYES, "bup", "cmp")
FINITE = tuple(predictor for predictor in POINTS if predictor != DIVERGENT)


def combined(*variants: str) -> str:
    """Return the name of several variants taken together."""
    return "+".join(variant for variant in variants if variant != STATED) or STATED


def check(settings: Settings) -> None:
    """Raise an InputError that names the first impossible design."""
    model = settings["model"]
    for name, set_size in (("model", model["set_size"]), ("examples", 5)):
        if (most := max(settings[name]["seen"])) >= set_size:
            raise InputError(f"{name}, seen: {most} of {set_size} units leave nothing to predict")
    cycles = [design["cycles"] for design in settings["study"]["designs"]]
    for count, tables in ((1, "5 to 7"), (2, "8 to 10")):
        if count not in cycles:
            raise InputError(f"study, designs: Tables {tables} need a design with cycles: {count}")

    def unmatched(design: Design) -> str | None:
        if any(same_design(design, other) for other in settings["study"]["designs"]):
            return None
        return "the study has no such design to compare"

    check_designs(settings, "ordinary_samples", unmatched)


def same_design(design: Design, other: Design) -> bool:
    """Return whether two designs differ at most in their replications."""
    return all(design[key] == other[key] for key in ("cycles", "theta", "lambda"))


def labels(level: float) -> dict[str, str]:
    """Return the paper's headings for the predictors and quantities."""
    losses = {"linex": "LEX", "ge": "GEN"}
    by_loss = {}
    for name in (*BAYES[1:], "ge_0.5"):
        loss, _, xi = name.partition("_")
        by_loss[name] = f"{losses[loss]}, ξ = {xi}"
    return by_loss | {
        "actual": "exact value",
        "sel": "SER",
        "bup": "BUPR",
        "cmp": "CMPR",
        "cpi": f"{level:.0%} CPI",
        "mspe": "MSPE",
    }
