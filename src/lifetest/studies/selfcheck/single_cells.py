"""Simulating the false alarm rate and the power of the verdict on a single cell.

A small simulation study is run twice: as a paper would print it, and as we would recompute it. The
audit then judges the printed table, once as it is and once with each kind of planted error.

Each row of a table has its own number of observed failures. The three kinds of table hold:

- `percentiles`: of the pivot that predicts the next failure of a Weibull sample, at each level;
- `moments`: the bias and the MSE of the ML estimate of an exponential failure rate;
- `coverages`: of Wald's interval for an exponential mean, at each level.
"""

import itertools
import math
import statistics
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.cell_verdicts import Judgement, judge
from lifetest.audit.cells import ComputedCell, PrintedCell
from lifetest.files.numbers import parse_number
from lifetest.methods.distributions.location_scale import SEV
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally
from lifetest.studies.selfcheck.designs import PLANTED_ERRORS, QUANTITIES

Section = Mapping[str, Any]  # `tables` in config/selfcheck.yaml

# Our computation costs most, so it serves a group of printed tables. Each comparison is still
# between independent simulations, and the tallies run over the groups, which are independent.
_TABLES_PER_GROUP = 5


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Audit `size` correct tables, and in each group one table with each planted error.

    Returns
    -------
    dict
        Tallies of each group's totals, with a row for each quantity. The columns of `correct` are
        the cells, the false alarms, the expected false alarms, and the sums of z and z². Those of
        each planted error are the cells that have it, and the cells in which it is caught.
    """
    groups = []
    for start in range(0, size, _TABLES_PER_GROUP):
        tables = min(_TABLES_PER_GROUP, size - start)
        groups.append(_audit_group(design, tables, job.settings["tables"], rng))
    names = ("correct", *PLANTED_ERRORS)
    return {name: Tally.of([group[name] for group in groups]) for name in names}


def printed_row(
    design: Design, failures: int, section: Section, rng: np.random.Generator
) -> Floats:
    """Simulate a row as a paper would, by plain means or order statistics, before rounding."""
    runs = design["paper_replications"]
    if design["kind"] != "percentiles":
        return _replications(design, failures, runs, section, rng).mean(axis=0)
    hazards = draw_hazards(Scheme.first(failures + 1, section["units"]), runs, rng=rng)
    first, last, following = (np.log(hazards[:, column]) for column in (0, -2, -1))
    pivots = np.sort((following - last) / (last - first))
    return pivots[[round(level * runs) - 1 for level in section["levels"]]]


def computed_row(
    design: Design, failures: int, section: Section, rng: np.random.Generator
) -> Floats:
    """Simulate a row as our tables do; return the value, se and se_paper of each cell."""
    runs, paper_runs = design["our_replications"], design["paper_replications"]
    if design["kind"] != "percentiles":
        tally = Tally.of(_replications(design, failures, runs, section, rng))
        return np.stack([tally.mean, tally.se, tally.se_at(paper_runs)], axis=1)
    pivot = Pivot.simulate(SEV, Scheme.first(failures, section["units"]), _range, runs, rng=rng)
    cells = []
    for level in dict.fromkeys(section["levels"]):
        percentile = pivot.percentile(failures + 1, level)
        se_paper = np.sqrt(level * (1 - level) / paper_runs) / percentile.density
        cells.append((percentile.value, percentile.se, se_paper))
    return np.array(cells)


def _range(samples: Floats, scheme: Scheme) -> Floats:
    return samples[:, -1] - samples[:, 0]


def _replications(
    design: Design, failures: int, runs: int, section: Section, rng: np.random.Generator
) -> Floats:
    """Return, for a row of `moments` or `coverages`, the terms whose column means are its cells."""
    # The ML estimate of a unit exponential mean is the total time on test, a gamma, over r.
    means = rng.standard_gamma(failures, runs) / failures
    if design["kind"] == "moments":
        rate_errors = 1 / means - 1
        return np.stack([rate_errors, rate_errors**2]).T
    normal = statistics.NormalDist()
    critical_values = np.array([[normal.inv_cdf((1 + level) / 2)] for level in section["levels"]])
    return (np.abs(means - 1) <= critical_values * means / np.sqrt(failures)).T


def _audit_group(
    design: Design, tables: int, section: Section, rng: np.random.Generator
) -> dict[str, Floats]:
    """Audit some printed tables against one computed table; return the totals for `simulate`."""

    def simulate_table(failure_counts: Sequence[int]) -> Floats:
        return np.concatenate([printed_row(design, r, section, rng) for r in failure_counts])

    def as_texts(values: Floats) -> list[str]:
        return [f"{value:.{design['decimals']}f}" for value in values]

    def sum_by_quantity(counts: Sequence[Sequence[float]]) -> Floats:
        shape = (-1, len(QUANTITIES[design["kind"]]), len(counts[0]))
        return np.reshape(counts, shape).sum(axis=0)

    rows = np.concatenate([computed_row(design, r, section, rng) for r in design["failures"]])
    computed = [
        ComputedCell(STATED, value, se, se_paper, se_paper_claimed=None, rounding=0)
        for value, se, se_paper in rows.tolist()
    ]
    correct_tables = [simulate_table(design["failures"]) for _ in range(tables)]
    # A cell with no digits to swap is left empty, and so counts as illegible.
    swaps = [_digit_swaps(text) for text in as_texts(correct_tables[0])]
    wrong_tables = {
        "leading_swap": [texts[0] if texts else "" for texts in swaps],
        "any_swap": [texts[rng.integers(len(texts))] if texts else "" for texts in swaps],
        "wrong_design": as_texts(simulate_table(design["wrong_failures"])),
        "inflated": as_texts(correct_tables[0] * (1 + section["bias"])),
    }

    judgements = []
    for values in correct_tables:
        judgements += _judge_texts(as_texts(values), computed)
    totals = {"correct": sum_by_quantity(list(map(_false_alarm_counts, judgements)))}
    for error, texts in wrong_tables.items():
        verdicts = [judgement.verdict for judgement in _judge_texts(texts, computed)]
        counts = [(verdict != "illegible", verdict == "differs") for verdict in verdicts]
        totals[error] = sum_by_quantity(counts)
    return totals


def _digit_swaps(text: str) -> list[str]:
    """Return each way to swap two unequal neighbouring significant digits, from the left.

    Examples
    --------
    >>> _digit_swaps("0.0412"), _digit_swaps("-2.25"), _digit_swaps("0.888")
    (['0.0142', '0.0421'], ['-2.52'], [])
    """
    first_significant = len(text) - len(text.lstrip("-0."))
    digits = [i for i in range(first_significant, len(text)) if text[i].isdigit()]
    return [
        f"{text[:left]}{text[right]}{text[left + 1 : right]}{text[left]}{text[right + 1 :]}"
        for left, right in itertools.pairwise(digits)
        if text[left] != text[right]
    ]


def _judge_texts(texts: Sequence[str], computed: Sequence[ComputedCell]) -> list[Judgement]:
    cells = [
        PrintedCell("table", {}, "", text, parse_number(text), "", "", {STATED: ours})
        for text, ours in zip(texts, computed, strict=True)
    ]
    return judge(cells)


def _false_alarm_counts(judgement: Judgement) -> tuple[float, ...]:
    comparison = judgement.comparison
    z = math.nan if comparison.z is None else comparison.z
    return 1, judgement.verdict == "differs", comparison.miss_probability, z, z**2
