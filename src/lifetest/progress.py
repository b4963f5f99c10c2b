"""A progress bar that appears only when the work turns out to be long."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

PATIENCE = 2.0  # seconds before the bar appears


def progress(items: Iterable[Item], label: str, total: int | None = None) -> Iterator[Item]:
    """Yield the items, and count them on standard error once they have taken a while."""
    items, start = iter(items), time.monotonic()
    for done, item in enumerate(items, start=1):
        yield item
        if done != total and time.monotonic() - start > PATIENCE:
            from tqdm import tqdm

            pause = 0.1 if sys.stderr.isatty() else 5.0
            yield from tqdm(items, label, total, initial=done, leave=False, mininterval=pause)
            return
