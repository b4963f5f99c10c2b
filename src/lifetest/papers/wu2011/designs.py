"""The paper's designs (k, n, r, u, l, s), and what the schema cannot check about them."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple, Self

from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import check_designs

METHODS = (*(f"WME{number}" for number in range(1, 13)), "AMLE", "BLUE")
TARGETS = ("both", "best")
ONE_WEIGHT, RECOVERED = "one_weight", "recovered"


class Design(NamedTuple):
    """k groups of n: r failures unseen, u seen, l unseen, and the rest seen but for the last s."""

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
    def after_gap(self) -> int:
        """The failures seen after the gap."""
        return self.n - self.r - self.u - self.l - self.s

    @property
    def scheme(self) -> Scheme:
        """The seen ranks of each group."""
        return Scheme.from_runs(self.r, self.u, self.l, self.after_gap, self.s)

    @property
    def scheme_keys(self) -> dict[str, int]:
        """The key columns of the examples' tables."""
        return {"r": self.r, "u": self.u, "l": self.l, "s": self.s}

    @property
    def variants(self) -> list[str]:
        """The ways to weight the moment estimators; with a gap there is only the stated one."""
        return [STATED] if self.l else [STATED, ONE_WEIGHT]


def designs_of(section: Mapping[str, Any]) -> list[Design]:
    """Return the designs of a section of the config file."""
    return [Design.of(design) for design in section["designs"]]


def check(settings: Mapping[str, Any]) -> None:
    """Raise an InputError that names the first impossible design."""
    for name in ("critical_values", "examples", "coverage", "trimming"):
        check_designs(settings, name, partial(_fault, name, settings), shown=Design._fields)


def _fault(section: str, settings: Mapping[str, Any], keys: Mapping[str, Any]) -> str | None:
    design = Design.of(keys)
    if design.after_gap < 1:
        return "r + u + l + s must be less than n, so that a failure is seen after the gap"
    if section != "examples":
        return None
    if design not in designs_of(settings["critical_values"]):
        return "an example's design must be among those of critical_values"
    k, n = len(settings["recovered"]["locations"]), settings["recovered"]["n"]
    return None if (design.k, design.n) == (k, n) else f"the samples have k = {k} and n = {n}"
