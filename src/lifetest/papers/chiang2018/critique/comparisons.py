"""Comparisons within the study behind Tables 1 to 8, all for maximum likelihood fits.

D is taken without its misprinted root, which is the reading most favourable to the paper.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.claims import Margin, excess_size
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.chiang2018.designs import MODELS, UNROOTED

RML, DISTANCES = f"{STATED} rml", (f"{STATED} d_sp", f"{UNROOTED} d")
CHOOSING, ASSUMING = (RML, *DISTANCES), tuple(f"{STATED} {model}" for model in MODELS)

# What stays fixed, given (n, r, s), while n or r grows.
FIXED: dict[str, Callable[[int, int, int], Hashable]] = {
    "n": lambda n, r, s: (Fraction(r, n), Fraction(s, n)),
    "r": lambda n, r, s: (n, s),
}


def margins(
    rows: Sequence[Outcome], rules: Sequence[str], what: str, truths: Sequence[str] = MODELS
) -> list[Margin]:
    """Return every mean that the tallies "truth rule what" hold, with its standard error."""
    tallies = (row[f"{t} {rule} {what}"] for rule in rules for t in truths for row in rows)
    return [pair for one in tallies for pair in zip(one.mean.flat, one.se.flat, strict=True)]


def opposite(found: Sequence[Margin]) -> list[Margin]:
    """Return the margins of the contrary claim."""
    return [(-value, se) for value, se in found]


def over_truths(rows: Sequence[Outcome], name: str) -> list[Margin]:
    """Return each design's mean of a tally over the two truths, with its standard error."""
    pairs = ([row[f"{truth} {name}"] for truth in MODELS] for row in rows)
    return [(float(a.mean + b.mean) / 2, float(np.hypot(a.se, b.se)) / 2) for a, b in pairs]


def mse(rows: Sequence[Outcome], rules: Sequence[str]) -> Floats:
    """Return the MSEs of both predictors in all rows, given a rule for each truth."""
    pairs = zip(MODELS, rules, strict=True)
    return np.array([m for truth, rule in pairs for m, _ in margins(rows, [rule], "mse", [truth])])


def falls(rows: Sequence[Outcome], growing: str, quantity: str) -> Iterator[Margin]:
    """Yield how much the size of a bias or MSE of Tables 1 and 2 falls at each step up in n or r.

    Designs do not share samples, so their errors are independent.
    """
    series = defaultdict(list)
    for row in sorted(rows, key=lambda row: row.design[growing]):
        for place, s in enumerate(row.design["s"]):
            series[FIXED[growing](row.design["n"], row.design["r"], s)].append((row, place))
    for steps, truth, rule in itertools.product(series.values(), MODELS, ASSUMING):
        tallies = [row[f"{truth} {rule} {quantity}"][:, place] for row, place in steps]
        for before, after in itertools.pairwise(tallies):
            for a, b, a_se, b_se in zip(before.mean, after.mean, before.se, after.se, strict=True):
                se = math.hypot(a_se, b_se)
                yield excess_size((a - b, se), (a + b, se))
