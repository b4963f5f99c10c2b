"""The part that each column plays, as told, or as its name and content make plain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.columns import RawColumn
from lifetest.lifedata.glance import Glance
from lifetest.lifedata.headings import find_column
from lifetest.lifedata.options import NO_COLUMN, ReadOptions


@dataclass
class Roles:
    """A table's columns while they are being sorted out.

    Attributes
    ----------
    names
        All the headings.
    free
        The columns that are yet to be explained.
    taken
        The column of each role that has one. The end of an interval is the "time".
    passed
        The columns that are known to have no bearing.
    dialect
        "surpyval" where the headings are that library's, whose codes differ from all others.
    notes
        How the columns were understood, where the reader had to decide.
    """

    source: str
    names: list[str]
    options: ReadOptions
    free: list[Glance]
    taken: dict[str, Glance] = field(default_factory=dict)
    passed: list[Glance] = field(default_factory=list)
    dialect: str = ""
    notes: list[str] = field(default_factory=list)

    @classmethod
    def as_told(cls, columns: Sequence[RawColumn], options: ReadOptions) -> "Roles":
        """Start from the columns that the options name."""
        every = [Glance(column, options.decimal or "point") for column in columns]
        roles = cls(columns[0].source, [one.name for one in columns], options, list(every))
        told = [(role, name) for role, name in options.columns.items() if name != NO_COLUMN]
        for role, wanted in (*told, *(("ignore", name) for name in dict.fromkeys(options.ignored))):
            place = find_column(roles.names, wanted)
            if place is None or every[place] not in roles.free:
                cause = (
                    "has no single column of that name" if place is None else "needs it elsewhere"
                )
                raise InputError(
                    f"--{role}-column {quote(wanted)}: {roles.source} {cause}; "
                    f"its columns are {quote_all(roles.names)}"
                )
            if role == "ignore":
                roles.set_aside(every[place])
            else:
                roles.give("time" if role == "end" else role, every[place])
        return roles

    def is_open(self, role: str) -> bool:
        """Tell whether a role has no column yet, and may still get one."""
        return role not in self.taken and role not in self.options.columns

    def find(self, test: Callable[[Glance], object]) -> list[Glance]:
        """Return the free columns that pass a test."""
        return [column for column in self.free if test(column)]

    def give(self, role: str, column: Glance) -> None:
        """Give a free column a role."""
        self.free.remove(column)
        self.taken[role] = column

    def give_one(self, role: str, test: Callable[[Glance], object]) -> Glance | None:
        """Give an open role to the free column that passes a test; refuse if several do."""
        if not self.is_open(role) or not (found := self.find(test)):
            return None
        if len(found) > 1:
            raise self.undecided(role, found)
        self.give(role, found[0])
        return found[0]

    def set_aside(self, *columns: Glance) -> None:
        """Pass over free columns without further questions."""
        self.free = [column for column in self.free if column not in columns]
        self.passed += columns

    def undecided(self, role: str, columns: Sequence[Glance]) -> InputError:
        """Return the error for several columns that could play one role."""
        advice = "keep one" if role == "n" else f"choose one with --{role}-column NAME"
        names = quote_all([one.column.name for one in columns])
        return InputError(
            f"{self.source}: each of the columns {names} could hold the {role}; {advice}"
        )
