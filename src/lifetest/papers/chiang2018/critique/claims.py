"""The paper's conclusions, each decided on our results for maximum likelihood fits.

A margin is a value that a claim needs to be positive, with its standard error. A `Tendency` counts
the margins that are clearly positive and those that are clearly negative.
"""

import math
import statistics
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED
from lifetest.audit.claims import Claim, Decision, Margin, Tendency, excess_size
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.chiang2018.critique.comparisons import (
    ASSUMED_MODEL_RULES,
    CRITERION_RULES,
    DISTANCE_RULES,
    EXAMPLE_CHOICES,
    RML_RULE,
    chosen_model_mse,
    decreases,
    mean_over_truths,
    means_with_errors,
    right_model_mse,
    with_sample_size,
    wrong_model_mse,
)
from lifetest.papers.chiang2018.designs import LARGE_SAMPLE, MODELS, UNROOTED, label

_ON_TABLES_1_AND_2 = "Section 4, on Tables 1 and 2"
_ON_TABLES_3_TO_8 = "Section 4, on Tables 3 to 8"
_PAIRED = "Both sides are computed from the same samples."
_NO_ROOT = "D is taken without its square root, which favours the paper."
_LONG_RUN = (
    'The command "./run -- evidence" judges the claim again on a much longer run, and writes the '
    "verdict to results/audit/chiang2018/long_run_claims.md."
)
_STALLED_SEARCH, _LAST_FAILURE_ALONE, _ADVICE = "chiang2018-1", "chiang2018-2", "chiang2018-8"


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 4, 5 and 6, in the paper's order."""
    outcomes = job.simulation("study")
    small = with_sample_size(outcomes, largest=LARGE_SAMPLE - 1)
    large = with_sample_size(outcomes, smallest=LARGE_SAMPLE)
    return [
        *_wrong_model_has_large_errors(outcomes),
        *_errors_decrease_with_more_data(outcomes),
        _taylor_is_better_in_large_samples(large),
        _criteria_find_the_true_model(outcomes),
        _mse_is_close_to_the_true_models(outcomes),
        _rml_against_distances(
            "Overall, D_SP or D finds the true model more often than RML when n is below "
            f"{LARGE_SAMPLE}.",
            small,
            favours_rml=False,
            name="distances_in_small_samples",
            finding=_LAST_FAILURE_ALONE,
        ),
        _rml_against_distances(
            f"RML finds the true model more often than D_SP or D when n is {LARGE_SAMPLE} or more.",
            large,
            favours_rml=True,
            name="rml_in_large_samples",
            finding=_ADVICE,
        ),
        _expected_value_is_better_in_small_samples(small),
        taylor_advice(with_sample_size(outcomes, smallest=LARGE_SAMPLE + 1)),
        *(_better_model_of_example(job, example) for example in EXAMPLE_CHOICES),
        _predictions_are_close_to_yang_and_tongs(),
        _sample_size_affects_the_choice(outcomes),
        _choosing_reduces_the_harm(outcomes),
        _more_candidates_work_well(job),
    ]


def _tendency_claim(
    claim: str,
    margins: Iterable[Margin],
    where: str,
    rule: str,
    *,
    name: str,
    details: str = "",
    finding: str = "",
) -> Claim:
    """Decide a claim by the tendency of its margins. The `details` are added to the evidence."""
    tendency = Tendency.of(margins)
    evidence = f"{tendency} {details}".strip()
    return Decision.on_most(tendency).claim(
        claim, evidence, where, f"{rule} {Tendency.RULE}", name=name, finding=finding
    )


def _negated(margins: Iterable[Margin]) -> list[Margin]:
    return [(-value, se) for value, se in margins]


def _wrong_model_has_large_errors(outcomes: Sequence[Outcome]) -> Iterator[Claim]:
    comparison = "with that under the right model, in each row and for each predictor."
    gaps = means_with_errors(outcomes, ["wrong_model"], "bias_gap")
    sums = means_with_errors(outcomes, ["wrong_model"], "bias_sum")
    yield _tendency_claim(
        "The bias is large when the wrong model is assumed.",
        [excess_size(gap, total) for gap, total in zip(gaps, sums, strict=True)],
        where=_ON_TABLES_1_AND_2,
        rule=f"We compare the size of the bias {comparison} {_PAIRED}",
        name="wrong_model_bias",
    )
    ratios = wrong_model_mse(outcomes) / right_model_mse(outcomes)
    yield _tendency_claim(
        "The MSE is large when the wrong model is assumed.",
        means_with_errors(outcomes, ["wrong_model"], "harm"),
        where=_ON_TABLES_1_AND_2,
        rule=f"We compare the MSE {comparison} {_PAIRED}",
        name="wrong_model_mse",
        details=f"The wrong model multiplies the MSE by {span(ratios, '.2f')}.",
    )


def _errors_decrease_with_more_data(outcomes: Sequence[Outcome]) -> Iterator[Claim]:
    for growing, fixed in (("n", "r/n and s/n"), ("r", "n and s")):
        for quantity, description in (("bias", "the size of the bias"), ("mse", "the MSE")):
            yield _tendency_claim(
                f"The {label(quantity)} decreases as {growing} increases.",
                decreases(outcomes, growing, quantity),
                where=_ON_TABLES_1_AND_2,
                rule=f"In each column of both tables, we compare {description} from one {growing} "
                f"to the next, with {fixed} fixed.",
                name=f"{quantity}_decreases_with_{growing}",
                details=_LONG_RUN if (quantity, growing) == ("bias", "n") else "",
            )


def _taylor_is_better_in_large_samples(outcomes: Sequence[Outcome]) -> Claim:
    gains_if_right: list[Margin] = []
    for truth, rule in zip(MODELS, ASSUMED_MODEL_RULES, strict=True):
        gains_if_right += _negated(means_with_errors(outcomes, [rule], "taylor_excess", [truth]))
    right_model = Tendency.of(gains_if_right)
    return _tendency_claim(
        f"When n is {LARGE_SAMPLE} or more, the Taylor predictor has a smaller MSE than the "
        "expected-value predictor.",
        _negated(means_with_errors(outcomes, ASSUMED_MODEL_RULES, "taylor_excess")),
        where=_ON_TABLES_1_AND_2,
        rule=f"We compare the two in each row, under the right and the wrong model. {_PAIRED}",
        name="taylor_in_large_samples",
        details=f"Of the {right_model.comparisons} under the right model, these counts are "
        f"{right_model.supporting} and {right_model.opposing}.",
        finding=_STALLED_SEARCH,
    )


def _criteria_find_the_true_model(outcomes: Sequence[Outcome]) -> Claim:
    rates = []
    for rule in CRITERION_RULES:
        rates += mean_over_truths(outcomes, f"{rule} correct")
    better_than_chance = Tendency.of((rate - 0.5, se) for rate, se in rates)
    rate_range = span((rate for rate, _ in rates), ".0%")
    return Decision.on_degree(better_than_chance).claim(
        "The three criteria identify the true model with a high probability.",
        evidence=f"On average over the two truths they are right in {rate_range} of samples. A "
        "tossed coin is right in 50%.",
        where=_ON_TABLES_3_TO_8,
        rule="The paper does not say what is high, so the claim is undecided unless the criteria "
        f"do worse than a coin, when it fails. {_NO_ROOT}",
        name="high_probability",
        finding=_STALLED_SEARCH,
    )


def _mse_is_close_to_the_true_models(outcomes: Sequence[Outcome]) -> Claim:
    right_model = right_model_mse(outcomes)
    ratios = np.concatenate(
        [chosen_model_mse(outcomes, rule) / right_model for rule in CRITERION_RULES]
    )
    nearer_to_right = Tendency.of(means_with_errors(outcomes, CRITERION_RULES, "gain_over_midway"))
    return Decision.on_degree(nearer_to_right).claim(
        "The MSEs after the three criteria are close to those under the true model.",
        evidence=f"Over both predictors, the MSE is {span(ratios, '.2f')} times the true model's, "
        f"and the median is {np.median(ratios):.2f} times.",
        where=_ON_TABLES_3_TO_8,
        rule="The paper does not say what is close, so the claim is undecided unless the MSEs lie "
        f"nearer to the wrong model's than to the true one's, when it fails. {_NO_ROOT}",
        name="mse_close_to_true_models",
        finding=_STALLED_SEARCH,
    )


def _rml_against_distances(
    claim: str, outcomes: Sequence[Outcome], *, favours_rml: bool, name: str, finding: str
) -> Claim:
    """Decide a claim that RML is right more often than the distances, or less often."""
    leads = []
    for rule in DISTANCE_RULES:
        leads += mean_over_truths(outcomes, f"{rule} rml_lead")
    normal_leads = means_with_errors(outcomes, DISTANCE_RULES, "rml_lead", ["normal"])
    sev_leads = means_with_errors(outcomes, DISTANCE_RULES, "rml_lead", ["sev"])
    return _tendency_claim(
        claim,
        leads if favours_rml else _negated(leads),
        where=_ON_TABLES_3_TO_8,
        rule="We compare the rates on average over the two truths, since a criterion can gain "
        f"under one by losing under the other. {_PAIRED} {_NO_ROOT}",
        details=f"RML leads by {_percentage_points(leads)} percentage points on average: by "
        f"{_percentage_points(normal_leads)} for normal data, and by "
        f"{_percentage_points(sev_leads)} for SEV data.",
        name=name,
        finding=finding,
    )


def _percentage_points(leads: Sequence[Margin]) -> str:
    return span((100 * lead for lead, _ in leads), ".1f")


def _expected_value_is_better_in_small_samples(outcomes: Sequence[Outcome]) -> Claim:
    return _tendency_claim(
        "After a model is selected, the expected-value predictor has a smaller MSE than the "
        f"Taylor predictor when n is below {LARGE_SAMPLE}.",
        means_with_errors(outcomes, CRITERION_RULES, "taylor_excess"),
        where=_ON_TABLES_3_TO_8,
        rule=f"We compare the two in each row of the six tables. {_PAIRED}",
        name="expected_value_in_small_samples",
        finding=_ADVICE,
    )


def taylor_advice(outcomes: Sequence[Outcome]) -> Claim:
    """Decide the advice for large samples under each truth, since the paper weights neither."""
    tendencies = []
    for truth in MODELS:
        excesses = means_with_errors(outcomes, [RML_RULE], "taylor_excess", [truth])
        tendencies.append(Tendency.of(_negated(excesses)))
    normal, sev = tendencies
    decision = Decision.of_readings(*map(Decision.on_most, tendencies))
    if decision.why_undecided == "wording":  # the words are plain, but the two truths disagree
        decision = decision._replace(why_undecided="mixed")
    return decision.claim(
        f"With RML, the Taylor predictor is the one to use when n is above {LARGE_SAMPLE}.",
        evidence=f"For normal data it is clearly better in {normal.supporting} of "
        f"{normal.comparisons} rows and clearly worse in {normal.opposing}. For SEV data these "
        f"counts are {sev.supporting} and {sev.opposing}.",
        where="Section 6",
        rule="We compare its MSE with the expected-value predictor's, as the paper does. "
        f"{_PAIRED} {Tendency.RULE} It is undecided if the answer depends on which model is true.",
        name="taylor_advice",
        finding=_ADVICE,
    )


def _better_model_of_example(job: Inputs, example: str) -> Claim:
    better, worse = EXAMPLE_CHOICES[example]
    number = example.removeprefix("example")
    criterion = job.settings["examples"][example]["criterion"]
    quantity = "log_likelihood" if criterion == "rml" else criterion
    readings = {STATED: "As defined in the paper"}
    if criterion == "d":
        readings = {UNROOTED: "Without the square root", STATED: "With the root of our copy"}

    decisions, sentences = [], []
    for variant, reading in readings.items():
        scores = {c.keys["model"]: c.value for c in job.cells(example, variant, quantity=quantity)}
        excess = scores[better] - scores[worse]
        decisions.append(Decision.on_all([(excess if criterion == "rml" else -excess, 0.0)]))
        sentences.append(
            f"{reading}, {label(quantity)} is {scores[better]:.3f} for it and "
            f"{scores[worse]:.3f} for the {label(worse)} model."
        )
    return Decision.of_readings(*decisions).claim(
        f"The {label(better)} model is the better one for the data of Example {number}.",
        evidence=" ".join(sentences),
        where=f"Section 5.{number}",
        rule=f"{label(criterion)} must choose it. Such a choice is weak evidence of the truth.",
        name=f"{example}_model",
        finding="chiang2018-4",
    )


def _predictions_are_close_to_yang_and_tongs() -> Claim:
    return Decision("undecided", "wording").claim(
        "The predictions of Example 2 are close to those of Yang and Tong's predictor.",
        evidence="The paper gives three values of that predictor, whose formula is in another "
        "paper. We have not seen it, and compute no value.",
        where="Section 5.2",
        rule="The paper does not say what is close, and we have not tested the claim. That gap is "
        "in our audit, and says nothing against it.",
        name="close_to_yang_and_tong",
        finding="chiang2018-11",
    )


def _sample_size_affects_the_choice(outcomes: Sequence[Outcome]) -> Claim:
    sizes = [outcome.design["n"] for outcome in outcomes]
    smallest, largest = min(sizes), max(sizes)
    rates, errors = [], []
    for n in (smallest, largest):
        by_design = mean_over_truths(with_sample_size(outcomes, n, n), f"{RML_RULE} correct")
        rates.append(statistics.fmean(rate for rate, _ in by_design))
        errors += [se / len(by_design) for _, se in by_design]
    rate_at_smallest, rate_at_largest = rates
    change = abs(rate_at_largest - rate_at_smallest), math.hypot(*errors)
    return Decision.on_all([change]).claim(
        "The sample size can affect the result of the selection.",
        evidence=f"RML is right in {rate_at_smallest:.0%} of samples at n = {smallest}, and in "
        f"{rate_at_largest:.0%} at n = {largest}.",
        where="Section 6",
        rule="It holds if the two rates differ by four standard errors.",
        name="sample_size_matters",
    )


def _choosing_reduces_the_harm(outcomes: Sequence[Outcome]) -> Claim:
    wrong_model = wrong_model_mse(outcomes)
    total_harm = (wrong_model - right_model_mse(outcomes)).sum()
    shares_removed = [
        (wrong_model - chosen_model_mse(outcomes, rule)).sum() / total_harm
        for rule in CRITERION_RULES
    ]
    gains = Tendency.of(means_with_errors(outcomes, CRITERION_RULES, "gain"))
    return Decision.on_degree(gains).claim(
        "The approaches can highly reduce the impact of not knowing the model.",
        evidence="Summed over all rows and both predictors, the criteria remove "
        f"{span(shares_removed, '.0%')} of the MSE that the wrong model adds. A tossed coin would "
        f"remove 50%. They clearly improve on the wrong model in {gains.supporting} of "
        f"{gains.comparisons} comparisons.",
        where="Section 6",
        rule="The paper does not say what is highly, so the claim is undecided unless the criteria "
        f"do worse than the wrong model, when it fails. {_PAIRED} {_NO_ROOT}",
        name="choosing_reduces_harm",
        finding=_STALLED_SEARCH,
    )


def _more_candidates_work_well(job: Inputs) -> Claim:
    def values(quantity: str, count: int) -> list[float]:
        cells = job.cells("three_candidates", quantity=quantity, candidates=count)
        return [cell.value for cell in cells]

    rates = {count: span(values("correct_rate", count), ".0%") for count in (2, 3)}
    ratios = {count: span(values("mse_ratio", count), ".2f") for count in (2, 3)}
    rate_cells = job.cells("three_candidates", quantity="correct_rate", candidates=3)
    better_than_chance = Tendency.of((cell.value - 1 / 3, cell.se) for cell in rate_cells)
    return Decision.on_degree(better_than_chance).claim(
        "The approaches can also work well with more than two candidate models.",
        evidence="The paper simulates no such case. With the logistic as a third model, the "
        f"criteria are right in {rates[3]} of samples, against {rates[2]} with two. The MSE is "
        f"{ratios[3]} times the true model's, against {ratios[2]} with two.",
        where="Section 6",
        rule="The paper does not say what working well is, so the claim is undecided unless the "
        f"criteria do worse than drawing lots, when it fails. {_NO_ROOT}",
        name="more_candidates",
        finding=_ADVICE,
    )
