"""One shard of the paper's own simulation of the critical values."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.methods.comparison.simulation import SimulatedMargins
from lifetest.montecarlo.tally import Tally, product_terms
from lifetest.papers.wu2011.designs import METHODS, TARGETS, Design
from lifetest.papers.wu2011.variants import estimators

Keys = Mapping[str, Any]


def critical_values(
    keys: Keys, size: int, rng: np.random.Generator, job: Inputs
) -> dict[str, Tally]:
    """Tally Tables 1 to 4 by the paper's procedure, by (variant, target, quantity, method)."""
    design, level = Design.of(keys), job.settings["critical_values"]["level"]
    every = [one for variant in design.variants for one in estimators(design, variant)]
    tests = SimulatedMargins.draw(every, design.k, size, rng=rng)
    tallies = []
    for target in TARGETS:
        factors = tests.influences(level, target)
        lengths = product_terms(factors, tests.scales) / design.n
        tallies.append(Tally.stack([Tally.of(factors), Tally.of(lengths)]))
    together = Tally.stack(tallies)
    starts = range(0, len(every), len(METHODS))
    return {"values": Tally.stack([together[..., at : at + len(METHODS)] for at in starts])}
