"""The comparisons between entries of Tables 1 to 6 that the claims on the simulation rest on.

They are formed once, and then made on our results, on a longer run, or on the printed values. A
measure is "bias" or "mse", and a bias is compared by its size.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from lifetest.arrays import Floats
from lifetest.audit.claims import Margin, Tendency, excess_size
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.designs import METHODS
from lifetest.papers.bicer2021.moments import ErrorMoments, outcomes_as_labelled, selector

PARAMETERS = ("alpha", "beta")


class Entry(NamedTuple):
    """Where one bias or mean squared error stands in the study."""

    alpha: float
    beta: float
    n: int
    p: float
    method: str
    measure: str
    parameter: str

    @property
    def quantity(self) -> str:
        """The entry's column, such as `bias_alpha`."""
        return f"{self.measure}_{self.parameter}"


class Comparison(NamedTuple):
    """Two entries, in the order that a claim gives to their sizes."""

    smaller: Entry
    larger: Entry


def _neighbours(entries: Iterable[Entry], key: str) -> list[tuple[Entry, Entry]]:
    """Pair each entry with the one that differs from it only by the next larger value of a key."""
    series = defaultdict(list)
    for entry in sorted(entries):
        others = tuple(value for name, value in entry._asdict().items() if name != key)
        series[others].append(entry)
    return [pair for ordered in series.values() for pair in itertools.pairwise(ordered)]


def _grows_with_censoring(entries: Collection[Entry]) -> list[Comparison]:
    return [Comparison(before, after) for before, after in _neighbours(entries, "p")]


def _falls_with_n(entries: Collection[Entry]) -> list[Comparison]:
    return [Comparison(after, before) for before, after in _neighbours(entries, "n")]


def _beats_ls(method: str, entries: Collection[Entry]) -> list[Comparison]:
    pairs = [(entry, entry._replace(method="LS")) for entry in entries if entry.method == method]
    return [Comparison(entry, ls) for entry, ls in pairs if ls in entries]


# By the name of each claim, its measure and the function that forms its comparisons.
COMPARED: dict[str, tuple[str, Callable[[Collection[Entry]], list[Comparison]]]] = {
    "mse_grows_with_censoring": ("mse", _grows_with_censoring),
    "bias_grows_with_censoring": ("bias", _grows_with_censoring),
    "mse_falls_with_n": ("mse", _falls_with_n),
    "bias_falls_with_n": ("bias", _falls_with_n),
    "ml_mse_below_ls": ("mse", partial(_beats_ls, "ML")),
    "msp_mse_below_ls": ("mse", partial(_beats_ls, "MSP")),
    "ml_bias_below_ls": ("bias", partial(_beats_ls, "ML")),
    "msp_bias_below_ls": ("bias", partial(_beats_ls, "MSP")),
}


def comparisons_of(claim: str, entries: Iterable[Entry]) -> list[Comparison]:
    """Return the comparisons that one of the claims in `COMPARED` makes among these entries."""
    measure, form_comparisons = COMPARED[claim]
    return form_comparisons(dict.fromkeys(entry for entry in entries if entry.measure == measure))


class SimulatedStudy:
    """Our biases and mean squared errors at β = 1, for the estimators as the paper states them."""

    def __init__(self, outcomes: Sequence[Outcome], shares: Sequence[float]) -> None:
        self._outcomes = outcomes_as_labelled(outcomes)
        self._moments = {
            (alpha, n, p): ErrorMoments.of(self._outcomes[alpha, n], p)
            for (alpha, n), p in itertools.product(self._outcomes, shares)
        }
        columns = list(itertools.product(METHODS, ("bias", "mse"), PARAMETERS))
        self.entries = [
            Entry(alpha, 1, n, p, *column) for alpha, n, p in self._moments for column in columns
        ]

    def value(self, entry: Entry) -> float:
        """Return a bias or a mean squared error."""
        return self._moments_of(entry).value(self._weights(entry))

    def tendency(self, claim: str, parameters: Sequence[str] = PARAMETERS) -> Tendency:
        """Count a claim's comparisons for these parameters."""
        entries = [entry for entry in self.entries if entry.parameter in parameters]
        return Tendency.of(self._margin(*pair) for pair in comparisons_of(claim, entries))

    def _margin(self, smaller: Entry, larger: Entry) -> Margin:
        """Return a margin that is positive if the sizes of two entries are in this order."""
        moments, weights = self._moments_of(larger), self._weights(larger)
        if smaller.n != larger.n:  # each n has its own samples
            a, b = self.value(larger), self.value(smaller)
            se = math.hypot(moments.se(weights), self._moments_of(smaller).se(weights))
            return excess_size((a - b, se), (a + b, se))
        if smaller.p != larger.p:
            step = self._outcomes[larger.alpha, larger.n][f"step {larger.p:g}"][:, weights.argmax()]
            difference, total = zip(step.mean, step.se, strict=True)
            return excess_size(difference, total)
        other = self._weights(smaller)
        return excess_size(
            (moments.value(weights - other), moments.se(weights - other)),
            (moments.value(weights + other), moments.se(weights + other)),
        )

    def _moments_of(self, entry: Entry) -> ErrorMoments:
        return self._moments[entry.alpha, entry.n, entry.p]

    def _weights(self, entry: Entry) -> Floats:
        # The stated estimators come first, and the long run has no others.
        return selector(entry.method, entry.quantity)[: len(self._moments_of(entry).mean)]
