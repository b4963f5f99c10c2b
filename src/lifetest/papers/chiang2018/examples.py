"""The three worked examples: example1, example2, and Tables 9 and 10."""

from collections.abc import Iterator
from typing import Any

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.errors import FitError
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.criteria import plain_distance
from lifetest.montecarlo.designs import Design
from lifetest.papers.chiang2018.data import FORCES, SOURCES, read_example, read_forces, smallest
from lifetest.papers.chiang2018.designs import (
    LABELS,
    MODELS,
    PI_OVERWRITTEN,
    PREDICTORS,
    UNROOTED,
    label,
    scheme_of,
)
from lifetest.papers.chiang2018.variants import (
    STATED_DISTANCES,
    likeliest,
    ml_fits,
    nearest,
    predictions,
    probabilities,
    with_pi_overwritten,
)

_FACTORS = "abcd"


def worked(job: Inputs, example: str) -> Table:
    """Return both models' estimates, distances and predictions, and the choice between them."""
    logs, scheme = read_example(job, example)
    design = job.settings["examples"][example]
    fits, chosen, points = _procedure(logs, design, job.path(SOURCES[example][0]))
    cells = []
    for place, (fit, u) in enumerate(zip(fits, probabilities(fits, logs), strict=True)):
        keys = {"model": MODELS[place], "predictor": "none", "s": "all"}
        cells += [Cell(keys, "mu", fit.location), Cell(keys, "sigma", fit.scale)]
        cells.append(Cell(keys, "log_likelihood", fit.log_likelihood))
        cells += _distances(keys, design["criterion"], u, scheme)
        cells.append(Cell(keys, "selected", "yes" if place == chosen else "no"))
        for rank, point in enumerate(points[place], start=scheme.last + 1):
            cells.append(
                Cell(keys | {"predictor": design["predictor"], "s": rank}, "prediction", point)
            )
    note = f"The model is selected by {label(design['criterion'])}."
    if example == "example2":
        note += " The paper quotes Yang and Tong's predictions without their formula."
        quoted = {"model": "normal", "predictor": "yang_tong_mmlp"}
        cells += [Cell(quoted | {"s": rank}, "prediction", None) for rank in (21, 22, 23)]
    title = (
        f"Example {example[-1]}. Log lifetimes of the first {scheme.last} of {scheme.n} "
        f"{SOURCES[example][2]}"
    )
    labels = LABELS | {"mu": "μ", "sigma": "σ", "log_likelihood": "log-likelihood"}
    labels |= {"yang_tong_mmlp": "Yang and Tong"}
    return Table(
        Layout(["quantity", "predictor", "s"], ["model"], title, note, labels=labels), cells
    )


def table09(job: Inputs) -> Table:
    """Return the data of Example 3."""
    cells = [
        Cell(
            {key: row[key] for key in ("run", *_FACTORS, "order")}, "force", row.number("force_lb")
        )
        for row in job.data(FORCES)
    ]
    layout = Layout(
        ["run", *_FACTORS],
        ["order"],
        "Table 9. Factor levels and ordered pull-off forces, in pounds",
        "A is the interference, B the wall thickness, C the insertion depth and D the share of "
        "adhesive, each from 1 (low) to 3 (high). Data of Byrne and Taguchi (1987).",
        ".1f",
        {factor: factor.upper() for factor in _FACTORS},
        copied=["force"],
    )
    return Table(layout, cells)


def table10(job: Inputs) -> Table:
    """Return each run of Example 3, censored and then completed by prediction."""
    design, cells = job.settings["examples"]["example3"], []
    for run, forces in read_forces(job).items():
        source = f"{job.path(FORCES)}, run {run}"
        seen = smallest(forces, scheme_of(design), source)
        _, chosen, points = _procedure(seen, design, source)
        for rank, force in enumerate([*seen, *points[chosen]], start=1):
            quantity = "observed" if rank <= len(seen) else "prediction"
            cells.append(Cell({"run": run, "s": rank}, quantity, force))
        cells.append(Cell({"run": run, "s": "all"}, "selected_model", MODELS[chosen]))
    layout = Layout(
        ["run"],
        ["quantity", "s"],
        "Table 10. The pull-off forces, completed by prediction",
        f"The model is selected by {label(design['criterion'])}, and the predictor is "
        f"{label(design['predictor'])}. No logarithms are taken.",
        {"observed": ".1f", "prediction": ".2f"},
        {"selected_model": "selected", "all": "model"},
        copied=["observed"],
    )
    return Table(layout, cells)


def _procedure(seen: Floats, design: Design, source: object) -> tuple[list[Fit], Integers, Floats]:
    scheme, criterion = scheme_of(design), design["criterion"]
    fits = ml_fits(seen, scheme)
    try:
        for fit in fits:
            fit.require_converged()
    except FitError as error:
        raise FitError(f"{source}: {error}") from None
    if criterion == "rml":
        chosen = likeliest(fits)
    else:
        chosen = nearest(STATED_DISTANCES[criterion], probabilities(fits, seen), scheme)
    points = predictions(fits, seen[-1], scheme, range(scheme.last + 1, scheme.n + 1))
    return fits, chosen, points[:, PREDICTORS.index(design["predictor"])]


def _distances(keys: dict[str, Any], criterion: str, u: Floats, scheme: Scheme) -> Iterator[Cell]:
    if criterion in STATED_DISTANCES:
        yield Cell(keys, criterion, STATED_DISTANCES[criterion](u, scheme), STATED)
        yield Cell(keys, criterion, with_pi_overwritten(criterion, u, scheme), PI_OVERWRITTEN)
    if criterion == "d":
        yield Cell(keys, criterion, plain_distance(u, scheme), UNROOTED)
