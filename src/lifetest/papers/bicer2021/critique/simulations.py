"""One shard of the study of Table 7's test, and of the intervals for α."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.profile import profile_interval, wald_interval
from lifetest.methods.estimation.refits import draw_and_fit
from lifetest.methods.selection.kolmogorov import known_model_critical_value, ks_statistic
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.bicer2021.data import fitted, read_hours, type_two
from lifetest.papers.bicer2021.designs import scheme_of


def goodness(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the bootstrap p-value of a model's fit, and how often a test rejects the truth."""
    hours, nominal = read_hours(job), job.settings["goodness"]["size"]
    scheme, fit = scheme_of(len(hours), 0), fitted(design["model"], type_two(hours, 0))
    refits = draw_and_fit(fit.model, fit.estimates, scheme, size, rng=rng)
    distances = _distances(refits)
    events: dict[str, np.ndarray] = {
        "p_value": distances >= _distances(fit),
        "paper_size": distances >= known_model_critical_value(nominal, scheme.n),
    }
    if draws := design.get("inner_draws"):
        truths = tuple(np.repeat(value, draws)[:, None] for value in refits.estimates)
        inner = _distances(draw_and_fit(fit.model, truths, scheme, size * draws, rng=rng))
        inner = inner.reshape(size, draws)
        p_values = (1 + (inner >= distances[:, None]).sum(axis=1)) / (1 + draws)
        events["bootstrap_size"] = unless_failed(p_values <= nominal, inner.sum(axis=1))
    return {name: Tally.of(unless_failed(event, distances)) for name, event in events.items()}


def coverage(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how often each interval holds α."""
    alpha, level = design["alpha"], job.settings["coverage"]["level"]
    fit = draw_and_fit(MUTH, (alpha, 1), scheme_of(design["n"], design["p"]), size, rng=rng)
    tallies = {}
    for name, interval in (("profile", profile_interval), ("wald", wald_interval)):
        lower, upper = interval(fit, "alpha", level=level)
        tallies[name] = Tally.of(unless_failed((lower <= alpha) & (alpha <= upper), lower + upper))
    return tallies


def _distances(fit: LifetimeFit) -> Floats:
    return ks_statistic(fit.probabilities())
