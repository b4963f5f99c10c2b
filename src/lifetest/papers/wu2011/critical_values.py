"""Access to the values of Tables 1 to 4, whether `quadrature` or `simulations` computed them.

There are two *quantities*. The "critical_value" d makes all the intervals hold together. The
"length" is the mean of d θ̂ / n at θ = 1, the amount by which an interval's upper end exceeds the
estimated distance.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.papers.wu2011.designs import TARGETS, PopulationDesign, designs_of

QUANTITIES = ("critical_value", "length")


@dataclass(frozen=True)
class ValuesByMethod:
    """A row of Tables 1 to 4: 14 values, with our standard errors and those of the printed ones."""

    value: Floats
    se: Floats
    se_paper: Floats


@dataclass(frozen=True)
class CriticalValueGrid:
    """The critical values and expected lengths of every design.

    Attributes
    ----------
    arrays
        For each design, an array of shape (3, variant, target, quantity, method). Along its first
        axis lie the value, our standard error, and that of the paper's simulation.
    """

    arrays: dict[PopulationDesign, Floats]

    @classmethod
    def read(cls, job: Inputs) -> Self:
        """Read the result of the rule `wu2011_critical_values`."""
        section = job.settings["critical_values"]
        replications = section["paper_replications"]
        arrays = []
        if section["way"] == "simulation":
            for outcome in job.simulation("critical_values"):
                tally = outcome["values"]
                arrays.append(np.array([tally.mean, tally.se, tally.se_at(replications)]))
        else:
            for value, sd in job.calculation("critical_values").values():
                arrays.append(np.array([value, np.zeros_like(sd), sd / np.sqrt(replications)]))
        return cls(dict(zip(designs_of(section), arrays, strict=True)))

    @property
    def designs(self) -> list[PopulationDesign]:
        """The designs, in the order of the config file."""
        return list(self.arrays)

    def row(
        self, design: PopulationDesign, quantity: str, target: str, variant: str = STATED
    ) -> ValuesByMethod:
        """Return one row. For a design with a gap, every variant gives the stated one."""
        variant_index = 0 if variant == STATED else -1
        index = (variant_index, TARGETS.index(target), QUANTITIES.index(quantity))
        value, se, se_paper = self.arrays[design]
        return ValuesByMethod(value[index], se[index], se_paper[index])

    def all_rows(self, quantity: str, variant: str = STATED) -> list[ValuesByMethod]:
        """Return a quantity's row for each design and target."""
        return [
            self.row(design, quantity, target, variant)
            for design in self.designs
            for target in TARGETS
        ]

    def excess_lengths(self, variant: str = STATED) -> Floats:
        """Return each length's relative excess over the shortest of its row, by (row, method)."""
        lengths = np.array([row.value for row in self.all_rows("length", variant)])
        return lengths / lengths.min(axis=1, keepdims=True) - 1
