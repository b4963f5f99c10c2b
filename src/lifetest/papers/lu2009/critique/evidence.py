"""Checks that start from printed numbers. They support findings, and change no verdict."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.montecarlo.designs import Design
from lifetest.papers.lu2009.critique.replay import LEVELS, entry_name
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import AS_RUN, GAP_IGNORED, KEYS, METHODS, scheme_of
from lifetest.papers.lu2009.examples import TABLES
from lifetest.papers.lu2009.variants import scale

APPENDIX = {method: f"tableA{number}" for number, method in enumerate(METHODS, start=1)}
WITHOUT_SHIFT = (40, 8, 15, 3, 10, 4)
MISLABELLED: dict[str, Any] = dict(zip(KEYS, (10, 3, 4, 0, 0, 3), strict=True))
EXAMPLE2: dict[str, Any] = dict(zip(KEYS, (20, 2, 4, 2, 2, 10), strict=True))
LOST_DIGIT: dict[str, Any] = {"n": 10, "k": 3, "r": 0, "j": 5, "level": 0.99}


def numbers_of(design: Design) -> tuple[int, ...]:
    """Return (n, r, k, l, m, s)."""
    return tuple(int(design[key]) for key in KEYS)


def well_labelled(cells: list[Compared]) -> list[Compared]:
    """Leave out the rows that fit another design than their label."""
    return [cell for cell in cells if numbers_of(cell.keys) != numbers_of(MISLABELLED)]


def replayed_percentiles(job: Inputs, method: str) -> Iterator[tuple[Compared, float]]:
    """Yield each printed percentile of a pivot with the value from the replayed stream."""
    arrays = job.calculation("replay")
    for cell in job.compared(APPENDIX[method]):
        design = numbers_of(cell.keys)
        variant = GAP_IGNORED if (method, design) == ("Ua", WITHOUT_SHIFT) else AS_RUN
        own, shared = (entry_name(t, cell.keys, method, variant) for t in ("tableA1", "appendix"))
        values = arrays[own if own in arrays else shared]
        row = int(cell.keys["j"]) - scheme_of(cell.keys).last - 1
        yield cell, float(values[row, LEVELS.index(float(cell.keys["level"]))])


def implied_percentiles(job: Inputs) -> Iterator[tuple[Compared, float, float]]:
    """Yield each length of Table 2, the percentile it implies, and the one in the appendix."""
    arrays = job.calculation("replay")
    for method, artifact in APPENDIX.items():
        tabulated = {
            (numbers_of(cell.keys), cell.keys["j"]): cell.printed
            for cell in job.compared(artifact, level=0.95)
        }
        for cell in job.compared("table02", method=method, quantity="average_length"):
            mean_scale = float(arrays[entry_name("table02", cell.keys, method, AS_RUN)])
            yield cell, cell.printed / mean_scale, tabulated[numbers_of(cell.keys), cell.keys["j"]]


def replay_tolerance(printed: float) -> float:
    """Return the difference that the last printed digit and single precision allow."""
    return 1e-6 + 1e-5 * abs(printed)


def is_replayed(printed: float, replayed: float) -> bool:
    """Whether two values agree within `replay_tolerance`."""
    return abs(printed - replayed) <= replay_tolerance(printed)


def replay_agreement(job: Inputs) -> Table:
    """Count, for each table, the printed cells that the replayed stream gives again."""
    pairs = {
        artifact: [(cell.printed, value) for cell, value in replayed_percentiles(job, method)]
        for method, artifact in APPENDIX.items()
    }
    pairs["table02, lengths"] = [(printed, used) for _, used, printed in implied_percentiles(job)]
    cells = []
    for artifact, own in pairs.items():
        counts = {
            "cells": len(own),
            "same digits": sum(is_replayed(*pair) for pair in own),
            "within 0.02%": sum(math.isclose(*pair, rel_tol=2e-4) for pair in own),
        }
        cells += [Cell({"table": artifact}, name, count) for name, count in counts.items()]
    title = "Printed cells that QuickBASIC's generator gives again"
    note = "Same digits: within 1e-6 plus 1e-5 of the value. The seeds were found by search."
    return Table(Layout(["table"], ["quantity"], title, note, formats=".0f"), cells)


def rounded_inputs(job: Inputs) -> Table:
    """Recompute the upper limits from two-decimal logs and the printed percentiles, cut short."""
    cells = []
    for (example, artifact), level in zip(TABLES.items(), (0.90, 0.95), strict=True):
        logs, scheme = read_example(job, example)
        logs = logs.round(2)
        for method, appendix in APPENDIX.items():
            estimate = float(scale(logs, scheme, method, AS_RUN))
            for cell in job.compared(appendix, level=level):
                if scheme_of(cell.keys) == scheme:
                    keys = {"table": artifact, "method": method, "j": cell.keys["j"]}
                    (upper,) = job.compared(artifact, method=method, j=keys["j"], quantity="upper")
                    limit = logs[-1] + np.floor(cell.printed * 1e4) / 1e4 * estimate
                    cells.append(Cell(keys, "printed", upper.printed))
                    cells.append(Cell(keys, "as_run_rounded_inputs", limit))
    title = "Upper limits of Tables 3 and 4 from rounded inputs"
    labels = {"as_run_rounded_inputs": "from rounded inputs"}
    return Table(Layout(["table", "j", "method"], ["quantity"], title, "", ".5f", labels), cells)
