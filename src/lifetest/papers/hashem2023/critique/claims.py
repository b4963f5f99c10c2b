"""The paper's conclusions, decided on our numbers for the stated law and the actual failures."""

import math
from collections.abc import Iterable, Iterator

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Margin, Tendency
from lifetest.audit.placeholders import span
from lifetest.montecarlo.tally import Tally
from lifetest.papers.hashem2023.designs import FINITE, same_design
from lifetest.papers.hashem2023.tables import scored

_PAPERS_SIGNIFICANCE = 0.05
_RERUN = (
    "We rerun the simulation by the stated method, and measure errors against the failures, which "
    "the printed tables seem not to do (hashem2023-4)."
)
_FINITE_ONLY = "The LINEX predictor with ξ = −0.5 is infinite, and is left out."


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 5.2, 6.1 and 7, in the paper's order."""
    return [
        _good_fit(job),
        _most_accurate(job),
        _asymmetric_losses(job),
        *_trends_of_errors(job),
        _near_nominal(job),
        *_trends_of_lengths(job),
        _efficiency(job),
        _perfect(job),
    ]


def _from_simulation(item: int, claim: str, tendency: Tendency, figures: str, rule: str) -> Claim:
    """Return an item of section 6.1, whose last sentence qualifies them all."""
    return Claim(
        f"Except in a few unusual cases, {claim}.",
        tendency.verdict,
        f"{tendency} {figures}".strip(),
        f"Section 6.1, item {item}",
        f"{_RERUN} {rule} {Tendency.RULE}",
    )


def _margin(tally: Tally, sign: float = 1) -> Margin:
    return sign * float(tally.mean), float(tally.se)


def _excess(larger: Tally, smaller: Tally) -> Margin:
    """Compare two sizes as if independent, which overstates the error where they share samples."""
    return float(abs(larger.mean) - abs(smaller.mean)), math.hypot(larger.se, smaller.se)


def _percentages(tallies: Iterable[Tally]) -> str:
    # Rounded first, so that a tie is quoted as the findings quote it from the stored table.
    return span((round(float(tally.mean), 9) for tally in tallies), ".1%")


def _good_fit(job: Inputs) -> Claim:
    known, refitted = (
        [cell.value for cell in job.cells("example1", variant, quantity="ks_pvalue")]
        for variant in ("stated", "bootstrap")
    )
    passed = [min(p_values) > _PAPERS_SIGNIFICANCE for p_values in (known, refitted)]
    first, second = (" and ".join(f"{p:.3f}" for p in p_values) for p_values in (known, refitted))
    return Claim(
        "The model matches the capacitors well, because the Kolmogorov-Smirnov p-value of each "
        "group is above 0.05.",
        "holds" if all(passed) else "undecided" if any(passed) else "fails",
        f"With the fitted model taken as known, the p-values are {first}. By a bootstrap that "
        f"allows for the fitting, they are {second}.",
        "Section 5.2",
        "The authors' own: every p-value must exceed 0.05. The bootstrap is our addition, so the "
        "claim is undecided where the two kinds of p-value disagree.",
    )


def _most_accurate(job: Inputs) -> Claim:
    own = scored(job, "stated/bup/mspe")
    rivals = [scored(job, f"stated/{name}/mspe over bup") for name in FINITE if name != "bup"]
    best = {row: min((rival[row] for rival in rivals), key=lambda t: t.mean) for row in own}
    ratios = (float(1 + best[row].mean / own[row].mean) for row in own)
    return _from_simulation(
        1,
        "the best unbiased predictor is the most accurate point predictor by mean squared "
        "prediction error",
        Tendency.of(map(_margin, best.values())),
        f"The best rival's error is {span(ratios, '.2f')} times its own.",
        "Each row of Tables 5 to 10 compares it with its best rival, on the same samples. "
        + _FINITE_ONLY,
    )


def _asymmetric_losses(job: Inputs) -> Claim:
    favoured = ("linex_0.5", "ge_-0.5")
    errors = [
        _margin(tally, -1)
        for name in favoured
        for tally in scored(job, f"stated/{name}/mspe over sel").values()
    ]
    biases = [margin for name in favoured for margin in _less_biased(job, name)]
    by_bias, by_error = Tendency.of(biases), Tendency.of(errors)
    return _from_simulation(
        2,
        "the Bayes predictors under LINEX loss at ξ = 0.5 and under general entropy loss at "
        "ξ = −0.5 do better than the one under squared-error loss, by bias and by mean squared "
        "prediction error",
        Tendency.of(biases + errors),
        f"By bias the counts are {by_bias.supporting} and {by_bias.opposing}, and by error "
        f"{by_error.supporting} and {by_error.opposing}.",
        "Each row compares each of the two with the squared-error predictor, on the same samples, "
        "by the size of the bias and by the error.",
    )


def _less_biased(job: Inputs, predictor: str) -> Iterator[Margin]:
    own, shift = (scored(job, f"stated/{predictor}/{name}") for name in ("bias", "bias over sel"))
    for row, sel in scored(job, "stated/sel/bias").items():
        margin, se = _excess(sel, own[row])
        # Where both biases surely have one sign, their sizes differ by the paired shift alone.
        sure = abs(sel.mean) - abs(shift[row].mean) > STANDARD_ERRORS * sel.se
        yield margin, float(shift[row].se) if sure else se


def _trend(job: Inputs, item: int, claim: str, quantity: str, key: str, sign: int) -> Claim:
    """Decide that a quantity rises (sign 1) or falls (-1) with s, or with the stress of group p."""
    stress, margins = job.settings["model"]["stress"], []
    for predictor in ["cpi"] if quantity == "length" else FINITE:
        for row, step in scored(job, f"stated/{predictor}/{quantity} over previous {key}").items():
            if getattr(row, key) > 1:
                rises = key == "s" or stress[row.p - 1] > stress[row.p - 2]
                margins.append(_margin(step, sign if rises else -sign))
    neighbours = "values of s" if key == "s" else "groups"
    rule = f"Neighbouring {neighbours} are compared within each replication."
    if quantity == "bias":
        rule += " The bias keeps its sign, as in equation 57."
    if quantity != "length":
        rule += f" {_FINITE_ONLY}"
    pointing = f"In all, {sum(margin > 0 for margin, _ in margins)} point its way, clearly or not."
    tendency = Tendency.of(margins)
    unclear = tendency.supporting + tendency.opposing < tendency.comparisons
    return _from_simulation(item, claim, tendency, pointing if unclear else "", rule)


def _trends_of_errors(job: Inputs) -> list[Claim]:
    error, bias = (
        "the point predictors' mean squared prediction error",
        "the point predictors' bias",
    )
    return [
        _trend(job, 3, f"{error} increases with s", "mspe", "s", 1),
        _trend(job, 3, f"{bias} increases with s", "bias", "s", 1),
        _trend(job, 4, f"{error} decreases as the stress rises", "mspe", "p", -1),
        _trend(job, 4, f"{bias} increases as the stress rises", "bias", "p", 1),
    ]


def _trends_of_lengths(job: Inputs) -> list[Claim]:
    length = "the intervals' average length"
    return [
        _trend(job, 6, f"{length} decreases as the stress rises", "length", "p", -1),
        _trend(job, 7, f"{length} increases with s", "length", "s", 1),
    ]


def _near_nominal(job: Inputs) -> Claim:
    model, coverage = job.settings["model"], scored(job, "stated/cpi/coverage")
    level, most = model["level"], max(model["seen"])
    nearer = Tendency.of(
        (float(abs(t.mean - level) - abs(last.mean - level)), math.hypot(t.se, last.se))
        for row, t in coverage.items()
        if row.m < most and (last := coverage.get(row._replace(m=most)))
    )
    by_m = ", ".join(
        f"{_percentages(t for row, t in coverage.items() if row.m == m)} at m = {m}"
        for m in model["seen"]
    )
    return Claim(
        "Except in a few unusual cases, the intervals' coverage comes near the nominal level as m "
        "increases.",
        "fails" if nearer.verdict == "fails" else "undecided",
        f"The stated {level:.0%} intervals cover {by_m}.",
        "Section 6.1, item 5",
        "It fails if, for at least half of the smaller m, the same s is clearly better covered "
        "than at the largest m. Otherwise it is undecided, since the paper does not say how near "
        "is near.",
    )


def _efficiency(job: Inputs) -> Claim:
    pairs: dict[str, list[tuple[Tally, Tally]]] = {"theta": [], "lambda": []}
    for ordinary in job.simulation("ordinary_samples"):
        ranked = next(o for o in job.simulation("study") if same_design(o.design, ordinary.design))
        for parameter, own in pairs.items():
            names = (f"{m}/squared error/{parameter}" for m in job.settings["model"]["seen"])
            own += [(ordinary[name], ranked[name]) for name in names]
    theta, lambda_ = (
        span((float(b.mean / a.mean) for a, b in own), ".2f") for own in pairs.values()
    )
    tendency = Tendency.of(_excess(*pair) for own in pairs.values() for pair in own)
    return Claim(
        "Estimates from ordered ranked set samples are more effective than those from simple "
        "random samples.",
        tendency.verdict,
        f"{tendency} The mean squared error from ranked sets is {theta} times that from simple "
        f"random samples for θ, and {lambda_} times for λ.",
        "Section 7",
        "The paper has no table on this. We compare the mean squared errors of its Bayes estimates "
        "(equation 42) of θ and of λ at each m, with the same prior and as many units on test. "
        + Tendency.RULE,
    )


def _perfect(job: Inputs) -> Claim:
    level, actual = job.settings["model"]["level"], scored(job, "actual")
    relative = (
        float(bias.mean / actual[row].mean)
        for name in FINITE
        for row, bias in scored(job, f"stated/{name}/bias").items()
    )
    return Claim(
        "The numerical results show that the prediction methods perform perfectly.",
        "undecided",
        f"By the stated method, the {level:.0%} intervals cover "
        f"{_percentages(scored(job, 'stated/cpi/coverage').values())}, and the finite point "
        f"predictors have biases of {span(relative, '+.1%')} of the mean failure time.",
        "Section 7",
        "The paper gives no criterion, and any threshold would be ours, so we only show the "
        "numbers.",
    )
