"""The critical values and expected lengths of every design, whichever way they were obtained."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.wu2011.designs import TARGETS, Design, designs_of

QUANTITIES = ("critical_value", "length")


@dataclass(frozen=True)
class Row:
    """One quantity for each method, with our standard error and that of the paper's simulation."""

    value: Floats
    se: Floats
    se_paper: Floats


@dataclass(frozen=True)
class Values:
    """For each design, an array by (field of `Row`, variant, target, quantity, method)."""

    arrays: dict[Design, Floats]

    @classmethod
    def read(cls, job: Inputs) -> Self:
        """Read the step `critical_values`."""
        section = job.settings["critical_values"]
        claimed = section["paper_replications"]
        if section["way"] == "simulation":
            tallies = [outcome["values"] for outcome in job.simulation("critical_values")]
            parts = [(tally.mean, tally.se, tally.se_at(claimed)) for tally in tallies]
        else:
            stored = job.calculation("critical_values").values()
            parts = [(value, np.zeros_like(sd), sd / np.sqrt(claimed)) for value, sd in stored]
        return cls(dict(zip(designs_of(section), map(np.array, parts), strict=True)))

    def row(self, design: Design, quantity: str, target: str, variant: str = STATED) -> Row:
        """Return a row of Tables 1 to 4; a variant that changes nothing here equals `stated`."""
        weighting = 0 if variant == STATED else -1
        place = (weighting, TARGETS.index(target), QUANTITIES.index(quantity))
        return Row(*(field[place] for field in self.arrays[design]))
