"""The results of the simulation as a mean vector and a covariance matrix for each design.

The estimators are fitted to the same samples, so their errors are correlated. With the covariances,
any weighted sum of biases and mean squared errors, such as a difference, gets its standard error.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.designs import ESTIMATORS, QUANTITIES


@dataclass(frozen=True)
class ErrorMoments:
    """The moments of all estimators' errors and squared errors, at one α, β, n and p.

    Attributes
    ----------
    mean
        The biases and mean squared errors, flattened from `ESTIMATORS` by `QUANTITIES`.
    covariance
        The covariance matrix of these values in a single replication.
    count
        The number of replications.
    """

    mean: Floats
    covariance: Floats
    count: int

    @classmethod
    def of(cls, outcome: Outcome, p: float, beta: float = 1.0) -> Self:
        """Read a design's tallies for one p, and rescale them from β = 1 to this β."""
        errors, products = outcome[f"errors {p:g}"], outcome[f"products {p:g}"]
        mean, count = errors.mean.ravel(), int(errors.count.min())
        covariance = (products.mean - np.outer(mean, mean)) * count / (count - 1)
        factors = np.tile([1, 1, beta, beta**2], len(errors.mean))
        return cls(mean * factors, covariance * np.outer(factors, factors), count)

    def value(self, weights: Floats) -> float:
        """Return a weighted sum of the means."""
        return float(weights @ self.mean)

    def se(self, weights: Floats, replications: float | None = None) -> float:
        """Return that sum's standard error, in our study or in one of so many replications."""
        variance = max(float(weights @ self.covariance @ weights), 0.0)
        return (variance / (replications or self.count)) ** 0.5


def selector(estimator: str, quantity: str) -> Floats:
    """Return the weights that select one entry of `ErrorMoments.mean`.

    Examples
    --------
    A difference of selectors compares two estimators on the same samples.

    >>> (selector("LS", "mse_alpha") - selector("ML", "mse_alpha"))[:8]
    array([ 0., -1.,  0.,  0.,  0.,  1.,  0.,  0.])
    """
    weights = np.zeros((len(ESTIMATORS), len(QUANTITIES)))
    weights[ESTIMATORS.index(estimator), QUANTITIES.index(quantity)] = 1
    return weights.ravel()


def outcomes_as_labelled(outcomes: Sequence[Outcome]) -> dict[tuple[float, int], Outcome]:
    """Return the outcome for each α and n with which the paper labels its rows."""
    return {
        (outcome.design["alpha"], outcome.design["n"]): outcome
        for outcome in outcomes
        if "printed_as" not in outcome.design
    }


def outcomes_as_run(outcomes: Sequence[Outcome]) -> dict[tuple[float, int], Outcome]:
    """Return, for the same labels, the outcome that the printed rows are consistent with.

    A design with `printed_as` replaces the one that has this n (finding bicer2021-2).
    """
    by_label = outcomes_as_labelled(outcomes)
    for outcome in outcomes:
        if "printed_as" in outcome.design:
            by_label[outcome.design["alpha"], outcome.design["printed_as"]] = outcome
    return by_label
