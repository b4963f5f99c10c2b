"""The paper's conclusions, decided on our results for the stated method and the actual failures.

Most are decided by margins. A margin is a difference that the claim needs to be positive, with its
standard error, and `Tendency` counts how many of them are clearly positive or clearly negative.
"""

import math
from collections.abc import Iterable, Iterator

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Decision, Margin, Tendency, excess_size
from lifetest.audit.placeholders import span
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.critique.shapes import shape_claims
from lifetest.papers.hashem2023.critique.trends import (
    ERROR_TRENDS,
    LENGTH_TRENDS,
    RIVALS_OF_BUP,
    RIVALS_OF_SEL,
    SIGNIFICANCE_LEVEL,
    Trend,
)
from lifetest.papers.hashem2023.designs import FINITE_PREDICTORS, same_design
from lifetest.papers.hashem2023.tables import tallies_by_row

_LOW_COVERAGE, _ERRORS_MEASURED, _FIT_IN_DOUBT = "hashem2023-2", "hashem2023-4", "hashem2023-14"
_RERUN_NOTE = (
    "We rerun the simulation by the stated method, and measure errors against the failures, which "
    f"the printed tables seem not to do ({_ERRORS_MEASURED})."
)
_FINITE_ONLY_NOTE = "The LINEX predictor with ξ = −0.5 is infinite, and is left out."
_QUANTITY_IN_WORDS = {
    "mspe": "the point predictors' mean squared prediction error",
    "bias": "the point predictors' bias",
    "length": "the intervals' average length",
}


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 2.1, 5.2, 6.1 and 7, in the paper's order."""
    return [
        *shape_claims(),
        _model_fits_capacitors(job),
        _bup_is_most_accurate(job),
        _asymmetric_losses_do_better(job),
        *(_trend(job, trend) for trend in ERROR_TRENDS),
        _coverage_nears_level(job),
        *(_trend(job, trend) for trend in LENGTH_TRENDS),
        _ranked_sets_are_more_efficient(job),
        _methods_perform_perfectly(job),
    ]


def _simulation_claim(
    decision: Decision, item: int, text: str, evidence: str, rule: str, *, name: str, finding: str
) -> Claim:
    """Return an item of section 6.1, whose last sentence allows exceptions to all its items."""
    return decision.claim(
        f"Except in a few unusual cases, {text}.",
        evidence,
        f"Section 6.1, item {item}",
        f"{_RERUN_NOTE} {rule} {Tendency.RULE}",
        name=name,
        finding=finding,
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
    p_values = [cell.value for cell in job.cells("example1", quantity="ks_pvalue")]
    decision = Decision("holds" if min(p_values) > SIGNIFICANCE_LEVEL else "fails")
    return decision.claim(
        "The model matches the capacitors well, because the Kolmogorov-Smirnov p-value of each "
        "group is above 0.05.",
        "With the fitted model taken as known, as in the paper, the p-values are "
        f"{' and '.join(f'{p_value:.3f}' for p_value in p_values)}.",
        "Section 5.2",
        "The authors' own: every p-value must exceed 0.05. That test does not allow for the "
        f"fitting, and {_FIT_IN_DOUBT} gives one that does.",
        name="model_fits",
        finding=_FIT_IN_DOUBT,
    )


def _bup_is_most_accurate(job: Inputs) -> Claim:
    excess_by_rival = [
        tallies_by_row(job, f"stated/{predictor}/mspe over bup") for predictor in RIVALS_OF_BUP
    ]
    margins, ratios = [], []
    for row, bup_mspe in tallies_by_row(job, "stated/bup/mspe").items():
        least_excess = min((excess[row] for excess in excess_by_rival), key=lambda t: t.mean)
        margins.append(_margin(least_excess))
        ratios.append(float(1 + least_excess.mean / bup_mspe.mean))
    tendency = Tendency.of(margins)
    return _simulation_claim(
        Decision.on_most(tendency),
        1,
        "the best unbiased predictor is the most accurate point predictor by mean squared "
        "prediction error",
        f"{tendency} The best rival's error is {span(ratios, '.2f')} times its own.",
        "Each row of Tables 5 to 10 compares it with its best rival, on the same samples. "
        + _FINITE_ONLY_NOTE,
        name="bup_most_accurate",
        finding=_ERRORS_MEASURED,
    )


def _asymmetric_losses_do_better(job: Inputs) -> Claim:
    bias_margins: list[Margin] = []
    error_margins: list[Margin] = []
    for predictor in RIVALS_OF_SEL:
        bias_margins += _smaller_bias_margins(job, predictor)
        for excess in tallies_by_row(job, f"stated/{predictor}/mspe over sel").values():
            error_margins.append(_margin(excess, sign=-1))
    by_bias, by_error = Tendency.of(bias_margins), Tendency.of(error_margins)
    tendency = Tendency.of(bias_margins + error_margins)
    return _simulation_claim(
        Decision.on_most(tendency),
        2,
        "the Bayes predictors under LINEX loss at ξ = 0.5 and under general entropy loss at "
        "ξ = −0.5 do better than the one under squared-error loss, by bias and by mean squared "
        "prediction error",
        f"{tendency} By bias the counts are {by_bias.supporting} and {by_bias.opposing}, and by "
        f"error {by_error.supporting} and {by_error.opposing}.",
        "Each row compares each of the two with the squared-error predictor, on the same samples, "
        "by the bias and by the error. A better bias can only mean one that is nearer to 0.",
        name="asymmetric_losses",
        finding=_ERRORS_MEASURED,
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


def _trend(job: Inputs, trend: Trend) -> Claim:
    """Decide a claim that a quantity increases, or decreases, with s or with group p's stress."""
    signed, by_size = _trend_tendencies(job, trend)
    decision, evidence = Decision.on_most(signed), _with_unclear(signed)
    neighbours = "values of s" if trend.along == "s" else "groups"
    rule = f"Neighbouring {neighbours} are compared within each replication."
    if trend.quantity == "bias":
        decision = _on_both_readings(signed, by_size)
        evidence = (
            f"The bias may keep its sign, as in equation 57. {evidence} Or it may be taken by its "
            f"size, as in item 2. {_with_unclear(by_size)}"
        )
        rule += " The claim is undecided unless the bias's sign and its size give one verdict."
    if trend.quantity != "length":
        rule += f" {_FINITE_ONLY_NOTE}"
    verb = "increases" if trend.increases else "decreases"
    condition = "with s" if trend.along == "s" else "as the stress rises"
    text = f"{_QUANTITY_IN_WORDS[trend.quantity]} {verb} {condition}"
    finding = _ERRORS_MEASURED if trend.quantity == "bias" else ""
    return _simulation_claim(
        decision, trend.item, text, evidence, rule, name=trend.name, finding=finding
    )


def _trend_tendencies(job: Inputs, trend: Trend) -> tuple[Tendency, Tendency]:
    """Return the tendency of a trend in the quantity itself, and in its absolute value."""
    margins, size_margins = [], []
    for predictor in trend.predictors:
        name = f"stated/{predictor}/{trend.quantity}"
        values = tallies_by_row(job, name)
        differences = tallies_by_row(job, f"{name} over previous {trend.along}")
        for row, previous, sign in trend.steps(values, job.settings["model"]["stress"]):
            margins.append(_margin(differences[row], sign))
            # The sum of two errors bounds the error of the sum, however the rows are correlated.
            total = values[row].mean + values[previous].mean
            total_se = values[row].se + values[previous].se
            excess, se = excess_size(_margin(differences[row]), (float(total), float(total_se)))
            size_margins.append((sign * excess, se))
    return Tendency.of(margins), Tendency.of(size_margins)


def _on_both_readings(first: Tendency, second: Tendency) -> Decision:
    """Decide by two readings. If they point opposite ways, a larger run would not settle it."""
    directions = {Tendency.of(reading.margins, 0).verdict for reading in (first, second)}
    if directions == {"holds", "fails"}:
        return Decision("undecided", "wording")
    return Decision.of_readings(Decision.on_most(first), Decision.on_most(second))


def _with_unclear(tendency: Tendency) -> str:
    """Describe a tendency, and if some comparisons are not clear, how many point its way at all."""
    if tendency.supporting + tendency.opposing == tendency.comparisons:
        return str(tendency)
    positive = sum(margin > 0 for margin, _ in tendency.margins)
    return f"{tendency} In all, {positive} point its way, clearly or not."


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
    return Decision.on_degree(Tendency.of(margins)).claim(
        "Except in a few unusual cases, the intervals' coverage comes near the nominal level as m "
        "increases.",
        f"The stated {level:.0%} intervals cover {', '.join(ranges)}.",
        "Section 6.1, item 5",
        "It fails if, for at least half of the smaller m, the same s is clearly better covered "
        "than at the largest m. Otherwise it is undecided, since the paper does not say how near "
        "is near.",
        name="coverage_nears_level",
        finding=_LOW_COVERAGE,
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
    return _on_heavy_tailed(tendency).claim(
        "Estimates from ordered ranked set samples are more effective than those from simple "
        "random samples.",
        f"{tendency} The mean squared error from ranked sets is {theta_range} times that from "
        f"simple random samples for θ, and {lambda_range} times for λ.",
        "Section 7",
        "The paper has no table on this. We compare the mean squared errors of its Bayes estimates "
        "(equation 42) of θ and of λ at each m, with the same prior and as many units on test. "
        f"{Tendency.RULE} Rare estimates of θ are huge and can blur a comparison, so the verdict "
        "is borderline if it rests on a single one.",
        name="ranked_sets",
    )


def _on_heavy_tailed(tendency: Tendency) -> Decision:
    """Decide a tendency in which one extreme sample can inflate a standard error many times over.

    With another seed, any one comparison may therefore become clear, or cease to be.
    """
    decision = Decision.on_most(tendency)
    nearby = {
        Tendency(tendency.supporting + change, tendency.opposing, tendency.comparisons).verdict
        for change in (-1, 1)
    }
    return decision._replace(borderline=decision.borderline or nearby != {decision.verdict})


def _methods_perform_perfectly(job: Inputs) -> Claim:
    level = job.settings["model"]["level"]
    coverages = tallies_by_row(job, "stated/cpi/coverage").values()
    at_level = Tendency.of((float(tally.mean) - level, float(tally.se)) for tally in coverages)
    failure_times = tallies_by_row(job, "actual")
    relative_biases = []
    for predictor in FINITE_PREDICTORS:
        for row, bias in tallies_by_row(job, f"stated/{predictor}/bias").items():
            relative_biases.append(float(bias.mean / failure_times[row].mean))
    as_praise = Decision("undecided", "wording")
    return Decision.of_readings(as_praise, Decision.on_degree(at_level)).claim(
        "The numerical results show that the prediction methods perform perfectly.",
        f"By the stated method, the {level:.0%} intervals cover {_percentage_range(coverages)}, "
        f"which is clearly too little in {at_level.opposing} of {at_level.comparisons} rows. The "
        f"finite point predictors have biases of {span(relative_biases, '+.1%')} of the mean "
        "failure time.",
        "Section 7",
        "Taken literally, it fails if at least half of the intervals clearly cover less than their "
        "level. Taken as general praise, it has no criterion, and any threshold would be ours. So "
        "we leave it undecided, and show the numbers.",
        name="perfect_performance",
        finding=_LOW_COVERAGE,
    )
