"""The two worked examples: Tables 3 and 4, and Example 1's logarithms."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009.data import read_example
from lifetest.papers.lu2009.designs import METHODS, ranks_to_predict, scheme_of
from lifetest.papers.lu2009.tables import level_text, percentile_cells
from lifetest.papers.lu2009.variants import scale

TABLES = {"example1": "table03", "example2": "table04"}


def log_times(job: Inputs) -> Table:
    """Return the logarithms that Example 1 lists."""
    logs, scheme = read_example(job, "example1")
    cells = [Cell({"i": i}, "log_time", log) for i, log in zip(scheme.ranks, logs, strict=True)]
    title = "Example 1. Logarithms of the failure times"
    return Table(Layout(["quantity"], ["i"], title, formats=".3f"), cells)


def limits(job: Inputs, example: str) -> Table:
    """Return each method's percentile and interval for the next failures."""
    logs, scheme = read_example(job, example)
    level = job.settings["examples"][example]["level"]
    outcome = next(
        (o for o in job.simulation("percentiles") if scheme_of(o.design) == scheme), None
    )
    if outcome is None:
        raise InputError(f"{job.path(f'{example}.csv')}: its design is not among the percentiles'")
    cells: list[Cell] = []
    for method in METHODS:
        for percentile in percentile_cells(job, outcome, method):
            if percentile.keys["level"] == level_text(level):
                estimate = float(scale(logs, scheme, method, percentile.variant))
                cells += _interval(percentile, method, logs[-1], estimate)
    if scheme.is_type_two:
        for rank in ranks_to_predict(scheme, job.settings["percentiles"]):
            cells += _conditional(logs, scheme, rank, level)
    layout = Layout(
        rows=["method"],
        columns=["j", "quantity"],
        title=f"Table {TABLES[example][-1]}. Example {example[-1]}: one-sided {level:.0%} "
        "prediction intervals for the log time of failure j",
        labels={"CMd_MLE": "conditional, MLE", "CMd_BLIE": "conditional, BLIE"},
        samples=(),
        copied=["lower"],
    )
    return Table(layout, cells)


def _interval(percentile: Cell, method: str, last: float, estimate: float) -> list[Cell]:
    keys, variant = {"method": method, "j": percentile.keys["j"]}, percentile.variant
    errors = np.array([percentile.se, percentile.se_paper, percentile.se_paper_claimed]) * estimate
    return [
        dataclasses.replace(percentile, keys=keys),
        Cell(keys, "lower", last, variant),
        Cell(keys, "upper", last + percentile.value * estimate, variant, *errors),
    ]


def _conditional(logs: Floats, scheme: Scheme, rank: int, level: float) -> Iterator[Cell]:
    from lifetest.methods.prediction.conditional import conditional_limit  # loads scipy

    upper = conditional_limit(logs, scheme, rank=rank, level=level)
    as_time = np.exp(conditional_limit(logs, scheme, rank=rank, level=0.95))
    for method in ("CMd_MLE", "CMd_BLIE"):  # the limit is the same for every estimator
        keys = {"method": method, "j": rank}
        yield Cell(keys, "lower", logs[-1], STATED)
        yield Cell(keys, "upper", upper, STATED)
        yield Cell(keys, "upper", as_time, "time_scale_95")
