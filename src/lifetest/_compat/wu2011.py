"""The values that only earlier releases of wu2011's findings.yaml quote.

A placeholder is a `{name}` in the text of a finding. Users' copies of that file fix the names
here, so they cannot be improved. The values that today's file quotes are in
`lifetest.papers.wu2011.critique.placeholders`.
"""

from collections import defaultdict
from typing import Any

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.claims import decide
from lifetest.audit.placeholders import span
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.critique.example_claims import ExampleCase
from lifetest.papers.wu2011.critique.misplaced_values import DESIGN_TABLES
from lifetest.papers.wu2011.critique.placeholders import (
    agreeing_critical_values,
    column_total,
    coverage_as_printed,
    equal_scales_value,
    largest_change_with_one_weight,
    trimmed_coverages,
)
from lifetest.papers.wu2011.critique.planes import EARLIEST, TRIMMED
from lifetest.papers.wu2011.critique.tables import SWAPPED_DIGITS_ROW, count_illegible
from lifetest.papers.wu2011.data import example_samples, plane_records
from lifetest.papers.wu2011.designs import METHODS, ONE_WEIGHT, RECOVERED, TARGETS


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {**_estimators(job), **_damaged_cells(job), **_planes(job), **_lengths(job)}


def _estimators(job: Inputs) -> dict[str, Any]:
    estimates = job.compared("table10", ONE_WEIGHT, quantity="theta_hat", l=0)
    coverages = [
        coverage_as_printed(cell, target, ONE_WEIGHT)
        for cell, target in agreeing_critical_values(job)
    ]
    _, amle, without_alpha, plus_alpha = (cell.value for cell in job.cells("amle_readings"))
    return {
        "one_weight_miss": max(abs(cell.printed - cell.value) for cell in estimates),
        "printed_cover": span(coverages, ".2%"),
        "amle": amle,
        "amle_without_alpha": without_alpha,
        "amle_plus_alpha": plus_alpha,
    }


def _damaged_cells(job: Inputs) -> dict[str, Any]:
    differences = example_samples(job, 1) - example_samples(job, 1, RECOVERED)
    intact_differences = np.delete(differences, 2, axis=0)  # without population 3
    differing = job.cells("misplaced_cells", quantity="same digits")
    recomputed = column_total(job, "printed_d", "cells")
    (swapped,) = job.compared("table02", STATED, method="AMLE", **SWAPPED_DIGITS_ROW)
    illegible = count_illegible(job)

    subsets = defaultdict(list)
    for cell in job.cells("table12", method="BLUE"):
        if cell.quantity.startswith("subset"):
            subsets[ExampleCase.of(cell).scheme].append(cell.value)
    table12 = [f"{worst} and {best} under {scheme}" for scheme, (worst, best) in subsets.items()]
    return {
        "intact_values": intact_differences.size,
        "intact_gap": abs(intact_differences).max(),
        "as_run_misses": len(differing),
        "misplaced": sum(cell.value != "none" for cell in differing),
        "example_misses": recomputed - column_total(job, "printed_d", "agree"),
        "swapped_z": abs(swapped.z),
        "lost_in_grids": sum(illegible[artifact] for artifact in DESIGN_TABLES),
        "table12": "; ".join(table12),
    }


def _planes(job: Inputs) -> dict[str, Any]:
    records = plane_records(job)
    n = example_samples(job, 2).shape[1]
    dropped = np.concatenate([np.sort(record)[n:] for record in records])
    level = job.settings["trimming"]["level"]
    verdicts = [
        decide([(float(tally.mean) - level, float(tally.se))]) for tally in trimmed_coverages(job)
    ]

    def coverage_range(name: str) -> str:
        return span((float(outcome[name].mean) for outcome in job.simulation("trimming")), ".1%")

    def length_range(data: str) -> str:
        cells = job.cells("time_order", data=data, quantity="length")
        return span((cell.value for cell in cells), ".1f")

    return {
        "record_lengths": ", ".join(str(len(record)) for record in records),
        "dropped": len(dropped),
        "dropped_hours": span(dropped, ".0f"),
        "trimmed_settings": len(verdicts),
        "trimmed_below": verdicts.count("fails"),
        "named_cover": coverage_range("3 2"),  # the paper names plane 3 the worst and 2 the best
        "whole_cover": coverage_range("whole"),
        "trimmed_allowance": length_range(TRIMMED),
        "earliest_allowance": length_range(EARLIEST),
        "ratio": equal_scales_value(job, TRIMMED, "likelihood ratio", "statistic"),
        "reduced_p": equal_scales_value(job, TRIMMED, "with n − 1", "p"),
    }


def _lengths(job: Inputs) -> dict[str, Any]:
    grid = CriticalValueGrid.read(job)
    sizes = np.repeat([design.n for design in grid.designs], len(TARGETS))
    one_weight = grid.excess_lengths(ONE_WEIGHT)
    both_variants = np.concatenate([grid.excess_lengths(STATED), one_weight])
    return {
        "length_rows": len(sizes),
        "length_change": largest_change_with_one_weight(grid, "length"),
        "larger_spread": one_weight[sizes > 12].max(initial=0),
        "blue_excess": both_variants[:, [METHODS.index("AMLE"), METHODS.index("BLUE")]].max(),
        "wme4_excess": both_variants[:, METHODS.index("WME4")].max(),
    }
