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

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.bicer2021.designs import ESTIMATORS, scheme_of
from lifetest.papers.bicer2021.variants import fit_all_estimators


def estimators(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Simulate `size` samples for one α and n, and return the tallies by name."""
    alpha, n = design["alpha"], design["n"]
    samples = MUTH.from_hazard(draw_hazards(scheme_of(n, 0), size, rng=rng), alpha, 1)
    tallies, errors_by_p = {}, {}
    previous_ml_fit = None
    for p in job.settings["estimators"]["proportions"]:
        scheme = scheme_of(n, p)
        fits = fit_all_estimators(samples[:, : scheme.seen], scheme, near=previous_ml_fit)
        previous_ml_fit = fits["ML"]

        # Both arrays are indexed by sample and estimator.
        alphas, betas = np.transpose([fits[name].estimates for name in ESTIMATORS], (1, 2, 0))
        alpha_errors, beta_errors = alphas - alpha, betas - 1
        errors = np.stack([alpha_errors, alpha_errors**2, beta_errors, beta_errors**2], axis=-1)
        flat_errors = errors.reshape(size, -1)
        is_on_bound = alphas[..., None] == [0, 1]
        tallies[f"errors {p:g}"] = Tally.of(errors, keep=True)
        tallies[f"products {p:g}"] = Tally.of(flat_errors[:, :, None] * flat_errors[:, None])
        tallies[f"bounds {p:g}"] = Tally.of(unless_failed(is_on_bound, alphas[..., None]))
        errors_by_p[p] = flat_errors

    for lower_p, p in itertools.pairwise(sorted(errors_by_p)):
        before, after = errors_by_p[lower_p], errors_by_p[p]
        tallies[f"step {p:g}"] = Tally.of(np.stack([after - before, after + before], axis=1))
    return tallies
