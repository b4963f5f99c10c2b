"""The simulated errors of one design, with their covariances, at any β."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.designs import ESTIMATORS, QUANTITIES


@dataclass(frozen=True)
class Moments:
    """Each estimator's bias and mean squared error, as one vector that `pick` selects from.

    Attributes
    ----------
    mean, covariance
        Of one replication's errors and squared errors.
    count
        The replications behind them.
    """

    mean: Floats
    covariance: Floats
    count: int

    @classmethod
    def of(cls, outcome: Outcome, p: float, beta: float = 1.0) -> Self:
        """Read a design's tallies for one p. Errors in β grow in proportion to β."""
        errors, products = outcome[f"errors {p:g}"], outcome[f"products {p:g}"]
        mean, count = errors.mean.ravel(), int(errors.count.min())
        covariance = (products.mean - np.outer(mean, mean)) * count / (count - 1)
        units = np.tile([1, 1, beta, beta**2], len(ESTIMATORS))
        return cls(mean * units, covariance * np.outer(units, units), count)

    def value(self, weights: Floats) -> float:
        """Return a weighted sum of the means."""
        return float(weights @ self.mean)

    def se(self, weights: Floats, replications: float | None = None) -> float:
        """Return its standard error: ours, or that of a study of so many replications."""
        variance = max(float(weights @ self.covariance @ weights), 0.0)
        return (variance / (replications or self.count)) ** 0.5


def pick(estimator: str, quantity: str) -> Floats:
    """Return the weights that select one mean; their differences compare on the same samples."""
    weights = np.zeros((len(ESTIMATORS), len(QUANTITIES)))
    weights[ESTIMATORS.index(estimator), QUANTITIES.index(quantity)] = 1
    return weights.ravel()


def labelled(outcomes: Sequence[Outcome]) -> dict[tuple[float, int], Outcome]:
    """Return the outcomes that have rows in the tables, by α and n."""
    return {(o.design["alpha"], o.design["n"]): o for o in outcomes if "printed_as" not in o.design}


def evidently_run(outcomes: Sequence[Outcome]) -> dict[tuple[float, int], Outcome]:
    """Return, for the same labels, the outcomes that the printed rows are consistent with."""
    return labelled(outcomes) | {
        (o.design["alpha"], o.design["printed_as"]): o for o in outcomes if "printed_as" in o.design
    }
