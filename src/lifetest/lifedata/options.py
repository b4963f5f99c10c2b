"""The options with which a user overrides how a life-test file is read."""

from dataclasses import dataclass, field

from lifetest.errors import InputError

ROLES = (
    "time",
    "status",
    "count",
    "rank",
    "group",
    "stress",
    "start",
    "end",
    "entry",
    "removed",
    "suspensions",
)
NO_COLUMN = "none"
INSPECTED = ("no", "once", "periodically")


@dataclass(frozen=True)
class ReadOptions:
    """Settings that override what the reader would work out.

    Attributes
    ----------
    columns
        For a role in `ROLES`, the name or the number of its column, or "none".
    failed, running
        The values of the status column that mean a failure, or a unit that still runs.
    decimal
        The decimal mark: "point" or "comma".
    sheet, encoding
        The sheet of a workbook; the encoding of a text file.
    ignored
        The names or numbers of columns to ignore.
    inspected
        One of `INSPECTED`: whether a failure's time is only that of the inspection that found it.
    """

    columns: dict[str, str] = field(default_factory=dict)
    failed: tuple[str, ...] = ()
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    running: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()
    inspected: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal must be point or comma, not {self.decimal!r}")
        if self.inspected not in (None, *INSPECTED):
            raise InputError(f"--inspected must be {', '.join(INSPECTED)}; not {self.inspected!r}")
        if self.columns.get("time") == NO_COLUMN:
            raise InputError("--time-column cannot be none: the times are needed")
        if "time" in self.columns and self.columns.get("end", NO_COLUMN) != NO_COLUMN:
            raise InputError("--end-column takes the place of --time-column; give one of them")

    @property
    def has_time_column(self) -> bool:
        """Whether the column of times, or of the intervals' ends, is given."""
        return "time" in self.columns or self.columns.get("end", NO_COLUMN) != NO_COLUMN
