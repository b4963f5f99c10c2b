"""Cutting a simulation into shards of fixed size, and dealing them out to jobs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

FEWEST_REPLICATIONS = 100  # with fewer, a standard error is itself too noisy to judge by


@dataclass(frozen=True)
class Shard:
    """So many replications of one design, drawn from the stream that the number names."""

    design: int
    number: int
    size: int


def scaled(replications: int, scale: float) -> int:
    """Return the replications that a run at this scale asks for."""
    return max(FEWEST_REPLICATIONS, round(replications * scale))


def counts_of(section: Mapping[str, Any], scale: float) -> list[int]:
    """Return the replications of each design that a simulation's settings list."""
    usual = section["replications"]
    return [scaled(design.get("replications", usual), scale) for design in section["designs"]]


def batches_of_part(
    counts: Sequence[int], size: int, part: int, parts: int, length: int = 1
) -> list[list[Shard]]:
    """Return one job's share of the shards, in batches of `length` that follow each other.

    Each job gets a similar mix of designs. Taking the jobs in turn meets each design's batches in
    order, so merging them gives the same bytes for any number of jobs. A remainder too small to
    stand alone joins the shard before it.

    Examples
    --------
    >>> batches = batches_of_part([2500], 1000, part=0, parts=1, length=2)
    >>> [[shard.size for shard in batch] for batch in batches]
    [[1000, 1000], [500]]
    """
    numbers = [max(1, math.floor(count / size + 0.5)) for count in counts]
    queue = sorted(
        ((start + (design + 0.5) / len(counts)) / number, design, start)
        for design, number in enumerate(numbers)
        for start in range(0, number, length)
    )

    def shard(design: int, number: int) -> Shard:
        is_last = number == numbers[design] - 1
        return Shard(design, number, counts[design] - number * size if is_last else size)

    first, last = (len(queue) * edge // parts for edge in (part, part + 1))
    return [
        [shard(design, number) for number in range(start, min(start + length, numbers[design]))]
        for _, design, start in queue[first:last]
    ]
