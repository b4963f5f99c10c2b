"""Equations 10 to 13 of Appendix 1, which define W1 to W4 for any set of observed ranks."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Table
from lifetest.methods.estimation.pivot_scales import density_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.critique.tables import table_from_rows
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.variants import estimate_scale


def general_forms(job: Inputs) -> Table:
    """Set Example 2's W by the general forms beside that by equations 5 to 8 (lu2009-18)."""
    logs, scheme = read_example(job, "example2")
    as_printed = general_scales(logs, scheme, as_printed=True)
    rows = []
    for method, corrected in general_scales(logs, scheme, as_printed=False).items():
        values = {
            "equations 5 to 8": estimate_scale(logs, scheme, method, STATED),
            "equations 10 to 13": as_printed[method],
            "with the index corrected": corrected,
        }
        rows.append(({"method": method}, values))
    return table_from_rows("The estimate of scale W in Example 2, by the general forms", rows)


def general_scales(logs: Floats, scheme: Scheme, *, as_printed: bool) -> dict[str, float]:
    """Compute W1 to W4 of one sample by equations 10 to 13.

    As printed, equation 11 gives the i-th observed failure the weight of rank i. The other three
    equations give it the weight of its own rank.
    """
    weights, ranks = density_weights(scheme.n), np.array(scheme.ranks)
    distances = logs[1:] - logs[0]
    own_weights = weights[ranks[1:] - 1]
    weights_in_11 = weights[1 : len(ranks)] if as_printed else own_weights

    # An unobserved rank takes the mean of the nearest distance on each side.
    unobserved = np.setdiff1d(np.arange(1, scheme.n + 1), ranks)
    padded = np.concatenate([distances[:1], [0.0], distances, distances[-1:]])
    before = np.searchsorted(ranks, unobserved)
    stand_ins = np.where(before == 0, distances[0], (padded[before] + padded[before + 1]) / 2)
    other_weights = weights[unobserved - 1]

    log_product = own_weights @ np.log(distances)
    return {
        "U1": float(own_weights @ distances / own_weights.sum()),
        "U2": float((weights_in_11 @ distances + other_weights @ stand_ins) / weights.sum()),
        "U3": float(np.exp(log_product / own_weights.sum())),
        "U4": float(np.exp((log_product + other_weights @ np.log(stand_ins)) / weights.sum())),
    }
