"""The paper's selection among three candidates, which it says works well but does not simulate.

A tally is named "criterion count what", where the count is that of the candidates. It is a mean
over the truths that are among them.
"""

import itertools
from collections import defaultdict

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.selection.criteria import choose, plain_distance, stabilised_distance
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.critique.logistic import LOGISTIC, logistic_fit, logistic_points
from lifetest.papers.chiang2018.designs import CRITERIA, LABELS, scheme_of
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    draw,
    ml_fits,
    predictions,
    probabilities,
)

FAMILIES = [*CANDIDATES, LOGISTIC]
COUNTS = (2, 3)
_QUANTITIES = {"correct_rate": "true model chosen", "mse_ratio": "MSE over the true model's"}


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally each criterion's right choices, and its squared errors over the true model's."""
    terms = defaultdict(list)
    for right, truth in enumerate(FAMILIES):
        scores, errors = _scores_and_errors(truth, design, size, rng)
        for criterion, count in itertools.product(CRITERIA, COUNTS):
            if right < count:
                chosen, fitted = choose(*scores[criterion][:count]), errors[:count].sum(axis=0)
                own = unless_failed(errors[chosen, np.arange(size)], fitted)
                name = f"{criterion} {count}"
                terms[f"{name} correct_rate"].append(unless_failed(chosen == right, fitted))
                terms[f"{name} mse_ratio"].append(_ratio_terms(own, errors[right]))
    return {name: Tally.of(np.mean(by_truth, axis=0)) for name, by_truth in terms.items()}


def three_candidates(job: Inputs) -> Table:
    """Return the selection rates and the cost in MSE, with two candidates and with three."""
    cells = []
    for outcome, criterion in itertools.product(job.simulation("candidates"), CRITERIA):
        keys = {"n": outcome.design["n"], "r": outcome.design["r"], "criterion": criterion}
        for quantity, count in itertools.product(_QUANTITIES, COUNTS):
            tally = outcome[f"{criterion} {count} {quantity}"]
            cells.append(Cell(keys | {"candidates": count}, quantity, tally.mean, se=tally.se))
    layout = Layout(
        ["n", "r", "criterion"],
        ["quantity", "candidates"],
        "Choosing among two models, and among three",
        "The third model is the logistic. Each candidate is the truth in turn, and the figures "
        "are means over these truths. The MSE is summed over both predictors. D has no root.",
        ".2f",
        LABELS | _QUANTITIES,
    )
    return Table(layout, cells)


def _scores_and_errors(
    truth: Family, design: Design, size: int, rng: np.random.Generator
) -> tuple[dict[str, list[Floats]], Floats]:
    scheme, (samples, later) = scheme_of(design), draw(truth, design, size, rng)
    fits, last = ml_fits(samples, scheme), samples[:, -1]
    third = logistic_fit(samples, scheme, fits[0])
    fitted = [*probabilities(fits, samples), LOGISTIC.cdf(third.standardise(samples))]
    points = [
        *predictions(fits, last, scheme, design["s"]),
        np.stack([logistic_points(third, last, scheme, s) for s in design["s"]], axis=1),
    ]
    scores = {
        "rml": [-fit.log_likelihood for fit in (*fits, third)],
        "d_sp": [stabilised_distance(u, scheme) for u in fitted],
        "d": [plain_distance(u, scheme) for u in fitted],
    }
    return scores, np.square(np.array(points) - later).sum(axis=(1, 2))


def _ratio_terms(top: Floats, bottom: Floats) -> Floats:
    # The delta method: these have the ratio of the two means as their mean, and carry its error.
    ratio = np.nanmean(top) / np.nanmean(bottom)
    return ratio + (top - ratio * bottom) / np.nanmean(bottom)
