"""The linear estimators of Table 1, kept apart so that no edit to a pivot reruns them."""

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


def linear_estimators(scheme: Scheme) -> dict[str, LinearEstimator]:
    """Return the estimators of Table 1, by variant."""
    moments = OrderMoments.of(SEV, scheme)
    return {STATED: moments.best_invariant(), "simplified_unbiased": moments.simplified_unbiased()}


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the estimates' squared deviations, whose spread sets the error of a simulated sd."""
    scheme = scheme_of(design)
    samples = SEV.from_hazard(draw_hazards(scheme, size, rng=rng))
    return {
        variant: Tally.of((estimator(samples) - estimator.mean) ** 2)
        for variant, estimator in linear_estimators(scheme).items()
    }
