"""Our own simulations: the Kolmogorov-Smirnov test of Table 7, and confidence intervals for α."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.profile import profile_interval, wald_interval
from lifetest.methods.estimation.refits import draw_and_fit
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.kolmogorov import known_model_critical_value, ks_statistic
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.bicer2021.data import fitted, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import scheme_of


def goodness(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Draw `size` samples from a model as fitted to the example, and test the fit to each.

    The tallies are:

    p_value
        Whether the sample's statistic reaches the data's. Its mean is the bootstrap p-value.
    paper_size
        Whether the paper's test, which takes the fitted model as known, rejects the true model.
    bootstrap_size
        Whether a bootstrap test does so. Only a design with `inner_draws` has this tally.
    """
    hours, nominal_size = read_hours(job), job.settings["goodness"]["size"]
    scheme = scheme_of(len(hours), 0)
    fit = fitted(design["model"], type_two_sample(hours, censored=0))
    refits = draw_and_fit(fit.model, fit.estimates, scheme, size, rng=rng)
    statistics = _ks_statistics(refits)
    events: dict[str, np.ndarray] = {
        "p_value": statistics >= _ks_statistics(fit),
        "paper_size": statistics >= known_model_critical_value(nominal_size, scheme.n),
    }
    if draws := design.get("inner_draws"):
        p_values = _bootstrap_p_values(refits, statistics, scheme, draws, rng)
        events["bootstrap_size"] = unless_failed(p_values <= nominal_size, p_values)
    return {name: Tally.of(unless_failed(event, statistics)) for name, event in events.items()}


def _bootstrap_p_values(
    fits: LifetimeFit, statistics: Floats, scheme: Scheme, draws: int, rng: np.random.Generator
) -> Floats:
    """Return each fit's p-value from so many bootstrap samples, or NaN if one has no fit."""
    size = len(statistics)
    parameters = tuple(np.repeat(estimate, draws)[:, None] for estimate in fits.estimates)
    refits = draw_and_fit(fits.model, parameters, scheme, size * draws, rng=rng)
    bootstrap_statistics = _ks_statistics(refits).reshape(size, draws)
    as_large = (bootstrap_statistics >= statistics[:, None]).sum(axis=1)
    return unless_failed((1 + as_large) / (1 + draws), bootstrap_statistics.sum(axis=1))


def _ks_statistics(fit: LifetimeFit) -> Floats:
    return ks_statistic(fit.probabilities())


def coverage(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally whether the profile-likelihood interval, and the Wald interval, cover the true α."""
    alpha, level = design["alpha"], job.settings["coverage"]["level"]
    fit = draw_and_fit(MUTH, (alpha, 1), scheme_of(design["n"], design["p"]), size, rng=rng)
    tallies = {}
    for name, interval in (("profile", profile_interval), ("wald", wald_interval)):
        lower, upper = interval(fit, "alpha", level=level)
        covers = (lower <= alpha) & (alpha <= upper)
        tallies[name] = Tally.of(unless_failed(covers, lower + upper))
    return tallies
