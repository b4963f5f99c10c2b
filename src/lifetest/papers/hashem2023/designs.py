"""The names of the paper's predictors and of our variants, and the checks of its settings.

The whole package uses the paper's indices. In cycle q, group p has a ranked set sample of n units,
of which the first m failures are observed. The s-th failure after those is predicted.
"""

from collections.abc import Mapping
from typing import Any

from lifetest.artifacts.tables.cells import STATED
from lifetest.errors import InputError
from lifetest.montecarlo.designs import Design, check_designs

Settings = Mapping[str, Any]

# The variants: ways to compute a cell other than the one that the paper states.
SAME_RANK = "same_rank"  # to predict failure s, all running units are given the rank s
FITTED_ERRORS = "own_law"  # errors are averaged over the fitted distribution, not over the failures
TIME_CUTOFF = "cut30"  # integrals over time stop at TIME_LIMIT
THETA_CUTOFF = "theta1"  # the posterior is restricted to θ < THETA_LIMIT
OTHER_XI = "xi0.8"  # the columns of Table 9 that are headed ξ = 0.5 use ξ = 0.8
EXACT_BAYES = "exact_bayes"  # the true distribution of the failures, averaged over the posterior
TIME_LIMIT = 30.0
THETA_LIMIT = 1.0

# The Bayes predictors are named for their loss: squared error (sel), LINEX (linex_<ξ>) or general
# entropy (ge_<ξ>). The plug-in predictors are the mean (bup) and the median (cmp) of the failure's
# distribution at the estimates of θ and λ, and cpi is the plug-in prediction interval.
INFINITE_PREDICTOR = "linex_-0.5"  # its integral diverges
BAYES_PREDICTORS = ("sel", INFINITE_PREDICTOR, "linex_0.5", "ge_-0.5", "ge_0.8")
TABLE_9_PREDICTOR = "ge_0.5"  # only Table 9 has this heading
POINT_PREDICTORS = (*BAYES_PREDICTORS, "bup", "cmp")
FINITE_PREDICTORS = tuple(name for name in POINT_PREDICTORS if name != INFINITE_PREDICTOR)

_EXAMPLES_SET_SIZE = 5


def combine_variants(*variants: str) -> str:
    """Return the name of several variants applied together.

    Examples
    --------
    >>> combine_variants("same_rank", "stated", "cut30"), combine_variants("stated", "stated")
    ('same_rank+cut30', 'stated')
    """
    changes = [variant for variant in variants if variant != STATED]
    return "+".join(changes) if changes else STATED


def column_labels(level: float) -> dict[str, str]:
    """Return the paper's headings for the predictors and quantities."""
    return {
        "linex_-0.5": "LEX, ξ = -0.5",
        "linex_0.5": "LEX, ξ = 0.5",
        "ge_-0.5": "GEN, ξ = -0.5",
        "ge_0.8": "GEN, ξ = 0.8",
        "ge_0.5": "GEN, ξ = 0.5",
        "actual": "exact value",
        "sel": "SER",
        "bup": "BUPR",
        "cmp": "CMPR",
        "cpi": f"{level:.0%} CPI",
        "mspe": "MSPE",
    }


def same_design(design: Design, other: Design) -> bool:
    """Return whether two designs differ at most in their number of replications."""
    return all(design[key] == other[key] for key in ("cycles", "theta", "lambda"))


def check(settings: Settings) -> None:
    """Raise an InputError for the first impossible setting that the schema cannot detect."""
    set_sizes = {"model": settings["model"]["set_size"], "examples": _EXAMPLES_SET_SIZE}
    for section, set_size in set_sizes.items():
        largest_m = max(settings[section]["seen"])
        if largest_m >= set_size:
            raise InputError(
                f"{section}, seen: {largest_m} of {set_size} units leave nothing to predict"
            )

    study_designs = settings["study"]["designs"]
    for cycles, tables in ((1, "5 to 7"), (2, "8 to 10")):
        if not any(design["cycles"] == cycles for design in study_designs):
            raise InputError(f"study, designs: Tables {tables} need a design with cycles: {cycles}")

    def missing_from_study(design: Design) -> str | None:
        if any(same_design(design, other) for other in study_designs):
            return None
        return "the study has no such design to compare"

    check_designs(settings, "ordinary_samples", missing_from_study)
