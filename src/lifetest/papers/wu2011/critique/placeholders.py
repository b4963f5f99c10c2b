"""The values that fill the placeholders in `resources/wu2011/findings.yaml`."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.placeholders import span
from lifetest.methods.comparison.critical_values import StudentisedMargin
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.montecarlo.tally import Tally
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.critique.misplaced_values import legible_cells
from lifetest.papers.wu2011.critique.planes import EARLIEST, TRIMMED, WHOLE, earliest_values
from lifetest.papers.wu2011.critique.tables import SWAPPED_DIGITS_ROW, count_illegible, key_text
from lifetest.papers.wu2011.data import example_samples, plane_records
from lifetest.papers.wu2011.designs import ONE_WEIGHT, RECOVERED, PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of


def placeholders(job: Inputs) -> dict[str, Any]:
    """Return the value of each placeholder, by its name."""
    return {
        **_one_weight(job),
        **_recovered_samples(job),
        **_misplaced_values(job),
        **_swapped_digits(job),
        **_lost_cells(job),
        **_planes(job),
        **_lengths(job),
        **_marks(job),
    }


def _one_weight(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 1."""
    estimates = job.compared("table10", STATED, quantity="theta_hat", l=0)
    times = example_samples(job, 2)
    # Without a gap, the two sums could be divided after any other number of failures than u.
    other_split_errors = [_largest_error_with_split(estimates, times, u) for u in range(2, 18)]
    coverages = [
        coverage_as_printed(cell, target, STATED)
        for cell, target in agreeing_critical_values(job)
        if cell.keys["l"] == "0"
    ]
    return {
        "stated_miss": max(abs(cell.printed - cell.value) for cell in estimates),
        "other_split_miss": min(other_split_errors),
        "d_change": largest_change_with_one_weight(CriticalValueGrid.read(job), "critical_value"),
        "mixed_cover": span(coverages, ".1%"),
    }


def _recovered_samples(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 2."""
    estimates = [
        cell
        for cell in job.compared("table06", RECOVERED)
        if cell.quantity.startswith(("theta_hat", "mu_hat"))
    ]
    # The variant changes both the data and the weights. Count the cells that need only the data.
    need_only_data = 0
    for row in job.verdicts():
        weights_matter = ";l=0;" in row["keys"] and "WME" in row["keys"]
        if row["variant"] == RECOVERED and row["verdict"] == "variant" and not weights_matter:
            need_only_data += 1
    seeds = dict.fromkeys(cell.keys["seed"] for cell in job.cells("recovered_seed"))
    return {
        "recovered_only": need_only_data,
        "recovered_estimates": len(estimates),
        "recovered_agree": sum(cell.agrees for cell in estimates),
        "seeds": ", ".join(seeds),
    }


def _misplaced_values(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 4."""
    verdicts = {(row["artifact"], row["keys"]): row["verdict"] for row in job.verdicts()}
    verdict_counts: Counter[str] = Counter()
    for cell in job.cells("misplaced_cells", quantity="same digits"):
        if cell.value != "none":
            keys = dict(cell.keys)
            artifact = keys.pop("table")
            verdict_counts[verdicts[artifact, key_text(keys)]] += 1
    rows = job.cells("misplaced_rows", quantity="restored by one shift")
    return {
        "misplaced_rows": len(rows),
        "restored_rows": sum(cell.value == "yes" for cell in rows),
        "misplaced_differ": verdict_counts["differs"],
        "misplaced_lucky": verdict_counts["reproduced"],
        "example_misplaced": column_total(job, "printed_d", "fit another column"),
    }


def _swapped_digits(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 5."""

    def row_of(artifact: str) -> dict[str, Compared]:
        cells = job.compared(artifact, STATED, **SWAPPED_DIGITS_ROW)
        return {cell.keys["method"]: cell for cell in cells}

    table01, table02 = row_of("table01"), row_of("table02")
    misprint = table02["AMLE"]
    # What it would be if AMLE / BLUE were the same in both tables.
    implied = math.nan
    if table01["BLUE"].printed != 0:
        implied = table02["BLUE"].printed * table01["AMLE"].printed / table01["BLUE"].printed
    return {
        "swapped_value": misprint.value,
        "swapped_cover": coverage_as_printed(misprint, "best", STATED),
        "swapped_implied": implied,
    }


def _lost_cells(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 6."""
    return {"lost": count_illegible(job).total(), "all_cells": len(job.verdicts())}


def _planes(job: Inputs) -> dict[str, Any]:
    """Return the values for findings 7 and 8."""
    table09 = example_samples(job, 2)
    n = table09.shape[1]
    smallest_values = [np.sort(record)[:n] for record in plane_records(job)]

    def planes_as_in_table09(samples: Iterable[Floats]) -> int:
        return sum(map(np.array_equal, samples, table09))

    subsets = [
        cell.value
        for cell in job.cells("time_order", data=EARLIEST)
        if cell.quantity.startswith("subset")
    ]
    return {
        "smallest_match": planes_as_in_table09(smallest_values),
        "earliest_match": planes_as_in_table09(earliest_values(job)),
        "whole_scale": equal_scales_value(job, WHOLE, "with n − 1", "pooled scale"),
        "trimmed_scale": equal_scales_value(job, TRIMMED, "with n − 1", "pooled scale"),
        "trimmed_cover": span((float(tally.mean) for tally in trimmed_coverages(job)), ".1%"),
        "smallest_subset": min(len(subset) for subset in subsets),
        "ratio_p": equal_scales_value(job, TRIMMED, "likelihood ratio", "p"),
        "bartlett_p": equal_scales_value(job, TRIMMED, "Bartlett's", "p"),
        "whole_p": equal_scales_value(job, WHOLE, "likelihood ratio", "p"),
    }


def _lengths(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 9."""
    grid = CriticalValueGrid.read(job)
    # A row's spread is the excess of its longest length over its shortest.
    one_weight_spreads = grid.excess_lengths(ONE_WEIGHT).max(axis=1)
    return {
        "stated_spread": grid.excess_lengths(STATED).max(),
        "run_spread": one_weight_spreads.max(),
        "median_spread": np.median(one_weight_spreads),
    }


def _marks(job: Inputs) -> dict[str, Any]:
    """Return the values for finding 10."""

    def total(quantity: str) -> int:
        return column_total(job, "shortest_marks", quantity, weights="as stated")

    return {
        "marks": total("legible marks"),
        "marks_on_least": total("on the least printed value"),
        "marks_wrong": total("on a clearly longer one"),
        "unmarked": total("as short, but unmarked"),
    }


def agreeing_critical_values(job: Inputs) -> list[tuple[Compared, str]]:
    """Return the printed critical values that agree with ours, each with its table's target."""
    pairs = []
    for artifact, target in (("table01", "both"), ("table02", "best")):
        pairs += [(cell, target) for cell in legible_cells(job, artifact) if cell.agrees]
    return pairs


def coverage_as_printed(critical_value: Compared, target: str, variant: str) -> float:
    """Return the least coverage that a printed critical value gives, or NaN if it is unusable."""
    if not 0 < critical_value.printed < 1e6:
        return math.nan
    design = PopulationDesign.of(critical_value.keys)
    estimator = estimator_of(design, critical_value.keys["method"], variant)
    distribution = StudentisedMargin.of(estimator, groups=design.k, target=target)
    return distribution.cdf(critical_value.printed)


def largest_change_with_one_weight(grid: CriticalValueGrid, quantity: str) -> float:
    """Return the largest relative change in a quantity when one weight replaces two."""
    rows = zip(grid.all_rows(quantity, STATED), grid.all_rows(quantity, ONE_WEIGHT), strict=True)
    return max(abs(one_weight.value / stated.value - 1).max() for stated, one_weight in rows)


def trimmed_coverages(job: Inputs) -> list[Tally]:
    """Return the coverage on trimmed records, for each design and pair of extreme planes."""
    tallies = []
    for outcome in job.simulation("trimming"):
        tallies += [tally for name, tally in outcome.tallies.items() if name != "whole"]
    return tallies


def equal_scales_value(job: Inputs, data: str, test: str, quantity: str) -> float:
    """Return one value from our table of the tests for equal scales."""
    (cell,) = job.cells("equal_scales", data=data, test=test, quantity=quantity)
    return cell.value


def column_total(job: Inputs, table: str, quantity: str, **where: Any) -> int:
    """Add up the counts under one heading of one of our tables."""
    return int(sum(cell.value for cell in job.cells(table, quantity=quantity, **where)))


def _largest_error_with_split(estimates: list[Compared], times: Floats, split: int) -> float:
    """Return the largest error in the printed θ̂, if the first sum holds `split` failures."""
    k, n = times.shape
    errors = []
    for cell in estimates:
        scheme = PopulationDesign.of({"k": k, "n": n, **cell.keys}).scheme
        estimator = scale_estimator(scheme, cell.keys["method"].lower(), groups=k, split=split)
        errors.append(abs(estimator(times[:, scheme.columns]).mean() - cell.printed))
    return max(errors)
