"""The names in the paper's tables, and the checks on its designs that the schema cannot make.

The scaled Muth model has the shape α and the mean β. Of n units on test, the share p is censored.
A variant is a way to compute a printed value that differs from the method as the paper states it.
"As run" means with the settings and estimators that we infer from the printed values (findings
bicer2021-2 to -5).
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design, check_designs

# Maximum likelihood, least squares and maximum spacing.
METHODS = ("ML", "LS", "MSP")
# The two axes of the simulated errors. ML was run as stated, so it has only one estimator.
ESTIMATORS = (*METHODS, "LS as run", "MSP as run")
QUANTITIES = ("bias_alpha", "mse_alpha", "bias_beta", "mse_beta")
MODEL_LABELS = {"smd": "scaled Muth", "weibull": "Weibull"}

# The variants, as findings.yaml names them.
AS_RUN = "as_run"
OWN_TIMES = "own_times"  # each censored unit is censored at its own failure time
STOPPED_WEIBULL = "stopped_weibull"  # the same, with a search that stops just short of the maximum
UNBIASED_SD = "unbiased_sd"  # the lognormal σ has the divisor n - 1

_MIN_FAILURES = 3


def estimator_as_run(method: str) -> str:
    """Return the one of `ESTIMATORS` that a method's printed rows are consistent with."""
    return method if method == "ML" else f"{method} as run"


def scheme_of(n: int, p: float) -> Scheme:
    """Return the Type II scheme that censors the share p of n units."""
    return Scheme.first(_number_of_failures(n, p), n)


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError that names the first impossible design."""
    study = settings["estimators"]
    for section in ("estimators", "coverage"):
        check_designs(settings, section, partial(_too_few_failures, max(study["proportions"])))
    largest_p = max(settings["long_run"]["proportions"])
    check_designs(settings, "long_run", partial(_too_few_failures, largest_p))

    row_labels = [
        (design["alpha"], design["n"]) for design in study["designs"] if "printed_as" not in design
    ]
    check_designs(settings, "estimators", partial(_row_label_fault, row_labels))
    alphas = {alpha for alpha, _ in row_labels}
    for name, table in settings["tables"].items():
        if table["alpha"] not in alphas:
            raise InputError(
                f"tables, {name}: no design of estimators has alpha = {table['alpha']}"
            )
    check_designs(settings, "goodness", partial(_goodness_fault, settings["goodness"]))


def _too_few_failures(largest_p: float, design: Design) -> str | None:
    n, p = design["n"], design.get("p", largest_p)
    if _number_of_failures(n, p) < _MIN_FAILURES:
        return f"n = {n} with p = {p} leaves fewer than {_MIN_FAILURES} failures"
    return None


def _row_label_fault(row_labels: list[tuple[float, int]], design: Design) -> str | None:
    alpha, n = design["alpha"], design.get("printed_as", design["n"])
    if row_labels.count((alpha, n)) != 1:
        return f"exactly one design must give the rows for alpha = {alpha}, n = {n}"
    return None


def _goodness_fault(section: Mapping[str, Any], design: Design) -> str | None:
    models = [other["model"] for other in section["designs"]]
    if models.count(design["model"]) > 1:
        return f"{design['model']} is listed twice"
    # The smallest p-value of a bootstrap with B draws is 1 / (B + 1).
    if "inner_draws" in design and 1 / (design["inner_draws"] + 1) > section["size"]:
        return "so few inner_draws can never reject at this size"
    return None


def _number_of_failures(n: int, p: float) -> int:
    return round(n * (1 - p))
