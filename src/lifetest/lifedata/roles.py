"""`ColumnRoles`, the record of which column of a life-test file has which role.

The roles are:

time
    The time of failure or of censoring; for interval-censored data, the end of the interval.
start
    The start of the interval in which a unit failed.
entry
    The age at which a unit came under observation (left truncation).
status
    Whether the unit failed or is still running.
count
    How many units the row stands for.
removed
    How many working units were withdrawn at the row's time (progressive censoring).
suspensions
    The times of the running units, where they have a column of their own.
rank, group, stress, n
    A failure's rank, the unit's group, its stress, and the number of units on test.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.columns import RawColumn
from lifetest.lifedata.column_profile import ColumnProfile
from lifetest.lifedata.headings import find_column
from lifetest.lifedata.options import NO_COLUMN, ReadOptions

ColumnTest = Callable[[ColumnProfile], object]


@dataclass
class ColumnRoles:
    """The roles of a table's columns, updated as they are inferred.

    Attributes
    ----------
    source
        The file's name, for messages.
    headings
        The headings of all the columns.
    options
        What the user has specified.
    unassigned
        The columns without a role.
    assigned
        The column of each role that has one.
    ignored
        The columns that are known to be irrelevant.
    is_surpyval
        Whether the headings are those of the SurPyval library, which has its own status codes.
    notes
        Sentences for the user on what was inferred.
    """

    source: str
    headings: list[str]
    options: ReadOptions
    unassigned: list[ColumnProfile]
    assigned: dict[str, ColumnProfile] = field(default_factory=dict)
    ignored: list[ColumnProfile] = field(default_factory=list)
    is_surpyval: bool = False
    notes: list[str] = field(default_factory=list)

    @classmethod
    def from_options(cls, columns: Sequence[RawColumn], options: ReadOptions) -> "ColumnRoles":
        """Assign, or ignore, only the columns that the options name."""
        profiles = [ColumnProfile(column, options.decimal or "point") for column in columns]
        headings = [column.name for column in columns]
        roles = cls(columns[0].source, headings, options, list(profiles))
        requests = [(role, name) for role, name in options.columns.items() if name != NO_COLUMN]
        requests += [("ignore", name) for name in dict.fromkeys(options.ignored)]
        for role, name in requests:
            index = find_column(headings, name)
            if index is None:
                raise roles._option_error(role, name, "has no single column of that name")
            if profiles[index] not in roles.unassigned:
                raise roles._option_error(role, name, "needs it elsewhere")
            if role == "ignore":
                roles.ignore(profiles[index])
            else:
                roles.assign("time" if role == "end" else role, profiles[index])
        return roles

    def has(self, *roles: str) -> bool:
        """Tell whether any of these roles has a column."""
        return any(role in self.assigned for role in roles)

    def is_specified(self, *roles: str) -> bool:
        """Tell whether the user has named a column, or "none", for any of these roles."""
        return any(role in self.options.columns for role in roles)

    def is_vacant(self, role: str) -> bool:
        """Tell whether a role has no column yet, and may still get one."""
        return not self.has(role) and not self.is_specified(role)

    def find(self, test: ColumnTest) -> list[ColumnProfile]:
        """Return the unassigned columns that pass a test."""
        return [column for column in self.unassigned if test(column)]

    def assign(self, role: str, column: ColumnProfile) -> None:
        """Give a role to an unassigned column."""
        self.unassigned.remove(column)
        self.assigned[role] = column

    def assign_match(self, role: str, test: ColumnTest) -> ColumnProfile | None:
        """Give a vacant role to the column that passes a test, if any; refuse if several do."""
        if not self.is_vacant(role):
            return None
        matches = self.find(test)
        if not matches:
            return None
        if len(matches) > 1:
            raise self.ambiguity_error(role, matches)
        self.assign(role, matches[0])
        return matches[0]

    def ignore(self, *columns: ColumnProfile) -> None:
        """Exempt unassigned columns from every role and every check."""
        self.unassigned = [column for column in self.unassigned if column not in columns]
        self.ignored += columns

    def discard(self, role: str) -> None:
        """Ignore a role's column, which has turned out to be redundant."""
        self.ignored.append(self.assigned.pop(role))

    def ambiguity_error(self, role: str, columns: Sequence[ColumnProfile]) -> InputError:
        """Return the error for several columns that could have the same role."""
        advice = "keep one" if role == "n" else f"choose one with --{role}-column NAME"
        names = quote_all([column.heading for column in columns])
        return InputError(
            f"{self.source}: each of the columns {names} could hold the {role}; {advice}"
        )

    def _option_error(self, role: str, name: str, cause: str) -> InputError:
        return InputError(
            f"--{role}-column {quote(name)}: {self.source} {cause}; "
            f"its columns are {quote_all(self.headings)}"
        )
