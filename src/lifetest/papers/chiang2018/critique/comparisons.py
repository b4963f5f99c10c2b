"""Reading means and standard errors from the main study, for the claims, tables and findings.

The study's tallies are named "truth variant rule quantity"; see `chiang2018.simulations`. Here a
rule includes its variant, as in "stated rml", and all rules use maximum likelihood fits. D is taken
without its misprinted square root, which favours the paper.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.claims import Margin, excess_size
from lifetest.montecarlo.outcomes import Outcome
from lifetest.montecarlo.tally import Tally
from lifetest.papers.chiang2018.designs import LARGE_SAMPLE, MODELS, UNROOTED
from lifetest.papers.chiang2018.tables import rank_rows

RML_RULE = f"{STATED} rml"
DISTANCE_RULES = (f"{STATED} d_sp", f"{UNROOTED} d")
CRITERION_RULES = (RML_RULE, *DISTANCE_RULES)
ASSUMED_MODEL_RULES = tuple(f"{STATED} {model}" for model in MODELS)
# For each example, the model that the paper calls the better one, and the other.
EXAMPLE_CHOICES = {"example1": ("sev", "normal"), "example2": ("normal", "sev")}


class Row(NamedTuple):
    """A row of Tables 1 to 8: r failures of n are observed, and that of rank s is predicted."""

    n: int
    r: int
    s: int


def with_sample_size(
    outcomes: Sequence[Outcome], smallest: float = 0, largest: float = math.inf
) -> list[Outcome]:
    """Return the outcomes of the designs whose n lies between these limits, inclusive."""
    return [outcome for outcome in outcomes if smallest <= outcome.design["n"] <= largest]


def means_with_errors(
    outcomes: Sequence[Outcome], rules: Sequence[str], quantity: str, truths: Sequence[str] = MODELS
) -> list[Margin]:
    """Return a quantity's mean and standard error for each rule, truth and design.

    A quantity that depends on the predictor or the rank gives a pair for each.
    """
    pairs: list[Margin] = []
    for rule, truth, outcome in itertools.product(rules, truths, outcomes):
        tally = outcome[f"{truth} {rule} {quantity}"]
        pairs += zip(tally.mean.flat, tally.se.flat, strict=True)
    return pairs


def mean_over_truths(outcomes: Sequence[Outcome], name: str) -> list[Margin]:
    """Return each design's mean of a tally over the two truths, with its standard error."""
    pairs = []
    for outcome in outcomes:
        normal, sev = (outcome[f"{truth} {name}"] for truth in MODELS)
        pairs.append((float(normal.mean + sev.mean) / 2, float(np.hypot(normal.se, sev.se)) / 2))
    return pairs


def right_model_mse(outcomes: Sequence[Outcome]) -> Floats:
    """Return the MSE for each truth, design, predictor and rank, if the true model is assumed."""
    return _mse(outcomes, ASSUMED_MODEL_RULES)


def wrong_model_mse(outcomes: Sequence[Outcome]) -> Floats:
    """Return the same MSEs as `right_model_mse`, if the other model is assumed."""
    return _mse(outcomes, ASSUMED_MODEL_RULES[::-1])


def chosen_model_mse(outcomes: Sequence[Outcome], criterion_rule: str) -> Floats:
    """Return the same MSEs as `right_model_mse`, if a criterion chooses the model."""
    return _mse(outcomes, [criterion_rule, criterion_rule])


def _mse(outcomes: Sequence[Outcome], rule_by_truth: Sequence[str]) -> Floats:
    values = []
    for truth, rule in zip(MODELS, rule_by_truth, strict=True):
        values += [mean for mean, _ in means_with_errors(outcomes, [rule], "mse", [truth])]
    return np.array(values)


def taylor_mse_ratios(outcomes: Sequence[Outcome], truth: str, rule: str) -> list[float]:
    """Return the Taylor predictor's MSE over the other's, for each large design and each rank."""
    ratios = []
    for outcome in with_sample_size(outcomes, smallest=LARGE_SAMPLE):
        expected_value, taylor = outcome[f"{truth} {rule} mse"].mean
        ratios += list(taylor / expected_value)
    return ratios


def steps(rows: Iterable[Row], growing: str) -> Iterator[tuple[Row, Row]]:
    """Yield each pair of rows that are one step apart in n or in r, the smaller first.

    While `growing` is "n", the shares r/n and s/n stay fixed. While it is "r", n and s stay fixed.

    Examples
    --------
    >>> list(steps([Row(20, 10, 18), Row(10, 8, 9), Row(10, 5, 9)], "n"))
    [(Row(n=10, r=5, s=9), Row(n=20, r=10, s=18))]
    """
    series = defaultdict(list)
    for row in sorted(rows):
        n, r, s = row
        series[(Fraction(r, n), Fraction(s, n)) if growing == "n" else (n, s)].append(row)
    for ordered in series.values():
        yield from itertools.pairwise(ordered)


def decreases(outcomes: Sequence[Outcome], growing: str, quantity: str) -> Iterator[Margin]:
    """Yield a margin for each of the `steps`, which is positive if |bias| or the MSE falls.

    The values are those of Tables 1 and 2.
    """
    for truth, rule in itertools.product(MODELS, ASSUMED_MODEL_RULES):
        tallies = {
            Row(**row.keys): row.outcome[f"{truth} {rule} {quantity}"][:, row.rank_index]
            for row in rank_rows(outcomes)
        }
        for before, after in steps(tallies, growing):
            yield from _decrease_by_predictor(tallies[before], tallies[after])


def _decrease_by_predictor(before: Tally, after: Tally) -> Iterator[Margin]:
    for a, b, a_se, b_se in zip(before.mean, after.mean, before.se, after.se, strict=True):
        se = math.hypot(a_se, b_se)  # each design has its own samples
        yield excess_size((a - b, se), (a + b, se))
