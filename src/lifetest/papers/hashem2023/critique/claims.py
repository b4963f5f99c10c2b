"""The paper's conclusions, decided on our results for the stated method and the actual failures.

Most are decided by margins. A margin is a difference that the claim needs to be positive, with its
standard error, and `Tendency` counts how many of them are clearly positive or clearly negative.
"""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Margin, Tendency, Verdict
from lifetest.audit.placeholders import span
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.designs import FINITE_PREDICTORS, same_design
from lifetest.papers.hashem2023.tables import tallies_by_row

_SIGNIFICANCE_LEVEL = 0.05  # the paper's
_RERUN_NOTE = (
    "We rerun the simulation by the stated method, and measure errors against the failures, which "
    "the printed tables seem not to do (hashem2023-4)."
)
_FINITE_ONLY_NOTE = "The LINEX predictor with ξ = −0.5 is infinite, and is left out."
_QUANTITY_IN_WORDS = {
    "mspe": "the point predictors' mean squared prediction error",
    "bias": "the point predictors' bias",
    "length": "the intervals' average length",
}


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 5.2, 6.1 and 7, in the paper's order."""
    return [
        _model_fits_capacitors(job),
        _bup_is_most_accurate(job),
        _asymmetric_losses_do_better(job),
        _trend(job, item=3, quantity="mspe", along="s", increases=True),
        _trend(job, item=3, quantity="bias", along="s", increases=True),
        _trend(job, item=4, quantity="mspe", along="p", increases=False),
        _trend(job, item=4, quantity="bias", along="p", increases=True),
        _coverage_nears_level(job),
        _trend(job, item=6, quantity="length", along="p", increases=False),
        _trend(job, item=7, quantity="length", along="s", increases=True),
        _ranked_sets_are_more_efficient(job),
        _methods_perform_perfectly(job),
    ]


def _simulation_claim(item: int, claim: str, tendency: Tendency, details: str, rule: str) -> Claim:
    """Return an item of section 6.1, whose last sentence allows exceptions to all its items."""
    return Claim(
        f"Except in a few unusual cases, {claim}.",
        tendency.verdict,
        f"{tendency} {details}".strip(),
        f"Section 6.1, item {item}",
        f"{_RERUN_NOTE} {rule} {Tendency.RULE}",
    )


def _margin(tally: Tally, sign: int = 1) -> Margin:
    return sign * float(tally.mean), float(tally.se)


def _size_margin(larger: Tally, smaller: Tally) -> Margin:
    """Return |larger| - |smaller|. Its error is overstated where the two share samples."""
    return float(abs(larger.mean) - abs(smaller.mean)), math.hypot(larger.se, smaller.se)


def _percentage_range(tallies: Iterable[Tally]) -> str:
    # Rounded first, so that a tie is quoted as the findings quote it from the stored table.
    return span((round(float(tally.mean), 9) for tally in tallies), ".1%")


def _model_fits_capacitors(job: Inputs) -> Claim:
    usual = [cell.value for cell in job.cells("example1", "stated", quantity="ks_pvalue")]
    bootstrap = [cell.value for cell in job.cells("example1", "bootstrap", quantity="ks_pvalue")]
    passes_usual = min(usual) > _SIGNIFICANCE_LEVEL
    passes_bootstrap = min(bootstrap) > _SIGNIFICANCE_LEVEL
    verdict: Verdict
    if passes_usual and passes_bootstrap:
        verdict = "holds"
    elif passes_usual or passes_bootstrap:
        verdict = "undecided"
    else:
        verdict = "fails"
    usual_text = " and ".join(f"{p_value:.3f}" for p_value in usual)
    bootstrap_text = " and ".join(f"{p_value:.3f}" for p_value in bootstrap)
    return Claim(
        "The model matches the capacitors well, because the Kolmogorov-Smirnov p-value of each "
        "group is above 0.05.",
        verdict,
        f"With the fitted model taken as known, the p-values are {usual_text}. By a bootstrap that "
        f"allows for the fitting, they are {bootstrap_text}.",
        "Section 5.2",
        "The authors' own: every p-value must exceed 0.05. The bootstrap is our addition, so the "
        "claim is undecided where the two kinds of p-value disagree.",
    )


def _bup_is_most_accurate(job: Inputs) -> Claim:
    excess_by_rival = [
        tallies_by_row(job, f"stated/{predictor}/mspe over bup")
        for predictor in FINITE_PREDICTORS
        if predictor != "bup"
    ]
    margins, ratios = [], []
    for row, bup_mspe in tallies_by_row(job, "stated/bup/mspe").items():
        least_excess = min((excess[row] for excess in excess_by_rival), key=lambda t: t.mean)
        margins.append(_margin(least_excess))
        ratios.append(float(1 + least_excess.mean / bup_mspe.mean))
    return _simulation_claim(
        1,
        "the best unbiased predictor is the most accurate point predictor by mean squared "
        "prediction error",
        Tendency.of(margins),
        f"The best rival's error is {span(ratios, '.2f')} times its own.",
        "Each row of Tables 5 to 10 compares it with its best rival, on the same samples. "
        + _FINITE_ONLY_NOTE,
    )


def _asymmetric_losses_do_better(job: Inputs) -> Claim:
    bias_margins: list[Margin] = []
    error_margins: list[Margin] = []
    for predictor in ("linex_0.5", "ge_-0.5"):
        bias_margins += _smaller_bias_margins(job, predictor)
        for excess in tallies_by_row(job, f"stated/{predictor}/mspe over sel").values():
            error_margins.append(_margin(excess, sign=-1))
    by_bias, by_error = Tendency.of(bias_margins), Tendency.of(error_margins)
    return _simulation_claim(
        2,
        "the Bayes predictors under LINEX loss at ξ = 0.5 and under general entropy loss at "
        "ξ = −0.5 do better than the one under squared-error loss, by bias and by mean squared "
        "prediction error",
        Tendency.of(bias_margins + error_margins),
        f"By bias the counts are {by_bias.supporting} and {by_bias.opposing}, and by error "
        f"{by_error.supporting} and {by_error.opposing}.",
        "Each row compares each of the two with the squared-error predictor, on the same samples, "
        "by the size of the bias and by the error.",
    )


def _smaller_bias_margins(job: Inputs, predictor: str) -> Iterator[Margin]:
    """Yield, for each row, how much smaller in size the predictor's bias is than that of `sel`."""
    biases = tallies_by_row(job, f"stated/{predictor}/bias")
    differences = tallies_by_row(job, f"stated/{predictor}/bias over sel")
    for row, sel_bias in tallies_by_row(job, "stated/sel/bias").items():
        margin, se = _size_margin(sel_bias, biases[row])
        # If both biases clearly have one sign, the margin is as precise as their paired difference.
        if abs(sel_bias.mean) - abs(differences[row].mean) > STANDARD_ERRORS * sel_bias.se:
            se = float(differences[row].se)
        yield margin, se


def _trend(
    job: Inputs, *, item: int, quantity: str, along: Literal["s", "p"], increases: bool
) -> Claim:
    """Decide a claim that a quantity increases, or decreases, with s or with group p's stress."""
    stress = job.settings["model"]["stress"]
    predictors = ("cpi",) if quantity == "length" else FINITE_PREDICTORS
    margins = []
    for predictor in predictors:
        differences = tallies_by_row(job, f"stated/{predictor}/{quantity} over previous {along}")
        for row, difference in differences.items():
            if getattr(row, along) == 1:
                continue
            is_step_up = along == "s" or stress[row.p - 1] > stress[row.p - 2]
            margins.append(_margin(difference, sign=1 if is_step_up == increases else -1))
    tendency = Tendency.of(margins)

    details = ""
    if tendency.supporting + tendency.opposing < tendency.comparisons:
        positive = sum(margin > 0 for margin, _ in margins)
        details = f"In all, {positive} point its way, clearly or not."
    neighbours = "values of s" if along == "s" else "groups"
    rule = f"Neighbouring {neighbours} are compared within each replication."
    if quantity == "bias":
        rule += " The bias keeps its sign, as in equation 57."
    if quantity != "length":
        rule += f" {_FINITE_ONLY_NOTE}"
    verb = "increases" if increases else "decreases"
    condition = "with s" if along == "s" else "as the stress rises"
    claim = f"{_QUANTITY_IN_WORDS[quantity]} {verb} {condition}"
    return _simulation_claim(item, claim, tendency, details, rule)


def _coverage_nears_level(job: Inputs) -> Claim:
    settings = job.settings["model"]
    level, largest_m = settings["level"], max(settings["seen"])
    coverages = tallies_by_row(job, "stated/cpi/coverage")
    margins = []
    for row, coverage in coverages.items():
        at_largest_m = coverages.get(row._replace(m=largest_m))
        if row.m < largest_m and at_largest_m is not None:
            improvement = abs(coverage.mean - level) - abs(at_largest_m.mean - level)
            margins.append((float(improvement), math.hypot(coverage.se, at_largest_m.se)))
    ranges = []
    for m in settings["seen"]:
        at_m = [coverage for row, coverage in coverages.items() if row.m == m]
        ranges.append(f"{_percentage_range(at_m)} at m = {m}")
    return Claim(
        "Except in a few unusual cases, the intervals' coverage comes near the nominal level as m "
        "increases.",
        "fails" if Tendency.of(margins).verdict == "fails" else "undecided",
        f"The stated {level:.0%} intervals cover {', '.join(ranges)}.",
        "Section 6.1, item 5",
        "It fails if, for at least half of the smaller m, the same s is clearly better covered "
        "than at the largest m. Otherwise it is undecided, since the paper does not say how near "
        "is near.",
    )


def _ranked_sets_are_more_efficient(job: Inputs) -> Claim:
    margins = []
    ratios: dict[str, list[float]] = {"theta": [], "lambda": []}
    for ordinary in job.simulation("ordinary_samples"):
        ranked = next(
            outcome
            for outcome in job.simulation("study")
            if same_design(outcome.design, ordinary.design)
        )
        for parameter in ratios:
            for m in job.settings["model"]["seen"]:
                name = f"{m}/squared error/{parameter}"
                margins.append(_size_margin(ordinary[name], ranked[name]))
                ratios[parameter].append(float(ranked[name].mean / ordinary[name].mean))
    tendency = Tendency.of(margins)
    theta_range, lambda_range = span(ratios["theta"], ".2f"), span(ratios["lambda"], ".2f")
    return Claim(
        "Estimates from ordered ranked set samples are more effective than those from simple "
        "random samples.",
        tendency.verdict,
        f"{tendency} The mean squared error from ranked sets is {theta_range} times that from "
        f"simple random samples for θ, and {lambda_range} times for λ.",
        "Section 7",
        "The paper has no table on this. We compare the mean squared errors of its Bayes estimates "
        "(equation 42) of θ and of λ at each m, with the same prior and as many units on test. "
        + Tendency.RULE,
    )


def _methods_perform_perfectly(job: Inputs) -> Claim:
    level = job.settings["model"]["level"]
    coverage_range = _percentage_range(tallies_by_row(job, "stated/cpi/coverage").values())
    failure_times = tallies_by_row(job, "actual")
    relative_biases = []
    for predictor in FINITE_PREDICTORS:
        for row, bias in tallies_by_row(job, f"stated/{predictor}/bias").items():
            relative_biases.append(float(bias.mean / failure_times[row].mean))
    return Claim(
        "The numerical results show that the prediction methods perform perfectly.",
        "undecided",
        f"By the stated method, the {level:.0%} intervals cover {coverage_range}, and the finite "
        f"point predictors have biases of {span(relative_biases, '+.1%')} of the mean failure "
        "time.",
        "Section 7",
        "The paper gives no criterion, and any threshold would be ours, so we only show the "
        "numbers.",
    )
