"""Tables 1 to 4 by the paper's own simulation (section 2), used with `way: simulation`."""

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.methods.comparison.simulation import SimulatedMargins
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, product_terms
from lifetest.papers.wu2011.designs import METHODS, TARGETS, PopulationDesign
from lifetest.papers.wu2011.variants import all_estimators


def critical_values(
    keys: Design, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally one design's critical values d and expected lengths d θ̂ / n, from `size` life tests.

    The one tally, "values", has the shape (variant, target, quantity, method).
    """
    design = PopulationDesign.of(keys)
    level = job.settings["critical_values"]["level"]
    # All variants are evaluated on the same samples, as one long list of estimators.
    estimators = []
    for variant in design.variants:
        estimators += all_estimators(design, variant)
    simulated = SimulatedMargins.draw(estimators, design.k, size, rng=rng)

    by_target = []
    for target in TARGETS:
        critical_value_terms = simulated.influences(level, target)
        length_terms = product_terms(critical_value_terms, simulated.scales) / design.n
        by_target.append(Tally.stack([Tally.of(critical_value_terms), Tally.of(length_terms)]))
    combined = Tally.stack(by_target)

    by_variant = [
        combined[..., start : start + len(METHODS)]
        for start in range(0, len(estimators), len(METHODS))
    ]
    return {"values": Tally.stack(by_variant)}
