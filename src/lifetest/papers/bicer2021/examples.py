"""The air-conditioning example: Tables 7 and 8."""

import itertools
from collections.abc import Mapping
from typing import Any

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.selection.kolmogorov import known_model_p_value, ks_statistic
from lifetest.papers.bicer2021.data import PAPER_MODELS, fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import MODEL_LABELS, OWN_TIMES, STOPPED_WEIBULL, UNBIASED_SD
from lifetest.papers.bicer2021.variants import at_own_times, criteria_as_run, with_unbiased_sd
from lifetest.papers.bicer2021.weibull_search import stopped_weibull

# The paper's name for each of the library's parameters, in the paper's order.
ESTIMATES = {
    "smd": {"alpha": "alpha_hat", "beta": "beta_hat"},
    "weibull": {"scale": "theta_hat", "shape": "lambda_hat"},
    "gamma": {"shape": "kappa_hat", "scale": "eta_hat"},
    "lognormal": {"mu": "mu_hat", "sigma": "sigma_hat"},
}
_SYMBOLS = {
    "alpha_hat": "α",
    "beta_hat": "β",
    "theta_hat": "θ",
    "lambda_hat": "λ",
    "kappa_hat": "κ",
    "eta_hat": "η",
    "mu_hat": "μ",
    "sigma_hat": "σ",
}


def table07(job: Inputs) -> Table:
    """Return the Kolmogorov-Smirnov tests, with p-values that take the model as known."""
    hours = read_hours(job)
    cells = []
    for name, model in PAPER_MODELS.items():
        fit = fitted(name, type_two(hours, 0))
        variants = {STATED: fit.estimates}
        if name == "lognormal":
            variants[UNBIASED_SD] = with_unbiased_sd(fit)
        for variant, parameters in variants.items():
            distance = ks_statistic(model.cdf(hours, *parameters))
            values = {
                "ks_statistic": distance,
                "p_value": known_model_p_value(distance, len(hours)),
            }
            cells += _cells({"model": name}, values, variant)
    layout = Layout(
        rows=["quantity"],
        columns=["model"],
        title="Table 7. Kolmogorov-Smirnov tests on the air-conditioning data",
        note="These p-values take no account of the fit; see the table bootstrap_test.",
        labels=MODEL_LABELS | {"ks_statistic": "statistic", "p_value": "p-value"},
    )
    return Table(layout, cells)


def table08(job: Inputs) -> Table:
    """Return the four fits at each level of censoring."""
    hours = read_hours(job)
    cells = []
    for censored, name in itertools.product(job.settings["example"]["censored"], PAPER_MODELS):
        keys, data = {"censored": censored, "model": name}, type_two(hours, censored)
        fit = fitted(name, data)
        criteria = {"aic": fit.aic, "neg_loglik": -fit.log_likelihood}
        cells += _cells(keys, criteria | _named(name, fit.estimates), STATED)
        variants = {}
        if censored:
            variants[OWN_TIMES] = fitted(name, at_own_times(hours, censored)).estimates
        elif name == "lognormal":
            variants[UNBIASED_SD] = with_unbiased_sd(fit)
        if name == "weibull":
            variants[STOPPED_WEIBULL] = stopped_weibull(at_own_times(hours, censored))
        for variant, parameters in variants.items():
            values = criteria_as_run(fit.model, parameters, data) | _named(name, parameters)
            cells += _cells(keys, values, variant)
    layout = Layout(
        rows=["censored", "model"],
        columns=["quantity"],
        title="Table 8. Fits to the air-conditioning data, with the largest times censored",
        note="θ and η are scales; λ and κ are shapes.",
        formats=dict.fromkeys(["aic", "neg_loglik", *_SYMBOLS], ".5f"),
        labels=MODEL_LABELS | _SYMBOLS | {"aic": "AIC", "neg_loglik": "−log L"},
    )
    return Table(layout, cells)


def _named(model: str, parameters: tuple[Floats, ...]) -> dict[str, Any]:
    by_name = dict(zip(PAPER_MODELS[model].parameters, parameters, strict=True))
    return {quantity: by_name[name] for name, quantity in ESTIMATES[model].items()}


def _cells(keys: Mapping[str, Any], values: Mapping[str, Any], variant: str) -> list[Cell]:
    return [Cell(keys, quantity, float(value), variant) for quantity, value in values.items()]
