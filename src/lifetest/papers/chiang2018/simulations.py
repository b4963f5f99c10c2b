"""The simulation study behind Tables 1 to 8.

A tally is named "truth variant rule quantity", for example "sev stated rml mse". The truth is the
model that the samples come from. The rule says which model predicts: it is a model that is always
assumed, or a criterion that chooses one. All variants and rules use the same samples.

The tables need these quantities:

bias, mse
    The prediction error and its square, by predictor and rank.
correct
    Whether a criterion chooses the true model.

The critique needs the others. Most are differences within a sample, whose means have much smaller
standard errors than differences between independent means.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.selection.criteria import plain_distance, stabilised_distance
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.designs import LAST_POINT, MODELS, STALLED, UNROOTED, scheme_of
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    at_last_point,
    choose_by_distance,
    choose_by_likelihood,
    draw_samples,
    fitted_probabilities,
    ml_fits,
    predictions,
    rooted_distance,
)

# Arrays by name, with the samples along the last axis. Their means are tallied.
Measures = dict[str, np.ndarray]


def study(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Simulate `size` samples of a design from each model, and return the tallies by name."""
    draws = [draw_samples(truth, design, size, rng) for truth in CANDIDATES]
    # The simplex search is quicker on the samples of both truths at once.
    all_samples = np.stack([samples for samples, _ in draws])
    searches = [simplex_fit(family, all_samples, design["n"]) for family in CANDIDATES]

    tallies = {}
    for index, truth in enumerate(CANDIDATES):
        samples, later_failures = draws[index]
        stalled_fits = [fit[index] for fit, _ in searches]
        unmoved = [flags[index] for _, flags in searches]
        measures = measures_with_ml_fits(truth, design, samples, later_failures)
        measures |= _with_stalled_fits(truth, design, samples, later_failures, stalled_fits)
        measures |= _search_diagnostics(design, samples, stalled_fits, unmoved)
        for name, values in measures.items():
            tallies[f"{truth.name} {name}"] = Tally.of(np.moveaxis(values, -1, 0))
    return tallies


def measures_with_ml_fits(
    truth: Family, design: Design, samples: Floats, later_failures: Floats
) -> Measures:
    """Measure the procedure as the paper states it, and with D free of its square root.

    Beside the quantities of the tables, this gives:

    taylor_excess
        The Taylor predictor's squared error minus the expected-value predictor's.
    rml_lead
        Whether RML chooses the true model, minus whether this distance does.
    is_last
        Whether the Taylor prediction equals the last observed failure, by model and rank.
    """
    scheme, last = scheme_of(design), samples[:, -1].copy()
    fits = ml_fits(samples, scheme)
    fitted = fitted_probabilities(fits, samples)
    predicted = predictions(fits, last, scheme, design["s"])
    distance_choices = {
        f"{STATED} d_sp": choose_by_distance(stabilised_distance, fitted, scheme),
        f"{STATED} d": choose_by_distance(rooted_distance, fitted, scheme),
        f"{UNROOTED} d": choose_by_distance(plain_distance, fitted, scheme),
    }
    choices = {f"{STATED} rml": choose_by_likelihood(fits)} | distance_choices
    measures = _table_quantities(truth, STATED, predicted - later_failures, choices)

    assumed_models = [f"{STATED} {model}" for model in MODELS]
    for rule in [*assumed_models, *choices]:
        expected_value, taylor = measures[f"{rule} mse"]
        measures[f"{rule} taylor_excess"] = taylor - expected_value
    rml_correct = measures[f"{STATED} rml correct"]
    for rule in distance_choices:
        measures[f"{rule} rml_lead"] = rml_correct - measures[f"{rule} correct"]
    measures[f"{STATED} taylor is_last"] = predicted[:, 1] == last
    return measures | _wrong_model_contrasts(truth, measures, list(choices))


def _wrong_model_contrasts(truth: Family, measures: Measures, criteria: Sequence[str]) -> Measures:
    """Compare the errors under the wrong model with those under the right and the chosen model.

    bias_gap, bias_sum
        The wrong model's error minus, and plus, the right model's.
    harm
        The wrong model's squared error minus the right model's.
    gain, gain_over_midway
        The wrong model's squared error, or the mean of both models', minus that after a criterion.
    """
    (wrong_model,) = set(MODELS) - {truth.name}
    right_error = measures[f"{STATED} {truth.name} bias"]
    wrong_error = measures[f"{STATED} {wrong_model} bias"]
    right_square, wrong_square = np.square(right_error), np.square(wrong_error)
    contrasts = {
        "wrong_model bias_gap": wrong_error - right_error,
        "wrong_model bias_sum": wrong_error + right_error,
        "wrong_model harm": wrong_square - right_square,
    }
    for rule in criteria:
        chosen_square = measures[f"{rule} mse"]
        contrasts[f"{rule} gain"] = wrong_square - chosen_square
        contrasts[f"{rule} gain_over_midway"] = (wrong_square + right_square) / 2 - chosen_square
    return contrasts


def _with_stalled_fits(
    truth: Family,
    design: Design,
    samples: Floats,
    later_failures: Floats,
    fits: Sequence[LocationScaleFit],
) -> Measures:
    """Measure the variants that the printed tables are consistent with."""
    scheme, last = scheme_of(design), samples[:, -1].copy()
    predicted = predictions(fits, last, scheme, design["s"])
    fitted = fitted_probabilities(fits, last[:, None])
    choices = {f"{STALLED} rml": choose_by_likelihood(fits)}
    for criterion, distance in (("d_sp", stabilised_distance), ("d", plain_distance)):
        chosen = choose_by_distance(at_last_point(distance), fitted, scheme)
        choices[f"{LAST_POINT} {criterion}"] = chosen
    return _table_quantities(truth, STALLED, predicted - later_failures, choices)


def _search_diagnostics(
    design: Design, samples: Floats, fits: Sequence[LocationScaleFit], unmoved: Sequence[Flags]
) -> Measures:
    """Measure the likelihood where the search starts, and whether it stalls or is cut off."""
    # Every tenth sample is enough for the likelihood's order of magnitude.
    data = Observations.ranked(samples[::10], scheme_of(design))
    measures: Measures = {}
    for family, fit, is_unmoved in zip(CANDIDATES, fits, unmoved, strict=True):
        rule = f"{STALLED} {family.name}"
        measures[f"{rule} log10_likelihood"] = log_likelihood(family, data, 0.0, 1.0) / np.log(10)
        measures[f"{rule} unmoved"] = is_unmoved
        measures[f"{rule} cut_off"] = ~fit.converged
    return measures


def _table_quantities(
    truth: Family, variant: str, errors: Floats, choices: Mapping[str, Integers]
) -> Measures:
    """Return `correct` for each criterion, and `bias` and `mse` for each model and criterion.

    The `errors` are indexed by model, predictor, rank and sample.
    """
    measures = {}
    errors_by_rule = {f"{variant} {model}": errors[index] for index, model in enumerate(MODELS)}
    both_fits = errors[:, 0, 0].sum(axis=0)  # NaN if either fit failed, which leaves no choice
    for rule, chosen in choices.items():
        measures[f"{rule} correct"] = unless_failed(chosen == CANDIDATES.index(truth), both_fits)
        errors_by_rule[rule] = unless_failed(np.where(chosen == 0, errors[0], errors[1]), both_fits)
    for rule, error in errors_by_rule.items():
        measures[f"{rule} bias"] = error
        measures[f"{rule} mse"] = np.square(error)
    return measures
