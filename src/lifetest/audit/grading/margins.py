"""Margins: how far a printed value may lie from ours and still be good enough to use.

A paper's config file or `lifetest audit --margin` sets them by quantity. Any other quantity gets
the default of its kind. docs/grades.md lists the forms and the defaults.
"""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.spelling import (
    fold_label,
    measure_named,
    measure_within,
    without_measure,
)
from lifetest.errors import InputError, suggestion

MISS_RATE = "the miss rate"

_FORM = re.compile(
    r"(?P<amount>[^%]+)(?P<percent>%(?: +of +(?P<base>.+?)(?: +in +(?P<table>\S+))?)?)?"
)
_PROBABILITIES = ("cover", "becover", "power", "pvalue")
_PROBABILITY_WORDS = re.compile(r"^cover|covprob|probability|rejectionrate")
_LIKELIHOODS = re.compile(r"aicc?|bic|(neg)?loglik(elihood)?")


@dataclass(frozen=True)
class MarginRule:
    """A margin, either in the unit of our value or as a percentage of something.

    Attributes
    ----------
    amount
        The margin itself, or the percentage.
    base
        None for a margin in the unit of our value, and "" for a percentage of that value. Otherwise
        `MISS_RATE`, or an expression in the quantities of the cell's row: ``q``, ``sqrt(q)`` or
        ``q1 - q2``.
    table
        The table that holds those quantities, if it is not the cell's own.

    Examples
    --------
    >>> rule = MarginRule.parse("10% of sqrt(mse)", "bias")
    >>> round(rule.size(0.01, {"mse": 0.25}), 6)
    0.05
    """

    amount: float
    base: str | None = None
    table: str = ""

    @classmethod
    def parse(cls, text: Any, place: str) -> "MarginRule":
        """Read a margin as a user writes it. `place` opens an error message."""
        form = _FORM.fullmatch(str(text).strip())
        try:
            amount = float(form["amount"]) if form else math.nan
        except ValueError:
            amount = math.nan
        if form is None or not 0 < amount < math.inf:
            raise InputError(
                f"{place}: {text!r} is no margin; give a number above zero such as 0.01, "
                "a percentage such as 5%, or one such as 10% of sqrt(mse)"
            )
        if not form["percent"]:
            return cls(amount)
        return cls(amount, form["base"] or "", form["table"] or "")

    def __str__(self) -> str:
        if self.base is None:
            return f"{self.amount:g}"
        text = f"{self.amount:g}% of {self.base or 'our value'}"
        return f"{text} in {self.table}" if self.table else text

    @property
    def quantities(self) -> list[str]:
        """The other quantities that the margin depends on."""
        if self.base in (None, "", MISS_RATE):
            return []
        root = re.fullmatch(r"sqrt\((.+)\)", str(self.base))
        return [root[1]] if root else str(self.base).split(" - ", maxsplit=1)

    def size(self, value: float, row: Mapping[str, float]) -> float | None:
        """Return the margin for our `value`, or None if the row lacks a finite base."""
        if self.base is None:
            return self.amount
        if self.base == "":
            return self.amount / 100 * abs(value)
        terms = [row.get(name, math.nan) for name in self.quantities]
        if not terms or not all(map(math.isfinite, terms)):
            return None
        base = abs(terms[0] - terms[1]) if len(terms) == 2 else abs(terms[0])
        return self.amount / 100 * (math.sqrt(base) if self.base.startswith("sqrt(") else base)


class Margins:
    """The margins that a user has set, by ``quantity`` or by ``quantity in table``.

    Parameters
    ----------
    settings
        Each name with its margin, as written.
    source
        The file or flag that they come from, for messages.
    optional
        The names that need not occur among the printed cells. A user may have removed one of the
        tables that our own config files name.
    """

    def __init__(
        self,
        settings: Mapping[str, Any] | None = None,
        source: str = "",
        optional: Collection[str] = (),
    ) -> None:
        self._source, self._optional = source, optional
        self._rules = {
            str(name): MarginRule.parse(text, f"{source}, {name}")
            for name, text in (settings or {}).items()
        }

    def rule_for(self, cell: PrintedCell) -> MarginRule | None:
        """Return the margin that was set for a cell's quantity, if one was."""
        for name in _names_of(cell.measure, cell.artifact):
            if name in self._rules:
                return self._rules[name]
        usual_name = measure_named(cell.measure)
        for name, rule in self._rules.items():
            if usual_name and measure_named(name) == usual_name:  # as "Coverage" is for "cover"
                return rule
        return None

    def applicable_rule(
        self, cell: PrintedCell, value: float, row: Mapping[str, float], largest: float
    ) -> MarginRule | None:
        """Return the cell's own margin if its row allows it, and otherwise `default_rule`'s."""
        rule = self.rule_for(cell)
        if rule is None or rule.size(value, row) is None:
            return default_rule(cell.measure, [q for q in row if math.isfinite(row[q])], largest)
        is_fraction = _is_probability(cell.measure) and not _is_in_per_cent(cell.measure, largest)
        if is_fraction and rule.base is None and rule.amount >= 1:
            raise InputError(
                f"{self._source}, {cell.measure}: the computed values are fractions, so a margin "
                f"of {rule.amount:g} would pass anything; for so many points, "
                f"give {rule.amount / 100:g}"
            )
        return rule

    def check_names(self, cells: Sequence[PrintedCell]) -> None:
        """Refuse a margin that names an unknown quantity, and so would go unused."""
        names = [name for name in self._rules if name not in self._optional]
        if not names:
            return
        printed = {(cell.measure, cell.artifact) for cell in cells}
        measures = sorted({measure for measure, _ in printed})
        known = {name for pair in printed for name in _names_of(*pair)}
        usual_names = set(map(measure_named, measures)) - {None}
        computed = sorted({*measures, *(name for cell in cells for name in cell.row_values)})
        for name in names:
            if name not in known and measure_named(name) not in usual_names:
                hint = suggestion(name, measures)
                raise InputError(f"{self._source}: no printed quantity is named {name!r}; {hint}")
            for base in self._rules[name].quantities:
                if base not in computed:
                    hint = suggestion(base, computed)
                    raise InputError(f"{self._source}, {name}: {base!r} was not computed; {hint}")


def default_rule(quantity: str, row: Collection[str], largest: float) -> MarginRule | None:
    """Return the margin for a kind of quantity, which is recognised by its name.

    Parameters
    ----------
    quantity
        The name, such as ``bias``, ``Coverage`` or ``mse_alpha``.
    row
        The names of the quantities that were computed for the same row.
    largest
        Our largest value of the quantity. Above 1, a probability is taken to be in per cent.

    Returns
    -------
    MarginRule or None
        None for a bias with nothing to scale it by: 5% of a bias near zero would fail any table.

    Examples
    --------
    >>> print(default_rule("bias_alpha", ["mse_alpha", "mse_beta"], 0.3))
    10% of sqrt(mse_alpha)
    >>> print(default_rule("Coverage", [], 95.2), default_rule("median", [], 7.0))
    2 5% of our value
    """
    measure, parameter = measure_within(quantity), without_measure(quantity)
    if measure in ("bias", "absbias", "thetamean", "thetamedian"):
        spreads = {(measure_within(name), without_measure(name)): name for name in row}
        for kind, form in (
            ("rmse", "{}"),
            ("mse", "sqrt({})"),
            ("empse", "{}"),
            ("var", "sqrt({})"),
        ):
            if name := spreads.get((kind, parameter)):
                return MarginRule(10, form.format(name))
    if measure in ("bias", "absbias", "rbias"):
        return None
    if measure in ("mse", "var"):
        return MarginRule(10, "")
    if _is_probability(quantity):
        return MarginRule(2 if _is_in_per_cent(quantity, largest) else 0.02)
    if measure in ("relerror", "relprec"):  # both are percentages, and often near zero
        return MarginRule(5)
    if _LIKELIHOODS.fullmatch(fold_label(quantity)):
        return MarginRule(0.5)
    if quantity in ("lower", "upper") and {"lower", "upper"} <= {quantity, *row}:
        return MarginRule(5, "upper - lower")
    return MarginRule(5, "")


def _names_of(quantity: str, artifact: str) -> tuple[str, str]:
    return f"{quantity} in {artifact}", quantity


def _is_probability(quantity: str) -> bool:
    letters = re.sub("[^a-z]", "", quantity.lower())
    return measure_within(quantity) in _PROBABILITIES or bool(_PROBABILITY_WORDS.search(letters))


def _is_in_per_cent(quantity: str, largest: float) -> bool:
    # The 95% of "95% coverage" is no unit.
    return largest > 1 or re.search(r"(?<![\d ]) *%", quantity) is not None
