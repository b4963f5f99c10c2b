"""Our simulation of the choice among three models: the normal, the SEV and the logistic.

The paper says that its criteria work with more than two candidates, but simulates no such case.

A tally is named "criterion count quantity", for example "rml 3 correct_rate". The first `count` of
the three models are the candidates. Each of them is the true model in turn, and the tally is the
mean over these truths.
"""

import itertools
from collections import defaultdict

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.location_scale import LOGISTIC, Family
from lifetest.methods.selection.criteria import choose, plain_distance, stabilised_distance
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.critique.logistic import logistic_fit, logistic_points
from lifetest.papers.chiang2018.designs import CRITERIA, scheme_of
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    draw_samples,
    fitted_probabilities,
    ml_fits,
    predictions,
)

THREE_FAMILIES = [*CANDIDATES, LOGISTIC]
CANDIDATE_COUNTS = (2, 3)


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally how often each criterion chooses the true model, and what its choice costs.

    The cost, `mse_ratio`, is the MSE under the chosen model divided by that under the true one.
    """
    terms = defaultdict(list)
    for true_index, truth in enumerate(THREE_FAMILIES):
        scores, squared_errors = _scores_and_squared_errors(truth, design, size, rng)
        for criterion, count in itertools.product(CRITERIA, CANDIDATE_COUNTS):
            if true_index >= count:
                continue
            chosen = choose(*scores[criterion][:count])
            all_fits = squared_errors[:count].sum(axis=0)  # NaN if any candidate's fit failed
            is_correct = unless_failed(chosen == true_index, all_fits)
            chosen_errors = unless_failed(squared_errors[chosen, np.arange(size)], all_fits)
            mse_ratio = _ratio_terms(chosen_errors, squared_errors[true_index])
            terms[f"{criterion} {count} correct_rate"].append(is_correct)
            terms[f"{criterion} {count} mse_ratio"].append(mse_ratio)
    return {name: Tally.of(np.mean(by_truth, axis=0)) for name, by_truth in terms.items()}


def _scores_and_squared_errors(
    truth: Family, design: Design, size: int, rng: np.random.Generator
) -> tuple[dict[str, list[Floats]], Floats]:
    """Draw samples from the true model, and fit all three models to them.

    Returns
    -------
    scores
        For each criterion, each model's score in each sample. The lowest score is chosen.
    squared_errors
        By model and sample, summed over both predictors and all ranks.
    """
    scheme = scheme_of(design)
    samples, later_failures = draw_samples(truth, design, size, rng)
    last = samples[:, -1]
    fits = ml_fits(samples, scheme)
    third_fit = logistic_fit(samples, scheme, fits[0])

    fitted = [*fitted_probabilities(fits, samples), LOGISTIC.cdf(third_fit.standardise(samples))]
    scores = {
        "rml": [-fit.log_likelihood for fit in (*fits, third_fit)],
        "d_sp": [stabilised_distance(u, scheme) for u in fitted],
        "d": [plain_distance(u, scheme) for u in fitted],
    }
    third_by_rank = [logistic_points(third_fit, last, scheme, rank) for rank in design["s"]]
    predicted = [*predictions(fits, last, scheme, design["s"]), np.stack(third_by_rank, axis=1)]
    return scores, np.square(np.array(predicted) - later_failures).sum(axis=(1, 2))


def _ratio_terms(numerator: Floats, denominator: Floats) -> Floats:
    """Linearise a ratio of two means by the delta method, with one term for each sample.

    The terms' mean is the ratio, and the standard error of that mean is the ratio's.
    """
    ratio = np.nanmean(numerator) / np.nanmean(denominator)
    return ratio + (numerator - ratio * denominator) / np.nanmean(denominator)
