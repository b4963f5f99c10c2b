"""The linear estimators of location and scale in Table 1, and their simulation.

A job is rerun when a module that it imports changes. Keep these estimators out of `variants` and
`simulations`: then an edit here does not rerun the pivots' simulations or the slow replay, and an
edit there does not rerun this simulation.
"""

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.estimation.linear import LinearEstimator, OrderMoments
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.papers.lu2009.designs import scheme_of

SIMPLIFIED_UNBIASED = "simplified_unbiased"


def linear_estimators(scheme: Scheme) -> dict[str, LinearEstimator]:
    """Return two estimators of (μ, σ), by variant.

    The paper names the best linear invariant estimator. From n = 25 on, its Table 1 fits a
    simplified unbiased one (finding lu2009-10).
    """
    moments = OrderMoments.of(SEV, scheme)
    return {STATED: moments.best_invariant(), SIMPLIFIED_UNBIASED: moments.simplified_unbiased()}


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the squared deviations of each estimator from its exact mean.

    The means and variances are known exactly. The simulation is needed only for the Monte Carlo
    error of the standard deviations that the paper prints.
    """
    scheme = scheme_of(design)
    samples = SEV.from_hazard(draw_hazards(scheme, size, rng=rng))
    return {
        variant: Tally.of((estimator(samples) - estimator.mean) ** 2)
        for variant, estimator in linear_estimators(scheme).items()
    }
