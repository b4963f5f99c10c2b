"""The names in the paper's tables, and what the schema cannot check about its designs."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

AS_RUN, OWN_TIMES, UNBIASED_SD = "as_run", "own_times", "unbiased_sd"
STOPPED_WEIBULL = "stopped_weibull"
METHODS = ("ML", "LS", "MSP")
# The axes of the simulated errors. ML was run as stated.
ESTIMATORS = (*METHODS, "LS as run", "MSP as run")
QUANTITIES = ("bias_alpha", "mse_alpha", "bias_beta", "mse_beta")
MODEL_LABELS = {"smd": "scaled Muth", "weibull": "Weibull"}

_FEWEST_FAILURES = 3


def as_run(method: str) -> str:
    """Return the estimator that a method's printed rows are consistent with."""
    return method if method == "ML" else f"{method} as run"


def scheme_of(n: int, p: float) -> Scheme:
    """Return the Type II scheme that censors the share p of n units."""
    return Scheme.first(_failures(n, p), n)


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError that names the first impossible design."""
    study = settings["estimators"]
    for name in ("estimators", "coverage"):
        check_designs(settings, name, partial(_too_few_failures, max(study["proportions"])))
    rows = [(one["alpha"], one["n"]) for one in study["designs"] if "printed_as" not in one]
    check_designs(settings, "estimators", partial(_row_fault, rows))
    for name, table in settings["tables"].items():
        if table["alpha"] not in {alpha for alpha, _ in rows}:
            raise InputError(
                f"tables, {name}: no design of estimators has alpha = {table['alpha']}"
            )
    check_designs(settings, "goodness", partial(_goodness_fault, settings["goodness"]))


def _too_few_failures(heaviest: float, design: Design) -> str | None:
    n, p = design["n"], design.get("p", heaviest)
    if _failures(n, p) < _FEWEST_FAILURES:
        return f"n = {n} with p = {p} leaves fewer than {_FEWEST_FAILURES} failures"
    return None


def _row_fault(rows: list[tuple[float, int]], design: Design) -> str | None:
    alpha, n = design["alpha"], design.get("printed_as", design["n"])
    if rows.count((alpha, n)) != 1:
        return f"exactly one design must give the rows for alpha = {alpha}, n = {n}"
    return None


def _goodness_fault(section: Mapping[str, Any], design: Design) -> str | None:
    if [other["model"] for other in section["designs"]].count(design["model"]) > 1:
        return f"{design['model']} is listed twice"
    if "inner_draws" in design and 1 / (design["inner_draws"] + 1) > section["size"]:
        return "so few inner_draws can never reject at this size"
    return None


def _failures(n: int, p: float) -> int:
    return round(n * (1 - p))
