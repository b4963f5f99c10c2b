"""The paper's conclusions, decided on our numbers for the stated methods."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import Claim, Margin, Tendency, excess_size
from lifetest.audit.placeholders import span
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.critique.example_claims import about_the_example
from lifetest.papers.bicer2021.designs import METHODS
from lifetest.papers.bicer2021.moments import Moments, labelled, pick

Study = dict[tuple[float, int, float], Moments]  # by α, n and p, at β = 1

_SYMBOLS = {"alpha": "α", "beta": "β"}
_SIZES = {"mse": "the MSE", "bias": "the size of the bias"}
_NAMES = {"mse": "MSE", "bias": "bias"}
_SIMULATION = "Simulation Experiments, last paragraph"
_PAIRED = "Both sides are computed from the same samples."
_JUDGEMENT = "This is a matter of judgement. The paper sets no standard, and we set none."


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of the sections on the simulation and the data, and of the conclusion."""
    outcomes = labelled(job.simulation("estimators"))
    shares = sorted(job.settings["estimators"]["proportions"])
    study = {(*design, p): Moments.of(own, p) for design, own in outcomes.items() for p in shares}
    return [
        _satisfactory(study),
        *(_grows_with_censoring(outcomes.values(), shares, measure) for measure in _SIZES),
        *(_falls_with_n(study, measure) for measure in _SIZES),
        *(_beats_ls(study, method, measure) for measure in _SIZES for method in ("ML", "MSP")),
        _under_censoring(study),
        *about_the_example(job),
    ]


def _relative_errors(study: Study, methods: Sequence[str]) -> str:
    def relative(name: str) -> Iterator[float]:
        for ((alpha, _, _), moments), method in itertools.product(study.items(), methods):
            truth = alpha if name == "alpha" else 1
            yield math.sqrt(moments.value(pick(method, f"mse_{name}"))) / (truth or math.nan)

    alpha, beta = (span(relative(name), ".0%") for name in _SYMBOLS)
    return f"the root of the MSE is {alpha} of the true α, and {beta} of the true β."


def _satisfactory(study: Study) -> Claim:
    return Claim(
        "All three estimators estimate α and β quite satisfactorily, in every simulated setting.",
        "undecided",
        f"Over these settings, {_relative_errors(study, METHODS)}",
        f"{_SIMULATION}; Conclusion",
        _JUDGEMENT,
    )


def _under_censoring(study: Study) -> Claim:
    def at(share: float) -> str:
        own = {design: moments for design, moments in study.items() if design[2] == share}
        return f"At p = {share:g}, {_relative_errors(own, ('ML', 'MSP'))}"

    return Claim(
        "ML and MSP estimate the parameters satisfactorily even as more units are censored.",
        "undecided",
        " ".join(dict.fromkeys(at(end(p for _, _, p in study)) for end in (min, max))),
        "Conclusion",
        _JUDGEMENT,
    )


def _trend(claim: str, found: dict[str, list[Margin]], rule: str, figures: str = "") -> Claim:
    tendency = Tendency.of(itertools.chain(*found.values()))
    alpha, beta = (Tendency.of(found[name]) for name in _SYMBOLS)
    evidence = (
        f"{tendency} For α alone these counts are {alpha.supporting} and {alpha.opposing}, and "
        f"for β {beta.supporting} and {beta.opposing}."
    )
    if tendency.verdict == "undecided":
        evidence += " The other comparisons are within the error of our own simulation."
    return Claim(
        claim,
        tendency.verdict,
        f"{evidence} {figures}".strip(),
        _SIMULATION,
        f"{rule} {Tendency.RULE}",
    )


def _grows_with_censoring(
    outcomes: Iterable[Outcome], shares: Sequence[float], measure: str
) -> Claim:
    def rise(outcome: Outcome, p: float, method: str, name: str) -> Margin:
        tally = outcome[f"step {p:g}"][:, pick(method, f"{measure}_{name}").argmax()]
        return excess_size(*zip(tally.mean, tally.se, strict=True))

    steps = list(itertools.product(outcomes, shares[1:], METHODS))
    return _trend(
        f"The {_NAMES[measure]} of all three estimators gradually increases with the censored "
        "share p, at every n.",
        {name: [rise(*step, name) for step in steps] for name in _SYMBOLS},
        f"We compare {_SIZES[measure]} from one p to the next. {_PAIRED} The paper adds that the "
        "level reached is acceptable, which we do not judge.",
    )


def _falls_with_n(study: Study, measure: str) -> Claim:
    def fall(before: Moments, after: Moments, method: str, name: str) -> Margin:
        weights = pick(method, f"{measure}_{name}")
        a, b = before.value(weights), after.value(weights)
        se = math.hypot(before.se(weights), after.se(weights))  # each n has its own samples
        return excess_size((a - b, se), (a + b, se))

    def largest(size: int, name: str) -> float:
        at_size = (moments for (_, n, _), moments in study.items() if n == size)
        return max(abs(m.value(pick(k, f"{measure}_{name}"))) for m in at_size for k in METHODS)

    steps = [
        (study[alpha, smaller, p], study[alpha, larger, p], method)
        for alpha, p in dict.fromkeys((alpha, p) for alpha, _, p in study)
        for smaller, larger in itertools.pairwise(
            sorted(n for a, n, q in study if (a, q) == (alpha, p))
        )
        for method in METHODS
    ]
    first, last = (end(n for _, n, _ in study) for end in (min, max))
    alpha, beta = (f"{largest(first, name):.3f} to {largest(last, name):.3f}" for name in _SYMBOLS)
    claim = f"The {_NAMES[measure]} of all three estimators decreases as n increases"
    rule = f"We compare {_SIZES[measure]} from one n to the next."
    if measure == "mse":
        claim += ", and they are consistent and asymptotically unbiased"
        rule += " The MSE bounds the squared bias. No simulation can show the limits themselves."
    return _trend(
        f"{claim}.",
        {name: [fall(*step, name) for step in steps] for name in _SYMBOLS},
        rule,
        f"From n = {first} to {last}, the largest {_NAMES[measure]} goes from {alpha} in α, and "
        f"from {beta} in β, at β = 1.",
    )


def _beats_ls(study: Study, method: str, measure: str) -> Claim:
    def excess(moments: Moments, name: str) -> Margin:
        ls, own = (pick(m, f"{measure}_{name}") for m in ("LS", method))
        return excess_size(*((moments.value(w), moments.se(w)) for w in (ls - own, ls + own)))

    return _trend(
        f"{method} outperforms LS, with a smaller {_NAMES[measure]}.",
        {name: [excess(moments, name) for moments in study.values()] for name in _SYMBOLS},
        f"We compare {_SIZES[measure]} in each setting, for the estimators as the paper defines "
        f"them. {_PAIRED}",
    )
