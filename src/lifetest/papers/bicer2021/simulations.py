"""The simulation study behind Tables 1 to 6.

It runs at β = 1 alone, since an estimate of β scales with β and one of α does not change. The same
samples serve for every censored share p. Each p has these tallies, named as in "errors 0.1":

errors
    The error and the squared error of α and of β, by `ESTIMATORS` and `QUANTITIES`.
products
    The product of each pair of those values, which gives their covariances.
bounds
    Whether the estimate of α is 0, and whether it is 1, by `ESTIMATORS`.
step
    The flattened `errors` minus, and plus, those at the next lower p. The lowest p has none.
"""

import itertools
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.bicer2021.designs import ESTIMATORS, scheme_of
from lifetest.papers.bicer2021.variants import fit_all_estimators

FitEstimators = Callable[[Floats, Scheme, LifetimeFit | None], dict[str, LifetimeFit]]


def estimators(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Simulate `size` samples for one α and n, and return the tallies by name."""
    shares = job.settings["estimators"]["proportions"]
    estimates = simulate_estimates(design, shares, size, rng, fit_all_estimators)
    tallies = error_tallies(estimates, design["alpha"], keep=True)
    for p, (alphas, _) in estimates.items():
        is_on_bound = alphas[..., None] == [0, 1]
        tallies[f"bounds {p:g}"] = Tally.of(unless_failed(is_on_bound, alphas[..., None]))
    return tallies


def simulate_estimates(
    design: Design,
    shares: Sequence[float],
    size: int,
    rng: np.random.Generator,
    fit_estimators: FitEstimators,
) -> dict[float, Floats]:
    """Return, for each censored share, the estimates by parameter, sample and estimator."""
    alpha, n = design["alpha"], design["n"]
    samples = MUTH.from_hazard(draw_hazards(scheme_of(n, 0), size, rng=rng), alpha, 1)
    estimates = {}
    previous_ml_fit = None
    for p in shares:
        scheme = scheme_of(n, p)
        fits = fit_estimators(samples[:, : scheme.seen], scheme, previous_ml_fit)
        previous_ml_fit = fits["ML"]
        by_estimator = [fits[name].estimates for name in ESTIMATORS if name in fits]
        estimates[p] = np.transpose(by_estimator, (1, 2, 0))
    return estimates


def error_tallies(
    estimates: Mapping[float, Floats], alpha: float, *, keep: bool
) -> dict[str, Tally]:
    """Return the tallies `errors`, `products` and `step`; `keep` is passed on for `errors`."""
    tallies, errors_by_p = {}, {}
    for p, (alphas, betas) in estimates.items():
        alpha_errors, beta_errors = alphas - alpha, betas - 1
        errors = np.stack([alpha_errors, alpha_errors**2, beta_errors, beta_errors**2], axis=-1)
        flat_errors = errors.reshape(len(errors), -1)
        tallies[f"errors {p:g}"] = Tally.of(errors, keep=keep)
        tallies[f"products {p:g}"] = Tally.of(flat_errors[:, :, None] * flat_errors[:, None])
        errors_by_p[p] = flat_errors

    for lower_p, p in itertools.pairwise(sorted(errors_by_p)):
        before, after = errors_by_p[lower_p], errors_by_p[p]
        tallies[f"step {p:g}"] = Tally.of(np.stack([after - before, after + before], axis=1))
    return tallies
