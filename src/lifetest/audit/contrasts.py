"""The weighted sums of z by which a block is tested. None of them looks at the print."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.audit.sharing import Place
from lifetest.files.numbers import parse_number

_FEWEST_IN_A_SERIES = 8
_MOST_SERIES = 100  # more would be rows under a name, not methods


@dataclass(frozen=True)
class Contrast:
    """One test of a block: what a failure means, and the weight of each cell of the table."""

    block: int
    meaning: str
    weights: Floats


def label_keys(places: Sequence[Place]) -> list[int]:
    """Return the keys that hold names, such as a method's, and not numbers."""
    columns = list(zip(*places, strict=True))[:-1]
    return [key for key, column in enumerate(columns) if not all(map(parse_number, set(column)))]


def shifts(block: int, inside: Flags, places: Sequence[Place], paired: bool) -> Iterator[Contrast]:
    """Yield the plain sum over each quantity, its family, and each method's part of it.

    Quantities that start with the same word, such as `mse_alpha` and `mse_beta`, are a family.
    """
    labels = label_keys(places)
    quantities = np.array([place[-1] for place in places])
    families = np.array([place[-1].replace(" ", "_").partition("_")[0] for place in places])
    series = np.array([" ".join(place[key] for key in (*labels, -1)).strip() for place in places])
    lean = "lean against the other methods" if paired else "lean one way"
    seen = set()
    for names, fewest in ((quantities, 1), (families, 1), (series, _FEWEST_IN_A_SERIES)):
        large = [name for name, count in Counter(names[inside]).most_common() if count >= fewest]
        for name in large[:_MOST_SERIES]:
            members = inside & (names == name)
            if members.tobytes() not in seen:
                seen.add(members.tobytes())
                cells = f"the cells of {name}" if name else "the cells"
                yield Contrast(block, f"{cells} {lean}", members.astype(float))


def along(block: int, inside: Flags, pattern: Floats, meaning: str) -> Iterator[Contrast]:
    """Yield the sum that best detects z in proportion to a pattern, unless that is all 0."""
    weights = np.where(inside, pattern, 0.0)
    if largest := np.abs(weights).max():
        yield Contrast(block, meaning, weights / largest)
