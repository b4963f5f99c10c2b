"""The designs of Wu and Yu (2011), the names of its methods, and the checks of its settings.

The paper compares k groups (its *populations*) of two-parameter exponential lifetimes with a common
scale θ. The best group has the largest location μ, and the worst has the smallest. A *method* is
one of 14 estimators of θ. A *target* says which distances the intervals bound: those from "both"
the worst and the best group, or those from the "best" alone.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple, Self

from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import check_designs

METHODS = (*(f"WME{number}" for number in range(1, 13)), "AMLE", "BLUE")
TARGETS = ("both", "best")

# The other ways to compute the tables, which `variants` defines.
ONE_WEIGHT = "one_weight"
RECOVERED = "recovered"
REPAIRED = "repaired"


class PopulationDesign(NamedTuple):
    """A life test of several groups, all censored in the same way.

    Attributes
    ----------
    k, n
        The number of groups, and of units in each.
    r, u, l, s
        In each group the first r failures are unobserved, the next u observed, and the next l
        unobserved (the *gap*). The rest are observed, except for the last s.

    Examples
    --------
    >>> PopulationDesign(k=4, n=12, r=2, u=5, l=2, s=2).scheme.ranks
    (3, 4, 5, 6, 7, 10)
    """

    k: int
    n: int
    r: int
    u: int
    l: int
    s: int

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> Self:
        """Read a design from settings or key columns, whose numbers may be text."""
        return cls(*(int(keys[name]) for name in cls._fields))

    @property
    def has_gap(self) -> bool:
        """Whether failures are unobserved in the middle of the test."""
        return self.l > 0

    @property
    def observed_after_gap(self) -> int:
        """The number of failures observed after the first r + u + l."""
        return self.n - self.r - self.u - self.l - self.s

    @property
    def scheme(self) -> Scheme:
        """The censoring scheme of each group."""
        return Scheme.from_runs(self.r, self.u, self.l, self.observed_after_gap, self.s)

    @property
    def scheme_keys(self) -> dict[str, int]:
        """The key columns of the examples' tables."""
        return {"r": self.r, "u": self.u, "l": self.l, "s": self.s}

    @property
    def variants(self) -> list[str]:
        """The variants that give different estimators under this design."""
        return [STATED] if self.has_gap else [STATED, ONE_WEIGHT]


def designs_of(section: Mapping[str, Any]) -> list[PopulationDesign]:
    """Return the designs of a section of the config file."""
    return [PopulationDesign.of(design) for design in section["designs"]]


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError for the first mistake in the settings that the schema cannot detect."""
    for section in ("critical_values", "examples", "coverage", "trimming"):
        error_of = partial(_design_error, section, settings)
        check_designs(settings, section, error_of, shown=PopulationDesign._fields)


def _design_error(section: str, settings: Mapping[str, Any], keys: Mapping[str, Any]) -> str | None:
    design = PopulationDesign.of(keys)
    if design.observed_after_gap < 1:
        return "r + u + l + s must be less than n, so that a failure is seen after the gap"
    if section == "examples":
        if design not in designs_of(settings["critical_values"]):
            return "an example's design must be among those of critical_values"
        k, n = len(settings["recovered"]["locations"]), settings["recovered"]["n"]
        if (design.k, design.n) != (k, n):
            return f"the samples have k = {k} and n = {n}"
    return None
