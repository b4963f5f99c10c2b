"""The weighted sums by which a block is tested. No weight depends on a printed value's size."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.files.numbers import parse_number

CellIndex = tuple[str, ...]  # the values of a cell's keys, then its quantity

_FEWEST_CELLS_OF_A_METHOD = 8
_MOST_GROUPS = 100  # more would be named rows, not methods


@dataclass(frozen=True)
class BlockStatistic:
    """One test statistic of a block.

    Attributes
    ----------
    block
        The number of the block.
    reason
        What it means if the statistic is significant, as blocks.csv reports it.
    weights
        The weight of each simulated cell of the table, which is 0 outside the block.
    """

    block: int
    reason: str
    weights: Floats


def label_keys(indexes: Sequence[CellIndex]) -> list[int]:
    """Return the positions of the keys that hold names, such as a method's, and not numbers.

    Examples
    --------
    >>> label_keys([("10", "ML", "bias"), ("20", "LS", "bias")])
    [1]
    """
    *key_columns, _quantities = zip(*indexes, strict=True)
    return [
        key for key, values in enumerate(key_columns) if not all(map(parse_number, set(values)))
    ]


def group_sums(
    block: int, members: Flags, indexes: Sequence[CellIndex], paired: bool
) -> Iterator[BlockStatistic]:
    """Yield the unweighted sum over each quantity, each family, and each method's quantity.

    A family is the quantities that start with the same word, such as `mse_alpha` and `mse_beta`.
    `paired` says whether the sums will be taken of paired residuals, and not of z.
    """
    labels = label_keys(indexes)
    quantities = [index[-1] for index in indexes]
    families = [quantity.replace(" ", "_").partition("_")[0] for quantity in quantities]
    methods = [" ".join(index[key] for key in (*labels, -1)).strip() for index in indexes]
    groupings = [
        (np.array(quantities), 1),
        (np.array(families), 1),
        (np.array(methods), _FEWEST_CELLS_OF_A_METHOD),
    ]
    predicate = "lean against the other methods" if paired else "lean one way"
    earlier_groups = set()
    for names, fewest_cells in groupings:
        sizes = Counter(names[members]).most_common()
        large_groups = [name for name, size in sizes if size >= fewest_cells]
        for name in large_groups[:_MOST_GROUPS]:
            group = members & (names == name)
            if group.tobytes() not in earlier_groups:
                earlier_groups.add(group.tobytes())
                subject = f"the cells of {name}" if name else "the cells"
                yield BlockStatistic(block, f"{subject} {predicate}", group.astype(float))


def weighted_sum(
    block: int, members: Flags, direction: Floats, reason: str
) -> list[BlockStatistic]:
    """Return the sum that detects a shift of z in one direction, or nothing if that is all 0."""
    weights = np.where(members, direction, 0.0)
    largest = np.abs(weights).max()
    return [BlockStatistic(block, reason, weights / largest)] if largest else []
