"""The result of a simulation for each of its designs, and the file that stores them."""

import functools
import io
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from lifetest.errors import InputError
from lifetest.montecarlo.tally import Tally


@dataclass(frozen=True)
class Outcome:
    """All replications of one design; `outcome["name"]` is the tally of that name."""

    design: Mapping[str, Any]
    replications: int
    tallies: Mapping[str, Tally]

    def __getitem__(self, name: str) -> Tally:
        return self.tallies[name]

    @property
    def failed(self) -> int:
        """The largest number of failed replications in any tally."""
        return max(tally.failed for tally in self.tallies.values())


def save_outcomes(outcomes: Sequence[Outcome], file: BinaryIO) -> None:
    """Write a JSON line that describes the tallies, then their arrays in NumPy's format."""
    header = [
        [
            outcome.design,
            outcome.replications,
            {name: tally.failed for name, tally in outcome.tallies.items()},
            *(name for name, tally in outcome.tallies.items() if tally.kept is not None),
        ]
        for outcome in outcomes
    ]
    file.write(json.dumps(header).encode() + b"\n")
    for outcome in outcomes:
        for tally in outcome.tallies.values():
            np.save(file, np.stack([tally.count, tally.mean, tally.squares]))
            if tally.kept is not None:
                np.save(file, tally.kept)


def load_outcomes(path: Path) -> list[Outcome]:
    """Read what `save_outcomes` wrote."""
    outcomes = []
    with path.open("rb") as file:
        for design, replications, failures, *names_with_kept in json.loads(file.readline()):
            tallies = {}
            for name, failed in failures.items():
                count, mean, squares = _next_array(file)
                kept = _next_array(file) if name in names_with_kept else None
                tallies[name] = Tally(count.astype(np.int64), mean, squares, failed, kept)
            outcomes.append(Outcome(design, replications, tallies))
    return outcomes


def _next_array(file: BinaryIO) -> np.ndarray:
    # np.load would spend most of a table's job in parsing the same few headers again.
    np.lib.format.read_magic(file)
    length = file.read(2)
    shape, fortran_order, dtype = _parse_header(
        length + file.read(int.from_bytes(length, "little"))
    )
    values = np.empty(math.prod(shape), dtype)
    if file.readinto(values) != values.nbytes:  # type: ignore[attr-defined]
        raise InputError(f"{file.name} is cut short")
    return values.reshape(shape, order="F" if fortran_order else "C")


@functools.cache
def _parse_header(header: bytes) -> tuple[tuple[int, ...], bool, np.dtype]:
    return np.lib.format.read_array_header_1_0(io.BytesIO(header))
