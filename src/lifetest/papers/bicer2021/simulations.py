"""One shard of the study behind Tables 1 to 6."""

import itertools

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.bicer2021.designs import ESTIMATORS, scheme_of
from lifetest.papers.bicer2021.variants import all_fits


def estimators(
    design: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally, at β = 1 and for each p, the errors by `ESTIMATORS` and `QUANTITIES`.

    Their products give the covariances, and `bounds` says how often α is 0 and how often 1.
    `step` holds each p's errors less, and plus, those of the next lower p in the same sample.
    """
    alpha, n = design["alpha"], design["n"]
    samples = MUTH.from_hazard(draw_hazards(scheme_of(n, 0), size, rng=rng), alpha, 1)
    tallies, by_share, previous = {}, {}, None
    for p in job.settings["estimators"]["proportions"]:
        scheme = scheme_of(n, p)
        fits = all_fits(samples[:, : scheme.seen], scheme, near=previous)
        previous = fits["ML"]
        alphas, betas = np.transpose([fits[name].estimates for name in ESTIMATORS], (1, 2, 0))
        errors = np.stack([alphas - alpha, (alphas - alpha) ** 2, betas - 1, (betas - 1) ** 2], -1)
        flat = by_share[p] = errors.reshape(size, -1)
        tallies[f"errors {p:g}"] = Tally.of(errors, keep=True)
        tallies[f"products {p:g}"] = Tally.of(flat[:, :, None] * flat[:, None])
        tallies[f"bounds {p:g}"] = Tally.of(
            unless_failed(alphas[..., None] == [0, 1], alphas[..., None])
        )
    for (_, before), (p, after) in itertools.pairwise(sorted(by_share.items())):
        tallies[f"step {p:g}"] = Tally.of(np.stack([after - before, after + before], axis=1))
    return tallies
