"""Performance measures, with their Monte Carlo errors, from the replicates of a simulation."""

import contextlib
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from lifetest.analysis.replicates import Replicates, read_replicates
from lifetest.arrays import Flags, Floats
from lifetest.errors import InputError
from lifetest.files.cells import quote, quote_all
from lifetest.files.records import csv_text
from lifetest.montecarlo import performance
from lifetest.montecarlo.performance import Measure

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("quantity", "value", "se", "replications")
_MOST_NAMED = 8


@dataclass(frozen=True)
class Performance:
    """One row for each group and measure; as text, it is the CSV that `lifetest audit` takes.

    Attributes
    ----------
    columns
        The grouping columns, then quantity, value, se and replications.
    notes
        Which replicates are missing, and what else the user should know.
    """

    columns: tuple[str, ...]
    rows: tuple[Mapping[str, Any], ...]
    notes: tuple[str, ...]

    def __str__(self) -> str:
        return csv_text(self.columns, self.rows)

    def to_dict(self) -> dict[str, Any]:
        """Return the rows and the notes."""
        return {"rows": [dict(row) for row in self.rows], "notes": list(self.notes)}

    def to_frame(self) -> "pd.DataFrame":
        """Return the rows as a data frame."""
        import pandas as pd

        frame = pd.DataFrame(list(self.rows), columns=list(self.columns))
        for name in self.columns[: self.columns.index("quantity")]:
            with contextlib.suppress(ValueError):
                frame[name] = pd.to_numeric(frame[name])
        return frame

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(index=False)


def summarise(
    data: Any,
    *,
    estimate: str | None = None,
    truth: float | str | None = None,
    se: str | None = None,
    p_value: str | None = None,
    by: str | Sequence[str] | None = None,
    level: float | Sequence[float] = 0.95,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Performance:
    """Turn the replicates of a simulation study into performance measures.

    The measures and their Monte Carlo errors are those of Morris, White and Crowther (2019):
    `bias`, `empse` and `mse` from the estimates; `modelse`, `relerror`, `cover`, `becover` and
    `power` if they have standard errors; and `power` from p-values, if those are given.

    Parameters
    ----------
    data
        A file, a data frame or a mapping of columns, with one row for each replicate and method.
    estimate, se, p_value
        The names of these columns. A replicate that lacks a number is left out of the measures
        that need it, and is counted.
    truth
        The true value, or the name of its column.
    by
        The columns that tell the designs and the methods apart.
    level
        Of the intervals, which are estimate ± z × se. A test rejects if p ≤ 1 − level. Several
        levels add a column `level`, which holds 95% for a coverage and 5% for a power.
    decimal, sheet, encoding
        As for `read_sample`.

    Returns
    -------
    Performance
        One row for each group and measure.

    References
    ----------
    Morris, T. P., White, I. R. and Crowther, M. J. (2019). Using simulation studies to evaluate
    statistical methods. Statistics in Medicine 38, 2074-2102. Table 6.

    Examples
    --------
    >>> print(summarise({"b": [0.4, 0.5, 0.9]}, estimate="b", truth=0.5))
    quantity,value,se,replications
    bias,0.1,0.1527525232,3
    empse,0.2645751311,0.1322875656,3
    mse,0.05666666667,0.05174724899,3
    """
    levels = [*dict.fromkeys(np.ravel(level).tolist())]
    if not levels or not all(isinstance(x, float) and 0.5 <= x < 1 for x in levels):
        raise InputError(f"--level must be from 0.5 to below 1, such as 0.95, not {level}")
    if decimal not in (None, "point", "comma"):
        raise InputError(f"--decimal must be point or comma, not {decimal!r}")
    if estimate is None and (p_value is None or se is not None or truth is not None):
        raise InputError("name a column with --estimate; only --p-value can do without it")
    constant = _as_number(truth)
    roles = {"estimate": estimate, "se": se, "p": p_value}
    roles["truth"] = truth if isinstance(truth, str) and constant is None else None
    named = {role: name for role, name in roles.items() if name is not None}
    by = [*dict.fromkeys([by] if isinstance(by, str) else by or ())]
    replicates = read_replicates(
        data, [*dict.fromkeys(named.values())], by, decimal=decimal, sheet=sheet, encoding=encoding
    )
    columns = {role: replicates.numbers[name] for role, name in named.items()}
    if constant is not None:
        columns["truth"] = np.full(len(replicates.rows), constant)
    _check(replicates, columns, named)
    if len(levels) > 1 and "level" in by:
        raise InputError("--by level: several values of --level need that name for their column")
    return _by_group(replicates, columns, levels)


def _as_number(truth: float | str | None) -> float | None:
    try:
        value = float(truth)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        if truth is None or isinstance(truth, str):
            return None
        raise InputError("--truth must be a number or the name of a column") from None
    if not math.isfinite(value):
        raise InputError(f"--truth must be a finite number, not {truth}")
    return value


def _check(replicates: Replicates, columns: Mapping[str, Floats], named: Mapping[str, str]) -> None:
    def refuse(role: str, wrong: Flags, cause: str) -> None:
        if wrong.any():
            place = f"{replicates.source}, row {replicates.rows[wrong.argmax()]}"
            column = f", column {quote(named[role])}" if role in named else ""
            raise InputError(f"{place}{column}: {columns[role][wrong.argmax()]:g} {cause}")

    for role, values in columns.items():
        refuse(role, np.abs(values) > 1e70, "is too large for the errors to be worked out")
    if "se" in columns:
        refuse("se", columns["se"] < 0, "is negative, and so no standard error")
    if "p" in columns:
        refuse("p", (columns["p"] < 0) | (columns["p"] > 1), "is no p-value")
    if "truth" in columns:
        incomplete = np.isnan(columns["truth"]) & ~np.isnan(columns["estimate"])
        refuse("truth", incomplete, "is no true value, and the row has an estimate")
    if taken := [name for name in replicates.by if name.lower() in _COLUMNS]:
        raise InputError(f"--by {taken[0]}: the summary has a column of that name, so rename it")


def _measures(columns: Mapping[str, Floats], level: float) -> dict[str, Measure]:
    def complete_cases(*roles: str) -> dict[str, Floats] | None:
        if not all(role in columns for role in roles):
            return None
        present = ~np.isnan(sum(columns[role] for role in roles))
        return {role: columns[role][present] for role in columns} if present.sum() > 1 else None

    measures: dict[str, Measure] = {}
    if cases := complete_cases("estimate"):
        measures |= performance.point_measures(cases["estimate"], cases.get("truth"))
    if cases := complete_cases("estimate", "se"):
        measures |= performance.interval_measures(
            cases["estimate"], cases["se"], cases.get("truth"), level
        )
    if "p" in columns:
        measures.pop("power", None)
    if cases := complete_cases("p"):
        measures["power"] = performance.rejection_rate(cases["p"], level)
    return measures


def _rows(columns: Mapping[str, Floats], levels: Sequence[float]) -> list[dict[str, Any]]:
    rows = {}
    for level in levels:
        names = {"cover": level, "becover": level, "power": 1 - level}
        for quantity, (value, se, count) in _measures(columns, level).items():
            name = f"{100 * names[quantity]:.10g}%" if quantity in names else ""
            row = dict(zip(_COLUMNS, (quantity, float(value), float(se), count), strict=True))
            rows[quantity, name] = {"level": name} | row if len(levels) > 1 else row
    return list(rows.values())


def _by_group(
    replicates: Replicates, columns: Mapping[str, Floats], levels: Sequence[float]
) -> Performance:
    order = np.argsort(replicates.groups, kind="stable")
    edges = itertools.pairwise([0, *np.cumsum(np.bincount(replicates.groups))])
    rows: list[dict[str, Any]] = []
    missing, empty, sizes = [], [], set()
    for label, (start, end) in zip(replicates.labels, edges, strict=True):
        group = {role: values[order[start:end]] for role, values in columns.items()}
        keys, size = dict(zip(replicates.by, label, strict=True)), int(end - start)
        name = ";".join(map("=".join, keys.items())) or "all rows"
        measures = _rows(group, levels)
        rows += [keys | row for row in measures]
        incomplete = int(np.isnan(sum(group.values())).sum())
        if incomplete:
            missing.append(f"{incomplete:,} of {size:,} in {name}")
        if not measures:
            empty.append(name)
        sizes.add(size)
    if not rows:
        raise InputError(
            f"{replicates.source}: no group has two replicates; does --by name too much?"
        )
    notes = [*replicates.notes]
    if missing:
        unnamed = len(missing) - _MOST_NAMED
        rest = f"; and in {unnamed} more groups" if unnamed > 0 else ""
        total = int(np.isnan(sum(columns.values())).sum())
        notes.append(
            f"Missing replicates, {total:,} in all, are left out of the measures that need them: "
            f"{'; '.join(missing[:_MOST_NAMED])}{rest}."
        )
    if empty:
        notes.append(f"Fewer than two replicates, and so no summary: {quote_all(empty)}.")
    if len(sizes) > 1:
        notes.append(f"The groups have from {min(sizes):,} to {max(sizes):,} rows.")
    if "estimate" in columns and "truth" not in columns:
        notes.append("Without --truth there is no bias, mse or cover.")
    if pooled := replicates.pooled:
        notes.append(
            f"Rows that differ in {quote_all(pooled)} are pooled; --by would keep them apart."
        )
    return Performance(tuple(rows[0]), tuple(rows), tuple(notes))
