"""Speed and memory for large batches of samples: blocks of rows, and sums along the rows."""

import numpy as np

from lifetest.arrays import Floats

_DEFAULT_BLOCK_VALUES = 500_000  # bounds the memory of a simulation


def row_blocks(rows: int, width: int, *, values: int = _DEFAULT_BLOCK_VALUES) -> list[slice]:
    """Split `rows` rows of `width` values into blocks of at most `values` values, or one row.

    With no rows there is one empty block, so that the caller always has a result to concatenate.

    Examples
    --------
    >>> [(block.start, block.stop) for block in row_blocks(5, 10, values=20)]
    [(0, 2), (2, 4), (4, 5)]
    """
    size = max(1, values // width)
    return [slice(start, min(start + size, rows)) for start in range(0, max(rows, 1), size)]


def block_sizes(draws: int, width: int) -> list[int]:
    """Return how many samples of `width` values to draw in each block.

    Examples
    --------
    >>> block_sizes(1200, 1000)
    [500, 500, 200]
    """
    return [block.stop - block.start for block in row_blocks(draws, width) if block.stop]


def weighted_sums(values: Floats, weights: Floats) -> Floats:
    """Return Σ values × weights along the last axis.

    This equals ``np.vecdot``, but is also fast when the rows are not contiguous in memory.

    Examples
    --------
    >>> weighted_sums(np.array([[1.0, 2.0], [3.0, 4.0]]).T, np.array([1.0, 10.0]))
    array([31., 42.])
    """
    if values.flags.c_contiguous:
        return np.vecdot(values, weights)
    return np.einsum("...i,...i->...", values, weights)
