"""The groups that a column names."""

import re

import numpy as np

from lifetest.arrays import Flags, Integers
from lifetest.files.cells import quote_all
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.sample import natural_order


def read_groups(column: Glance, kept: Flags) -> tuple[Integers, tuple[str, ...], list[str]]:
    """Return each row's place among the labels of the kept rows, those labels, and notes.

    Words that differ only in case are one group, under the first spelling.
    """
    texts, places = column.texts, column.places
    if texts == [""]:
        return places, ("all",), []
    if "" in texts:
        raise column.column.error(np.argmax(places == texts.index("")), "names no group")
    spellings: dict[str, list[str]] = {}
    for text in texts:  # a and A may well be two lots
        spellings.setdefault(text.casefold() if len(text) > 1 else text, []).append(text)
    label_of = {text: same[0] for same in spellings.values() for text in same}
    labels = sorted({label_of[texts[p]] for p in np.unique(places[kept])}, key=natural_order)
    order = {label: place for place, label in enumerate(labels)}
    notes = [
        f"{quote_all(same)} were read as one group." for same in spellings.values() if same[1:]
    ]
    alike: dict[str, list[str]] = {}
    for label in labels:
        alike.setdefault(re.sub(r"(?<=\D)[ _.-]+|[ _]+", "", label.casefold()), []).append(label)
    notes += [
        f"{quote_all(same)} were read as different groups; if they are one, spell them alike."
        for same in alike.values()
        if same[1:]
    ]
    return (
        np.array([order.get(label_of[text], -1) for text in texts])[places],
        tuple(labels),
        notes[:5],
    )
