"""The paper's own simulation, repeated with the random number generator of QuickBASIC.

Section 3 names that language. With the right seed, the *replay* gives the printed percentiles digit
for digit. We found the seeds by searching against the printed values (see `seed_search`), so the
replay is evidence of how the tables were made, and decides no verdict.

`replay_seeds.csv` has a row for each of the paper's simulations. Its column `table` is "appendix"
for a simulation that Tables A1 to A5 share, "tableA1" where that table had one of its own, and
"table02" for Table 2.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, KEYS, METHODS, scheme_of
from lifetest.papers.lu2009.variants import estimate_scale

LEVELS = (0.90, 0.95, 0.975, 0.99)

# The generator steps from the state x to (a x + c) mod 2²⁴, and its function RND returns x / 2²⁴.
_MULTIPLIER = 16598013
_INCREMENT = 12820163
MODULUS = 2**24
SEED_STEP = 256  # a seed from the timer sets the upper 16 bits of the state

_SAMPLES_PER_BLOCK = 5000


def replay(job: Inputs) -> dict[str, Any]:
    """Repeat each simulation in `replay_seeds.csv`, and return its results under `array_name`.

    For Table 2 a result is the mean of W. Otherwise it is the percentiles, with a row for each of
    the next two failures and a column for each of `LEVELS`.
    """
    arrays = {}
    for row in job.data("replay_seeds.csv"):
        table, size = row["table"], int(row["samples"])
        methods = ["U1"] if table == "tableA1" else METHODS
        estimators = [(method, AS_RUN) for method in methods]
        if table == "appendix" and row["l"] != "0":
            estimators.append(("Ua", GAP_IGNORED))

        waits, scales = simulate(simulated_design(row), int(row["seed"]), size, estimators)
        positions = [round(level * size) - 1 for level in LEVELS]
        for (method, variant), estimates in zip(estimators, scales, strict=True):
            name = array_name(table, row, method, variant)
            if table == "table02":
                arrays[name] = estimates.mean()
            else:
                arrays[name] = np.sort(waits / estimates)[:, positions]
    return arrays


def array_name(table: str, design: Design, method: str, variant: str) -> str:
    """Return the name of one result of `replay`, such as "appendix 10,0,3,0,0,7 U2 as_run"."""
    numbers = ",".join(str(design[key]) for key in KEYS)
    return f"{table} {numbers} {method} {variant}"


def simulated_design(row: Design) -> Design:
    """Return the design behind a row of the seeds' file; `run_r` and `run_k` correct its label."""
    return {**row, "r": row["run_r"] or row["r"], "k": row["run_k"] or row["k"]}


def replay_tolerance(printed: float) -> float:
    """Return how far a replayed value may be off, given six decimals and single precision."""
    return 1e-6 + 1e-5 * abs(printed)


def simulate(
    design: Design, seed: int, size: int, estimators: list[tuple[str, str]]
) -> tuple[Floats, Floats]:
    """Draw samples as the paper's Appendix 3 does: n values ln(-ln(1 - RND)) each, then sorted.

    Parameters
    ----------
    design
        The numbers (n, r, k, l, m, s).
    seed
        The timer seed, from 0 to 65,535.
    size
        The number of samples.
    estimators
        The (method, variant) of each W to compute.

    Returns
    -------
    waits : ndarray, shape (2, size)
        X(d + 1) - X(d) and X(d + 2) - X(d), the numerators of the pivots.
    scales : ndarray, shape (len(estimators), size)
        The estimates W, their denominators.
    """
    scheme = scheme_of(design)
    columns = [*scheme.columns, scheme.last, scheme.last + 1]  # the observed and the next two
    blocks = quickbasic_states(seed, _SAMPLES_PER_BLOCK * scheme.n)
    waits = np.empty((2, size))
    scales = np.empty((len(estimators), size))
    for start in range(0, size, _SAMPLES_PER_BLOCK):
        states = next(blocks).reshape(_SAMPLES_PER_BLOCK, scheme.n)[: size - start]
        logs = _log_times(np.sort(states)[:, columns])
        observed, future = logs[:, :-2], logs[:, -2:]
        block = slice(start, start + _SAMPLES_PER_BLOCK)
        waits[:, block] = future.T - observed[:, -1]
        for row, (method, variant) in enumerate(estimators):
            scales[row, block] = estimate_scale(observed, scheme, method, variant)
    return waits, scales


def quickbasic_states(seed: int, length: int) -> Iterator[np.ndarray]:
    """Yield the generator's states after a timer seed, in blocks of the given length.

    Examples
    --------
    >>> next(quickbasic_states(0, 2)).tolist()
    [12820163, 6000250]
    """
    # x(i) = a^i x(0) + c (1 + a + ... + a^(i-1)). Overflow at 32 bits leaves the lower 24 intact.
    powers = np.cumprod(np.full(length, _MULTIPLIER, dtype=np.uint32), dtype=np.uint32)
    offsets = (np.cumsum(powers, dtype=np.uint32) - powers + np.uint32(1)) * np.uint32(_INCREMENT)
    state = np.uint32(SEED_STEP * seed)
    while True:
        block = (powers * state + offsets) & np.uint32(MODULUS - 1)
        state = block[-1]
        yield block


def _log_times(states: np.ndarray) -> Floats:
    """Return ln(-ln(1 - RND)) for each state, computed in place for speed."""
    # The state 0 occurs once in a period and would give -inf. Taking 0.5 changes no percentile.
    values = np.where(states, states, 0.5) / -MODULUS
    np.log1p(values, out=values)
    np.negative(values, out=values)
    return np.log(values, out=values)
