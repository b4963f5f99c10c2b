"""The paper's conclusions, decided on our numbers for maximum likelihood fits."""

import math
import statistics
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import (
    Claim,
    Margin,
    Tendency,
    agreed,
    decide,
    excess_size,
    matter_of_degree,
)
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.chiang2018.critique.comparisons import (
    ASSUMING,
    CHOOSING,
    DISTANCES,
    RML,
    falls,
    margins,
    mse,
    opposite,
    over_truths,
)
from lifetest.papers.chiang2018.designs import LARGE_SAMPLE, MODELS, label

_ASSUMED, _CHOSEN = "Section 4, on Tables 1 and 2", "Section 4, on Tables 3 to 8"
_SIZES = {"bias": "the size of the bias", "mse": "the MSE"}
_PAIRED = "Both sides are computed from the same samples."
_NO_ROOT = "D is taken without its square root, which favours the paper."


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 4, 5 and 6, in the paper's order."""
    rows = job.simulation("study")
    return [
        *_about_assumed_models(rows),
        *_about_criteria(rows),
        *_about_predictors(rows),
        *_about_examples(job),
        *_about_robustness(rows, job),
    ]


def _trend(claim: str, found: Iterable[Margin], where: str, rule: str, figures: str = "") -> Claim:
    tendency = Tendency.of(found)
    evidence = f"{tendency} {figures}".strip()
    return Claim(claim, tendency.verdict, evidence, where, f"{rule} {Tendency.RULE}")


def _sized(rows: Sequence[Outcome], least: float, most: float) -> list[Outcome]:
    return [row for row in rows if least <= row.design["n"] <= most]


def _about_assumed_models(rows: Sequence[Outcome]) -> Iterator[Claim]:
    gaps, sums = (margins(rows, ["wrong_model"], what) for what in ("bias_gap", "bias_sum"))
    growth = span(mse(rows, ASSUMING[::-1]) / mse(rows, ASSUMING), ".2f")
    against_right = "with that under the right model, in each row and for each predictor."
    yield _trend(
        "The bias is large when the wrong model is assumed.",
        map(excess_size, gaps, sums),
        _ASSUMED,
        f"We compare the size of the bias {against_right} {_PAIRED}",
    )
    yield _trend(
        "The MSE is large when the wrong model is assumed.",
        margins(rows, ["wrong_model"], "harm"),
        _ASSUMED,
        f"We compare the MSE {against_right} {_PAIRED}",
        f"The wrong model multiplies the MSE by {growth}.",
    )
    for growing, fixed in (("n", "r/n and s/n"), ("r", "n and s")):
        for quantity, size in _SIZES.items():
            yield _trend(
                f"The {label(quantity)} decreases as {growing} increases.",
                falls(rows, growing, quantity),
                _ASSUMED,
                f"In each column of both tables, we compare {size} from one {growing} to the "
                f"next, with {fixed} fixed.",
            )
    yield _trend(
        f"When n is {LARGE_SAMPLE} or more, the Taylor predictor has a smaller MSE than the "
        "expected-value predictor.",
        opposite(margins(_sized(rows, LARGE_SAMPLE, math.inf), ASSUMING, "taylor_excess")),
        _ASSUMED,
        f"We compare the two in each row, under the right and the wrong model. {_PAIRED}",
    )


def _about_criteria(rows: Sequence[Outcome]) -> Iterator[Claim]:
    rates = [rate for rule in CHOOSING for rate in over_truths(rows, f"{rule} correct")]
    yield Claim(
        "The three criteria identify the true model with a high probability.",
        matter_of_degree(Tendency.of((rate - 0.5, se) for rate, se in rates)),
        f"On average over the two truths they are right in {span((r for r, _ in rates), '.0%')} "
        "of samples. A tossed coin is right in 50%.",
        _CHOSEN,
        "The paper does not say what is high, so the claim is undecided unless the criteria do "
        f"worse than a coin, when it fails. {_NO_ROOT}",
    )
    ratios = np.concatenate([mse(rows, [rule, rule]) / mse(rows, ASSUMING) for rule in CHOOSING])
    yield Claim(
        "The MSEs after the three criteria are close to those under the true model.",
        matter_of_degree(Tendency.of(margins(rows, CHOOSING, "gain_over_midway"))),
        f"Over both predictors, the MSE is {span(ratios, '.2f')} times the true model's, and the "
        f"median is {np.median(ratios):.2f} times.",
        _CHOSEN,
        "The paper does not say what is close, so the claim is undecided unless the MSEs lie "
        f"nearer to the wrong model's than to the true one's, when it fails. {_NO_ROOT}",
    )
    yield _rates(
        f"Overall, D_SP or D finds the true model more often than RML when n is below "
        f"{LARGE_SAMPLE}.",
        _sized(rows, 0, LARGE_SAMPLE - 1),
        sign=-1,
    )
    yield _rates(
        f"RML finds the true model more often than D_SP or D when n is {LARGE_SAMPLE} or more.",
        _sized(rows, LARGE_SAMPLE, math.inf),
        sign=1,
    )


def _rates(claim: str, rows: Sequence[Outcome], sign: int) -> Claim:
    def points(leads: Sequence[Margin]) -> str:
        return span((100 * lead for lead, _ in leads), ".1f")

    leads = [lead for rule in DISTANCES for lead in over_truths(rows, f"{rule} rml_lead")]
    normal, sev = (points(margins(rows, DISTANCES, "rml_lead", [truth])) for truth in MODELS)
    return _trend(
        claim,
        ((sign * lead, se) for lead, se in leads),
        _CHOSEN,
        "We compare the rates on average over the two truths, since a criterion can gain under "
        f"one by losing under the other. {_PAIRED} {_NO_ROOT}",
        f"RML leads by {points(leads)} percentage points on average: by {normal} for normal "
        f"data, and by {sev} for SEV data.",
    )


def _about_predictors(rows: Sequence[Outcome]) -> Iterator[Claim]:
    yield _trend(
        f"After a model is selected, the expected-value predictor has a smaller MSE than the "
        f"Taylor predictor when n is below {LARGE_SAMPLE}.",
        margins(_sized(rows, 0, LARGE_SAMPLE - 1), CHOOSING, "taylor_excess"),
        _CHOSEN,
        f"We compare the two in each row of the six tables. {_PAIRED}",
    )
    yield taylor_advice(_sized(rows, LARGE_SAMPLE + 1, math.inf))


def taylor_advice(rows: Sequence[Outcome]) -> Claim:
    """Decide the advice for large samples under each truth, since the paper weights neither."""
    normal, sev = (
        Tendency.of(opposite(margins(rows, [RML], "taylor_excess", [truth]))) for truth in MODELS
    )
    return Claim(
        f"With RML, the Taylor predictor is the one to use when n is above {LARGE_SAMPLE}.",
        agreed(normal.verdict, sev.verdict),
        f"For normal data it is clearly better in {normal.supporting} of {normal.comparisons} rows "
        f"and clearly worse in {normal.opposing}. For SEV data these counts are {sev.supporting} "
        f"and {sev.opposing}.",
        "Section 6",
        f"We compare its MSE with the expected-value predictor's, as the paper does. {_PAIRED} "
        f"{Tendency.RULE} It is undecided if the answer depends on which model is true.",
    )


def _about_examples(job: Inputs) -> Iterator[Claim]:
    for number, best, other in ((1, "sev", "normal"), (2, "normal", "sev")):
        name = f"example{number}"
        criterion = job.settings["examples"][name]["criterion"]
        quantity = "log_likelihood" if criterion == "rml" else criterion
        ours, theirs = (job.cells(name, model=m, quantity=quantity)[0].value for m in (best, other))
        chosen = job.cells(name, model=best, quantity="selected")[0].value == "yes"
        yield Claim(
            f"The {label(best)} model is the better one for the data of Example {number}.",
            "holds" if chosen else "fails",
            f"As defined in the paper, {label(quantity)} is {ours:.3f} for it and {theirs:.3f} "
            f"for the {label(other)} model.",
            f"Section 5.{number}",
            f"{label(criterion)} must choose it. Such a choice is weak evidence of the truth.",
        )
    yield Claim(
        "The predictions of Example 2 are close to those of Yang and Tong's predictor.",
        "undecided",
        "The paper gives three values of that predictor, whose formula is in another paper. We "
        "have not seen it, and compute no value.",
        "Section 5.2",
        "Not tested. The gap is in our audit, and says nothing against the claim.",
    )


def _about_robustness(rows: Sequence[Outcome], job: Inputs) -> Iterator[Claim]:
    sizes = sorted({row.design["n"] for row in rows})
    first, last = (over_truths(_sized(rows, n, n), f"{RML} correct") for n in (sizes[0], sizes[-1]))
    start, end = (statistics.fmean(rate for rate, _ in own) for own in (first, last))
    se = math.hypot(*(se / len(own) for own in (first, last) for _, se in own))
    yield Claim(
        "The sample size can affect the result of the selection.",
        decide([(abs(end - start), se)]),
        f"RML is right in {start:.0%} of samples at n = {sizes[0]}, and in {end:.0%} at "
        f"n = {sizes[-1]}.",
        "Section 6",
        "It holds if the two rates differ by four standard errors.",
    )
    right, wrong = mse(rows, ASSUMING), mse(rows, ASSUMING[::-1])
    removed = [(wrong - mse(rows, [r, r])).sum() / (wrong - right).sum() for r in CHOOSING]
    gains = Tendency.of(margins(rows, CHOOSING, "gain"))
    yield Claim(
        "The approaches can highly reduce the impact of not knowing the model.",
        matter_of_degree(gains),
        f"Summed over all rows and both predictors, the criteria remove {span(removed, '.0%')} of "
        "the MSE that the wrong model adds. A tossed coin would remove 50%. They clearly improve "
        f"on the wrong model in {gains.supporting} of {gains.comparisons} comparisons.",
        "Section 6",
        "The paper does not say what is highly, so the claim is undecided unless the criteria do "
        f"worse than the wrong model, when it fails. {_PAIRED} {_NO_ROOT}",
    )
    yield _more_candidates(job)


def _more_candidates(job: Inputs) -> Claim:
    def shown(quantity: str, count: int, specification: str) -> str:
        cells = job.cells("three_candidates", quantity=quantity, candidates=count)
        return span((cell.value for cell in cells), specification)

    rates = job.cells("three_candidates", quantity="correct_rate", candidates=3)
    return Claim(
        "The approaches can also work well with more than two candidate models.",
        matter_of_degree(Tendency.of((cell.value - 1 / 3, cell.se) for cell in rates)),
        "The paper simulates no such case. With the logistic as a third model, the criteria are "
        f"right in {shown('correct_rate', 3, '.0%')} of samples, against "
        f"{shown('correct_rate', 2, '.0%')} with two. The MSE is {shown('mse_ratio', 3, '.2f')} "
        f"times the true model's, against {shown('mse_ratio', 2, '.2f')} with two.",
        "Section 6",
        "The paper does not say what working well is, so the claim is undecided unless the "
        f"criteria do worse than drawing lots, when it fails. {_NO_ROOT}",
    )
