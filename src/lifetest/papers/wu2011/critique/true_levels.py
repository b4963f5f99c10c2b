"""The level that each printed critical value really gives, when used with the stated method.

The level of a critical value d is P(T / W ≤ d), the least probability that all the intervals hold
together. It is integrated as our own critical values are, so it has no Monte Carlo error.
"""

import math
from collections.abc import Iterator

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.errors import InputError
from lifetest.files.numbers import Bound, parse_number
from lifetest.methods.comparison.critical_values import StudentisedMargin
from lifetest.papers.wu2011.designs import METHODS, PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of

# These describe the printed tables, so they do not follow the config file.
_NOMINAL_LEVEL = 0.95
_TARGETS = {"table01": "both", "table02": "best", "table06": "both", "table10": "both"}
_EXAMPLE_SIZES = {"k": 4, "n": 24}

_QUANTITY = "critical_value"
_KEYS = (*PopulationDesign._fields, "method")
_LARGEST_VALUE = 1e12  # beyond it, the level is 1 to within the error of the integration


def true_levels(job: Inputs) -> Table:
    """Return the true level of each legible critical value in Tables 1, 2, 6 and 10."""
    cells = []
    for artifact, target in _TARGETS.items():
        for keys, printed in _printed_critical_values(job, artifact):
            level = _level_of_cell(keys, target, printed)
            if level is not None:
                text = ";".join(f"{name}={value}" for name, value in keys.items())
                place = {"artifact": artifact, "keys": text, "nominal": _NOMINAL_LEVEL}
                cells.append(Cell(place, _QUANTITY, level, se=0))
    if not cells:
        place = {"artifact": "none", "keys": "", "nominal": _NOMINAL_LEVEL}
        cells = [Cell(place, "legible critical values", 0)]
    layout = Layout(
        rows=["artifact", "keys", "nominal"],
        columns=["quantity"],
        title="The level that each printed critical value gives with the stated method",
        note="The level is the least probability that all the intervals hold together.",
        formats=".4f",
        labels={_QUANTITY: "true level"},
    )
    return Table(layout, cells)


def true_level(design: PopulationDesign, method: str, target: str, critical_value: float) -> float:
    """Return the least joint coverage that a critical value gives with the stated estimator.

    Parameters
    ----------
    design, method, target
        The life test, the estimator of scale, and "both" or "best".
    critical_value
        Any number. One below zero defines no intervals, and gets the level 0.

    Examples
    --------
    >>> design = PopulationDesign(k=2, n=6, r=0, u=3, l=0, s=0)
    >>> round(true_level(design, "BLUE", "both", 10.0), 6)  # 1 - (1 + d/10)^-10 / 2
    0.999512
    """
    if critical_value < 0:
        return 0.0
    estimator = estimator_of(design, method, STATED)
    distribution = StudentisedMargin.of(estimator, groups=design.k, target=target)
    level = distribution.cdf(min(critical_value, _LARGEST_VALUE))
    return min(max(level, 0.0), 1.0)


def _printed_critical_values(job: Inputs, artifact: str) -> Iterator[tuple[dict[str, str], float]]:
    """Yield the keys and the value of each critical value that is printed as a finite number."""
    name = f"published/{artifact}"
    if name not in job.files:
        return
    for row in job.data(name):
        number = parse_number(row.get("printed", ""))
        if row.get("quantity") != _QUANTITY or number is None or isinstance(number, Bound):
            continue
        if math.isfinite(number.value):
            yield {key: row[key] for key in _KEYS if key in row}, number.value


def _level_of_cell(keys: dict[str, str], target: str, printed: float) -> float | None:
    """Return a cell's level, or None if its keys name no test. The audit reports such a cell."""
    if keys.get("method") not in METHODS:
        return None
    try:
        design = PopulationDesign.of(_EXAMPLE_SIZES | keys)
        return true_level(design, keys["method"], target, printed)
    except (InputError, KeyError, ValueError):
        return None
