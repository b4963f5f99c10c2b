"""The figures that findings.yaml quotes.

Some are quoted only by the copies of that file which users keep from the first release.
"""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Compared, Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.claims import decide
from lifetest.audit.placeholders import span
from lifetest.methods.comparison.critical_values import StudentisedMargin
from lifetest.methods.estimation.exponential import scale_estimator
from lifetest.papers.wu2011.critique.evidence import GRIDS, as_fitting
from lifetest.papers.wu2011.critique.excerpts import SWAPPED
from lifetest.papers.wu2011.critique.planes import EARLIEST, TRIMMED, WHOLE, earliest
from lifetest.papers.wu2011.data import plane_records, sample
from lifetest.papers.wu2011.designs import METHODS, ONE_WEIGHT, RECOVERED, TARGETS, Design
from lifetest.papers.wu2011.values import Values
from lifetest.papers.wu2011.variants import estimator

Figures = dict[str, Any]

_CRITICAL_VALUES = {"table01": "both", "table02": "best"}


def placeholders(job: Inputs) -> Figures:
    """Return every figure, by the name of its placeholder."""
    groups = (
        _weights,
        _recovered,
        _amle,
        _misplaced,
        _printed_values,
        _lost,
        _planes,
        _lengths,
        _marks,
    )
    return {name: value for group in groups for name, value in group(job).items()}


def _weights(job: Inputs) -> Figures:
    stated, run = (
        job.compared("table10", v, quantity="theta_hat", l=0) for v in (STATED, ONE_WEIGHT)
    )
    values, times = Values.read(job), sample(job, 2)

    def change(quantity: str) -> float:
        pairs = [
            [values.row(design, quantity, target, v).value for v in (STATED, ONE_WEIGHT)]
            for design in values.arrays
            for target in TARGETS
        ]
        return max(abs(second / first - 1).max() for first, second in pairs)

    def miss_with(split: int, cell: Compared) -> float:
        scheme = Design.of({"k": len(times), "n": times.shape[1], **cell.keys}).scheme
        scale = scale_estimator(scheme, cell.keys["method"].lower(), groups=len(times), split=split)
        return abs(scale(times[:, scheme.columns]).mean() - cell.printed)

    return {
        "stated_miss": _largest_miss(stated),
        "one_weight_miss": _largest_miss(run),
        "other_split_miss": min(max(miss_with(u, c) for c in stated) for u in range(2, 18)),
        "d_change": change("critical_value"),
        "length_change": change("length"),
    }


def _recovered(job: Inputs) -> Figures:
    gaps = np.delete(sample(job, 1) - sample(job, 1, RECOVERED), 2, axis=0)
    estimates = [
        cell
        for cell in job.compared("table06", RECOVERED)
        if cell.quantity.startswith(("theta_hat", "mu_hat"))
    ]
    same_weights = [
        row
        for row in job.verdicts()
        if (row["variant"], row["verdict"]) == (RECOVERED, "variant")
        and (";l=0;" not in row["keys"] or "WME" not in row["keys"])
    ]
    return {
        "recovered_only": len(same_weights),
        "seeds": ", ".join(dict.fromkeys(c.keys["seed"] for c in job.cells("recovered_seed"))),
        "intact_values": gaps.size,
        "intact_gap": abs(gaps).max(),
        "recovered_estimates": len(estimates),
        "recovered_agree": sum(cell.agrees for cell in estimates),
    }


def _amle(job: Inputs) -> Figures:
    _, value, without, plus = (cell.value for cell in job.cells("amle_readings"))
    return {"amle": value, "amle_without_alpha": without, "amle_plus_alpha": plus}


def _misplaced(job: Inputs) -> Figures:
    twins = job.cells("misplaced_cells", quantity="same digits")
    verdicts = {(row["artifact"], row["keys"]): row["verdict"] for row in job.verdicts()}
    explained = [cell.keys for cell in twins if cell.value != "none"]
    outcomes = Counter(
        verdicts[keys["table"], ";".join(f"{name}={keys[name]}" for name in list(keys)[1:])]
        for keys in explained
    )
    counts = {(c.keys["table"], c.quantity): int(c.value) for c in job.cells("printed_d")}
    restored = [c.value for c in job.cells("misplaced_rows", quantity="restored by one shift")]
    return {
        "misplaced_rows": len(restored),
        "restored_rows": restored.count("yes"),
        "as_run_misses": len(twins),
        "misplaced": len(explained),
        "misplaced_differ": outcomes["differs"],
        "misplaced_lucky": outcomes["reproduced"],
        "example_misses": sum(
            counts[table, "cells"] - count
            for (table, quantity), count in counts.items()
            if quantity == "agree"
        ),
        "example_misplaced": sum(n for (_, q), n in counts.items() if q == "fit another column"),
    }


def _printed_values(job: Inputs) -> Figures:
    sound = [
        (cell, target)
        for artifact, target in _CRITICAL_VALUES.items()
        for cell in as_fitting(job, artifact)
        if cell.agrees
    ]
    gapless = [(cell, target) for cell, target in sound if cell.keys["l"] == "0"]
    row = {cell.keys["method"]: cell for cell in job.compared("table02", STATED, **SWAPPED)}
    both = {
        cell.keys["method"]: cell.printed for cell in job.compared("table01", STATED, **SWAPPED)
    }
    return {
        "printed_cover": span((_covers(*pair, ONE_WEIGHT) for pair in sound), ".2%"),
        "mixed_cover": span((_covers(*pair, STATED) for pair in gapless), ".1%"),
        "swapped_value": row["AMLE"].value,
        "swapped_z": abs(row["AMLE"].z),
        "swapped_cover": _covers(row["AMLE"], "best", STATED),
        "swapped_implied": row["BLUE"].printed * both["AMLE"] / (both["BLUE"] or math.nan),
    }


def _lost(job: Inputs) -> Figures:
    verdicts = job.verdicts()
    lost = Counter(row["artifact"] for row in verdicts if row["verdict"] == "illegible")
    subsets: dict[str, list[str]] = {}
    for cell in job.cells("table12", method="BLUE"):
        if isinstance(cell.value, str):
            scheme = ", ".join(cell.keys[key] for key in "ruls")
            subsets.setdefault(scheme, []).append(cell.value)
    return {
        "lost": lost.total(),
        "all_cells": len(verdicts),
        "lost_in_grids": sum(lost[artifact] for artifact in GRIDS),
        "table12": "; ".join(f"{w} and {b} under ({s})" for s, (w, b) in subsets.items()),
    }


def _planes(job: Inputs) -> Figures:
    records, (_, n) = plane_records(job), sample(job, 2).shape
    dropped = np.concatenate([np.sort(record)[n:] for record in records])
    outcomes = job.simulation("trimming")
    trimmed = [t for o in outcomes for name, t in o.tallies.items() if name != "whole"]
    level = job.settings["trimming"]["level"]
    tests = {
        (c.keys["data"], c.keys["test"], c.quantity): c.value for c in job.cells("equal_scales")
    }

    def matching(planes: Iterable[Floats]) -> int:
        return sum(map(np.array_equal, planes, sample(job, 2)))

    def allowances(data: str) -> str:
        return span((c.value for c in job.cells("time_order", data=data, quantity="length")), ".1f")

    subsets = [c.value for c in job.cells("time_order", data=EARLIEST) if isinstance(c.value, str)]
    return {
        "record_lengths": ", ".join(str(len(record)) for record in records),
        "smallest_match": matching([np.sort(record)[:n] for record in records]),
        "earliest_match": matching(earliest(job)),
        "dropped": len(dropped),
        "dropped_hours": span(dropped, ".0f"),
        "whole_scale": tests[WHOLE, "with n − 1", "pooled scale"],
        "trimmed_scale": tests[TRIMMED, "with n − 1", "pooled scale"],
        "trimmed_cover": span((float(tally.mean) for tally in trimmed), ".1%"),
        "trimmed_settings": len(trimmed),
        "trimmed_below": sum(
            decide([(float(t.mean) - level, float(t.se))]) == "fails" for t in trimmed
        ),
        "named_cover": span((float(outcome["3 2"].mean) for outcome in outcomes), ".1%"),
        "whole_cover": span((float(outcome["whole"].mean) for outcome in outcomes), ".1%"),
        "trimmed_allowance": allowances(TRIMMED),
        "earliest_allowance": allowances(EARLIEST),
        "smallest_subset": min(map(len, subsets)),
        "ratio": tests[TRIMMED, "likelihood ratio", "statistic"],
        "ratio_p": tests[TRIMMED, "likelihood ratio", "p"],
        "reduced_p": tests[TRIMMED, "with n − 1", "p"],
        "bartlett_p": tests[TRIMMED, "Bartlett's", "p"],
        "whole_p": tests[WHOLE, "likelihood ratio", "p"],
    }


def _lengths(job: Inputs) -> Figures:
    values = Values.read(job)
    places = [(design, target) for design in values.arrays for target in TARGETS]
    sizes = np.array([design.n for design, _ in places])
    lengths = np.array(
        [[values.row(d, "length", t, v).value for d, t in places] for v in (STATED, ONE_WEIGHT)]
    )
    excess = lengths / lengths.min(axis=-1, keepdims=True) - 1
    stated, run = excess.max(axis=-1)
    return {
        "length_rows": len(places),
        "median_spread": np.median(run),
        "run_spread": run.max(),
        "larger_spread": run[sizes > 12].max(initial=0),
        "stated_spread": stated.max(),
        "blue_excess": excess[..., [METHODS.index("AMLE"), METHODS.index("BLUE")]].max(),
        "wme4_excess": excess[..., METHODS.index("WME4")].max(),
    }


def _marks(job: Inputs) -> Figures:
    def total(quantity: str) -> int:
        cells = job.cells("shortest_marks", quantity=quantity, weights="as stated")
        return int(sum(cell.value for cell in cells))

    return {
        "marks": total("legible marks"),
        "marks_on_least": total("on the least printed value"),
        "marks_wrong": total("on a clearly longer one"),
        "unmarked": total("as short, but unmarked"),
    }


def _largest_miss(cells: list[Compared]) -> float:
    return max(abs(cell.printed - cell.value) for cell in cells)


def _covers(cell: Compared, target: str, variant: str) -> float:
    if not 0 < cell.printed < 1e6:
        return math.nan
    design = Design.of(cell.keys)
    scale = estimator(design, cell.keys["method"], variant)
    return StudentisedMargin.of(scale, groups=design.k, target=target).cdf(cell.printed)
