"""The options with which a user overrides how a published and a computed table are matched."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class MatchOptions:
    """The flags of `lifetest audit`, under the same names.

    Attributes
    ----------
    table, computed_table
        The name or number of the table to read, where a file holds several.
    encoding
        The encoding of text files.
    decimal, computed_decimal
        The decimal mark of each file: "point" or "comma".
    percent
        By quantity, or under None for all: "fraction" if a printed 95% is a computed 0.95, or
        "points" if it is a computed 95.
    scale
        By quantity, or under None for all: the ratio of printed to computed values.
    replications, paper_replications
        The number of Monte Carlo replications behind the computed and the printed values.
    errors, printed_errors
        "monte-carlo" or "none": whether each file's standard errors are Monte Carlo errors.
    where
        The value of each computed key that holds for the whole published table.
    same
        For a printed label, its spelling in the computed file.
    skip
        The labels of the printed rows and columns to leave out.
    """

    table: str | None = None
    computed_table: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    computed_decimal: str | None = None
    percent: Mapping[str | None, str] = field(default_factory=dict)
    scale: Mapping[str | None, float] = field(default_factory=dict)
    replications: int | None = None
    paper_replications: int | None = None
    errors: str | None = None
    printed_errors: str | None = None
    where: Mapping[str, str] = field(default_factory=dict)
    same: Mapping[str, str] = field(default_factory=dict)
    skip: Sequence[str] = ()
