"""One shard of the study behind Tables 1 to 8.

A tally is named "truth variant rule what". The rule is a model that is always assumed, or a
criterion that chooses one. All variants and rules see the same samples.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from lifetest.arrays import Flags, Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.criteria import plain_distance, stabilised_distance
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.designs import LAST_POINT, MODELS, STALLED, UNROOTED, scheme_of
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    at_last_point,
    draw,
    likeliest,
    ml_fits,
    nearest,
    predictions,
    probabilities,
    rooted_distance,
)

Measures = Iterator[tuple[str, Floats]]  # the samples run along the last axis


def study(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the errors, by predictor and rank, and the right choices, under each truth."""
    drawn, tallies = [draw(truth, design, size, rng) for truth in CANDIDATES], {}
    together = np.stack([samples for samples, _ in drawn])
    searches = [simplex_fit(family, together, design["n"]) for family in CANDIDATES]
    for place, (truth, (samples, later)) in enumerate(zip(CANDIDATES, drawn, strict=True)):
        own = [(fit[place], unmoved[place]) for fit, unmoved in searches]
        for name, values in itertools.chain(
            _as_stated(truth, design, samples, later), _as_run(truth, design, samples, later, own)
        ):
            tallies[f"{truth.name} {name}"] = Tally.of(np.moveaxis(values, -1, 0))
    return tallies


def _as_stated(truth: Family, design: Design, samples: Floats, later: Floats) -> Measures:
    scheme, last = scheme_of(design), samples[:, -1].copy()
    fits = ml_fits(samples, scheme)
    fitted, points = probabilities(fits, samples), predictions(fits, last, scheme, design["s"])
    choices = {
        f"{STATED} rml": likeliest(fits),
        f"{STATED} d_sp": nearest(stabilised_distance, fitted, scheme),
        f"{STATED} d": nearest(rooted_distance, fitted, scheme),
        f"{UNROOTED} d": nearest(plain_distance, fitted, scheme),
    }
    measures = dict(_outcomes(truth, STATED, points - later, choices))
    yield from measures.items()
    for rule in (*(f"{STATED} {model}" for model in MODELS), *choices):
        expected, taylor = measures[f"{rule} mse"]
        yield f"{rule} taylor_excess", taylor - expected
    for rule in list(choices)[1:]:
        yield f"{rule} rml_lead", measures[f"{STATED} rml correct"] - measures[f"{rule} correct"]
    yield f"{STATED} taylor is_last", points[:, 1] == last
    yield from _against_both_models(truth, measures, list(choices))


def _against_both_models(
    truth: Family, measures: dict[str, Floats], criteria: Sequence[str]
) -> Measures:
    # Differences within a sample, for the claims that compare with the right or the wrong model.
    (other,) = set(MODELS) - {truth.name}
    right, wrong = (measures[f"{STATED} {model} bias"] for model in (truth.name, other))
    yield "wrong_model bias_gap", wrong - right
    yield "wrong_model bias_sum", wrong + right
    right, wrong = np.square(right), np.square(wrong)
    yield "wrong_model harm", wrong - right
    for rule in criteria:
        yield f"{rule} gain", wrong - measures[f"{rule} mse"]
        yield f"{rule} gain_over_midway", (wrong + right) / 2 - measures[f"{rule} mse"]


def _as_run(
    truth: Family,
    design: Design,
    samples: Floats,
    later: Floats,
    searches: Sequence[tuple[Fit, Flags]],
) -> Measures:
    scheme, last = scheme_of(design), samples[:, -1].copy()
    fits, unmoved = zip(*searches, strict=True)
    points = predictions(fits, last, scheme, design["s"])
    choices = {f"{STALLED} rml": likeliest(fits), **_by_last_point(fits, last, scheme)}
    yield from _outcomes(truth, STALLED, points - later, choices)
    data = Observations.ranked(samples[::10], scheme)  # enough for an order of magnitude
    for family, fit, still in zip(CANDIDATES, fits, unmoved, strict=True):
        rule = f"{STALLED} {family.name}"
        yield f"{rule} log10_likelihood", log_likelihood(family, data, 0.0, 1.0) / np.log(10)
        yield f"{rule} unmoved", still
        yield f"{rule} cut_off", ~fit.converged


def _by_last_point(fits: Sequence[Fit], last: Floats, scheme: Scheme) -> dict[str, Integers]:
    fitted = probabilities(fits, last[:, None])
    return {
        f"{LAST_POINT} {criterion}": nearest(at_last_point(distance), fitted, scheme)
        for criterion, distance in (("d_sp", stabilised_distance), ("d", plain_distance))
    }


def _outcomes(
    truth: Family, variant: str, errors: Floats, choices: dict[str, Integers]
) -> Measures:
    by_rule = {f"{variant} {model}": own for model, own in zip(MODELS, errors, strict=True)}
    both = errors[:, 0, 0].sum(axis=0)  # NaN if either fit failed: there is then no choice
    for rule, chosen in choices.items():
        by_rule[rule] = unless_failed(np.where(chosen == 0, *errors), both)
        yield f"{rule} correct", unless_failed(chosen == CANDIDATES.index(truth), both)
    for rule, error in by_rule.items():
        yield f"{rule} bias", error
        yield f"{rule} mse", np.square(error)
