"""The paper's simulation, replayed with QuickBASIC's generator.

The seeds were found by a search against the printed cells, so this is evidence about how the
tables were made, and decides no verdict.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, KEYS, METHODS, scheme_of
from lifetest.papers.lu2009.variants import scale

LEVELS = (0.90, 0.95, 0.975, 0.99)
_MULTIPLIER, _INCREMENT, MODULUS = 16598013, 12820163, 2**24
SEED_STEP = 256  # a timer seed sets the upper 16 bits of the state
_BLOCK = 5000


def quickbasic_states(seed: int, length: int) -> Iterator[np.ndarray]:
    """Yield blocks of the states x, where RND = x / 2²⁴, that follow a timer seed."""
    # x(i) = a^i x(0) + c (1 + ... + a^(i-1)); 32-bit overflow keeps the 24 bits that count.
    powers = np.cumprod(np.full(length, _MULTIPLIER, dtype=np.uint32), dtype=np.uint32)
    offsets = (np.cumsum(powers, dtype=np.uint32) - powers + np.uint32(1)) * np.uint32(_INCREMENT)
    state = np.uint32(SEED_STEP * seed)
    while True:
        block = (powers * state + offsets) & np.uint32(MODULUS - 1)
        state = block[-1]
        yield block


def replay(job: Inputs) -> dict[str, Any]:
    """Return percentiles, or for Table 2 the mean W, under "table design method variant"."""
    arrays = {}
    for row in job.data("replay_seeds.csv"):
        table = row["table"]
        methods = ["U1"] if table == "tableA1" else METHODS
        names = [(method, AS_RUN) for method in methods]
        if table == "appendix" and row["l"] != "0":
            names.append(("Ua", GAP_IGNORED))
        gaps, scales = stream(run_of(row), int(row["seed"]), int(row["samples"]), names)
        positions = [round(level * gaps.shape[1]) - 1 for level in LEVELS]
        for (method, variant), estimates in zip(names, scales, strict=True):
            arrays[entry_name(table, row, method, variant)] = (
                estimates.mean() if table == "table02" else np.sort(gaps / estimates)[:, positions]
            )
    return arrays


def entry_name(table: str, design: Design, method: str, variant: str) -> str:
    """Return the name of one array of the replay."""
    return f"{table} {','.join(str(design[key]) for key in KEYS)} {method} {variant}"


def run_of(row: Design) -> Design:
    """Return the design to simulate for a row of the seeds' file, which may not be its label."""
    return {**row, "r": row["run_r"] or row["r"], "k": row["run_k"] or row["k"]}


def stream(
    design: Design, seed: int, samples: int, names: list[tuple[str, str]]
) -> tuple[Floats, Floats]:
    """Return each sample's distances to its next two failures, and its W for each name."""
    scheme = scheme_of(design)
    columns = [*scheme.columns, scheme.last, scheme.last + 1]
    states = quickbasic_states(seed, _BLOCK * scheme.n)
    gaps, scales = np.empty((2, samples)), np.empty((len(names), samples))
    for start in range(0, samples, _BLOCK):
        ordered = np.sort(next(states).reshape(_BLOCK, scheme.n)[: samples - start])[:, columns]
        # RND is 0 once in a period; half a step stands in, and no percentile can feel it.
        values = np.where(ordered, ordered, 0.5) / -MODULUS
        np.log(np.negative(np.log1p(values, out=values), out=values), out=values)
        seen, rows = values[:, :-2], slice(start, start + _BLOCK)
        gaps[:, rows] = values[:, -2:].T - seen[:, -1]
        scales[:, rows] = [scale(seen, scheme, *name) for name in names]
    return gaps, scales
