"""Tables 6 to 8 and 10 to 12: the two examples under each scheme and method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.errors import InputError
from lifetest.methods.comparison.intervals import Comparison
from lifetest.papers.wu2011.data import AUTHORS_VARIANT, sample
from lifetest.papers.wu2011.designs import METHODS, ONE_WEIGHT, Design, designs_of
from lifetest.papers.wu2011.values import Values
from lifetest.papers.wu2011.variants import estimator

# Each part's title and note.
PARTS = {
    "estimates": ("Estimates and critical values", ""),
    "intervals": ("Upper ends of the simultaneous intervals", "Every interval starts at 0."),
    "subsets": ("Selected subsets", "A subset is written as the digits of its groups."),
}
LABELS = {
    "theta_hat": "θ̂",
    "critical_value": "d",
    "length": "h = d·θ̂/n",
    "lower_cutoff": "min μ̂ + h",
    "upper_cutoff": "max μ̂ − h",
    "subset_lower": "may be worst",
    "subset_upper": "may be best",
}
_GROUP_LABELS = {
    "mu_hat_{}": "μ̂{}",
    "upper_from_lep_{}": "μ{} − min μ",
    "upper_from_uep_{}": "max μ − μ{}",
}


def table_number(example: int, part: str) -> int:
    """Return the paper's number for a part of an example."""
    return 4 * example + 2 + list(PARTS).index(part)


def compare(times: Floats, design: Design, method: str, variant: str, factor: float) -> Comparison:
    """Censor complete samples as the design says, and compare them with a given d."""
    if times.shape != (design.k, design.n):
        raise InputError(
            f"the examples' designs have {design.k} groups of {design.n}, "
            f"but the data have {times.shape[0]} of {times.shape[1]}"
        )
    seen = times[:, design.scheme.columns]
    return Comparison.of(seen, estimator(design, method, variant), factor)


def entries(result: Comparison, part: str) -> Iterator[tuple[str, Any, float]]:
    """Yield each quantity of a part: its name, its value, and how fast it moves with d."""
    rate = float(result.allowance / result.critical_value)
    if part == "estimates":
        yield "theta_hat", result.scale, 0.0
        yield from ((f"mu_hat_{i}", mu, 0.0) for i, mu in enumerate(result.locations, start=1))
        yield "critical_value", result.critical_value, 1.0
        yield "length", result.allowance, rate
    elif part == "intervals":
        for extreme, bounds in (("lep", result.above_worst), ("uep", result.below_best)):
            for i, bound in enumerate(bounds, start=1):
                yield f"upper_from_{extreme}_{i}", bound, rate if bound > 0 else 0.0
    else:
        yield "lower_cutoff", result.worst_cutoff, rate
        yield "upper_cutoff", result.best_cutoff, rate
        yield "subset_lower", digits(result.worst_subset), 0.0
        yield "subset_upper", digits(result.best_subset), 0.0


def digits(subset: Flags) -> str:
    """Return a subset as the paper writes it: 134 for groups 1, 3 and 4."""
    return "".join(map(str, np.flatnonzero(subset) + 1))


def analysis(job: Inputs, example: int, part: str) -> Table:
    """Return one part of an example, as stated and under the variant that the print follows."""
    values, designs = Values.read(job), designs_of(job.settings["examples"])
    cells = []
    for variant in (STATED, AUTHORS_VARIANT[example]):
        times = sample(job, example, variant)
        for design in designs:
            if variant == ONE_WEIGHT and design.l:
                continue
            row = values.row(design, "critical_value", "both", variant)
            for at, method in enumerate(METHODS):
                keys = design.scheme_keys | {"method": method}
                result = compare(times, design, method, variant, row.value[at])
                cells += [
                    Cell(keys, name, value, variant, rate * row.se[at], rate * row.se_paper[at])
                    for name, value, rate in entries(result, part)
                ]
    groups = range(1, designs[0].k + 1)
    labels = {
        name.format(i): text.format(i) for name, text in _GROUP_LABELS.items() for i in groups
    }
    subject, note = PARTS[part]
    title = f"Table {table_number(example, part)}. {subject} for Example {example}"
    scheme = [*designs[0].scheme_keys]
    rows = [*scheme, "quantity"]
    layout = Layout(rows, ["method"], title, note, ".3f", LABELS | labels, samples=scheme)
    return Table(layout, cells)
