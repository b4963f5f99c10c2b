"""W1 to W4 as the loops of Appendix 3 would compute them, slips included."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.methods.estimation.weighted_distances import density_weights
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.designs import KEYS, scheme_of


def literal_scales(logs: Floats, design: Design) -> list[float]:
    """Return the four estimates for the seen values of a design with a gap no longer than m."""
    n, r, k, l, m, _ = (int(design[key]) for key in KEYS)
    scheme = scheme_of(design)
    weights = np.concatenate([[0.0, 0.0], density_weights(n)[1:]])  # indexed by rank
    total = weights.sum() - weights[r + 1]
    distance = np.zeros(n + 1)
    distance[list(scheme.ranks)] = logs - logs[0]
    before, first = np.arange(1, r + 1), np.arange(r + 2, r + k + 1)
    gap, second = r + k + np.arange(1, l + 1), r + k + l + np.arange(1, m + 1)
    running = np.arange(scheme.last + 1, n + 1)
    distance[before], distance[running] = distance[r + 2], distance[scheme.last]
    distance[gap] = (distance[r + k] + distance[second[0]]) / 2

    ranks = np.concatenate([first, second[1:]])
    w1 = weights[ranks] @ distance[ranks] / weights[ranks].sum()
    ranks = np.concatenate([before, first, gap, second[1:], running[1:]])
    w2 = weights[ranks] @ distance[ranks] / total
    ranks = np.concatenate([first, second])
    w3 = np.exp(weights[ranks] @ np.log(distance[ranks]) / total)
    distance[gap] = (distance[r + k] + distance[gap + l]) / 2
    ranks = np.concatenate([before, first, gap[1:], second, running])
    w4 = np.exp(weights[ranks] @ np.log(distance[ranks]) / total)
    return [float(w) for w in (w1, w2, w3, w4)]
